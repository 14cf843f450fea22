"""Puts into each result the options that it was computed with, and a note if its tolerance is too loose."""

import functools
import inspect
import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from os import PathLike, fspath
from typing import Any, TypeVar, cast

from ..record import Recorded
from .inputs.options import amount

F = TypeVar("F", bound=Callable[..., Any])
# These change where or how fast a result comes, and no number in it.
NEUTRAL = ("workers", "scheduler", "progress", "output")
_LOOSEST_SAFE_RTOL = 3e-3  # at which ozone stayed within 0.3 % in runs of up to five days, over a wide range of inputs


def recorded(function: F) -> F:
    """A Dataset gets the attribute `options`, as JSON text, since NetCDF holds no mappings."""
    parameters = inspect.signature(function).parameters.values()
    recordable = [each for each in parameters if each.kind == each.KEYWORD_ONLY and each.name not in NEUTRAL]

    @functools.wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        result, options = function(*arguments, **keywords), {}
        for each in recordable:
            value = _plain(keywords.get(each.name), is_number="float" in str(each.annotation))
            if value not in (each.default, None, [], {}):
                options[each.name] = value
        if isinstance(result, Recorded):
            return replace(result, options=options)
        if hasattr(result, "data_vars"):
            result.attrs.setdefault("options", json.dumps(options, ensure_ascii=False))
            if "notes" in result.attrs:
                result.attrs["notes"] = "\n".join([*_of_tolerance(keywords), *result.attrs["notes"].splitlines()])
        return result

    return cast(F, call)


def _of_tolerance(keywords: Mapping[str, Any]) -> list[str]:
    """Here, so that no function with an `rtol` can be without it."""
    if keywords.get("rtol") is None or (rtol := amount(keywords["rtol"], "rtol", "1")) <= _LOOSEST_SAFE_RTOL:
        return []
    return [
        f"An 'rtol' of {rtol:g} is too loose to trust. Ozone can be off by several per cent at 0.01, and wholly wrong "
        f"from 0.03 on, above all in a run through a night. Check the result with {_LOOSEST_SAFE_RTOL:g} or less."
    ]


def _plain(value: Any, is_number: bool) -> Any:
    """As JSON holds it. A spec is named by its id, and a table that has no file by its type."""
    if isinstance(value, str):
        with suppress(ValueError):
            return _plain(float(value), False) if is_number else value
        return value
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else float(value)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, PathLike):
        return fspath(value)
    if hasattr(value, "magnitude"):
        return f"{value:~C}"
    if getattr(value, "ndim", None) == 0:
        units = getattr(value, "attrs", {}).get("units")
        return f"{value.item()} {units}" if units else _plain(value.item(), is_number)
    if hasattr(value, "attrs"):
        return f"<{type(value).__name__}>"
    if hasattr(value, "read"):
        return str(getattr(value, "name", "<open file>"))
    if isinstance(value, Mapping):
        return {str(key): _plain(item, is_number) for key, item in value.items()}
    if isinstance(value, Iterable):
        return [_plain(item, is_number) for item in value]
    return getattr(value, "id", None) or str(value)
