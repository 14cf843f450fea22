"""From LLVM's text to machine code in this process, by way of an object file in the cache."""

from collections.abc import Callable
from contextlib import suppress

import llvmlite
import llvmlite.binding as llvm

from . import cache, compiler


def load(kind: str, key: object, source: Callable[[], str]) -> llvm.ExecutionEngine:
    """The code for `key`, which lasts as long as the result. `source` is asked only if the cache lacks that code."""
    processor = compiler.target()
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
        cpu=processor[0], features=processor[1], opt=1, jit=True
    )
    entry = cache.entry_path(kind, key, processor, machine.triple, llvmlite.__version__)
    code = None
    with suppress(OSError):
        if cache.is_intact(entry):
            code = (entry / "code.o").read_bytes()
    if code is None:
        code = _object_code(source(), machine)
        with cache.new_entry(entry) as draft, suppress(OSError):
            if draft:
                (draft / "partial").write_bytes(code)
                (draft / "partial").rename(draft / "code.o")
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly("", llvm.create_context()), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return engine


def _object_code(source: str, machine: llvm.TargetMachine) -> bytes:
    module = llvm.parse_assembly(source, llvm.create_context())
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    module.verify()
    options = llvm.create_pipeline_tuning_options(speed_level=2)
    options.loop_vectorization = True
    options.loop_unrolling = options.loop_interleaving = False  # they double the time to compile, and gain nothing
    passes = llvm.create_pass_builder(machine, options)
    passes.getModulePassManager().run(module, passes)
    return bytes(machine.emit_object(module))
