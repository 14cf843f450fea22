"""Compounds with reactions of their own, against the same reactions written into the mechanism."""

import numpy as np
import pytest

import ozref
from ozref.engine.simulation import probe

MECHANISM = """\
format: 1
kind: mechanism
extends: carter-1994/mechanism
compounds: compounds
"""
COMPOUNDS = """\
format: 1
kind: compounds
mechanism: mechanism
units: {concentration: ppm, time: min, activation_energy: kcal/mol}
compounds:
  TWIN:  # Reactions 60 to 62 of Table 1, which are ETH's.
    formula: C2H4
    reactions:
      - {with: O, k300: 1.10e3, activation_energy: 1.57, products: HCHO + 0.7 XO2 + CO + 1.7 HO2 + 0.3 OH}
      - {with: OH, k300: 1.18e4, activation_energy: -0.82, products: XO2 + 1.56 HCHO + HO2 + 0.22 ALD2}
      - {with: O3, k300: 2.86e-3, activation_energy: 5.23, products: HCHO + 0.42 CO + 0.12 HO2}
  ETHENE: {name: Ethene, formula: C2H4, cas: 74-85-1, species: {ETH: 1}}
  HALVES: {formula: C4H8, like: {TWIN: 0.5, ETHENE: 1.5}}
  SINK: {formula: CH4, reactions: [{with: OH, k300: 1e4}]}
"""


@pytest.fixture
def mechanism(write):
    """Enough compounds for a second batch of lanes, with activation energies that have to be interpolated."""
    others = "".join(
        f"  X{n}: {{formula: CH4, reactions: [{{with: OH, k300: 100, activation_energy: {n / 10 - 2:g}}}]}}\n"
        for n in range(70)
    )
    write("study/study.yaml", "format: 1\nkind: study\n")
    write("study/compounds.yaml", COMPOUNDS.replace("  TWIN:", f"{others}  TWIN:"))
    return write("study/mechanism.yaml", MECHANISM)


def test_a_compound_with_a_species_reactions_has_its_reactivity(mechanism):
    each = ozref.scale("carter-1994/AVG", mechanism=mechanism, nox="mir", by="compound").reactivity
    species = ozref.scale("carter-1994/AVG", nox="mir").reactivity.sel(species="ETH").item()
    assert each.sel(compound=["TWIN", "ETHENE", "HALVES"]).values == pytest.approx(
        [species, species, 2 * species], rel=1e-3
    )
    assert each.sel(compound="SINK") < 0


def test_chosen_compounds_have_the_values_that_they_have_among_all(mechanism):
    every = ozref.scale("carter-1994/AVG", mechanism=mechanism, per="gram").reactivity
    chosen = ozref.scale("carter-1994/AVG", mechanism=mechanism, per="gram", compounds=["twin", "74-85-1", "ethene"])
    assert list(chosen.compound) == ["TWIN", "ETHENE"]
    assert chosen.reactivity.values == pytest.approx(every.sel(compound=["TWIN", "ETHENE"]).values, rel=1e-3)


def test_compounds_of_model_species_can_be_chosen_too(run_json):
    species = run_json("scale", "carter-1994/AVG")["reactivity"]
    chosen = run_json("scale", "carter-1994/AVG", "--compound", "ethylbenzene", "--compound", "ETHENE")["reactivity"]
    assert chosen == pytest.approx({"C2-BENZ": species["TOL"] + species["PAR"], "ETHENE": species["ETH"]})  # Table 2


def test_a_compounds_uncertainty_is_that_of_its_species(mechanism):
    options = {"runs": 8, "nox": "base", "spreads": {"mixing-height": 0.3}}
    species = ozref.uncertainty("carter-1994/AVG", **options).reactivity.sel(species="ETH")
    compound = ozref.uncertainty("carter-1994/AVG", mechanism=mechanism, compounds=["TWIN"], **options).reactivity
    assert compound.sel(species="TWIN").values == pytest.approx(species.values, rel=5e-3)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["scale", "--compound", "tolune"], "Did you mean 'Toluene'?"),
        (["uncertainty", "--compound", "=1+1"], "has no compound '=1+1'"),
        (["scale", "--compound", "TOLUENE", "--by", "species"], "lists no compounds"),
    ],
)
def test_a_compound_that_cannot_be_listed_is_refused(run, arguments, said):
    assert said in run(*arguments, "carter-1994/AVG", status=2).output


def test_a_few_activation_temperatures_make_every_arrhenius_curve():
    wanted = np.linspace(-1500, 3000, 200)
    nodes, weights = probe._interpolation(wanted)
    assert len(nodes) <= 12
    for kelvin in (240, 273, 300, 315, 330):
        coldness = 1 / kelvin - 1 / 300
        assert weights @ np.exp(-nodes * coldness) == pytest.approx(np.exp(-wanted * coldness), rel=1e-4)
