"""The published list of 2010, out of TRACI's workbook."""

import csv

import openpyxl
import pandas as pd
import pytest

import ozref
from ozref.engine.compounds.valuing import ScaleMatcher
from ozref.engine.reading.registry import registry

LIST, SMOG = "carter-2010/mir", "Smog Air (kg O3 eq / kg substance)"


@pytest.fixture
def workbook(tmp_path):
    def of(*rows):
        book = openpyxl.Workbook()
        sheet = book.create_sheet("Substances")
        for row in (["CAS #", "Substance Name", SMOG], *rows):
            sheet.append(row)
        book.save(tmp_path / "traci.xlsx")
        return tmp_path / "traci.xlsx"

    return of


def test_only_organic_gases_with_a_number_get_a_value(imported, workbook):
    rows = [74851, "ETHENE", 9.5], [100527, "BENZALDEHYDE", "n/a"], [10102440, "NITROGEN DIOXIDE", 16.5]
    result = imported(workbook(*rows, rows[0], ["x", "C21 NAPHTHALENES", 2], ["x", "VOCS", 3.5]))
    scale = ozref.load(result.folder / "scales/mir.yaml")
    assert scale.reactivity.to_dict() == {"ethene": 9.5, "c21 naphthalenes": 2}
    assert "nitrogen dioxide, vocs" in result.left_out[0]
    # Naphthalene, C10H8, with eleven more CH2 is C21H30, of 282.47 g/mol.
    total = ozref.ofp({"C21 naphthalenes": 1}, unit="ppb", scale=scale).total.sum()
    assert total == pytest.approx(2 * 282.47 / 24.4654, rel=1e-4)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ([74840, "ETHANE", 0], "zero"),
        ([74840, "ETHANE", "low"], "not a number"),
        ([74841, "ETHANE", 1], "no CAS number"),
        ([74851, "ETHENE", 8], "listed before"),
    ],
)
def test_a_doubtful_row_is_refused_with_its_line(refusal, workbook, row, cause):
    problem = refusal(workbook([74851, "ETHENE", 9.5], row))
    assert cause in problem.message
    assert problem.line == 3


@pytest.fixture(scope="module")
def published(public):
    return ozref.load(LIST)


def matches(scale, names):
    return dict(zip(names, map(ScaleMatcher(scale._value, registry(), names).match, names), strict=True))


def test_each_cas_number_of_the_workbook_leads_to_its_value(public, published):
    sheet = pd.read_excel(public / "scales/TRACI_2_2.xlsx", "Substances", dtype=str, engine="calamine")
    rows = sheet.loc[sheet[SMOG].notna() & (sheet["CAS #"] != "x"), ["CAS #", SMOG]].to_numpy()
    values = {f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1]}": float(value) for cas, value in rows}
    found = matches(published, list(values))
    wrong = {cas for cas, value in values.items() if found[cas].reactivity != pytest.approx(value)}
    assert len(values) == 741
    assert wrong == {"630-08-0", "10102-43-9", "10102-44-0", "7782-77-6", "7782-50-5"}  # CO, NO, NO2, HONO and Cl2


@pytest.fixture
def page(root):
    return " ".join((root / "docs/how-to/named-data.md").read_text(encoding="utf-8").split())


def test_the_manual_counts_the_values_and_those_without_a_formula(page, published):
    compounds = published._value.compounds
    assert f"has {len(published.reactivity):,} values" in page
    assert f" {sum(not compound.formula for compound in compounds.values())} entries have none" in page


def test_the_values_are_those_of_a_researchers_own_copy_of_the_list(page, public, published):
    with (public / "scales/VOC_reactivity_MIR_redlands.csv").open(encoding="utf-8-sig") as file:
        theirs = {row["Parameter"]: float(row["MIR"]) for row in csv.DictReader(file) if row["MIR"]}
    ours = {name: m.reactivity for name, m in matches(published, list(theirs)).items() if m.reactivity is not None}
    assert len(ours) >= 90
    # That copy has the values of "isomers of ethylbenzene" and of hexyl cinnamal, 5.41 for 4.51, and 0.1 for 0.13.
    differing = {"Ethylbenzene", "Cinnamal", "alpha-Pinene", "Parachlorobenzotrifluoride"}
    assert {name for name, value in ours.items() if abs(value - theirs[name]) > 0.01} == differing
    assert not any(theirs[name] < 0 for name in ours)
    assert f"Of the {len(ours)} compounds in both, {len(ours) - len(differing)}" in page


def test_each_pams_compound_has_a_value(public, published):
    with (public / "speciate/SPECIATEv5.2x_fromCRACMM.csv").open(encoding="utf-8") as file:
        names = [row["SPECIES_NAME"] for row in csv.DictReader(file) if row["PAMS"] == "True"]
    assert len(names) > 50
    lacking = [name for name, match in matches(published, names).items() if not match.reactivity]
    assert lacking == ["22R-17a(H),21b(H)-29-Homohopane"]  # a C31 of particles, which SPECIATE flags as PAMS


def test_a_result_says_what_the_list_is_and_that_a_negative_value_is_missing(published):
    result = ozref.ofp({"Ethylene": 1, "Benzaldehyde": 1, "NO2": 1}, unit="ug/m3", scale=published)
    assert list(result.columns["status"]) == ["matched", "unmatched", "not-voc"]
    assert result.total.sum() == pytest.approx(9.00, abs=0.005)
    assert any("not the legal table" in note and "TRACI" in note for note in result.notes)
