"""The NOx level of a condition where the response may have kinks, jumps, and several maxima or zeros.

A fine scan at the full tolerance finds the candidates, and a finer grid around each places it. The scan's points are
whole multiples of its spacing in log(NOx), so the scenario's own NOx input does not choose among the candidates.
"""

from collections.abc import Iterable

import numpy as np

from ..model.errors import listing
from ..model.types import Floats, Ints
from .nox_search import FOOT, NOISE, Search

_SPACING, _PRECISION = 0.03, 1e-3  # of the scan and of the finer grid, in log(NOx)
_AROUND = _PRECISION * (np.arange(80) - 39.5)  # reaches past the scan's next points
_DISTINCT = 0.01  # the share of a maximum that makes a dip or a drop beside it worth a note
_SURE = 1e-3  # the share of the largest response from which its sign is worth a note
_ABRUPT = 5  # how many times the change between the next two points makes a change a jump
_MAXIMISED = {"mir": "The reactivity of the base mixture", "moir": "Peak ozone"}
_WHY_JUMP = "as when the ozone peak moves to another hour, or past the end of an episode"


def scanned_level(search: Search, low: float, high: float) -> tuple[float, list[str]]:
    """The level of one group in mmol/m², or NaN if none has a log between `low` and `high`, and the notes on it."""
    scan = _SPACING * np.arange(np.floor(low / _SPACING), np.ceil(high / _SPACING) + 1)
    find = _lowest_zero if search.for_zero else _highest_maximum
    level, notes = find(search, scan, search.response(scan[None])[0])
    return float(np.exp(level)), notes


def _highest_maximum(search: Search, scan: Floats, response: Floats) -> tuple[float, list[str]]:
    top, inner = response.max(), response[1:-1]
    if not top > max(response[0], response[-1]) + NOISE:
        return np.nan, []
    is_candidate = (inner > response[:-2] + NOISE) & (inner >= response[2:]) & (inner > FOOT * top)
    candidates = 1 + np.flatnonzero(is_candidate | (np.arange(len(inner)) == inner.argmax()))
    levels, heights, jumps = np.array([_maximum_near(search, scan[i]) for i in candidates]).T
    if np.isnan(heights).any():
        return np.nan, []
    best, what, name = heights.argmax(), _MAXIMISED[search.condition], search.condition.upper()
    notes = []
    if others := [
        level for level, i in zip(levels, candidates, strict=True) if _is_apart(response, int(i), candidates[best])
    ]:
        notes.append(
            f"{what} has more than one maximum over NOx. {name} is the highest, at {_amounts([levels[best]])}. "
            f"It is also at a maximum near {_amounts(others)}."
        )
    if jumps[best]:
        notes.append(
            f"{what} is highest at a jump, {_WHY_JUMP}. The {name} level is within 0.2 % of the jump, on its high "
            "side, so slightly different inputs can give very different reactivities."
        )
    return levels[best], notes


def _is_apart(response: Floats, i: int, best: int) -> bool:
    """Whether a maximum is more than a ripple: the response dips on both sides, and on the way to the best."""
    dips = (side[np.logical_and.accumulate(side <= side[0])].min() for side in (response[i:], response[i::-1]))
    between = response[min(i, best) : max(i, best) + 1].min()
    return bool(max(*dips, between) < response[i] - _DISTINCT * abs(response[i]))


def _maximum_near(search: Search, centre: float) -> tuple[float, float, bool]:
    """Its log(NOx) and its height, and whether it is at a jump."""
    grid = centre + _AROUND
    response = search.response(grid[None])[0]
    best = 1 + response[1:-1].argmax()
    height = response[best]
    left, right = np.maximum(height - response[[best - 1, best + 1]], 0)
    if max(left, right) > max(_DISTINCT * abs(height), _ABRUPT * min(left, right)):
        # A later run takes other steps, which moves the jump a little. One point further back stays on its high side.
        return grid[best - 1 if right > left else best + 1], height, True
    return grid[best] + _PRECISION * (left - right) / (2 * max(left + right, 1e-300)), height, False


def _lowest_zero(search: Search, scan: Floats, response: Floats) -> tuple[float, list[str]]:
    before, after = _sign_changes(response, NOISE)
    rising = before[(response[before] < 0) & (after - before <= 2)]  # and not by way of a stretch with no response
    if not len(rising):
        return np.nan, []
    grid = scan[rising[0]] + _SPACING / 2 + _AROUND
    close = search.response(grid[None])[0]
    steps, notes = np.diff(close), []
    if not len(crossed := 1 + np.flatnonzero((close[1:-2] < 0) & (close[2:-1] >= 0))):
        return np.nan, []
    i = crossed[0]
    level = grid[i] - _PRECISION * close[i] / steps[i]
    if steps[i] > _ABRUPT * abs(steps[[i - 1, i + 1]]).max():
        level = grid[i + 2]
        notes.append(
            f"At the EBIR level the benefits of cutting ROG and NOx are not equal, but change places in a jump, "
            f"{_WHY_JUMP}. The level is within 0.2 % above the jump, where cutting ROG does more."
        )
    before, after = _sign_changes(response, _SURE * abs(response).max())
    if others := [(scan[a] + scan[b]) / 2 for a, b in zip(before, after, strict=True) if not a <= rising[0] < b]:
        notes.append(
            f"The benefits of cutting ROG and NOx change places more than once. EBIR is the lowest NOx input at which "
            f"cutting ROG starts to do more, {_amounts([level])}. They also change places near {_amounts(others)}."
        )
    return level, notes


def _sign_changes(response: Floats, least: float) -> tuple[Ints, Ints]:
    """The points before and after each, among those where the response is further from zero than `least`."""
    signed = np.flatnonzero(abs(response) > least)
    changes = np.flatnonzero(np.diff(response[signed] > 0))
    return signed[changes], signed[changes + 1]


def _amounts(logs: Iterable[float]) -> str:
    return f"{listing([f'{np.exp(log):.3g}' for log in logs])} mmol/m²"
