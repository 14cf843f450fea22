"""A command's arguments, kept in a spec."""

from collections.abc import Mapping
from dataclasses import dataclass

from .errors import Place

_SHARED = ("mechanism", "base_mixture", "nox_input", "rog_input", "reference", "rtol")
# What changes the result of each box command.
OPTIONS = {
    "simulate": (*_SHARED, "nox", "threshold", "species", "rates"),
    "scale": (*_SHARED, "nox", "measure", "threshold", "by", "compounds", "per", "relative", "amount_reacted"),
    "isopleth": (*_SHARED, "measure", "points", "rog_max", "nox_max"),
    "uncertainty": (*_SHARED, "nox", "measure", "threshold", "runs", "seed", "spreads", "singly", "compounds"),
    "apportion": (*_SHARED, "nox", "indicator", "compare"),
    "sensitivity": (*_SHARED, "nox", "measure", "threshold", "species"),
}


@dataclass(frozen=True, eq=False)
class Analysis:
    """`options` are keyword arguments of the API function `command`, and `places` says where each is written.

    The scenarios, and the options that name a spec, are those specs.
    """

    command: str
    scenarios: tuple[object, ...]
    options: Mapping[str, object]
    places: Mapping[str, Place]
