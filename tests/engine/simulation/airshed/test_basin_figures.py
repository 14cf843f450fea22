"""The figures that docs/how-to/airshed.md gives for the whole basin."""

import re
import runpy

import pytest

import ozref


def decimals(text):
    return [float(number) for number in re.findall(r"-?\d\.\d\d", text.replace("\N{MINUS SIGN}", "-"))]


@pytest.mark.long
def test_the_basins_scales_do_not_drift_from_the_manual(root, tmp_path, capsys):
    """This only guards against drift. The basin is invented, so nothing says that its scales are right."""
    page = (root / "docs/how-to/airshed.md").read_text(encoding="utf-8")
    with ozref.airshed("idealised/basin", output=tmp_path / "basin.nc") as run:
        assert f"peaks at {run['O3'].max().item():.0f} ppb" in " ".join(page.split())
    runpy.run_path(str(root / "benchmarks/airshed_scales.py"))["compare"](tmp_path / "basin.nc")
    table = page[page.index("| Compound | Peak |") :].partition("\n\n")[0]
    printed = decimals(table.replace("| 1 |", "| 1.00 |"))
    assert len(printed) == 12 * 10 + 3 * 5
    assert decimals(capsys.readouterr().out) == pytest.approx(printed, abs=0.011)
