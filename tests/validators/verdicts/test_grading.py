"""The basis and the resolution of a value, and the ways in which an author might try to improve on them."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

import ozref
from ozref.engine.simulation.box import Method

CITY = "city: {spec: carter-1994/ATL}\nrun: ozone(city, base_nox(city)) / quantity('1 ppm')"
TYPED = 'stack("row", ["r1", "r2"], 6, 999)'
METRIC = "format: 1\nkind: metric\ninputs: {x: '1'}\nunit: '1'\n"
FIT = "repairs: [{where: temperature, printed: none, used: 300 K, fitted: true, evidence: It suits the table.}]\n"


def bases(*targets, **options):
    return [value.basis for value in ozref.verify(*targets, **options).values]


@pytest.mark.parametrize(
    "formula",
    ["a * b", "2 * a", "1 - a", "a * b + 0 * p", "a * b + p - p", "a / a", "count(a) + 0 * a", "1 - exp(-20 * a)"],
)
def test_arithmetic_on_other_numbers_is_derived(products, formula):
    assert bases(products(formula)) == ["derived"] * 2


@pytest.mark.parametrize("formula", ["a", "a * 1000", "a + 0 * b", "a * b / b", "a + b / 1e4", "sqrt(a^2)"])
def test_one_input_handed_back_is_restated(products, formula):
    values = ozref.verify(products(formula)).values
    assert [(v.basis, v.rests_on) for v in values] == [("restated", "s/t/r1/a"), ("restated", "s/t/r2/a")]


@pytest.mark.parametrize(
    ("units", "row"),
    [
        ("{a: h, b: h, p: min}", "2.0,1,120"),
        ("{a: K, b: K, p: degC}", "298.15,1,25.0"),
        ("{a: m, b: m, p: km}", "0,1,0"),
    ],
)
def test_one_input_in_another_unit_is_restated(products, units, row):
    (value,) = ozref.verify(products("a", table=f"row,a,b,p\nr1,{row}\n", note=f"column_units: {units}")).values
    assert (value.verdict, value.basis) == ("reproduced", "restated") and value.tolerance < 500.6


@pytest.mark.parametrize(("formula", "basis"), [("a", "restated"), ("a * b", "derived"), ("p * 1.0001", "fitted")])
def test_numbers_as_small_as_rate_constants_are_graded_alike(products, formula, basis):
    assert bases(products(formula, table="row,a,b,p\nr1,2.00e-18,1.00,2.00e-18\n")) == [basis]


def test_product_with_a_printed_one_is_still_derived(products):
    assert bases(products("a * b", table="row,a,b,p\nr1,1.00,3.00,3.00\n")) == ["derived"]


@pytest.mark.parametrize(
    ("formula", "inputs"),
    [
        ("p + a / 1000", ""),
        ("q + a / 1000", "q: p * 1"),
        ("a * b + p / 1e6", ""),
        ("where(p > 500, a * b + 979, a * b)", ""),
        ("maximum(a * b, p - 0.001)", ""),
        ("q + a / 1000", "q: {table: t, columns: p, exact: true}"),
        ("q + a / 1000", "q: {table: golden/t.csv, columns: p}"),
        ("hidden(a)", ""),
        ("p + run / 1000", CITY),
        ("ozone(city, p * quantity('0.002 mmol/m^2'))", CITY),
    ],
)
def test_value_that_moves_with_its_own_print_is_fitted(products, write, formula, inputs):
    write("s/hidden.yaml", METRIC + "where: {own: {table: t, columns: p}}\nformula: own + x / 1000\n")
    if formula.startswith("ozone"):
        formula = formula.replace("p *", "pick(p, row='r2') *") + " * a"
    value = ozref.verify(products(formula, inputs)).values[1]
    assert (value.basis, value.rests_on) == ("fitted", "its own print")


def test_value_may_use_the_other_rows_of_its_column(products, write):
    study = products(
        "before + a", "before: {table: t, columns: p, rows: {r1: r2, r2: r3}}", "row,a,b,p\nr1,,,1\nr2,2,,3\nr3,4,,7\n"
    )
    write("s/case.yaml", (study / "case.yaml").read_text().replace("before + a", "at(before, a, 0) + fill(a, 1)"))
    assert [(v.verdict, v.basis) for v in ozref.verify(study).values[1:]] == [("reproduced", "derived")] * 2


@pytest.mark.parametrize(
    ("formula", "inputs"),
    [
        (TYPED, ""),
        (f"{TYPED} + a / 1000", ""),
        (f"{TYPED} * a^2 / a^2", ""),
        (f"{TYPED} * run / run", CITY),
        (f"{TYPED} + run / 1000", CITY),
        ('stack("row", ["r1", "r2"], 2 * 3, quantity("900") + 99)', ""),
        ("typed(a)", ""),
        ('stack("row", ["r1", "r2"], x, y)', "x: {printed: 6.00}\ny: {printed: 999.00}"),
        ('stack("row", ["r1", "r2"], x, y) * 10 + a / 1000', "x: {printed: 0.6}\ny: {printed: 9990 %}"),
    ],
)
def test_print_typed_into_the_case_is_fitted(products, write, formula, inputs):
    write("s/typed.yaml", METRIC + f"formula: {TYPED} + 0 * x\n")
    values = ozref.verify(products(formula, inputs)).values
    assert [(v.verdict, v.basis) for v in values] == [("reproduced", "fitted")] * 2


@pytest.mark.parametrize(("source", "basis"), [("", "fitted"), ("source: {report: Another}", "restated")])
def test_copy_of_the_table_is_the_table_unless_it_is_printed_elsewhere(products, write, source, basis):
    write("s/copy.csv", "row,p\nr1,6.00\nr2,999\n")
    write("s/copy.yaml", f"format: 1\nkind: table\nunit: '1'\n{source}\n")
    assert bases(products("q + a / 1000", "q: {table: copy, columns: p}")) == [basis] * 2


@pytest.mark.parametrize(("back", "basis"), [("2 * p", "fitted"), ("2 * a * b + 0 * p", "derived")])
def test_two_tables_that_vouch_for_each_other_are_fitted_even_if_one_is_selected(products, write, back, basis):
    study = products("q / 2", "q: {table: u, columns: q}")
    write("s/golden/u.csv", "row,q\nr1,12.00\nr2,1998.00\n")
    write("s/golden/u.yaml", "format: 1\nkind: table\nunit: '1'\n")
    inputs = ", ".join(f"{name}: {{table: t, columns: {name}}}" for name in "abp")
    write("s/u-case.yaml", f"format: 1\nkind: case\ngolden: u\ninputs: {{{inputs}}}\nchecks: [{{formula: {back}}}]\n")
    assert bases(study) == [basis] * 4
    assert bases(study, "s/t/r2") == [basis]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a * run", ["simulated"] * 2),
        ("a * b + 0 * run", ["derived"] * 2),
        ("a * b + run - ozone(city, base_nox(city)) / quantity('1 ppm')", ["derived"] * 2),
        ("a * b + run / 1e6", ["derived"] * 2),
        ("a * run^0", ["restated"] * 2),
        ("where(a > 3, run, a * b)", ["derived", "simulated"]),
    ],
)
def test_simulation_counts_only_where_it_moves_the_value(products, formula, expected):
    assert bases(products(formula, CITY)) == expected


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a * b * (1 + f)", ["fitted"] * 2),
        ("a * b + 0 * f", ["derived"] * 2),
        ("where(a > 3, a * b + f, a * b)", ["derived", "fitted"]),
        ("a * ozone(city, base_nox(city) * (1 + f))", ["fitted"] * 2),
    ],
)
def test_fitted_number_marks_the_values_that_it_moves(products, formula, expected):
    assert bases(products(formula, f"{CITY}\nf: {{fitted: 0, note: It suits.}}")) == expected


def test_fitted_input_inside_one_scenario_marks_its_values_alone(products, write):
    write("s/r1.yaml", "format: 1\nkind: scenario\nextends: carter-1994/ATL\n")
    write("s/tuned.yaml", f"format: 1\nkind: scenario\nextends: carter-1994/ATL\ntemperature: 300 K\n{FIT}")
    write("s/r2.yaml", "format: 1\nkind: scenario\nextends: tuned\n")
    write("s/both.yaml", "format: 1\nkind: scenarios\nmembers: [r1, r2]\n")
    study = products("rename(ozone(both, base_nox(both)), scenario='row')", "both: {spec: both}")
    plain, tuned = ozref.verify(study).values
    assert (plain.basis, tuned.basis) == ("simulated", "fitted")
    assert "300 K for temperature of s/tuned" in tuned.rests_on


def test_fitted_repair_of_a_metric_or_a_case_marks_its_values(products, write):
    write("s/tuned.yaml", f"{METRIC}formula: 3 * x\n{FIT}")
    assert bases(products("tuned(a)")) == bases(products("a * b", case=FIT)) == ["fitted"] * 2


def test_fitted_repair_of_a_cell_marks_the_sums_that_hold_it():
    values = ozref.verify("carter-2002/table-2").values
    fitted = [value.id.removeprefix("carter-2002/table-2/") for value in values if value.basis == "fitted"]
    assert fitted == ["*ALK4/git", "ALK4/saprc99"]


def test_results_of_another_program_are_graded_without_a_run(starter, write, monkeypatch):
    monkeypatch.setattr(Method, "solve", lambda *_: pytest.fail("The engine ran."))
    mine = write("mine.csv", "id,computed\nstudy/table-1/atlanta/ratio,7.26\nstudy/table-1/atlanta/ozone,158\n")
    assert bases(starter, results=mine) == ["derived", "simulated"]


@pytest.mark.parametrize(
    ("digits", "resolution", "weak"),
    [("6.00", 0.005 / 6, False), ("5", 0.1, False), ("4", 0.125, True), ("0", None, True)],
)
def test_resolution_is_the_tolerance_over_the_print(products, digits, resolution, weak):
    study = products(
        "2 * x", "x: {table: t, columns: a, exact: true}", f"row,a,b,p\nr1,{float(digits) / 2},1,{digits}\n"
    )
    (value,) = ozref.verify(study).values
    assert (value.resolution, value.weak) == (pytest.approx(resolution), weak)


def test_value_that_is_not_compared_has_no_grade():
    (value,) = ozref.verify("carter-1994/table-7/ATL/SAPRC90-MIR").values
    assert (value.basis, value.resolution, value.weak) == (None, None, False)


def test_grade_does_not_depend_on_the_selection():
    whole = {value.id: value for value in ozref.verify("carter-2002", "carter-1989/table-2").values}
    for value in ozref.verify("carter-2002/table-2/N_C4", "carter-1989/table-2/Indolene-").values:
        assert value == whole[value.id]


@pytest.mark.long
def test_exactly_the_simulated_values_move_when_the_rate_constants_do(monkeypatch):
    targets = [f"carter-1994/{part}" for part in ("table-4/AVG", "table-8", "table-9", "table-A-1")]
    before, solve = ozref.verify(*targets).values, Method.solve

    def with_other_rates(method, system, *rest, **options):
        factors = 1 + 0.1 * np.sin(np.arange(system.rates.shape[2]))
        return solve(method, replace(system, rates=system.rates * factors), *rest, **options)

    monkeypatch.setattr(Method, "solve", with_other_rates)
    pairs = zip(before, ozref.verify(*targets).values, strict=True)
    moved = {old.id for old, new in pairs if old.basis and not math.isclose(old.computed, new.computed, rel_tol=1e-6)}
    assert moved == {value.id for value in before if value.basis == "simulated"}
    assert len(moved) > 80 and {value.basis for value in before} == {"simulated", "derived", "restated", None}


@pytest.mark.parametrize("row", ["ACRO", "ACET"])
def test_exactly_the_values_that_move_with_their_edited_print_are_fitted(tmp_path, row):
    ozref.new(copy := tmp_path / "copy", study="chen-2017")
    before, table = ozref.verify(copy, f"chen-2017/table-G-2/{row}").values, copy / "golden/table-G-2.csv"
    line = re.search(rf"^{row},.*", table.read_text(), re.MULTILINE)[0]
    edited = re.sub(r"(?<=,)\d", lambda found: "1" + found[0], line)
    table.write_text(table.read_text().replace(line, edited))
    for old, new in zip(before, ozref.verify(copy, f"chen-2017/table-G-2/{row}").values, strict=True):
        assert old.digits != new.digits
        assert (old.basis == "fitted") == (old.computed != new.computed)


def test_amount_that_a_run_has_not_changed_is_restated(write, tmp_path):
    """A halves each minute, and nothing touches N."""
    head = "format: 1\nkind: "
    write("f/golden/t.csv", "time (min),A,B,N\n0,100,0,37.0\n1,50.0,50.0,37.0\n")
    write("f/golden/t.yaml", f"{head}table\nunit: ppb\n")
    units = "units: {concentration: ppm, time: min, activation_energy: K}"
    reactions = "species: {A: {}, B: {}, N: {}}\nreactions: [{equation: A -> B, k300: 0.693147}]"
    write("f/decay.yaml", f"{head}mechanism\n{units}\n{reactions}\n")
    write("f/flask.yaml", f"{head}scenario\nmechanism: decay\nduration: 1 min\ninitial: {{A: 100 ppb, N: 37 ppb}}\n")
    write(
        "f/case.yaml",
        f"{head}case\ngolden: t\ninputs: {{s: {{spec: flask}}}}\nchecks: [{{formula: concentration(s)}}]\n",
    )
    assert bases(tmp_path / "f") == ["restated"] * 3 + ["simulated", "simulated", "restated"]


def test_temperatures_on_two_scales_are_not_bound_together(products):
    study = products("a", "both: {table: t, columns: [a, b]}", note="column_units: {a: K, b: degC, p: K}")
    with pytest.raises(ozref.InputError, match="different scales"):
        ozref.verify(study)


@pytest.mark.parametrize(
    ("formula", "inputs"),
    [("max(9, a)", ""), ("9 * (a < b)", ""), ("where(a > 4, 9, 0)", ""), ("max(k, a)", "k: {printed: 9.00}")],
)
def test_print_that_a_branch_hands_back_is_fitted(products, formula, inputs):
    assert bases(products(formula, inputs, table="row,a,b,p\nr1,5.00,6.00,9.00\n")) == ["fitted"]
