"""The functions that record commands in display lists."""

from .entries import function
from .registry import Command


def save_functions(commands: list[Command], sources: str) -> str:
    """Defines rf_save_ for each command, unless the C in `sources` does."""
    return '#include "api/commands.h"\n' + "\n".join(
        function(command.declare(f"rf_save_{command.name}", result="bool"),
                 ["(void)ctx;", *(f"(void){p.name};" for p in command.parameters), "return true;"])
        for command in commands if f"bool rf_save_{command.name}(" not in sources)
