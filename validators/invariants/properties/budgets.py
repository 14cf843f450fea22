"""Nothing comes from nothing."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ....engine.model.mechanism import Mechanism
from ....engine.model.types import Floats
from ....engine.simulation import box
from ....engine.simulation.box import Box, Runs
from ....engine.solver.problem import BACKGROUND, INITIAL, SOURCES, System
from ..trials import TIGHT, Trial, Violation, holds, require_close

_TRACER = "(tracer)"  # no spec can use such a name
_MOST_NEGATIVE = -1e-7  # ppm


@holds()
def inert_tracer(trial: Trial) -> None:
    """An inert species put in like the ROG ends the day where the closed form says."""
    scenario = replace(trial.scenario, mechanism=_with_ledger(trial.scenario.mechanism))
    prepared = Box.of(scenario, [{_TRACER: 1.0}])
    run = prepared.run(Runs.of(scenario, added=[[[1.0]]]), prepared.watch([_TRACER], scenario.times[-1:]), TIGHT)
    require_close("The tracer's final ppm", run.samples.item(), box.final_tracer(scenario), 1e-5)


@holds()
def atoms_conserved(trial: Trial) -> None:
    """Each atom that the mechanism conserves, with its declared losses, is only emitted and diluted."""
    trial.require_without(trial.scenario.exchanges)
    mechanism = _with_ledger(trial.scenario.mechanism)
    if not mechanism.conserves:
        raise Violation(f"Mechanism {mechanism.id} lists no atom under 'conserves'.")
    for atom in mechanism.conserves:
        if not any(own.get(atom) for own in trial.scenario.mechanism.species.values()):
            raise Violation(f"No species of {mechanism.id} is given any {atom}, so there is nothing to conserve.")
    prepared = Box.of(replace(trial.scenario, mechanism=mechanism))
    runs = Runs.of(prepared.scenario)
    levels = prepared.run(runs, prepared.watch(list(mechanism.species), prepared.system.times), TIGHT).samples[0, 0]
    inputs = prepared.system.inputs.mixed(prepared.weights(runs)[0, 0])
    for atom in mechanism.conserves:
        counts = np.array([atoms.get(atom, 0.0) for atoms in mechanism.species.values()])
        require_close(f"Total {atom} in ppm", levels @ counts, _unreacting(prepared.system, inputs @ counts), 1e-5)


@holds()
def non_negative(trial: Trial) -> None:
    """No concentration falls below zero by more than 0.1 ppt."""
    prepared, names = Box.of(trial.scenario), list(trial.scenario.mechanism.species)
    times = np.linspace(trial.scenario.times[0], trial.scenario.times[-1], 121)
    levels = prepared.run(Runs.of(trial.scenario), prepared.watch(names, times), TIGHT).samples[0, 0]
    when, which = np.unravel_index(levels.argmin(), levels.shape)
    if not levels.min() >= _MOST_NEGATIVE:
        raise Violation(f"{names[which]} is {levels.min():.3g} ppm at {times[when] / 60:.4g} h.")


@lru_cache(maxsize=8)
def _with_ledger(mechanism: Mechanism) -> Mechanism:
    """With an inert tracer, and a species that collects what the reactions lose of each conserved atom."""
    lost = {f"(lost {atom})": atom for atom in mechanism.conserves}
    return replace(
        mechanism,
        species={**mechanism.species, _TRACER: {}, **{name: {atom: 1.0} for name, atom in lost.items()}},
        reactions=tuple(
            replace(r, products={**r.products, **{name: r.loses.get(atom, 0.0) for name, atom in lost.items()}})
            for r in mechanism.reactions
        ),
    )


def _unreacting(system: System, inputs: Floats) -> list[float]:
    """The closed form, at each of the system's times, for something that is only put in and diluted."""
    levels = [inputs[INITIAL]]
    for segment, emitted in enumerate(inputs[SOURCES:] * np.diff(system.times)):
        before, after = system.volume[segment : segment + 2]
        if after >= before:
            levels.append((levels[-1] * before + emitted + (after - before) * inputs[BACKGROUND]) / after)
        else:
            levels.append(levels[-1] + emitted * np.log(after / before) / (after - before))
    return levels
