"""The rows of the CSV files that belong to studies: golden tables, input tables and results."""

import re
from pathlib import Path

from ...model.errors import Place
from ..text import read_text
from .sheets import Sheet, delimited

_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+(?:[eE][-+]?\d+)?")
_THOUSANDS_COMMA = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_THOUSANDS_POINT = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")


def read_rows(path: Path) -> list[tuple[Place, list[str]]]:
    """The header and the rows, trimmed and of one length, without empty rows and empty last columns.

    The delimiter is a comma, semicolon or tab. With semicolons, numbers have decimal commas. With tabs they may,
    if one of the commas cannot separate thousands.
    """
    return rows_of(read_text(path), path)


def rows_of(text: str, path: Path) -> list[tuple[Place, list[str]]]:
    """As `read_rows`, for a file that has been read."""
    return strict_rows(delimited(text, Place(str(path)), _by_header))


def _by_header(text: str) -> str:
    header = next((line for line in text.split("\n") if line.strip()), "")
    return max(",;\t", key=re.sub('"[^"]*"', "", header).count)


def strict_rows(sheet: Sheet) -> list[tuple[Place, list[str]]]:
    rows = [(sheet.place(line), [cell.strip().replace("−", "-") for cell in row]) for line, row in sheet.rows()]
    commas = [c for _, cells in rows for c in cells if _DECIMAL_COMMA.fullmatch(c)] if sheet.delimiter != "," else []
    doubtful = []
    if sheet.delimiter == ";" or (sheet.delimiter == "\t" and not all(map(_THOUSANDS_COMMA.fullmatch, commas))):
        doubtful = [(place, cell) for place, cells in rows for cell in cells if _THOUSANDS_POINT.fullmatch(cell)]
        rows = [(p, [c.replace(",", ".") if _DECIMAL_COMMA.fullmatch(c) else c for c in cells]) for p, cells in rows]
    if commas and doubtful:
        raise doubtful[0][0].error(
            f"The file has decimal commas, so the point in {doubtful[0][1]} may separate thousands.",
            "Use one decimal sign throughout, and no thousands separator.",
        )
    if not rows:
        raise sheet.place(1).error("The file is empty.", "It needs a header and rows.")
    width = max(i for i, name in enumerate(rows[0][1], 1) if name)
    for place, cells in rows:
        if any(cells[width:]):
            raise place.error(
                f"This row has more cells than the header, which has {width}.",
                "The header must be the first line. Quote a cell that holds a comma.",
            )
        cells[:] = (cells + [""] * width)[:width]
    return rows
