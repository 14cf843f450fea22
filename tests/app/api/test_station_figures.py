"""The manual's figures on `station` are what it computes. They guard against drift: no measurement confirms them."""

import re

import numpy as np
import pytest

import ozref
from ozref.engine.simulation.box import rate_constants

PAGE = "how-to/station.md"
OPTIONS = {"utc_offset": 8, "unit": {"VOCs": "ppb", "gases": "ug/m3", "CO": "mg/m3"}, "by": "group"}
OLD, NEW = "Carbon Bond IV", "`cb6r5`"
MECHANISMS = {OLD: "carter-1994/mechanism", "`saprc07b`": "saprc07b", "`cracmm2`": "cracmm2", NEW: "cb6r5"}


@pytest.fixture
def production(root, write):
    """Of the page's example."""
    table = write(
        "site.csv", re.search(r'(?s)title="site.csv"\n(.*?)```', (root / "docs" / PAGE).read_text("utf-8"))[1]
    )
    return lambda **options: ozref.station(table, at=(32.1, 118.8), **(OPTIONS | options)).net_production


@pytest.fixture(scope="module")
def maoshantou(public):
    table = public / "voc" / "maoshantou_10.csv"
    return {label: ozref.station(table, at=(30, 120), mechanism=name, **OPTIONS) for label, name in MECHANISMS.items()}


def test_the_cost_of_an_hours_error_in_the_clock(production, unsaid):
    lost = 1 - production(utc_offset=7) / production()
    assert not unsaid("reference/station-table.md", f"one hour too small lowers net production by {100 * lost:.0f} %")


@pytest.mark.usefixtures("public")
def test_the_gain_from_a_longer_spin_up(production, unsaid):
    gain = production(mechanism="cb6r5", assume={"spin-up": "8 days"}) / production(mechanism="cb6r5") - 1
    assert not unsaid(PAGE, f"eight days raise the example's production by {100 * gain:.1f} %")


def test_the_table_of_maoshantou(maoshantou, unsaid):
    yields, lost_to_no2 = {}, {}
    for label, result in maoshantou.items():
        paths = result.mean_day.radical_paths.sel(hour=slice(6, 18)).mean("hour")
        new = paths.sel(radical_path=["O1D + H2O", "VOC + hv", "O3 + VOC"]).sum().item()
        yields[label], of_oh = result.net_production / new, paths.sel(radical="OH").to_series()
        lost_to_no2[label] = of_oh["OH + NO2"] / of_oh.clip(upper=0).sum()
        row = f"| {label} | {result.net_production:.1f} | {result.rir['NOx']:.2f} | {result.rir['VOC']:.2f} |"
        assert not unsaid(PAGE, f"{row} {new:.1f} | {yields[label]:.1f} |".replace("-", "−"))
        assert result.regime == "VOC-limited"
    assert min(yields, key=yields.get) == max(lost_to_no2, key=lost_to_no2.get) == OLD


def test_the_photolysis_at_maoshantou(maoshantou, unsaid):
    def by_day(label, propanal):
        result = maoshantou[label]
        assert propanal in result.columns.set_index("read_as").species["Propionaldehyde"].split()
        equations = list(ozref.load(MECHANISMS[label]).reactions.values())
        means = rate_constants(result.scenario._value, np.arange(6 * 60, 18 * 60, 10.0)).mean(axis=0)
        starts = ("O3 + hv -> O1D", f"{propanal} + hv")
        return np.array([means[: len(equations)] @ [own.startswith(start) for own in equations] for start in starts])

    ozone, propanal = by_day(NEW, "ALDX") / by_day(OLD, "ALD2")
    assert not unsaid(
        PAGE, f"{ozone:.1f} times as fast as {OLD}, and the measured propanal {propanal:.0f} times as fast"
    )
