"""The named mechanisms in the 39 cities, against the published list and against the manual's table."""

import importlib
import math

import pytest

import ozref
from ozref.api.inputs.library import open_library

# W. P. L. Carter's MIR of 2010, in g/g.
PUBLISHED = {"Ethene": 9.00, "Toluene": 4.00, "m-Xylene": 9.75, "Isoprene": 10.61, "Formaldehyde": 9.46}


@pytest.fixture
def script(root, public, monkeypatch):
    monkeypatch.setenv("OZREF_PUBLIC_DATA", str(public))
    monkeypatch.syspath_prepend(root / "benchmarks")
    return importlib.import_module("mechanisms_side_by_side")


def column(text, label):
    """A column of the Markdown table: by compound, its value and whether that is a lump's."""
    lines = text[text.index("| Compound |") : text.index("| Bias ")].splitlines()
    header, _, *rows = ([cell.strip() for cell in line.split("|")] for line in lines)
    at = header.index(f"`{label}`")
    return {row[1]: (float(row[at].rstrip("\\*")), row[at].endswith("*")) for row in rows}


@pytest.mark.parametrize("mechanism", ["cb6r5", "cracmm2", "saprc07b", "mcm"])
def test_a_mechanisms_column_and_its_gap_to_the_published_list_do_not_drift(script, root, request, mechanism):
    """Only a guard against drift. Mechanisms need not agree, and 35 % is today's largest gap, not a known bound."""
    if mechanism != "cb6r5" and not request.config.getoption("slow"):
        pytest.skip("This takes minutes, and needs --slow.")
    made = ozref.scale("carter-1994/cities", mechanism=mechanism, nox="mir", per="gram", compounds=script.COMPOUNDS)
    result = ozref.compare(script.PUBLISHED, made, script.PUBLISHED, compounds=script.COMPOUNDS)
    found = column(script.markdown(result), mechanism)
    assert {name: found[name][0] for name in PUBLISHED} == pytest.approx(PUBLISHED, rel=0.35)
    printed = column((root / "docs/how-to/side-by-side.md").read_text(encoding="utf-8"), mechanism)
    assert found == {name: (pytest.approx(value, rel=0.01), lump) for name, (value, lump) in printed.items()}


def test_the_manual_has_the_mcm_in_brighter_light(script, root, request):
    if not request.config.getoption("slow"):
        pytest.skip("This takes minutes, and needs --slow.")
    page = " ".join((root / "docs/how-to/side-by-side.md").read_text(encoding="utf-8").split())
    dim, bright = (script.in_light("mcm", factor) for factor in (1, script.BRIGHTER))
    texts = [f"from {dim[name]:.1f} to {bright[name]:.1f}" for name in ("ethene", "toluene", "formaldehyde")]
    texts += [f"({bright[name]:.2g})" for name in ("acetylene", "1,3-butadiene")]
    assert [text for text in [f"`light: {script.BRIGHTER}`", *texts] if text not in page] == []


def test_the_brighter_light_gives_the_mcm_the_lists_photolysis_of_no2(script, public):
    """At a zenith angle of 30°, by the MCM's formula l cos^m exp(-n / cos) for its rate number 4."""
    rows = (line.split() for line in (public / "mcm/photolysis-rates_v3.3.1").read_text().splitlines())
    size, m, n = next([float(cell.replace("D", "e")) for cell in row[1:4]] for row in rows if row[:1] == ["4"])
    cosine = math.cos(math.radians(30))
    sets = open_library().find("saprc07b/photolysis").root.plain()
    per_minute = float(sets["rates"]["NO2-06"][[*map(float, sets["zenith"]["values"])].index(30)])
    assert round(per_minute / (60 * size * cosine**m * math.exp(-n / cosine)), 2) == script.BRIGHTER
