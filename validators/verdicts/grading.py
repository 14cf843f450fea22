"""How strong each check is: the basis and the resolution of a value."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...engine.formulas.evaluation import Evaluation
from ...engine.reading.specs.studies import Study
from .experiments import Experiment
from .fits import Fits
from .loops import Loops
from .plans import CheckPlan, Golden
from .values import Basis, Value, amended

# Something counts as a source of a value if doubling it can move the value by its tolerance, or by this share.
_NOTICEABLE = 0.01
Grade = tuple[Basis, str]


class Grader:
    """Grades the values of one run. With no engine in the `evaluation`, simulating formulas are read, not tried."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self._loops: dict[Study, Loops] = {}

    def graded(self, golden: Golden, plans: list[CheckPlan], values: list[Value]) -> list[Value]:
        by_id = {value.id: value for value in values}
        if case := golden.case:
            loops = self._loops.setdefault(golden.study, Loops(golden.study_cases, self._evaluation))
            loops.add(case)
            fits = Fits.of(case.spec)
            for plan in plans:
                own = {cell: by_id[case.table.cell_id(*cell)] for cell in plan.cells}
                cells = [cell for cell, value in own.items() if value.computed is not None]
                if compared := [own[cell] for cell in cells]:
                    grades = _grades(Experiment(case, plan.check, cells, fits, self._evaluation), compared, loops)
                    for value, (basis, rests_on) in zip(compared, grades, strict=True):
                        by_id[value.id] = amended(value, basis=basis, resolution=_resolution(value), rests_on=rests_on)
        return list(by_id.values())


def _resolution(value: Value) -> float | None:
    if value.tolerance is None or not value.printed:
        return None
    # To twelve digits, so that 0.05 in 0.5 is a tenth and no more.
    return float(f"{value.tolerance / abs(value.printed):.12g}")


def _grades(experiment: Experiment, values: list[Value], loops: Loops) -> list[Grade]:
    """Each value gets the first grade that applies to it."""
    first = experiment.first
    whole = first.fits.specs.get(experiment.case.spec, "")
    grades: dict[int, Grade] = {}
    for i, value in enumerate(values):
        if cause := loops.through(value.id) or (whole and f"the fitted {whole}"):
            grades[i] = "fitted", cause
    rest: Grade = "derived", ""
    if experiment.numbers is None:
        rest = ("fitted", f"the fitted {next(iter(first.fits_met))}") if first.fits_met else ("simulated", "")
    else:
        for i, grade in _tried(experiment, values, np.array([i not in grades for i in range(len(values))])):
            grades[i] = grade
    return [grades.get(i, rest) for i in range(len(values))]


def _tried(experiment: Experiment, values: list[Value], left: np.ndarray) -> Iterator[tuple[int, Grade]]:
    """The grades, other than `derived`, of the values that are `left` to grade."""
    assert experiment.numbers is not None
    tolerances = np.array([value.tolerance or np.inf for value in values]) * experiment.unit_factors
    least = np.maximum(experiment.noise, np.minimum(tolerances, _NOTICEABLE * abs(experiment.numbers)))

    def settle(flags: np.ndarray, grade: Grade) -> list[tuple[int, Grade]]:
        settled = np.flatnonzero(flags & left)
        left[settled] = False
        return [(int(i), grade) for i in settled]

    for fit in experiment.first.fits_met:
        yield from settle(experiment.moved_by("fits", experiment.noise, left, fit), ("fitted", f"the fitted {fit}"))
    yield from settle(experiment.typed_numbers(left), ("fitted", "the same number, typed in the case"))
    if experiment.first.has_runs:
        yield from settle(experiment.moved_by("runs", least, left), ("simulated", ""))
    for i, origin, typed in list(experiment.repeated_inputs(least, left)):
        left[i] = False
        yield i, ("fitted", f"the same number, typed at {Path(origin).name}") if typed else ("restated", origin)
    if experiment.first.constants:
        # One draw settles nearly all. The others are spent only on values that the constants do move.
        left &= ~experiment.moved_by("inputs", least, left, draws=1)
        if left.any():
            left &= experiment.moved_by_constants(least)
            unmoved = ~experiment.moved_by("inputs", least, left)
            yield from settle(unmoved, ("fitted", "a number typed in the formula, which no input moves"))
