"""Both solvers against closed forms, and against the values in Hairer and Wanner's set of stiff problems."""

import numpy as np
import pytest

from ozref.engine.solver import lanes, reference
from ozref.engine.solver.problem import BACKGROUND, INITIAL, SOURCES, Accuracy, Network, Status, System, Watch

both = pytest.mark.parametrize("solver", [lanes, reference], ids=["lanes", "reference"])
TIGHT = Accuracy(1e-9, 1e-13)
ONE_RUN = np.ones((1, 1, 1))


def system(start, reactions, times, volume=None, background=0, source=0):
    """Reactions are (reactants, net changes, k), where k may be a function of time."""
    times = np.array(times, float)
    nodes = np.linspace(times[:-1], times[1:], 61, axis=1)
    rates = np.stack([k(nodes) if callable(k) else np.full_like(nodes, k) for _, _, k in reactions], axis=-1)
    inputs = np.zeros((1, SOURCES + len(times) - 1, len(start)))
    inputs[0, INITIAL], inputs[0, BACKGROUND], inputs[0, SOURCES:] = start, background, source
    changes = tuple(tuple((i, float(n)) for i, n in change.items()) for _, change, _ in reactions)
    network = Network(len(start), tuple(reactants for reactants, _, _ in reactions), changes)
    return System(network, times, np.ones_like(times) if volume is None else np.array(volume, float), rates, inputs)


def states(solver, problem, times, accuracy=TIGHT, weights=ONE_RUN, **options):
    watch = Watch(0, np.arange(problem.network.size), np.array(times, float))
    return solver.solve(problem, weights, watch, accuracy, **options).samples.squeeze()


CHAIN = [((0,), {0: -1, 1: 1}, 0.9), ((1,), {1: -1, 2: 1}, 0.3)]


@both
def test_decay_chain_follows_bateman_between_the_steps_too(solver):
    t = np.linspace(0, 10, 38)
    a, b = np.exp(-0.9 * t), 1.5 * (np.exp(-0.3 * t) - np.exp(-0.9 * t))
    assert states(solver, system([1, 0, 0], CHAIN, [0, 10]), t) == pytest.approx(np.c_[a, b, 1 - a - b], abs=1e-8)


@both
def test_peak_is_found_inside_a_step(solver):
    solution = solver.solve(system([1, 0, 0], CHAIN, [0, 10]), ONE_RUN, Watch(1), Accuracy(1e-5, 1e-9))
    assert solution.peak.item() == pytest.approx(3**-0.5, rel=2e-5)  # (k2 / k1) ^ (k2 / (k1 - k2))


@both
@pytest.mark.parametrize("order", [0, 2, 3])
def test_reactions_of_other_orders(solver, order):
    expected = (2.0 ** (1 - order) + (order - 1) * 0.25 * 3) ** (1 / (1 - order))
    assert states(solver, system([2], [((0,) * order, {0: -1}, 0.25)], [0, 3]), [3]) == pytest.approx(expected)


@both
def test_growing_volume_entrains_and_shrinking_volume_does_not(solver):
    problem = system([3], [((0,), {0: -1}, 0)], [0, 2, 4], volume=[1, 5, 2], background=0.5, source=0.7)
    grown = (3 * 1 + 0.5 * 4 + 0.7 * 2) / 5
    assert states(solver, problem, [2, 4]) == pytest.approx([grown, grown + 0.7 * 2 / 3 * np.log(5 / 2)])


def test_method_has_order_four_with_changing_rates_and_volume():
    # In a volume V = 1 + t, the amount n = V y obeys n' = -(k / V) n², and k = V (1 + t²) makes that elementary.
    problem = system([1], [((0, 0), {0: -1}, lambda t: (1 + t) * (1 + t**2))], [0, 1], volume=[1, 2])
    exact = 1 / (1 + 1 + 1 / 3) / 2
    errors = [abs(states(lanes, problem, [1], fixed_step=1 / steps) - exact) for steps in (32, 64, 128)]
    assert -np.diff(np.log2(errors)) == pytest.approx([4, 4], abs=0.2)


S, W, Q = 77.27, 0.161, 8.375e-6
STIFF = {
    "Robertson": (
        [1, 0, 0],
        [((0,), {0: -1, 1: 1}, 0.04), ((1, 1), {1: -1, 2: 1}, 3e7), ((1, 2), {0: 1, 1: -1}, 1e4)],
        40,
        [0.7158270687, 9.185534764e-6, 0.2841637457],
    ),
    "Oregonator": (
        [1, 2, 3],
        [
            ((1,), {0: S, 1: -1 / S}, 1),
            ((0, 1), {0: -S, 1: -1 / S}, 1),
            ((0,), {0: S, 2: W}, 1),
            ((0, 0), {0: -S * Q}, 1),
            ((2,), {1: 1 / S, 2: -W}, 1),
        ],
        360,
        [1.000814870, 1228.178522, 132.0554943],
    ),
    "HIRES": (
        [1, 0, 0, 0, 0, 0, 0, 0.0057],
        [
            ((), {0: 1}, 0.0007),
            ((0,), {0: -1.71, 1: 1.71}, 1),
            ((1,), {0: 0.43, 1: -8.75, 3: 8.32}, 1),
            ((2,), {0: 8.32, 2: -10.03, 3: 1.71}, 1),
            ((3,), {2: 0.43, 3: -1.12, 5: 0.69}, 1),
            ((4,), {2: 0.035, 4: -1.745, 5: 1.71}, 1),
            ((5,), {4: 0.43, 5: -0.43}, 1),
            ((6,), {4: 0.43, 5: 0.69, 6: -1.81, 7: 1.81}, 1),
            ((5, 7), {5: -1, 6: 1, 7: -1}, 280),
        ],
        321.8122,
        [
            7.3713126e-4,
            1.4424857e-4,
            5.8887297e-5,
            1.1756513e-3,
            2.3863562e-3,
            6.2389683e-3,
            2.8499984e-3,
            2.8500016e-3,
        ],
    ),
    "E5": (
        [1.76e-3, 0, 0, 0],
        [
            ((0,), {0: -1, 1: 1, 2: 1}, 7.89e-10),
            ((1, 2), {1: -1, 2: -1}, 1.13e9),
            ((0, 2), {0: -1, 2: -1, 3: 1}, 1.1e7),
            ((3,), {2: 1, 3: -1}, 1.13e3),
        ],
        1000,
        [1.6180770e-3, 1.3822370e-10, 8.2515735e-12, 1.2997213e-10],
    ),
}


@both
@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.long] * (n == "Oregonator")) for n in STIFF])
def test_classic_stiff_problem(solver, name):
    start, reactions, end, expected = STIFF[name]
    found = states(solver, system(start, reactions, [0, end]), [end], Accuracy(1e-7, 1e-22))
    assert found == pytest.approx(expected, rel=1e-5, abs=0)


@both
def test_each_lane_has_its_own_weights_and_rate_factors(solver):
    amounts, speeds = np.arange(1.0, 23).reshape(2, 11, 1), np.linspace(0.5, 2, 22).reshape(2, 11, 1)
    problem = system([1, 0, 0], CHAIN, [0, 2])
    found = states(solver, problem, [2], weights=amounts, factors=np.concatenate([speeds, speeds * 0], axis=2))
    left = np.exp(-1.8 * speeds)
    assert found == pytest.approx(amounts * np.concatenate([left, 1 - left, 0 * left], axis=2), abs=1e-6)


@both
def test_blow_up_fails_its_own_group_and_says_when_and_where(solver):
    problem = system([1, 1], [((1, 1), {1: 1}, 1)], [0, 2])  # y = y0 / (1 - y0 t)
    solution = solver.solve(problem, np.array([[[1.0]], [[0.1]]]), Watch(1), Accuracy(1e-6, 1e-9))
    assert solution.status[0] != Status.DONE and np.isnan(solution.peak[0])
    assert (solution.reached[0], solution.worst[0]) == (pytest.approx(1, rel=1e-3), 1)
    assert solution.peak[1] == pytest.approx(0.125, rel=1e-5)


def test_wrong_shapes_never_reach_the_compiled_code():
    with pytest.raises(ValueError, match="shapes"):
        lanes.solve(system([1, 0, 0], CHAIN, [0, 1]), ONE_RUN, Watch(3), TIGHT)
