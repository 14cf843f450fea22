"""Where SAPRC-07 in ozref differs from its author's list of 2010, and why."""

import pandas as pd
import pytest

import ozref

TABLES = ("golden/nox-input", "tables/added-MIR", "golden/reactivity-MIR")


@pytest.fixture
def benchmark(public, script, monkeypatch):
    monkeypatch.setenv("OZREF_PUBLIC_DATA", str(public))
    return script("saprc_list")


def test_finite_additions_are_the_authors_and_give_his_results(study):
    nox, amounts, printed = (pd.read_csv(study / f"{t}.csv", index_col=0).loc["AVGARB"] for t in TABLES)
    names = list(printed.index.drop(["ARBROG", "AMP"]))
    day = study / "scenarios/AVGARB.yaml"
    scale = ozref.scale(day, nox_input=nox["MIR"], compounds=names, amount_reacted="0.5 ppb")
    # The derivatives of trans-2-butene and 1,3,5-trimethylbenzene are over 2 % above his values.
    assert scale.reactivity.values == pytest.approx(printed[names].values, rel=0.015)
    ours = scale.amount_added[0].to_series()
    own = ours.index.intersection(amounts.index)
    assert len(own) > 20
    assert ours[own].values == pytest.approx(amounts[own].values, rel=0.07)  # he prints two digits


def test_the_gap_to_the_authors_amount_of_acetone_does_not_drift(study):
    """Only a guard against drift: he adds a quarter of ozref's amount, as the manual says. That is no agreement."""
    nox, amounts = (pd.read_csv(study / f"{t}.csv", index_col=0).loc["AVGARB"] for t in TABLES[:2])
    day = study / "scenarios/AVGARB.yaml"
    scale = ozref.scale(day, nox_input=nox["MIR"], compounds=["ACETONE"], amount_reacted="0.5 ppb")
    assert round(scale.amount_added[0].to_series()["ACET"] / amounts["ACETONE"]) == 4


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


def test_the_manuals_differences_from_the_list_do_not_drift(slow, benchmark, unsaid):
    """Only a guard against drift: it keeps the manual's figures current, and most of them are disagreements."""
    table = benchmark.compared("saprc07b/cities")
    gaps = pd.DataFrame({kind: benchmark.gaps(table, kind) for kind in ("derivative", "finite", "author", "real")})
    finite, author = gaps.finite, gaps.author.dropna()

    def whole(gap):
        return f"{gap:+.0f} %" if round(gap) else "0 %"

    def span(*names):
        least, most = sorted([finite[[*names]].min(), finite[[*names]].max()], key=abs)
        return f"| {least:+.0f} to {most:+.0f} % |"

    texts = [
        f"| {len(gap)} | {(gap.abs() <= 3).sum()} | {(gap.abs() <= 10).sum()} | {gap.median():+.1f} % |"
        for gap in (finite, finite[~table.lumped])
    ]
    for name in ("GLYOXAL", "MEGLYOX", "BIACETYL", "2M-2-BUT", "23M2-BUT"):
        texts += [f"| {table.published[name]:.2f} | {gaps.derivative[name]:+.1f} % | {finite[name]:+.1f} % |"]
    for name in table.index[table.lump.eq("PRD2") | table.lump.eq("PROD2")].drop(["METHYLAL", "23-C4-OH"]):
        texts += [f"| {table.published[name]:.2f} | {whole(finite[name])} | {whole(gaps.real[name])} |"]
    texts += [f"| {whole(finite[name])} | {whole(gaps.real[name])} with" for name in ("METHYLAL", "23-C4-OH")]
    texts += [
        f"They cover {len(author)} of the compounds, and are within 0.7 % of the list for "
        f"{(author.abs().round(1) <= 0.7).sum()}.",
        *(f"{-author[n]:.0f} % below it, and ozref is {-finite[n]:.0f} % below" for n in ("ME-CYCC6", "PR-GLYCL")),
        f"would be {gaps.real['2-C5OH']:.0f} % too high",
        f"Texanol | up to {whole(finite['TEXANOL1'])} |",
        span("GLYACD", "ACYRACID", "BUTACD", "3MBUTAC", "MALACD"),
        span("2-ME-C6", "4ET-C8", "5-ME-C12", "C10CYCC6", "N-C16"),
        span("CYCC5", "ME-CYCC5", "ME-CYCC6", "13DECYC6"),
        span("1-HEPTEN", "C-4-C8E", "T-3-C8E", "T-4-C8E", "T-4-C10E"),
        f"{span('PR-GLYCL', '12-C4OH2', 'C6-GLYCL')} {whole(gaps.real['PR-GLYCL'])} for propylene glycol",
    ]
    assert max(1 - gaps.real[name] / finite[name] for name in ("1-HEPTEN", "T-4-C8E")) < 0.35
    # The list's molar masses, which must account for the whole difference.
    compounds = benchmark.open_library().find("saprc07/mir").value.compounds
    for name, listed in {"GERANIOL": 172.3, "HYCITRLL": 154.3, "44DM1C5E": 126.2}.items():
        mass = compounds[name].molar_mass
        assert finite[name] == pytest.approx(100 * (listed / mass - 1), abs=1)
        texts += [f"| {listed} | {mass:.1f} | {whole(finite[name])} |"]
    assert unsaid("how-to/saprc07.md", *texts) == []
