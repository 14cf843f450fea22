"""Reads values out of NetCDF files, from any thread."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
from numpy.typing import NDArray

from ...model.errors import InputError, refuse

_CODING = {"missing_value", "scale_factor", "add_offset", "valid_range", "valid_min", "valid_max", "_Unsigned"}
# The NetCDF library cannot be used by two threads at once.
LOCK = threading.Lock()
_THREAD = threading.local()
_MOST_OPEN = 16


def read_values(path: Path, name: str, index: tuple[Any, ...]) -> NDArray[Any]:
    try:
        with LOCK, _opened(path) as file:
            variable = file[name]
            # Masking takes as long as reading, so it is left to variables that declare a need for it.
            is_coded = _CODING & set(variable.ncattrs()) or abs(getattr(variable, "_FillValue", np.nan)) < 9e36
            variable.set_auto_maskandscale(bool(is_coded) or variable.dtype.kind != "f")
            values = variable[index]
    except (OSError, RuntimeError) as error:
        raise unreadable(error) from None
    if np.ma.isMaskedArray(values):
        values = np.ma.filled(values.astype(np.result_type(values.dtype, np.float32)), np.nan)
    return np.asarray(values)


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    """Opening takes half as long as reading a day of one variable, so within `kept_open` a file is used again."""
    kept = getattr(_THREAD, "files", None)
    file = (kept or {}).get(path) or netCDF4.Dataset(path)
    # NetCDF-4 would also keep a cache of chunks for every variable read.
    if kept is not None and len(kept) < _MOST_OPEN and file.data_model.startswith("NETCDF3"):
        kept[path] = file
    try:
        yield file
    finally:
        if path not in (kept or {}):
            file.close()


@contextmanager
def kept_open() -> Iterator[None]:
    """Keep the files that this thread reads open until the end."""
    _THREAD.files = {}
    try:
        yield
    finally:
        with LOCK:
            for file in vars(_THREAD).pop("files").values():
                file.close()


def unreadable(error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or error
    return refuse(f"The file is truncated or damaged ({cause}).", "Copy or write it again.")
