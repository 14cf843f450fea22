import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ozref.engine.formulas import evaluation, labels
from ozref.engine.formulas.arrays import Array
from ozref.engine.formulas.evaluation import Evaluation, Scope
from ozref.engine.formulas.functions import FUNCTIONS
from ozref.engine.formulas.labels import ROUNDING, labelled
from ozref.engine.formulas.syntax import MAX_DEPTH, MAX_LENGTH, parse
from ozref.engine.metrics.operations import OPERATIONS
from ozref.engine.model.errors import InputError
from ozref.engine.model.formula import Call, subterms

NAN = math.nan
VALUES = {
    "x": Array.of([1.0, 2.0, 6.0], "ppb", compound="abc"),
    "backwards": Array.of([0.03, 0.02, 0.01], "ppm", compound="cba"),
    "short": Array.of([10.0, 30.0], "ppb", compound="ac"),
    "gap": Array.of([1.0, NAN, 3.0], "ppb", compound="abc"),
    "carbons": Array.of([2.0, 3.0, 4.0], "carbon", compound="abc"),
    "grid": Array.of([[1.0, 2.0], [3.0, 2.0], [5.0, 9.0]], "g", compound="abc", city="PQ"),
    "kind": Array.of(np.array(["alkane", "alkene", "alkane"], object), compound="abc"),
    "some": Array.of(np.array(["", "alkene", "alkane"], object), compound="abc"),
    "factor": Array.of([7.0, 0.5], "g", family=["alkene", "alkane"]),
}


def evaluate(text, **bindings):
    formulas = {name: parse(formula) for name, formula in bindings.items()}
    return Evaluation(OPERATIONS).array(parse(text), Scope(formulas, dict(VALUES)))


def refusal(text, **bindings):
    with pytest.raises(InputError) as caught:
        evaluate(text, **bindings)
    return str(caught.value)


BY_HAND = [
    ("1 + 2 * 3 - 4 / 8", "1", 6.5),
    ("-2^2", "1", -4),
    ("2^3^2", "1", 512),
    ("2 ** -1 + (+1)", "1", 1.5),
    ("1.5D2 + 1e-1 + .5", "1", 150.6),
    ("x + backwards", "ppb", [11, 22, 36]),
    ("x * carbons", "ppbC", [2, 6, 24]),
    ("backwards / x", "1", [5, 10, 10]),
    ("carbons^2", "carbon^2", [4, 9, 16]),
    ('x < quantity("2 ppb")', "1", [1, 0, 0]),
    ('x <= quantity("2 ppb")', "1", [1, 1, 0]),
    ('x > quantity("0.0015 ppm")', "1", [0, 1, 1]),
    ('x >= quantity("6 ppb")', "1", [0, 0, 1]),
    ("gap == x", "1", [1, NAN, 0]),
    ("gap != x", "1", [0, NAN, 1]),
    ('min(x, quantity("0.002 ppm"))', "ppb", [1, 2, 2]),
    ('max(x, quantity("0.002 ppm"))', "ppb", [2, 2, 6]),
    ("log10(1000)", "1", 3),
    ("sin(acos(0.6))", "1", 0.8),
    ("cos(0.5)", "1", math.cos(0.5)),
    ("abs(-x)", "ppb", [1, 2, 6]),
    ('sqrt(quantity("9 m^2"))', "cm", 300),
    ('exp(quantity("100 %"))', "1", math.e),
    ("log(100)", "1", 4.605170186),
    ("minimum(x, gap)", "ppb", [1, NAN, 3]),
    ('maximum(carbons - quantity("3 carbon"), 0)', "carbon", [0, 0, 1]),
    ("where(gap < x, x, 0)", "ppb", [0, NAN, 6]),
    ('fill(gap, quantity("1 ppm"))', "ppb", [1, 1000, 3]),
    ("sum(grid)", "g", 22),
    ('sum(grid, "compound")', "g", [9, 13]),
    ('sum(grid, "city", "compound")', "kg", 0.022),
    ("mean(x)", "ppb", 3),
    ('median(grid, "compound")', "g", [3, 2]),
    ("std(x)", "ppb", math.sqrt(7)),
    ('min(grid, "city")', "g", [1, 2, 5]),
    ("max(x)", "ppb", 6),
    ("count(gap)", "1", 2),
    ('rank(grid, "compound")', "1", [[1, 1.5], [2, 1.5], [3, 3]]),
    ('pick(grid, city="Q", compound=["c", "a"])', "g", [9, 2]),
    ('drop(x, compound="b")', "ppb", [1, 6]),
    ("at(x, short)", "ppb", [1, 6]),
    ("at(short, x, 0)", "ppb", [10, 0, 30]),
    ("at(gap, x, 0)", "ppb", [1, NAN, 3]),
    ('sum(rename(x, compound="species"), "species")', "ppb", 9),
    ('stack("source", ["one", "two"], x, backwards)', "ppb", [[1, 2, 6], [10, 20, 30]]),
    ('sum_by(grid, kind, "family")', "g", [[6, 11], [3, 2]]),
    ('sum_by(x, some, "family")', "ppb", [2, 6]),
    ('sum_by(gap, kind, "family")', "ppb", [4, NAN]),
    ('sum_by(backwards, kind, "family")', "ppb", [40, 20]),
    ('lookup(factor, kind, "family")', "g", [0.5, 7, 0.5]),
    ('lookup(sum_by(x, kind, "family"), kind, "family")', "ppb", [7, 2, 7]),
]


@pytest.mark.parametrize(("formula", "unit", "expected"), BY_HAND)
def test_formula_gives_the_value_worked_by_hand(formula, unit, expected):
    np.testing.assert_allclose(evaluate(formula).values(unit), expected, rtol=1e-9)


def test_every_function_has_a_value_worked_by_hand():
    called = {term.function for case in BY_HAND for term in subterms(parse(case[0]).term) if isinstance(term, Call)}
    assert called == set(FUNCTIONS)


@pytest.mark.parametrize(("formula", "unit"), [case[:2] for case in BY_HAND])
def test_unit_is_known_without_the_data(formula, unit):
    blanks = {name: Array(None, value.unit) for name, value in VALUES.items()}
    assert (
        Evaluation(OPERATIONS).array(parse(formula), Scope({}, blanks)).unit.is_compatible_with(Array.of(0, unit).unit)
    )


@pytest.mark.parametrize(("formula", "unit", "expected"), BY_HAND)
def test_rounding_dimension_passes_through_untouched(formula, unit, expected):
    def twice(data):
        return labelled([data.values] * 2, {ROUNDING: range(2), **data.labels})

    doubled = {name: v if v.data.values.dtype == object else v.changed(twice) for name, v in VALUES.items()}
    data = Evaluation(OPERATIONS).array(parse(formula), Scope({}, doubled)).to(unit).data.to_xarray()
    for row in data.transpose(ROUNDING, ...) if ROUNDING in data.dims else [data]:
        np.testing.assert_allclose(row, expected, rtol=1e-9)


def test_other_dimensions_broadcast_and_keep_their_labels():
    data = evaluate("grid * carbons").data.to_xarray()
    assert data.sel(compound="c", city="Q") == 36


@pytest.mark.parametrize("function", ["sum", "mean", "median", "std", "min", "max"])
def test_missing_value_is_never_skipped_silently(function):
    assert math.isnan(evaluate(f"{function}(gap)").data.item())


@pytest.mark.parametrize("formula", ["gap^0", "1^(gap / x)"])
def test_missing_value_stays_missing_in_a_power(formula):
    assert evaluate(formula).data.to_xarray().values == pytest.approx([1, NAN, 1], nan_ok=True)


def test_missing_value_leaves_no_ranks():
    assert evaluate('rank(gap, "compound")').data.to_xarray().isnull().all()


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("x + x * carbons", "Carbon counts as a dimension"),
        ("grid + 1", "cannot be converted"),
        ("grid < x", "cannot be converted"),
        ("exp(grid)", "cannot be converted"),
        ("grid ^ x", "plain number"),
        ("grid ^ 17", "up to 16"),
        ('quantity("3 furlongs per")', "unit"),
        ("x * short", "only one has b"),
        ("at(short, x)", "There is no b along 'compound'"),
        ('pick(factor, family="alkyne")', "Did you mean"),
        ('sum(x, "city")', "no dimension 'city'"),
        ('rank(x, "city")', "no dimension 'city'"),
        ('rename(grid, city="compound")', "cannot be applied"),
        ('stack("s", ["a", "a"], x, x)', "2 values for 1 different labels"),
        (f'stack("{ROUNDING}", ["a"], x)', "reserved"),
        ('sum_by(x, x, "family")', "text column"),
        ('sum_by(grid, kind, "city")', "already has a dimension 'city'"),
        ('sum_by(factor, kind, "other")', "no dimension 'compound'"),
        ('lookup(x, kind, "compound")', "There is no alkane"),
        ("kind * 2", "cannot be applied"),
        ("kind + kind", "text, not numbers"),
        ('"a"', "not numbers"),
        ("carbon", "Did you mean 'carbons'?"),
        ("meen(x)", "Did you mean 'mean'?"),
        ("sum()", "Write sum(x, over)"),
        ("sum(x, x)", "needs a quoted label"),
        ("base_nox(x)", "scenarios"),
        ("1 +", "cannot be read"),
        ("x # comment", "cannot be read"),
        ("", "cannot be read"),
    ],
)
def test_mistake_is_refused_with_its_cause(formula, message):
    assert message in refusal(formula)


@pytest.mark.parametrize(
    "formula",
    [
        "__import__('math')",
        "eval('1')",
        "x.data",
        "x.__class__",
        "x[0]",
        "(lambda: 1)()",
        "[v for v in x]",
        "f'{x}'",
        "(y := 1)",
        "sum(*x)",
        "sum(**x)",
        "1 if x else 2",
        "x and x",
        "x @ x",
        "1 < x < 2",
        "{}",
        "True",
        "None",
        "1j",
        "b'a'",
        "import math",
        "sum",
        'quantity("1 m.__class__")',
        'quantity("1 9**9**9")',
    ],
)
def test_formula_reaches_no_python(formula):
    assert refusal(formula)


def test_name_defined_through_itself_shows_the_circle():
    assert "a → b → a" in refusal("a", a="b + 1", b="a + 1")


def test_name_is_evaluated_once_however_often_it_is_used():
    doubling = {f"n{i + 1}": f"n{i} + n{i}" for i in range(40)}
    assert evaluate("n40", n0="1", **doubling).data.item() == 2**40


def test_length_and_depth_are_limited():
    assert evaluate("abs(" * (MAX_DEPTH - 1) + "1" + ")" * (MAX_DEPTH - 1)).data.item() == 1
    assert f"more than {MAX_DEPTH} deep" in refusal("1" + "+1" * (MAX_DEPTH + 1))
    assert refusal("(" * 1500 + "1" + ")" * 1500)
    assert f"longer than {MAX_LENGTH}" in refusal("1" * (MAX_LENGTH + 1))
    assert "too large" in refusal("9" * 400)
    assert "too deeply" in refusal("n2000", n0="1", **{f"n{i + 1}": f"n{i}" for i in range(2000)})


def test_steps_and_cells_are_limited(monkeypatch):
    monkeypatch.setattr(evaluation, "MAX_CALLS", 3)
    assert "more than 3 steps" in refusal("1 + 1 + 1 + 1 + 1")
    monkeypatch.setattr(labels, "MAX_CELLS", 11)
    assert "more than 11 cells" in refusal("grid * factor")


def test_overflow_gives_infinity_at_once():
    assert evaluate("9^9^9^9").data.item() == math.inf


LEAVES = st.sampled_from([*VALUES, "0", "2", '"compound"', '"family"', '["a", "b"]'])
NAMES = st.sampled_from([name for name in FUNCTIONS if name.isidentifier()])
SIGNS = st.sampled_from([name for name in FUNCTIONS if not name.isidentifier()])


def _larger(parts):
    call = st.builds(lambda name, arguments: f"{name}({', '.join(arguments)})", NAMES, st.lists(parts, max_size=3))
    return call | st.builds("({} {} {})".format, parts, SIGNS, parts)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@settings(max_examples=400, deadline=None, derandomize=True, database=None)
@given(st.recursive(LEAVES, _larger, max_leaves=5))
def test_any_formula_gives_numbers_or_a_message(formula):
    try:
        assert evaluate(formula).data.values.dtype == float
    except InputError as error:
        assert error.problems[0].message
