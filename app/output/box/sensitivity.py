"""Sensitivities to reactions and inputs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from ..text import say, short, table
from . import Figure, by_label, caption, show_notes

_MOST_SHOWN, _FOR_EACH = 18, 5


def document(result: xr.Dataset) -> dict[str, Any]:
    return {
        **result.attrs,
        "nox_input": result.nox_input,
        "ozone": by_label(result.ozone),
        "reactivity": by_label(result.reactivity.T),
        "equations": {name: text for name, text in by_label(result.equation).items() if text},
    }


def rows(result: xr.Dataset) -> Iterator[list[Any]]:
    yield ["parameter", "equation", _words(result)[0], *result.species.values]
    numbers = np.column_stack([result.ozone, result.reactivity]).tolist()
    for name, equation, row in zip(result.parameter.values, result.equation.values, numbers, strict=True):
        yield [name, equation, *row]


def _largest(values: xr.DataArray, count: int) -> Any:
    return np.argsort(-abs(values.values), kind="stable")[:count]


def _listed(values: xr.DataArray) -> str:
    return ", ".join(f"{v.parameter.item()} {v.item():+.2f}" for v in values if np.isfinite(v)) or "-"


def _words(result: xr.Dataset) -> tuple[str, str]:
    """For what responds: the measure, and the reactivities."""
    return "net production" if result.measure == "production" else "ozone", result.reactivity.long_name.split("|")[1]


def show(result: xr.Dataset) -> None:
    say(caption(result), "Percent change for a 1 % rise of the parameter", "")
    top = result.ozone[_largest(result.ozone, _MOST_SHOWN)]
    body = [[item.parameter.item(), short(item.equation.item(), 60), f"{item.item():+.3f}"] for item in top]
    table(["parameter", "", _words(result)[0]], body, left=2)
    if result.species.size:
        say("")
        leaders = ((column, column[_largest(column, _FOR_EACH)]) for column in result.reactivity.T)
        body = [[c.species.item(), _listed(best)] for c, best in leaders]
        table([f"{_words(result)[1]} of", "largest sensitivities"], body, left=2)
    show_notes(result)


def draw(result: xr.Dataset, canvas: Figure) -> None:
    """The leading parameters of ozone, and the leading three of each reactivity."""
    leading = [_largest(result.ozone, 12), *(_largest(column, 3) for column in result.reactivity.T)]
    top = result.isel(parameter=np.unique(np.concatenate(leading)))
    top = top.isel(parameter=_largest(top.ozone, 40))
    at = np.arange(top.parameter.size)
    canvas.set_size_inches(6.5 + 0.3 * result.species.size, 2 + 0.26 * len(at))
    left, right = canvas.subplots(1, 2, sharey=True, width_ratios=[7, max(result.species.size, 3)])
    left.barh(at, top.ozone, color=np.where(top.ozone > 0, "C1", "C0").tolist())
    left.axvline(0, color="k", linewidth=0.6)
    left.set_yticks(at, [f"{n} {short(e, 30)}" for n, e in zip(top.parameter.values, top.equation.values, strict=True)])
    left.set_ylim(len(at) - 0.5, -0.5)  # the largest at the top
    left.set(title=_words(result)[0].capitalize(), xlabel="% for a 1 % rise")
    canvas.suptitle(caption(result), fontsize=11)
    if not result.species.size:
        right.remove()
        return
    image = right.imshow(top.reactivity, cmap="RdBu_r", vmin=-1.5, vmax=1.5, aspect="auto")
    right.set_xticks(np.arange(result.species.size), result.species.values, rotation=90)
    right.set_title("RIRs" if _words(result)[1] == "RIR" else "Reactivities")
    canvas.colorbar(image, label="% for a 1 % rise", extend="both")
