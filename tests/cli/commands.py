"""Running commands, for the tests in this folder."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["BUILD"])
REFLOAT = BUILD / "bin/refloat"
DRIVER = BUILD / "lib/libGLX_refloat.so.0"
PROBE = BUILD / "tests/renderer_probe"
RUN = (REFLOAT, "run", "--")


class CommandTest(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.scratch = Path(directory.name)

    def copy_launcher(self, name, *folders):
        """The command and the native driver, with only these folders of its other parts."""
        root = self.scratch / name
        (root / "lib").mkdir(parents=True)
        (root / "bin").mkdir()
        for path in REFLOAT, DRIVER, BUILD / "lib/refloat_egl.json":
            shutil.copy(path, root / path.relative_to(BUILD))
        for folder in folders:
            shutil.copytree(BUILD / "lib" / folder, root / "lib" / folder, symlinks=True)
        return root

    def call(self, *command, status=0, **variables):
        """Expects a status. A variable that is None is unset."""
        merged = {**os.environ, **variables}
        environment = {name: value for name, value in merged.items() if value is not None}
        done = subprocess.run(command, env=environment, cwd=self.scratch, timeout=120,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def assert_on_refloat(self, *command, **variables):
        done = self.call(*command, **variables)
        self.assertRegex(done.stdout, r"\ARefloat")
        self.assertEqual(done.stderr, "")

    def assert_one_line(self, pattern, *command, **keywords):
        done = self.call(*command, **keywords)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, rf"\Arefloat: .*{pattern}.*\n\Z")
