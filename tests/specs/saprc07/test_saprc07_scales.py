"""The bundled SAPRC-07 scales."""

import csv
import json

import numpy as np
import pandas as pd
import pytest

import ozref
from ozref.engine.compounds.rows import represented, with_compounds
from ozref.engine.compounds.spelling import cas_number
from ozref.engine.reading.registry import registry
from ozref.engine.reading.specs.library import Library

CONDITIONS = ("mir", "moir", "ebir")


def bundled(name):
    return Library().find(f"saprc07/{name}", "scale").value


@pytest.mark.parametrize("condition", CONDITIONS)
def test_a_sample_is_what_a_fresh_computation_gives(study, condition):
    """A model species, compounds that react with OH, O3, NO3, light and Cl, and a class."""
    sample = ["METHANE", "FORMALD", "N-C8", "TOLUENE", "A-PINENE", "ACROLEIN", "CL-ETHE", "BR-C8", "BENZALD"]
    fresh = ozref.scale(study / "cities.yaml", nox=condition, per="gram", compounds=sample)
    values = bundled(condition).values
    assert [values[name] for name in sample] == pytest.approx(fresh.reactivity.values, rel=2e-3)


def test_the_regenerating_command_writes_the_bundled_rows(study, script, run_json, monkeypatch, tmp_path):
    benchmark = script("saprc_scale")
    # In this process, which saves five start-ups.
    monkeypatch.setattr(benchmark, "timed", lambda *arguments: (run_json(*arguments), 1.0, 1.0))
    benchmark.main([str(study), "--scenarios", "scenarios/AVGARB.yaml", "--table", str(tmp_path / "table.csv")])
    with (tmp_path / "table.csv").open() as file:
        rows = {row.pop("compound"): row for row in csv.DictReader(file)}
    assert list(rows) == list(bundled("mir").values)
    assert [row["name"] for row in rows.values()] == [entry.name for entry in bundled("mir").compounds.values()]
    # The averaged scenario stands for the cities' mean, if not exactly.
    for condition in CONDITIONS:
        ratios = [float(rows[name][condition.upper()]) / value for name, value in bundled(condition).values.items()]
        assert np.median(ratios) == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_scale_says_whose_values_it_has(name):
    scale = bundled(name)
    assert scale.unit == "g/g"
    assert scale.title == f"SAPRC-07 {name.upper()}, computed by ozref (not the regulatory values)"
    assert all(entry.formula for entry in scale.compounds.values())


def test_the_compounds_of_the_reports_have_values(root, write):
    scale = bundled("mir")
    known = {cas for key, entry in scale.compounds.items() for cas in (entry.cas, *scale.covers[key])}
    listed = [lump.compound for lump in Library().find("carter-1994/compounds", "compounds").value.members.values()]
    # The author's files do not define these.
    assert {c.name for c in listed if c.cas and c.cas not in known} == {
        "Myrcene",
        "Dibromomethane",
        "3-(Chloromethyl)heptane",
    }
    with (root / "specs/chen-2017/tables/table-A-1.csv").open(encoding="utf-8") as file:
        names = [row["name"] for row in csv.DictReader(file) if row["compound"] != "RCHO"]
    table = write("names.csv", "compound,ppb\n" + "".join(f'"{name}",1\n' for name in names))
    assert ozref.ofp(table, scale="saprc07/mir").unmatched == ()


def test_the_bundled_and_the_imported_compounds_are_the_same_substances(spec):
    imported = spec("compounds.yaml", "compounds").members
    scale = bundled("mir")
    for name, entry in scale.compounds.items():
        assert imported[name].compound.formula == entry.formula
        assert imported[name].compound.cas in (entry.cas, *scale.covers[name])
    per_gram = {name for name, lump in imported.items() if lump.compound.formula}
    assert per_gram - scale.compounds.keys() == {"NO", "NO2", "HONO", "CL2"}


def test_the_import_knows_texanol_and_its_own_species_and_lists_only_compounds_of_carbon(spec):
    mechanism = spec("mechanism.yaml", "mechanism")
    mechanism, (texanol,) = with_compounds(mechanism, ["texanol"], registry())
    assert mechanism.compounds.members[texanol].like == {"TEXANOL1": 0.5, "TEXANOL2": 0.5}
    assert set(represented(mechanism, ["MVK", "METHACRO"]).values()) == {""}
    assert {"CO", "NO", "NO2", "HONO", "CL2"} & set(mechanism.compounds.listed) == {"CO"}


@pytest.mark.long
def test_each_cas_number_has_its_formula_in_the_chemicals_package():
    from chemicals.identifiers import pubchem_db

    scale = bundled("mir")
    numbers = [(cas, entry) for key, entry in scale.compounds.items() for cas in (entry.cas, *scale.covers[key]) if cas]
    assert all(cas_number(cas) for cas, _ in numbers)
    pairs = [(entry, theirs) for cas, entry in numbers if (theirs := pubchem_db.search_CAS(cas))]
    assert len(pairs) > 550
    assert [entry.name for entry, theirs in pairs if entry.molar_mass != pytest.approx(theirs.MW, rel=1e-3)] == []


def test_each_cas_number_has_about_its_value_in_epas_list_and_the_worst_gap_does_not_drift(public):
    """A number on the wrong row would seldom have.

    The limit on the largest gap only guards against drift: it is today's worst disagreement, that of 2,3-butanediol.
    """
    sheet = pd.read_excel(public / "scales/TRACI_2_2.xlsx", "Substances", index_col=0, engine="openpyxl")
    smog = pd.to_numeric(sheet["Smog Air (kg O3 eq / kg substance)"], errors="coerce")
    published = {str(cas): value for cas, value in smog.items() if value > 0.1}
    scale = bundled("mir")
    gaps = [
        scale.values[key] / published[digits] - 1
        for key, entry in scale.compounds.items()
        for cas in (entry.cas, *scale.covers[key])
        if (digits := cas.replace("-", "")) in published
    ]
    assert len(gaps) > 500
    assert np.median(np.abs(gaps)) < 0.02
    assert np.max(np.abs(gaps)) < 0.41


def test_the_mir_is_near_the_published_list_and_its_outliers_do_not_drift(public):
    """The five outliers disagree with the list. Naming them only guards against drift."""
    published = json.loads((public / "scales/aeroviz_support_voc.json").read_text(encoding="utf-8"))
    scale = bundled("mir")
    ours = {scale.compounds[key].name.lower(): value for key, value in scale.values.items()}
    gaps = {
        name: abs(ours[name.lower()] - row["MIR"]) / row["MIR"]
        for name, row in published.items()
        if name.lower() in ours and (row.get("MIR") or 0) > 0.2
    }
    assert len(gaps) > 40
    assert np.median(list(gaps.values())) < 0.02
    # The author's own result for methylcyclohexane with these files is 1.53, where his list has 1.70.
    revised = {"cyclopentane", "cyclohexane", "methylcyclopentane", "methylcyclohexane", "2-methylhexane"}
    assert {name.lower() for name, gap in gaps.items() if gap > 0.04} == revised
