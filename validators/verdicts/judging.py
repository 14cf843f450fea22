"""Gives one value its verdict."""

import math
from dataclasses import dataclass

from ...engine.model import units
from .cases import Bound
from .errata import Known
from .values import Value, amended

# How far our own result may move from its pinned value, as a share of the tolerance.
DRIFT = 0.2
_BLANK = Value("", "failed")


@dataclass(frozen=True)
class Allowance:
    """What a value may differ by on top of its own rounding: its inputs' rounding, or a declared bound."""

    inputs: float = 0.0
    bound: Bound | None = None

    def around(self, digits: str) -> float:
        declared = self.bound.floor + self.bound.relative * abs(units.number(digits)) if self.bound else 0.0
        return units.half_last_digit(digits) + self.inputs + declared

    def admits(self, computed: float, digits: str) -> bool:
        return abs(computed - units.number(digits)) <= self.around(digits) * (1 + 1e-9)


def as_printed(cell_id: str, digits: str, unit: str) -> Value:
    """A value with no verdict yet, which counts as failed."""
    number = units.number(digits) if units.is_number(digits) else math.nan
    return amended(_BLANK, id=cell_id, printed=number if math.isfinite(number) else None, unit=unit, digits=digits)


def judge(value: Value, computed: float, allowance: Allowance, known: Known | None, ours: bool = True) -> Value:
    """`ours` is false for another program's number, which our pins and stale entries do not bind."""
    if not math.isfinite(computed):
        return amended(value, reason=f"The computed value is {computed}.")
    readable = value.printed is not None
    tolerance = allowance.around(value.digits) if readable else None
    matches = readable and allowance.admits(computed, value.digits)
    if matches and known is None:
        return amended(value, verdict="reproduced", computed=computed, tolerance=tolerance)
    value = amended(value, computed=computed, tolerance=tolerance)
    if known is None:
        return amended(value, reason="It is outside its tolerance." if readable else "The printed value is no number.")

    entry = f"The entry at {known.place}"
    if known.printed != value.digits:
        return amended(value, reason=f"{entry} expects the printed value {known.printed}.")
    if known.evidence and known.evidence.flaw:
        return amended(value, reason=f"{entry} has evidence that fails: {known.evidence.flaw}.")
    if matches and ours:
        return amended(value, reason=f"{entry} is stale: the value now matches.")
    if matches and not known.evidence:
        return amended(value, verdict="reproduced")
    if known.corrected:
        value = amended(value, tolerance=allowance.around(known.corrected))
        if not allowance.admits(computed, known.corrected):
            return amended(value, reason=f"It is outside the tolerance of the corrected value, {known.corrected}.")
    elif known.pinned is not None:
        leeway = (value.tolerance or allowance.around(repr(known.pinned))) * (DRIFT if ours else 1)
        if abs(computed - known.pinned) > leeway:
            return amended(value, reason=f"It matches neither the print nor the pinned value, {known.pinned:g}.")
    return amended(value, verdict="erratum" if known.evidence else "unexplained", reason=known.reason)
