"""Usage, from layer/gl: python3 -m generate GL_XML OUTPUT_DIRECTORY"""

import re
import sys
from pathlib import Path

from . import entries, lists, rules
from .registry import Registry

NOTICE = "/* Written by layer/gl/generate. Do not edit. */\n"


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(registry_path: Path, output: Path) -> None:
    registry = Registry(registry_path)
    sources = "\n".join(path.read_text("utf-8") for path in sorted(Path().rglob("*.c")))
    table = Path("core/extensions.h").read_text("utf-8")
    extensions = {f"GL_{name}" for name in re.findall(r"^ +X\((\w+),", table, re.M)}

    written = set(re.findall(r"^(?:\w[\w *]*)?\brf_gl_(\w+)\(", sources, re.M))
    for name in written:
        if name not in registry.commands or registry.commands[name].alias:
            sys.exit(f"rf_gl_{name}: gl{name} is not a command, or is an alias of another")
    commands = [registry.commands[name] for name in sorted(written)]
    entry_points, implemented = entries.entry_points(registry, commands)

    # The header declares all that is promised, so that it does not change with each new function.
    promised = registry.listed_commands(extensions)
    declared = {registry.root(name).name for name in promised} | written
    header = entries.header([registry.commands[name] for name in sorted(declared)])
    listed = [command for command in commands if rules.is_listed(command.name)]

    output.mkdir(parents=True, exist_ok=True)
    write_if_changed(output / "commands.h", NOTICE + header)
    write_if_changed(output / "entries.c", NOTICE + entry_points)
    write_if_changed(output / "save.c", NOTICE + lists.save_functions(listed, sources))
    write_if_changed(output / "tables.c",
                     NOTICE + entries.enum_table(registry.enum_names(extensions)))
    write_if_changed(output / "exports.inc", NOTICE + entries.exports(registry))
    write_if_changed(output / "required.txt", "".join(
        f"gl{name} {'implemented' if name in implemented else 'missing'}\n"
        for name in sorted(promised)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
