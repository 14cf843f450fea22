"""Accounts for every series of a user's table: its mass, its reactivity, and whether it is counted."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..model.amount_units import amount_unit
from ..model.compound import Compound, Match
from ..model.constants import AVOGADRO, OZONE_GRAMS
from ..model.errors import Place, listing
from ..model.readings import AmountUnit, Readings
from ..model.scale import RELATIVE, Scale
from ..model.types import Floats

# Stands in for what is not identified, where nothing else is.
_TYPICAL = Compound("", "", molar_mass=70.0, carbons=5.0)
NonDetects = Literal["missing", "zero", "half"]


@dataclass(frozen=True, eq=False)
class Inventory:
    """mass[sample, compound] is that of the counted compounds, in the unit that ozone is reported in.

    `reactivity` is per gram. `sources` gives each compound's first series. `matches` and `shares` of the VOC mass
    are by series; the share is NaN for what is no VOC. `unit_mass` is the mass of one of the unit of each compound.
    """

    mass: Floats
    reactivity: Floats
    sources: list[int]
    matches: list[Match]
    shares: Floats
    coverage: float
    notes: list[str]
    unit_mass: Floats

    @cached_property
    def gaps(self) -> NDArray[np.bool_]:
        """[sample, compound]: where a value is missing, and other series do not measure all of its parts instead."""
        present, parts = ~np.isnan(self.mass), [self.matches[j].parts for j in self.sources]
        holders = defaultdict(list)
        for column, own in enumerate(parts):
            for part in own:
                holders[part].append(column)
        gaps = ~present
        for column, own in enumerate(parts):
            if own and all(len(holders[part]) > 1 for part in own):
                gaps[:, column] &= ~np.all([present[:, holders[part]].any(axis=1) for part in own], axis=0)
        return gaps


def per_gram(value: float, scale: Scale, compound: Compound) -> float | None:
    """A scale's value for a gram of a compound: in g/g, or for a relative scale in proportion to that."""
    grams = compound.grams_per(scale.amount)
    ozone = 1.0 if scale.unit in ("g/g", RELATIVE) else OZONE_GRAMS
    return value * ozone / grams if grams else None


def take_inventory(
    readings: Readings,
    matches: Sequence[Match],
    units: Sequence[AmountUnit | None],
    scale: Scale,
    air: float,
    non_detects: NonDetects = "missing",
) -> Inventory:
    """`units` are by series, and None for what is no VOC. `air` is in molecule/cm³."""
    matches = [_usable(match, unit, scale) for match, unit in zip(matches, units, strict=True)]
    typical = _typical(readings, matches, units)
    masses = np.full(readings.values.shape, np.nan, order="F")
    reactivity, estimated, unit_mass = {}, False, np.full(len(matches), np.nan)
    limit_mass = {text: np.full(len(matches), np.nan) for text in readings.other_limits}
    for j, (match, unit) in enumerate(zip(matches, units, strict=True)):
        if unit:
            # Without a molar mass a match is on the scale's own basis, so the stand-in cancels from its potential.
            known = match.compound if match.compound and match.compound.grams_per(unit.basis) else typical
            estimated |= known is typical and unit.basis != "g" and not np.isnan(readings.values[:, j]).all()
            unit_mass[j] = _grams(unit, known, air) / unit.ozone_grams
            for text, own in limit_mass.items():
                if (other := amount_unit(text)) and (other.per == unit.per or (other.is_in_air and unit.is_in_air)):
                    own[j] = _grams(other, known, air) / unit.ozone_grams or np.nan
            masses[:, j] = readings.values[:, j] * unit_mass[j]
            if match.reactivity is not None:
                reactivity[j] = per_gram(match.reactivity, scale, known)
    notes = _count_once(readings, masses, matches)
    if non_detects != "missing":
        limits = readings.limits * unit_mass
        for text, own in limit_mass.items():
            limits = _sum(limits, readings.other_limits[text] * own)
        notes += _count_non_detects(readings, masses, limits, matches, non_detects)
    sums = np.where([match.status == "not-voc" for match in matches], np.nan, np.nansum(masses, axis=0).clip(0))
    sources = [j for j, match in enumerate(matches) if match.status == "matched"]
    with np.errstate(all="ignore"):
        shares = sums / np.nansum(sums)
    if estimated:
        notes.append("The mass of what has no known formula is estimated from the mean of the rest, for the coverage.")
    values = np.array([reactivity[j] for j in sources], float)
    coverage = float(shares[sources].sum())
    return Inventory(masses[:, sources], values, sources, matches, shares, coverage, notes, unit_mass[sources])


def _grams(unit: AmountUnit, compound: Compound, air: float) -> float:
    """In one of a unit, and for a mixing ratio in a cubic metre."""
    return unit.factor * (compound.grams_per(unit.basis) or 0.0) * (air * 1e6 / AVOGADRO if unit.per == "air" else 1.0)


def _sum(first: Floats, second: Floats) -> Floats:
    """Missing only where both are."""
    return np.where(np.isnan(first), second, first + np.nan_to_num(second))


def _usable(match: Match, unit: AmountUnit | None, scale: Scale) -> Match:
    if match.status != "matched" or not match.compound or not unit or unit.basis == scale.amount:
        return match
    if match.compound.grams_per(unit.basis) and match.compound.grams_per(scale.amount):
        return match
    note = f"The scale has it per {scale.amount}, but no formula by which to convert {unit.text}."
    return replace(match, status="unmatched", reactivity=None, note=note)


def _typical(readings: Readings, matches: Sequence[Match], units: Sequence[AmountUnit | None]) -> Compound:
    """The mean molecule of what is identified."""
    totals = np.zeros(3)
    for j, (match, unit) in enumerate(zip(matches, units, strict=True)):
        if unit and (known := match.compound) and known.molar_mass and known.carbons:
            amount = np.nansum(np.abs(readings.values[:, j])) * unit.factor * (known.grams_per(unit.basis) or 0.0)
            totals += amount / known.molar_mass * np.array([1.0, known.molar_mass, known.carbons])
    return Compound("", "", *(totals[1:] / totals[0])) if totals[0] else _TYPICAL


def _count_once(readings: Readings, masses: Floats, matches: list[Match]) -> list[str]:
    """Blank each value that measures what another already does in that sample.

    A repeated compound fills the gaps of its first series, and becomes a duplicate. Compounds measured together give
    way to series of each of them, but come before a series of only some. In a table that adds up, each counts.
    """
    live = [j for j, match in enumerate(matches) if match.parts and match.status != "not-voc"]
    first: dict[frozenset[str], int] = {}
    repeated: list[str] = []
    added: list[str] = []
    for j in sorted(live, key=lambda j: matches[j].status != "matched"):
        if (earlier := first.setdefault(matches[j].parts, j)) != j:
            is_usable = matches[j].status == matches[earlier].status
            if not is_usable or (~np.isnan(masses[:, [earlier, j]])).all(axis=1).any():
                (added if readings.adds_up and is_usable else repeated).append(readings.series[j].name)
            if is_usable:
                counts = readings.adds_up | np.isnan(masses[:, earlier])
                masses[:, earlier] = _sum(masses[:, earlier], np.where(counts, masses[:, j], np.nan))
            masses[:, j] = np.nan
            use = "added to it" if readings.adds_up and is_usable else "used only where that has no value"
            note = f"The same as '{readings.series[earlier].name}', and {use}."
            matches[j] = replace(matches[j], status="duplicate", note=note)
    counted = {parts: j for parts, j in first.items() if matches[j].status == "matched"}
    for parts, j in sorted(counted.items(), key=lambda item: len(item[0])):
        others = [k for p, k in counted.items() if p & parts and k != j] if len(parts) > 1 else []
        if others and readings.adds_up:
            added.append(readings.series[j].name)
        elif others:
            _resolve_overlap(readings, masses, matches, j, others)
    repeated += [readings.series[j].name for j in counted.values() if matches[j].status == "duplicate"]
    notes = [f"These repeat another column, and are not counted twice: {listing(repeated, 20)}."] if repeated else []
    if added:
        notes.append(f"These share a compound with other rows, and count as further sources: {listing(added, 20)}.")
    return notes


def _resolve_overlap(readings: Readings, masses: Floats, matches: list[Match], whole: int, others: list[int]) -> None:
    others = [k for k in others if len(matches[k].parts) <= len(matches[whole].parts)]
    if not others:
        return
    present = {k: ~np.isnan(masses[:, k]) for k in (whole, *others)}
    nowhere = np.zeros(len(masses), bool)
    each = [np.any([nowhere, *(present[k] for k in others if p in matches[k].parts)], 0) for p in matches[whole].parts]
    apart = np.all(each, axis=0)
    lost = {whole: (present[whole] & apart, others)} | {
        k: (present[k] & present[whole] & ~apart, [whole]) for k in others
    }
    for k, (rows, winners) in lost.items():
        if rows.any():
            masses[rows, k] = np.nan
            note = f"It overlaps {listing(repr(readings.series[w].name) for w in winners)}, and gives way."
            matches[k] = replace(
                matches[k], status="duplicate" if np.isnan(masses[:, k]).all() else "matched", note=note
            )


def _count_non_detects(
    readings: Readings, masses: Floats, limits: Floats, matches: Sequence[Match], rule: NonDetects
) -> list[str]:
    """Give a mass to each value below a detection limit, unless another series measures the same in that sample.

    `limits` are masses too.
    """
    counted = [j for j, match in enumerate(matches) if match.status == "matched"]
    first = {matches[j].parts: j for j in counted}
    given = 0
    wanting: dict[int, NDArray[np.bool_]] = {}
    with_non_detects: list[int] = np.flatnonzero(readings.below.any(axis=0)).tolist()
    for j in sorted(with_non_detects, key=lambda j: (len(matches[j].parts), j not in counted)):
        # What has no value in the scale is filled too, since its mass is part of the coverage.
        own = first.get(matches[j].parts) if matches[j].status == "duplicate" else j
        if own is None or matches[j].status == "not-voc":
            continue
        rivals = [own, *(k for k in counted if matches[k].parts & matches[own].parts)]
        rows = readings.below[:, j] & (readings.adds_up | np.isnan(masses[:, rivals]).all(axis=1))
        masses[rows, own] = _sum(masses[rows, own], limits[rows, j] / 2 if rule == "half" else np.zeros(rows.sum()))
        if own in counted:
            given += int(np.count_nonzero(~np.isnan(masses[rows, own])))
            wanting[own] = rows | wanting.get(own, False)
    unknown = {readings.series[j].name: n for j, rows in wanting.items() if (n := np.isnan(masses[rows, j]).sum())}
    if unknown and not given:
        unfit = [text or "no unit" for text, own in readings.other_limits.items() if not np.isnan(own).all()]
        raise Place(readings.file).error(
            f"The detection limits in {listing(unfit)} cannot be converted to the unit of {listing(unknown)}."
            if unfit
            else f"The table states no detection limit to take half of, for {listing(unknown)}.",
            "Write each such value with its limit, as in <0.02, or count them as zero or as missing.",
        )
    if not given:
        return [f"No value that counts is below a detection limit, so counting those as {rule} changes nothing."]
    notes = [f"Values below a detection limit count as {'half of it' if rule == 'half' else 'zero'}: {given:,}."]
    if unknown:
        notes.append(f"Those with no stated limit stay missing: {sum(unknown.values()):,}, of {listing(unknown)}.")
    return notes
