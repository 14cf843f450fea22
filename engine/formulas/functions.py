"""The functions and operators of the formula language. Each works out its unit even without data."""

import math
import operator
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Any

import numpy as np

from ..model import units
from ..model.errors import listing, refuse, suggest
from .arrays import Array, combine
from .labels import Labelled, aligned, are_same, as_index, places_of
from .numeric import ELEMENTWISE

Labels = str | tuple[str, ...]
_product, _quotient = (lru_cache(maxsize=1024)(function) for function in (operator.mul, operator.truediv))  # of units


def _one() -> units.Unit:
    return units.unit("1")


def _known(values: Any) -> Any:
    """Where values, which may be texts, are not missing."""
    return values == values


def _common(*arrays: Array) -> list[Array]:
    """The arrays in one unit: the first that is not plain 1, which a bare zero has."""
    one = _one()
    unit = next((array.unit for array in arrays if array.unit is not one and array.unit != one), one)
    return [array.to(unit) for array in arrays]


def _alike(function: Callable[..., Any]) -> Callable[[Array, Array], Array]:
    def apply(a: Array, b: Array) -> Array:
        a, b = _common(a, b)
        return combine(function, a.unit, a, b)

    return apply


def _comparison(function: Callable[..., Any]) -> Callable[[Array, Array], Array]:
    def apply(a: Array, b: Array) -> Array:
        """1 where it holds, 0 where it does not, and missing where either side is."""
        return combine(lambda x, y: np.where(_known(x) & _known(y), function(x, y), np.nan), _one(), *_common(a, b))

    return apply


def _pure(function: Callable[..., Any]) -> Callable[[Array], Array]:
    def apply(x: Array) -> Array:
        return combine(function, _one(), x.to("1"))

    return apply


def _reduction(function: Callable[[Any, tuple[int, ...]], Any]) -> Callable[..., Array]:
    def apply(x: Array, *over: str) -> Array:
        """Over the dimensions named, or over all. A missing value makes the result missing."""
        return x.changed(lambda data: _reduced(data, over, function))

    return apply


def _reduced(data: Labelled, over: Collection[str], function: Callable[[Any, tuple[int, ...]], Any]) -> Labelled:
    over = over or data.dimensions
    rest = {name: index for name, index in data.labels.items() if name not in over}
    return Labelled(data.values, rest).with_values(function(data.values, tuple(map(data.axis, over))))


def _of_enough(function: Callable[..., Any], least: int, **options: Any) -> Callable[[Any, tuple[int, ...]], Any]:
    """A statistic that is missing for fewer values than `least`."""

    def apply(values: Any, axes: tuple[int, ...]) -> Any:
        if math.prod(values.shape[axis] for axis in axes) < least:
            return values.sum(axes) * np.nan
        return function(values, axes, **options)

    return apply


def _extreme(name: str) -> Callable[..., Array]:
    def apply(x: Array, *over: str | Array) -> Array:
        """Of two values, as in a rate; or of one, over some of its dimensions."""
        if all(isinstance(other, str) for other in over):
            return _reduction(ELEMENTWISE[name].reduce)(x, *over)
        if len(over) > 1 or isinstance(over[0], str):
            raise refuse(f"{name} takes two values, or one value and the names of dimensions.")
        return _alike(ELEMENTWISE[name])(x, over[0])

    return apply


def multiply(a: Array, b: Array) -> Array:
    return combine(operator.mul, _product(a.unit, b.unit), a, b)


def divide(a: Array, b: Array) -> Array:
    if b.single == 1 and a.data is not None and a.data.values.dtype == float:
        return Array(a.data, _quotient(a.unit, b.unit))  # only the unit changes, so a grid need not be copied
    return combine(operator.truediv, _quotient(a.unit, b.unit), a, b)


def _raised(x: Any, y: Any) -> Any:
    """To NumPy, a missing value to the power 0 is 1, and so is 1 to a missing power."""
    return np.where(_known(x) & _known(y), x**y, np.nan)


def power(base: Array, exponent: Array) -> Array:
    exponent = exponent.to("1")
    if base.unit.dimensionless:
        return combine(_raised, _one(), base.to("1"), exponent)
    if exponent.single is None or not abs(exponent.single) <= 16:
        raise refuse("A value with a unit can only be raised to a plain number, up to 16.")
    return combine(_raised, base.unit**exponent.single, base, exponent)


def sqrt(x: Array) -> Array:
    return power(x, Array.of(0.5))


def absolute(x: Array) -> Array:
    return combine(abs, x.unit, x)


def quantity(text: str) -> Array:
    """An exact number with a unit."""
    digits, unit = units.split_quantity(text)
    return Array.of(units.number(digits), unit or "1")


def where(condition: Array, yes: Array, no: Array) -> Array:
    yes, no = _common(yes, no)
    return combine(lambda c, a, b: np.where(_known(c), np.where(c != 0, a, b), np.nan), yes.unit, condition, yes, no)


def fill(x: Array, value: Array) -> Array:
    """x, with `value` where it is missing."""
    return combine(lambda a, b: np.where(_known(a), a, b), x.unit, x, value.to(x.unit))


def count(x: Array, *over: str) -> Array:
    """How many values are not missing."""
    return x.changed(
        lambda data: _reduced(data, over, lambda values, axes: np.sum(_known(values), axes, float)), _one()
    )


def rank(x: Array, over: str) -> Array:
    """1 for the smallest value along a dimension. Equal values share the mean of their ranks."""

    def apply(data: Labelled) -> Labelled:
        values = np.moveaxis(data.values, axis := data.axis(over), 0)
        order, ranks = values.argsort(axis=0), np.empty(values.shape)
        rising = np.take_along_axis(values, order, 0)
        below, above = _before_its_equals(rising), _before_its_equals(rising[::-1])[::-1]
        np.put_along_axis(ranks, order, (below + 1 + len(values) - above) / 2, 0)
        return data.with_values(np.moveaxis(np.where(_known(values).all(axis=0), ranks, np.nan), 0, axis))

    return x.changed(apply, _one())


def _before_its_equals(ordered: Any) -> Any:
    """For each of some values that are sorted along their first axis, how many come before the first that equals it."""
    places = np.indices(ordered.shape)[0]
    places[1:] *= ordered[1:] != ordered[:-1]
    return np.maximum.accumulate(places, axis=0)


def _places(data: Labelled, dimension: str, wanted: Collection[Any]) -> Any:
    places = places_of(have := data.index(dimension), wanted)
    if (places < 0).any():
        missing = [name for name, place in zip(wanted, places, strict=True) if place < 0]
        raise refuse(f"There is no {listing(missing)} along '{dimension}'.", suggest(str(missing[0]), map(str, have)))
    return places


def pick(x: Array, **labels: Labels) -> Array:
    """Keep some labels. One label, not in a list, removes its dimension."""

    def apply(data: Labelled) -> Labelled:
        for dimension, wanted in labels.items():
            if isinstance(wanted, str):
                data = data.without(dimension, _places(data, dimension, [wanted])[0])
            else:
                data = data.taken(dimension, _places(data, dimension, list(dict.fromkeys(wanted))))
        return data

    return x.changed(apply)


def drop(x: Array, **labels: Labels) -> Array:
    """Leave out some labels."""

    def apply(data: Labelled) -> Labelled:
        for dimension, unwanted in labels.items():
            places = _places(data, dimension, [unwanted] if isinstance(unwanted, str) else unwanted)
            data = data.taken(dimension, np.delete(np.arange(len(data.labels[dimension])), places))
        return data

    return x.changed(apply)


def at(x: Array, like: Array, default: Array | None = None) -> Array:
    """x at the labels of `like`, along the dimensions they share. Labels that x lacks need a `default`."""
    filler = None if default is None else default.to(x.unit)
    if (data := x.data) is None or like.data is None:
        return Array(None, x.unit)
    wanted = {name: like.data.labels[name] for name in like.data.dimensions if name in data.labels}
    if filler is None:
        for dimension, index in wanted.items():
            if not are_same(data.labels[dimension], index):
                data = data.taken(dimension, _places(data, dimension, index), index)
        return Array(data, x.unit)
    if isinstance(filler.single, float) and data.values.dtype == float:  # as below, with fewer passes over the cells
        return Array(data.at(wanted, filler.single), x.unit)
    present = data.with_values(np.ones(data.values.shape, bool)).at(wanted, False)
    return where(Array(present, _one()), Array(data.at(wanted), x.unit), filler)


def _keys(key: Labelled) -> tuple[str, np.ndarray[Any, Any]]:
    """The dimension of a text column, and its texts."""
    if key.values.dtype != object or key.values.ndim != 1:
        raise refuse("The key must be one text column of a table.", "List it under the table's 'text_columns'.")
    return key.dims[0], key.values


def sum_by(x: Array, key: Array, into: str) -> Array:
    """Add up the rows that have the same text in `key`. The texts become the labels along `into`.

    Rows with a blank key are left out.
    """
    if (data := x.data) is None or key.data is None:
        return Array(None, x.unit)
    aligned(data, key.data)
    over, _ = _keys(key.data)
    axis, texts = data.axis(over), key.data.at({over: data.index(over)}).values
    groups = [text for text in dict.fromkeys(texts) if text]
    with np.errstate(all="ignore"):
        sums = np.stack([data.values.compress(texts == group, axis).sum(axis) for group in groups], axis)
    return Array(data.relabelled(sums, over, into, groups), x.unit)


def lookup(x: Array, key: Array, along: str) -> Array:
    """For each row of `key`, x at the label that the row's text names."""
    if x.data is None or key.data is None:
        return Array(None, x.unit)
    rows, texts = _keys(key.data)
    values = x.data.values.take(_places(x.data, along, texts), x.data.axis(along))
    return Array(x.data.relabelled(values, along, rows, key.data.index(rows)), x.unit)


def rename(x: Array, **names: str) -> Array:
    """Give dimensions new names."""

    def apply(data: Labelled) -> Labelled:
        for old in names:
            data.index(old)
        labels = {names.get(name, name): index for name, index in data.labels.items()}
        if len(labels) < len(data.labels):
            raise ValueError("two dimensions would have one name")
        return Labelled(data.values, labels)

    return x.changed(apply)


def stack(dimension: str, labels: tuple[str, ...], *values: Array) -> Array:
    """Values side by side along a new dimension."""
    if not values or not len(set(labels)) == len(labels) == len(values):
        raise refuse(f"stack has {len(values)} values for {len(set(labels))} different labels.")
    arrays = _common(*values)
    if len(known := [array.data for array in arrays if array.data is not None]) < len(arrays):
        return Array(None, arrays[0].unit)
    if len(aligned(*known)[1].get(dimension, [None])) != 1:
        raise refuse(f"The value already has a dimension '{dimension}'.", "Choose another name.")
    parts, others = aligned(*(data.without(dimension) if dimension in data.labels else data for data in known))
    stacked = np.empty((len(parts), *map(len, others.values())), np.result_type(*parts))
    for i, part in enumerate(parts):
        stacked[i, ...] = part
    return Array(Labelled(stacked, {dimension: as_index(labels), **others}), arrays[0].unit)


FUNCTIONS: dict[str, Callable[..., Array]] = {
    "+": _alike(operator.add),
    "-": _alike(operator.sub),
    "*": multiply,
    "/": divide,
    "^": power,
    "<": _comparison(operator.lt),
    "<=": _comparison(operator.le),
    ">": _comparison(operator.gt),
    ">=": _comparison(operator.ge),
    "==": _comparison(operator.eq),
    "!=": _comparison(operator.ne),
    "abs": absolute,
    "sqrt": sqrt,
    **{name: _pure(ELEMENTWISE[name]) for name in ("exp", "log", "log10", "sin", "cos", "acos")},
    "minimum": _alike(ELEMENTWISE["min"]),
    "maximum": _alike(ELEMENTWISE["max"]),
    "where": where,
    "fill": fill,
    "quantity": quantity,
    "sum": _reduction(np.add.reduce),
    "mean": _reduction(_of_enough(np.mean, 1)),
    "median": _reduction(_of_enough(np.median, 1)),
    "std": _reduction(_of_enough(np.std, 2, ddof=1)),
    "min": _extreme("min"),
    "max": _extreme("max"),
    "count": count,
    "rank": rank,
    "pick": pick,
    "drop": drop,
    "at": at,
    "sum_by": sum_by,
    "lookup": lookup,
    "rename": rename,
    "stack": stack,
}
