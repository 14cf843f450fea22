"""The values of formulas: labelled arrays with a unit."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..model import units
from .labels import Labelled, matched
from .labels import labelled as labelled


@dataclass(frozen=True, eq=False, slots=True)
class Array:
    """`data` is None where only the unit is known, as for a simulation that has not been run."""

    data: Labelled | None
    unit: units.Unit

    @classmethod
    def of(cls, values: Any, unit: str = "1", **labels: Iterable[Any]) -> "Array":
        return cls(labelled(values, labels), units.unit(unit))

    def to(self, unit: units.Unit | str) -> "Array":
        target = units.unit(unit) if isinstance(unit, str) else unit
        if target is self.unit or target == self.unit:
            return self
        if self._is_plain_zero:
            return Array(self.data, target)
        factor, offset = _conversion(self.unit, target)
        return self.changed(lambda data: data.with_values(data.values * factor + offset), target)

    def values(self, unit: str, *dimensions: str) -> Any:
        """Plain numbers in a unit, with the axes in the order given."""
        data = self.to(unit).data
        assert data is not None
        return data.ending_in(*dimensions).values

    def changed(self, function: Callable[[Labelled], Labelled], unit: units.Unit | None = None) -> "Array":
        """With a function applied to its data, if it has any."""
        with np.errstate(all="ignore"):
            return Array(None if self.data is None else function(self.data), self.unit if unit is None else unit)

    @property
    def single(self) -> Any:
        """Its one number if it has no dimension, or else None."""
        return None if self.data is None or self.data.labels else self.data.item()

    @property
    def _is_plain_zero(self) -> bool:
        """Zero is zero in any unit, so `maximum(x, 0)` needs none."""
        return bool(self.single == 0 and self.unit == units.unit("1"))


def combine(function: Callable[..., Any], unit: units.Unit, *arrays: Array) -> Array:
    """Apply a function of NumPy arrays, cell by cell, to some arrays that are matched label by label."""
    known = [array.data for array in arrays if array.data is not None]
    return Array(matched(function, *known) if len(known) == len(arrays) else None, unit)


@lru_cache(maxsize=1024)
def _conversion(source: units.Unit, target: units.Unit) -> tuple[float, float]:
    one, zero = (units.convert(x, source, target) for x in (1.0, 0.0))
    return one - zero, zero


@lru_cache(maxsize=1024)
def are_alike(a: units.Unit, b: units.Unit) -> bool:
    """Whether one unit can be converted to the other."""
    return bool(a.is_compatible_with(b))
