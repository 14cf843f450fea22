"""The command's outputs, real files, and what it refuses."""

import csv
import subprocess
import sys
from datetime import timedelta

import netCDF4
import numpy as np
import pytest
import xarray as xr

from ozref import InputError
from ozref.api.regional import regional

HOURLY = [
    "cmaq/CCTM47_aac_spr06.12k.CONC.2006113.O3.ncf",
    "cmaq/2011ek_cb6cmaq5.2_wrf3.8_zero_lnox.CONC.O3.NO2.wndw.20110728",
]
REFUSED = {
    "cmaq/CCTM_combine.2008031.dave.nc.1": "no hourly O3: its time step is 23 hours",
    "cmaq/grid_pophous_utm.ncf": "no variable O3",
    "cmaq/GRIDDESC": "neither NetCDF nor CAMx binary",
    "camx/test.uamiv": "no whole local day: its hours run from 2002-06-03 00:00 to 2002-06-03 01:00",
}


def test_every_public_gridded_file_is_tested(public):
    found = {path.relative_to(public / "gridded").as_posix() for path in (public / "gridded").glob("*/*")}
    assert found == {*HOURLY, *REFUSED}


@pytest.mark.parametrize("name", HOURLY)
def test_real_ozone_gives_the_maxima_and_exposure_of_a_direct_reading(public, name):
    with netCDF4.Dataset(public / "gridded" / name) as file:
        ppm = np.asarray(file["O3"][:24, 0], float)
    result = regional(public / "gridded" / name, utc_offset=0, base_rog="carter-2002/cb4").sel(average="1h").squeeze()
    np.testing.assert_allclose(result["max_ozone"], 1000 * ppm.max(axis=0), rtol=3e-7)
    np.testing.assert_array_equal(result["peak_hour"], ppm.argmax(axis=0))
    assert result["eligible_cells"] == (ppm.max(axis=0) >= 0.08).sum() > 0
    assert result["exposure"].sel(threshold="0.09") == pytest.approx(ppm[ppm > 0.09].sum())
    assert result.attrs["cell_area_km2"] == 144


@pytest.mark.parametrize(("name", "cause"), REFUSED.items())
def test_a_real_file_without_a_day_of_hourly_ozone_is_refused_for_that_reason(public, run, name, cause):
    assert cause in run("regional", public / "gridded" / name, "--utc-offset", 0, status=2).stderr


def test_the_real_camx_file_is_read_as_its_records_say(public):
    from scipy.io import FortranFile

    from ozref.engine.reading.gridded.opening import Sources, open_runs

    with FortranFile(public / "gridded/camx/test.uamiv", header_dtype=">u4") as file:
        record = [file.read_record("u1").tobytes() for _ in range(8)][-1]
    assert record[4:44].split() == [b"O", b"3"]
    (run,), _ = open_runs([Sources([public / "gridded/camx/test.uamiv"])], 0, {})
    np.testing.assert_array_equal(run.read("O3", run.hours("O3")[0], 1).ravel(), np.frombuffer(record[44:], ">f4"))


def test_the_real_population_weighs_ozone_on_its_own_grid_and_no_other(public, make, run, tmp_path):
    people = public / "gridded/cmaq/grid_pophous_utm.ncf"
    grid = {"GDTYP": 5, "P_ALP": 16.0, "XORIG": 0.0, "YORIG": 3e6}
    ozone = make.write_ioapi(tmp_path / "o3", {"O3": np.full((24, 100, 100), 0.125)}, **grid)
    with netCDF4.Dataset(people) as file:
        total = file["POP2000"][:].sum(dtype=float)
    result = regional(ozone, people, names={"population": "POP2000"}, utc_offset=0)
    assert result["mean_exposure"].sel(weighting="population").item() == pytest.approx(24 * 0.125 * total)
    assert "grid does not match" in run("regional", public / "gridded" / HOURLY[0], people, status=2).stderr


def test_the_json_has_eight_scales_a_day_but_four_for_the_last(make, hand, two_species, run_json, tmp_path):
    make.plain(**hand).to_netcdf(tmp_path / "hand.nc")
    document = run_json("regional", tmp_path / "hand.nc", "--base-rog", two_species)
    scales = {(s["day"], s["average"], s["method"]): s for s in document["scales"]}
    assert len(document["scales"]) == len(scales) == 8 + 8 + 4
    assert scales["2002-07-13", "1h", "voc-for-base"]["relative_reactivity"] == {"A": 3.25, "B": 2}
    assert scales["2002-07-13", "1h", "moir"]["cell"] == {"row": 1, "column": 0}
    empty = scales["2002-07-12", "8h", "mir"]
    assert (empty["relative_reactivity"], empty["reason"]) == ({"A": None, "B": None}, "No cell is eligible.")
    assert document["maxima"][2] == {"day": "2002-07-13", "average": "1h", "max_ozone_ppb": 121, "eligible_cells": 2}


def test_each_output_holds_the_scales_and_keeps_names_as_text(make, hand, two_species, run, tmp_path):
    name = "=<b>$x$"
    extra = {f"sens_{name}": hand["sens_A"], "contribution_ships": hand["O3"], "NOy": hand["O3"]}
    dataset = make.plain(**hand, **extra)
    for key in ("contribution_ships", "NOy"):
        dataset[key].attrs["units"] = "ppb"
    dataset.to_netcdf(tmp_path / "in.nc")
    outputs = [word for end in ("nc", "csv", "xlsx", "png", "html") for word in ("-o", tmp_path / f"out.{end}")]
    text = run("regional", tmp_path / "in.nc", "--base-rog", two_species, *outputs).stdout
    assert "3.250" in text and "No cell is eligible." in text
    with xr.open_dataset(tmp_path / "out.nc") as saved:
        key = {"day": "2002-07-13", "average": "1h", "aggregation": "voc-for-base", "species": "A"}
        assert saved["relative_reactivity"].sel(key) == 3.25 and saved["max_ozone"].attrs["units"] == "ppb"
    with (tmp_path / "out.csv").open() as file:
        row = ["relative_reactivity", "2002-07-13", "1h", "voc-for-base", f"'{name}", "3.25", "molC/mol", ""]
        assert row in (cells[: len(row)] for cells in csv.reader(file))
    page = (tmp_path / "out.html").read_text()
    assert all(part in page for part in ("3.250", "ships", "NOx-limited", "&lt;b&gt;$x$")) and "<b>" not in page
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_the_page_shows_its_figures_and_tables_offline(make, hand, two_species, run, browser, tmp_path):
    make.plain(**hand).to_netcdf(tmp_path / "in.nc")
    run("regional", tmp_path / "in.nc", "--base-rog", two_species, "-o", path := tmp_path / "out.html")
    with browser.new_context(offline=True, viewport={"width": 700, "height": 800}) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
        comparison, maps = page.locator("svg").all()
        assert comparison.is_visible() and "voc-for-base" in comparison.text_content()
        assert maps.is_visible() and maps.locator("image").count() >= 6
        row = page.locator("h3:has-text('2002-07-13') + div tbody tr").first
        assert row.locator("th, td").all_inner_texts()[:3] == ["A", "3.200", "3.250"]
        assert page.evaluate("document.documentElement.scrollWidth") <= 700


def test_a_result_is_never_written_over_an_input(make, hand, run, tmp_path):
    make.plain(O3=hand["O3"]).to_netcdf(path := tmp_path / "day.nc")
    before = path.read_bytes()
    for files in ([path], [tmp_path / "*.nc"], ["base.nc", "--perturbed", f"A={tmp_path}/d*.nc"]):
        assert "one of the inputs" in run("regional", *files, "-o", path, status=2).stderr
    assert path.read_bytes() == before


def test_ozone_alone_gives_a_page_and_no_scales(make, hand, run_json, tmp_path):
    make.plain(O3=hand["O3"]).to_netcdf(tmp_path / "o3.nc")
    document = run_json("regional", tmp_path / "o3.nc", "-o", tmp_path / "o3.html")
    assert document["scales"] == [] and len(document["maxima"]) == 9
    assert document["exposure"][3]["over_ppm"] == pytest.approx({"0.09": 0.341, "0.12": 0.121})
    assert "Daily maximum, 8h" in (tmp_path / "o3.html").read_text()


@pytest.mark.long
def test_the_benchmark_runs_on_a_small_episode(root):
    sizes = ["--rows=9", "--columns=9", "--days=2", "--species=2", "--repeats=1"]
    done = subprocess.run([sys.executable, root / "benchmarks/regional_episode.py", *sizes], capture_output=True)
    assert b"12 scales" in done.stdout and b"regional / reading" in done.stdout, done.stderr


def refusal(*files, **options):
    with pytest.raises(InputError) as error:
        regional(*files, **{"spin_up_days": 0} | options)
    return str(error.value)


@pytest.mark.parametrize("form", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4", "binary"])
def test_a_file_cut_anywhere_is_called_truncated(make, hand, tmp_path, form):
    path, fields = tmp_path / "model", {"O3": hand["O3"][:48] / 1000}
    data = (
        make.write_uamiv(path, fields) if form == "binary" else make.write_ioapi(path, fields, form=form)
    ).read_bytes()
    assert regional(path, utc_offset=0)["peak_ozone"].to_numpy().tolist() == [130, 94]
    # 92 bytes are exactly one step of the binary file.
    for length in (0, 20, 350, len(data) // 2, len(data) - 92, len(data) - 1):
        path.write_bytes(data[:length])
        assert "truncated" in refusal(path, utc_offset=0)


@pytest.mark.parametrize(
    ("attributes", "columns", "cause"),
    [
        ({}, 1, "1 × 2 cells against 2 × 2"),
        ({"XORIG": 0.0}, 2, "x = 6 against -18 km"),
        ({"YCELL": 4000.0}, 2, "y = 38 against 42 km"),
        ({"XCENT": -90.0}, 2, "map projection"),
    ],
)
def test_another_grid_is_refused_with_the_difference(make, hand, tmp_path, attributes, columns, cause):
    base = make.write_ioapi(tmp_path / "base", {"O3": hand["O3"] / 1000})
    other = make.write_ioapi(tmp_path / "other", {"O3": hand["O3"][..., :columns] / 1000}, **attributes)
    assert cause in refusal(base, other, utc_offset=0)
    assert cause in refusal(base, perturbed={"A": other}, added=1, utc_offset=0)


def plain_day(unit="ppb"):
    hours = np.datetime64("2002-07-10T00", "ns") + np.arange(24) * np.timedelta64(1, "h")
    return xr.Dataset({"O3": (("time", "y", "x"), np.full((24, 2, 2), 90.0), {"units": unit})}, {"time": hours})


@pytest.mark.parametrize("others", [{}, {"x": [0, 1]}])
def test_a_file_without_coordinates_is_refused_among_files_in_two_orders(others):
    people = xr.Dataset({"population": (("y", "x"), [[1, 2], [3, 4]])}, {"y": [0, 1], **others})
    emissions = people.rename(population="anthropogenic_emissions").isel(y=[1, 0])
    assert "does not say which way its rows go" in refusal(plain_day(), people, emissions)


@pytest.mark.parametrize("unit", ["1e-9", "parts per billion"])
def test_ppb_as_cf_and_people_write_it(unit):
    assert regional(plain_day(unit))["max_ozone"].sel(average="1h").max() == 90


def test_model_files_need_an_offset_every_hour_and_each_hour_once(make, hand, tmp_path):
    first, second, third = (
        make.write_ioapi(tmp_path / f"day{n}", {"O3": hand["O3"][:24] / 1000}, make.START + timedelta(n))
        for n in range(3)
    )
    assert "--utc-offset" in refusal(first)
    assert "Write 5:30 as 5.5" in refusal(first, utc_offset=5.3)
    assert "missing for 24 of the hours: 2002-07-11 00:00 to 2002-07-11 23:00" in refusal(first, third, utc_offset=0)
    (tmp_path / "copy").write_bytes(first.read_bytes())
    assert "given twice" in refusal(first, tmp_path / "copy", utc_offset=0)
    with netCDF4.Dataset(second, "a") as file:
        file["TFLAG"][5] = 0
    assert "missing for 1 of the hours: 2002-07-11 05:00" in refusal(first, second, utc_offset=0)


def set_units(**written):
    return lambda d: [d.assign({name: d[name].assign_attrs(units=unit) for name, unit in written.items()})]


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        (lambda d: [d.drop_isel(time=30)], {}, "O3 is missing for 1 of the hours: 2002-07-11 06:00"),
        (lambda d: [d.drop_vars("sens_B"), d[["sens_B"]].isel(time=slice(48))], {}, "sens_B is missing for"),
        (
            lambda d: [d.where(d["time"] != d["time"][14])],
            {"mask": "none"},
            "Ozone is missing for the hour 2002-07-10 14:00",
        ),
        (lambda d: [d.assign(sens_A=d["sens_A"] * np.nan)], {}, "The sensitivity to A is missing for the hour"),
        (lambda d: [d.isel(time=slice(None, None, 3))], {}, "time step is 3 hours"),
        (lambda d: [d.assign_coords(time=d["time"] + np.timedelta64(30, "m"))], {}, "not on the hour"),
        (lambda d: [d.assign_coords(time=np.arange(120))], {}, "holds no dates"),
        (lambda d: [d.drop_vars("sens_B")], {}, "holds B, for which the sensitivity is missing"),
        (lambda d: [d.assign(sens_B=d["population"])], {}, "sens_B is not hourly"),
        (lambda d: [d.rename(O3="O3_AVG")], {}, "no variable O3"),
        (lambda d: [d.rename(x="lon")], {}, "time, y and x"),
        (set_units(O3=""), {}, "O3 has no unit"),
        (set_units(O3="ug/m3"), {}, "'ug/m3', which cannot be converted to ppb"),
        (set_units(O3="ppbC"), {}, "cannot be converted to ppb"),
        (set_units(O3="ppm"), {}, "too much for the ground"),
        (set_units(sens_A="ppb/mol"), {}, "sens_B has no unit"),
        (set_units(sens_A="ppb/mol", sens_B="ppb/g"), {}, "sens_B has the unit 'ppb/g'"),
        (set_units(sens_A="ppb/g", sens_B="ppb/g"), {}, "not ozone for each mole added"),
        (set_units(sens_A="ppb/molC", sens_B="ppb/molC"), {}, "not ozone for each mole added"),
        (lambda d: [d], {"base_rog": None}, "need a base ROG"),
        (lambda d: [d], {"spin_up_days": 5}, "No whole day is left"),
        (lambda d: [d], {"utc_offset": 8}, "local already"),
        (lambda d: [d], {"mask": "no"}, "no variable anthropogenic_no_emissions"),
        (lambda d: [d], {"names": {"poplation": "population"}}, "Did you mean 'population'?"),
        (lambda d: [d], {"names": {"population": "POP"}}, "no variable POP for population"),
        (lambda d: [d], {"names": {"sens_*": "DDM_*"}}, "No variable fits"),
        (lambda d: [d], {"units": {"OZ": "ppb"}}, "which no file has"),
        (lambda d: [d], {"added": {"A": 1}}, "No amount added is given for B"),
        (lambda d: [d], {"thresholds": {"8h": 0.07}}, "Did you mean '0.07 ppm'?"),
        (lambda d: [d], {"thresholds": {"3h": 70}}, "not one of 1h, 8h, nir"),
    ],
)
def test_bad_input_is_refused_with_its_cause(make, hand, two_species, change, options, cause):
    assert cause in refusal(*change(make.plain(**hand)), **{"base_rog": two_species} | options)
