"""A printed number is moved once, by whichever bindings it enters. Each tolerance is worked by hand."""

import pytest

from ozref.api.verify import verify

TABLE = "row,a,b,p\nr1,9,1,0.80\n"
OWN = 0.005  # half the last digit of 0.80
# a / (a + b) is 0.9. It moves most if a is 8.5, and if b is 0.5.
BY_A, BY_B = 0.9 - 8.5 / 9.5, 9 / 9.5 - 0.9
BOTH = "both: {table: t, columns: [a, b]}"


def checked(products, formula, inputs):
    (value,) = verify(products(formula, inputs, TABLE)).values
    return value


@pytest.mark.parametrize(
    ("formula", "inputs"),
    [
        ("a / (a + b)", ""),
        ('a / sum(both, "column")', BOTH),
        ('pick(both, column="a") / sum(turned, "column")', BOTH + "\nturned: {table: t, columns: [b, a]}"),
        ("a / (again + b)", "again: {table: t, columns: a}"),
        ("a / (cell + b)", "cell: {table: golden/t.csv, rows: r1, columns: a}"),
        ('a / sum(named, "column")', "named: {table: t, columns: {a: first, b: second}}"),
        ("share / 100 / (a + b) * 10000", "share: {table: t, columns: a, unit: '%'}"),
        ("a / total()", ""),
    ],
)
def test_share_of_a_sum_has_one_tolerance_however_it_is_bound(products, write, formula, inputs):
    write("s/total.yaml", f"format: 1\nkind: metric\nwhere:\n  {BOTH}\nformula: sum(both)\nunit: '1'\n")
    value = checked(products, formula, inputs)
    assert (value.computed, value.tolerance) == pytest.approx((0.9, OWN + BY_A + BY_B))
    assert value.verdict == "failed"


def test_cell_that_one_binding_marks_exact_is_exact_in_all(products):
    value = checked(products, "sure / (a + b)", "sure: {table: t, columns: a, exact: true}")
    assert value.tolerance == pytest.approx(OWN + BY_B)


def test_other_cells_with_the_same_digits_are_other_numbers(products):
    (value,) = verify(products("a - b", table="row,a,b,p\nr1,9,9,0.80\n")).values
    assert value.tolerance == pytest.approx(OWN + 0.5 + 0.5)


def test_numbers_typed_on_one_line_are_two_numbers(products, write):
    where = "{x: {printed: 2.0}, y: {printed: 2.0}}"
    write("s/gap.yaml", f"format: 1\nkind: metric\nwhere: {where}\nformula: x - y\nunit: '1'\n")
    assert checked(products, "b + gap() + gap()", "").tolerance == pytest.approx(OWN + 0.5 + 2 * 0.05 + 2 * 0.05)


HEIGHT = "{field: mixing_height.values.last, of: carter-1994/AVG}"


@pytest.mark.parametrize(
    ("other", "moved"),
    [
        ("{field: mixing_height.values, of: carter-1994/AVG, over: hour}", 0),
        ("{field: mixing_height.values, of: heir, over: hour}", 0),
        ("{field: mixing_height.values, of: own, over: hour}", 0.5 + 0.5),
    ],
)
def test_field_is_one_number_by_any_path_and_in_the_specs_that_inherit_it(products, write, other, moved):
    heir = "format: 1\nkind: scenario\nextends: carter-1994/AVG\n"
    write("s/heir.yaml", heir)
    write("s/own.yaml", heir + f"mixing_height: {{unit: m, values: {[1823] * 11}}}\n")
    formula = 'b + (sum(last) - sum(pick(all, hour="11"))) / quantity("1 m")'
    assert checked(products, formula, f"last: {HEIGHT}\nall: {other}").tolerance == pytest.approx(OWN + 0.5 + moved)


ERRATA = """format: 1
kind: errata
errata:
  - table: t
    cause: A slip.
    values: {r1/p: {printed: 0.80, corrected: %s}}
    evidence:
      says: It follows.
      inputs:
        a: {table: t, columns: a}
        both: {table: t, columns: [a, b]}
        p: {table: t, columns: p}
        old: {table: t, columns: p}
      as_printed: [%s]
      left: p
      right: %s
"""
SHARE = 'a / sum(both, "column")'


def disputed(products, write, *entry):
    write("s/golden/errata.yaml", ERRATA % entry)
    return checked(products, "a / (a + b)", "")


@pytest.mark.parametrize("kept", ["", "a", "both"])
def test_evidence_moves_a_cell_once_even_if_one_binding_keeps_its_print(products, write, kept):
    # Moved twice, a would allow 0.15, and the equation would hold as printed.
    assert disputed(products, write, "0.90", kept, SHARE).verdict == "erratum"
    assert "does not hold with the correction" in disputed(products, write, "0.98", kept, SHARE).reason


def test_correction_and_its_print_are_rounded_each_by_itself(products, write):
    # a / 80 is 0.1125, and moves by 0.00625. With 0.005 for each of p and old, 0.01625 is allowed.
    write("s/golden/errata.yaml", ERRATA % ("0.90", "old", "old + a / 80"))
    (value,) = verify(products("a / 10", table=TABLE)).values
    assert value.verdict == "erratum"


def test_field_that_cancels_itself_is_no_witness(products, write):
    heights = f"last: {HEIGHT}\n        all: {{field: mixing_height.values, of: carter-1994/AVG, over: hour}}\n        "
    right = '0.9 + (sum(last) - sum(pick(all, hour="11"))) / quantity("1000 m")'
    write("s/golden/errata.yaml", ERRATA.replace("old: ", heights + "old: ") % ("0.90", "", right))
    assert "does not tie" in checked(products, "a / (a + b)", "").reason
