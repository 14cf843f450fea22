"""Finds specs by id or path, checks them, and builds each one's value once."""

import difflib
import importlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, Protocol

from ...model.errors import NOWHERE, InputError, Place, Problems, listing, suggest
from ..text import read_text
from . import schemas
from .documents import Document, read_spec
from .keeping import Keeper
from .nodes import Node
from .studies import METHODS, STUDY_FILE, SUFFIXES, Study, is_spec, spec_files, stated_kind, study_folders, study_root

MAX_REFERENCE_DEPTH = 24


@dataclass(frozen=True, eq=False)
class Spec:
    """A file or a mapping that has passed its schema. `file` is the full path, and None for a mapping."""

    id: str
    path: Path
    document: Document
    study: Study
    library: "Library"
    file: Path | None = None
    needs: dict[tuple[Place, str, bool], "Spec"] = field(default_factory=dict)  # the references followed so far

    def __repr__(self) -> str:
        return f"Spec({self.id!r})"

    @property
    def kind(self) -> str:
        return self.document.kind

    @property
    def root(self) -> Node:
        return self.document.root

    @property
    def value(self) -> Any:
        return self.library.keeper.ask(self, ["value"], lambda: self.library.build(self))

    @property
    def csv(self) -> str:
        """The text of the CSV file beside it."""
        return self.library.keeper.ask(self, ["csv"], lambda: read_text(self.path.with_suffix(".csv")))

    @property
    def title(self) -> str:
        return self.root.get("title", self.id).text

    @property
    def is_bundled(self) -> bool:
        return self.study in self.library.bundled.values()

    @property
    def is_named(self) -> bool:
        """Whether it is part of some named data."""
        return bool(self.study.credit)

    @property
    def credits(self) -> tuple[str, ...]:
        """Those of the named data that its value was built from."""
        found = tuple(dict.fromkeys(spec.study.credit for spec in self.closure() if spec.is_named))
        return self.library.keeper.ask(self, ["credits"], lambda: found)

    @property
    def citation(self) -> str:
        """Its `source` in a line."""
        return ", ".join(n.text if key == "report" else f"{key} {n.text}" for key, n in self.root.items("source"))

    def follow(self, reference: Node, *kinds: str) -> "Spec":
        """The spec that a node of this one refers to."""
        place, library = reference.place, self.library
        key = place, reference.text, "table" in kinds
        known = reference.link or self.needs.get(key) or reference.text
        question = ["follow", place.file, place.line, reference.text, *kinds]
        self.needs[key] = library.keeper.ask(
            self, question, lambda: library.find(known, *kinds, origin=self, place=place)
        )
        return self.needs[key]

    def optional(self, key: str, kind: str) -> Any:
        """The value of the spec that a key refers to, if it is there."""
        return self.follow(self.root[key], kind).value if key in self.root else None

    def inherited(self, key: str, kind: str) -> Any:
        """As `optional`, through the lineage. A reference is resolved from the spec that wrote it."""
        return next((owner.optional(key, kind) for owner in self.lineage() if key in owner.root), None)

    def lineage(self) -> list["Spec"]:
        """This spec, the one that it `extends`, and so on."""
        line = [self]
        while "extends" in line[-1].root:
            reference = line[-1].root["extends"]
            parent = line[-1].follow(reference, self.kind)
            if parent in line or len(line) > MAX_REFERENCE_DEPTH:
                raise reference.place.error(f"Specs extend each other without end: {listing(s.id for s in line)}.")
            line.append(parent)
        return line

    def merged(self) -> Node:
        """The content, laid over that of the specs that it extends."""
        line = self.lineage()  # each time, so that the keeper notes it for the value that is being built
        if self not in self.library.merged:
            self.library.merged[self] = self.root.over(line[1].merged()) if line[1:] else self.root
        return self.library.merged[self]

    def closure(self) -> list["Spec"]:
        """This spec and all that its value was built from."""
        found = [self]
        for spec in found:
            found += [other for other in dict.fromkeys(spec.needs.values()) if other not in found]
        return found


class Resolver(Protocol):
    """Gives the studies of named data, which may first have to be fetched and imported."""

    @property
    def kinds(self) -> Mapping[str, str]:
        """The kind of each name. A name is `study/spec`, or a study's id, which stands for its mechanism."""

    def study(self, study_id: str) -> Study: ...


class Library:
    """The bundled studies, which have a folder under each of `roots`; named data; and the users' opened studies."""

    def __init__(self, roots: Sequence[Path] = (schemas.SPECS,), resolver: Resolver | None = None) -> None:
        self._resolver = resolver
        self._resolved: dict[str, Study] = {}
        names = sorted(file.parent.name for file in roots[0].glob(f"*/{STUDY_FILE}"))
        self.bundled = {n: Study(n, tuple(r / n for r in roots if (r / n).is_dir())) for n in names}
        self._studies = {folder.resolve(): study for study in self.bundled.values() for folder in study.folders}
        self._specs: dict[Path, Spec] = {}
        self._full_paths: dict[Path, Path] = {}
        self._values: dict[Spec, Any] = {}
        self._building: list[Spec] = []
        self.keeper = Keeper()
        self.merged: dict[Spec, Node] = {}

    @property
    def names(self) -> Mapping[str, str]:
        """The kind of each piece of named data. Listing them fetches nothing."""
        return self._resolver.kinds if self._resolver else {}

    @property
    def study_ids(self) -> list[str]:
        return [*self.bundled, *(name.partition("/")[0] for name in self.names)]

    def study(self, study_id: str) -> Study | None:
        """A bundled study, or that of some named data."""
        if study_id in self.bundled or not (self._resolver and study_id in self.study_ids):
            return self.bundled.get(study_id)
        if study_id not in self._resolved:
            study = self._resolved[study_id] = self._resolver.study(study_id)
            self._studies[study.folders[0].resolve()] = study
        return self._resolved[study_id]

    def studies_in(self, folder: Path) -> list[Study]:
        """The study that a folder belongs to, or those below it, or else the folder as one study."""
        if folder.resolve() in self._studies or study_root(folder):
            return [self.study_of(folder)]
        inner = [self.study_of(file.parent) for file in spec_files(folder) if file.name == STUDY_FILE]
        return inner or [self._studies.setdefault(folder.resolve(), Study(folder.resolve().name, (folder,)))]

    def study_of(self, path: Path) -> Study:
        full = path.resolve()
        root = study_root(full)
        for folder in (full, *full.parents):
            if folder in self._studies:
                return self._studies[folder]
            if root and folder in study_folders(root):
                shown = [f.relative_to(Path.cwd()) if f.is_relative_to(Path.cwd()) else f for f in study_folders(root)]
                note = read_spec(shown[0] / STUDY_FILE).root
                study = Study(note.get("id", root.name).text, tuple(shown))
                self._studies |= dict.fromkeys(study_folders(root), study)
                return study
        return Study(full.parent.name, (path.parent,), recursive=False)

    def open(self, path: Path, study: Study | None = None) -> Spec:
        if (absolute := path.absolute()) not in self._full_paths:
            self._full_paths[absolute] = absolute.resolve()
        full = self._full_paths[absolute]
        if full not in self._specs:
            document = read_spec(path)
            study = study or self.study_of(path)
            self._specs[full] = Spec(f"{study.id}/{path.stem}", path, document, study, self, full)
        return self._specs[full]

    def specs_of(self, study: Study, kinds: Sequence[str], problems: Problems) -> list[Spec]:
        """A study's specs of some kinds. What is wrong with a file goes to `problems`.

        A file that plainly says that it is of another kind is not opened.
        """
        found, others = [], set(schemas.kinds()) - set(kinds)
        for file in study.files:
            with problems.caught():
                if stated_kind(file) not in others and is_spec(file):
                    found.append(self.open(file, study))
        return [spec for spec in found if spec.kind in kinds]

    def find(
        self, reference: str | PathLike[str] | Spec, *kinds: str, origin: Spec | None = None, place: Place = NOWHERE
    ) -> Spec:
        """A spec by path, by `study/name`, or by its name alone within the origin's study."""
        text = str(reference)
        what = kinds[0] if kinds else "spec"
        origin = origin if origin and origin.file else None
        if isinstance(reference, Spec):
            spec = reference
        elif text.lower().endswith((*SUFFIXES, ".csv")) or (origin is None and Path(text).is_file()):
            path = (origin.path.parent if origin else Path()) / text
            path = path.with_suffix(".yaml") if what == "table" and path.suffix == ".csv" else path
            if not path.exists():
                raise place.error(f"The {what} file {path} does not exist.", "Check the path.", "reference")
            spec = self.open(path)
        else:
            spec = self._by_id(text, kinds, origin, place)
        if kinds and spec.kind not in kinds:
            raise place.error(f"{spec.id} is a {spec.kind} spec, not a {' or '.join(kinds)} spec.")
        return spec

    def member(self, study: Study, name: str, table: bool = False) -> Spec | None:
        """A study's spec by name: a file of its own, or else one of the methods that it lists."""
        if path := study.find(name, table):
            return self.open(path, study)
        return self.member(self.bundled[METHODS], name, table) if name in study.methods else None

    def build(self, spec: Spec) -> Any:
        if spec not in self._values:
            if spec in self._building or len(self._building) > MAX_REFERENCE_DEPTH:
                chain = " → ".join(s.id for s in [*self._building, spec])
                raise spec.root.place.error(f"Specs refer to each other in a circle, or too deeply: {chain}.")
            self._building.append(spec)
            try:
                self._values[spec] = self.keeper.value_of(spec, _read)
            except InputError as error:
                self._values[spec] = error
            finally:
                self._building.pop()
        if isinstance(value := self._values[spec], InputError):
            raise InputError(*value.problems)
        return value

    def _by_id(self, reference: str, kinds: Sequence[str], origin: Spec | None, place: Place) -> Spec:
        study_id, _, name = reference.rpartition("/")
        own, table = origin.study if origin else None, kinds[:1] == ("table",)
        study = own if own and study_id in ("", own.id) else self.bundled.get(study_id)
        if own is None and study_id and Path(study_id, STUDY_FILE).is_file():
            study = study if study and study.id != METHODS else self.study_of(Path(study_id))
        if study and (spec := self.member(study, name, table)):
            return spec
        # A lone file's study has the name of its folder by chance, and hides no named data.
        hidden = study and study_id and study.recursive
        if not hidden and (wanted := study_id or name) not in self.bundled and wanted in self.study_ids:
            if not study_id and kinds and self.names.get(name) not in kinds:
                raise self._unknown(reference, kinds, None, place)
            folder = (origin.path.parent if origin else Path()) / wanted
            study = self.study_of(folder) if (folder / STUDY_FILE).is_file() else self.study(wanted)
            if study and (spec := self.member(study, name if study_id else "mechanism", table)):
                return spec
        raise self._unknown(reference, kinds, study, place)

    def _unknown(self, reference: str, kinds: Sequence[str], study: Study | None, place: Place) -> InputError:
        study_id, _, name = reference.rpartition("/")
        what = kinds[0] if kinds else "spec"

        def names(study: Study) -> list[str]:
            return [file.stem for file in study.files if not kinds or stated_kind(file) in kinds]

        if study and what == "table" and name in names(study):
            return place.error(
                f"The table '{reference}' has no {name}.csv beside it.", "Put its values there.", "reference"
            )
        named = [other for other, kind in self.names.items() if not kinds or kind in kinds]
        known = [f"{s.id}/{n}" for s in self.bundled.values() if s is study or s.id != study_id for n in names(s)]
        same_name = [other for other in (*named, *known) if other.rpartition("/")[2].casefold() == name.casefold()]
        if study_id and not study:  # the study may be what is misspelt
            near = difflib.get_close_matches(study_id.casefold()[:200], self.study_ids, n=1)
            meant = [f"{other}/{name}" for other in near]
            same_name = [m for m in meant if m in (*known, *named) or near[0] in self.names] or same_name
        if study and (study.credit or not same_name):
            known, same_name = [f"{study_id}/{n}".lstrip("/") for n in names(study)], []
        fix = f"Did you mean '{same_name[0]}'?" if same_name else suggest(reference, [*named * (not study_id), *known])
        if reference in self.names and not study:
            fix = f"That is a {self.names[reference]}."
            fix += f" Name a spec of its study, as {reference}/NAME, or give it to 'mechanism'." * (not study_id)
        return place.error(f"Unknown {what} '{reference}'.", fix, "reference")


def _read(spec: Spec) -> Any:
    return importlib.import_module(f"{__package__}.kinds.{spec.kind}").read(spec)
