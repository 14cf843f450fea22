"""The derivatives of each ozone measure by the backward pass, against lanes, the reference solver and closed forms."""

from dataclasses import replace

import numpy as np
import pytest

import ozref
from ozref.engine.metrics.compound_reactivity import addition_changes
from ozref.engine.metrics.gradients import gradient
from ozref.engine.metrics.ozone import MEASURES, PRODUCTION, Measure
from ozref.engine.metrics.reactivity import ozone_changes, voc_box
from ozref.engine.model.errors import SolverError
from ozref.engine.simulation.box import Box, Method, Runs
from ozref.engine.simulation.gradient import NoGradient

DEFAULT, TIGHT = Method(), Method(rtol=1e-7)
MECHANISM = """\
format: 1
kind: mechanism
units: {concentration: ppm, time: min}
species: {O3: {O: 3}, "NO": {N: 1, O: 1}, NO2: {N: 1, O: 2}, HNO3: {}, A: {C: 1}, B: {C: 1}, R: {}}
sums: {AB: [A, B]}
fixed: {CH4: 2 ppm}
compounds: compounds
reactions:
  - {equation: NO2 -> NO + O3, rate: "sunlit(0.6, 0.25, 0.3)"}
  - {equation: NO + O3 -> NO2, k300: 25}
  - {equation: NO2 + R -> HNO3, k300: 300}
  - {equation: A + O3 -> 2 R + B, k300: 0.1}
  - {equation: B -> R, rate: "sunlit(4e-3, 0.25, 0.3)"}
  - {equation: R + NO -> NO2, k300: 1e4}
  - {equation: R + R ->, k300: 4e3}
  - {equation: AB + NO -> NO2, k300: 0.02}
"""
COMPOUNDS = """\
format: 1
kind: compounds
mechanism: mechanism
units: {concentration: ppm, time: min, activation_energy: kcal/mol}
compounds:
  LUMPED: {formula: CH4, species: {A: 1}}
  SLOW: {formula: CH4, reactions: [{with: O3, k300: 0.1, activation_energy: 3, products: 2 R + B}]}
  FAST:
    formula: CH4
    reactions: [{with: NO2, k300: 3e3, products: NO + A}, {with: CH4, k300: 2, products: R + O3}]
  SINK: {formula: CH4, reactions: [{with: A, k300: 1}, {with: R, k300: 100}]}
"""


def series(unit, minutes, values, **more):
    return {"unit": unit, "values": values, "times": {"unit": "min", "values": minutes}, **more}


AIR = {
    "start": "7 h",
    "duration": "9 h",
    "latitude": "30 deg",
    "declination": "10 deg",
    "temperature": series("K", [420, 960], [285, 310]),
    "pressure": "800 hPa",
    "water": "1 %",
    "light": 0.8,
    "dilution": series("1/h", [420, 960], [0.05, 0.2]),
    "background": {"O3": "30 ppb"},
    "deposition": {"O3": "0.1 1/h"},
}
HELD = {
    "a species in a sum": {"A": series("ppb", [420, 600, 960], [50, 90, 20])},
    "a family that jumps": {"NOx": series("ppb", [420, 600, 800, 960], [5, 12, 3, 3], steps=True)},
    "two families": {"NOx": series("ppb", [420, 600, 960], [5, 12, 3]), "A + B": "40 ppb", "CH4": "3 ppm"},
}


@pytest.fixture(scope="module")
def city():
    return ozref.load("carter-1994/AVG")._value


@pytest.fixture
def air(write):
    """The air above, with a small mechanism, and the ROG's schedule and the mixing height of a city."""
    write("study/study.yaml", "format: 1\nkind: study\n")
    write("study/compounds.yaml", COMPOUNDS)
    mechanism = str(write("study/mechanism.yaml", MECHANISM))

    def made(held):
        taken = {part.strip() for name in held for part in name.replace("NOx", "NO+NO2").split("+")}
        ppb = {"O3": 20, "NO": 5, "NO2": 20, "A": 300, "B": 300}
        initial = {name: f"{level} ppb" for name, level in ppb.items() if name not in taken}
        keys = {"mechanism": mechanism, "initial": initial, **AIR, **({"held": held} if held else {})}
        own = ozref.load({"format": 1, "kind": "scenario", **keys})._value
        rog = replace(own.rog, initial=0.4, emitted=np.diff(own.times) / np.ptp(own.times) * 0.6)
        height = np.linspace(300, 900, len(own.times))
        return replace(own, rog=rog, mixing_height=height, unstated=own.unstated & {"longitude"})

    return made


def difference(box, runs, measure, method, field, logarithm):
    """The derivative along logarithm[direction, ...] of a field of the runs, by central differences."""
    given = getattr(runs, field)
    moved = np.exp(1e-5 * np.concatenate([logarithm, -logarithm]))[None] * (1 if given is None else given)
    up, down = np.split(measure.run(box, replace(runs, **{field: moved}), method)[0], 2)
    return (up - down) / 2e-5


def assert_close(found, expected, share):
    assert abs(expected).max() > 0
    assert found == pytest.approx(expected, abs=share * abs(expected).max(), rel=0)


@pytest.mark.parametrize("name", MEASURES)
def test_each_measure_of_a_city_has_the_derivatives_of_the_lanes(city, name):
    box, measure, runs = voc_box(city), Measure(name), Runs.of(city, height=1.2, rog_emitted=0.7, nox_emitted=0.8)
    found = gradient(box, runs, DEFAULT, measure)
    ozone, changes = ozone_changes(box, runs, np.full((1, box.additions), 1e-6), DEFAULT, measure)
    assert found.value[0] == pytest.approx(ozone, rel=1e-4)
    vocs = [list(city.mechanism.species).index(species) for species in city.mechanism.vocs]
    assert_close(found.species[0, 0, vocs], changes[0] / 1e-6, 1e-4)
    assert_close(found.added[0, 0], changes[0] / 1e-6, 1e-4)
    # The lanes choose their own steps, and one of these derivatives is near zero. So both must have converged.
    found = gradient(box, runs, TIGHT, measure)
    for field in ("rog", "nox", "height", "aloft_ozone", "other_emissions", "nox_emitted"):
        assert_close(found.by(field)[0], difference(box, runs, measure, TIGHT, field, np.ones(1)), 3e-4)


def test_the_reference_solver_has_the_same_derivatives(air):
    scenario = air({})
    box, runs, measure = Box.of(scenario), Runs.of(scenario), Measure("8h")
    expected = difference(box, runs, measure, Method("reference", 1e-7), "rate_factors", np.eye(8))
    assert_close(gradient(box, runs, DEFAULT, measure).rate_constants[0, 0], expected, 1e-4)


@pytest.mark.parametrize("held", HELD.values(), ids=HELD)
def test_held_levels_rates_dilution_and_deposition_have_the_derivatives_of_the_lanes(air, held):
    scenario = air(held)
    box, runs = Box.of(scenario), Runs.of(scenario, dilution=1.5, rate_factors=np.full((1, 1, 8), 0.9))
    found, free = gradient(box, runs, TIGHT, PRODUCTION), np.array([name != "CH4" for name in held])
    assert np.isnan(found.held[0, 0, ~free]).all()
    assert_close(
        found.held[0, 0, free], difference(box, runs, PRODUCTION, TIGHT, "held", np.eye(len(held))[free]), 1e-5
    )
    assert_close(found.rate_constants[0, 0], difference(box, runs, PRODUCTION, TIGHT, "rate_factors", np.eye(8)), 1e-5)
    for field in ("dilution", "deposition"):
        assert_close(found.by(field)[0], difference(box, runs, PRODUCTION, TIGHT, field, np.ones(1)), 1e-5)
    assert np.isnan(found.species[0, 0]).sum() == sum(map(len, box.system.holding.totals))


@pytest.mark.parametrize(
    ("held", "measure"), [({}, Measure()), (HELD["a species in a sum"], PRODUCTION), (HELD["two families"], PRODUCTION)]
)
def test_compounds_with_reactions_of_their_own_have_the_derivatives_of_the_probe(air, held, measure):
    scenario = air(held)
    runs, compounds = Runs.of(scenario, dilution=1.5), scenario.mechanism.compounds
    found = gradient(Box.of(scenario), runs, TIGHT, measure, compounds=compounds)
    assert found.compound_names == ("SLOW", "FAST", "SINK")
    changes = addition_changes(scenario, runs, compounds, found.compound_names, np.full((1, 3), 1e-7), TIGHT, measure)
    assert found.compounds[0, 0] / changes[0] == pytest.approx(np.full(3, 1e7), rel=1e-4)


def test_a_group_that_fails_is_an_error_or_has_no_numbers(city):
    box, runs = Box.of(city), Runs.of(city, rog=[[city.rog.total], [1e300]])
    with pytest.raises(SolverError, match="The solver failed"):
        gradient(box, runs, DEFAULT)
    found = gradient(box, runs, DEFAULT, strict=False)
    assert np.isfinite(found.species[0]).all()
    assert np.isnan(found.species[1]).all()


def test_only_the_fast_solver_as_it_is_has_a_gradient(city):
    class Changed(Method):
        def solve(self, *arguments):
            raise AssertionError

    for method in (Method("reference"), Changed()):
        with pytest.raises(NoGradient):
            gradient(Box.of(city), Runs.of(city), method)
