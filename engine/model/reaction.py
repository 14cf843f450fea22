"""Reactions and their rate laws. Concentrations are in ppm, times in minutes, temperatures in kelvin."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .constants import air_density
from .errors import NOWHERE, Place
from .formula import Term
from .types import Floats

HORIZON = 90.0  # degrees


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
    name: str = ""


@dataclass(frozen=True, eq=False)
class RateScope:
    """What a mechanism's rate formulas can name, and the units that they work in.

    Each of the `definitions` comes after those that it uses. The unit of time is `minutes` long. The unit of
    concentration is `concentration` ppm or, if `by_volume`, that many molecule/cm³.
    """

    definitions: Mapping[str, Term]
    photolysis: Mapping[str, Photolysis]
    minutes: float
    concentration: float
    by_volume: bool

    def ppm(self, pressure: float, temperature: Any) -> Any:
        """One ppm in the unit of concentration."""
        return (air_density(pressure, temperature) * 1e-6 if self.by_volume else 1) / self.concentration


@dataclass(frozen=True)
class Expression:
    """A formula for the rate constant of a reaction of this `order`, in the units of its scope."""

    term: Term
    order: int
    scope: RateScope


RateLaw = Arrhenius | Photolysis | Expression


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


def equation(reaction: Reaction, is_lit: bool = False) -> str:
    """`is_lit` says that a rate's formula depends on the sun."""
    left = " + ".join([*reaction.reactants, *["hv"] * (is_lit or isinstance(reaction.rate, Photolysis))])
    right = " + ".join(name if count == 1 else f"{count:g} {name}" for name, count in reaction.products.items())
    return f"{left} -> {right.replace('+ -', '- ')}".strip()
