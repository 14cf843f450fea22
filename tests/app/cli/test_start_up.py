"""What the everyday commands do without, once the cache is warm."""

import json
import os
import subprocess
import sys

import pytest

HEAVY = {
    "charset_normalizer", "chemicals", "dask", "distributed", "hypothesis", "jinja2", "jsonschema", "matplotlib",
    "netCDF4", "numba", "openpyxl", "pint", "pooch", "rich.console", "ruamel.yaml", "scipy",
    "ozref.engine.importing", "ozref.engine.solver.loop_ir",
}  # fmt: skip
SCRIPT = """
import atexit, json, sys
from ozref.cli import main

opened = []
sys.addaudithook(lambda event, given: event == "open" and opened.append(str(given[0])))
atexit.register(lambda: json.dump([[name for name, own in sys.modules.items() if own], opened], sys.stderr))
main()
"""


def started(folder, line):
    """What a command prints, the modules that it imports, and the files that it opens."""
    environment = os.environ | {"OZREF_CACHE_DIR": str(folder / "cache")}
    command = [sys.executable, "-c", SCRIPT, *line.split(), "--json"]
    done = subprocess.run(command, env=environment, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    modules, opened = json.loads(done.stderr)
    return done.stdout, set(modules), opened


@pytest.mark.parametrize(
    ("line", "also"),
    [("simulate carter-1994/ATL", set()), pytest.param("ofp air.csv --unit ppb", {"llvmlite"}, marks=pytest.mark.long)],
)
def test_a_second_run_gives_the_same_without_the_heavy_libraries(tmp_path, line, also):
    # The registry lacks the last, so the tables of `chemicals` are searched for it.
    (tmp_path / "air.csv").write_text("time,Ethylene,m/p-Xylene,Cyclododecanone\n08:00,3.1,0.64,0.1\n14:00,1.4,0.2,1\n")
    first, imported, opened = started(tmp_path, line)
    assert imported & HEAVY >= {"pint", "ruamel.yaml"} and not imported & {"dask", "numba"}
    assert any("chemical identifiers" in name for name in opened) == line.startswith("ofp")
    second, imported, opened = started(tmp_path, line)
    assert second == first
    assert imported & (HEAVY | also) == set()
    assert not any("chemical identifiers" in name for name in opened)


@pytest.mark.long
def test_verify_does_without_pandas_and_xarray(tmp_path):
    tables = "carter-1994/table-A-1 regional-cases/maxima"  # a run, and a grid
    _, imported, _ = started(tmp_path, f"verify {tables}")
    assert "numpy" in imported and not imported & {"pandas", "xarray"}
