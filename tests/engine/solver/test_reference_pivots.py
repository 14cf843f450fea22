"""The reference's rounding must be far below the effect of a trace, or it cannot check a derivative."""

import numpy as np
import pytest

from ozref.engine.solver import reference
from ozref.engine.solver.problem import SOURCES, Accuracy, Network, System, Watch


def test_scipy_takes_our_factors_and_they_exchange_no_rows(monkeypatch):
    made, splu = [], reference.splu
    monkeypatch.setattr(reference, "splu", lambda *given, **how: made.append(splu(*given, **how)) or made[-1])
    # A yield of 1,000 puts a column's largest entry off the diagonal. One pair is the other turned round.
    changes = (((0, -1.0), (1, 1e3)), ((0, 1e-4), (1, -1.0)), ((2, -1.0), (3, 1e-4)), ((2, 1e3), (3, -1.0)))
    network, inputs = Network(4, ((0,), (1,), (2,), (3,)), changes), np.zeros((1, SOURCES + 1, 4))
    inputs[0, 0] = 1
    system = System(network, np.array([0.0, 50.0]), np.ones(2), np.ones((1, 4, 4)), inputs)
    reference.solve(system, np.ones((1, 1, 1)), Watch(1), Accuracy(1e-4, 1e-8))
    assert made
    assert all((factors.perm_r == factors.perm_c).all() for factors in made)


def test_the_solvers_agree_on_the_whole_mcm(request, public, run, write):
    if not request.config.getoption("--slow"):
        pytest.skip("It takes two minutes, and so needs --slow.")
    write("city.yaml", "format: 1\nkind: scenario\nextends: carter-1994/AVG\nmechanism: mcm\n")
    spec = "format: 1\nkind: invariants\nscenarios: [city.yaml]\nproperties: [solvers-agree]\nexamples: 1\n"
    assert "all 1 invariants held" in run("verify", "--invariants", write("invariants.yaml", spec)).stdout
