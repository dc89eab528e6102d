"""The functions that record commands in display lists, and those that replay them."""

import re
import sys

from .entries import function
from .registry import Command, Parameter

_HEADERS = ["api/commands.h", "eval/eval.h", "list/record.h", "state/state.h"]

# Commands that run at once, and are not recorded, under a condition.
_AT_ONCE = {
    r"(Compressed)?TexImage.D|ColorTable|Histogram": "rf_is_proxy(target)",
    r"Enable|Disable": "rf_is_client_switch(ctx, cap)",
}

# Pointers to bytes that may lie in the unpack buffer.
_BUFFER_BYTES = re.compile(r"CompressedTex.*|PixelMap.*")

_PIXEL_MEMBERS = ["pointer", "format", "type", "dimensions", "width", "height", "depth"]

# Images whose parameters are not named as usual: format, type, then a size for each dimension.
_IMAGES = {
    "Bitmap.bitmap": ["GL_COLOR_INDEX", "GL_BITMAP", "width", "height"],
    "ColorSubTable.data": ["format", "type", "count"],
    "PolygonStipple.mask": ["GL_COLOR_INDEX", "GL_BITMAP", "32", "32"],
    "SeparableFilter2D.row": ["format", "type", "width", "1"],
    "SeparableFilter2D.column": ["format", "type", "height", "1"],
}

# Counts of items that the registry leaves to be computed, or has wrong.
_COUNTS = {
    r"CallLists\.lists": "(int64_t)n * rf_list_name_size(type)",
    r"Map1.\.points": "rf_map_extent(target, stride, order, stride, 1)",
    r"Map2.\.points": "rf_map_extent(target, ustride, uorder, vstride, vorder)",
    r"ProgramNamedParameter.*\.name": "len",
}


def _image(command: Command, pointer: Parameter) -> list[str]:
    """The description of an image, as in _IMAGES; none for another pointer."""
    if known := _IMAGES.get(f"{command.name}.{pointer.name}"):
        return known
    match = re.fullmatch(r"COMPSIZE\((format,type,.*)\)", pointer.length)
    return match[1].split(",") if match else []


def _count(command: Command, pointer: Parameter) -> str:
    for pattern, count in _COUNTS.items():
        if re.fullmatch(pattern, f"{command.name}.{pointer.name}"):
            return count
    if pointer.length == "COMPSIZE(pname)":
        return "rf_parameter_count(pname)"
    if not re.fullmatch(r"\w+(\*\d+)?", pointer.length):
        sys.exit(f"gl{command.name}: a display list cannot tell the size of {pointer.name}")
    return f"(int64_t){pointer.length}"


def _kept(command: Command, parameter: Parameter) -> str:
    """C for the value that the list stores."""
    if not parameter.is_pointer:
        return parameter.name
    if image := _image(command, parameter):
        sizes = image[2:]
        values = [parameter.name, *image[:2], str(len(sizes)), *sizes, "1", "1"]
        members = ", ".join(f".{name} = {value}" for name, value in zip(_PIXEL_MEMBERS, values))
        return f"rf_keep_image(ctx, (struct rf_pixels){{{members}}})"
    keep = "rf_keep_bytes" if _BUFFER_BYTES.fullmatch(command.name) else "rf_keep_array"
    size = "1" if parameter.type == "void" else f"sizeof({parameter.type})"
    return f"{keep}(ctx, {parameter.name}, {_count(command, parameter)}, {size})"


def _replay(command: Command) -> str:
    arguments = ", ".join(["ctx", *(f"saved->{p.name}" for p in command.parameters)])
    lines = [f"rf_run_{command.name}({arguments});"]
    if _BUFFER_BYTES.fullmatch(command.name) or any(_image(command, p) for p in command.parameters):
        lines = ["rf_set_tight_unpacking(ctx, true);", *lines,
                 "rf_set_tight_unpacking(ctx, false);"]
    start = "(void)arguments;"
    if command.parameters:
        start = f"const struct saved_{command.name} *saved = arguments;"
    return function(
        f"static void replay_{command.name}(struct rf_context *ctx, const void *arguments)",
        [start, *lines])


def _save(command: Command) -> str:
    name = command.name
    lines = [f'ctx->command = "gl{name}";']
    for pattern, condition in _AT_ONCE.items():
        if re.fullmatch(pattern, name):
            lines += [f"if ({condition})", "    return true;"]
    if command.parameters:
        values = ", ".join(_kept(command, parameter) for parameter in command.parameters)
        lines += [f"struct saved_{name} saved = {{{values}}};",
                  f"return rf_record(ctx, replay_{name}, &saved, sizeof saved);"]
    else:
        lines.append(f"return rf_record(ctx, replay_{name}, NULL, 0);")
    return function(command.declare(f"rf_save_{name}", result="bool"), lines)


def _structure(command: Command) -> str:
    members = "".join(f"    {parameter.declaration};\n" for parameter in command.parameters)
    return f"struct saved_{command.name} {{\n{members}}};\n" if members else ""


def save_functions(commands: list[Command], sources: str) -> str:
    """Defines rf_save_ for each command, unless the C in `sources` does."""
    written = set(re.findall(r"^bool rf_save_(\w+)\(", sources, re.M))
    parts = [f'#include "{header}"' for header in _HEADERS]
    parts += [part(command) for command in commands if command.name not in written
              for part in (_structure, _replay, _save)]
    return "\n".join(parts)
