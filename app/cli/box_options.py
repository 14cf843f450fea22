"""What the box commands share. An option left out is not passed on, so an analysis spec can supply it."""

import importlib
from pathlib import Path
from typing import Annotated, Any

import typer

from ..output import files
from .common import given, output_option, replying
from .tables import keep_inputs

_SUFFIXES = (".csv", ".xlsx", ".json", ".nc", ".png", ".svg")

Scenario = Annotated[str, typer.Argument(help="A bundled id such as carter-1994/AVG, a file, or an analysis spec.")]
Scenarios = Annotated[
    list[str],
    typer.Argument(metavar="SCENARIO...", help="Bundled ids such as carter-1994/cities, files, or an analysis spec."),
]
Mechanism = Annotated[str | None, typer.Option(metavar="M", help="Run this mechanism: an id, a file or a folder.")]
BaseMixture = Annotated[str | None, typer.Option(metavar="MIXTURE", help="The composition of the ROG input.")]
Nox = Annotated[str | None, typer.Option(metavar="base|mir|moir|ebir", help="The NOx condition.")]
NoxInput = Annotated[str | None, typer.Option(metavar="X", help="The day's NOx in mmol/m², or with a unit.")]
RogInput = Annotated[str | None, typer.Option(metavar="X", help="The day's ROG in mmolC/m², or with a unit.")]
Measure = Annotated[str | None, typer.Option(metavar="peak|8h|integrated|above", help="The ozone measure. [peak]")]
Threshold = Annotated[str | None, typer.Option(metavar="X", help="For ozone above a threshold, in ppb. [120]")]
Compounds = Annotated[
    list[str] | None,
    typer.Option("--compound", metavar="C", help="Only this compound: an id, name or CAS number. May be repeated."),
]
Rtol = Annotated[float | None, typer.Option(help="The solver's relative tolerance. [1e-4]")]
Output = Annotated[list[Path] | None, output_option(*_SUFFIXES)]


def run(name: str, scenarios: list[str], output: list[Path] | None, as_json: bool, **options: Any) -> None:
    """Call the API function of this name, and deliver its result through the output module of this name."""
    with replying(as_json, output, _SUFFIXES) as reply:
        if output:
            keep_inputs(output, *scenarios, options.get("mechanism"), options.get("base_mixture"))
        function = getattr(importlib.import_module(f"..api.{name}", __package__), name)
        view = importlib.import_module(f"..output.box.{name}", __package__)
        result = function(*scenarios, **given(**options))

        def plot(path: Path) -> None:
            from ..output import figures

            figures.save(lambda canvas: view.draw(result, canvas), path)

        writers = files.table_writers(lambda: view.rows(result), name)
        writers |= {".nc": result.to_netcdf, ".png": plot, ".svg": plot}
        reply.deliver(lambda: view.document(result), lambda: view.show(result), writers)
