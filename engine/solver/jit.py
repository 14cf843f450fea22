"""What the driver needs from numba: typed decorators, calls by address, and a cache that is safe to load."""

import sys
import threading
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic

from . import cache, compiler

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
_COMPILING = threading.Lock()


def helper(function: F) -> F:
    """Compile a function that only compiled code calls. It cannot allocate, and so counts no references."""
    return cast(F, numba.njit(_nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)(function))


def _call(_typing_context: Any, address: Any, arrays: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        pointers = [
            context.make_array(kind)(context, builder, builder.extract_value(arguments[1], i)).data
            for i, kind in enumerate(arrays)
        ]
        kind = ir.FunctionType(ir.VoidType(), [pointer.type for pointer in pointers])
        builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), pointers)
        return context.get_dummy_value()

    return numba.types.void(address, arrays), generate


call: Callable[[int, tuple[Any, ...]], None] = intrinsic(_call)
"""call(address, arrays): run the machine code at an address on the data of some arrays."""


def entry(function: F) -> F:
    """Compile a function that Python calls, at its first call. Later arguments must be of the same types."""
    compiled: list[F] = []

    @wraps(function)
    def run(*arguments: Any) -> Any:
        if not compiled:
            with _COMPILING:
                if not compiled:
                    compiled.append(compile_entry(function, arguments))
        return compiled[0](*arguments)

    return cast(F, run)


def compile_entry(function: F, example: tuple[Any, ...]) -> F:
    """Compile `function` for arguments like `example`, through the cache."""
    signature = tuple(numba.typeof(argument) for argument in example)
    source = Path(function.__code__.co_filename)
    # numba keys its files by the source's path and date, so the entry must too.
    key = (function.__name__, str(source), source.stat().st_mtime, sys.version, numba.__version__)
    path = cache.entry_path("driver", key, compiler.target(), numba.config.CPU_NAME, str(signature))

    def build(folder: Path | None) -> F:
        before = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(folder or before)
        try:
            dispatcher = numba.njit(cache=bool(folder), _nrt=False, no_cfunc_wrapper=True, **_OPTIONS)(function)
        finally:
            numba.config.CACHE_DIR = before
        dispatcher.compile(signature)
        return cast(F, dispatcher.overloads[signature].entry_point)

    try:
        if cache.is_intact(path):
            return build(path)
        with cache.new_entry(path) as draft:
            return build(draft)
    except (OSError, RuntimeError):  # numba finds no folder that it may write to
        return build(None)
