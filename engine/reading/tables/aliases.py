"""A user's table of aliases."""

from pathlib import Path

from ...model.errors import Problems
from .layout import NAME_HEADER
from .series import own_text
from .sheets import open_sheets


def read_aliases(path: Path) -> dict[str, str]:
    """Each row has a name, and what it stands for. A header is optional."""
    sheet, problems = open_sheets(path, [])[0][0], Problems()
    aliases: dict[str, str] = {}
    for i, (line, row) in enumerate(sheet.rows()):
        cells = [cell for cell in map(own_text, row) if cell]
        titles = [cell.casefold() for cell in cells]
        if cells[0].startswith("#") or (
            i == 0 and any(NAME_HEADER.fullmatch(t) or t in ("alias", "from") for t in titles)
        ):
            continue
        if len(cells) != 2:
            fix = "Give a name and what it stands for, in quotes if they hold a comma."
            problems.add(sheet.place(line), f"An alias needs two cells, and this row has {len(cells)}.", fix)
        elif aliases.setdefault(*cells) != cells[1]:
            problems.add(sheet.place(line), f"'{cells[0]}' already stands for '{aliases[cells[0]]}'.", "Keep one.")
    problems.raise_any()
    return aliases
