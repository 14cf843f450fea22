"""What the names in a metric or a case stand for: formulas, printed numbers and other specs."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ...compounds.valuing import KnownScale
from ...formulas.syntax import parse
from ...model import units
from ...model.errors import Problems, refuse, suggest
from ...model.formula import Call, Formula, subterms
from ...model.metric import Binding, Printed, Reference
from ...model.table import Table
from ..registry import registry
from .library import Spec
from .nodes import Node, require_known

_BINDABLE = ("metric", "scenario", "scenarios", "mechanism", "mixture", "compounds", "scale")


def read_bindings(spec: Spec, entries: Iterable[tuple[str, Node]], formulas: Iterable[Formula]) -> dict[str, Binding]:
    """The names given, and the metrics of the spec's own study that these or other `formulas` call."""
    problems = Problems()
    bindings: dict[str, Binding] = {}
    for name, node in entries:
        with problems.caught(node.place):
            bindings[name] = _binding(spec, name, node)
    for formula in [*formulas, *(b for b in bindings.values() if isinstance(b, Formula))]:
        for name in {term.function for term in subterms(formula.term) if isinstance(term, Call)} - bindings.keys():
            for stem in {name, name.replace("_", "-")} - {spec.path.stem if spec.kind == "metric" else ""}:
                with problems.caught(formula.place):
                    if (other := spec.library.member(spec.study, stem)) and other.kind == "metric":
                        metric = spec.follow(Node(stem, formula.place, stem), "metric")
                        bindings[name] = Reference(metric.id, metric.value)
    problems.raise_any()
    return bindings


def selection(node: Node, known: Iterable[str], what: str) -> dict[str, str]:
    """Some rows or columns, each with its label in formulas: its own name, unless a mapping gives another."""
    names = dict.fromkeys(known)
    if node.value is None:
        return {name: name for name in names}
    pairs = node.value.items() if isinstance(node.value, dict) else ((item.text, item) for item in node)
    return {require_known(name, names, what, item.place): item.text for name, item in pairs}


def _binding(spec: Spec, name: str, node: Node) -> Binding:
    if not isinstance(node.value, dict):
        return parse(node.text, node.place)
    if "spec" in node:
        other = spec.follow(node["spec"], *_BINDABLE)
        return Reference(other.id, KnownScale(other.value, registry()) if other.kind == "scale" else other.value)
    if "table" in node:
        return _from_table(spec.follow(node["table"], "table").value, node)
    if "field" in node:
        return _from_fields(spec.follow(node["of"]), node)
    origin = f"{name} at {node.place}"
    if "fitted" in node:
        return _fitted(node, origin)
    digits, unit = units.split_quantity(node["printed"].text)
    return replace(_printed({}, [(digits, unit or "1", f"{node.place}", origin)], node), typed=True)


def _fitted(node: Node, origin: str) -> Printed:
    if not (note := node.get("note").text.strip()):
        raise node.place.error("A fitted number needs a 'note'.", "Say what it was fitted to.")
    digits, unit = units.split_quantity(node["fitted"].text)
    number = _printed({}, [(digits, unit or "1", f"fitted at {node.place}", origin)], node)
    return replace(number, exact=True, fitted=note, typed=True)


def _from_table(table: Table, node: Node) -> Printed:
    rows = selection(node.get("rows"), table.cells, "row")
    columns = selection(node.get("columns"), table.columns, "column")
    if "rows" not in node:
        rows = {name: name for name in rows if name not in table.total_rows}
    if "columns" not in node:
        columns = {name: name for name in columns if name not in table.text_columns}
    labels = {}
    for key, dimension, chosen in (("rows", table.row_dimension, rows), ("columns", table.column_dimension, columns)):
        if key not in node or isinstance(node[key].value, dict | list):
            if len(set(chosen.values())) < len(chosen):
                raise node[key].place.error(f"Two {key} are given the same label.")
            labels[dimension] = tuple(chosen.values())
    cells, checked_unit = [], cache(lambda text: node.get("unit", text).unit())
    for row in rows:
        for column in columns:
            digits = table.repairs.get((row, column), table.cells[row][column])
            is_text = column in table.text_columns
            if digits and not is_text and not units.is_number(digits):
                raise table.row_places[row].error(
                    f"'{digits}' in column {column} is not a number.", "Correct it, or list a repair in the note."
                )
            unit = None if is_text else checked_unit(table.unit_of(row, column))
            cell = table.cell_id(row, column)
            cells.append((digits, unit, cell, cell))
    return _printed(labels, cells, node)


def _from_fields(source: Spec, node: Node) -> Printed:
    """A field of a spec, or of each scenario of a set, with the digits that the spec has."""
    _ = source.value
    labels: dict[str, tuple[str, ...]] = {}
    owners = [source]
    if source.kind == "scenarios":
        owners = [source.follow(member, "scenario") for member in source.root["members"]]
    if source.kind in ("scenario", "scenarios"):
        labels["scenario"] = tuple(owner.value.name for owner in owners)
    cells = []
    for owner in owners:
        found, unit, steps = _field(owner, node["field"].text)
        parts = {"": found}
        if isinstance(found.value, dict | list):
            parts = found.value if isinstance(found.value, dict) else {str(i): n for i, n in enumerate(found, 1)}
            if labels.setdefault(node["over"].text, tuple(parts)) != tuple(parts):
                raise node.place.error(f"The field has other entries in {owner.id} than in {owners[0].id}.")
        lineage = owner.lineage()
        for key, part in parts.items():
            digits, own = units.split_quantity(part.text)
            cell = f"{owner.id}:{node['field'].text}.{key}".rstrip(".")
            cells.append((digits, own or unit, cell, _origin(lineage, steps if part is found else [*steps, key])))
    return _printed(labels, cells, node)


def _field(owner: Spec, path: str) -> tuple[Node, str, list[str]]:
    """The node at a dotted path, the nearest `unit` on the way there, and the steps, with list items counted from 1."""
    node, unit, steps = owner.merged(), "1", []
    for step in path.split("."):
        unit = node.get("unit", unit).text
        if isinstance(node.value, list) and step in ("first", "last"):
            steps.append("1" if step == "first" else str(len(node.value)))
            node = node.value[0 if step == "first" else -1]
        elif step in node:
            steps.append(step)
            node = node[step]
        else:
            known = node.value if isinstance(node.value, dict) else ("first", "last")
            raise refuse(f"{owner.id} has no field '{step}' in '{path}'.", suggest(step, known))
    return node, unit, steps


def _origin(lineage: list[Spec], steps: list[str]) -> str:
    """Where a field is written. All the specs that inherit it have the one number."""
    writer = next((spec for spec in lineage[:-1] if _writes(spec.root, steps)), lineage[-1])
    return f"{writer.id}:{'.'.join(steps)}"


def _writes(node: Node, steps: list[str]) -> bool:
    """Only mappings are merged, so a list or a scalar on the way hides all that a spec would inherit there."""
    if not steps or not isinstance(node.value, dict):
        return True
    return steps[0] in node and _writes(node[steps[0]], steps[1:])


def _printed(labels: Mapping[str, tuple[str, ...]], cells: list[tuple[str, Any, str, str]], node: Node) -> Printed:
    """From (digits, unit, id, origin) in row-major order."""
    shape = tuple(map(len, labels.values()))
    if not cells:
        raise node.place.error("This selects no values.")
    digits, written, ids, origins = (np.array(part, object).reshape(shape) for part in zip(*cells, strict=True))
    unit = cells[0][1]
    if any((other is None) != (unit is None) for other in set(written.flat)):
        raise node.place.error("Text columns and number columns cannot be taken together.")
    if unit and any(units.convert(0.0, other, unit) for other in set(written.flat)):
        raise node.place.error("Temperatures on different scales cannot be taken together.", "Bind each by itself.")
    factors = {other: units.convert(1.0, other, unit) if unit else 1.0 for other in set(written.flat)}
    scale = np.reshape([factors[other] for other in written.flat], shape)
    return Printed(labels, digits, ids, origins, scale, unit, node.get("exact", False).value, node.place)
