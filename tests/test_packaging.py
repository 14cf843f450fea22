"""What is installed, and what the specs promise to editors and readers."""

import json
import re
import subprocess
import sys
import tomllib
from importlib import resources
from pathlib import Path

import jsonschema
import pytest

import ozref
from ozref.engine.reading.specs.documents import read_document

ROOT = Path(__file__).parent.parent
SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]
SCHEMAS = sorted((ROOT / "specs/schemas").glob("*.json"))
SPECS = [path for folder in ("specs", "golden") for path in (ROOT / folder).rglob("*.yaml")]


def test_every_package_is_listed_for_the_wheel():
    found = [
        ".".join([package, *init.parent.relative_to(ROOT / folder).parts])
        for package, folder in SETUP["package-dir"].items()
        for init in (ROOT / folder).rglob("__init__.py")
    ]
    assert sorted(found) == SETUP["packages"]


@pytest.mark.parametrize(("package", "folder"), SETUP["package-dir"].items())
def test_every_file_is_installed(package, folder):
    files = (path for path in (ROOT / folder).rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    names = [path.relative_to(ROOT / folder).as_posix() for path in files]
    assert names and [name for name in names if not resources.files(package).joinpath(name).is_file()] == []


def test_every_public_name_exists_and_has_a_docstring():
    assert [name for name in ozref.__all__ if not getattr(ozref, name).__doc__] == []


def test_help_imports_no_scientific_library():
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "ozref", "--help"], capture_output=True, text=True)
    assert "verify" in done.stdout
    assert re.findall(r"\| +(numpy|pint|xarray|pandas|numba|matplotlib)$", done.stderr, re.MULTILINE) == []


def undescribed(schema, path):
    """A shared type does not say what a key means, so only a key named after its type may rely on it."""
    if isinstance(schema, list):
        schema = dict(enumerate(schema))
    if isinstance(schema, dict):
        for name, field in schema.get("properties", {}).items() if "additionalProperties" in schema else ():
            shared = name in ("format", "title", "note", "source", "repairs") and field.get("$ref", "").endswith(name)
            if not shared and not re.fullmatch(r"[A-Z]\S*( \S+){2,}\.", field.get("description", "")):
                yield f"{path}/{name}"
        for key, inner in schema.items():
            yield from undescribed(inner, f"{path}/{key}")


@pytest.mark.parametrize("path", SCHEMAS, ids=lambda path: path.stem)
def test_schema_is_valid_closed_and_described(path):
    schema = json.loads(path.read_text(encoding="utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    assert path.stem == "common" or schema["additionalProperties"] is False
    assert list(undescribed(schema, "")) == []


def test_bundled_specs_carry_the_editor_hint_and_say_where_they_come_from():
    unhinted, uncited = [], []
    for path in SPECS:
        root = read_document(path)
        if "kind" in root:
            hint = re.match(r"# yaml-language-server: \$schema=(\S+)", path.read_text(encoding="utf-8"))
            if not hint or (path.parent / hint[1]).resolve() != ROOT / f"specs/schemas/{root['kind'].text}.json":
                unhinted.append(path)
            of_a_report = re.search(r"-\d{4}$", path.relative_to(ROOT).parts[1])
            if of_a_report and not root.value.keys() & {"source", "citation", "note"}:
                uncited.append(path)
    assert (unhinted, uncited) == ([], [])
