"""A reactivity belongs to a species and a day, and not to the way in which it was asked for."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....engine.compounds.lumping import rog_mixture, unvalued
from ....engine.metrics import scales
from ....engine.metrics.episodes import episode_ends
from ....engine.metrics.monte_carlo import Draws
from ....engine.metrics.ozone import PEAK
from ....engine.metrics.reactivity import voc_box
from ....engine.metrics.running import Methods
from ....engine.model.mixture import Mixture
from ....engine.model.scenario import Scenario
from ....engine.model.series import TimeSeries
from ....engine.model.types import Floats
from ....engine.reading.specs.methods import metrics_in
from ....engine.simulation.box import Box, Method, Runs, tracer
from ..trials import TIGHT, Trial, holds, require_close

_HOUR, _DAY = 60.0, 1440.0
_MOST_COMPOUNDS = 12
# Two runs that do not share their steps need a larger addition, in ppm, and a tighter tolerance than two lanes do.
_PLAIN_ADDITION, _PLAIN = 2e-6, Method(rtol=1e-10)


def _scale(scenario: Scenario, compounds: Sequence[str] = ()) -> Floats:
    """What `scale` gives for the VOC species, or for some compounds."""
    if rog_mixture(scenario) is None:  # then there is no ROG, and any mixture will do
        scenario = replace(scenario, base_mixture=Mixture("none", {}))
    return scales.reactivities(scenario, "base", PEAK, TIGHT, Methods(metrics_in("box")), compounds).items


@holds()
def listing_irrelevant(trial: Trial) -> None:
    """The reactivities of a species and of compounds do not depend on which other species and compounds are listed."""
    scenario, mechanism, random = trial.scenario, trial.scenario.mechanism, trial.random
    whole = _scale(scenario)
    position = random.integers(len(whole))
    name = mechanism.vocs[position]
    alone = replace(scenario, mechanism=replace(mechanism, vocs=(name,)))
    require_close(f"The reactivity of {name}, listed alone", _scale(alone), whole[position], 2e-4, floor=1e-5)
    members = list(mechanism.compounds.members) if mechanism.compounds else []
    lacking = unvalued(mechanism, members)
    if names := random.permutation([each for each in members if each not in lacking])[:_MOST_COMPOUNDS].tolist():
        together = _scale(scenario, names)
        require_close(f"A compound's reactivity with only {name} listed", _scale(alone, names), together, 2e-4, 1e-5)
        require_close(
            f"The reactivity of {names[0]}, listed alone", _scale(scenario, names[:1]), together[0], 2e-4, 1e-5
        )


@holds(cost=2)
def later_days_irrelevant(trial: Trial) -> None:
    """A further day, with more ROG and a layer that grows twentyfold, leaves the peak's reactivities as they are."""
    trial.require_without([*trial.scenario.series, *trial.scenario.exchanges])
    ozone = trial.scenario.mechanism.ozone
    # Without ozone aloft the further day is too dilute to have the peak.
    scenario = replace(
        trial.scenario, aloft={name: level for name, level in trial.scenario.aloft.items() if name != ozone}
    )
    until_night = (
        int((3 * _HOUR - scenario.times[-1] - scenario.solar_offset) % _DAY / _HOUR) + 1
    )  # to 03:00 by the sun
    night = scenario.mixing_height[-1] * trial.random.choice([1, 0.2])
    short = _prolonged(scenario, np.full(until_night, night))
    long = _prolonged(short, np.full(24, 20 * night))
    peaks = [(box := Box.of(each)).run(Runs.of(each), box.watch(), TIGHT).peak.item() for each in (short, long)]
    if peaks[1] > peaks[0] * (1 + 1e-6):  # the first day made next to none, so the peak's day is the further one
        short, long = long, _prolonged(long, np.full(24, 400 * night))
    require_close("A reactivity in a run of one more day", _scale(long), _scale(short), 2e-4, floor=1e-5)


@holds(cost=2)
def routes_agree(trial: Trial) -> None:
    """A scale, a Monte Carlo draw with no spread, and the difference of two separate runs give the same reactivity."""
    scenario = trial.scenario
    scale, box = _scale(scenario), voc_box(scenario)
    (drawn,), _ = Draws((box,), {}, 1, 0, "base", PEAK, TIGHT).solve(0)
    require_close("A reactivity in a draw with no spread", drawn.values[0], scale, 2e-4, floor=1e-5)
    position = trial.random.integers(len(scale))
    end = episode_ends(box, Runs.of(scenario), TIGHT).item()
    # Air with next to no radicals responds a thousandfold, and is linear only for a trace.
    ppm = _PLAIN_ADDITION / max(1, abs(scale[position]) / 3)
    added = np.eye(box.additions)[position] * ppm / tracer(scenario)[end]
    before, after = (box.run(Runs.of(scenario, added=[[n * added]]), box.watch(), _PLAIN).peak.item() for n in (0, 1))
    what = f"The reactivity of {scenario.mechanism.vocs[position]} from two runs"
    require_close(what, (after - before) / ppm, scale[position], 2e-3, floor=2e-4)


def _prolonged(scenario: Scenario, heights: Floats) -> Scenario:
    """With an hour more for each height. The weather stays, and only the ROG is still emitted, at 1 % an hour."""
    hours = len(heights)

    def then(series: Floats | TimeSeries, value: float | None = None) -> Floats:
        assert not isinstance(series, TimeSeries)
        return np.append(series, np.full(hours, series[-1] if value is None else value))

    return replace(
        scenario,
        times=np.append(scenario.times, scenario.times[-1] + _HOUR * np.arange(1, hours + 1)),
        mixing_height=np.append(scenario.mixing_height, heights),
        temperature=then(scenario.temperature),
        water=then(scenario.water),
        rog=replace(scenario.rog, emitted=then(scenario.rog.emitted, 0.01)),
        nox=replace(scenario.nox, emitted=then(scenario.nox.emitted, 0)),
        emissions={name: then(flux, 0) for name, flux in scenario.emissions.items()},
        photolysis={name: then(rates, 0) for name, rates in scenario.photolysis.items()},
    )
