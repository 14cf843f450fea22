"""Gives a network its machine code for this processor.

A network starts on loops that serve all networks. Once it has had enough work, it gets straight-line code of its own,
which is up to three times as fast and stays in the cache. The two agree in every bit, so no result shows which ran.
"""

import hashlib
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir

from ..model.types import Ints
from . import cache, kernels, looped_kernels, machine_code, programs, reverse_step, rodas4
from .machine_code import target
from .problem import Network
from .sparsity import lu_pattern
from .vector_ir import WIDTH

# Straight-line code is compiled after this many steps of a block for each of its operations. With AVX-512, about ten
# commands of that size then repay the compile.
STEPS_AN_OPERATION = 3
_OPERATIONS_OF_A_STEP = 500  # besides those of the kernels
# Longer code waits to be fetched, and is no faster than the loops. Narrower registers need more code for an operation.
_MOST_OPERATIONS, _MOST_IF_NARROW = 50_000, 16_000
_KIND = "kernels"
# Threads that need the same code wait for the first to compile it.
_LOCK = threading.RLock()


@dataclass(frozen=True)
class Routine:
    """The address of a function on vectors of `width` lanes. `engine` owns the code, and must outlive every call."""

    address: int
    width: int
    program: Ints
    scratch_vectors: int
    engine: object


def stepper(network: Network, scaled: bool, lanes: int, steps: int) -> Routine:
    """The `step` of `rodas4`, for about so many `steps` of blocks of at most so many `lanes`."""
    with _LOCK:
        known = _by_identity(network, os.environ.get("OZREF_CPU"))
        if engine := known.unrolled(scaled, steps):
            return _routine(engine, "step", WIDTH, known.for_step)
        width = min(WIDTH, 1 << (lanes - 1).bit_length())
        return _routine(_looped_step(width, known.order, scaled, known.processor), "step", width, known.for_step)


def reverser(network: Network, width: int) -> Routine:
    """The `reverse` of `reverse_step`, to follow a `step` of that width."""
    with _LOCK:
        known = _by_identity(network, os.environ.get("OZREF_CPU"))
        return _routine(_looped_reverse(width, known.order, known.processor), "reverse", width, known.for_reverse)


def _routine(engine: llvm.ExecutionEngine, name: str, width: int, program: Ints) -> Routine:
    scratch = programs.sizes_in(program).slots + programs.TILE
    return Routine(_address(engine, name), width, program, scratch, engine)


@lru_cache(maxsize=64)
def _address(engine: llvm.ExecutionEngine, name: str) -> int:
    """Asking LLVM releases the GIL, so that other threads would queue for the lock."""
    return int(engine.get_function_address(name))


class _Known:
    """What this process has made for a network."""

    def __init__(self, content: tuple[Any, ...], processor: tuple[str, str]) -> None:
        self._network, self.processor = Network(*content), processor
        self._digest = hashlib.sha256(repr(content).encode()).hexdigest()
        self.order = max(3, max(map(len, self._network.reactants), default=0))
        self._steps: dict[bool, int] = {}
        self._unrolled: dict[bool, llvm.ExecutionEngine] = {}

    @cached_property
    def for_step(self) -> Ints:
        return self._program(programs.for_step)

    @cached_property
    def for_reverse(self) -> Ints:
        return self._program(programs.for_reverse)

    def unrolled(self, scaled: bool, steps: int) -> llvm.ExecutionEngine | None:
        """The straight-line code, if the cache has it or the work so far warrants it."""
        operations, key = programs.sizes_in(self.for_step).operations, (self._digest, scaled)
        if operations > (_MOST_OPERATIONS if "+avx512f" in self.processor[1] else _MOST_IF_NARROW):
            return None
        if scaled in self._unrolled:
            return self._unrolled[scaled]
        cached = scaled not in self._steps and machine_code.is_cached(_KIND, key)
        self._steps[scaled] = self._steps.get(scaled, 0) + steps
        if cached or self._steps[scaled] >= STEPS_AN_OPERATION * (operations + _OPERATIONS_OF_A_STEP):
            self._unrolled[scaled] = _load(key, lambda module: self._emit_unrolled(module, scaled))
        return self._unrolled.get(scaled)

    def _emit_unrolled(self, module: ir.Module, scaled: bool) -> None:
        rodas4.emit_step(module, kernels.emit_kernels(module, self._network, lu_pattern(self._network), scaled))

    def _program(self, make: Callable[[Network], bytes]) -> Ints:
        data = cache.kept("program", (make.__name__, self._digest), lambda: make(self._network))
        return np.frombuffer(data, np.int64).copy()


@lru_cache(maxsize=64)
def _by_identity(network: Network, _cpu: str | None) -> _Known:
    """Spares each call the hashing of a whole network."""
    return _by_content((network.size, network.reactants, network.changes, network.counters), target())


_by_content = lru_cache(maxsize=32)(_Known)


@lru_cache(maxsize=64)
def _looped_step(width: int, order: int, scaled: bool, _processor: tuple[str, str]) -> llvm.ExecutionEngine:
    def emit(module: ir.Module) -> None:
        rodas4.emit_step(module, looped_kernels.emit_kernels(module, width, order, scaled))

    return _load(("step", width, order, scaled), emit)


@lru_cache(maxsize=64)
def _looped_reverse(width: int, order: int, _processor: tuple[str, str]) -> llvm.ExecutionEngine:
    return _load(("reverse", width, order), lambda module: reverse_step.emit_reverse(module, width, order))


def _load(key: object, emit: Callable[[ir.Module], None]) -> llvm.ExecutionEngine:
    def source() -> str:
        emit(module := ir.Module("ozref"))
        return str(module)

    return machine_code.load(_KIND, key, source, optimised=False)
