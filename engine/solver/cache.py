"""The cache's entries for compiled code. Damaged machine code would crash the process, so each has a checksum."""

from pathlib import Path

from ..cache import entries
from ..cache.entries import is_intact, new_entry
from ..cache.versions import digest_of

__all__ = ["VERSION", "entry_path", "is_intact", "new_entry"]

# Taken on import: if the files are replaced while this process runs, its code must not be filed under theirs.
VERSION = digest_of(Path(__file__).parent)


def entry_path(kind: str, *key: object) -> Path:
    """Where the code for `key`, made by this version of the solver, belongs."""
    return entries.entry_path(kind, VERSION, *key)
