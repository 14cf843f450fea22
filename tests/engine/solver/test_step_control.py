"""How the error of a city's reactivities and the number of steps follow the tolerance."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics.reactivity import voc_box
from ozref.engine.simulation.box import Method, Runs
from ozref.engine.solver import lanes

TOLERANCES = 1e-2, 1e-3, 1e-4, 1e-5


def cases_of(city, ratios):
    """A system, its weights and watch, and the changes of peak ozone in steps of at most half a minute."""
    box = voc_box(load_scenario(f"carter-1994/{city}"))
    added = [1e-6 * np.eye(box.additions + 1, box.additions, k=-1)]
    for ratio in ratios:  # of ROG to NOx
        problem = box.system, box.weights(Runs.of(box.scenario, nox=box.scenario.rog.total / ratio, added=added))
        exact = replace(Method(rtol=1e-8).accuracy, longest_step=0.5)
        peak = lanes.solve(*problem, box.watch(), exact).peak[0]
        yield *problem, box.watch(), peak[1:] - peak[0]


@pytest.fixture(scope="module")
def cases():
    """At about MIR, MOIR and EBIR."""
    return [case for city in ("ATL", "LOS", "NEW", "PHO") for case in cases_of(city, (4, 7, 11))]


def errors_and_steps(cases, rtol, **changes):
    """For each case, the error as a share of the largest reactivity, and the steps tried."""
    rows = []
    for system, weights, watch, exact in cases:
        out = lanes.solve(system, weights, watch, replace(Method(rtol=rtol).accuracy_for(system), **changes))
        rows.append((abs(out.peak[0, 1:] - out.peak[0, 0] - exact).max() / abs(exact).max(), out.steps[0]))
    return np.transpose(rows)


def test_each_tenth_of_the_tolerance_cuts_the_error_to_under_a_third(cases):
    """Of the median case. At a flat peak, a small error in its time can outweigh that of the steps."""
    errors = [np.median(errors_and_steps(cases, rtol)[0]) for rtol in TOLERANCES]
    assert all(tighter < looser / 3 for looser, tighter in pairwise(errors))


def test_the_default_gives_reactivities_to_2e_4_in_under_six_steps_an_hour(cases):
    errors, steps = errors_and_steps(cases, Method.rtol)
    assert errors.max() < 2e-4 and steps.mean() < 60


def test_for_the_same_work_it_is_better_to_hold_long_steps_tighter_than_all(cases):
    alone = {"of_differences": 0, "at_peak": 1}  # which shorten some long steps too
    errors, steps = errors_and_steps(cases, 1e-3, **alone)
    even_errors, even_steps = errors_and_steps(cases, 5e-4, short_step=np.inf, **alone)
    assert steps.mean() == pytest.approx(even_steps.mean(), rel=0.05)
    assert np.median(errors) < np.median(even_errors)


def test_a_few_more_steps_give_the_reactivities_of_an_early_peak_to_5e_5():
    """These two cities peak before the day ends, and in some of these cases far from either end of a step."""
    cases = [case for city in ("SDO", "LOS") for case in cases_of(city, np.arange(6, 21))]
    errors, steps = errors_and_steps(cases, Method.rtol)
    plain_errors, plain_steps = errors_and_steps(cases, Method.rtol, at_peak=1)
    assert errors.max() < min(5e-5, plain_errors.max() / 2) and steps.mean() < 1.25 * plain_steps.mean()
