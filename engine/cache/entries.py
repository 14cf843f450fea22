"""The entries of the cache. Each is a file or a folder with a checksum, and appears whole or not at all."""

import hashlib
import os
import re
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

CHECKSUM = "sha256"  # the file in a folder that has it
MARK = b"ozref cache\n"  # starts a file, before its checksum
FILES = "checked"  # the folder of the entries that are files
NAME = re.compile(r"[a-z][a-z0-9.-]*-[0-9a-f]{32}")
DRAFT = "ozref-draft"
HOUR = 3600.0


def cache_root() -> Path:
    return Path(os.environ.get("OZREF_CACHE_DIR") or _usual_root())


def _usual_root() -> str:
    import platformdirs

    return platformdirs.user_cache_dir("ozref")


def entry_path(kind: str, *key: object) -> Path:
    """Where the folder for `key` belongs. The key must have all that went into it, the code's version included."""
    return cache_root() / _name(kind, key)


def file_path(kind: str, *key: object) -> Path:
    """As `entry_path`, for an entry that is one file."""
    return cache_root() / FILES / _name(kind, key)


def _name(kind: str, key: object) -> str:
    return f"{kind}-{hashlib.sha256(repr(key).encode()).hexdigest()[:32]}"


def read_file(entry: Path) -> bytes | None:
    """The content of an entry that is there and whole."""
    with suppress(OSError):
        if entry.is_file():
            data, start = entry.read_bytes(), len(MARK) + 32
            if data[:start] == _heading(entry, content := data[start:]):
                _mark_used(entry)
                return content
    return None


def write_file(entry: Path, content: bytes) -> None:
    draft = _draft_for(entry)
    try:
        entry.parent.mkdir(0o700, parents=True, exist_ok=True)  # it has the content of the user's specs
        draft.write_bytes(_heading(entry, content) + content)
        draft.replace(entry)
    except OSError:
        with suppress(OSError):
            draft.unlink()
    _prune(entry.parent.parent)


def _heading(entry: Path, content: bytes) -> bytes:
    digest = hashlib.sha256(entry.name.encode())
    digest.update(content)
    return MARK + digest.digest()


def is_intact(entry: Path) -> bool:
    """Whether a folder is there and whole. To ask counts as using it."""
    _mark_used(entry / CHECKSUM)
    return has_its_checksum(entry)


def has_its_checksum(entry: Path) -> bool:
    try:
        return (entry / CHECKSUM).read_bytes() == _checksum(entry, entry.name)
    except OSError:
        return False


@contextmanager
def new_entry(entry: Path) -> Iterator[Path | None]:
    """Yield a folder to fill, which then becomes `entry`, or None where nothing can be written."""
    draft = _draft_for(entry)
    try:
        entry.parent.mkdir(parents=True, exist_ok=True)
        draft.mkdir(0o700)
    except OSError:
        yield None
        return
    try:
        yield draft
        with suppress(OSError):
            (draft / CHECKSUM).write_bytes(_checksum(draft, entry.name))
            if entry.exists() and not is_intact(entry):
                shutil.rmtree(entry, ignore_errors=True)
            draft.rename(entry)  # fails if another process came first
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    _prune(entry.parent)


def _checksum(folder: Path, name: str) -> bytes:
    digest = hashlib.sha256(name.encode())
    for file in sorted(folder.rglob("*")):
        if file.is_file() and file.name != CHECKSUM:
            digest.update(file.name.encode() + file.read_bytes())
    return digest.hexdigest().encode()


def _draft_for(entry: Path) -> Path:
    return entry.with_name(f"{DRAFT}-{os.urandom(16).hex()}")


def _mark_used(file: Path) -> None:
    """Pruning goes by this date. Nothing else does."""
    with suppress(OSError):
        if time.time() - file.stat().st_mtime > HOUR:
            os.utime(file)


@cache  # a process looks once
def _prune(root: Path) -> None:
    from .pruning import prune_if_due

    prune_if_due(root)
