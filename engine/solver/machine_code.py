"""From LLVM's text to machine code in this process, by way of an object file in the cache."""

import os
from collections.abc import Callable

import llvmlite
import llvmlite.binding as llvm

from . import cache
from .processors import checked_processor


def target() -> tuple[str, str]:
    """The processor and its features. OZREF_CPU names an older one: x86-64-v3 is AVX2 without AVX-512."""
    if name := os.environ.get("OZREF_CPU"):
        return checked_processor(name.strip()), ""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list them on every platform
        features = ""
    return llvm.get_host_cpu_name(), features


def is_cached(kind: str, key: object) -> bool:
    return cache.read(kind, _for_this_machine(key)) is not None


def load(kind: str, key: object, source: Callable[[], str], optimised: bool = True) -> llvm.ExecutionEngine:
    """The code for `key`, which lasts as long as the result. `source` is asked only if the cache lacks that code.

    Code that is written as it should run need not be `optimised`.
    """
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    # Higher levels take half as long again to compile, and the code is no faster.
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(*target(), opt=1, jit=True)
    code = cache.kept(kind, _for_this_machine(key), lambda: _object_code(source(), machine, optimised))
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly("", llvm.create_context()), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine


def _for_this_machine(key: object) -> object:
    return key, target(), llvm.get_process_triple(), llvmlite.__version__


def _object_code(source: str, machine: llvm.TargetMachine, optimised: bool) -> bytes:
    module = llvm.parse_assembly(source, llvm.create_context())
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    module.verify()
    if optimised:
        options = llvm.create_pipeline_tuning_options(speed_level=2)
        options.loop_vectorization = True
        options.loop_unrolling = options.loop_interleaving = False  # they double the time to compile, and gain nothing
        passes = llvm.create_pass_builder(machine, options)
        passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))
