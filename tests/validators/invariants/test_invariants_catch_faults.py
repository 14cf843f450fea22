"""Each invariant holds for the engine as it is (the bundled study shows that), and fails for a planted fault."""

from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import ozref
from ozref.engine.metrics import compound_reactivity, episodes, monte_carlo, nox_levels, reactivity
from ozref.engine.model import units
from ozref.engine.simulation import box
from ozref.engine.solver import lanes
from ozref.engine.solver.problem import INITIAL

ONE_TRY = "format: 1\nkind: invariants\nscenarios: %s\nproperties: [%s]\nvariation: {}\n"


def in_solver(change):
    """A fault in what the lane solver is given."""

    def plant(monkeypatch):
        solve = lanes.solve
        monkeypatch.setattr(lanes, "solve", lambda system, weights, *rest: solve(*change(system, weights), *rest))

    return plant


def wrong_foot(monkeypatch):
    conversion = units._conversion
    monkeypatch.setattr(
        units, "_conversion", lambda *pair: (0.3, 0) if str(pair[0]) in ("ft", "foot") else conversion(*pair)
    )


def moir_off_by_a_percent(monkeypatch):
    levels = nox_levels.nox_levels
    monkeypatch.setattr(nox_levels, "nox_levels", lambda *arguments, **options: 1.01 * levels(*arguments, **options))


def ebir_for_mir(monkeypatch):
    levels = nox_levels.nox_levels
    monkeypatch.setattr(
        nox_levels, "nox_levels", lambda b, r, c, m, **o: levels(b, r, c.replace("mir", "ebir"), m, **o)
    )


def below_zero(system, weights):
    inputs = np.array(system.inputs)
    inputs[box.AMBIENT, INITIAL, 8] = -1e-6  # nitric acid
    return replace(system, inputs=inputs), weights


def first_reaction_faster(system, weights):
    return replace(system, rates=system.rates * np.where(np.arange(system.rates.shape[2]), 1, 1.01)), weights


def unlisted_species_count_as_zero(monkeypatch):
    def of(scenario, additions=()):
        return box.Box.of(scenario, [{n: x for n, x in a.items() if n in scenario.mechanism.vocs} for a in additions])

    monkeypatch.setattr(compound_reactivity, "Box", SimpleNamespace(of=of))


def tracer_at_the_end_of_the_run(monkeypatch):
    monkeypatch.setattr(episodes, "_possible_ends", lambda scenario: np.array([len(scenario.times) - 1]))


def draws_at_another_nox_level(monkeypatch):
    monkeypatch.setattr(monte_carlo, "at_condition", lambda _, runs, *a, **k: replace(runs, nox=1.01 * runs.nox))


def trace_taken_for_the_amount_emitted(monkeypatch):
    monkeypatch.setattr(reactivity, "amount_left", lambda *arguments: np.ones((1, 1)))


FAULTS = [
    ("listing-irrelevant", unlisted_species_count_as_zero),
    ("later-days-irrelevant", tracer_at_the_end_of_the_run),
    ("routes-agree", draws_at_another_nox_level),
    ("routes-agree", trace_taken_for_the_amount_emitted),
    ("inert-tracer", in_solver(lambda s, w: (replace(s, volume=s.volume * 1.001), w))),
    ("atoms-conserved", in_solver(lambda s, w: (s, w * 1.001))),
    ("non-negative", in_solver(below_zero)),
    ("units-irrelevant", wrong_foot),
    ("order-irrelevant", in_solver(first_reaction_faster)),
    ("order-irrelevant", in_solver(lambda s, w: (s, w * np.where(np.arange(w.shape[1]) < 8, 1, 1.000001)[:, None]))),
    ("mixtures-add-up", lambda monkeypatch: monkeypatch.setattr(reactivity, "TRACE_AMOUNT", 1e-3)),
    ("nox-levels-ordered", moir_off_by_a_percent),
    ("nox-levels-ordered", ebir_for_mir),
    ("solvers-agree", in_solver(first_reaction_faster)),
]


@pytest.mark.parametrize(("name", "plant"), FAULTS, ids=[name for name, _ in FAULTS])
def test_planted_fault_is_caught(write, monkeypatch, name, plant):
    spec = write("try.yaml", ONE_TRY % ("carter-1994/AVG", name))
    plant(monkeypatch)
    outcome = ozref.verify(spec, invariants=True)
    assert not outcome.passed and [result.held for result in outcome.invariants] == [False]
    monkeypatch.undo()
    assert ozref.verify(spec, invariants=True).passed


def test_reaction_that_loses_nitrogen_is_caught(write):
    reactions = "reactions: [{label: leak, equation: HNO3 -> O3, k300: 1e-4 1/min}]"
    write("leaky.yaml", f"format: 1\nkind: mechanism\nextends: carter-1994/mechanism\n{reactions}")
    write("city.yaml", "format: 1\nkind: scenario\nextends: carter-1994/ATL\nmechanism: leaky.yaml\n")
    (result,) = ozref.verify(write("try.yaml", ONE_TRY % ("city.yaml", "atoms-conserved")), invariants=True).invariants
    assert "Total N" in result.reason


def test_counter_example_is_shrunk_saved_and_can_be_rerun(starter, edit, monkeypatch, run, tmp_path):
    monkeypatch.chdir(tmp_path)
    edit(starter / "invariants.yaml", "examples: 5", "examples: 40")
    with monkeypatch.context() as planted:  # a fault that only a sinking layer shows
        in_solver(lambda s, w: (replace(s, volume=np.maximum.accumulate(s.volume)), w))(planted)
        first, again = (ozref.verify(starter, "study/invariants/inert", invariants=True).invariants for _ in "12")
        assert first == again
        saved = Path(first[0].counterexample)
        assert "variation: {sinking: 0.2}" in saved.read_text()
        assert first[0].reason in run("verify", "--invariants", saved, status=1).stdout
    run("verify", "--invariants", saved)


def test_invariants_of_reactivity_hold_in_a_closed_flask_that_peaks_on_its_second_day(write):
    conditions = "start: 8 h\nduration: 30 h\nlatitude: 30 deg\ndeclination: 10 deg\ntemperature: 300 K\nwater: 1 %"
    air = "mechanism: carter-1994/mechanism\ninitial: {NO: 20 ppb, ETH: 30 ppb}"
    write("flask.yaml", f"format: 1\nkind: scenario\n{conditions}\n{air}")
    spec = ONE_TRY % ("flask.yaml", "listing-irrelevant, later-days-irrelevant, routes-agree")
    outcome = ozref.verify(write("try.yaml", spec.replace("{}", "{shuffle: 308}")), invariants=True)
    assert [result.reason for result in outcome.invariants if not result.held] == [] and outcome.passed
