"""The study imported from Carter's files, against his own results and against the scenarios printed in 1994."""

import csv
import re
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import ozref
from ozref.engine.compounds.lumping import lumped
from ozref.engine.importing.saprc.compound_files import read_blocks
from ozref.engine.reading.specs.library import Library
from ozref.engine.simulation.box import final_tracer

PAGE = "how-to/saprc07.md"
# Half the last digit that Appendix A prints.
ROUNDING = {
    "times": 0,
    "molar_volume": 0,
    "aloft_rog": 0,
    "latitude": 0.005,
    "declination": 0.005,
    "solar_offset": 0.005,
    "mixing_height": 0.5,
    "temperature": 0.05,
    "water": 5,
}
# The carbons of the products that TESTHC.INS names. XC counts the carbon that no product takes.
CARBONS = {1: "ME CO C2 A1 Z1 XC", 2: "Q1 A2 GL Z2 CA", 3: "Q2 A3 K3 MG Z3 CT", 4: "QM TO K4 BA MA MV QX"}
CARBONS |= {5: "F1 F2 IP", 6: "K6 N5 ZR", 7: "BL CR F3"}


def test_the_authors_results_are_reproduced_and_the_unexplained_ones_do_not_drift(study, spec, unsaid):
    """The 49 unexplained values are disagreements. What is asserted of them only guards against drift.

    This is one test for the whole run, which is too long to repeat in each process of a parallel session.
    """
    values = {value.id.removeprefix("study/"): value for value in ozref.verify(study).values}

    def verdicts(table):
        return Counter(value.verdict for name, value in values.items() if name.startswith(table))

    def worst(table):
        chosen = (v for name, v in values.items() if name.startswith(table) and v.verdict == "reproduced")
        return max(abs(value.computed / value.printed - 1) for value in chosen)

    assert verdicts("peak-ozone") == {"reproduced": 160}
    assert verdicts("nox-input") == {"reproduced": 118, "erratum": 2}
    assert verdicts("scales") == {"reproduced": 27 * 4, "not-recomputable": 6 * 4}
    assert verdicts("reactivity") == {"reproduced": 27 * 160 - 49, "unexplained": 49, "not-recomputable": 160}
    assert max(worst("peak-ozone"), worst("nox-input")) < 0.02
    assert worst("scales") < 0.03

    def gaps(table):
        chosen = {name: v for name, v in values.items() if name.startswith(table) and v.verdict == "reproduced"}
        return pd.Series({name: 100 * (v.computed / v.printed - 1) for name, v in chosen.items() if v.printed})

    peaks, levels, means = gaps("peak-ozone"), gaps("nox-input").abs(), gaps("scales").abs().sort_values()
    medians = [gaps(f"reactivity-{condition}/").abs().median() for condition in ("base", "MIR", "MOIR", "EBIR")]
    assert peaks.abs().max() < 0.5  # as the README says
    assert means.index[-1] == "scales/BENZENE/base"
    figures = [
        f"| {peaks.min():+.2f} to {peaks.max():+.2f} % |",
        f"| median {levels.median():.1f} %, at most {levels.max():.1f} % |",
        f"| at most {means.iloc[-2]:.1f} %; {means.iloc[-1]:.1f} % for benzene's base case",
        f"| median {min(medians):.1f} to {max(medians):.1f} % by condition |",
    ]

    # What the unexplained values' reasons say of them, in ppb of ozone.
    scenarios = spec("compared.yaml", "scenarios").members

    def changes(table, scenario):
        with (study / f"tables/added-{table.removeprefix('reactivity-')}.csv").open(encoding="utf-8-sig") as file:
            added = next(row for row in csv.DictReader(file) if row.pop("scenario") == scenario)
        row = {name: values[f"{table}/{scenario}/{name}"] for name in added}
        ppb = {name: 1000 * float(added[name]) * final_tracer(scenarios[scenario]) for name in row}
        return {n: (v.printed * ppb[n], (v.computed - v.printed) * ppb[n]) for n, v in row.items() if v.computed}

    offsets = {}
    for name, value in values.items():
        if value.verdict == "unexplained":
            table, scenario, compound = name.split("/")
            run = changes(table, scenario)
            change, gap = run.pop(compound)
            if "same amount" in value.reason:
                _, offset = np.polyfit(*np.transpose(list(run.values())), 1)
                assert abs(gap - offset) < 0.03 * abs(change), name
                offsets[name] = abs(offset)
            else:
                assert abs(change) < 0.5, name
                assert abs(gap) < 0.02, name
    largest = np.ceil(100 * max(offsets.values())) / 100
    runs = {name.rpartition("/")[0] for name in offsets}
    figures += [f"{len(offsets)} values are in {len(runs)} runs", f"at most {largest:.2f} ppb"]
    assert unsaid(PAGE, *figures, f"The other {49 - len(offsets)} are") == []


def test_the_manual_counts_what_the_import_makes_and_leaves_out(study, spec, unsaid):
    members = spec("compounds.yaml", "compounds").members.values()
    own, classes = sum(bool(lump.reactions) for lump in members), sum(bool(lump.like) for lump in members)
    notes = (study / "study.yaml").read_text(encoding="utf-8")
    lacking = sum(map(int, re.findall(r"(\d+) compounds for which the mechanism lacks", notes)))
    mixtures = re.search(r"The mixtures (.*), which name what nothing defines", notes)[1].split(", ")
    later, printed = spec("scenarios/AVGARB.yaml", "scenario"), Library().find("carter-1994/AVG").value
    hourly = [later.rog.emitted / printed.rog.emitted, later.nox.emitted / printed.nox.emitted]
    hourly += [later.emissions[name] / flux for name, flux in printed.emissions.items()]
    figures = [
        f"for {len(Library().find('saprc07/mir').value.values)} compounds and classes",
        f"{own} compounds with reactions of their own, and {len(members) - own - classes} that are model species",
        f"adds {classes} classes",
        f"- {lacking} compounds of `TESTHC.INS` are left out",
        f"{len(mixtures)} mixtures are left out",
        f"- {sum(not lump.compound.formula for lump in members)} entries",
        f"differ by up to {100 * abs(np.array(hourly) - 1).max():.0f} %",
    ]
    assert unsaid(PAGE, *figures) == []


def test_the_manual_has_what_leaving_out_methane_does(slow, public, tmp_path, unsaid):
    folder = ozref.import_files(public / "saprc07", output=tmp_path / "study", methane=False).folder
    peaks, levels = (ozref.verify(f"{folder}/{table}").values for table in ("peak-ozone", "nox-input"))
    lowest = 100 * max(1 - value.computed / value.printed for value in peaks)
    peaks, levels = (sum(value.verdict == "failed" for value in values) for values in (peaks, levels))
    assert unsaid(PAGE, f"up to {lowest:.1f} % too low, and {peaks} peaks and {levels} NOx levels leave") == []


def test_methane_is_a_choice_and_the_authors_runs_have_it(public, study, tmp_path):
    without = ozref.import_files(public / "saprc07", output=tmp_path / "study", methane=False)
    assert any("methane does not react" in note for note in without.notes)
    text = (public / "saprc07/REACT/SAPRC07/CLCFILES/SACCA1BS.BAS").read_text()
    printed = 1000 * float(text.split("MAXO3")[1].split()[0])
    reacting, inert = (
        ozref.simulate(folder / "scenarios/SACCA1.yaml", reference=folder != study).peak_ozone.item()
        for folder in (study, without.folder)  # one run is quicker than compiling another mechanism
    )
    assert reacting == pytest.approx(printed, rel=0.005)
    assert inert < 0.99 * printed


def test_the_bundled_cities_are_the_authors_within_printed_rounding(spec):
    printed = Library().find("carter-1994/cities", "scenarios").value.members
    own = spec("cities.yaml", "scenarios").members
    assert [name[:3] for name in own] == list(printed)

    def agree(theirs, ours, rounding, what):
        # The .INP files are rounded too, to four digits.
        allowed = rounding + 5e-4 * np.abs(theirs) * (what in ("emitted", "emissions")) + 1e-12
        assert np.all(abs(theirs - ours) <= allowed), (name, what)

    for name, theirs in own.items():
        ours = printed[name[:3]]
        for field, rounding in ROUNDING.items():
            agree(getattr(theirs, field), getattr(ours, field), rounding, field)
        for daily in ("rog", "nox"):
            for part, rounding in (("total", 0.005), ("initial", 5e-5), ("emitted", 5e-5)):
                agree(getattr(getattr(theirs, daily), part), getattr(getattr(ours, daily), part), rounding, part)
        assert theirs.emissions.keys() == ours.emissions.keys()
        for species, flux in theirs.emissions.items():
            agree(60 * flux, 60 * ours.emissions[species], 5e-4 if species == "CO" else 5e-5, "emissions")
        assert theirs.nox_initial_split == pytest.approx(ours.nox_initial_split)
        assert theirs.nox_emitted_split == pytest.approx(ours.nox_emitted_split)
        assert theirs.initial == pytest.approx({**ours.initial, "O3": 0})
        # The one difference: the report has methane aloft, and the files have none.
        assert {**theirs.aloft, "CH4": 1.79} == pytest.approx(ours.aloft)


def test_the_bundled_cities_run_with_the_imported_mechanism(study, write):
    """Once they have no methane aloft either, they give the author's peaks."""
    with (study / "golden/peak-ozone.csv").open(encoding="utf-8-sig") as file:
        printed = {row["scenario"][:3]: 1000 * float(row["base"]) for row in csv.DictReader(file)}
    for city in ("ATL", "LOS", "NEW"):
        variant = write(
            f"{city}.yaml", f"format: 1\nkind: scenario\nextends: carter-1994/{city}\naloft: {{CH4: 0 ppm}}\n"
        )
        peak = ozref.simulate(variant, mechanism=study).peak_ozone.item()
        assert peak == pytest.approx(printed[city], rel=0.005)
        assert peak < ozref.simulate(f"carter-1994/{city}", mechanism=study).peak_ozone.item() < 1.04 * peak
    scale = ozref.scale("carter-1994/cities", mechanism=study)
    assert scale.by_scenario.shape == (39, 35)
    assert np.isfinite(scale.by_scenario).all()


def test_our_formulas_have_the_carbons_that_the_authors_yields_conserve(public, spec):
    text = (public / "saprc07/REACT/SAPRC07/TESTHC.INS").read_text(encoding="latin-1")
    blocks, carbons = read_blocks(text, "TESTHC.INS"), {c: n for n, codes in CARBONS.items() for c in codes.split()}
    gaps = {
        name: lump.compound.carbons
        - sum(carbons.get(code.upper(), 0) * n for code, n in blocks[name].channels["1", "OH"].parameters.items())
        for name, lump in spec("compounds.yaml", "compounds").members.items()
        if lump.compound.formula and lump.reactions and ("1", "OH") in blocks[name].channels
    }
    assert len(gaps) > 700
    # The yields of these two are those of a larger molecule than the one named.
    assert {name for name, gap in gaps.items() if abs(gap) > 0.1} == {"44DM1C5E", "SI2OMEOH"}


def test_lumping_the_base_mixture_by_compound_gives_the_authors_species(spec):
    """This holds the classes that the files do not define to the author's own lumping of them."""
    by_compound, authors = spec("mixtures/ARBMIX1.yaml", "mixture"), spec("mixtures/ARBMIX1-lumped.yaml", "mixture")
    assert by_compound.carbon == pytest.approx(1.0475, abs=1e-4)
    assert by_compound.mass == pytest.approx(14.011 + 0.998, abs=0.005)  # the grams in the file's comments
    printed = Library().find("carter-1994/base-compounds", "mixture").value
    relumped = lumped("", printed.compounds, spec("compounds.yaml", "compounds"))
    assert relumped.species == pytest.approx(authors.species, rel=0.01)
