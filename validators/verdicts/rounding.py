"""How far the rounding of printed inputs can move a result."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

import numpy as np

from ...engine.formulas.arrays import Array
from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.formulas.labels import ROUNDING
from ...engine.metrics.operations import OPERATIONS
from ...engine.model import units
from ...engine.model.errors import refuse
from ...engine.model.formula import Formula
from ...engine.model.metric import Binding, Printed
from ...engine.model.types import Floats

# Ends the ids and origins of an input that keeps its print, so that no correction finds it.
AS_PRINTED = " as printed"
MAX_ROUNDED = 20_000  # the work grows with the square of this
_CELLS_AT_ONCE = 200_000

# One printed number, wherever it enters: each input that has it, its place there, and half its last digit.
_Number = list[tuple[Printed, int, float]]


def with_rounding(
    formula: Formula, bindings: Mapping[str, Binding], corrections: Mapping[str, str] | None = None
) -> tuple[Array, Array, list[Printed]]:
    """A formula's value without simulating, the most that rounding can move it, and its printed inputs.

    Each printed number is moved up and down by half its last digit, one at a time but in every input that has it,
    and the larger effects are added up. So it is counted once, and no function needs a rule of its own.
    """
    first = Evaluation(OPERATIONS, corrections=corrections or {})
    value = first.array(formula, Scope(bindings))
    if value.data is None or not value.data.values.size:
        return value, value, list(first.used)
    _keep_freed_memory()
    spread = np.zeros(value.data.values.shape)
    for shifts in _batches(first, value.data.values.size):
        moved = (
            Evaluation(OPERATIONS, None, first.results, first.corrections, shifts).array(formula, Scope(bindings)).data
        )
        if moved is not None and ROUNDING in moved.dims:
            with np.errstate(invalid="ignore"):
                effect = abs(moved.laid_out((ROUNDING, *value.data.dims)) - value.data.values)
            # An unbounded effect would let anything pass, so it counts for nothing.
            spread += np.nan_to_num(effect, posinf=0.0).reshape(2, -1, *spread.shape).max(axis=0).sum(axis=0)
    return value, Array(value.data.with_values(spread), value.unit), list(first.used)


@cache
def _keep_freed_memory() -> None:
    """glibc keeps up to twice the largest block, below 32 MB, that it has seen freed: see mallopt(3).

    Without this one, which is never touched, each pass returns its arrays to the system and the next faults them in.
    """
    np.empty(30_000_000, np.uint8)


def _batches(first: Evaluation, result_size: int) -> Iterator[dict[Printed, Floats]]:
    """Shifts for a few passes. Each row moves one number: up in the first half of a pass, down in the second."""
    numbers = _rounded_numbers(first)
    if len(numbers) > MAX_ROUNDED:
        raise refuse(
            f"The formula uses {len(numbers):,} rounded numbers, and the limit is {MAX_ROUNDED:,}.",
            "Bind only the rows and columns that it needs, or mark exact ones 'exact: true'.",
        )
    at_once = max(1, _CELLS_AT_ONCE // max(1, result_size, *(printed.digits.size for printed in first.used)))
    for start in range(0, len(numbers), at_once):
        batch = numbers[start : start + at_once]
        shifts: dict[Printed, Floats] = {}
        for row, number in enumerate(batch):
            for printed, i, half in number:
                if printed not in shifts:
                    shifts[printed] = np.zeros((2, len(batch), printed.digits.size))
                shifts[printed][0, row, i], shifts[printed][1, row, i] = half, -half
        yield {printed: rows.reshape(-1, *printed.digits.shape) for printed, rows in shifts.items()}


def _rounded_numbers(first: Evaluation) -> list[_Number]:
    """A number that one input takes to be exact is exact in all. A correction is another number than its print."""
    numbers: dict[tuple[str, str], _Number] = {}
    exact = set()
    for printed in first.used:
        texts = _texts(printed, first.corrections)
        cells = zip(printed.origins.ravel().tolist(), texts, _half_digits(printed, texts).tolist(), strict=True)
        for i, (origin, text, half) in enumerate(cells):
            key = origin.removesuffix(AS_PRINTED), text
            if half:
                numbers.setdefault(key, []).append((printed, i, half))
            else:
                exact.add(key)
    return [number for key, number in numbers.items() if key not in exact]


def _texts(printed: Printed, corrections: Mapping[str, str]) -> tuple[str, ...]:
    digits = printed.digits.ravel().tolist()
    return tuple(map(corrections.get, printed.ids.ravel().tolist(), digits) if corrections else digits)


@lru_cache(maxsize=256)
def _half_digits(printed: Printed, texts: tuple[str, ...]) -> Floats:
    """Half the last digit of each of its texts, in a row."""
    if printed.exact or printed.unit is None:
        return np.zeros(len(texts))
    # Exponent notation never rounds to zero, so a bare 0 beside it is exact.
    exact = ("", "0") if re.search("[eEdD]", "".join(texts)) else ("",)
    halves = {text: 0.0 if text in exact else units.half_last_digit(text) for text in set(texts)}
    return np.asarray(np.array([halves[text] for text in texts]) * printed.factors.ravel())
