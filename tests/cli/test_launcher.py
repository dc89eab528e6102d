"""refloat run and refloat info. Mesa's GL is left in reach, so a fall back to it would show."""

import os
import shutil
import signal
import struct
import subprocess
import unittest

from commands import BUILD, DRIVER, PROBE, REFLOAT, RUN, CommandTest

SAMPLE = BUILD / "samples/reduction"
NO_VULKAN = {"VK_ICD_FILENAMES": "/nonexistent.json"}


class Usage(CommandTest):
    def test_help_and_version(self):
        self.assertRegex(self.call(REFLOAT, "--version").stdout, r"^refloat \d+\.\d+\.\d+\n")
        for command in "run", "info", "translate":
            self.assertIn(command, self.call(REFLOAT, "--help").stdout)
            self.assertIn(f"Usage: refloat {command}", self.call(REFLOAT, command, "-h").stdout)

    def test_mistakes_are_named(self):
        for pattern, *words in [
                ("'walk'", "walk"), ("name a program", "run"), ("'--fast'", "run", "--fast", "x"),
                ("needs a value", "run", "--profile"), ("'extra'", "info", "extra"),
                ("'nv40'.*default, nv30, g80", "run", "--profile", "nv40", "--", "true"),
                ("'/dev/null/x'", "run", "--dump", "/dev/null/x", "--", "true")]:
            with self.subTest(words):
                self.assert_one_line(pattern, REFLOAT, *words, status=2)
        self.assert_one_line("REFLOAT_PATH", *RUN, "true", status=2, REFLOAT_PATH="sideways")


class Running(CommandTest):
    def test_glx_and_egl_get_refloat(self):
        self.assert_on_refloat(*RUN, PROBE, __GLX_VENDOR_LIBRARY_NAME="mesa")
        self.assert_on_refloat(*RUN, PROBE, "egl", DISPLAY=None)

    def test_preloading_is_enough(self):
        self.assert_on_refloat(PROBE, LD_PRELOAD=DRIVER)
        self.assert_on_refloat(PROBE, "egl", LD_PRELOAD=DRIVER)
        self.assert_on_refloat("bash", "-c", '"$0"; exit', PROBE, LD_PRELOAD=DRIVER)

    def test_a_script_may_replace_the_library_path(self):
        self.assert_on_refloat(*RUN, "sh", "-c", 'LD_LIBRARY_PATH=. "$0"', PROBE)

    def test_options_reach_the_driver(self):
        done = self.call(REFLOAT, "run", "--vendor", "ACME Inc.", "--stats", "--", PROBE)
        self.assertEqual(done.stdout.splitlines()[1], "ACME Inc.")
        self.assertRegex(done.stderr, r"(?m)^draws: 0$")
        done = self.call(REFLOAT, "run", "--dump", "out", "printenv", "REFLOAT_DUMP")
        self.assertEqual(done.stdout.strip(), str((self.scratch / "out").resolve(strict=True)))

    def test_the_status_is_the_programs(self):
        for options in (), ("--validate",):
            run = (REFLOAT, "run", *options, "--")
            self.call(*run, "sh", "-c", "exit 7", status=7)
            self.call(*run, "sh", "-c", "kill -TERM $$", status=-signal.SIGTERM)
            self.assert_one_line("'./absent'", *run, "./absent", status=127)
            self.assert_one_line("Permission denied", *run, "/dev/null", status=126)

    def test_signals_are_passed_on(self):
        script = "trap 'exit 9' TERM; echo ready; while sleep 0.05; do :; done"
        with subprocess.Popen([REFLOAT, "run", "--validate", "sh", "-c", script],
                              stdout=subprocess.PIPE) as process:
            process.stdout.readline()
            process.terminate()
            self.assertEqual(process.wait(60), 9)

    def test_findings_fail_the_run(self):
        self.assert_one_line("validation found 2 errors", REFLOAT, "run", "--validate", "sh", "-c",
                             'printf xx >>"$REFLOAT_VALIDATION_REPORT"', status=1,
                             TMPDIR=self.scratch)
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_only_the_loaders_entry_points_are_exported(self):
        symbols = self.call("nm", "-D", "--defined-only", "-j", DRIVER).stdout.split()
        self.assertEqual(sorted(symbols), ["__egl_Main", "__glx_Main"])

    def test_the_driver_is_plain_c(self):
        symbols = self.call("nm", "-D", "-j", DRIVER).stdout.split()
        self.assertEqual([name for name in symbols if name.startswith(("_Z", "__gxx_"))], [])
        dynamic_section = self.call("readelf", "--dynamic", DRIVER).stdout
        self.assertIn("libc.so", dynamic_section)
        self.assertNotIn("libstdc++", dynamic_section)


class Obstacles(CommandTest):
    def write_elf(self, bits):
        """The header of an executable with no segments, and so no interpreter."""
        path = self.scratch / "program"
        header = b"\x7fELF" + struct.pack("<BBB9xH", bits // 32, 1, 1, 2)
        path.write_bytes(header.ljust(64, b"\0"))
        path.chmod(0o755)
        return path

    def test_no_vulkan(self):
        self.assert_one_line("Vulkan.*install", *RUN, PROBE, status=125, **NO_VULKAN)
        self.assert_one_line("Vulkan.*install", REFLOAT, "info", status=125, **NO_VULKAN)
        for api in (), ("egl",):
            self.assert_one_line("Vulkan.*install", PROBE, *api, status=3, LD_PRELOAD=DRIVER,
                                 **NO_VULKAN)

    def test_no_such_device(self):
        self.assert_one_line("Voodoo", REFLOAT, "run", "--device", "Voodoo", PROBE, status=125)

    def test_no_display(self):
        self.assert_one_line("DISPLAY.*xvfb-run", *RUN, PROBE, status=3, DISPLAY=None)
        self.assert_one_line("'nonsense'", *RUN, PROBE, status=3, DISPLAY="nonsense")

    def test_a_broken_or_missing_driver(self):
        root = self.copy_launcher("copy")
        command = (root / "bin/refloat", "run", PROBE)
        (root / "lib" / DRIVER.name).write_text("not a library")
        self.assert_one_line("does not load", *command, status=125)
        (root / "lib" / DRIVER.name).unlink()
        self.assert_one_line("libGLX_refloat.so.0 is not in", *command, status=125)

    def test_awkward_paths(self):
        launcher = self.copy_launcher("with space") / "bin/refloat"
        self.assert_on_refloat(launcher, "run", PROBE)
        self.assert_on_refloat(launcher, "run", PROBE, "egl")
        self.assert_one_line("with:colon.*':'", self.copy_launcher("with:colon") / "bin/refloat",
                             "run", PROBE, status=125)

    @unittest.skipUnless(SAMPLE.exists(), "the samples are not built")
    def test_awkward_paths_of_a_program_and_its_dump(self):
        shutil.copy(SAMPLE, self.scratch / "old: program")
        done = self.call(REFLOAT, "run", "--dump", "its: dump", "--", "./old: program")
        self.assertIn("Refloat", done.stdout)
        texts = list((self.scratch / "its: dump").glob("*.txt"))
        self.assertEqual(len(texts), 2)
        for text in texts:
            self.assertTrue(list(text.parent.glob(f"{text.stem}-*.spv")))
            self.call(REFLOAT, "translate", text)

    def test_programs_out_of_reach(self):
        self.assert_one_line("is a 32-bit program", self.copy_launcher("copy") / "bin/refloat",
                             "run", self.write_elf(32), status=126)
        done = subprocess.run([*RUN, self.write_elf(64)], capture_output=True, errors="replace")
        self.assertIn("is statically linked", done.stderr)

    @unittest.skipUnless(os.getuid() == 0, "only root can give a file to another user")
    def test_setuid_programs(self):
        path = self.write_elf(64)
        os.chown(path, 65534, -1)
        path.chmod(0o4755)
        self.assert_one_line("is setuid", *RUN, path, status=126)


class Info(CommandTest):
    def test_describes_the_profile(self):
        text = self.call(REFLOAT, "info", DISPLAY=None).stdout
        self.assertRegex(text, r"Device: +llvmpipe(?s:.*)Profile: +default\n.*DISPLAY is not set")
        self.assertIn("GL_EXT_texture_shared_exponent", text.split())
        words = self.call(REFLOAT, "info", "--profile", "nv30").stdout.split()
        self.assertIn("GL_NV_float_buffer", words)
        self.assertNotIn("GL_EXT_texture_shared_exponent", words)
