"""refloat run with Windows programs, in a prefix whose server was started without Refloat."""

import os
import shutil
import struct
import subprocess
import tempfile
import unittest
from calendar import timegm
from pathlib import Path

from commands import BUILD, REFLOAT, RUN, CommandTest

# With `gl` it prints its GL_VERSION. With `vulkan` it breaks a rule of Vulkan. Otherwise it prints
# its width and whose opengl32.dll it has, and then runs its argument.
PROBE = r"""
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
#include <GL/gl.h>

static void draw(void)
{
    HDC dc = GetDC(CreateWindowA("STATIC", "", WS_POPUP, 0, 0, 8, 8, NULL, NULL, NULL, NULL));
    PIXELFORMATDESCRIPTOR format = {sizeof format, 1, PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL};
    SetPixelFormat(dc, ChoosePixelFormat(dc, &format), &format);
    wglMakeCurrent(dc, wglCreateContext(dc));
    glRectf(0, 0, 0.5f, 0.5f);
    glFinish();
    printf("%s\n", glGetString(GL_VERSION));
}

static void misuse_vulkan(void)
{
    struct { int type; void *next; int flags; void *rest[5]; } info = {1, NULL, 0x100};
    void *instance;
    ((int (WINAPI *)(void *, void *, void **))
         GetProcAddress(LoadLibraryA("vulkan-1"), "vkCreateInstance"))(&info, NULL, &instance);
}

int main(int argc, char **argv)
{
    const char *argument = argc > 1 ? argv[1] : "";
    if (!strcmp(argument, "gl"))
        return draw(), 0;
    if (!strcmp(argument, "vulkan"))
        return misuse_vulkan(), 0;
    const char *signature = (const char *)GetModuleHandleA("opengl32") + 64;
    printf("%d %s\n", 8 * (int)sizeof(void *), strncmp(signature, "Wine", 4) ? "native" : "Wine");
    fflush(stdout);
    return *argument ? system(argument) : 0;
}
"""

PREFIX = Path(os.environ["WINEPREFIX"])
DLL = BUILD / "lib/windows/x64/opengl32.dll"
COMPILERS = {64: "x86_64-w64-mingw32-gcc", 32: "i686-w64-mingw32-gcc"}
WIDTHS = [bits for bits, compiler in COMPILERS.items() if shutil.which(compiler) and
          (bits == 64 or (PREFIX / "drive_c/windows/syswow64/opengl32.dll").exists())]


@unittest.skipUnless(WIDTHS, "MinGW is missing")
class WineTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.programs = Path(directory.name)
        for bits in WIDTHS:
            subprocess.run([COMPILERS[bits], "-x", "c", "-", "-o", cls.programs / f"p{bits}.exe",
                            "-lopengl32", "-lgdi32"], input=PROBE, text=True, check=True)

    def setUp(self):
        super().setUp()
        shutil.copytree(self.programs, self.scratch, dirs_exist_ok=True)
        self.program = f"p{WIDTHS[-1]}.exe"

    def assert_prints(self, expected, *command, **variables):
        done = self.call(*command, **variables)
        self.assertEqual((done.stdout, done.stderr), (expected, ""))


class WithoutTheDll(WineTest):
    def test_the_fallback_is_announced_and_is_still_refloat(self):
        done = self.call(self.copy_launcher("copy", "preload") / "bin/refloat", "run", "wine",
                         "p64.exe", "gl")
        self.assertIn("Refloat", done.stdout)
        self.assertRegex(done.stderr, r"\Arefloat: warning: .*x64/opengl32.dll' is not installed")

    def test_wines_own_can_be_chosen(self):
        self.assert_prints("64 Wine\n", REFLOAT, "run", "--wine", "glx", "wine", "p64.exe")

    def test_a_missing_wine_is_named(self):
        self.assert_one_line("install wine", *RUN, "p64.exe", status=126, PATH="/nonexistent")


@unittest.skipUnless(DLL.exists(), "the DLLs are not built")
class WithTheDll(WineTest):
    def test_each_way_of_starting_a_program(self):
        dos_path = "Z:" + str(self.scratch / self.program).replace("/", "\\")
        for command in [(self.program,), ("wine", dos_path), ("wine", "cmd", "/c", self.program),
                        ("wine", "start", "/b", "/wait", self.program),
                        ("sh", "-c", f"WINEDLLOVERRIDES=mscoree= wine {self.program}")]:
            with self.subTest(command):
                self.assert_prints(f"{WIDTHS[-1]} native\n", *RUN, *command)

    def test_children_of_either_width_get_it_and_other_programs_do_not(self):
        for parent, child in zip(WIDTHS, reversed(WIDTHS)):
            self.assert_prints(f"{parent} native\n{child} native\n",
                               *RUN, "wine", f"p{parent}.exe", f"p{child}.exe")
        with subprocess.Popen([*RUN, "wine", self.program, "pause"], cwd=self.scratch,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as running:
            self.assertIn(b"native", running.stdout.readline())
            self.assert_prints(f"{WIDTHS[-1]} Wine\n", "wine", self.program)
            running.communicate(b"\n")

    def test_the_systems_file_is_still_what_programs_read(self):
        self.call(*RUN, "wine", "p64.exe", r"copy C:\windows\system32\opengl32.dll copy.dll")
        self.assertEqual((self.scratch / "copy.dll").read_bytes()[64:68], b"Wine")

    def test_another_dll_beside_the_program_is_named(self):
        dll = self.scratch / "OpenGL32.dll"
        shutil.copy(DLL, dll)
        self.assert_prints("64 native\n", *RUN, "p64.exe")
        dll.write_bytes(dll.read_bytes().replace(b"This program", b"That program", 1))
        self.assertIn(f"'{dll.resolve()}' comes before", self.call(*RUN, "p64.exe").stderr)

    def test_files_go_where_they_are_sent_and_nowhere_else(self):
        before = set(self.scratch.iterdir())
        done = self.call(REFLOAT, "run", "--stats", "--dump", "dümp 1", self.program, "gl",
                         XDG_CACHE_HOME=self.scratch / "cache", LC_ALL="C.UTF-8")
        self.assertIn("draws: 1\n", done.stderr)
        self.assertIn("draws: 1\n", (self.scratch / "cache/refloat/refloat.log").read_text())
        self.assertTrue(list((self.scratch / "dümp 1").glob("*.spv")))
        self.assertEqual({path.name for path in set(self.scratch.iterdir()) - before},
                         {"cache", "dümp 1"})

    def test_validation_gives_its_status(self):
        for bits in WIDTHS:
            run = (REFLOAT, "run", "--validate", "wine", f"p{bits}.exe")
            self.assertEqual(self.call(*run, "gl").stderr, "")
            self.assertRegex(self.call(*run, "vulkan", status=1).stderr,
                             r"Validation Error: .*VkInstanceCreateInfo(?s:.*)validation found")

    def test_with_no_launcher_the_settings_and_the_log_are_beside_the_program(self):
        shutil.copy(DLL, self.scratch)
        (self.scratch / "Refloat.conf.txt").write_text("GL-Version = 1.4\r\nwrong\r\n", "utf-16")
        command = ("wine", "p64.exe", "gl")
        done = self.call(*command, WINEDLLOVERRIDES="opengl32=n")
        self.assertRegex(done.stdout, r"\A1\.4 ")
        self.assertIn("line 2: 'wrong'", (self.scratch / "refloat.log").read_text())

        # A folder of that name stops even root from writing the file.
        (self.scratch / "refloat.log").unlink()
        (self.scratch / "refloat.log").mkdir()
        self.call(*command, WINEDLLOVERRIDES="opengl32=n")
        log, = PREFIX.glob("drive_c/users/*/AppData/Local/refloat/refloat.log")
        self.assertIn(self.scratch.name, log.read_text())

    def test_the_version_suits_the_link_date(self):
        path = self.scratch / self.program
        contents = bytearray(path.read_bytes())
        header, = struct.unpack_from("<I", contents, 60)
        for year, options, version, hint in [
                (2004, (), "1.5", "--gl-version 2.1"), (2004, ("--gl-version", "2.0"), "2.0", ""),
                (2006, (), "2.1", "--gl-version 1.5"), (1992, (), "2.1", "")]:
            with self.subTest(year=year, options=options):
                struct.pack_into("<I", contents, header + 8, timegm((year, 6, 1, 0, 0, 0)))
                path.write_bytes(contents)
                done = self.call(REFLOAT, "run", "--log", "info", *options, self.program, "gl")
                self.assertEqual(done.stdout.split()[0], version)
                self.assertIn(hint, done.stderr)
