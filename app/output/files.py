"""Writes results as JSON, CSV and XLSX."""

import csv
import io
import json
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, repeat
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..record import current
from .text import plain

if TYPE_CHECKING:
    from matplotlib.axes import Axes as Axes
    from matplotlib.figure import Figure as Figure
    from matplotlib.figure import SubFigure as SubFigure
else:
    Axes = Figure = SubFigure = Any  # so that a view loads Matplotlib only when it draws

Rows = Iterable[Sequence[Any]]
Writers = dict[str, Callable[[Path], None]]


def json_text(document: Any) -> str:
    """Strict JSON: arrays become lists, and a number that is not finite becomes null."""
    return json.dumps(_jsonable(document), indent=1, allow_nan=False)


def write_json(path: Path, document: Any) -> None:
    path.write_text(json_text(document) + "\n", encoding="utf-8")


def write_csv(path: Path, rows: Rows) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(csv_row, _with_record(rows)))


def _with_record(rows: Rows) -> Rows:
    """A result's options and notes, if it has any, are two last columns, with their text in the first row."""
    record = current()
    texts = {"options": record.options_text, "notes": " ".join(record.notes)}
    more: dict[str, Any] = {title: text for title, text in texts.items() if text}
    endings: Iterable[list[Any]] = chain([list(more), list(more.values())], repeat([None] * len(more)))
    return ([*row, *ending] for row, ending in zip(rows, endings, strict=False))


def csv_row(row: Sequence[Any]) -> list[Any]:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    return [_defused(_cell(value)) for value in row]


def write_xlsx(path: Path, sheets: Mapping[str, Rows]) -> None:
    """Text is stored as text, whatever it starts with."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows if len(book.sheetnames) > 1 else _with_record(rows):
            cells = [_cell(value) for value in row]
            for i, value in enumerate(cells):
                if isinstance(value, str):
                    cells[i] = WriteOnlyCell(sheet, value)
                    cells[i].data_type = "s"
            sheet.append(cells)
    book.save(whole := io.BytesIO())  # an archive that fails on disk complains again when it is collected
    path.write_bytes(whole.getvalue())


def table_writers(rows: Any, sheet: str) -> Writers:
    """The writers of one table, which the function `rows` gives, header first."""
    return {".csv": lambda path: write_csv(path, rows()), ".xlsx": lambda path: write_xlsx(path, {sheet: rows()})}


def figure_writers(draw: Callable[[Figure], None]) -> Writers:
    def write(path: Path) -> None:
        from .figures import save

        save(draw, path)

    return {".png": write, ".svg": write}


def _cell(value: Any) -> Any:
    value = _jsonable(value)
    return plain(value) if isinstance(value, str) else value


def _defused(value: Any) -> Any:
    is_formula = isinstance(value, str) and re.match(r"\s*[=+\-@](?!\d*\.?\d+(?:[eE][-+]?\d+)?$)", value)
    return f"'{value}" if is_formula else value


def _jsonable(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): _jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_jsonable(item) for item in value]
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    return _jsonable(value.tolist()) if hasattr(value, "tolist") else value
