"""Times `ozref regional` on a generated continental episode against just reading its files.

The episode is one IOAPI file for each day, with ozone and the sensitivities. Each side runs as a process of its
own, start-up included, with the files in the page cache: that is when reading is at its fastest.
"""

import argparse
import json
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

import netCDF4
import numpy as np
from processes import measure

READ = """
import sys, xarray
for path in sys.argv[1:]:
    with xarray.open_dataset(path, cache=False) as file:
        for variable in file.data_vars.values():
            variable.to_numpy()
"""


def write_day(path, day, shape, species, random):
    """Plumes that drift from day to day, under a sun that crosses three time zones, with noise."""
    y, x = np.mgrid[: shape[0], : shape[1]] / np.array(shape)[:, None, None]
    sun = np.maximum(0, np.sin((np.arange(24)[:, None, None] - 9.5 + 3 * x) * np.pi / 14)).astype("f4")
    plumes = (np.sin(19 * x + day) * np.sin(13 * y - day)).astype("f4")
    noise = random.normal(1, 0.03, sun.shape).astype("f4")
    fields = {"O3": lambda: (0.03 + sun * (0.026 + 0.02 * plumes + 0.06 * np.maximum(plumes, 0) ** 4)) * noise}
    for i, name in enumerate(species):
        fields[f"sens_{name}"] = lambda i=i: 1e-9 * sun * noise * (1 + i + plumes * (1 + i % 4))
    with netCDF4.Dataset(path, "w", format="NETCDF3_64BIT_OFFSET") as file:
        file.set_fill_off()
        sizes = {"TSTEP": None, "DATE-TIME": 2, "LAY": 1, "VAR": len(fields), "ROW": shape[0], "COL": shape[1]}
        for name, size in sizes.items():
            file.createDimension(name, size)
        file.createVariable("TFLAG", "i4", ("TSTEP", "VAR", "DATE-TIME"))
        for name in fields:
            unit = "ppmV" if name == "O3" else "ppmV/mol"
            file.createVariable(name, "f4", ("TSTEP", "LAY", "ROW", "COL")).units = unit.ljust(16)
        julian = int(f"{date(2002, 7, 7) + timedelta(day):%Y%j}")
        file["TFLAG"][:] = [[(julian, 10000 * hour)] * len(fields) for hour in range(24)]
        for name, values in fields.items():
            file[name][:] = values()[:, None]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in {"columns": 459, "rows": 299, "days": 10, "species": 30, "repeats": 3}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--folder", type=Path, help="Keep the files here, and use those that are there.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, random = options.folder or Path(scratch), np.random.default_rng(0)
        folder.mkdir(exist_ok=True)
        species = [f"V{i}" for i in range(options.species)]
        paths = [folder / f"day-{day:02}.nc" for day in range(options.days)]
        for day, path in enumerate(paths):
            if not path.exists():
                write_day(path, day, (options.rows, options.columns), species, random)
        mixture = Path(scratch, "base.json")
        amounts = dict.fromkeys(species, 0.01)
        mixture.write_text(json.dumps({"format": 1, "kind": "mixture", "unit": "mol/molC", "amounts": amounts}))
        flags = ["--base-rog", mixture, "--utc-offset", 0, "--spin-up-days", 0, "--json"]
        commands = {"reading": ["-c", READ, *paths], "regional": ["-m", "ozref", "regional", *paths, *flags]}
        costs = [[measure(sys.executable, *c) for c in commands.values()] for _ in range(options.repeats)]
        runs = [[cost[:3] for cost in pair] for pair in costs]
        size, result = sum(path.stat().st_size for path in paths) / 1e9, json.loads(costs[-1][-1].output)

    cells = options.rows * options.columns
    shares = [
        np.mean([m["eligible_cells"] for m in result["maxima"] if m["average"] == a]) / cells for a in ("1h", "8h")
    ]
    print(f"{size:.2f} GB, {len(result['scales'])} scales; eligible cells: {shares[0]:.0%} (1h), {shares[1]:.0%} (8h)")
    best, memory = np.min(runs, axis=0), np.max(runs, axis=0)[:, 2]
    for name, (wall, cpu, _), peak in zip(commands, best, memory, strict=True):
        print(f"{name:9} {wall:6.1f} s wall {cpu:6.1f} s CPU {peak:5.0f} MB")
    print("regional / reading: {:.2f} wall (at most 2 wanted), {:.2f} CPU".format(*best[1, :2] / best[0, :2]))


if __name__ == "__main__":
    main()
