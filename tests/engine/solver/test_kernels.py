"""The loops and the straight-line code: right, alike in every bit, and chosen by the work."""

import ctypes
import math

import numpy as np
import pytest

from ozref.engine.solver import compiler, lanes, machine_code, programs, rodas4
from ozref.engine.solver.problem import Accuracy, Network, System, Watch
from ozref.engine.solver.reference import MassAction
from ozref.engine.solver.sparsity import lu_pattern

HUBS = 3


def tangled(size, reactions, seed):
    """As in a mechanism, a few species meet all the rest. Some reactions repeat others' changes, and one has none."""
    random = np.random.default_rng(seed)
    reactants, changes = [(), (HUBS,), (0, 0, 1, HUBS)], [((1, 1.0),), (), ((0, -2.0), (1, -1.0), (HUBS, -1.0))]
    while len(reactants) < reactions:
        own, hub, other = (int(n) for n in random.integers((HUBS, 0, 1), (size, HUBS, HUBS)))
        made = (own + 1 if own + 1 < size else (hub + other) % HUBS, float(random.choice([1, 0.37])))
        reactants += [(own, hub), (own,), (own, own), (own, (hub + other) % HUBS)]
        changes += [((own, -1.0), (hub, -1.0), made), ((own, -1.0), (hub, 1.0)), *[((own, -1.0), made)] * 2]
    return Network(size, tuple(reactants), tuple(changes))


def problem(network, runs):
    """A system, and weights and factors for some lanes."""
    random, reactions = np.random.default_rng(0), len(network.reactants)
    rates, inputs = random.uniform(0.5, 1, (1, 4, reactions)), random.uniform(0, 0.1, (2, 3, network.size))
    system = System(network, np.arange(2.0), np.array([1, 1.5]), rates, inputs)
    return system, random.uniform(0.5, 1, (1, runs, 2)), random.uniform(0.5, 1, (1, runs, reactions))


def final(system, weights, factors):
    watch = Watch(0, np.arange(system.network.size), np.ones(1))
    return lanes.solve(system, weights, watch, Accuracy(1e-5, 1e-9), factors).samples[0, :, 0]


@pytest.fixture
def start_anew(monkeypatch):
    """Forget this process's code, and choose after how much work a network is compiled."""

    def anew(steps_an_operation, cached=False):
        compiler._by_identity.cache_clear()
        compiler._by_content.cache_clear()
        monkeypatch.setattr(compiler, "STEPS_AN_OPERATION", steps_an_operation)
        monkeypatch.setattr(machine_code, "is_cached", is_cached if cached else lambda kind, key: False)

    is_cached = machine_code.is_cached
    return anew


def is_unrolled(network, steps=0, scaled=False):
    """Only the loops have vectors of one lane."""
    return compiler.stepper(network, scaled, 1, steps).width > 1


@pytest.mark.parametrize("scaled", [False, True])
def test_both_kinds_of_kernel_agree_in_every_bit_at_every_width(start_anew, scaled):
    network = tangled(150, 270, 1)
    assert lu_pattern(network).wide and len(network.reactants) > programs.TILE
    system, weights, factors = problem(network, 9)
    found = []
    for steps_an_operation in math.inf, 0:
        start_anew(steps_an_operation)
        found.append([final(system, weights[:, :n], factors[:, :n] if scaled else None) for n in (1, 2, 3, 9)])
        assert is_unrolled(network, scaled=scaled) == (steps_an_operation == 0)
    for looped, unrolled in zip(*found, strict=True):
        assert np.isfinite(looped).all()
        np.testing.assert_array_equal(looped, unrolled)


@pytest.mark.parametrize(("size", "reactions"), [(5, 20), (700, 1500)])
def test_the_first_stage_solves_its_linear_system(start_anew, size, reactions):
    start_anew(math.inf)
    network = tangled(size, reactions, 2)
    system, weights, factors = problem(network, 1)
    task, work, _ = lanes.prepare(system, weights, Watch(0), Accuracy(1, 1), factors, 0.0)
    y, k, shift = np.random.default_rng(3).uniform(0, 0.01, size), system.rates[0, 0], 40.0
    work.state[:], work.forcing[:], work.factors[0, :, 0] = 0, 0, factors[0, 0]
    work.state[0, rodas4.Y, :, 0], work.forcing[0, : len(k)] = y, k
    work.control[[rodas4.STEP, rodas4.INVERSE_STEP, rodas4.SHIFT]] = 0.1, 10, shift
    arrays = work.state, work.state, work.error, work.scratch, work.forcing, work.factors, work.control, work.program
    ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(arrays))(task.address)(*(array.ctypes.data for array in arrays))

    def tendency(levels):
        rates = [math.prod(levels[list(reactants)]) for reactants in network.reactants]
        return MassAction(network).changes @ (k * factors[0, 0] * rates)

    stage = work.state[0, rodas4.FIRST_STAGE, :, 0]
    jacobian_times_stage = tendency(y + 1e-30j * stage).imag / 1e-30
    assert shift * stage - jacobian_times_stage == pytest.approx(tendency(y), rel=1e-10, abs=1e-15)


def test_a_network_is_compiled_once_its_work_adds_up_and_is_then_found_in_the_cache(start_anew, monkeypatch, tmp_path):
    monkeypatch.setenv("OZREF_CACHE_DIR", str(tmp_path))
    network = tangled(5, 7, 4)
    start_anew(3, cached=True)
    assert [is_unrolled(network, 1000) for _ in range(3)] == [False, True, True]
    start_anew(3, cached=True)
    assert is_unrolled(network)


def test_a_very_large_network_is_never_compiled(start_anew):
    start_anew(0)
    assert not is_unrolled(tangled(2000, 8000, 5), 10**9)


def test_a_network_without_reactions_only_dilutes(start_anew):
    system = System(Network(1, (), ()), np.arange(2.0), np.array([1.0, 2]), np.empty((1, 4, 0)), np.eye(3, 1)[None])
    for steps_an_operation in math.inf, 0:
        start_anew(steps_an_operation)
        assert final(system, np.ones((1, 1, 1)), None) == pytest.approx(0.5, rel=1e-5)
