"""Compounds, and mixtures of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Compound:
    """A real compound, or a lump of similar ones, and the model species that stand for one mole of it."""

    name: str
    formula: str
    carbons: float
    molar_mass: float  # g/mol
    species: Mapping[str, float]
    group: str = "other"
    cas: str | None = None


@dataclass(frozen=True, eq=False)
class Compounds:
    id: str
    members: Mapping[str, Compound]


@dataclass(frozen=True, eq=False)
class Mixture:
    """What one nominal mole of carbon of a mixture holds, in moles.

    `carbon` is the carbon really in it, which need not be 1: carter-1994 adds oxygenates on top of the
    measured hydrocarbons. `mass` is in grams, and known only where the compounds are.
    """

    id: str
    species: Mapping[str, float]
    carbon: float = 1.0
    mass: float | None = None
    compounds: Mapping[str, float] = field(default_factory=dict)
