"""Holds the arguments of a public function to its annotations, so that a wrong type is an InputError."""

import errno
import functools
import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike
from types import NoneType, UnionType
from typing import IO, Any, Literal, Protocol, TypeVar, Union, cast, get_args, get_origin

import numpy as np

from ...engine.model.errors import Place, Problems, refuse
from ..recording import recorded
from .descriptions import spelled_out

F = TypeVar("F", bound=Callable[..., Any])
_WORDS = {
    str: "text", bool: "True or False", PathLike: "a path", IO: "an open file", Mapping: "a mapping",
    Sequence: "a list", Iterable: "a list", NoneType: "None", int: "a whole number", float: "a number",
}  # fmt: skip
_CONTENT = "To give the content itself, use a mapping, a DataFrame or io.StringIO."


class DaskClient(Protocol):
    def submit(self, *arguments: Any, **keywords: Any) -> Any: ...


def checked(function: F) -> F:
    """Also records the options in the result, and puts the shared descriptions into the docstring."""
    signature, inner = inspect.signature(function), recorded(function)

    @functools.wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        problems = Problems()
        keywords |= {k: _listed(v, p.annotation) for k, v in keywords.items() if (p := signature.parameters.get(k))}
        for name, given in signature.bind(*arguments, **keywords).arguments.items():
            parameter = signature.parameters[name]
            many = parameter.kind == parameter.VAR_POSITIONAL
            for value in given if many else [given] * (parameter.kind != parameter.VAR_KEYWORD):
                if not _fits(value, parameter.annotation):
                    fix = "Give them one by one, as *items." if many and isinstance(value, list | tuple) else ""
                    fault = f"The type {type(value).__name__} does not fit here."
                    problems.add(Place(name), fault, fix or f"Give {_wanted(parameter.annotation)}.")
                elif isinstance(value, str) and "\n" in value and "PathLike" in str(parameter.annotation):
                    problems.add(Place(name), f"{value[:60]!r} has several lines, and is no file's name.", _CONTENT)
        problems.raise_any()
        try:
            return inner(*arguments, **keywords)
        except OSError as error:
            if error.errno != errno.ENAMETOOLONG:
                raise
            raise refuse(f"{str(error.filename)[:60]!r}... is too long to be a file's name.", _CONTENT) from None

    call.__doc__ = spelled_out(function.__doc__)
    return cast(F, call)


def _listed(value: Any, hint: Any) -> Any:
    """An array, an index or an iterator as the list that is wanted, and a Series as the mapping."""
    kinds = {get_origin(part) or part for part in (hint, *get_args(hint))}
    if type(value) in kinds or _fits(value, IO) or not (isinstance(value, Iterator) or getattr(value, "ndim", 0) == 1):
        return value
    if Mapping in kinds and hasattr(value, "iloc"):
        return dict(value.items())
    if kinds & {Sequence, Iterable}:
        return np.asarray(value).tolist() if hasattr(value, "ndim") else list(value)
    return value


def _fits(value: Any, hint: Any) -> bool:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        return any(_fits(value, part) for part in parts)
    if kind is bool:
        return value is None or (isinstance(value, int | np.integer | np.bool_) and value in (0, 1))
    if kind in (int, float):  # what is no number is refused where its range is checked
        return hasattr(value, "__float__") or isinstance(value, str)
    if kind in (str, Literal):
        return isinstance(value, str) and "\0" not in value
    if kind is DaskClient:
        return hasattr(value, "submit")
    if kind is IO:
        return callable(getattr(value, "read", None))
    if kind is Mapping:
        return isinstance(value, Mapping) and all(_fits(k, parts[0]) and _fits(v, parts[1]) for k, v in value.items())
    if kind in (Sequence, Iterable):
        listed = isinstance(value, Iterable) and getattr(value, "ndim", 1) == 1 and not isinstance(value, bytes)
        return listed and all(_fits(item, parts[0]) for item in value)
    return kind in (Any, inspect.Parameter.empty) or isinstance(value, kind)


def _wanted(hint: Any) -> str:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        *first, last = dict.fromkeys(_wanted(part) for part in parts if part is not NoneType)
        return f"{', '.join(first)} or {last}" if first else last
    if kind is Literal:
        return " or ".join(map(repr, parts))
    inner = f" (of {_wanted(parts[-1])})" if kind in (Mapping, Sequence, Iterable) and parts[-1] is not Any else ""
    return f"{_WORDS.get(kind) or f'a {kind.__name__}'}{inner}"
