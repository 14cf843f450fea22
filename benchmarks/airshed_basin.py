"""Times `ozref airshed` on the bundled basin, and the cost of a cell on a grid with ten times as many.

The basin runs as a process of its own, start-up and output included, with the compiled code in the cache. The two
grids are compared in this process over the same first hours, so that start-up does not flatter the larger.
"""

import argparse
import json
import resource
import sys
import tempfile
import time
from pathlib import Path

from processes import OZREF, measure

import ozref

BASIN, COLUMNS, ROWS, KM, LAYERS = "idealised/basin", 30, 20, 8, 4


def per_cell(folder, factor, hours):
    """The cells of the basin on a finer grid, and the wall and CPU seconds for a thousand of them."""
    columns, rows = round(COLUMNS * factor**0.5), round(ROWS * factor**0.5)
    grid = {"columns": columns, "rows": rows, "cell": f"{KM * COLUMNS / columns} km"}
    spec = folder / "basin.json"
    spec.write_text(
        json.dumps({"format": 1, "kind": "airshed", "extends": BASIN, "grid": grid, "duration": f"{hours} h"})
    )
    start = time.perf_counter(), time.process_time()
    ozref.airshed(spec, output=folder / "grid.nc").close()
    cells = columns * rows * LAYERS
    return cells, *(
        1000 * (now - then) / cells for now, then in zip((time.perf_counter(), time.process_time()), start, strict=True)
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=int, default=12, help="The length of the runs that compare the two grids.")
    parser.add_argument("--factor", type=float, default=10, help="How many times more cells the larger grid has.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        per_cell(folder, 0.1, 1)
        ozref.airshed(folder / "basin.json", output=folder / "grid.nc", tags=True).close()
        for label, flags in (("basin", []), ("with tags", ["--tags"])):
            cost = measure(*OZREF, "airshed", BASIN, "-o", folder / "basin.nc", *flags)
            print(f"{label:10} {cost.wall:6.1f} s wall {cost.cpu:6.1f} s CPU {cost.megabytes / 1000:5.2f} GB")
        small, large = (per_cell(folder, factor, options.hours) for factor in (1, options.factor))
    for cells, wall, cpu in (small, large):
        print(f"{cells:6,} cells, {options.hours} h: {wall:.2f} s wall and {cpu:.2f} s CPU for each 1,000")
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    print(f"a cell of the larger grid costs {large[1] / small[1]:.2f} times as much in wall time, ", end="")
    print(f"{large[2] / small[2]:.2f} in CPU time; {memory:.2f} GB")


if __name__ == "__main__":
    main()
