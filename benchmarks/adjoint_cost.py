"""Times the adjoint against a base run, for each ozone measure.

The base run gives the measure of the scenario as it is, with nothing added. The adjoint gives it too, at the same
tolerance, with its derivative by every emission and rate constant. The two run in turns on a scenario that is already
prepared, and the least CPU time of each counts. `passes` is how often the adjoint ran forward before it trusted itself.
"""

import argparse
import time
from functools import partial
from unittest import mock

from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics.gradients import gradient
from ozref.engine.metrics.ozone import MEASURES, Measure
from ozref.engine.simulation.box import Box, Method, Runs
from ozref.engine.solver import driver

TARGET = 5


def seconds(function):
    start = time.process_time()
    function()
    return time.process_time() - start


def passes(function):
    with mock.patch.object(driver, "integrate_groups", wraps=driver.integrate_groups) as forward:
        function()
    return forward.call_count


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario", nargs="?", default="carter-1994/AVG")
    parser.add_argument("--mechanism", action="append", help="another than the scenario's own; may be repeated")
    parser.add_argument("--base-mixture", help="for a mechanism that lacks the scenario's compounds")
    parser.add_argument("--turns", type=int, default=25, help="how often to run each")
    options = parser.parse_args()
    print(
        f"{'mechanism':24} {'measure':11} {'base, ms':>9} {'adjoint, ms':>12} {'passes':>7} {'ratio':>6} {'target':>7}"
    )
    for mechanism in options.mechanism or [None]:
        scenario = load_scenario(options.scenario, mechanism, options.base_mixture)
        question = Box.of(scenario), Runs.of(scenario), Method()
        for measure in map(Measure, MEASURES):
            pair = partial(measure.run, *question), partial(gradient, *question, measure)
            count = passes(pair[1])
            base, adjoint = map(min, zip(*([seconds(run) for run in pair] for _ in range(options.turns)), strict=True))
            print(
                f"{mechanism or scenario.mechanism.id:24} {measure.name:11} {1e3 * base:9.2f} {1e3 * adjoint:12.2f} "
                f"{count:7} {adjoint / base:6.1f} {TARGET:7}"
            )


if __name__ == "__main__":
    main()
