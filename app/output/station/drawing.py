"""The figures of a station."""

from itertools import cycle
from typing import Any

import numpy as np
import xarray as xr

from ...engine.model.measurements import HOURS
from ..figures import COLOURS
from ..files import Axes, Figure
from ..potential_figure import GROUP_COLOURS
from .numbers import StationNumbers
from .report import label, ranked, rir_title

# A common path has one colour in all the figures. The rest take the spare ones.
_PATH_COLOURS = {
    "HO2 + NO": COLOURS[0], "RO2 + NO": COLOURS[2], "OH + VOC": COLOURS[1], "OH + NO2": "#8b1a1a", "OH + CO": "#7f7fbf",
    "OH + CH4": "#b5d8c5", "O1D + H2O": COLOURS[4], "VOC + hv": COLOURS[3], "HONO + hv": COLOURS[5],
    "NO3 and N2O5": "#332288", "PAN and nitrates": "#8c6d31",
}  # fmt: skip
_SPARE_COLOURS = ("#f0e442", "#555555", "#ffaabb", "#aa4499", "#999933", "#44aa99", "#117733", "#ddcc99", "#000000")
_MOST_PATHS = 9
_REST = "#cccccc"
_SINK_COLOURS = {
    "CO": "#7f7fbf", "NOx": "#8b1a1a", "methane": "#b5d8c5", "other inorganics": "#555555", "modelled products": _REST,
}  # fmt: skip
_GROUP_COLOURS = GROUP_COLOURS | {"biogenic": "#a6d854"}
_REGIME_COLOURS = {"VOC-limited": COLOURS[1], "transition": COLOURS[2], "NOx-limited": COLOURS[0]}
_LEAST_SHARE = 0.02  # of a budget, for a path to be drawn by itself
_MOST_COMPOUNDS = 15
_MOST_HOURLY_DAYS = 45


def overview(result: StationNumbers, canvas: Figure) -> None:
    is_free = "measured_ozone" in result.mean_day
    canvas.set_size_inches(13, 12 if is_free else 9)
    *top, (first, second), (third, fourth) = canvas.subplots(2 + is_free, 2, height_ratios=[2] * is_free + [3, 3])
    for row in top:
        _ozone(result, *row)
    _production(result, first)
    _reactivity(result, second)
    _bars(result, third, _wholes_and_groups(result))
    _isopleth(result, fourth)
    canvas.suptitle(f"{result.name}: the mean day ({result.regime})")


def ozone(result: StationNumbers, canvas: Figure) -> None:
    canvas.set_size_inches(11.5, 3.4)
    _ozone(result, *canvas.subplots(1, 2))


def limits(result: StationNumbers, canvas: Figure) -> None:
    canvas.set_size_inches(11.5, 4.6)
    left, right = canvas.subplots(1, 2)
    _bars(result, left, _wholes_and_groups(result))
    _isopleth(result, right)


def compounds(result: StationNumbers, canvas: Figure) -> None:
    names = list(result.rir[ranked(result, "compound")].dropna().abs().nlargest(_MOST_COMPOUNDS).index)
    canvas.set_size_inches(8, 1.3 + 0.27 * len(names))
    _bars(result, canvas.subplots(), [name for name in ranked(result, "compound") if name in names])


def mean_day(result: StationNumbers, canvas: Figure) -> None:
    canvas.set_size_inches(11.5, 4)
    left, right = canvas.subplots(1, 2)
    _production(result, left)
    _reactivity(result, right)


def radicals(result: StationNumbers, canvas: Figure) -> None:
    day = result.mean_day
    canvas.set_size_inches(11.5, 2.9 * day.sizes["radical"])
    for name, (left, right) in zip(
        day.radical.values, canvas.subplots(day.sizes["radical"], 2, squeeze=False, width_ratios=(2, 3)), strict=True
    ):
        left.plot(day.hour, 1000 * day.radicals.sel(radical=name), color="k")
        _clock(left, f"{name} (ppt)", str(name))
        left.set_ylim(bottom=0)
        _stack(right, _main_paths(day.radical_paths.sel(radical=name)))
        _clock(right, "ppb/h", f"Sources and sinks of {name}")


def days(result: StationNumbers, canvas: Figure) -> None:
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    canvas.set_size_inches(11.5, 5.2)
    top, bottom = canvas.subplots(2, sharex=True)
    daily, hourly = result.daily, result.hourly.net_production
    noons = hourly.time.values[HOURS // 2 :: HOURS]
    if daily.sizes["day"] <= _MOST_HOURLY_DAYS:
        gaps = np.flatnonzero(np.diff(hourly.time.values) > np.timedelta64(1, "h")) + 1
        times = np.insert(hourly.time.values, gaps, hourly.time.values[gaps])
        top.plot(times, np.insert(hourly.values, gaps, np.nan), color="0.4", linewidth=1, label="Each hour")
    size = 6 if daily.sizes["day"] <= _MOST_HOURLY_DAYS else 3
    for regime in dict.fromkeys(daily.regime.values.tolist()):
        own, colour = daily.regime.values == regime, _REGIME_COLOURS.get(regime, "k")
        values = daily.daylight_net_production.values[own]
        top.plot(noons[own], values, "o", color=colour, markersize=size, label=f"Daylight mean, {regime}")
    for name, marker, colour in (
        ("NOx", "s", _SINK_COLOURS["NOx"]),
        ("VOC", "o", "k"),
        ("CO", "^", _SINK_COLOURS["CO"]),
    ):
        bottom.plot(noons, daily.rir.sel(precursor=name), marker, color=colour, markersize=size, label=name)
    # Where there is hardly any net production, an RIR is huge.
    if (np.abs(daily.rir.sel(precursor=["NOx", "VOC"])) > 5).any():
        bottom.set_yscale("symlog", linthresh=2)
        bottom.yaxis.set_major_formatter("{x:g}")
    for axes, title in ((top, "Net production (ppb/h)"), (bottom, rir_title(result))):
        axes.axhline(0, color="0.7", linewidth=0.8, zorder=0)
        axes.set_ylabel(title)
        _legend(axes)
    bottom.xaxis.set_major_locator(locator := AutoDateLocator())  # type: ignore[no-untyped-call]
    bottom.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def _wholes_and_groups(result: StationNumbers) -> list[str]:
    return [*result.kinds.index[result.kinds == "whole"], *ranked(result, "group")]


def _ozone(result: StationNumbers, course: Axes, peaks: Axes) -> None:
    day, hourly = result.mean_day, result.hourly
    course.plot(day.hour, day.ozone, color=COLOURS[0], label="Computed")
    course.plot(day.hour, day.measured_ozone, "ko", markersize=4, label="Measured")
    _clock(course, "ppb", "Ozone")
    course.set_ylim(bottom=0)
    _legend(course)
    highest = [own.values.reshape(-1, HOURS).max(axis=1) for own in (hourly.measured_ozone, hourly.ozone)]
    peaks.plot(*highest, "o", color=COLOURS[0], markersize=5, label="A day")
    peaks.axline((0, 0), slope=1, color="0.6", linewidth=0.8, label="Equal")
    ends = 0, 1.1 * np.max(highest) + 1
    peaks.set(xlim=ends, ylim=ends, xlabel="Measured (ppb)", ylabel="Computed (ppb)", title="Each day's peak ozone")
    _legend(peaks)


def _production(result: StationNumbers, axes: Axes) -> None:
    day = result.mean_day
    axes.plot(day.hour, day.net_production, color="k", label="Net")
    _stack(axes, _main_paths(day.paths))
    _clock(axes, "ppb/h", "Gain and loss of O3 + NO2")


def _reactivity(result: StationNumbers, axes: Axes) -> None:
    values = result.mean_day.oh_reactivity
    layers = {str(name): values.sel(reactant=name) for name in values.reactant.values}
    _stack(axes, {name: own for name, own in layers.items() if own.any()}, _GROUP_COLOURS | _SINK_COLOURS)
    _clock(axes, "1/s", "OH reactivity")


def _main_paths(values: xr.DataArray) -> dict[str, xr.DataArray]:
    sizes = abs(values).sum("hour").to_series().sort_values(ascending=False, kind="stable")
    main = [name for name in sizes.index[sizes > _LEAST_SHARE * sizes.sum() / 2] if name != "other"][:_MOST_PATHS]
    along = str(values.dims[1])
    return {name: values.sel({along: name}) for name in main} | {
        "all others": values.drop_sel({along: main}).sum(along)
    }


def _stack(axes: Axes, layers: dict[str, xr.DataArray], colours: dict[str, str] = _PATH_COLOURS) -> None:
    """Gains upwards, and losses downwards."""
    above, below, spare = 0.0, 0.0, cycle(_SPARE_COLOURS)
    for name, own in layers.items():
        colour = _REST if name == "all others" else colours.get(name) or next(spare)
        values: Any = own.values
        axes.bar(own.hour, values, 0.9, np.where(values >= 0, above, below), color=colour, label=name)
        above, below = above + values.clip(0), below + values.clip(None, 0)
    axes.use_sticky_edges = False
    axes.axhline(0, color="0.3", linewidth=0.6)
    if axes.get_legend_handles_labels()[0]:
        _legend(axes)


def _legend(axes: Axes) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8)


def _clock(axes: Axes, unit: str, title: str) -> None:
    axes.set(xlim=(-0.5, 24.5), xticks=range(0, 25, 6), xlabel="Hour of the day", ylabel=unit, title=title)


def _bars(result: StationNumbers, axes: Axes, names: list[str]) -> None:
    """The mean day's RIRs, and the middle half of the days'."""
    groups = dict(zip(result.columns["name"], result.columns["group"], strict=True))
    known = _GROUP_COLOURS | _SINK_COLOURS | {"VOC": "#777777"}
    colours = [known.get(name) or known.get(groups.get(name, ""), _REST) for name in names]
    places, each = np.arange(len(names)), result.daily.rir.to_pandas()[names].dropna(how="all")
    axes.barh(places, result.rir[names], color=colours)
    if len(each) > 2:
        axes.hlines(places, each.quantile(0.25), each.quantile(0.75), color="k", linewidth=1.2)
    if result.net_production <= 0:
        axes.text(0.5, 0.5, "The mean day has no net production", ha="center", transform=axes.transAxes)
    axes.axvline(0, color="0.3", linewidth=0.6)
    axes.set_yticks(places, ["all VOC" if name == "VOC" else label(result, name)[:36] for name in names])
    spread = " (bar: mean day; line: middle half of the days)" * (len(each) > 2)
    axes.set(ylim=(len(names) - 0.4, -0.6), xlabel=rir_title(result) + spread, title="Relative incremental reactivity")


def _isopleth(result: StationNumbers, axes: Axes) -> None:
    values = result.isopleth
    grid = values.voc_factor, values.nox_factor, values
    if np.isfinite(values).sum() > 3 and values.max() > values.min():
        filled = axes.contourf(*grid, levels=12, cmap="YlOrBr", alpha=0.6)
        axes.clabel(axes.contour(*grid, levels=filled.levels, colors="0.35", linewidths=0.6), fontsize=8)
        axes.figure.colorbar(filled, cax=axes.inset_axes((1.03, 0, 0.04, 1)), label="Daylight net production (ppb/h)")
    axes.plot(1, 1, "k*", markersize=15, mfc="white")
    axes.annotate("The site", (1, 1), (0, 11), textcoords="offset points", ha="center", fontweight="bold")
    axes.set(xlabel="VOC, times that measured", ylabel="NOx, times that measured", title="Isopleth")
