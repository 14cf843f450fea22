"""What the commands on users' tables share."""

from pathlib import Path
from typing import Annotated

from .common import Texts, option, switch

_SCALE = """The reactivity scale: a bundled one such as saprc07/mir, which is the default; a name that `ozref fetch`
    lists; or a CSV or JSON file or a workbook. saprc07/mir has the maximum incremental reactivities (MIR) of SAPRC-07
    as ozref computes them, which are not the regulatory values."""
_UNIT = "The unit of the amounts whose unit the table does not state, such as ppb, ppbC, ug/m3, kg/h or wt%."
_ALIASES = """A table of two columns: a name in your table, and what it stands for. That is another name, a CAS number,
    several of these joined by +, or `ignore`."""
_FORCE_UNIT = "Use `--unit` for all amounts, even where the table states another unit."
_LAYOUT = """How the table is arranged: with a column for each compound (wide), a row for each measurement (long), a row
    for each compound (profiles) or a column for each hour (hours). Or the archive that it is from: icartt, ebas,
    nasa-ames, aqs or uk-air. Default: told from the file."""
_SAMPLES = """A column that tells samples apart, such as site or date. `none` makes a long table one sample. May be
    repeated. Default: told from the file."""
_AMOUNTS = "A column that holds the amounts. May be repeated. Default: told from the file."
_FLAGS = """What a quality flag in the table means: CODE=valid, CODE=invalid or CODE=non-detect. `ignore` disregards all
    columns of flags. May be repeated. Default: the usual flags are obeyed, and a value with any other flag counts, with
    a note."""
_FILL = """A number that stands for a missing value, such as 9999. `none` says that such numbers are real amounts, and
    makes `station` keep what looks like an instrument's fault. May be repeated. Codes such as -999 are missing without
    this option."""
_DATES = """How to read a date such as 01/07/2024: day-first or month-first. Default: the order that the table's dates
    show, if they do."""

Scale = Annotated[str | None, option("NAME|FILE", _SCALE)]
Unit = Annotated[str | None, option("UNIT", _UNIT)]
Aliases = Annotated[Path | None, option("FILE", _ALIASES)]
ForceUnit = Annotated[bool, switch("--force-unit", _FORCE_UNIT)]
Layout = Annotated[str | None, option("NAME", _LAYOUT)]
Samples = Annotated[Texts, option("COLUMN", _SAMPLES)]
Amounts = Annotated[Texts, option("COLUMN", _AMOUNTS)]
Flags = Annotated[Texts, option("RULE", _FLAGS)]
Fill = Annotated[Texts, option("NUMBER", _FILL)]
Dates = Annotated[str | None, option("ORDER", _DATES)]
