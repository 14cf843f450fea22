"""Hold a model against observations."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from ..engine.compounds.identify import identify
from ..engine.compounds.non_compounds import is_pollutant, words
from ..engine.compounds.spelling import fold, tidy_name
from ..engine.formulas.arrays import labelled
from ..engine.metrics.running import Methods
from ..engine.model.amount_units import amount_unit
from ..engine.model.errors import Place, Problems, listing
from ..engine.model.readings import Readings, Series
from ..engine.model.types import Floats
from ..engine.model.units import NUMBER
from ..engine.reading.registry import looks_like_compound, registry
from ..engine.reading.specs.methods import metrics_in
from ..engine.reading.tables.readings import read_readings, titles_beside_names
from ..engine.reading.tables.sources import Book, TableLike, open_book
from ..engine.reading.tables.times import time_key
from ..results import Performance
from .inputs.checking import checked
from .inputs.options import amount

_MODEL = words(r"mod|model|modell?ed|sim|simulated|simulation|pred|predicted|prediction|forecast|模拟值?")
_OBSERVED = words(r"obs|observed|observations?|meas|measured|measurements?|观测值?|实测值?")


@checked
def evaluate(model: TableLike, observed: TableLike | None = None, *, threshold: float = 0.0) -> Performance:
    """Hold a model against observations, by the mean normalised and the mean fractional bias and error.

    Values are paired by name, and by time or label. Units of one kind are converted, such as ppm to ppb.

    Parameters
    ----------
    model : str, path, open file, DataFrame, Series, mapping or xarray object
        The model's values, in any form that `ofp` reads.
    observed : str, path, open file, DataFrame, Series, mapping or xarray object, optional
        The observations. By default they are in the first table too, whose columns then have titles such as "O3 model"
        and "O3 observed".
    threshold : float, default 0.0
        A pair counts if both values reach this, and the observation is above zero. It is a plain number, in the unit of
        the observations.

    Returns
    -------
    Performance
        The four statistics of each variable, as fractions, and the pairs that count.

    Notes
    -----
    With M for the model and O for the observation, they are equations 2-3 to 2-6 of chen-2017:

        mean normalised bias    mnb = mean of (M - O) / O
        mean normalised error   mne = mean of |M - O| / O
        mean fractional bias    mfb = mean of 2 (M - O) / (M + O)
        mean fractional error   mfe = mean of 2 |M - O| / (M + O)

    The factor 2 is the usual one, though the thesis prints the last two without it.

    Examples
    --------
    The model is 50 % too high in one hour, and 40 % too low in the next:

    >>> import ozref
    >>> result = ozref.evaluate({"O3": [60, 30]}, {"O3": [40, 50]})
    >>> result.statistics.loc["O3", ["mnb", "mne"]].round(2).to_dict()
    {'mnb': 0.05, 'mne': 0.45}
    """
    if hasattr(threshold, "units") or (isinstance(threshold, str) and not re.fullmatch(NUMBER, threshold.strip())):
        raise Place("threshold").error(f"{threshold} is no plain number.", "Give one, in the observations' unit.")
    least = amount(threshold, "threshold", "1", 0, 1e300)
    book = open_book(model, "model")
    predicted, measured = (
        _read_both(book) if observed is None else (_read(book), _read(open_book(observed, "observed")))
    )
    notes = list(dict.fromkeys((*predicted.notes, *measured.notes)))
    model_rows, observed_rows = _paired_rows(predicted, measured, notes)
    rows, frames = {}, []
    for i, j in _paired_series(predicted, measured, notes):
        name, stated = measured.series[j].name, {predicted.series[i].unit, measured.series[j].unit}
        if "" in stated and len(stated) > 1:
            notes.append(f"{name}: only one side states a unit, so both are taken to be in {max(stated)}.")
        x = predicted.values[model_rows, i] * _factor(predicted.series[i], measured.series[j])
        y = measured.values[observed_rows, j]
        used = (x >= least) & (y >= least) & (y > 0)
        if not used.all():
            gaps = np.count_nonzero(np.isnan(x + y))
            notes.append(
                f"{name}: left out {gaps:,} pairs for a missing value, and {(~used).sum() - gaps:,} as too low."
            )
        rows[name] = {"n": int(used.sum()), **_statistics(x[used], y[used])}
        samples = np.array(measured.samples, object)[observed_rows][used]
        frames.append(pd.DataFrame({"variable": name, "sample": samples, "model": x[used], "observed": y[used]}))
    if not any(row["n"] for row in rows.values()):
        raise Place(measured.file).error("No pair of values is left to compare.", " ".join(notes))
    statistics = pd.DataFrame.from_dict(rows, orient="index").rename_axis("variable")
    return Performance(statistics, pd.concat(frames, ignore_index=True), tuple(notes))


def _read(book: Book) -> Readings:
    """Where species run down a column, `model` and `observed` head their amounts, and are no names themselves."""
    if titles_beside_names(book, _is_species):
        return read_readings(book, _is_species)
    return read_readings(book, lambda name: _is_species(name) or _is_side(name))


def _read_both(book: Book) -> tuple[Readings, Readings]:
    titles = titles_beside_names(book, _is_species)
    model, observed = ([title for title in titles if side.search(tidy_name(title))] for side in (_MODEL, _OBSERVED))
    if len(model) == len(observed) == 1:
        return _read(replace(book, column=model[0])), _read(replace(book, column=observed[0]))
    return _split(_read(book))


def _is_species(name: str) -> bool:
    return is_pollutant(name) or looks_like_compound(name)


def _is_side(name: str) -> bool:
    return any(side.search(tidy_name(name)) for side in (_MODEL, _OBSERVED))


def _statistics(model: Floats, observed: Floats) -> dict[str, float]:
    if not len(model):
        return dict.fromkeys(("mnb", "mne", "mfb", "mfe"), np.nan)
    run = Methods(metrics_in("tables"))
    x, y = (labelled(values, {"sample": range(len(model))}) for values in (model, observed))
    return {
        "mnb": float(run("mean-normalised-bias", model=x, observed=y)),
        "mne": float(run("mean-normalised-error", model=x, observed=y)),
        "mfb": float(run("mean-fractional-bias", model=x, observed=y)),
        "mfe": float(run("mean-fractional-error", model=x, observed=y)),
    }


def _split(table: Readings) -> tuple[Readings, Readings]:
    """The columns `O3 model` and `O3 observed` of one table, as two tables with a column `O3`."""
    sides = []
    for side in (_MODEL, _OBSERVED):
        columns = [j for j, series in enumerate(table.series) if side.search(tidy_name(series.name))]
        if not columns:
            raise Place(table.file).error(
                f"No columns named like 'model' and 'observed' are among {listing(s.name for s in table.series)}.",
                "Give two files, or choose the columns: FILE:COLUMN FILE:COLUMN.",
            )
        marks = re.compile(side.pattern, re.IGNORECASE)
        named = (replace(s := table.series[j], name=marks.sub("", s.name).strip(" _-.()") or s.name) for j in columns)
        values, below, limits = table.values[:, columns], table.below[:, columns], table.limits[:, columns]
        sides.append(replace(table, series=tuple(named), values=values, below=below, limits=limits))
    return sides[0], sides[1]


def _paired_rows(model: Readings, observed: Readings, notes: list[str]) -> tuple[list[int], list[int]]:
    if model.samples == observed.samples or len(model.samples) == len(observed.samples) == 1:
        return list(range(len(model.samples))), list(range(len(model.samples)))
    first, second = _rows_by_label(model), _rows_by_label(observed)
    if not (shared := [label for label in second if label in first]):
        raise Place(observed.file).error(
            f"No sample is in both files: they start with '{model.samples[0]}' and '{observed.samples[0]}'.",
            "Label them alike, with times as 2024-07-01 13:00.",
        )
    if len(shared) < max(len(first), len(second)):
        alone = f"{len(first) - len(shared):,} of the model's samples and {len(second) - len(shared):,} of the observed"
        notes.append(f"{alone} have no partner.")
    return [first[label] for label in shared], [second[label] for label in shared]


def _rows_by_label(table: Readings) -> dict[str, int]:
    rows: dict[str, int] = {}
    if not table.account.samples and table.samples == tuple(str(number) for number in range(1, len(table.samples) + 1)):
        raise Place(table.file).error("The rows have no times or names, and the files differ in length.", "Label them.")
    for row, label in enumerate(table.samples):
        if rows.setdefault(time_key(label), row) != row:
            raise Place(table.file).error(f"The sample '{label}' is there twice.", "Keep one, or add a column 'site'.")
    return rows


def _paired_series(model: Readings, observed: Readings, notes: list[str]) -> list[tuple[int, int]]:
    known = identify((series.name for table in (model, observed) for series in table.series), registry())
    problems, sides = Problems(), []
    for table in (model, observed):
        side: dict[object, int] = {}
        for j, series in enumerate(table.series):
            key = known[series.name].keys if known[series.name].certain else fold(series.name).replace("ozone", "o3")
            if side.setdefault(key, j) != j:
                problems.add(series.place, f"'{series.name}' repeats '{table.series[side[key]].name}'.", "Keep one.")
        sides.append(side)
    pairs = [(sides[0][key], j) for key, j in sides[1].items() if key in sides[0]]
    if not pairs and len(model.series) == len(observed.series) == 1:
        pairs = [(0, 0)]
        notes.append(f"The model's '{model.series[0].name}' is held against '{observed.series[0].name}'.")
    alone = [
        s.name for k, t in enumerate((model, observed)) for j, s in enumerate(t.series) if all(p[k] != j for p in pairs)
    ]
    if not pairs:
        problems.add(Place(observed.file), f"No name is in both tables: {listing(alone)}.", "Choose with FILE:COLUMN.")
    problems.found += [fault for i, j in pairs for fault in (*model.series[i].faults, *observed.series[j].faults)]
    problems.raise_any()
    if alone:
        notes.append(f"These are in one table only: {listing(alone, 20)}.")
    return pairs


def _factor(model: Series, observed: Series) -> float:
    """From the model's unit to the observations'. Where either has none, they are taken to be the same."""
    for series in (model, observed):
        if series.stated.where and not series.unit and model.stated != observed.stated:
            message = f"The unit of '{series.name}' is not plain from {series.stated.where}."
            raise series.place.error(message, f"State it in the header, as in '{series.name} (ppb)'.")
    if not model.unit or not observed.unit or model.unit == observed.unit:
        return 1.0
    source, target = amount_unit(model.unit), amount_unit(observed.unit)
    if not source or not target or (source.basis, source.per) != (target.basis, target.per):
        message = f"'{observed.name}' is in {model.unit} in the model, and in {observed.unit} in the observations."
        raise observed.place.error(message, "Convert one of them.")
    return source.factor / target.factor
