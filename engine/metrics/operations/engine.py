"""What operations are run with."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ...simulation.box import Method
from ...simulation.workers import Workers

if TYPE_CHECKING:
    import xarray as xr


def _no_methods(name: str, /, **_: object) -> "xr.DataArray":
    raise LookupError(name)


@dataclass(frozen=True)
class Engine:
    """`methods` runs one of the metrics that the box commands run, by its name."""

    method: Method = field(default_factory=Method)
    workers: Workers = field(default_factory=Workers)
    methods: Callable[..., "xr.DataArray"] = _no_methods
