"""How ozone responds to additions to the ROG input."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..model.errors import refuse
from ..model.mechanism import Mechanism
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Composition, Method, Runs
from .episodes import amount_left, episode_ends
from .ozone import PEAK, Measure

# The addition whose difference quotient stands for the derivative, as the ppm it leaves at the episode's end.
# Lanes that share their steps differ by rounding alone (1e-16 ppm), so both errors are near 1e-6.
TRACE_AMOUNT = 1e-8


def ozone_changes(
    box: Box, runs: Runs, added: Floats, method: Method, measure: Measure = PEAK, strict: bool = True
) -> tuple[Floats, Floats]:
    """Ozone[group], and its change[group, addition] for added[group, addition] mmol/m², one at a time."""
    one_each = np.eye(box.additions + 1, box.additions, k=-1)
    ozone = measure.run(box, replace(runs, added=added[:, None, :] * one_each), method, strict)
    return ozone[:, 0], ozone[:, 1:] - ozone[:, :1]


def trace_addition(box: Box, runs: Runs, method: Method, measure: Measure, strict: bool = True) -> Floats:
    """The mmol/m² that leave TRACE_AMOUNT in the box of each run, at the end of its episode."""
    return TRACE_AMOUNT / amount_left(box.scenario, runs, episode_ends(box, runs, method, measure, strict))


def required_vocs(mechanism: Mechanism) -> Sequence[str]:
    if not mechanism.vocs:
        raise refuse(f"Mechanism {mechanism.id} names no VOC species.", "List them under its 'vocs'.")
    return mechanism.vocs


def voc_additions(mechanism: Mechanism) -> list[Composition]:
    return [{name: 1.0} for name in required_vocs(mechanism)]


def voc_box(scenario: Scenario) -> Box:
    """A box whose additions are the mechanism's VOC species."""
    return Box.of(scenario, voc_additions(scenario.mechanism))
