"""ozref apportion"""

from typing import Annotated

import typer

from . import box_options as box
from .common import Json, Reference


def command(
    scenario: box.Scenario,
    indicator: Annotated[str | None, typer.Option(metavar="i1|i2", help="What tells the regime. [i2]")] = None,
    compare: Annotated[
        bool, typer.Option("--compare", help="Add OSAT-style weights, and zeroing out each source.")
    ] = False,
    nox: box.Nox = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    reference: Reference = False,
    rtol: box.Rtol = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Attribute a scenario's ozone to its sources."""
    options = dict(locals())
    box.run("apportion", [options.pop("scenario")], **options)
