"""Specs that are Python mappings instead of files, and scenarios that stand alone."""

import hashlib
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from ...model.errors import Place, refuse
from . import schemas
from .documents import Document
from .library import Library, Spec
from .nodes import MAX_DEPTH, MAX_NODES, Node
from .studies import Study

# The keys of a scenario that say what others do, and so cannot stand beside them.
DISPLACES = {
    **dict.fromkeys(("date", "longitude", "utc_offset"), ("declination", "solar_offset")),
    "relative_humidity": ("water",),
    "water": ("relative_humidity",),
    "pressure": ("molar_volume",),
}


def node_of(value: Any, place: Place, library: Library, depth: int = 0, seen: Iterator[int] | None = None) -> Node:
    """What a file of the same content would give. A spec within it, as an object or a mapping, becomes a link."""
    seen = seen or count(1)
    if depth > MAX_DEPTH or next(seen) > MAX_NODES:
        raise Place(place.file).error(f"This is past the limit of {MAX_DEPTH} levels or {MAX_NODES:,} values.")

    def inner(item: Any, key: object) -> Node:
        return node_of(item, replace(place, key=f"{place.key}.{key}".lstrip(".")), library, depth + 1, seen)

    if isinstance(spec := getattr(value, "_spec", value), Spec):
        return Node(spec.id, place, spec.id, spec)
    if unit := _unit(value):
        numbers = (value.values if hasattr(value, "attrs") else value.magnitude) * 1.0
        value = {"unit": unit, "values": numbers} if getattr(numbers, "ndim", 0) else f"{float(numbers)!r} {unit}"
    elif hasattr(value, "to_numpy"):  # a Series over names is a mapping, and one over hours a list
        named = hasattr(value, "to_dict") and all(isinstance(key, str) for key in getattr(value, "index", [0]))
        value = value.to_dict() if named else value.to_numpy()
    value = value.tolist() if hasattr(value, "tolist") else fspath(value) if isinstance(value, PathLike) else value
    if isinstance(value, Mapping):
        if any(isinstance(key, bool) for key in value):
            raise place.error("A key is True or False.", "Some YAML readers make False of NO. Give it as 'NO'.")
        node = Node({str(key): inner(item, key) for key, item in value.items()}, place)
        is_spec = depth and "kind" in node and "format" in node
        return node_of(adopt(node, library), place, library) if is_spec else node
    if isinstance(value, list | tuple):
        return Node([inner(item, number) for number, item in enumerate(value)], place)
    if isinstance(value, int | float) and not isinstance(value, bool) and not (abs(value) < math.inf):
        return Node(str(value), place, str(value))
    if isinstance(value, str | int | float | None) or hasattr(value, "isoformat"):
        text = "" if value is None else str(value)
        return Node(text if hasattr(value, "isoformat") else value, place, text)
    raise place.error(f"A spec cannot hold a {type(value).__name__}.", "Give text, numbers, lists and mappings.")


def _unit(value: Any) -> str:
    """That of a pint quantity, or of an xarray variable."""
    if hasattr(value, "magnitude"):
        return f"{value.units:~C}" or "1"
    return str(value.attrs.get("units", "")) if hasattr(value, "dims") else ""


def adopt(root: Node, library: Library, name: str = "") -> Spec:
    """A spec that has no file. Its id ends in a digest of its content, and its paths start at the current folder."""
    kind = schemas.check(root)
    if kind in ("table", "study", "case", "errata", "invariants"):
        raise refuse(f"A {kind} spec belongs to a study's folder, and cannot be a mapping.", "Name its file.")
    content = root.plain(), [node.link.root.plain() for node in root.value.values() if node.link]
    return Spec(f"{name or kind}-{_digest(content)[:6]}", Path(kind), Document(kind, root), Study("", ()), library)


def fingerprint(spec: Spec) -> str:
    """The same for two specs that say the same, as do all that they refer to."""
    return _digest(sorted((each.id, repr(each.root.plain())) for each in spec.closure()))


def _digest(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()


def linked(spec: Spec) -> Node:
    """The content of a spec that has been built, with each reference linked to the spec that it led to."""
    links = {(place, text): other for (place, text, _), other in spec.needs.items()}
    found = {k: links.get((n.place, n.text)) for k, n in spec.root.value.items() if k not in ("title", "note")}
    return replace(spec.root, value={k: replace(n, link=found.get(k)) for k, n in spec.root.value.items()})


def standalone(spec: Spec, changes: Node | None = None) -> Node:
    """A scenario with all that it inherits written out, and some keys changed as a spec that extends it would.

    Beyond that, None removes a key, and an empty mapping empties one.
    """
    root = Node({}, spec.root.place)
    for own in [*map(linked, reversed(spec.lineage())), *filter(None, [changes])]:
        root = own.over(without_displaced(root, own))
        if "sources" in own:  # each set shares out the same whole, so they are never merged
            root.value["sources"] = own["sources"]
    keys = _pruned(root, changes).value if changes else dict(root.value)
    if "sources" in keys and not (changes and "sources" in changes):
        emitted = keys["emissions"].value if "emissions" in keys else {}
        keys["sources"] = _shares_of(keys["sources"], emitted if isinstance(emitted, dict) else {})
    dropped = ("extends", "partial", "$schema")
    return replace(root, value={key: node for key, node in keys.items() if key not in dropped})


def without_displaced(inherited: Node, own: Node) -> Node:
    """What a scenario inherits, but for the keys that it states in another way, as water by a relative humidity."""
    if not (isinstance(inherited.value, dict) and isinstance(own.value, dict)):
        return inherited
    gone = {other for key, node in own.value.items() if node.value is not None for other in DISPLACES.get(key, ())}
    gone |= {"steps", "daily"} if "times" in own else set()  # these tell how to read the times that they came with
    kept = {key: node for key, node in inherited.value.items() if key not in gone}
    return replace(inherited, value={k: without_displaced(n, own[k]) if k in own else n for k, n in kept.items()})


def _pruned(node: Node, changes: Node) -> Node:
    if not (isinstance(changes.value, dict) and changes.value):
        return changes
    kept = {k: v for k, v in node.value.items() if k not in changes or changes[k].value is not None}
    return replace(node, value={k: _pruned(v, changes[k]) if k in changes else v for k, v in kept.items()})


def _shares_of(sources: Node, emitted: Mapping[str, Node]) -> Node:
    """Inherited sources may have shares of emissions that this scenario lacks."""

    def own(source: Node) -> Node:
        shares = {name: share for name, share in source.items("emissions") if name in emitted}
        rest = {key: node for key, node in source.value.items() if key != "emissions"}
        return replace(source, value=rest | ({"emissions": Node(shares, source.place)} if shares else {}))

    return replace(sources, value={name: own(source) for name, source in sources.value.items()})
