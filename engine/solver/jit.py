"""Loops that are written in a small part of Python, and run as machine code.

They may use numbers, tuples, named tuples and C-contiguous arrays of float64, int64 or bool, as `loop_ir` and
`loop_values` say. They allocate nothing and check no bounds. As plain Python they give the same, but for rounding.

numba would do the same job, but takes over ten times as long to compile the driver, even with no optimisation.
It must also be imported to read its cache, which holds pickles.
"""

import ctypes
import struct
import threading
from collections.abc import Callable, Iterator
from functools import cache, wraps
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast

import numpy as np

from . import machine_code

F = TypeVar("F", bound=Callable[..., Any])

SOURCES: dict[object, bytes] = {}
"""The file of each decorated function, as it was on import: it may be replaced while this process runs."""

_ITEMS = {np.dtype(name): name for name in ("bool", "int64", "float64")}
_COMPILING = threading.Lock()
_source = cache(Path.read_bytes)


def helper(function: F) -> F:
    """Let compiled code call a function."""
    SOURCES[function] = _source(Path(function.__code__.co_filename))
    return function


def call(address: int, arrays: tuple[Any, ...]) -> None:
    """Run the machine code at an address on the data of some arrays."""
    ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(arrays))(address)(*(array.ctypes.data for array in arrays))


def entry(function: F) -> F:
    """Compile a function that Python calls, for the types of its arguments. A call releases the GIL.

    It returns None or one number, as its annotation says.
    """
    helper(function)
    result = function.__annotations__["return"]
    compiled: dict[tuple[object, ...], _Compiled] = {}

    @wraps(function)
    def run(*arguments: Any) -> Any:
        given = _Arguments(arguments)
        if (signature := tuple(given.kinds)) not in compiled:
            with _COMPILING:
                if signature not in compiled:
                    compiled[signature] = _Compiled(function, arguments)
        value = compiled[signature](given)
        return result and result(value)

    return cast(F, run)


class _Arguments:
    """The types of some arguments, the words that stand for them, and the arrays among them."""

    def __init__(self, values: tuple[Any, ...]) -> None:
        self.kinds: list[object] = []
        self.words: list[float] = []
        self.arrays: list[Any] = []
        self._add(values)

    def _add(self, values: tuple[Any, ...]) -> None:
        self.kinds += len(values), getattr(values, "_fields", ())
        for value in values:
            if type(value) is np.ndarray:
                flags, shape, item = value.flags, value.shape, _ITEMS.get(value.dtype)
                if not (item and shape and flags.c_contiguous and flags.aligned):
                    raise TypeError("Compiled code takes only C-contiguous arrays of float64, int64 or bool.")
                self.kinds += item, len(shape)
                # The second way to an array's address always works, but takes three times as long.
                self.words.append(_address(value) if flags.writeable and value.size else value.ctypes.data)
                self.words += shape
                self.arrays.append(value)
            elif isinstance(value, tuple):
                self._add(value)
            elif isinstance(value, float | int | np.integer | np.bool_):
                kind = float if isinstance(value, float) else bool if isinstance(value, bool | np.bool_) else int
                self.kinds.append(kind)
                self.words.append(kind(value))
            else:
                raise TypeError(f"Compiled code takes no {type(value).__name__}.")


def _address(array: Any) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(array))


class _Compiled:
    def __init__(self, function: Any, example: tuple[Any, ...]) -> None:
        def translated() -> str:
            from .loop_ir import translate

            return str(translate(function, example))

        given = _Arguments(example)
        self._engine = code = machine_code.load("loops", (given.kinds, [*_meaning(function, (), set())]), translated)
        self._run = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_char_p)(code.get_function_address("run"))
        self._written = [*map(int, ctypes.string_at(code.get_global_value_address("written")).split())]
        self._pack = struct.Struct("".join("d" if isinstance(word, float) else "q" for word in given.words)).pack

    def __call__(self, given: _Arguments) -> Any:
        if not all(given.arrays[n].flags.writeable for n in self._written):
            raise TypeError("Compiled code would change an array that is read-only.")
        return self._run(self._pack(*given.words))


def _meaning(thing: Any, names: tuple[str, ...], seen: set[object]) -> Iterator[object]:
    """All that the code made from something depends on, when it is used by a function that mentions `names`."""
    if isinstance(thing, FunctionType) and thing in SOURCES:
        yield thing.__module__, thing.__name__, thing.__code__.co_firstlineno
        if SOURCES[thing] not in seen:
            yield SOURCES[thing]
        if thing not in seen:
            seen |= {thing, SOURCES[thing]}
            names = thing.__code__.co_names
            used = (thing.__defaults__, *(thing.__kwdefaults__ or {}).values(), *map(thing.__globals__.get, names))
            yield from _meaning(used, names, seen)
    elif isinstance(thing, ModuleType) and (thing, names) not in seen:
        seen.add((thing, names))
        yield from _meaning(tuple(map(vars(thing).get, names)), names, seen)
    elif isinstance(thing, tuple):
        yield len(thing), getattr(thing, "_fields", ())
        for part in thing:
            yield from _meaning(part, names, seen)
    elif isinstance(thing, np.ndarray):
        yield thing.dtype.str, thing.shape, thing.tobytes()
    else:
        yield thing if isinstance(thing, float | int | np.generic) else getattr(thing, "__name__", None)
