"""ozref ofp"""

from pathlib import Path
from typing import Annotated

from ..engine.model.errors import refuse
from . import tables
from .common import Json, argument, given, option, output_option, replying, switch
from .tables import Aliases, Scale, Unit

_SUFFIXES = (".csv", ".xlsx", ".json", ".html", ".png", ".svg")
_FILE = """The table of concentrations, emissions or fractions: a CSV or JSON file, a workbook, or a file of ICARTT,
    EBAS, AQS or UK-AIR. SHEET chooses a workbook's sheet, and COLUMN the column of amounts."""
_TEMPERATURE = """The temperature at which mixing ratios are converted to µg/m³, in K or with a unit, such as 20degC.
    Default: 298.15 K."""
_PRESSURE = """The pressure at which mixing ratios are converted to µg/m³, in atm or with a unit, such as 950hPa.
    Default: 1 atm."""
_BY = """Also give statistics of the samples by site, year, season, month, day, weekday or hour, or by the labels in the
    column of this title. Repeat the option to cross two of them."""
_NON_DETECTS = """What a value below the detection limit counts as: missing, zero, or half of the limit. Default:
    missing."""
_OXYGENATES = "Report aldehydes, ketones, alcohols, ethers, esters and acids as one group."
_RANKING = "Make the CSV file of `-o` a ranking, with a row for each compound instead of each sample."


def command(
    file: Annotated[str, argument("FILE[:SHEET][:COLUMN]", _FILE)],
    scale: Scale = None,
    unit: Unit = None,
    temperature: Annotated[str | None, option("T", _TEMPERATURE)] = None,
    pressure: Annotated[str | None, option("P", _PRESSURE)] = None,
    aliases: Aliases = None,
    by: Annotated[list[str] | None, option("WHAT", _BY)] = None,
    non_detects: Annotated[str | None, option("RULE", _NON_DETECTS)] = None,
    oxygenates: Annotated[bool, switch("--oxygenates", _OXYGENATES)] = False,
    ranking: Annotated[bool, switch("--ranking", _RANKING)] = False,
    force_unit: tables.ForceUnit = False,
    layout: tables.Layout = None,
    samples: tables.Samples = None,
    amounts: tables.Amounts = None,
    flags: tables.Flags = None,
    fill: tables.Fill = None,
    dates: tables.Dates = None,
    output: Annotated[list[Path] | None, output_option(*_SUFFIXES)] = None,
    as_json: Json = False,
) -> None:
    """Compute the ozone formation potential (OFP) of a table.

    The potential of a volatile organic compound (VOC) is its amount times its reactivity. This gives the total of each
    sample, ranks the compounds, and lists the names that it could not count.

    \b
    Example:
      ozref ofp air.csv --unit ppb -o air.html
    """
    from ..api.ofp import ofp
    from ..output import potential

    reading = given(
        force_unit=force_unit, layout=layout, samples=samples, amounts=amounts, flags=flags, fill=fill, dates=dates
    )
    with replying(as_json, output, _SUFFIXES, [file, scale, aliases]) as reply:
        if ranking and not any(path.suffix.lower() == ".csv" for path in output or ()):
            raise refuse("--ranking chooses what a CSV file holds, and none is written.", "Add -o FILE.csv.")
        result = ofp(
            file,
            **given(scale=scale, unit=unit, temperature=temperature, pressure=pressure, aliases=aliases),
            **given(by=by, non_detects=non_detects, oxygenates=oxygenates),
            **reading,
        )
        writers = potential.writers(result, ranking)
        reply.deliver(lambda: potential.document(result), lambda: potential.show(result), writers, of=result)
