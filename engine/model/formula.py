"""A formula, as its terms."""

from collections.abc import Iterator
from dataclasses import dataclass

from .errors import NOWHERE, Place


@dataclass(frozen=True)
class Constant:
    """A number, a quoted text, or a list of texts."""

    value: float | str | tuple[str, ...]


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Call:
    """A function call. An operator is a function named by its sign."""

    function: str
    arguments: tuple["Term", ...]
    keywords: tuple[tuple[str, "Term"], ...] = ()


Term = Constant | Name | Call


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    term: Term
    place: Place = NOWHERE


def subterms(term: Term) -> Iterator[Term]:
    """The term, and every term inside it."""
    pending = [term]
    while pending:
        yield (part := pending.pop())
        if isinstance(part, Call):
            pending += reversed([*part.arguments, *(value for _, value in part.keywords)])
