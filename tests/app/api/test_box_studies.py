"""simulate, scale, isopleth, uncertainty and sensitivity, held against the report and against plain reruns."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy import stats

import ozref
from ozref.engine.metrics.monte_carlo import Draws
from ozref.engine.metrics.ozone import Measure
from ozref.engine.metrics.summaries import STATISTICS, describe

ATL, AVG = "carter-1994/ATL", "carter-1994/AVG"
NONE = {"aloft-ozone": 0, "mixing-height": 0, "rog": 0, "nox": 0}


def peak(scenario=ATL, **options):
    return ozref.simulate(scenario, rtol=1e-8, **options).peak_ozone.item()


@pytest.mark.parametrize(
    ("name", "expected"), [("peak", 0.2), ("8h", 0.12), ("integrated", 1.0), ("above", 0.5 * 2.5 * 0.05)]
)
def test_ozone_measures_of_a_ramp(name, expected):
    times = np.linspace(0, 600, 301)
    assert Measure(name, 0.15).of_series(times, times / 3000) == pytest.approx(expected)


@pytest.mark.parametrize("end", [1080, 1079.3])
def test_the_highest_8_hour_window_lies_between_samples(end):
    """Of a tent that rises by 1 and falls by 2 a minute, the best window has 320 minutes before the top and 160 after.

    A faster fall moves both ends by a fraction of a sample.
    """
    times, measure = np.append(np.arange(0, end, 2.0), end), Measure("8h")
    fall = np.array([2, 2.001, 2.01])
    ozone = 1000 + np.minimum(times - 600, fall[:, None] * (600 - times))
    before = 480 * fall / (1 + fall)
    assert measure.of_series(times, ozone) == pytest.approx(1000 - before / 2, rel=1e-13)
    assert measure.moments(times, ozone) == pytest.approx(600 - before + 240)
    move = np.random.default_rng(0).normal(size=ozone.shape)
    up, down = (measure.of_series(times, ozone + sign * 1e-4 * move) for sign in (1, -1))
    assert (measure.slopes(times, ozone) * move).sum(axis=1) == pytest.approx((up - down) / 2e-4, abs=1e-6)


def test_the_sensitivity_of_an_8_hour_reactivity_follows_a_window_that_moves():
    """It rests on ozone's slope at the window's ends, which straight lines between samples give to about a percent."""
    day = {
        "format": 1, "kind": "scenario", "mechanism": "carter-1994/mechanism", "start": "6 h", "duration": "18 h",
        "latitude": "35 deg", "declination": "20 deg", "temperature": "300 K", "water": "1.5 %",
        "mixing_height": "600 m", "rog": {"total": "10 mmolC/m^2", "initial": 1}, "deposition": {"O3": "1 cm/s"},
        "nox": {"total": "1.5 mmol/m^2", "initial": 1, "initial_split": {"NO": 0.75, "NO2": 0.25}},
        "initial": {"O3": "20 ppb", "CO": "150 ppb"},
    }  # fmt: skip
    up, down = (ozref.scale(day, measure="8h", nox_input=0.8 * factor).reactivity for factor in (1.005, 1 / 1.005))
    expected = np.log(up / down).sel(species=["HCHO", "ISOP"]).values / (2 * np.log(1.005))
    found = ozref.sensitivity(day, measure="8h", nox_input=0.8, species=["HCHO", "ISOP"]).reactivity
    assert found.sel(parameter="nox").values == pytest.approx(expected, rel=0.02)


def test_simulate_gives_the_printed_peak_and_nox_level(run_json):
    assert run_json("simulate", ATL)["peak_ozone_ppb"] == pytest.approx(158, abs=1)
    assert run_json("simulate", AVG, "--nox", "mir")["nox_input"] == pytest.approx(3.86, rel=0.02)


def test_input_with_a_unit_equals_the_plain_number():
    assert peak(nox_input="2000 umol/m^2", rog_input="0.01 molC/m^2") == pytest.approx(peak(nox_input=2, rog_input=10))


def test_reaction_rate_is_its_constant_times_its_reactants():
    noon = ozref.simulate(ATL, rates=True).sel(time=12)
    oh, co = noon.concentration.sel(species=["OH", "CO"]).values / 1000
    assert noon.rate.sel(reaction="36") == pytest.approx(322 * oh * co * 1000 * 60)


@pytest.fixture(scope="module")
def mir():
    return ozref.scale("carter-1994/cities", nox="mir")


def test_true_derivatives_are_close_to_the_printed_mean_of_finite_additions(mir, root):
    printed = pd.read_csv(root / "golden/carter-1994/table-10.csv", index_col=0).loc["Average"]
    assert mir.reactivity.values == pytest.approx(printed[mir.species.values].to_numpy(), rel=0.04)
    assert mir.base_mixture.item() == pytest.approx(printed["B.ROG"], rel=0.02)


def test_the_2002_mixture_can_be_the_base():
    assert ozref.scale(AVG, base_mixture="carter-2002/cb4", nox="mir").base_mixture.item() > 0.5


def test_bases_of_a_scale():
    def of(**options):
        return ozref.scale(ATL, **options).reactivity.to_series()

    base, per_mole = ozref.scale(ATL).base_mixture.item(), of()
    assert of(per="carbon")["TOL"] == pytest.approx(per_mole["TOL"] / 7)
    assert of(per="gram")["ETHENE"] == pytest.approx(per_mole["ETH"] * 48.0 / 28.05, rel=1e-3)
    assert of(by="compound")["PROPENE"] == pytest.approx(per_mole["OLE"] + per_mole["PAR"])
    assert of(relative=True)["CO"] == pytest.approx(per_mole["CO"] / base)


@pytest.mark.parametrize(
    ("measure", "variable"),
    [
        ("peak", "peak_ozone"),
        ("8h", "ozone_8h"),
        ("integrated", "integrated_ozone"),
        ("above", "ozone_above_threshold"),
    ],
)
def test_scale_of_each_measure_is_the_slope_of_reruns(write, measure, variable):
    mixture = write("ethene.yaml", "format: 1\nkind: mixture\nunit: mol/molC\namounts: {ETH: 0.5}\n")
    low, high = (ozref.simulate(ATL, base_mixture=mixture, rog_input=x, rtol=1e-9)[variable] for x in (3.999, 4.001))
    tracer = 0.002 * 24.6268 / 2146 * 1000  # ppb of carbon in the final layer
    found = ozref.scale(ATL, base_mixture=mixture, rog_input=4, measure=measure, per="carbon")
    assert found.reactivity.sel(species="ETH").item() == pytest.approx((high - low).item() / tracer, rel=2e-3)


def test_isopleth_is_a_grid_of_reruns_with_its_lines_in_order(run_json):
    grid = run_json("isopleth", ATL, "--points", 9)
    rog, nox, lines = grid["rog_input"], grid["nox_input"], grid["lines"]
    assert grid["peak_ozone_ppb"][2][7] == pytest.approx(peak(nox_input=nox[2], rog_input=rog[7]), rel=1e-4)
    at_base = [lines[name]["nox_input"][3] for name in ("mir", "moir", "ebir")]
    assert at_base == pytest.approx([3.11, 2.18, 1.75], rel=0.02)  # Table 7


def test_same_seed_gives_the_same_numbers_for_any_number_of_workers():
    one, three, other = (ozref.uncertainty(ATL, runs=70, seed=s, workers=w) for s, w in ((1, 1), (1, 3), (2, 3)))
    xr.testing.assert_identical(one, three)
    assert (one.reactivity != other.reactivity).all()


def test_small_spread_gives_the_deviation_that_the_sensitivity_predicts():
    slope = ozref.sensitivity(ATL).reactivity.sel(parameter="mixing-height")
    drawn = ozref.uncertainty(ATL, nox="base", runs=2000, spreads=NONE | {"mixing-height": "1 %"})
    mean, std = drawn.reactivity.sel(varied="combined", statistic=["mean", "std"])
    assert (std / abs(mean)).values == pytest.approx(0.01 * abs(slope.values), rel=0.06, abs=1e-4)


def test_nox_level_is_searched_again_in_each_draw():
    def variation(**options):
        result = ozref.uncertainty(AVG, runs=64, spreads=NONE | {"nox": 0.3}, **options)
        mean, std = result.reactivity.sel(varied="combined", statistic=["mean", "std"], species="ETH")
        return std / mean

    assert variation(nox="mir") < variation(nox_input=3.84) / 3


def test_singly_uses_the_same_draws_as_varying_one_input():
    singly = ozref.uncertainty(ATL, nox="base", runs=40, singly=True, spreads={"rates": 0.1}).reactivity
    alone = ozref.uncertainty(ATL, nox="base", runs=40, spreads=NONE | {"rates": 0.1}).reactivity
    assert singly.sel(varied="rates").values == pytest.approx(alone.sel(varied="combined").values)


def test_impossible_draws_are_redrawn_and_counted():
    draws = Draws((), {"aloft-ozone": 1.0}, 32_000, 0, "base", None, None)
    factors, redrawn = zip(*map(draws.factors, draws.pieces), strict=True)
    sample = np.concatenate([piece["aloft_ozone"] for piece in factors]).ravel()
    assert stats.kstest(sample, stats.truncnorm(-1, np.inf, loc=1).cdf).pvalue > 0.01
    assert sum(redrawn) == pytest.approx(32_000 * stats.norm.cdf(-1) / stats.norm.cdf(1), rel=0.05)


def test_failed_draws_are_counted_and_shown(monkeypatch, run):
    reactivities = Draws._reactivities

    def first_fails(*arguments):
        found = reactivities(*arguments)
        found.values[0] = np.nan
        return found

    monkeypatch.setattr(Draws, "_reactivities", first_fails)
    assert "40 draws, of which 2 failed" in run("uncertainty", ATL, "--runs", 40, "--nox", "base").stdout


def test_sampling_errors_match_the_scatter_of_repeated_samples():
    values, errors = zip(*map(describe, np.random.default_rng(0).gamma(4, size=(600, 2000))), strict=True)
    assert len(STATISTICS) == 7
    assert np.mean(errors, axis=0) == pytest.approx(np.std(values, axis=0), rel=0.12)


def test_sensitivities_are_the_slopes_of_reruns(write):
    def with_reactions(lines):
        text = "format: 1\nkind: mechanism\nextends: carter-1994/mechanism\nreactions:\n" + lines
        return peak(mechanism=write("changed.yaml", text))

    found, base = ozref.sensitivity(ATL).ozone.to_series(), peak()
    faster = with_reactions('  - {label: more, equation: OH + NO2 -> HNO3, same_as: "26", factor: 0.001}\n')
    assert found["k26"] == pytest.approx((faster / base - 1) / 0.001, rel=5e-3)
    assert found["nox"] == pytest.approx((peak(nox_input=1.62 * 1.001) / base - 1) / 0.001, rel=5e-3)
    assert found["water"] == pytest.approx(found[["k11", "k18", "k21", "k33"]].sum(), rel=1e-3)
    equations = ozref.sensitivity(ATL).equation.to_series()
    assert found["light"] == pytest.approx(found[equations.str.contains("hv")].sum(), rel=1e-3)


@pytest.mark.parametrize(
    "command",
    ["simulate", "scale", "isopleth --points 5", "uncertainty --runs 8", "sensitivity"],
    ids=lambda text: text.split()[0],
)
def test_study_writes_tables_plots_and_labelled_data(run, tmp_path, command):
    paths = [tmp_path / f"out.{suffix}" for suffix in ("nc", "csv", "xlsx", "png", "svg")]
    run(*command.split(), ATL, *(f"-o{path}" for path in paths))
    with xr.open_dataset(paths[0], decode_timedelta=False) as data:
        assert data.data_vars and all(variable.units for variable in data.data_vars.values())
    pd.testing.assert_frame_equal(pd.read_csv(paths[1]), pd.read_excel(paths[2], engine="openpyxl"), check_dtype=False)
    assert paths[3].read_bytes().startswith(b"\x89PNG") and ATL in paths[4].read_text()


def test_analysis_spec_declares_a_study_and_flags_override_it(write, run_json):
    spec = write("mine.yaml", f"format: 1\nkind: analysis\ncommand: uncertainty\nscenarios: {ATL}\nruns: 8\nseed: 5\n")
    assert run_json("uncertainty", spec, "--runs", 9) == run_json("uncertainty", ATL, "--runs", 9, "--seed", 5)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("uncertainty --spread rog=-10%", "negative"),
        ("uncertainty --spread height=10%", "mixing-height"),
        ("uncertainty --runs 0", "2 to 10,000,000"),
        ("uncertainty --workers 0", "workers"),
        ("isopleth --points 100000", "2 to 2,000"),
        ("simulate --nox-input -1", "negative"),
        ("simulate --nox-input 3ppb", "cannot be converted"),
        ("simulate --nox mir --nox-input 3", "only one"),
        ("simulate --species O33", "Did you mean 'O3'?"),
        ("scale --measure 9h", "not an ozone measure"),
        ("scale -o scale.pdf", "cannot write"),
    ],
)
def test_bad_option_is_refused(run, command, cause):
    assert cause in run(*command.split(), ATL, status=2).stderr
