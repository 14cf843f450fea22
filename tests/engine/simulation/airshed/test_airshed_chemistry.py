"""The airshed against the box, its perturbed cases and tags, and the bundled basin."""

import numpy as np
import pytest

import ozref
from ozref.engine.compounds.lumping import rog_mixture
from ozref.engine.reading.specs.library import Library

AVG, CB4, BASE_ROG = "carter-1994/AVG", "carter-1994/mechanism", "carter-1994/base-rog"
MORNING = {"mechanism": CB4, "start": "2002-07-10 08:00", "duration": "6 h", "initial": {"O3": "40 ppb"}}


def hourly(values, unit):
    return {"unit": unit, "over": ["time"], "values": np.asarray(values).tolist()}


@pytest.fixture
def one_cell(spec):
    """The averaged scenario of carter-1994 as a single cell, whose top is the mixing height."""
    box = Library().find(AVG).value
    ppm = box.molar_volume / box.mixing_height[0]
    initial = box.initial | {
        name: n * box.nox.total * box.nox.initial * ppm for name, n in box.nox_initial_split.items()
    }
    for name, moles in rog_mixture(box).species.items():
        initial[name] = initial.get(name, 0) + moles * box.rog.total * box.rog.initial * ppm
    emissions = {name: hourly(flux, "mmol/m^2/min") for name, flux in box.emissions.items()}
    emissions["ROG"] = hourly(box.rog.total * box.rog.emitted, "mmolC/m^2/h")
    for name, share in box.nox_emitted_split.items():
        emissions[name] = hourly(share * box.nox.total * box.nox.emitted, "mmol/m^2/h")
    return spec(
        mechanism=CB4,
        grid={"layers": [{"unit": "m", "formula": "mixing_height"}]},
        start="2002-07-10 08:00",
        duration="10 h",
        latitude=f"{box.latitude} deg",
        declination=f"{box.declination} deg",
        solar_offset=f"{box.solar_offset} min",
        mixing_height=hourly(box.mixing_height, "m"),
        temperature=hourly(box.temperature, "K"),
        water=hourly(box.water, "ppm"),
        initial={name: f"{level} ppm" for name, level in initial.items()},
        aloft={name: f"{level} ppm" for name, level in box.aloft.items()} | {"ROG": f"{box.aloft_rog} ppmC"},
        sources={"city": {"emissions": emissions}},
        perturbations={"method": "none"},
    )


def test_a_single_cell_converges_to_the_box_model(one_cell, output):
    """At second order, but for NO2 and ozone: they share out each pulse of NO within a minute, so only a step shorter
    than that resolves them."""
    names = ["O3", "NO2", "HCHO", "PAN", "HNO3"]
    box = ozref.simulate(AVG, species=names, rtol=1e-7)["concentration"]
    exact = np.array([box.sel(time=slice(hour, hour + 1)).integrate("time") for hour in range(8, 18)])
    errors = []
    for step in (10, 5, 1):
        means = output(one_cell, step=step, rtol=1e-5)[names].to_dataarray().to_numpy().reshape(-1, 10).T
        errors.append((abs(means - exact) / exact.max(axis=0)).max(axis=0))
    assert (errors[0][2:] / errors[1][2:] > 3).all()
    assert errors[0][0] < 2e-3
    assert errors[0].max() < 1e-2
    assert errors[2].max() < 5e-4


def test_an_added_species_is_a_fraction_of_all_voc_molecules(spec, output):
    """bergin-1995, equation 2: 20 % of 0.3 mmol/m²/h of VOC, over 6 h and 100 km². CO and NO are no VOC."""
    emitted = {"ETH": "0.1 mmol/m^2/h", "TOL": "0.2 mmol/m^2/h", "CO": "5 mmol/m^2/h", "NO": "0.2 mmol/m^2/h"}
    both = output(spec(**MORNING, sources={"city": {"emissions": emitted}}), rtol=1e-5)
    more = {"city": {"emissions": emitted | {"XYL": "0.06 mmol/m^2/h"}}}
    alone = output(spec(**MORNING, sources=more, perturbations={"method": "none"}), rtol=1e-5)
    assert both["sens_XYL"].attrs["moles_added"] == pytest.approx(36000)
    assert 36000 * both["sens_XYL"].to_numpy() == pytest.approx((alone["O3"] - both["O3"]).to_numpy(), rel=1e-3)
    assert 36000 * both["vocsens_XYL"].to_numpy() == pytest.approx(alone["XYL"].to_numpy(), rel=1e-3)


def test_scaled_cases_raise_a_species_own_emissions_and_the_mixture_the_anthropogenic_voc(spec, output):
    def sources(ethene, toluene, natural):
        city = {"ETH": f"{ethene} mmol/m^2/h", "TOL": f"{toluene} mmol/m^2/h", "NO": "0.2 mmol/m^2/h"}
        return {"city": {"emissions": city}, "trees": {"biogenic": True, "emissions": {"ETH": f"{natural} mmol/m^2/h"}}}

    def run(method, *amounts):
        return output(spec(**MORNING, sources=sources(*amounts), perturbations={"method": method}), rtol=1e-5)

    scaled = run("scaled", 0.1, 0.2, 0.05)
    assert [name for name in scaled if name.startswith("sens_")] == ["sens_ETH", "sens_TOL", "sens_mixture"]
    for name, moles, amounts in (("ETH", 9000, (0.11, 0.2, 0.055)), ("mixture", 18000, (0.11, 0.22, 0.05))):
        change = (run("none", *amounts)["O3"] - scaled["O3"]).to_numpy()
        assert moles * scaled[f"sens_{name}"].to_numpy() == pytest.approx(change, rel=2e-3)


def test_tags_leave_ozone_unchanged_add_up_to_it_and_treat_twins_alike(spec, output):
    def source(column):
        share = {"over": ["x"], "values": [float(at == column) for at in range(4)]}
        return {"emissions": {"ROG": share | {"unit": "molC/m^2/week"}, "NO": share | {"unit": "mmol/m^2/h"}}}

    sources = {"east": source(2), "twin": source(2), "west": source(0)}
    path = spec(**MORNING, grid={"columns": 4}, east_wind="1 m/s", sources=sources, deposition={"O3": "0.5 cm/s"})
    plain, tagged = output(path), output(path, tags=True)
    east, twin, west, background = (tagged[f"contribution_{name}"].to_numpy() for name in (*sources, "background"))
    assert (tagged["O3"] == plain["O3"]).all()
    assert east + twin + west + background == pytest.approx(plain["O3"].to_numpy(), rel=1e-6)
    assert east == pytest.approx(twin, rel=1e-5, abs=1e-9)
    assert east[..., :2].max() == 0
    assert min(east.max(), west.max()) > 1


@pytest.mark.parametrize("indicator", ["i1", "i2"])
def test_tags_in_a_single_cell_agree_with_the_box(spec, write, output, indicator):
    sources = {
        "cars": {"emissions": {"ROG": "1 mmolC/m^2/h", "NO": "0.12 mmol/m^2/h"}},
        "paint": {"emissions": {"ROG": "1 mmolC/m^2/h", "NO": "0.03 mmol/m^2/h"}},
        "trees": {"emissions": {"ISOP": "0.05 mmol/m^2/h"}},
    }
    day = MORNING | {"duration": "10 h", "declination": "20 deg"}
    grid = output(spec(**day, sources=sources), tags=True, indicator=indicator, step=4)
    scenario = f"""\
format: 1
kind: scenario
mechanism: {CB4}
start: 8 h
duration: 10 h
latitude: 34 deg
declination: 20 deg
mixing_height: 1000 m
temperature: 300 K
water: 20000 ppm
initial: {{O3: 40 ppb}}
rog: {{total: 20 mmolC/m^2, initial: 0, hourly: {[0.1] * 10}}}
nox: {{total: 1.5 mmol/m^2, initial: 0, hourly: {[0.1] * 10}, initial_split: {{NO: 1}}, emitted_split: {{NO: 1}}}}
emissions: {{ISOP: 0.05 mmol/m^2/h}}
sources: {{cars: {{rog: 0.5, nox: 0.8}}, paint: {{rog: 0.5, nox: 0.2}}, trees: {{emissions: {{ISOP: 1}}}}}}
"""
    box = ozref.apportion(write("box.yaml", scenario), indicator=indicator)["contribution"]
    expected = box.sel(time=slice(17, 18)).integrate("time")
    for name in (*sources, "background"):
        assert grid[f"contribution_{name}"][-1].item() == pytest.approx(expected.sel(source=name).item(), abs=1)


@pytest.fixture(scope="module")
def basin(coarse_basin, output):
    return output(coarse_basin())


@pytest.mark.long
def test_two_commands_give_every_scale_and_the_regimes(basin, run_json):
    file = basin.encoding["source"]
    result = run_json("regional", file, "--base-rog", BASE_ROG)
    assert len(result["scales"]) == 8
    assert [scale["measure"] for scale in result["exposure_scales"]] == ["peak", "population", "spatial"]
    for scale in (*result["scales"], *result["exposure_scales"]):
        reactivity = scale["relative_reactivity"]
        assert len(reactivity) == 12
        assert reactivity["OLE"] > reactivity["MEOH"] > reactivity["CO"] > 0
    assert len(result["nir"]) == 12
    shares = {regime["indicator"]: regime["nox_limited_share"] for regime in result["regimes"]}
    assert 0.5 < shares["I2"] < 0.98


@pytest.mark.long
def test_halving_the_step_moves_normalised_reactivities_by_under_two_percent(basin, coarse_basin, output):
    """On so few cells, exposure is taken as a derivative: one hour that crosses a threshold would outweigh the step.

    Toluene's scales pass through zero, so below the base ROG's, which is 1, the 2 % is of that. The manual does this
    on the whole basin, with finite changes.
    """
    scales = []
    for run in (basin.copy(), output(coarse_basin("duration: 24 h"), step=5)):
        for variable in run.data_vars.values():
            variable.attrs.pop("moles_added", None)
        scales.append(ozref.regional(run, base_rog=BASE_ROG))
    long, short = (scale["normalised_reactivity"].to_numpy() for scale in scales)
    assert long == pytest.approx(short, rel=0.02, abs=0.02)
    assert (long != short).all()


@pytest.mark.long
def test_more_nox_lowers_ozone_in_the_basins_core_and_outdoes_voc_in_its_plume(coarse_basin, output):
    run = output(coarse_basin("duration: 20 h\nperturbations: {method: scaled, species: [NO], fraction: 10 %}", km=20))
    peak = run["O3"].max("time")
    nox, voc = ((run["O3"] + s * s.moles_added).max("time") - peak for s in (run["sens_NO"], run["sens_mixture"]))
    core, plume = {"x": 70, "y": 70}, {"x": 190, "y": 70}
    assert nox.sel(core) < -2 and voc.sel(core) > 2
    assert peak.sel(plume) > 60  # the air from the sea has 40
    assert nox.sel(plume) > voc.sel(plume) > 0
