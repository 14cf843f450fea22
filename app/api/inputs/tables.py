"""A user's table of amounts, held against a scale."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...engine.compounds.spelling import tidy_name
from ...engine.compounds.valuing import ScaleMatcher
from ...engine.metrics.inventory import Inventory, NonDetects, take_inventory
from ...engine.model.compound import Match
from ...engine.model.errors import Place, Problems, listing
from ...engine.model.readings import AmountUnit, Readings
from ...engine.model.scale import Scale
from ...engine.reading.registry import looks_like_compound, registry
from ...engine.reading.tables.choices import INFERRED, Choices
from ...engine.reading.tables.ratios import ratios, sides
from ...engine.reading.tables.readings import read_readings
from ...engine.reading.tables.series_units import series_units
from ...engine.reading.tables.sources import Book


@dataclass(frozen=True, eq=False)
class Matched:
    """A user's table, held against a scale. `unit` is that of its first counted series.

    `uses_air` says whether any of its VOCs is a mixing ratio, whose mass depends on the density of air.
    """

    readings: Readings
    inventory: Inventory
    unit: AmountUnit
    columns: pd.DataFrame
    notes: tuple[str, ...]
    uses_air: bool


def match_table(
    book: Book,
    scale: Scale,
    unit: str | None,
    given: Mapping[str, str],
    air: float,
    assumed: str | None = None,
    choices: Choices = INFERRED,
    non_detects: NonDetects = "missing",
) -> Matched:
    """`given` are the aliases. `air` is in molecule/cm³. The unit `assumed` is the last resort."""
    listed = {tidy_name(text) for key, entry in scale.compounds.items() for text in (key, entry.name)}
    listed |= set(map(tidy_name, given))
    choices = replace(choices, unit=unit or "")
    readings = read_readings(book, lambda name: tidy_name(name) in listed or looks_like_compound(name), choices)
    matcher = ScaleMatcher(scale, registry(), _names(readings), given)
    matches = [matcher.match(series.name, series.cas, series.unit) for series in readings.series]
    aliased = set(map(tidy_name, given))
    quotients = [
        j for j in ratios(readings, matches, matcher.match) if tidy_name(readings.series[j].name) not in aliased
    ]
    for j in quotients:
        matches[j] = Match("not-voc", note="A ratio. If they were measured together, join the names with '+'.")
    _require_matches(readings, matches, scale)
    problems = Problems()
    problems.found += [
        f for s, m in zip(readings.series, matches, strict=True) if m.status == "matched" for f in s.faults
    ]
    with problems.caught():
        units, account, notes = series_units(readings, matches, unit, assumed, choices.force_unit)
    problems.raise_any()
    readings = replace(readings, account=account)
    inventory = take_inventory(readings, matches, units, scale, air, non_detects)
    _require_matches(readings, inventory.matches, scale)
    if np.isnan(inventory.mass).all():
        below = readings.below[:, inventory.sources].any()
        raise Place(readings.file).error(
            "None of the compounds that the scale has a value for has a number.",
            "They are below detection limits, which ofp counts with --non-detects." if below else "",
        )
    notes += _species_note(matcher, matches)
    doubts: dict[str, list[str]] = {}
    lumped = [readings.series[j].name for j in inventory.sources if scale.marks.keys() & inventory.matches[j].entries]
    if lumped:
        notes.append(f"The scale's value is that of a lump or a stand-in for: {listing(lumped, 20)}.")
    for j in inventory.sources:
        marks = (scale.marks.get(key, "").partition("; doubtful: ")[2] for key in inventory.matches[j].entries)
        if reason := next(filter(None, marks), ""):
            doubts.setdefault(reason, []).append(readings.series[j].name)
    notes += [
        f"The scale's value for {listing(own, 20)} is doubtful: {why.rstrip('.')}." for why, own in doubts.items()
    ]
    if quotients:
        notes.append(
            f"These are taken for ratios, and left out: {listing(readings.series[j].name for j in quotients)}."
        )
    notes = [*readings.notes, *matcher.notes, *notes, *_value_notes(readings, inventory), *inventory.notes]
    present = {tidy_name(series.name) for series in readings.series}
    if unused := [name for name in given if tidy_name(name) not in present]:
        notes.append(f"These aliases are for names that the file does not have: {listing(unused)}.")
    first = units[inventory.sources[0]]
    assert first is not None
    weightless = zip(readings.series, inventory.matches, units, strict=True)
    if lost := [s.name for s, m, u in weightless if m.status in ("unmatched", "ambiguous") and (s.faults or not u)]:
        notes.append(f"The coverage may be too high: the mass of {listing(lost)} could not be read in full.")
    uses_air = any(unit and unit.per == "air" for unit in units)
    return Matched(readings, inventory, first, _accounts(readings, inventory, units), tuple(notes), uses_air)


def _names(readings: Readings) -> Iterable[str]:
    names = [text for series in readings.series for text in (series.name, series.cas) if text]
    return [*names, *(side for name in names for pair in sides(name) for side in pair if len(side) > 4)]


def _require_matches(readings: Readings, matches: list[Match], scale: Scale) -> None:
    if not any(match.status == "matched" for match in matches):
        why = [f"'{s.name}': {m.note}" for s, m in zip(readings.series, matches, strict=True) if m.status != "not-voc"]
        raise Place(readings.file).error(
            f"None of the names has a value in {scale.id}: {listing(series.name for series in readings.series)}.",
            " ".join([*readings.notes, *why[:3], "Check the header, or give aliases or another scale."]),
        )


def _species_note(matcher: ScaleMatcher, matches: Sequence[Match]) -> list[str]:
    """A scale of model species lacks most compounds, though it has what they are made of. It has no CAS numbers."""
    if any(entry.identified for entry in matcher.compounds.values()):
        return []
    unknown = [key for key, own in matcher.identities.items() if not own.compound.molar_mass]
    if 3 * len(unknown) < len(matcher.identities) or not any(m.status == "unmatched" and m.compound for m in matches):
        return []
    return [
        f"The scale's {listing(unknown, 4)} are not known compounds. If they are model species, make the scale by "
        "compound with 'ozref scale --per gram', or give aliases."
    ]


def _value_notes(readings: Readings, inventory: Inventory) -> list[str]:
    gaps = inventory.gaps
    below, negative = np.count_nonzero(readings.below[:, inventory.sources] & gaps), inventory.mass < 0
    notes = []
    if gaps.any():
        notes.append(
            f"{gaps.sum():,} of {gaps.size:,} values, in {gaps.any(axis=1).sum():,} of {len(gaps):,} samples, are "
            f"missing{f' or below a detection limit ({below:,})' if below else ''}. The totals are without them."
        )
    if negative.any():
        least = np.nanmin(readings.values[:, inventory.sources])
        notes.append(f"{negative.sum():,} values are negative, down to {least:g}. They are counted as they are.")
    if nines := np.isin(readings.values, (999, 999.9, 999.99, 9999, 9999.9, 99999, 999999))[:, inventory.sources].sum():
        notes.append(f"{nines:,} values are all nines, like 9999. They are counted, unless --fill names them.")
    return notes


def _accounts(readings: Readings, inventory: Inventory, units: list[AmountUnit | None]) -> pd.DataFrame:
    matches, below = inventory.matches, readings.below.sum(axis=0)
    known = [match.compound if match.status != "ambiguous" else None for match in matches]
    return pd.DataFrame(
        {
            "name": [series.name for series in readings.series],
            "status": [match.status for match in matches],
            "compound": [s.name if s else "" for s in known],
            "cas": [s.id if s and s.identified else "" for s in known],
            "entry": [" + ".join(match.entries) for match in matches],
            "unit": [unit.text if unit else "" for unit in units],
            "mass_share": inventory.shares,
            "missing": (np.isnan(readings.values) & ~readings.below).sum(axis=0),
            "below_limit": below,
            "note": [match.note for match in matches],
        }
    )
