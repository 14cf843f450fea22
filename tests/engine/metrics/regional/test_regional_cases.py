"""The hand-worked episode, through the harness and through each file format."""

import csv
from datetime import timedelta

import netCDF4
import numpy as np
import pytest
import xarray as xr

from ozref.api.regional import regional
from ozref.api.verify import verify

DAYS = ["ties", "midnight", "none", "threshold", "last"]


@pytest.fixture(scope="module")
def verification():
    return verify("regional-cases")


@pytest.fixture(scope="module")
def by_hand(verification):
    return {v.id.removeprefix("regional-cases/"): pytest.approx(v.printed, abs=5e-6) for v in verification.values}


def test_the_metric_specs_reproduce_the_hand_worked_cases(verification):
    assert verification.counts["reproduced"] == len(verification.values) == 164


def results_of(result):
    """What another group would hand in, by id."""
    result = result.assign_coords(day=DAYS)
    for day in DAYS:
        for average in ("1h", "8h")[: 1 if day == "last" else 2]:
            part, row = result.sel(day=day, average=average), f"{day}-{average}"
            for table, name in (("maxima", "max_ozone"), ("peak-hours", "peak_hour")):
                yield from zip((f"{table}/{row}/{cell}" for cell in "abcd"), part[name].to_numpy().flat, strict=True)
            yield f"counts/{row}/eligible", part["eligible_cells"].item()
            yield f"counts/{row}/defined", part["relative_reactivity"].count().item()
            for (method, species), value in part["relative_reactivity"].to_series().dropna().items():
                yield f"scales/{row}-{species}/{method}", value
            for (method, species), value in part["scatter"].to_series().dropna().items():
                if row in ("ties-1h", "midnight-8h"):
                    yield f"scatter/{row}-{species}/{method}", value
    day = result.sel(day="threshold")
    yield from ((f"exposure/{w}/{t}", value) for (w, t), value in day["exposure"].to_series().items())
    yield from ((f"exposure/{w}/mean", value) for w, value in day["mean_exposure"].to_series().items())
    for (measure, species), value in day["exposure_reactivity"].to_series().items():
        yield f"exposure-scales/{measure}/{species}", value / {"A": 2, "B": 4}[species]


def judged(result, folder):
    with (folder / "results.csv").open("w", newline="") as file:
        rows = ((f"regional-cases/{key}", value) for key, value in results_of(result))
        csv.writer(file).writerows([("id", "computed"), *rows])
    return [v.id for v in verify("regional-cases", results=folder / "results.csv").values if v.verdict != "reproduced"]


def in_ppm(hand, hours=slice(None)):
    return {"O3": hand["O3"][hours] / 1000, "O3_A": hand["sens_A"][hours], "O3_B": hand["sens_B"][hours]}


def constants(make, hand, folder, date=0):
    fields = {"EMIS": hand["anthropogenic_emissions"][None], "POP": hand["population"][None]}
    return make.write_ioapi(folder / "constants.nc", fields, date, unit="")


NAMES = {"sens_*": "O3_*", "anthropogenic_emissions": "EMIS", "population": "POP"}
MODEL = {"utc_offset": -5, "names": NAMES, "added": 1000}  # the files' sensitivities are in ppm, and the tables' in ppb


def plain_file(make, hand, folder):
    make.plain(**hand).to_netcdf(folder / "plain.nc")
    return [folder / "plain.nc"], {}


def plain_packed_and_transposed(make, hand, folder):
    dataset = make.plain(**hand).transpose("x", "time", "y").isel(time=slice(None, None, -1))
    dataset["O3"] = xr.concat([dataset["O3"], dataset["O3"] + 7], "z").transpose("x", "z", "time", "y")
    packed = {"dtype": "i2", "scale_factor": 0.1, "_FillValue": -1}
    dataset.to_netcdf(folder / "plain.nc", encoding={"O3": packed, "sens_A": {"zlib": True}})
    return [folder / "plain.nc"], {}


def plain_with_a_time_zone(make, hand, folder):
    hours = ("time", np.arange(120), {"units": "hours since 2002-07-10 00:00:00 +08:00"})
    make.plain(**hand).assign_coords(time=hours).to_netcdf(folder / "plain.nc", format="NETCDF3_CLASSIC")
    return [folder / "plain.nc"], {}


def ioapi_days_of_25_hours(make, hand, folder):
    """The repeated hour differs, as it does in emission files. One day is in ppb."""
    for day in range(5):
        fields = in_ppm(hand, slice(24 * day, 24 * day + 25))
        fields["O3"][24:] = 0.5
        start, ozone = make.START + timedelta(days=day, hours=5), fields.pop("O3")
        factor, unit = (1000, "ppbV") if day == 1 else (1, "ppmV")
        make.write_ioapi(folder / f"conc.{9 - day}", {"O3": ozone * factor}, start, unit)
        make.write_ioapi(folder / f"sens.{day}", fields, start)
    return [folder / "conc.*", folder / "sens.?", constants(make, hand, folder, -635)], MODEL


def camx_netcdf_with_layers_in_local_time(make, hand, folder):
    fields = {name: np.stack([values, values + 1], axis=1) for name, values in in_ppm(hand).items()}
    path = make.write_ioapi(folder / "avrg.nc", fields, unit="ppmv", form="NETCDF4", ITZON=5, IUTM=0, CPROJ=2)
    with netCDF4.Dataset(path, "a") as file:  # CAMx's own variables, which VAR-LIST leaves out
        file.setncattr("VAR-LIST", file.getncattr("VAR-LIST").rstrip())
        file.createVariable("ETFLAG", "i4", file["TFLAG"].dimensions)[:] = np.roll(file["TFLAG"][:], -1, axis=0)
        plane = ("ROW", "COL")
        others = {"X": ["COL"], "Y": ["ROW"], "layer": ["LAY"], "longitude": plane, "latitude": plane, "topo": plane}
        for name, dimensions in (others | {"z": file["O3"].dimensions}).items():
            file.createVariable(name, "f8", dimensions)[:] = 1
    return [path, constants(make, hand, folder)], MODEL


def camx_binary_with_layers(make, hand, folder):
    fields = {name: np.stack([values, values + 1], axis=1) for name, values in in_ppm(hand).items()}
    return [
        make.write_uamiv(folder / "avrg", fields, make.START + timedelta(hours=5)),
        constants(make, hand, folder),
    ], MODEL


def camx_binary_little_endian_in_another_zone(make, hand, folder):
    path = make.write_uamiv(folder / "avrg", in_ppm(hand), make.START - timedelta(hours=3), "<", west=8)
    return [path, constants(make, hand, folder)], MODEL


@pytest.mark.parametrize(
    "form",
    [
        plain_file,
        plain_packed_and_transposed,
        plain_with_a_time_zone,
        ioapi_days_of_25_hours,
        camx_netcdf_with_layers_in_local_time,
        camx_binary_with_layers,
        camx_binary_little_endian_in_another_zone,
    ],
)
def test_every_format_gives_the_hand_worked_values(form, make, hand, by_hand, two_species, tmp_path):
    files, options = form(make, hand, tmp_path)
    result = regional(*files, base_rog=two_species, spin_up_days=0, **options)
    assert str(result["day"][0].to_numpy()).startswith("2002-07-10")
    assert dict(results_of(result)) == by_hand


def test_the_commands_own_numbers_pass_as_another_programs(make, hand, two_species, tmp_path):
    assert judged(regional(make.plain(**hand), base_rog=two_species, spin_up_days=0), tmp_path) == []


@pytest.mark.long
def test_a_post_processor_that_excludes_cells_at_the_threshold_fails_on_that_day_alone(
    make, hand, two_species, tmp_path
):
    result = regional(make.plain(**hand), base_rog=two_species, spin_up_days=0, thresholds={"1h": 80.01, "8h": 60.01})
    failed = judged(result, tmp_path)
    assert "regional-cases/counts/threshold-8h/eligible" in failed
    assert all("/threshold-" in key for key in failed)


@pytest.mark.long
def test_a_cluster_gives_the_hand_worked_values(make, hand, by_hand, two_species, run, tmp_path):
    """The worker is another process, so the plan must survive the journey."""
    distributed = pytest.importorskip("distributed")
    files, _ = camx_binary_with_layers(make, hand, tmp_path)
    names = [word for pair in MODEL["names"].items() for word in ("--name", "=".join(pair))]
    options = [
        *names,
        "--added",
        1000,
        "--utc-offset",
        -5,
        "--base-rog",
        two_species,
        "--spin-up-days",
        0,
        "-o",
        tmp_path / "out.nc",
    ]
    local = {
        "host": "127.0.0.1",
        "protocol": "tcp://",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, processes=True, **local) as cluster:
        run("regional", *files, *options, "--scheduler", cluster.scheduler_address)
        assert cluster.scheduler.n_tasks >= len(DAYS)
    assert dict(results_of(xr.load_dataset(tmp_path / "out.nc"))) == by_hand
