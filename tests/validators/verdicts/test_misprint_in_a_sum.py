"""A table that prints 23.8 for 8.2 x 4.00 = 32.8, above the right total, 108.0 + 32.8 = 140.8."""

import pytest

import ozref

TABLE = "compound,e (mg/km),{},o (mg/km)\nethene,12.0,9.00,{}\ntoluene,8.2,4.00,23.8\nunknown,1.5,,\nTotal,,,{}\n"
NOTE = "format: 1\nkind: table\ngiven_columns: [e (mg/km), {}]\ntotal_rows: [Total]\n"
REPAIR = "repairs: [{row: toluene, column: o (mg/km), printed: 23.8, used: %s, evidence: See the erratum.}]"
INPUTS = (
    "{e: {table: t, ROWS columns: e (mg/km)}, m: {table: t, ROWS columns: MIR}, o: {table: t, ROWS columns: o (mg/km)},"
    " old: {table: t, ROWS columns: o (mg/km)}}"
)
CASE = """format: 1
kind: case
golden: t
inputs: %s
checks:
  - {rows: Total, formula: 'sum(fill(o, 0))'}
  - {formula: e * m}
"""
ERRATA = """format: 1
kind: errata
errata:
  - table: t
    cause: A slip.
    values: {toluene/o (mg/km): {printed: 23.8, %s}}
    evidence: {says: It follows., inputs: %s, as_printed: [old], left: o, right: '%s'}
"""
SLIP, TOTAL = "mine/t/toluene/o (mg/km)", "mine/t/Total/o (mg/km)"
# The print is the product less 9.
DESCRIBED = {"claim": "computed: 32.8", "right": 'e * m - quantity("9 mg/km")'}


@pytest.fixture
def study(write, tmp_path):
    def build(
        used=None,
        claim="corrected: 32.8",
        right="e * m",
        rows="rows: toluene,",
        total=140.8,
        ethene=108.0,
        heading="MIR (g O3/g VOC)",
    ):
        inputs = INPUTS.replace("MIR", heading)
        write("study.yaml", "format: 1\nkind: study\nid: mine")
        write("t.csv", TABLE.format(heading, ethene, total))
        write("t.yaml", NOTE.format(heading) + (REPAIR % used if used else ""))
        write("case.yaml", CASE % inputs.replace("ROWS", ""))
        write("errata.yaml", ERRATA % (claim, inputs.replace("ROWS", rows), right))
        return tmp_path

    return build


def judged(folder):
    return {value.id: value for value in ozref.verify(folder).values}


@pytest.mark.parametrize("erratum", [{}, DESCRIBED, {"right": "old + 0.2744 * e * m"}])
def test_erratum_and_repair_together_account_for_the_misprint_and_the_total(study, erratum):
    folder = study(used=32.8, **erratum)
    values = judged(folder)
    assert (values[SLIP].verdict, values[SLIP].printed) == ("erratum", 23.8)
    assert (values[TOTAL].verdict, values[TOTAL].computed) == ("reproduced", pytest.approx(140.8))
    assert not ozref.lint(folder)


@pytest.mark.parametrize("erratum", [{}, DESCRIBED])
def test_total_without_the_repair_fails_and_points_to_it(study, erratum):
    total = judged(study(**erratum))[TOTAL]
    assert (total.verdict, total.computed) == ("failed", pytest.approx(131.8))
    assert all(words in total.reason for words in (SLIP, "'repairs'", "'printed: 23.8'", "'used: 32.8'"))


def test_check_in_another_table_points_to_the_repair_too(study, write):
    folder = study()
    write("u.csv", "row,x (mg/km)\ndouble,65.6\n")
    write("u.yaml", "format: 1\nkind: table")
    inputs = "{o: {table: t, rows: toluene, columns: o (mg/km)}}"
    write("u-case.yaml", f"format: 1\nkind: case\ngolden: u\ninputs: {inputs}\nchecks: [{{formula: 2 * o}}]")
    assert "'used: 32.8'" in judged(folder)["mine/u/double/x (mg/km)"].reason


@pytest.mark.parametrize("change", [{"total": 150.8}, {"right": "2 * e * m"}])
def test_no_repair_is_suggested_that_would_not_help_or_is_not_proven(study, change):
    assert judged(study(**change))[TOTAL].reason == "It is outside its tolerance."


def test_total_of_the_misprint_needs_no_repair(study):
    assert judged(study(total=131.8))[TOTAL].verdict == "reproduced"


@pytest.mark.parametrize(
    ("right", "flaw"),
    [
        ("o", "holds without the correction too"),
        ("old", "holds without the correction too"),
        ('quantity("32.8 mg/km")', "does not tie"),
        ('old + quantity("9 mg/km")', "does not tie"),
    ],
)
def test_repair_is_no_evidence_for_its_erratum(study, right, flaw):
    slip = judged(study(used=32.8, right=right))[SLIP]
    assert slip.verdict == "failed"
    assert flaw in slip.reason


def test_repair_that_contradicts_its_erratum_cannot_pass_a_wrong_total(study):
    assert not ozref.verify(study(used=42.8, total=150.8)).passed


def test_repair_with_another_number_than_its_erratum_is_named(study):
    slip = judged(study(used=32.9))[SLIP]
    assert slip.verdict == "failed"
    assert "to 32.9, and the erratum has 32.8" in slip.reason


def test_evidence_names_the_blank_cells_that_break_it(study):
    folder = study(rows="", right="e * fill(m, 0)")
    for text in (judged(folder)[SLIP].reason, str(ozref.lint(folder)[0])):
        assert all(words in text for words in ("blank cell mine/t/unknown/o (mg/km)", "t.csv:4", "'rows'"))
        assert "MIR" not in text


def test_evidence_names_the_other_row_that_breaks_it(study):
    reason = judged(study(rows="rows: [ethene, toluene],", ethene=180.0))[SLIP].reason
    assert reason.endswith("does not hold with the correction, at ethene.")


@pytest.mark.parametrize("heading", ["MIR (g O3/g VOC)", "MIR (g of ozone per g VOC)"])
def test_unit_in_a_heading_may_say_what_it_measures(study, heading):
    assert judged(study(heading=heading))[SLIP].computed == pytest.approx(32.8)


@pytest.mark.parametrize("heading", ["MIR (O3/VOC)", "MIR (O3/g)", "MIR (g O3/VOC)", "MIR (g O3)", "MIR (ozone)"])
def test_heading_that_names_substances_and_no_whole_unit_gives_none(study, heading):
    with pytest.raises(ozref.InputError, match="has no unit"):
        ozref.verify(study(heading=heading))


def test_note_holds_over_a_unit_in_words_as_it_did_when_released(study, write):
    folder = study(heading="MIR (mg O3/g VOC)")
    write("t.yaml", NOTE.format("MIR (mg O3/g VOC)") + "column_units: {MIR (mg O3/g VOC): g/g}")
    assert judged(folder)[SLIP].computed == pytest.approx(32.8)


def test_path_may_name_a_table_or_a_row_of_a_studys_folder(study):
    folder = study(used=32.8)
    assert len(ozref.verify(folder / "t").values) == 3
    assert [value.id for value in ozref.verify(folder / "t" / "Total").values] == [TOTAL]
    with pytest.raises(ozref.InputError, match="Nothing is selected"):
        ozref.verify(folder / "other")
