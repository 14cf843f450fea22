"""How closely the 1994 study is recomputed, and second routes to what was transcribed."""

import statistics
from collections import Counter

import pandas as pd
import pytest

import ozref
from ozref.api.inputs.library import open_library
from ozref.engine.metrics.running import apply_metric
from ozref.engine.reading.specs.library import Library
from ozref.validators.verdicts.errata import read_errata

PAGE = "reference/carter-1994.md"
SUMMARIES = ("Average", "StdDev")
CONDITIONS = ["MIR", "MOIR", "EBIR"]
OFFSET_ROWS = ["BAL", "CIN", "HOU", "SAC", "SFO"]
CARBONS = pd.Series(
    {"CO": 1, "PAR": 1, "ETH": 2, "OLE": 2, "TOL": 7, "XYL": 8}
    | {"HCHO": 1, "ALD2": 2, "ISOP": 5, "MEOH": 1, "ETOH": 2, "MTBE": 5}
)
# Table 8, with its lost zeros restored.
BASE_ROG = pd.Series(
    {"PAR": 0.59861, "ETH": 0.0141, "OLE": 0.013992, "TOL": 0.013773, "XYL": 0.017204}
    | {"HCHO": 0.01046, "ALD2": 0.025866, "ISOP": 0.00136}
)


@pytest.fixture(scope="module")
def values(verified):
    return {tuple(value.id.split("/")[1:]): value for value in verified("carter-1994").values}


@pytest.fixture(scope="module")
def printed(root):
    return lambda table: pd.read_csv(root / f"golden/carter-1994/{table}.csv", index_col=0)


def sum_of_species(reactivity):
    return reactivity[BASE_ROG.index] @ BASE_ROG / 1.0475


def without_offset(row, kinetic):
    """A row of Table 10 or 11, less the error in base ozone that the misfit of its B.ROG calls for."""
    reacted = kinetic * CARBONS
    reacted["B.ROG"] = kinetic[BASE_ROG.index] @ BASE_ROG
    return row - reacted * (sum_of_species(row) - row["B.ROG"]) / (sum_of_species(reacted) - reacted["B.ROG"])


def disagreeing(values, table, city, numbers):
    cells = {column: values[table, city, column] for column in numbers.index}
    return {column for column, cell in cells.items() if abs(cell.computed - numbers[column]) > cell.tolerance}


def errors(values, table, columns=None):
    chosen = (v for (t, row, c), v in values.items() if t == table and row not in SUMMARIES and c in (columns or [c]))
    return [abs(value.computed / value.printed - 1) for value in chosen if value.printed]


def test_every_peak_ozone_is_within_0_6_percent(values):
    found = errors(values, "table-4", ["peak-ozone"])
    assert len(found) == 40 and max(found) < 0.006


def test_every_nox_level_is_within_2_percent(values):
    found = errors(values, "table-7", CONDITIONS)
    assert len(found) == 117 and max(found) < 0.02


@pytest.mark.parametrize(
    ("table", "median", "share"), [("table-10", 0.0025, 0.98), ("table-11", 0.005, 0.988), ("table-12", 0.005, 0.995)]
)
def test_reactivities_agree(values, table, median, share):
    verdicts = [value.verdict for (name, _, _), value in values.items() if name == table]
    assert len(verdicts) == 41 * 13
    assert statistics.median(errors(values, table)) < median
    assert 1 - verdicts.count("unexplained") / len(verdicts) >= share


def test_nothing_fails_and_every_other_verdict_has_a_reason(values):
    assert [
        v.id for v in values.values() if v.verdict == "failed" or (v.verdict != "reproduced" and not v.reason)
    ] == []


@pytest.mark.parametrize("table", ["table-10", "table-11", "table-12"])
def test_transcribed_columns_give_their_printed_average_and_deviation(values, table):
    for column in {column for name, _, column in values if name == table}:
        cells = [v for (t, row, c), v in values.items() if (t, c) == (table, column) and row not in SUMMARIES]
        numbers = [abs(cell.printed) if cell.verdict == "erratum" else cell.printed for cell in cells]
        digit = 10.0 ** -min(len(cell.digits.partition(".")[2]) for cell in cells)
        assert statistics.mean(numbers) == pytest.approx(values[table, "Average", column].printed, abs=digit * 2)
        assert statistics.stdev(numbers) == pytest.approx(values[table, "StdDev", column].printed, abs=digit * 2)


def test_only_the_five_offset_rows_of_table_10_break_the_sum_of_their_species(printed):
    cities = printed("table-10").drop(list(SUMMARIES))
    misfit = 100 * (sum_of_species(cities) / cities["B.ROG"] - 1)
    assert list(misfit[OFFSET_ROWS].round(1)) == [4.1, 1.4, 2.6, 4.3, 7.7]
    assert misfit.drop(OFFSET_ROWS).abs().max() < 0.5


def test_corrections_of_table_10_are_the_rounded_result_of_printed_numbers(printed):
    table, kinetic = printed("table-10"), printed("table-9")["MIR-kinetic"]
    cities = table.drop(list(SUMMARIES))
    sound = cities.apply(lambda row: without_offset(row, kinetic) if row.name in OFFSET_ROWS else row, axis=1)
    shifts = {"Average": sound.mean() - cities.mean(), "StdDev": sound.std() - cities.std()}
    known = read_errata(open_library().find("carter-1994/errata"))
    corrections = {key: k.corrected for key, k in known.items() if "/table-10/" in key and k.corrected}
    assert len(corrections) == 56
    for key, digits in corrections.items():
        row, column = key.split("/")[2:]
        number = (table.loc[row] + shifts[row] if row in SUMMARIES else sound.loc[row])[column]
        assert digits == f"{number:.{len(digits.partition('.')[2])}f}", key


def test_each_citys_own_kinetic_reactivities_close_the_five_rows(values, printed):
    library = Library()
    for city in OFFSET_ROWS:
        scenario = library.find(f"carter-1994/{city}").value
        nox = apply_metric(library.find("carter-1994/mir-nox").value, scenarios=scenario)
        kinetic = apply_metric(library.find("carter-1994/kinetic-reactivity").value, scenarios=scenario, nox_input=nox)
        sound = without_offset(printed("table-10").loc[city], kinetic.data.to_xarray().squeeze("scenario").to_series())
        assert disagreeing(values, "table-10", city, sound) == set(), city


def test_unexplained_los_angeles_row_of_table_11_does_not_drift(values, printed):
    """Only a guard against drift: four values disagree, and the correction of Table 10 spoils as many as it mends."""
    row = printed("table-11").loc["LOS"]
    sound = without_offset(row, printed("table-9")["MOIR-kinetic"])
    assert len(disagreeing(values, "table-11", "LOS", sound)) == len(disagreeing(values, "table-11", "LOS", row)) == 4


@pytest.mark.parametrize("table", ["table-10", "table-11", "table-12"])
def test_floor_for_passing_through_zero_is_on_the_columns_that_do(printed, table):
    case = open_library().find(f"carter-1994/{table}", "case")
    floored = {column for column, _ in case.root["tolerance"].items("columns")} - {"CO"}
    assert floored == {column for column, numbers in printed(table).items() if numbers.min() < 0}


@pytest.mark.parametrize(("table", "mixture"), [("table-5", "base-compounds"), ("table-6", "aloft-compounds")])
def test_mixtures_hold_the_carbon_of_their_tables(printed, table, mixture):
    amounts = {name: float(node.text) for name, node in Library().find(f"carter-1994/{mixture}").root.items("amounts")}
    assert printed(table)["carbon"].filter(regex="[A-Z]").to_dict() == amounts


def test_dates_of_table_a_2_are_those_of_table_4(printed):
    table = printed("table-A-2")
    dates = pd.to_datetime(table["date"])
    assert list(dates) == list(pd.to_datetime(printed("table-4")["date"].drop("AVG"), format="mixed"))
    assert list(dates.dt.day_of_year) == list(table["day"])


def test_manual_has_the_counts_of_each_table(values, root):
    page = (root / "docs/reference/carter-1994.md").read_text(encoding="utf-8")
    counts = Counter((table, value.verdict) for (table, _, _), value in values.items())
    for table in {table for table, _ in counts}:
        line = next(line for line in page.splitlines() if line.startswith(f"| {table.removeprefix('table-')} |"))
        numbers = (counts[table, verdict] for verdict in ("reproduced", "erratum", "unexplained", "not-recomputable"))
        assert line.endswith(f"| {' | '.join(map(str, numbers))} |"), table


def test_manual_has_the_size_of_the_errors(values, unsaid):
    peak, level = max(errors(values, "table-4", ["peak-ozone"])), max(errors(values, "table-7", CONDITIONS))
    medians = [100 * statistics.median(errors(values, f"table-{number}")) for number in (10, 11, 12)]
    figures = [f"Peak ozone is within {100 * peak:.2f} %", f"NOx levels are within {100 * level:.1f} %"]
    assert unsaid(PAGE, *figures, "are {:.1f}, {:.1f} and {:.1f} %".format(*medians)) == []


def test_manual_has_the_offsets_of_table_10_and_the_shares_of_the_averaged_scenario(values, printed, unsaid):
    table, kinetic = printed("table-10"), printed("table-9")["MIR-kinetic"]
    sound = {city: without_offset(table.loc[city], kinetic) for city in OFFSET_ROWS}
    # By equation III, the ppb of CO added are 0.5 over its kinetic reactivity.
    ppb = [f"{(table.CO[city] - row.CO) * 0.5 / kinetic.CO:.2f}" for city, row in sound.items()]
    agreeing = [str(13 - len(disagreeing(values, "table-10", city, row))) for city, row in sound.items()]
    day = Library().find("carter-1994/AVG").value
    sums = [f"sum to {daily.initial + daily.emitted.sum():.3f}" for daily in (day.rog, day.nox)]
    assert unsaid(PAGE, f"ppb | {' | '.join(ppb)} |", f"corrected | {' | '.join(agreeing)} |", *sums) == []


@pytest.mark.long
def test_manual_has_what_the_finite_additions_change(values, unsaid):
    level = values["table-A-1", "AVG", "MIR"].computed / ozref.scale("carter-1994/AVG", nox="mir").nox_input.item()
    figures = [f"lies {100 * (level - 1):.1f} % above"]
    for nox in ("mir", "moir"):
        derivative, finite = (
            ozref.scale("carter-1994/cities", nox=nox, amount_reacted=amount).reactivity
            for amount in (None, "0.5 ppbC")
        )
        figures += [f"up to {100 * float((derivative / finite).max() - 1):.1f} % higher in the {nox.upper()} scale"]
    assert unsaid(PAGE, *figures) == []


@pytest.mark.long
def test_manual_has_the_rate_constants_that_the_tables_notice(slow, run_json, unsaid):
    reactions = run_json("verify", "carter-1994", "--mutate")["reactions"]
    rows = []
    for title, rise in {"2 %": 2, "10 %": 10, "50 %": 50, "Never": None}.items():
        labels = [row["reaction"] for row in reactions if row["smallest_noticed_percent"] == rise]
        rows.append(f"| {title} | {len(labels)} | {', '.join(labels)} |")
    assert unsaid(PAGE, *rows) == []


def test_transcribed_hourly_shares_sum_to_one_in_every_city():
    cities = Library().find("carter-1994/cities").value.members.values()
    sums = [daily.initial + daily.emitted.sum() for city in cities for daily in (city.rog, city.nox)]
    assert sums == pytest.approx([1] * 78, abs=0.002)


@pytest.mark.long
def test_lane_solver_agrees_with_the_reference_at_tight_tolerance():
    reference = ozref.scale("carter-1994/AVG", nox_input=3.84, reference=True, rtol=1e-8).reactivity
    assert ozref.scale("carter-1994/AVG", nox_input=3.84).reactivity.values == pytest.approx(reference.values, rel=2e-4)


def test_bundled_specs_pass_lint():
    assert [str(problem) for problem in ozref.lint()] == []
