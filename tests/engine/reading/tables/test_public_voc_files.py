"""Other people's files, unedited. What each name stands for is model-labelled."""

import csv
import json
import re

import pytest

import ozref
from ozref.api.inputs.scales import bundled_scales, open_scale

BATON_ROUGE, PAMS = "Dataset-BatonRouge-con.csv", "PAMS_VOC_SoCAB_avg.csv"
REDLANDS_LONG, REDLANDS_WIDE = "df_VOC_CARB_Chamber_DNPHcorrected.csv", "redlands_PMF_input_conc.csv"
UNITS = {BATON_ROUGE: "ppbC", PAMS: None, REDLANDS_LONG: "ppb", REDLANDS_WIDE: "ppb"}
UNITS |= dict.fromkeys(["maoshantou_10.csv", "maoshantou_10.xlsx"], "ppb")
AEROVIZ, REDLANDS_SCALE = "aeroviz_support_voc.json", "VOC_reactivity_MIR_redlands.csv"
LITRES = 24.4654  # in a mole at 298.15 K and 1 atm

NO_COMPOUND = re.compile(r"Unidentified|TNMOC|Sum of.*|Total NMOC.*|CO|O3.*|NOx?|Temp|RH|b(?:\d_b\d|ag\d)_.*|茅山头.*")
WEATHER = re.compile(r".*(?:温度|辐射|气压|湿度|边界层|风速).*")
# A name is right if it is the compound's own, or that turned round. These are all the others.
SYNONYMS = {
    "Ethene": "Ethylene|乙烯",
    "Propene": "Propylene|丙烯",
    "m-Xylene + p-Xylene": "M_P Xylene|m/p Xylene|m,p-Xylene|m_p-Xylene|间、对-二甲苯",
    "m-Tolualdehyde + p-Tolualdehyde": "m,p-Tolualdehyde|m_p-Tolualdehyde",
    "1-Butene + Isobutene": "1-Butene + Isobutylene",
    "Acrolein": "Acrolein - Unverified",
    "1,1,1-Trichloroethane": "Methyl chloroform",
    "Tetrachloroethene": "Tetrachloroethylene",
    "Trichloroethene": "Trichloroethylene",
    "cis-1,3-Dichloropropene": "1-Propene, cis-1,3-dichloro-",
    "bis(2-chloro-1-methylethyl) ether": "2,2'-oxybis(1-chloropropane)",
    "Methyl ethyl ketone": "2-Butanone",
    "Methyl vinyl ketone": "MVK",
    "allyl chloride": "3-Chloropropene",
    "p-Ethyltoluene": "4-Ethyltoluene",
    "n-Propylbenzene": "Benzene, propyl-|Propylbenzene",
    "n-Heptane": "Heptane",
    "n-Pentane": "Pentane",
    "Hexanal": "Hexaldehyde",
    "Isopropyl alcohol": "Isopropanol",
    "Bromoform": "Methane, tribromo-",
    "n-nitrosodipropylamine": "N-Nitroso-di-N-propylamine",
    "p-Chlorobenzotrifluoride": "Parachlorobenzotrifluoride|PCBTF",
    "p-Cymene": "p-Isopropyl Toluene",
    "Trichlorofluoromethane": "CFC-11",
    "Dichlorodifluoromethane": "CFC-12",
    "1,1,2-Trichloro-1,2,2-trifluoroethane": "CFC-113",
    "1,2-Dichloro-1,1,2,2-tetrafluoroethane": "CFC-114",
    "Decamethylcyclopentasiloxane": "D5-Siloxane",
    "Formaldehyde": "CH₂O",
    "Isoprene": "异戊二烯",
    "Ethane": "乙烷",
    "Propane": "丙烷",
    "n-Butane": "正丁烷",
    "Isobutane": "异丁烷",
    "Propionaldehyde": "丙醛",
    "Toluene": "甲苯",
    "Acetone": "丙酮",
}
NOT_IDENTIFIED = {REDLANDS_LONG: ["Bis(2-chlorethoxy)methane"], REDLANDS_WIDE: ["Butene"]}  # misspelt, and ambiguous


def letters(name):
    return re.sub(r"[^a-z0-9]", "", "".join(reversed(name.lower().split(", "))))


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_these_are_all_the_files(public):
    assert {path.name for path in (public / "voc").iterdir() if path.suffix != ".rda"} == set(UNITS)


@pytest.mark.parametrize("file", UNITS)
def test_names_are_identified_and_none_wrongly(public, file):
    columns = ozref.ofp(public / "voc" / file, unit=UNITS[file]).columns
    is_voc = [not (NO_COMPOUND.fullmatch(name) or WEATHER.fullmatch(name)) for name in columns["name"]]
    vocs, others = columns[is_voc], columns[[not flag for flag in is_voc]]
    assert set(others["compound"]) == {""}
    assert "not-voc" not in set(vocs["status"])
    assert list(vocs["name"][vocs["cas"] == ""]) == NOT_IDENTIFIED.get(file, [])
    assert (vocs["cas"] != "").mean() >= 0.95
    for name, compound in vocs.loc[vocs["cas"] != "", ["name", "compound"]].to_numpy():
        assert letters(name) == letters(compound) or name in SYNONYMS[compound].split("|")


@pytest.mark.parametrize("file", UNITS)
def test_each_file_runs_against_each_scale(public, file):
    path, unit = public / "voc" / file, UNITS[file]
    for scale in (*bundled_scales(), public / "scales" / AEROVIZ, public / "scales" / REDLANDS_SCALE):
        if open_scale(scale).unit == "relative":
            assert ozref.raf(path, path, scale=scale, unit=unit).raf == pytest.approx(1)
        else:
            result = ozref.ofp(path, scale=scale, unit=unit)
            assert result.total.mean() > 0
            assert 0 < result.coverage <= 1 + 1e-12


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_maoshantou_by_hand(public, suffix):
    # The last twelve columns: molar mass, and the 1993 MIR of Table 13 in Carter (1994).
    masses = [30.026, 68.119, 30.070, 44.097, 58.124, 58.124, 28.054, 58.080, 42.081, 92.141, 106.168, 58.080]
    mirs = [9.2, 15.0, 0.22, 0.56, 1.14, 1.14, 8.0, 5.3, 11.4, 1.9, 8.6, 0.86]
    ppb = list(rows_of(public / "voc" / "maoshantou_10.csv")[0].values())[-12:]
    expected = sum(float(x) * mass / LITRES * mir for x, mass, mir in zip(ppb, masses, mirs, strict=True))
    result = ozref.ofp(public / "voc" / f"maoshantou_10.{suffix}", unit="ppb", scale="carter-1994/mir")
    assert (len(result.total), result.total.iloc[0]) == (264, pytest.approx(expected, rel=1e-4))


@pytest.mark.parametrize("file", [BATON_ROUGE, PAMS])
def test_carbon_files_by_hand(public, file):
    """With the molar masses of the scale's own file. All but a few compounds have a carbon for each 14 g/mol."""
    scale = {letters(name): entry for name, entry in json.loads((public / "scales" / AEROVIZ).read_text()).items()}
    spelt = {"trans2butene": "t2butene", "trans2pentene": "t2pentene", "12dichlorobenzene": "12dcb"}
    spelt |= {"14dichlorobenzene": "14dcb", "tetrachloroethylene": "pce", "trichloroethylene": "tce"}
    carbons = {"12dcb": 6, "14dcb": 6, "pce": 2, "tce": 2, "acetone": 3, "acetaldehyde": 2, "styrene": 8}
    if file == PAMS:
        with (public / "voc" / file).open() as lines:
            ppbc = {row[0]: row[1] for row in list(csv.reader(lines))[2:]}
    else:
        ppbc = rows_of(public / "voc" / file)[0]
    expected = 0
    for name, amount in ppbc.items():
        if entry := scale.get(key := spelt.get(letters(name), letters(name))):
            expected += float(amount) / carbons.get(key, round(entry["MW"] / 14)) * entry["MW"] / LITRES * entry["MIR"]
    result = ozref.ofp(public / "voc" / file, unit="ppbC", scale=public / "scales" / AEROVIZ)
    assert result.total.iloc[0] == pytest.approx(expected, rel=5e-4)  # its masses are rounded to 0.1


@pytest.mark.parametrize("file", [REDLANDS_LONG, REDLANDS_WIDE])
def test_redlands_by_hand(public, file):
    scale = {letters(row["Parameter"]): row for row in rows_of(public / "scales" / REDLANDS_SCALE)}
    spelt = {"pentane": "npentane", "pcbtf": "parachlorobenzotrifluoride", "d5siloxane": "decamethylcyclopentasiloxane"}
    misprinted_masses = {"heptane": 100.2, "dibenzofuran": 168.19, "22oxybis1chloropropane": 171.06}
    rows = rows_of(public / "voc" / file)
    ppb = rows[0]
    if file == REDLANDS_LONG:
        ppb = {row["Parameter"]: row["Value"] for row in rows if row["Sample date"] == rows[0]["Sample date"]}
        cymene = ppb.pop("p-Isopropyl Toluene")
        ppb["p-Cymene"] = ppb["p-Cymene"] or cymene
    expected = 0
    for name, amount in ppb.items():
        if amount and (entry := scale.get(key := spelt.get(letters(name), letters(name)))):
            expected += float(amount) * misprinted_masses.get(key, float(entry["MW"])) / LITRES * float(entry["MIR"])
    result = ozref.ofp(public / "voc" / file, unit="ppb", scale=public / "scales" / REDLANDS_SCALE)
    assert (len(result.total), result.total.iloc[0]) == (114, pytest.approx(expected, rel=2e-4))


# The samples, and their mean total on the 1993 MIR, by release 018b604. The tests above check its first sample by hand.
RELEASED = {BATON_ROUGE: (307, 201.76365), PAMS: (1, 145.07997), REDLANDS_LONG: (114, 226.82619)}
RELEASED |= {
    REDLANDS_WIDE: (114, 217.38166),
    "maoshantou_10.csv": (264, 91.30683),
    "maoshantou_10.xlsx": (264, 91.30683),
}


@pytest.mark.parametrize("file", UNITS)
def test_each_file_does_not_drift_from_its_released_total(public, file):
    """This only guards against drift: the totals are ozref's own."""
    total = ozref.ofp(public / "voc" / file, unit=UNITS[file], scale="carter-1994/mir").total
    assert (len(total), total.mean()) == pytest.approx(RELEASED[file], rel=1e-6)
