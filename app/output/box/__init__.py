"""The results of the box commands. Each module has `document`, `show`, `rows` and `draw`, of a dataset."""

from textwrap import shorten

import xarray as xr

from ..files import Axes as Axes
from ..files import Figure as Figure
from ..text import say

_NOTE_LENGTH = 600


def caption(result: xr.Dataset) -> str:
    """What a result is of, in a line."""
    names = result.attrs["scenario"].split(", ")
    parts = [names[0] if len(names) == 1 else f"{len(names)} scenarios", f"mechanism {result.attrs['mechanism']}"]
    if nox := result.attrs.get("nox"):
        parts.append("base case NOx" if nox == "base" else f"{nox.upper()} NOx")
    if result.attrs.get("measure", "peak") != "peak":
        parts.append(f"ozone measure '{result.attrs['measure']}'")
    return ", ".join(parts)


def show_notes(result: xr.Dataset) -> None:
    say(*[f"Method: {result.attrs.get('method')}"] * ("method" in result.attrs))
    for note in result.attrs["notes"].splitlines():
        say(f"Note: {shorten(note, _NOTE_LENGTH, placeholder=' ... (the rest is in --json)')}")


def by_label(values: xr.DataArray) -> dict[str, object]:
    """An array as nested mappings, by its labels."""
    labels = map(str, values[values.dims[0]].values)
    return dict(zip(labels, map(by_label, values) if values.ndim > 1 else values.values.tolist(), strict=True))
