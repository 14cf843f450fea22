"""Net production, its budgets and its RIRs: against a closed form, closure, and the reference solver."""

import json
from dataclasses import replace

import numpy as np
import pytest

import ozref
from ozref.api.inputs.box import load_scenario
from ozref.api.inputs.library import open_library
from ozref.api.inputs.specs import find_mechanism
from ozref.engine.metrics.budgets import budget
from ozref.engine.metrics.limitation import cuts, regimes, relative_reactivities
from ozref.engine.metrics.paths import reaction_paths
from ozref.engine.metrics.production import daylight
from ozref.engine.metrics.roles import roles_of
from ozref.engine.metrics.running import Methods
from ozref.engine.metrics.station.turnover import turnover
from ozref.engine.model.series import TimeSeries
from ozref.engine.reading.specs.methods import metrics_in
from ozref.engine.simulation.box import Method

RUN, FAST = Methods(metrics_in("box")), Method()
# In ppm and minutes. The radicals have names that tell nothing, so only their reactions can.
K = {"source": 5e-4, "co": 300, "a": 4e4, "b": 1e4, "ro2": 1.3e4, "no": 1.2e4, "no2": 1.6e4, "self": 4e3}
EQUATIONS = {
    "source": "O3 -> 2 P", "co": "P + CO -> Q", "a": "P + A -> R", "b": "P + B -> R", "ro2": "R + NO -> Q + NO2",
    "no": "Q + NO -> P + NO2", "no2": "P + NO2 -> ACID", "self": "Q + Q -> PEROXIDE",
}  # fmt: skip
NULL_CYCLE = [{"equation": "NO2 -> NO + O3", "k300": 0.5}, {"equation": "O3 + NO -> NO2", "k300": 27}]
SMALL = {
    "format": 1,
    "kind": "mechanism",
    "units": {"concentration": "ppm", "time": "min", "activation_energy": "K"},
    "species": {name: {} for name in ("O3", "NO", "NO2", "P", "Q", "R", "CO", "A", "B", "ACID", "PEROXIDE")},
    "reactions": [*({"label": key, "equation": text, "k300": K[key]} for key, text in EQUATIONS.items()), *NULL_CYCLE],
}
OZONE, CO, A, B = 0.04, 0.2, 2e-3, 3e-3
SOURCE = 2 * K["source"] * OZONE
LAST_HOUR = np.array([25.0, 26.0]) * 60


def small_spec(nox, **more):
    held = {"O3": OZONE, "NO": nox / 4, "NO2": 3 * nox / 4, "CO": CO, "A": A, "B": B}
    keys = {"mechanism": SMALL, "duration": "26 h", "held": {name: f"{ppm} ppm" for name, ppm in held.items()}}
    return {"format": 1, "kind": "scenario", **keys, **more}


def steady(nox, voc=1.0, co=1.0, a=1.0):
    """OH, HO2 and the paths, in ppb and hours. The arguments but NOx are factors.

    With the source S, the rates R of CO and V of VOC with OH, L = k·NO2 and n = k·NO, the balances are
        OH:        S + n·HO2 = (R + V + L)·OH
        radicals:  S = L·OH + 2·k·HO2²
    which make a quadratic in HO2. Each RO2 turns one NO into NO2, so that path is V·OH.
    """
    n, lost, by_voc = K["no"] * nox / 4, K["no2"] * 3 * nox / 4, voc * (K["a"] * A * a + K["b"] * B)
    reactive = K["co"] * CO * co + by_voc
    linear, constant = n * lost / (reactive + lost), SOURCE * reactive / (reactive + lost)
    ho2 = 2 * constant / (linear + np.sqrt(linear**2 + 8 * K["self"] * constant))
    oh = (SOURCE + n * ho2) / (reactive + lost)
    paths = {"HO2 + NO": n * ho2, "RO2 + NO": by_voc * oh, "OH + NO2": -lost * oh, "O1D + H2O": -SOURCE / 2}
    return 1e3 * oh, 1e3 * ho2, {path: 6e4 * rate for path, rate in paths.items()}


def net(*arguments, **factors):
    return sum(steady(*arguments, **factors)[2].values())


def slopes(nox):
    """d ln P / d ln x of the closed form, by a complex step, which has no truncation error."""
    step = 1 + 1e-20j
    nets = {"NOx": net(nox * step), "VOC": net(nox, voc=step), "CO": net(nox, co=step), "A": net(nox, a=step)}
    return {name: value.imag / 1e-20 / value.real for name, value in nets.items()}


def rirs(scenario, parts, method=FAST, cut=None):
    found = cuts(scenario, parts, method, cut)
    return dict(
        zip(found.changes, relative_reactivities(RUN, found.production, [*found.changes.values()]), strict=True)
    )


def small_rirs(nox, cut=None):
    return rirs(load_scenario(small_spec(nox)), {"A": [({"A": 1.0}, TimeSeries.constant(A))]}, cut=cut)


@pytest.mark.parametrize("nox", [2e-4, 3e-3, 1e-2])
def test_small_mechanism_has_its_closed_form_budgets_and_rirs(nox):
    found, (oh, ho2, paths) = budget(load_scenario(small_spec(nox)), LAST_HOUR, FAST), steady(nox)
    expected = dict.fromkeys(found.paths, 0.0) | paths
    assert {path: rate.item() for path, rate in found.paths.items()} == pytest.approx(expected, rel=1e-6, abs=1e-9)
    assert found.daylight == pytest.approx(net(nox), rel=1e-6)
    ro2 = paths["RO2 + NO"] / 60 / (K["ro2"] * nox / 4)
    assert [found.radicals[name].item() for name in ("OH", "HO2", "RO2")] == pytest.approx([oh, ho2, ro2], rel=1e-6)
    assert found.radical_paths["HO2"]["HO2 + HO2"] == pytest.approx(-2 * K["self"] * ho2**2 * 60 / 1e3, rel=1e-6)
    groups = found.reactivity_by_group({"first": {"A": 1.0, "B": 0.25}})
    per_minute = {"first": 80 + 7.5, "modelled products": 22.5, "CO": 60, "NOx": 12_000 * nox}
    assert {name: 60 * rate.item() for name, rate in groups.items() if rate} == pytest.approx(per_minute)
    assert "P is OH, Q is HO2" in found.notes[0]
    assert small_rirs(nox) == pytest.approx(slopes(nox), abs=1e-4)


def test_what_is_made_and_used_up_in_a_day_has_its_closed_form():
    oh, ho2, _ = steady(3e-3)
    found = turnover(load_scenario(small_spec(3e-3)), ["A", "PEROXIDE"], FAST)
    assert found["A"] == pytest.approx((0, 1440 * K["a"] * A * oh), rel=1e-5)
    assert found["PEROXIDE"] == pytest.approx((1440 * K["self"] * ho2**2 / 1e3, 0), rel=1e-5)


def test_rirs_reach_the_limits_of_high_and_of_low_nox():
    """With much NOx, OH = S/L and P = S·(R + 2V)/L − 3S/2. With little, HO2 = √(S/2k), and P is linear in NOx."""
    by_co, by_voc, lost = 60, 110, 12_000 * 0.013
    whole = (by_co + 2 * by_voc) / lost - 1.5
    high = {"NOx": -(by_co + 2 * by_voc) / lost / whole, "VOC": 2 * by_voc / lost / whole, "CO": by_co / lost / whole}
    assert {name: small_rirs(0.013)[name] for name in high} == pytest.approx(high, rel=0.06)
    chain = 3000 * 1e-5 * np.sqrt(SOURCE / 2 / K["self"]) * (1 + by_voc / (by_co + by_voc))
    assert small_rirs(1e-5)["NOx"] == pytest.approx(chain / (chain + SOURCE * (110 / 170 - 0.5)), rel=0.02)


def test_more_parts_than_fit_one_run_each_get_their_own_rir():
    shares = np.arange(1, 71) / 70
    parts = {str(share): [({"A": share}, TimeSeries.constant(A))] for share in shares}
    found = rirs(load_scenario(small_spec(3e-3)), parts)
    assert [found[name] for name in parts] == pytest.approx(shares * slopes(3e-3)["A"], rel=1e-4)


def test_a_stated_cut_gives_the_closed_form_of_that_cut():
    nox, found = 3e-3, small_rirs(3e-3, cut=0.3)
    after = {"NOx": net(0.7 * nox), "VOC": net(nox, voc=0.7), "CO": net(nox, co=0.7), "A": net(nox, a=0.7)}
    assert found == pytest.approx({name: (1 - left / net(nox)) / 0.3 for name, left in after.items()}, abs=1e-6)
    with pytest.raises(ozref.InputError, match="cut of 120 %"):
        small_rirs(nox, cut=1.2)


def test_regime_changes_at_the_ridge_and_at_equal_benefit():
    nox, voc = [-0.2, 0.0, 0.2, 0.5, 0.5, -0.1, np.nan], [0.9, 0.6, 0.5, 0.2, -0.1, -0.1, np.nan]
    limited = ["VOC-limited", "VOC-limited", "transition", "NOx-limited", "NOx-limited"]
    assert regimes(RUN, nox, voc) == [*limited, "neither", "no net production"]


def test_there_is_no_rir_where_ozone_is_destroyed():
    found = cuts(load_scenario(small_spec(0.2)), {}, FAST)
    assert found.production == pytest.approx(net(0.2), rel=1e-5) and net(0.2) < 0
    assert np.isnan(relative_reactivities(RUN, found.production, [*found.changes.values()])).all()
    with pytest.raises(ozref.InputError, match="not positive"):
        ozref.sensitivity(small_spec(0.2), measure="production")


def test_commands_give_the_closed_form():
    nox, spec = 3e-3, small_spec(3e-3)
    grid = ozref.isopleth(spec, measure="production", points=4, rog_max=1.5, nox_max=3)
    closed = net(nox * grid.nox_factor.values[1:, None], voc=grid.voc_factor.values)
    assert grid.net_production[1:].values == pytest.approx(closed, rel=1e-4)
    assert grid.base_net_production == pytest.approx(net(nox), rel=1e-5)
    assert ozref.simulate(spec).net_production[-1] == pytest.approx(net(nox), rel=1e-5)

    table, expected = ozref.sensitivity(spec, measure="production"), slopes(nox)
    assert {name: table.ozone.sel(parameter=f"held {name}") for name in expected} == pytest.approx(expected, abs=1e-4)
    second = np.log(slopes(nox * 1.001)["VOC"] / slopes(nox / 1.001)["VOC"]) / np.log(1.001**2)
    assert table.reactivity.sel(parameter="held NOx", species="VOC") == pytest.approx(second, rel=2e-3)

    spreads = {"rog": "1%", "nox": 0, "held": 0, "light": 0}
    drawn = ozref.uncertainty(spec, measure="production", runs=400, spreads=spreads).sel(varied="combined")
    assert drawn.ozone.sel(statistic="std") == pytest.approx(0.01 * expected["VOC"] * net(nox), rel=0.1)
    assert drawn.reactivity.sel(statistic="p50", species="NOx") == pytest.approx(expected["NOx"], abs=2e-3)


def test_commands_show_and_write_results_of_held_air(run, run_json, write, tmp_path):
    write("reactions.json", json.dumps(SMALL))
    spec = write("small.json", json.dumps(small_spec(3e-3, mechanism="reactions.json")))
    day = run_json("simulate", spec)
    assert day["daylight_net_production_ppb_per_h"] == pytest.approx(net(3e-3), rel=1e-5)
    paths = np.array([*day["production_by_path_ppb_per_h"].values()])
    assert paths.sum(axis=0) == pytest.approx(day["net_production_ppb_per_h"])
    assert day["oh_reactivity_per_s"]["held VOC"][-1] == pytest.approx(110 / 60)
    grid = run_json("isopleth", spec, "--measure", "production", "--points", 3)
    assert grid["voc_factor"] == [0, 1, 2] and grid["net_production_ppb_per_h"][1][1] == pytest.approx(net(3e-3), 1e-4)
    for command, shown in (
        ("simulate", "OH reactivity (1/s): held VOC 1.833"),
        ("isopleth --measure production --points 5", "at VOC 1.000 and NOx 1.000"),
        ("sensitivity --measure production", "held VOC"),
        ("uncertainty --measure production --runs 8", "RIR of NOx"),
    ):
        assert shown in run(*command.split(), spec).stdout
        run(*command.split(), spec, *(f"-o{tmp_path}/out.{suffix}" for suffix in ("csv", "nc", "svg", "json")))


NO_VOC = {"held": {"NOx": "3 ppb", "CO": "200 ppb"}}


@pytest.mark.parametrize(
    ("command", "options", "keys", "said"),
    [
        *(
            (name, {"measure": "peak"}, {}, "Use the measure 'production'")
            for name in ("isopleth", "sensitivity", "uncertainty")
        ),
        ("simulate", {"nox": "mir"}, {}, "no MIR condition"),
        ("uncertainty", {"nox": "ebir", "measure": "production"}, {}, "no EBIR condition"),
        ("uncertainty", {"spreads": {"dilution": 0.1}}, {}, "no dilution in the scenario"),
        ("isopleth", {"measure": "production"}, NO_VOC, "holds no VOC"),
    ],
)
def test_what_cannot_apply_to_held_air_is_refused(command, options, keys, said):
    with pytest.raises(ozref.InputError, match=said):
        getattr(ozref, command)(small_spec(3e-3, **keys), **options)


def test_there_is_no_scale_for_what_is_held():
    with pytest.raises(ozref.InputError, match="holds OLE, so adding"):
        ozref.scale(ozref.load("carter-1994/ATL").replace(held={"OLE": "1 ppb"}))


def test_sensitivity_to_dilution_is_the_slope_of_reruns():
    def city(per_day):
        return ozref.load("carter-1994/ATL").replace(dilution=f"{per_day} 1/day")

    low, high = (ozref.scale(city(per_day), measure="production").reactivity for per_day in (0.99, 1.01))
    found = ozref.sensitivity(city(1), measure="production").reactivity.sel(parameter="dilution")
    assert low.units == "mol/mol/h"
    assert found.values == pytest.approx(np.log(high / low).values / np.log(1.01 / 0.99), abs=1e-3)


def hourly(mean, swing):
    return TimeSeries(np.arange(24) * 60.0, mean * (1 + swing * np.cos(np.arange(24) * np.pi / 12))).daily(0, 2880)


def town(**changes):
    """Two days of town air in Carbon Bond IV."""
    keys = {"start": "0 h", "duration": "48 h", "latitude": "35 deg", "declination": "20 deg", "dilution": "1 1/day"}
    air = {"temperature": "300 K", "water": "2 %", "mechanism": "carter-1994/mechanism"}
    levels = {"O3": (0.04, -0.6), "NOx": (0.012, 0.5), "CO": (0.3, 0.2), "PAR": (0.05, 0.3), "OLE": (1e-3, 0.4)}
    levels |= {"XYL": (1e-3, 0.4), "ISOP": (4e-4, -0.9)}
    scenario = load_scenario({"format": 1, "kind": "scenario", **keys | air | changes})
    return replace(scenario, held={name: hourly(*level) for name, level in levels.items()})


@pytest.fixture(scope="module")
def site():
    return town()


@pytest.fixture(scope="module")
def site_budget(site):
    return budget(site, 1440 + 60.0 * np.arange(25), FAST)


def test_daylight_is_from_sunrise_to_sunset_of_the_last_day(site):
    half = 4 * np.degrees(np.arccos(-np.tan(np.radians(35)) * np.tan(np.radians(20))))
    assert daylight(site) == pytest.approx(np.array([[2160 - half, 2160 + half]]), abs=0.01)


def test_a_chamber_has_daylight_at_midnight(site):
    lamps = dict.fromkeys(site.mechanism.photolysis_sets, TimeSeries.constant(0.1))
    assert daylight(replace(site, photolysis=lamps)).tolist() == [[1440, 2880]]


def test_null_cycles_do_not_show_among_the_paths(site_budget):
    """NO2 is photolysed at about 100 ppb/h, and ozone as fast."""
    noon = {path: rate[12] for path, rate in site_budget.paths.items()}
    assert noon["HO2 + NO"] > noon["RO2 + NO"] / 2 > 1 and abs(noon["other"]) < 0.02 * site_budget.net[12]
    assert all(-5 < noon[path] < 0 for path in ("O1D + H2O", "O3 + OH", "O3 + HO2", "O3 + VOC", "OH + NO2"))


def test_radical_budgets_close_and_oh_reactivity_gives_the_sinks(site_budget):
    for paths in site_budget.radical_paths.values():
        rates = np.array([*paths.values()])[:, 8:16]
        assert (abs(rates.sum(axis=0)) < 5e-3 * rates.clip(0).sum(axis=0)).all()
    # One is integrated by the solver, and the other is from sampled levels. OH hardly changes in the hour after noon.
    made = sum(max(rate[12], 0) for rate in site_budget.radical_paths["OH"].values())
    reactivity = sum(site_budget.reactivity_by_group({}).values())[12]
    assert 3600 * reactivity * site_budget.radicals["OH"][12] == pytest.approx(made, rel=5e-3)
    assert 60 * site_budget.reactivity_by_group({})["methane"] == pytest.approx(21.8)  # reaction 51


def test_compounds_add_up_to_their_group_and_small_cuts_to_the_derivative(site):
    propene = {"OLE": 1.0, "PAR": 1.0}, site.held["OLE"]
    rest = {"PAR": 1.0}, TimeSeries(site.held["PAR"].times, site.held["PAR"].values - site.held["OLE"].values)
    compounds = {"propene": [propene], "rest": [rest]} | {n: [({n: 1.0}, site.held[n])] for n in ("XYL", "ISOP")}
    parts = compounds | {"group": [propene, rest]}
    found = rirs(site, parts)
    assert found["propene"] + found["rest"] == pytest.approx(found["group"], rel=1e-4)
    assert sum(found[name] for name in compounds) == pytest.approx(found["VOC"], rel=1e-4)
    wide, narrow = (np.array([*rirs(site, parts, cut=cut).values()]) for cut in (0.02, 0.01))
    assert 2 * narrow - wide == pytest.approx([*found.values()], abs=1e-3)


def test_fast_solver_agrees_with_the_reference(site):
    morning, edges = town(start="4 h", duration="5 h"), np.array([240.0, 300, 420, 540])
    fast, reference = (budget(morning, edges, how) for how in (FAST, Method("reference", 1e-6)))
    for path, rates in reference.paths.items():
        assert fast.paths[path] == pytest.approx(rates, rel=2e-3, abs=2e-3)
    assert fast.radicals["OH"] == pytest.approx(reference.radicals["OH"], rel=2e-3)


def test_in_a_closed_box_net_production_is_the_change_of_o3_and_no2():
    flask = {"format": 1, "kind": "scenario", "mechanism": "carter-1994/mechanism", "start": "8 h", "duration": "6 h"}
    flask |= {"latitude": "35 deg", "declination": "20 deg", "temperature": "300 K", "water": "2 %"}
    day = ozref.simulate(flask | {"initial": {"NO": "30 ppb", "NO2": "10 ppb", "OLE": "20 ppb", "XYL": "10 ppb"}})
    ox = day.concentration.sel(species=["O3", "NO2"]).sum("species").values
    assert day.daylight_net_production == pytest.approx((ox[-1] - ox[0]) / 6, rel=1e-9)
    assert day.net_production.values[5:-1] == pytest.approx(np.gradient(ox, day.time)[5:-1], rel=5e-3)


def test_a_growing_layer_does_not_count_as_chemistry(write):
    """Ozone's only reaction has a rate of 0.06/h, and the layer doubles: O3 = 100 ppb · exp(−0.06 t) / (1 + t)."""
    decay = SMALL | {"species": {"O3": {}, "NO2": {}}, "reactions": [{"equation": "O3 ->", "k300": 1e-3}]}
    keys = {"duration": "1 h", "mixing_height": {"unit": "m", "values": [500, 1000]}, "initial": {"O3": "100 ppb"}}
    day = ozref.simulate({"format": 1, "kind": "scenario", "mechanism": decay, **keys}).isel(time=slice(1, -1))
    assert day.net_production.values == pytest.approx(-6 * np.exp(-0.06 * day.time) / (1 + day.time), rel=2e-3)


@pytest.mark.parametrize(
    ("name", "hydroxyl", "peroxy", "not_peroxy"),
    [
        ("cb6r5", "OH", {"MEO2", "XO2", "XO2H", "XO2N", "C2O3", "ISO2"}, {"RO2", "TOLRO2", "CLO", "HO2"}),
        ("cracmm2", "HO", {"MO2", "ISOP", "ACO3", "MCTP"}, {"ISO", "MCTO", "HO2"}),
        ("saprc07b", "OH", {"MEO2", "RO2C", "RO2XC", "MECO3"}, {"xHO2", "yROOH", "zRNO3", "CLO", "CL"}),
    ],
)
def test_roles_in_published_mechanisms(public, name, hydroxyl, peroxy, not_peroxy):
    roles = roles_of(find_mechanism(open_library(), name))
    assert (roles.one["OH"], roles.one["HO2"], roles.one["N2O5"]) == (hydroxyl, "HO2", "N2O5")
    assert peroxy <= set(roles.peroxy) and not_peroxy.isdisjoint(roles.peroxy)


def test_mcm_peroxy_radicals_are_those_of_its_own_sum_and_their_equilibria_cancel(public, tmp_path):
    ozref.import_files(
        public / "mcm/MCMv331_Inorg_Isoprene.fac", public / "mcm/photolysis-rates_v3.3.1", output=tmp_path / "mcm"
    )
    mechanism = find_mechanism(open_library(), tmp_path / "mcm")
    roles = roles_of(mechanism)
    # This one is in the sum, but falls apart at once and never meets NO.
    assert set(roles.peroxy) == set(mechanism.sums["RO2"]) - {"CH3C2H2O2"}
    paths = {
        (*step.reactants, *sorted(step.made)): path
        for step, path in zip(roles.steps, reaction_paths(roles), strict=True)
    }
    assert paths["TISOPA", "ISOPAO2"] == paths["ISOPAO2", "TISOPA"] == "OH + VOC"
    assert paths["CH3O", "HCHO", "HO2"] == "RO"
