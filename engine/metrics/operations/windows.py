"""Operations on gridded values, over the dimensions `hour` and `cell`.

The labels of `hour` are whole hours since the local midnight that starts the episode day.
"""

import warnings
from functools import lru_cache

import numpy as np

from ...formulas.labels import ROUNDING, Labelled, as_index, labelled, places_of
from ...formulas.signatures import operation
from ...model.errors import refuse
from ...model.types import Ints
from .engine import Engine

DAY = 24
# Sums that differ by less than this share differ only by the order in which they were added up.
_NOISE = 1e-12


@operation("ppb", values="ppb", day="1", hours="h")
def episode_day(_: Engine, values: Labelled, day: Labelled, hours: Labelled) -> Labelled:
    """What a day's means over `hours` need, out of a table with hours like 2002-07-10T13:00. Days count from 1."""
    labels = values.index("hour")
    try:
        since = _hours_since_midnight(tuple(labels.tolist())) - round(DAY * (day.item() - 1))
    except ValueError:
        raise refuse("episode_day needs one day's number, and hours labelled like 2002-07-10T13:00.") from None
    wanted, places = range(DAY + _whole(hours) - 1), {hour: i for i, hour in enumerate(since.tolist())}
    if len(places) < len(since) or not all(hour in places for hour in wanted):
        raise refuse(f"The values do not have each of the {len(wanted)} hours from the start of day {day.item():g}.")
    return values.taken("hour", [places[hour] for hour in wanted], as_index(wanted))


@lru_cache(maxsize=16)
def _hours_since_midnight(labels: tuple[str, ...]) -> Ints:
    times = np.array(labels, "datetime64[h]")
    return np.asarray(times - times.min().astype("datetime64[D]")).astype(int)


@operation("h", ozone="ppb", hours="h")
def peak_start(_: Engine, ozone: Labelled, hours: Labelled) -> Labelled:
    """The first of the day's 24 hours at which the highest mean starts. Missing where one of the means is."""
    return _peak_start(ozone, _whole(hours), 0, DAY - 1)


@operation("h", ozone="ppb", hours="h", first="h", last="h")
def peak_start_between(_: Engine, ozone: Labelled, hours: Labelled, first: Labelled, last: Labelled) -> Labelled:
    """The same, of the means that start from the hour `first` to the hour `last`. The day before has negative hours."""
    start, end = (np.nan if hour.labels else hour.item() for hour in (first, last))
    if not -DAY <= start <= end < 2 * DAY or start % 1 or end % 1:
        raise refuse(f"The first and the last hour must be whole numbers from {-DAY} to {2 * DAY - 1}, in that order.")
    return _peak_start(ozone, _whole(hours), int(start), int(end))


def _peak_start(ozone: Labelled, width: int, first: int, last: int) -> Labelled:
    held, wanted = _require(ozone, "hour", "cell").labels["hour"].tolist(), list(range(first, last + width))
    skipped = held.index(first) if first in held else 0
    if held[skipped : skipped + len(wanted)] != wanted:
        raise refuse(f"A day's {width}-hour means need the hours {first} to {wanted[-1]}.", "Use episode_day.")
    values = ozone.laid_out(("hour", "cell"))[skipped:]
    total = values[:width].sum(axis=0, dtype=float)
    best, latest = total.copy(), np.zeros(total.shape, np.int8)
    for hour in range(1, last - first + 1):
        total += values[hour + width - 1]
        total -= values[hour - 1]
        np.maximum(latest, (total > best * (1 + _NOISE) + _NOISE) * np.int8(hour), out=latest)
        np.maximum(best, total, out=best)
    return Labelled(np.where(np.isnan(total), np.nan, latest + float(first)), {"cell": ozone.labels["cell"]})


@operation("ppb", values="ppb", start="h", hours="h")
def window_mean(_: Engine, values: Labelled, start: Labelled, hours: Labelled) -> Labelled:
    """The mean over some hours from each cell's own start, for the cells that `start` has."""
    if not {"hour", "cell"} <= set(values.labels):
        raise refuse("window_mean needs values over 'hour' and 'cell'.")
    values = values.ending_in("hour", "cell")
    width, first, held = _whole(hours), _require(start, "cell").values, values.labels["hour"]
    others, size, known = values.values.shape[:-2], values.values.shape[-1], ~np.isnan(first)
    cells = places_of(values.labels["cell"], start.labels["cell"])[known]
    total = np.zeros((*others, len(cells)))
    if len(cells):
        consecutive = held.dtype.kind == "i" and len(held) and (np.diff(held) == 1).all()
        rows = first[known].astype(int) - (held[0] if consecutive else 0)
        if not consecutive or min(cells.min(), rows.min()) < 0 or rows.max() + width > len(held):
            raise refuse("The values lack some of the hours or cells of the windows.", "Use episode_day.")
        flat, places = values.values.reshape(*others, -1), rows * size + cells
        for hour in range(width):  # the places were checked above, and "clip" is quicker than checking again
            total += flat[..., hour * size :].take(places, axis=-1, mode="clip")
    means = np.full((*total.shape[:-1], len(first)), np.nan)
    means[..., known] = total / width
    return Labelled(means, {name: values.labels[name] for name in values.dims[:-2]} | {"cell": start.labels["cell"]})


@operation("ppb", ozone="ppb")
def rounded_ozone(_: Engine, ozone: Labelled) -> Labelled:
    """To 1e-9 ppb, so that a mean that is exactly at a threshold in decimals is so in floating point too."""
    return ozone.with_values(ozone.values.round(9))


@operation("h", start="h", flags="1")
def in_cells(_: Engine, start: Labelled, flags: Labelled) -> Labelled:
    """The starting hours of the cells whose flag is above zero."""
    flags = _require(flags, "cell").at(_require(start, "cell").labels)
    return start.taken("cell", np.flatnonzero(flags.values > 0))


@operation("1", x="1")
def highest_cell(_: Engine, x: Labelled) -> Labelled:
    """x in only the first of the cells where it is highest, or in no cell if it is nowhere above zero."""
    values = np.nan_to_num(_require(x, "cell").values)
    highest = (values > 0) & (values >= values.max(initial=0) * (1 - _NOISE))
    return x.taken("cell", np.flatnonzero(highest)[:1])


@operation("1", x="1", percent="1")
def cell_percentile(_: Engine, x: Labelled, percent: Labelled) -> Labelled:
    """Percentiles over the cells that have a value, interpolated linearly between ranks."""
    if "cell" not in x.dims or len(percent.dims) != 1 or not ((percent.values >= 0) & (percent.values <= 100)).all():
        raise refuse("cell_percentile needs values over 'cell', and percents from 0 to 100 along one dimension.")
    if percent.dims[0] in (others := {name: index for name, index in x.labels.items() if name != "cell"}):
        raise refuse(f"The values vary by '{percent.dims[0]}' too.", "Rename that dimension.")
    found = np.full(list(map(len, [percent.values, *others.values()])), np.nan)
    if x.values.size:
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # where no cell has a value
            found = np.nanquantile(x.values, percent.values / 100, x.axis("cell"))
    return labelled(found, {**percent.labels, **others})


def _whole(hours: Labelled) -> int:
    if hours.labels or not 1 <= hours.item() <= 2 * DAY or hours.item() % 1:
        raise refuse(f"A number of hours must be one whole number from 1 to {2 * DAY}.")
    return int(hours.item())


def _require(values: Labelled, *dimensions: str) -> Labelled:
    if ROUNDING in values.dims:
        raise refuse("Choosing an hour or a cell needs exact numbers.", "Bind the inputs with 'exact: true'.")
    if set(values.dims) != set(dimensions):
        raise refuse(
            f"This operation needs values over {' and '.join(dimensions)} alone.", "Pick or reduce the others."
        )
    return values
