"""Where SAPRC-07 in ozref differs from its author's list of 2010, and why."""

import pandas as pd
import pytest

import ozref


@pytest.fixture
def benchmark(public, script, monkeypatch):
    monkeypatch.setenv("OZREF_PUBLIC_DATA", str(public))
    return script("saprc_list")


@pytest.fixture
def slow(request):
    if not request.config.getoption("slow"):
        pytest.skip("It needs --slow.")


def test_finite_additions_are_the_authors_and_give_his_results(study):
    nox, amounts, printed = (
        pd.read_csv(study / f"{path}.csv", index_col=0).loc["AVGARB"]
        for path in ("golden/nox-input", "tables/added-MIR", "golden/reactivity-MIR")
    )
    names = list(printed.index.drop(["ARBROG", "AMP"]))
    day = study / "scenarios/AVGARB.yaml"
    scale = ozref.scale(day, nox_input=nox["MIR"], compounds=names, amount_reacted="0.5 ppb")
    # The derivatives of trans-2-butene and 1,3,5-trimethylbenzene are over 2 % above his values.
    assert scale.reactivity.values == pytest.approx(printed[names].values, rel=0.015)
    ours = scale.amount_added[0].to_series()
    own = ours.index.intersection(amounts.index)
    assert len(own) > 20
    assert ours[own].values == pytest.approx(amounts[own].values, rel=0.07)  # he prints two digits
    assert round(ours["ACET"] / amounts["ACETONE"]) == 4  # as the manual says


def test_finite_additions_close_the_radical_sources(slow, study, benchmark):
    table = benchmark.bundled_and_published().loc[["GLYOXAL", "MEGLYOX", "BIACETYL", "2M-2-BUT", "23M2-BUT"]]
    scale = ozref.scale(study / "cities.yaml", nox="mir", per="gram", compounds=[*table.index], amount_reacted=0.5)
    assert (benchmark.gaps(table, "derivative") > 5).all()
    assert scale.reactivity.values == pytest.approx(table.published.values, rel=0.015)


def test_the_manual_has_the_agreement_of_the_bundled_scale(benchmark, root):
    gaps = benchmark.gaps(benchmark.bundled_and_published(), "derivative")
    row = f"| {len(gaps)} | {(gaps.abs() <= 3).sum()} | {(gaps.abs() <= 10).sum()} | {gaps.median():+.1f} % |"
    assert row in (root / "docs/how-to/saprc07.md").read_text(encoding="utf-8")


def test_the_real_ketone_in_the_place_of_prod2_gives_the_published_value(slow, benchmark, spec):
    names = ["CYCC6", "CC6-OH", "MIBUCBN", "26M4C9L", "MEOC3OH", "24DM1C5E"]
    table, day = benchmark.bundled_and_published().loc[names], spec("scenarios/AVGARB.yaml", "scenario")
    table["real"] = table.derivative * benchmark.real_product_factors([day], [4.1623])  # the author's MIR level
    assert (benchmark.gaps(table, "derivative").abs() > 10).all()
    assert (benchmark.gaps(table, "real").abs() < 5).all()
