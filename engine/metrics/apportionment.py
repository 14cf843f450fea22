"""A box scenario's ozone by source (chen-2017, section 4.2)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..model.errors import listing
from ..model.scenario import OTHER, SHARE_ROUNDING, Scenario, SourceShares
from ..model.types import Floats
from ..simulation import attribution
from ..simulation.box import Box, Method, Runs, failure
from ..simulation.tagging import Tagging, tag
from ..solver.arrays import Inputs
from ..solver.problem import BACKGROUND, SOURCES, Watch
from .derivatives import derivatives
from .nox_levels import at_condition
from .ozone import sample_times
from .reactivity import voc_additions

MAX_VALUES = 20_000_000


@dataclass(frozen=True, eq=False)
class TaggedDay:
    """A tagged run: states[time, species] in ppm. Steps are the spans between the `times`."""

    scenario: Scenario
    tagging: Tagging
    inputs: Floats  # [tag, row, original species], with the rows of a solver's system
    times: Floats
    states: Floats

    @property
    def ozone(self) -> Floats:
        """Where NO has taken it all, the solver's error could leave less than none."""
        return np.maximum(self.states[:, self._ozone], 0)

    @cached_property
    def gains(self) -> Floats:
        """What chemistry added to the counters in each step, before the rising top diluted it."""
        return np.diff(self.states * self._dilution[:, None], axis=0) / _middles(self._dilution)[:, None]

    def tracers(self, indicator: str, weights: Floats | None = None) -> Floats:
        """The ozone tracers[time, tracer], by the thesis's weights or by these weights[step, regime, tag].

        The books are kept in the amounts that the air would hold had it not been diluted, in which entrainment
        only adds ozone. The rest of a step's change is the chemistry's.
        """
        dilution, limited = self._dilution, attribution.is_nox_limited(indicator, self.tagging.rates(self.gains))
        weights = self.tagging.weights(self.gains) if weights is None else weights
        carried_in, totals = self._carried_in(), self.ozone * dilution
        tracers = [attribution.new_tracers(totals[0], len(self.tagging.tags))]
        for step, change in enumerate(np.diff(totals) - carried_in):
            # Half of the ozone comes in before the chemistry and half after, unless NO leaves less than that.
            late = min(carried_in[step] / 2, totals[step + 1])
            before = tracers[-1] + attribution.new_tracers(carried_in[step] - late, len(self.tagging.tags))
            tracers.append(attribution.attribute(before, change, limited[step], weights[step]))
            tracers[-1][attribution.CARRIED_IN] += late
        return np.array(tracers) / dilution[:, None]

    def osat_weights(self, reactivities: Mapping[str, float]) -> Floats:
        return _middles(self.tagging.osat_weights(self.states, reactivities))

    @property
    def _ozone(self) -> int:
        return list(self.scenario.mechanism.species).index(self.scenario.mechanism.required_ozone)

    @cached_property
    def _dilution(self) -> Floats:
        """The factor by which air from aloft has thinned the first air, at each time."""
        knots = np.union1d(self.times, self.scenario.times)
        growth = np.diff(np.log(np.interp(knots, self.scenario.times, self.scenario.mixing_height)))
        return np.asarray(np.exp(np.interp(self.times, knots, np.cumsum([0, *np.maximum(growth, 0)]))))

    def _carried_in(self) -> Floats:
        """The undiluted ozone that each step takes in from aloft, or that is emitted as such."""
        scenario, rows = self.scenario, self.inputs[..., self._ozone].sum(axis=0)
        ends = Box.of(scenario).system.times
        emitted = np.interp(self.times, ends, np.cumsum([0, *rows[SOURCES:] * np.diff(ends)]))
        height = np.interp(self.times, scenario.times, scenario.mixing_height)
        entrained = rows[BACKGROUND] * np.diff(self._dilution)
        return np.asarray(entrained + np.diff(emitted) * _middles(self._dilution / height))


def all_sources(scenario: Scenario) -> dict[str, SourceShares]:
    """The named sources and, if they leave any of the emissions, one for the rest."""
    named = {name: shares for name, shares in scenario.sources.items() if name != OTHER}
    left = SourceShares(
        _rest(shares.rog for shares in named.values()),
        _rest(shares.nox for shares in named.values()),
        {name: _rest(shares.emissions.get(name, 0) for shares in named.values()) for name in scenario.emissions},
    )
    amounts = [left.rog * scenario.rog.total, left.nox * scenario.nox.total]
    amounts += [left.emissions[name] * flux.sum() for name, flux in scenario.emissions.items()]
    return named | {OTHER: left} if any(amounts) or OTHER in scenario.sources else named


def tagged_day(scenario: Scenario, method: Method) -> TaggedDay:
    if scenario.exchanges:
        raise scenario.place.error(
            f"Ozone cannot be apportioned in a scenario with {listing(repr(key) for key in scenario.exchanges)}.",
            "The books are kept only of emissions, chemistry and a growing layer. Leave it out, or use 'sensitivity'.",
        )
    sources = all_sources(scenario)
    tagging = tag(scenario.mechanism, tuple(sources))
    emitters = [replace(_emitting(scenario, own), initial={}, aloft={}, aloft_rog=0) for own in sources.values()]
    inputs = np.array([_inputs(part) for part in (*emitters, _emitting(scenario, SourceShares()))])
    times, species = sample_times(scenario), len(tagging.mechanism.species)
    if len(times) * species > MAX_VALUES:
        raise scenario.place.error(
            f"Keeping {species:,} species at {len(times):,} times is over the limit of {MAX_VALUES:,} values.",
            "Shorten the run, or group the sources into fewer.",
        )
    box = Box.of(replace(scenario, mechanism=tagging.mechanism))
    watch = replace(box.watch(times=times), species=np.arange(species))
    states = _solve(box, tagging.spread(inputs.swapaxes(0, 1))[None], np.ones((1, 1)), watch, method)[0]
    return TaggedDay(scenario, tagging, inputs, times, states)


def zeroed_out(day: TaggedDay, method: Method) -> Floats:
    """Ozone[time, tag]: its fall without each source in turn and, for the background, what is left without any."""
    count, box = len(day.inputs), Box.of(day.scenario)
    lanes = np.vstack([np.ones(count), 1 - np.eye(count)])
    lanes[-1] = 1 - lanes[-1]
    whole, *without, bare = _solve(box, day.inputs, lanes, box.watch([day.scenario.mechanism.ozone], day.times), method)
    return np.hstack([*(whole - ozone for ozone in without), bare])


def own_mir(scenario: Scenario, method: Method) -> dict[str, float]:
    """The MIR of each VOC species in this scenario, in moles of ozone per mole."""
    additions = voc_additions(scenario.mechanism)
    found = derivatives(scenario, at_condition(Box.of(scenario), Runs.of(scenario), "mir", method), additions, method)
    return dict(zip(scenario.mechanism.vocs, found.values[0].tolist(), strict=True))


def _rest(shares: Iterable[float]) -> float:
    rest = 1 - sum(shares)
    return rest if rest > SHARE_ROUNDING else 0.0


def _middles(series: Floats) -> Floats:
    return (series[:-1] + series[1:]) / 2


def _emitting(scenario: Scenario, shares: SourceShares) -> Scenario:
    return replace(
        scenario,
        rog=replace(scenario.rog, total=scenario.rog.total * shares.rog),
        nox=replace(scenario.nox, total=scenario.nox.total * shares.nox),
        emissions={name: flux * shares.emissions.get(name, 0) for name, flux in scenario.emissions.items()},
    )


def _inputs(scenario: Scenario) -> Floats:
    box = Box.of(scenario)
    return box.system.inputs.mixed(box.weights(Runs.of(scenario))[0, 0])


def _solve(box: Box, inputs: Floats, weights: Floats, watch: Watch, method: Method) -> Floats:
    """Samples[lane, time, species] for weights[lane, component] of inputs[component, row, species]."""
    solution = method.solve(replace(box.system, inputs=Inputs.of(inputs)), weights[None], watch)
    if solution.status.any():
        raise failure(box.scenario.id, list(box.scenario.mechanism.species), solution)
    return np.asarray(solution.samples[0])
