"""Says when a value fails only because one of its inputs is a proven misprint."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.metrics.operations import OPERATIONS
from ...engine.model.errors import InputError, listing
from ...engine.model.metric import Printed
from .blanks import MOST_TRIED
from .cases import Case, Cell, Check
from .cells import by_cell
from .errata import Known
from .judging import Allowance
from .values import Value, amended


def with_repair_hints(
    case: Case,
    check: Check,
    inputs: Sequence[Printed],
    allowances: Mapping[Cell, Allowance],
    values: Mapping[Cell, Value],
    differences: Mapping[str, Known],
) -> Iterator[Value]:
    """Those of an arithmetic check's values that a repair would mend. They still fail, but say so."""
    failed = {
        cell: value for cell, value in values.items() if value.verdict == "failed" and value.id not in differences
    }
    if not failed or (formula := check.formula) is None:
        return
    used = {key for printed in inputs for key in printed.ids.flat}
    misprints = {
        key: known
        for key, known in differences.items()
        if key in used and known.evidence and not known.evidence.flaw and not known.evidence.claims[key].repaired
    }
    right = {key: known.corrected or repr(known.pinned) for key, known in misprints.items()}

    def with_only(keys: Iterable[str]) -> dict[Cell, float]:
        evaluation = Evaluation(OPERATIONS, corrections={key: right[key] for key in keys})
        with suppress(InputError):
            return by_cell(case.table, check, list(failed), evaluation.array(formula, Scope(case.inputs)))
        return {}

    mended = with_only(right) if right else {}
    without = {key: with_only(right.keys() - {key}) for key in list(right)[:MOST_TRIED]}
    for cell, number in mended.items():
        value = failed[cell]
        needed = [key for key, numbers in without.items() if numbers.get(cell) != number]
        if needed and value.printed is not None and allowances[cell].admits(number, value.digits):
            key, known = needed[0], misprints[needed[0]]
            hint = (
                f"It uses the misprinted {listing(needed, 3)}, and would match with the right "
                f"number{'s' * (len(needed) > 1)}. An erratum changes no other check, so keep it, and also list the "
                f"cell under 'repairs' in its table's note: 'row', 'column', 'printed: {known.printed}', "
                f"'used: {right[key]}' and 'evidence'."
            )
            yield amended(value, reason=f"{value.reason} {hint}")
