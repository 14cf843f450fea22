"""Results of the box commands that would be wrong, zero or blank without a word."""

import shutil
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import ozref
from ozref.engine.formulas.arrays import Array
from ozref.engine.metrics.running import apply_metric
from ozref.engine.reading.specs.library import Library

AVG = "carter-1994/AVG"
NO_SPREAD = {"aloft-ozone": 0, "mixing-height": 0, "rog": 0, "nox": 0}
COMMANDS = ["simulate", "scale", "isopleth --points 3", "uncertainty --runs 2 --nox base", "sensitivity", "apportion"]
SMALL = "unlisted-species/mechanism.yaml"


@pytest.fixture(autouse=True)
def cases(tmp_path, monkeypatch):
    shutil.copytree(Path(__file__).parent / "box_cases", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def changed(write):
    return lambda text, base=AVG, name="day": write(
        f"{name}.yaml", f"format: 1\nkind: scenario\nextends: {base}\n{text}"
    )


def test_a_compound_counts_its_species_that_are_not_listed_as_vocs():
    found = ozref.scale("carter-1994/ATL", mechanism=SMALL, nox="mir", per="gram").reactivity
    assert found.sel(compound=["PROPENE", "HALF"]).values == pytest.approx([4.82, 5.10], abs=0.005)


@pytest.mark.parametrize(
    ("stands_for", "cause"), [(", species: {CH4: 1}", "holds CH4 fixed"), ("", "no 'species' or 'reactions'")]
)
def test_a_compound_that_cannot_be_added_has_no_value(edit, stands_for, cause):
    edit(Path(SMALL), "reactions:", "fixed: {CH4: 1.8 ppm}\nreactions:")
    edit(Path("unlisted-species/compounds.yaml"), "  HALF:", f"  METHANE: {{formula: CH4{stands_for}}}\n  HALF:")
    options = {"mechanism": SMALL, "compounds": ["METHANE", "PROPENE"], "nox": "base"}
    scale, drawn = ozref.scale(AVG, **options), ozref.uncertainty(AVG, runs=2, **options)
    for result, values in ((scale, scale.reactivity.values), (drawn, drawn.reactivity.values[0, 0])):
        assert np.isnan(values).tolist() == [True, False] and cause in result.notes
    assert drawn.failed.item() == 0
    with pytest.raises(ozref.InputError, match=cause):
        ozref.uncertainty(AVG, mechanism=SMALL, compounds=["METHANE"])


def test_days_after_the_peak_leave_the_reactivity_of_ethene():
    found = ozref.scale("multi-day/three-days.yaml", per="gram", compounds=["ethene"])
    assert found.reactivity.item() == pytest.approx(2.52, abs=0.005) and "at 20 h" in found.notes


@pytest.mark.parametrize(
    "of",
    [
        partial(ozref.scale, measure="8h"),
        partial(ozref.uncertainty, nox="base", runs=3, compounds=["ethene"]),
        ozref.sensitivity,
    ],
    ids=["scale", "uncertainty", "sensitivity"],
)
def test_days_after_the_peak_change_no_reactivity_though_emissions_go_on(changed, of):
    changed(f"rog: {{hourly: {[0.04] * 10 + [0.005] * 62}}}", "multi-day/three-days.yaml", "long")
    changed("duration: 24 h", "long.yaml", "short")
    long, short = (of(f"{name}.yaml").reactivity.values for name in ("long", "short"))
    assert np.abs(short).max() > 0.01 and long == pytest.approx(short, rel=1e-3, abs=1e-4)


def test_a_peak_on_the_second_day_is_per_the_amount_in_the_box_on_that_day(changed, write):
    """Of 1 mmol/m² at the start in 300 m, 24.6268 / 300 ppm are diluted sixfold on each of two days."""
    write("ethene.yaml", "format: 1\nkind: mixture\nunit: mol/molC\namounts: {ETH: 0.5}")
    text = f"""base_mixture: ethene.yaml
rog: {{total: 4 mmolC/m^2, initial: 1, hourly: {[0] * 72}}}
nox: {{initial: 0, hourly: {[0] * 24 + [0.25] * 4 + [0] * 44}, total: 0.5 mmol/m^2}}
aloft: {{O3: 0 ppb}}"""
    day = changed(text, "multi-day/three-days.yaml")
    low, high = (ozref.simulate(day, rog_input=amount, rtol=1e-9) for amount in (3.99, 4.01))
    assert 24 < low.peak_time < 48
    expected = (high.peak_ozone - low.peak_ozone).item() / (0.02 * 24626.8 / 300 / 36)
    assert ozref.scale(day, per="carbon").reactivity.sel(species="ETH").item() == pytest.approx(expected, rel=2e-3)


def test_the_1994_finite_addition_does_not_depend_on_later_days():
    library = Library()
    metric, nox = library.find("carter-1994/species-reactivity").value, Array.of(2.34, "mmol/m^2")
    three, one = (
        apply_metric(metric, scenarios=library.find(Path(f"multi-day/{name}.yaml")).value, nox_input=nox).values("1")
        for name in ("three-days", "one-day")
    )
    assert three == pytest.approx(one, rel=0.05, abs=0.01)  # the additions are sized by what reacts in the whole run


def test_uncertainty_with_no_spread_is_the_scale():
    drawn = ozref.uncertainty(AVG, runs=2, spreads=NO_SPREAD)
    mean = drawn.reactivity.sel(varied="combined", statistic="mean").values
    assert mean == pytest.approx(ozref.scale(AVG, nox="mir").reactivity.values, rel=1e-4)
    assert "Every spread is zero" in drawn.notes


@pytest.mark.parametrize("command", COMMANDS)
def test_a_plain_run_has_no_notes_and_wet_air_has_one_in_each_form(run, run_json, command):
    assert run_json(*command.split(), AVG)["notes"] == []
    shown = run(*command.split(), "water-as-humidity.yaml", "-o", "wet.json").stdout
    assert shown.count("past saturation") == 1 and "relative humidity" in Path("wet.json").read_text()


def test_no_bundled_city_has_a_note():
    assert ozref.scale("carter-1994/cities", per="gram", nox_input=2, rog_input=12).notes == ""


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("sensitivity all-initial.yaml", "VOC under 'initial' (PAR, ETH, OLE, TOL, XYL, HCHO) is not scaled"),
        ("isopleth all-initial.yaml --points 3 --rog-max 5", "NOx under 'initial' (NO, NO2) is not scaled"),
        ("simulate all-initial.yaml --nox-input 1", "give it under 'nox'"),
        ("scale all-initial.yaml --rog-input 1", "give it under 'rog'"),
        ("apportion all-initial.yaml", "is counted as background"),
        ("uncertainty all-initial.yaml --runs 2 --nox base", "no ROG is emitted after the start"),
        ("simulate all-initial.yaml --base-mixture massless-mixture.yaml", "base mixture has no effect"),
        ("scale peak-at-start.yaml", "highest at the start"),
        (f"scale peak-at-start.yaml {AVG}", "In peak-at-start: Every reactivity is zero"),
        ("sensitivity peak-at-start.yaml", "highest at the start"),
        ("uncertainty peak-at-start.yaml --runs 8 --nox base", "highest at the start"),
        ("isopleth peak-at-start.yaml --points 3 --rog-max 0.1 --nox-max 0.1", "same all over the grid"),
        ("apportion peak-at-start.yaml", "all of the peak is background"),
        (f"scale {AVG} --measure above --threshold 300", "below the threshold of 300 ppb"),
        (f"scale {AVG} carter-1994/LOS --measure above --threshold 300", "The zeros of AVG count in the mean"),
        (f"uncertainty {AVG} --runs 2 --measure above --threshold 900", "below the threshold of 900 ppb"),
        (f"scale {AVG} --compound benzaldehyde", "nothing that stands for it in the mechanism reacts"),
        (f"scale {AVG} --base-mixture massless-mixture.yaml --per gram", "its mass is not known"),
        (f"simulate {AVG} --mechanism {SMALL}", "by no species: ISOP, APIN, UNKN"),
    ],
)
def test_a_result_says_what_it_leaves_out_or_why_it_is_zero(run, command, said):
    shown = run(*command.split()).stdout
    assert said in shown and "nan" not in shown.replace("+", " ").split()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("rog: {initial: 30 %}", "put in 70 % of its total"),
        ("nox: {initial_split: {NO2: 44.5 %}}", "'initial_split' add up to 120 %"),
        ("initial: {CH4: 10 ppm}\naloft: {CH4: 10 ppm}", "by no species: CH4"),
        ("initial: {CH4: 0 ppm}", "by no species: CH4"),
        ("start: 22 h\nduration: 4 h\naloft: {O3: 0 ppb}", "the sun is below the horizon"),
    ],
)
def test_a_scenario_that_is_not_what_it_seems_has_a_note(changed, text, said):
    assert said in ozref.simulate(changed(text)).notes


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--base-mixture massless-mixture.yaml --per gram --relative", "its mass is not known"),
        (f"--mechanism {SMALL} --per carbon", "no carbon is declared"),
    ],
)
def test_a_scale_that_would_be_all_blanks_is_refused(run, options, cause):
    assert cause in run("scale", AVG, *options.split(), status=2).stderr


def test_a_scenario_whose_base_mixture_makes_no_ozone_has_no_relative_value():
    good, options = [AVG, "carter-1994/ATL"], {"relative": True, "compounds": ["ethene"]}
    found = ozref.scale(*good, "low-nox.yaml", **options)
    assert np.isnan(found.by_scenario.values.ravel()).tolist() == [False, False, True] and "low-nox" in found.notes
    assert found["std"].item() == pytest.approx(ozref.scale(*good, **options)["std"].item())


def test_a_compound_is_found_by_another_of_its_names():
    assert ozref.scale(AVG, compounds=["propylene"]).name.item() == "Propene"


def test_sensitivity_to_light_includes_rates_that_only_the_scenario_gives(write, changed, edit):
    edit(Path(SMALL), 'rate: "sunlit(4.5e-5, 0.75, 0.35)"', "photolysis: HCHO")
    edit(Path(SMALL), "reactions:", "photolysis: unlit.yaml\nreactions:")
    unlit = "format: 1\nkind: photolysis\nunit: 1/s\nzenith: {unit: deg, values: [0, 60]}\nrates: {HCHO: [0, 0]}"
    write("unlisted-species/unlit.yaml", unlit)
    found = ozref.sensitivity(changed(f"mechanism: {SMALL}\nphotolysis: {{HCHO: 3e-5 1/s}}")).ozone.to_series()
    assert found["k3"] > 0.01 and found["light"] == pytest.approx(found["k1"] + found["k3"], rel=1e-3)


def test_a_whole_list_names_a_compound_whose_pollutant_the_mechanism_leaves_out(edit):
    edit(Path("unlisted-species/compounds.yaml"), "  HALF:", "  C5: {formula: C5H8, species: {ISOP: 1}}\n  HALF:")
    assert "The reactivity of C5 is zero" in ozref.scale(AVG, mechanism=SMALL, by="compound").notes
