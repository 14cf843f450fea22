"""Writes specs as YAML."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..engine.model.errors import Place
from ..engine.reading.specs.documents import read_document
from ..engine.reading.specs.library import Spec
from ..engine.reading.specs.mappings import linked
from ..engine.reading.specs.nodes import Node
from ..engine.reading.specs.schemas import SPECS
from ..engine.reading.specs.studies import STUDY_FILE, SUFFIXES, stated_kind
from . import destinations, files
from .yaml_text import spec_text


def write_spec(path: Path, document: Mapping[str, Any]) -> None:
    path.write_text(spec_text(document), encoding="utf-8")


def write_study(folder: Path, documents: Mapping[str, Any], tables: Mapping[str, Sequence[Sequence[Any]]]) -> None:
    """Specs and tables, by their paths within the folder."""
    for name in (*documents, *tables):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
    for name, document in documents.items():
        write_spec(folder / name, document)
    for name, rows in tables.items():
        files.write_csv(folder / name, rows)


def reference(spec: Spec, folder: Path) -> str:
    """How a spec in a folder names another."""
    assert spec.file
    if spec.is_named:
        if (folder / spec.study.id / STUDY_FILE).is_file():
            fault = f"In the saved spec, this study would take the place of the named data {spec.study.id}."
            raise Place(str(folder / spec.study.id)).error(fault, "Save it in another folder.")
        return spec.id.removesuffix("/mechanism")
    return spec.id if spec.is_bundled else Path(os.path.relpath(spec.file, folder.resolve())).as_posix()


def save_spec(path: Path, root: Node, home: Path | None = None) -> None:
    """Write a linked spec, whole or not at all. Only a user's spec of the same kind may be replaced.

    `home` is the folder that it will be moved to.
    """
    destinations.check_writable(path, SUFFIXES)
    if path.resolve().is_relative_to(SPECS.resolve()) or (path.exists() and stated_kind(path) != root["kind"].text):
        raise Place(str(path)).error(f"This is not a {root['kind'].text} spec of your own.", "Name another file.")
    document = root.plain()
    for key, node in root.value.items():
        if node.link and node.link.file:
            _require_unchanged(node.link)
            document[key] = reference(node.link, home or path.parent)
        elif node.link:  # its id is a digest of its content, so no other spec is replaced
            document[key] = f"{node.link.id.rpartition('/')[2]}.yaml"
            save_spec(path.with_name(document[key]), linked(node.link), home)
    with destinations.whole_or_not_at_all(path) as draft:
        (files.write_json if path.suffix.lower() == ".json" else write_spec)(draft, document)


def _require_unchanged(spec: Spec) -> None:
    """A reference to a file that has changed since it was read would save something else than the object."""
    for each in spec.closure():
        if each.is_bundled or each.is_named:
            continue
        if each.file and read_document(each.file).plain() != each.root.plain():
            raise Place(str(each.path)).error("This has changed since it was loaded.", "Load it again, then save.")
