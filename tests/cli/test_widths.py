"""32-bit Linux programs. Mesa's GL is left in reach, so a fall back to it would show."""

import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from commands import BUILD, PROBE, REFLOAT, RUN, CommandTest

HAS_DRIVER = (BUILD / "lib/i386/libGLX_refloat.so.0").exists()
SCRIPTS = ['"$@"', 'LD_LIBRARY_PATH=. "$@"', 'LD_PRELOAD= "$@"']


class Widths(CommandTest):
    @classmethod
    def setUpClass(cls):
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.probe = Path(directory.name) / "probe32"
        if subprocess.run(["cc", "-m32", Path(__file__).with_name("renderer_probe.c"), "-o",
                           cls.probe, "-lGL", "-lEGL", "-lX11"], capture_output=True).returncode:
            raise unittest.SkipTest("32-bit programs cannot be built here")

    def test_without_the_driver_nothing_gets_mesa(self):
        launcher = self.copy_launcher("copy", "preload") / "bin/refloat"
        advice = "probe32' is a 32-bit program.*install refloat-i386"
        self.assert_one_line(advice, launcher, "run", self.probe, status=126)
        for script in SCRIPTS:
            for api in (), ("egl",):
                with self.subTest(script=script, api=api):
                    self.assert_one_line(advice, launcher, "run", "sh", "-c", script, "sh",
                                         self.probe, *api, status=3)
        self.assertRegex(self.call(launcher, "info").stdout, "32-bit: missing; .*refloat-i386")

    @unittest.skipUnless(HAS_DRIVER, "the 32-bit driver is not built")
    def test_one_launcher_serves_both(self):
        self.assert_on_refloat(*RUN, self.probe)
        for script in SCRIPTS:
            for command in (self.probe,), (self.probe, "egl"), (PROBE,):
                with self.subTest(script=script, command=command):
                    self.assert_on_refloat(*RUN, "sh", "-c", script, "sh", *command)
        self.assertRegex(self.call(REFLOAT, "info").stdout, "32-bit: /.*/libGLX_refloat")

    @unittest.skipUnless(HAS_DRIVER, "the 32-bit driver is not built")
    def test_an_installation_serves_both(self):
        self.call("cmake", "--install", BUILD, "--prefix", "first")
        launcher = (self.scratch / "first").rename(self.scratch / "moved here") / "bin/refloat"
        self.assert_on_refloat(launcher, "run", self.probe)
        self.assert_on_refloat(launcher, "run", self.probe, "egl")

    @unittest.skipUnless(HAS_DRIVER, "the 32-bit driver is not built")
    def test_missing_packages_are_named(self):
        only_64_bit = os.environ["VK_ICD_FILENAMES"].split(":")[0]
        self.assert_one_line("mesa-vulkan-drivers:i386", *RUN, self.probe, status=3,
                             VK_ICD_FILENAMES=only_64_bit)

        # A header, a PT_INTERP segment, and the path that it holds.
        program = self.scratch / "program"
        program.write_bytes(struct.pack("<4s3B9x2H5I6H", b"\x7fELF", 1, 1, 1, 2, 3, 1, 0, 52, 0, 0,
                                        52, 32, 1, 0, 0, 0) +
                            struct.pack("<8I", 3, 84, 0, 0, 8, 8, 4, 1) + b"/absent\0")
        program.chmod(0o755)
        self.assert_one_line("/absent.*libc6:i386", *RUN, program, status=126)
