"""A model's performance as text, JSON, a table and a figure."""

import math
from functools import partial
from typing import Any

from ..results import Performance
from . import files
from .accounts import frame_rows, show_notes
from .text import plain, table

_MOST_DRAWN = 12


def _percent(statistic: float) -> str:
    return "-" if math.isnan(statistic) else f"{100 * statistic:z.1f} %"


def document(result: Performance) -> dict[str, Any]:
    return {"statistics": result.statistics.to_dict("index"), "notes": result.notes}


def show(result: Performance) -> None:
    rows = ([name, n, *map(_percent, shares)] for name, n, *shares in result.statistics.itertuples())
    table(["variable", "pairs", "MNB", "MNE", "MFB", "MFE"], rows)
    show_notes(result.notes)


def writers(result: Performance) -> files.Writers:
    tables = files.table_writers(lambda: frame_rows(result.statistics.reset_index()), "statistics")
    return tables | files.figure_writers(partial(draw, result))


def draw(result: Performance, canvas: files.Figure) -> None:
    variables = list(result.pairs.groupby("variable", sort=False))
    shown = variables[:_MOST_DRAWN]
    across = min(len(shown), 3)
    down = -(-len(shown) // across)
    canvas.set_size_inches(1 + 3.4 * across, 0.5 + 3.4 * down)
    for place, (name, pairs) in enumerate(shown, 1):
        axes, row = canvas.add_subplot(down, across, place), result.statistics.loc[name]
        top = 1.05 * pairs[["model", "observed"]].max(axis=None)
        axes.plot([0, top], [0, top], color="C7", linestyle="--", linewidth=1)
        axes.plot(pairs["observed"], pairs["model"], "o", markersize=3, alpha=0.6, rasterized=len(pairs) > 2000)
        title = f"{plain(name[:36])}\nMFB {_percent(row['mfb'])}, MFE {_percent(row['mfe'])}"
        axes.set(xlabel="Observed", ylabel="Model", title=title, xlim=(0, top), ylim=(0, top), aspect=1)
    if len(shown) < len(variables):
        canvas.suptitle(f"The first {len(shown)} of {len(variables)} variables")
