"""The amounts in a user's table."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from .errors import NOWHERE, Place, Problem
from .types import Floats

Times = NDArray[np.datetime64]


@dataclass(frozen=True)
class AmountUnit:
    """One of it is `factor` of the `basis` (g, mol or molC), in or for each one of `per`.

    `per` is "air" for a mixing ratio, "m³" for a concentration, and otherwise whatever follows the slash. Ozone is
    reported in the unit `ozone`, of which one is `ozone_grams` grams.
    """

    text: str
    basis: str
    factor: float
    per: str
    ozone: str
    ozone_grams: float

    def ratio(self, other: "AmountUnit | None") -> float:
        """How many of the other one of it is, or NaN if that depends on the compound or the air."""
        return self.factor / other.factor if other and (self.basis, self.per) == (other.basis, other.per) else np.nan

    @property
    def is_in_air(self) -> bool:
        return self.per in ("air", "m³")

    def means(self, other: "AmountUnit | None") -> bool:
        return abs(self.ratio(other) - 1) < 1e-9


@dataclass(frozen=True)
class StatedUnit:
    """A unit as the file gives it, and `where`. One from `free` text gives way to the user's.

    Free text that speaks of a unit and leaves a doubt gives no `text`, and `where` quotes it.
    """

    text: str = ""
    where: str = ""
    free: bool = False


@dataclass(frozen=True)
class Series:
    """One column of a wide table, or the rows of one name in a long one.

    `faults` are its cells that are not numbers, which matter only if it is used.
    """

    name: str
    cas: str = ""
    stated: StatedUnit = StatedUnit()
    place: Place = NOWHERE
    faults: tuple[Problem, ...] = ()

    @property
    def unit(self) -> str:
        return self.stated.text


@dataclass(frozen=True)
class TableAccount:
    """How a table was read. The argument of `ofp` that has an attribute's name overrides it.

    Attributes
    ----------
    layout : str
        How the table is arranged, such as "wide" or "long".
    samples : tuple of str
        The titles of the columns that tell samples apart.
    amounts : tuple of str
        The titles of the columns that hold amounts.
    flags : str
        What was done about quality flags, in words.
    fill : str
        Which numbers were taken to stand for no value, in words.
    dates : str
        How the dates were read, in words.
    unit : str
        The unit of the amounts.
    unit_from : str
        Where that unit was found.
    """

    layout: str = "wide"
    samples: tuple[str, ...] = ()
    amounts: tuple[str, ...] = ()
    flags: str = "none"
    fill: str = "none"
    dates: str = "none"
    unit: str = ""
    unit_from: str = ""


@dataclass(frozen=True, eq=False)
class Readings:
    """values[sample, series] is NaN where there is no number. `below` marks those under a detection limit.

    `limits` has the limit of each of those, in its series' unit, and is NaN wherever the file states none. `times` has
    each sample's time as the file writes it, or NaT. `labels` has, by title, the columns that say something of each
    sample, such as its site.

    `other_limits` has, by unit, the limits that the file gives with a unit of their own. In a table that `adds_up`,
    rows are parts of a whole, as the facilities of an inventory are, so no series repeats another. `remarks` are the
    titles and footnotes round a plain table, and what the header has under the title of its times.
    """

    file: str
    samples: tuple[str, ...]
    series: tuple[Series, ...]
    values: Floats
    below: NDArray[np.bool_]
    limits: Floats
    times: Times
    labels: Mapping[str, tuple[str, ...]]
    account: TableAccount
    notes: tuple[str, ...] = ()
    other_limits: Mapping[str, Floats] = field(default_factory=dict)
    adds_up: bool = False
    remarks: tuple[str, ...] = ()
