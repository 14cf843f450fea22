"""Traces of radicals and of very fast compounds, which are far below any tolerance on the levels."""

from dataclasses import replace
from itertools import product
from unittest import mock

import numpy as np
import pytest

from ozref.api.inputs.box import load_scenario, load_scenarios
from ozref.engine.metrics.compound_reactivity import addition_changes
from ozref.engine.metrics.derivatives import by_adjoint
from ozref.engine.metrics.gradients import gradient
from ozref.engine.metrics.ozone import PEAK, Measure
from ozref.engine.metrics.reactivity import trace_addition
from ozref.engine.simulation.box import Box, Method, Runs
from ozref.engine.solver import driver, lanes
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
FLUSHED = """\
format: 1
kind: scenario
mechanism: carter-1994/mechanism
start: 8 h
duration: 10 h
latitude: 36 deg
declination: 17 deg
temperature: 300 K
water: 2 %
mixing_height: {unit: m, values: [300, 1500, 1500], times: {unit: h, values: [7, 14, 19]}}
rog: {total: 15 mmolC/m^2, initial: 0.9, hourly: &hourly [0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01]}
nox:
  total: 2.3 mmol/m^2
  initial: 0.9
  hourly: *hourly
  initial_split: {NO: 0.75, NO2: 0.25}
  emitted_split: {NO: 0.95, NO2: 0.05}
initial: {CO: 0.5 ppm, O3: 20 ppb}
aloft: {O3: 60 ppb, CO: 0.2 ppm}
dilution: 3/h
background: {O3: 40 ppb, NO2: 2 ppb}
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


def test_the_adjoint_of_radicals_in_flushed_air_converges_to_what_a_small_trace_gives(write):
    """Ozone hardly changes in this air, so its peak's time is ill defined. docs/reference/speed.md has both bounds."""
    scenario = load_scenario(write("flushed.yaml", FLUSHED))
    radicals, runs = [{name: 1.0} for name in ("OH", "HO2", "C2O3", "TO2")], Runs.of(scenario)
    usual = trace_addition(Box.of(scenario), runs, Method(), PEAK)
    changes = addition_changes(scenario, runs, None, radicals, usual * np.full(4, 0.01), Method(rtol=1e-8), PEAK)
    expected = changes / (0.01 * TRACE)
    for rtol, bound in (1e-4, 4e-3), (1e-6, 1e-4):
        found = by_adjoint(scenario, runs, radicals, Method(rtol=rtol))
        assert found == pytest.approx(expected, abs=bound * abs(expected).max())


def test_the_adjoint_trusts_its_first_pass_in_the_cities():
    """It would not if its steps outgrew the radicals of the start, and a second pass doubles its cost."""
    cities = load_scenarios(["carter-1994/cities"]).members.values()
    with mock.patch.object(driver, "integrate_groups", wraps=driver.integrate_groups) as forward:
        for city in cities:
            gradient(Box.of(city), Runs.of(city), Method(), Measure("production"))
    assert forward.call_count == len(cities)
