"""Ozone by source."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from ...engine.simulation.attribution import INDICATORS, THRESHOLD
from ..text import figure, say, table
from . import Axes, Figure, by_label, caption, show_notes
from .simulate import by_column

_COMPARED = {"osat": "OSAT-style", "zero_out": "zeroed out"}
_MOST_SHOWN = 6  # sources in a plot, or in the table by time; the rest are shown as one
_GREYS = ("#d0d0d0", "#999999")
_HATCH = "////"


def document(result: xr.Dataset) -> dict[str, Any]:
    peak = _at_peak(result)
    return {
        **result.attrs,
        "peak_ozone_ppb": result.peak_ozone,
        "peak_time_h": result.peak_time,
        "nox_input": result.nox_input,
        "rog_input": result.rog_input,
        "contributions_ppb": by_label(peak.contribution),
        "formed_ppb": by_label(peak.formed),
        "carried_in_ppb": peak.carried_in,
        **{f"{name}_ppb": by_label(peak[name]) for name in _COMPARED if name in peak},
        "series": {
            "time_h": result.time,
            "ozone_ppb": result.ozone,
            "contributions_ppb": by_column(result.contribution),
            **{name: result[name] for name in (*INDICATORS, "nox_limited")},
        },
    }


def rows(result: xr.Dataset) -> Iterator[list[Any]]:
    columns = {"time (h)": result.time.values, "ozone (ppb)": result.ozone.values, "regime": _regimes(result)}
    columns |= {name.upper(): np.where(np.isfinite(result[name]), result[name], None) for name in INDICATORS}  # type: ignore[call-overload]
    kinds = {"contribution": result.contribution}
    kinds |= {f"formed {regime}": result.formed.sel(regime=regime) for regime in result.regime.values}
    kinds |= {label: result[name] for name, label in _COMPARED.items() if name in result}
    for kind, values in kinds.items():
        columns |= {f"{kind}: {source} (ppb)": series for source, series in by_column(values).items()}
    columns["carried in (ppb)"] = result.carried_in.values
    columns |= {f"{name} (ppb/h)": result.rate.sel(process=name).values for name in result.process.values}
    yield list(columns)
    yield from map(list, zip(*(column.tolist() for column in columns.values()), strict=True))


def show(result: xr.Dataset) -> None:
    peak, indicator = _at_peak(result), result.attrs["indicator"]
    total, compared = peak.ozone.item(), [name for name in _COMPARED if name in result]
    say(f"{caption(result)}, regime by {indicator.upper()}", "")
    say(f"Contributions in ppb to the peak of {figure(total)} ppb at {peak.time.item():.4g} h", "")
    amounts = np.column_stack([peak.contribution, peak.formed.T, 0 * peak.contribution, *(peak[n] for n in compared)])
    amounts[-1, 3] = peak.carried_in
    table(
        ["source", "ozone", "share", *peak.regime.values, "carried in", *(_COMPARED[name] for name in compared)],
        [
            [name, f"{row[0]:z.2f}", f"{row[0] / total:z.1%}" if total > 0 else "-", *(f"{x:z.2f}" for x in row[1:])]
            for name, row in zip([*peak.source.values, "sum"], [*amounts, amounts.sum(axis=0)], strict=True)
        ],
    )
    hours = result.isel(time=np.linspace(0, result.time.size - 1, 11).round().astype(int))
    shown = _largest(hours.contribution, peak)
    say("")
    table(
        ["time (h)", "regime", indicator.upper(), "ozone", *shown],
        [
            [f"{time:.4g}", regime, figure(value, 3), *(f"{x:z.2f}" for x in ozone)]
            for time, regime, value, *ozone in zip(
                hours.time.values,
                _regimes(hours),
                hours[indicator].values,
                hours.ozone.values,
                *shown.values(),
                strict=True,
            )
        ],
        left=2,
    )
    show_notes(result)


def draw(result: xr.Dataset, canvas: Figure) -> None:
    from matplotlib.patches import Patch

    canvas.set_size_inches(8.5, 5.8)
    above, below = canvas.subplots(2, sharex=True, height_ratios=[3, 1])
    peak, times = _at_peak(result), result.time.values
    nox, voc = (_largest(result.formed.sel(regime=regime), peak) for regime in result.regime.values)
    *sources, background = nox
    level = result.carried_in.values
    above.fill_between(times, level, color=_GREYS[0], linewidth=0)
    keys = [Patch(color=_GREYS[0], label=f"{background}, carried in")]
    for name, colour in [(background, _GREYS[1]), *((name, f"C{i}") for i, name in enumerate(sources))]:
        for amount, hatch in ((voc[name], None), (nox[name], _HATCH)):
            above.fill_between(times, level, level + amount, facecolor=colour, hatch=hatch, edgecolor="w", linewidth=0)
            level = level + amount
        keys.insert(0, Patch(color=colour, label=f"{name}, formed" if name == background else name))
    keys += [
        Patch(facecolor="#555555", edgecolor="w", hatch=hatch, label=label)
        for hatch, label in ((_HATCH, "from NOx, NOx-limited"), (None, "from VOC, VOC-limited"))
    ]
    keys[:0] = above.plot(times, result.ozone, color="black", linewidth=1.2, label="ozone")
    above.set(title=caption(result), ylabel="Ozone (ppb)", ylim=(0, None), xlim=times[[0, -1]])
    above.legend(keys, [key.get_label() for key in keys], loc="upper left", bbox_to_anchor=(1, 1))
    _draw_regime(result, below)


def _draw_regime(result: xr.Dataset, axes: Axes) -> None:
    from ..figures import plain_log_ticks

    name, limited = result.attrs["indicator"], result.nox_limited.values
    if name == "i2":
        axes.set(yscale="log", ylim=(THRESHOLD / 100, THRESHOLD * 100))
        plain_log_ticks(axes.yaxis)
    else:
        axes.set(ylim=(0, 1))
    for regime, where, colour in zip(result.regime.values, (limited, ~limited), ("#dcebf5", "#fbe6d4"), strict=True):
        shade = {"color": colour, "linewidth": 0, "label": regime}
        axes.fill_between(result.time, where * 1.0, step="pre", transform=axes.get_xaxis_transform(), **shade)
    axes.plot(result.time, result[name], color="black", linewidth=1.2)
    axes.axhline(THRESHOLD, color="black", linewidth=0.8, linestyle=":", label=f"threshold, {THRESHOLD}")
    axes.set(xlabel="Clock time (h)", ylabel=name.upper())
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


def _at_peak(result: xr.Dataset) -> xr.Dataset:
    return result.isel(time=int(result.ozone.values.argmax()))


def _regimes(result: xr.Dataset) -> Any:
    return np.where(result.nox_limited, *result.regime.values)


def _largest(values: xr.DataArray, peak: xr.Dataset) -> dict[str, Any]:
    """Series by source, background last. Of many sources, those that add least to the peak are put together."""
    series = by_column(values)
    *sources, background = series
    if len(sources) > _MOST_SHOWN:
        small = [sources[i] for i in np.argsort(-peak.contribution.values[:-1], kind="stable")[_MOST_SHOWN - 1 :]]
        series[f"[{len(small)} more]"] = sum(series.pop(name) for name in small)
        series[background] = series.pop(background)
    return series
