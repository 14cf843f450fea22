"""Other processors, and the cache."""

import json
import math
import os
import platform
import subprocess
import sys

import llvmlite.binding as llvm
import pytest

import ozref
from ozref.engine.cache import entries
from ozref.engine.solver import cache

SCRIPT = """
import numpy as np
from ozref.engine.solver import lanes
from ozref.engine.solver.problem import Accuracy, Network, System, Watch

growth = System(Network(1, ((0,),), (((0, 1.0),),)), np.arange(2.0), np.ones(2), np.ones((1, 4, 1)), np.eye(3, 1)[None])
print(lanes.solve(growth, np.ones((1, 1, 1)), Watch(0), Accuracy(1e-8, 1e-8)).peak.item())
"""
E = pytest.approx(math.e)


def peak_in_new_process(folder):
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        env=os.environ | {"OZREF_CACHE_DIR": str(folder)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


def reactivities():
    return ozref.scale("carter-1994/AVG", nox_input=3.84, workers=1).reactivity.values


@pytest.mark.skipif(platform.machine() != "x86_64", reason="AVX2 is a feature of x86 processors.")
def test_code_for_avx2_gives_the_same_reactivities(monkeypatch):
    native, emitted, emit = reactivities(), [], llvm.TargetMachine.emit_object

    def keep_assembly(machine, module):
        emitted.append(machine.emit_assembly(module.clone()))
        return emit(machine, module)

    monkeypatch.setenv("OZREF_CPU", "x86-64-v3")
    monkeypatch.setattr(cache, "kept", lambda kind, key, make: make())
    monkeypatch.setattr(llvm.TargetMachine, "emit_object", keep_assembly)
    assert reactivities() == pytest.approx(native, rel=1e-5)
    assert "%ymm" in "".join(emitted) and "%zmm" not in "".join(emitted)


@pytest.mark.long
def test_damaged_cache_costs_only_a_recompile(tmp_path):
    first = peak_in_new_process(tmp_path)
    code = {path: path.read_bytes() for path in tmp_path.glob("*/*-*") if path.stat().st_size}
    assert sorted(path.name.split("-")[0] for path in code) == ["kernels", "loops", "program"]
    for path, data in code.items():
        path.write_bytes(data[:60] + bytes(len(data) // 2) + data[60 + len(data) // 2 :])
    assert peak_in_new_process(tmp_path) == first == E
    assert all(map(entries.read_file, code))


def test_cache_that_cannot_be_written_costs_only_a_recompile(tmp_path):
    (tmp_path / "file").touch()  # unlike a folder's permissions, this stops the superuser too
    assert peak_in_new_process(tmp_path / "file" / "cache") == E


@pytest.mark.parametrize("name", ["avx2", "x86-64-v9"])
def test_a_processor_that_does_not_exist_is_refused(run, monkeypatch, name):
    monkeypatch.setenv("OZREF_CPU", name)
    assert f"OZREF_CPU: '{name}' is not a processor" in run("simulate", "carter-1994/AVG", status=2).stderr
