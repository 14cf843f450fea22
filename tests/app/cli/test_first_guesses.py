"""What a newcomer tries first either works, or is refused with its cause."""

import json

import pytest

import ozref

ATL = "carter-1994/ATL"
OTHER = "carter-2002/table-2"
LEVELS = "carter-1994/table-A-1"
ANALYSIS = "format: 1\nkind: analysis\nscenarios: carter-1994/ATL\n"


def tables(*targets):
    return {value.id.rsplit("/", 2)[0] for value in ozref.verify(*targets).values}


def test_a_folder_beside_an_id_is_not_skipped(starter, edit):
    edit(starter / "golden/table-1.csv", "7.25", "9.25")
    assert tables(starter, OTHER) == {"study/table-1", OTHER}
    assert not ozref.verify(OTHER, starter).passed


def test_a_folder_without_tables_is_refused_among_others(starter, tmp_path):
    (tmp_path / "empty").mkdir()
    with pytest.raises(ozref.InputError, match="empty: This holds no golden table"):
        ozref.verify(starter, tmp_path / "empty")


def test_a_studys_folder_stands_for_its_id(tmp_path, monkeypatch, edit):
    monkeypatch.chdir(tmp_path)
    ozref.new("carter-2002", study="carter-2002")
    edit(tmp_path / "carter-2002/golden/table-2.yaml", "count: ", "count: 1")
    assert not ozref.verify(OTHER).passed
    ozref.new("my städy")
    assert tables("my städy/table-1") == {"my-st-dy/table-1"}
    assert ozref.explain("my städy/table-1/atlanta/ratio").value.computed == pytest.approx(11.76 / 1.62)
    assert ozref.simulate("my städy/atlanta").peak_ozone.item() == pytest.approx(158, abs=1)


@pytest.mark.parametrize("name", ["study.yaml", "golden/table-1.csv"])
def test_a_studys_files_select_it(starter, name):
    assert tables(starter / name) == {"study/table-1"}


def test_a_new_study_may_be_named_like_a_bundled_one(tmp_path):
    ozref.new(tmp_path / "carter-1994")
    assert ozref.verify(tmp_path / "carter-1994").counts["reproduced"] == 2


def test_new_names_a_command_that_works(run, tmp_path):
    assert f"ozref verify '{tmp_path}/a b'" in run("new", tmp_path / "a b").stdout
    assert "ozref lint" in run("new", tmp_path / "c", "--from", "saprc07").stdout


def test_no_output_replaces_a_golden_table_or_a_spec(run, starter, write):
    spec = write("day.json", json.dumps({"format": 1, "kind": "scenario", "extends": ATL}))
    for command, path in (("verify", starter / "golden/table-1.csv"), ("lint", spec)):
        before = path.read_bytes()
        assert "another file" in run(command, starter, "-o", path, status=2).stderr
        assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("rog_to_nox(rog, nox)", "2 * ratio - ratio", "only repeats the printed atlanta/ratio"),
        ("  - columns: ozone", "  - {columns: ratio, formula: 2 * rog / nox}\n  - columns: ozone", "would never run"),
    ],
)
def test_a_check_that_cannot_fail_is_refused(run, starter, edit, old, new, cause):
    edit(starter / "cases/table-1.yaml", "inputs:\n", "inputs:\n  ratio: {table: table-1, columns: ratio}\n")
    edit(starter / "cases/table-1.yaml", old, new)
    assert cause in run("verify", starter, status=2).stderr
    assert cause in run("lint", starter, status=2).stdout


def test_a_formula_without_values_fails(starter, edit):
    edit(starter / "cases/table-1.yaml", "rog_to_nox(rog, nox)", 'drop(rog / nox, scenario="atlanta")')
    assert ozref.verify(starter, "study/table-1/atlanta/ratio").values[0].reason == "The formula gives no value for it."


@pytest.mark.parametrize(
    "text",
    [
        "id,computed,Units\n{},3840,umol/m2\n",
        "id\tcomputed\tunit\n{}\t3,84\tmmol m-2\n",
    ],
)
def test_results_as_people_write_them(write, text):
    key = f"{LEVELS}/AVG/MIR"
    (value,) = ozref.verify(key, results=write("mine.csv", text.format(key))).values
    assert value.computed == pytest.approx(3.84)


def test_a_comma_that_may_separate_thousands_is_not_guessed(write):
    with pytest.raises(ozref.InputError, match="'3,840' is not a number"):
        ozref.verify(LEVELS, results=write("mine.csv", f"id\tcomputed\n{LEVELS}/AVG/MIR\t3,840\n"))


def test_options_override_only_their_own_part_of_an_analysis(write):
    spec = write("a.yaml", ANALYSIS + "command: uncertainty\nnox: moir\nruns: 2e0\nspreads: {mixing-height: 5 %}\n")
    result = ozref.uncertainty(spec, nox_input=2, spreads={"rog": "10 %"})
    assert result.spread.sel(input=["mixing-height", "rog"]).values.tolist() == pytest.approx([0.05, 0.1])
    assert (result.nox, result.runs) == ("base", 2)


@pytest.mark.parametrize("line", ["spreads: {rog: -1}", "nox_input: 2 ppb"])
def test_lint_reads_the_amounts_of_an_analysis(write, line):
    assert [problem.line for problem in ozref.lint(write("a.yaml", f"{ANALYSIS}command: uncertainty\n{line}\n"))] == [5]


def test_mir_without_rog_is_the_limit_of_little_rog():
    none, little = (ozref.simulate(ATL, nox="mir", rog_input=rog).nox_input.item() for rog in (0, 0.005))
    assert none == pytest.approx(little, rel=0.005)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["scale", ATL, "--threshold", 80], "'peak' has no threshold"),
        (["scale", ATL, "--measure", "above", "--threshold", 0.12], "Did you mean '0.12 ppm'?"),
        (["scale", ATL, "--nox-input", 0, "--relative"], "makes no ozone"),
        (["sensitivity", ATL, "--measure", "above", "--threshold", 900], "Lower the threshold"),
        (["isopleth", ATL, "--rog-input", 0], "no ROG input"),
        (["uncertainty", ATL, "--spread", "rog"], "form A=B"),
        (["simulate", ATL, "--mechanism", "cb4"], "carter-1994/mechanism"),
        (["verify", LEVELS, "--results", "mine.xlsx"], "Save the sheet as CSV"),
        (["verify", "x" * 300], "too long"),
    ],
)
def test_refusals_name_the_cause(run, arguments, cause):
    assert cause in run(*arguments, status=2).stderr


def test_a_clock_reading_is_translated(write):
    (problem,) = ozref.lint(write("day.yaml", f"format: 1\nkind: scenario\nextends: {ATL}\nstart: 08:30\n"))
    assert problem.fix == "Write '8.5 h'."
