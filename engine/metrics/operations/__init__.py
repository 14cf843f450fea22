"""Named operations: what a formula cannot say. Every module here is searched for them."""

import importlib
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache

import xarray as xr

from ...simulation.box import Method
from ...simulation.workers import Workers


@dataclass(frozen=True)
class Engine:
    """How operations run."""

    method: Method = field(default_factory=Method)
    workers: Workers = field(default_factory=Workers)


@dataclass(frozen=True)
class Operation:
    """A function of an `Engine` and of inputs whose annotations say what they must be.

    An input annotated as a DataArray arrives in its unit of `inputs`. An operation that `simulates` is not
    run by `lint`, and its results are held to a table's declared bound instead of the rounding of inputs.
    """

    function: Callable[..., xr.DataArray]
    unit: str
    inputs: Mapping[str, str]
    simulates: bool


def operation(
    unit: str, *, simulates: bool = False, **inputs: str
) -> Callable[[Callable[..., xr.DataArray]], Operation]:
    return lambda function: Operation(function, unit, inputs, simulates)


@cache
def operations() -> dict[str, Operation]:
    modules = (importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    return {name: item for module in modules for name, item in vars(module).items() if isinstance(item, Operation)}
