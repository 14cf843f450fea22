"""A mechanism as the solver's network, and its rate constants under given conditions."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from ..formulas import numeric, syntax
from ..formulas.light import lit_rates
from ..model.errors import Problems, refuse
from ..model.mechanism import Mechanism
from ..model.reaction import HORIZON, Arrhenius, Expression, Photolysis, RateScope, equation
from ..model.sun import zenith_angle as zenith_angle
from ..model.types import Floats
from ..solver.arrays import SharedRates
from ..solver.problem import Network
from .courses import courses_of
from .cubic import MonotoneCubic

# How far below zero arithmetic can leave a rate constant: as a share of its largest value, and in ppm and minutes.
_ROUNDING, _NEGLIGIBLE = 1e-12, 1e-15
_MOST_FAULTS = 10


@lru_cache(maxsize=64)
def species_index(mechanism: Mechanism) -> Mapping[str, int]:
    return {name: i for i, name in enumerate(mechanism.species)}


@lru_cache(maxsize=64)
def network(mechanism: Mechanism) -> Network:
    """Species keep the mechanism's order. Fixed species are left out: they are part of the rate constants."""
    index, reactants, changes = species_index(mechanism), [], []
    for reaction in mechanism.reactions:
        # Plain loops are faster than comprehensions here, which counts for a large mechanism.
        net, own = {}, []
        for name, count in reaction.products.items():
            if name in index:
                net[index[name]] = float(count)
        for name in reaction.reactants:
            if name in index:
                own.append(index[name])
        for i in own if len(own) < 2 else dict.fromkeys(own):
            net[i] = net.get(i, 0.0) - own.count(i)
        reactants.append(tuple(own))
        changes.append(tuple(net.items() if all(net.values()) else (pair for pair in net.items() if pair[1])))
    return Network(len(index), tuple(reactants), tuple(changes))


def rate_constants(
    mechanism: Mechanism, temperature: Floats, water: Floats, zenith: Floats, given: Mapping[str, Floats] | None = None
) -> Floats:
    """The whole array that `shared_rates` stands for."""
    return shared_rates(mechanism, temperature, water, zenith, given)[...]


def shared_rates(
    mechanism: Mechanism,
    temperature: Floats,
    water: Floats,
    zenith: Floats,
    given: Mapping[str, Floats] | None = None,
    pressure: Floats | None = None,
    levels: Mapping[str, Floats] | None = None,
) -> SharedRates:
    """k[..., reaction] in ppm and minutes, for conditions of one shape, fixed reactants multiplied in.

    The rates `given` for photolysis sets and named rates replace those at the zenith angle, the `pressure` replaces the
    mechanism's, and the `levels` those of its fixed species. At another pressure a ppm is more molecules, so a rate
    constant gains the ratio of the pressures for each reactant after the first.
    """
    coldness, is_day = 1 / temperature - 1 / 300, np.less(zenith, HORIZON)
    fixed = {name: water if level is None else level for name, level in mechanism.fixed.items()} | dict(levels or {})
    ratio = None if pressure is None else pressure / mechanism.pressure
    gain = cache(lambda order: ratio ** (order - 1))
    by_scope: dict[RateScope, dict[str, Any]] = {}

    @cache
    def photolysis(law: Photolysis) -> Any:
        if given and law.name in given:
            return given[law.name]
        if not is_day.any():
            return np.zeros(np.shape(zenith))
        # At the horizon the cubic is zero only to within its rounding.
        return np.where(is_day, np.maximum(photolysis_curve(law)(np.minimum(zenith, HORIZON)), 0), 0)

    def light(scope: RateScope, name: str) -> Any:
        return photolysis(scope.photolysis[name]) * scope.minutes

    def expression(law: Expression) -> Any:
        scope, lit = law.scope, partial(light, law.scope)
        if scope not in by_scope:
            gases: Mapping[str, Any] = fixed
            if ratio is not None and not scope.by_volume:  # its ppm are those of the mechanism's own pressure
                gases = {name: level * ratio for name, level in ({"M": 1e6} | fixed).items()}
            named = {name: rate * scope.minutes for name, rate in (given or {}).items() if _is_named(scope, name)}
            pascals = mechanism.pressure if pressure is None else pressure
            by_scope[scope] = numeric.rate_names(scope, pascals, temperature, zenith, gases, lit, named)
        return numeric.evaluate(law.term, by_scope[scope], lit) * to_ppm(scope, law.order)

    @cache
    def to_ppm(scope: RateScope, order: int) -> Any:
        return scope.ppm(mechanism.pressure, temperature) ** (order - 1) / scope.minutes

    courses = courses_of(mechanism)
    out = np.empty((len(courses.distinct.reactions), *temperature.shape))
    for row, reaction in zip(out, courses.distinct.reactions, strict=True):
        if isinstance(law := reaction.rate, Arrhenius):
            np.multiply(_arrhenius(law, temperature, coldness), reaction.factor, out=row)
        else:
            np.multiply(expression(law) if isinstance(law, Expression) else photolysis(law), reaction.factor, out=row)
        for name in reaction.reactants:
            if name in fixed:
                row *= fixed[name]
        if ratio is not None and len(reaction.reactants) != 1:
            row *= gain(len(reaction.reactants))
    return SharedRates(np.ascontiguousarray(np.moveaxis(out, 0, -1)), courses.course_of, courses.multiples)


def _is_named(scope: RateScope, name: str) -> bool:
    return name in lit_rates(scope) and name not in scope.photolysis


@lru_cache(maxsize=64)
def require_following_pressure(mechanism: Mechanism) -> None:
    """A formula in mixing ratios that names P may already have done what `rate_constants` does, or a part of it."""
    for reaction in courses_of(mechanism).distinct.reactions:
        if not isinstance(law := reaction.rate, Expression) or law.scope.by_volume:
            continue
        if any("P" in syntax.names(term) for term in (law.term, *law.scope.definitions.values())):
            raise refuse(
                f"Mechanism {mechanism.id} is in mixing ratios and its formulas name P, so it is not clear how "
                "they follow another pressure.",
                "Set the mechanism's own 'pressure' instead, or write it in molecule/cm^3.",
            )


def checked(mechanism: Mechanism, table: SharedRates, circumstances: Callable[[tuple[int, ...]], str]) -> SharedRates:
    """A run's k[..., reaction], once all are finite and none is negative. `circumstances` words an index of it."""
    courses, problems = table.courses, Problems()
    if courses.min(initial=0) >= 0 and float(courses.max(initial=0)) * float(table.multiples.max(initial=1)) < np.inf:
        return table
    flat = courses.reshape(-1, courses.shape[-1])
    with np.errstate(over="ignore"):
        lowest, highest = (extreme(flat, axis=0)[table.course_of] * table.multiples for extreme in (np.min, np.max))
    is_sound = (highest < np.inf) & (lowest >= -_ROUNDING * np.maximum(highest, 0) - _NEGLIGIBLE)
    for column in np.flatnonzero(~is_sound)[:_MOST_FAULTS]:
        with np.errstate(over="ignore"):
            own = courses[..., table.course_of[column]] * table.multiples[column]
        least = -_ROUNDING * own.max(initial=0, where=np.isfinite(own)) - _NEGLIGIBLE
        index = tuple(np.argwhere(~(np.isfinite(own) & (own >= least)))[0].tolist())
        reaction, value = mechanism.reactions[column], own[index]
        fault = "negative" if value < 0 else "infinite" if value > 0 else "not a number"
        problems.add(
            reaction.place,
            f"The rate constant of reaction {reaction.label} ({equation(reaction)[:80]}) is {fault} "
            f"{circumstances(index)}.",
            "Correct its formula, or limit it to where it holds, as in max(..., 0).",
        )
    problems.raise_any()
    return replace(table, courses=np.maximum(courses, 0))


def _arrhenius(law: Arrhenius, temperature: Floats, coldness: Floats) -> Floats | float:
    k: Floats | float = law.k300
    if law.activation_temperature:
        k = k * np.exp(-law.activation_temperature * coldness)
    return k * (temperature / 300) ** law.exponent if law.exponent else k


@lru_cache(maxsize=512)
def photolysis_curve(law: Photolysis) -> MonotoneCubic:
    """A monotone cubic through the table, falling to zero at the horizon."""
    lit = law.zenith < HORIZON
    return MonotoneCubic.through(np.append(law.zenith[lit], HORIZON), np.append(law.rates[lit], 0.0))
