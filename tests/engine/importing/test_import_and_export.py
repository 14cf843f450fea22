"""The commands `import` and `export`."""

import re
import subprocess
import sys

import pytest

import ozref

MIXTURE = "format: 1\nkind: mixture\nmechanism: mechanism\nunit: mol/molC\namounts: {HCHO: 0.2, ALK1: 0.4}\n"
HEAD = "format: 1\nkind: mechanism\nunits: {concentration: molecule/cm^3, time: s}\n"


@pytest.fixture
def tiny(samples):
    """A mechanism and its photolysis, without scenarios or mixtures."""
    return [samples / "saprc" / name for name in ("TINY.MEC", "NO2-X", "HCHO-X.txt", "SUN.JZS")]


def test_import_replies_with_its_files_and_what_they_lack(run_json, samples, tmp_path):
    reply = run_json("import", samples / "cmaq", "-o", tmp_path / "study")
    assert reply["files"] == sorted(path.name for path in (tmp_path / "study").iterdir())
    assert (reply["folder"], len(reply["left_out"])) == (str(tmp_path / "study"), 3)
    assert any("no base mixture" in note for note in reply["notes"])


@pytest.mark.parametrize("name", ["cmaq", "kpp", "facsimile", "musicbox"])
def test_an_imported_study_passes_lint_without_a_warning(samples, imported, name):
    assert list(ozref.lint(imported(samples / name).folder)) == []


@pytest.mark.parametrize("output", ["mine", "mine/notes.txt"])
def test_nothing_is_overwritten(run, samples, write, tmp_path, output):
    notes = write("mine/notes.txt", "my own")
    assert "already exists" in run("import", samples / "kpp", "-o", tmp_path / output, status=2).output
    assert (list(notes.parent.iterdir()), notes.read_text()) == ([notes], "my own")


def test_all_faults_are_shown_at_once_and_nothing_is_written(run, write, tmp_path):
    path = write("a.eqn", "#EQUATIONS\nA = B : 1 +;\nA = C : 1;\nA B = C : 1;\n")
    shown = run("import", path, "-o", tmp_path / "study", status=2).output
    assert re.findall(r"a\.eqn:(\d+)", shown) == ["2", "4"]
    assert list(tmp_path.iterdir()) == [path]


def test_other_files_are_refused_if_named_and_listed_if_in_a_folder(sample, write, refusal, imported):
    folder, notes = sample("kpp"), write("kpp/notes.txt", "Ask about R12.")
    assert refusal(folder / "tiny.def", notes).file == str(notes)
    assert imported(folder).left_out == ("Files of no known format: notes.txt.",)
    assert "cannot be read" in refusal(folder / "lost.def").message


def test_two_mechanisms_are_not_mixed(samples, refusal):
    assert "its own folder" in refusal(samples / "kpp", samples / "facsimile").fix


@pytest.mark.parametrize("name", ["cmaq", "saprc", "kpp", "facsimile", "musicbox"])
@pytest.mark.parametrize(("encoding", "end"), [("cp1252", "\x1a"), ("utf-8-sig", ""), ("utf-16", "")])
def test_files_saved_on_windows_give_the_same_mechanism(samples, sample, imported, name, encoding, end):
    folder = sample(name)
    for path in folder.iterdir():
        text = path.read_text().replace("made-up", "madé-up").replace("\n", "\r\n")
        path.write_bytes((text + end).encode(encoding))
    clean, saved = (imported(source).folder / "mechanism.yaml" for source in (samples / name, folder))
    assert saved.read_text() == clean.read_text()


def test_a_base_mixture_is_all_that_the_cities_need(tiny, imported, run):
    folder = imported(*tiny).folder
    assert "'base_mixture'" in run("simulate", "carter-1994/ATL", "--mechanism", folder, status=2).output
    (folder / "rog.yaml").write_text(MIXTURE)
    with (folder / "mechanism.yaml").open("a") as file:
        file.write("base_mixture: rog\n")
    day = ozref.simulate("carter-1994/ATL", mechanism=folder, rog_input=0).concentration.sel(species="ALK1")
    # Without a ROG input, it comes from the 30 ppbC aloft as the layer grows from 250 m to 2146 m. Little reacts.
    assert 0.8 < day[-1] / (0.4 * 30 * (1 - 250 / 2146)) < 1
    scale = ozref.scale("carter-1994/cities", mechanism=folder, nox="base")
    assert (scale.sizes["scenario"], list(scale.species)) == (39, ["HCHO", "ALK1"])


def test_the_scenarios_pollutants_find_species_in_lower_case(write, imported, load):
    path = write("a.eqn", "#DEFVAR\no3=IGNORE; no=IGNORE; no2=IGNORE;\n#EQUATIONS\no3 + no = no2 : 2E-14;\n")
    mechanism = load(imported(path).folder)
    assert (mechanism.ozone, mechanism.represents["NO"], mechanism.represents["CO"]) == ("o3", {"no": 1}, {})


def test_export_writes_what_kpp_can_take(write, run, tmp_path):
    """KPP refuses equal equations, wants a positive term first, and drops a species that is in no equation."""
    reactions = """reactions:
  - {label: a, equation: A + O3 -> 0.00001 B - 0.5 A, k300: 1e-12}
  - {label: b, equation: A + O3 -> 0.00001 B - 0.5 A, k300: 2e-12}
  - {label: c, equation: B -> -1 A, rate: 1e-20 * O2}"""
    path = write("m.yaml", f"{HEAD}species: {{O3: {{}}, A: {{C: 2}}, B: {{}}}}\nfixed: {{O2: 2e5 ppm}}\n{reactions}")
    run("export", path, "-o", tmp_path / "m.kpp")
    text = (tmp_path / "m.kpp").read_text()
    assert text.partition("#EQUATIONS\n")[2].splitlines() == [
        "  <a> A + O3 = 0.00001 B - 0.5 A : 1D-12 + 2D-12;",
        "  <c> B = PROD - A : 1D-20 * C(ind_O2);",
        "  <KEEP1> O2 = O2 : 0D0;",
    ]
    assert "A = 2 C + IGNORE;" in text
    assert run("export", path).stdout == text == ozref.export(path)


@pytest.mark.parametrize(
    ("species", "rate", "said"),
    [("o3", "1", "cannot take these names"), ("B", "falloff(" * 12 + "1" + ", 1, 1, 1)" * 12, "more than 1,000 parts")],
)
def test_export_refuses_what_kpp_cannot_take(write, species, rate, said):
    path = write(
        "m.yaml", f"{HEAD}species: {{O3: {{}}, {species}: {{}}}}\nreactions: [{{equation: O3 ->, rate: '{rate}'}}]"
    )
    with pytest.raises(ozref.InputError, match=said):
        ozref.export(path)


@pytest.mark.long
def test_the_benchmark_runs_on_a_small_mechanism(root, samples):
    command = [sys.executable, root / "benchmarks/large_mechanism.py", samples / "facsimile/tiny.fac", "--rog", "RAO"]
    lines = subprocess.run([*command, "--warm"], capture_output=True, text=True, check=True).stdout.splitlines()
    first, later, reference = (float(line.split()[-1]) for line in lines[2:5])
    assert first == later == pytest.approx(reference, rel=1e-3)
