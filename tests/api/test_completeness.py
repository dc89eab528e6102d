"""Every function of the version and the extensions that a context lists is implemented."""

import re
import subprocess
import sys
import unittest
import xml.etree.ElementTree as ElementTree

REGISTRY, PROBE = sys.argv[1:3]


def probe(*names):
    return subprocess.run([PROBE, *names], capture_output=True, text=True, check=True)


def missing(names):
    return re.findall(r"called (\w+), which is not implemented", probe(*names).stderr)


class Completeness(unittest.TestCase):
    def test_the_probe_finds_a_missing_function(self):
        self.assertEqual(missing(["glEnable", "glDispatchCompute"]), ["glDispatchCompute"])

    def test_no_promised_function_is_missing(self):
        version, extensions = probe().stdout.splitlines()
        root = ElementTree.parse(REGISTRY).getroot()
        parts = [feature for feature in root.findall("feature[@api='gl']")
                 if float(feature.get("number")) <= float(version.split()[0])]
        parts += [extension for extension in root.findall("extensions/extension")
                  if extension.get("name") in extensions.split()]
        names = {command.get("name") for part in parts for group in part.findall("require")
                 if group.get("api", "gl") == "gl" for command in group.findall("command")}
        self.assertGreater(len(names), 1000)
        self.assertEqual(missing(sorted(names)), [])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
