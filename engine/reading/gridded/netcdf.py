"""NetCDF files in the IOAPI layout, which CAMx also writes, and files or datasets in the plain layout."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from ...model import units
from ...model.episode import Grid
from ...model.errors import InputError, listing, refuse
from .contents import GridFile, Times, Variable, checked_shape, julian_times, projection_of, regular_grid
from .netcdf_values import LOCK, read_values, unreadable

_IOAPI = ("TSTEP", "LAY", "ROW", "COL")
_LAYERS = ("z", "layer", "lev", "level")
Fetch = Callable[[str, tuple[Any, ...]], NDArray[Any]]


def read_netcdf(path: Path) -> GridFile:
    try:
        with LOCK, xr.open_dataset(path.resolve(), engine="netcdf4", decode_cf=False) as dataset:
            return _describe(str(path), dataset, partial(read_values, path.resolve()))
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError) as error:
        raise unreadable(error) from None


def read_dataset(dataset: xr.Dataset) -> GridFile:
    return _describe("the dataset", dataset, partial(_from_dataset, dataset))


def _describe(name: str, dataset: xr.Dataset, fetch: Fetch) -> GridFile:
    if {"ROW", "COL"} <= set(dataset.dims):
        return _ioapi(name, dataset, fetch)
    if {"y", "x"} <= set(dataset.dims):
        return _plain(name, dataset, fetch)
    raise refuse(
        f"The file's dimensions are {listing(dataset.dims) or 'none'}.",
        "It needs TSTEP, LAY, ROW and COL, as CMAQ and CAMx write, or time, y and x.",
    )


def _ioapi(name: str, dataset: xr.Dataset, fetch: Fetch) -> GridFile:
    def number(key: str) -> float:
        return float(dataset.attrs.get(key, 0))

    shape = checked_shape(dataset.sizes["ROW"], dataset.sizes["COL"])
    grid = Grid(shape)
    if number("XCELL") > 0:
        parallels, centre = (number("P_ALP"), number("P_BET")), (number("XCENT"), number("YCENT"))
        projection = projection_of(int(number("GDTYP")), parallels, centre, number("IUTM") or number("P_ALP"))
        grid = regular_grid(shape, (number("XORIG"), number("YORIG")), (number("XCELL"), number("YCELL")), projection)
    step = float(_hours(dataset.attrs.get("TSTEP", 10000)))
    times = _ioapi_times(dataset, step)
    listed = str(dataset.attrs.get("VAR-LIST", ""))
    names = [listed[i : i + 16].strip() for i in range(0, len(listed.rstrip()), 16)]
    columns = {key: i for i, key in enumerate(names)} if times is not None and len(names) == times.shape[1] else {}
    variables, axes = _variables(dataset, _IOAPI, lambda key: None if times is None else times[:, columns.get(key, 0)])
    return GridFile(name, grid, variables, partial(_load, fetch, axes), -int(number("ITZON")), 60 * step)


def _ioapi_times(dataset: xr.Dataset, step: float) -> Times | None:
    """(step, variable): each variable has flags of its own, which stay blank until its step is written."""
    count = dataset.sizes.get("TSTEP", 1)
    if count == 1 and step == 0:
        return None
    if "TFLAG" in dataset.variables and dataset["TFLAG"].ndim == 3:
        flags = np.nan_to_num(dataset["TFLAG"].to_numpy())
        times = julian_times(flags[..., 0], _hours(flags[..., 1]))
        return None if count == 1 and np.isnat(times).all() else times
    first = julian_times(dataset.attrs.get("SDATE", 0), _hours(dataset.attrs.get("STIME", 0)))
    return np.asarray(first + (np.arange(count)[:, None] * round(60 * step)).astype("timedelta64[m]"))


def _hours(hhmmss: Any) -> Any:
    return hhmmss // 10000 + hhmmss // 100 % 100 / 60 + hhmmss % 100 / 3600


def _plain(name: str, dataset: xr.Dataset, fetch: Fetch) -> GridFile:
    times = _plain_times(dataset) if "time" in dataset.dims else None
    layer = next((key for key in _LAYERS if key in dataset.dims), _LAYERS[0])
    variables, axes = _variables(dataset, ("time", layer, "y", "x"), lambda _: times)
    step = 60 if times is None else min(np.diff(np.unique(times[~np.isnat(times)])).astype(int).tolist(), default=60)
    return GridFile(name, _plain_grid(dataset), variables, partial(_load, fetch, axes), None, step, dict(dataset.attrs))


def _plain_times(dataset: xr.Dataset) -> Times:
    time = dataset["time"].variable
    try:
        if time.dtype.kind in "iuf":
            # xarray would move the times to UTC if the units name a zone, and these are to stay local.
            clock = re.sub(r"(:\d\d(?:\.\d*)?)\s*(?:Z|UTC|[-+][\d:]+)\s*$", r"\1", time.attrs["units"])
            time = xr.Variable("time", time.to_numpy(), {**time.attrs, "units": clock})
            time = xr.decode_cf(xr.Dataset({"start": time}), decode_timedelta=False)["start"].variable
        if time.dtype.kind in "iufm":
            raise ValueError
        values = time.to_numpy()
        texts = values if values.dtype.kind == "M" else [str(value)[:19] for value in values]
        return np.asarray(np.array(texts, "datetime64[s]") + np.timedelta64(30, "s"), "datetime64[m]")
    except (KeyError, ValueError, TypeError, OverflowError):
        raise refuse(
            "The variable 'time' is missing, or holds no dates.", "Give it units like 'hours since 2002-07-10 00:00'."
        ) from None


def _plain_grid(dataset: xr.Dataset) -> Grid:
    shape = checked_shape(dataset.sizes["y"], dataset.sizes["x"])
    axes = (dataset.variables.get(key) for key in "xy")
    x, y = (
        axis.to_numpy().astype(float) if axis is not None and axis.ndim == 1 and axis.dtype.kind in "iuf" else None
        for axis in axes
    )
    if x is None or y is None:
        return Grid(shape, x, y)
    written = [_unit(dataset[key].attrs) for key in "xy"]
    try:
        x, y = units.convert(x, written[0], "km"), units.convert(y, written[1], "km")
    except InputError:
        return Grid(shape, x, y, "degrees" if written[0].startswith("degree") else "")
    even = all(len(axis) > 1 and np.allclose(np.diff(axis), axis[1] - axis[0], 1e-3) for axis in (x, y))
    return Grid(shape, x, y, "km", cell_area=float(abs((x[1] - x[0]) * (y[1] - y[0]))) if even else None)


def _variables(
    dataset: xr.Dataset, dimensions: tuple[str, ...], times_of: Callable[[str], Times | None]
) -> tuple[dict[str, Variable], dict[str, tuple[int, ...]]]:
    """The numeric variables on the grid, and for each the places of its axes in (time, layer, y, x)."""
    variables, axes = {}, {}
    for key, data in dataset.variables.items():
        if set(dimensions[2:]) <= set(data.dims) <= set(dimensions) and data.dtype.kind in "biuf":
            times = times_of(str(key)) if dimensions[0] in data.dims else None
            variables[str(key)] = Variable(_unit(data.attrs), data.sizes.get(dimensions[1], 1), times, dict(data.attrs))
            axes[str(key)] = tuple(dimensions.index(str(dimension)) for dimension in data.dims)
    return variables, axes


def _unit(attributes: Mapping[Any, Any]) -> str:
    return str(attributes.get("units", "")).strip(" \0")


def _load(fetch: Fetch, axes: Mapping[str, tuple[int, ...]], name: str, steps: slice, layer: int) -> NDArray[Any]:
    wanted = (steps, layer, slice(None), slice(None))
    values = fetch(name, tuple(wanted[axis] for axis in axes[name]))
    values = values.transpose(np.argsort([axis for axis in axes[name] if axis != 1]))
    return values if 0 in axes[name] else values[None]


def _from_dataset(dataset: xr.Dataset, name: str, index: tuple[Any, ...]) -> NDArray[Any]:
    return dataset.variables[name][index].to_numpy()
