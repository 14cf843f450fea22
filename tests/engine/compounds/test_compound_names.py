import csv
from importlib.resources import files

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ozref import InputError
from ozref.api.inputs.scales import bundled_scales, open_scale
from ozref.engine.compounds.identify import identify
from ozref.engine.compounds.spelling import cas_number
from ozref.engine.compounds.structure import chemical_group
from ozref.engine.compounds.valuing import ScaleMatcher
from ozref.engine.reading.registry import registry

SPELLINGS = {
    "95-63-6": ["124-Trimethylbenzene", "X1.2.4.Trimethylbenzene", "Benzene, 1,2,4-trimethyl-"],
    "95-50-1": ["1_2-Dichlorobenzene", "ortho-dichlorobenzene", "邻二氯苯"],
    "108-38-3 106-42-3": ["m/p-Xylene", "M_P Xylene", "间、对-二甲苯", "Xylenes (m+p)", "M & p-xylene (or x)"],
    "115-07-1": ["Propylene", "PROPENE", "丙烯", "115-07-1", "000115-07-1", "Propène"],
    "50-00-0": ["CH₂O", "HCHO"],
    "624-64-6": ["t-2-Butene", "(E)-2-butene", "反式-2-丁烯"],
    "78-93-3": ["2-Butanone (MEK)", "Methyl ethyl ketone (or MEK || 2-butanone)"],
    "80-56-8": ["α-Pinene"],
    "106-98-9 115-11-7": ["1-Butene + Isobutylene"],
    "100-51-6": ["Benzyl alcohol"],
    "108-88-3": ["Toluene_TOGA", "Toluene (GC-MS)", "m93_Toluene_PTR", "Toluene (C7H8H+)", "PTR.Toluene"],
    "78-79-5": ["m/z 69 (Isoprene)", "C5H8 (Isoprene)", "m69.070_Isoprene"],
    "75-28-5": ["IC4H10", "iButane_WAS"],
    "79-29-8": ["x23Dimebutane_WAS"],
    "107-02-8": ["Acrolein - Verified"],
    "78-85-3": ["异丁烯醛"],
    "78-85-3 78-94-4": ["MVK+MACR", "MVK.MACR", "m71_MVK_MACR"],
    "95-47-6 108-38-3 106-42-3": ["Xylene", "Xylene(s)", "Xylenes, Total", "o,m,p-Xylene", "1330-20-7", "二甲苯"],
    "7688-21-3 4050-45-7": ["2-Hexene"],
    "88-75-5": ["Phenol, 2-nitro-"],
}
NAMES = {name: set(numbers.split()) for numbers, names in SPELLINGS.items() for name in names}
AMBIGUOUS = [
    "Dichloroethylene",
    "Butene",
    "C8H10",
    "Toluene (benzene)",
    "C5H8_PTR",
    "C7H8H+",
    "C6H6+",
    "m/z 69",
    "m93_Benzene",
]
AMBIGUOUS += ["C2H2_C2H4"]
UNKNOWN = ["Tolune", "Polyethylene", "Gasoline", "Terpenes", "PAN", "108-88-4", "Dibasic ester (or Ethanol)"]
UNKNOWN += ["Benzene_d6", "Toluene_flag", "Toluene_Benzene", "Xylene_p", "Isoprene_SOA", "Xylenol"]


@pytest.fixture(scope="module")
def identities():
    return identify([*NAMES, *AMBIGUOUS, *UNKNOWN], registry())


@pytest.mark.parametrize("name", NAMES)
def test_a_name_is_known_as_people_write_it(identities, name):
    assert (identities[name].certain, identities[name].keys) == (True, NAMES[name])


@pytest.mark.parametrize("name", AMBIGUOUS + UNKNOWN)
def test_a_doubtful_name_is_not_taken(identities, name):
    assert (identities[name].certain, bool(identities[name].doubt)) == (False, name in AMBIGUOUS)


def test_a_near_match_is_suggested_and_not_counted(potential):
    result = potential("time,Ethene,Tolune,Toluene_North\n1,1,1,2\n")
    assert (result.total.item(), result.unmatched) == (pytest.approx(9), ("Tolune", "Toluene_North"))
    assert all("Did you mean 'Toluene'?" in note for note in result.columns["note"][1:])
    assert result.coverage == pytest.approx(1 / 4)


def test_a_reports_id_works_with_any_scale(potential):
    assert potential("time,13-BUTDE,ETHE\n1,1,1\n").total.item() == pytest.approx(12 + 9)


def test_a_cas_number_that_contradicts_its_name_is_not_counted(potential):
    result = potential("name,CAS,value\nEthene,74-85-1,1\nToluene,108-38-3,1\nPeak 7,106-99-0,1\n")
    assert list(result.columns["status"]) == ["matched", "ambiguous", "matched"]
    assert result.total.item() == pytest.approx(9 + 12)


def test_aliases_name_compounds_pairs_and_what_to_ignore(potential, write):
    aliases = write(
        "aliases.csv", "name,means,remark\nTOL-A,108-88-3,FID\nXyl,m-xylene + p-xylene\nCH4,ignore\nB,ethene\n"
    )
    result = potential("time,TOL-A,Xyl,CH4\n1,1,1,1000\n", aliases=aliases)
    assert (result.total.item(), result.coverage) == pytest.approx((4 + 8, 1))
    assert "the file does not have: B." in " ".join(result.notes)
    with pytest.raises(InputError, match="'butene', the alias of 'Xyl', is not one compound"):
        potential("time,Ethene,Xyl\n1,1,1\n", aliases={"Xyl": "butene"})


def test_compounds_measured_together_are_equal_moles(potential):
    # 28.054 g of ethene at 9 and 92.141 g of toluene at 4
    expected = (28.054 * 9 + 92.141 * 4) / (28.054 + 92.141)
    assert potential("time,Ethene + Toluene\n1,1\n").total.item() == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "totals", "repeated"),
    [
        ("time,Toluene,Toluene\n1,1,5\n2,,2\n", [4, 8], "Toluene"),
        ("time,Toluene,甲苯\n1,1,5\n", [4], "甲苯"),
        ("name,value\nEthene,1\nToluene,1\nMethane,0\nmethylbenzene,5\n", [13], "methylbenzene"),
        ("time,m/p-Xylene,m-Xylene,p-Xylene\n1,3,1,2\n", [22], "m/p-Xylene"),
        ("time,m/p-Xylene,m-Xylene\n1,3,1\n", [24], "m-Xylene"),
    ],
)
def test_nothing_is_counted_twice(potential, text, totals, repeated):
    result = potential(text)
    assert list(result.total) == pytest.approx(totals)
    assert f"not counted twice: {repeated}." in " ".join(result.notes)


@pytest.mark.long
@pytest.mark.parametrize("name", [name for name in bundled_scales() if name.endswith(("/mir", "/nir"))])
def test_every_line_of_a_bundled_scale_is_found_by_its_id_name_and_number(name):
    scale = open_scale(name)
    texts = {key: [key, entry.name, *filter(None, [entry.cas])] for key, entry in scale.compounds.items()}
    matcher = ScaleMatcher(scale, registry(), [text for each in texts.values() for text in each])
    found = {(text, key): matcher.match(text).reactivity for key, each in texts.items() for text in each}
    lost = {key for (_, key), value in found.items() if value != scale.values[key]}
    # CO is no VOC. The others are found by name and number, but their ids could be many things.
    assert lost <= {"CO", "carbon-monoxide", "PC", "CH3NO2", "C3-NO2", "TME-OX"}
    assert all(found[scale.compounds[key].name, key] for key in lost - {"CO", "carbon-monoxide"})


@pytest.mark.long
def test_registry_agrees_with_the_chemicals_package():
    from chemicals.identifiers import search_chemical

    with (files("ozref.specs") / "compounds" / "registry.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    known = identify((row["name"] for row in rows), registry())
    for row in rows:
        theirs, ours = search_chemical(row["cas"]), known[row["name"]].compound
        assert (ours.id, ours.molar_mass) == (row["cas"], pytest.approx(theirs.MW, rel=1e-3))
        assert chemical_group(theirs.smiles) == ours.group, row
        skeleton = search_chemical(row["name"]).InChI_key[:14]
        assert skeleton == ours.inchikey[:14], row


def test_speciates_pams_and_hazardous_compounds_are_the_same_by_name_and_by_number(public):
    with (public / "speciate" / "SPECIATEv5.2x_fromCRACMM.csv").open(encoding="utf-8") as file:
        rows = [
            row for row in csv.DictReader(file) if cas_number(row["CAS"]) and row["PAMS"] + row["HAPS"] != "FalseFalse"
        ]
    known = identify((text for row in rows for text in (row["SPECIES_NAME"], row["CAS"])), registry())
    both = [row for row in rows if known[row["SPECIES_NAME"]].certain and known[row["CAS"]].certain]
    differing = [row["SPECIES_NAME"] for row in both if known[row["SPECIES_NAME"]].keys != known[row["CAS"]].keys]
    assert len(both) > 300
    assert differing == []


def test_each_code_agrees_with_the_formula_of_its_cas_number():
    from chemicals.identifiers import pubchem_db

    looked_up = [(c, pubchem_db.search_CAS(c.id)) for c in registry().codes.values() if c.identified and c.formula]
    pairs = [(ours, theirs) for ours, theirs in looked_up if theirs]
    assert len(pairs) > 200
    assert [ours.name for ours, theirs in pairs if ours.molar_mass != pytest.approx(theirs.MW, rel=1e-3)] == []


@pytest.mark.parametrize("name", ["propylene", "115-07-1", "丙烯", "PROPENE"])
def test_scale_knows_the_names_that_ofp_knows(run_json, name):
    assert list(run_json("scale", "carter-1994/AVG", "--compound", name)["reactivity"]) == ["PROPENE"]


def accounts(*names, cas="", scale=None):
    matcher = ScaleMatcher(open_scale(scale), registry(), [*names, cas])
    return [matcher.match(name, cas) for name in names]


def test_a_mixture_of_isomers_is_equal_parts_unless_the_scale_has_a_value_for_it(potential):
    isomers = {"o-Xylene": 7, "m-Xylene": 10, "p-Xylene": 4}
    result = potential("time,Xylene\n1,2\n", scale=isomers)
    assert result.total.item() == pytest.approx(2 * 7)
    assert "equal parts of o-Xylene, m-Xylene, p-Xylene" in result.columns["note"].item()
    for own in ("Xylenes (mixed isomers)", "1330-20-7"):
        assert potential("time,Xylene\n1,2\n", scale=isomers | {own: 8}).total.item() == pytest.approx(16)
    assert potential("time,Xylenes,m/p-Xylene,o-Xylene\n1,3,2,1\n", scale=isomers).total.item() == pytest.approx(21)


@pytest.mark.parametrize(
    ("name", "cas", "entries"),
    [
        ("Xylene", "95-47-6", ("O-XYLENE",)),
        ("m,p-Xylene", "1330-20-7", ("M-XYLENE", "P-XYLENE")),
        ("Toluene", "1330-20-7", ()),
        ("trans-3-Heptene", "14686-14-7", ("T-3-C7E",)),
    ],
)
def test_of_a_name_and_a_number_that_agree_the_narrower_is_used(name, cas, entries):
    assert accounts(name, cas=cas)[0].entries == entries


def test_index_names_keep_their_geometry():
    found = accounts("2-Pentene, 3-methyl-, (Z)-", "3-Heptene, (E)-", "2-Butene (trans)")
    assert [match.entries for match in found] == [("C3M2-C5E",), ("T-3-C7E",), ("T-2-BUTE",)]


def test_mcm_names_are_matched_but_for_formulas_and_names_with_two_meanings():
    found = accounts("MXYL", "TM124B", "NC4H10", "C5H8", "C3H6", "TCE", "MXYLOL")
    assert [match.entries for match in found[:3]] == [("M-XYLENE",), ("124-TMB",), ("N-C4",)]
    assert {match.status for match in found[3:]} == {"ambiguous"}
    assert accounts("Toluene", "TCE")[1].compound.name == "Trichloroethene"


def test_mcm_names_have_the_mcms_own_structures(public):
    from chemicals.identifiers import pubchem_db

    lines = (public / "mcm/mcm_3-3-1_species_complete.tsv").read_text(encoding="utf-8").splitlines()
    keys = {cells[0].lower(): cells[3] for line in lines if len(cells := line.split("\t")) > 3}
    assert len(registry().mcm) > 100
    for code, compound in registry().mcm.items():
        assert (compound.inchikey or pubchem_db.search_CAS(compound.id).InChI_key)[:14] == keys[code][:14], code


def test_another_compound_is_never_given_as_a_hint():
    others = [
        "Heptenal",
        "Hexanes",
        "Glycol",
        "异丁烯酸",
        "苯乙酮",
        "Benzene_d6",
        "Isoprene nitrate",
        "1,2,5-Trimethylbenzen",
    ]
    assert [match.note for match in accounts(*others)] == ["The name is not known."] * len(others)
    slips = accounts("Ethlybenzene", "茅山头甲苯")
    assert [match.note.split("'")[1] for match in slips] == ["Ethylbenzene", "Toluene"]


@settings(max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*" _.-()+/,烯", "m33", "C7H8", "H+", "WAS", "blob", "2", "(E)", "cis"]), max_size=7))
def test_no_jumble_of_labels_is_a_compound(round_matcher, pieces):
    assert round_matcher("".join(pieces)).status != "matched"


@pytest.fixture(scope="module")
def round_matcher():
    scale = open_scale({"Ethene": 9, "Toluene": 4, "Benzene": 1})
    return lambda name: ScaleMatcher(scale, registry(), [name]).match(name)
