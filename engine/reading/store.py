"""Checked input, kept for the next run. Results never are."""

import time
from collections.abc import Callable
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import TypeVar, cast

from ..cache import entries
from ..cache.versions import digest_of, installed
from .packing import Unpackable, pack, unpack

T = TypeVar("T")

_SPECS = find_spec("ozref.specs")
assert _SPECS and _SPECS.origin
_OWN = Path(__file__).parent.parent, Path(_SPECS.origin).parent
_LIBRARIES = ("chemicals", "jsonschema", "numpy", "pint", "ruamel")
_RECHECK_SECONDS = 1.0


def _version() -> tuple[str, ...]:
    return digest_of(*_OWN), *installed(*_LIBRARIES)


VERSION = _version()  # of the engine, the schemas, the bundled data, and the libraries that reading uses
_checked_at: float | None = time.monotonic()


def is_unchanged() -> bool:
    """Whether the files are still those of `VERSION`. Modules are imported late, so after an upgrade under a running
    process, its work is that of neither version."""
    global _checked_at
    if _checked_at is not None and time.monotonic() - _checked_at > _RECHECK_SECONDS:
        try:
            _checked_at = time.monotonic() if _version() == VERSION else None
        except OSError:
            _checked_at = None
    return _checked_at is not None


def load(kind: str, key: object) -> bytes | None:
    """What this version of ozref has saved under a key, whose `repr` must tell it from every other."""
    return entries.read_file(entries.file_path(kind, VERSION, key))


def save(kind: str, key: object, content: bytes) -> None:
    if is_unchanged():
        entries.write_file(entries.file_path(kind, VERSION, key), content)


def remembered(kind: str, key: object, make: Callable[[], T]) -> T:
    """What `make` gives, or gave in an earlier run. It may depend on nothing but the key and the `VERSION`.

    The value must be made of what `packing` lists.
    """
    if (content := load(kind, key)) is not None:
        with suppress(Unpackable):
            return cast(T, unpack(content)[0])
    value = make()
    save(kind, key, pack(value)[0])
    return value
