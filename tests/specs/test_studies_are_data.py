"""A study changes nothing outside itself, and the commands find all that they ask the methods for."""

import ast
import inspect
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

import ozref
from ozref.engine.metrics.regional.scales import LEAST_SQUARES
from ozref.engine.model.analysis import OPTIONS
from ozref.engine.reading.specs.library import Library
from ozref.engine.reading.specs.methods import defaults, metrics_in

BUNDLED = Library().bundled
# Each id is another study's for another compound, and each file has the name of one that commands use.
SCALE = """format: 1
kind: scale
unit: g/g
basis: Made up
entries:
  13-BUTDE: {name: Ethane, cas: 74-84-0, formula: C2H6, value: 100}
  TOLUENE: {name: Propane, cas: 74-98-6, formula: C3H8, value: 100}
  ETHE: {name: Methanol, cas: 67-56-1, formula: CH4O, value: 100}
"""
METRIC = "format: 1\nkind: metric\ntitle: Made up\ninputs: {x: any}\nunit: any\nformula: 0 * x\n"
RESULTS = """
import json, os, sys, ozref
from ozref.engine.reading.specs.library import Library
os.chdir(sys.argv[1])
air = {"13-BUTDE": 1, "TOLUENE": 2, "ETHE": 3, "propylene": 4}
print(json.dumps({
    "studies": sorted(Library().bundled),
    "ofp": [ozref.ofp(air, unit="ppb", scale=s).by_compound.to_dict("list") for s in (None, "carter-1994/mir")],
    "scale": ozref.scale("carter-1994/AVG", per="gram", compounds=["TOLUENE", "propylene"]).reactivity.values.tolist(),
    "slope": ozref.compare("carter-1994/mir", "saprc07/mir").slope,
    "raf": ozref.raf(air, {"toluene": 1}, unit="g").raf,
    "regional": ozref.regional("town.nc", base_rog="smog/rog.yaml").to_dict(data="list")["data_vars"],
    "verify": [(v.id, v.verdict, v.computed) for v in ozref.verify("bergin-1995", "carter-2002").values],
}, default=str))
"""


@pytest.fixture(scope="module")
def sources(root):
    files = [file for folder in ("app", "engine", "validators") for file in (root / folder).rglob("*.py")]
    return {file.relative_to(root).as_posix(): ast.parse(file.read_text(encoding="utf-8")) for file in files}


@pytest.mark.long
def test_adding_a_study_with_clashing_ids_changes_no_other_result(root, tmp_path, write):
    package = shutil.copytree(root / "app", tmp_path / "ozref")
    for folder in ("engine", "validators", "specs", "golden"):
        shutil.copytree(root / folder, package / folder)

    def results():
        command = [sys.executable, "-c", RESULTS, str(root / "tests/released/018b604/stored")]
        done = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout, parse_constant=str)

    before = results()
    for study in ("aaa", "zzz"):  # first and last in any order
        write(f"ozref/specs/{study}/study.yaml", f"format: 1\nkind: study\nid: {study}\ntitle: Clashes\n")
        for name in ("mir", "nir"):
            write(f"ozref/specs/{study}/scales/{name}.yaml", SCALE)
        for name in ("slope", "scale", "per-gram", "formation-potential", "daily-maximum"):
            write(f"ozref/specs/{study}/metrics/{name}.yaml", METRIC)
        assert ozref.lint(package / "specs" / study) == []
    after = results()
    assert set(after.pop("studies")) - set(before.pop("studies")) == {"aaa", "zzz"}
    assert after == before


def test_code_names_a_study_only_to_cite_it_or_as_an_example_that_exists(sources):
    studies, examples = "|".join(name for name in BUNDLED if name != "methods"), set()
    for file, tree in sources.items():
        documentation = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        if file.startswith("app/cli/") or file == "app/api/inputs/descriptions.py":  # their constants are help
            texts = [node for top in tree.body if isinstance(top, ast.Assign) for node in ast.walk(top)]
            texts = [node for node in texts if isinstance(node, ast.Constant) and " " in str(node.value)]
            documentation |= set(map(id, texts))
            examples.update(found for node in texts for found in re.findall(rf"(?:{studies})/[\w/-]+", node.value))
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and id(node) not in documentation and re.search(studies, str(node.value)):
                found = re.findall(rf"[Ss]uch as ((?:{studies})/[\w/-]+)", node.value)
                assert len(found) == len(re.findall(studies, node.value)), f"{file}:{node.lineno}"
                examples.update(found)
    assert examples
    library = Library()
    for example in examples:
        assert ozref.explain(example) if example.count("/") > 1 else library.find(example)


def metric_calls(sources):
    """The folder of methods, the name and the keywords of each call like run("name", a=...)."""
    for file, tree in sources.items():
        of_box = Path(file).stem.startswith(("scale", "finite", "limitation"))
        folder = "regional" if "regional" in file else "box" if of_box else "tables"
        for node in ast.walk(tree):
            match node:
                case ast.Call(ast.Name("run") | ast.Attribute(attr="run" | "methods"), [ast.Constant(name)], keywords):
                    yield folder, name, {keyword.arg for keyword in keywords}


def test_every_metric_that_code_calls_exists_with_those_inputs_and_no_other_is_kept(sources):
    called = set()
    for folder, name, keywords in metric_calls(sources):
        inputs = set(metrics_in(folder)[name].inputs)
        assert keywords - {None} <= inputs if None in keywords else keywords == inputs, name
        called.add(name)
    # The names that are put together from a choice.
    called |= {*LEAST_SQUARES, *(f"{name}-error" for name in LEAST_SQUARES), "scatter-rms", "scatter-root-over-n"}
    metrics = {name: metric for folder in ("box", "tables", "regional") for name, metric in metrics_in(folder).items()}
    assert called <= metrics.keys()
    texts = " ".join(file.read_text(encoding="utf-8") for file in BUNDLED["methods"].files)
    unused = metrics.keys() - called - {name for name in metrics if f"{name.replace('-', '_')}(" in texts}
    assert {name for name in unused if not name.startswith("regime-")} == set()


def test_a_moved_metric_answers_to_its_old_id():
    library = Library()
    assert library.find("bergin-1995/slope") is library.find("methods/slope")


def test_the_help_states_the_defaults_that_apply(run):
    def shown(command):
        return " ".join(run(command, "--help").stdout.replace("-\n", "-").split()).replace("- ", "-")

    assert f"{defaults()['scale'].text}, which is the default" in shown("ofp")
    for name, spread in defaults().items("spreads"):
        assert f"{name}={spread.text.replace(' ', '')}" in shown("uncertainty") or spread.text == "0 %"


@pytest.mark.parametrize("command", OPTIONS)
def test_an_analysis_spec_can_give_every_option_that_changes_a_result(command):
    parameters = inspect.signature(getattr(ozref, command)).parameters
    keywords = {name for name, parameter in parameters.items() if parameter.kind == parameter.KEYWORD_ONLY}
    assert keywords - {"workers", "scheduler", "progress"} == set(OPTIONS[command])


def test_no_two_classes_share_a_name_but_the_public_faces_of_model_values(sources):
    names = Counter(
        node.name
        for file, tree in sources.items()
        for node in tree.body
        if isinstance(node, ast.ClassDef) and Path(file).name != "objects.py" and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
