"""ozref export"""

from pathlib import Path
from typing import Annotated

from ..output.text import say
from .common import Json, argument, option, replying

_MECHANISM = """A bundled id such as carter-1994, a name that `ozref fetch` lists, a mechanism spec, or the folder of a
    study."""
_OUTPUT = "The file to write, which ends in .kpp, .def or .eqn. Default: print the text."


def command(
    mechanism: Annotated[str, argument("MECHANISM", _MECHANISM)],
    output: Annotated[Path | None, option("FILE", _OUTPUT, "--output", "-o")] = None,
    as_json: Json = False,
) -> None:
    """Write a mechanism for KPP, the Kinetic PreProcessor.

    Comments at the head of the file say what it assumes and what it lacks.

    \b
    Example:
      ozref export carter-1994 -o cb4.kpp
    """
    from ..api.export import export
    from ..output.kpp import notes_in

    with replying(as_json) as reply:
        text = export(mechanism, output=output)
        notes = notes_in(text)
        shown = [*(f"Note: {note}" for note in notes), f"Wrote {output}"] if output else [text.rstrip()]
        reply.deliver(lambda: {"kpp": text, "notes": notes}, lambda: say(*shown))
