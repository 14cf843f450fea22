"""The labelled arrays of formulas, held to xarray."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from ozref.engine.formulas.arrays import Array
from ozref.engine.formulas.evaluation import Evaluation, Scope
from ozref.engine.formulas.functions import rank
from ozref.engine.formulas.labels import Labelled, labelled, places_of
from ozref.engine.formulas.syntax import parse
from ozref.engine.metrics.operations import OPERATIONS
from ozref.engine.model import units
from ozref.engine.model.errors import InputError
from ozref.engine.model.metric import Metric, Reference

# All of one length, so that a mix-up of axes or labels gives wrong numbers and no error.
LABELS = {"compound": ["a", "b", "c"], "city": ["P", "Q", "R"], "cell": [0, 1, 2]}
AS_IN_XARRAY = {
    "x - y": lambda x, y: x - y,
    "y / x": lambda x, y: y / x,
    "where(x > y, x, 2 * y)": lambda x, y: xr.where(x > y, x, 2 * y.reindex_like(x)),
    'sum(x, "city", "cell")': lambda x, _: x.sum(["city", "cell"]),
    'std(x, "compound")': lambda x, _: x.std("compound", ddof=1),
    'median(x * y, "cell")': lambda x, y: (x * y).median("cell"),
    'pick(x, city="R", compound=["c", "a"])': lambda x, _: x.sel(city="R", compound=["c", "a"], drop=True),
    'at(x, drop(y, compound="b"))': lambda x, _: x.drop_sel(compound="b"),
    'at(drop(x, compound="a"), y, 7)': lambda x, _: x.where(x.compound != "a", 7),
    'at(drop(x, compound="a"), y, y)': lambda x, y: x.where(x.compound != "a", y.reindex_like(x)),
    'stack("s", ["u", "v"], y, x)': lambda x, y: xr.concat(
        xr.broadcast(y.reindex_like(x), x), pd.Index(["u", "v"], name="s")
    ),
    'rename(x, city="compound", compound="city")': lambda x, _: x.rename(city="compound", compound="city"),
}


def evaluate(formula, **values):
    arrays = {name: Array(data, units.unit("1")) for name, data in values.items()}
    return Evaluation(OPERATIONS).array(parse(formula), Scope({}, arrays)).data


@pytest.mark.parametrize(("formula", "peer"), AS_IN_XARRAY.items())
def test_result_is_that_of_xarray_in_any_order_of_axes_and_labels(formula, peer):
    random = np.random.default_rng(0)
    for dims in permutations(LABELS):
        x = xr.DataArray(random.random((3, 3, 3)), {name: LABELS[name] for name in dims}, dims)
        y = xr.DataArray(random.random((3, 3)), {"cell": [2, 0, 1], "compound": list("bca")}, ("cell", "compound"))
        ours = evaluate(formula, x=Labelled.from_xarray(x), y=Labelled.from_xarray(y)).to_xarray()
        expected = peer(x, y)
        assert dict(ours.sizes) == dict(expected.sizes)
        np.testing.assert_allclose(ours.transpose(*expected.dims).reindex_like(expected), expected, rtol=1e-12)


@pytest.mark.parametrize("formula", ['pick(x, row="a")', "y + x", "at(x, y)", "at(x, y, 0)"])
def test_label_that_stands_twice_is_refused_where_one_has_to_be_chosen(formula):
    x, y = labelled([1.0, 2.0, 3.0], {"row": "aab"}), labelled([4.0, 5.0], {"row": "ba"})
    with pytest.raises(InputError, match="the label a twice"):
        evaluate(formula, x=x, y=y)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("formula", ["mean(none)", "median(none)", "std(none)", "std(one)"])
def test_statistic_of_too_few_values_is_missing(formula):
    assert np.isnan(evaluate(formula, none=labelled([], {"row": []}), one=labelled([1.0], {"row": "a"})).item())


def test_values_must_fit_their_labels():
    with pytest.raises(ValueError, match="shape"):
        labelled([1.0], {"row": "ab"})


def test_percentiles_of_no_cells_are_missing():
    found = evaluate("cell_percentile(x, p)", x=labelled([], {"cell": []}), p=labelled([5.0, 50.0], {"p": "ab"}))
    np.testing.assert_array_equal(found.values, [np.nan, np.nan], strict=True)


def test_ranks_with_many_ties_are_those_of_pandas():
    values = np.random.default_rng(0).integers(0, 4, (9, 6)).astype(float)
    found = rank(Array.of(values, row=range(9), column=range(6)), "column").data.values
    assert (found == pd.DataFrame(values).rank(axis=1).to_numpy()).all()


@pytest.mark.parametrize("cells", [[2, 5, 7], [7, 2, 5]])
def test_numbered_labels_are_found_in_any_order_and_only_if_they_are_there(cells):
    assert places_of(np.array(cells), np.array([9, 5, 3, 0, 2])).tolist() == [
        -1,
        cells.index(5),
        -1,
        -1,
        cells.index(2),
    ]


def test_a_metric_is_worked_out_once_for_the_same_settings_and_anew_for_others():
    square = Metric("own/square", "", {"x": "1"}, {}, parse("x * x"), "1")
    bindings = {"square": Reference(square.id, square), "a": parse("3"), "b": parse("4")}
    evaluation = Evaluation(OPERATIONS)
    assert evaluation.array(parse("square(a) + square(b) + square(a)"), Scope(bindings)).single == 9 + 16 + 9
    assert evaluation.calls == 2 + 3 + 2  # the sums, the calls, and the products
