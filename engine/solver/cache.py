"""The cache's entries for compiled code and its tables. Damage would crash the process, so each has a checksum."""

from collections.abc import Callable
from pathlib import Path

from ..cache import entries
from ..cache.versions import digest_of

# Taken on import: if the files are replaced while this process runs, its code must not be filed under theirs.
_VERSION = digest_of(Path(__file__).parent)


def read(kind: str, key: object) -> bytes | None:
    """What this version of the solver has made for `key`."""
    return entries.read_file(entries.file_path(kind, _VERSION, key))


def kept(kind: str, key: object, make: Callable[[], bytes]) -> bytes:
    """As `read`, but what the cache lacks is made and stored."""
    if (content := read(kind, key)) is None:
        entries.write_file(entries.file_path(kind, _VERSION, key), content := make())
    return content
