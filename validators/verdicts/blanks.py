"""Says why a formula gave no number: which blank cells it needs."""

import math
from collections.abc import Mapping, Sequence

from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.model.errors import InputError, listing
from ...engine.model.metric import Printed
from ...engine.reading.specs.library import Spec
from .cases import Case, Cell, Check
from .cells import by_cell

MOST_TRIED = 50
BLANK_FIX = "Leave its row out of the binding's 'rows', or say what it counts as, like fill(x, 0)."


def blanks_in(inputs: Sequence[Printed]) -> list[str]:
    """The ids of the blank cells among some inputs."""
    numbers = (printed for printed in inputs if printed.unit is not None)
    cells = (pair for printed in numbers for pair in zip(printed.ids.flat, printed.digits.flat, strict=True))
    return list(dict.fromkeys(key for key, digits in cells if not digits))


def stand_ins(blanks: Sequence[str]) -> dict[str, str]:
    """Digits to try in the place of some blanks, no two alike."""
    return {key: repr(0.5 + math.sin(i) / 4) for i, key in enumerate(blanks)}


def blank_words(user: Spec, keys: Sequence[str]) -> str:
    """Like `the blank cell s/t/r/c (t.csv:8)`."""
    tables = {spec.id: spec.value for spec in user.closure() if spec.kind == "table"}
    places = {t.cell_id(r, c): t.row_places[r] for t in tables.values() for r in t.cells for c in t.columns}
    named = listing((f"{key} ({places[key]})" if key in places else key for key in keys), 3)
    return f"the blank cell{'s' * (len(keys) > 1)} {named}"


def blank_reasons(
    case: Case, check: Check, cells: list[Cell], blanks: list[str], evaluation: Evaluation
) -> dict[Cell, str]:
    """For those of some cells without a number that have one once the blanks are filled, the blanks to blame."""

    def missing(filled: Mapping[str, str]) -> set[Cell]:
        assert check.formula is not None
        again = Evaluation(evaluation.operations, evaluation.engine, evaluation.results, filled)
        try:
            numbers = by_cell(case.table, check, cells, again.array(check.formula, Scope(case.inputs)))
        except InputError:
            return set(cells)
        return {cell for cell in cells if not math.isfinite(numbers.get(cell, math.nan))}

    filled = stand_ins(blanks)
    curable = set(cells) - missing(filled)
    needs: dict[Cell, list[str]] = {cell: [] for cell in curable}
    for blank in blanks[:MOST_TRIED] if curable else ():
        for cell in curable & missing({key: digits for key, digits in filled.items() if key != blank}):
            needs[cell].append(blank)
    groups = {tuple(keys) for keys in needs.values()}
    words = {keys: blank_words(case.spec, keys) if keys else "a blank cell of its inputs" for keys in groups}
    return {cell: f"It needs {words[tuple(keys)]}. {BLANK_FIX}" for cell, keys in needs.items()}
