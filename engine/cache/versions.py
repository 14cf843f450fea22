"""Which code made an entry: ozref's own files by their content, and other libraries by their versions."""

import hashlib
import os
import sys
from contextlib import suppress
from pathlib import Path

_SUFFIXES = (".py", ".yaml", ".csv", ".json")


def digest_of(*folders: Path) -> str:
    """Of the code and the data below some folders, wherever those are installed."""
    digest = hashlib.sha256()
    for folder in folders:
        _add(digest, str(folder))
    return digest.hexdigest()


def _add(digest: "hashlib._Hash", folder: str) -> None:
    """Every command runs this, and pathlib would take three times as long."""
    with os.scandir(folder) as found:
        entries = sorted(found, key=lambda entry: entry.name)
    for entry in entries:
        if entry.name.startswith((".", "__pycache__")):
            continue
        if entry.is_dir():
            digest.update(os.fsencode(f"{entry.name}/"))
            _add(digest, entry.path)
        elif entry.name.endswith(_SUFFIXES):
            with open(entry.path, "rb", buffering=0) as file:  # noqa: PTH123
                content = file.read()
            digest.update(os.fsencode(f"{entry.name} {len(content)} ") + content)
    digest.update(b"/")


def installed(*libraries: str) -> tuple[str, ...]:
    """The versions of Python and of the libraries whose names start so, without importing any.

    They are the names of the folders that installers leave, which `importlib.metadata` takes far longer to read.
    """
    found = [sys.version]
    for folder in sys.path:
        with suppress(OSError):
            names = (name for name in os.listdir(folder or ".") if name.lower().startswith(libraries))  # noqa: PTH208
            for name in sorted(names):
                if name.endswith((".dist-info", ".egg-info")):
                    found.append(name if "-" in name.rpartition(".")[0] else _described(Path(folder, name)))
    return tuple(dict.fromkeys(found))


def _described(folder: Path) -> str:
    """For an installer that puts no version in the folder's name."""
    return hashlib.sha256((folder / "PKG-INFO" if folder.is_dir() else folder).read_bytes()).hexdigest()
