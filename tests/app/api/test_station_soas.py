"""The manual's comparison with the SOAS campaign is what benchmarks/soas.py gives, and fits a budget made by hand.

The runs disagree with the measurements: HO2 is too low, and OH peaks too early. The tests of those figures only guard
against drift. The check that the runs are right is the budget by hand.
"""

import re
from functools import cache
from importlib.util import module_from_spec, spec_from_file_location

import numpy as np
import pytest

PAGE = "how-to/station.md"
each_light = pytest.mark.parametrize("light", ["clear sky", "half the light"])


@pytest.fixture(scope="module")
def soas(root):
    spec = spec_from_file_location("soas", root / "benchmarks" / "soas.py")
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


@pytest.fixture(scope="module")
def day(soas, public):
    return soas.observations((public / "soas").parent)


@pytest.fixture(scope="module")
def measured(soas, day):
    return soas.compared(day, day["OH"], day["HO2"], day["kOH"])


@pytest.fixture(scope="module")
def result_of(soas, day, public, tmp_path_factory):
    mechanisms = {"MCM": soas.mcm_subset(public, tmp_path_factory.mktemp("soas")), "CB6r5": "cb6r5"}
    return cache(lambda name, light: soas.run(day, mechanisms[name], soas.LIGHTS[light]))


@pytest.fixture(scope="module")
def check_row(soas, root):
    def check(label, hours):
        row = re.search(rf"(?m)^\| {label} \|(.*)\|$", (root / "docs" / PAGE).read_text(encoding="utf-8"))
        for printed, value in zip(row[1].split("|"), hours.loc[soas.MIDDAY].mean(), strict=True):
            assert value == pytest.approx(float(printed), abs=0.6 * 10.0 ** -len(printed.strip().partition(".")[2]))

    return check


def test_the_measured_row_and_the_unit_of_pressure(day, measured, check_row):
    check_row("Measured", measured)
    pascals = day["M"] * 1e6 * 1.380649e-23 * day["T"]
    assert (pascals / day["P"]).to_numpy() == pytest.approx(101325 / 760, rel=1e-3)


@each_light
@pytest.mark.parametrize("name", ["MCM", "CB6r5"])
def test_drift_of_the_rows_that_miss_the_measurements(soas, day, measured, result_of, check_row, unsaid, name, light):
    """This only guards against drift. A change that brings a run closer to the measurements should change the page."""
    result = result_of(name, light)
    check_row(f"{name}, {light}", hours := soas.modelled(day, result))
    early, late = hours["OH"].idxmax(), measured["OH"].idxmax()
    assert not unsaid(
        PAGE, f"Every run peaks at {early} h, when there is more NO, but the measurements peak at {late} h"
    )
    midday = result.mean_day.sel(hour=soas.MIDDAY).mean("hour")
    paths, reactivity = midday.radical_paths.sum("radical").to_series(), midday.oh_reactivity.to_series()
    assert paths["RO2 + HO2"] < paths["HO2 + HO2"] < 0
    assert reactivity["biogenic"] > reactivity.sum() / 2


def test_drift_of_the_gaps_in_the_mcms_radicals_and_reactivity(soas, day, measured, result_of, unsaid):
    """This only guards against drift: the gaps are unexplained."""
    paths = result_of("MCM", "clear sky").mean_day.radical_paths.sel(hour=soas.MIDDAY).mean("hour")
    new = paths.sel(radical_path=["O1D + H2O", "VOC + hv", "O3 + VOC"]).sum().item()
    assert not unsaid(PAGE, f"clear sky gives {new:.1f} ppb/h of new radicals")
    runs = (soas.modelled(day, result_of("MCM", light)) for light in soas.LIGHTS)
    least = min((own["kOH"] / measured["kOH"]).drop(range(6, 18)).min() for own in runs)
    assert not unsaid(PAGE, f"at night the MCM's is up to {100 * (1 - least):.0f} % too low")


@each_light
def test_the_budget_of_the_mcm_by_hand(soas, day, result_of, unsaid, light):
    """By the MCM's printed constants, with the file's own zenith angle and air density, and Buck's vapour pressure."""
    result = result_of("MCM", light)

    def path(radical, name):
        return run.radical_paths.sel(radical=radical, radical_path=name).values

    given, run = day.loc[9:17], result.mean_day.sel(hour=slice(9, 17))
    kelvin, air, cosine = given["T"], given["M"], np.cos(np.radians(given["SZA"]))
    celsius = kelvin - 273.15
    water = given["RH"] * 6.1121 * np.exp(17.502 * celsius / (240.97 + celsius)) / (1.380649e-17 * kelvin)
    quenching = air * (0.2095 * 3.2e-11 * np.exp(67 / kelvin) + 0.7808 * 2e-11 * np.exp(130 / kelvin))
    j_o1d = soas.LIGHTS[light] * 6.073e-5 * cosine**1.743 * np.exp(-0.474 / cosine)
    from_ozone = 3600 * 2 * j_o1d * given["O3"] * 2.14e-10 * water / (2.14e-10 * water + quenching)
    # Hour by hour: a clock that is off by a quarter of an hour changes the first and the last by over 10 %.
    assert path("OH", "O1D + H2O") == pytest.approx(from_ozone.to_numpy(), rel=0.04)
    constants = {"C5H8": (2.7e-11, 390), "APINENE": (1.2e-11, 440), "BPINENE": (2.38e-11, 357)}
    constants["LIMONENE"] = (4.28e-11, 401)
    alkenes = sum(a * np.exp(b / kelvin) * given[name] * air / 1e9 for name, (a, b) in constants.items())
    assert run.oh_reactivity.sel(reactant="biogenic").values == pytest.approx(alkenes.to_numpy(), rel=0.04)
    self_reaction = 2.2e-13 * np.exp(600 / kelvin) + 1.9e-33 * air * np.exp(980 / kelvin)
    self_reaction *= 2 * 3600 * air / 1e9 * (1 + 1.4e-21 * np.exp(2200 / kelvin) * water)
    lost = self_reaction * run.radicals.sel(radical="HO2").values ** 2
    assert -path("HO2", "HO2 + HO2") == pytest.approx(lost.to_numpy(), rel=0.04)
    assert not unsaid(PAGE, f"would remove {(self_reaction * given['HO2'] ** 2).loc[soas.MIDDAY].mean():.1f} ppb/h")
    # OH lives for 50 ms, so it is its sources over its reactivity.
    made = run.radical_paths.sel(radical="OH").clip(0).sum("radical_path") / 3600
    steady = made / run.oh_reactivity.sum("reactant")
    assert run.radicals.sel(radical="OH").values == pytest.approx(steady.values, rel=0.04)
