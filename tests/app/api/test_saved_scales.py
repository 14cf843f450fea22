"""A scale that ozref computed says what it is of, in whatever form it comes back."""

import csv
import json

import numpy as np
import pytest
import xarray as xr
from matplotlib.figure import Figure

import ozref
from ozref.engine.reading.registry import registry
from ozref.output import adjustment, side_by_side
from ozref.output.box import scale as view
from ozref.output.files import write_csv, write_json, write_xlsx

AIR = {"ethene": 1.0, "toluene": 2.0}
NAMES = ["ethene", "toluene", "n-butane"]
MADE = (
    "Computed with scenario carter-1994/AVG, mechanism carter-1994/mechanism, nox ebir, measure 8h, rog_input 9, "
    "amount_reacted 0.5 ppb (finite additions)."
)


def test_the_conditions_travel_in_every_form(run, tmp_path):
    files = [tmp_path / f"own{suffix}" for suffix in (".csv", ".xlsx", ".json", ".nc")]
    flags = ["--nox=ebir", "--measure=8h", "--rog-input=9", "--amount-reacted=0.5", "--per=gram"]
    run("scale", "carter-1994/AVG", *flags, *(f"--compound={name}" for name in NAMES), *(f"-o{f}" for f in files))
    header, *rows = csv.reader(files[0].read_text(encoding="utf-8").splitlines())
    with (tmp_path / "sorted.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(row[1:] for row in (header, *reversed(rows)))  # and without the ids
    values = {row[1].lower(): float(row[3]) for row in rows}
    for scale in (*files, tmp_path / "sorted.csv", xr.load_dataset(files[-1])):
        result = ozref.ofp(AIR, unit="g", scale=scale)
        assert result.total.item() == pytest.approx(values["ethene"] + 2 * values["toluene"])
        assert result.scale.basis == MADE
        assert f"Of the scale: {MADE}" in result.notes
        assert any("finite differences" in note for note in result.notes)
    assert f"Of scale B: {MADE}" in ozref.compare("carter-1994/mir", files[0]).notes


def test_a_table_with_only_its_options_states_those(write):
    scale = write("old.csv", "id,name,reactivity (g/g),options\nE,Ethene,2,nox=ebir; per=gram\nT,Toluene,1,\n")
    basis = ozref.ofp(AIR, unit="g", scale=scale).scale.basis
    assert basis == "Computed with nox ebir. The file does not name its scenario."


def test_netcdf_that_is_no_scale_is_refused(write, tmp_path):
    xr.Dataset({"ozone": ("time", [1.0])}).to_netcdf(tmp_path / "day.nc")
    with pytest.raises(ozref.InputError, match="has no 'reactivity'"):
        ozref.ofp(AIR, unit="g", scale=tmp_path / "day.nc")
    with pytest.raises(ozref.InputError, match="cannot be read as NetCDF"):
        ozref.ofp(AIR, unit="g", scale=write("text.nc", "name,MIR\nEthene,9\n"))


def test_an_integrated_scale_is_not_taken_for_a_relative_one(write):
    rows = "\nEthene,9\nToluene,4\nPropene,11\n"
    hours, ratios = (
        write("h.csv", f"name,reactivity (h*g/g){rows}"),
        write("r.csv", f"name,MIR (relative per gram){rows}"),
    )
    with pytest.raises(ozref.InputError, match="integrated over time"):
        ozref.ofp(AIR, unit="g", scale=hours)
    assert any("no common reference" in note for note in ozref.compare(hours, ratios).notes)


def test_raf_gives_a_scales_notes_once(write, capsys):
    scale = write("own.csv", "id,name,reactivity (g/g),notes\nE,Ethene,9,Credit for it\nT,Toluene,4,\n")
    adjustment.show(result := ozref.raf(AIR, AIR, scale=scale))
    assert capsys.readouterr().out.count("Credit for it") == " ".join(result.notes).count("Credit for it") == 1


def test_a_wrong_number_is_noted_only_where_it_matters(write):
    scale = write("own.csv", "name,cas,MIR (g/g)\nEthene,74-85-1,9\nToluene,108-88-3,4\nPropane,74-84-0,0.5\n")
    for air, noted in ((AIR, False), (AIR | {"propane": 1}, True), (AIR | {"ethane": 1}, True)):
        assert any("CAS number of Ethane" in note for note in ozref.ofp(air, unit="g", scale=scale).notes) == noted


def test_in_a_computed_scale_the_number_says_what_a_line_is(write):
    # The name is also a drug's, which has another formula.
    rows = "id,name,cas,reactivity (g/g),options\nX,Cyclohexamine,108-91-8,3,nox=mir\nE,Ethene,74-85-1,9,\n"
    result = ozref.ofp({"cyclohexylamine": 2.0, "ethene": 1.0}, unit="g", scale=write("own.csv", rows))
    assert result.total.item() == 15 and not any("CAS number" in note for note in result.notes)


def test_lines_that_a_look_up_would_merge_stay_apart_in_every_form(tmp_path):
    # The `chemicals` package takes the first two numbers for one compound.
    numbers, names = ["504-60-9", "2004-70-8", "74-85-1"], ["Piperylene", "Trans-1,3-pentadiene", "Ethene"]
    texts = {"name": names, "cas": numbers, "formula": ["C5H8", "C5H8", "C2H4"]}
    result = xr.Dataset(
        {"reactivity": ("compound", [10.0, 15.0, 9.0], {"units": "g/g"}), "base_mixture": ((), 1.0, {"units": "g/g"})},
        {"compound": numbers, "scenario": ["A"]} | {key: ("compound", text) for key, text in texts.items()},
        {"scenario": "A", "mechanism": "m", "options": "{}", "ozref_version": ozref.__version__},
    )
    result = result.assign(std=0 * result.reactivity, nox_input=("scenario", [1.0]))
    result["by_scenario"] = result.reactivity.expand_dims(scenario=["A"])
    files = [tmp_path / f"own{suffix}" for suffix in (".csv", ".xlsx", ".json", ".nc")]
    write_csv(files[0], view.rows(result))
    write_xlsx(files[1], {"scale": view.rows(result)})
    write_json(files[2], view.document(result) | {"options": {}})
    result.to_netcdf(files[3])
    for scale in (*files, result):
        assert ozref.ofp(dict(zip(names, (1, 2, 3), strict=True)), unit="g", scale=scale).total.item() == 10 + 30 + 27
        assert ozref.compare(files[0], scale).pairs.values.tolist() == [
            [name, value, value] for name, value in zip(names, (10, 15, 9), strict=True)
        ]


def test_doubtful_lumps_are_named(write):
    rows = "id,name,reactivity (g/g),represented\nE,Ethene,9,\nT,Toluene,4,lump: 1 XYL; doubtful: it is too fast\n"
    notes = ozref.ofp(AIR, unit="g", scale=write("own.csv", rows)).notes
    assert "The scale's value for toluene is doubtful: it is too fast." in notes


@pytest.mark.parametrize(("name", "formula"), [("linalool", "C10H18O"), ("menthol", "C10H20O")])
def test_a_compounds_own_name_is_not_ambiguous_for_its_stereoisomers(name, formula):
    from ozref.engine.compounds.identify import identify

    found = identify([name, "naphthol"], registry())
    assert found[name].certain and found[name].compound.formula == formula
    assert not found["naphthol"].certain


def long_scale():
    """The PAMS compounds, of which the first is a lump and the second a stand-in, after 300 that are far higher."""
    names = [*(f"obscure {n}" for n in range(300)), *(own.name for own in registry().pams)]
    marks = ["lump: 1 X"] * 301 + ["stand-in: Y"] + [""] * 62
    values = [100.0] * 300 + [1.0] * 64
    return xr.Dataset(
        {"reactivity": ("compound", values, {"units": "g/g"}), "base_mixture": ((), 1.0, {"units": "g/g"})},
        {"compound": names, "scenario": ["A"], "name": ("compound", names), "represented": ("compound", marks)}
        | {"cas": ("compound", [""] * 300 + [own.cas for own in registry().pams])},
        {"scenario": "A", "mechanism": "m", "notes": "", "options": "{}"},
    )


def test_a_long_scale_shows_the_pams_compounds_and_saves_all(capsys):
    view.show(result := long_scale())
    out = capsys.readouterr().out
    assert "obscure" not in out and "Toluene" in out and "64 PAMS compounds" in out and "among 364" in out
    assert len(list(view.rows(result))) == 365
    view.show(result.assign_attrs(options=json.dumps({"compounds": ["each", "of", "them"]})))
    assert "obscure 299" in capsys.readouterr().out


def test_the_figure_marks_lumps_and_stand_ins():
    view.draw(long_scale(), canvas := Figure())
    bars = {bars.get_label(): len(bars) for bars in canvas.axes[0].containers}
    assert bars == {"the compound's own value": 62, "the value of a lump": 1, "the value of a stand-in": 1}


def test_extreme_ratios_are_arrows_on_a_short_axis():
    first = {"ethene": 1, "toluene": 1, "propene": 1, "ethane": 1, "benzene": -1}
    other = {"ethene": 1e-4, "toluene": 500, "propene": 0, "ethane": 2, "benzene": -2}
    side_by_side.draw(ozref.compare(first, other, first), canvas := Figure())
    axes = canvas.axes[1]
    assert [label.get_text() for label in axes.get_xticklabels()] == ["1/8", "1/4", "1/2", "1", "2", "4", "8"]
    drawn = [(line.get_marker(), x) for line in axes.lines for x in line.get_xdata() if np.isfinite(x)]
    assert sorted(marker for marker, _ in drawn if marker in "<>") == ["<", ">"]
    assert all(axes.get_xlim()[0] < x < axes.get_xlim()[1] for _, x in drawn)


@pytest.mark.parametrize(
    ("scenario", "mixture"), [("saprc07b/AVGARB", "carter-1994/base-rog"), ("carter-1994/AVG", "saprc07b/RFA-TLEV")]
)
def test_a_named_scenario_or_mixture_keeps_its_credit_under_another_mechanism(request, public, scenario, mixture):
    if not request.config.getoption("--slow"):
        pytest.skip("It imports two mechanisms. Use --slow.")
    result = ozref.scale(scenario, mechanism="cb6r5", base_mixture=mixture, compounds=["linalool"])
    assert [result.attrs["notes"].count(f"Credit for {name}:") for name in ("saprc07b", "cb6r5")] == [1, 1]
    assert result["cas"].item() == "78-70-6"
