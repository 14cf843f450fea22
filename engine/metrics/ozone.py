"""Ways to put a number on a day's ozone."""

from dataclasses import dataclass

import numpy as np

from ..model.errors import refuse, suggest
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from ..solver.problem import Watch
from .held import holds_ozone
from .production import daylight_note, daylight_production

# Each measure in words, and its unit once ppm are turned into ppb.
MEASURES = {
    "peak": ("peak ozone", "ppb"),
    "8h": ("highest 8-hour mean", "ppb"),
    "integrated": ("integrated ozone", "ppb*h"),
    "above": ("ozone above the threshold", "ppb*h"),
    "production": ("daylight net production", "ppb/h"),
}
_SAMPLE_STEP = 2.0  # minutes
_WINDOW = 8 * 60.0


@dataclass(frozen=True)
class Measure:
    """`peak` and `8h` (the highest 8-hour mean) are in ppm.

    `integrated` is the integral of ozone over the run and `above` that of its excess over `threshold`
    (ppm), both in ppm·h. `production` is the mean net production of O3 + NO2 in the last day's daylight, in ppm/h.
    """

    name: str = "peak"
    threshold: float = 0.12

    def __post_init__(self) -> None:
        if self.name not in MEASURES:
            raise refuse(f"'{self.name}' is not an ozone measure.", suggest(self.name, MEASURES))
        if not self.threshold >= 0:
            raise refuse("The ozone threshold is negative.", "Give one like '120 ppb'.")

    @property
    def is_integral(self) -> bool:
        return self.name in ("integrated", "above")

    @property
    def title(self) -> str:
        return MEASURES[self.name][0]

    @property
    def unit(self) -> str:
        return MEASURES[self.name][1]

    def reactivity_unit(self, ratio: str) -> str:
        """The unit of its change for each amount added, where that of a level of ozone is `ratio`."""
        return f"h*{ratio}" if self.is_integral else f"{ratio}/h" if self.name == "production" else ratio

    def check(self, scenario: Scenario) -> None:
        if self.name != "production" and holds_ozone(scenario):
            raise scenario.place.error(
                f"The scenario holds ozone, so its {self.title} is given and responds to nothing.",
                "Use the measure 'production', or take ozone out of 'held'.",
            )

    def notes(self, scenario: Scenario) -> list[str]:
        return [daylight_note(scenario)] if self.name == "production" else []

    def fits(self, scenario: Scenario) -> bool:
        return self.name != "8h" or bool(scenario.times[-1] - scenario.times[0] >= _WINDOW)

    def run(self, box: Box, runs: Runs, method: Method, strict: bool = True) -> Floats:
        """The measure for each [group, lane]."""
        self.check(box.scenario)
        if self.name == "production":
            return daylight_production(box, runs, method, strict)
        if self.name == "peak":
            return box.run(runs, box.watch(), method, strict).peak
        return self.of_series(*self.series(box, runs, method, strict))

    def series(self, box: Box, runs: Runs, method: Method, strict: bool = True) -> tuple[Floats, Floats]:
        """The sample times, and ozone[group, lane, time]."""
        watch = self.watch(box)
        return watch.times, box.run(runs, watch, method, strict).samples[..., 0]

    def watch(self, box: Box) -> Watch:
        """Ozone at the sample times."""
        start, end = box.scenario.times[[0, -1]]
        if not self.fits(box.scenario):
            raise box.scenario.place.error(
                f"The run lasts {(end - start) / 60:g} hours, so it has no 8-hour mean.", "Use another measure."
            )
        return box.watch([box.scenario.mechanism.required_ozone], sample_times(box.scenario))

    def moments(self, times: Floats, ozone: Floats) -> Floats:
        """When ozone[..., time] peaks or, for the 8-hour mean, the middle of the highest window.

        Production is that of the last day, and so has its moment at the end.
        """
        if self.name == "production":
            return np.full(ozone.shape[:-1], times[-1])
        if self.name != "8h":
            return np.asarray(times[ozone.argmax(axis=-1)])
        ends, means = _window_means(times, ozone)
        return np.take_along_axis(ends, means.argmax(axis=-1)[..., None], -1)[..., 0] - _WINDOW / 2

    def of_series(self, times: Floats, ozone: Floats) -> Floats:
        """The measure of ozone[..., time], taken as linear between the times."""
        if self.name == "peak":
            return np.asarray(ozone.max(axis=-1))
        if self.name == "8h":
            return np.asarray(_window_means(times, ozone)[1].max(axis=-1))
        hours = np.diff(times) / 60
        before, after = ozone[..., :-1], ozone[..., 1:]
        if self.name == "above":
            low, high = np.minimum(before, after) - self.threshold, np.maximum(before, after) - self.threshold
            crossing = np.maximum(high, 0) ** 2 / np.maximum(high - low, 1e-300)
            return np.asarray(np.where(low >= 0, low + high, crossing) @ hours / 2)
        return np.asarray(_areas(times, ozone).sum(axis=-1))

    def slopes(self, times: Floats, ozone: Floats) -> Floats:
        """The derivative of `of_series` for each ozone[..., time]. The peak is not taken from a series."""
        before, after, halves = ozone[..., :-1], ozone[..., 1:], np.diff(times) / 60 / 2
        early = late = np.ones_like(before)
        if self.name == "8h":
            end = self.moments(times, ozone)[..., None] + _WINDOW / 2
            low, high = (np.clip((edge - times[:-1]) / np.diff(times), 0, 1) for edge in (end - _WINDOW, end))
            late = (high**2 - low**2) / (_WINDOW / 60)
            early = 2 * (high - low) / (_WINDOW / 60) - late
        elif self.name == "above":
            excess, rise = np.maximum(before, after) - self.threshold, abs(after - before)
            share = np.clip(excess, 0, rise + 1e-300) / (rise + 1e-300)  # of the interval, that is above
            early = np.where(before > after, 2 * share - share**2, share**2)
            late = 2 * share - early
        slopes = np.zeros_like(ozone)
        slopes[..., :-1] = early * halves
        slopes[..., 1:] += late * halves
        return slopes


PEAK, PRODUCTION = Measure(), Measure("production")


def _areas(times: Floats, ozone: Floats) -> Floats:
    return (ozone[..., :-1] + ozone[..., 1:]) * (np.diff(times) / 60 / 2)


def _window_means(times: Floats, ozone: Floats) -> tuple[Floats, Floats]:
    """The ends[..., window] of some 8-hour windows, among which is the highest, and their means.

    A window ends at a sample, or after it where ozone is as high at its end as at its start. If it could only move from
    sample to sample, the derivatives of the highest mean would jump.
    """
    areas = _areas(times, ozone)
    running = np.concatenate([np.zeros_like(areas[..., :1]), areas.cumsum(axis=-1)], axis=-1)
    ends = np.flatnonzero(times >= times[0] + _WINDOW - 1e-9)
    position = np.interp(times[ends] - _WINDOW, times, np.arange(len(times)))
    first, share = position.astype(int), position % 1
    at_start = ozone[..., first] + share * (ozone[..., first + 1] - ozone[..., first])
    before = running[..., first] + (ozone[..., first] + at_start) * (share * np.diff(times)[first] / 60 / 2)
    gain = ozone[..., ends] - at_start
    following = np.concatenate([gain[..., 1:], gain[..., -1:]], axis=-1)
    turns = (gain > 0) & (following < 0)
    later = np.divide(gain, gain - following, np.zeros_like(gain), where=turns) * np.diff(times[ends], append=0)
    return times[ends] + later, (running[..., ends] - before + gain * later / 60 / 2) / (_WINDOW / 60)


def sample_times(scenario: Scenario) -> Floats:
    """Every two minutes, or a hundredth of a run too short for that, to the end of the run."""
    start, end = scenario.times[[0, -1]]
    step = min(_SAMPLE_STEP, (end - start) / 100)
    return np.append(np.arange(start, end - step / 1000, step), end)
