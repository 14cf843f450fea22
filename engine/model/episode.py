"""A regional model's grid, and the fields of an episode on it, which are read a few hours at a time."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .types import Floats

MIXTURE = "mixture"  # the name of the run in which all the VOC are raised together
LEAST_MOLES = 1e-30
Values = NDArray[np.floating[Any]]
Field = Callable[[np.datetime64, int], Values]
"""Gives some hours from a local starting hour, as (hour, cell). Cells go row by row, and NaN marks a fill value."""


@dataclass(frozen=True, eq=False)
class Grid:
    """`x` and `y` are the cell centres in `unit` (km, degrees or none), where a file gives them.

    `projection` is IOAPI's GDTYP, followed by those of its parameters that tell grids apart.
    """

    shape: tuple[int, int]
    x: Floats | None = None
    y: Floats | None = None
    unit: str = ""
    projection: tuple[float, ...] | None = None
    cell_area: float | None = None  # km²

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    def difference(self, other: "Grid") -> str:
        """How this grid differs from another, as far as both are known; empty if it does not."""
        if self.shape != other.shape:
            return "{1} × {0} cells against {3} × {2}".format(*self.shape, *other.shape)
        first, second = self.projection, other.projection
        if first and second and (len(first) != len(second) or not np.allclose(first, second, 0, 1e-3)):
            return "the map projection ({}) against ({})".format(
                *(", ".join(f"{p:g}" for p in ps) for ps in (first, second))
            )
        if self.unit != other.unit:
            return f"coordinates in {self.unit} against {other.unit}" if self.unit and other.unit else ""
        for axis, ours, theirs in (("x", self.x, other.x), ("y", self.y, other.y)):
            if ours is not None and theirs is not None:
                slack = 1e-2 * abs(ours[1] - ours[0]) if len(ours) > 1 else 1e-3
                if (apart := np.flatnonzero(abs(ours - theirs) > slack)).size:
                    return (
                        f"a cell centre at {axis} = {ours[apart[0]]:g} against {theirs[apart[0]]:g} {self.unit}".strip()
                    )
        return ""


@dataclass(frozen=True)
class Addition:
    """What adding one species does: a `sensitivity` for each mole, or the `ozone` (ppb) of a perturbed run.

    `moles` is the size of a finite addition, and None for a derivative. `voc` is the change in the species' own
    concentration for each mole, in the unit of the sensitivity.
    """

    sensitivity: Field | None = None
    ozone: Field | None = None
    moles: float | None = None
    voc: Field | None = None
    carbons: float | None = None
    molar_mass: float | None = None  # g/mol


@dataclass(frozen=True, eq=False)
class Episode:
    """Hourly surface fields of a base run, over consecutive local `hours`. Concentrations are in ppb.

    `per_mole` is false where it is not known how much was added in the perturbed runs. `tracers` are the
    concentrations and rates (ppb/h) for regime indicators. Reads are quicker inside one `reading()`.
    """

    grid: Grid
    hours: NDArray[np.datetime64]
    ozone: Field
    additions: Mapping[str, Addition] = field(default_factory=dict)
    sensitivity_unit: str = ""
    per_mole: bool = True
    emissions: Field | None = None
    population: Field | None = None
    tracers: Mapping[str, Field] = field(default_factory=dict)
    contributions: Mapping[str, Field] = field(default_factory=dict)
    spin_up_days: int | None = None
    notes: tuple[str, ...] = ()
    reading: Callable[[], AbstractContextManager[None]] = nullcontext


@dataclass(frozen=True)
class Naming:
    """How a model's files name things.

    `names` gives for each role the sums of variables that may play it, the preferred first. `units` overrides
    the files' own. `added` is the moles of each species behind its perturbed run or its sensitivity. `inert`
    species need no sensitivity.
    """

    names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    added: Mapping[str, float] = field(default_factory=dict)
    inert: tuple[str, ...] = ()

    def over(self, base: "Naming") -> "Naming":
        return Naming(
            {**base.names, **self.names},
            {**base.units, **self.units},
            {**base.added, **self.added},
            (*base.inert, *self.inert),
        )
