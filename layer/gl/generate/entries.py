"""The functions that programs call, and the tables through which they are found."""

from . import rules, variants
from .registry import Command, Registry
from .rules import Prologue


def function(head: str, lines: list[str]) -> str:
    return "\n".join([head, "{", *(f"    {line}" for line in lines), "}", ""])


def _leave(command: Command) -> str:
    return "return;" if command.result == "void" else "return 0;"


def header(commands: list[Command]) -> str:
    lines = ["#pragma once", "", '#include "core/context.h"', "",
             "/* rf_gl_ is the implementation, rf_run_ adds the prologue, and rf_save_ records the",
             " * command in the open display list. */"]
    for command in commands:
        lines += [command.declare(f"rf_{kind}_{command.name}") + ";" for kind in ("gl", "run")]
        if rules.is_listed(command.name):
            lines.append(command.declare(f"rf_save_{command.name}", result="bool") + ";")
    return "\n".join(lines) + "\n"


def _run(command: Command) -> str:
    prologue = rules.prologue(command.name)
    if prologue is Prologue.INSIDE:
        lines = [f'ctx->command = "gl{command.name}";']
    else:
        lines = [f'if (!rf_start_command(ctx, "gl{command.name}"))', f"    {_leave(command)}"]
    if prologue is Prologue.STATE:
        lines.append("rf_state_changed();")
    call = command.call(f"rf_gl_{command.name}") + ";"
    lines.append(call if command.result == "void" else f"return {call}")
    return function(command.declare(f"rf_run_{command.name}"), lines)


def _entry(command: Command, lines: list[str]) -> str:
    start = ["struct rf_context *ctx = rf_current_context();",
             "if (!ctx)", f"    {_leave(command)}"]
    return function(command.declare(f"GLAPIENTRY rf_entry_{command.name}", context=False),
                    start + lines)


def _call(command: Command) -> list[str]:
    run = command.call(f"rf_run_{command.name}") + ";"
    if command.result != "void":
        return ["rf_lock();", f"{command.result} result = {run}", "rf_unlock();", "return result;"]
    lines = [run]
    if rules.is_listed(command.name):
        lines = [f"if (!ctx->list_mode || {command.call(f'rf_save_{command.name}')})", f"    {run}"]
    return ["rf_lock();", *lines, "rf_unlock();"] if rules.is_locked(command.name) else lines


def entry_points(registry: Registry, commands: list[Command]) -> tuple[str, set[str]]:
    """The C source, and the names of the commands that it implements."""
    parts = [f'#include "{name}.h"' for name in ("api/commands", "entry/entry", "entry/per_vertex")]
    for command in commands:
        parts += [_run(command), _entry(command, _call(command))]

    written = {command.name for command in commands}
    names = sorted(registry.desktop_commands())
    roots = {name: registry.root(name).name for name in names}
    generated = set()
    for name in sorted(set(roots.values()) - written):
        if lines := variants.body(registry.commands[name], written):
            parts.append(_entry(registry.commands[name], lines))
            generated.add(name)

    done = {name for name in names if roots[name] in written | generated}
    parts += [f"RF_MISSING_ENTRY({name})" for name in names if name not in done]
    parts.append("\nconst struct rf_function_row rf_function_rows[] = {")
    for name in names:
        target = f"rf_entry_{roots[name]}" if name in done else f"RF_MISSING({name})"
        parts.append(f'    {{"gl{name}", (void (*)(void)){target}}},')
    parts += ["};", "const size_t rf_function_row_count = RF_COUNT(rf_function_rows);", ""]
    return "\n".join(parts), done


def exports(registry: Registry) -> str:
    """Lines of a module-definition file, for the commands that Windows's opengl32.dll exports."""
    return "".join(f"gl{name} = rf_entry_{registry.root(name).name}\n"
                   for name in sorted(registry.core_commands(rules.EXPORTED_VERSION)))


def enum_table(names: dict[int, str]) -> str:
    rows = [f'    {{{value:#06x}, "{name}"}},' for value, name in sorted(names.items())]
    return "\n".join(['#include "core/enum_names.h"', "",
                      "const struct rf_enum_row rf_enum_rows[] = {", *rows, "};",
                      "const size_t rf_enum_row_count = RF_COUNT(rf_enum_rows);", ""])
