"""Tests `refloat translate`. Usage: translate_command.py PATH_OF_REFLOAT"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

REFLOAT = sys.argv.pop(1)
PROGRAM = "!!FP1.0\n# dégradé\nMUL o[COLR], f[TEX0], 0.5;\nEND\n"
BROKEN = "!!FP1.0\n# dégradé\n\nADD R0, f[TEX0], f[TEX1];\nEND\n"
DIAGNOSTIC = """<stdin>:4:18: error: an instruction can read only one attribute register
ADD R0, f[TEX0], f[TEX1];
                 ^
"""


def translate(text, *options):
    return subprocess.run([REFLOAT, "translate", *options], input=text, capture_output=True)


def as_editors_save(text):
    for encoding in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
        yield text.encode(encoding)
        yield ("\ufeff" + text).encode(encoding)
        yield (text.replace("\n", "\r\n") + "\0").encode(encoding)
    yield text.encode("latin-1")
    yield text.replace("\n", "\r").encode()
    yield text.encode() + b"\x1a"


class TranslateCommand(unittest.TestCase):
    def test_every_encoding_gives_the_same_module(self):
        clean = translate(PROGRAM.replace("é", "e").encode(), "-", "-o", "-").stdout
        self.assertEqual(int.from_bytes(clean[:4], sys.byteorder), 0x07230203)
        for data in as_editors_save(PROGRAM):
            self.assertEqual(translate(data, "-", "-o", "-").stdout, clean, data)

    def test_every_encoding_gives_the_same_diagnostic(self):
        for data in as_editors_save(BROKEN):
            done = translate(data, "-")
            self.assertEqual((done.returncode, done.stderr.decode()), (1, DIAGNOSTIC), data)

    def test_the_stage_is_the_entry_point(self):
        vertex = b"!!VP1.0 MOV o[HPOS], v[0]; END"
        for text, options, model in ((PROGRAM.encode(), [], b"Fragment"),
                                     (PROGRAM.encode(), ["--stage", "compute"], b"GLCompute"),
                                     (vertex, [], b"Vertex")):
            self.assertIn(b"OpEntryPoint " + model, translate(text, "-", "--text", *options).stdout)
        self.assertIn(b"not a fragment program", translate(vertex, "-", "--stage=compute").stderr)

    def test_locations_and_bindings_are_as_released(self):
        fragment = b"""!!ARBfp1.0 TEMP t; TEX t, fragment.texcoord[2], texture[3], 2D;
                       MAD result.color, t, fragment.color.secondary, program.local[5]; END"""
        vertex = b"""!!ARBvp1.0 OPTION NV_vertex_program3; OPTION ARB_position_invariant;
                     TEX result.fogcoord, vertex.texcoord[1], texture[2], 2D; END"""
        for text, options, locations, bindings in ((fragment, [], [0, 1, 7], [1, 32]),
                                                   (fragment, ["--stage=compute"], [], [1, 5, 32]),
                                                   (vertex, [], [0, 4, 9], [0, 15])):
            module = translate(text, "-", "--text", *options).stdout
            for decoration, expected in (b"Location", locations), (b"Binding", bindings):
                found = re.findall(rb"OpDecorate %\w+ " + decoration + rb" (\d+)", module)
                self.assertEqual(sorted(map(int, found)), expected, module.decode())

    def test_what_has_no_shader_is_refused_with_the_reason(self):
        state = b"!!VSP1.0 MOV c[0], v[0]; END"
        self.assertEqual(translate(state, "-").returncode, 0)
        self.assertIn(b"runs on the CPU", translate(state, "-", "--text").stderr)
        derivative = b"!!FP1.0 DDX o[COLR], f[TEX0]; END"
        self.assertIn(b"derivatives", translate(derivative, "-", "--stage", "compute").stderr)

    def test_files(self):
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder, "a b:c.spv")
            self.assertEqual(translate(BROKEN.encode(), "-", "-o", output).returncode, 1)
            self.assertFalse(output.exists())
            for source in Path(__file__).with_name("real").iterdir():
                self.assertEqual(translate(b"", source, "-o", output).returncode, 0, source)
                self.assertGreater(output.stat().st_size, 20)
            for arguments in ([folder], [Path(folder, "missing")], ["-", "-o", folder]):
                done = translate(PROGRAM.encode(), *arguments)
                self.assertEqual(done.returncode, 1)
                self.assertIn(folder.encode(), done.stderr)
        self.assertIn(b"MiB", translate(b" " * (64 << 20), "-").stderr)

    def test_arguments(self):
        self.assertIn(b"--stage", translate(b"", "--help").stdout)
        for arguments in ([], ["a", "b"], ["-", "--stage", "vertex"], ["-", "-o"], ["--fast"]):
            done = translate(b"", *arguments)
            self.assertEqual((done.returncode, done.stderr.count(b"\n")), (2, 1), arguments)


unittest.main()
