"""The maps of a regional result, and the page that compares its scales."""

import math
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.colors import Colormap, LinearSegmentedColormap
from matplotlib.figure import Figure

from . import figures, pages
from .text import plain

_MOST_MAPS = 12  # of one kind
_COLUMNS = 3
_REGIME_COLOURS = LinearSegmentedColormap.from_list("regime", [figures.COLOURS[1], "#f4f4f4", figures.COLOURS[0]])
_FIRST_INDICATORS = ("I2", "I1")  # those by which ozone is attributed


@dataclass(frozen=True, eq=False)
class _Map:
    title: str
    values: xr.DataArray
    unit: str
    colours: str | Colormap = "viridis"
    limits: tuple[float, float | None] | None = None


def write_picture(path: Path, result: xr.Dataset) -> None:
    """All the maps, but with only the first three indicators and species."""
    groups = _groups(result).items()
    maps = [one for title, group in groups for one in group[: None if title in ("Ozone", "Sources") else _COLUMNS]]
    figures.save(partial(_draw_maps, maps), path)


def write_regional_page(path: Path, result: xr.Dataset, tables: list[Any]) -> None:
    days = np.datetime_as_string(result["day"], "D")
    pages.write_page(
        path,
        "regional.html",
        period=" to ".join(dict.fromkeys([days[0], days[-1]])),
        notes=result.attrs["notes"].splitlines(),
        thresholds=result["ozone_threshold"].to_numpy().tolist(),
        comparison=figures.inline_svg(partial(_draw_scales, result)) if "aggregation" in result.dims else "",
        maps={title: figures.inline_svg(partial(_draw_maps, maps)) for title, maps in _groups(result).items()},
        tables=tables,
    )


def _groups(result: xr.Dataset) -> dict[str, list[_Map]]:
    """Means over the days."""
    ozone = []
    for name, title, unit, colours, limits in (
        ("max_ozone", "Daily maximum", "ppb", "YlOrRd", None),
        ("eligible", "Eligible", "share of days", "Blues", (0.0, 1.0)),
        ("base_reactivity", "Base ROG reactivity", None, "viridis", None),
    ):
        for average, values in _means(result, name, "average"):
            ozone.append(
                _Map(f"{title}, {average}", values, unit or result[name].attrs.get("units", ""), colours, limits)
            )
    indicators = sorted(_means(result, "nox_limited", "indicator"), key=lambda pair: pair[0] not in _FIRST_INDICATORS)
    regimes = [
        _Map(f"Regime by {name}", values, "share of days NOx-limited", _REGIME_COLOURS, (0, 1))
        for name, values in indicators
    ]
    sources = [
        _Map(f"Ozone from {name}", values, "ppb at the 1h maximum", "YlOrRd", (0, None))
        for name, values in _means(result, "contribution", "source")
    ]
    nir = sorted(_means(result, "nir", "species"), key=lambda pair: -float(pair[1].median()))
    # A cell where the mixture does next to nothing has a huge ratio, which would wash out the rest.
    nirs = [_Map(f"NIR of {name}", v, "", limits=tuple(np.nanpercentile(v, [5, 95]))) for name, v in nir[:_MOST_MAPS]]
    groups = {
        "Ozone": sorted(ozone, key=lambda m: m.title[-2:]),
        "Regime": regimes,
        "Sources": sources[: 3 * _MOST_MAPS],
        "NIR": nirs,
    }
    return {title: maps for title, maps in groups.items() if maps}


def _means(result: xr.Dataset, name: str, dimension: str) -> list[tuple[str, xr.DataArray]]:
    if name not in result:
        return []
    data = result[name].mean("day") if "day" in result[name].dims else result[name]
    parts = ((str(label), data.sel({dimension: label})) for label in data[dimension].to_numpy())
    return [(label, values) for label, values in parts if values.notnull().any()]


def _draw_maps(maps: list[_Map], figure: Figure) -> None:
    columns = 2 if len(maps) in (2, 4) else max(1, min(len(maps), _COLUMNS))
    rows = math.ceil(len(maps) / columns)
    for i, one in enumerate(maps, 1):
        axes, values = figure.add_subplot(rows, columns, i), one.values.sortby(["y", "x"])
        ratio = values.sizes["y"] / values.sizes["x"]
        figure.set_size_inches(4 * columns, rows * (0.9 + 2.6 * min(max(ratio, 0.5), 1.3)))
        edges = (*_edges(values["x"].to_numpy()), *_edges(values["y"].to_numpy()))
        low, high = one.limits or (None, None)
        image = axes.imshow(
            values,
            one.colours,
            vmin=low,
            vmax=high,
            origin="lower",
            extent=edges,
            aspect="equal" if 1 / 3 < ratio < 3 else "auto",
            interpolation="nearest",
        )
        axes.set(title=plain(one.title), facecolor="#d9d9d9")
        axes.set(**{f"{axis}label": values[axis].attrs.get("units", axis) for axis in "xy"})
        axes.locator_params(nbins=4)
        figure.colorbar(image, axes.inset_axes((1.04, 0, 0.05, 1)), label=plain(one.unit))


def _edges(centres: Any) -> tuple[float, float]:
    half = (centres[-1] - centres[0]) / (len(centres) - 1) / 2 if len(centres) > 1 else 0.5
    return centres[0] - half, centres[-1] + half


def _draw_scales(result: xr.Dataset, figure: Figure) -> None:
    """Each scale's mean over the days as a dot, and its range as a line."""
    relative = result["relative_reactivity"]
    order = relative.median(["day", "average", "aggregation"]).fillna(0).to_numpy().argsort()
    panels = {f"{average} maximum": relative.sel(average=average) for average in relative["average"].to_numpy()}
    panels["Peak and exposure"] = result["exposure_reactivity"].rename(measure="aggregation")
    figure.set_size_inches(12, 2 + 0.36 * len(order))
    grid = figure.subplots(1, len(panels), sharex=True, sharey=True)
    for axes, (title, data), first in zip(grid, panels.items(), (0, 0, 4), strict=True):
        for i, method in enumerate(data["aggregation"].to_numpy()):
            values = data.sel(aggregation=method).isel(species=order)
            places, colour = np.arange(len(order)) + 0.27 - 0.18 * i, figures.COLOURS[first + i]
            axes.hlines(places, values.min("day"), values.max("day"), colour, linewidth=1)
            axes.plot(values.mean("day"), places, "osD^"[i], color=colour, markersize=4, label=method)
        axes.axvline(0, color="#999999", linewidth=0.6)
        axes.set_yticks(range(len(order)), [plain(name) for name in result["species"].to_numpy()[order]])
        axes.set_yticks(np.arange(len(order) - 1) + 0.5, minor=True)
        axes.tick_params(axis="y", which="both", length=0)
        axes.grid(axis="y", which="minor", color="#e6e6e6")
        axes.set(title=title, xlabel="mol of base ROG carbon per mol")
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=3.5, ncols=2)
