"""Gives a network its machine code for this processor.

A network starts on loops that serve all networks. Once it has had enough work, it gets straight-line code of its own,
which is two or three times as fast and stays in the cache. The two agree in every bit, so no result shows which ran.
"""

import hashlib
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import llvmlite
import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir

from ..model.types import Ints
from . import cache, kernels, looped_kernels, programs, reverse_step, rodas4
from .problem import Network
from .processors import checked_processor
from .sparsity import lu_pattern
from .vector_ir import WIDTH

# Straight-line code is compiled after this many steps of a block for each of its operations. That repays the compile
# within about ten commands of that size. Beyond _MAX_UNROLLED operations it would take more than half a minute.
STEPS_AN_OPERATION = 3
_MAX_UNROLLED, _OPERATIONS_OF_A_STEP = 30_000, 500
# Threads that need the same code wait for the first to compile it.
_LOCK = threading.RLock()


@dataclass(frozen=True)
class Code:
    """The address of a function on vectors of `width` lanes. `engine` owns the code, and must outlive every call."""

    address: int
    width: int
    program: Ints
    scratch_vectors: int
    engine: object


def target() -> tuple[str, str]:
    """The processor and its features. OZREF_CPU names an older one: x86-64-v3 is AVX2 without AVX-512."""
    if name := os.environ.get("OZREF_CPU"):
        return checked_processor(name.strip()), ""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list them on every platform
        features = ""
    return llvm.get_host_cpu_name(), features


def stepper(network: Network, scaled: bool, lanes: int, steps: int) -> Code:
    """The `step` of `rodas4`, for about so many `steps` of blocks of at most so many `lanes`."""
    with _LOCK:
        known = _by_identity(network, os.environ.get("OZREF_CPU"))
        if engine := known.unrolled(scaled, steps):
            return _code(engine, "step", WIDTH, known.for_step)
        width = min(WIDTH, 1 << (lanes - 1).bit_length())
        return _code(_looped_step(width, known.order, scaled, known.processor), "step", width, known.for_step)


def reverser(network: Network, width: int) -> Code:
    """The `reverse` of `reverse_step`, to follow a `step` of that width."""
    with _LOCK:
        known = _by_identity(network, os.environ.get("OZREF_CPU"))
        return _code(_looped_reverse(width, known.order, known.processor), "reverse", width, known.for_reverse)


def _code(engine: llvm.ExecutionEngine, name: str, width: int, program: Ints) -> Code:
    scratch = programs.sizes_in(program).slots + programs.TILE
    return Code(engine.get_function_address(name), width, program, scratch, engine)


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
        if operations > _MAX_UNROLLED:
            return None
        if scaled in self._unrolled:
            return self._unrolled[scaled]
        cached = scaled not in self._steps and cache.is_intact(_entry(key))
        self._steps[scaled] = self._steps.get(scaled, 0) + steps
        if cached or self._steps[scaled] >= STEPS_AN_OPERATION * (operations + _OPERATIONS_OF_A_STEP):
            self._unrolled[scaled] = _load(key, lambda module: self._emit_unrolled(module, scaled))
        return self._unrolled.get(scaled)

    def _emit_unrolled(self, module: ir.Module, scaled: bool) -> None:
        rodas4.emit_step(module, kernels.emit_kernels(module, self._network, lu_pattern(self._network), scaled))

    def _program(self, make: Callable[[Network], bytes]) -> Ints:
        data = _kept(cache.entry_path("program", make.__name__, self._digest), lambda: make(self._network))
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


def _entry(key: object) -> Any:
    return cache.entry_path("kernels", key, target(), llvm.get_process_triple(), llvmlite.__version__)


def _kept(entry: Any, make: Callable[[], bytes]) -> bytes:
    with suppress(OSError):
        if cache.is_intact(entry):
            return bytes((entry / "code.o").read_bytes())
    data = make()
    with cache.new_entry(entry) as draft, suppress(OSError):
        if draft:
            (draft / "partial").write_bytes(data)
            (draft / "partial").rename(draft / "code.o")
    return data


def _load(key: object, emit: Callable[[ir.Module], None]) -> llvm.ExecutionEngine:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    # Higher levels take half as long again to compile, and the code is no faster.
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(*target(), opt=1, jit=True)

    def compiled() -> bytes:
        module = ir.Module("ozref")
        module.triple = machine.triple
        emit(module)
        return bytes(machine.emit_object(llvm.parse_assembly(str(module), llvm.create_context())))

    code = _kept(_entry(key), compiled)
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly("", llvm.create_context()), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine
