"""The docstrings of the public API say what the code has, and their examples run."""

import doctest
import inspect
import json
import re
import subprocess
import sys
from dataclasses import fields, is_dataclass
from functools import reduce
from operator import getitem
from typing import get_args, get_type_hints

import pytest
import yaml

import ozref
from ozref.api.inputs import descriptions

EXPORTED = {name: getattr(ozref, name) for name in ozref.__all__}
CLASSES = {name: own for name, own in EXPORTED.items() if inspect.isclass(own)}
MEMBERS = {
    f"{name}.{member}": value
    for name, own in CLASSES.items()
    for member, value in inspect.getmembers(own)
    if not member.startswith("_")
}
CALLABLES = {name: own for name, own in (EXPORTED | MEMBERS).items() if inspect.isfunction(own)}
PROPERTIES = {name: own for name, own in MEMBERS.items() if isinstance(own, property)}
ABBREVIATIONS = {
    "ROG": "reactive organic gas",
    "VOC": "volatile organic compound",
    "MIR": "maximum incremental reactivit",
    "MOIR": "maximum ozone incremental reactivit",
    "EBIR": "equal benefit incremental reactivit",
    "RIR": "relative incremental reactivit",
    "NIR": "normalised incremental reactivit",
    "OFP": "ozone formation potential",
    "RAF": "reactivity adjustment factor",
}


def records_in(hint):
    """The dataclasses in a type, and those that their public fields lead to."""
    if is_dataclass(hint):
        yield hint
        inner = [own for name, own in get_type_hints(hint).items() if not name.startswith("_")]
    else:
        inner = get_args(hint)
    for own in inner:
        yield from records_in(own)


RECORDS = {record.__name__: record for own in CLASSES.values() for record in records_in(own)}


def section(thing, title):
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(thing) or "", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True)).get(title, "").strip()


def entries(thing, title):
    """By name, the type and the description."""
    found = re.findall(r"^(\S+) : (.+)\n((?:(?: {4}.*)?\n)*)", section(thing, title) + "\n", re.MULTILINE)
    return {name: (kind, " ".join(about.split())) for name, kind, about in found}


def starred(parameter):
    return {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "") + parameter.name


def parameters(function):
    return {starred(own): own for own in inspect.signature(function).parameters.values() if own.name != "self"}


@pytest.mark.parametrize("name", CALLABLES)
def test_each_parameter_is_described_in_the_order_of_the_signature(name):
    described = entries(CALLABLES[name], "Parameters")
    assert list(described) == list(parameters(CALLABLES[name]))
    assert [key for key, (_, about) in described.items() if not about] == []


@pytest.mark.parametrize("name", CALLABLES)
def test_each_default_is_that_of_the_signature_and_an_empty_one_is_explained(name):
    described = entries(CALLABLES[name], "Parameters")
    for key, parameter in parameters(CALLABLES[name]).items():
        kind, about = described[key]
        stated = re.search(r", (optional|default .*)$", kind)
        if parameter.default is parameter.empty:
            assert not stated, key
        elif parameter.default in (None, ()):
            assert stated and stated[1] == "optional" and "By default" in about, key
        else:
            assert stated and stated[1] == "default " + repr(parameter.default).replace("'", '"'), key


@pytest.mark.parametrize("name", CALLABLES)
def test_what_comes_back_is_described(name):
    returns_nothing = inspect.signature(CALLABLES[name]).return_annotation is None
    assert bool(re.match(r"\S.*\n {4}\S", section(CALLABLES[name], "Returns"))) != returns_nothing


@pytest.mark.parametrize("name", RECORDS)
def test_each_field_of_a_result_is_described(name):
    public = {field.name for field in fields(RECORDS[name]) if not field.name.startswith("_")}
    assert {key for key, (_, about) in entries(RECORDS[name], "Attributes").items() if about} == public


def test_each_property_is_described():
    assert PROPERTIES and [name for name, own in PROPERTIES.items() if not own.__doc__] == []


@pytest.mark.parametrize("name", CALLABLES | CLASSES | RECORDS)
def test_abbreviations_are_spelled_out(name):
    text = " ".join(inspect.getdoc((CALLABLES | CLASSES | RECORDS)[name]).split())
    used = [short for short in ABBREVIATIONS if re.search(rf"\b{short}s?\b", text)]
    assert [short for short in used if ABBREVIATIONS[short] not in text.lower()] == []


def test_replace_names_every_key_that_it_takes(root):
    keys = json.loads((root / "specs/schemas/scenario.json").read_text("utf-8"))["properties"].keys()
    listed = entries(ozref.Scenario.replace, "Parameters")["**keys"][1].partition("The keys are:")[2]
    assert set(re.findall(r"`(\w+)`", listed)) == keys - {"$schema", "format", "kind", "extends", "partial"}


@pytest.mark.parametrize(
    ("function", "parameter", "path"),
    [
        (ozref.station, "assume", ["station", "assume"]),
        (ozref.uncertainty, "spreads", ["spreads"]),
        (ozref.uncertainty, "spreads", ["site_spreads"]),
    ],
)
def test_defaults_that_are_data_are_stated_beside_their_names(function, parameter, path, root):
    stated = yaml.load((root / "specs/methods/defaults.yaml").read_text("utf-8"), yaml.BaseLoader)
    items = entries(function, "Parameters")[parameter][1].split(" - ")[1:]
    for name, value in reduce(getitem, path, stated).items():
        (item,) = (item for item in items if f'"{name}"' in item.partition(":")[0])
        assert re.search(rf" {re.escape(value)}[ ,.]", item.partition(":")[2]), name


def test_each_shared_description_is_used_twice():
    texts = [inspect.unwrap(own).__doc__ for own in CALLABLES.values()]
    assert [name for name in descriptions._ENTRIES if sum(f"${name}" in text.split() for text in texts) < 2] == []


def test_the_api_works_without_docstrings():
    code = "import ozref; assert ozref.lint.__doc__ is None; print(ozref.lint('carter-2002'))"
    assert subprocess.run([sys.executable, "-OO", "-c", code], capture_output=True, text=True).stdout == "[]\n"


@pytest.mark.parametrize("name", CALLABLES | CLASSES)
def test_the_example_prints_what_it_says(name, tmp_path, monkeypatch):
    """In an empty folder, offline and without public data."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("OZREF_PUBLIC_DATA")
    text = section((CALLABLES | CLASSES)[name], "Examples")
    example, report = doctest.DocTestParser().get_doctest(text, {}, name, None, 0), []
    assert any(each.want for each in example.examples)
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(example, out=report.append)
    assert not report, "".join(report)
