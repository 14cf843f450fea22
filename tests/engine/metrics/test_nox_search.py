"""The search for a NOx level: on made-up responses whose level is known, and what it costs in a city."""

import math
from dataclasses import dataclass, field
from types import SimpleNamespace

import numpy as np
import pytest

from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics.nox_levels import CONDITIONS, nox_levels
from ozref.engine.simulation.box import Box, Method, Runs


@pytest.fixture(scope="module")
def city():
    return load_scenario("carter-1994/ATL")


def level_of(city, condition, ozone, rough_ozone=None):
    """The log of the level in a box whose peak is ozone(log NOx, ROG), or `rough_ozone` at a loose tolerance."""

    def run(runs, _watch, method, _strict):
        formula = rough_ozone if rough_ozone and method.rtol > Method.rtol else ozone
        return SimpleNamespace(peak=formula(np.log(runs.nox), runs.rog))

    box = SimpleNamespace(scenario=city, watch=lambda: None, run=run)
    return math.log(nox_levels(box, Runs.of(city, rog=6, nox=1), condition, Method(), strict=False)[0])


def hill(x, at=0.3, width=0.6):
    return np.exp(-(((x - at) / width) ** 2))


SHAPES = {
    "skewed": (lambda x: np.exp(3 * (x - 0.3) - np.exp(3 * (x - 0.3))), None, 1e-6),
    "a lower hill beside it": (lambda x: hill(x) + 0.9 * hill(x, -2.4, 0.4), None, 1e-6),
    "a kink": (lambda x: np.exp(-abs(x - 0.3) - 0.3 * (x - 0.3)), None, 1e-3),
    "a cliff": (lambda x: hill(x, 0.4) * np.where(x < 0.3, 1, 0.5), None, 1e-3),
    "rough runs a little off": (hill, lambda x: hill(x, 0.302), 1e-6),
    "rough runs far off": (hill, lambda x: hill(x, 1.5), 1e-6),
    "rough runs that fail": (hill, lambda x: x * np.nan, 1e-6),
    "a spike in the rough runs, on a lower hill": (
        lambda x: hill(x) + 0.5 * hill(x, -2.2, 0.4),
        lambda x: hill(x) + 0.5 * hill(x, -2.2, 0.4) + 900 * hill(x, -2.2, 0.1),
        1e-6,
    ),
}


@pytest.mark.parametrize("condition", ["mir", "moir"])
@pytest.mark.parametrize("name", SHAPES)
def test_the_highest_maximum_is_found_whatever_its_shape(city, name, condition):
    shape, rough, precision = SHAPES[name]
    found = level_of(city, condition, lambda x, rog: rog * shape(x), rough and (lambda x, rog: rog * rough(x)))
    assert found == pytest.approx(0.3, abs=max(precision, 5e-6))


@pytest.mark.parametrize("condition", ["mir", "moir"])
def test_a_maximum_that_only_rough_runs_show_is_none(city, condition):
    assert math.isnan(level_of(city, condition, lambda x, rog: rog * np.exp(x), lambda x, rog: rog * hill(x)))


@pytest.mark.parametrize("rough_shift", [0, 0.002, 1])
def test_equal_benefit_is_where_the_two_logarithmic_slopes_meet(city, rough_shift):
    """ROG · exp(-x²) has the slopes 1 and -2x."""
    found = level_of(city, "ebir", lambda x, rog: rog * hill(x, 0, 1), lambda x, rog: rog * hill(x, rough_shift, 1))
    assert found == pytest.approx(-0.5, abs=2e-5)


def test_equal_benefit_is_not_where_the_benefits_only_come_near_each_other(city):
    """The two slopes nearly meet at x = -0.6. There the slope for NOx jumps, and they meet at -0.4."""

    def ozone(x, rog):
        past = x + 0.6
        return rog * np.exp(np.where(past < 0, 1.01 * past - past**2, 5 * past - 10 * past**2))

    assert level_of(city, "ebir", ozone, lambda x, rog: x * np.nan) == pytest.approx(-0.4, abs=1e-4)


@dataclass(frozen=True)
class Counting(Method):
    """Keeps the steps of each run, times its blocks of eight lanes."""

    work: list = field(default_factory=list)

    def solve(self, system, weights, *others):
        solution = super().solve(system, weights, *others)
        self.work.append(math.ceil(weights.shape[1] / 8) * solution.steps.sum())
        return solution


@pytest.mark.parametrize("condition", CONDITIONS)
def test_a_city_costs_at_most_four_plain_runs(city, condition):
    box, plain, search = Box.of(city), Counting(), Counting()
    box.run(Runs.of(city), box.watch(), plain)
    nox_levels(box, Runs.of(city), condition, search)
    assert sum(search.work) <= 4 * sum(plain.work)


@pytest.mark.parametrize("condition", CONDITIONS)
def test_a_level_does_not_depend_on_the_other_groups(city, condition):
    box, rogs = Box.of(city), np.array([[0], [0.3], [12], [40], [2000]])
    together = nox_levels(box, Runs.of(city, rog=rogs), condition, Method(), strict=False)
    apart = [nox_levels(box, Runs.of(city, rog=rog), condition, Method(), strict=False)[0] for rog in rogs]
    np.testing.assert_array_equal(together, apart)
    assert np.isfinite(together[2])
