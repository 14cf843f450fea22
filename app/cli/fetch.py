"""ozref fetch"""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

from ..output.text import say, table
from .common import Json, argument, option, replying

_NAMES = "The names to download and import into the cache. Without any, the command lists all the names."
_INTO = """Put the published files in this folder, and do not import them. The environment variable OZREF_PUBLIC_DATA
    can then name the folder. Without a NAME, this downloads all the files that ozref knows."""


def command(
    names: Annotated[list[str] | None, argument("NAME", _NAMES)] = None,
    into: Annotated[Path | None, option("FOLDER", _INTO)] = None,
    as_json: Json = False,
) -> None:
    """List or download published mechanisms and reactivity scales.

    ozref does not ship other people's data, but knows it by name, such as cb6r5 or carter-2010/mir. A command downloads
    a name when it first needs it. Fetch it beforehand to work without a network later.

    \b
    Examples:
      ozref fetch
      ozref fetch cb6r5
    """
    from ..api.fetch import fetch

    with replying(as_json) as reply:
        result = fetch(*names or (), into=into)

        def document() -> dict[str, Any]:
            data = [asdict(each) | {"folder": each.folder and str(each.folder)} for each in result.data]
            return {"data": data, "files": [str(file) for file in result.files]}

        def show() -> None:
            rows = ((d.name, d.kind, d.title, d.state, d.licence, f"{d.bytes / 1e6:.1f} MB") for d in result.data)
            table(("name", "kind", "what it is", "state", "licences", "size"), rows, left=5)
            say(*(f"Note: {note}" for note in result.notes))
            if into is not None:
                say(f"{into} has the {len(result.files)} files.")

        reply.deliver(document, show, of=result)
