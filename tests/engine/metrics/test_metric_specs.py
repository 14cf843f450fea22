import numpy as np
import pytest

from ozref.engine.formulas.arrays import Array
from ozref.engine.metrics.running import apply_metric, check_units
from ozref.engine.model.errors import InputError
from ozref.engine.reading.specs.library import Library

TABLE = "name,family,mass,share\na,x,1.5,10\nb,y,2,\nc,x,4,30\nall,,7.5,40\n"
NOTE = 'text_columns: [family]\ntotal_rows: [all]\ngiven_columns: [mass]\ncolumn_units: {mass: kg, share: "%"}'


@pytest.fixture
def spec(write):
    write("study.yaml", "format: 1\nkind: study")
    write("data.csv", TABLE)
    write("data.yaml", f"format: 1\nkind: table\n{NOTE}")

    def build(body, name="metric", kind="metric"):
        return Library().find(write(f"{name}.yaml", f"format: 1\nkind: {kind}\n{body}")).value

    return build


def test_inputs_and_result_are_converted_to_their_declared_units(spec):
    metric = spec("inputs: {x: g}\nformula: 2 * x\nunit: mg")
    assert apply_metric(metric, x=Array.of(3.0, "kg")).data.item() == pytest.approx(6e6)
    with pytest.raises(InputError, match="cannot be converted"):
        apply_metric(metric, x=Array.of(3.0, "m"))
    with pytest.raises(InputError, match="takes these inputs: x"):
        apply_metric(metric, y=Array.of(3.0, "kg"))


def test_any_unit_is_kept_and_still_checked(spec):
    metric = spec("inputs: {x: any, y: any}\nformula: x + y\nunit: any")
    check_units(metric)
    assert apply_metric(metric, x=Array.of(1.0, "kg"), y=Array.of(500.0, "g")).values("kg") == 1.5
    with pytest.raises(InputError, match="cannot be converted"):
        apply_metric(metric, x=Array.of(1.0, "ppbC"), y=Array.of(1.0, "ppb"))


def test_wrong_dimensions_are_found_without_data_at_the_formulas_line(spec):
    with pytest.raises(InputError, match=r"metric\.yaml:4: The unit"):
        check_units(spec("inputs: {x: ppbC}\nformula: 2 * x\nunit: ppb"))


def test_metric_calls_another_of_its_study_by_file_name(spec):
    spec("inputs: {x: m}\nformula: x^2\nunit: m^2", "square-of")
    assert apply_metric(spec('formula: square_of(quantity("300 cm"))\nunit: m^2')).data.item() == pytest.approx(9)


@pytest.mark.parametrize(
    ("binding", "unit", "expected"),
    [
        ("{table: data, columns: mass}", "g", [1500, 2000, 4000]),
        ("{table: data, columns: mass, rows: all}", "kg", 7.5),
        ("{table: data, columns: share}", "1", [0.1, np.nan, 0.3]),
        ("{table: data, columns: [mass], rows: {c: first, a: second}}", "kg", [[4], [1.5]]),
        ("{table: data, columns: mass, rows: a, unit: m}", "m", 1.5),
        ("{printed: 25 degC}", "K", 298.15),
        ("{fitted: 98.0 ppbC, note: To the totals.}", "ppmC", 0.098),
    ],
)
def test_binding_gives_the_numbers_that_it_names(spec, binding, unit, expected):
    metric = spec(f"where:\n  x: {binding}\nformula: x\nunit: any")
    np.testing.assert_allclose(apply_metric(metric).values(unit), expected)


def test_fitted_number_is_labelled_and_exact(spec):
    fitted = spec("where:\n  x: {fitted: 2, note: To the totals.}\nformula: x\nunit: any").where["x"]
    assert (fitted.fitted, fitted.exact) == ("To the totals.", True)


@pytest.mark.parametrize(
    ("binding", "message"),
    [
        ("{fitted: 2}", "needs a 'note'"),
        ("{table: data, columns: mas}", "Did you mean 'mass'"),
        ("{table: data, columns: [family, mass]}", "Text columns and number columns"),
        ("{table: data, columns: [mass, share]}", "cannot be converted"),
        ("{table: data, columns: mass, rows: {a: same, b: same}}", "same label"),
    ],
)
def test_bad_binding_is_refused_at_its_line(spec, binding, message):
    with pytest.raises(InputError, match=rf"metric\.yaml:4: .*{message}"):
        spec(f"where:\n  x: {binding}\nformula: x\nunit: any")


def test_total_row_is_a_result_even_in_a_given_column(spec):
    results = list(spec(NOTE, "data", "table").results())
    assert results == [("a", "share"), ("c", "share"), ("all", "mass"), ("all", "share")]


def test_repair_replaces_a_cell_only_if_it_quotes_the_print(spec):
    repair = NOTE + "\nrepairs:\n  - {row: a, column: mass, printed: 1.5, used: 2.5, evidence: The total.}"
    spec(repair, "data", "table")
    assert apply_metric(spec("where:\n  x: {table: data, columns: mass}\nformula: sum(x)\nunit: kg")).data.item() == 8.5
    with pytest.raises(InputError, match=r"has '1\.5' there"):
        spec(repair.replace("1.5", "1.6"), "data", "table")
