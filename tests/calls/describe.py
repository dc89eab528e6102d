"""Writes a table of the commands that the driver lists, with what each parameter may be given.

Usage: describe.py GL_XML EXTENSIONS_H OUTPUT_C
"""

import re
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

# The test makes these calls itself, in pairs.
LEFT_OUT = re.compile(r"glBegin|glEnd|glGetError")

# Where a huge number would be valid, and would only make the call slow or read past an array.
NO_HUGE = re.compile(r"gl(DrawArrays|ArrayElement|EvalMesh|PixelStore|GenLists).*")

# Names come from a small set, so that calls meet each other's objects.
NAME = re.compile(r"texture|buffer|program|shader|id|list|fence|(frame|render)buffer|.*[oO]bj")

ARRAY_KINDS = {"GLfloat": "FLOATS", "GLclampf": "FLOATS", "GLdouble": "DOUBLES", "GLchar": "TEXT",
               "GLcharARB": "TEXT", "GLenum": "ENUMS", "GLint": "INTEGERS", "GLuint": "INTEGERS",
               "GLsizei": "INTEGERS"}


def pointer_kind(command, name, c_type, declaration):
    if "const" not in declaration:
        return "PACKED" if c_type == "void" and "**" not in declaration else "OUTPUT"
    if declaration.count("*") == 2:
        return "INDEX_LISTS" if name == "indices" else "TEXTS"
    if name == "length":
        return "NULL_POINTER"
    if name == "indices" or "Buffer" in command and name == "data":
        return "INDICES"
    if name == "pointer":
        return "ARRAY"
    if name in ("string", "program", "name"):
        return "TEXT"
    return "UNPACKED" if c_type == "void" else ARRAY_KINDS.get(c_type, "BYTES")


def kind(command, parameter, has_pointers):
    name, c_type = parameter.findtext("name"), parameter.findtext("ptype", "void")
    declaration = "".join(parameter.itertext())
    if "*" in declaration:
        return pointer_kind(command, name, c_type, declaration)
    if c_type == "GLenum" or name.lower() == "internalformat":
        return "ENUM"
    if c_type == "GLbitfield":
        return "BITS"
    if name == "param" and "PixelStore" not in command:
        return "SETTING"
    if NAME.fullmatch(name):
        return "NAME"
    tame = has_pointers or NO_HUGE.fullmatch(command)
    if c_type in ("GLfloat", "GLdouble", "GLclampf", "GLclampd") and "PixelStore" not in command:
        return "REAL"
    return "SMALL" if tame else "INTEGER"


def describe(element, groups):
    """A function that makes the call, and the command's row."""
    name = element.findtext("proto/name")
    parameters = element.findall("param")
    types = ["".join(p.itertext()).removesuffix(p.findtext("name")) for p in parameters]
    kinds = [kind(name, p, any("*" in c_type for c_type in types)) for p in parameters]
    members = ["pointer" if "*" in c_type else "real" if re.search("float|double|clamp", c_type)
               else "integer" for c_type in types]
    result = "".join(element.find("proto").itertext()).removesuffix(name)
    arguments = ", ".join(f"a[{i}].{member}" for i, member in enumerate(members))
    call = (f"static void call_{name}(void (*f)(void), const struct rf_argument *a)\n"
            f"{{\n    (({result}(*)({', '.join(types) or 'void'}))f)({arguments});\n}}\n")
    rows = [f"{{RF_{k}, ENUMS({p.get('group') if p.get('group') in groups else 'All'})}}"
            for k, p in zip(kinds, parameters)]
    return call, f'    {{"{name}", call_{name}, {len(rows)}, {{{", ".join(rows) or "{0}"}}}}},'


def main(registry, table, output):
    root = ElementTree.parse(registry).getroot()
    extensions = {f"GL_{name}" for name in re.findall(r"^ +X\((\w+),", table.read_text(), re.M)}
    parts = [part for part in root.findall("feature[@api='gl']") if float(part.get("number")) < 3]
    parts += [part for part in root.iter("extension") if part.get("name") in extensions]
    listed = {item.get("name") for part in parts for item in part.findall("require/*")}

    enums = [(enum, int(enum.get("value"), 0)) for enum in root.findall("enums/enum")]
    values = {value for enum, value in enums if enum.get("name") in listed and value < 0x10000}
    groups = {"All": values}
    for enum, value in enums:
        for group in enum.get("group", "").split(",") if value in values else []:
            groups.setdefault(group, set()).add(value)

    described = [describe(element, groups) for element in root.findall("commands/command")
                 if element.findtext("proto/name") in listed
                 and not LEFT_OUT.fullmatch(element.findtext("proto/name"))]
    used = set(re.findall(r"ENUMS\((\w+)\)", "".join(row for _, row in described)))
    output.write_text("\n".join([
        '#include "calls.h"',
        "#define ENUMS(group) {enums_##group, sizeof enums_##group / sizeof(GLenum)}",
        *(f"static const GLenum enums_{group}[] = {{{str(sorted(groups[group]))[1:-1]}}};"
          for group in sorted(used)),
        *(call for call, _ in described),
        "const struct rf_command rf_commands[] = {", *(row for _, row in described), "};",
        f"const size_t rf_command_count = {len(described)};",
        "const struct rf_enums rf_all_enums = ENUMS(All);", ""]))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
