"""The figure of an ozone formation potential: the samples in time, the mean day, the breakdown and the ranking."""

import zlib
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from ..results import Breakdown, FormationPotential
from .accounts import percent
from .files import Axes, Figure, SubFigure
from .text import figure, short

# A group has one colour and one place in a stack, whatever the table, so that figures can be set side by side.
GROUP_COLOURS = {
    "alkanes": "#0072b2",
    "alkenes": "#009e73",
    "alkynes": "#56b4e9",
    "aromatics": "#d55e00",
    "oxygenates": "#e69f00",
    "aldehydes": "#e69f00",
    "ketones": "#f0e442",
    "alcohols": "#cc79a7",
    "ethers": "#882255",
    "esters": "#8c6d31",
    "acids": "#332288",
    "mixed oxygenates": "#ddcc99",
    "halocarbons": "#333333",
    "other": "#999999",
}
_SPARE_COLOURS = ("#117733", "#88ccaa", "#aa4499", "#999933", "#6699cc", "#661100")  # for a scale's own groups
_MOST_COMPOUNDS = 15
_MOST_BARS = 24
_MOST_STEPS = 600
_MOST_SITES = 6
_FEWEST_HOURS = 4
_DWARFING = 20  # as methane does all other amounts
_HOUR, _DAY = 3600, 86400
_INTERVALS = {"1 min": 60, "10 min": 600, "1 h": _HOUR, "3 h": 3 * _HOUR, "6 h": 6 * _HOUR, "1 day": _DAY}
_INTERVALS |= {f"{days} days": days * _DAY for days in (7, 30, 365)}
Panel = tuple[float, Callable[[SubFigure], None]]


def draw(result: FormationPotential, canvas: Figure) -> None:
    from matplotlib.patches import Patch

    top = result.ranking.dropna(subset="mean").sort_values("mean", ascending=False, kind="stable")[:_MOST_COMPOUNDS]
    panels: list[Panel] = [*_sample_panels(result), (1.0 + 0.22 * len(top), partial(_draw_ranking, result, top))]
    groups = _in_order(result.by_group).columns
    heights = [*(height for height, _ in panels), 0.15 + 0.22 * -(-len(groups) // 6)]
    canvas.set_size_inches(9, sum(heights) + 0.6)
    *parts, key = canvas.subfigures(len(heights), 1, height_ratios=heights, squeeze=False)[:, 0]
    for part, (_, fill) in zip(parts, panels, strict=True):
        fill(part)
    key.legend(handles=[Patch(color=_colour(g), label=short(g)) for g in groups], loc="center", ncols=6, fontsize=9)
    title = f"Ozone formation potential, covering {percent(result.coverage)} of the VOC mass"
    if result.has_methane:
        title += f" ({percent(result.coverage_without_methane)} without methane)"
    canvas.suptitle(f"{title}\n{short(result.scale.title, 80)}, in {result.scale.unit}", fontsize=11)


def _sample_panels(result: FormationPotential) -> list[Panel]:
    panels: list[Panel] = []
    times = pd.DatetimeIndex([] if result.time is None else result.time[result.total.notna().to_numpy()]).dropna()
    if times.nunique() > 1:
        sites = _sites(result)
        panels.append((1.0 + 1.5 * len(sites), partial(_draw_times, result, sites)))
        is_by_hour = result.by is not None and result.by.total.index.names == ["hour"]
        if times.hour.nunique() >= _FEWEST_HOURS and times.normalize().nunique() > 1 and not is_by_hour:
            panels.append((2.4, partial(_draw_day, result)))
    elif len(result.total) > 1:
        panels.append((3.0, partial(_draw_rows, result)))
    if result.by is not None:
        panels.append((3.0, partial(_draw_breakdown, result.by, result.unit)))
    return panels


def _sites(result: FormationPotential) -> list[str | None]:
    """The site of each time axis. None stands for all samples."""
    names = [] if result.site is None else list(result.site.unique())
    return names if 1 < len(names) <= _MOST_SITES else [None]


def _draw_times(result: FormationPotential, sites: list[str | None], part: SubFigure) -> None:
    """Each sample lasts for the usual step between samples, so a longer wait shows as a gap."""
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    assert result.time is not None
    timed = result.time.notna().to_numpy()
    seconds = result.time.to_numpy("datetime64[s]").astype(np.int64)
    rows = [timed if site is None else timed & (np.asarray(result.site) == site) for site in sites]
    span = np.ptp(seconds[timed])
    column = part.subplots(len(sites), 1, sharex=True, sharey=True, squeeze=False)[:, 0]
    for axes, site, own in zip(column, sites, rows, strict=True):
        starts, said = seconds[own], [] if site is None else [short(site or "No site")]
        step = _duration(starts if len(np.unique(starts)) > 1 else seconds[timed], span)
        if span / step > _MOST_STEPS:
            interval = next((name for name, size in _INTERVALS.items() if span / size <= _MOST_STEPS), "365 days")
            step = _INTERVALS[interval]
            starts = starts // step * step
            said.append(f"means over {interval}")
        elif len(np.unique(starts)) < len(starts):
            said.append("means of the samples at each time")
        if site is None and result.site is not None and (count := result.site.nunique()) > 1:
            said.insert(0, f"{count:,} sites")
        if own.any():
            _stack_steps(axes, result.by_group[own].groupby(starts).mean(), step, "datetime64[s]")
        if said:
            title = ", ".join(said)
            axes.set_title(title if site else title.capitalize(), loc="left", fontsize=9)
        axes.set_ylabel(result.unit)
    column[-1].xaxis.set_major_locator(locator := AutoDateLocator())  # type: ignore[no-untyped-call]
    column[-1].xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]
    if not timed.all():
        column[-1].set_xlabel(f"Without {np.count_nonzero(~timed):,} of the samples, which have no time")


def _duration(seconds: np.ndarray, span: int) -> int:
    """The usual step between samples. Unless they are monthly, those days apart get a day, or enough to be seen."""
    step = int(np.quantile(np.diff(np.unique(seconds)), 0.5, method="lower"))
    return step if 28 * _DAY <= step <= 31 * _DAY else min(step, max(_DAY, int(span) // 200))


def _draw_rows(result: FormationPotential, part: SubFigure) -> None:
    """Samples without times, in the order of the file. A long series is drawn as means over runs of samples."""
    axes, count = part.subplots(), len(result.total)
    run = -(-count // _MOST_STEPS)
    if count <= _MOST_BARS:
        _stack_bars(axes, result.by_group, np.arange(count))
    else:
        _stack_steps(axes, result.by_group.groupby(np.arange(count) // run * run).mean(), run, "float64")
    _name_ticks(axes, [str(label) for label in result.total.index])
    axes.set_ylabel(result.unit + (f", means of {run} samples" if run > 1 else ""))


def _draw_day(result: FormationPotential, part: SubFigure) -> None:
    assert result.time is not None
    axes, hours = part.subplots(), result.time.dt.hour.to_numpy()
    means, totals = result.by_group.groupby(hours).mean(), result.total.groupby(hours)
    _stack_bars(axes, means, means.index.to_numpy())
    axes.vlines(means.index, totals.quantile(0.25), totals.quantile(0.75), color="black", linewidth=1)
    axes.plot(means.index, totals.mean(), "o", color="black", markersize=3)
    pooled = " of all sites" if result.site is not None and result.site.nunique() > 1 else ""
    axes.set_title(f"Mean day{pooled}, with the mean total and its quartiles", loc="left", fontsize=9)
    axes.set(xlim=(-0.6, 23.6), xticks=range(0, 24, 3), xlabel="Hour, by the table's clock", ylabel=result.unit)


def _draw_breakdown(by: Breakdown, unit: str, part: SubFigure) -> None:
    axes, places = part.subplots(), np.arange(len(by.total))
    labels = [" ".join(map(str, key)) for key in by.total.index.to_frame().to_numpy()]
    title = f"By {short(', '.join(map(str, by.total.index.names)), 50)}"
    if len(places) <= 3 * _MOST_BARS:
        _stack_bars(axes, by.by_group, places)
        axes.errorbar(places, by.total["mean"], by.total["std"], fmt="o", color="black", markersize=3, linewidth=1)
        title += ", with the mean total and its standard deviation"
    else:
        _stack_steps(axes, by.by_group.reset_index(drop=True), 1, "float64")
    _name_ticks(axes, labels)
    if len(places) <= _MOST_BARS:
        counts = axes.secondary_xaxis("top")
        counts.set_xticks(places, [f"n={count:,}" for count in by.total["samples"]], fontsize=6 + (len(places) < 13))
        counts.tick_params(length=0)
        counts.spines["top"].set_visible(False)
    axes.set_title(title, loc="left", fontsize=9)
    axes.set_ylabel(unit)


def _draw_ranking(result: FormationPotential, top: pd.DataFrame, part: SubFigure) -> None:
    potential, amount = part.subplots(1, 2, sharey=True, width_ratios=(3, 2))
    colours, several = [_colour(group) for group in top["group"]], len(result.total) > 1
    one_unit = top["amount_unit"].nunique() == 1
    potential.barh(range(len(top)), top["mean"], color=colours)
    amounts = top["amount" if one_unit else "mass"].to_numpy()
    amount.barh(range(len(top)), amounts, color=colours)
    if len(top) > 1 and 0 < (second := np.sort(amounts)[-2]) < amounts.max() / _DWARFING:
        amount.set_xlim(min(amounts.min(), 0), 1.3 * second)
        label = f"{figure(amounts.max())} → "
        amount.text(1.3 * second, amounts.argmax(), label, ha="right", va="center", color="white", fontsize=9)
    # A compound's mean is over the samples that have it, which matters where those are few.
    few = top["samples"] < result.total.count() / 2
    names = (top["compound"].map(short) + (" (n=" + top["samples"].astype(str) + ")").where(few, "")).tolist()
    potential.set_yticks(range(len(top)), names)
    potential.invert_yaxis()
    potential.set_xlabel(f"{'Mean potential' if several else 'Potential'} ({result.unit} of ozone)")
    unit = top["amount_unit"].iloc[0] if one_unit else result.unit
    amount.set_xlabel(f"{'Mean amount' if several else 'Amount'} ({short(unit)})")
    amount.tick_params(left=False)


def _stack_bars(axes: Axes, groups: pd.DataFrame, places: np.ndarray) -> None:
    for group, values, base in _layers(groups):
        axes.bar(places, values, bottom=base, color=_colour(group))
    _frame(axes)


def _stack_steps(axes: Axes, groups: pd.DataFrame, step: int, kind: str) -> None:
    """Rows by their start. One lasts until the next if that is about a step away, and else a gap follows it."""
    starts = groups.index.to_numpy()
    lasts = np.append(np.diff(starts) > 1.5 * step, True)
    edges = np.sort(np.concatenate([starts, starts[lasts] + step]))
    for group, values, base in _layers(groups.reindex(edges[:-1])):
        if not np.isnan(values).all():
            axes.stairs(base + values, edges.astype(kind), baseline=base, fill=True, color=_colour(group), linewidth=0)
    _frame(axes)


def _frame(axes: Axes) -> None:
    axes.use_sticky_edges = False  # or the top of a layer could be taken for the end of the axis
    axes.margins(x=0.02, y=0.04)
    axes.axhline(0, color="black", linewidth=0.5)


def _layers(groups: pd.DataFrame) -> list[tuple[str, np.ndarray, np.ndarray]]:
    """Each group's values, and what they stand on. Negative ones hang below zero, and missing ones are not drawn."""
    layers, above, under = [], np.zeros(len(groups)), np.zeros(len(groups))
    for group, column in _in_order(groups).items():
        values = column.to_numpy(float)
        layers.append((str(group), values, np.where(values < 0, under, above)))
        above, under = above + np.fmax(values, 0), under + np.fmin(values, 0)
    return layers


def _name_ticks(axes: Axes, labels: list[str]) -> None:
    count = len(labels)
    ticks = np.unique(np.linspace(0, count - 1, count if count <= _MOST_BARS else 8).round().astype(int))
    names = [short(labels[i], 22) for i in ticks]
    if len(names) * max(map(len, names)) < 90:
        axes.set_xticks(ticks, names, fontsize=9)
    else:
        axes.set_xticks(ticks, names, rotation=25, ha="right", fontsize=8)


def _in_order(groups: pd.DataFrame) -> pd.DataFrame:
    return groups[[*(g for g in GROUP_COLOURS if g in groups), *sorted(set(groups) - GROUP_COLOURS.keys())]]


def _colour(group: str) -> str:
    return GROUP_COLOURS.get(group) or _SPARE_COLOURS[zlib.crc32(group.encode()) % len(_SPARE_COLOURS)]
