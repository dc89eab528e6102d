"""Usage: functions.py OUTPUT.c HEADER...

Windows exports OpenGL 1.1 and no more. This defines every function that glext.h and wglext.h
declare, to ask the driver for its address when it is first called.
"""

import re
import sys
from pathlib import Path

PROTOTYPE = re.compile(r"^(?:GLAPI )?(\w[\w *]*?) ?(?:APIENTRY|WINAPI) (w?gl\w+) \((.*)\);$", re.M)
PARAMETER_NAME = re.compile(r"(\w+)(?:\[\d*\])?(?:,|$)")

PROLOGUE = """\
#include "support/wgl.h"

static void *require(const char *name)
{
    void *function = (void *)rf_find_function(name);
    if (!function)
        fail_msg("wglGetProcAddress does not know %s", name);
    return function;
}
"""


def define(result: str, name: str, parameters: str) -> str:
    arguments = "" if parameters == "void" else ", ".join(PARAMETER_NAME.findall(parameters))
    keyword = "" if result.lower() == "void" else "return "
    return f"""
{result} APIENTRY {name}({parameters})
{{
    static __typeof__({name}) *rf_found;
    if (!rf_found)
        rf_found = require("{name}");
    {keyword}rf_found({arguments});
}}
"""


def main() -> None:
    output, *headers = map(Path, sys.argv[1:])
    functions = {name: define(result, name, parameters) for header in headers
                 for result, name, parameters in PROTOTYPE.findall(header.read_text())}
    output.write_text(PROLOGUE + "".join(functions.values()))


if __name__ == "__main__":
    main()
