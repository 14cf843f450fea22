"""YAML and JSON to nodes.

Nodes are built from the parser's events, not by a YAML constructor. So no tag can make an object, limits
apply before anything is expanded, `NO` is text, and a number keeps its printed digits.
"""

import json
import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from ...model import units
from ...model.errors import InputError, Place, Problem
from .nodes import MAX_DEPTH, MAX_NODES, Node

MAX_ALIASED_NODES = 100_000
_NUMBER = re.compile(units.NUMBER, re.ASCII)
_LOOK_LIKE_SPACES = {"\t": "a tab", "\xa0": "a no-break space", "\u3000": "a wide space"}
_ESCAPES = re.compile(r"\\\\|(\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2})", re.IGNORECASE)  # finds surrogate pairs
_WORDS = {"true": True, "True": True, "TRUE": True, "false": False, "False": False, "FALSE": False}


def parse_json(text: str, file: str) -> Node:
    """Surrogate pairs are the one part of JSON that the YAML parser refuses."""
    return parse_yaml(_ESCAPES.sub(lambda found: json.loads(f'"{found[1]}"') if found[1] else found[0], text), file)


def parse_yaml(text: str, file: str) -> Node:
    try:
        return _Builder(file, YAML(typ="safe").parse(text)).document()
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        line = mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        fix = "Check the indentation, brackets and quotes. Quote a text that holds ': '."
        nearby = "\n".join(text.split("\n")[max(line - 2, 0) : line])
        if stray := next((name for character, name in _LOOK_LIKE_SPACES.items() if character in nearby), None):
            fix = f"This line or the one before has {stray}. Replace it with plain spaces."
        raise Place(file, line).error(f"This is not valid YAML: {cause}.", fix) from None


def _scalar(text: str) -> Any:
    if _NUMBER.fullmatch(text) and math.isfinite(value := units.number(text)):
        return int(value) if text.lstrip("+-").isdigit() else value
    return None if text in ("", "~", "null") else _WORDS.get(text, text)


class _Builder:
    def __init__(self, file: str, stream: Iterator[Any]) -> None:
        self.file, self.stream = file, stream
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.nodes = self.aliased = self.deepest = 0
        self.duplicates: list[Problem] = []

    def document(self) -> Node:
        next(self.stream)
        if not isinstance(next(self.stream), events.DocumentStartEvent):
            raise Place(self.file, 1).error("The file is empty.", "A spec starts with 'format: 1' and a 'kind'.")
        root = self._node(next(self.stream), 0)
        next(self.stream)
        if not isinstance(event := next(self.stream), events.StreamEndEvent):
            raise self._place(event).error("The file holds a second document.", "Keep one spec to a file.")
        if self.duplicates:
            raise InputError(*self.duplicates)
        return root

    def _place(self, event: Any) -> Place:
        return Place(self.file, event.start_mark.line + 1)

    def _count(self, nodes: int, depth: int, place: Place) -> None:
        self.nodes += nodes
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise place.error(f"The file nests deeper than the limit of {MAX_DEPTH} levels.")
        if self.aliased > MAX_ALIASED_NODES:
            raise place.error(f"Aliases expand to more than the limit of {MAX_ALIASED_NODES:,} values.")
        if self.nodes > MAX_NODES:
            raise place.error(f"The file holds more than the limit of {MAX_NODES:,} values.", "Split it.")

    def _node(self, event: Any, depth: int) -> Node:
        place = self._place(event)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                raise place.error(f"The alias *{event.anchor} has no finished anchor before it.")
            node, size, height = self.anchors[event.anchor]
            self.aliased += size
            self._count(size, depth + height, place)
            return node
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise place.error(f"The YAML tag {event.tag} is not allowed.", "Remove it.")
        before, outer, self.deepest = self.nodes, self.deepest, depth
        self._count(1, depth, place)
        if isinstance(event, events.ScalarEvent):
            node = Node(event.value if event.style or event.tag else _scalar(event.value), place, event.value)
        elif isinstance(event, events.SequenceStartEvent):
            node = Node([self._node(item, depth + 1) for item in self._until(events.SequenceEndEvent)], place)
        else:
            node = Node(self._mapping(depth + 1), place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.nodes - before, self.deepest - depth
        self.deepest = max(outer, self.deepest)
        return node

    def _mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        for event in self._until(events.MappingEndEvent):
            key, value = self._node(event, depth), self._node(next(self.stream), depth)
            if isinstance(key.value, dict | list):
                raise key.place.error("A key must be plain text.", "Check the brackets.")
            if key.text in entries:
                message = f"The key '{key.text}' is already on line {entries[key.text].place.line}."
                self.duplicates.append(key.place.problem(message, "Remove one.", "duplicate-key"))
            entries[key.text] = value if value.place == key.place else replace(value, place=key.place)
        return entries

    def _until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.stream), end):
            yield event
