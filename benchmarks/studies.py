"""What the public API adds to the solver, how threads and memory scale, and how fast the commands answer."""

import argparse
import signal
import subprocess
import sys
import tempfile
import time
from functools import partial
from unittest import mock

from processes import OZREF, measure

import ozref
from ozref.engine.solver import driver

AVG = "carter-1994/AVG"


def seconds(study, workers):
    """The whole call's, and those inside the compiled stepping loop, summed over the threads."""
    inside, integrate = [], driver.integrate_groups

    def timed(*arguments):
        start = time.perf_counter()
        integrate(*arguments)
        inside.append(time.perf_counter() - start)

    with mock.patch.object(driver, "integrate_groups", timed):
        start = time.perf_counter()
        study(workers=workers)
        return time.perf_counter() - start, sum(inside)


def api_and_threads(options):
    runs, repeats = options.runs, options.repeats
    studies = {
        "isopleth": partial(ozref.isopleth, AVG, points=round(runs**0.5)),
        "Monte Carlo, base case": partial(ozref.uncertainty, AVG, runs=runs, nox="base"),
        "Monte Carlo, MIR": partial(ozref.uncertainty, AVG, runs=runs // 5),
    }
    for name, study in studies.items():
        study()
        one, two = map(min, zip(*[(seconds(study, 1), seconds(study, 2)) for _ in range(repeats)], strict=True))
        print(f"{name:23} {one[0]:6.2f} s   API / solver {one[0] / one[1]:.2f}   two threads {one[0] / two[0]:.2f} x")


def memory(options):
    runs = options.runs
    for name, command in {
        "isopleth": lambda n: ["isopleth", AVG, "--points", round(n**0.5)],
        "Monte Carlo, base case": lambda n: ["uncertainty", AVG, "--nox", "base", "--runs", n],
    }.items():
        few, many = (measure(*OZREF, *command(n)).megabytes for n in (runs, 100 * runs))
        print(f"{name:23} {few:.0f} MB for {runs:,} runs, and {many / few:.2f} x that for 100 times as many")


def commands(options):
    repeats = options.repeats
    python = min(measure(sys.executable, "-c", "import numpy, pandas, xarray").wall for _ in range(repeats))
    print(f"{'importing the libraries':32} {python:5.2f} s")
    with tempfile.TemporaryDirectory() as cache:
        for name, arguments, times in (
            ("verify, the first time", ["verify"], 1),
            ("verify", ["verify"], repeats),
            ("verify carter-1994", ["verify", "carter-1994"], repeats),
            ("--help", ["--help"], repeats),
        ):
            wall, _, peak, _ = min(measure(*OZREF, *arguments, OZREF_CACHE_DIR=cache) for _ in range(times))
            print(f"ozref {name:26} {wall:5.2f} s {wall / python:5.1f} x that {peak:4.0f} MB")
    print(
        f"The solver's part of verify carter-1994: {seconds(partial(ozref.verify, 'carter-1994'), 1)[1]:.2f} s of CPU"
    )


def interrupt(_options):
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job inherits "ignore"
    with subprocess.Popen([*OZREF, "uncertainty", AVG, "--runs", "1000000"], preexec_fn=heed) as process:
        time.sleep(5)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
    print(f"Ctrl-C stops a study in {time.perf_counter() - start:.2f} s")


PARTS = {"api": api_and_threads, "memory": memory, "commands": commands, "interrupt": interrupt}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=10_000)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    for name in options.only:
        PARTS[name](options)


if __name__ == "__main__":
    main()
