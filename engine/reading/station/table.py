"""A station's table to `Measurements`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ...compounds.spelling import tidy_name
from ...model import measurements as m
from ...model.compound import Compound
from ...model.constants import ATMOSPHERE, air_density
from ...model.errors import Place, Problems, listing, suggest
from ...model.readings import Readings
from ...model.types import Floats, Ints
from ..registry import looks_like_compound
from ..tables.choices import INFERRED, Choices
from ..tables.readings import read_readings
from ..tables.sources import Book
from ..tables.texts import label_key
from .clock import HourGrid, hour_grid
from .columns import VOC, Column, quantity_named, sort_columns
from .faults import instrument_faults, nitrogen_warnings
from .place import station_place
from .units import VOCS, converted, is_mass, plausible, roughly, with_units
from .zones import zones_of


@dataclass(frozen=True)
class StationFacts:
    """What a user states of a table. None is not stated.

    Masses in a volume refer to 1 atm and the kelvins of `mass_at` or, if that is None, to the measured air.
    `species` are the compounds that the mechanism has under names of its own.
    """

    at: tuple[float, float] | None = None
    utc_offset: float | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    site: str | None = None
    stamps: str | None = None
    non_detects: str = "half"
    mass_at: float | None = 298.15
    choices: Choices = INFERRED
    species: Mapping[str, Compound] = field(default_factory=dict)


def read_table(book: Book, facts: StationFacts) -> Readings:
    aliased = set(map(tidy_name, facts.aliases))

    def recognise(name: str) -> bool:
        is_named = tidy_name(name) in aliased or name in facts.species
        return is_named or looks_like_compound(name) or quantity_named(name)[0] in m.GASES

    return read_readings(book, recognise, replace(facts.choices, unit=facts.units.get(VOCS, "")))


def measurements(readings: Readings, sites: tuple[str, ...] | None, facts: StationFacts) -> m.Measurements:
    """`sites` has each sample's site. All that is missing from the table and the `facts` is asked for at once."""
    place, problems, notes = Place(readings.file), Problems(), list(readings.notes)
    if np.isnat(readings.times).all():
        why = readings.account.dates.removeprefix("none").removeprefix(", since ")
        fix = f"That is because {why}." if why else "It needs a column of times, such as 2024-07-01 08:00."
        raise place.error("The samples have no date and time.", fix)
    name, rows = _rows(readings, sites, facts.site, problems, notes)
    readings_here = replace(readings, values=readings.values[rows])
    columns = sort_columns(readings, facts.aliases, facts.species, problems)
    columns = [_unless_empty(readings, rows, own) for own in columns]
    problems.found += [fault for own in columns if own.quantity for fault in readings.series[own.series].faults]
    if not any(column.quantity == VOC for column in columns):
        message = f"No column has amounts of a known VOC: {listing(column.name for column in columns)}."
        problems.add(place, message, "Check the header, or say what the names stand for with --aliases.")
    columns, said = with_units(readings_here, columns, facts.units, problems)
    at, of_place = station_place(readings, rows, facts.at)
    zones, utc_offset = None, facts.utc_offset
    with problems.caught(place):
        zones = zones_of(readings, rows, at, utc_offset)
    if utc_offset is None and zones and not np.isnan(zones.hours).any():
        utc_offset = float(zones.hours.min())  # standard time, where the clock changes in summer
    if at is None:
        fix = "Add --at LAT,LON in degrees north and east, as in --at 34.06,-117.15."
        problems.add(place, "The sun's course needs the station's place.", fix)
    if utc_offset is None and zones:
        fix = (
            "Add --utc-offset H: the hours by which they are ahead of UTC, as 8 in China. California has -8, but -7 "
            "if the clock is on summer time."
        )
        problems.add(place, "The times do not state their zone.", fix)
    used = [own for own in columns if own.quantity]
    screened: list[str] = []
    if at and zones and utc_offset is not None:
        minutes = readings.times[rows].astype(np.int64) / 60 - 60 * np.nan_to_num(zones.hours, nan=utc_offset)
        readings, screened = _without_faults(readings, rows, used, minutes, at, facts.choices.fill == (), said)
    values = _amounts(readings, rows, used, facts, problems, said)
    problems.raise_any()
    assert at and zones and utc_offset is not None
    grid = hour_grid(readings, rows, zones, utc_offset, at[1], facts.stamps)
    notes += [*said, *of_place, *grid.notes, *_repeats(readings, rows, zones.hours, values)]
    columns, hourly = _hourly(columns, values, grid, notes)
    air = {own.quantity: hourly[own.series] for own in columns if own.quantity not in ("", VOC)}
    notes += nitrogen_warnings(air)
    present = {tidy_name(column.name) for column in columns}
    if unused := [alias for alias in facts.aliases if tidy_name(alias) not in present]:
        notes.append(f"These aliases are for names that the file does not have: {listing(unused)}.")
    vocs = [column for column in columns if column.quantity == VOC]
    if as_species := [column.note for column in vocs if column.note]:
        notes.append(f"These names are read as the mechanism's own species: {listing(as_species, 20)}.")
    return m.Measurements(
        readings.file, name, m.StationPlace(*at, grid.utc_offset), grid.days, grid.phase, grid.stamp, utc_offset,
        air, {own.name: hourly[own.series] for own in vocs}, {own.name: own.identity for own in vocs},
        tuple(map(_use, columns)), readings.account, (*notes, *_unused_notes(columns)), tuple(screened),
    )  # fmt: skip


def _rows(
    readings: Readings, sites: tuple[str, ...] | None, wanted: str | None, problems: Problems, notes: list[str]
) -> tuple[str, Ints]:
    """The site, and those of its samples that have a time and are shorter than a day."""
    keep = ~np.isnat(readings.times)
    if not keep.all():
        first = readings.samples[int(keep.argmin())]
        notes.append(f"{(~keep).sum():,} samples, such as '{first[:40]}', have no valid time and are left out.")
    for title, labels in readings.labels.items():
        if "duration" in tidy_name(title):
            long = {label for label in set(labels) if re.search(r"(?i)(?:[5-9]|\d\d)[ -]?h|day|week", label)}
            if long and (short := keep & [label not in long for label in labels]).any():
                keep = short
                notes.append(f"Samples of {listing(sorted(long))} are left out: they do not show the course of a day.")
    names = list(dict.fromkeys(site for site, kept in zip(sites, keep, strict=True) if kept)) if sites else []
    chosen = [name for name in names if wanted is None or label_key(name) == label_key(wanted)]
    if wanted is not None and not chosen:
        fix = suggest(wanted, names) or "It has no column of sites, so leave out --site."
        problems.add(Place(readings.file), f"The table has no site '{wanted[:60]}'.", fix)
    elif len(chosen) > 1:
        message = f"The table has {len(names)} sites: {listing(name or 'one without a name' for name in names)}."
        problems.add(Place(readings.file), message, f"Choose one, as in --site '{names[0]}'.")
    if sites and chosen:
        keep &= [site == chosen[0] for site in sites]
    return chosen[0] if chosen else "", np.flatnonzero(keep)


def _unless_empty(readings: Readings, rows: Ints, column: Column) -> Column:
    j = column.series
    if not column.quantity or readings.series[j].faults or not np.isnan(readings.values[rows, j]).all():
        return column
    is_below = readings.below[rows, j].any()
    return replace(column, quantity="", note="It was never detected." if is_below else "It has no values.")


def _without_faults(
    readings: Readings,
    rows: Ints,
    columns: list[Column],
    minutes: Floats,
    at: tuple[float, float],
    keep: bool,
    notes: list[str],
) -> tuple[Readings, list[str]]:
    """And the notes on what was taken out. `minutes` are the times of the `rows`, since 1970 in UTC."""
    columns, raw = [own for own in columns if own.unit.text], readings.values[rows]
    rough = {own.series: roughly(own, raw[:, own.series]) for own in columns}
    faults, screened, said = instrument_faults(columns, raw, rough, minutes / 60, at, keep)
    notes += screened + said
    values = readings.values.copy()
    for series, is_faulty in faults.items():
        values[rows[is_faulty], series] = np.nan
    return replace(readings, values=values), screened


def _amounts(
    readings: Readings, rows: Ints, columns: list[Column], facts: StationFacts, problems: Problems, notes: list[str]
) -> dict[int, Floats]:
    """By series. The weather comes first, since amounts in a volume may refer to it."""
    values: dict[int, Floats] = {}
    weather = {m.TEMPERATURE: np.full(len(rows), 298.15), m.PRESSURE: np.full(len(rows), ATMOSPHERE)}
    seconds, below = readings.times[rows].astype(np.int64), 0
    by_mass, by_number = [], []
    for column in sorted(columns, key=lambda column: column.quantity not in m.WEATHER):
        is_by_mass = is_mass(column.unit.text)
        by_mass += [column.name] * is_by_mass
        by_number += [column.name] * bool(re.search("mol.*(?:m.?-?[3³]|/ ?l$)", column.unit.text.casefold()))
        ambient = air_density(weather[m.PRESSURE], weather[m.TEMPERATURE])
        air = air_density(ATMOSPHERE, facts.mass_at) if is_by_mass and facts.mass_at else ambient
        raw, is_below = readings.values[rows, column.series], readings.below[rows, column.series]
        if not column.unit.text and column.quantity != m.RADIATION:
            continue
        with problems.caught(readings.series[column.series].place):
            is_repeat = (column.name, column.unit) in ((c.name, c.unit) for c in columns if c.series in values)
            own = plausible(column, raw, converted(column, raw, air), notes, is_repeat)
            if facts.non_detects != "missing" and column.quantity not in m.WEATHER and is_below.any():
                limits = converted(column, readings.limits[rows, column.series], air)
                for text, other in readings.other_limits.items():
                    in_other = replace(column, unit=replace(column.unit, text=text or column.unit.text))
                    if not np.isnan(other[rows, column.series]).all():
                        limits = np.fmin(limits, converted(in_other, other[rows, column.series], air))
                own = np.where(is_below, np.nan_to_num(limits) * (0.5 if facts.non_detects == "half" else 0), own)
            values[column.series], below = own, below + int(is_below.sum())
            if column.quantity in weather and len(known := np.flatnonzero(~np.isnan(own))):
                known = known[np.argsort(seconds[known])]
                weather[column.quantity] = np.interp(seconds, seconds[known], own[known])
    measured = "the measured temperature and pressure, or else 298.15 K and 1 atm"
    if by_mass:
        at = f"{facts.mass_at:g} K and 1 atm" if facts.mass_at else measured
        as_no2 = ", and NOx is counted as NO2" * any(c.quantity == "NOx" and c.name in by_mass for c in columns)
        notes.append(f"The masses of {listing(by_mass, 5)} are taken to be in air at {at} (mass-at){as_no2}.")
    if by_number:
        notes.append(f"The molecules of {listing(by_number, 5)} are taken to be in air at {measured}.")
    if below:
        rule = "half of it, or as zero where none is stated" if facts.non_detects == "half" else facts.non_detects
        notes.append(f"{below:,} values are below a detection limit, and count as {rule} (--non-detects).")
    return values


def _repeats(readings: Readings, rows: Ints, zones: Floats, values: Mapping[int, Floats]) -> list[str]:
    moments = readings.times[rows].astype(np.int64) - 3600 * np.nan_to_num(zones)
    most = 0
    for j, own in values.items():
        known = ~np.isnan(own)
        times = len(np.unique(moments[known]))
        most = max(most, int(known.sum()) - times)
        if len(np.unique(moments[known] + 1j * own[known])) > 1.5 * times:
            raise Place(readings.file).error(
                f"Most times have several different values of '{readings.series[j].name}'.",
                "If they are of several places or heights, title the column that says so 'site', and give --site.",
            )
    return [f"{most:,} samples repeat the time of another. Their mean is used."] if most else []


def _hourly(
    columns: list[Column], values: Mapping[int, Floats], grid: HourGrid, notes: list[str]
) -> tuple[list[Column], dict[int, Floats]]:
    """A second column of one thing fills the gaps of the first."""
    hourly: dict[int, Floats] = {}
    firsts: dict[object, Column] = {}
    kept, negative = [], []
    for column in columns:
        if column.quantity:
            own = grid.means(values[column.series])
            if column.quantity != m.RADIATION and (own < 0).any():
                negative.append(f"{column.name} ({(own < 0).sum():,})")
            own = own.clip(0, 100 if column.quantity == m.HUMIDITY else None)
            first = firsts.setdefault((column.quantity, column.identity.keys), column)
            if first is column:
                hourly[column.series] = own
            elif column.quantity == m.RADIATION:
                column = replace(column, quantity="")
            else:
                hourly[first.series] = np.where(np.isnan(hourly[first.series]), own, hourly[first.series])
                if column.name == first.name and column.unit.text != first.unit.text:
                    both = f"{first.unit.text} and in {column.unit.text}"
                    notes.append(f"'{first.name}' is given in {both}. The second is used where the first has no value.")
                    continue
                column = replace(column, quantity="", note=f"The same as '{first.name}', whose gaps it fills.")
        kept.append(column)
    if negative:
        notes.append(f"Hourly means below zero count as zero: {listing(negative)}.")
    return kept, hourly


def _use(column: Column) -> m.ColumnUse:
    if not column.quantity:
        return m.ColumnUse(column.name, note=column.note or "A box has no use for it.")
    read_as = column.identity.compound.name if column.quantity == VOC else column.quantity
    return m.ColumnUse(column.name, read_as, column.unit.text, column.unit.where)


def _unused_notes(columns: list[Column]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for column in columns:
        if not column.quantity:
            reasons.setdefault(column.note, []).append(column.name)
    usual = "If one is a gas or weather that the run needs, say which with --aliases."
    return [f"Not used: {listing(names, 20)}. {reason or usual}" for reason, names in reasons.items()]
