"""Metrics, and what a name in a formula can stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from .errors import NOWHERE, Place
from .formula import Formula
from .types import Floats

SPEC_INPUTS = ("scenarios", "mechanism", "mixture", "compounds")
ANY_UNIT = "any"


@dataclass(frozen=True, eq=False)
class Printed:
    """Numbers as a source prints them, over labelled dimensions.

    `digits` holds their text, empty where there is none, and `ids` says where each is from. `factors` turn
    them into `unit`. A `unit` of None marks text rather than numbers. Unless `exact`, the numbers are taken
    to be rounded to their last digit. `fitted` is empty unless the number is not the source's: then it says
    what the number was fitted to. A `typed` number stands in the binding itself, and in no table or field.

    `origins` tell one number from another, in whichever binding they stand. Those of a table's cells are their ids.
    Elsewhere ids cannot: a field may be reached by several paths, and one line may hold several typed numbers.
    """

    labels: Mapping[str, tuple[str, ...]]
    digits: NDArray[Any]
    ids: NDArray[Any]
    origins: NDArray[Any]
    factors: Floats
    unit: str | None
    exact: bool = False
    place: Place = NOWHERE
    fitted: str = ""
    typed: bool = False


@dataclass(frozen=True, eq=False)
class Reference:
    """A name bound to another spec's value."""

    id: str
    value: object


Binding = Formula | Printed | Reference


@dataclass(frozen=True, eq=False)
class Metric:
    """A named formula. `inputs` gives each argument's unit, or the kind of spec that it must be.

    An input or a result in ANY_UNIT keeps the unit that it comes in.
    """

    id: str
    title: str
    inputs: Mapping[str, str]
    where: Mapping[str, Binding]
    formula: Formula
    unit: str
    place: Place = NOWHERE
