"""Times whole commands, each as a ratio to the floor or to an earlier release that is installed beside.

The floor is a Python that only imports NumPy, pandas and xarray. A command and its yardstick run in turns, and the
fastest run of each counts. Each program has a cache of its own, and imports the public files for itself. The release
lumps no compounds, so it is given the base mixture that this version makes.
"""

import argparse
import json
import os
import sys
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from processes import measure

from ozref.api.inputs.box import load_scenario
from ozref.engine.compounds.lumping import rog_mixture

FLOOR = (sys.executable, "-c", "import numpy, pandas, xarray")
AIR = "time,Ethylene,Propylene,m/p-Xylene,Isoprene\n08:00,3.1,0.9,0.64,0.1\n14:00,1.4,0.3,0.21,1.8\n"
FILES = {
    "cb6r5": ["cmaq/cb6r5_ae7_aq/mech_cb6r5_ae7_aq.def", "cmaq/cb6r5_ae7_aq/CSQY_DATA_cb6r5_ae7_aq"],
    "cracmm2": ["cmaq/cracmm2/mech_cracmm2.def", "cmaq/cracmm2/CSQY_DATA_cracmm2"],
    "saprc07": ["saprc07"],
    "mcm": ["mcm/mcm_3-3-1_facsimile_complete.fac"],
}
MCM_COMPOUNDS_OF_THE_RELEASE = 102
MIR = ("--nox", "mir", "--json")


@dataclass
class Program:
    python: str
    folder: Path

    def __call__(self, *arguments, empty_cache=False):
        cache = tempfile.mkdtemp(dir=self.folder) if empty_cache else self.folder / "cache"
        return measure(self.python, "-m", "ozref", *arguments, OZREF_CACHE_DIR=cache)

    def study(self, name):
        if not (folder := self.folder / name).exists():
            self("import", *(Path(os.environ["OZREF_PUBLIC_DATA"], file) for file in FILES[name]), "-o", folder)
        return folder

    def mechanism(self, name):
        """The options that name an imported mechanism and its base mixture."""
        species, mixture = rog_mixture(load_scenario("carter-1994/AVG", name)).species, self.folder / f"{name}-rog.yaml"
        mixture.write_text(json.dumps({"format": 1, "kind": "mixture", "unit": "mol/molC", "amounts": dict(species)}))
        return "--mechanism", self.study(name), "--base-mixture", mixture


class Cases:
    """Each gives the command to time and its yardstick, as functions that run them once."""

    def __init__(self, folder, release):
        self.ours, self._release = Program(sys.executable, Path(tempfile.mkdtemp(dir=folder))), release
        self.folder = folder

    @cached_property
    def release(self):
        if not self._release:
            sys.exit("This case needs --release.")
        return Program(self._release, Path(tempfile.mkdtemp(dir=self.folder)))

    def _warm(self, *arguments):
        self.ours(*arguments)
        return lambda: self.ours(*arguments), lambda: measure(*FLOOR)

    def simulate(self):
        return self._warm("simulate", "carter-1994/ATL")

    def ofp(self):
        (table := self.folder / "air.csv").write_text(AIR)
        return self._warm("ofp", table, "--unit", "ppb")

    def verify(self):
        return self._warm("verify")

    def verify_old_tables(self):
        values = json.loads(self.release("verify", "--json").output)["values"]
        return self._warm("verify", *sorted({"/".join(value["id"].split("/")[:2]) for value in values}))

    def simulate_mcm(self):
        return self._warm("simulate", "carter-1994/AVG", "--mechanism", "mcm")

    def _first(self, name):
        def run(program):
            options = program.mechanism(name)
            return lambda: program("simulate", "carter-1994/AVG", *options, empty_cache=True)

        return run(self.ours), run(self.release)

    def first_cb6r5(self):
        return self._first("cb6r5")

    def first_cracmm2(self):
        return self._first("cracmm2")

    def scale_saprc07(self):
        def run(program):
            command = ("scale", program.study("saprc07") / "cities.yaml", "--per", "gram", *MIR)
            program(*command)
            return lambda: program(*command)

        return run(self.ours), run(self.release)

    def scale_mcm(self):
        ours, theirs = ("--mechanism", "mcm", "--compound", "all"), self.release.mechanism("mcm")
        mechanism = load_scenario("carter-1994/AVG", "mcm").mechanism
        vocs = list(dict.fromkeys([*mechanism.vocs, *mechanism.compounds.listed]))[:MCM_COMPOUNDS_OF_THE_RELEASE]
        with (self.release.study("mcm") / "mechanism.yaml").open("a") as file:
            file.write(f"vocs: {json.dumps(vocs)}\n")
        self.ours("scale", "carter-1994/AVG", *ours, *MIR)
        self.release("scale", "carter-1994/AVG", *theirs, *MIR)
        return (
            lambda: self.ours("scale", "carter-1994/cities", *ours, *MIR),
            lambda: self.release("scale", "carter-1994/cities", *theirs, *MIR),
        )


# The yardstick, the ratio aimed at, and how many turns each case gets.
CASES = {
    "simulate": ("floor", 2, 9),
    "ofp": ("floor", 2, 9),
    "verify": ("floor", None, 5),
    "verify_old_tables": ("floor", 6, 5),
    "simulate_mcm": ("floor", 4, 5),
    "first_cb6r5": ("release", 1 / 3, 2),
    "first_cracmm2": ("release", 1 / 3, 2),
    "scale_saprc07": ("release", 1 / 4, 3),
    "scale_mcm": ("release", 1 / 3, 1),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"all by default: {', '.join(CASES)}")
    parser.add_argument("--release", metavar="PYTHON", help="the Python that has commit 018b604 installed")
    parser.add_argument("--turns", type=int, help="how often to run each command")
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"There is no case {', '.join(sorted(unknown))}.")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print(f"{'case':18} {'seconds':>8} {'MB':>6} {'yardstick':>10} {'seconds':>8} {'MB':>6} {'ratio':>6} {'target':>7}")
    with tempfile.TemporaryDirectory() as scratch:
        cases = Cases(Path(scratch), options.release)
        for name in options.cases or CASES:
            yardstick, target, turns = CASES[name]
            pair = getattr(cases, name)()
            ours, theirs = map(min, zip(*([run() for run in pair] for _ in range(options.turns or turns)), strict=True))
            print(
                f"{name:18} {ours.wall:8.2f} {ours.megabytes:6.0f} {yardstick:>10} {theirs.wall:8.2f} "
                f"{theirs.megabytes:6.0f} {ours.wall / theirs.wall:6.2f} {f'{target:.2f}' if target else '':>7}"
            )


if __name__ == "__main__":
    main()
