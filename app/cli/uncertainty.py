"""ozref uncertainty"""

from typing import Annotated

import typer

from . import box_options as box
from .common import Json, Reference, Scheduler, Workers


def command(
    scenarios: box.Scenarios,
    runs: Annotated[int | None, typer.Option(metavar="N", help="How many draws. [1000]")] = None,
    seed: Annotated[int | None, typer.Option(metavar="S", help="The random seed. [0]")] = None,
    spread: Annotated[
        list[str] | None,
        typer.Option(
            metavar="INPUT=X",
            help="A standard deviation, as rates=10%. [aloft-ozone=50%, mixing-height=20%, rog=30%, nox=30%]",
        ),
    ] = None,
    singly: Annotated[bool, typer.Option("--singly", help="Also vary each input alone.")] = False,
    compounds: box.Compounds = None,
    nox: box.Nox = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    measure: box.Measure = None,
    threshold: box.Threshold = None,
    reference: Reference = False,
    rtol: box.Rtol = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Put Monte Carlo error bars on reactivities, at MIR by default."""
    options = dict(locals())
    options["spreads"] = dict(item.partition("=")[::2] for item in options.pop("spread") or ()) or None
    box.run("uncertainty", options.pop("scenarios"), progress=True, **options)
