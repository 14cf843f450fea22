"""A chemical mechanism. Concentrations are in ppm, times in minutes, temperatures in kelvin."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .errors import NOWHERE, Place
from .mixture import Compounds, Mixture
from .types import Floats


@dataclass(frozen=True)
class Arrhenius:
    """k = k300 · exp(−activation_temperature · (1/T − 1/300)) · (T/300)^exponent"""

    k300: float
    activation_temperature: float = 0.0
    exponent: float = 0.0


@dataclass(frozen=True, eq=False)
class Photolysis:
    """A first-order rate tabulated against the solar zenith angle, in degrees."""

    zenith: Floats
    rates: Floats


RateLaw = Arrhenius | Photolysis


@dataclass(frozen=True)
class Reaction:
    """A reaction with mass-action kinetics. A reactant is listed once for each molecule that reacts.

    `factor` multiplies the rate. `loses` counts the atoms that go into products the mechanism leaves out.
    """

    label: str
    reactants: tuple[str, ...]
    products: Mapping[str, float]
    rate: RateLaw
    factor: float = 1.0
    loses: Mapping[str, float] = field(default_factory=dict)
    place: Place = NOWHERE


@dataclass(frozen=True, eq=False)
class Mechanism:
    """Species, reactions, and how real pollutants map to the species.

    `species` gives the atoms of each integrated species. `fixed` species are not integrated: each has a
    constant concentration, or None for the scenario's water vapour. `represents` maps a pollutant that is
    no species to the species that stand for it. `vocs` are the species that a scale lists.
    """

    id: str
    species: Mapping[str, Mapping[str, float]]
    reactions: tuple[Reaction, ...]
    ozone: str = "O3"
    vocs: tuple[str, ...] = ()
    fixed: Mapping[str, float | None] = field(default_factory=dict)
    represents: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    conserves: tuple[str, ...] = ()
    base_mixture: Mixture | None = None
    aloft_mixture: Mixture | None = None
    compounds: Compounds | None = None

    def carbons(self, species: str) -> float:
        return self.species[species].get("C", 0.0)

    @property
    def pollutants(self) -> list[str]:
        """Every name that a scenario or a mixture may use."""
        return [*self.species, *self.represents]
