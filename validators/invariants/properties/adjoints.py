"""One backward pass gives the derivatives that a lane for each of them gives."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ....engine.metrics.compound_reactivity import Addition
from ....engine.metrics.derivatives import by_adjoint, by_lanes
from ....engine.metrics.held import held_precursors, held_species, holds_ozone
from ....engine.metrics.ozone import MEASURES, PEAK, Measure
from ....engine.metrics.production import daylight, has_production
from ....engine.metrics.sensitivities import Parameters
from ....engine.model.holding import NOX
from ....engine.model.scenario import Scenario
from ....engine.model.series import DAY, TimeSeries
from ....engine.model.types import Floats
from ....engine.simulation.box import Box, Runs
from ..trials import TIGHT, Trial, Violation, holds, require_close

_TOLERANCE = 1e-3  # of the largest value
_MOST = 24  # species, compounds and reactions that the lanes are asked for
_DILUTION, _HELD_NOX = 2 / DAY, 0.01  # per minute, and ppm
_THRESHOLD = 0.8  # of the peak


@holds(cost=4)
def adjoint_agrees(trial: Trial) -> None:
    """The adjoint and the lanes give the same reactivities and sensitivities.

    Each ozone measure is tried in the scenario as it is, with dilution, and with NOx held as well.
    """
    tried = [(label, own, measure) for label, own in _variants(trial.scenario) for measure in _measures(own)]
    if not tried:
        raise Violation("The scenario has no ozone measure that responds to anything: there is nothing to compare.")
    for label, scenario, measure in tried:
        _compare(scenario, measure, f"{measure.title}{label}", trial.random)


def _variants(scenario: Scenario) -> Iterator[tuple[str, Scenario]]:
    yield "", scenario
    if not scenario.dilution:
        yield " with dilution", (scenario := replace(scenario, dilution=TimeSeries.constant(_DILUTION)))
    if not scenario.held and {"NO", "NO2"} <= scenario.mechanism.species.keys():
        yield " with held NOx", replace(scenario, held={NOX: TimeSeries.constant(_HELD_NOX)})


def _measures(scenario: Scenario) -> Iterator[Measure]:
    if has_production(scenario.mechanism) and len(daylight(scenario)):
        yield Measure("production")
    if not holds_ozone(scenario):
        threshold = _THRESHOLD * PEAK.run(Box.of(scenario), Runs.of(scenario), TIGHT).item()
        own = (Measure(name, max(threshold, 0)) for name in MEASURES if name != "production")
        yield from (measure for measure in own if measure.fits(scenario))


def _compare(scenario: Scenario, measure: Measure, what: str, random: np.random.Generator) -> None:
    mechanism, runs = scenario.mechanism, Runs.of(scenario)
    held = {name for own in held_species(scenario).values() for name in own}
    species = [name for name in mechanism.vocs if held.isdisjoint(mechanism.species_of({name: 1.0}))]
    tested = (
        [name for name, lump in mechanism.compounds.members.items() if lump.reactions] if mechanism.compounds else []
    )
    vocs = [{name: 1.0} for name in random.permutation(species)[:_MOST].tolist()]
    additions: list[Addition] = [*vocs, *random.permutation(tested)[:_MOST].tolist()]
    if additions:
        expected = by_lanes(scenario, runs, additions, TIGHT, measure, mechanism.compounds)[0][0]
        found = by_adjoint(scenario, runs, additions, TIGHT, measure, mechanism.compounds)[0]
        _require_close(f"A reactivity of {what}", found, expected)
        vocs = [vocs[abs(expected[: len(vocs)]).argmax()]] if vocs else []
    parameters = Parameters(Box.of(scenario, [] if held_precursors(scenario) else vocs), runs, measure, TIGHT)
    found, inputs = parameters.by_adjoint(), len(parameters.inputs)
    # The reactions that the adjoint finds strongest, and others by chance, since it could have overlooked one.
    ranked = inputs + np.argsort(-abs(found[inputs:, 0]))
    others = random.permutation(ranked[_MOST // 2 :])[: _MOST // 2]
    rows = np.concatenate([np.arange(inputs), ranked[: _MOST // 2], others])
    expected = parameters.by_lanes(rows=rows)
    for part, own in (("an input", slice(inputs)), ("a rate constant", slice(inputs, None))):
        _require_close(f"The sensitivity of {what} to {part}", found[rows[own], 0], expected[own, 0])
    # The other measures have a moment, a window or a crossing that moves, which blurs the lanes' second differences.
    for column in range(1, found.shape[1]) if measure.name in ("integrated", "production") else ():
        _require_close(f"The sensitivity of a reactivity of {what}", found[rows, column], expected[:, column])


def _require_close(what: str, found: Floats, expected: Floats) -> None:
    """What is zero has no percent change, by either method."""
    if not (np.isnan(found).all() and np.isnan(expected).all()):
        require_close(f"{what}, by the adjoint", found, expected, 0, _TOLERANCE * np.nanmax(abs(expected)) + 1e-7)
