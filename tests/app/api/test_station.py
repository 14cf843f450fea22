"""`station`, on made-up days and on a real table."""

import csv
import json
import re
import textwrap

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xarray as xr
import yaml

import ozref

HERE = {
    "at": (35, 120),
    "utc_offset": 8,
    "unit": ["ppb", "gases=ppb"],
    "mechanism": ozref.load("carter-1994/mechanism"),
}
OPTIONS = ("--at", "35,120", "--utc-offset", "8", "--unit", "ppb", "--unit", "gases=ppb")


def air(days=1, **columns):
    """A summer day that repeats, with one rush hour."""
    times = pd.date_range("2024-06-20", periods=24 * days, freq="h", name="time")
    afternoon, morning = (np.cos(2 * np.pi * (times.hour.to_numpy() - peak) / 24) for peak in (15, 7))
    usual = {
        "O3": 45 + 25 * afternoon, "NO": 2 + morning, "NO2": 12 + 4 * morning, "CO": 300, "Temperature (K)": 300,
        "Toluene": 2, "Ethene": 3 + morning, "n-Butane": 4 + 2 * morning, "Propene": 1, "Propanal": 0.5,
        "Isoprene": 0.6 + 0.5 * afternoon, "Formaldehyde": 4 + afternoon,
    }  # fmt: skip
    return pd.DataFrame({name: own for name, own in (usual | columns).items() if own is not None}, times)


@pytest.fixture(scope="module")
def plain():
    return ozref.station(air(), **HERE)


def test_oh_reactivity_is_the_printed_rate_constant_times_what_was_measured(plain):
    # carter-1994, Table 1: reactions 63 and 36 at 300 K, in 1/ppm/min.
    reactivity = plain.hourly.oh_reactivity
    assert reactivity.sel(reactant="aromatics").values == pytest.approx(9.08e3 * 2e-3 / 60, rel=1e-3)
    assert reactivity.sel(reactant="CO").values == pytest.approx(3.22e2 * 0.3 / 60, rel=1e-3)


def test_the_mechanisms_own_notes_come_with_the_result(public):
    assert any(
        note.startswith("Credit for cb6r5") for note in ozref.station(air(), **HERE | {"mechanism": "cb6r5"}).notes
    )


def test_the_compounds_add_up_to_their_groups_and_those_to_all_voc(plain):
    rir = plain.rir
    assert rir["alkenes"] == pytest.approx(rir[["Ethene", "Propene"]].sum(), rel=1e-3)
    assert rir["biogenic"] == pytest.approx(rir["Isoprene"], rel=1e-3)
    assert rir["VOC"] == pytest.approx(rir[plain.kinds == "group"].sum(), rel=1e-3)


def test_a_cut_is_what_a_table_with_less_of_it_gives(plain):
    cut, table = ozref.station(air(), **HERE, cut="20%"), air()
    for name, columns in (("n-Butane", ["n-Butane"]), ("Propanal", ["Propanal"]), ("NOx", ["NO", "NO2"])):
        less = ozref.station(table.assign(**{own: 0.8 * table[own] for own in columns}), **HERE, by="group")
        lost = 1 - less.net_production / plain.net_production
        assert cut.rir[name] == pytest.approx(lost / 0.2, abs=2e-3)
    assert "Toluene" not in less.rir


def test_much_nox_is_voc_limited_and_little_is_nox_limited():
    high, low = (ozref.station(air(NO=0.2 * nox, NO2=0.8 * nox), **HERE, by="group") for nox in (60, 0.5))
    assert (high.regime, low.regime) == ("VOC-limited", "NOx-limited")
    assert high.rir["NOx"] < 0 < high.rir["VOC"]
    none = ozref.station(air(NO=0.001, NO2=0.002), **HERE, by="group")
    assert (none.regime, none.rir.isna().all()) == ("no net production", True)


def test_a_trace_that_counts_as_a_product_does_not_switch_that_product_off():
    """Carbon Bond makes ALD2, ETH, OLE and PAR of isoprene, and counts the other compounds as those."""
    others = ["Toluene", "Ethene", "n-Butane", "Propene", "Propanal", "Acetaldehyde", "MVK"]
    trace, without = (ozref.station(air(**dict.fromkeys(others, x)), **HERE, by="group") for x in (1e-6, None))
    assert trace.net_production == pytest.approx(without.net_production, rel=1e-3)
    assert re.search(r"make and use up, in ppb: HCHO [\d.]+ and [\d.]+ \(held at 4 ppb\)", " ".join(trace.notes))


def warnings_of(notes):
    return " ".join(note for note in notes if note.startswith("Warning"))


def winter(nox=1.0):
    table = air()
    table = table.assign(O3=20 + table.O3 / 5, NO=2 * nox * table.NO, NO2=1.7 * nox * table.NO2)
    table = table.assign(Isoprene=table.Isoprene / 50, **{"Temperature (K)": 266})
    return table.set_axis(table.index - pd.Timedelta(days=162))


def test_a_cold_polluted_day_is_voc_limited_because_particles_take_its_n2o5(tmp_path):
    result = ozref.station(winter(), **HERE, by="group")
    assert (result.regime, warnings_of(result.notes)) == ("VOC-limited", "")
    result.save(tmp_path / "site")
    rate, unit = yaml.safe_load((tmp_path / "site/scenario.yaml").read_text())["deposition"]["N2O5"].split()
    speed = np.sqrt(8 * 8.314 * 298 / np.pi / 0.108)  # of N2O5, in m/s
    assert (float(rate), unit) == (pytest.approx(0.02 * speed * 500e-6 / 4, rel=0.01), "1/s")


def test_n2o5_that_returns_at_dawn_gets_a_warning_with_the_regime_of_the_other_paths(tmp_path):
    slow = {"by": "group", "assume": {"N2O5-loss": "1e-9/s"}}
    result, less = (ozref.station(winter(nox), **HERE, **slow) for nox in (1, 0.99))
    by_day, after = (
        own.mean_day.paths.drop_sel(path="NO3 and N2O5").sel(hour=slice(7, 17)).sum().item() for own in (result, less)
    )
    said = re.search(r"the regime is 'VOC-limited', with RIRs of (\S+) for NOx", warnings_of(result.notes))
    assert float(said[1]) == pytest.approx((1 - after / by_day) / 0.01, abs=0.05)
    assert result.rir["NOx"] > float(said[1]) + 0.5
    result.save(tmp_path / "site")
    for study, options in ((ozref.sensitivity, {}), (ozref.isopleth, {"points": 2}), (ozref.uncertainty, {"runs": 2})):
        assert said[0] in str(study(tmp_path / "site/scenario.yaml", **options).attrs["notes"])


def test_two_seasons_get_a_warning_and_the_dates_between_them_are_not_skipped():
    result = ozref.station(pd.concat([winter(), air()]), **HERE, by="group", assume={"n2o5-loss": "1e-9/s"})
    assert result.skipped.empty
    assert "no measurements on 161 of the 163 dates" in " ".join(result.notes)
    assert "under the sun of 2024-03-2" in " ".join(result.notes)  # declinations of -22 and 23 degrees
    for said in ("mixes seasons", "on 1 of 2 days, over 10 % .* 2024-01-10"):
        assert re.search(said, warnings_of(result.notes))


def test_a_mean_day_that_is_unlike_the_mean_of_the_days_gets_a_warning():
    """Production is low with very little NOx and with very much, and high between them."""
    nox = np.repeat([0.1, 20], 24)
    result = ozref.station(air(2, NO=0.2 * nox, NO2=0.8 * nox), **HERE, by="group")
    assert result.net_production > 1.25 * result.daily.daylight_net_production.mean()
    assert "but the mean of the days" in warnings_of(result.notes)


def test_a_compound_that_the_mechanism_lacks_has_no_rir_and_is_counted():
    result = ozref.station(air(Pyridine=1), **HERE)
    carbon = 2 * 7 + 3 * 2 + 4 * 4 + 3 + 0.5 * 3 + 0.6 * 5 + 4
    assert np.isnan(result.rir["Pyridine"])
    assert result.carbon_shares["unmapped"] == pytest.approx(5 / (carbon + 5))


def test_each_day_is_its_own_and_one_with_a_long_gap_is_skipped(plain, run_json, tmp_path):
    table = air(3)
    table.loc["2024-06-21 09:00":"2024-06-21 14:00", "O3"] = np.nan
    table.loc["2024-06-22", "NO2"] *= 3
    table.to_csv(tmp_path / "site.csv")
    reply = run_json("station", tmp_path / "site.csv", *OPTIONS)
    assert reply["time"] == [f"2024-06-{day}T{hour:02}:00:00" for day in (20, 22) for hour in range(24)]
    assert len(reply["net_production_ppb_per_h"]) == 48
    assert reply["skipped"] == {"2024-06-21": "more than 3 hours without O3"}
    assert {"NOx", "CO", "aromatics", "Toluene"} <= reply["rir"].keys()
    # The days are built directly, and the mean day is read from its spec.
    assert reply["net_production_ppb_per_h"][:24] == pytest.approx(plain.hourly.net_production.values, abs=1e-3)
    assert reply["days"][0]["rir"] == pytest.approx(plain.rir.to_dict(), abs=1e-3)
    assert reply["days"][1]["rir"]["NOx"] < reply["rir"]["NOx"] < reply["days"][0]["rir"]["NOx"]
    for assumption in ("HONO", "methane", "clear sky", "diluted", "humidity 50 %", "Of its carbon"):
        assert any(assumption in note for note in reply["notes"])


def test_measured_light_and_height_and_free_ozone_reach_the_days_as_they_do_the_mean_day():
    sun = np.sin(np.pi * (np.arange(48) % 24 - 4.5) / 14).clip(0)
    table = air(2, **{"jNO2 (1/s)": 0.004 * sun, "BLH (m)": 200 + 1000 * sun, "Dew point (degC)": 15})
    result = ozref.station(table, **HERE, hold_ozone=False, by="group")
    assert result.daily.daylight_net_production.values == pytest.approx(result.net_production, rel=3e-3)
    assert result.hourly.ozone.values[:24] == pytest.approx(result.mean_day.ozone.values, rel=3e-3)
    assert result.mean_day.ozone.values != pytest.approx(table["O3"][:24].to_numpy(), rel=0.1)
    assert result.hourly.measured_ozone.values == pytest.approx(table["O3"].to_numpy())
    assert not warnings_of(result.notes)


def test_free_ozone_that_leaves_the_measurements_is_shown_and_warned_of(run, tmp_path):
    air(Isoprene=5).to_csv(tmp_path / "site.csv")
    done = run("station", tmp_path / "site.csv", *OPTIONS, "--by", "group", "--free-ozone", "-o", tmp_path / "a.html")
    assert re.search(r"peaks at \d{3} ppb, against 70 ppb measured", done.stderr)
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert all("and the measured 20 to 70 ppb" in text for text in (done.stdout, page))
    assert ">Computed<" in page


def test_a_longitude_with_the_wrong_sign_runs_with_warnings_and_keeps_the_tables_times():
    result = ozref.station(air(2), **HERE | {"at": (35, -120)}, by="group")
    assert sum(note.startswith("Warning") for note in result.notes) == 2  # the clock, and ozone at night
    assert result.hourly.time.values[0] == np.datetime64("2024-06-20T16:00")  # midnight at that longitude


def test_a_wrong_clock_gets_a_warning(plain, run, tmp_path):
    air(**{"Solar radiation": 800 * np.sin(np.pi * (np.arange(24) - 5) / 13).clip(0)}).to_csv(tmp_path / "site.csv")
    done = run(
        "station", tmp_path / "site.csv", "--at", "35,120", "--utc-offset", "0", "--unit", "ppb", "--by", "group"
    )
    assert re.search("light .* peaks at night.*\n.*ozone peaks at night", done.stderr)
    assert not any("Warning" in note for note in plain.notes)


@pytest.mark.parametrize(
    ("columns", "options", "message"),
    [
        ({"O3": None}, {}, "--assume O3=40ppb"),
        ({"NO": None, "NO2": None}, {}, "has no NO, NO2 or NOx"),
        ({}, {"assume": {"CO": "200 ppb"}}, "has measurements of CO"),
        ({}, {"assume": {"CH4": "2 ppm"}}, "has no CH4 to be set"),
        ({}, {"assume": {"CH4": 1.8}}, "has no unit"),
        ({}, {"assume": {"deposition": "1 cm/s"}}, "would change nothing"),
        ({}, {"cut": 20}, "20% or 0.2"),
        ({}, {"at": (-85, 120)}, "a sun that does not rise(?s:.*)north is positive.$"),
    ],
)
def test_what_is_missing_or_unused_is_refused(columns, options, message):
    with pytest.raises(ozref.InputError, match=message):
        ozref.station(air(**columns), **HERE | options)


def test_the_folder_gives_the_mean_day_again_and_a_local_scale(plain, tmp_path):
    plain.save(tmp_path / "site")
    again = ozref.isopleth(tmp_path / "site/scenario.yaml", points=2)
    assert again.base_net_production.item() == pytest.approx(plain.net_production, rel=1e-3)
    assert plain.isopleth.sel(voc_factor=1, nox_factor=1).item() == pytest.approx(plain.net_production, rel=1e-3)
    local, usual = (
        ozref.scale("carter-1994/AVG", nox="mir", base_mixture=own).reactivity.values
        for own in (tmp_path / "site/mixture.yaml", None)
    )
    assert np.isfinite(local).all()
    assert local != pytest.approx(usual, rel=0.01)


@pytest.mark.parametrize("command", ["sensitivity", "isopleth --points 2", "uncertainty --runs 2"])
def test_held_ozone_is_studied_by_its_production_unless_a_measure_is_named(command, plain, run, run_json, tmp_path):
    plain.save(tmp_path / "site")
    line = [*command.split(), tmp_path / "site/scenario.yaml"]
    usual, named = run_json(*line), run_json(*line, "--measure", "production")
    assert "no measure was named" in usual["notes"][0]
    assert usual["notes"][1:] == named["notes"]
    assert all(usual[key] == named[key] for key in named.keys() - {"notes", "options"})
    assert "holds ozone" in run(*line, "--measure", "peak", status=2).stderr


def test_a_column_may_have_the_name_of_a_species_that_the_mechanism_lists_as_a_compound(write, tmp_path):
    compounds = """
        format: 1
        kind: compounds
        title: Species under their own names
        compounds:
          ISOP: {name: Isoprene, formula: C5H8, cas: 78-79-5, species: {ISOP: 1}}
          OPEN: {name: OPEN, formula: C4H4O2, species: {OPEN: 1}}
          E: {name: Ethene, formula: C2H4, cas: 74-85-1, species: {ETH: 1}}
          M: {name: Methanol, formula: CH4O, cas: 67-56-1, species: {}}
    """
    write("own/compounds.yaml", textwrap.dedent(compounds))
    text = "format: 1\nkind: mechanism\ntitle: Own\nextends: carter-1994/mechanism\ncompounds: compounds.yaml\n"
    here = HERE | {"mechanism": write("own/mechanism.yaml", text), "by": "group"}
    table = air()[["O3", "NO", "NO2", "CO"]].assign(OPEN=0.2)
    aliases = pd.DataFrame({"name": ["Inlet 2"], "alias": ["OPEN"]})
    assert ozref.station(table.rename(columns={"OPEN": "Inlet 2"}), **here, aliases=aliases).net_production > 0
    result = ozref.station(table.assign(Ethene=2, PAN=0.7, CH3OH=5, MGLY2=1), **here)
    result.save(tmp_path / "site")
    held = yaml.safe_load((tmp_path / "site/scenario.yaml").read_text())["held"]
    assert (held["OPEN"], held["PAN"], held["ETH_measured"]) == ("0.2 ppb", "0.7 ppb", "2 ppb")
    for said in ("own species: 'OPEN'.", "Not used: MGLY2.", "so they are not used: CH3OH."):
        assert any(said in note for note in result.notes)
    mixture = yaml.safe_load((tmp_path / "site/mixture.yaml").read_text())
    assert mixture["amounts"] == pytest.approx({"Ethene": 2 / 9, "Methanol": 5 / 9})
    assert "no CAS number: OPEN." in mixture["note"]


def test_maoshantou_runs_unedited_and_every_form_has_the_same_numbers(public, run_json, tmp_path):
    outputs = [part for suffix in ("html", "csv", "xlsx", "nc") for part in ("-o", tmp_path / f"site.{suffix}")]
    units = ("--unit", "gases=ug/m3", "--unit", "CO=mg/m3")
    reply = run_json(
        "station", public / "voc/maoshantou_10.csv", *OPTIONS[:-2], *units, *outputs, "-o", tmp_path / "site"
    )
    net = reply["net_production_ppb_per_h"]
    assert len(reply["days"]) + len(reply["skipped"]) == 11
    assert np.sum([*reply["paths_ppb_per_h"].values()], axis=0) == pytest.approx(net)
    assert [float(row[1]) for row in list(csv.reader((tmp_path / "site.csv").open(encoding="utf-8")))[1:]] == net
    sheet = openpyxl.load_workbook(tmp_path / "site.xlsx")["hours"]
    assert [cell.value for cell in sheet["B"][1:]] == pytest.approx(net)
    stored = xr.load_dataset(tmp_path / "site.nc")
    assert stored.net_production.values.tolist() == net
    assert json.loads(stored.attrs["options"]) == reply["options"]
    page = (tmp_path / "site.html").read_text(encoding="utf-8")
    assert (page.count("<svg"), f"<strong>{reply['regime']}</strong>" in page) == (5, True)
    assert {"scenario.yaml", "mixture.yaml"} <= {file.name for file in (tmp_path / "site").iterdir()}


def test_rirs_get_a_note_on_an_equilibrium_that_can_blur_them(plain):
    reactions = [{"label": e, "equation": e, "k300": 1e6} for e in ("ETH -> X", "X -> ETH")]
    mechanism = {"format": 1, "kind": "mechanism", "extends": "carter-1994/mechanism", "species": {"X": {"C": 2}}}
    result = ozref.station(air(), **HERE | {"mechanism": mechanism | {"reactions": reactions}})
    note = "The RIRs may be inaccurate"
    assert note in " ".join(result.notes) and note not in " ".join(plain.notes)
    assert note in ozref.uncertainty(result.scenario, runs=2).notes


def test_a_mechanism_with_too_fast_an_equilibrium_gets_a_note(plain):
    reactions = [{"label": e, "equation": e, "k300": 1e10} for e in ("X -> Y", "Y -> X")]
    head = {"format": 1, "kind": "mechanism", "extends": "carter-1994/mechanism"}
    mechanism = head | {"species": {"X": {"N": 1}, "Y": {"N": 1}}, "reactions": reactions}
    fast = ozref.station(air(), **HERE | {"mechanism": mechanism})
    assert ["undo each other" in " ".join(each.notes) for each in (plain, fast)] == [False, True]
