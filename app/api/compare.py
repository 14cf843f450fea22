"""Compare reactivity scales."""

from collections.abc import Sequence
from typing import overload

import numpy as np
import pandas as pd

from ..engine.compounds.valuing import ScaleMatcher
from ..engine.formulas.arrays import labelled
from ..engine.metrics.lining_up import Lined, chosen, line_up
from ..engine.metrics.running import Methods
from ..engine.model.errors import gather, listing, refuse
from ..engine.model.scale import RELATIVE, Scale
from ..engine.reading.registry import registry
from ..engine.reading.specs.methods import metrics_in
from ..results import Comparison, SideBySide
from .inputs.checking import checked
from .inputs.scale_labels import labels_for
from .inputs.scales import ScaleLike, open_scale, scale_used

_FEWEST = 3
_STATISTICS = ("bias", "bias_std", "slope", "intercept", "r2", "rank_correlation")


@overload
def compare(a: ScaleLike, b: ScaleLike, *, compounds: Sequence[str] = ()) -> Comparison: ...
@overload
def compare(
    a: ScaleLike, b: ScaleLike, c: ScaleLike, /, *more: ScaleLike, compounds: Sequence[str] = ()
) -> SideBySide: ...
@checked
def compare(a: ScaleLike, b: ScaleLike, *more: ScaleLike, compounds: Sequence[str] = ()) -> Comparison | SideBySide:
    """Compare reactivity scales with the first of them, by bias, regression and rank correlation.

    Compounds are paired by identity, whatever each scale calls them. The other scales are converted to the basis of
    the first, such as grams of ozone per gram.

    Parameters
    ----------
    a : str, path, table, Scale or xarray.Dataset
        The first scale: a bundled id such as "saprc07/mir", a table of names and values (a file, a DataFrame, a Series
        or a mapping), a loaded `Scale`, or the result of `ozref.scale`. A table that states no unit is taken to be in
        g/g, with a note.
    b : str, path, table, Scale or xarray.Dataset
        The second scale, in any of those forms.
    *more : str, path, table, Scale or xarray.Dataset
        Further scales, to be set side by side.
    compounds : list of str, optional
        The only compounds to compare, each by name, id or CAS number. By default all are compared.

    Returns
    -------
    Comparison or SideBySide
        Two scales give a `Comparison`, and must share at least three compounds. Three or more give a `SideBySide`,
        which also has the spread of each compound's values.

    Notes
    -----
    The bias is that of bergin-1995, equation 7, and the regression that of its Table 5:

        bias = mean of 2 (a - b) / (a + b)
        a = slope × b + intercept

    A compound that is negative in either scale, or zero in both, is left out of the bias.

    Examples
    --------
    Each value of the first scale is 1.5 times that of the second:

    >>> import ozref
    >>> result = ozref.compare({"ethene": 9, "propene": 12, "toluene": 3}, {"C2H4": 6, "propylene": 8, "108-88-3": 2})
    >>> print(f"bias {result.bias:.2f}, slope {result.slope:.2f}, R² {result.r2:.2f}")
    bias 0.40, slope 1.50, R² 1.00
    """
    sources = (a, b, *more)
    scales = gather(open_scale, sources, [f"scale {n + 1}" for n in range(len(sources))] if more else "ab")
    names = [compounds] if isinstance(compounds, str) else list(compounds)
    matchers = [ScaleMatcher(scale, registry(), names) for scale in scales]
    rows = chosen(line_up(matchers), matchers, names) if names else line_up(matchers)
    if more:
        return _side_by_side(rows if names else _in_order(rows), matchers, labels_for(sources, scales))
    return _comparison(rows, *matchers)


def _comparison(rows: Sequence[Lined], own: ScaleMatcher, other: ScaleMatcher) -> Comparison:
    first, second = own.scale, other.scale
    pairs, notes = _pairs(rows, 1), [*_sided(own, "A"), *_sided(other, "B")]
    if doubtful := [row.name for row in rows if all(row.lines) and None in row.values]:
        notes.append(f"Left out, for having two values or no formula to convert by: {listing(doubtful)}.")
    if len(pairs) < _FEWEST:
        raise refuse(f"The scales share {len(pairs)} compounds, and a comparison needs {_FEWEST}.", " ".join(notes))
    statistics, said = _statistics(pairs)
    notes += [*said, *_converted_note(first, second, second.id), *_by_name_note(rows)]
    for side, scale, n in (("A", first, 0), ("B", second, 1)):
        if lumps := [row.name for row in rows if None not in row.values and _mark(scale, row.lines[n])]:
            notes.append(f"The value in {side} is that of a lump or a stand-in for: {listing(lumps)}.")
    if not _common_reference(first, second):
        notes.append("The scales have no common reference, so bias and slope hold an arbitrary factor. R² does not.")
    unpaired = [{key for row in rows if None in row.values for key in row.lines[n]} for n in (0, 1)]
    only_a, only_b = (
        tuple(dict.fromkeys(entry.name for key, entry in scale.compounds.items() if key in keys))
        for scale, keys in zip((first, second), unpaired, strict=True)
    )
    return Comparison(
        scale_used(first),
        scale_used(second),
        *statistics,
        pairs=pairs,
        only_a=only_a,
        only_b=only_b,
        notes=tuple(dict.fromkeys(notes)),
    )


def _sided(matcher: ScaleMatcher, side: str) -> list[str]:
    return [note.replace("Of the scale:", f"Of scale {side}:", 1) for note in matcher.notes]


def _side_by_side(rows: Sequence[Lined], matchers: Sequence[ScaleMatcher], labels: Sequence[str]) -> SideBySide:
    scales, names = [matcher.scale for matcher in matchers], pd.Index([row.name for row in rows], name="name")
    if apart := [label for label, scale in zip(labels, scales, strict=True) if not _common_reference(scales[0], scale)]:
        raise refuse(
            f"A {'relative' if not any(s.integrated for s in scales) else 'time-integrated'} scale is among these, and "
            f"{listing(apart)} and {labels[0]} have no common reference.",
            "Their spread would mean nothing. Compare them two at a time, for R² and the rank correlation.",
        )
    values = pd.DataFrame([row.values for row in rows], names, labels, dtype=float)
    if not (values.count(axis=1) > 1).any():
        raise refuse("No compound has a value in two of the scales.", "Give compounds their names or CAS numbers.")
    notes, statistics = _by_name_note(rows), {}
    for n, (label, matcher) in enumerate(zip(labels, matchers, strict=True)):
        said = list(matcher.notes)
        if doubtful := [row.name for row in rows if row.lines[n] and row.values[n] is None]:
            said.append(f"Missing, for having two values or no formula to convert by: {listing(doubtful)}.")
        if n:
            pairs = _pairs(rows, n)
            numbers, more = _statistics(pairs)
            statistics[label] = (len(pairs), *numbers)
            said += more
        notes += [*_converted_note(scales[0], matcher.scale, label), *(f"{label}: {note}" for note in said)]
    made = [f"{label}: Of the scale: {scale.basis}" for label, scale in zip(labels, scales, strict=True)]
    notes.sort(key=lambda note: note not in made)  # a figure has room for only the first few
    marks = [[_mark(scale, keys) for scale, keys in zip(scales, row.lines, strict=True)] for row in rows]
    return SideBySide(
        scales={label: scale_used(scale) for label, scale in zip(labels, scales, strict=True)},
        values=values,
        marks=pd.DataFrame(marks, names, labels),
        spread=_spread(values, scales[0]).assign(cas=[row.compound.cas or None for row in rows]),
        statistics=pd.DataFrame.from_dict(statistics, "index", columns=["n", *_STATISTICS]).rename_axis("scale"),
        notes=tuple(dict.fromkeys(notes)),
    )


def _in_order(rows: Sequence[Lined]) -> list[Lined]:
    """Those in the most scales first, and of them the most reactive."""

    def place(row: Lined) -> tuple[int, float]:
        values = [value for value in row.values if value is not None]
        return -len(values), -sum(values)

    return sorted(rows, key=place)


def _mark(scale: Scale, keys: Sequence[str]) -> str:
    return next((scale.marks[key] for key in keys if key in scale.marks), "")


def _spread(values: pd.DataFrame, first: Scale) -> pd.DataFrame:
    run, count = Methods(metrics_in("tables")), values.count(axis=1)
    least, most = values.min(axis=1), values.max(axis=1)
    low, high = (labelled(each.to_numpy(), {"compound": range(len(each))}) for each in (least, most))
    whole = labelled(np.array(list(first.values.values())), {"line": list(first.values)})
    relative = np.where(count > 1, run("relative-spread", least=low, most=high, first=whole), np.nan)
    return pd.DataFrame({"scales": count, "least": least, "most": most, "relative": relative})


def _pairs(rows: Sequence[Lined], n: int) -> pd.DataFrame:
    """The compounds that have a value in the first scale and in scale `n`."""
    pairs = [(row.name, row.values[0], row.values[n]) for row in rows]
    return pd.DataFrame([pair for pair in pairs if None not in pair], columns=["name", "a", "b"])


def _statistics(pairs: pd.DataFrame) -> tuple[tuple[float, float, float, float, float, float], list[str]]:
    """The _STATISTICS of a against b, and notes."""
    if len(pairs) < _FEWEST:
        return (np.nan,) * 6, [f"It shares {len(pairs)} compounds with the first scale. Statistics need {_FEWEST}."]
    positive = pairs[(pairs["a"] >= 0) & (pairs["b"] >= 0) & (pairs["a"] + pairs["b"] > 0)]
    left_out = list(pairs["name"].drop(positive.index))
    run = Methods(metrics_in("tables"))
    some_a, some_b, all_a, all_b = (labelled(f[x], {"compound": f.index}) for f in (positive, pairs) for x in "ab")
    statistics = (
        float(run("normalised-bias", x=some_a, y=some_b)) if len(positive) else np.nan,
        float(run("bias-deviation", x=some_a, y=some_b)) if len(positive) > 1 else np.nan,
        float(run("slope", x=all_b, y=all_a)),
        float(run("intercept", x=all_b, y=all_a)),
        float(run("r-squared", x=all_b, y=all_a)),
        float(run("rank-correlation", x=all_b, y=all_a)),
    )
    return statistics, [f"The bias leaves out {listing(left_out)}, for a negative value or two zeros."] * bool(left_out)


def _common_reference(first: Scale, other: Scale) -> bool:
    return RELATIVE not in (first.unit, other.unit) or first.unit_text == other.unit_text


def _converted_note(first: Scale, other: Scale, label: str) -> list[str]:
    converted = first.amount != other.amount or first.unit != other.unit != RELATIVE != first.unit
    return [f"The values of {label} are converted to the basis of {first.id}."] * converted


def _by_name_note(rows: Sequence[Lined]) -> list[str]:
    names = [row.name for row in rows if row.by_name_alone]
    return [f"Paired by name alone, for lack of a CAS number: {listing(names)}."] * bool(names)
