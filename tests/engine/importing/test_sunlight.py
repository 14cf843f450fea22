"""The bundled table of sunlight, against TUV-x itself and against the sunlight that others use."""

import importlib.util
import io
import os
import re

import numpy as np
import pandas as pd
import pytest

import ozref
from ozref.engine.model.reaction import Photolysis
from ozref.engine.reading.specs.documents import read_document
from ozref.engine.simulation.rates import photolysis_curve

# TUV-x's reaction, and the same in SAPRC-07 and in CB6r5.
REACTIONS = {
    "NO2+hv->NO+O(3P)": ("NO2-06", "NO2_IUPAC10"),
    "O3+hv->O2+O(1D)": ("O3O1D-06", "O3_O1D_IUPAC10"),
    "CH2O+hv->H+HCO": ("HCHOR-06", "FORM_R_IUPAC13"),
    "CH2O+hv->H2+CO": ("HCHOM-06", "FORM_M_IUPAC13"),
    "HNO2+hv->OH+NO": ("HONO-06", "HONO_IUPAC10"),
    "NO3+hv->NO2+O(3P)": ("NO3NO2-6", "NO3NO2_06"),
    "NO3+hv->NO+O2": ("NO3NO-06", "NO3NO_06"),
    "H2O2+hv->OH+OH": ("H2O2", "H2O2_IUPAC10"),
}


@pytest.fixture(scope="module")
def script(root):
    if not importlib.util.find_spec("musica"):
        (pytest.fail if os.environ.get("OZREF_REQUIRE_ALL") else pytest.skip)("musica is not installed.")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(root / "tools")
        return importlib.import_module("sunlight_table")


def spec(result):
    return read_document(result.folder / "photolysis.yaml").plain()


def as_run(result, names, zenith):
    """Rates [name, zenith] per second, as a simulation takes them."""
    made = spec(result)
    angles = np.array(made["zenith"]["values"])
    return np.array([photolysis_curve(Photolysis(angles, np.array(made["rates"][n])))(zenith) for n in names]) / 60


def own_rates(tuvx, zenith):
    """TUV-x's [reaction, zenith] per second, in the lowest kilometre."""
    runs = (tuvx.run(np.radians(angle), 1.0)["photolysis_rate_constants"] for angle in zenith)
    return np.column_stack([run.sel(reaction=list(REACTIONS)).values[:, :2].mean(axis=1) for run in runs])


def own_cross_sections(script, tuvx):
    """TUV-x does not return cross section × quantum yield. It is the rate in light of one interval, per photon."""
    top, edges = tuvx.get_profile_map()[script.TOP], tuvx.get_grid_map()["wavelength", "nm"].edges
    whole, shares = top.midpoint_values.copy(), script.transmission(tuvx, 0)
    rows = []
    for n in np.flatnonzero(edges[:-1] >= script.SHORTEST):
        top.midpoint_values = np.eye(len(whole))[n]
        rows.append([edges[n], *own_rates(tuvx, [0])[:, 0] / shares[n]])
    top.midpoint_values = whole
    return np.array(rows)


@pytest.mark.long
def test_the_script_gives_the_bundled_table(script):
    made, bundled = (pd.read_csv(table, comment="#") for table in (io.StringIO(script.table()), script.TABLE))
    pd.testing.assert_frame_equal(made, bundled, rtol=1.1e-3, atol=0)  # the last of four digits may round otherwise


@pytest.mark.long
@pytest.mark.parametrize(("altitude", "column", "tolerance"), [(0, 300, 0.003), (1000, 250, 0.01), (3500, 450, 0.01)])
def test_tuvx_has_the_same_rates_from_its_own_cross_sections(script, write, imported, altitude, column, tolerance):
    """The first sky is one of the table's, and the others lie midway between them."""
    tuvx = script.calculator(altitude)
    script.set_ozone(tuvx, column)
    table, names = own_cross_sections(script, tuvx), [names[0] for names in REACTIONS.values()]
    files = [
        write(name, f"{name}\nBeginning\nFAC=1\n" + "".join(f"{row[0]} {row[n]:.6e}\n" for row in table))
        for n, name in enumerate(names, 1)
    ]
    result = imported(*files, altitude=altitude, ozone_column=column)
    tabulated, between = [0, 30, 60, 70], [5, 25, 45, 65, 72, 76, 80]
    assert as_run(result, names, tabulated) == pytest.approx(own_rates(tuvx, tabulated), rel=tolerance)
    assert as_run(result, names, between) == pytest.approx(own_rates(tuvx, between), rel=0.02)
    twilight = np.array([spec(result)["rates"][name][-4:-1] for name in names]) / 60
    assert twilight == pytest.approx(own_rates(tuvx, [88, 90, 93]), rel=0.05)


@pytest.mark.long
def test_the_default_sky_is_that_of_tuvx_as_it_comes(script):
    ours, theirs = script.calculator(0), script.v54.get_tuvx_calculator()
    script.set_ozone(ours, 300)
    assert own_rates(ours, [40]) == pytest.approx(own_rates(theirs, [40]), rel=1e-9)


@pytest.mark.long
def test_higher_ground_has_the_standard_atmosphere_above_it(script):
    """The pressure at 2 km is 795.0 hPa, of 1013.25."""
    low, high = (script.calculator(altitude) for altitude in (0, 2000))
    low_air, high_air = (t.get_profile_map()["air", "molecule cm-3"].layer_densities.sum() for t in (low, high))
    assert high_air / low_air == pytest.approx(795.0 / 1013.25, rel=0.003)


def test_a_band_takes_its_own_photons_and_the_light_at_its_effective_wavelength(root, samples, imported):
    table = pd.read_csv(root / "engine/importing/sunlight.csv", comment="#").set_index(["altitude_m", "ozone_DU"])
    overhead = table.sort_index().loc[2000, 400].set_index("from_nm")["0"]
    by_hand = 60 * (1.4e-19 * 1e15 * overhead[309.5] + 1e-19 * 4e15 * overhead[327.5])
    result = imported(samples / "cmaq", altitude="2 km", ozone_column=400)
    assert spec(result)["rates"]["NO2_X"][0] == pytest.approx(by_hand, rel=1e-5)
    assert "ground at 2000 m, 400 DU" in spec(result)["note"]
    assert any("ground at 2000 m, 400 DU" in note for note in result.notes)


def test_absorption_beyond_the_sunlight_is_said_to_be_left_out(write, imported):
    assert not imported(write("near.txt", "400 1e-20\n700 1e-20\n")).left_out
    assert "above 735 nm" in imported(write("far.txt", "400 1e-20\n800 1e-20\n")).left_out[0]


@pytest.mark.parametrize(
    "options", [{"altitude": -1}, {"altitude": "5.1 km"}, {"ozone_column": 199}, {"ozone_column": 501}]
)
def test_a_sky_outside_the_table_is_refused(samples, imported, options):
    with pytest.raises(ozref.InputError, match=f"{next(iter(options))}: .* outside the table"):
        imported(samples / "cmaq", **options)


@pytest.mark.parametrize("files", [("cmaq", "saprc/SUN.JZS"), ("facsimile/tiny.fac",)])
@pytest.mark.parametrize("options", [{"altitude": 0}, {"ozone_column": 350}])
def test_a_sky_that_changes_no_rate_is_refused(samples, imported, files, options):
    with pytest.raises(ozref.InputError, match="changes no rate"):
        imported(*(samples / name for name in files), **options)


def test_an_effective_wavelength_outside_its_band_is_refused(sample, edit, refusal):
    folder = sample("cmaq")
    line = edit(folder / "CSQY_DATA_tiny", "330.000", "430.000")
    assert (refusal(folder).line, "outside its band" in refusal(folder).message) == (line, True)


def test_saprc_07s_cross_sections_give_tuvxs_rates_where_both_have_the_same_data(script, public, imported):
    """Here nothing comes from TUV-x's actinic flux but the table, so a wrong unit or component would show."""
    ours = as_run(imported(public / "saprc07/photolysis"), [names[0] for names in REACTIONS.values()], [0, 35, 65])
    ratios = ours / own_rates(script.v54.get_tuvx_calculator(), [0, 35, 65])
    assert ratios[[0, 4, 5, 6]] == pytest.approx(1, abs=0.015)  # NO2, HONO and NO3


def test_the_manual_has_no2s_rate_in_the_default_sky_and_at_its_ground(script, root, public, imported):
    page = " ".join((root / "docs/reference/sunlight.md").read_text(encoding="utf-8").split())
    rates = script.v54.get_tuvx_calculator().run(np.radians(30), 1.0)["photolysis_rate_constants"]
    ground, above = rates.sel(reaction="NO2+hv->NO+O(3P)").values[:2]
    assert f"photolyses {100 * (1 - 2 * ground / (ground + above)):.0f} % more slowly" in page
    assert f"sky gives {60 * as_run(imported(public / 'saprc07/photolysis'), ['NO2-06'], [30]).item():.3f}" in page


def test_the_ratios_to_other_sunlight_do_not_drift_from_the_manual(script, root, public, imported):
    """This only guards against drift. The sources differ by up to a half, and it does not say which is right."""
    saprc, carbon_bond = zip(*REACTIONS.values(), strict=True)
    at = [30, 60]
    files = as_run(imported(public / "saprc07/photolysis"), saprc, at)
    in_bands = as_run(imported(next(public.glob("cmaq/saprc07tc*/CSQY*"))), [n.replace("-", "_") for n in saprc], at)
    cb6 = as_run(imported(next(public.glob("cmaq/cb6r5*/CSQY*"))), carbon_bond, at)
    scales = as_run(imported(public / "saprc07/photolysis", next(public.rglob("STDZA640.JZS"))), saprc, at)
    mcm = as_run(imported(public / "mcm/photolysis-rates_v3.3.1"), [f"J{n}" for n in (4, 1, 11, 12, 7, 6, 5, 3)], at)
    own = own_rates(script.v54.get_tuvx_calculator(), at)
    page = (root / "docs/reference/sunlight.md").read_text(encoding="utf-8")
    printed = np.array(re.findall(r"(\d\.\d\d), (\d\.\d\d)", page), float).reshape(len(REACTIONS), -1)
    assert np.hstack([files / own, cb6 / own, in_bands / files, files / scales, files / mcm]) == pytest.approx(
        printed, abs=0.0051
    )
