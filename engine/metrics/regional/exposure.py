"""The peak ozone and the exposures of bergin-1995 for one day, and the scales that rest on them."""

from dataclasses import dataclass, field

import numpy as np
import xarray as xr

from ..operations.windows import DAY
from .peaks import Day, Response, cells_where
from .plan import finite, over


@dataclass(frozen=True, eq=False)
class Exposure:
    """Collects how each species changes each measure. `above` has the hours that count in the base run."""

    day: Day
    thresholds: xr.DataArray
    weight: xr.DataArray
    above: xr.DataArray
    peak_start: xr.DataArray
    base: xr.Dataset = field(default_factory=xr.Dataset)
    responses: list[xr.DataArray] = field(default_factory=list)

    @classmethod
    def of(cls, day: Day) -> "Exposure":
        plan, peaks = day.plan, day.peaks["1h"]
        weights = {"spatial": np.ones(plan.episode.grid.size)}
        if plan.episode.population:
            # Fill values, declared or negative, stand for cells where nobody lives.
            weights = {"population": np.fmax(plan.episode.population(day.midnight, 1)[0], 0.0), **weights}
        weight = over("weighting", weights, [plan.gridded(values) for values in weights.values()])
        thresholds = plan.run("exposure-thresholds")
        ozone = _high(day, day.ozone, thresholds)
        above = plan.run("hours-above", ozone=ozone, threshold=thresholds)
        peak_start = peaks.start.sel(cell=plan.run("moir-cell", maximum=peaks.maximum)["cell"])
        exposure = cls(day, thresholds, weight, above, peak_start)
        exposure.base.update(exposure._measures(peaks.maximum, ozone, above))
        return exposure

    @property
    def hours(self) -> list[int]:
        """The hours of the sensitivities that it reads."""
        return [*self.above["hour"].to_numpy().tolist(), *self.peak_start.to_numpy().astype(int).tolist()]

    def add(self, response: Response, is_finite: bool) -> None:
        """A derivative leaves out the hours that a finite addition takes across a threshold."""
        run = self.day.plan.run
        if is_finite:
            assert response.ozone is not None
            whole = response.ozone.isel(hour=slice(DAY))
            ozone, peak = _high(self.day, whole, self.thresholds), whole.max("hour", skipna=False)
            measures = self._measures(peak, ozone, run("hours-above", ozone=ozone, threshold=self.thresholds))
            change = run("response", perturbed=_in_line(measures), base=_in_line(self.base), added=response.moles)
        else:
            peak = run("cell-impact", sensitivity=response.sensitivity, start=self.peak_start, hours=1)
            hourly = _within(response.sensitivity, self.above)
            change = _in_line({"peak_ozone": peak.sum(skipna=False), **self._exposures(hourly, self.above)})
        self.responses.append(change)

    def finish(self) -> xr.Dataset:
        if not self.responses:
            return self.base
        plan = self.day.plan
        response = over("species", plan.base_rog, self.responses)
        relative = finite(plan.run("composite-relative", response=response, composite=plan.amounts))
        reasons = xr.where(
            response.isnull().any("species"),
            "A sensitivity or a perturbed run has fill values in cells that count.",
            xr.where(relative.isnull().any("species"), "The base ROG does not change this measure.", ""),
        )
        return self.base.assign(
            exposure_reactivity=relative.transpose("measure", ...), exposure_reason=reasons.astype(object)
        )

    def _measures(self, maximum: xr.DataArray, ozone: xr.DataArray, above: xr.DataArray) -> dict[str, xr.DataArray]:
        maximum = cells_where(maximum, self.day.peaks["1h"].maximum.notnull())
        peak = self.day.plan.run("domain-peak", ozone=maximum) if maximum.size else xr.DataArray(np.nan)
        return {"peak_ozone": peak, **self._exposures(ozone, above)}

    def _exposures(self, ozone: xr.DataArray, above: xr.DataArray) -> dict[str, xr.DataArray]:
        run = self.day.plan.run
        exposure = run("exposure", ozone=ozone, hours=above, weight=_within(self.weight, above))
        return {
            "exposure": exposure.transpose("weighting", ...),
            "mean_exposure": run("average-exposure", exposure=exposure),
        }


def _high(day: Day, ozone: xr.DataArray, thresholds: xr.DataArray) -> xr.DataArray:
    """Only the hours and cells that can count, since they are few. Cells with gaps in the base run never do."""
    counts = ~(ozone.to_numpy()[:DAY] <= float(thresholds.min())) & day.peaks["1h"].maximum.notnull().to_numpy()
    return ozone.isel(hour=np.flatnonzero(counts.any(axis=1)), cell=np.flatnonzero(counts.any(axis=0)))


def _within(values: xr.DataArray, part: xr.DataArray) -> xr.DataArray:
    """Values for the whole grid, at the cells and hours of a part of it."""
    data = values.to_numpy().take(part["cell"].to_numpy(), axis=-1)
    first = values.dims[0]
    if first == "hour":
        data = data[values.indexes["hour"].get_indexer(part.indexes["hour"])]
    return xr.DataArray(data, [(part if first == "hour" else values).indexes[first], part.indexes["cell"]])


def _in_line(measures: xr.Dataset | dict[str, xr.DataArray]) -> xr.DataArray:
    exposures = measures["mean_exposure"]
    labels = ["peak", *exposures["weighting"].to_numpy()]
    return over("measure", labels, [float(measures["peak_ozone"]), *exposures.to_numpy()])
