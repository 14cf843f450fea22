"""Compounds from SPECIATE and the MCM's table of species."""

import csv
import re

import pytest

from ozref.engine.importing.bundled import bundled_data
from ozref.engine.importing.formats import convert
from ozref.engine.model.molecules import molar_mass, parse_molecule


def by_name(draft):
    return {entry["name"]: entry for entry in draft.documents["compounds.yaml"]["compounds"].values()}


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture(scope="module")
def carbon_bond(samples):
    return convert([samples / "speciate"])


@pytest.fixture(scope="module")
def subset(samples):
    return convert([samples / "mcm"])


def test_emission_names_become_the_mechanisms_and_no_tracer_counts(carbon_bond):
    species = {name: entry.get("species") for name, entry in by_name(carbon_bond).items()}
    assert species["Propene"] == {"OLE": 1, "PAR": 1}
    assert species["Benzene"] == {"BENZENE": 1}
    assert species["Methane"] == {"ECH4": 1}
    assert species["Formaldehyde"] == {"FORM": 1}
    assert carbon_bond.mechanism["vocs"] == ["PAR", "OLE", "BENZENE", "FORM", "ECH4", "CO"]
    assert [carbon_bond.mechanism["species"][name]["C"] for name in ("PAR", "OLE", "BENZENE")] == [1, 2, 6]


def test_unreactive_is_zero_and_what_has_no_chemistry_has_no_value(carbon_bond):
    compounds = by_name(carbon_bond)
    assert compounds["Carbon tetrachloride"]["species"] == {}
    for name, why in (("n-Dodecane", "IVOC"), ("Toluene", "it is TOL"), ("o-Cresol", "it is CRES")):
        assert "species" not in compounds[name]
        assert why in compounds[name]["no_value"]


def test_a_compound_that_is_a_species_is_that_species_whatever_speciate_says(carbon_bond):
    compounds = by_name(carbon_bond)
    assert (compounds["Carbon monoxide"]["species"], compounds["Carbon monoxide"]["explicit"]) == ({"CO": 1}, True)
    assert compounds["Propene"]["explicit"] is False
    assert any("Carbon monoxide is CO, not UNR" in note for note in carbon_bond.notes)


def test_mixtures_elements_and_wrong_formulas_do_not_get_in(carbon_bond):
    compounds = carbon_bond.documents["compounds.yaml"]["compounds"]
    assert not compounds.keys() & {"8008-20-6", "106-98-9", "7439-89-6"}
    assert compounds["763-29-1"]["formula"] == "C6H12"


def test_the_name_of_the_mechanism_picks_the_key(sample):
    edit((folder := sample("speciate")) / "mech.def", "CB6R5_TINY", "cb6r3_tiny")
    assert by_name(convert([folder]))["Propene"]["species"] == {"PAR": 3}


@pytest.mark.parametrize("title", ["CB6_MINE", "CB6R51", "CRACMM2"])
def test_no_key_is_guessed_from_the_name_or_the_species_alone(sample, refusal, title):
    edit((folder := sample("speciate")) / "mech.def", "CB6R5_TINY", title)
    draft = convert([folder])
    assert "compounds.yaml" not in draft.documents
    assert "Tables of species that were not used" in draft.left_out[-1]
    assert f"This one is named '{title}'" in refusal(folder / "mech.def", folder / "mapping.csv").message


def test_a_renamed_copy_is_told_how_to_keep_its_compounds(sample):
    more = ["ETHA", "PRPA", "ETH", "IOLE", "ETHY", "ISOP", "TERP", "TOL", "ALD2", "ACET", "MEOH", "ETOH"]
    path = (folder := sample("speciate")) / "mech.def"
    edit(path, "END MECH", "".join(f"<{name}> {name} + OH = HO2 # 1.0E-12;\n" for name in more) + "END MECH")
    edit(path, "CB6R5_TINY", "MY_CB6")
    assert any(re.search("its name, 'MY_CB6', .* as in MY_CB6R5, and import", note) for note in convert([folder]).notes)
    edit(path, "MY_CB6", "MY_CB6R5")
    assert by_name(convert([folder]))["Toluene"]["species"] == {"TOL": 1}


def screened(sample, rows):
    """Each row is a CAS number, a name, a formula, a rate constant with OH, and the moles of species."""
    folder = sample("speciate")
    column = "ATMOSPHERIC_HYDROXYLATION_RATE_(AOH)_CM3/MOLECULE*SEC_OPERA"
    species = [f"SPECIES_ID,CAS,SPECIES_NAME,Molecular Formula,{column},Smiles Notation,REPCMPSCORE"]
    species += [f"{n},{','.join(map(str, row[:4]))},C,4.0" for n, row in enumerate(rows)]
    mapping = [f"CB6R5_AE7,{n},{name},{moles}" for n, row in enumerate(rows) for name, moles in row[4].items()]
    (folder / "species.csv").write_text("\n".join(species))
    (folder / "mapping.csv").write_text("\n".join(["Mechanism,SPECIES_ID,Species,Moles", *mapping]))
    compounds = convert([folder]).documents["compounds.yaml"]["compounds"]
    return [compounds[row[0]] for row in rows]


def test_what_is_known_to_react_is_no_zero(sample):
    rows = [
        ("431-03-8", "Biacetyl", "C4H6O2", 2.4e-13, {"UNR": 4}),
        ("110-86-1", "Pyridine", "C5H5N", 4e-13, {"UNR": 5}),
        ("76-06-2", "Chloropicrin", "CCl3NO2", 5e-15, {"UNR": 1}),
        ("75-69-4", "CFC-11", "CCl3F", 1e-17, {"UNR": 1}),
    ]
    *reactive, inert = screened(sample, rows)
    for entry, why in zip(reactive, ("more ozone than ethane", "faster with OH", "sunlight"), strict=True):
        assert why in entry["no_value"]
    assert inert["species"] == {}


def test_a_lump_far_from_its_compounds_rate_with_oh_is_doubtful(sample):
    """The sample's PAR has 8e-13, and its OLE 3e-11."""
    rows = [
        ("106-97-8", "Butane", "C4H10", 2.4e-12, {"PAR": 4}),
        ("124-40-3", "Dimethylamine", "C2H7N", 6.4e-11, {"PAR": 2}),
        ("79-01-6", "Trichloroethene", "C2HCl3", 2e-12, {"OLE": 1}),
    ]
    near, slow, fast = screened(sample, rows)
    assert "doubt" not in near
    assert "40 times as slowly" in slow["doubt"]
    assert (fast["species"], "15 times as fast" in fast["doubt"]) == ({"OLE": 1}, True)


def test_a_mixture_of_isomers_is_the_mean_of_its_members(sample):
    rows = [
        ("107-01-7", "2-Butene", "C4H8", "", {"OLE": 2}),
        ("590-18-1", "cis-2-Butene", "C4H8", "", {"OLE": 1, "PAR": 2}),
        ("624-64-6", "trans-2-Butene", "C4H8", "", {"PAR": 4}),
    ]
    assert screened(sample, rows)[0]["species"] == {"OLE": 0.5, "PAR": 3}


def test_a_species_of_another_mass_is_not_the_compound(sample, refusal):
    edit((folder := sample("speciate")) / "masses.csv", "78.1", "92.1")
    problem = refusal(folder)
    assert (problem.line, problem.message) == (2, "BENZ has 92.1 g/mol here, and so is not Benzene.")


def test_without_the_tables_the_import_says_where_to_put_them(samples, imported, monkeypatch, tmp_path):
    monkeypatch.delenv("OZREF_PUBLIC_DATA", raising=False)
    monkeypatch.setenv("OZREF_CACHE_DIR", str(tmp_path / "cache"))
    result = imported(samples / "speciate/mech.def")
    assert result.files == ("mechanism.yaml", "study.yaml")
    assert any(re.search("Without SPECIATE.*mechanism_forImport.*import again", note) for note in result.notes)


def test_tables_that_are_not_named_come_from_the_supplier(samples):
    folder, asked = samples / "speciate", []
    draft = convert([folder / "mech.def"], supplier=lambda name: asked.append(name) or list(folder.glob("*.csv")))
    assert (asked, by_name(draft)["Benzene"]["species"]) == (["speciate"], {"BENZENE": 1})
    convert([samples / "cmaq"], supplier=asked.append)
    assert asked == ["speciate"]


def test_cis_and_trans_stay_apart_and_mirror_images_fall_together(subset):
    numbers = {key: entry["cas"] for key, entry in subset.documents["compounds.yaml"]["compounds"].items()}
    assert numbers == {
        "CBUT2ENE": "590-18-1", "TBUT2ENE": "624-64-6", "LIMONENE": "5989-27-5", "CH4": "74-82-8", "HCHO": "50-00-0",
        "CH3NO3": "598-58-3",
    }  # fmt: skip


def test_a_scale_of_the_mcm_lists_what_is_emitted_and_no_end_product_is_a_compound(subset):
    assert subset.documents["compounds.yaml"]["listed"] == ["CH4", "CBUT2ENE", "TBUT2ENE", "LIMONENE", "HCHO"]
    assert "These do not react here, and so stand for no compound: CH3CHO." in subset.notes
    assert subset.mechanism["species"]["CH3O2"] == {"C": 1, "H": 3, "O": 2}


def test_methane_can_be_added_without_its_background(samples):
    assert by_name(convert([samples / "mcm"], methane=False))["Methane"]["species"] == {"METHANE": 1}


def test_a_mechanism_that_only_borrows_some_of_the_mcms_names_is_not_the_mcm(samples, refusal):
    assert "is not the MCM" in refusal(samples / "cmaq", samples / "mcm/species.tsv").message


@pytest.fixture(scope="module")
def lumped(public):
    folders = {"CB6R5_AE7": "cb6r5_ae7_aq", "CRACMMv2.0": "cracmm2", "SAPRC07TC_AE7": "saprc07tc_ae6_aq"}
    return {
        key: (public / "cmaq" / name, convert([public / "cmaq" / name, public / "speciate"]))
        for key, name in folders.items()
    }


def test_each_emission_name_weighs_what_cmaqs_species_does(public, lumped):
    """The two lists of molar masses are independent of the names that ozref pairs."""
    with (public / "speciate/mechanism_mw.csv").open() as file:
        emitted = {(row["Mechanism"], row["Species"]): float(row["SPEC_MW"]) for row in csv.DictReader(file)}
    with (public / "speciate/mechanism_forImport_SPECIATEv5_4.csv").open() as file:
        used = {(row["Mechanism"], row["Species"]) for row in csv.DictReader(file)}
    data, unlike = bundled_data("lumping/speciate"), set()
    for family, (key, (folder, draft)) in zip(data["families"], lumped.items(), strict=True):
        text = next(folder.glob("GC_*.nml")).read_text()
        cmaq = {name: float(mass) for name, mass in re.findall(r"^'(\w+)' *, *([\d.]+)", text, re.MULTILINE)}
        assert {name for own, name in used if own == key} <= {
            *family["species"],
            *data["unreactive"],
            *data["not_modelled"],
        }
        for name, others in family["species"].items():
            own = next((other for other in others or [name] if other in cmaq), None)
            if own and cmaq[own] != pytest.approx(emitted.get((key, name), cmaq[own]), rel=0.01):
                unlike.add(own)
        for own in family["itself"].keys() & cmaq.keys():
            assert molar_mass(draft.mechanism["species"][own]) == pytest.approx(cmaq[own], rel=0.01), own
    # SPECIATE weighs the ketone's one carbon, and CMAQ gives naphthalene the mass of the lump that it was split from.
    assert unlike == {"KET", "NAPHTHAL"}


def test_carbon_bond_conserves_carbon_and_the_others_moles(lumped):
    def carbons(draft, entry):
        return sum(moles * draft.mechanism["species"][name]["C"] for name, moles in entry["species"].items())

    _, draft = lumped["CB6R5_AE7"]
    entries = [entry for entry in by_name(draft).values() if entry.get("species")]
    off = {
        e["name"] for e in entries if carbons(draft, e) != pytest.approx(parse_molecule(e["formula"])["C"], rel=1e-4)
    }
    assert len(entries) > 700
    # SPECIATE counts the ring of seven as unreactive, lumps propadiene as butadiene, and has one wrong formula.
    assert len(off) == 9
    assert off == {entry["name"] for entry in entries if "carbons" in entry.get("doubt", "")}
    for key in ("CRACMMv2.0", "SAPRC07TC_AE7"):
        moles = [sum(e["species"].values()) for e in by_name(lumped[key][1]).values() if e.get("species")]
        assert moles == pytest.approx([1] * len(moles))


def by_number(lumped, key):
    return lumped[key][1].documents["compounds.yaml"]["compounds"]


def test_the_manual_counts_speciates_compounds_and_the_doubtful_lumps(lumped, root):
    page = " ".join((root / "docs/how-to/importing.md").read_text(encoding="utf-8").split())
    for key, title in (("CB6R5_AE7", "CB6r5"), ("CRACMMv2.0", "CRACMM2")):
        entries = by_number(lumped, key).values()
        doubtful, lumps = (sum(bool(entry.get(name)) for entry in entries) for name in ("doubt", "species"))
        assert f"{len(entries):,} of them are" in page
        assert f"{doubtful} of the {lumps:,} compounds that have species in {title}" in page
    for key in ("CB6R5_AE7", "SAPRC07TC_AE7"):
        reasons = [entry.get("no_value", "") for entry in by_number(lumped, key).values()]
        without_chemistry = sum(bool(re.search("IVOC|NVOL|no such species", reason)) for reason in reasons)
        assert without_chemistry / len(reasons) == pytest.approx(0.5, abs=0.02)  # the page says half


def test_bins_of_volatility_are_doubtful_and_those_in_particles_have_no_value(lumped):
    compounds = by_number(lumped, "CRACMMv2.0")
    undecane, dodecane, levoglucosan, succinic = map(compounds.get, ("1120-21-4", "112-40-3", "498-07-7", "110-15-6"))
    assert "doubt" not in undecane
    assert (dodecane["species"], "bin of volatility" in dodecane["doubt"]) == ({"VROCP6ALK": 1}, True)
    assert all("mostly in particles" in entry["no_value"] for entry in (levoglucosan, succinic))


def test_the_published_tables_are_screened(lumped):
    carbon_bond, cracmm = by_number(lumped, "CB6R5_AE7"), by_number(lumped, "CRACMMv2.0")
    assert all("no_value" in own["431-03-8"] for own in (carbon_bond, cracmm))  # biacetyl
    assert [own["79-21-0"]["species"] for own in (carbon_bond, cracmm)] == [{"PACD": 1}, {"PAA": 1}]
    assert all("times as fast" in cracmm[cas]["doubt"] for cas in ("108-90-7", "75-13-8"))  # chlorobenzene, HNCO
    assert "as little ozone" in carbon_bond["76-22-2"]["doubt"]  # camphor, as a terpene
    assert "lowers ozone" in carbon_bond["100-52-7"]["doubt"]  # benzaldehyde
    assert carbon_bond["107-01-7"]["species"] == carbon_bond["590-18-1"]["species"]  # the 2-butenes
    assert cracmm["100-61-8"]["name"] == "N-Methylaniline"  # and not 4-methylaniline, which is 106-49-0


def test_propane_is_not_propene_in_saprc07t(lumped):
    compounds = by_name(lumped["SAPRC07TC_AE7"][1])
    assert [compounds[name]["species"] for name in ("Propane", "Propene")] == [{"ALK2": 1}, {"PROPENE": 1}]


def test_cracmms_species_have_the_carbons_of_their_representative_compounds(lumped):
    species = lumped["CRACMMv2.0"][1].mechanism["species"]
    assert [species[name]["C"] for name in ("HC3", "HC10", "OLI", "XYL", "VROCP6ALK", "ISOP")] == [3, 10, 5, 8, 13, 5]
