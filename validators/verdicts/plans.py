"""What is known about a table's values before anything is simulated, and how a run is held against them."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...engine.formulas.arrays import Array
from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.metrics.operations import OPERATIONS
from ...engine.model import units
from ...engine.model.errors import InputError, Problems, SolverError, listing, refuse, suggest
from ...engine.model.metric import Printed
from ...engine.model.table import Table
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.studies import Study
from .blanks import BLANK_FIX, blank_reasons, blank_words, blanks_in
from .cases import Case, Cell, Check
from .cells import by_cell
from .errata import Known
from .judging import Allowance, as_printed, judge
from .misprints import with_repair_hints
from .rounding import with_rounding
from .values import Value, amended

_DROPPED = "It is computed, but missing from the golden table. If that is right, give the check 'partial: true'."


@dataclass(frozen=True, eq=False)
class CheckPlan:
    """The chosen cells of one check. `arithmetic` is its value, with no data if that takes a simulation."""

    check: Check
    cells: dict[Cell, Allowance]
    arithmetic: Array
    inputs: list[Printed]


@dataclass(frozen=True, eq=False)
class Golden:
    """A golden table, its case if it has one, its known differences, and the specs that these were read from.

    `study_cases` has the case, or None, of every golden table of its study, by the table's id.
    `study_known` has the known differences of them all.
    """

    table: Table
    case: Case | None
    known: Mapping[str, Known]
    specs: tuple[Spec, ...]
    wanted: Callable[[str], bool] = bool
    study_cases: Mapping[str, Spec | None] = field(default_factory=dict)
    study_known: Mapping[str, Known] = field(default_factory=dict)

    @property
    def study(self) -> Study:
        return (self.case.spec if self.case else self.specs[0]).study

    @property
    def given(self) -> int:
        """How many of the chosen numbers are taken as given."""
        return sum(self.wanted(self.table.cell_id(*cell)) for cell in self.table.given())

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for cell in self.table.results() if self.wanted(self.table.cell_id(*cell))]

    def printed(self, row: str, column: str) -> Value:
        table = self.table
        value = as_printed(table.cell_id(row, column), table.cells[row][column], table.unit_of(row, column))
        return amended(value, unprinted=True) if row in table.unprinted_rows else value


def plan_checks(golden: Golden) -> list[CheckPlan]:
    """Work out units and tolerances for the checks that cover a chosen cell."""
    case, problems, plans = golden.case, Problems(), []
    if case is None:
        return []
    by_check: dict[Check | None, list[Cell]] = {}
    for cell in golden.cells:
        by_check.setdefault(case.check_of(*cell), []).append(cell)
    for check, cells in by_check.items():
        if check and check.formula:
            with problems.caught(check.formula.place):
                value, spread, inputs = with_rounding(check.formula, case.inputs)
                for unit in {case.table.unit_of(*cell) for cell in cells}:
                    _require_unit(value, unit)
                if spread.data is None:
                    allowances = {cell: Allowance(bound=case.bounds[cell[1]]) for cell in cells}
                else:
                    _refuse_circular(case, check, cells, value, inputs)
                    moved = by_cell(case.table, check, cells, spread, spread=True)
                    allowances = {cell: Allowance(inputs=min(moved.get(cell, 0.0), case.ceiling)) for cell in cells}
                plans.append(CheckPlan(check, allowances, value, inputs))
    problems.raise_any()
    return plans


def _require_unit(value: Array, unit: str) -> None:
    try:
        value.to(unit)
    except InputError:
        message = f"The formula's unit, {units.unit_text(value.unit)}, cannot be converted to the table's, {unit}."
        fix = "Convert it in the formula, or correct the table's note. Carbon counts as a dimension: ppbC is not ppb."
        raise refuse(message, fix, "dimensions") from None


def _refuse_circular(case: Case, check: Check, cells: list[Cell], value: Array, inputs: list[Printed]) -> None:
    """A formula that hands back a printed value, whatever that is, could never fail."""
    assert check.formula is not None
    table, used = case.table, {key for printed in inputs for key in printed.ids.flat}
    if not (own := [cell for cell in cells if table.cell_id(*cell) in used]):
        return
    computed, other = by_cell(table, check, own, value), {}
    for i, (row, column) in enumerate(computed):
        printed = as_printed("", table.cells[row][column], "").printed
        if printed is not None and math.isclose(computed[row, column], printed):
            other[row, column] = (printed or 1) * (1.25 + math.sin(i) / 8)  # no two change alike
    if other:
        corrections = {table.cell_id(*cell): repr(number) for cell, number in other.items()}
        again = Evaluation(OPERATIONS, corrections=corrections).array(check.formula, Scope(case.inputs))
        followed = by_cell(table, check, list(other), again)
        if echoed := ["/".join(cell) for cell, number in followed.items() if math.isclose(number, other[cell])]:
            raise check.place.error(
                f"The formula only repeats the printed {listing(echoed, 4)}, so it could never fail.",
                "Compute the value from others, or list it as given in the table's note.",
            )


def recompute(golden: Golden, plans: list[CheckPlan], evaluation: Evaluation) -> list[Value]:
    """Run the checks, and judge every chosen value."""
    table, judged = golden.table, dict[str, Value]()
    for plan in plans:
        assert golden.case is not None
        numbers: dict[Cell, float] = {}
        absent = "The formula gives no value for it."
        try:
            result = _result(golden.case, plan, evaluation)
            numbers = by_cell(table, plan.check, list(plan.cells), result)
            judged |= {value.id: value for value in _dropped(golden, plan, result)}
        except SolverError as error:
            absent = str(error)
        reasons = _why_no_number(golden.case, plan, numbers, evaluation)
        for cell, allowance in plan.cells.items():
            value = golden.printed(*cell)
            if cell in reasons:
                judged[value.id] = amended(value, reason=reasons[cell])
            elif cell in numbers:
                judged[value.id] = judge(value, numbers[cell], allowance, golden.known.get(value.id))
            else:
                judged[value.id] = amended(value, reason=absent)
        if plan.arithmetic.data is not None:
            values = {cell: judged[table.cell_id(*cell)] for cell in plan.cells}
            hinted = with_repair_hints(golden.case, plan.check, plan.inputs, plan.cells, values, golden.study_known)
            judged |= {value.id: value for value in hinted}
    return completed(golden, judged)


def _result(case: Case, plan: CheckPlan, evaluation: Evaluation) -> Array:
    assert plan.check.formula is not None
    if plan.arithmetic.data is not None:
        return plan.arithmetic
    try:
        return evaluation.array(plan.check.formula, Scope(case.inputs))
    except InputError as error:  # a simulation refuses a missing amount, and cannot know where it is from
        if "missing" not in str(error) or not (blanks := blanks_in(plan.inputs)):
            raise
        hint = plan.check.place.problem(f"The formula is given {blank_words(case.spec, blanks)}.", BLANK_FIX)
        raise InputError(*error.problems, hint) from None


def _why_no_number(case: Case, plan: CheckPlan, numbers: dict[Cell, float], evaluation: Evaluation) -> dict[Cell, str]:
    lacking = [cell for cell, number in numbers.items() if not math.isfinite(number)]
    reasons = {}
    if plan.arithmetic.data is not None:
        causes = "a division by zero, the root or logarithm of a negative number, or a name that the scale lacks"
        where = f"Look in the formula at {plan.check.place} for {causes}."
        reasons = {cell: f"The computed value is {numbers[cell]}. {where}" for cell in lacking}
    if lacking and (blanks := blanks_in(plan.inputs)):
        reasons |= blank_reasons(case, plan.check, lacking, blanks, evaluation)
    return reasons


def completed(golden: Golden, judged: dict[str, Value]) -> list[Value]:
    """In printed order, with the values that no formula covers, and then those that the table has lost."""
    values = {}
    for cell in golden.cells:
        key = golden.table.cell_id(*cell)
        if key in judged:
            values[key] = judged[key]
        elif golden.case and (check := golden.case.check_of(*cell)):
            values[key] = amended(golden.printed(*cell), verdict="not-recomputable", reason=check.not_recomputable)
        else:
            values[key] = amended(golden.printed(*cell), reason="No case covers it.")
    for value in (*judged.values(), *lost_values(golden)):
        if golden.wanted(value.id):
            values.setdefault(value.id, value)
    return list(values.values())


def lost_values(golden: Golden) -> Iterator[Value]:
    """What the note, the case or the errata expect of the table, and it does not have."""
    table = golden.table
    present = {table.cell_id(*cell) for cell in table.results()}
    for key, known in golden.known.items():
        if key not in present:
            yield Value(key, "failed", reason=f"The entry at {known.place} names a value that the table lacks.")
    for check in golden.case.checks if golden.case else ():
        for what, named, have in (("row", check.rows, table.cells), ("column", check.columns, table.columns)):
            for name in (name for name in named or () if name not in have):
                key = table.cell_id(name, "*") if what == "row" else table.cell_id("*", name)
                reason = f"The check at {check.place} names the {what} '{name}', which the table lacks."
                yield Value(key, "failed", reason=f"{reason} {suggest(name, have)}")
    # A case may list a cell like n.d. as not recomputable, and then the count may have it too.
    checks = [golden.case.check_of(*cell) for cell in table.marked] if golden.case else []
    listed = sum(bool(check and check.not_recomputable) for check in checks)
    if table.count not in (None, len(present), len(present) + listed):
        reason = f"The table has {len(present)} values, and its note at {table.place} says {table.count}."
        yield Value(table.cell_id("*", "*"), "failed", reason=reason)


def _dropped(golden: Golden, plan: CheckPlan, result: Array) -> Iterator[Value]:
    """Computed rows and columns that the table does not have."""
    table, check, data = golden.table, plan.check, result.data
    if check.partial or data is None:
        return
    rows, columns = (dict.fromkeys(names) for names in zip(*plan.cells, strict=True))
    lost: list[Cell] = []
    if check.rows is None and table.row_dimension in data.dims:
        lost += [(row, c) for row in data.labels[table.row_dimension] if row not in table.cells for c in columns]
    if check.columns is None and table.column_dimension in data.dims:
        lost += [(r, c) for c in data.labels[table.column_dimension] if c not in table.columns for r in rows]
    for cell in lost:
        yield Value(table.cell_id(*cell), "failed", reason=_DROPPED)
