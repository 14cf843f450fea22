"""ozref new"""

import shlex
from pathlib import Path
from typing import Annotated

from ..output.text import say
from .common import Json, argument, option, replying

_FOLDER = "Where to write the study. The folder must be new or empty."
_STUDY = """Copy this study: a bundled one such as carter-1994, or a name that `ozref fetch` lists. Default: a small
    starter study."""


def command(
    folder: Annotated[Path, argument("FOLDER", _FOLDER)],
    study: Annotated[str | None, option("STUDY", _STUDY, "--from")] = None,
    as_json: Json = False,
) -> None:
    """Start a study of your own, from a working example.

    A study is a folder with printed tables and the specs that recompute them. `ozref verify FOLDER` checks it.

    \b
    Examples:
      ozref new my-study
      ozref new my-copy --from carter-1994
    """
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
