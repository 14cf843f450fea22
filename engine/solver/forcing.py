"""What drives a step from outside: the rate constants, the volume and the dilution at any time."""

from typing import TYPE_CHECKING

from ..model.types import Floats
from .jit import helper

if TYPE_CHECKING:
    from .driver import Task


@helper
def rates_jump(task: "Task", segment: int) -> bool:
    """Whether a rate constant starts this segment elsewhere than it ended the one before."""
    before, after = task.rates[segment - 1, -1], task.rates[segment, 0]
    for r in range(len(after)):  # noqa: SIM110 (compiled code has no generators)
        if abs(after[r] - before[r]) > 1e-6 * abs(after[r]):
            return True
    return False


@helper
def forcing_at(task: "Task", segment: int, t: float, derivative: bool, out: Floats) -> None:
    """The forcing at a time, or its derivative, laid out as `kernels` says."""
    start, length = task.times[segment], task.times[segment + 1] - task.times[segment]
    if len(task.course_of):
        _interpolate(task.rates[segment], t - start, length, derivative, task.courses_now)
        for r in range(task.reactions):
            out[r] = task.multiples[r] * task.courses_now[task.course_of[r]]
    else:
        _interpolate(task.rates[segment], t - start, length, derivative, out)
    slope = (task.volume[segment + 1] - task.volume[segment]) / length
    per_volume = 1 / (task.volume[segment] + slope * (t - start))
    if derivative:
        per_volume *= -slope * per_volume
    dilution = max(slope, 0.0) * per_volume
    if len(task.dilution):
        rise = (task.dilution[segment, 1] - task.dilution[segment, 0]) / length
        dilution += rise if derivative else task.dilution[segment, 0] + rise * (t - start)
    for r in range(task.reactions, len(out) - 2):
        out[r] = dilution if r >= task.reactions + task.steady else 0.0 if derivative else 1.0
    out[len(out) - 2] = per_volume
    out[len(out) - 1] = dilution


@helper
def _interpolate(table: Floats, elapsed: float, length: float, derivative: bool, out: Floats) -> None:
    """Each column of table[node, column] follows the cubic through the four nearest nodes.

    Beside a kink, as at dawn, that cubic dips below zero. There the rate is zero.
    """
    intervals = len(table) - 1
    position = elapsed / length * intervals
    first = min(max(int(position) - 1, 0), intervals - 3)
    a = position - first
    b, c, d = a - 1, a - 2, a - 3
    k0, k1, k2, k3 = table[first], table[first + 1], table[first + 2], table[first + 3]
    w1, w2, w3 = a * c * d / 2, -a * b * d / 2, a * b * c / 6
    for r in range(len(k0)):
        # Differences keep a constant rate exactly constant, with a derivative of exactly zero.
        out[r] = k0[r] + w1 * (k1[r] - k0[r]) + w2 * (k2[r] - k0[r]) + w3 * (k3[r] - k0[r])
    if derivative:
        scale = intervals / length
        w1, w2 = scale * (a * c + a * d + c * d) / 2, -scale * (a * b + a * d + b * d) / 2
        w3 = scale * (a * b + a * c + b * c) / 6
        for r in range(len(k0)):
            change = w1 * (k1[r] - k0[r]) + w2 * (k2[r] - k0[r]) + w3 * (k3[r] - k0[r])
            out[r] = 0.0 if out[r] < 0 else change
    else:
        for r in range(len(k0)):
            out[r] = 0.0 if out[r] < 0 else out[r]
