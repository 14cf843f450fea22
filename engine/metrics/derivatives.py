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
from .fast_cycles import blurred, blurs_traces
from .gradients import gradient
from .ozone import PEAK, Measure
from .reactivity import TRACE_AMOUNT, trace_addition

ADJOINT = "adjoint"
# The lanes from which on a backward pass costs less than they do.
ADJOINT_FROM = 32
FELL_BACK = "The adjoint could not vouch for its result, so the derivatives come from the lanes, which take longer."
# A blend of the additions is added in these multiples of the trace, and should have the mean of their derivatives. The
# large one shows where rounding swallows a trace's effect on some species whole, and where a trace is not small enough.
_REPEATS = (0.6, 1000.0)
_MOST_SPREAD, _NEGLIGIBLE = 1e-3, 1e-6  # as a share of the largest derivative, and in moles per mole
WHY_UNSTEADY = (
    "because they change with the size of the trace that is added. The usual causes are air with next to no radicals, "
    "a very fast equilibrium between abundant species, and too loose an rtol."
)
_UNSTEADY = f"These reactivities may be inaccurate, {WHY_UNSTEADY}"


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
    """By the cheaper method, unless the lanes cannot be trusted. Additions that are ids are those of `compounds`."""
    question = scenario, runs, additions, method, measure, compounds, strict
    is_preferred = prefers_adjoint(method, len(additions))
    if adjoint_first := is_preferred or blurs_traces(scenario):
        with suppress(NoGradient):
            return Slopes(by_adjoint(*question), ADJOINT)
    values, is_unsteady = by_lanes(*question)
    if is_unsteady and not adjoint_first:
        with suppress(NoGradient):
            return Slopes(by_adjoint(*question), ADJOINT)
    doubts = (_UNSTEADY,) if is_unsteady else blurred(scenario, "These reactivities") if adjoint_first else ()
    return Slopes(values, method.solver, (FELL_BACK,) * is_preferred + doubts)


def by_lanes(
    scenario: Scenario,
    runs: Runs,
    additions: Sequence[Addition],
    method: Method,
    measure: Measure = PEAK,
    compounds: Lumping | None = None,
    strict: bool = True,
) -> tuple[Floats, bool]:
    """Each is the difference between a lane with a trace added and one without.

    Also returns whether they depend on the size of that trace.
    """
    count, shares = len(additions), np.array([*np.ones(len(additions)), *_REPEATS])
    added = trace_addition(Box.of(scenario), runs, method, measure, strict) * shares
    blended = {i: each for i, each in enumerate(additions) if not isinstance(each, str)}
    names = dict.fromkeys(name for each in blended.values() for name in each)
    blend = {name: sum(each.get(name, 0) for each in blended.values()) / len(blended) for name in names}
    lanes = [*additions, *[blend if blended else additions[-1]] * len(_REPEATS)]
    found = addition_changes(scenario, runs, compounds, lanes, added, method, measure, strict) / (TRACE_AMOUNT * shares)
    values, expected = found[:, :count], found[:, list(blended) or [count - 1]].mean(axis=1, keepdims=True)
    spread = abs(found[:, count:] - expected).max(axis=1)
    return values, bool((spread > np.maximum(_MOST_SPREAD * abs(values).max(axis=1), _NEGLIGIBLE)).any())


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
