"""Usage: test_linking.py DLL IMPORT_LIBRARY OBJDUMP NM

Compares the DLL with MinGW's import library, which lists what Windows's own opengl32.dll exports.
"""

import re
import subprocess
import sys
import unittest

DLL, IMPORT_LIBRARY, OBJDUMP, NM = sys.argv[1:]


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Linking(unittest.TestCase):
    headers = output(OBJDUMP, "-p", DLL)

    def test_it_imports_only_what_windows_has(self):
        imports = {name.lower() for name in re.findall(r"DLL Name: (\S+)", self.headers)}
        self.assertIn("kernel32.dll", imports)
        self.assertLessEqual(
            imports, {"kernel32.dll", "ntdll.dll", "user32.dll", "gdi32.dll", "msvcrt.dll"})

    def test_it_exports_what_windows_does_and_nothing_else(self):
        table = self.headers.split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
        exports = set(re.findall(r"\] (\S+)", table))
        wanted = set(re.findall(r" T _?(\w+)(?:@\d+)?$", output(NM, IMPORT_LIBRARY), re.M))
        self.assertEqual(len(wanted), 368)
        self.assertEqual(exports, wanted)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
