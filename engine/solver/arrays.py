"""A system's rate constants and inputs, stored so that they stay small for a large mechanism."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..model.types import Floats, Ints


@dataclass(frozen=True, eq=False)
class SharedRates:
    """k[..., reaction] = multiples[reaction] · courses[..., course_of[reaction]], where reactions share few courses.

    It stands for that array: it has its shape, an index gives a part of it, and a product scales each reaction.
    """

    courses: Floats
    course_of: Ints
    multiples: Floats

    @property
    def shape(self) -> tuple[int, ...]:
        return (*self.courses.shape[:-1], len(self.course_of))

    def __getitem__(self, times: Any) -> Floats:
        """Only the axes of time can be indexed."""
        return np.asarray(self.courses[*np.index_exp[times], :][..., self.course_of] * self.multiples)

    def __mul__(self, factors: Floats) -> "SharedRates":
        return replace(self, multiples=self.multiples * factors)
