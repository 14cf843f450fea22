"""When the amount added is measured, by which a reactivity divides the change in ozone.

Carter (1994) takes the ppm that it leaves at the end of his one day, when the mixed layer is deepest. In a longer run,
that is the end of the day on which ozone peaks or, if sooner, the time after the peak at which the layer starts to
fall. What happens later cannot change the peak, and so must not change its reactivity.
"""

from dataclasses import replace

import numpy as np

from ..model.scenario import Scenario
from ..model.types import Floats, Ints
from ..simulation.box import Box, Method, Runs, tracer
from .ozone import PEAK, Measure

_DAY = 1440.0  # minutes
# A clock that is far from the sun, as UTC may be, has its day moved by a multiple of this.
_SHIFT = 360.0


def episode_ends(box: Box, runs: Runs, method: Method, measure: Measure = PEAK, strict: bool = True) -> Ints:
    """Which of the scenario's times ends the episode, as [group, 1]. Ozone is run only if there is a choice."""
    if len(ends := distinct_ends(box.scenario)) == 1:
        return ends[None]
    return ends_after(box.scenario, measure.moments(*measure.series(box, runs, method, strict))[:, :1])


def distinct_ends(scenario: Scenario) -> Ints:
    """The times that can end an episode. If the same amount is left at all of them, just the last."""
    ends = _possible_ends(scenario)
    initial, whole = (tracer(scenario, factor)[ends] for factor in (0, 1))
    return ends[-1:] if np.allclose([initial, whole], [initial[-1:], whole[-1:]], rtol=1e-12, atol=0) else ends


def ends_after(scenario: Scenario, moments: Floats) -> Ints:
    ends = _possible_ends(scenario)
    return ends[np.searchsorted(scenario.times[ends], moments - 1e-9)]


def amount_left(scenario: Scenario, runs: Runs, ends: Ints) -> Floats:
    """The ppm at the `ends` for each mmol/m² added, as [group, lane]."""
    if scenario.dilution and runs.dilution is not None:
        factors, which = np.unique(runs.dilution, return_inverse=True)
        diluted = [replace(scenario, dilution=scenario.dilution * factor) for factor in factors]
        levels = np.array([[tracer(each, emitted) for each in diluted] for emitted in (0, 1)])
        initial, whole = levels[:, which.reshape(runs.dilution.shape), ends]
    else:
        initial, whole = tracer(scenario, 0)[ends], tracer(scenario)[ends]
    left = whole if runs.rog_emitted is None else initial + (whole - initial) * runs.rog_emitted
    return np.asarray(left / runs.height)


def _possible_ends(scenario: Scenario) -> Ints:
    day = (scenario.times + _SHIFT * round(scenario.solar_offset / _SHIFT) + 1e-9) // _DAY
    is_end = np.append(False, (np.diff(day) > 0) | np.append(np.diff(scenario.mixing_height)[1:] < 0, True))
    return np.flatnonzero(is_end & (tracer(scenario) > 0))
