"""Reactions that undo each other so fast that the rest of the chemistry is lost in the rounding of their rates."""

import math
from collections import Counter

import numpy as np

from ..model.reaction import Reaction
from ..model.scenario import Scenario
from ..simulation.box import rate_constants

# In ppm and minutes: what blurs a trace if one of its species is abundant, and what can swallow it in any case. The
# MCM has radicals that turn into each other at 6e7, and do no harm.
_FAST, _TOO_FAST = 3e5, 7e7


def blurs_traces(scenario: Scenario) -> bool:
    """Whether the difference between two lanes cannot be trusted."""
    if not (reactions := fast_cycles(scenario, _FAST)):
        return False
    mechanism = scenario.mechanism
    abundant = {mechanism.ozone, "NO", "NO2", *mechanism.vocs, *_given_levels(scenario), *scenario.emissions}
    return any(abundant.intersection(own.reactants) for own in reactions) or bool(fast_cycles(scenario, _TOO_FAST))


def blurred(scenario: Scenario, results: str) -> tuple[str, ...]:
    """A note on some results that are such differences, if it applies."""
    note = f"{results} may be inaccurate, because a very fast equilibrium can hide a trace in its rounding."
    return (note,) * blurs_traces(scenario)


def fast_cycles(scenario: Scenario, least: float) -> list[Reaction]:
    """Those whose rate constants are all at least so large, in ppm and minutes.

    A constant is multiplied by the level of each reactant that is given at over 1 ppm. A fast reaction alone does no
    harm, for it leaves next to nothing to react.
    """
    with np.errstate(all="ignore"):
        constants, steps = rate_constants(scenario, scenario.times[[0, -1]]).max(axis=0), {}
    reactions, levels = scenario.mechanism.reactions, _given_levels(scenario)
    most = max([1, *levels.values()]) ** 3  # spares a large mechanism the look at its slow reactions
    for i in np.flatnonzero(constants * most >= least).tolist():
        if constants[i] * math.prod(max(1, levels.get(name, 0)) for name in reactions[i].reactants) >= least:
            change = Counter(reactions[i].products)
            change.subtract(reactions[i].reactants)
            steps[i] = set(-change), set(+change)
    while True:  # what is left feeds, and is fed by, other fast reactions
        used, made = ({name for sides in steps.values() for name in sides[side]} for side in (0, 1))
        kept = {i: (lost, gained) for i, (lost, gained) in steps.items() if lost & made and gained & used}
        if len(kept) == len(steps):
            return [reactions[i] for i in steps]
        steps = kept


def _given_levels(scenario: Scenario) -> dict[str, float]:
    """The highest of each species, in ppm."""
    series = [(name, float(own.values.max())) for name, own in (*scenario.held.items(), *scenario.background.items())]
    return dict(sorted([*scenario.initial.items(), *scenario.aloft.items(), *series], key=lambda pair: pair[1]))
