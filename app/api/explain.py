"""One published value's story."""

from dataclasses import dataclass

from ..engine.model import units
from ..engine.model.errors import refuse
from ..record import Recorded
from ..validators.verdicts import provenance
from ..validators.verdicts.cases import Cell
from ..validators.verdicts.selecting import split_targets
from ..validators.verdicts.values import Value
from ..validators.verdicts.verification import CheckedTable
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Source
from .verify import verify


@dataclass(frozen=True)
class Explanation(Recorded):
    """How one published value is recomputed and judged, as `explain` returns it.

    Attributes
    ----------
    value : Value
        The value, with its verdict.
    source : str
        The report, table, row and column that print it, and the file and line that hold ozref's copy.
    inputs : tuple of str
        The spec files that the computation reads, each with its citation.
    formula : tuple of str
        The formula that gives the value, and then the definitions that this needs.
    tolerance : tuple of str
        The parts of the tolerance, in words.
    evidence : str
        For an erratum, the evidence that the print is wrong. For an unexplained value, the number that ozref's own
        result must stay at. It is empty otherwise.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> ozref.explain("carter-1994/table-4/ATL/peak-ozone").tolerance[:2]
    ('0.5, half the last digit of 158', '0.948, the declared 0.6 %')
    """

    value: Value
    source: str
    inputs: tuple[str, ...]
    formula: tuple[str, ...]
    tolerance: tuple[str, ...]
    evidence: str


@checked
def explain(value_id: str, /, *, study: Source | None = None) -> Explanation:
    """Recompute one published value, and say where it is printed, how it is computed and how it is judged.

    Parameters
    ----------
    value_id : str
        The value's whole id, as "report/table/row/column".
    study : str or path, optional
        The folder of a study of your own that has the value. By default the bundled studies are searched.

    Returns
    -------
    Explanation
        The value with its verdict, its source, the formulas, the files that they read and the parts of the tolerance.

    Examples
    --------
    >>> import ozref
    >>> story = ozref.explain("carter-1994/table-4/ATL/peak-ozone")
    >>> story.value.verdict, story.formula[0]
    ('reproduced', 'peak_ozone(cities, base_nox(cities))')
    """
    library = open_library()
    paths, prefixes = split_targets(library, [*([study] if study else []), value_id])
    if not prefixes:
        raise refuse(f"'{value_id}' is a file or folder.", "Give a value's id: study/table/row/column.")
    outcome = verify(*paths, *prefixes)
    if [value.id for value in outcome.values] != prefixes[-1:]:
        fix = f"Give a whole id, such as {outcome.values[0].id}." if outcome.values else "All its numbers are given."
        raise refuse(f"'{value_id}' is not the id of one value{f' in {study}' if study else ''}.", fix)
    value_id = prefixes[-1]
    (checked,), (value,) = outcome._run.tables, outcome.values
    golden, (cell,) = checked.golden, checked.golden.cells
    table, case, known = golden.table, golden.case, golden.known.get(value_id)
    check = case.check_of(*cell) if case else None
    formula, specs = [], []
    if case and check and check.formula:
        formula = [check.formula.text, *provenance.definitions([check.formula], case.inputs)]
        # A row that is a scenario does not depend on the other rows' scenarios.
        rows = {spec.path.stem for spec in case.spec.closure() if spec.kind == "scenario"} & table.cells.keys()
        others = rows - {cell[0]} if cell[0] in rows else set()
        specs = [spec for spec in case.spec.closure() if spec.kind != "scenario" or spec.path.stem not in others]
    line, evidence = table.row_places[cell[0]], ""
    if known and known.evidence:
        corrected = f" The corrected value is {known.corrected}." if known.corrected else ""
        evidence = (
            f"{known.evidence.says} Checked: {known.evidence.left.text} = {known.evidence.right.text}.{corrected}"
        )
    elif known:
        evidence = f"Our value is pinned at {known.pinned:g}, so that drift fails."
    return Explanation(
        value=value,
        source=f"{table.source or table.id} ({table.title}), row {cell[0]}, column {cell[1]}; in {line}",
        inputs=tuple(
            provenance.short_path(spec) + (f" ({spec.citation})" if spec.citation else "")
            for spec in sorted(specs, key=provenance.short_path)
        ),
        formula=tuple(formula),
        tolerance=_tolerance(checked, cell, known.corrected if known and known.corrected else value.digits),
        evidence=evidence,
    )


def _tolerance(checked: CheckedTable, cell: Cell, digits: str) -> tuple[str, ...]:
    if checked.values[0].tolerance is None or checked.golden.case is None:
        return ()
    allowance = checked.plans[0].cells[cell]
    parts = [f"{units.half_last_digit(digits):g}, half the last digit of {digits}"]
    if bound := allowance.bound:
        parts.append(f"{bound.relative * abs(units.number(digits)):.3g}, the declared {100 * bound.relative:g} %")
        parts += [f"{bound.floor:g}, the declared floor"] * bool(bound.floor)
        parts += [f"Why: {checked.golden.case.bound_reason}"] * bool(checked.golden.case.bound_reason)
    elif allowance.inputs == checked.golden.case.ceiling:
        parts.append(f"{allowance.inputs:g}, the declared ceiling on the effect of the inputs' rounding")
        parts.append(f"Why: {checked.golden.case.bound_reason}")
    else:
        parts.append(f"{allowance.inputs:.3g}, the most that the rounding of the printed inputs can move it")
    return tuple(parts)
