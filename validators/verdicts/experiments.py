"""Finds out what each value of a check depends on, by moving numbers and seeing which results follow."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...engine.formulas.arrays import Array, are_alike
from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.formulas.labels import ROUNDING
from ...engine.model import units
from ...engine.model.errors import InputError, SolverError
from ...engine.model.metric import Printed
from ...engine.model.types import Floats, Ints
from .cases import Case, Cell, Check
from .cells import positions
from .fits import Fits
from .trials import DRAWS, MILD_DRAWS, NUDGE, FormulaTrial, Input, Kind, Move, is_among

Flags = NDArray[np.bool_]
# A single printed number is multiplied by each of these: the small step finds a narrow window, the large ones a clamp.
_STEPS = (1.001, 0.4, 1e3, -1e-3)
_CELLS_AT_ONCE = 200_000


class Experiment:
    """One check's results for some cells, in the formula's unit. `numbers` is None if they take a run not made."""

    def __init__(self, case: Case, check: Check, cells: Sequence[Cell], fits: Fits, evaluation: Evaluation) -> None:
        assert check.formula is not None
        self.case, self.formula, self.cells = case, check.formula, cells
        self.first = FormulaTrial(evaluation.operations, evaluation.engine, evaluation.results, fits=fits)
        try:
            self.result = self.first.array(self.formula, Scope(case.inputs))
        except SolverError:
            self.first = FormulaTrial(evaluation.operations, fits=fits)
            self.result = self.first.array(self.formula, Scope(case.inputs))
        self._trials: dict[Move, tuple[Floats, FormulaTrial]] = {}
        self.numbers: Floats | None = None
        if self.result.data is not None:
            found = positions(case.table, check, list(cells), self.result.data)
            self._positions = np.array([found.get(cell, -1) for cell in cells], int)
            self.numbers = self._of_cells(self.result)[0]

    @cached_property
    def unit_factors(self) -> Floats:
        """What turns a difference in each cell's unit into one in the formula's."""
        written = [self.case.table.unit_of(*cell) for cell in self.cells]
        if self.numbers is None or not np.nan_to_num(self.numbers).any():  # a bare zero suits any unit
            return np.ones(len(written))
        own = self.result.unit
        factors = {unit: units.convert(1.0, unit, own) - units.convert(0.0, unit, own) for unit in set(written)}
        return np.array([factors[unit] for unit in written])

    @cached_property
    def noise(self) -> Floats:
        """What floating point alone may move a result by. A result near zero is measured by its print's last digit."""
        assert self.numbers is not None
        prints = (self.case.table.cells[row][column] for row, column in self.cells)
        digits = np.array([units.half_last_digit(text) if units.is_number(text) else 0 for text in prints])
        return np.asarray(np.fmax(1e-10 * abs(self.numbers), 1e-8 * digits * self.unit_factors))

    def moved_by(self, kind: Kind, least: Floats, among: Flags, only: str | None = None, draws: int = DRAWS) -> Flags:
        """Which of the cells `among` move by more than `least` in any draw."""
        moved = np.zeros(len(self.cells), bool)
        for draw in range(draws):
            if (among & ~moved).any():
                moved |= among & self._differs(self._trial(Move(kind, draw, only))[0], least)
        return moved

    def moved_by_constants(self, least: Floats) -> Flags:
        """A result that the moved constants spoil counts as moved."""
        numbers = self._trial(Move("constants"))[0]
        return self._differs(numbers, least) | ~np.isfinite(numbers)

    def typed_numbers(self, among: Flags) -> Flags:
        """The cells that are a number of the case itself, handed back by a branch such as max(a, 9).

        A constant 0 or 1 is no such number: that is where a share levels off.
        """
        assert self.numbers is not None

        def typed(results: Floats, trial: FormulaTrial) -> Flags:
            constants = [Input(constant, ()) for constant in trial.constants if not _is_one(constant)]
            numbers = self._flat([*constants, *(source for source in trial.inputs.values() if source.typed)])
            return np.asarray(is_among(results, numbers[numbers != 0]))

        flags = among & typed(self.numbers, self.first)
        for kind in ("inputs", "runs") if self.first.has_runs else ("inputs",):
            if flags.any():
                flags &= typed(*self._trial(Move(kind, NUDGE)))
        return flags

    def repeated_inputs(self, least: Floats, among: Flags) -> Iterator[tuple[int, str, bool]]:
        """The cells that stay equal to one input as all inputs move, its origin, and whether it is typed.

        Equal means in any unit, and but for a power of ten, which is a change of unit made by hand.
        """
        assert self.numbers is not None
        inputs = list(self.first.inputs.values())
        before = self._flat(inputs)
        cells, sources, powers = _same_digits(self.numbers, before, least, among)
        for draw in range(MILD_DRAWS):
            if not cells.size:
                return
            results, trial = self._trial(Move("inputs", draw))
            if (after := self._flat(list(trial.inputs.values()))).shape != before.shape:
                return
            still = abs(results[cells] - powers * after[sources]) <= least[cells]
            cells, sources, powers = cells[still], sources[still], powers[still]
        moved = self.moved_by("inputs", self.noise, np.isin(np.arange(len(among)), cells))
        origins = [(origin, source.typed) for source in inputs for origin in source.origins] if moved.any() else []
        cells, firsts = np.unique(cells, return_index=True)
        yield from ((i, *origins[j]) for i, j in zip(cells.tolist(), sources[firsts].tolist(), strict=True) if moved[i])

    def followers(self, places: Mapping[str, list[tuple[Printed, int]]]) -> Iterator[tuple[str, Flags]]:
        """For each printed number, given by where it stands in the bindings, the cells that move with it alone.

        Where that cannot be tried, all are taken to.
        """
        keys, sizes = list(places), [printed.digits.size for own in places.values() for printed, _ in own]
        size = max(1, *sizes, 0 if self.result.data is None else self.result.data.values.size)
        at_once = max(1, _CELLS_AT_ONCE // (size * len(_STEPS)))
        for start in range(0, len(keys), at_once):
            batch = keys[start : start + at_once]
            try:
                moved = None if self.numbers is None else self._stepped([places[key] for key in batch])
            except InputError:
                moved = None
            yield from zip(batch, np.ones((len(batch), len(self.cells)), bool) if moved is None else moved, strict=True)

    def _stepped(self, batch: list[list[tuple[Printed, int]]]) -> Flags:
        shifts: dict[Printed, Floats] = {}
        for row, places in enumerate(batch):
            for printed, i in places:
                if printed not in shifts:
                    shifts[printed] = np.zeros((len(_STEPS), len(batch), printed.digits.size))
                number = units.number(printed.digits.flat[i]) * printed.factors.flat[i]
                shifts[printed][:, row, i] = (np.array(_STEPS) - 1) * (number or 1.0)
        shaped = {printed: rows.reshape(-1, *printed.digits.shape) for printed, rows in shifts.items()}
        first = self.first
        trial = FormulaTrial(first.operations, None, first.results, shifts=shaped, fits=first.fits, first=first)
        moved = self._differs(self._of_cells(trial.array(self.formula, Scope(self.case.inputs))), self.noise)
        moved = np.broadcast_to(moved, (len(_STEPS) * len(batch), len(self.cells)))
        return np.asarray(moved.reshape(len(_STEPS), len(batch), -1).any(axis=0))

    def _trial(self, move: Move) -> tuple[Floats, FormulaTrial]:
        """The results after a move. They are all missing if the formula refuses the moved numbers."""
        if move not in self._trials:
            first = self.first
            trial = FormulaTrial(first.operations, None, first.results, fits=first.fits, move=move, first=first)
            try:
                numbers = self._of_cells(trial.array(self.formula, Scope(self.case.inputs)))[0]
            except InputError:
                numbers = np.full(len(self.cells), np.nan)
            self._trials[move] = numbers, trial
        return self._trials[move]

    def _of_cells(self, result: Array) -> Floats:
        """The cells' numbers, in a row for each step along ROUNDING, or else in one."""
        assert result.data is not None and self.result.data is not None
        data, like = result.to(self.result.unit).data, self.result.data
        assert data is not None
        steps = len(data.labels.get(ROUNDING, [None]))
        rows = data.at(like.labels).laid_out((ROUNDING, *like.dims)).reshape(steps, like.values.size)
        return np.concatenate([rows, np.full((steps, 1), np.nan)], axis=1).take(self._positions, axis=1)

    def _differs(self, numbers: Floats, least: Floats) -> Flags:
        assert self.numbers is not None
        with np.errstate(invalid="ignore"):
            return np.asarray(np.isfinite(numbers) & (abs(numbers - self.numbers) > least))

    def _flat(self, inputs: list[Input]) -> Floats:
        """All the inputs' numbers in a row, in the result's unit where they can be."""
        unit, parts = self.result.unit, [np.empty(0)]
        for source in inputs:
            array = source.numbers.to(unit) if are_alike(source.numbers.unit, unit) else source.numbers
            assert array.data is not None
            parts.append(array.data.values.ravel())
        return np.concatenate(parts)


def _is_one(constant: Array) -> bool:
    return constant.unit == units.unit("1") and abs(constant.values("1")) == 1


def _same_digits(results: Floats, inputs: Floats, least: Floats, among: Flags) -> tuple[Ints, Ints, Floats]:
    """Pairs of a result and an input that is within `least` of it but for a power of ten: the places of both, in the
    order of the results, and that power."""
    usable = np.flatnonzero(np.isfinite(inputs) & (inputs != 0))
    mantissas = np.log10(abs(inputs[usable])) % 1
    order = np.argsort(mantissas, kind="stable")
    # Laid out three times over, for 9.999 is next to 1.000.
    keys, owners = np.concatenate([mantissas[order] + turn for turn in (-1, 0, 1)]), np.tile(usable[order], 3)
    with np.errstate(all="ignore"):
        middles, reaches = np.log10(abs(results)) % 1, np.fmin(0.5, least / abs(results))
    starts, ends = np.searchsorted(keys, [middles - reaches, middles + reaches])
    owners, zero = np.append(owners, np.flatnonzero(inputs == 0)), results == 0  # a zero is near the zeros alone
    starts[zero], ends[zero] = len(keys), len(owners)
    counts = np.where(among & np.isfinite(results), np.maximum(ends - starts, 0), 0)
    cells = np.repeat(np.arange(len(results)), counts)
    near = owners[np.arange(len(cells)) + (starts - np.cumsum(counts) + counts)[cells]]
    with np.errstate(invalid="ignore"):
        powers = np.where(zero[cells], 1.0, 10 ** np.round(np.log10(abs(results[cells] / inputs[near]))))
    close = abs(results[cells] - powers * inputs[near]) <= least[cells]
    return cells[close], near[close], powers[close]
