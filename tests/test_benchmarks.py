"""The solver's benchmarks run, at a size far too small to measure anything. Others are tested with their topics."""

import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent.parent / "benchmarks"
SMALL = {
    "adjoint_cost": ("--turns 1", "production"),
    "against_peers": ("--quick --exact exact.json --release {python}", "of the release's time"),
    "commands": ("simulate --turns 1", "floor"),
    "station_year": ("--days 2 --mechanism carter-1994/mechanism", "against a tenth"),
    "step_errors": ("carter-1994/ATL", "3 cases"),
    "studies": ("--runs 16 --repeats 1 --only api", "API / solver"),
}


@pytest.mark.long
@pytest.mark.parametrize("name", SMALL)
def test_benchmark_runs(name, tmp_path):
    arguments, expected = SMALL[name]
    command = [
        sys.executable,
        FOLDER / f"{name}.py",
        *(word.format(python=sys.executable) for word in arguments.split()),
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert expected in done.stdout
