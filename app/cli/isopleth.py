"""ozref isopleth"""

from typing import Annotated

import typer

from . import box_options as box
from .common import Json, Reference, Scheduler, Workers


def command(
    scenario: box.Scenario,
    points: Annotated[int | None, typer.Option(metavar="N", help="Points along each axis. [41]")] = None,
    rog_max: Annotated[str | None, typer.Option(metavar="X", help="The end of the ROG axis.")] = None,
    nox_max: Annotated[str | None, typer.Option(metavar="X", help="The end of the NOx axis.")] = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    reference: Reference = False,
    rtol: box.Rtol = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Map peak ozone over ROG and NOx."""
    options = dict(locals())
    box.run("isopleth", [options.pop("scenario")], progress=True, **options)
