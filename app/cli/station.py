"""ozref station"""

import sys
from pathlib import Path
from typing import Annotated

from ..output.destinations import check_new_folder
from ..output.text import plain, say
from . import tables
from .common import Json, Scheduler, Texts, Workers, argument, given, named_values, option, replying, switch

_SUFFIXES = (".html", ".csv", ".xlsx", ".nc", ".json", ".png", ".svg")
_TABLE = """The measurements, in any form that `ozref ofp` reads. The table needs times, at least one VOC, ozone and
    NOx. It may have other gases and weather."""
_AT = "The station's latitude and longitude, in degrees north and east. It is needed unless the table states them."
_UTC_OFFSET = """The table's clock minus UTC, in hours, such as 8 or -5. For a table in summer time, give the summer
    offset. It is needed unless the table states its time zone."""
_MECHANISM = """The mechanism to run: a name that `ozref fetch` lists, such as cb6r5, a bundled id, or a spec. Default:
    carter-1994/mechanism, which is Carbon Bond IV."""
_UNIT = """A unit that the table does not state. `ppb` alone is for the VOCs that have none, and `gases=ug/m3` for the
    inorganic gases and methane that have none. `CO=mg/m3` is for that column, whatever its header says. May be
    repeated."""
_HOLD_OZONE = "Hold ozone at the measured levels, or let the model compute it. Default: hold it."
_BY = """Give an RIR for each compound and each chemical group (compound), or only for each group (group), which is much
    quicker. NOx, CO and all VOC get one either way. Default: compound."""
_CUT = "Compute each RIR from a finite cut of this size, such as 20%. Default: the RIRs are derivatives."
_ASSUME = """A value for something that the table lacks, such as light=0.7. May be repeated. NAME is a gas,
    temperature, pressure, humidity, light (a factor on clear-sky photolysis), dilution (the rate of exchange of the
    air), spin-up (the days run before the one that counts), n2o5-loss (on particles) or mass-at (the temperature that
    µg/m³ refer to). With `--free-ozone` it may be deposition (of ozone) or mixing-height. Default: CH4=1900ppb,
    H2=550ppb, CO=100ppb, temperature=25degC, pressure=1atm, humidity=50%, light=1, dilution=1/day, spin-up=2days,
    n2o5-loss=6.0e-4/s, mass-at=25degC, deposition=0.4cm/s, mixing-height=1000m."""
_SITE = "The site to use. It is needed if the table has several."
_STAMPS = """Whether a time in the table is the start, the middle or the end of its sample. Default: the start, or the
    end if the column's title says so or the hours run to 24."""
_NON_DETECTS = """What a value below the detection limit counts as: half of the limit, zero or missing. Default: half,
    which gives zero where no limit is stated."""
_OUTPUT = f"""Write the result to this file. The extension chooses its form: {", ".join(_SUFFIXES)}.
    A name without an extension makes a new folder, with the mean day as a scenario and its VOCs as a mixture. May be
    repeated."""


def command(
    table: Annotated[str, argument("TABLE", _TABLE)],
    at: Annotated[str | None, option("LAT,LON", _AT)] = None,
    utc_offset: Annotated[float | None, option("HOURS", _UTC_OFFSET)] = None,
    mechanism: Annotated[str | None, option("MECHANISM", _MECHANISM)] = None,
    unit: Annotated[Texts, option("[NAME=]UNIT", _UNIT)] = None,
    hold_ozone: Annotated[bool, switch("--hold-ozone/--free-ozone", _HOLD_OZONE)] = True,
    by: Annotated[str | None, option("compound|group", _BY)] = None,
    cut: Annotated[str | None, option("SHARE", _CUT)] = None,
    assume: Annotated[Texts, option("NAME=VALUE", _ASSUME)] = None,
    site: Annotated[str | None, option("NAME", _SITE)] = None,
    stamps: Annotated[str | None, option("start|middle|end", _STAMPS)] = None,
    aliases: tables.Aliases = None,
    non_detects: Annotated[str | None, option("RULE", _NON_DETECTS)] = None,
    layout: tables.Layout = None,
    samples: tables.Samples = None,
    amounts: tables.Amounts = None,
    flags: tables.Flags = None,
    fill: tables.Fill = None,
    dates: tables.Dates = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output: Annotated[list[Path] | None, option("PATH", _OUTPUT, "--output", "-o")] = None,
    as_json: Json = False,
) -> None:
    """Find ozone production, and what limits it, at a station.

    This runs a box model in which the measured gases are held at their measured levels. It gives the net production of
    ozone in ppb/h, and says whether NOx or volatile organic compounds (VOC) limit it. It also gives each precursor's
    relative incremental reactivity (RIR): the percentage of daylight net production that is lost for each percent of a
    cut.

    \b
    Example:
      ozref station site.csv --at 32.1,118.8 --utc-offset 8 --unit ppb -o site.html
    """
    from ..api.station import station
    from ..output.station import report

    folders = list(dict.fromkeys(path for path in output or () if not path.suffix))
    with replying(as_json, [path for path in output or () if path.suffix], _SUFFIXES, [table, aliases]) as reply:
        for folder in folders:
            check_new_folder(folder)
        result = station(
            table,
            hold_ozone=hold_ozone,
            assume=named_values("--assume", assume),
            progress=True,
            **given(at=at, utc_offset=utc_offset, mechanism=mechanism, unit=unit, by=by, cut=cut, site=site),
            **given(stamps=stamps, aliases=aliases, non_detects=non_detects, workers=workers, scheduler=scheduler),
            **given(layout=layout, samples=samples, amounts=amounts, flags=flags, fill=fill, dates=dates),
        )
        for note in result.notes:
            if note.startswith("Warning"):
                print(plain(note.replace("Warning", "warning", 1)), file=sys.stderr)
        for folder in folders:
            result.save(folder)
        reply.present(result, report)
        say(*(f"Wrote {folder}" for folder in folders if not as_json))
