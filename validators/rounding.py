"""How far the rounding of printed inputs can move a result."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from ..engine.metrics.arrays import ROUNDING, Array
from ..engine.metrics.evaluation import Evaluation, Scope
from ..engine.model import units
from ..engine.model.formula import Formula
from ..engine.model.metric import Binding, Printed
from ..engine.model.types import Floats

_CELLS_AT_ONCE = 1_000_000


def with_rounding(
    formula: Formula, bindings: Mapping[str, Binding], corrections: Mapping[str, str] | None = None
) -> tuple[Array, Array, list[Printed]]:
    """A formula's value without simulating, the most that rounding can move it, and its printed inputs.

    Each printed number is moved up and down by half its last digit, one at a time, and the larger effects
    are added up. So a number that enters twice is counted once, and no function needs a rule of its own.
    """
    first = Evaluation(corrections=corrections or {})
    value = first.array(formula, Scope(bindings))
    if value.data is None:
        return value, value, list(first.used)
    spread = xr.zeros_like(value.data, float)
    for printed in first.used:
        halves = _half_digits(printed, first.corrections).ravel()
        rounded = np.flatnonzero(halves)
        at_once = max(1, _CELLS_AT_ONCE // max(halves.size, value.data.size))
        for start in range(0, len(rounded), at_once):
            cells = rounded[start : start + at_once]
            shifts = np.zeros((len(cells), halves.size))
            shifts[np.arange(len(cells)), cells] = halves[cells]
            shifts = np.concatenate([shifts, -shifts]).reshape(-1, *printed.digits.shape)
            shifted = Evaluation(None, first.results, first.corrections, {printed: shifts})
            moved = shifted.array(formula, Scope(bindings)).data
            if moved is not None and ROUNDING in moved.dims:
                effect = abs(moved - value.data).transpose(ROUNDING, *value.data.dims).to_numpy()
                # An unbounded effect would let anything pass, so it counts for nothing.
                effect = np.nan_to_num(effect, posinf=0.0).reshape(2, len(cells), *value.data.shape)
                spread += effect.max(axis=0).sum(axis=0)
    return value, Array(spread, value.unit), list(first.used)


def _half_digits(printed: Printed, corrections: Mapping[str, str]) -> Floats:
    if printed.exact or printed.unit is None:
        return np.zeros(printed.digits.shape)
    texts = (corrections.get(cell, text) for cell, text in zip(printed.ids.flat, printed.digits.flat, strict=True))
    halves = [units.half_last_digit(text) if text else 0.0 for text in texts]
    return np.asarray(np.reshape(halves, printed.digits.shape) * printed.factors)
