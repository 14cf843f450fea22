"""Reactions that undo each other so fast that the rest of the chemistry is lost in the rounding of their rates."""

import math
from collections import Counter

import numpy as np

from ..model.scenario import Scenario
from ..simulation.box import rate_constants


def fast_cycles(scenario: Scenario, least: float) -> list[str]:
    """The labels of such reactions whose rate constants are all at least so large, in ppm and minutes.

    A constant is multiplied by the level of each reactant that is given at over 1 ppm. A fast reaction alone
    does no harm, for it leaves next to nothing to react.
    """
    with np.errstate(all="ignore"):
        constants, steps = rate_constants(scenario, scenario.times[[0, -1]]).max(axis=0), {}
    levels = {**scenario.initial, **{name: series.values.max() for name, series in scenario.held.items()}}
    most = max([1, *levels.values()]) ** 3  # spares a large mechanism the look at its slow reactions
    for i in np.flatnonzero(constants * most >= least):
        reaction = scenario.mechanism.reactions[i]
        if constants[i] * math.prod(max(1, levels.get(name, 0)) for name in reaction.reactants) < least:
            continue
        change = Counter(reaction.products)
        change.subtract(reaction.reactants)
        steps[reaction.label] = set(-change), set(+change)
    while True:  # what is left feeds, and is fed by, other fast reactions
        used, made = ({name for sides in steps.values() for name in sides[side]} for side in (0, 1))
        kept = {label: (lost, gained) for label, (lost, gained) in steps.items() if lost & made and gained & used}
        if len(kept) == len(steps):
            return list(steps)
        steps = kept
