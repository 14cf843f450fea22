"""Runs metric specs, with all the operations at hand."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..formulas.arrays import Array
from ..formulas.evaluation import Evaluation
from ..formulas.labels import Labelled, labelled
from ..formulas.signatures import Unknown
from ..model import units
from ..model.metric import ANY_UNIT, SPEC_INPUTS, Metric
from .operations import OPERATIONS
from .operations.engine import Engine

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True)
class Methods:
    """Metrics by name, as the commands run them."""

    metrics: Mapping[str, Metric]

    def __call__(self, name: str, /, **inputs: object) -> "xr.DataArray":
        """Numbers are in the units that the metric declares, and so is the result."""
        metric = self.metrics[name]
        for key, value in inputs.items():
            if (kind := metric.inputs[key]) not in SPEC_INPUTS:
                inputs[key] = Array(_numbers(value), units.unit("1" if kind == ANY_UNIT else kind))
        result = apply_metric(metric, None, **inputs).data
        assert result is not None
        return result.to_xarray()


def _numbers(value: Any) -> Labelled:
    import xarray as xr

    if isinstance(value, xr.DataArray):
        return Labelled.from_xarray(value)
    return value if isinstance(value, Labelled) else labelled(float(value), {})


def apply_metric(metric: Metric, engine: Engine | None = None, **inputs: object) -> Array:
    """Run a metric on arrays and specs."""
    return Evaluation(OPERATIONS, engine or Engine()).metric(metric, (), inputs)


def check_units(metric: Metric) -> None:
    """Raise an InputError unless the metric's names exist and its dimensions agree."""
    with metric.place.blamed():
        kinds = ("1" if kind == ANY_UNIT else kind for kind in metric.inputs.values())
        blanks = [Unknown() if kind in SPEC_INPUTS else Array(None, units.unit(kind)) for kind in kinds]
        Evaluation(OPERATIONS).metric(metric, blanks, {})
