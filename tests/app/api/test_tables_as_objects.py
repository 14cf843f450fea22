"""Tables and scales that are not files."""

import inspect
import io

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import ozref

TEXT = "Ethene,Toluene\n1,10\n2,20\n"
AMOUNTS = {"Ethene": [1.0, 2.0], "Toluene": [10.0, 20.0]}
VALUES = {"Ethene": 9.0, "Toluene": 4.0}
FUNCTIONS = [name for name in ozref.__all__ if name.islower()]


@pytest.mark.parametrize(
    "make",
    [
        lambda: pd.DataFrame(AMOUNTS),
        lambda: pd.DataFrame(AMOUNTS, index=["a", "b"]).T,
        lambda: pd.DataFrame(AMOUNTS).assign(site=["a", "b"]).melt("site", var_name="compound"),
        lambda: pd.DataFrame(AMOUNTS).astype("Float32"),
        lambda: AMOUNTS,
        lambda: io.StringIO(TEXT),
        lambda: io.BytesIO(TEXT.encode("utf-16")),
        lambda: xr.Dataset({name: ("sample", values) for name, values in AMOUNTS.items()}),
    ],
)
def test_each_form_of_a_table_gives_the_same_totals(make, round_scale):
    assert ozref.ofp(make(), scale=round_scale, unit="ug/m3").total.tolist() == pytest.approx([49, 98])


@pytest.mark.parametrize("form", [dict, pd.Series])
def test_one_sample_may_be_a_series_or_a_mapping(form, round_scale):
    result = ozref.ofp(form({"Ethene": 1, "Toluene": 10}), scale=round_scale, unit="ug/m3")
    assert result.total.tolist() == pytest.approx([49])


def test_the_samples_keep_a_frames_index_and_its_gaps(round_scale):
    frame = pd.DataFrame({"Ethene": [1, np.nan, np.nan], "Toluene": [10, 20, np.nan]})
    frame.index = pd.date_range("2020-07-01", periods=3, freq="h", tz="Asia/Shanghai")
    total = ozref.ofp(frame, scale=round_scale, unit="ug/m3").total
    pd.testing.assert_series_equal(total, pd.Series([49, 80, np.nan], frame.index, name="total"))


@pytest.mark.parametrize(
    "make",
    [
        lambda: VALUES,
        lambda: pd.Series(VALUES, name="MIR (g/g)"),
        lambda: pd.DataFrame({"name": list(VALUES), "MIR (g/g)": list(VALUES.values())}),
        lambda: io.StringIO("name,MIR (g/g)\nEthene,9\nToluene,4\n"),
        lambda: ozref.load(VALUES),
        lambda: ozref.load(VALUES).reactivity,
    ],
)
def test_each_form_of_a_scale_gives_the_same_totals(make):
    assert ozref.ofp(AMOUNTS, scale=make(), unit="ug/m3").total.tolist() == pytest.approx([49, 98])


def test_a_scale_without_a_unit_has_a_note():
    assert any("taken to be in g/g" in note for note in ozref.ofp(AMOUNTS, scale=VALUES, unit="ug/m3").notes)


@pytest.mark.parametrize("per", ["gram", "mole", "carbon"])
def test_the_result_of_scale_is_a_scale_on_any_basis(per):
    options = {"nox": "mir", "compounds": ["ethene", "toluene"]}
    ethene, toluene = ozref.scale("carter-1994/AVG", per="gram", **options).reactivity.values
    own = ozref.scale("carter-1994/AVG", per=per, **options)
    for form in (own, own.reactivity, own.by_scenario, ozref.load(own)):
        total = ozref.ofp(AMOUNTS, scale=form, unit="ug/m3").total
        assert total.iloc[0] == pytest.approx(ethene + 10 * toluene, rel=1e-4)


def test_a_relative_result_stays_relative():
    own = ozref.scale("carter-1994/AVG", per="gram", relative=True)
    for form in (own, own.reactivity):
        with pytest.raises(ozref.InputError, match="relative scale"):
            ozref.ofp(AMOUNTS, scale=form, unit="ug/m3")


def test_raf_compare_and_evaluate_take_objects():
    assert ozref.raf({"Ethene": 1, "Toluene": 1}, {"Toluene": 5}, scale=VALUES, unit="g").raf == pytest.approx(6.5 / 4)
    three = pd.Series({**VALUES, "Propene": 12.0})
    assert ozref.compare(2 * three, three).slope == pytest.approx(2)
    observed = pd.DataFrame({"O3": [50.0, 100.0]}, pd.Index(["08:00", "09:00"], name="time"))
    assert ozref.evaluate(1.1 * observed, observed).statistics.loc["O3", "mnb"] == pytest.approx(0.1)


def test_a_bad_cell_of_a_frame_is_named_by_its_row(round_scale):
    with pytest.raises(ozref.InputError) as caught:
        ozref.ofp(pd.DataFrame({"Ethene": [1, 2, "oops", 4], "Toluene": 1.0}), scale=round_scale, unit="ppb")
    assert (caught.value.problems[0].file, caught.value.problems[0].line) == ("<table>", 3)


def test_a_bad_column_of_a_frame_has_no_line(round_scale):
    with pytest.raises(ozref.InputError) as caught:
        ozref.ofp(pd.DataFrame({"Ethene": [1, 2]}), scale=round_scale)
    assert (caught.value.problems[0].file, caught.value.problems[0].line) == ("<table>", None)
    assert ":0" not in str(caught.value)


def test_a_tables_text_in_the_place_of_its_name_is_refused():
    with pytest.raises(ozref.InputError, match="StringIO"):
        ozref.ofp(TEXT * 500, unit="ppb")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_wrong_type_is_an_input_error_that_names_the_argument(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parameters = inspect.signature(getattr(ozref, name)).parameters.values()
    for wrong in parameters:
        arguments, keywords = [], {}
        for each in parameters:
            value = object() if each is wrong else "carter-1994/AVG"
            if each.kind != each.KEYWORD_ONLY and (each is wrong or each.default is each.empty):
                if each.kind == each.POSITIONAL_OR_KEYWORD and each.default is not each.empty:
                    keywords[each.name] = value
                else:
                    arguments.append(value)
            elif each is wrong or each.default is each.empty:
                keywords[each.name] = value
        with pytest.raises(ozref.InputError) as caught:
            getattr(ozref, name)(*arguments, **keywords)
        assert wrong.name in [problem.file for problem in caught.value.problems]


def test_a_scenario_selected_from_a_result_gives_its_own_values_and_not_the_mean():
    options = {"nox": "mir", "per": "gram", "compounds": pd.Index(["ethene"])}
    three = ozref.scale("carter-1994/AVG", "carter-1994/ATL", "carter-1994/LOS", **options)
    alone = ozref.scale("carter-1994/LOS", **options).reactivity.item()
    assert ozref.ofp({"ethene": 1}, unit="g", scale=three.sel(scenario="LOS")).total.item() == pytest.approx(alone)
    with pytest.raises(ozref.InputError, match="mean of more scenarios"):
        ozref.load(three.sel(scenario=["ATL", "LOS"]))


def test_several_columns_under_one_name_are_refused_and_stacked_they_are_read(round_scale):
    with pytest.raises(ozref.InputError, match="several columns under 'Ethene'"):
        ozref.ofp(pd.DataFrame(AMOUNTS).groupby([0, 0]).agg(["min", "mean"]), unit="g")
    stacked = pd.DataFrame(AMOUNTS, index=["a", "b"]).stack()
    assert ozref.ofp(stacked, scale=round_scale, unit="g").total.tolist() == pytest.approx([49, 98])


def test_a_mappings_only_key_is_a_name():
    with pytest.raises(ozref.InputError, match="Did you mean 'Toluene'"):
        ozref.ofp({"Tolune": 1}, unit="g")


def test_a_threshold_with_a_unit_is_not_taken_as_a_tiny_number():
    with pytest.raises(ozref.InputError, match="no plain number"):
        ozref.evaluate({"O3": [60, 30]}, {"O3": [50, 40]}, threshold="45 ppb")


def test_the_template_takes_numbers():
    template = ozref.results_template("bergin-1995/table-5")
    template["computed"] = template["computed"].where(template.index > 0, 1e6)
    template.loc[1, "computed"] = 1e6
    assert [value.computed for value in ozref.verify("bergin-1995/table-5", results=template).values[:2]] == [1e6] * 2


def test_days_numbered_from_one_are_labels_to_pair_by():
    model, observed = (
        pd.Series([10.0, 20, 30], pd.Index(days, name="day"), name="O3") for days in ([1, 2, 3], [2, 3, 4])
    )
    assert ozref.evaluate(model, observed).statistics.loc["O3", "mnb"] == pytest.approx((1 + 0.5) / 2)
