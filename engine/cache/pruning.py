"""Keeps the cache from growing without bound.

An entry is removed if it has not been used for 30 days. While the rest take more than 1 GB, those used longest ago go
too, but none that was used in the last day. Only what is provably an entry is touched, and so no download.
"""

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from .entries import CHECKSUM, DRAFT, FILES, HOUR, MARK, NAME, has_its_checksum

DAY = 24 * HOUR
MAX_AGE = 30 * DAY
MAX_BYTES = 1_000_000_000
_STAMP = "ozref-pruned"
_HELD: dict[Path, BinaryIO] = {}


def hold(entry: Path) -> None:
    """Keep a folder from being pruned while this process lives, since it may read the files at any time."""
    with suppress(OSError):
        file = (entry / CHECKSUM).open("rb")
        if former := _HELD.get(entry):
            former.close()
        _HELD[entry] = file
        if sys.platform != "win32":  # there the open file keeps the folder from being renamed
            import fcntl

            fcntl.flock(file, fcntl.LOCK_SH)


def prune_if_due(root: Path) -> None:
    """At most once a day."""
    stamp = root / FILES / _STAMP
    with suppress(OSError):
        if not stamp.exists() or abs(time.time() - stamp.stat().st_mtime) > DAY:
            stamp.parent.mkdir(0o700, exist_ok=True)
            stamp.touch()
            prune(root)


def prune(root: Path) -> None:
    entries = sorted(_entries(root))
    total = sum(size for _, size, _ in entries)
    for used, size, entry in entries:
        idle = time.time() - used
        if idle > (DAY if total > MAX_BYTES else MAX_AGE):
            with suppress(OSError):
                _remove(entry, used)
                total -= size


def _entries(root: Path) -> Iterator[tuple[float, int, Path]]:
    """When each was last used, and its size. A link is no entry."""
    for folder in (root, root / FILES):
        for entry in folder.iterdir() if folder.is_dir() else ():
            with suppress(OSError):
                if NAME.fullmatch(entry.name) and not entry.is_symlink():
                    used, files = _last_used(entry), entry.rglob("*") if entry.is_dir() else [entry]
                    yield used, sum(file.lstat().st_size for file in files), entry


def _last_used(entry: Path) -> float:
    return (entry / CHECKSUM if entry.is_dir() and not entry.name.startswith(DRAFT) else entry).stat().st_mtime


def _remove(entry: Path, used: float) -> None:
    """Unless it is not ozref's, or has been used since the entries were listed."""
    is_draft = entry.name.startswith(DRAFT)  # what a process left when it was killed
    if entry.is_file():
        with entry.open("rb") as file:
            is_ours = is_draft or file.read(len(MARK)) == MARK
        if is_ours and _last_used(entry) == used:
            entry.unlink()
    elif is_draft:
        shutil.rmtree(entry)
    elif has_its_checksum(entry):
        shutil.rmtree(_taken_away(entry, used))


def _taken_away(entry: Path, used: float) -> Path:
    """The folder under another name, so that no process sees a part of it. Raises OSError if one is using it."""
    away = entry.with_name(f"{DRAFT}-{os.urandom(16).hex()}")
    with (entry / CHECKSUM).open("r+b") as file:
        if _last_used(entry) != used:
            raise BlockingIOError
        if sys.platform == "win32":
            file.close()
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        return entry.rename(away)
