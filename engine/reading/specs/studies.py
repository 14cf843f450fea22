"""Where specs are on disk. A study is a folder of them, and a spec's name is that of its file."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ...model.errors import Place
from ..text import MAX_SPEC_BYTES, peek

SUFFIXES = (".yaml", ".yml", ".json")
STUDY_FILE = "study.yaml"
METHODS = "methods"
MAX_FILES = 20_000
COUNTEREXAMPLES = "ozref-counterexamples"
_SKIPPED = ("schemas", COUNTEREXAMPLES, "__pycache__", "node_modules", "site-packages")
_LEVELS = 4  # how far above a spec its study file may be


@dataclass(frozen=True, eq=False)
class Study:
    """The specs below some folders. A lone file's neighbours form a study that is not `recursive`.

    The study of some named data has a `credit`, which the results that use it pass on.
    """

    id: str
    folders: tuple[Path, ...]
    recursive: bool = True
    credit: str = ""

    @cached_property
    def files(self) -> list[Path]:
        return [file for folder in self.folders for file in spec_files(folder, self.recursive)]

    @cached_property
    def _by_name(self) -> dict[tuple[str, bool], list[Path]]:
        index = defaultdict(list)
        for file in self.files:
            index[file.stem, is_table(file)].append(file)
        return index

    @cached_property
    def methods(self) -> tuple[str, ...]:
        """The names of the specs in the bundled `METHODS` that count as its own."""
        note = self.folders[0] / STUDY_FILE if self.folders else None
        if not note or METHODS not in peek(note):
            return ()
        from .documents import read_document  # the pytest plugin loads this module in every run

        return read_document(note).texts(METHODS)

    def find(self, name: str, table: bool) -> Path | None:
        """Tables have names of their own, so a case can be named after its table."""
        files = self._by_name.get((name, table), [])
        if len(files) > 1:
            raise Place(str(files[1])).error(f"The name '{name}' is also that of {files[0]}.", "Rename one file.")
        return files[0] if files else None


def is_table(file: Path) -> bool:
    """Whether a spec is the note beside a CSV file."""
    return file.with_suffix(".csv").is_file()


def stated_kind(file: Path, limit: int = MAX_SPEC_BYTES) -> str | None:
    """The kind that a file gives, found without parsing it."""
    found = re.search(r"""^(?:kind|.*"kind") *: *["']?(\w+)""", peek(file, limit), re.MULTILINE)
    return found[1] if found else None


def states_format(file: Path, limit: int = MAX_SPEC_BYTES) -> bool:
    """Other programs' files may have a `kind` too."""
    return re.search(r"""(?m)(?:^|["'])format["']? *: *\d""", peek(file, limit)) is not None


def is_spec(file: Path) -> bool:
    """Whether a file is meant as a spec. Other YAML and JSON, such as saved results, may lie in a study."""
    if file.suffix.lower() != ".json" and file.parent.name != "golden" and not is_table(file):
        return bool(re.search(r"""(?:^|[{,] *)["']?(?:format|kind)["']? *:""", peek(file), re.MULTILINE))
    return file.suffix.lower() != ".json" or stated_kind(file) is not None


def files_below(folder: Path, skipped: tuple[str, ...] = (), recursive: bool = True) -> Iterator[Path]:
    """In order, without hidden files and those that archivers and spreadsheets leave."""
    seen = 0
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(f for f in folders if recursive and f[0] != "." and f not in ("__MACOSX", *skipped))
        seen += len(files) + len(folders)
        if seen > MAX_FILES and recursive:
            fix = "Name the files, or their own folder."
            raise Place(str(folder)).error(f"The folder holds more than the limit of {MAX_FILES:,} files.", fix)
        yield from (Path(parent, f) for f in sorted(files) if not f.startswith((".", "~$")))


def spec_files(folder: Path, recursive: bool = True) -> Iterator[Path]:
    return (file for file in files_below(folder, _SKIPPED, recursive) if file.name.lower().endswith(SUFFIXES))


def study_root(path: Path) -> Path | None:
    """The folder with the study file that a path belongs to."""
    full = path.resolve()
    for folder in [full, *full.parents][: _LEVELS + 1]:
        root = folder.parent.parent / "specs" / folder.name if folder.parent.name == "golden" else folder
        if found := next((f for f in (folder, root) if (f / STUDY_FILE).is_file()), None):
            return found
    return None


def study_folders(root: Path) -> list[Path]:
    """A study in specs/NAME may keep its tables apart, in golden/NAME, as the bundled ones do."""
    twin = root.parent.parent / "golden" / root.name
    return [root, twin] if root.parent.name == "specs" and twin.is_dir() else [root]
