"""Rate constants that are multiples of each other are kept once, and inputs only where they are not zero."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

import ozref
from ozref.api.inputs.box import load_scenario
from ozref.engine.model.series import TimeSeries
from ozref.engine.simulation import prepared
from ozref.engine.simulation.box import FIRST_ADDITION, Box, Method, Runs
from ozref.engine.simulation.conditions import shared_rates
from ozref.engine.solver.arrays import Inputs

MECHANISM = """format: 1
kind: mechanism
units: {concentration: ppm, time: min}
species: {O3: {}, A: {}}
fixed: {O2: 200000 ppm}
rates: {K: "exp(-300 / T)", JA: "cos(zenith)"}
reactions:
"""
SCENARIO = """format: 1
kind: scenario
mechanism: mech.yaml
start: 12 h
duration: 1 h
latitude: 0 deg
declination: 0 deg
temperature: 300 K
initial: {A: 1 ppm}
"""
K = np.exp(-1)


@pytest.fixture
def scenario(write):
    def of(*reactions):
        lines = (f'  - {{label: r{i}, equation: {left} ->, rate: "{k}"}}\n' for i, (left, k) in enumerate(reactions))
        write("mech.yaml", MECHANISM + "".join(lines))
        return load_scenario(write("day.yaml", SCENARIO))

    return of


@pytest.fixture(scope="module")
def city():
    return load_scenario("carter-1994/AVG")


def test_multiples_of_one_formula_share_a_course(scenario):
    table = shared_rates(scenario(*(("A", k) for k in ("K", "2 * K", "K * 3 / 4", "0.5 * (K * 5)"))), np.array([720.0]))
    assert table.courses.shape == (1, 1) and table[0] == pytest.approx(K * np.array([1, 2, 0.75, 2.5]))


def test_what_is_no_positive_multiple_keeps_its_value(scenario):
    expected = {"2 * K": 2 * K, "2 / K": 2 / K, "2 + K": 2 + K, "K^2": K * K, "0 * K": 0, "-2 * K * -3": 6 * K}
    expected |= {"1e-200 * (1e200 * K)": K, "6 / (2 * K)": 3 / K, "2 * K / (4 * T)": K / 600}
    table = shared_rates(scenario(*(("A", rate) for rate in expected)), np.array([720.0]))
    assert table[0] == pytest.approx(list(expected.values()))


def test_one_formula_follows_the_pressure_and_the_fixed_gases_by_each_reaction_s_reactants(scenario):
    own = scenario(("A", "K"), ("A + A", "K"), ("A + O2", "K"))
    thin = replace(own, pressure=TimeSeries.constant(own.mechanism.pressure / 2))
    assert shared_rates(thin, np.array([720.0]))[0] == pytest.approx([K, K / 2, 2e5 * K / 2])


def test_a_measured_rate_replaces_that_of_its_own_reaction_alone(scenario):
    own = replace(scenario(("A", "2 * JA"), ("O3", "3 * JA")), solar_offset=0.0, light=TimeSeries.constant(0.5))
    measured = replace(own, photolysis={"A": TimeSeries.constant(7.0)})
    assert shared_rates(measured, np.array([720.0]))[0] == pytest.approx([7, 1.5])


def test_each_reaction_of_a_faulty_course_is_named_unless_its_fault_is_negligible(scenario):
    own = scenario(("A", "K"), *(("A", f"{n} * (299 - T)") for n in ("1e-20", "2", "3")))
    with pytest.raises(ozref.InputError) as error:
        Box.of(own)
    assert [f"reaction r{i} (A ->) is negative" in str(error.value) for i in range(4)] == [False, False, True, True]


def test_a_multiple_that_overflows_is_refused(scenario):
    with pytest.raises(ozref.InputError, match=r"r1 \(A ->\) is infinite"):
        Box.of(scenario(("A", "K"), ("A", "1e50 * exp(340 * (T - 298))")))


def test_shared_courses_give_the_run_of_the_whole_table(city):
    box, runs = Box.of(city), Runs.of(city)
    whole = replace(box, system=replace(box.system, rates=box.system.rates[...]))
    assert box.system.rates.courses.shape[2] < whole.system.rates.shape[2]
    shared, each = (own.run(runs, box.watch(), Method()) for own in (box, whole))
    assert shared.peak == pytest.approx(each.peak, rel=1e-12) and shared.steps == each.steps


def test_entries_at_one_place_add_up_and_mix_as_the_whole_array_does():
    whole = np.random.default_rng(0).integers(-1, 2, (3, 4, 5)).astype(float)
    inputs, weights = Inputs.of(whole), np.arange(8.0).reshape(2, 4)
    more = inputs.extended(1, [(np.zeros(3, int), np.array([2, 0, 2]), np.array([1, 4, 1]), np.array([2.0, 5, 7]))])
    whole = np.concatenate([whole, np.zeros((1, 4, 5))])
    whole[3, 2, 1], whole[3, 0, 4] = 9, 5
    assert (more.mixed(weights) == np.tensordot(weights, whole, 1)).all() and (np.diff(more.rows) >= 0).all()


def test_the_memory_of_additions_does_not_grow_with_the_species(city):
    idle = {f"IDLE{i}": {} for i in range(2000)}
    large = replace(city, mechanism=replace(city.mechanism, species={**city.mechanism.species, **idle}))
    Box.of(large)
    tracemalloc.start()
    inputs = Box.of(large, [{name: 1.0} for name in idle]).system.inputs
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(inputs) == FIRST_ADDITION + 2000 and peak < 8 * np.prod(inputs.shape) / 50


def test_only_the_latest_systems_are_kept(city, monkeypatch):
    monkeypatch.setattr(prepared, "_MOST_BYTES", 2.5 * Box.of(city).system.rates.courses.nbytes)
    first, second, third = (replace(city) for _ in range(3))
    systems = [Box.of(own).system for own in (first, second, first, third)]
    assert Box.of(first).system is systems[0] and Box.of(second).system is not systems[1]


def test_a_reaction_that_is_only_labelled_like_a_copy_keeps_its_own_rate(write):
    lines = '  - {label: r, equation: A ->, rate: JA}\n  - {label: "r[a]", equation: O3 ->, rate: JA}\n'
    write("mech.yaml", MECHANISM + lines)
    own = replace(load_scenario(write("day.yaml", SCENARIO)), photolysis={"A": TimeSeries.constant(7.0)})
    assert shared_rates(replace(own, solar_offset=0.0), np.array([720.0]))[0] == pytest.approx([7, 1])
