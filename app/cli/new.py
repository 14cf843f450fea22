"""ozref new"""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from ..output.text import say
from .common import Json, replying


def command(
    folder: Annotated[Path, typer.Argument(help="A new or empty folder.")],
    study: Annotated[str | None, typer.Option("--from", metavar="STUDY", help="Copy this bundled study.")] = None,
    as_json: Json = False,
) -> None:
    """Start a study: a small working one, or a copy of a bundled one."""
    from ..api.new import new

    with replying(as_json) as reply:
        written = new(folder, study=study)
        verb = "verify" if (folder / "golden").is_dir() else "lint"
        reply.deliver(
            lambda: {"folder": str(folder), "files": [str(file) for file in written]},
            lambda: say(
                f"Wrote {len(written)} files to {folder}. Check them with: ozref {verb} {shlex.quote(str(folder))}"
            ),
        )
