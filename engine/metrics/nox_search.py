"""The quick search for the NOx level of a condition, which serves an ordinary day.

A wide scan finds the level's neighbourhood, and a grid or two place it within a few parts in a thousand. These run
at a rough tolerance. The level itself is read from the cubic through four close points, run at the tolerance asked
for. Where a rough run leaves any doubt, or the response is not smooth, the level is left to `nox_scan`. The points of
a grid are lanes of one group, so no step-size noise lies between them.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..model.types import Floats, Ints
from ..simulation.box import Box, Method, Runs
from .episodes import amount_left, distinct_ends, ends_after
from .ozone import PEAK, sample_times

_POINTS = 8
_NUDGE = 1e-5  # the fractional change that gives a derivative
_DAY = 1440.0  # minutes
_FALLEN = 0.02  # the share of its peak that ozone may have lost by the end of an ordinary day
NOISE = 1e-9  # ppm; what rounding leaves in a difference quotient
_ROUGH_RTOL = 3e-2  # any looser saves few steps, and lets radicals run away at the ends of the scan
FOOT = 0.1  # the share of the highest response below which the shape of a scan does not matter
# The points and the relative spacing of the grids that follow the first. Each fills one block of lanes, and only the
# last has the full tolerance. The maximum at MIR is too sharp to be placed from the first grid alone.
_CLOSER = {"mir": ((4, 0.03), (4, 3e-3)), "moir": ((8, 5e-3),), "ebir": ((4, 5e-3),)}
_BESIDE = 5  # how many spacings from its middle a cubic may point to a level, for the grid to be moved there
_SMOOTH = 0.08  # the share by which the gradient at the level may change from one point of the last grid to the next


@dataclass(frozen=True)
class Search:
    """The arguments of `nox_levels`."""

    box: Box
    runs: Runs
    condition: str
    method: Method
    strict: bool
    added: float

    @property
    def for_zero(self) -> bool:
        return self.condition == "ebir"

    def select(self, groups: Ints) -> "Search":
        return replace(self, runs=self.runs.select(groups))

    @property
    def rough(self) -> "Search":
        """A run that fails gives NaN here. If it fails at the full tolerance too, it is reported there."""
        return replace(self, method=replace(self.method, rtol=max(_ROUGH_RTOL, self.method.rtol)), strict=False)

    def response(self, grid: Floats) -> Floats:
        """What MIR and MOIR maximise, or what is zero at EBIR, at each log(NOx) of grid[group, point]."""
        return self.response_and_fall(grid)[0]

    def response_and_fall(self, grid: Floats) -> tuple[Floats, NDArray[np.bool_]]:
        """Also whether ozone has fallen from its peak by the end of the run."""
        box, runs, nox, points = self.box, self.runs, np.exp(grid), grid.shape[1]
        if self.condition != "moir":
            basis = runs.rog if self.for_zero else np.where(runs.rog > 0, runs.rog, 1.0)  # MIR exists without ROG too
            runs = replace(runs, rog=runs.rog + np.repeat([0, 1], points) * (self.added or basis * _NUDGE))
            nox = np.hstack([nox, nox * (1 - _NUDGE) if self.for_zero else nox])
        ends = distinct_ends(box.scenario) if self.condition == "mir" else ()
        times = sample_times(box.scenario) if len(ends) > 1 else box.scenario.times[-1:]
        watch = box.watch([box.scenario.mechanism.required_ozone], times)
        solution = box.run(replace(runs, nox=nox), watch, self.method, self.strict)
        peak, ozone = solution.peak[:, :points], solution.samples[:, :points, :, 0]
        response = peak if self.condition == "moir" else (solution.peak[:, points:] - peak) / _NUDGE
        if len(ends) > 1:
            # A reactivity is for the amount left after the peak's own episode, and that peak moves with the NOx.
            left = amount_left(box.scenario, self.runs, ends_after(box.scenario, PEAK.moments(times, ozone)))
            most = amount_left(box.scenario, self.runs, np.array([ends])).max(axis=-1, keepdims=True)
            response = np.where(abs(response) > NOISE, response * most / left, response)
        return response, ozone[..., -1] < (1 - _FALLEN) * peak


def _bracket(grid: Floats, response: Floats, for_zero: bool) -> tuple[Floats, Floats]:
    """The centre (NaN for none) and half-width of the interval that holds the level."""
    rows, spacing = np.arange(len(grid)), grid[:, 1] - grid[:, 0]
    response = np.nan_to_num(response)
    if for_zero:
        rising = (response[:, :-1] < -NOISE) & (response[:, 1:] > NOISE)
        centre = grid[rows, rising.argmax(axis=1)] + spacing / 2
        return np.where(rising.any(axis=1), centre, np.nan), spacing * 0.7
    found = response.max(axis=1) > np.maximum(response[:, 0], response[:, -1]) + NOISE
    return np.where(found, grid[rows, response.argmax(axis=1)], np.nan), spacing


def _is_plain(response: Floats, for_zero: bool) -> NDArray[np.bool_]:
    """Whether a rough scan has the usual shape: one rise through zero, or one hill that is wider than a point."""
    point, best = np.arange(response.shape[1]), response.argmax(axis=1)[:, None]
    top = response.max(axis=1, keepdims=True)
    if for_zero:
        first = (response >= -NOISE).argmax(axis=1)[:, None]
        # The response sinks, then rises through zero and stays there. Far beyond, it is too small to have a sure sign.
        falls_back = ((response <= NOISE) & (point >= first) & (point <= np.maximum(first + 2, best))).any(axis=1)
        return np.asarray(np.isfinite(top[:, 0]) & (first[:, 0] > 0) & ~_wavers(response) & ~falls_back)
    high, rise = response > FOOT * top, np.diff(response, axis=1)
    astray = np.where(point[:-1] < best, rise <= NOISE, rise >= -NOISE) & (high[:, :-1] | high[:, 1:])
    return np.asarray((high.sum(axis=1) > 1) & ~astray.any(axis=1))


def _wavers(response: Floats) -> NDArray[np.bool_]:
    """Whether the response turns back on its way up to zero, which it may have crossed between two points."""
    rises, below = np.diff(response, axis=1) > 0, np.logical_and.accumulate(response < -NOISE, axis=1)
    return np.asarray((rises[:, :-1] & ~rises[:, 1:] & below[:, 1:-1]).any(axis=1))


def quick_levels(search: Search, scan: Floats) -> Floats:
    """The log of each group's level, from the log(NOx) to scan[group, point]. NaN unless the response is plain.

    The response jumps wherever the peak moves to another day, or from an early hour to a late one, and a scan this
    wide can miss that. So the run must last a day at most, and just below the level ozone must rise to its end.
    """
    if np.ptp(search.box.scenario.times) > _DAY:
        return np.full(len(scan), np.nan)
    response, has_fallen = search.rough.response_and_fall(scan)
    centre, reach = _bracket(scan, response, search.for_zero)
    below = (centre[:, None] - scan) / (scan[:, 1:2] - scan[:, :1])  # in spacings
    peaks_early = (has_fallen & (below > 0.25) & (below < 2.25)).any(axis=1)
    active = np.flatnonzero(np.isfinite(centre) & _is_plain(response, search.for_zero) & ~peaks_early)
    stages: list[tuple[int, Floats | float]] = [(_POINTS, 2 * reach[active, None] / (_POINTS - 1))]
    stages += _CLOSER[search.condition]
    levels, centre = np.full(len(scan), np.nan), centre[active]
    before: Floats = np.ones(len(active))
    for stage, (points, spacing) in enumerate(stages, 1):
        if not len(active):
            break
        grid = centre[:, None] + spacing * (np.arange(points) - (points - 1) / 2)
        at_tolerance = search if stage == len(stages) else search.rough
        centre, gradient, bend = _level_on(at_tolerance.select(active), grid)
        if stage > 1 and len(beside := np.flatnonzero((centre < grid[:, 0]) | (centre > grid[:, -1]))):
            grid[beside] += centre[beside, None] - grid[beside].mean(axis=1, keepdims=True)
            centre[beside], gradient[beside], bend[beside] = _level_on(
                at_tolerance.select(active[beside]), grid[beside]
            )
        found = (grid[:, 0] < centre) & (centre < grid[:, -1])
        if stage == len(stages):
            # A kink between the middle points need not bend the cubic, but makes it far steeper than the one before.
            found &= (abs(bend) < _SMOOTH) & (gradient < 2.5 * before) & (before < 2.5 * gradient)
        active, centre, before = active[found], centre[found], gradient[found]
    levels[active] = centre
    return levels


def _level_on(search: Search, grid: Floats) -> tuple[Floats, Floats, Floats]:
    """The level by the cubic through the four nearest points, which may lie beside the grid. NaN unless there is one.

    What rises through zero there is the response or, at a maximum, its downward slope. Also returns the gradient of
    that, and the share by which the gradient changes from point to point.
    """
    response, for_zero = search.response(grid), search.for_zero
    rows, points, spacing = np.arange(len(grid))[:, None], grid.shape[1], grid[:, 1] - grid[:, 0]
    rising = response if for_zero else -np.diff(response, axis=1)
    ahead = rising < 0
    count = ahead.sum(axis=1, keepdims=True)
    if not for_zero:  # the highest point's higher neighbour is the other middle point
        count += response[rows, (count + 1) % points] > response[rows, count - 1]
    four = np.clip(count - 2, 0, points - 4) + np.arange(4)
    a, b, c, d = response[rows, four].T
    cubic, square = (d - a - 3 * (c - b)) / 6, (a + d - b - c) / 4
    linear, constant = c - b - cubic / 4, (b + c) / 2 - square / 4
    if not for_zero:
        constant, linear, square, cubic = -linear, -2 * square, -3 * cubic, 0 * cubic
    x = np.zeros(len(grid))  # in spacings from the middle of the four
    with np.errstate(all="ignore"):
        for _ in range(4):
            gradient = linear + x * (2 * square + 3 * x * cubic)
            x = x - (constant + x * (linear + x * (square + x * cubic))) / gradient
        found = (ahead[:, :-1] >= ahead[:, 1:]).all(axis=1) & (abs(x) < _BESIDE) & (gradient > 0)
        if for_zero:
            found &= ~_wavers(response)
        level = np.where(found, grid[rows, four].mean(axis=1) + spacing * x, np.nan)
        return level, gradient / spacing ** (1 if for_zero else 2), 2 * square / linear
