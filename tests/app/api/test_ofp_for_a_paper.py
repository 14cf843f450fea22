"""Coverage, methane, non-detects, breakdowns and figures. The round scale has ethene at 9 and toluene at 4."""

import csv
import json

import numpy as np
import openpyxl
import pytest
from matplotlib.colors import to_hex
from matplotlib.dates import date2num
from matplotlib.figure import Figure
from matplotlib.patches import StepPatch

from ozref import InputError
from ozref.output.potential_figure import draw

SITES = """Site,Weather,time,Ethene,Toluene
South,sun,2023-12-01 08:00,1,1
South,rain,2024-01-15 09:00,3,
North,sun,2024-07-01 08:00,2,2
North,,2024-07-02 09:00,4,4
North,sun,2024-04-01 08:00,,
"""  # The totals are 13, 27, 26, 52 and none.


def test_a_paint_is_near_its_value_on_the_published_list(potential):
    paint = """Ingredient,CAS No.,Weight %
Acetone,67-64-1,30
Propane,74-98-6,15
n-Butane,106-97-8,8
Xylene,1330-20-7,10
Mineral spirits,64742-88-7,6
PM acetate,108-65-6,4
Methyl amyl ketone,110-43-0,2
tert-Butyl acetate,540-88-5,3
Titanium dioxide,13463-67-7,10
Alkyd resin,,12
"""
    result = potential(paint, scale=None, unit=None)
    assert result.total.item() == pytest.approx(1.17, rel=0.02)
    assert (result.unmatched, result.coverage) == (("Mineral spirits",), pytest.approx(72 / 78))


def test_the_solvents_of_the_to15_list_are_near_their_published_values(potential):
    names = ["Toluene", "Methyl methacrylate", "Tetrahydrofuran", "1,4-Dioxane", "trans-1,3-Dichloropropene"]
    names += ["cis-1,3-Dichloropropene", "cis-1,2-Dichloroethene", "Carbon disulfide", "1,2-Dichlorobenzene"]
    result = potential("compound,conc\n" + "".join(f'"{name}",1\n' for name in names), scale=None)
    assert (result.total.item(), result.unmatched) == (pytest.approx(37.4, rel=0.02), ("Carbon disulfide",))
    assert "The scale gives it the value of p-Dichlorobenzene." in list(result.columns["note"])


def test_totals_and_coverage_come_with_and_without_methane(write, run, run_json):
    path = write("voc.csv", "time,Toluene,Benzene,CH4\nA,1,1,998\nB,,,1000\n")
    arguments = ("ofp", path, "--unit=ug/m3", "--scale", write("s.json", '{"Toluene": 4, "Methane": 0.01}'))
    result = run_json(*arguments)
    assert (result["total"], result["total_without_methane"]) == (pytest.approx([13.98, 10]), [pytest.approx(4), None])
    assert (result["coverage"], result["coverage_without_methane"]) == pytest.approx((1999 / 2000, 1 / 2))
    output = run(*arguments).output
    assert "Without methane: 4.000 µg/m³, the mean of 1 of 2 samples" in output
    assert "Without methane it covers 50.0 %" in output


@pytest.mark.parametrize(
    ("rule", "totals", "missing", "said"),
    [
        ("missing", [9, 9, np.nan], [1, 1, 2], "below a detection limit (4)"),
        ("zero", [9, 9, 0], [0, 0, 0], "count as zero: 4."),
        ("half", [9 + 4 * 0.1, 9, 9 * 0.5 + 4 * 0.2], [0, 1, 0], "no stated limit stay missing: 1, of Toluene."),
    ],
)
def test_non_detects_are_counted_as_told(potential, rule, totals, missing, said):
    result = potential("time,Ethene,Toluene\nA,1,<0.2\nB,1,N.D.\nC,<1,<0.4\n", non_detects=rule)
    assert (list(result.total), list(result.missing)) == (pytest.approx(totals, nan_ok=True), missing)
    assert said in " ".join(result.notes)


def test_half_a_limit_is_in_the_unit_of_its_column_and_a_blank_stays_missing(potential):
    result = potential("time,Ethene (ug/m3),Toluene (ng/m3)\nA,1,<200\nB,1,\n", unit=None, non_detects="half")
    assert (list(result.total), list(result.missing)) == (pytest.approx([9.4, 9]), [0, 1])


@pytest.mark.parametrize(
    ("text", "totals"),
    [
        ("time,Toluene,Toluene_FID\nA,<2,0.5\nB,,<4\nC,<2,<4\n", [2, 8, 4]),
        ("time,m/p-Xylene,m-Xylene,p-Xylene\nA,1,<2,<2\nB,<2,<2,<2\n", [8, 10 + 6]),
    ],
)
def test_a_measured_value_comes_before_half_a_limit_and_nothing_counts_twice(potential, text, totals):
    assert list(potential(text, non_detects="half").total) == pytest.approx(totals)


def test_an_option_that_changes_nothing_is_refused_or_says_so(potential):
    with pytest.raises(InputError, match="no detection limit to take half of, for Toluene"):
        potential("time,Ethene,Toluene\nA,1,ND\n", non_detects="half")
    with pytest.raises(InputError, match="is not one of missing, zero, half"):
        potential(SITES, non_detects="mean")
    notes = " ".join(potential(SITES, non_detects="zero", temperature=280, oxygenates=True).notes)
    assert all(text in notes for text in ("zero changes nothing", "pressure change nothing", "No oxygenate"))


def test_sites_have_their_means_spread_and_counts(potential):
    by = potential(SITES, by="site").by
    assert list(by.total.index) == ["South", "North"]
    north = {"samples": 2, "mean": 39, "std": 13 * 2**0.5, "min": 26, "p25": 32.5, "median": 39, "p75": 45.5, "max": 52}
    assert by.total.loc["North"].to_dict() == pytest.approx(north | {"mean_without_methane": 39, "missing": 2})
    assert by.by_group.loc["South"].to_dict() == pytest.approx({"alkenes": 18, "aromatics": 4})  # not 2
    assert by.by_compound.loc["North"].to_dict() == pytest.approx({"Ethene": 27, "Toluene": 12})


@pytest.mark.parametrize(
    ("by", "means"),
    [
        ("month", {"Jan": 27, "Apr": np.nan, "Jul": 39, "Dec": 13}),
        ("season", {"DJF": 20, "MAM": np.nan, "JJA": 39}),
        ("Hour of day", {8: 19.5, 9: 39.5}),
        ("weekday", {"Mon": 26.5, "Tue": 52, "Fri": 13}),
        ("weather", {"sun": 19.5, "rain": 27}),
        (["year", "site"], {(2023, "South"): 13, (2024, "South"): 27, (2024, "North"): 39}),
    ],
)
def test_samples_are_grouped_by_periods_and_labels_in_their_order(potential, by, means):
    result = potential(SITES, by=by)
    assert list(result.by.total.index) == list(means)
    assert list(result.by.total["mean"]) == pytest.approx(list(means.values()), nan_ok=True)
    assert ("1 of 5 samples have no Weather" in " ".join(result.notes)) == (by == "weather")
    assert ("pools the years 2023 to 2024" in " ".join(result.notes)) == (by in ("month", "season"))


def test_sites_of_one_number_in_two_counties_stay_apart(potential):
    text = "County,Site,date,Ethene\nKern,1,2024-07-01,1\nInyo,1,2024-07-01,2\nInyo,1,2024-07-02,4\n"
    assert potential(text, by="site").by.total["mean"].to_dict() == pytest.approx({"1 Kern": 9, "1 Inyo": 27})


@pytest.mark.parametrize(
    ("text", "by", "why"),
    [
        ("date,Ethene\n2024-07-01,1\n2024-07-02,2\n", "hour", "no time of day"),
        ("sample,Ethene\nA,1\nB,2\n", "month", "no dates that can be read"),
        ("date,Ethene\n01/07/2024,1\n02/07/2024,2\n", "month", "--dates"),
        (SITES, "wind", "no label 'wind'.*Weather"),
        (SITES, ["site", "station"], "given twice"),
    ],
)
def test_a_breakdown_that_the_table_cannot_give_is_refused(potential, text, by, why):
    with pytest.raises(InputError, match=f"(?s){why}"):
        potential(text, by=by)


def test_oxygenates_can_be_one_group(potential):
    scale = {"Ethene": 9, "Acetone": 1, "Propanal": 7, "Ethanol": 2}
    text = "time,Ethene,Acetone/propanal,Ethanol\nA,1,1,1\n"
    apart = {"alkenes": 9, "mixed oxygenates": 4, "alcohols": 2}
    assert potential(text, scale=scale).by_group.iloc[0].to_dict() == pytest.approx(apart)
    together = potential(text, scale=scale, oxygenates=True)
    assert together.by_group.iloc[0].to_dict() == pytest.approx({"alkenes": 9, "oxygenates": 6})


def test_the_ranking_has_each_amount_in_the_tables_own_unit(potential):
    result = potential("time,Ethene (ug/m3),Toluene (ppbC)\nA,1,7\nB,3,\n", unit=None)
    toluene = result.ranking.set_index("name").loc["Toluene"]
    assert (toluene["amount"], toluene["amount_unit"], toluene["samples"]) == (pytest.approx(7), "ppbC", 1)
    assert toluene["mass"] == pytest.approx(92.141 / 24.4654, rel=1e-4)
    assert "Mixing ratios are converted" in result.notes[0]  # though the first column is a mass
    assert "smaller share than their mean would give: Toluene" in " ".join(result.notes)


def test_a_value_is_not_missing_where_another_column_measures_its_compounds(potential):
    result = potential("time,m-Xylene,p-Xylene,m/p-Xylene,Ethene\nA,1,1,2,1\nB,1,,3,1\nC,1,,,1\nD,,,2,\n")
    assert list(result.total) == pytest.approx([10 + 6 + 9, 3 * 8 + 9, 10 + 9, 2 * 8])
    assert list(result.missing) == [0, 0, 2, 1]
    assert "3 of 16 values, in 2 of 4 samples, are missing" in " ".join(result.notes)


def test_a_mass_that_the_coverage_lacks_is_noted(potential):
    result = potential("time,Ethene (ug/m3),Benzene (kg/h)\nA,1,5\n", unit=None)
    assert "may be too high: the mass of Benzene" in " ".join(result.notes)


def test_each_form_has_the_breakdown_and_the_amounts(tmp_path, write, run, round_scale):
    arguments = ("ofp", write("voc.csv", SITES), "--unit=ug/m3", "--scale", round_scale, "--by=site", "--by=hour")
    output = run(*arguments, *(f"--output={tmp_path}/out.{end}" for end in ("csv", "xlsx", "json", "html"))).output
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert all(text in form for text in ("amount (ug/m3)", "2.500", "median") for form in (output, page))
    document = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))
    last = document["by"][-1]
    assert (last["labels"], last["mean"], last["std"]) == ({"site": "North", "hour": 9}, pytest.approx(52), None)
    assert (document["time"][0], document["ranking"][0]["amount"]) == ("2023-12-01T08:00:00", pytest.approx(2.5))
    with (tmp_path / "out.csv").open(encoding="utf-8") as file:
        *_, row = csv.DictReader(file)
    assert (row["site"], row["hour"], row["samples"], float(row["Toluene (µg/m³)"])) == ("North", "9", "1", 16)
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["by"]["E5"].value == pytest.approx(52)
    run(*arguments, "--ranking", f"--output={tmp_path}/ranking.csv")
    with (tmp_path / "ranking.csv").open(encoding="utf-8") as file:
        assert [float(row["amount"]) for row in csv.DictReader(file)] == pytest.approx([2.5, 7 / 3])
    assert "Add -o FILE.csv" in run(*arguments, "--ranking", status=2).output


def drawn(result):
    draw(result, canvas := Figure())
    return canvas.axes


def test_the_time_axis_is_in_order_and_has_the_gaps(potential):
    text = "time,Ethene\n2024-07-01 08:00,1\n2024-07-01 09:00,2\n2024-07-20 08:00,3\n2024-07-01 10:00,4\n"
    (layer,) = (patch for patch in drawn(potential(text))[0].patches if isinstance(patch, StepPatch))
    tops, edges, _ = layer.get_data()
    assert list(tops) == pytest.approx([9, 18, 36, np.nan, 27], nan_ok=True)
    assert (edges - date2num(np.datetime64("2024-07-01T08:00"))) * 24 == pytest.approx([0, 1, 2, 3, 456, 457])


def test_the_mean_day_has_the_mean_of_each_hour(potential):
    rows = (f"2024-07-0{day} {hour:02}:00,{day * hour}\n" for day in (1, 3) for hour in (2, 8, 14, 20))
    bars = drawn(potential("time,Ethene\n" + "".join(rows)))[1].patches
    assert [bar.get_center()[0] for bar in bars] == pytest.approx([2, 8, 14, 20])
    assert [bar.get_height() for bar in bars] == pytest.approx([9 * 2 * hour for hour in (2, 8, 14, 20)])


def test_a_group_keeps_its_colour_whatever_its_rank(potential):
    colours = [
        [to_hex(bar.get_facecolor()) for bar in drawn(potential(f"Ethene,Toluene\n{amounts}\n"))[0].patches]
        for amounts in ("9,1", "1,9")
    ]
    assert colours[0] == colours[1][::-1] != colours[1]
