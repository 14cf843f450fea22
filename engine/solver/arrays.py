"""A system's rate constants and inputs, stored so that they stay small for a large mechanism."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..model.types import Floats, Ints

Entries = tuple[Ints, Ints, Ints, Floats]  # components, rows, species and amounts, which broadcast together


@dataclass(frozen=True, eq=False)
class SharedRates:
    """k[..., reaction] = multiples[reaction] · courses[..., course_of[reaction]], where reactions share few courses.

    It stands for that array: it has its shape, an index gives a part of it, and a product scales each reaction.
    """

    courses: Floats
    course_of: Ints
    multiples: Floats

    @classmethod
    def of(cls, table: "Floats | SharedRates") -> "SharedRates":
        if isinstance(table, SharedRates):
            return table
        return cls(table, np.arange(table.shape[-1]), np.ones(table.shape[-1]))

    @property
    def shape(self) -> tuple[int, ...]:
        return (*self.courses.shape[:-1], len(self.course_of))

    def __getitem__(self, times: Any) -> Floats:
        """Only the axes of time can be indexed."""
        table: Floats = self.courses[*np.index_exp[times], :].take(self.course_of, axis=-1)
        table *= self.multiples
        return table

    def __mul__(self, factors: Floats) -> "SharedRates":
        return replace(self, multiples=self.multiples * factors)

    def of_reactions(self, reactions: Any) -> "SharedRates":
        """Of some of the reactions, without the courses that none of these follows."""
        used, course_of = np.unique(self.course_of[reactions], return_inverse=True)
        return SharedRates(self.courses.take(used, axis=-1), course_of, self.multiples[reactions])

    def extended(self, more: Floats, each: int = 1) -> "SharedRates":
        """With the courses more[..., course], and `each` further reactions that follow every one."""
        new = np.repeat(self.courses.shape[-1] + np.arange(more.shape[-1]), each)
        courses = np.concatenate([self.courses, more], axis=-1)
        return SharedRates(courses, np.append(self.course_of, new), np.append(self.multiples, np.ones(len(new))))


@dataclass(frozen=True, eq=False)
class Inputs:
    """The entries of inputs[component, row, species] that are not zero, by row, then component, then species."""

    shape: tuple[int, ...]
    components: Ints
    rows: Ints
    species: Ints
    amounts: Floats

    @classmethod
    def of(cls, array: Floats) -> "Inputs":
        rows, components, species = np.nonzero(array.transpose(1, 0, 2))
        return cls(array.shape, components, rows, species, array[components, rows, species].astype(float))

    @classmethod
    def summed(cls, shape: tuple[int, ...], parts: Iterable[Entries]) -> "Inputs":
        """Entries at the same place add up."""
        places, amounts = [], []
        for components, rows, species, own in parts:
            places.append(((rows * shape[0] + components) * shape[2] + species).ravel())
            amounts.append(own.ravel())
        distinct, which = np.unique(np.concatenate(places), return_inverse=True)
        totals = np.bincount(which, np.concatenate(amounts), len(distinct)).astype(float)
        rest, species = np.divmod(distinct[totals != 0], max(shape[2], 1))
        rows, components = np.divmod(rest, max(shape[0], 1))
        return cls(shape, components, rows, species, totals[totals != 0])

    def __len__(self) -> int:
        return self.shape[0]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        """The whole array, for a small system."""
        return np.asarray(self.mixed(np.eye(len(self))), dtype)

    def mixed(self, weights: Floats) -> Floats:
        """The sum[..., row, species] of the components, by their weights[..., component]."""
        out = np.zeros((*weights.shape[:-1], *self.shape[1:]))
        places: Any = ..., self.rows, self.species
        np.add.at(out, places, weights[..., self.components] * self.amounts)
        return out

    def extended(self, count: int, parts: Iterable[Entries]) -> "Inputs":
        """With `count` further components, which the `parts` number from zero."""
        more = ((components + len(self), *rest) for components, *rest in parts)
        own = self.components, self.rows, self.species, self.amounts
        return Inputs.summed((len(self) + count, *self.shape[1:]), [own, *more])  # type: ignore[list-item]
