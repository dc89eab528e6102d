"""What the registry does not say about a command. Patterns match whole names, without "gl"."""

import re
from enum import Enum, auto

VERSION = 2.1
EXPORTED_VERSION = 1.1  # on Windows, where programs must ask for any later command by name


class Prologue(Enum):
    INSIDE = auto()  # legal between glBegin and glEnd; flushes vertices itself if it must
    PLAIN = auto()  # illegal there; pending vertices are drawn first
    STATE = auto()  # the same, and the next draw looks at all state again


_INSIDE = re.compile(r"Begin|End|ArrayElement|CallLists?|Material.*|Eval(Coord|Point).*"
                     r"|PrimitiveRestartNV"
                     r"|Rectf")  # which makes that check itself, so that rectangles can be merged

# These take the driver lock themselves, and only when they need it.
_UNLOCKED = re.compile(r"Begin|End")

# These change nothing that a shader key, a pipeline or a binding is made from.
_PLAIN = re.compile(
    r"Get.*|Is.*|Are.*|Gen[A-Z].*|Flush.*|Finish.*|Check.*|.*FenceNV|Clear.*|ReadPixels"
    r"|Draw(Arrays|Elements|RangeElements|Pixels)|MultiDraw.*|EvalMesh.*|Bitmap|CopyPixels"
    r"|(Raster|Window)Pos.*|Uniform.*|Program(Env|Local|Named)?Parameter.*|ExecuteProgramNV"
    r"|.*Pointer(EXT|NV)?|.*ClientState|.*VertexAttribArray|ClientActiveTexture|PixelStore."
    r"|ActiveTexture|MatrixMode|PushMatrix|BindBuffer|BufferSubData|(Lock|Unlock)ArraysEXT"
    r"|BindVertexArray")

# These run at once, even while a display list is open.
_NEVER_LISTED = re.compile(
    r"Get.*|Is.*|Are.*|Gen[A-Z].*|GenerateMipmap|Delete.*|Create.*|Flush.*|Finish.*|Check.*"
    r"|TestFenceNV|(New|End)List|FeedbackBuffer|SelectBuffer|RenderMode|ReadPixels|PixelStore."
    r"|.*Pointer(EXT|NV)?|.*ClientState|.*VertexAttribArray|ClientActiveTexture|InterleavedArrays"
    r"|(Push|Pop)ClientAttrib|(Lock|Unlock)ArraysEXT|PrimitiveRestartIndexNV|.*RangeNV"
    r"|BindBuffer.*|Buffer(Sub)?Data|(Map|Unmap)Buffer|TexBuffer"
    r"|Bind(Frame|Render)buffer.*|Renderbuffer.*|Framebuffer.*"
    r"|(Attach|Detach|Compile)Shader|ShaderSource|(Link|Validate)Program|Bind.*Location"
    r"|TransformFeedbackVaryings|BindVertexArray|TexStorage.*")

# Aliases that the registry lacks.
ALIASES = {
    # The early name of the named-parameter calls, which programs from 2002 still look up.
    "ProgramLocalParameter4fNV": "ProgramNamedParameter4fNV",
    "ProgramLocalParameter4fvNV": "ProgramNamedParameter4fvNV",
    "ProgramLocalParameter4dNV": "ProgramNamedParameter4dNV",
    "ProgramLocalParameter4dvNV": "ProgramNamedParameter4dvNV",
    "GetProgramLocalParameterfvNV": "GetProgramNamedParameterfvNV",
    "GetProgramLocalParameterdvNV": "GetProgramNamedParameterdvNV",
    # The registry keeps these apart only because their GLX protocol differs.
    "AreTexturesResidentEXT": "AreTexturesResident",
    "DeleteTexturesEXT": "DeleteTextures",
    "GenTexturesEXT": "GenTextures",
    "IsTextureEXT": "IsTexture",
    "IsOcclusionQueryNV": "IsQuery",
    "GetOcclusionQueryivNV": "GetQueryObjectiv",
    "GetOcclusionQueryuivNV": "GetQueryObjectuiv",
    # And one that it has wrongly: unlike glBindProgramARB, this does not create the program.
    "BindProgramNV": "",
}


def prologue(name: str) -> Prologue:
    if _INSIDE.fullmatch(name):
        return Prologue.INSIDE
    return Prologue.PLAIN if _PLAIN.fullmatch(name) else Prologue.STATE


def is_locked(name: str) -> bool:
    return not _UNLOCKED.fullmatch(name)


def is_listed(name: str) -> bool:
    """Whether the command is recorded in a display list."""
    return not _NEVER_LISTED.fullmatch(name)
