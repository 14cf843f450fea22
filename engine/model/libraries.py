"""Keeps libraries from being imported where no use is made of them."""

import sys
from typing import Any, cast


def hide(*names: str) -> None:
    """Until it is revealed, a library that has not been imported seems not to be installed."""
    for name in names:
        sys.modules.setdefault(name, cast(Any, None))


def reveal(name: str) -> None:
    if sys.modules.get(name, name) is None:
        sys.modules.pop(name, None)


def class_of(library: str, name: str) -> type:
    """Stands for a library's class in `isinstance` and in annotations. Before the import, nothing is of that class."""

    class Awaited(type):
        def __instancecheck__(cls, value: object) -> bool:
            return isinstance(value, getattr(sys.modules.get(library), name, ()))

    return Awaited(name, (), {"__module__": library})
