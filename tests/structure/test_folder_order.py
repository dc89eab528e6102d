"""Checks that includes and calls run one way among the folders of a library.

The build keeps libraries apart. Inside one, every header is in reach, so this test does it.
"""

import re
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The folders of each tree, lowest first. A folder may use only those before it. "." stands for the
# files at the top of the tree. A tree's include/ folder is its interface, which all may use.
ORDERS = {
    "layer/gl": [
        "core", "buffer", "query", "select", "assembly", "glsl", "capture", "texture",
        "framebuffer", "transfer", "imaging", "draw_pixels", "texture_commands", "vertex", "eval",
        "state", "list", "entry",
    ],
    "translate": ["spirv", "backend", "ir", "fixed", "assembly", "glsl"],
    "translate/glsl": [".", "preprocess", "tree", "check", "parse", "emit", "link"],
}

INCLUDE = re.compile(r'^#include "([^"]+)"', re.M)
COMMENT = re.compile(r"/\*.*?\*/", re.S)
NAME = re.compile(r"\brf_\w+(?=\()")
DEFINITION = re.compile(r"^(?!static\b)(?:\w[\w *]*?)?\b(rf_\w+)\([^;{]*\)\n\{", re.M)


def read_sources(tree):
    """The text of each C file, without its comments."""
    return {path: COMMENT.sub("", path.read_text("utf-8")) for path in sorted(tree.rglob("*.[ch]"))
            if folder_of(tree, path) != "include"}


def folder_of(tree, path):
    parts = path.relative_to(tree).parts
    return parts[0] if len(parts) > 1 else "."


def find_uses(tree, sources):
    """Yields (user, used file, reason). Calls count as well as includes, because a generated or
    public header declares functions of many folders."""
    homes = {name: path for path, text in sources.items() for name in DEFINITION.findall(text)}
    for path, text in sources.items():
        for header in INCLUDE.findall(text):
            # A library's sources name headers from its top, which may be above the tree.
            candidates = ((base / header).resolve() for base in (path.parent, tree, tree.parent))
            if used := next((file for file in candidates if file in sources), None):
                yield path, used, f"includes {header}"
        for name in sorted(set(NAME.findall(text)) & homes.keys()):
            yield path, homes[name], f"calls {name}"


def find_faults(tree, order):
    sources = read_sources(tree)
    folders = {folder_of(tree, path) for path in sources}
    if folders != set(order):
        return [f"{folder} is in only one of the tree and its order"
                for folder in sorted(folders ^ set(order))]
    return [f"{user.relative_to(tree).as_posix()} {reason}, of a higher folder"
            for user, used, reason in find_uses(tree, sources)
            if order.index(folder_of(tree, used)) > order.index(folder_of(tree, user))]


class FolderOrder(unittest.TestCase):
    maxDiff = None

    def test_no_folder_uses_a_higher_one(self):
        for tree, order in ORDERS.items():
            with self.subTest(tree):
                self.assertEqual(find_faults(ROOT / tree, order), [])

    def test_the_check_finds_each_kind_of_fault(self):
        files = {"a/a.c": '#include "b/b.h"\nvoid rf_a(void)\n{\n    rf_b(1);\n}\n',
                 "b/b.h": "/* Unlike rf_a(), this takes a number. */\nvoid rf_b(int x);\n",
                 "b/b.c": "void rf_b(int x)\n{\n}\n"}
        with tempfile.TemporaryDirectory() as name:
            tree = Path(name).resolve()
            for file, text in files.items():
                (tree / file).parent.mkdir(exist_ok=True)
                (tree / file).write_text(text)
            self.assertEqual(find_faults(tree, ["b", "a"]), [])
            self.assertEqual(find_faults(tree, ["a", "b"]),
                             ["a/a.c includes b/b.h, of a higher folder",
                              "a/a.c calls rf_b, of a higher folder"])
            self.assertEqual(find_faults(tree, ["b"]),
                             ["a is in only one of the tree and its order"])


if __name__ == "__main__":
    unittest.main()
