import csv
import json
import subprocess
import sys

import openpyxl
import pytest

import ozref
from ozref import InputError
from ozref.api.inputs.scales import bundled_scales, open_scale

LITRES = 24.4654  # in a mole at 298.15 K and 1 atm
OZONE = (10 * 28.054 * 9 + 2 * 92.141 * 4) / LITRES  # µg/m³, from 10 ppb of ethene and 2 of toluene


@pytest.mark.parametrize(
    ("unit", "ethene", "toluene"),
    [
        ("ppb", 10, 2),
        ("ppbC", 20, 14),
        ("Parts per billion Carbon", 20, 14),
        ("ppm", 0.01, 0.002),
        ("pptv", 10_000, 2000),
        ("nmol/mol", 10, 2),
        ("µg/m³", 280.54 / LITRES, 184.282 / LITRES),
        ("ugC/m3", 20 * 12.011 / LITRES, 14 * 12.011 / LITRES),
        ("molecules/cm3", 10 * 2.46149e10, 2 * 2.46149e10),
    ],
)
def test_the_same_air_has_the_same_potential_in_any_unit(potential, unit, ethene, toluene):
    result = potential(f"Ethene,Toluene\n{ethene},{toluene}\n", unit=unit)
    assert (result.unit, result.total.item()) == ("µg/m³", pytest.approx(OZONE, rel=2e-5))


@pytest.mark.parametrize(
    ("unit", "ozone", "total"),
    [
        ("t/yr", "t/yr", 40 * 9 + 60 * 4),
        ("g/kWh", "g/kWh", 600),
        ("wt%", "g/g", 6),
        ("kmol/day", "kg/day", 40 * 28.054 * 9 + 60 * 92.141 * 4),
        ("vol%", "g/mol", 0.4 * 28.054 * 9 + 0.6 * 92.141 * 4),
        ("mole fraction", "g/mol", 40 * 28.054 * 9 + 60 * 92.141 * 4),
    ],
)
def test_emissions_and_fractions_keep_their_own_unit(potential, unit, ozone, total):
    result = potential(f"compound,amount ({unit})\nEthene,40\nToluene,60\n", unit=None)
    assert (result.unit, result.total.item()) == (ozone, pytest.approx(total, rel=2e-5))


@pytest.mark.parametrize("freezing", ["0degC", "0C", "32 F", 273.15])
def test_temperature_and_pressure_convert_mixing_ratios_only(potential, freezing):
    air = {"temperature": freezing, "pressure": "506.625hPa"}
    assert potential("Ethene,Toluene\n10,2\n", unit="ppb", **air).total.item() == pytest.approx(
        OZONE * LITRES / 22.414 / 2, rel=2e-5
    )
    assert potential("Ethene,Toluene\n10,2\n", **air).total.item() == pytest.approx(98)


def test_without_a_unit_it_asks(write, run):
    assert "Give it with --unit" in run("ofp", write("voc.csv", "Ethene,Toluene\n1,2\n"), status=2).output


def test_json_accounts_for_every_column(write, run_json, round_scale):
    path = write("voc.csv", "time,Ethene,Toluene,Benzene,Butene,Blob,NO2,TVOC\nA,1,2,3,3,1,50,10\nB,3,1,2,3,1,50,10\n")
    result = run_json("ofp", path, "--unit", "ug/m3", "--scale", round_scale)
    assert (result["unit"], result["samples"], result["total"]) == ("µg/m³", ["A", "B"], pytest.approx([17, 31]))
    assert result["unmatched"] == ["Benzene", "Butene", "Blob"]
    statuses = [column["status"] for column in result["columns"]]
    assert statuses == ["matched", "matched", "unmatched", "ambiguous", "unmatched", "not-voc", "not-voc"]
    assert result["coverage"] == pytest.approx(7 / 20)
    assert result["by_group"] == {"alkenes": pytest.approx([9, 27]), "aromatics": pytest.approx([8, 4])}
    assert [(row["name"], round(row["share"], 9)) for row in result["ranking"]] == [("Ethene", 0.75), ("Toluene", 0.25)]


def test_the_default_scale_says_that_it_is_computed(write, run):
    output = run("ofp", write("voc.csv", "Ethene (ug/m3)\n1\n")).output
    assert "saprc07/mir" in output
    assert "not the regulatory values" in output
    assert float(output.split()[3]) == pytest.approx(9.00, rel=0.03)  # the published MIR


@pytest.mark.parametrize("name", [name for name in bundled_scales() if not name.startswith("saprc07")])
def test_a_reports_scale_is_a_column_of_its_golden_table(root, name):
    table, column = {
        "carter-1989/mir": ("1", "per-gram"),
        "carter-1994/mir": ("13", "MIR-1993"),
        "carter-1994/moir": ("13", "MOIR-1993"),
        "chen-2017/mir": ("3-4", "MIR"),
        "chen-2017/nir": ("B-1", "NIR50"),
    }.get(name) or ("2", name[12:].removesuffix("-scale") if name.endswith("-scale") else name[12:].upper())
    with (root / "golden" / name.split("/")[0] / f"table-{table}.csv").open(encoding="utf-8") as file:
        rows = {next(iter(row.values())): row[column] for row in csv.DictReader(file)}
    printed = {key: float(text) for key, text in rows.items() if text.strip("-") and not key.startswith("CB4-")}
    assert open_scale(name).values == printed


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("s.csv", "CAS;MIR（g O₃/g VOC）\n74-85-1;9,0\n108-88-3;4,0\n"),
        ("s.csv", "Title\n\nSpecies,MW,kOH,MIR\nEthylene,28.05,8.5,9\nToluene,92.14,5.6,4\nBenzene,78.11,1.2,\n"),
        ("s.csv", f"name,reactivity (mol/mol)\nEthene,{9 * 28.054 / 47.997}\nToluene,{4 * 92.141 / 47.997}\n"),
        ("s.csv", f"name,MIR (mol/molC)\nEthene,{9 * 14.027 / 47.997}\nToluene,{4 * 13.163 / 47.997}\n"),
        ("s.json", '{"Ethene": 9, "108-88-3": 4}'),
        ("s.json", '{"Ethene": {"MIR": 9, "MW": 28}, "Toluene": {"MIR": 4, "MW": 92}}'),
        ("s.json", '[{"name": "Ethene", "value": 9}, {"name": "Toluene", "value": 4}]'),
        ("s.yaml", "format: 1\nkind: scale\nunit: g/g\nentries: {Ethene: {value: 9}, T: {value: 4, name: Toluene}}\n"),
    ],
)
def test_a_users_scale_in_any_form(potential, write, name, text):
    assert potential("Ethene,Toluene\n1,2\n", scale=write(name, text)).total.item() == pytest.approx(17, rel=2e-5)


def test_a_scales_column_and_conflicts_are_never_guessed(potential, write):
    path = write("s.csv", "name,urban,rural\nEthene,9,3\nEthylene,8,3\nToluene,4,1\n")
    with pytest.raises(InputError, match="not clear which column"):
        potential("Ethene,Toluene\n1,2\n", scale=path)
    assert potential("Ethene,Toluene\n1,2\n", scale=f"{path}:rural").total.item() == pytest.approx(5)
    assert potential("C2H4,Toluene\n1,2\n", scale=f"{path}:urban").unmatched == ("C2H4",)


def test_a_computed_scale_is_read_back_on_its_own_basis(tmp_path, run, write, potential):
    def computed(name, *options):
        paths = [tmp_path / f"{name}.{suffix}" for suffix in ("csv", "json", "xlsx")]
        run("scale", "carter-1994/AVG", "--by", "compound", *options, *(f"--output={path}" for path in paths))
        return paths

    per_gram = computed("gram", "--per", "gram")
    values = json.loads(per_gram[1].read_text())["reactivity"]
    for path in (*per_gram, *computed("mole"), *computed("carbon", "--per", "carbon")):
        total = potential("Ethylene,108-88-3\n1,2\n", scale=path).total.item()
        assert total == pytest.approx(values["ETHENE"] + 2 * values["TOLUENE"], rel=1e-4)
    ethene, propene = write("a.csv", "Ethene\n1\n"), write("b.csv", "Propene\n1\n")
    for path in computed("relative", "--relative"):
        assert ozref.raf(ethene, propene, scale=path).raf == pytest.approx(values["ETHENE"] / values["PROPENE"], 1e-4)
        with pytest.raises(InputError, match=r"relative scale.*no amount of ozone"):
            potential("Ethene\n1\n", scale=path)
    with pytest.raises(InputError, match="no amount of ozone"):
        potential("Ethene\n1\n", scale=computed("exposure", "--measure", "integrated")[0])


def test_users_text_stays_text_in_what_is_written(tmp_path, write, run, round_scale, browser):
    markup = "<img src=x onerror=document.title=1>"
    path = write("voc.csv", f"sample,Ethene,=1+1,{markup}\n=SUM(A1),1,2,3\n北京$x$,2,2,3\n")
    aliases = write("aliases.csv", f"=1+1,toluene\n{markup},m-xylene\n")
    outputs = [f"--output={tmp_path}/out.{suffix}" for suffix in ("csv", "xlsx", "html", "png", "svg")]
    result = run("ofp", path, "--unit", "ug/m3", "--scale", round_scale, "--aliases", aliases, *outputs)
    assert len(result.stderr.splitlines()) <= 1
    header, first, _ = csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    assert (first[0], float(first[1]), "'=1+1 (µg/m³)" in header) == ("'=SUM(A1)", pytest.approx(47), True)
    assert "round.csv" in first[-1]
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx") for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
    assert "北京$x$" in (tmp_path / "out.svg").read_text(encoding="utf-8")
    page = browser.new_page()
    page.goto((tmp_path / "out.html").as_uri())
    assert (page.locator("img").count(), page.locator("svg").count()) == (0, 1)
    assert markup in page.inner_text("body")
    assert "51.50 µg/m³" in page.inner_text("body")


def test_an_input_is_never_overwritten(write, run):
    path = write("voc.csv", "Ethene (ppb)\n1\n")
    assert "one of the inputs" in run("ofp", path, "-o", path, status=2).output
    assert path.read_text() == "Ethene (ppb)\n1\n"


@pytest.mark.long
def test_the_benchmark_runs(root):
    command = [sys.executable, root / "benchmarks" / "ofp_year.py", "--hours=24", "--repeats=1", "--layout=long"]
    assert "long, ten times the data" in subprocess.run(command, capture_output=True, text=True, check=True).stdout
