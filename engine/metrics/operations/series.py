"""Operations that give what a run has at chosen times."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...formulas.labels import Labelled, labelled, matched
from ...formulas.light import lit_rates, rate_named
from ...formulas.signatures import operation
from ...model.axes import Axes, counts_from_start, split_heading
from ...model.constants import air_density
from ...model.errors import listing, refuse, suggest
from ...model.pollutants import WATER
from ...model.reaction import Expression
from ...model.scenario import Scenario, Scenarios
from ...model.types import Floats
from ...simulation.box import Box, Runs, clock, reaction_rates
from ...simulation.conditions import rate_constants
from ..ozone import PEAK
from .box_runs import DAILY, each, nox_inputs
from .engine import Engine
from .lookups import mechanism_of

Labels = str | tuple[str, ...] | None
_ROUNDING = 1e-9  # of the run's length, by which a converted time may miss its end


@operation("ppm", simulates=True, time="min", nox_input=DAILY)
def concentration(
    engine: Engine,
    scenarios: Scenarios,
    species: Labels = None,
    time: Labelled | None = None,
    nox_input: Labelled | None = None,
    *,
    axes: Axes | None = None,
) -> Labelled:
    """Species at clock times. Whichever of the two is left out is what the table's rows or columns name."""
    names = list(mechanism_of(scenarios).species)
    chosen = _chosen("species", species, names, axes)
    return _sampled(engine, scenarios, _times(scenarios, time, axes), nox_input, chosen, lambda _, __, levels: levels)


@operation("molecule/cm^3", simulates=True, time="min")
def number_density(
    engine: Engine,
    scenarios: Scenarios,
    species: Labels = None,
    time: Labelled | None = None,
    *,
    axes: Axes | None = None,
) -> Labelled:
    """As `concentration`, in each moment's air. `M` is that air, and `H2O` its water, unless they are species."""
    own = mechanism_of(scenarios).species
    gases = [gas for gas in ("M", WATER) if gas not in own]
    chosen = _chosen("species", species, [*own, *gases], axes)
    needed = {
        "temperature",
        *(["water"] if WATER in gases and chosen.values.max() == len(own) + len(gases) - 1 else []),
    }

    def molecules(scenario: Scenario, times: Floats, levels: Floats) -> Floats:
        if lacking := sorted(needed & scenario.unstated):
            raise scenario.place.error(f"Molecules in a cm³ need the scenario's '{lacking[0]}'.", "State it.")
        ppm = {"M": np.full(len(times), 1e6), WATER: scenario.water_at(times)}
        air = air_density(scenario.pressure_at(times), scenario.temperature_at(times))
        return np.asarray(np.column_stack([levels, *(ppm[gas] for gas in gases)]) * 1e-6 * air[:, None])

    return _sampled(engine, scenarios, _times(scenarios, time, axes), None, chosen, molecules)


@operation("1/min", simulates=True, time="min")
def photolysis_rate(
    engine: Engine,
    scenarios: Scenarios,
    rate: Labels = None,
    time: Labelled | None = None,
    *,
    axes: Axes | None = None,
) -> Labelled:
    """As `concentration`, for photolysis sets and the named rates that follow the sun, in the scenario's light."""
    mechanism = mechanism_of(scenarios)
    scopes = {own.rate.scope for own in mechanism.reactions if isinstance(own.rate, Expression)}
    if not (names := [*mechanism.photolysis_sets, *sorted({name for scope in scopes for name in lit_rates(scope)})]):
        raise refuse("The mechanism has no photolysis set, and no named rate that follows the sun.")

    def constants(scenario: Scenario, times: Floats, _: Floats) -> Floats:
        own = scenario.mechanism
        probes = tuple(rate_named(own, name).reactions[0] for name in names)
        probed = replace(scenario, mechanism=replace(own, reactions=(*own.reactions, *probes)))
        return rate_constants(probed, times)[:, len(own.reactions) :]

    chosen = _chosen("rate", rate, names, axes)
    return _sampled(engine, scenarios, _times(scenarios, time, axes), None, chosen, constants)


@operation("ppm/min", simulates=True, time="min", nox_input=DAILY)
def reaction_rate(
    engine: Engine,
    scenarios: Scenarios,
    reaction: Labels = None,
    time: Labelled | None = None,
    nox_input: Labelled | None = None,
    *,
    axes: Axes | None = None,
) -> Labelled:
    """As `concentration`, for the rates of reactions by their labels."""
    labels = [own.label for own in mechanism_of(scenarios).reactions]
    chosen = _chosen("reaction", reaction, labels, axes)
    return _sampled(engine, scenarios, _times(scenarios, time, axes), nox_input, chosen, reaction_rates)


@operation("min", simulates=True, nox_input=DAILY)
def peak_time(engine: Engine, scenarios: Scenarios, nox_input: Labelled | None = None) -> Labelled:
    """The clock time of peak ozone, to two minutes."""

    def run(scenario: Scenario, nox: float) -> float:
        series = PEAK.series(Box.of(scenario), Runs.of(scenario, nox=nox), engine.method)
        return float(PEAK.moments(*series).item())

    return each(engine, scenarios, run, nox_inputs(nox_input, scenarios))


def _chosen(what: str, given: Labels, known: Sequence[str], axes: Axes | None) -> Labelled:
    """The positions of some labels among the known ones."""
    positions = {name: i for i, name in enumerate(known)}
    if given is None:
        timed = axes.times() if axes else None
        for dimension, labels in axes.labels.items() if axes else ():
            names = {label: split_heading(label)[0].removeprefix(f"{what} ") for label in labels}
            found = {label: positions[name] for label, name in names.items() if name in positions}
            if found and not (timed and timed[0] == dimension):
                return labelled(list(found.values()), {dimension: found})
        raise refuse(f"No row or column is named after a {what}.", f'Name one, as in {what}="{known[0]}".')
    for name in [given] if isinstance(given, str) else given:
        if name not in positions:
            raise refuse(f"The mechanism has no {what} '{name}'.", suggest(name, known), "reference")
    if isinstance(given, str):
        return labelled(positions[given], {})
    return labelled([positions[name] for name in given], {what: given})


def _times(scenarios: Scenarios, given: Labelled | None, axes: Axes | None) -> Labelled:
    """Clock times in minutes, with the scenarios along the first dimension."""
    starts = labelled([s.times[0] for s in scenarios.members.values()], {"scenario": scenarios.members})
    if given is None:
        if not (timed := axes.times() if axes else None):
            raise refuse(
                "Neither the rows nor the columns are times.",
                "Head the first column like 'time (h)', or label the rows like 14:30 or 30 min, or give a 'time'.",
            )
        given = labelled(list(timed[1].values()), {timed[0]: timed[1]})
        given = matched(np.add, given, starts) if counts_from_start(timed[0]) else given
    if "scenario" in given.dims:
        if missing := scenarios.members.keys() - set(given.labels["scenario"]):
            raise refuse(f"There is no time for scenario {listing(sorted(missing))}.")
        given = given.at(starts.labels)
    return matched(lambda start, time: time + 0 * start, starts, given)


def _sampled(
    engine: Engine,
    scenarios: Scenarios,
    times: Labelled,
    nox_input: Labelled | None,
    chosen: Labelled,
    of_levels: Callable[[Scenario, Floats, Floats], Floats],
) -> Labelled:
    """`of_levels` gives [time, item] from a scenario, some times and the levels[time, species] at them."""
    if shared := set(times.dims) & set(chosen.dims):
        raise refuse(f"The times vary by '{shared.pop()}' too.", "Rename that dimension.")

    def run(scenario: Scenario, nox: float, own: Floats) -> Floats:
        distinct, places = np.unique(_within(scenario, own.ravel()), return_inverse=True)
        box = Box.of(scenario)
        watch = box.watch(list(scenario.mechanism.species), distinct)
        levels = box.run(Runs.of(scenario, nox=nox), watch, engine.method).samples[0, 0]
        values = of_levels(scenario, distinct, levels)[places][:, chosen.values]
        return values.reshape(own.shape + chosen.values.shape)

    labels = {name: index for name, index in {**times.labels, **chosen.labels}.items() if name != "scenario"}
    return each(engine, scenarios, run, nox_inputs(nox_input, scenarios), times.values, **labels)


def _within(scenario: Scenario, times: Floats) -> Floats:
    start, end = scenario.times[[0, -1]]
    slack = _ROUNDING * (end - start)
    if outside := [time for time in times if not start - slack <= time <= end + slack]:
        raise refuse(
            f"The time {outside[0]:g} min is outside {scenario.id}, which runs from {clock(start)} to {clock(end)}.",
            "Times are on the clock. For times since the start, head the column like 'elapsed (min)'.",
        )
    return np.clip(times, start, end)
