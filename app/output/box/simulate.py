"""A simulated day."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from ..text import figure, say, table
from . import Figure, by_label, caption, show_notes

_SUMMARY = {
    "peak_ozone": "peak_ozone_ppb",
    "peak_time": "peak_time_h",
    "ozone_8h": "ozone_8h_ppb",
    "integrated_ozone": "integrated_ozone_ppb_h",
    "ozone_above_threshold": "ozone_above_threshold_ppb_h",
    "daylight_net_production": "daylight_net_production_ppb_per_h",
    "nox_input": "nox_input",
    "rog_input": "rog_input",
}
# Of a scenario that holds species: each variable's field in JSON, and the start of its columns' names.
_BUDGETS = {
    "production_by_path": ("production_by_path_ppb_per_h", "net production by "),
    "radicals": ("radicals_ppb", "radical "),
    **{f"{name}_budget": (f"{name}_budget_ppb_per_h", f"{name} by ") for name in ("OH", "HO2", "RO2")},
    "oh_reactivity": ("oh_reactivity_per_s", "OH reactivity of "),
}
_MOST_SHOWN = 8
_SMALL = 0.01  # of the largest path, below which one is not drawn


def _summary(result: xr.Dataset) -> list[str]:
    return [name for name in _SUMMARY if name in result]


def by_column(values: xr.DataArray) -> dict[str, Any]:
    return dict(zip(values[values.dims[1]].values.tolist(), values.values.T, strict=True))


def document(result: xr.Dataset) -> dict[str, Any]:
    fields = {**result.attrs, **{_SUMMARY[name]: result[name] for name in _summary(result)}, "time_h": result.time}
    fields["concentration_ppb"] = dict(zip(result.species.values, result.concentration.values.T, strict=True))
    if "rate" in result:
        fields["rate_ppb_per_h"] = dict(zip(result.reaction.values, result.rate.values.T, strict=True))
    if "net_production" in result:
        fields["net_production_ppb_per_h"] = result.net_production
    return fields | {field: by_column(result[name]) for name, (field, _) in _BUDGETS.items() if name in result}


def rows(result: xr.Dataset) -> Iterator[list[Any]]:
    header, columns = [f"{name} (ppb)" for name in result.species.values], [result.concentration.values]
    if "rate" in result:
        header += [f"reaction {label} (ppb/h)" for label in result.reaction.values]
        columns.append(result.rate.values)
    if "production_by_path" in result:
        header.append("net production (ppb/h)")
        columns.append(result.net_production.values)
        for name in filter(result.__contains__, _BUDGETS):
            header += [f"{_BUDGETS[name][1]}{label} ({result[name].units})" for label in by_column(result[name])]
            columns.append(result[name].values)
    yield ["time (h)", *header]
    yield from np.column_stack([result.time, *columns]).tolist()


def show(result: xr.Dataset) -> None:
    say(caption(result), "")
    # Beside what is held, an input of zero would read as air without any.
    names = [n for n in _summary(result) if result[n] or not (n.endswith("_input") and "production_by_path" in result)]
    width = max(len(result[name].long_name) for name in names)
    say(*(f"{result[n].long_name:{width}}  {figure(result[n].item())} {result[n].units}" for n in names), "")
    shown = result.concentration.sel(species=_main_species(result)).isel(
        time=np.linspace(0, result.time.size - 1, 11).round().astype(int)
    )
    table(
        ["time (h)", *(f"{name} (ppb)" for name in shown.species.values)],
        [[f"{row.time.item():.4g}", *row.values.tolist()] for row in shown],
    )
    if "production_by_path" in result:
        _show_budgets(result.sel(time=slice(result.time.values[-1] - 24, None)))
    if "rate" in result:
        means = by_label(result.rate.mean("time"))
        equations = dict(zip(result.reaction.values, result.equation.values, strict=True))
        say("")
        table(
            ["reaction", "equation", "mean rate (ppb/h)"], [[k, equations[k][:70], v] for k, v in means.items()], left=2
        )
    show_notes(result)


def _show_budgets(day: xr.Dataset) -> None:
    hours = day.time.values[-1] - day.time.values[0]
    means: dict[str, Any] = {name: by_label(day[name].integrate("time") / hours) for name in _BUDGETS if name in day}
    rates = {name: own for name, own in means.items() if day[name].units == "ppb/h"}
    paths = dict.fromkeys(path for own in rates.values() for path in own)
    say("", f"Means over the last {hours:.3g} hours. A loss is negative.", "")
    header = ["path (ppb/h)", "O3 + NO2", *(name.partition("_")[0] for name in list(rates)[1:])]
    table(header, [[path, *(own.get(path, "") for own in rates.values())] for path in paths])
    for name, title in (("radicals", "Radicals"), ("oh_reactivity", "OH reactivity")):
        if name in means:
            say("", f"{title} ({day[name].units}): " + ", ".join(f"{k} {figure(v)}" for k, v in means[name].items()))


def draw(result: xr.Dataset, canvas: Figure) -> None:
    """Species far below the highest get a panel of their own."""
    names = _main_species(result)
    highest = {name: result.concentration.sel(species=name).max().item() for name in names}
    high = [name for name in names if highest[name] >= max(highest.values()) / 30]
    groups = [high, *([name] for name in names if name not in high)]
    heights = [3] + [1] * (len(groups) - 1) + [3] * ("production_by_path" in result)
    canvas.set_figheight(3.3 + 1.5 * (sum(heights) - 2))
    panels = canvas.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    if "production_by_path" in result:
        _draw_production(result, panels[-1])
    for axes, group in zip(panels, groups, strict=False):
        for name in group:
            axes.plot(
                result.time, result.concentration.sel(species=name), label=name, color=f"C{names.index(name) % 8}"
            )
        axes.set(ylabel="ppb", ylim=(0, None), xlim=result.time.values[[0, -1]])
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    panels[0].set_title(caption(result))
    panels[-1].set_xlabel("Clock time (h)")


def _draw_production(result: xr.Dataset, axes: Any) -> None:
    """The first minutes, in which the radicals build up from nothing, do not set the scale."""
    settled = result.production_by_path.isel(time=slice(result.time.size // 50, None))
    largest = abs(settled).max().item()
    for index, (path, rate) in enumerate(by_column(result.production_by_path).items()):
        if abs(settled.sel(path=path)).max() >= _SMALL * largest:
            axes.plot(result.time, rate, "-" if index < 6 else "--", color=f"C{index % 6}", linewidth=1.2, label=path)
    axes.plot(result.time, result.net_production, "k", linewidth=2, label="net")
    net = settled.sum("path")
    if largest:
        axes.set_ylim(min(settled.min(), net.min(), 0) - largest / 10, max(settled.max(), net.max()) + largest / 10)
    axes.set_ylabel("Production of O3 + NO2 (ppb/h)")
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _main_species(result: xr.Dataset) -> list[str]:
    """All of a short list. Of a long one, ozone and the nitrogen oxides."""
    names = result.species.values.tolist()
    usual = [name for name in (result.attrs["ozone"], "NO", "NO2") if name in names]
    return list(names if len(names) <= _MOST_SHOWN else usual or names[:_MOST_SHOWN])
