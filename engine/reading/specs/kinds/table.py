"""A printed table: a CSV file, and the note of the same name beside it."""

import math
import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace

from ....model import units
from ....model.axes import split_heading
from ....model.errors import InputError, Place, Problems, listing
from ....model.table import Table
from ...tables.csv_rows import rows_of
from ..library import Spec
from ..nodes import Node, require_known

MAX_CELLS = 100_000
_NO_VALUE = re.compile(r"n\.? ?[dam]\.?|n/[ad]|[-–—]+", re.IGNORECASE)
_SIGNS = str.maketrans("−–⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "---0123456789")
_SUBSTANCE = re.compile(r" ?(?:of )?(?:O3|O₃|ozone|VOCs?|ROG|TOG|NMOG|NMOC|NMHC|HC|NOx|compound|exhaust|fuel)\b")
_NAMING_KEYS = {
    "column": ("column_units", "text_columns", "given_columns"),
    "row": ("row_units", "given_rows", "total_rows", "unprinted"),
}


def read(spec: Spec) -> Table:
    root, problems = spec.root, Problems()
    (top, header), *rows = rows_of(spec.csv, spec.path.with_suffix(".csv"))
    columns = tuple(header[1:])
    if len(rows) * len(columns) > MAX_CELLS:
        raise top.error(f"The table has more than the limit of {MAX_CELLS:,} cells.", "Split it.")
    if not columns or not all(header):
        raise top.error("Every column needs a name, and there must be at least two.", "Start with the header.")
    if twice := [name for name, count in Counter(columns).items() if count > 1]:
        raise top.error(f"The column {listing(twice)} is there twice.", "Rename one.")
    cells, places = {}, {}
    for place, (label, *texts) in rows:
        if not label or label in cells:
            message = f"The row '{label}' is there twice." if label else "The row has no id."
            problems.add(place, message, "Give each row an id of its own in the first column.")
        cells[label], places[label] = dict(zip(columns, texts, strict=True)), place

    for what, keys in _NAMING_KEYS.items():
        for node in (root[key] for key in keys if key in root and not isinstance(root[key].value, bool)):
            entries = node.value.items() if isinstance(node.value, dict) else ((n.text, n) for n in node)
            for name, item in entries:
                with problems.caught():
                    require_known(name, columns if what == "column" else cells, what, item.place)
    repairs = {}
    for repair in root.get("repairs", []):
        with problems.caught():
            row = require_known(repair["row"].text, cells, "row", repair.place)
            column = require_known(repair["column"].text, columns, "column", repair.place)
            if cells[row][column] != repair["printed"].text:
                raise repair.place.error(f"The table has '{cells[row][column]}' there, not '{repair['printed'].text}'.")
            repairs[row, column] = repair["used"].text
    problems.raise_any()
    words = frozenset(root.texts("text_columns"))
    typed, cells = cells, {r: {c: t if c in words else _digits(t) for c, t in own.items()} for r, own in cells.items()}
    unprinted = root.get("unprinted", False).value
    table = Table(
        id=spec.id,
        title=spec.title,
        row_dimension=root.get("rows", header[0]).text,
        column_dimension=root.get("columns", "column").text,
        columns=columns,
        cells=cells,
        unit=_unit(root["unit"]) if "unit" in root else None,
        column_units=_column_units(root, [column for column in columns if column not in words], top),
        row_units={name: _unit(node) for name, node in root.items("row_units")},
        text_columns=words,
        given_rows=frozenset(root.texts("given_rows")),
        given_columns=frozenset(root.texts("given_columns")),
        total_rows=frozenset(root.texts("total_rows")),
        unprinted_rows=frozenset(cells if unprinted is True else root.texts("unprinted") if unprinted else ()),
        repairs=repairs,
        count=root.get("count").value,
        source=spec.citation,
        row_places=places,
        place=root.place,
    )
    numeric = [column for column in columns if column not in table.text_columns]
    if bare := [column for column in numeric if not all(table.unit_of(row, column) for row in cells)]:
        raise root.place.error(
            f"The column {listing(bare)} has no unit.", "Add 'unit' or 'column_units', or list it in 'text_columns'."
        )
    return replace(table, marked=frozenset(replace(table, cells=typed).results()) - frozenset(table.results()))


def _column_units(root: Node, columns: list[str], header: Place) -> dict[str, str]:
    """A heading like `O3 (ppb)` gives its column's unit where the note gives none, and must not contradict the note."""
    stated = {name: _unit(node) for name, node in root.items("column_units")}
    for column in columns:
        own, noted = split_heading(column)[1], stated.get(column) or ("unit" in root and _unit(root["unit"]))
        if not noted and "row_units" not in root and (found := own or _worded_unit(column)):
            stated[column] = found
        elif own and noted and _differ(own, noted):
            raise header.error(f"The column '{column}' is in {noted} by the table's note.", "Correct one of the two.")
    return stated


def _worded_unit(heading: str) -> str:
    """The unit of a heading like `MIR (g O3/g VOC)`. `(VOC/NOx)` and `(HC/km)` name none."""
    if not (found := re.fullmatch(r".+ [(\[]([^()\[\]]+)[)\]]", heading)):
        return ""
    plain = _without_substance(found[1])
    return split_heading(f"x ({plain})")[1] if all(part.strip() for part in plain.split("/")) else ""


def _differ(one: str, other: str) -> bool:
    return units.unit(one).is_compatible_with(units.unit(other)) and not math.isclose(units.convert(1.0, one, other), 1)


def _digits(text: str) -> str:
    """A cell's number as a formula has it, or a blank for a mark of no value. An uncertainty is left off."""
    if _NO_VALUE.fullmatch(text):
        return ""
    plain = re.sub(r" ?[×x] ?10\^?(?=[-+]?\d)", "e", re.sub("10(?=[⁻⁰¹²³⁴-⁹])", "10^", text).translate(_SIGNS))
    found = re.fullmatch(rf"({units.NUMBER})(?: ?\(?(?:±|\+/?-) ?{units.NUMBER} ?%?\)?)?", plain)
    return found[1] if found else text


def _unit(node: Node) -> str:
    with suppress(InputError):
        return node.unit()
    return replace(node, text=_without_substance(node.text)).unit()


def _without_substance(unit: str) -> str:
    """Without what it is an amount of: `g O3/g VOC` is `g/g`."""
    return re.sub(r"\b(\w*mol|pp[mb]) C\b", r"\1C", _SUBSTANCE.sub("", unit.replace(" per ", "/"))).strip()
