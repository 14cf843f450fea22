"""Finds pinned files: in OZREF_PUBLIC_DATA, then in the cache, and last in their repositories."""

import atexit
import hashlib
import os
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice
from pathlib import Path, PurePosixPath

from ..engine.cache.entries import cache_root
from ..engine.model.errors import InputError, Place, Problem, Problems, listing
from ..engine.reading.specs.studies import MAX_FILES
from ..output.destinations import unwritable, whole_or_not_at_all
from .downloads import MAX_BYTES, FetchError, address, download, unpacked
from .registry import Download, PinnedFile, files_of


def paths_of(*sets: str) -> list[Path]:
    """Where the files of some of the registry's sets are, once each is checked or fetched."""
    return list(obtain(files_of(*sets), listing(sets)).values())


def public_folder() -> Path | None:
    return Path(folder) if (folder := os.environ.get("OZREF_PUBLIC_DATA")) else None


def cache_folder() -> Path:
    """Downloads are kept in the same layout as the public folder has."""
    return cache_root() / "public"


@cache
def scratch_folder() -> Path:
    """Stands in for a cache that cannot be written, until the process ends."""
    folder, owner = tempfile.mkdtemp(prefix="ozref-"), os.getpid()

    @atexit.register
    def remove() -> None:
        if os.getpid() == owner:  # and not a worker forked from it
            shutil.rmtree(folder, ignore_errors=True)

    return Path(folder)


def in_folder(files: Sequence[PinnedFile], folder: Path | None) -> dict[PinnedFile, Path]:
    """Those that a user's folder has. A file that is not the pinned one is refused: neither used nor replaced."""
    found, problems = _pinned_in(files, folder), Problems()
    pins = {place: pin for file in files if file not in found for place, pin in _pins(file)}
    for path, pin in ((folder / place, pin) for place, pin in pins.items() if folder):
        if path.exists() and _digest(path) != pin:
            fix = "Remove it to have it fetched. To use your own version, give it to 'ozref import'."
            fault = f"This is not the file that ozref has pinned, whose SHA-256 is {pin}."
            problems.add(Place(str(path)), fault if _digest(path) else "This cannot be read as a pinned file.", fix)
    if (more := len(problems.found) - 5) > 0:
        fix = "A program that changes line ends does this to every file."
        problems.found[5:] = [Place(str(folder)).problem(f"{more} more files are not the pinned ones.", fix)]
    problems.raise_any()
    return found


def at_hand(files: Sequence[PinnedFile]) -> dict[PinnedFile, Path]:
    found = in_folder(files, public_folder())
    return found | _pinned_in([file for file in files if file not in found], cache_folder())


def obtain(files: Sequence[PinnedFile], purpose: str, into: Path | None = None) -> dict[PinnedFile, Path]:
    """The path of each file. What is fetched is kept in the cache, or else all are put `into` a folder."""
    found = in_folder(files, into)
    for file, path in at_hand([file for file in files if file not in found]).items():
        found[file] = _write(into / file.place, path.read_bytes()) if into else path
    for source, wanted in _by_source([file for file in files if file not in found]).items():
        try:
            contents = _contents(source, wanted, into)
        except FetchError as error:
            raise _by_hand([file for file in files if file not in found], purpose, error, into) from None
        for file, data in contents.items():
            found[file] = _write(into / file.place, data) if into else _keep(file, data)
    return {file: found[file] for file in files}


def packed(source: Download, *more: Path | None) -> Path | None:
    """An archive that has been put in its place as it is."""
    paths = (folder / source.place for folder in (*more, public_folder(), cache_folder()) if folder)
    return next((path for path in paths if _digest(path) == source.sha256), None)


def _contents(source: Download, wanted: list[PinnedFile], into: Path | None) -> dict[PinnedFile, bytes]:
    if not wanted[0].is_member:
        return {wanted[0]: download(source, wanted[0].size)}
    archive = packed(source, into)
    return unpacked(archive.read_bytes() if archive else download(source), wanted)


def _pins(file: PinnedFile) -> list[tuple[str, str]]:
    return [(file.place, file.sha256), (file.source.place, file.source.sha256)]


def _by_source(files: Sequence[PinnedFile]) -> dict[Download, list[PinnedFile]]:
    groups: dict[Download, list[PinnedFile]] = {}
    for file in files:
        groups.setdefault(file.source, []).append(file)
    return groups


def _digest(path: Path) -> str | None:
    with suppress(OSError):
        if path.is_file() and path.stat().st_size <= MAX_BYTES:
            return hashlib.sha256(path.read_bytes()).hexdigest()
    return None


def _pinned_in(files: Sequence[PinnedFile], folder: Path | None) -> dict[PinnedFile, Path]:
    """An archive that a user has unpacked may have any layout below its own folder, so its members go by content."""
    if folder is None:
        return {}
    found = {file: folder / file.place for file in files if _digest(folder / file.place) == file.sha256}
    astray = [file for file in files if file.is_member and not os.path.lexists(folder / file.place)]
    for source, members in _by_source(astray).items():
        near = _of_sizes((folder / source.place).parent, {file.size for file in members})
        by_digest = {_digest(path): path for path in near}
        found |= {file: by_digest[file.sha256] for file in members if file.sha256 in by_digest}
    return found


def _of_sizes(folder: Path, sizes: set[int]) -> Iterator[Path]:
    for path in islice((Path(parent, name) for parent, _, names in os.walk(folder) for name in names), MAX_FILES):
        with suppress(OSError):
            if path.stat().st_size in sizes:
                yield path


def _write(path: Path, data: bytes) -> Path:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from None
    with whole_or_not_at_all(path) as draft:
        draft.write_bytes(data)
    return path


def _keep(file: PinnedFile, data: bytes) -> Path:
    try:
        return _write(cache_folder() / file.place, data)
    except InputError:
        return _write(scratch_folder() / file.place, data)


def _by_hand(files: Sequence[PinnedFile], purpose: str, cause: FetchError, into: Path | None) -> InputError:
    """Says which files to put where, a line for each pair of folders."""
    root = into or public_folder() or cache_folder()
    groups: dict[tuple[Path, str], list[Download]] = {}
    for source in _by_source(files):
        path = root / source.place
        renamed = path.name != PurePosixPath(source.path).name
        key = (path, address(source)) if renamed else (path.parent, address(source).rpartition("/")[0])
        groups.setdefault(key, []).append(source)
    lines = []
    for (where, url), sources in groups.items():
        if len(sources) == 1:
            lines.append(Place(str(root / sources[0].place)).problem(f"Get {address(sources[0])}"))
        else:
            names = ", ".join(PurePosixPath(source.path).name for source in sources)
            lines.append(Place(str(where)).problem(f"Get each of these from {url}/NAME : {names}"))
    if damaged := [file.place for file in files if _digest(cache_folder() / file.place)]:
        lines.append(Place(str(cache_folder())).problem(f"These are not the pinned files: {listing(damaged)}."))
    fix = "Put them in these places, or set OZREF_PUBLIC_DATA to a folder that has them, or OZREF_MIRROR to a mirror."
    return InputError(Problem(f"The files of {purpose} are not all here: {cause}.", fix, rule="fetch"), *lines)
