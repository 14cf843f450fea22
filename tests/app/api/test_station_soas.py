"""The manual's comparison with the SOAS campaign is what benchmarks/soas.py gives, and fits a budget made by hand."""

import re
from importlib.util import module_from_spec, spec_from_file_location

import numpy as np
import pytest


@pytest.fixture(scope="module")
def soas(root):
    spec = spec_from_file_location("soas", root / "benchmarks" / "soas.py")
    spec.loader.exec_module(module := module_from_spec(spec))
    return module


@pytest.fixture(scope="module")
def day(soas, public):
    return soas.observations((public / "soas").parent)


@pytest.fixture(scope="module")
def mcm(request, soas, public, tmp_path_factory):
    if not request.config.getoption("slow"):
        pytest.skip("The MCM's subset needs --slow.")
    return soas.mcm_subset(public, tmp_path_factory.mktemp("soas"))


@pytest.fixture(scope="module")
def check_row(soas, root):
    def check(label, hours):
        row = re.search(rf"(?m)^\| {label} \|(.*)\|$", (root / "docs/how-to/station.md").read_text(encoding="utf-8"))
        for printed, value in zip(row[1].split("|"), hours.loc[soas.MIDDAY].mean(), strict=True):
            assert value == pytest.approx(float(printed), abs=0.6 * 10.0 ** -len(printed.strip().partition(".")[2]))

    return check


def test_the_measured_row_and_the_unit_of_pressure(soas, day, check_row):
    check_row("Measured", soas.compared(day, day["OH"], day["HO2"], day["kOH"]))
    pascals = day["M"] * 1e6 * 1.380649e-23 * day["T"]
    assert (pascals / day["P"]).to_numpy() == pytest.approx(101325 / 760, rel=1e-3)


@pytest.mark.parametrize("light", ["clear sky", "half the light"])
def test_the_rows_of_cb6r5(soas, day, check_row, light):
    check_row(f"CB6r5, {light}", soas.modelled(day, soas.run(day, "cb6r5", soas.LIGHTS[light])))


@pytest.mark.parametrize("light", ["clear sky", "half the light"])
def test_the_rows_of_the_mcm_and_its_budget_by_hand(soas, day, mcm, check_row, light):
    """By the MCM's printed constants, with the file's own zenith angle and air density, and Buck's vapour pressure."""
    result = soas.run(day, mcm, soas.LIGHTS[light])
    check_row(f"MCM, {light}", soas.modelled(day, result))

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
    assert (self_reaction * given["HO2"] ** 2).loc[soas.MIDDAY].mean() == pytest.approx(3.1, abs=0.05)
    sources = run.radical_paths.sel(radical_path=["O1D + H2O", "VOC + hv", "O3 + VOC"], hour=soas.MIDDAY)
    if light == "clear sky":
        assert sources.sum(["radical", "radical_path"]).mean().item() == pytest.approx(3.9, abs=0.05)
    # OH lives for 50 ms, so it is its sources over its reactivity.
    made = run.radical_paths.sel(radical="OH").clip(0).sum("radical_path") / 3600
    steady = made / run.oh_reactivity.sum("reactant")
    assert run.radicals.sel(radical="OH").values == pytest.approx(steady.values, rel=0.04)
