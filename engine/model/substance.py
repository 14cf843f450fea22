"""What the names in users' tables stand for."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["matched", "duplicate", "ambiguous", "unmatched", "not-voc"]


@dataclass(frozen=True)
class Substance:
    """A compound, or a class of them. Two with one `key` are the same: it is the CAS number where there is one."""

    key: str
    name: str
    molar_mass: float | None = None  # g/mol
    carbons: float | None = None
    group: str = "other"

    @property
    def identified(self) -> bool:
        """The key of what is only a line of some scale is in brackets."""
        return not self.key.startswith("(")

    def grams_per(self, basis: str) -> float | None:
        """The mass of one `g`, `mol` or `molC` of it, if that is known."""
        if basis == "g":
            return 1.0
        if basis == "mol":
            return self.molar_mass
        return self.molar_mass / self.carbons if self.molar_mass and self.carbons else None


@dataclass(frozen=True)
class Identity:
    """One substance, or several that were measured together. If `doubt` says why, they are only candidates."""

    members: tuple[Substance, ...] = ()
    doubt: str = ""

    @property
    def certain(self) -> bool:
        return bool(self.members) and not self.doubt

    @property
    def keys(self) -> frozenset[str]:
        return frozenset(member.key for member in self.members)

    @property
    def substance(self) -> Substance:
        """The members as one, in equal moles."""
        if len(self.members) == 1:
            return self.members[0]
        groups = {member.group for member in self.members}
        return Substance(
            key=" + ".join(sorted(self.keys)),
            name=" + ".join(member.name for member in self.members),
            molar_mass=_mean([member.molar_mass for member in self.members]),
            carbons=_mean([member.carbons for member in self.members]),
            group=groups.pop() if len(groups) == 1 else "other",
        )


@dataclass(frozen=True)
class Match:
    """What a scale makes of a name.

    `parts` are the keys of all that it measures, by which double counting is found. `reactivity` is in the
    scale's unit, from the `entries` with these ids.
    """

    status: Status
    substance: Substance | None = None
    parts: frozenset[str] = frozenset()
    reactivity: float | None = None
    entries: tuple[str, ...] = ()
    note: str = ""


def _mean(values: list[float | None]) -> float | None:
    return sum(filter(None, values)) / len(values) if all(values) else None
