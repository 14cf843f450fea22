"""The Nanjing scenario: its inputs against the thesis's tables, and its results with SAPRC-07."""

import csv

import numpy as np
import pytest

import ozref
from ozref.engine.reading.specs.library import Library

PAGE = "how-to/saprc07.md"


@pytest.fixture(scope="module")
def nanjing():
    return Library().find("chen-2017/Nanjing", "scenario").value


@pytest.fixture
def table(root):
    def rows(name):
        with (root / f"specs/chen-2017/tables/table-{name}.csv").open(encoding="utf-8") as file:
            return list(csv.DictReader(file))

    return rows


def test_the_hours_are_those_of_table_c_3(nanjing, table):
    column = {key: np.array([float(row[key]) for row in table("C-3")]) for key in table("C-3")[0]}
    ours = {"minute": nanjing.times, "TEMPR": nanjing.temperature, "H2O": nanjing.water}
    ours |= {"HEIGHT": nanjing.mixing_height, "EMR.HC": nanjing.rog.emitted / 60, "EMR.NOX": nanjing.nox.emitted / 60}
    ours |= {f"E.{name}": flux for name, flux in nanjing.emissions.items()}
    assert ours.keys() == column.keys()
    for key, values in ours.items():
        assert values[:10] == pytest.approx(column[key]), key
    for daily in (nanjing.rog, nanjing.nox):
        assert daily.initial + daily.emitted.sum() == pytest.approx(1)  # equations C-4 and C-6


def test_the_mixture_keeps_what_is_printed_and_fills_up_the_rest(nanjing, table):
    mixture, us = nanjing.base_mixture, Library().find("carter-1994/base-compounds", "mixture").value
    factors = []
    for row, (name, moles) in zip(table("C-1") + table("C-2"), mixture.compounds.items(), strict=True):
        if row.get("repeats"):
            factors.append(moles / us.compounds[name])
        else:
            assert moles == pytest.approx(float(row["fraction"]))
    assert factors == pytest.approx([3.22] * 28, rel=0.005)
    assert mixture.carbon == pytest.approx(1.0475, abs=0.001)


def test_the_thesis_ids_stand_for_compounds_with_its_rate_constants(spec, script, table):
    ids, compounds = script("nanjing").IDS, spec("compounds.yaml", "compounds").members
    per_ppm_minute = 60 * 2.446e13  # at 300 K and 1 atm
    ratios = {}
    for row in table("A-1"):
        compound = compounds[ids.get(row["compound"], row["compound"])]
        for reaction in compound.reactions:
            if reaction.reactants == ("OH",):
                ratios[row["compound"]] = reaction.rate.k300 / per_ppm_minute / float(row["kOH"])
    assert len(ratios) > 50
    assert {name for name, ratio in ratios.items() if abs(ratio - 1) > 0.01} == set()


def test_table_3_4_is_per_mole_whatever_its_heading_says(study, script):
    _, compared = script("nanjing").reactivities(study, "chen-2017/Nanjing")
    assert (compared["mol/mol"] / compared["printed"]).between(0.9, 1).all()
    per_gram = compared["g/g"] / compared["printed"]
    assert per_gram.min() < 0.4
    assert per_gram.max() > 1.6


def test_the_disagreement_with_table_e_1_does_not_drift(study, script, unsaid):
    """Only a guard against drift. ozref is 1.2 to 1.3 times the thesis, and nothing shows that this is right.

    The gap may come from the alkenes that had to be estimated. A change that closes it is welcome.
    """
    benchmark = script("nanjing")
    base, _ = benchmark.reactivities(study, benchmark.SCENARIO)
    printed = benchmark.printed("table-E-1").MIR["Nanjing"]
    assert 1.2 < base / printed < 1.3
    assert unsaid(PAGE, f"prints {printed:.2f} g/g, and ozref gives {base:.2f}.") == []


def test_the_manual_has_todays_mirs_for_nanjing(study, script, unsaid):
    benchmark = script("nanjing")
    (_, table), (us_mixture, _), (_, other_sun) = (
        benchmark.reactivities(study, ozref.load(benchmark.SCENARIO).replace(**keys))
        for keys in ({}, *benchmark.OTHER_CHOICES.values())
    )
    ratios = [each[unit] / each.printed for each, unit in ((table, "mol/mol"), (table, "g/g"), (other_sun, "mol/mol"))]
    spans = [f"are {ratio.min():.2f} to {ratio.max():.2f}" for ratio in ratios]
    shown = table.loc[["ETHENE", "ISOPRENE", "TOLUENE", "135-TMB"]].to_numpy()
    rows = ["| {:.2f} | {:.2f} | {:.2f} |".format(*row) for row in shown]
    assert unsaid(PAGE, f"it is {us_mixture:.2f}.", *spans, *rows) == []


def test_the_manual_has_the_estimated_share_of_the_carbon(nanjing, table, unsaid):
    mixture, compounds = nanjing.base_mixture, Library().find("carter-1994/compounds").value.members
    amounts = zip(table("C-1"), mixture.compounds.items(), strict=False)
    lost = [moles * compounds[name].compound.carbons for row, (name, moles) in amounts if row["repeats"]]
    assert unsaid(PAGE, f"lost {len(lost)} alkenes, which hold {100 * sum(lost) / mixture.carbon:.0f} %") == []


def test_the_uncertainty_from_ozone_aloft_and_mixing_height_is_that_of_table_3_3(study, script):
    printed, ours = script("nanjing").uncertainties(study, "chen-2017/Nanjing", 16)
    assert ours.shape == printed.shape == (66, 5)
    # A standard deviation from 16 draws is itself uncertain by a fifth.
    for varied in ("aloft-ozone", "mixing-height"):
        assert ours[varied].median() == pytest.approx(printed[varied].median(), rel=0.4)
    assert ours["mixing-height"].corr(printed["mixing-height"]) > 0.85
