"""Units, which are pint's. Carbon is a dimension of its own, so ppbC cannot be added to ppb.

To pint, mole ratios, mass ratios, shares and angles are all plain numbers. `convert` is pint's arithmetic, and
`reading` is for what a user wrote: it also tells those four apart.
"""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from . import unit_facts
from .constants import AIR_GRAMS
from .errors import refuse

# A run of digits can match in only one way, so a long one takes no longer than to read it.
MANTISSA = r"(?:\d++(?:\.\d*+)?|\.\d++)"
NUMBER = rf"[-+]?{MANTISSA}(?:[eEdD][-+]?\d++)?"
is_number = re.compile(NUMBER).fullmatch
_QUANTITY = re.compile(rf"\s*({NUMBER})\s*(.*)", re.DOTALL | re.ASCII)
_SUPERSCRIPTS = str.maketrans("⁻¹²³", "-123")
# pint evaluates the arithmetic in a unit, so only names, small powers and `1/` may reach it.
_POWER = r"(?:\^-?\d(?![\d.^]))?"
_UNIT = re.compile(rf"(?:(?:[^\W\d]\w*|%|°[CF]?|\)){_POWER}|1(?=\s*(?:/|$))|[*/( ])*+")
_PARTS_PER = ("ppm", "ppb", "ppt", "ppmC", "ppbC")
_SHARES = ("percent", "permille", "fraction")
MAX_UNIT_LENGTH = 80


@dataclass(frozen=True)
class Unit:
    """pint's names with their powers, in the order of the names."""

    powers: unit_facts.Powers

    def __mul__(self, other: "Unit") -> "Unit":
        mine, theirs = dict(self.powers), dict(other.powers)
        return _of_powers({name: mine.get(name, 0) + theirs.get(name, 0) for name in mine | theirs})

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: float) -> "Unit":
        return _of_powers({name: power * exponent for name, power in self.powers})

    def __str__(self) -> str:
        return unit_facts.formatted(self.powers, "")

    @property
    def dimensionality(self) -> Mapping[str, float]:
        """The power of any dimension, such as `[length]`."""
        return Counter(unit_facts.dimensions(self.powers))

    @property
    def dimensionless(self) -> bool:
        return not unit_facts.dimensions(self.powers)

    def is_compatible_with(self, other: "Unit") -> bool:
        return unit_facts.dimensions(self.powers) == unit_facts.dimensions(other.powers)


def _of_powers(powers: Mapping[str, float]) -> Unit:
    return Unit(tuple(sorted((name, float(power)) for name, power in powers.items() if power)))


def number(text: str) -> float:
    """A number that matches `NUMBER`, Fortran's D exponent included."""
    try:
        return float(text)
    except ValueError:
        return float(text.lower().replace("d", "e"))


def _spelled_for_pint(text: str) -> str:
    plain = re.sub("[⁻¹²³]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text.strip())
    plain = plain.replace("**", "^").replace("·", "*")
    plain = re.sub(r"\b([cdkmuµ]?m)([23])\b", r"\1^\2", plain)  # m2, cm3
    return re.sub(r"(?<=[^\W\d])-(?=[1-3]\b)", "^-", plain)  # mmol m-2 h-1


@cache
def unit(text: str) -> Unit:
    plain = _spelled_for_pint(text)
    fix = "Write units like ppb, ppbC, mmol/m^2/h or g/mol."
    if len(plain) > MAX_UNIT_LENGTH or not _UNIT.fullmatch(plain):
        raise refuse(f"'{text[:MAX_UNIT_LENGTH]}' is not a unit.", fix)
    if (powers := unit_facts.parsed(plain)) is None:
        raise refuse(f"'{text.strip()}' is not a known unit.", fix)
    return _of_powers(powers)


def unit_text(value: Unit) -> str:
    return unit_facts.formatted(value.powers, "~C").replace("**", "^") or "1"


def convert(values: Any, source: Unit | str, target: Unit | str) -> Any:
    """Numbers or arrays from one unit to another."""
    factor, offset = _conversion(source, target)
    return values if (factor, offset) == (1, 0) else values * factor + offset


@lru_cache(maxsize=1024)
def _conversion(source: Unit | str, target: Unit | str) -> tuple[float, float]:
    start, end = (unit(u) if isinstance(u, str) else u for u in (source, target))
    if found := unit_facts.conversion(start.powers, end.powers):
        return found[0], found[1]
    fix = f"Use a unit like {target if isinstance(target, str) else unit_text(end)}."
    if start.dimensionality["[carbon]"] != end.dimensionality["[carbon]"]:
        fix += " Carbon counts as a dimension: ppbC is not ppb."
    shown = (u if isinstance(u, str) else unit_text(u) for u in (source, target))
    raise refuse("The unit {} cannot be converted to {}.".format(*shown), fix, "dimensions")


@dataclass(frozen=True)
class _Ratio:
    """What pint loses of a unit: the powers of ppm and of angle in it, and what it divides by its like."""

    parts_per: float
    angle: float
    share: bool
    of: frozenset[str]  # "moles", "masses" or "other"

    @property
    def words(self) -> str:
        if self.angle:
            return "an angle"
        if "masses" in self.of:
            return "a ratio of masses"
        if self.parts_per or "moles" in self.of:
            return "a ratio of moles"
        return "a share" if self.share else "a plain number"


@lru_cache(maxsize=1024)
def _ratio(text: str) -> _Ratio:
    parts_per = angle = 0.0
    share, above, below = text.strip() in ("", "1"), set[str](), set[str]()
    for part, power, base, is_angle in unit_facts.parts(_spelled_for_pint(text)):
        dimensions = {name: n * abs(power) for name, n in base.items() if name != "[carbon]"}
        if part in _PARTS_PER:
            parts_per += power
            (above if power > 0 else below).add("moles parts")
        elif part in _SHARES:
            share = True
        elif is_angle:
            angle += power
        elif not base:  # such as pi or a steradian
            above.add("other")
            below.add("other")
        elif dimensions.keys() == {"[substance]"} or dimensions == {"[length]": 3}:  # gases mix by volume as by moles
            (above if power > 0 else below).add(f"moles {min(dimensions)}")
        else:
            (above if power > 0 else below).add("masses" if dimensions.keys() == {"[mass]"} else "other")
    return _Ratio(parts_per, angle, share, frozenset(kind.split()[0] for kind in above & below))


def _is_like(given: _Ratio, wanted: _Ratio, plain: bool) -> bool:
    """`plain` says that the units have no dimension."""
    if given.angle != wanted.angle or (plain and "other" in given.of):
        return False
    if "masses" in wanted.of:
        return not given.parts_per and "moles" not in given.of
    if wanted.parts_per or (plain and "moles" in wanted.of):
        if given.parts_per:
            return given.parts_per == (wanted.parts_per or 1)
        return given.share or "moles" in given.of
    return not given.parts_per and (plain or not given.share)


def reading(values: Any, written: str, target: str, molar_mass: float | None = None) -> Any:
    """As `convert`, for a unit that a user wrote: it must also be the kind of ratio that the target is.

    A share stands for a ratio of moles, as in 1.5 % of water. A ratio of masses becomes one of moles in air, if the
    `molar_mass` is given.
    """
    converted = convert(values, written, target)
    given, wanted = _ratio(written), _ratio(target)
    by_mass = "masses" in given.of and "masses" not in wanted.of
    if by_mass and molar_mass and not (given.parts_per or given.angle):
        return converted * AIR_GRAMS / molar_mass
    plain = unit(target).dimensionless
    if written == target or (not by_mass and _is_like(given, wanted, plain)):
        return converted
    fix = f"Use a unit like {'%' if target == '1' else target}."
    if not plain:
        raise refuse(f"The unit {written} cannot be converted to {target}.", fix, "dimensions")
    if by_mass and wanted.parts_per:
        fix += f" Multiply a ratio of masses by {AIR_GRAMS:.2f} g/mol, and divide it by the gas's molar mass."
    raise refuse(f"The unit {written or 1} is {given.words}, where {wanted.words} is meant.", fix, "dimensions")


@lru_cache(maxsize=4096)
def split_quantity(text: str) -> tuple[str, str]:
    """The digits and the unit of a text such as `11.76 mmolC/m^2`."""
    match = _QUANTITY.fullmatch(text)
    if not match or not math.isfinite(number(match[1])):
        raise refuse(f"'{text[:80]}' is not a finite number with a unit.", "Write it like '250 m'.")
    if clock := re.fullmatch(r"\s*(\d\d?):([0-5]\d)\s*h?", text):
        hours = f"{int(clock[1]) + int(clock[2]) / 60:g} h" if clock[2] in ("00", "15", "30", "45") else ""
        minutes = f"{60 * int(clock[1]) + int(clock[2])} min"
        raise refuse(f"'{text}' is a clock reading, not a quantity.", f"Write '{hours or minutes}'.", "dimensions")
    if re.match(r",\d", match[2]):
        raise refuse(f"'{text[:80]}' has a comma in its number.", "Use a decimal point, and no thousands separator.")
    return match[1], match[2].strip()


def quantity(value: str | float, target: str, default: str | None = None, molar_mass: float | None = None) -> float:
    """The `reading` of a quantity in `target` units. A bare number is in `default` units, if there are any."""
    digits, written = split_quantity(str(value))
    if not written and default is None:
        like, digits = "%" if target == "1" else target, digits[:40]
        fix = "Write ppb, ppm or % after it." if target == "ppm" else f"Write it like '{digits} {like}'."
        raise refuse(f"The number {digits} has no unit.", fix, "dimensions")
    if target == "K" and written in ("C", "F"):  # not coulombs or farads
        written = f"deg{written}"
    return float(reading(number(digits), written or default or "", target, molar_mass))


@lru_cache(maxsize=8192)
def half_last_digit(digits: str) -> float:
    """Half a unit in the last printed place: how far rounding can have moved the number."""
    mantissa, _, exponent = digits.lower().replace("d", "e").partition("e")
    power = int(max(-1e9, min(float(exponent or 0), 1e9)))  # int() refuses thousands of digits
    return float(f"0.5e{power - len(mantissa.partition('.')[2])}")
