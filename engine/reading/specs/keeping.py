"""Keeps the values of specs in the cache, and knows when one is out of date.

A value depends on its spec, and on the answers to what its reader asks: which spec a reference leads to, what that
one's value is, what the CSV file beside it says, whom to credit. An entry lists these questions in their order, with
their answers. Before it is used, each is asked again, of the files as they are now. So the usual code resolves every
reference, and a file that has appeared, gone or changed gives another answer.

A reader of one of the `KINDS` must therefore learn nothing of the user's files except through `Keeper.ask`.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeVar

from ...model.errors import InputError, Place
from .. import store
from ..packing import Unpackable, as_json, collector_paused, from_json, pack, unpack
from .documents import digest_of_text
from .nodes import Node

if TYPE_CHECKING:
    from .library import Spec

T = TypeVar("T")
# The other kinds are quickly built, or read more than specs, as an airshed does.
KINDS = ("compounds", "mechanism", "mixture", "photolysis", "scale", "table")


@dataclass(frozen=True)
class _Kept:
    """The `seal` is a digest of a value and of all that it was built from. Other values may share its `parts`."""

    seal: str
    parts: list[Any]


@dataclass
class _Inquiry:
    """What the reader of `specs[0]` has asked so far. A step is the number of a spec, a question, and the answer."""

    specs: list["Spec"]
    steps: dict[tuple[Any, ...], None] = field(default_factory=dict)
    values: dict["Spec", _Kept] = field(default_factory=dict)
    unanswered: int = 0

    @property
    def known(self) -> list[Any]:
        return [part for kept in self.values.values() for part in kept.parts]


class Keeper:
    """One to a library."""

    def __init__(self) -> None:
        self._kept: dict[Spec, _Kept] = {}
        self._inquiries: list[_Inquiry | None] = [None]  # one for each value that is being built

    def value_of(self, spec: "Spec", read: Callable[["Spec"], Any]) -> Any:
        """What `read` makes of a spec. A spec with a fault is never kept, so it is always `read` that reports it."""
        self._inquiries.append(None)
        try:
            if not spec.file or spec.kind not in KINDS:
                return read(spec)
            with collector_paused():
                value = self._restored(spec)
                return self._made(spec, read) if value is None else value
        finally:
            self._inquiries.pop()

    def ask(self, spec: "Spec", question: list[Any], find: Callable[[], T]) -> T:
        """What `find` gives. The question and its answer are noted for the value that is being built."""
        if (inquiry := self._inquiries[-1]) is None:
            return find()
        inquiry.unanswered += 1
        found = find()
        if spec in inquiry.specs and (answer := self._answer(inquiry, spec, question[0], found)) is not None:
            inquiry.steps[inquiry.specs.index(spec), *question, answer] = None
            inquiry.unanswered -= 1
        return found

    def _answer(self, inquiry: _Inquiry, spec: "Spec", topic: str, found: Any) -> str | None:
        if topic == "follow":
            if found not in inquiry.specs:
                inquiry.specs.append(found)
            return _identity(found) if found.file else None
        if topic == "value":
            return inquiry.values.setdefault(spec, self._kept[spec]).seal if spec in self._kept else None
        return digest_of_text(repr(found))

    def _restored(self, spec: "Spec") -> Any:
        if (content := store.load(spec.kind, _identity(spec))) is None:
            return None
        inquiry = self._inquiries[-1] = _Inquiry([spec])
        steps, _, packed = content.partition(b"\n")
        with suppress(InputError, Unpackable):
            for step in from_json(steps):
                _ask_again(inquiry.specs[step[0]], *step[1:-1])
                if tuple(step) not in inquiry.steps:
                    return None  # up to here, the reader does just the same
            value, parts = unpack(packed, inquiry.known)
            self._keep(spec, content, parts)
            return value
        return None

    def _made(self, spec: "Spec", read: Callable[["Spec"], Any]) -> Any:
        inquiry = self._inquiries[-1] = _Inquiry([spec])
        value = read(spec)
        if not inquiry.unanswered:
            with suppress(Unpackable):
                packed, parts = pack(value, inquiry.known)
                store.save(spec.kind, _identity(spec), content := as_json(list(inquiry.steps)) + b"\n" + packed)
                self._keep(spec, content, parts)
        return value

    def _keep(self, spec: "Spec", content: bytes, parts: list[Any]) -> None:
        self._kept[spec] = _Kept(hashlib.sha256(_identity(spec).encode() + content).hexdigest(), parts)


def _identity(spec: "Spec") -> str:
    """All that a reader can learn of a spec without asking. A value has its id and its paths in it."""
    return digest_of_text(repr((spec.id, str(spec.path), str(spec.file), spec.document.digest, spec.study.credit)))


def _ask_again(spec: "Spec", topic: str, *details: Any) -> object:
    if topic == "follow":
        file, line, text, *kinds = details
        return spec.follow(Node(text, Place(file, line), text), *kinds)
    return spec.value if topic == "value" else spec.csv if topic == "csv" else spec.credits
