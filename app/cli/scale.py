"""ozref scale"""

from typing import Annotated

import typer

from . import box_options as box
from .common import Json, Reference, Scheduler, Workers


def command(
    scenarios: box.Scenarios,
    nox: box.Nox = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    measure: box.Measure = None,
    threshold: box.Threshold = None,
    by: Annotated[str | None, typer.Option(metavar="species|compound", help="What the scale lists. [species]")] = None,
    compounds: box.Compounds = None,
    per: Annotated[str | None, typer.Option(metavar="mole|carbon|gram", help="Its basis. [mole]")] = None,
    relative: Annotated[bool, typer.Option("--relative", help="Divide by the base mixture's reactivity.")] = False,
    reference: Reference = False,
    rtol: box.Rtol = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Compute a reactivity scale: the mean over some scenarios."""
    options = dict(locals())
    box.run("scale", options.pop("scenarios"), progress=True, **options)
