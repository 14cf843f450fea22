"""What a run of `verify` must not spend its time on."""

import xarray as xr

import ozref


def test_formulas_and_their_grading_make_no_xarray_objects(monkeypatch):
    made, make = [], xr.DataArray.__init__
    monkeypatch.setattr(xr.DataArray, "__init__", lambda *given, **named: made.append(1) or make(*given, **named))
    outcome = ozref.verify("carter-1994/table-9", "regional-cases/scales", "solver-checks/chain")
    assert {"simulated", "derived"} <= {value.basis for value in outcome.values}
    assert not made
    xr.DataArray(0)
    assert made
