"""Values to bytes and back, in a form that holds no code and can name none.

Texts and numbers are a JSON list. Everything else is a record of integers: which of the `_MAKERS` makes it, and the
numbers of its parts, which come before it. So a part that several values share is still shared when it is unpacked.
"""

import gc
import json
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import fields
from itertools import chain, islice
from operator import attrgetter
from typing import Any

import numpy as np

from ..model.compound import Compound, Identity
from ..model.errors import Place
from ..model.formula import Call, Constant, Name
from ..model.lumping import Assignment, Lump, Lumping
from ..model.mechanism import Mechanism
from ..model.mixture import Mixture
from ..model.reaction import Arrhenius, Expression, Photolysis, RateScope, Reaction
from ..model.scale import Scale
from ..model.table import Table

# The only classes that can be unpacked. Each is a frozen dataclass that does nothing but hold its fields.
CLASSES = (
    Arrhenius, Assignment, Call, Compound, Constant, Expression, Identity, Lump, Lumping, Mechanism, Mixture, Name,
    Photolysis, Place, RateScope, Reaction, Scale, Table,
)  # fmt: skip
_NUMBERS = (int, float, bool, type(None))
Parts = Iterator[Any]


class Unpackable(ValueError):
    """A value holds something that is not listed here, or some bytes are not a packed value."""


def _array_parts(values: Any) -> tuple[Any, ...]:
    return _numeric(values.dtype.str).str, values.tobytes().hex(), *values.shape


def _array(parts: Parts) -> Any:
    dtype, digits, *shape = parts
    return np.frombuffer(bytearray.fromhex(digits), _numeric(dtype)).reshape(shape)


def _numeric(name: str) -> np.dtype[Any]:
    if (dtype := np.dtype(name)).kind not in "biuf":
        raise Unpackable(f"an array of {dtype}")
    return dtype


def _of_class(own: Any) -> tuple[Callable[[Any], Iterable[Any]], Callable[[Parts], Any]]:
    get = attrgetter(*(names := [field.name for field in fields(own)]))
    return get if len(names) > 1 else lambda value: [get(value)], lambda parts: own(*parts)


# For each type, how to take a value apart and how to put it together.
_TYPES: dict[type, tuple[Callable[[Any], Iterable[Any]], Callable[[Parts], Any]]] = {
    tuple: (iter, tuple),
    list: (iter, list),
    frozenset: (lambda items: sorted(items, key=repr), frozenset),
    dict: (lambda items: chain.from_iterable(items.items()), lambda parts: dict(zip(parts, parts, strict=True))),
    bytes: (lambda data: [data.hex()], lambda parts: bytes.fromhex(*parts)),
    np.ndarray: (_array_parts, _array),
    np.float64: (lambda number: [float(number)], lambda parts: np.float64(*parts)),
    **{own: _of_class(own) for own in CLASSES},
}
_SPLITTERS = {own: (code, split) for code, (own, (split, _)) in enumerate(_TYPES.items())}
_MAKERS = [make for _, make in _TYPES.values()]


def pack(value: Any, known: Sequence[Any] = ()) -> tuple[bytes, list[Any]]:
    """The bytes, and a list of all the parts but texts and numbers.

    Parts that are `known`, from the lists of other values, are left out. They start the new list.
    """
    objects, records = list(known), array("i")
    numbered = {id(each): number for number, each in enumerate(known)}
    atoms: list[Any] = []  # these are numbered from -1 down
    atom_numbers: dict[Any, int] = {}

    def number_of(part: Any) -> int:
        own = type(part)
        if own is str or own in _NUMBERS:
            key = part if own is str else (repr(part),)  # 1, 1.0 and True are equal, and so are 0.0 and -0.0
            if (number := atom_numbers.get(key)) is None:
                atoms.append(part)
                number = atom_numbers[key] = -len(atoms)
        elif (number := numbered.get(id(part))) is None:
            if own not in _SPLITTERS:
                raise Unpackable(f"a {own.__name__}")
            code, split = _SPLITTERS[own]
            parts = list(map(number_of, split(part)))
            records.extend((code, len(parts), *parts))
            number = numbered[id(part)] = len(objects)
            objects.append(part)
        return number

    try:
        top = number_of(value)
    except RecursionError:
        raise Unpackable("parts that nest too deeply") from None
    head = as_json([top, len(known), len(objects), atoms[::-1]])
    return head + b"\n" + np.asarray(records, "<i4").tobytes(), objects


def unpack(data: bytes, known: Sequence[Any] = ()) -> tuple[Any, list[Any]]:
    """The value and the list that `pack` had, given the same `known` parts."""
    try:
        end = data.index(b"\n")
        top, start, count, atoms = from_json(data[:end])
        if start != len(known) or count - start > len(data):
            raise ValueError("another number of parts")
        table = [*known, *[None] * (count - start), *atoms]
        records, part = iter(np.frombuffer(data[end + 1 :], "<i4").astype(np.intc, copy=False).data), table.__getitem__
        with collector_paused():
            for number, code, length in zip(range(start, count), records, records, strict=True):
                table[number] = _MAKERS[code](map(part, islice(records, length)))
        return table[top], table[:count]
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise Unpackable(str(error)) from None


def as_json(content: Any) -> bytes:
    """One line. Escapes would join two lone surrogates into one character."""
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode("utf-8", "surrogatepass")


def from_json(data: bytes) -> Any:
    return json.loads(data.decode("utf-8", "surrogatepass"))


@contextmanager
def collector_paused() -> Iterator[None]:
    """While many objects are made that all stay, looking for garbage among them takes as long as making them."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
