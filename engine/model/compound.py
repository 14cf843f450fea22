"""A compound, and what a name or a scale makes of one."""

from dataclasses import dataclass, field
from typing import Literal

Status = Literal["matched", "duplicate", "ambiguous", "unmatched", "not-voc"]
# The last is of compounds from several of the others, measured together.
OXYGENATES = ("aldehydes", "ketones", "alcohols", "ethers", "esters", "acids", "mixed oxygenates")


@dataclass(frozen=True)
class Compound:
    """A compound, or a class of them. Two with one `id` are the same.

    The id is the CAS number. Where none is known it is in brackets, and names the list that the compound is from.
    `names` are those that it has beside its `name`.
    """

    id: str
    name: str
    molar_mass: float | None = None  # g/mol
    carbons: float | None = None
    group: str = "other"
    cas: str = ""
    inchikey: str = ""
    formula: str = ""
    names: tuple[str, ...] = ()
    smiles: str = field(default="", compare=False)  # only shown: one structure can be written in many ways

    @property
    def identified(self) -> bool:
        return not self.id.startswith("(")

    def grams_per(self, basis: str) -> float | None:
        """The mass of one `g`, `mol` or `molC` of it, if that is known."""
        if basis == "g":
            return 1.0
        if basis == "mol":
            return self.molar_mass
        return self.molar_mass / self.carbons if self.molar_mass and self.carbons else None


@dataclass(frozen=True)
class Identity:
    """One compound, or several that were measured together. If `doubt` says why, they are only candidates.

    A mixture of isomers that goes by a name of its own, such as xylene, has that name as `mixture`, and its `cas`.
    """

    members: tuple[Compound, ...] = ()
    doubt: str = ""
    mixture: str = ""
    cas: str = ""

    @property
    def certain(self) -> bool:
        return bool(self.members) and not self.doubt

    @property
    def keys(self) -> frozenset[str]:
        return frozenset(member.id for member in self.members)

    @property
    def compound(self) -> Compound:
        """The members as one, in equal moles."""
        if len(self.members) == 1:
            return self.members[0]
        groups = {member.group for member in self.members}
        mixed = OXYGENATES[-1] if groups <= set(OXYGENATES) else "other"
        return Compound(
            id=" + ".join(sorted(self.keys)),
            name=self.mixture or " + ".join(member.name for member in self.members),
            molar_mass=_mean([member.molar_mass for member in self.members]),
            carbons=_mean([member.carbons for member in self.members]),
            group=groups.pop() if len(groups) == 1 else mixed,
        )


@dataclass(frozen=True)
class Match:
    """What a scale makes of a name.

    `parts` are the ids of all that it measures, by which double counting is found. `reactivity` is in the
    scale's unit, from the `entries` with these ids.
    """

    status: Status
    compound: Compound | None = None
    parts: frozenset[str] = frozenset()
    reactivity: float | None = None
    entries: tuple[str, ...] = ()
    note: str = ""


def _mean(values: list[float | None]) -> float | None:
    return sum(filter(None, values)) / len(values) if all(values) else None
