"""What a scenario holds, dilutes and deposits, in the solver's terms; and the segments that its series need."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..model.constants import air_density
from ..model.errors import refuse
from ..model.holding import holds, stand_in
from ..model.mechanism import Mechanism
from ..model.scenario import Scenario
from ..model.series import MAX_POINTS, TimeSeries, joined, segment_ends
from ..model.types import Floats
from ..solver.arrays import SharedRates
from ..solver.problem import Holding, Network, System
from . import rates
from .courses import courses_of

HeldAddition = tuple[Mapping[str, float], TimeSeries]

_NODES = 61  # of the rate constants in each interval: one a minute, for hourly data
_NODE_STEP = 4.0  # minutes at most, in a run with series, which may have many more intervals
_HEIGHT_RATIO = 1.5  # within a segment, so that a cubic follows a velocity over the height
_MAX_TABLE = 2.5e8  # values of the rate constants' courses: 2 GB


def segmented(scenario: Scenario, more: Sequence[float] = ()) -> tuple[Scenario, Floats]:
    """The scenario with an interval between any two points of its series, and its rates' times[interval, node]."""
    times, nodes = scenario.times, _NODES
    changing = {key: series for key, series in scenario.series.items() if not series.is_constant}
    for key, series in changing.items():
        require_covering(scenario, key, series)
    if cuts := [*(series.times for series in changing.values()), *[np.array(more)] * bool(more), *_by_height(scenario)]:
        times = joined(times, cuts)
        # All intervals get as many nodes as the longest.
        times = joined(times, [], max(3 * _NODE_STEP, 2 * float(np.median(np.diff(times)))))
        nodes = max(4, math.ceil(np.diff(times).max() / _NODE_STEP - 1e-9) + 1)
        courses = len(courses_of(scenario.mechanism).distinct.reactions)
        if len(times) > 2 * MAX_POINTS or len(times) * nodes * courses > _MAX_TABLE:
            raise refuse(
                f"The series cut the run into {len(times) - 1:,} pieces, which is too many for this mechanism.",
                "Average them to common times, or shorten the run.",
            )
    return scenario.on(times), np.linspace(times[:-1], times[1:], nodes, axis=1)


def require_covering(scenario: Scenario, key: str, series: TimeSeries) -> None:
    if not series.covers(scenario.times[0], scenario.times[-1]):
        raise refuse(f"The series '{key}' does not cover the run.", "Add points, or shorten the run.")


def _by_height(scenario: Scenario) -> list[Floats]:
    cuts, times, height = [], scenario.times, scenario.mixing_height
    for i in np.flatnonzero(np.diff(height)) if scenario.deposition_velocities else ():
        pieces = math.ceil(abs(math.log(height[i + 1] / height[i], _HEIGHT_RATIO)))
        shares = (np.geomspace(height[i], height[i + 1], pieces + 1) - height[i]) / (height[i + 1] - height[i])
        cuts.append(times[i] + shares * (times[i + 1] - times[i]))
    return cuts


def dilution(scenario: Scenario, times: Floats) -> Floats | None:
    """The rate[segment, end]. In a constant volume, air that gets denser lowers every mixing ratio too."""
    if not (scenario.dilution or scenario.constant_volume):
        return None
    ends = segment_ends(times)
    rate = (scenario.dilution or TimeSeries.constant(0.0)).at(*ends)
    if scenario.constant_volume:
        density = np.log(air_density(scenario.pressure_at(*ends), scenario.temperature_at(*ends)))
        if (abs(density[1:, 0] - density[:-1, 1]) > 1e-9).any():
            message = "With 'constant_volume', the temperature and the pressure cannot jump."
            raise refuse(message, "Give them without 'steps', as lines that may be steep.")
        rate = rate + np.diff(density) / np.diff(ends[0])
    return rate


def network(scenario: Scenario) -> Network:
    """The mechanism's reactions, then deposition by velocities and by rates, then the background's inflow."""
    deposited = (*scenario.deposition_velocities, *scenario.deposition_rates)
    if not (deposited or scenario.background):
        return rates.network(scenario.mechanism)
    return _network(scenario.mechanism, deposited, tuple(scenario.background))


@lru_cache(maxsize=32)
def _network(mechanism: Mechanism, deposited: tuple[str, ...], entering: tuple[str, ...]) -> Network:
    chemistry, index = rates.network(mechanism), rates.species_index(mechanism)
    reactants, changes, first = list(chemistry.reactants), list(chemistry.changes), dict[str, str]()
    for name in deposited:
        own = stand_in(mechanism, name)
        for species in own:
            if first.setdefault(species, name) != name:
                raise refuse(f"{species} is deposited twice, as {first[species]} and as {name}.", "Keep one.")
        reactants.append(tuple(index[species] for species in own))
        changes.append(tuple((index[part], -1.0) for species in own for part in mechanism.as_product(species)))
    for name in entering:
        if name not in mechanism.represents:
            stand_in(mechanism, name)
        reactants.append(())
        changes.append(tuple((index[part], n) for part, n in mechanism.represents.get(name, {name: 1.0}).items() if n))
    return Network(chemistry.size, tuple(reactants), tuple(changes))


def with_exchange(scenario: Scenario, nodes: Floats, table: SharedRates) -> SharedRates:
    """The mechanism's k[segment, node, reaction], with those of the further reactions of `network`."""
    at = nodes, nodes.mean(axis=1, keepdims=True)
    height = np.interp(nodes, scenario.times, scenario.mixing_height) if scenario.deposition_velocities else 1.0
    more = [velocity.at(*at) / height for velocity in scenario.deposition_velocities.values()]
    more += [rate.at(*at) for rate in scenario.deposition_rates.values()]
    if scenario.background:
        if not scenario.dilution:
            raise refuse("The 'background' comes in only by 'dilution'.", "Add one, like 1/day.")
        more += [scenario.dilution.at(*at) * level.at(*at) for level in scenario.background.values()]
    return table.extended(np.stack(more, axis=2)) if more else table


def with_more_dilution(scenario: Scenario, system: System) -> System:
    """With a further reaction for each species that dilutes it once more, so that lanes can scale that."""
    nodes = np.linspace(system.times[:-1], system.times[1:], system.rates.shape[1], axis=1)
    rate = (scenario.dilution or TimeSeries.constant(0.0)).at(nodes, nodes.mean(axis=1, keepdims=True))
    table = SharedRates.of(system.rates).extended(rate[..., None], len(scenario.mechanism.species))
    return replace(system, network=_with_losses(system.network), rates=table)


@lru_cache(maxsize=16)
def _with_losses(own: Network) -> Network:
    species = range(own.size - own.counters)
    reactants, changes = (*own.reactants, *((i,) for i in species)), (*own.changes, *(((i, -1.0),) for i in species))
    return replace(own, reactants=reactants, changes=changes)


def holding(scenario: Scenario, times: Floats, additions: Sequence[HeldAddition] = ()) -> Holding | None:
    """A component for each name under `held`, and then for each of the additions."""
    mechanism, found = scenario.mechanism, holds(scenario.mechanism, scenario.held)
    totals = {species: n for n, species in enumerate(dict.fromkeys(h.species for h in found.values() if h.species))}

    def shares(composition: Mapping[str, float]) -> Floats:
        row = np.zeros(len(totals))
        for name, amount in composition.items():
            if name in found and not found[name].fixed:
                parts = {found[name].species: found[name].moles} if found[name].species else {}
            else:
                own = mechanism.represents.get(name, {name: 1.0}) if name not in found else {name: 1.0}
                parts = {(part,): moles for part, moles in own.items() if moles and part not in mechanism.sums}
            for species, moles in parts.items():
                if species not in totals:
                    raise refuse(f"Nothing can be added to what is held of {species[0]}: it is no held species.")
                row[totals[species]] += amount * moles
        return row

    parts = [*(({} if found[name].fixed else {name: 1.0}, s) for name, s in scenario.held.items()), *additions]
    ends = segment_ends(times)
    levels = np.array([series.at(*ends)[..., None] * shares(composition) for composition, series in parts])
    if not totals:
        return None
    index = rates.species_index(mechanism)
    sums = tuple(tuple(index[name] for name in (total, *members)) for total, members in mechanism.sums.items())
    return Holding(tuple(tuple(index[name] for name in total) for total in totals), sums, levels)
