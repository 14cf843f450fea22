"""The backward pass against closed forms, and against differences between lanes."""

from dataclasses import replace

import numpy as np
import pytest

from ozref.engine.solver import adjoint, lanes
from ozref.engine.solver.problem import BACKGROUND, INITIAL, SOURCES, Accuracy, Network, Status, System, Watch
from ozref.engine.solver.traces import Traces

ONE = np.ones((1, 1))
DEFAULT, TIGHT = Accuracy(1e-4, 1e-8, first_step=1e-6, most_growth=3), Accuracy(1e-9, 1e-13)
CHAIN = [((0,), {0: -1, 1: 1}, 0.9), ((1,), {1: -1, 2: 1}, 0.3)]


def system(start, reactions, times, volume=1, background=0, source=0):
    """Reactions are (reactants, net changes, k), where k may be a function of time."""
    nodes = np.linspace(times[:-1], times[1:], 21, axis=1)
    rates = np.dstack([k(nodes) if callable(k) else k + 0 * nodes for _, _, k in reactions])
    rows = np.array(np.broadcast_arrays(start, background, *[source] * len(nodes)), float)
    changes = tuple(tuple((i, float(n)) for i, n in change.items()) for _, change, _ in reactions)
    network = Network(len(start), tuple(r[0] for r in reactions), changes)
    return System(network, np.array(times, float), volume * np.ones(len(times)), rates, rows[None])


def total(samples):
    return samples.sum(axis=(1, 2)), np.ones_like(samples)


def at(species, *times):
    return Watch(0, np.array([species]), np.array(times, float))


def test_a_sample_inside_a_step_has_the_derivatives_of_bateman():
    a, b, t = 0.9, 0.3, 3.7
    found = adjoint.differentiate(system([2, 0, 0], CHAIN, [0, 10]), ONE, at(1, t), TIGHT, None, total)[1]
    share = a / (b - a) * (np.exp(-a * t) - np.exp(-b * t))
    assert found.inputs[0, INITIAL] == pytest.approx([share, np.exp(-b * t), 0], abs=1e-8)
    by_a = share * b / (b - a) - a * a * t / (b - a) * np.exp(-a * t)
    by_b = -share * b / (b - a) + a * b * t / (b - a) * np.exp(-b * t)
    assert found.factors[0] == pytest.approx([2 * by_a, 2 * by_b], abs=1e-7)
    assert found.weights.item() == pytest.approx(found.result.item())  # The chain is linear.


def test_a_peak_inside_a_step_or_at_either_end_has_its_derivatives():
    def of_peak(species):
        return adjoint.differentiate(system([1, 0, 0], CHAIN, [0, 4, 10]), ONE, Watch(species), TIGHT)[1]

    # The peak is x ^ (x / (1 - x)), where x = k2 / k1 = 1 / 3.
    by_ratio = 3**-0.5 * (0.5 - 0.75 * np.log(3))
    assert of_peak(1).factors[0] == pytest.approx([-by_ratio, by_ratio], rel=1e-5)
    assert of_peak(0).inputs[0].tolist() == [[1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 0]]
    assert of_peak(2).inputs[0, INITIAL, 1:] == pytest.approx([1 - np.exp(-3), 1])


def test_the_background_counts_while_the_volume_grows_and_a_source_in_its_own_segment():
    problem = system([3, 0, 0], [(*step[:2], 0) for step in CHAIN], [0, 2, 4], [1, 5, 2], background=0.5, source=0.7)
    by_input = adjoint.differentiate(problem, ONE, at(0, 4), TIGHT, None, total)[1].inputs[0, :, 0]
    assert by_input[[INITIAL, BACKGROUND]] == pytest.approx([1 / 5, 4 / 5])
    assert by_input[SOURCES:] == pytest.approx([2 / 5, 2 / 3 * np.log(5 / 2)])


def mixed():
    """Stiff, with reactions of each order, rates that change, a volume that grows and falls, and dilution."""
    reactions = [
        ((), {0: 1}, lambda t: 0.1 * t),
        ((0,), {0: -1, 1: 2}, lambda t: 1 + np.sin(t)),
        ((1, 1), {1: -2, 2: 1}, 3e4),
        ((1, 2, 2), {1: -1, 2: -1, 0: 0.5, 3: 0.1, 4: 0.2}, lambda t: 40 + 9 * t),
        ((0, 3), {3: -1, 4: 1}, 2),
    ]
    problem = system([1, 0, 0.2, 0.1, 0], reactions, [0, 1, 3, 5], [1, 2, 3, 2.5], [0.1, 0, 0, 0.3, 0], 0.05)
    return replace(problem, dilution=np.array([[0.1, 0.3], [0.3, 0.0], [0.2, 0.2]]))


@pytest.mark.parametrize("runs", [1, 8, 11])
@pytest.mark.parametrize("of_samples", [None, total], ids=["peak", "samples"])
def test_each_lane_has_the_derivatives_that_lanes_give(runs, of_samples):
    """Lanes are moved along one direction in all weights and factors, and take nearly the same steps."""
    random = np.random.default_rng(runs)
    weights, factors = random.uniform(0.5, 2, (runs, 1)), random.uniform(0.5, 2, (runs, 5))
    along, across = random.normal(size=weights.shape), random.normal(size=factors.shape)
    watch = Watch(2, np.array([0, 4]), np.array([0, 0.3, 1, 1.01, 4.5]))
    found = adjoint.differentiate(mixed(), weights, watch, DEFAULT, factors, of_samples)[1]
    both = [np.vstack([x + 1e-6 * move, x - 1e-6 * move])[None] for x, move in ((weights, along), (factors, across))]
    solution = lanes.solve(mixed(), both[0], watch, DEFAULT, both[1])
    up, down = np.split(total(solution.samples[0])[0] if of_samples else solution.peak[0], 2)
    expected = (up - down) / 2e-6
    assert (found.weights * along).sum(1) + (found.factors * across).sum(1) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("speed", [0.5, 1e5])
def test_a_trace_has_the_derivatives_of_the_same_compound_as_a_species(speed):
    own = [((), {0: 2}, lambda t: speed * t), ((1,), {1: -1, 2: 3}, 50 * speed), ((0, 2), {0: -1, 3: 1}, speed)]
    problem = mixed()
    alone = system([0] * 5, own, problem.times)
    traces = Traces(alone.network, (3,), alone.rates)
    found = adjoint.differentiate(problem, ONE, Watch(2), TIGHT, compounds=traces)[1].traces[0, :, 0]
    network = Network(
        6,
        (*problem.network.reactants, *((5, *partners) for partners in alone.network.reactants)),
        (*problem.network.changes, *(((5, -1.0), *changes) for changes in alone.network.changes)),
    )
    rates, inputs = np.dstack([problem.rates, alone.rates]), np.pad(np.array(problem.inputs), ((0, 0), (0, 0), (0, 1)))
    whole = replace(problem, network=network, rates=rates, inputs=inputs)
    assert found == pytest.approx(adjoint.differentiate(whole, ONE, Watch(2), TIGHT)[1].inputs[0, :, 5], abs=1e-6)
    assert abs(found).max() > 0.1


def test_steps_that_suit_the_run_but_not_its_derivatives_are_refined():
    """Nothing happens in an empty box, so it is crossed in a few steps."""
    found = adjoint.differentiate(system([0, 0, 0], CHAIN, [0, 10]), ONE, at(1, 10), DEFAULT, None, total)[1]
    assert found.inputs[0, INITIAL, 0] == pytest.approx(1.5 * (np.exp(-3) - np.exp(-9)), rel=1e-3)


def test_a_run_longer_than_the_first_tape_is_taped_again_up_to_a_limit(monkeypatch):
    arguments = system([1, 0, 0], CHAIN, [0, 10]), ONE, at(0, 10), TIGHT, None, total
    monkeypatch.setattr(adjoint, "_RECORDS", (4, 0))
    assert adjoint.differentiate(*arguments)[1].inputs[0, INITIAL, 0] == pytest.approx(np.exp(-9))
    monkeypatch.setattr(adjoint, "_MOST_BYTES", 1000)
    with pytest.raises(adjoint.Doubtful, match="record of its steps"):
        adjoint.differentiate(*arguments)


def test_a_run_that_fails_has_no_derivatives():
    problem = system([1, 0, 0], CHAIN, [0, 10])
    solution, found = adjoint.differentiate(problem, ONE, Watch(1), replace(TIGHT, max_steps=5))
    assert found is None
    assert solution.status.item() == Status.TOO_MANY_STEPS


def test_a_trace_that_would_explode_has_no_derivative():
    """A species that is not there would grow by e^10000, and long steps would damp it instead."""
    with pytest.raises(adjoint.Doubtful):
        adjoint.differentiate(system([0], [((0,), {0: 1.0}, 1e3)], [0, 10]), ONE, at(0, 10), DEFAULT, None, total)


def test_a_run_whose_radical_is_stepped_past_zero_is_tightened_or_doubted():
    """Each molecule becomes two radicals after dawn, and they one product. The first run needs the floor at zero."""

    def by_initial(k):
        reactions = [((0,), {0: -1, 1: 2}, lambda t: 1.5e-3 * np.maximum(t - 270, 0) ** 2), ((1, 1), {1: -2, 2: 1}, k)]
        problem = system([0.01, 0, 0], reactions, np.arange(0, 481, 60))
        return adjoint.differentiate(problem, ONE, at(2, 480), DEFAULT, None, total)[1].inputs[0, INITIAL]

    assert by_initial(1e9) == pytest.approx([1, 0.5, 1], rel=1e-3)
    with pytest.raises(adjoint.Doubtful):
        by_initial(1e18)
