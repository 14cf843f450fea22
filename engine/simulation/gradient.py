"""The derivatives of one result of a box's runs, by the solver's backward pass."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..model.errors import SolverError
from ..model.holding import holds
from ..model.lumping import Lumping
from ..model.types import Floats
from ..solver.problem import INITIAL, SOURCES, Watch
from .box import Box, Method, Runs, failure
from .inputs import FIRST_ADDITION
from .own_reactions import reacting, traces_of

if TYPE_CHECKING:
    from ..solver.adjoint import Derivatives

_CHANGE = 1e-5  # in the logarithm of a field of the runs. Only the height is not linear, and no run is needed


class NoGradient(SolverError):
    """The backward pass gives no derivatives that can be trusted here. Differences between lanes still may."""


@dataclass(frozen=True, eq=False)
class Objective:
    """The peak that is watched or else, from samples[lane, time, species], a result[lane] and its derivatives for them.

    With `counted`[reaction, counter], the watched species are counters, which add up the change of the `net` species.
    """

    watch: Watch
    of_samples: Callable[[Floats], tuple[Floats, Floats]] | None = None
    counted: Floats | None = None
    net: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Gradient:
    """The result's `value` in each run, and its derivatives. Each array starts with the axes [group, lane].

    `inputs`[row, species] and `traces`[row, compound] are for the rows of a system's inputs, and `weights` and
    `factors` for what `Box.problem` gives.
    """

    box: Box
    runs: Runs
    compound_names: tuple[str, ...]
    value: Floats
    inputs: Floats
    traces: Floats
    weights: Floats
    factors: Floats

    @cached_property
    def species(self) -> Floats:
        """For each mmol/m² of a species that comes in with the ROG, as `Runs.added` does. NaN for a held species."""
        found, holding = (
            self._like_rog(self.inputs[..., : len(self.box.scenario.mechanism.species)]),
            self.box.system.holding,
        )
        found[..., [i for total in (holding.totals if holding else ()) for i in total]] = np.nan
        return found

    @cached_property
    def compounds(self) -> Floats:
        """Likewise, for each of the `compound_names`."""
        return self._like_rog(self.traces)

    @cached_property
    def added(self) -> Floats:
        """Likewise, for each of the box's additions."""
        runs, components = self.runs, len(self.box.system.inputs)
        self.box.problem(replace(runs, added=np.ones((1, 1, self.box.additions))))  # refuses those of held species
        found = self.weights[..., FIRST_ADDITION:components]
        if runs.rog_emitted is not None:
            found = found + self.weights[..., components + FIRST_ADDITION : 2 * components] * (
                runs.rog_emitted[..., None] - 1
            )
        return np.asarray(found / runs.height[..., None])

    @cached_property
    def rate_constants(self) -> Floats:
        """For the logarithm of each of the mechanism's rate constants."""
        own, given = self.factors[..., : len(self.box.scenario.mechanism.reactions)], self.runs.rate_factors
        return own if given is None else own * given

    @cached_property
    def held(self) -> Floats:
        """For the logarithm of each level under the scenario's `held`. NaN for a fixed gas of the mechanism."""
        scenario = self.box.scenario
        is_fixed = [bool(hold.fixed) for hold in holds(scenario.mechanism, scenario.held).values()]
        if not (holding := self.box.system.holding):
            return np.full((*self.value.shape, len(is_fixed)), np.nan)
        found = self.weights[..., -len(holding.levels) :][..., : len(is_fixed)]
        return np.where(is_fixed, np.nan, found if self.runs.held is None else found * self.runs.held)

    def by(self, field: str) -> Floats:
        """For the logarithm of a field of the runs that has no third axis. All but `deposition` must be set."""
        given = getattr(self.runs, field)
        if given is None and field != "deposition":
            raise ValueError(f"The runs must have their '{field}' set, if only to 1.")
        total = np.zeros(self.value.shape)
        for change in (_CHANGE, -_CHANGE):
            changed = np.exp(change) * (np.ones((1, 1)) if given is None else given)
            _, weights, factors = self.box.problem(replace(self.runs, **{field: changed}))
            total += np.einsum("...i,...i", self.weights, weights - self._problem[0]) / change / 2
            if factors is not None:
                total += np.einsum("...i,...i", self.factors, factors - self._problem[1]) / change / 2
        return total

    @cached_property
    def _problem(self) -> tuple[Floats, Floats | float]:
        _, weights, factors = self.box.problem(self.runs)
        return weights, 1.0 if factors is None else factors

    def _like_rog(self, by_row: Floats) -> Floats:
        scenario, runs = self.box.scenario.on(self.box.system.times), self.runs
        initial = by_row[:, :, INITIAL] * scenario.rog.initial / scenario.mixing_height[0]
        emitted = (scenario.rog.emitted / np.diff(scenario.times)) @ by_row[:, :, SOURCES:]
        if runs.rog_emitted is not None:
            emitted *= runs.rog_emitted[..., None]
        return np.asarray((initial + emitted) * scenario.molar_volume / runs.height[..., None])


def has_gradient(method: Method) -> bool:
    """The backward pass is that of the fast solver as it is, and would miss what a subclass changes in a run."""
    return method.solver == "lanes" and type(method).solve is Method.solve


def gradient_of(
    box: Box, runs: Runs, objective: Objective, method: Method, strict: bool = True, compounds: Lumping | None = None
) -> Gradient:
    """A group that fails raises a SolverError or, if not `strict`, gives NaN."""
    from ..solver.adjoint import Doubtful, differentiate

    scenario = box.scenario
    if not has_gradient(method):
        raise NoGradient("Only the fast solver has a backward pass.")
    counting = box if objective.counted is None else replace(box, system=box.system.counting(objective.counted))
    system, weights, factors = counting.problem(runs)
    names, traces = reacting(compounds) if compounds else (), None
    if compounds and names:
        counter = int(objective.watch.species[0]) if objective.net else -1
        traces = traces_of(scenario, system, compounds, counter, objective.net, runs.dilution is not None)
    diluting = np.broadcast_to(0.0 if runs.dilution is None else runs.dilution - 1, runs.shape)
    found: list[Derivatives | None] = []
    for group, own in enumerate(weights):
        arguments = None if factors is None else factors[group], objective.of_samples, traces, diluting[group]
        try:
            solution, derivatives = differentiate(system, own, objective.watch, method.accuracy_for(system), *arguments)
        except Doubtful as doubt:
            raise NoGradient(f"The backward pass cannot be used in scenario {scenario.id}: {doubt}.") from None
        if strict and derivatives is None:
            raise failure(scenario.id, list(scenario.mechanism.species), solution)
        found.append(derivatives)
    rows, reactions = system.inputs.shape[1], len(system.network.reactants)
    shapes = (), (rows, system.network.size), (rows, len(names)), weights.shape[2:], (reactions,)
    arrays = [np.full((*runs.shape, *shape), np.nan) for shape in shapes]
    for group, each in enumerate(found):
        parts = (each.result, each.inputs, each.traces, each.weights, each.factors) if each else ()
        for array, part in zip(arrays, parts, strict=False):
            array[group] = part
    return Gradient(box, runs, names, *arrays)
