"""A case joins a golden table to the formulas that recompute it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ...engine.formulas.syntax import parse
from ...engine.model.axes import AXES, Axes
from ...engine.model.errors import Place, Problems
from ...engine.model.formula import Formula
from ...engine.model.metric import Binding, Reference
from ...engine.model.table import Table
from ...engine.reading.specs.bindings import read_bindings, selection
from ...engine.reading.specs.library import Spec
from ...engine.reading.specs.nodes import Node, require_known

Cell = tuple[str, str]


@dataclass(frozen=True)
class Bound:
    """What a simulated value may differ by, beyond its printed rounding."""

    relative: float = 0.0
    floor: float = 0.0


@dataclass(frozen=True, eq=False)
class Check:
    """A formula for some cells, or the reason why there is none.

    `rows` and `columns` map those that the check names to their labels in the formula; None means all.
    """

    rows: Mapping[str, str] | None
    columns: Mapping[str, str] | None
    formula: Formula | None
    not_recomputable: str
    partial: bool
    place: Place

    def covers(self, row: str, column: str) -> bool:
        return (self.rows is None or row in self.rows) and (self.columns is None or column in self.columns)


@dataclass(frozen=True, eq=False)
class Case:
    spec: Spec
    table: Table
    inputs: Mapping[str, Binding]
    checks: tuple[Check, ...]
    bounds: Mapping[str, Bound]
    bound_reason: str
    ceiling: float

    def check_of(self, row: str, column: str) -> Check | None:
        for check in self.checks:
            if check.covers(row, column):
                return check
        return None


def read_case(spec: Spec) -> Case:
    root, problems = spec.root, Problems()
    table: Table = spec.follow(root["golden"], "table").value
    checks, bounds = [], {}
    for node in root["checks"]:
        with problems.caught():
            formula = parse(node["formula"].text, node["formula"].place) if "formula" in node else None
            rows, columns = (_named(node, key) for key in ("rows", "columns"))
            reason, partial = node.get("not_recomputable").text, node.get("partial", False).value
            if not formula and not reason.strip():
                raise node.place.error("The reason is empty.", "Say what the report does not publish.")
            checks.append(Check(rows, columns, formula, reason, partial, node.place))
    _refuse_shadowed(table, checks, problems)
    tolerance = root.get("tolerance", {})
    with problems.caught():
        bounds = dict.fromkeys(table.columns, _bound(tolerance, Bound()))
        for column, node in tolerance.items("columns"):
            bounds[column] = _bound(node, bounds[require_known(column, bounds, "column", node.place)])
    with problems.caught():
        inputs = read_bindings(spec, root.items("inputs"), [check.formula for check in checks if check.formula])
    problems.raise_any()
    inputs[AXES] = Reference(table.id, _axes(table, checks))
    ceiling = tolerance["ceiling"].value if "ceiling" in tolerance else math.inf
    return Case(spec, table, inputs, tuple(checks), bounds, tolerance.get("reason").text, ceiling)


def _axes(table: Table, checks: list[Check]) -> Axes:
    """Rows and columns by the labels that the checks give them."""
    rows = {row: row for row in table.cells if row not in table.given_rows}
    columns = {column: column for column in table.result_columns}
    for check in checks:
        rows, columns = rows | dict(check.rows or {}), columns | dict(check.columns or {})
    labels = {table.row_dimension: rows, table.column_dimension: columns}
    return Axes({dimension: tuple(dict.fromkeys(own.values())) for dimension, own in labels.items()})


def _refuse_shadowed(table: Table, checks: list[Check], problems: Problems) -> None:
    """Each value belongs to the first check that covers it, so a later one could be left with none."""
    left = list(table.results())
    for check in checks:
        rest = [cell for cell in left if not check.covers(*cell)]
        if check.formula and len(rest) == len(left) and any(check.covers(*cell) for cell in table.results()):
            message = "This formula would never run: earlier checks cover all its values."
            problems.add(check.place, message, "Put it before them, or narrow them.")
        left = rest


def _named(node: Node, key: str) -> dict[str, str] | None:
    """A name that the table lacks is no error here: it is a dropped row, and gets the verdict `failed`."""
    if key not in node:
        return None
    names = node[key].value if isinstance(node[key].value, dict) else node.texts(key)
    return selection(node[key], names, key)


def _bound(node: Node, default: Bound) -> Bound:
    relative = node["relative"].quantity("1", None, 0, 1, "The bound") if "relative" in node else default.relative
    return Bound(relative, node.get("floor", default.floor).value)
