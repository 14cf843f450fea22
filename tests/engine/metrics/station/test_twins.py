"""A species that the chemistry makes is held only if it was measured itself."""

import pytest

import ozref
from ozref.engine.compounds.assigning import assign
from ozref.engine.compounds.matching import real_compounds
from ozref.engine.metrics.station.vocs import group_of, held_vocs, twin_keys
from ozref.engine.reading.registry import registry

MECHANISM = """format: 1
kind: mechanism
units: {concentration: ppm, time: min, activation_energy: K}
compounds: compounds.yaml
species: {O3: {}, OH: {}, HO2: {}, ISO: {C: 5}, MVK: {C: 4}, MACR: {C: 4}, RCHO: {C: 3}, PAR: {C: 1}, ADDUCT: {}}
reactions:
  - {label: a, equation: ISO + OH -> MVK + MACR + RCHO + PAR, k300: 1}
  - {label: b, equation: RCHO + OH -> HO2 - 0.5 PAR, k300: 1}
  - {label: c, equation: RCHO + HO2 -> ADDUCT, k300: 1}
  - {label: d, equation: ADDUCT -> RCHO + HO2, k300: 1}
"""
COMPOUNDS = """format: 1
kind: compounds
mechanism: mechanism.yaml
compounds:
  A: {name: Methyl vinyl ketone, formula: C4H6O, cas: 78-94-4, species: {MVK: 1}}
  B: {name: Methacrolein, formula: C4H6O, cas: 78-85-3, species: {MACR: 1}}
  C: {name: Propanal, formula: C3H6O, cas: 123-38-6, species: {RCHO: 1}}
  D: {name: Hexanal, formula: C6H12O, cas: 66-25-1, species: {RCHO: 1}}
  E: {name: Butane, formula: C4H10, cas: 106-97-8, species: {PAR: 4}}
"""


@pytest.fixture
def mechanism(write):
    write("compounds.yaml", COMPOUNDS)
    return ozref.load(write("mechanism.yaml", MECHANISM))._value


@pytest.mark.parametrize(
    ("names", "held"),
    [
        (["MVK+MACR"], {"MVK": 0.5, "MACR": 0.5}),
        (["hexanal"], {"RCHO_measured": 1}),
        (["propanal"], {"RCHO_measured": 1}),
        (["butane"], {"PAR": 4}),
    ],
)
def test_a_compound_is_held_as_the_species_or_as_its_twin(mechanism, names, held):
    known = real_compounds(names, registry())
    assigned = dict(zip(names, assign([known[name] for name in names], mechanism, registry()), strict=True))
    assert held_vocs(assigned, mechanism).species[names[0]] == held


# By the mechanisms' own lists of species: those before the bar are one compound, and those after it lumps of products.
SPECIES = {
    "carter-1994/mechanism": "formaldehyde | acetaldehyde propanal MVK methacrolein methylglyoxal acrolein ethene",
    "cb6r5": "formaldehyde acetaldehyde acetone glyoxal methylglyoxal methanol | propanal butanone MVK o-cresol",
    "saprc07b": "formaldehyde acetaldehyde acetone MVK methacrolein glyoxal | propanal butanone acrolein o-cresol",
    "cracmm2": "formaldehyde acetaldehyde acetone butanone MVK acrolein | propanal glyoxal benzaldehyde o-cresol",
}


@pytest.mark.parametrize("name", [pytest.param(n, marks=() if "/" in n else pytest.mark.public) for n in SPECIES])
def test_no_compound_takes_the_place_of_a_lump_of_products(request, name):
    if "/" not in name:
        request.getfixturevalue("public")
        if not request.config.getoption("slow"):
            pytest.skip("Importing the mechanism needs --slow.")
    mechanism, (itself, lumped) = ozref.load(name)._value, map(str.split, SPECIES[name].split("|"))
    known = real_compounds([*itself, *lumped], registry())
    held = {
        compound: held_vocs({compound: own}, mechanism)
        for compound, own in zip(known, assign(list(known.values()), mechanism, registry()), strict=True)
    }
    assert {compound for compound, own in held.items() if set(own.replaced) - set(own.chains)} == set(itself)
    assert all(held[compound].twins for compound in lumped)


def test_isoprene_and_the_terpenes_are_biogenic():
    groups = dict.fromkeys(["isoprene", "alpha-pinene", "limonene", "beta-caryophyllene"], "biogenic")
    groups |= {"cyclopentene": "alkenes", "1,3-pentadiene": "alkenes", "adamantane": "alkanes"}
    known = real_compounds(list(groups), registry())
    assert {name: group_of(known[name]) for name in groups} == groups


def test_a_twin_reacts_as_its_species_but_does_not_turn_into_it_by_an_equilibrium(mechanism):
    reactions = twin_keys({"RCHO": "TWIN"}, mechanism)["reactions"]
    assert [(own["equation"], own["same_as"]) for own in reactions] == [("TWIN + OH -> HO2 - 0.5 PAR", "b")]
