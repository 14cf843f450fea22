"""The EKMA box: one well-mixed column whose top rises through the day (carter-1994, Methods)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import zip_longest
from typing import Any, Literal

import numpy as np

from ..model.errors import SolverError, listing
from ..model.holding import holds
from ..model.scenario import Scenario
from ..model.series import joined
from ..model.types import Floats
from ..solver.problem import Accuracy, Solution, Status, System, Watch
from . import exchange, rates, unstated
from .conditions import conditions as conditions
from .conditions import rate_constants as rate_constants
from .inert import final_tracer as final_tracer
from .inert import tracer as tracer
from .inputs import ALOFT_OZONE, AMBIENT, OTHER_EMISSIONS, with_additions, with_emissions_apart
from .inputs import FIRST_ADDITION as FIRST_ADDITION
from .inputs import NOX as NOX
from .inputs import ROG as ROG
from .inputs import Composition as Composition
from .inputs import species_vector as species_vector
from .prepared import clock as clock
from .prepared import prepare, prepared

_STEPS_A_SEGMENT = 50  # allowed on average, in a run whose series have very many points
_SHORT_STEP = 15.0  # minutes. Nearly all the error in a day's ozone is made by longer steps
_OF_DIFFERENCES = 5.0  # times the tolerance. Additions of stable compounds seldom need a step more for it
_AT_PEAK = 1000.0
_FINEST_DIFFERENCE, _FINEST_AT_PEAK = 1e-4, 1e-8  # tighter tolerances than these would chase rounding


@dataclass(frozen=True)
class Method:
    """Which solver to use, and its relative tolerance."""

    solver: Literal["lanes", "reference"] = "lanes"
    rtol: float = 1e-4

    @property
    def accuracy(self) -> Accuracy:
        # Below 0.1 ppb a species' error counts in absolute terms.
        return Accuracy(self.rtol, self.rtol * 1e-4)

    def accuracy_for(self, system: System) -> Accuracy:
        return replace(
            self.accuracy,
            max_steps=max(_STEPS_A_SEGMENT * (len(system.times) - 1), Accuracy.max_steps),
            short_step=_SHORT_STEP,
            of_differences=max(_OF_DIFFERENCES, _FINEST_DIFFERENCE / self.rtol),
            at_peak=min(_AT_PEAK, max(1.0, self.rtol / _FINEST_AT_PEAK)),
        )

    def solve(self, system: System, weights: Floats, watch: Watch, factors: Floats | None = None) -> Solution:
        accuracy = self.accuracy_for(system)
        if self.solver == "reference":
            from ..solver import reference

            return reference.solve(system, weights, watch, accuracy, factors)
        from ..solver import lanes

        return lanes.solve(system, weights, watch, accuracy, factors)


@dataclass(frozen=True, eq=False)
class Runs:
    """Variations of a scenario, as arrays that broadcast to [group, lane].

    `rog` and `nox` are the day's totals. `added` (mmol/m² of each addition) and `rate_factors` (by reaction)
    have a third axis. The rest are factors: `rog_emitted` and `nox_emitted` on the part of a total that is not
    there at the start, and `other_emissions` on those given by species.

    `held` has a third axis too, with a factor for each name under the scenario's `held`, and so has `held_added`, with
    the weight of each of the box's held additions. `dilution` and `deposition` are factors.
    """

    rog: Floats
    nox: Floats
    height: Floats
    aloft_ozone: Floats
    other_emissions: Floats
    rog_emitted: Floats | None = None
    nox_emitted: Floats | None = None
    added: Floats | None = None
    rate_factors: Floats | None = None
    held: Floats | None = None
    held_added: Floats | None = None
    dilution: Floats | None = None
    deposition: Floats | None = None

    @classmethod
    def of(cls, scenario: Scenario, **changes: Any) -> "Runs":
        """The scenario as it is, but for the changes."""
        factors = dict.fromkeys(("height", "aloft_ozone", "other_emissions"), 1.0)
        values = {"rog": scenario.rog.total, "nox": scenario.nox.total} | factors | changes
        return cls(**{name: np.array(value, float, ndmin=2) for name, value in values.items()})

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(array.shape[:2] for array in self._arrays().values()))

    def select(self, groups: Any) -> "Runs":
        """Some of the groups."""
        return replace(self, **{name: a[groups] for name, a in self._arrays().items() if len(a) > 1})

    def _arrays(self) -> dict[str, Any]:
        return {f.name: array for f in fields(self) if (array := getattr(self, f.name)) is not None}


@dataclass(frozen=True, eq=False)
class Box:
    """A scenario ready to run, with the compositions that can be added to its ROG input."""

    scenario: Scenario
    system: System

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        additions: Sequence[Composition] = (),
        held_additions: Sequence[exchange.HeldAddition] = (),
    ) -> "Box":
        """Each of the `held_additions` is a composition of held species or families, and its level in ppm."""
        with scenario.place.blamed():
            for _, series in held_additions:
                exchange.require_covering(scenario, "of an addition", series)
            fine, system = prepared(scenario)
            points = [series.times for _, series in held_additions if not series.is_constant]
            if points and len(times := joined(system.times, points)) > len(system.times):
                fine, system = prepare(scenario, times.tolist())
            if held_additions:
                system = replace(system, holding=exchange.holding(scenario, system.times, held_additions))
        if additions:
            system = replace(system, inputs=with_additions(fine, system.inputs, additions))
        return cls(scenario, system)

    @property
    def additions(self) -> int:
        return len(self.system.inputs) - FIRST_ADDITION

    def watch(self, species: Sequence[str] = (), times: Floats | None = None) -> Watch:
        """Record peak ozone, and these species at these times."""
        index = rates.species_index(mechanism := self.scenario.mechanism)
        indices = np.array([index[name] for name in species], np.int64)
        # Without ozone there is no peak, and only a run for other species means something.
        peaking = indices[0] if len(species) and not mechanism.has_ozone else index[mechanism.required_ozone]
        return Watch(int(peaking), indices, np.empty(0) if times is None else times)

    def weights(self, runs: Runs) -> Floats:
        if self.scenario.unstated:
            unstated.require_inputs(self.scenario, runs.rog, runs.nox)
        weights = np.zeros((*runs.shape, len(self.system.inputs)))
        # A layer deeper by some factor all day dilutes at the same rate, and spreads every input thinner.
        thinning = 1 / runs.height
        weights[..., AMBIENT] = 1
        weights[..., OTHER_EMISSIONS] = runs.other_emissions * thinning
        weights[..., ROG] = runs.rog * thinning
        weights[..., NOX] = runs.nox * thinning
        weights[..., ALOFT_OZONE] = runs.aloft_ozone
        if runs.added is not None:
            weights[..., FIRST_ADDITION:] = runs.added * thinning[..., None]
        return weights

    def run(self, runs: Runs, watch: Watch, method: Method, strict: bool = True) -> Solution:
        """A group that fails raises a SolverError or, if not `strict`, gives NaN."""
        system, weights, factors = self.problem(runs)
        solution = method.solve(system, weights, watch, factors)
        if strict and solution.status.any():
            raise failure(self.scenario.id, list(self.scenario.mechanism.species), solution)
        return solution

    def problem(self, runs: Runs) -> tuple[System, Floats, Floats | None]:
        """The runs in the solver's terms: a system, its components' weights, and the factors on its reactions."""
        system, weights = self.system, self.weights(runs)
        if runs.rog_emitted is not None or runs.nox_emitted is not None:
            more = np.zeros_like(weights)
            for part, factor in (
                ((ROG, *range(FIRST_ADDITION, more.shape[2])), runs.rog_emitted),
                ((NOX,), runs.nox_emitted),
            ):
                if factor is not None:
                    more[..., part] = weights[..., part] * (factor[..., None] - 1)
            system, weights = self._with_emissions_apart, np.concatenate([weights, more], axis=2)
        if system.holding or runs.held is not None or runs.held_added is not None:
            self._require_free_additions(weights)
            weights = np.concatenate([weights, self._held_weights(runs)], axis=2)
        if runs.dilution is not None and self.scenario.dilution:
            system = exchange.with_more_dilution(self.scenario, system)
        return system, weights, self._factors(runs, len(system.network.reactants))

    def _factors(self, runs: Runs, reactions: int) -> Floats | None:
        """On the mechanism's reactions, on those of `exchange.network`, and on any that dilute once more."""
        scenario, given = self.scenario, runs.rate_factors
        if reactions == len(scenario.mechanism.reactions):
            return None if given is None else np.broadcast_to(given, (*runs.shape, given.shape[-1]))
        if given is None and runs.dilution is None and runs.deposition is None and (runs.height == 1).all():
            return None
        parts = scenario.mechanism.reactions, scenario.deposition_velocities, scenario.deposition_rates
        factors = np.ones((*runs.shape, reactions))
        starts = np.cumsum([len(part) for part in (*parts, scenario.background)])
        chemistry, by_velocity, by_rate, entering, diluting = np.split(factors, starts, axis=2)
        deposition, dilution = (np.ones((1, 1)) if each is None else each for each in (runs.deposition, runs.dilution))
        chemistry[:] = 1 if given is None else given
        by_velocity[:], by_rate[:] = (deposition / runs.height)[..., None], deposition[..., None]
        entering[:], diluting[:] = dilution[..., None], dilution[..., None] - 1
        return factors

    def _require_free_additions(self, weights: Floats) -> None:
        """What is added of a held species would vanish, and so seem to do nothing."""
        inputs, names = self.system.inputs, list(self.scenario.mechanism.species)
        is_used = (inputs.components >= FIRST_ADDITION) & weights.any(axis=(0, 1)).take(inputs.components)
        put_in = np.bincount(inputs.species[is_used], minlength=len(names))
        totals = self.system.holding.totals if self.system.holding else ()
        if held := [names[i] for total in totals for i in total if put_in[i]]:
            message = f"The scenario holds {listing(held)}, so adding any to its inputs would change nothing."
            raise self.scenario.place.error(message, "Give it under 'initial' instead of 'held'.")

    def _held_weights(self, runs: Runs) -> Floats:
        names, holding = self.scenario.held, self.system.holding
        weights = np.zeros((*runs.shape, len(holding.levels) if holding else len(names)))
        weights[..., : len(names)] = 1 if runs.held is None else runs.held
        if runs.held_added is not None:
            if runs.held_added.shape[-1] != weights.shape[2] - len(names):
                raise ValueError("The runs do not have a weight for each of the box's held additions.")
            weights[..., len(names) :] = runs.held_added
        for i, hold in enumerate(holds(self.scenario.mechanism, names).values() if runs.held is not None else ()):
            if hold.fixed and (weights[..., i] != 1).any():
                message = f"{hold.fixed} is a fixed gas of the mechanism, so its level cannot differ between runs."
                raise self.scenario.place.error(message, "List it under the mechanism's 'species'.")
        return weights if holding else weights[..., :0]

    @cached_property
    def _with_emissions_apart(self) -> System:
        """The system with each component once more, without its initial and aloft parts."""
        return replace(self.system, inputs=with_emissions_apart(self.system.inputs))


def failure(name: str, species: Sequence[str], solution: Solution) -> SolverError:
    """The first failure in a solution, in words."""
    group = int(np.flatnonzero(solution.status)[0])
    cause = "it took too many steps" if solution.status[group] == Status.TOO_MANY_STEPS else "its steps vanished"
    return SolverError(
        f"The solver failed in scenario {name} at {clock(solution.reached[group])} "
        f"({solution.reached[group]:.6g} min), on species {species[solution.worst[group]]}: {cause}. "
        "Check the rate constants, yields and inputs of that species."
    )


def reaction_rates(scenario: Scenario, times: Floats, levels: Floats) -> Floats:
    """In ppm/min, [time, reaction], from levels[time, species]. Holding, dilution and deposition are no reactions."""
    table, reactants = rate_constants(scenario, times), rates.network(scenario.mechanism).reactants
    padded = np.hstack([levels, np.ones((len(levels), 1))])  # an absent reactant points at the ones
    for species in zip_longest(*reactants, fillvalue=-1):
        table *= padded.take(species, axis=1)
    return table
