"""refloat.conf and the log file, in a Linux program. tests/unit/settings.c has the syntax."""

import shutil

from commands import PROBE, REFLOAT, RUN, CommandTest


class Settings(CommandTest):
    def setUp(self):
        super().setUp()
        self.folder = self.scratch / "old program"
        self.folder.mkdir()
        self.program = shutil.copy(PROBE, self.folder)

    def test_the_file_beside_the_program_is_read_and_variables_win(self):
        (self.scratch / "refloat.conf").write_text("vendor = from the working folder")
        (self.folder / "refloat.conf").write_text("Vendor = Ünïted\r\nstats\r\n", "utf-16")
        done = self.call(*RUN, self.program)
        self.assertEqual(done.stdout.splitlines()[1], "Ünïted")
        self.assertIn("draws: 0\n", done.stderr)
        done = self.call(*RUN, self.program, REFLOAT_VENDOR="ACME", REFLOAT_STATS="0")
        self.assertEqual((done.stdout.splitlines()[1], done.stderr), ("ACME", ""))

    def test_a_bad_line_reaches_a_log_that_a_later_line_names(self):
        (self.folder / "refloat.conf").write_text("profile = nv40\nlog-file = my.log\n")
        done = self.call(*RUN, self.program)
        self.assertRegex(done.stderr, r"\Arefloat: warning: .*refloat.conf, line 1: .*'nv40'.*\n\Z")
        self.assertIn(done.stderr, (self.folder / "my.log").read_text())

    def test_the_log_file_is_added_to_from_any_folder(self):
        (self.scratch / "run.log").write_text("earlier\n")
        self.call(REFLOAT, "run", "--stats", "--log-file", "run.log", "sh", "-c", 'cd / && "$0"',
                  self.program)
        self.assertRegex((self.scratch / "run.log").read_text(),
                         r"\Aearlier\n--- renderer_probe, .*\n(?s:.*)draws: 0\n")

    def test_a_log_that_cannot_be_written_is_named(self):
        self.assert_one_line("'absent/log'", REFLOAT, "run", "--log-file", "absent/log", "true",
                             status=2)
        (self.folder / "refloat.conf").write_text("log-file = absent/log\nstats\n")
        self.assertRegex(self.call(*RUN, self.program).stderr, "cannot write .*absent/log")

    def test_the_version(self):
        self.assertRegex(self.call(REFLOAT, "info", "--gl-version", "1.5").stdout,
                         r"GL_VERSION: +1\.5 ")
        self.assert_one_line("'two'.*1.5", REFLOAT, "info", "--gl-version", "two", status=2)
