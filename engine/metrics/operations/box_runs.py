"""Operations that run box scenarios. Each gives a value for every scenario."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...compounds.lumping import species_of
from ...formulas.labels import Labelled, as_index, labelled
from ...formulas.signatures import operation
from ...model.errors import listing, refuse
from ...model.mechanism import Mechanism
from ...model.mixture import Mixture
from ...model.scenario import Scenario, Scenarios
from ...simulation import box
from ...simulation.box import Box, Runs
from .. import episodes, nox_levels, reactivity
from ..derivatives import derivatives
from ..ozone import Measure
from .engine import Engine
from .lookups import mechanism_of

DAILY = "mmol/m^2"


def each(engine: Engine, scenarios: Scenarios, run: Callable[..., Any], *inputs: Any, **labels: Any) -> Labelled:
    """run(scenario, *its row of each input) for every scenario."""
    rows = zip(scenarios.members.values(), *inputs, strict=True)
    return labelled(list(engine.workers.map(lambda row: run(*row), rows)), {"scenario": scenarios.members, **labels})


def by_scenario(value: Labelled, scenarios: Scenarios, *others: str) -> Any:
    """The rows of an input, in the scenarios' order. An input without that dimension holds for all."""
    names = list(scenarios.members)
    if "scenario" not in value.labels:
        value = labelled([value.values] * len(names), {"scenario": names, **value.labels})
    if missing := set(names) - set(value.index("scenario")):
        raise refuse(f"An input has no value for scenario {listing(sorted(missing))}.")
    if extra := set(value.labels) - {"scenario", *others}:
        raise refuse(f"An input should not vary by {listing(sorted(extra))}.")
    rows = value.at({"scenario": as_index(names)}).ending_in("scenario", *others).values
    if not (np.isfinite(rows) & (rows >= 0)).all():
        raise refuse("An amount put into a scenario is negative or missing.")
    return rows


@lru_cache(maxsize=64)
def under(scenario: Scenario, mechanism: Mechanism) -> Scenario:
    """The scenario with another mechanism: the same object each time, so that its box is prepared once."""
    return replace(scenario, mechanism=mechanism)


def nox_inputs(given: Labelled | None, scenarios: Scenarios) -> Any:
    """Each scenario's own, unless others are given."""
    return [s.nox.total for s in scenarios.members.values()] if given is None else by_scenario(given, scenarios)


@operation(DAILY)
def base_nox(_: Engine, scenarios: Scenarios) -> Labelled:
    """The NOx input that each scenario states."""
    return labelled(nox_inputs(None, scenarios), {"scenario": scenarios.members})


@operation("ppm*m^2/mmol")
def final_tracer(_: Engine, scenarios: Scenarios) -> Labelled:
    """The final concentration of an inert species put in on the ROG schedule, for each amount put in."""
    return labelled([box.final_tracer(s) for s in scenarios.members.values()], {"scenario": scenarios.members})


@operation("ppm*m^2/mmol", simulates=True, nox_input=DAILY)
def episode_tracer(engine: Engine, scenarios: Scenarios, nox_input: Labelled) -> Labelled:
    """As `final_tracer`, at the end of the day of peak ozone, or when its mixed layer starts to fall."""

    def run(scenario: Scenario, nox: float) -> Any:
        runs = Runs.of(scenario, nox=nox)
        ends = episodes.episode_ends(Box.of(scenario), runs, engine.method)
        return episodes.amount_left(scenario, runs, ends).item()

    return each(engine, scenarios, run, by_scenario(nox_input, scenarios))


@operation(DAILY, simulates=True, added=DAILY)
def nox_level(engine: Engine, scenarios: Scenarios, condition: str, added: Labelled | None = None) -> Labelled:
    """The NOx input at "mir", "moir" or "ebir". MIR is for the derivative, or for this much base mixture `added`."""
    name = nox_levels.check_condition(condition)
    if added is not None and name != "mir":
        raise refuse(f"The {name.upper()} level does not depend on an addition.", "Leave out 'added'.")

    def run(scenario: Scenario, amount: float) -> Any:
        return nox_levels.nox_levels(Box.of(scenario), Runs.of(scenario), name, engine.method, added=amount)[0]

    return each(engine, scenarios, run, by_scenario(labelled(0.0, {}) if added is None else added, scenarios))


@operation("ppm", simulates=True, nox_input=DAILY)
def ozone(engine: Engine, scenarios: Scenarios, nox_input: Labelled | None = None, measure: str = "peak") -> Labelled:
    """Peak ozone, or with the measure "8h" the highest 8-hour mean."""
    if (chosen := Measure(measure)).unit != "ppb":
        raise refuse(f"The measure '{measure}' is not a concentration.", 'Use "peak" or "8h", or ozone_integral.')
    return _measured(engine, scenarios, nox_input, chosen)


@operation("ppm*h", simulates=True, nox_input=DAILY, threshold="ppm")
def ozone_integral(
    engine: Engine, scenarios: Scenarios, nox_input: Labelled | None = None, threshold: Labelled | None = None
) -> Labelled:
    """The integral of ozone over the run, or of its excess over a threshold."""
    measure = measure_of("integrated" if threshold is None else "above", threshold)
    return _measured(engine, scenarios, nox_input, measure)


def measure_of(name: str, threshold: Labelled | None) -> Measure:
    if threshold is None:
        return Measure(name)
    if name != "above" or threshold.values.size != 1:
        raise refuse('A threshold is one number, and goes with the measure "above".')
    return Measure(name, threshold.item())


def _measured(engine: Engine, scenarios: Scenarios, nox_input: Labelled | None, measure: Measure) -> Labelled:
    def run(scenario: Scenario, nox: float) -> Any:
        return measure.run(Box.of(scenario), Runs.of(scenario, nox=nox), engine.method)[0, 0]

    return each(engine, scenarios, run, nox_inputs(nox_input, scenarios))


@operation("ppm", simulates=True, nox_input=DAILY, added=DAILY)
def ozone_change(
    engine: Engine, scenarios: Scenarios, nox_input: Labelled, added: Labelled, mixture: Mixture | None = None
) -> Labelled:
    """The rise in peak ozone when each species of `added`, or else a mixture, is added to the ROG input."""
    if mixture:
        if "species" in added.labels:
            raise refuse("The amount of a mixture should not vary by species.")
        added = labelled(added.values[None], {"species": [mixture.id], **added.labels})
    species = added.index("species").tolist()
    additions = [species_of(mixture)] if mixture else [{name: 1.0} for name in species]

    def run(scenario: Scenario, nox: float, amounts: Any) -> Any:
        runs = Runs.of(scenario, nox=nox)
        return reactivity.ozone_changes(Box.of(scenario, additions), runs, amounts[None], engine.method)[1][0]

    inputs = by_scenario(nox_input, scenarios), by_scenario(added, scenarios, "species")
    change = each(engine, scenarios, run, *inputs, species=species)
    return change.without("species") if mixture else change


@operation("mol/mol", simulates=True, nox_input=DAILY)
def ozone_derivative(engine: Engine, scenarios: Scenarios, nox_input: Labelled) -> Labelled:
    """The incremental reactivity of each VOC species, as the true derivative of peak ozone."""
    vocs = mechanism_of(scenarios).vocs

    def run(scenario: Scenario, nox: float) -> Any:
        additions = reactivity.voc_additions(scenario.mechanism)
        return derivatives(scenario, Runs.of(scenario, nox=nox), additions, engine.method).values[0]

    return each(engine, scenarios, run, by_scenario(nox_input, scenarios), species=vocs)


@operation("ppm*m^2/mmol", simulates=True, nox_input=DAILY)
def final_counters(
    engine: Engine, scenarios: Scenarios, nox_input: Labelled, counters: Mechanism, prefix: str
) -> Labelled:
    """As `final_tracer`, for the species of `counters` whose names start with `prefix`.

    Counter species react without changing any other. They are labelled without the prefix.
    """
    names = [name for name in counters.species if name.startswith(prefix)]
    if not names:
        raise refuse(f"No species of {counters.id} starts with '{prefix}'.")

    def run(scenario: Scenario, nox: float) -> Any:
        prepared = Box.of(under(scenario, counters), [dict.fromkeys(names, 1.0)])
        runs = Runs.of(scenario, nox=nox, added=[[[1.0]]])
        return prepared.run(runs, prepared.watch(names, scenario.times[-1:]), engine.method).samples[0, 0, 0]

    labels = [name.removeprefix(prefix) for name in names]
    return each(engine, scenarios, run, by_scenario(nox_input, scenarios), species=labels)
