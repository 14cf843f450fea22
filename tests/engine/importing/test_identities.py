"""A species is a scenario's pollutant, or a gas of the air, only if its formula, its role or the user says so."""

import numpy as np
import pytest

import ozref
from ozref.engine.importing.formats import convert

T = 280.0
M = 101325 / 1.380649e-23 / T / 1e6
HEAD = "format: 1\nkind: mechanism\nunits: {concentration: molecule/cm^3, time: s}\n"
RACM = """REACTIONS[CM] =
<1> NO2 = NO + O3 # 8.0E-3;
<2> O3 + NO = NO2 # 1.9E-14;
<3> ISO + HO = ISOP # 1.0E-10;
<4> ISOP + NO = NO2 + HO # 9.0E-12;
END MECH
"""
BOX = """format: 1\nkind: scenario\nmechanism: mechanism.yaml\nstart: 0 h\nduration: 1 h\nlatitude: 0 deg
declination: 0 deg\ntemperature: 280 K\nwater: 10000 ppm\nmixing_height: 1 km\nrog: {total: 0 mmolC/m^2, initial: 1}
nox: {total: 0 mmol/m^2, initial: 1, initial_split: {}, emitted_split: {}}\n"""


def in_city(mechanism, **options):
    """With the reference solver, which compiles nothing."""
    return ozref.simulate("carter-1994/ATL", mechanism=mechanism, rog_input=0, reference=True, **options)


def with_mixture(folder, species):
    (folder / "rog.yaml").write_text(f"format: 1\nkind: mixture\nunit: mol/molC\namounts: {{{species}: 1}}\n")
    return folder / "rog.yaml"


def after_an_hour(write, mechanism, initial):
    write("mechanism.yaml", HEAD + mechanism)
    return ozref.simulate(write("box.yaml", f"{BOX}initial: {initial}"), reference=True, rtol=1e-7)


@pytest.mark.parametrize(
    ("species", "equations", "pollutant", "parts"),
    [
        ("", "ISO + OH = ISOP : 1E-10; ISOP + NO = NO2 : 1E-11;", "ISOP", {"ISO": 1}),
        ("", "ISOP + HO2 = O3 : 1E-11; C5H8 + OH = O3 : 1E-10;", "ISOP", {"C5H8": 1}),
        ("", "iso + oh = isop : 1E-10; isop = O3 : 1.;", "ISOP", {"iso": 1}),
        ("", "ISOP + NO = NO2 : 1E-11;", "ISOP", {}),
        ("", "ISOP + OH = ACET : 2.6E-12*EXP(200/TEMP);", "ISOP", {}),  # isopropanol
        ("", "ISO + OH = O3 : 2.1E-12;", "ISOP", {}),  # isobutane
        ("", "ISOP + OH = O3 : 2.7E-11*EXP(390/TEMP); ISOP + NO2 = NO : 1E-19;", "ISOP", None),
        ("", "EMIS = ISOP : 1.; ISOP + O3 = OH : 1E-17;", "ISOP", None),
        ("", "ISOPRENE + OH = HO2 : 1E-10; ISOP = HO2 : 1E-3;", "ISOP", {"ISOPRENE": 1}),
        ("", "CO + OH = HO2 : 2E-13; ISOP = HO2 : 1E-3;", "ISOP", {}),
        ("", "C5H8 + O3 = HO2 : 1E-17; ISOP = HO2 : 1E-3;", "ISOP", {"C5H8": 1}),
        ("", "TERP + OH = HO2 : 5E-11; APIN + NO3 = HO2 : 1E-12;", "APIN", {"TERP": 1}),
        ("", "API + OH = APIN : 5E-11; APIN + NO = NO2 : 1E-11;", "APIN", {"API": 1}),
        ("", "OH + OLE = TERP : 5E-11; TERP + HO2 = O3 : 1E-11;", "UNKN", {}),
        ("ISOP = 3C + 8H + O; DIENE = 5C + 8H;", "ISOP = DIENE : 1.;", "ISOP", {"DIENE": 1}),
        ("CO = 2C + O; CMON = C + O;", "CO = CMON : 1.;", "CO", {"CMON": 1}),
        ("NITRITE = H + N + 2O; X = IGNORE;", "X = NITRITE : 1.;", "HONO", {"NITRITE": 1}),
        ("OZONE = IGNORE; X = IGNORE;", "X = OZONE : 1.;", "O3", {"OZONE": 1}),
    ],
)
def test_a_pollutant_enters_as_the_species_that_has_its_part(write, species, equations, pollutant, parts):
    text = f"#DEFVAR\n{species}\n" * bool(species) + f"#EQUATIONS\n{equations}\n"
    assert convert([write("a.def", text)]).mechanism["represents"].get(pollutant) == parts


@pytest.mark.parametrize(
    ("path", "isoprene", "pinene", "unknown", "others"),
    [
        ("cmaq/cb6r5_ae7_aq/mech_cb6r5_ae7_aq.def", "ISOP", "APIN", "TERP", {"CH4": {}}),
        ("cmaq/cracmm2/mech_cracmm2.def", "ISO", "API", "API", {"CH4": {}}),
        ("cmaq/saprc07tc_ae6_aq/mech_saprc07tc_ae6_aq.def", "ISOPRENE", "APIN", "TERP", {"CH4": {}}),
        ("kpp/saprc99.def", "ISOPRENE", "TERP", "TERP", {"CH4": {}}),
        ("mcm/MCMv331_Inorg_Isoprene.fac", "C5H8", None, None, {}),
        ("musicbox/carbon_bond_5", "ISOP", "TERP", "TERP", {}),
    ],
)
def test_the_cities_pollutants_find_their_species_in_real_mechanisms(public, path, isoprene, pinene, unknown, others):
    """The expected species are those that each mechanism's own list of species describes so."""
    biogenic = {"ISOP": isoprene, "APIN": pinene, "UNKN": unknown}
    expected = {name: {own: 1} if own else {} for name, own in biogenic.items() if own != name}
    assert convert([public / path]).mechanism["represents"] == expected | others


def test_a_citys_isoprene_is_no_radical(write, imported):
    """Without OH nothing reacts with it, so none of the radical can be there."""
    result = imported(write("mech.def", RACM))
    day = in_city(result.folder, base_mixture=with_mixture(result.folder, "NO"), nox_input=0).concentration
    assert day.sel(species="ISOP").max() < 1e-12 < 1 < day.sel(species="ISO")[-1]
    assert "ISOP is not taken for isoprene" in (result.folder / "mechanism.yaml").read_text()


def test_the_files_own_scenario_still_means_the_radical(write, imported):
    species = "#DEFVAR\n" + "".join(f"{name} = IGNORE; " for name in ("ISO", "ISOP", "OH", "NO", "O3"))
    rest = "\n#EQUATIONS\nISO + OH = ISOP : 1E-10; ISOP + NO = O3 : 1E-11;\n#INITVALUES\nCFACTOR = 2.46E10; ISOP = 3;\n"
    day = ozref.simulate(imported(write("a.def", species + rest)).folder / "scenario.yaml", reference=True)
    assert day.concentration[0].sel(species=["ISO", "ISOP"]).values == pytest.approx([0, 3])


RADICAL = """species: {O3: {}, ISO: {}, ISOP: {}, NO: {}}
reactions: [{equation: ISOP + NO -> O3, k300: 1e-11}]
"""


def test_represents_holds_over_an_equal_name_also_when_it_is_inherited(write, load):
    write("parent.yaml", f"{HEAD}{RADICAL}represents: {{ISOP: {{ISO: 1}}}}")
    day = after_an_hour(write, "extends: parent.yaml\nspecies: {ISOP: {C: 5}}", "{ISOP: 2 ppb}")
    assert day.concentration[-1].sel(species=["ISO", "ISOP"]).values == pytest.approx([2, 0])
    mechanism = load(write("mechanism.yaml", f"{HEAD}extends: parent.yaml"))
    assert (mechanism.as_product("ISOP"), mechanism.notes) == ({"ISOP": 1}, [])


def test_a_spec_whose_isoprene_is_a_radical_says_so(write, tmp_path):
    day = after_an_hour(write, RADICAL, "{ISOP: 2 ppb}")
    [warning] = ozref.lint(tmp_path / "mechanism.yaml")
    assert (warning.severity, warning.rule) == ("warning", "identity")
    assert "cannot be isoprene" in warning.message and warning.message in day.attrs["notes"]


@pytest.mark.parametrize(("other", "doubted"), [("CO", False), ("ISOPRENE", True)])
def test_an_isop_that_reacts_with_nothing_is_doubted_only_beside_an_isoprene(write, load, other, doubted):
    species = f"species: {{O3: {{}}, OH: {{}}, ISOP: {{}}, {other}: {{}}}}\n"
    path = write("m.yaml", f"{HEAD}{species}reactions: [{{equation: {other} + OH -> O3, k300: 1e-10}}]")
    assert bool(load(path).notes) == doubted


PPM = {"H2O": 1e4, "O2": 209_500, "N2": 780_800, "M": 1e6}
DECLARED = {
    "changing.def": "#DEFVAR\nA = IGNORE; O3 = IGNORE; {0} = IGNORE;\n#EQUATIONS\nA + {0} = O3 + {0} : 1E-22;\n",
    "fixed.def": "#DEFVAR\nA = IGNORE; O3 = IGNORE;\n#DEFFIX\n{0} = IGNORE;\n#EQUATIONS\nA + {0} = O3 : 1E-22;\n",
    "no-value.def": "#DEFVAR\nA = IGNORE; O3 = IGNORE;\n#DEFFIX\n{0} = IGNORE;\n#EQUATIONS\nA + {0} = O3 : 1E-22;\n"
    "#INITVALUES\nCFACTOR = 1.; ALL_SPEC = 1E-8;\n",
    "in-rate.def": "#DEFVAR\nA = IGNORE; O3 = IGNORE; {0} = IGNORE;\n#EQUATIONS\nA = O3 : 1E-22*C(ind_{0});\n",
    "by-name.def": "#DEFVAR\nA = IGNORE; O3 = IGNORE; {0} = IGNORE;\n#EQUATIONS\nA = O3 : 1E-22*{0};\n",
    "undeclared.eqn": "#EQUATIONS\nA + {1} = O3 : 1E-22;\n",
    "listed.fac": "VARIABLE A O3 {0} ;\n% 1D-22 : A + {0} = O3 ;\n",
    "listed-in-rate.fac": "VARIABLE A O3 {0} ;\n% 1D-22*{0} : A = O3 ;\n",
    "mech.def": "REAC[CM]=\nA + {1} = O3 # 1E-22;\nEND\n",
    "species.yaml": "species: {{A: {{}}, O3: {{}}, {0}: {{}}}}\nreactions: [{{equation: A + {0} -> O3, k300: 1e-22}}]",
    "formula.yaml": "species: {{A: {{}}, O3: {{}}, {0}: {{}}}}\nreactions: [{{equation: A -> O3, rate: 1e-22 * {0}}}]",
}


@pytest.mark.parametrize("name", DECLARED)
@pytest.mark.parametrize("gas", PPM)
def test_a_gas_of_the_air_has_its_level_however_it_is_declared(write, imported, constants, name, gas):
    path = write(name, HEAD * name.endswith(".yaml") + DECLARED[name].format(gas, gas.lower()))
    k = constants(path if name.endswith(".yaml") else imported(path).folder, T, M)
    assert k == {"1": pytest.approx(1e-22 * PPM[gas] * 1e-6 * M)}


def test_water_that_is_declared_as_changing_follows_the_city(write, imported):
    equations = "#EQUATIONS\nO3 + hv = O1D : 3E-5*SUN; O1D = O3 : 8E8; O1D + H2O = 2OH : 2.1E-10;\n"
    days = []
    for section in ("", "#DEFFIX"):
        text = f"#DEFVAR\nO3 = IGNORE; O1D = IGNORE; OH = IGNORE; X = IGNORE;\n{section} H2O = IGNORE;\n{equations}"
        folder = imported(write("a.def", text)).folder
        days.append(in_city(folder, base_mixture=with_mixture(folder, "X")).concentration)
    np.testing.assert_array_equal(*days)
    assert days[0].sel(species="OH")[-1] > 1


WET = "species: {A: {}, O3: {}, H2O: {}}\nreactions: [{equation: A + H2O -> O3 + H2O, k300: 1e-21}]"


@pytest.mark.parametrize(("given", "ppm"), [("", 1e4), (", H2O: 3000 ppm", 3e3)])
def test_a_listed_gas_is_held_with_a_note_unless_the_scenario_gives_it(write, given, ppm):
    day = after_an_hour(write, WET, f"{{A: 10 ppb{given}}}")
    assert day.concentration[-1].sel(species="A") == pytest.approx(10 * np.exp(-1e-21 * ppm * 1e-6 * M * 3600))
    assert ("held fixed" in day.attrs.get("notes", "")) == (not given)


def test_an_m_that_reactions_make_is_not_the_air(write, imported, load):
    assert load(imported(write("a.eqn", "#EQUATIONS\nL = M : 1.; M + L = O3 : 1E-12;\n")).folder).fixed == {}


def test_a_facsimile_files_own_oxygen_holds_as_a_reactant_too(write, imported, constants):
    text = "O2 = 0.1*M ;\n% 1D-22 : A + O2 = O3 ;\n% 1D-22*O2 : A = O3 + O3 ;\n"
    assert constants(imported(write("a.fac", text)).folder, T, M) == pytest.approx({"1": 1e-23 * M, "2": 1e-23 * M})


def test_ozone_of_another_name_takes_the_ozone_aloft(write, imported):
    """As the layer grows from 250 m to 2146 m, it takes in 63 ppb."""
    folder = imported(write("a.eqn", "#EQUATIONS\nX + X + X = OZONE : 1E-50;\n")).folder
    day = in_city(folder, base_mixture=with_mixture(folder, "X"))
    assert day.peak_ozone.item() == pytest.approx(63 * (1 - 250 / 2146), rel=1e-3)


@pytest.mark.parametrize("name", ["CH4", "ch4", "METHANE"])
def test_no_methane_holds_whatever_it_is_called(write, imported, load, name):
    text = f"#EQUATIONS\n{name} + OH = O3 : 6E-15;\n#INITVALUES\nCFACTOR = 2.46E13; {name} = 1.8; OH = 1E-3;\n"
    folder = imported(write("a.def", text), methane=False).folder
    assert load(folder).represents["CH4"] == {}
    assert ozref.simulate(folder / "scenario.yaml", reference=True).peak_ozone == 0


def test_a_choice_of_methane_that_cannot_be_met_is_refused(write, samples, imported):
    for path, methane in ((write("a.eqn", "#EQUATIONS\nA = O3 : 1.;\n"), True), (samples / "ozipm", False)):
        with pytest.raises(ozref.InputError, match="methane"):
            imported(path, methane=methane)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.def", "#DEFVAR\nA = IGNORE; O3 = O; H2O = IGNORE;\n#EQUATIONS\nA = O3 + H2O : 1.;\n"),
        ("a.fac", "VARIABLE A O3 H2O ;\n% 1 : A = O3 + H2O ;\n"),
    ],
)
def test_water_that_is_only_a_product_is_counted_and_odd_oxygen_is_ozone(write, imported, load, name, text):
    mechanism = load(imported(write(name, text)).folder)
    assert (list(mechanism.species), mechanism.ozone, mechanism.notes) == (["A", "O3", "H2O"], "O3", [])
