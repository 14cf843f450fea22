"""Scenarios in which several NOx inputs meet a condition, against dense scans of plain runs."""

import json

import numpy as np
import pytest

import ozref
from ozref.api.inputs.box import load_scenario
from ozref.engine.simulation.box import Box, Method, Runs


def written(folder, hours, rog, nox, initial, height):
    day = {"initial": initial, "hourly": [(1 - initial) / hours] * hours}
    splits = {"initial_split": {"NO": 0.75, "NO2": 0.25}, "emitted_split": {"NO": 0.95, "NO2": 0.05}}
    spec = {
        "format": 1, "kind": "scenario", "mechanism": "carter-1994/mechanism", "start": "8 h", "duration": f"{hours} h",
        "latitude": "36 deg", "declination": "17 deg", "temperature": "300 K", "water": "2 %", "mixing_height": height,
        "rog": {"total": f"{rog} mmolC/m^2", **day}, "nox": {"total": f"{nox} mmol/m^2", **day, **splits},
        "initial": {"CO": "0.5 ppm", "O3": "20 ppb"}, "aloft": {"O3": "60 ppb", "CO": "0.2 ppm"},
    }  # fmt: skip
    (path := folder / f"nox-{nox}.json").write_text(json.dumps(spec))
    return str(path)


def two_days(folder, nox=1):
    return written(folder, 48, 15, nox, 1, "500 m")


def rich_day(folder, nox=10):
    height = {"unit": "m", "values": np.interp(np.arange(8, 19), [7, 14], [300, 1500]).tolist()}
    return written(folder, 10, 1000, nox, 0.5, height)


def gains(path, nox):
    """What a ten-thousandth more of ROG, and of NOx, adds to the peak at each NOx input."""
    scenario = load_scenario(path)
    box, more = Box.of(scenario), 1.0001
    runs = Runs.of(scenario, rog=scenario.rog.total * np.array([1, more, 1]), nox=np.outer(nox, [1, 1, more]))
    base, with_rog, with_nox = box.run(runs, box.watch(), Method(rtol=1e-5)).peak.T
    return with_rog - base, with_nox - base


def test_mir_over_two_days_is_the_highest_maximum_whatever_the_scenario_s_own_nox(tmp_path):
    nox = np.exp(np.arange(0, 2.3, 0.005))
    highest = nox[gains(two_days(tmp_path), nox)[0].argmax()]
    for own in (0.3, 1, 2.3, 12):
        scale = ozref.scale(two_days(tmp_path, own), nox="mir")
        assert scale.nox_input.item() == pytest.approx(highest, rel=0.005)
        assert "more than one maximum" in scale.attrs["notes"]


def test_mir_is_where_the_reactivity_is_highest_when_each_day_leaves_another_amount(tmp_path):
    """The second day's layer is deeper, so a change of its peak is divided by less than one of the first day's."""
    height = {"unit": "m", "values": np.interp(np.arange(35), [0, 6, 22, 30], [300, 700, 700, 3500]).tolist()}
    path, nox = written(tmp_path, 34, 15, 2, 1, height), np.exp(np.arange(0.7, 2, 0.02))
    reactivities = [ozref.scale(path, nox_input=level, compounds=["ethene"]).base_mixture.item() for level in nox]
    assert nox[np.argmax(reactivities)] != pytest.approx(nox[gains(path, nox)[0].argmax()], rel=0.2)
    scale = ozref.scale(path, nox="mir")
    assert scale.nox_input.item() == pytest.approx(nox[np.argmax(reactivities)], rel=0.025)
    assert scale.base_mixture.item() >= 0.999 * max(reactivities)


def test_ebir_of_a_rich_day_is_the_lowest_of_three_whatever_the_scenario_s_own_nox(tmp_path):
    nox = np.geomspace(20, 200, 460)
    lowest, *others = nox[:-1][np.diff(np.greater(*gains(rich_day(tmp_path), nox)))]
    assert len(others) == 2
    for own in (1, 10, 30, 100, 200, 300):
        scale = ozref.scale(rich_day(tmp_path, own), nox="ebir")
        assert scale.nox_input.item() == pytest.approx(lowest, rel=0.006)
        said = scale.attrs["notes"].split("also change places near ")[1].split(" mmol")[0]
        assert [float(level) for level in said.split(", ")] == pytest.approx(others, rel=0.025)


@pytest.mark.parametrize(
    ("command", "options"),
    [("simulate", {}), ("sensitivity", {}), ("apportion", {}), ("uncertainty", {"runs": 4})],
)
def test_each_command_tells_of_the_other_levels(tmp_path, command, options):
    assert "more than once" in getattr(ozref, command)(rich_day(tmp_path), nox="ebir", **options).attrs["notes"]


def test_an_isopleth_tells_of_the_other_levels_only_where_there_are_some(tmp_path):
    assert "EBIR line, the level is one of several" in ozref.isopleth(rich_day(tmp_path), points=3).attrs["notes"]
    assert "one of several" not in ozref.isopleth("carter-1994/AVG", points=3).attrs["notes"]


def test_mir_level_in_the_dark_is_a_true_maximum_and_has_a_note():
    dark = ozref.load("carter-1994/ATL").replace(light=0)
    scale = ozref.scale(dark, nox="mir")
    assert "The light is 0" in scale.attrs["notes"]
    level = scale.nox_input.item()
    gains = [
        np.diff([ozref.simulate(dark, nox_input=level * share, rog_input=rog).peak_ozone for rog in (11.76, 12.76)])
        for share in (0.9, 1, 1.1)
    ]
    assert gains[1] > max(gains[0], gains[2]) > 0
    assert "The light is 0" not in ozref.scale(dark.replace(light=0.5), nox="mir").attrs["notes"]
