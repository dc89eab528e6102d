"""Entry points that differ only in the type and number of their arguments, such as glColor3ub.

Each converts its arguments and passes them to one function of its family.
"""

import re
from dataclasses import dataclass

from .registry import Command


@dataclass(frozen=True)
class Family:
    """`pattern` matches a name up to its type suffix; a group in it is the number of components."""

    pattern: str
    attribute: str = ""  # C for the attribute that is set, or else...
    command: str = ""  # ...the command that is called with all components as floats
    size: int = 1  # the components of `command`, or of a name without a number
    normalized: bool = False
    selectors: int = 0  # leading parameters that are not components
    integer: bool = False


_GENERIC = "rf_generic_attribute(ctx, index)"

FAMILIES = [
    Family(r"Vertex(\d)", "RF_ATTRIBUTE_POSITION"),
    Family(r"VertexWeight(?=h)", "RF_ATTRIBUTE_WEIGHT"),
    Family(r"Normal(\d)", "RF_ATTRIBUTE_NORMAL", normalized=True),
    Family(r"Color(\d)", "RF_ATTRIBUTE_COLOR", normalized=True),
    Family(r"SecondaryColor(\d)", "RF_ATTRIBUTE_SECONDARY_COLOR", normalized=True),
    Family(r"FogCoord", "RF_ATTRIBUTE_FOG"),
    Family(r"TexCoord(\d)", "RF_ATTRIBUTE_TEXCOORD0"),
    Family(r"MultiTexCoord(\d)", "rf_texcoord_attribute(ctx, target)", selectors=1),
    Family(r"Index", "RF_ATTRIBUTE_COLOR_INDEX"),
    Family(r"EdgeFlag", "RF_ATTRIBUTE_EDGE_FLAG"),
    Family(r"VertexAttrib(\d)", _GENERIC, selectors=1),
    Family(r"VertexAttrib(\d)N", _GENERIC, selectors=1, normalized=True),
    Family(r"VertexAttribI(\d)", _GENERIC, selectors=1, integer=True),
    Family(r"VertexAttribs(\d)(?=ub)", _GENERIC, selectors=2, normalized=True),
    Family(r"VertexAttribs(\d)", _GENERIC, selectors=2),
    Family(r"RasterPos(\d)", command="RasterPos4f", size=4),
    Family(r"WindowPos(\d)", command="WindowPos3f", size=3),
    Family(r"EvalCoord(1)", command="EvalCoord1f"),
    Family(r"EvalCoord(2)", command="EvalCoord2f", size=2),
]

_SUFFIX = r"(?:u?[bsi]|[fd])?v?|hv?NV|(?:ub|[sfd])vNV"

_NORMALIZE = {
    "GLbyte": "rf_normalize_signed({}, UINT8_MAX)",
    "GLshort": "rf_normalize_signed({}, UINT16_MAX)",
    "GLint": "rf_normalize_signed({}, UINT32_MAX)",
    "GLubyte": "{} / 255.0f",
    "GLushort": "{} / 65535.0f",
    "GLuint": "(float)({} / (double)UINT32_MAX)",
}


def _convert(family: Family, c_type: str, value: str) -> str:
    if c_type == "GLhalfNV":
        return f"rf_half_to_float({value})"
    if c_type == "GLboolean":
        return f"{value} != 0"
    return _NORMALIZE.get(c_type, "{}").format(value) if family.normalized else value


def _components(family: Family, command: Command, count: int) -> list[str]:
    parameters = command.parameters[family.selectors:]
    first = parameters[0]
    if not first.is_pointer:
        given = [parameter.name for parameter in parameters]
    else:
        start = f"{count} * i + " if family.selectors == 2 else ""
        given = [f"{first.name}[{start}{i}]" for i in range(count)]
    return [_convert(family, first.type, value) for value in given] + ["0", "0", "0", "1"][count:]


def _set_attribute(family: Family, command: Command, components: list[str]) -> list[str]:
    scalar, member = "FLOAT", "f"
    if family.integer:
        unsigned = command.parameters[-1].type.startswith("GLu")
        scalar, member = ("UINT", "u") if unsigned else ("INT", "i")
    lines = [f'ctx->command = "gl{command.name}";'] * (family.selectors > 0)
    attribute = family.attribute
    if family.selectors == 2:
        # Highest first, so that attribute 0 emits the vertex last.
        count = command.parameters[1].name
        lines.append(f"for (GLsizei i = rf_generic_attribute_count(ctx, index, {count}); i-- > 0;)")
        attribute = "index + i"
    value = f"&(union rf_vector){{.{member} = {{{', '.join(components)}}}}}"
    return [*lines, f"rf_enter_attribute(ctx, {attribute}, RF_SCALAR_{scalar}, {value});"]


def _forward(command: Command) -> str:
    """A call of the form that is written out, for commands that need no conversion."""
    names = [parameter.name for parameter in command.parameters]
    if re.fullmatch(r"Rect[dis]", command.name):
        return f"rf_entry_Rectf({', '.join(names)});"
    if re.fullmatch(r"Rect[dfis]v", command.name):
        return "rf_entry_Rectf(v1[0], v1[1], v2[0], v2[1]);"
    if re.fullmatch(r"(Vertex|Normal|Color|Index|TexCoord|EdgeFlag)PointerEXT", command.name):
        # The count of static elements is only a hint.
        names.remove("count")
        return f"(void)count, rf_entry_{command.name.removesuffix('EXT')}({', '.join(names)});"
    return ""


def body(command: Command, implemented: set[str]) -> list[str]:
    """The statements of a variant's entry point, which has `ctx`; none for another command."""
    if forwarded := _forward(command):
        return [forwarded]
    for family in FAMILIES:
        match = re.fullmatch(f"{family.pattern}(?:{_SUFFIX})", command.name)
        if not match:
            continue
        components = _components(family, command, int(match[1]) if match.groups() else family.size)
        if family.attribute:
            return _set_attribute(family, command, components)
        if family.command in implemented:
            return [f"rf_entry_{family.command}({', '.join(components[:family.size])});"]
    return []
