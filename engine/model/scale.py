"""Reactivity scales."""

from collections.abc import Mapping
from dataclasses import dataclass
from unicodedata import normalize

from . import units
from .errors import NOWHERE, Place, refuse

RELATIVE = "relative"
# Ozone per amount of a compound. Grams per gram and moles per mole are both plain numbers to pint, so the
# units of scales are told apart by name.
SCALE_UNITS = ("g/g", "mol/mol", "mol/molC", RELATIVE)


@dataclass(frozen=True)
class Entry:
    """One line of a scale. `covers` lists the CAS numbers of compounds that take its value, as members of a class."""

    name: str
    value: float
    cas: str | None = None
    formula: str | None = None
    molar_mass: float | None = None  # g/mol
    group: str | None = None
    also: tuple[str, ...] = ()
    covers: tuple[str, ...] = ()
    place: Place = NOWHERE


@dataclass(frozen=True, eq=False)
class Scale:
    """Reactivities by id, in one of `SCALE_UNITS`.

    `basis` says what they measure. A relative scale compares equal amounts of what `per` names, if that is known.
    """

    id: str
    title: str
    unit: str
    entries: Mapping[str, Entry]
    basis: str = ""
    per: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def amount(self) -> str:
        """The amount of a compound that a value is for: g, mol or molC."""
        return (self.per or "g") if self.unit == RELATIVE else self.unit.partition("/")[2]


def scale_unit(text: str) -> str:
    """One of `SCALE_UNITS`, from the ways in which people write them: `g O3/g VOC`, `mol O₃ per mol C`."""
    plain = normalize("NFKC", text).casefold().replace("−", "-").replace(" per ", "/").replace("ppm/ppm", "mol/mol")
    for word, short in (("o3", ""), ("ozone", ""), ("vocs", ""), ("voc", ""), ("grams", "g"), ("gram", "g")):
        plain = plain.replace(word, short)
    for word, short in (("moles", "mol"), ("mole", "mol"), ("carbon", "c"), ("gm", "g"), ("ppb", "mol")):
        plain = plain.replace(word, short)
    plain = "".join(filter(lambda letter: letter not in " _-·", plain))
    known = {unit.casefold(): unit for unit in SCALE_UNITS} | {
        unit.casefold().replace("/", "") + power: unit for unit in SCALE_UNITS[:-1] for power in ("", "1")
    }
    if plain not in known:
        shown = text[: units.MAX_UNIT_LENGTH]
        raise refuse(f"'{shown}' is not a unit of a scale.", f"Use {', '.join(SCALE_UNITS)}.", "dimensions")
    return known[plain]
