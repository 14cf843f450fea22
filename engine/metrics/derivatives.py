"""The true derivative of ozone for each of many additions: by a lane for each, or by one backward pass for all."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..model.lumping import Lumping
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from ..simulation.gradient import NoGradient, has_gradient
from .compound_reactivity import Addition, addition_changes
from .episodes import amount_left, episode_ends
from .gradients import gradient
from .ozone import PEAK, Measure
from .reactivity import TRACE_AMOUNT, trace_addition

ADJOINT = "adjoint"
# The lanes from which on a backward pass costs less than they do.
ADJOINT_FROM = 32
FELL_BACK = "The adjoint could not vouch for its result, so the derivatives come from the lanes, which take longer."


@dataclass(frozen=True, eq=False)
class Slopes:
    """values[group, addition] in moles of ozone per mole, and the `method`: "adjoint", "lanes" or "reference"."""

    values: Floats
    method: str
    notes: tuple[str, ...] = ()


def prefers_adjoint(method: Method, lanes: int) -> bool:
    """By sizes alone, so that the same question always gets the same answer."""
    return has_gradient(method) and lanes >= ADJOINT_FROM


def methods_text(methods: Iterable[str]) -> str:
    return " and ".join(sorted(set(methods)))


def derivatives(
    scenario: Scenario,
    runs: Runs,
    additions: Sequence[Addition],
    method: Method,
    measure: Measure = PEAK,
    compounds: Lumping | None = None,
    strict: bool = True,
) -> Slopes:
    """By the cheaper method. Additions that are ids are those of `compounds`."""
    question = scenario, runs, additions, method, measure, compounds, strict
    if is_preferred := prefers_adjoint(method, len(additions)):
        with suppress(NoGradient):
            return Slopes(by_adjoint(*question), ADJOINT)
    return Slopes(by_lanes(*question), method.solver, (FELL_BACK,) * is_preferred)


def by_lanes(
    scenario: Scenario,
    runs: Runs,
    additions: Sequence[Addition],
    method: Method,
    measure: Measure = PEAK,
    compounds: Lumping | None = None,
    strict: bool = True,
) -> Floats:
    """Each is the difference between a lane with a trace added and one without."""
    added = trace_addition(Box.of(scenario), runs, method, measure, strict) * np.ones(len(additions))
    return addition_changes(scenario, runs, compounds, additions, added, method, measure, strict) / TRACE_AMOUNT


def by_adjoint(
    scenario: Scenario,
    runs: Runs,
    additions: Sequence[Addition],
    method: Method,
    measure: Measure = PEAK,
    compounds: Lumping | None = None,
    strict: bool = True,
) -> Floats:
    """All follow from one gradient: for a compound with reactions of its own, by a quadrature."""
    is_own = np.array([isinstance(addition, str) for addition in additions])
    box = Box.of(scenario, [addition for addition in additions if not isinstance(addition, str)])
    found = gradient(box, runs, method, measure, strict, compounds if is_own.any() else None)
    columns = {name: i for i, name in enumerate(found.compound_names)}
    changes = np.empty((len(found.value), len(additions)))
    changes[:, ~is_own] = found.added[:, 0]
    changes[:, is_own] = found.compounds[:, 0, [columns[name] for name in additions if isinstance(name, str)]]
    return changes / amount_left(scenario, runs, episode_ends(box, runs, method, measure, strict))
