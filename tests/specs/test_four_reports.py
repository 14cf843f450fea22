"""The reports of 1989, 1995, 2002 and 2017, beyond what their verdicts say."""

import math
import re
from collections import Counter

import pandas as pd
import pytest
from scipy import stats

import ozref
from ozref.api.inputs.library import open_library
from ozref.api.lint import lint
from ozref.api.verify import verify
from ozref.engine.formulas.arrays import Array
from ozref.engine.metrics.running import apply_metric

REPORTS = ("carter-1989", "bergin-1995", "carter-2002", "chen-2017")
SLIPPED = {f"bergin-1995/table-4/spatial-vs-{box}/deviation" for box in ("MIR", "LA-MIR", "MOIR")}


@pytest.fixture(scope="module")
def values(verified):
    return {value.id: value for report in REPORTS for value in verified(report).values}


@pytest.fixture(scope="module")
def library():
    return open_library()


@pytest.fixture(scope="module")
def column(library):
    def read(table, name, kind=float):
        table = library.find(table, "table").value
        return {row: kind(cells[name]) for row, cells in table.cells.items() if cells[name]}

    return read


@pytest.fixture(scope="module")
def metric(library):
    return lambda name, **inputs: apply_metric(library.find(name, "metric").value, **inputs)


def by(dimension, numbers, unit="1"):
    numbers = numbers if isinstance(numbers, dict) else dict(enumerate(numbers))
    return Array.of([float(number) for number in numbers.values()], unit, **{dimension: numbers})


@pytest.mark.parametrize("report", REPORTS)
def test_specs_are_clean(report):
    assert not lint(report)


def test_bergin_central_values_agree_closely_and_the_three_that_differ_do_not_drift(values):
    """One of the three is unexplained, so listing it only guards against drift."""
    errors = {
        key: abs(value.computed - value.printed)
        for key, value in values.items()
        if re.match("bergin-1995/(table-[345]|equation-6)/", key)
    }
    assert len(errors) == 12 + 18 + 20 + 6
    assert {key for key, error in errors.items() if error > 0.02} == SLIPPED
    assert sorted(values[key].verdict for key in SLIPPED) == ["erratum", "erratum", "unexplained"]
    assert max(error for key, error in errors.items() if "table-5" in key) < 0.007


def test_appendix_totals_of_1989_agree_within_one_percent(values):
    totals = [value for key, value in values.items() if re.fullmatch(r"carter-1989/table-A-\d+/total/ozone", key)]
    assert len(totals) == 12
    assert [value.computed for value in totals] == pytest.approx([value.printed for value in totals], rel=0.01)


@pytest.mark.parametrize(
    ("file", "old", "new", "fails"),
    [
        ("carter-1989/metrics/ozone-per-gram.yaml", "47.997", "46.0", "table-1"),
        ("carter-1989/tables/corrections.csv", "ETHENE,1.1", "ETHENE,1.0", "table-1"),
        ("bergin-1995/methods/reactivity-ratio.yaml", "2 * (x - y)", "(x - y)", "table-3"),
        ("bergin-1995/methods/slope.yaml", "sum(dx^2", "sum(dy^2", "table-5"),
        ("carter-2002/tables/table-1.csv", "BENZ,ARO1,0.295", "BENZ,ARO1,1", "table-2"),
        ("chen-2017/tables/table-G-1.csv", "MXYLENE,ARO2,0.562", "MXYLENE,ARO2,0.526", "table-G-2"),
        ("chen-2017/cases/table-3-4.yaml", "98.0 ppbC", "99.0 ppbC", "table-3-4"),
    ],
)
def test_small_mistake_in_a_spec_fails_its_table(tmp_path, edit, file, old, new, fails):
    report = file.split("/")[0]
    ozref.new(tmp_path / report, study=report)
    edit(tmp_path / file, old, new)
    assert verify(tmp_path / report / "cases" / f"{fails}.yaml").counts["failed"]


def test_size_of_a_sector_in_table_g_2_is_checked_by_table_4_3_alone(tmp_path):
    ozref.new(tmp_path / "copy", study="chen-2017")
    file = tmp_path / "copy/golden/table-G-2.csv"
    table = pd.read_csv(file, dtype=str, keep_default_na=False)
    table["transport"] = [f"{1000 * float(text):.2E}" if float(text) else text for text in table["transport"]]
    table.to_csv(file, index=False)
    failed = {value.id.split("/")[1] for value in verify(tmp_path / "copy").values if value.verdict == "failed"}
    assert failed == {"table-4-3"}


def test_molar_masses_of_1989_are_those_of_the_compounds(library, column):
    compounds = {name: lump.compound for name, lump in library.find("carter-1994/compounds").value.members.items()}
    masses, carbons = (column("carter-1989/table-1", name) for name in ("molar-mass", "carbons"))
    shared = [name for name in masses if name in compounds and compounds[name].cas]
    assert len(shared) > 40
    for name in shared:
        assert (masses[name], carbons[name]) == pytest.approx(
            (compounds[name].molar_mass, compounds[name].carbons), abs=0.11
        ), name


def test_adjustment_factor_of_m85_is_the_ratio_in_table_3_of_1989(metric, column):
    scale = column("carter-1989/table-1", "per-gram")
    m85, gasoline = (column(f"carter-1989/table-A-{n}", "weight") for n in (4, 1))
    test, base = (by("compound", {name: weights.get(name, 0) for name in scale}, "%") for weights in (m85, gasoline))
    factor = metric("bergin-1995/reactivity-adjustment-factor", test=test, base=base, reactivity=by("compound", scale))
    # The weights are printed to 0.1 %, which leaves each exhaust's total good to 1 %.
    assert factor.data.item() == pytest.approx(0.81, rel=0.02)


def test_normalised_reactivity_divides_by_that_of_the_composite(metric):
    inputs = {"reactivity": by("compound", [1, 5], "mol/molC"), "fraction": by("compound", [75, 25], "%")}
    assert list(metric("bergin-1995/normalised-reactivity", **inputs).values("1")) == pytest.approx([0.5, 2.5])


def test_rank_correlation_is_spearmans(metric, column):
    x, y = (column("bergin-1995/table-2", name) for name in ("peak", "MOIR"))
    expected = stats.spearmanr(list(x.values()), list(y.values())).statistic
    assert metric(
        "bergin-1995/rank-correlation", x=by("compound", x), y=by("compound", y)
    ).data.item() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("normalised-bias", (2 - 0.5) / 2),
        ("normalised-error", (2 + 0.5) / 2),
        ("fractional-bias", (1 - 2 / 3) / 2),
        ("fractional-error", (1 + 2 / 3) / 2),
    ],
)
def test_model_statistics_match_a_hand_calculation(metric, name, expected):
    inputs = {"model": by("sample", [30, 20], "ppb"), "observed": by("sample", [0.01, 0.04], "ppm")}
    assert metric(f"chen-2017/mean-{name}", **inputs).data.item() == pytest.approx(expected)


@pytest.mark.parametrize("name", ["cb4", "saprc99"])
def test_mixture_of_2002_is_its_column_of_table_2(library, column, name):
    printed = column("carter-2002/table-2", name)
    assert library.find(f"carter-2002/{name}").value.species == dict(list(printed.items())[3:])


def test_explicit_mixture_of_2002_shares_out_its_groups(library, column):
    printed = dict(list(column("carter-2002/table-2", "git").items())[3:])
    species = library.find("carter-2002/git").value.species
    assert sum(species.values()) == pytest.approx(sum(printed.values()))
    assert species["C2H6"] == pytest.approx(8.68e-3 + 7.16e-3 / 2)
    assert species["IPNT"] == pytest.approx(3.51e-2 / 4)
    assert species["BALD"] == pytest.approx(1.05e-3 + 8.92e-4 / 2)


def test_carbon_bond_mixture_of_2002_holds_one_carbon(library):
    carbons = {"OLE": 2, "TOL": 7, "XYL": 8, "ALD2": 2, "ETH": 2, "ISOP": 5, "ETOH": 2, "MTBE": 5}
    species = library.find("carter-2002/cb4").value.species
    assert sum(amount * carbons.get(name, 1) for name, amount in species.items()) == pytest.approx(1, abs=0.005)


def test_mass_basis_follows_the_equation_in_the_note(metric, column):
    inputs = {
        "reactivity": Array.of(4.0, "molC/mol"),
        "molar_mass": Array.of(column("carter-2002/molar-masses", "molar-mass")["ETH"], "g/mol"),
        "base_mass": Array.of(18.21, "g/molC"),
    }
    assert metric("carter-2002/mass-basis", **inputs).data.item() == pytest.approx(4 * 18.21 / 28.05)


@pytest.mark.parametrize(("name", "per_minute"), [("EMR.HC", 0.011098), ("EMR.NOX", 0.01416)])
def test_initial_share_in_nanjing_is_what_the_hours_leave(metric, column, name, per_minute):
    rate = by("minute", column("chen-2017/table-C-3", name), "1/min")
    assert metric("chen-2017/initial-share", rate=rate).data.item() == pytest.approx(1 - 60 * per_minute)


def test_rows_marked_as_copies_in_table_c_1_are_copies(column):
    fractions, repeats = column("chen-2017/table-C-1", "fraction"), column("chen-2017/table-C-1", "repeats", str)
    assert list(repeats.values()) == list(fractions)[:28]
    assert all(fractions[copy] == fractions[original] for copy, original in repeats.items())


def test_complete_rows_of_table_e_1_sum_to_one(column):
    hours = [column("chen-2017/table-E-1", f"{hour:02}h") for hour in range(8, 18)]
    assert [sum(hour[city] for hour in hours) for city in hours[0]] == pytest.approx([1] * 25, abs=0.021)


def test_shares_of_each_lump_sum_to_one_and_the_shortfall_of_aro1_does_not_drift(column):
    """The shares of ARO1 should sum to 1 too. Their printed sum is here only to guard the transcription from drift."""
    lumps, totals = column("chen-2017/table-G-1", "lump", str), Counter()
    for name, share in column("chen-2017/table-G-1", "share").items():
        totals[lumps[name]] += share
    assert totals.pop("ARO1") == pytest.approx(0.796)
    assert all(math.isclose(total, 1, abs_tol=0.0015) for total in totals.values())
