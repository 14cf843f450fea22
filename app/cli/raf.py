"""ozref raf"""

from pathlib import Path
from typing import Annotated

from . import tables
from .common import Json, argument, given, output_option, replying
from .tables import Aliases, Scale, Unit

_SUFFIXES = (".csv", ".xlsx", ".json")
_TEST = "The composition of the exhaust to rate: a table of compounds and amounts, as FILE, FILE:SHEET or FILE:COLUMN."
_BASE = "The composition of the exhaust to compare it with, such as that of gasoline. It is given like TEST."


def command(
    test: Annotated[str, argument("TEST", _TEST)],
    base: Annotated[str, argument("BASE", _BASE)],
    scale: Scale = None,
    unit: Unit = None,
    aliases: Aliases = None,
    force_unit: tables.ForceUnit = False,
    layout: tables.Layout = None,
    samples: tables.Samples = None,
    amounts: tables.Amounts = None,
    flags: tables.Flags = None,
    fill: tables.Fill = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Compute the reactivity adjustment factor (RAF) of an exhaust.

    The factor is the ozone from a gram of the test exhaust, divided by the ozone from a gram of the base exhaust.
    Amounts without a unit are taken as masses. The options on how to read a table apply to both tables.

    \b
    Example:
      ozref raf exhaust.csv:M85 exhaust.csv:gasoline
    """
    from ..api.raf import raf
    from ..output import adjustment

    reading = given(force_unit=force_unit, layout=layout, samples=samples, amounts=amounts, flags=flags, fill=fill)
    with replying(as_json, output, _SUFFIXES, [test, base, scale, aliases]) as reply:
        result = raf(test, base, scale=scale, unit=unit, aliases=aliases, **reading)
        reply.present(result, adjustment)
