"""The six commands that run a box. An option left out is not passed on, so an analysis spec can supply it."""

from collections.abc import Callable
from importlib import import_module
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any

import typer

from ..engine.model.analysis import OPTIONS
from ..output import files
from .common import Json, Reference, Scheduler, Workers, given, named_values, output_option, replying

_SUFFIXES = (".csv", ".xlsx", ".json", ".nc", ".png", ".svg")
_ONE = Annotated[str, typer.Argument(help="A bundled id such as carter-1994/AVG, a file, or an analysis spec.")]
_MANY = Annotated[
    list[str],
    typer.Argument(metavar="SCENARIO...", help="Bundled ids such as carter-1994/cities, files, or an analysis spec."),
]


def _option(metavar: str | None, about: str, kind: Any = str, *flag: str) -> Any:
    return Annotated[kind | None, typer.Option(*flag, metavar=metavar, help=about)]


def _switch(flag: str, about: str) -> Any:
    return Annotated[bool, typer.Option(flag, help=about)]


# By the argument of the API, in the order of --help.
_OPTIONS = {
    "points": _option("N", "Points along each axis. [41]", int),
    "rog_max": _option("X", "The end of the ROG axis. With held VOC or NOx, a factor."),
    "nox_max": _option("X", "The end of the NOx axis. With held VOC or NOx, a factor."),
    "runs": _option("N", "How many draws. [1000]", int),
    "seed": _option("S", "The random seed. [0]", int),
    "spreads": _option(
        "INPUT=X",
        "A standard deviation, as rates=10%. [aloft-ozone=50%, mixing-height=20%, rog=30%, nox=30%]",
        list[str],
        "--spread",
    ),
    "singly": _switch("--singly", "Also vary each input alone."),
    "indicator": _option("i1|i2", "The indicator that decides whether ozone is NOx-limited or VOC-limited. [i2]"),
    "compare": _switch("--compare", "Add OSAT-style weights, and zeroing out each source."),
    "nox": _option("base|mir|moir|ebir", "The NOx condition."),
    "nox_input": _option("X", "The day's NOx in mmol/m², or with a unit."),
    "rog_input": _option("X", "The day's ROG in mmolC/m², or with a unit."),
    "mechanism": _option("M", "Run this mechanism: an id, a file or a folder."),
    "base_mixture": _option("MIXTURE", "The composition of the ROG input."),
    "measure": _option("M", "The ozone measure: peak, 8h, integrated, above or production. [peak]"),
    "threshold": _option("X", "For ozone above a threshold, in ppb. [120]"),
    "by": _option("species|compound", "What the scale lists. [species]"),
    "compounds": _option(
        "C", "Only this compound: an id, name or CAS number. May be repeated. Or 'all'.", list[str], "--compound"
    ),
    "per": _option("mole|carbon|gram", "The amount of a compound that a value is for. [mole]"),
    "relative": _switch("--relative", "Divide by the base mixture's reactivity."),
    "amount_reacted": _option("X", "Add finite amounts, of which X reacts, in ppb or ppbC. [the derivative]"),
    "species": _option("NAME", "Keep only these species. Repeat it, or use commas.", list[str]),
    "rates": _switch("--rates", "Add the reaction rates."),
    "reference": Reference,
    "rtol": _option(None, "The solver's relative tolerance. [1e-4]", float),
}


def command(name: str, about: str, *, many: bool = False, parallel: bool = True) -> Callable[..., None]:
    """Calls the function of this name on one scenario or `many`, and shows its result by the view of this name."""
    first = "scenarios" if many else "scenario"

    def run(**options: Any) -> None:
        output, as_json = options.pop("output"), options.pop("as_json")
        scenarios = options.pop(first) if many else [options.pop(first)]
        options = given(**options, progress=parallel)
        if "species" in options:
            options["species"] = [name.strip() for names in options["species"] for name in names.split(",")]
        inputs = [*scenarios, options.get("mechanism"), options.get("base_mixture")]
        with replying(as_json, output, _SUFFIXES, inputs) as reply:
            if "spreads" in options:
                options["spreads"] = named_values("--spread", options["spreads"])
            result = getattr(import_module("ozref"), name)(*scenarios, **options)
            view = import_module(f"ozref.output.box.{name}")
            writers = files.table_writers(lambda: view.rows(result), name)
            writers |= {".nc": result.to_netcdf} | files.figure_writers(lambda canvas: view.draw(result, canvas))
            reply.deliver(lambda: view.document(result), lambda: view.show(result), writers, of=result)

    hints = {key: hint for key, hint in _OPTIONS.items() if key in OPTIONS[name]}
    hints |= {"workers": Workers, "scheduler": Scheduler} if parallel else {}
    hints |= {"output": Annotated[list[Path] | None, output_option(*_SUFFIXES)], "as_json": Json}
    parameters = [
        Parameter(key, Parameter.KEYWORD_ONLY, default=False if hint.__origin__ is bool else None, annotation=hint)
        for key, hint in hints.items()
    ]
    scenario = Parameter(first, Parameter.KEYWORD_ONLY, annotation=_MANY if many else _ONE)
    run.__signature__, run.__doc__ = Signature([scenario, *parameters]), about  # type: ignore[attr-defined]
    return run
