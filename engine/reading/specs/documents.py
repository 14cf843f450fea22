"""The nodes of a file. A text that has been parsed and checked once is taken from the cache, whatever its path."""

import hashlib
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

from ...model.errors import Place
from .. import store
from ..packing import as_json, collector_paused, from_json
from ..text import read_text
from . import schemas
from .nodes import Node


class Document:
    """Content that has passed the schema of its `kind`. That of a file has a `digest`.

    The nodes are made when they are asked for: a large mechanism whose value is in the cache needs none.
    """

    def __init__(self, kind: str, root: Node | Callable[[], Node], digest: str = "") -> None:
        self.kind, self._root, self.digest = kind, root, digest

    @property
    def root(self) -> Node:
        root = self._root = self._root if isinstance(self._root, Node) else self._root()
        return root


def read_spec(path: Path) -> Document:
    return _read(path, is_spec=True)


def read_document(path: Path) -> Node:
    """Any YAML or JSON."""
    return _read(path, is_spec=False).root


def parse_document(text: str, file: str, is_json: bool = False) -> Node:
    from . import parsing  # the YAML library is slow to import

    with collector_paused():
        return parsing.parse_json(text, file) if is_json else parsing.parse_yaml(text, file)


def digest_of_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _read(path: Path, is_spec: bool) -> Document:
    text, is_json = read_text(path), path.suffix.lower() == ".json"
    digest = digest_of_text(f"{is_spec} {is_json} {text}")
    if content := store.load("document", digest):
        name, _, nodes = content.partition(b"\n")
        return Document(name.decode(), partial(_restored, nodes, str(path)), digest)
    root = parse_document(text, str(path), is_json)
    with collector_paused():
        kind = schemas.check(root) if is_spec else ""
        store.save("document", digest, f"{kind}\n".encode() + as_json(_as_lists(root)))
    return Document(kind, root, digest)


def _as_lists(node: Node) -> list[Any]:
    """Its line, its value, and its text if that says more."""
    line, value = node.place.line, node.value
    if isinstance(value, dict):
        return [line, {key: _as_lists(each) for key, each in value.items()}]
    if isinstance(value, list):
        return [line, [_as_lists(each) for each in value]]
    return [line, value] if value == node.text else [line, value, node.text]


def _restored(nodes: bytes, file: str) -> Node:
    place = cache(partial(Place, file))

    def node(line: int, value: Any, text: str | None = None) -> Node:
        if isinstance(value, dict):
            return Node({key: node(*each) for key, each in value.items()}, place(line))
        if isinstance(value, list):
            return Node([node(*each) for each in value], place(line))
        return Node(value, place(line), value if text is None else text)

    with collector_paused():
        return node(*from_json(nodes))
