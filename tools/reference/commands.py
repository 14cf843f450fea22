"""commands.md, from what each command declares as its help. Typer's own layout is not used, since it varies."""

from collections import Counter
from collections.abc import Iterator
from inspect import cleandoc
from typing import Any

import typer.main
from markup import escaped, fenced, filled, item

from ozref.cli import build

SHARED_BY = 3  # An option that is the same in so many commands is described once.
INTRODUCTION = """This page lists every command with its arguments and options. `ozref COMMAND --help` prints the same
in the terminal, and `ozref --version` prints the version. The [glossary](../reactivity.md#glossary) explains the
terms."""


def blocks() -> Iterator[str]:
    group: Any = typer.main.get_command(build())
    commands = group.commands
    uses = Counter((own.opts[0], _entry(own)) for command in commands.values() for own in _of(command, "option"))
    # A flag has at most one shared meaning: its commonest.
    shared = {flag: entry for (flag, entry), count in reversed(uses.most_common()) if count >= SHARED_BY}
    yield "# Commands"
    yield filled(INTRODUCTION)
    yield from _description(group.help)
    yield "| Command | What it does |\n| --- | --- |\n" + "\n".join(
        f"| [`{name}`](#ozref-{name}) | {escaped(' '.join(_paragraphs(command.help)[0].split()))} |"
        for name, command in commands.items()
    )
    for name, command in commands.items():
        arguments, options = _of(command, "argument"), _of(command, "option")
        needed = [f"{option.opts[0]} {option.metavar}" for option in options if option.required]
        yield f"## ozref {name}"
        yield fenced(" ".join(["ozref", name, *map(_usage, arguments), *needed, "[OPTIONS]"]))
        yield from _description(command.help)
        own = [_entry(option) for option in options if _entry(option) not in shared.values()]
        yield "\n".join([*(item(f"`{argument.metavar}`", argument.help or "") for argument in arguments), *own])
        flags = (f"`{option.opts[0]}`" for option in options if _entry(option) in shared.values())
        yield filled(f"[Shared options](#shared-options): {', '.join(flags)}.")
    yield "## Shared options"
    yield "Several commands take each of these. A command's section above says which of them it takes."
    yield "\n".join(shared[flag] for flag in sorted(shared))


def _of(command: Any, kind: str) -> list[Any]:
    return [parameter for parameter in command.params if parameter.param_type_name == kind]


def _usage(argument: Any) -> str:
    word = (argument.metavar or argument.name.upper()).removesuffix("...")
    return (word if argument.required else f"[{word.strip('[]')}]") + "..." * (argument.nargs == -1)


def _entry(option: Any) -> str:
    value = "" if option.is_flag else f" {option.metavar}"
    flags = ", ".join(f"`{flag}{value}`" for flag in (*option.opts, *option.secondary_opts))
    return item(flags + " (required)" * option.required, option.help)


def _paragraphs(text: str) -> list[str]:
    return cleandoc(text).split("\n\n")


def _description(text: str) -> Iterator[str]:
    for paragraph in _paragraphs(text):
        if paragraph.startswith("\b"):  # Click's mark for lines that stay as they are: here a caption and commands
            _, caption, lines = paragraph.split("\n", 2)
            yield from (caption, fenced(lines))
        else:
            yield filled(escaped(paragraph))
