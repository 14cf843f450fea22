"""The NOx inputs that define the MIR, MOIR and EBIR conditions (carter-1994, Adjusted NOx Scenarios).

MIR maximises the base mixture's incremental reactivity, and MOIR peak ozone. At EBIR, equal fractional cuts
of ROG and of NOx lower peak ozone equally.
"""

from dataclasses import replace

import numpy as np

from ..model.errors import SolverError, listing, refuse, suggest
from ..model.scenario import Scenario
from ..model.series import TimeSeries
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from .held import held_precursors, holds_ozone
from .nox_scan import scanned_level
from .nox_search import Search, quick_levels

CONDITIONS = ("mir", "moir", "ebir")
_SCAN_POINTS = 16
_SCAN_REACH = 40.0  # beyond the scenario's NOx, and beyond that of a usual ROG/NOx ratio
_USUAL_RATIO = 6.0
_WHY_NONE = {
    "mir": "the reactivity of the base mixture has no maximum",
    "moir": "peak ozone has no maximum",
    "ebir": "cutting ROG and cutting NOx are nowhere of equal benefit",
}


def check_condition(name: str) -> str:
    if name.lower() not in CONDITIONS:
        raise refuse(f"'{name}' is not a NOx condition.", suggest(name, CONDITIONS))
    return name.lower()


def why_no_conditions(scenario: Scenario) -> str:
    """What the scenario holds that rules them out, or nothing."""
    return listing([*(name for name in held_precursors(scenario) if name != "CO"), *["ozone"] * holds_ozone(scenario)])


def at_condition(box: Box, runs: Runs, condition: str, method: Method, strict: bool = True) -> Runs:
    """The runs with the NOx input of a condition. At "base" they stay as they are."""
    return noted_condition(box, runs, condition, method, strict)[0]


def noted_condition(
    box: Box, runs: Runs, condition: str, method: Method, strict: bool = True
) -> tuple[Runs, list[str]]:
    """As `at_condition`, with the notes on the first group's level."""
    if condition == "base":
        return runs, []
    levels, notes = noted_levels(box, runs, condition, method, strict)
    return replace(runs, nox=levels[:, None]), [*notes.get(0, []), *_dark_notes(box.scenario, condition)]


def _dark_notes(scenario: Scenario, condition: str) -> list[str]:
    """ROG still moves ozone a little in the dark, by changing how fast it is lost, and that can have a maximum."""
    if not isinstance(scenario.light, TimeSeries) or scenario.light.values.any() or scenario.photolysis:
        return []
    return [
        f"The light is 0, so sunlight forms no ozone. The {condition.upper()} level is that of the dark reactions "
        "alone, and is not comparable with that of a sunlit day."
    ]


def nox_levels(box: Box, runs: Runs, condition: str, method: Method, strict: bool = True, added: float = 0.0) -> Floats:
    """The NOx input in mmol/m² for each group of `runs`.

    MIR takes the reactivity from adding `added` mmolC/m² of ROG or, without that, as the derivative.
    Where there is no such level this raises a SolverError or, if not `strict`, gives NaN.
    """
    return noted_levels(box, runs, condition, method, strict, added)[0]


def noted_levels(
    box: Box, runs: Runs, condition: str, method: Method, strict: bool = True, added: float = 0.0
) -> tuple[Floats, dict[int, list[str]]]:
    """As `nox_levels`, with notes by group: on other levels that the search saw, and on a level at a jump."""
    if held := why_no_conditions(box.scenario):
        raise box.scenario.place.error(
            f"The scenario holds {held}, so it has no {condition.upper()} condition: that is a daily NOx input, "
            "found from how peak ozone responds to the daily inputs.",
            "Use the NOx condition 'base'. 'isopleth' shows other levels of what is held.",
        )
    groups = runs.shape[0]
    usual = np.maximum(runs.rog / _USUAL_RATIO, 1e-3)
    own = np.where(runs.nox > 0, runs.nox, usual)
    low = np.broadcast_to(np.log(np.minimum(own, usual) / _SCAN_REACH), (groups, 1))
    high = np.broadcast_to(np.log(np.maximum(own, usual) * _SCAN_REACH), (groups, 1))
    grid = low + (high - low) * np.linspace(0, 1, _SCAN_POINTS)
    search, notes = Search(box, runs, condition, method, strict, added), {}
    levels = np.exp(quick_levels(search, grid))
    for i in np.flatnonzero(np.isnan(levels)).tolist():
        levels[i], notes[i] = scanned_level(search.select(np.array([i])), low[i, 0], high[i, 0])
    if strict and np.isnan(levels).any():
        group = np.flatnonzero(np.isnan(levels))[0]
        raise SolverError(
            f"Scenario {box.scenario.id} has no {condition.upper()} NOx level: {_WHY_NONE[condition]} between "
            f"{np.exp(low[group, 0]):.3g} and {np.exp(high[group, 0]):.3g} mmol/m² of NOx."
        )
    return levels, notes
