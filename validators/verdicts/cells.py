"""Matches the numbers of a formula's result to a table's cells."""

import math
from collections.abc import Mapping
from functools import cache

from ...engine.formulas.arrays import Array, are_alike
from ...engine.formulas.labels import Labelled
from ...engine.model import units
from ...engine.model.errors import listing
from ...engine.model.table import Table
from .cases import Cell, Check


def by_cell(table: Table, check: Check, cells: list[Cell], result: Array, spread: bool = False) -> dict[Cell, float]:
    """The numbers of a result that belong to some cells, each in its cell's unit.

    A `spread` is a difference, so the zero of a scale of temperature does not enter.
    """
    assert result.data is not None
    numbers = result.data.values.ravel()

    @cache
    def conversion(unit: str) -> tuple[float, float]:
        if not numbers.any() and not are_alike(result.unit, units.unit(unit)):
            return 1.0, 0.0  # a bare zero suits any unit
        zero, one = (units.convert(x, result.unit, unit) for x in (0.0, 1.0))
        return one - zero, 0.0 if spread else zero

    found = {}
    for cell, position in positions(table, check, cells, result.data).items():
        factor, offset = conversion(table.unit_of(*cell))
        found[cell] = float(numbers[position]) * factor + offset
    return found


def positions(table: Table, check: Check, cells: list[Cell], result: Labelled) -> dict[Cell, int]:
    """Where in the flattened result each cell's number is."""
    own = (table.row_dimension, table.column_dimension)
    if extra := [name for name in result.dimensions if name not in own and len(result.labels[name]) != 1]:
        raise check.place.error(
            f"The formula varies by {listing(extra)}, but the table's dimensions are {listing(own)}.",
            "Reduce, pick or rename that dimension, or name it as 'rows' or 'columns' in the table's note.",
        )
    axes = zip(own, (check.rows, check.columns), zip(*cells, strict=True), strict=True)
    rows, columns = (_along(result, check, *axis) for axis in axes)
    return {(r, c): rows[r] + columns[c] for r, c in cells if r in rows and c in columns}


def _along(
    data: Labelled, check: Check, dimension: str, labels: Mapping[str, str] | None, names: tuple[str, ...]
) -> dict[str, int]:
    """How far each row, or each column, lies into the flattened result."""
    if dimension in data.dims:
        stride = math.prod(data.values.shape[data.axis(dimension) + 1 :])
        index = {label: i * stride for i, label in enumerate(data.labels[dimension].tolist())}
        return {name: index[label] for name in names if (label := labels[name] if labels else name) in index}
    if len(set(names)) > 1 and labels is None:
        raise check.place.error(
            f"The formula has no dimension '{dimension}', but the check covers {listing(dict.fromkeys(names), 4)}.",
            "Name the check's 'rows' or 'columns'.",
        )
    return dict.fromkeys(names, 0)
