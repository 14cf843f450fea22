"""ozref simulate"""

from typing import Annotated

import typer

from . import box_options as box
from .common import Json, Reference


def command(
    scenario: box.Scenario,
    nox: box.Nox = None,
    nox_input: box.NoxInput = None,
    rog_input: box.RogInput = None,
    mechanism: box.Mechanism = None,
    base_mixture: box.BaseMixture = None,
    threshold: box.Threshold = None,
    species: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Keep only these species. Repeat it, or use commas.")
    ] = None,
    rates: Annotated[bool, typer.Option("--rates", help="Add the reaction rates.")] = False,
    reference: Reference = False,
    rtol: box.Rtol = None,
    output: box.Output = None,
    as_json: Json = False,
) -> None:
    """Run one scenario through its day."""
    options = dict(locals())
    options["species"] = [name.strip() for names in species or () for name in names.split(",")]
    box.run("simulate", [options.pop("scenario")], **options)
