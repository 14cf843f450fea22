"""ozref lint"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from ..output.text import say
from .common import BAD_INPUT, Json, output_option, replying


def command(
    paths: Annotated[list[str], typer.Argument(metavar="PATH...", help="Spec files, folders or bundled ids.")],
    output: Annotated[list[Path] | None, output_option(".json")] = None,
    as_json: Json = False,
) -> None:
    """Check specs without running them."""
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
