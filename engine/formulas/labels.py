"""NumPy arrays with labels. A run of `verify` takes some 20,000 steps on small arrays, too many for xarray."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..model.errors import listing, refuse

if TYPE_CHECKING:
    import xarray as xr

# A dimension along which printed inputs are shifted by their rounding. No formula sees or reduces it.
ROUNDING = "(rounding)"
MAX_CELLS = 200_000_000
Index = NDArray[Any]  # of one axis, with texts as objects. With those of pandas, `verify` takes a tenth longer


@dataclass(frozen=True, eq=False, slots=True)
class Labelled:
    """`labels` has an index for each axis of `values`, in their order. Neither is ever changed in place."""

    values: NDArray[Any]
    labels: Mapping[str, Index]

    @classmethod
    def from_xarray(cls, data: "xr.DataArray") -> "Labelled":
        return cls(data.to_numpy(), {str(name): as_index(data.get_index(name)) for name in data.dims})

    def to_xarray(self) -> "xr.DataArray":
        import pandas as pd
        import xarray as xr

        coordinates = {name: (name, pd.Index(index, index.dtype, copy=False)) for name, index in self.labels.items()}
        return xr.DataArray(self.values, coordinates, self.dims)

    @property
    def dims(self) -> tuple[str, ...]:
        return tuple(self.labels)

    @property
    def dimensions(self) -> list[str]:
        """Those that a formula can see."""
        return [name for name in self.labels if name != ROUNDING]

    def item(self) -> Any:
        return self.values.item()

    def index(self, dimension: str) -> Index:
        if dimension not in self.labels or dimension == ROUNDING:
            have = listing(self.dimensions) or "none"
            raise refuse(f"The value has no dimension '{dimension}'.", f"Its dimensions: {have}.")
        return self.labels[dimension]

    def axis(self, dimension: str) -> int:
        self.index(dimension)
        return self.dims.index(dimension)

    def with_values(self, values: Any) -> "Labelled":
        return Labelled(_array(values), self.labels)

    def laid_out(self, dims: Collection[str]) -> NDArray[Any]:
        """The values with their axes in this order, and an axis of one for each dimension that they lack."""
        if (own := tuple(self.labels)) == tuple(dims):
            return self.values
        ordered = self.values.transpose([own.index(name) for name in dims if name in own])
        return ordered[(*(slice(None) if name in own else None for name in dims), ...)]

    def ending_in(self, *last: str) -> "Labelled":
        """With these dimensions as its last axes."""
        labels = {name: index for name, index in self.labels.items() if name not in last}
        labels |= {name: self.index(name) for name in last}
        return Labelled(self.laid_out(labels), labels)

    def taken(self, dimension: str, places: Any, index: Index | None = None) -> "Labelled":
        """At some places along a dimension, which keep their labels unless an `index` is given."""
        labels = {**self.labels, dimension: self.labels[dimension].take(places) if index is None else index}
        return Labelled(self.values.take(places, self.axis(dimension)), labels)

    def without(self, dimension: str, place: int = 0) -> "Labelled":
        """At one place along a dimension, which is removed."""
        values = np.moveaxis(self.values, self.axis(dimension), 0)[place, ...]
        return Labelled(values, {name: index for name, index in self.labels.items() if name != dimension})

    def at(self, labels: Mapping[str, Index], default: Any = np.nan) -> "Labelled":
        """At other labels along some dimensions, with a `default` for those that it lacks."""
        data = self
        for dimension, index in labels.items():
            if not are_same(data.labels[dimension], index):
                places = places_of(data.labels[dimension], index)
                if (places < 0).any():  # -1 is the last place, where the default is put
                    axis, shape = data.axis(dimension), data.values.shape
                    spare = np.full(
                        (*shape[:axis], 1, *shape[axis + 1 :]), default, np.result_type(data.values, default)
                    )
                    data = Labelled(np.concatenate([data.values, spare], axis), data.labels)
                data = data.taken(dimension, places, index)
        return data

    def relabelled(self, values: Any, old: str, new: str, labels: Iterable[Any]) -> "Labelled":
        """Values laid out like these, but with a new dimension in the place of an old one."""
        if new != old and new in self.labels:
            raise refuse(f"The value already has a dimension '{new}'.", "Choose another name.")
        pairs = ((new, as_index(labels)) if name == old else (name, index) for name, index in self.labels.items())
        return Labelled(_array(values), dict(pairs))


def labelled(values: Any, labels: Mapping[str, Iterable[Any]]) -> Labelled:
    data = Labelled(np.asarray(values), {name: as_index(items) for name, items in labels.items()})
    if data.values.shape != (shape := tuple(map(len, data.labels.values()))):
        raise ValueError(f"values of the shape {data.values.shape} have labels for {shape}")
    return data


def as_index(labels: Iterable[Any]) -> Index:
    if isinstance(labels, range):
        return np.arange(labels.start, labels.stop, labels.step)
    if hasattr(labels, "dtype") and (array := np.asarray(labels)).dtype.kind not in "SU":
        return array
    return _shared_index(tuple(labels))


@lru_cache(maxsize=256)
def _shared_index(labels: tuple[Any, ...]) -> Index:
    """Values with the same labels get the very same index, and so need not be matched."""
    return np.fromiter(labels, object, len(labels))


def are_same(a: Index, b: Index) -> bool:
    if a is b or len(a) != len(b):
        return a is b
    return bool(a.tolist() == b.tolist() if a.dtype == object else np.array_equal(a, b))


def places_of(index: Index, wanted: Collection[Any]) -> NDArray[np.intp]:
    """Where each of some labels stands in an index: -1 if nowhere."""
    if isinstance(wanted, np.ndarray):
        if index.dtype.kind == wanted.dtype.kind != "O" and len(index) and (index[1:] > index[:-1]).all():
            found = np.minimum(index.searchsorted(wanted), len(index) - 1)  # a grid has many cells, in their order
            return np.where(index[found] == wanted, found, -1)
        wanted = wanted.tolist()
    labels = index.tolist()
    places = dict(zip(labels, range(len(labels)), strict=True))
    if len(places) < len(labels):
        counts = Counter(labels)
        if twice := [label for label in dict.fromkeys(wanted) if counts[label] > 1]:
            raise refuse(f"A value has the label {listing(twice)} twice.", "Give each row or column its own label.")
    return np.array([places.get(label, -1) for label in wanted], np.intp)


def aligned(*parts: Labelled) -> tuple[list[NDArray[Any]], dict[str, Index]]:
    """The values of some arrays, ready to be broadcast, and the labels of them all together.

    Along a shared dimension their labels must be the same: leaving out what one lacks would lose compounds silently.
    """
    labels: dict[str, Index] = {}
    ordered = []
    for part in parts:
        for dimension, index in part.labels.items():
            first = labels.setdefault(dimension, index)
            if not are_same(index, first):
                if odd := sorted(map(str, set(index) ^ set(first))):
                    raise refuse(
                        f"Two values have different labels along '{dimension}': only one has {listing(odd)}.",
                        "Use at(x, y) to take x at the labels of y.",
                    )
                part = part.taken(dimension, places_of(index, first), first)
        ordered.append(part)
    if math.prod(map(len, labels.values())) > MAX_CELLS:
        over = listing(name for name in labels if name != ROUNDING)
        raise refuse(f"A value over {over} would have more than {MAX_CELLS:,} cells.")
    return [part.laid_out(labels) for part in ordered], labels


def matched(function: Callable[..., Any], *parts: Labelled) -> Labelled:
    """Apply a function of NumPy arrays, cell by cell, to some arrays that are matched label by label."""
    values, labels = aligned(*parts)
    with np.errstate(all="ignore"):
        return Labelled(_array(function(*values)), labels)


def _array(values: Any) -> NDArray[Any]:
    """NumPy hands back a single text as such, and it has to stay one of objects to be told from numbers."""
    return np.asarray(values, object if isinstance(values, str) else None)
