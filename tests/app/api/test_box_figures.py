"""The manual's figures on the box commands are what they compute."""

import numpy as np
import pytest
from scipy import stats

import ozref
from ozref.engine.metrics import ozone
from ozref.engine.metrics.monte_carlo import Draws

MECHANISM = """format: 1
kind: mechanism
units: {concentration: ppm, time: min}
base_mixture: rog.yaml
vocs: [A]
species: {O3: {}, A: {C: 1}}
reactions: [{equation: A -> O3, k300: 60}]
"""
FLASK = """format: 1
kind: scenario
mechanism: mechanism.yaml
duration: 10 h
mixing_height: 1000 m
rog: {total: 0 mmolC/m^2, initial: 1}
"""


def test_ozone_that_is_made_at_once_loses_a_minute_of_its_integral(write, unsaid):
    write("mechanism.yaml", MECHANISM)
    write("rog.yaml", "format: 1\nkind: mixture\nmechanism: mechanism.yaml\nunit: mol/molC\namounts: {A: 1}\n")
    hours = ozref.scale(write("flask.yaml", FLASK), measure="integrated").reactivity.item()
    assert 60 * (10 - hours) == pytest.approx(1, abs=0.02)
    assert not unsaid("how-to/studies.md", f"{100 * (1 - hours / 10):.1f} % in a run of ten hours")


def test_redraws_are_the_tail_of_a_normal_factor(unsaid):
    tail, mean = stats.norm(1, 0.5).cdf(0), stats.truncnorm(-2, np.inf, 1, 0.5).mean()
    said = f"{100 * tail:.1f} % of the draws, and raise the factor's mean by {100 * (mean - 1):.1f} %"
    assert not unsaid("how-to/studies.md", said)
    draws = Draws((), {"aloft-ozone": 0.5}, 64_000, 0, "base", None, None)
    factors, redrawn = zip(*map(draws.factors, draws.pieces), strict=True)
    # Each tolerance is three standard errors.
    assert sum(redrawn) / draws.count == pytest.approx(tail / (1 - tail), abs=0.002)
    assert np.mean([piece["aloft_ozone"] for piece in factors]) == pytest.approx(mean, abs=0.006)


@pytest.mark.long
def test_shorter_steps_hardly_move_the_contributions_of_the_cities(monkeypatch, unsaid):
    cities = [f"carter-1994/{name}" for name in ozref.scale("carter-1994/cities").scenario.values]

    def at_the_peaks():
        return np.array([own.contribution[own.ozone.values.argmax()] for own in map(ozref.apportion, cities)])

    usual = at_the_peaks()
    monkeypatch.setattr(ozone, "_SAMPLE_STEP", 15 / 60)
    most = abs(at_the_peaks() - usual).max()
    assert not unsaid("how-to/apportionment.md", f"a contribution in the {len(cities)} cities by up to {most:.1f} ppb")
