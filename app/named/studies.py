"""The study behind each name. It is imported on first use, and kept in the cache."""

import shutil
import sys
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from ..engine.cache.entries import entry_path, is_intact, new_entry
from ..engine.cache.pruning import hold
from ..engine.cache.versions import digest_of, installed
from ..engine.reading import store
from ..engine.reading.specs.studies import STUDY_FILE, Study
from ..output.text import plain
from .files import in_folder, obtain, public_folder, scratch_folder
from .registry import KnownName, catalogue, credit_of, files_of


class NamedStudies:
    """What a `Library` asks when a name is not bundled."""

    @property
    def kinds(self) -> Mapping[str, str]:
        return {name.name: name.kind for name in catalogue().names.values()}

    def study(self, study_id: str) -> Study:
        name = catalogue().names[study_id]
        return Study(study_id, (prepare(name).resolve(),), credit=credit(name))


def credit(name: KnownName) -> str:
    return f"Credit for {name.name}: {credit_of(*name.sets)} {name.caveat}".strip()


def prepared(name: KnownName) -> Path | None:
    """The study's folder, if it has been imported. A user's file that differs is refused even so."""
    in_folder(files_of(*name.sets), public_folder())
    return _cached(name) or _UNCACHED.get(_entry(name))


def _cached(name: KnownName) -> Path | None:
    hold(entry := _entry(name))
    return entry / name.study if is_intact(entry) else None


def prepare(name: KnownName, announce: bool = True) -> Path:
    if folder := prepared(name):
        return folder
    from ..engine.importing.formats import convert
    from ..output.specs import write_study

    paths, entry = obtain(files_of(*name.sets), name.name), _entry(name)
    if announce:
        print(plain(f"Importing {name.name} for its first use. {credit(name)}"), file=sys.stderr)
    # The importer gets the pinned files alone, under their pinned names, wherever each was found.
    with tempfile.TemporaryDirectory(prefix="ozref-") as staged:
        for file, path in paths.items():
            Path(staged, file.place).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, Path(staged, file.place))
        draft = convert([Path(staged)])
    draft.documents[STUDY_FILE] |= {"id": name.study, "title": name.title, "citation": credit(name)}
    if store.is_unchanged():
        with suppress(OSError), new_entry(entry) as folder:
            if folder:
                write_study(folder / name.study, draft.documents, draft.tables)
    if folder := _cached(name):
        return folder
    folder = Path(tempfile.mkdtemp(dir=scratch_folder()), name.study)
    write_study(folder, draft.documents, draft.tables)
    return _UNCACHED.setdefault(entry, folder)


_UNCACHED: dict[Path, Path] = {}  # the studies that the cache would not take


def _entry(name: KnownName) -> Path:
    return entry_path(f"study-{name.study}", name, credit(name), files_of(*name.sets), _own_version())


@cache
def _own_version() -> tuple[str, ...]:
    """Of the code, the data and the libraries that an import can depend on."""
    here = Path(__file__).parent
    readers = installed("charset_normalizer", "openpyxl", "pandas", "python_calamine", "scipy", "xlrd")
    return *store.VERSION, digest_of(here, here.parent / "output"), *readers
