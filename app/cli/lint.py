"""ozref lint"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ..output.text import say
from .common import BAD_INPUT, Json, argument, output_option, replying

_PATHS = "One or more spec files, folders of them, or bundled ids such as carter-1994."


def command(
    paths: Annotated[list[str], argument("PATH", _PATHS)],
    output: Annotated[list[Path] | None, output_option(".json")] = None,
    as_json: Json = False,
) -> None:
    """Check specs for mistakes, without running them.

    A spec is a YAML or JSON file that describes a scenario, a mechanism, a table or the like. Each problem is listed
    with its file, its line and a likely fix. The exit status is 2 if there is an error, and 0 if there are only
    warnings.

    \b
    Examples:
      ozref lint carter-2002
      ozref lint my-study
    """
    from ..api.lint import lint

    with replying(as_json, output, [".json"]) as reply:
        problems = lint(*paths)
        errors = sum(problem.severity == "error" for problem in problems)

        def show() -> None:
            say(*(f"{problem.severity}: {problem} [{problem.rule}]" for problem in problems))
            say(f"Errors: {errors}. Warnings: {len(problems) - errors}." if problems else "No problems.")

        reply.deliver(lambda: {"problems": [asdict(problem) for problem in problems]}, show)
    if errors:
        raise typer.Exit(BAD_INPUT)
