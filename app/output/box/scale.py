"""A computed scale. Its tables and JSON are in the form that `ofp --scale` reads."""

import json
from collections.abc import Iterator
from textwrap import shorten
from typing import Any

import numpy as np
import xarray as xr

from ...engine.compounds.rows import ALL
from ...engine.reading.registry import registry
from ...engine.reading.tables.conditions import COLUMN, conditions
from ..text import figure, plain, say, table
from . import Figure, by_label, caption, show_notes

_MOST_DRAWN, _MARK_LENGTH = 30, 44
_LONG = 250  # compounds, from which on the terminal and the figure show only the PAMS compounds
_DESCRIPTIONS = ("name", "cas", "formula", "represented", "molar_mass", "smiles")
_FILLS = {"lump": "////", "stand-in": "...."}


def document(result: xr.Dataset) -> dict[str, Any]:
    fields = {
        **result.attrs,
        "unit": result.reactivity.units,
        **{name: by_label(result[name]) for name in ("reactivity", "std", "by_scenario", "nox_input")},
        "base_mixture": result.base_mixture,
        "base_mixture_unit": result.base_mixture.units,
    }
    if "amount_added" in result:
        fields |= {"amount_added": by_label(result.amount_added), "amount_added_unit": result.amount_added.units}
    if "compound" in result.dims:
        texts = {key: by_label(result[key]) for key in _DESCRIPTIONS if key in result.coords}
        fields["compounds"] = {c: {key: texts[key][c] or None for key in texts} for c in fields["reactivity"]}
    return fields


def rows(result: xr.Dataset) -> Iterator[list[Any]]:
    """The conditions are in the first row, since the options name neither the scenario nor what is at its default.

    A line with its formula is read back as it stands. One without is looked up, and may become another line's compound.
    """
    header, first, *others = _values(result, "formula", "molar_mass", "smiles")
    yield [*("molar mass (g/mol)" if title == "molar_mass" else title for title in header), COLUMN]
    yield [*first, conditions(result.attrs, json.loads(result.attrs["options"]))]
    yield from ([*row, None] for row in others)


def _values(result: xr.Dataset, *more: str) -> Iterator[list[Any]]:
    unit, by = result.reactivity.units, result.reactivity.dims[0]
    unit += f", per {result.attrs['per']}" if unit == "relative" else ""
    columns = {"id": result[by], **{key: result[key] for key in ("name", "cas") if key in result.coords}}
    columns[f"reactivity ({unit})"] = result.reactivity
    if result.scenario.size > 1:
        columns[f"std ({unit})"] = result["std"]
    columns |= {key: result[key] for key in ("represented", *more) if key in result.coords}
    yield list(columns)
    yield from map(list, zip(*(column.values.tolist() for column in columns.values()), strict=True))


def show(result: xr.Dataset) -> None:
    is_ranked = _is_long(result) and ALL in _asked_for(result)
    common = _highest(result) if is_ranked else _common(result)
    header, *body = _values(common)
    say(caption(result), "")
    if "represented" in header:  # next to the names, and short: the notes and the files have the rest
        header, body = _marked(header, body)
    left = header.index(next(title for title in header if title.startswith("reactivity")))
    if is_ranked and "smiles" in common.coords:  # most of such a list have no name but the mechanism's own
        for row, smiles in zip([header, *body], ["smiles", *common.smiles.values.tolist()], strict=True):
            row.insert(left, smiles)
        left += 1
    table(header, body, left=left)
    if is_ranked:
        say(f"These are the highest {len(body)} of {result.sizes['compound']:,}. -o FILE.csv and --json have all.")
    elif common is not result:
        say(
            f"These are the {len(body)} PAMS compounds (common in city air) among {result.sizes['compound']:,}. "
            "-o FILE.csv and --json have all; --compound chooses."
        )
    say("", f"Base mixture: {figure(result.base_mixture.item())} {result.base_mixture.units}")
    if "nox_input" in result and result.scenario.size == 1 and result.attrs.get("nox", "base") != "base":
        say(f"NOx input: {figure(result.nox_input.item())} {result.nox_input.units}")
    show_notes(result)


def _is_long(result: xr.Dataset) -> bool:
    return result.sizes.get("compound", 0) >= _LONG


def _asked_for(result: xr.Dataset) -> list[str]:
    names = json.loads(result.attrs["options"]).get("compounds", [])
    return [str(name).strip().casefold() for name in ([names] if isinstance(names, str) else names)]


def _highest(result: xr.Dataset) -> xr.Dataset:
    return result.isel({result.reactivity.dims[0]: np.argsort(-result.reactivity.values)[:_MOST_DRAWN]})


def _common(result: xr.Dataset) -> xr.Dataset:
    """Of a long scale, the PAMS compounds in their usual order. A list that was asked for stays whole."""
    if not _is_long(result) or _asked_for(result):
        return result
    places = {cas: n for n, cas in reversed(list(enumerate(result["cas"].values.tolist()))) if cas}
    found = [places[own.cas] for own in registry().pams if own.cas in places]
    return result.isel(compound=found) if len(found) >= _MOST_DRAWN else result


def _marked(header: list[str], body: list[list[Any]]) -> tuple[list[str], list[list[Any]]]:
    marks = [shorten(row.pop(), _MARK_LENGTH, placeholder=" ...") for row in body]
    marks = ["no value" if mark.startswith("no value") else mark for mark in marks]
    title = header.pop()
    # An id that only repeats the CAS number needs no column.
    first = int(all(row[0] == row[2] for row in body))
    rows = [[*row[first:3], *[mark] * any(marks), *row[3:]] for row, mark in zip(body, marks, strict=True)]
    return [*header[first:3], *[title] * any(marks), *header[3:]], rows


def draw(result: xr.Dataset, canvas: Figure) -> None:
    by = result.reactivity.dims[0]
    common = _common(result)
    top = common.isel({by: np.argsort(-common.reactivity.values)[: _MOST_DRAWN if common is result else None]})
    labels, at = (top["name"] if "name" in top.coords else top[by]).values, np.arange(top.sizes[by])
    canvas.set_figheight(1.8 + (0.24 if common is result else 0.17) * len(at))
    axes = canvas.subplots()
    marks = top["represented"].values.tolist() if "represented" in top.coords else [""] * len(at)
    kinds = np.array([mark.partition(":")[0] for mark in marks])
    values, own = top.reactivity.values, ~np.isin(kinds, [*_FILLS])
    if own.any():
        axes.barh(at[own], values[own], color="C5", label="mean" if own.all() else "the compound's own value")
    for kind, hatch in _FILLS.items():
        if (part := kinds == kind).any():
            axes.barh(at[part], values[part], color="w", edgecolor="C5", hatch=hatch, label=f"the value of a {kind}")
    for row in at[np.isnan(values)]:
        axes.text(0, row, " no value", va="center", fontsize=8, color="C7")
    if top.scenario.size > 1:
        axes.plot(
            top.by_scenario.values.ravel(), np.tile(at, top.scenario.size), "k|", alpha=0.35, label="each scenario"
        )
    if top.scenario.size > 1 or not own.all():
        axes.legend(loc="lower right")
    axes.set_yticks(at, [plain(str(label)[:_MARK_LENGTH]) for label in labels])
    axes.set_ylim(len(at) - 0.3, -0.7)
    axes.axvline(0, color="k", linewidth=0.6)
    part = f", the highest {len(at)} of {result.sizes[by]}" if len(at) < result.sizes[by] else ""
    part = part if common is result else f", the {len(at)} PAMS compounds among {result.sizes[by]:,}"
    axes.set_xlabel(f"Incremental reactivity ({result.reactivity.units}){part}")
    canvas.suptitle(caption(result), fontsize=11)
