"""AtChem2's own test models, against its own outputs."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest

import ozref

PAGE = (Path(__file__).parents[4] / "docs/how-to/atchem2.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| `(\w+)` \| [^|]+ \| ([0-9,]+) \| ([0-9.]+) % \| ([0-9.]+) % \|$", PAGE, re.MULTILINE)


@pytest.fixture
def copy(public, tmp_path):
    return lambda name: Path(shutil.copytree(public / "atchem2" / name, tmp_path / name, copy_function=shutil.copyfile))


def test_the_manual_has_every_model(public):
    assert [name for name, *_ in ROWS] == sorted(path.name for path in (public / "atchem2").iterdir())


@pytest.mark.parametrize(("name", "count", "simulated", "restated"), ROWS, ids=[name for name, *_ in ROWS])
def test_a_model_agrees_as_the_manual_says(public, imported, request, name, count, simulated, restated):
    study = imported(public / "atchem2" / name).folder
    result = ozref.verify(study, reference=True)
    assert result.passed
    assert [value.verdict for value in result.values] == ["reproduced"] * int(count.replace(",", ""))
    assert {value.basis for value in result.values} == {"simulated", "restated"}
    for basis, said in (("simulated", simulated), ("restated", restated)):
        # The tolerance is 1 % of the column's largest value.
        worst = max(abs(v.computed - v.printed) / v.tolerance for v in result.values if v.basis == basis)
        solvers_noise = 0.3 if basis == "simulated" else 0  # its steps may differ on another machine
        assert worst == pytest.approx(float(said), rel=solvers_noise, abs=0.6 * 10 ** -len(said.partition(".")[2]))
    if request.config.getoption("slow"):
        assert ozref.verify(study).passed


def test_only_what_the_chemistry_gives_counts_as_simulated(public, imported):
    values = ozref.verify(imported(public / "atchem2/spec_yes_env_no").folder, reference=True).values
    simulated = {v.id.partition("/")[2] for v in values if v.basis == "simulated" and "final-state" not in v.id}
    names = ("concentrations/{}/NO2", "environment/{}/RO2")
    assert simulated == {name.format(time) for name in names for time in (36200, 36400)}


@pytest.mark.parametrize(
    ("file", "old", "new", "fails"),
    [
        ("configuration/spec_yes_env_no_with_jfac.fac", "1.4D-12*EXP(-1310", "1.5D-12*EXP(-1310", "36400/NO2"),
        ("constraints/species/O3", "9.95E+11", "9.00E+11", "36400/NO2"),
        ("constraints/photolysis/J4", "8.95E-03", "8.50E-03", "36400/NO2"),
        ("configuration/model.parameters", "-1 ", "+9 ", "36400/J_1"),
    ],
)
def test_a_changed_input_fails(copy, imported, file, old, new, fails):
    folder = copy("spec_yes_env_no_with_jfac")
    path = folder / "model" / file
    text = path.read_text().replace("\t", " ")
    assert old in text
    path.write_text(text.replace(old, new))
    result = ozref.verify(imported(folder).folder, reference=True)
    assert not result.passed
    assert any(value.verdict == "failed" and value.id.endswith(fails) for value in result.values)


def test_photolysis_is_printed_at_the_solvers_last_step(public, imported):
    """The hour angle is printed at that step too, and tells its time."""
    folder = public / "atchem2/env_model_1"
    sun = np.genfromtxt(folder / "output/photolysisRatesParameters.output.cmp", names=True)[1:]
    times = 43200 * ((sun["lha"] - sun["eqtime"]) / np.pi + 1 + sun["longitude"] / 180)
    assert -0.1 < min(times - sun["t"]) < max(times - sun["t"]) < 100
    study = imported(folder).folder
    table = study / "golden/photolysis-rates.csv"
    heading, *rows = table.read_text().splitlines()
    for row, time in enumerate(times):
        rows[row] = f"{time:.3f},{rows[row].partition(',')[2]}"
    table.write_text("\n".join([heading, *rows]))
    values = ozref.verify(f"{study}/photolysis-rates", reference=True).values
    assert len(values) == 48
    # What is left is AtChem2's cut-off: it has no light while the cosine of the zenith angle is below 0.01.
    errors = [(abs(value.computed - value.printed) / value.tolerance, value.printed) for value in values]
    assert max(error for error, printed in errors if printed) < 0.001
    assert max(errors)[0] < 0.01
