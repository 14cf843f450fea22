"""Shows how the solver's error and its number of steps follow the tolerance, in many cities at MIR, MOIR and EBIR.

The errors are those of peak ozone, and of the worst of up to 15 reactivities as a share of the largest. Both are
against a run at a tolerance of 1e-8.
"""

import argparse

import numpy as np

from ozref.api.inputs.box import load_scenarios
from ozref.engine.metrics.nox_levels import CONDITIONS, at_condition
from ozref.engine.simulation.box import Box, Method, Runs

TOLERANCES = 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5
TRACE = 1e-6  # mmol/m²


def trials(scenario):
    """For each condition and tolerance: the steps tried, and the two errors."""
    vocs = scenario.mechanism.vocs
    box = Box.of(scenario, [{name: 1.0} for name in vocs[:: -(-len(vocs) // 15)]])
    added = [TRACE * np.eye(box.additions + 1, box.additions, k=-1)]
    for condition in CONDITIONS:
        runs = Runs.of(scenario, nox=at_condition(box, Runs.of(scenario), condition, Method()).nox, added=added)
        solutions = [box.run(runs, box.watch(), Method(rtol=rtol)) for rtol in (*TOLERANCES, 1e-8)]
        peaks = np.array([solution.peak[0] for solution in solutions])
        changes = peaks[:, 1:] - peaks[:, :1]
        of_reactivities = abs(changes - changes[-1]).max(axis=1) / abs(changes[-1]).max()
        yield np.transpose(
            [[each.steps[0] for each in solutions], abs(peaks[:, 0] / peaks[-1, 0] - 1), of_reactivities]
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="?", default="carter-1994/cities")
    parser.add_argument("--mechanism", help="another than the scenarios' own")
    options = parser.parse_args()
    scenarios = load_scenarios([options.scenarios], options.mechanism).members.values()
    found = np.array([trial for scenario in scenarios for trial in trials(scenario)])
    print(f"{len(found)} cases")
    print(f"{'rtol':>7} {'steps':>6} {'peak, median':>13} {'worst':>8} {'reactivity, median':>19} worst")
    for rtol, (steps, peak, reactivity) in zip(TOLERANCES, found.transpose(1, 2, 0), strict=False):
        print(
            f"{rtol:7.0e} {steps.mean():6.1f} {np.median(peak):13.1e} {peak.max():8.1e} "
            f"{np.median(reactivity):19.1e} {reactivity.max():.1e}"
        )


if __name__ == "__main__":
    main()
