"""The parts of gl.xml that the generator uses."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass, replace
from pathlib import Path

from . import rules


@dataclass(frozen=True)
class Parameter:
    name: str
    declaration: str  # such as "const GLfloat *params"
    type: str  # such as "GLfloat"
    length: str  # the registry's count of what a pointer points to, if it has one

    @property
    def is_pointer(self) -> bool:
        return "*" in self.declaration


@dataclass(frozen=True)
class Command:
    name: str  # without "gl"
    result: str
    parameters: tuple[Parameter, ...]
    alias: str  # the command that this one is another name for, or ""

    def declare(self, function: str, context: bool = True, result: str = "") -> str:
        """The head of a C function with this command's parameters."""
        declarations = ["struct rf_context *ctx"] * context
        declarations += [parameter.declaration for parameter in self.parameters]
        return f"{result or self.result} {function}({', '.join(declarations) or 'void'})"

    def call(self, function: str) -> str:
        return f"{function}({', '.join(['ctx', *(p.name for p in self.parameters)])})"


def _read_command(element: ElementTree.Element) -> Command:
    name = element.findtext("proto/name", "")
    prototype = "".join(element.findall("proto")[0].itertext())
    parameters = tuple(
        Parameter(name=parameter.findtext("name", ""),
                  declaration="".join(parameter.itertext()),
                  type=parameter.findtext("ptype", "void"),
                  length=parameter.get("len", ""))
        for parameter in element.findall("param"))
    aliases = [alias.attrib["name"][2:] for alias in element.findall("alias")]
    return Command(name[2:], prototype.removesuffix(name).strip(), parameters, "".join(aliases))


class Registry:
    def __init__(self, path: Path) -> None:
        self._root = ElementTree.parse(path).getroot()
        self.commands = {command.name: command
                         for command in map(_read_command, self._root.findall("commands/command"))}
        for name, alias in rules.ALIASES.items():
            self.commands[name] = replace(self.commands.get(name) or self.commands[alias],
                                          name=name, alias=alias)

    def root(self, name: str) -> Command:
        """The command that implements a name."""
        command = self.commands[name]
        return self.root(command.alias) if command.alias else command

    def _desktop_parts(self) -> list[ElementTree.Element]:
        return [*self._root.findall("feature[@api='gl']"),
                *(extension for extension in self._root.findall("extensions/extension")
                  if "gl" in extension.attrib["supported"].split("|"))]

    def _listed_parts(self, extensions: set[str]) -> list[ElementTree.Element]:
        return [part for part in self._desktop_parts() if part.get("name") in extensions
                or float(part.get("number", "inf")) <= rules.VERSION]

    @staticmethod
    def _required(parts: list[ElementTree.Element], tag: str) -> list[str]:
        return [item.attrib["name"] for part in parts for group in part.findall("require")
                if group.get("api", "gl") == "gl" for item in group.findall(tag)]

    def desktop_commands(self) -> set[str]:
        names = self._required(self._desktop_parts(), "command")
        return {name[2:] for name in names} | set(rules.ALIASES)

    def core_commands(self, version: float) -> set[str]:
        parts = [part for part in self._desktop_parts()
                 if float(part.get("number", "inf")) <= version]
        return {name[2:] for name in self._required(parts, "command")}

    def listed_commands(self, extensions: set[str]) -> set[str]:
        """The commands that our version and these extensions promise."""
        return {name[2:] for name in self._required(self._listed_parts(extensions), "command")}

    def enum_names(self, extensions: set[str]) -> dict[int, str]:
        """One name for each value, the oldest. Small values have too many to guess from."""
        values = {enum.attrib["name"]: int(enum.attrib["value"], 0)
                  for enum in self._root.findall("enums/enum")}
        names: dict[int, str] = {}
        for name in self._required(self._listed_parts(extensions) + self._desktop_parts(), "enum"):
            if 0x100 <= values[name] < 0x100000 and "_BIT" not in name[-8:].replace("_BITS", ""):
                names.setdefault(values[name], name)
        return names
