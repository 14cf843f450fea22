"""Scales and sensitivities of many species at once, which the adjoint gives: against closed forms."""

import csv
import json
from dataclasses import replace
from unittest import mock

import numpy as np
import pytest

import ozref
from ozref.api.inputs.box import load_scenario
from ozref.engine.metrics import derivatives, gradients, sensitivities
from ozref.engine.metrics.caveats import scenario_notes
from ozref.engine.metrics.fast_cycles import blurs_traces
from ozref.engine.simulation.gradient import NoGradient

# In a flask, species Si becomes ozone at the rate K[i], and compound Ri makes two by reacting with a steady 2 ppm of X.
COUNT, MINUTES = 36, 100
K = 1e-3 * np.arange(1, COUNT + 1)
SPECIES = [f"S{i}" for i in range(COUNT)]
REACTED = 1 - np.exp(-K * MINUTES)
UNITS = {"concentration": "ppm", "time": "min"}
ALKANES = {
    f"C{i}": {"formula": f"C{i + 1}H{2 * i + 4}", "smiles": "C" * (i + 1), "species": {name: 1}}
    for i, name in enumerate(SPECIES)
}
OTHERS = {"BOTH": {"formula": "C3H8", "species": {"S0": 2, "S9": 0.5}}, "UNKNOWN": {"formula": "C3H8"}}
OWN = {f"R{i}": {"reactions": [{"with": "X", "k300": k / 2, "products": "X + 2 O3"}]} for i, k in enumerate(K)}


@pytest.fixture
def flask(write):
    def with_compounds(compounds=ALKANES | OTHERS, **more):
        specs = {
            "mechanism": {
                "units": UNITS,
                "base_mixture": "mixture.json",
                "compounds": "compounds.json",
                "vocs": SPECIES,
                "species": {name: {} for name in ("O3", "X", *SPECIES)},
                "reactions": [
                    {"label": name, "equation": f"{name} -> O3", "k300": k} for name, k in zip(SPECIES, K, strict=True)
                ],
            },
            "mixture": {"mechanism": "mechanism.json", "unit": "mol/molC", "amounts": {"S4": 0.5, "S19": 0.5}},
            "compounds": {
                "mechanism": "mechanism.json",
                "units": UNITS,
                "listed": ["C1", "C2"],
                "compounds": compounds,
            },
            "scenario": {
                "mechanism": "mechanism.json",
                "duration": f"{MINUTES} min",
                "interval": f"{MINUTES} min",
                "mixing_height": "1000 m",
                "molar_volume": "25 L/mol",
                "initial": {"X": "2 ppm"},
                "rog": {"total": "1 mmolC/m^2", "initial": 1},
            }
            | more,
        }
        return [write(f"{kind}.json", json.dumps({"format": 1, "kind": kind} | spec)) for kind, spec in specs.items()][
            -1
        ]

    return with_compounds


def test_many_species_come_from_the_adjoint_and_few_from_the_lanes(flask, run):
    many, few = ozref.scale(flask()), ozref.scale(flask(), by="compound")
    assert (many.method, few.method) == ("adjoint", "lanes")
    assert many.reactivity.values == pytest.approx(REACTED, rel=1e-4)
    assert few.reactivity.values == pytest.approx(REACTED[1:3], rel=1e-4)
    assert "Method: adjoint" in run("scale", flask()).stdout


def test_the_reference_and_finite_additions_make_a_run_for_each(flask):
    reference, finite = ozref.scale(flask(), reference=True), ozref.scale(flask(), amount_reacted="1 ppb")
    assert (reference.method, finite.method) == ("reference", "lanes")
    assert [*reference.reactivity.values, *finite.reactivity.values] == pytest.approx([*REACTED] * 2, rel=1e-3)


def test_all_compounds_have_a_value_a_mass_and_a_structure(flask, run_json, tmp_path):
    found = run_json("scale", flask(), "--compound", "all", "-o", saved := tmp_path / "all.csv")
    assert found["method"] == "adjoint" and found["reactivity"].pop("UNKNOWN") is None
    assert list(found["reactivity"].values()) == pytest.approx([*REACTED, 2 * REACTED[0] + REACTED[9] / 2], rel=1e-4)
    assert found["compounds"]["C1"]["molar_mass"] == pytest.approx(30.07, abs=0.01)
    ethane = list(csv.DictReader(saved.read_text(encoding="utf-8").splitlines()))[1]
    assert ethane["smiles"] == "CC" and float(ethane["molar mass (g/mol)"]) == pytest.approx(30.07, abs=0.01)


def test_the_terminal_has_the_highest_of_a_long_list(flask, run):
    more = {f"M{i}": {"formula": "CH4", "species": {"S0": 1}} for i in range(250)}
    shown = run("scale", flask(ALKANES | more), "--compound", "ALL").stdout
    assert shown.splitlines()[4].split()[0] == "C35" and "C" * 36 in shown and "highest 30 of 286" in shown


def test_a_compound_that_is_called_all_is_still_that_compound(flask):
    found = ozref.scale(flask(ALKANES | {"ALL": {"formula": "CH4", "species": {"S3": 1}}}), compounds=["all"])
    assert found.reactivity.to_series().to_dict() == pytest.approx({"ALL": REACTED[3]}, rel=1e-4)


def test_compounds_with_reactions_of_their_own_and_their_stand_ins(flask):
    compounds = ALKANES | OWN | {"LIKE": {"formula": "CH4", "like": {"R0": 1, "C7": 3}}}
    found = ozref.scale(flask(compounds), compounds="all")
    assert found.method == "adjoint"
    assert found.reactivity.values == pytest.approx([*REACTED, *2 * REACTED, 2 * REACTED[0] + 3 * REACTED[7]], rel=1e-4)


def test_a_reactivity_is_for_what_dilution_leaves(flask):
    assert ozref.scale(flask(dilution="0.002 1/min")).reactivity.values == pytest.approx(REACTED, rel=2e-4)


def test_the_adjoint_too_refuses_to_add_what_is_held(flask):
    with pytest.raises(ozref.InputError, match="holds S7, so adding"):
        ozref.scale(flask(held={"S7": "1 ppb"}))


def test_draws_of_the_rate_constants_come_from_the_adjoint(flask):
    spreads = dict.fromkeys(("aloft-ozone", "mixing-height", "rog", "nox"), 0) | {"rates": 0.01}
    found = ozref.uncertainty(flask(), nox="base", runs=200, spreads=spreads)
    assert found.method == "adjoint"
    deviation = found.reactivity.sel(varied="combined", statistic="std").values
    assert deviation == pytest.approx(0.01 * K * MINUTES * (1 - REACTED), rel=0.25)


def test_sensitivities_of_ozone_and_of_every_reactivity(flask):
    found, slopes = ozref.sensitivity(flask()), K * MINUTES * (1 - REACTED)
    rates = found.sel(parameter=[f"k{name}" for name in SPECIES])
    present = np.isin(SPECIES, ["S4", "S19"])
    assert found.method == "adjoint"
    assert rates.ozone.values == pytest.approx(present * slopes / (present @ REACTED), abs=1e-4)
    assert rates.reactivity.values == pytest.approx(np.diag(slopes / REACTED), abs=2e-4)
    # A deeper layer thins the ozone, and the addition alike.
    height = found.sel(parameter="mixing-height")
    assert [height.ozone.item(), *height.reactivity.values] == pytest.approx([-1, *[0] * COUNT], abs=1e-4)


def test_species_chooses_the_reactivities_of_a_sensitivity(flask, run, run_json):
    alone, one = (run_json("sensitivity", flask(), "--species", names) for names in ("O3", "S30,O3"))
    assert alone["reactivity"] == {} and "vocs" not in str(alone["notes"])
    assert alone["ozone"]["rog"] == pytest.approx(1, abs=1e-4)
    assert list(one["reactivity"]) == ["S30"]
    assert one["reactivity"]["S30"]["kS30"] == pytest.approx(3.1 / np.expm1(3.1), abs=2e-4)
    assert "'X' is not among the species" in run("sensitivity", flask(), "--species", "X", status=2).stderr


def test_equations_show_light_and_no_bookkeeping_of_sums(write):
    write(
        "mechanism.yaml",
        """format: 1
kind: mechanism
units: {concentration: ppm, time: min}
species: {O3: {}, A: {}, B: {}}
sums: {RO2: [A]}
reactions:
  - {equation: B -> A, rate: "sunlit(0.01, 1, 0.2)"}
  - {equation: A + RO2 -> O3, k300: 1}
""",
    )
    sun = "start: 8 h\nduration: 2 h\nlatitude: 30 deg\ndeclination: 0 deg"
    day = write("day.yaml", f"format: 1\nkind: scenario\nmechanism: mechanism.yaml\n{sun}\ninitial: {{B: 1 ppm}}")
    assert ozref.sensitivity(day).equation.values[-2:].tolist() == ["B + hv -> A", "A + RO2 -> O3"]


def test_the_terminal_has_the_nox_level_that_was_found(run):
    assert "NOx input: 3.8" in run("scale", "carter-1994/AVG", "--nox", "mir").stdout  # 3.86 is printed


def test_the_lanes_take_over_from_an_adjoint_in_doubt_and_say_so(flask, monkeypatch):
    def doubt(*_):
        raise NoGradient("in doubt")

    monkeypatch.setattr(gradients, "gradient_of", doubt)
    scale, sensitivity = ozref.scale(flask()), ozref.sensitivity(flask(), species="O3")
    assert scale.reactivity.values == pytest.approx(REACTED, rel=1e-4)
    assert sensitivity.ozone.sel(parameter="rog") == pytest.approx(1, abs=1e-4)
    assert all(each.method == "lanes" and "could not vouch" in each.notes for each in (scale, sensitivity))


@pytest.mark.long
@pytest.mark.parametrize(
    ("module", "field", "is_hit", "reason"),
    [
        (derivatives, "weights", lambda box, measure: True, "A reactivity of"),
        (derivatives, "weights", lambda box, measure: measure.name == "8h", "8-hour mean"),
        (derivatives, "weights", lambda box, measure: box.scenario.dilution, "with dilution"),
        (sensitivities, "weights", lambda box, measure: box.scenario.held, "with held NOx to an input"),
        (sensitivities, "factors", lambda box, measure: True, "to a rate constant"),
    ],
    ids=["emissions", "one measure", "dilution", "held", "rate constants"],
)
def test_the_invariant_catches_an_adjoint_that_is_off_by_half_a_percent(
    write, monkeypatch, module, field, is_hit, reason
):
    def planted(box, runs, method, measure, *more):
        found = gradients.gradient(box, runs, method, measure, *more)
        own = getattr(found, field)
        is_off = field == "weights" or np.arange(own.shape[-1]) == 25  # of the rate constants, OH + NO2
        return replace(found, **{field: own * (1 + 0.005 * is_off)}) if is_hit(box, measure) else found

    monkeypatch.setattr(module, "gradient", planted)
    spec = "format: 1\nkind: invariants\nscenarios: carter-1994/AVG\nproperties: [adjoint-agrees]\nvariation: {}\n"
    (result,) = ozref.verify(write("try.yaml", spec), invariants=True).invariants
    assert not result.held and reason in result.reason
    monkeypatch.undo()
    assert ozref.verify(write("try.yaml", spec), invariants=True).passed


def with_equilibrium(per_minute):
    """Half of the NO2 is held in X. Once that is fast, how fast it is changes nothing."""
    reactions = [{"label": e, "equation": e, "k300": per_minute} for e in ("NO2 -> X", "X -> NO2")]
    head = {"format": 1, "kind": "mechanism", "extends": "carter-1994/mechanism"}
    return head | {"species": {"X": {"N": 1}}, "reactions": reactions}


@pytest.mark.parametrize("per_minute", [1e7, 1e10], ids=["noisy", "swallowed"])
def test_the_adjoint_takes_over_where_rounding_spoils_the_lanes(per_minute):
    slow, fast = (ozref.scale("carter-1994/AVG", mechanism=with_equilibrium(k)) for k in (1e3, per_minute))
    assert (slow.method, fast.method) == ("lanes", "adjoint")
    assert fast.reactivity.values == pytest.approx(slow.reactivity.values, abs=2e-4)


def test_an_equilibrium_that_could_swallow_every_trace_is_not_left_to_the_lanes(monkeypatch):
    """Such lanes agree with each other, so their own test finds nothing."""
    lanes = mock.Mock(side_effect=lambda scenario, runs, additions, *_: (np.zeros((1, len(additions))), False))
    monkeypatch.setattr(derivatives, "by_lanes", lanes)
    assert ozref.scale("carter-1994/AVG", mechanism=with_equilibrium(1e8)).method == "adjoint" and not lanes.called
    monkeypatch.setattr(derivatives, "by_adjoint", mock.Mock(side_effect=NoGradient))
    assert "hide a trace in its rounding" in ozref.scale("carter-1994/AVG", mechanism=with_equilibrium(1e8)).notes


def test_rounding_gets_a_note_where_the_adjoint_cannot_take_over(monkeypatch):
    monkeypatch.setattr(derivatives, "by_adjoint", mock.Mock(side_effect=NoGradient))
    assert "change with the size of the trace" in ozref.scale("carter-1994/AVG", mechanism=with_equilibrium(1e8)).notes


def test_uncertainty_passes_on_the_notes_of_its_derivatives(monkeypatch):
    def notes(per_minute):
        return ozref.uncertainty("carter-1994/AVG", mechanism=with_equilibrium(per_minute), runs=2, nox="base").notes

    monkeypatch.setattr(derivatives, "by_adjoint", mock.Mock(side_effect=NoGradient))
    assert notes(1e8).count("In some draws: These reactivities may be inaccurate") == 1
    assert "In some draws" not in notes(1e3)
    monkeypatch.setattr(derivatives, "ADJOINT_FROM", 1)
    assert f"In some draws: {derivatives.FELL_BACK}" in notes(1e3)


@pytest.mark.parametrize(("method", "per_minute"), [("adjoint", 1e9), ("lanes", 1e7)])
def test_sensitivities_that_rounding_spoils_get_a_note(monkeypatch, method, per_minute):
    monkeypatch.setattr(sensitivities, "prefers_adjoint", lambda *_: method == "adjoint")
    mechanisms = map(with_equilibrium, (1e3, per_minute))
    slow, fast = (ozref.sensitivity("carter-1994/AVG", mechanism=each, species=["PAR"]) for each in mechanisms)
    assert fast.method == method and abs(fast.reactivity - slow.reactivity).max() > 0.05
    assert "size of the trace" in fast.notes and "size of the trace" not in slow.notes


@pytest.mark.parametrize(
    ("equations", "per_minute", "is_noted"),
    [
        (["NO2 -> X", "X -> NO2"], 1e11, True),
        (["NO2 -> X", "X -> Y", "Y -> NO2"], 1e11, True),
        (["NO2 -> X", "X -> NO2"], 1e9, False),
        (["X -> Y", "Y -> NO2"], 1e11, False),
    ],
    ids=["pair", "ring", "slower pair", "chain"],
)
def test_reactions_that_undo_each_other_too_fast_get_a_note(equations, per_minute, is_noted):
    reactions = [{"label": e, "equation": e, "k300": per_minute} for e in equations]
    mechanism = with_equilibrium(0) | {"species": {"X": {"N": 1}, "Y": {"N": 1}}, "reactions": reactions}
    notes = ozref.simulate("carter-1994/AVG", mechanism=mechanism).notes
    assert (f"The reactions {', '.join(equations)} undo each other" in notes) == is_noted


def test_sensitivities_get_a_note_on_a_fast_equilibrium_even_if_a_repeat_agrees(monkeypatch):
    monkeypatch.setattr(sensitivities, "_of_repeat", lambda *_: ())
    slow, fast = (
        ozref.sensitivity("carter-1994/AVG", mechanism=with_equilibrium(k), species=["PAR"]) for k in (1e3, 5e5)
    )
    assert "hide a trace" in fast.notes and "hide a trace" not in slow.notes


@pytest.mark.parametrize("key", ["held", "initial", "aloft", "background"])
def test_an_abundant_partner_makes_an_equilibrium_fast(key):
    """1e8 per ppm and minute, with 10,000 ppm of W, is 1e12 per minute."""
    reactions = [{"label": e, "equation": e, "k300": k} for e, k in (("NO2 + W -> X", 1e8), ("X -> NO2 + W", 1e12))]
    mechanism = ozref.load(with_equilibrium(0) | {"species": {"X": {"N": 1}, "W": {}}, "reactions": reactions})
    for level, is_noted in ("1 %", True), ("1 ppm", False):
        scenario = ozref.load("carter-1994/AVG").replace(mechanism=mechanism, dilution="1/day", **{key: {"W": level}})
        assert ("undo each other" in ozref.simulate(scenario).notes) == is_noted


@pytest.mark.parametrize("name", ["cb6r5", "cracmm2", "saprc07b"])
def test_no_published_mechanism_has_such_reactions(public, name):
    scenario = load_scenario("carter-1994/AVG", name)
    assert not any("undo each other" in note for note in scenario_notes(scenario)) and not blurs_traces(scenario)
