"""The six commands that run a box. An option left out is not passed on, so an analysis spec can supply it."""

from collections.abc import Callable
from importlib import import_module
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any

from ..output import files
from .box_help import ABOUT, MANY, ONE, options_of
from .common import Json, Scheduler, Workers, given, named_values, output_option, replying

_SUFFIXES = (".csv", ".xlsx", ".json", ".nc", ".png", ".svg")


def command(name: str, *, many: bool = False, parallel: bool = True) -> Callable[..., None]:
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

    hints = options_of(name)
    hints |= {"workers": Workers, "scheduler": Scheduler} if parallel else {}
    hints |= {"output": Annotated[list[Path] | None, output_option(*_SUFFIXES)], "as_json": Json}
    parameters = [
        Parameter(key, Parameter.KEYWORD_ONLY, default=False if hint.__origin__ is bool else None, annotation=hint)
        for key, hint in hints.items()
    ]
    scenario = Parameter(first, Parameter.KEYWORD_ONLY, annotation=MANY if many else ONE)
    run.__signature__, run.__doc__ = Signature([scenario, *parameters]), ABOUT[name]  # type: ignore[attr-defined]
    return run
