"""What the commands on users' tables share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..engine.model.errors import Place

_SCALE = "A bundled scale, or a CSV, XLSX or JSON file. [default: saprc07/mir]"
Scale = Annotated[str | None, typer.Option(metavar="NAME|FILE", help=_SCALE)]
Unit = Annotated[str | None, typer.Option(metavar="U", help="Where the file has none: ppb, ppbC, ug/m3, kg/h, wt%...")]
Aliases = Annotated[Path | None, typer.Option(metavar="FILE", help="A table of names, and what each stands for.")]


def keep_inputs(outputs: Sequence[Path] | None, *sources: str | Path | None) -> None:
    """Refuse to write a result over a file that it is made from."""
    from ..engine.reading.tables.sheets import split_source

    inputs = [split_source(str(source))[0] for source in sources if source]
    for output in outputs or ():
        if output.is_file() and any(path.is_file() and output.samefile(path) for path in inputs):
            raise Place(str(output)).error("This is one of the inputs.", "Write the result to another file.")
