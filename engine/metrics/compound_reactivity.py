"""How ozone responds to real compounds, whether model species or reactions of their own stand for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ..compounds.assigning import lumping_of
from ..compounds.lumping import unvalued
from ..model.errors import refuse
from ..model.lumping import Lumping
from ..model.mechanism import Mechanism
from ..model.scenario import Scenario
from ..model.types import Floats, Ints
from ..simulation.box import Box, Method, Runs
from ..simulation.probe import PROBE, probed
from .ozone import PEAK, Measure

T = TypeVar("T")
_LANES = 64  # in one run, the base case among them: more would not fit the processor's cache

# What a lane adds: the moles of model species, or the id of a compound with reactions of its own.
Addition = Mapping[str, float] | str


@dataclass(frozen=True, eq=False)
class Sums:
    """Weighted sums of a few parts each. A table of every sum by every part would be far too large for the MCM."""

    count: int
    sums: Ints
    parts: Ints
    weights: Floats

    @classmethod
    def of(cls, terms: Sequence[Mapping[T, float]], positions: Mapping[T, int]) -> "Sums":
        sums = np.repeat(np.arange(len(terms)), [len(own) for own in terms])
        parts = np.array([positions[part] for own in terms for part in own], np.int64)
        weights = np.array([weight for own in terms for weight in own.values()], float)
        counted = weights != 0
        return cls(len(terms), sums[counted], parts[counted], weights[counted])

    def over(self, values: Floats) -> Floats:
        """[group, sum] from values[group, part]."""
        return np.array([np.bincount(self.sums, own[self.parts] * self.weights, self.count) for own in values], float)


@dataclass(frozen=True, eq=False)
class CompoundParts:
    """The species and the sets of reactions that stand for some compounds, as `additions`.

    A derivative is linear in what is added, so each is run once, however many compounds it is a part of.
    """

    additions: tuple[Addition, ...]
    moles: Sums
    is_lacking: Sequence[bool]

    def summed(self, values: Floats) -> Floats:
        """[group, compound] from values[group, addition]. It is NaN for an `unvalued` compound, and a failed group."""
        has_failed = np.isnan(values).any(axis=1, keepdims=True)
        return np.where(np.logical_or(has_failed, self.is_lacking), np.nan, self.moles.over(values))


@lru_cache(maxsize=4)  # the same for each scenario, and for each piece of draws
def parts_of(mechanism: Mechanism, names: tuple[str, ...]) -> CompoundParts:
    compounds, lacking = lumping_of(mechanism), unvalued(mechanism, names)
    rows = [{} if name in lacking else _parts(compounds, name) for name in names]
    index = {part: i for i, part in enumerate(dict.fromkeys(part for row in rows for part in row))}
    additions = tuple(name if own else {name: 1.0} for name, own in index)
    return CompoundParts(additions, Sums.of(rows, index), [name in lacking for name in names])


def compound_changes(
    scenario: Scenario, runs: Runs, compounds: Lumping, names: Sequence[str], added: Floats, method: Method
) -> Floats:
    """The change in peak ozone[group, compound] for added[group, compound] mmol/m², one compound at a time."""
    for name, reason in unvalued(scenario.mechanism, names, compounds).items():
        raise refuse(f"There is no value for {name}: {reason}.")
    additions: list[Addition] = []
    for name in names:
        parts = _parts(compounds, name)
        if not any(own for _, own in parts):
            additions.append(compounds.members[name].species)
        elif list(parts.values()) == [1]:
            additions.append(next(iter(parts))[0])
        else:
            raise refuse(f"Several compounds stand for {name}, and only one can be added at a time.")
    return addition_changes(scenario, runs, compounds, additions, added, method, PEAK)


def _parts(compounds: Lumping, name: str) -> dict[tuple[str, bool], float]:
    """The moles of each (species, False) and each (compound with its own reactions, True) in a mole of one."""
    parts: dict[tuple[str, bool], float] = {}
    for other, moles in (compounds.members[name].like or {name: 1.0}).items():
        compound = compounds.members[other]
        own = {(other, True): 1.0} if compound.reactions else {(s, False): n for s, n in compound.species.items()}
        for part, count in own.items():
            parts[part] = parts.get(part, 0.0) + moles * count
    return parts


def addition_changes(
    scenario: Scenario,
    runs: Runs,
    compounds: Lumping | None,
    additions: Sequence[Addition],
    added: Floats,
    method: Method,
    measure: Measure,
    strict: bool = True,
) -> Floats:
    """The change in the measure[group, addition] for added[group, addition] mmol/m², one at a time."""
    probe = probed(scenario.mechanism, compounds) if compounds and any(isinstance(a, str) for a in additions) else None
    compositions = [a for a in additions if not isinstance(a, str)]
    if probe:
        box = Box.of(replace(scenario, mechanism=probe.mechanism), [*compositions, {PROBE: 1.0}])
    else:
        box = Box.of(scenario, compositions)
    positions = iter(range(len(compositions)))
    components = [len(compositions) if isinstance(a, str) else next(positions) for a in additions]
    changes = [np.empty((max(runs.shape[0], len(added)), 0))]
    for start in range(0, len(additions), _LANES - 1):
        batch = slice(start, start + _LANES - 1)
        amounts = np.zeros((len(added), len(additions[batch]) + 1, box.additions))
        amounts[:, np.arange(1, amounts.shape[1]), components[batch]] = added[:, batch]
        factors = runs.rate_factors
        if probe:
            own = [probe.factors[a] if isinstance(a, str) else probe.inert for a in additions[batch]]
            factors = _times(np.array([[probe.inert, *own]]), factors)
        ozone = measure.run(box, replace(runs, added=amounts, rate_factors=factors), method, strict)
        changes.append(ozone[:, 1:] - ozone[:, :1])
    return np.hstack(changes)


def _times(factors: Floats, of_mechanism: Floats | None) -> Floats:
    """The probe's factors, with those that the runs have on the mechanism's own reactions."""
    if of_mechanism is None:
        return factors
    padding = factors.shape[-1] - of_mechanism.shape[-1]
    return factors * np.pad(of_mechanism, [(0, 0), (0, 0), (0, padding)], constant_values=1)
