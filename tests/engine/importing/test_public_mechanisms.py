"""Every public mechanism imports, runs in a city with both solvers, and survives a round trip through KPP."""

from collections import Counter

import numpy as np
import pytest

import ozref
from ozref.engine.simulation.rates import network, rate_constants
from ozref.engine.solver.reference import MassAction

TOXICS = "cmaq/saprc07tc_ae6_aq"
# The files of each, and a species to stand for the city's ROG.
MECHANISMS = {
    "cb6r3": (["cmaq/cb6r3_ae7_aq"], "OLE"),
    "cb6r5": (["cmaq/cb6r5_ae7_aq/mech_cb6r5_ae7_aq.def"], "OLE"),
    "cracmm2": (["cmaq/cracmm2"], "OLT"),
    "saprc07tc": ([TOXICS], "OLE1"),
    "saprc07tb": (["cmaq/saprc07tb_ae6_aq_v5.0.2", "saprc07/photolysis", f"{TOXICS}/CSQY*", "**/STDZA640.JZS"], "OLE1"),
    "saprc07b": (["saprc07/mechanism/SAPRC07B.MEC", "saprc07/photolysis", "**/STDZA640.JZS"], "OLE1"),
    "kpp-saprc99": (["kpp/saprc99.def"], "OLE1"),
    "kpp-cbm4": (["kpp/cbm4.def"], "OLE"),
    "kpp-strato": (["kpp/small_strato.def"], None),
    "mcm-methane": (["mcm/MCMv331_Methane.fac"], "HCHO"),
    "mcm-isoprene": (["mcm/MCMv331_Inorg_Isoprene.fac"], "C5H8"),
    "mcm-isoprene-kpp": (["mcm/mcm_isoprene.eqn"], "C5H8"),
    "musicbox-cb05": (["musicbox/carbon_bond_5"], "OLE"),
    "musicbox-chapman": (["musicbox/chapman"], None),
}
SLOW_TO_EXPORT = ("cb6r3", "cracmm2", "saprc07tc", "saprc07tb", "mcm-isoprene", "mcm-isoprene-kpp")


def tendencies(mechanism, names):
    """Of some species, in ppm/min, at made-up levels, by night and day and in the cold and heat."""
    levels = dict(zip(names, np.random.default_rng(1).uniform(1e-4, 1e-3, len(names)), strict=True))
    levels |= {name: sum(levels[member] for member in members) for name, members in mechanism.sums.items()}
    conditions = np.array([[260, 300, 315, 290], [1e3, 1e4, 3e4, 1e4], [0, 47, 88, 120]], float)
    chemistry, y = MassAction(network(mechanism)), np.tile([levels[name] for name in mechanism.species], (4, 1))
    rates = chemistry.rates(y, rate_constants(mechanism, *conditions))
    columns = [list(mechanism.species).index(name) for name in names]
    return (rates @ np.maximum(sign * chemistry.changes[columns].toarray().T, 0) for sign in (1, -1))


def assert_same_chemistry(one, other):
    """Production and loss apart, so that a fast reaction hides a slow one less."""
    names = [name for name in one.species if name not in one.sums]
    for ours, theirs in zip(tendencies(one, names), tendencies(other, names), strict=True):
        np.testing.assert_allclose(theirs, ours, rtol=1e-9, atol=1e-20)


@pytest.mark.parametrize("name", MECHANISMS)
def test_it_imports_integrates_and_exports(request, public, imported, write, load, tmp_path, name):
    patterns, rog = MECHANISMS[name]
    folder = imported(*(next(public.glob(pattern)) for pattern in patterns)).folder
    if rog:
        mixture = write("rog.yaml", f"format: 1\nkind: mixture\nunit: mol/molC\namounts: {{{rog}: 0.2}}\n")
        run = {"mechanism": folder, "base_mixture": mixture}
        fast, slow = (ozref.simulate("carter-1994/AVG", reference=r, **run) for r in (False, True))
    else:
        fast, slow = (ozref.simulate(folder / "scenario.yaml", reference=r) for r in (False, True))
    assert fast.peak_ozone.item() > 90  # the air aloft has 70 ppb
    assert fast.peak_ozone.item() == pytest.approx(slow.peak_ozone.item(), rel=1e-4)
    # Below 0.1 ppb the solvers control the absolute error.
    scale = np.maximum(abs(slow.concentration).max("time"), 0.1)
    assert (abs(fast.concentration - slow.concentration) / scale).max() < 5e-3

    if request.config.getoption("slow") or name not in SLOW_TO_EXPORT:
        ozref.export(folder, output=tmp_path / "out.kpp")
        assert_same_chemistry(load(folder), load(imported(tmp_path / "out.kpp").folder))


def test_the_bundled_mechanism_survives_the_round_trip(imported, load, tmp_path):
    ozref.export("carter-1994", output=tmp_path / "cb4.kpp")
    assert_same_chemistry(load("carter-1994"), load(imported(tmp_path / "cb4.kpp").folder))


@pytest.mark.parametrize("name", ["cmaq", "saprc", "kpp", "facsimile", "musicbox"])
def test_every_rate_form_survives_the_round_trip(samples, imported, load, tmp_path, name):
    ozref.export(folder := imported(samples / name).folder, output=tmp_path / "out.kpp")
    assert_same_chemistry(load(folder), load(imported(tmp_path / "out.kpp").folder))


@pytest.mark.parametrize(
    ("path", "lacking"),
    [("saprc07tb_ae6_aq_v5.0.2", ["NO2_06", "CLACET"]), ("saprc99_ae6_aq_v5.0.2", ["NO2_SAPRC99", "IC3ONO2_SAPRC99"])],
)
def test_a_mechanism_without_its_photolysis_names_the_rates(public, refusal, path, lacking):
    problem = refusal(public / "cmaq" / path)
    assert set(lacking) <= set(problem.message.partition(": ")[2].rstrip(".").split(", "))
    assert problem.file.endswith("mech.def")


def test_saprc_99_imports_once_its_photolysis_is_given(public, samples, refusal, imported, write, load):
    folder = public / "cmaq/saprc99_ae6_aq_v5.0.2"
    names = refusal(folder).message.partition(": ")[2].rstrip(".").split(", ")
    made_up = [write(name, f"{name}\nPoints\nFAC=1E-20\n300 1 1\n340 1 1\n") for name in names]
    mechanism = load(imported(folder, samples / "saprc/SUN.JZS", *made_up).folder)
    assert len(mechanism.reactions) > 211  # those of the fixed-parameter mechanism, without CMAQ's additions


def test_the_two_exports_of_the_isoprene_subset_differ_only_where_their_texts_do(public, imported, load):
    def by_equation(name):
        mechanism, totals = load(imported(public / "mcm" / name).folder), Counter()
        values = rate_constants(mechanism, *np.array([[298.0], [1e4], [30.0]]))[0]
        for reaction, k in zip(mechanism.reactions, values, strict=True):
            totals[" + ".join(sorted(reaction.reactants)), frozenset(reaction.products.items())] += k
        return totals

    one, other = map(by_equation, ("MCMv331_Inorg_Isoprene.fac", "mcm_isoprene.eqn"))
    differing = {key[0] for key in one | other if one[key] != pytest.approx(other[key], rel=1e-9, abs=0)}
    assert differing == {"CH3CO3 + RO2", "CISOPCO2 + RO2", "HO2 + M3BU3ECO3", "OH + PROPGLY"}


def test_the_manual_has_the_size_of_the_isoprene_subset(public, imported, load, root):
    mechanism = load(imported(public / "mcm/MCMv331_Inorg_Isoprene.fac").folder)
    size = f"{len(mechanism.species.keys() - mechanism.sums.keys())} species, {len(mechanism.reactions):,} reactions"
    assert size in (root / "docs/how-to/importing.md").read_text(encoding="utf-8"), size


def test_the_furan_add_on_is_refused_for_its_syntax(public, refusal):
    assert ".RXN syntax" in refusal(public / "saprc07/mechanism/SAPRC07_FURAN_RXNS").message


@pytest.mark.parametrize(("path", "toluene_within"), [("cb6r5_ae7_aq", 0.25), ("cracmm2", 0.35)])
def test_the_scale_of_an_import_does_not_drift_further_from_the_published_one(public, imported, path, toluene_within):
    """Carter's MIRs of 2010, in g/g, are of another mechanism, so this only guards against drift and gross errors.

    The bounds are today's differences. Toluene is a species of its own in CRACMM2, and makes a third more ozone there.
    """
    published = {"ethene": 9.00, "m-xylene": 9.75, "formaldehyde": 9.46, "isoprene": 10.61, "toluene": 4.00}
    folder = imported(public / "cmaq" / path).folder
    scale = ozref.scale("carter-1994/AVG", mechanism=folder, nox="mir", per="gram", compounds=list(published))
    *others, toluene = scale.reactivity.values / list(published.values())
    assert others == pytest.approx([1] * 4, rel=0.25)
    assert toluene == pytest.approx(1, rel=toluene_within)


def test_water_with_miscounted_atoms_still_follows_the_scenario(public, imported, load):
    assert load(imported(public / "kpp/cbm4.def").folder).fixed["H2O"] is None
