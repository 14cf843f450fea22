"""The box, its sun and its NOx searches, against closed forms and brute force."""

import numpy as np
import pytest

import ozref
from ozref.engine.simulation.rates import zenith_angle

MECHANISM = """
format: 1
kind: mechanism
units: {concentration: ppm, time: min}
species: {O3: {}, NO: {N: 1}, NO2: {N: 1}, X: {}}
reactions:
  - {label: light, equation: NO2 -> NO + O3, k300: 0.5}
  - {label: dark, equation: NO + O3 -> NO2, k300: 25}
"""
SCENARIO = """
format: 1
kind: scenario
mechanism: mechanism.yaml
start: 8 h
duration: 2 h
latitude: 40 deg
declination: 20 deg
molar_volume: 25 L/mol
mixing_height: {unit: m, values: [250, 500, 1000]}
temperature: 300 K
water: 1 %
rog: {total: 0 mmolC/m^2, initial: 100 %}
nox: {total: 4 mmol/m^2, initial: 100 %, initial_split: {NO2: 1}, emitted_split: {NO: 1}}
initial: {X: 8 ppb}
aloft: {X: 20 ppb}
emissions:
  X: {unit: mmol/m^2/h, values: [1, 2]}
"""


@pytest.fixture
def toy(write):
    def with_reaction(reaction=""):
        write("mechanism.yaml", MECHANISM + reaction)
        return write("toy.yaml", SCENARIO)

    return with_reaction


def test_inert_species_is_emitted_diluted_and_entrained(toy):
    final = ozref.simulate(toy(), rtol=1e-8).concentration.sel(species="X", time=10)
    assert final == pytest.approx((8 * 250 + 20 * 750 + 3 * 25_000) / 1000)


def test_another_mechanism_reaches_its_photostationary_state(toy):
    final = ozref.simulate(toy()).concentration.sel(species="O3", time=10)
    # 100 ppb of NOx are left, and x² = (0.5 / 25 ppm) (100 ppb - x).
    assert final == pytest.approx(-10 + np.sqrt(100 + 2000), rel=3e-3)


@pytest.mark.parametrize("solver", [[], ["--reference"]])
def test_solver_failure_names_scenario_time_and_species(toy, run, solver):
    path = toy("  - {label: runaway, equation: X + X -> 3 X, k300: 1e3}\n")
    message = run("simulate", path, *solver, status=2).stderr
    assert "/toy at 08:00 (480.12" in message and "species X" in message  # after 1 / (k X) = 0.125 min


@pytest.mark.parametrize("condition", ["mir", "moir", "ebir"])
def test_search_says_when_there_is_no_such_level(toy, condition):
    with pytest.raises(ozref.SolverError, match=f"has no {condition.upper()} NOx level"):
        ozref.simulate(toy(), nox=condition)


def test_sun_is_highest_at_solar_noon_and_sets_at_six_on_an_equinox():
    assert zenith_angle(40, 15, np.array([720.0])) == pytest.approx(25)
    assert zenith_angle(40, 0, np.array([360.0, 1080.0])) == pytest.approx([90, 90])


def ozone(nox, rog=1):
    return ozref.simulate("carter-1994/LOS", nox_input=nox, rog_input=23 * rog, rtol=1e-9).peak_ozone.item()


@pytest.mark.parametrize("condition", ["mir", "moir", "ebir"])
def test_level_meets_its_definition_to_a_tenth_of_a_percent(condition):
    level = ozref.simulate("carter-1994/LOS", nox=condition, rog_input=23).nox_input.item()
    score = {
        "moir": ozone,
        "mir": lambda nox: ozref.scale("carter-1994/LOS", nox_input=nox, rog_input=23, rtol=1e-9).base_mixture.item(),
        "ebir": lambda nox: -abs(ozone(nox * 0.9999) - ozone(nox, 0.9999)),
    }[condition]
    assert score(level * 0.998) < score(level) > score(level * 1.002)
