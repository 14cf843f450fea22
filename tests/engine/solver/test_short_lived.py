"""Traces of radicals and of very fast compounds, which are far below any tolerance on the levels."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics.compound_reactivity import addition_changes
from ozref.engine.metrics.ozone import PEAK
from ozref.engine.simulation.box import Box, Method, Runs
from ozref.engine.solver import lanes
from ozref.engine.solver.problem import INITIAL, SOURCES, Network, System, Watch

TRACE = 1e-8
R, A, P, Q = range(4)
MECHANISM = "{format: 1, kind: mechanism, extends: carter-1994/mechanism, compounds: compounds}"
COMPOUNDS = """\
format: 1
kind: compounds
mechanism: mechanism
units: {concentration: ppm, time: min}
compounds:
  FAST: {formula: CH4, reactions: [{with: NO2, k300: 1e9, products: NO2 + OH}]}
"""


# The reference has no control of differences, and is 0.4 % off for a life of half a minute in so still a box.
@pytest.mark.parametrize(("solver", "rate"), [("lanes", 1.0), *product(["lanes", "reference"], [1e3, 1e6])])
@pytest.mark.parametrize("hour", [None, 1])
@pytest.mark.parametrize("runs", [2, 9])  # the last of nine is alone in its block
def test_a_trace_of_a_radical_is_shared_out_as_its_partners_stand_then(solver, rate, hour, runs):
    """R + A -> P + A and R -> Q at one rate constant, while A = exp(-t/100). So P gets a share A / (1 + A) of R."""
    network = Network(4, ((R, A), (R,), (A,)), (((R, -1.0), (P, 1.0)), ((R, -1.0), (Q, 1.0)), ((A, -1.0),)))
    inputs, weights = np.zeros((2, SOURCES + 3, 4)), np.zeros((1, runs, 2))
    inputs[0, INITIAL, A], weights[..., 0], weights[0, -1, 1] = 1, 1, TRACE
    inputs[1, INITIAL if hour is None else SOURCES + hour, R] = 1 if hour is None else 1 / 60
    system = System(network, 60.0 * np.arange(4), np.ones(4), np.tile([rate, rate, 0.01], (3, 4, 1)), inputs)
    found = Method(solver).solve(system, weights, Watch(P, np.array([P]), system.times[-1:])).samples.ravel()
    # The share at the time of entry, less its fall during the radical's life.
    level = np.exp(-(np.zeros(1) if hour is None else 60 * hour + np.arange(0.05, 60, 0.1)) / 100)
    expected = np.mean(level / (1 + level) - 0.01 * level / (rate * (1 + level) ** 3))
    assert (found[-1] - found[0]) / TRACE == pytest.approx(expected, abs=1e-3)  # two steps' allowance


def trace_runs(names):
    box = Box.of(load_scenario("carter-1994/AVG"), [{name: 1.0} for name in names])
    return box, Runs.of(box.scenario, added=[1e-5 * np.eye(len(names) + 1, len(names), k=-1)])


def test_radicals_in_a_city_have_the_reactivities_of_a_tight_reference():
    box, runs = trace_runs(["O", "OH", "ROR", "C2O3", "HO2"])
    methods = Method("reference", 1e-7), Method(), Method("reference")
    exact, *found = (peak[1:] - peak[0] for peak in (box.run(runs, box.watch(), each).peak[0] for each in methods))
    for changes in found:
        assert changes == pytest.approx(exact, rel=2e-4)


def test_stable_compounds_take_no_more_steps_for_it():
    box, runs = trace_runs(["PAR", "ETH", "OLE", "TOL", "XYL", "HCHO", "ISOP"])
    accuracy, problem = Method().accuracy_for(box.system), (box.system, box.weights(runs), box.watch())
    assert lanes.solve(*problem, accuracy).steps == lanes.solve(*problem, replace(accuracy, of_differences=0)).steps


def test_a_compound_that_turns_into_a_radical_at_once_has_that_radicals_reactivity(write):
    write("study/compounds.yaml", COMPOUNDS)
    scenario = load_scenario("carter-1994/AVG", write("study/mechanism.yaml", MECHANISM))
    same, added = (scenario, Runs.of(scenario), scenario.mechanism.compounds), np.full((1, 1), 1e-5)
    exact = addition_changes(*same, [{"OH": 1.0}], added, Method(rtol=1e-8), PEAK)
    assert addition_changes(*same, ["FAST"], added, Method(), PEAK) == pytest.approx(exact, rel=2e-4)
