"""The search for a NOx level: on made-up responses whose level is known, and what it costs in a city."""

import math
from dataclasses import dataclass, field
from types import SimpleNamespace

import numpy as np
import pytest

from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics.nox_levels import CONDITIONS, noted_levels, nox_levels
from ozref.engine.simulation.box import Box, Method, Runs


@pytest.fixture(scope="module")
def city():
    return load_scenario("carter-1994/ATL")


def search_in(city, condition, ozone, rough_ozone=None, nox=1, kept=1.0):
    """The log of the level, and its notes, in a box whose peak is ozone(log NOx, ROG).

    At a loose tolerance the peak is `rough_ozone`. The run ends with the share `kept` of its peak.
    """

    def run(runs, _watch, method, _strict):
        formula = rough_ozone if rough_ozone and method.rtol > Method.rtol else ozone
        peak = formula(np.log(runs.nox), runs.rog)
        return SimpleNamespace(peak=peak, samples=kept * peak[..., None, None])

    box = SimpleNamespace(scenario=city, watch=lambda *_: None, run=run)
    levels, notes = noted_levels(box, Runs.of(city, rog=6, nox=nox), condition, Method(), strict=False)
    return math.log(levels[0]), " ".join(notes.get(0, []))


def level_of(*arguments):
    return search_in(*arguments)[0]


def hill(x, at=0.3, width=0.6):
    return np.exp(-(((x - at) / width) ** 2))


SHAPES = {
    "skewed": (lambda x: np.exp(3 * (x - 0.3) - np.exp(3 * (x - 0.3))), None, 1e-6),
    "a lower hill beside it": (lambda x: hill(x) + 0.9 * hill(x, -2.4, 0.4), None, 1e-6),
    "a kink": (lambda x: np.exp(-abs(x - 0.3) - 0.3 * (x - 0.3)), None, 1e-3),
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


@pytest.mark.parametrize("condition", ["mir", "moir"])
@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("at", [0.3, 0.3004, 0.3149, 0.3299])
def test_a_maximum_at_a_jump_is_placed_clear_of_it_on_the_high_side(city, condition, side, at):
    def ozone(x, rog):
        return rog * hill(x, at - 0.1 * side) * np.where(side * (x - at) > 0, 1, 0.5)

    found, notes = search_in(city, condition, ozone, kept=0.5)
    assert 1e-3 <= side * (found - at) <= 2e-3
    assert "at a jump" in notes


@pytest.mark.parametrize("condition", ["mir", "moir"])
@pytest.mark.parametrize("nox", [0.01, 0.3, 1, 2.3, 50])
def test_a_narrow_maximum_is_found_whatever_the_scenario_s_own_nox(city, condition, nox):
    """The spike lies between two points of the fine scan, at both of which it is lower than the hill."""

    def ozone(x, rog):
        return rog * (hill(x, -1, 0.4) + 1.2 * hill(x, 1.515, 0.02))

    found, notes = search_in(city, condition, ozone, nox=nox, kept=0.5)
    assert found == pytest.approx(1.515, abs=1e-5)
    assert f"also at a maximum near {math.exp(-1):.3g} mmol" in notes
    assert "jump" not in notes


@pytest.mark.parametrize("condition", CONDITIONS)
def test_a_fine_scan_that_sees_one_level_has_no_note(city, condition):
    found, notes = search_in(city, condition, lambda x, rog: rog * hill(x, 0, 1), kept=0.5)
    assert found == pytest.approx(-0.5 if condition == "ebir" else 0, abs=2e-5)
    assert not notes


@pytest.mark.parametrize("nox", [0.3, 1, 2.3])
def test_of_several_equal_benefits_the_lowest_is_taken(city, nox):
    """The slope for NOx is 1 - 10 (x + 0.315)(x - 0.105)(x - 0.405), and that for ROG is 1."""
    excess = np.polynomial.Polynomial.fromroots([-0.315, 0.105, 0.405]).integ()

    def ozone(x, rog):
        return rog * np.exp(x - 10 * excess(x))

    found, notes = search_in(city, "ebir", ozone, nox=nox, kept=0.5)
    assert found == pytest.approx(-0.315, abs=2e-5)
    assert f"near {math.exp(0.105):.3g}, {math.exp(0.405):.3g} mmol" in notes


def test_benefits_that_change_places_in_a_jump_are_not_called_equal(city):
    """The slope for NOx drops from 2 to -1 at x = 0.2."""
    found, notes = search_in(city, "ebir", lambda x, rog: rog * np.exp(np.minimum(2 * (x - 0.2), 0.2 - x)))
    assert 1e-3 <= found - 0.2 <= 2e-3
    assert "not equal" in notes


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
