from itertools import count

import numpy as np
import pytest

from ozref.engine.formulas.syntax import parse
from ozref.engine.model.errors import InputError
from ozref.engine.model.metric import Printed
from ozref.validators.verdicts import rounding
from ozref.validators.verdicts.rounding import with_rounding

SERIAL = count()


def printed(digits, unit="1", exact=False):
    cells = np.array(digits, object)
    labels = {"row": tuple(map(str, range(cells.size)))} if cells.ndim else {}
    ids = np.array([f"id{i}" for i in range(cells.size)], object).reshape(cells.shape)
    origins = np.array([f"number{next(SERIAL)}" for _ in cells.flat], object).reshape(cells.shape)
    return Printed(labels, cells, ids, origins, np.ones(cells.shape), unit, exact)


def spread(formula, unit="1", **bindings):
    return with_rounding(parse(formula), bindings)[1].values(unit)


@pytest.mark.parametrize(
    ("digits", "half"), [("12", 0.5), ("1.20", 0.005), (".3", 0.05), ("-4.5e-3", 5e-5), ("1.7E+07", 5e5), ("0", 0.5)]
)
def test_one_number_may_move_by_half_its_last_digit(digits, half):
    assert spread("x", x=printed(digits)) == pytest.approx(half)


def test_effects_on_a_sum_add_up():
    assert spread("sum(x)", x=printed(["1.5", "20", "0.25"])) == pytest.approx(0.05 + 0.5 + 0.005)


def test_each_factor_of_a_product_scales_the_other():
    assert spread("a * b", a=printed("2.0"), b=printed("30")) == pytest.approx(0.05 * 30 + 0.5 * 2)


def test_the_larger_of_the_two_directions_counts():
    assert spread("1 / x", x=printed("2")) == pytest.approx(1 / 1.5 - 1 / 2)


def test_number_that_enters_twice_is_moved_once():
    assert spread("x / x + x - x", x=printed("2")) == 0


def test_each_result_feels_only_its_own_inputs():
    np.testing.assert_allclose(spread("2 * x", x=printed(["1", "1.0", ""])), [1, 0.1, 0])


def test_spread_is_in_the_unit_of_the_result():
    assert spread("a + b", "g", a=printed("1.5", "kg"), b=printed("20", "g")) == pytest.approx(50.5)


def test_exact_inputs_and_constants_allow_for_nothing():
    assert spread('x * 2.5 * quantity("3.0")', x=printed("4", exact=True)) == 0


def test_bare_zero_among_exponent_notation_is_exact():
    assert spread("sum(x)", x=printed(["1.23E-02", "0"])) == pytest.approx(5e-5)
    assert spread("sum(x)", x=printed(["12", "0"])) == 1


def test_unbounded_effect_does_not_let_everything_pass():
    assert spread("1 / (x - 0.5)", x=printed("1")) == pytest.approx(1)


def test_corrected_digits_replace_both_the_value_and_its_rounding():
    bindings = {"x": printed("0.5")}
    value, moved, _ = with_rounding(parse("x"), bindings, {"id0": "0.05"})
    assert (value.data.item(), moved.data.item()) == pytest.approx((0.05, 0.005))
    assert with_rounding(parse("x"), bindings)[0].data.item() == 0.5


@pytest.mark.parametrize("cells", [1, 7, 1000])
def test_size_of_the_batches_does_not_matter(monkeypatch, cells):
    monkeypatch.setattr(rounding, "_CELLS_AT_ONCE", cells)
    moved = spread("sum(a * b)", a=printed(["1", "2", "3"]), b=printed(["4.0", "5.0", "6.0"]))
    assert moved == pytest.approx(0.5 * 15 + 0.05 * 6)


def test_too_many_rounded_numbers_are_refused_but_exact_ones_are_not():
    digits = ["1.5"] * (rounding.MAX_ROUNDED + 1)
    assert spread("sum(x)", x=printed(digits, exact=True)) == 0
    with pytest.raises(InputError, match="20,001 rounded numbers"):
        spread("sum(x)", x=printed(digits))
