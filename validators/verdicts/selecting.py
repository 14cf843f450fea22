"""Finds the golden tables and values that some id prefixes, folders and files name."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import resources
from os import PathLike
from pathlib import Path

from ...engine.model.errors import Place, Problems, refuse, suggest
from ...engine.reading.specs.library import Library, Spec
from ...engine.reading.specs.studies import STUDY_FILE, Study, is_table
from .cases import read_case
from .errata import Known, read_errata
from .plans import Golden

GOLDEN = Path(str(resources.files("ozref.golden")))
Target = str | PathLike[str]


def select(library: Library, targets: Sequence[Target], other_ids: Sequence[str] = ()) -> list[Golden]:
    """The tables named, each limited to the values named. No target means all the bundled studies.

    A folder or file takes the place of the bundled study with its id. Id prefixes choose within the studies that
    they lead to, and the others stay whole. A prefix may also match one of `other_ids` only.
    """
    paths, prefixes = split_targets(library, targets)
    goldens: list[Golden] = []
    problems = Problems()
    studies, whole = studies_named(library, paths, prefixes), []
    for study, only in studies:
        with problems.caught():
            narrowed = _may_match(study.id, prefixes)
            goldens += goldens_of(library, study, prefixes if narrowed else [], only)
            whole += [] if narrowed else [f"{study.id}/"]
    problems.raise_any()
    checked = {key.partition("/")[0] for key in (*other_ids, *(golden.table.id for golden in goldens))}
    for path in paths:
        named = {study.id for study, _ in studies_named(library, [path], [])}
        if not named & checked and not (prefixes and any(_may_match(name, prefixes) for name in named)):
            raise Place(str(path)).error("This holds no golden table and no case.", "Start a study with: ozref new")
    if not prefixes:
        return goldens
    ids = [*(golden.table.cell_id(*cell) for golden in goldens for cell in golden.table.results()), *other_ids]
    ordered = sorted(f"{key}/" for key in ids)
    every = {**library.bundled, **{study.id: study for study, _ in studies}}
    starts = (*whole, *(_start(prefix, ids, ordered, every, library) for prefix in prefixes))
    chosen = (replace(golden, wanted=lambda key: f"{key}/".startswith(starts)) for golden in goldens)
    return [golden for golden in chosen if golden.cells]


def split_targets(library: Library, targets: Sequence[Target]) -> tuple[list[Path], list[str]]:
    """Paths, and id prefixes. A text is a path if it exists. A study's folder may stand for its id in a prefix."""
    paths, prefixes = [], []
    for target in targets:
        if str(target).strip() and Path(target).exists():
            paths.append(_meant(Path(target)))
        elif (isinstance(target, str) and target.strip("/ ")) or _is_in_a_study(Path(target)):
            prefix = (target if isinstance(target, str) else Path(target).as_posix()).rstrip("/")
            parts = prefix.split("/")
            for i in range(len(parts) - 1, 0, -1):
                if (folder := Path("/".join(parts[:i]) or "/")).joinpath(STUDY_FILE).is_file():
                    paths.append(folder)
                    prefix = "/".join([library.study_of(folder).id, *parts[i:]])
                    break
            prefixes.append(prefix)
        else:
            raise refuse(f"'{target}' is no folder, file or id.", suggest(str(target), library.bundled))
    return paths, prefixes


def _is_in_a_study(path: Path) -> bool:
    return any(folder.joinpath(STUDY_FILE).is_file() for folder in path.parents if folder.name)


def _meant(path: Path) -> Path:
    """A study's own file stands for its folder, and a table for its note."""
    if path.name == STUDY_FILE:
        return path.parent
    return note if path.suffix == ".csv" and (note := path.with_suffix(".yaml")).is_file() else path


def studies_named(library: Library, paths: list[Path], prefixes: list[str]) -> list[tuple[Study, list[Path] | None]]:
    """Each study to look in, with the paths that limit it, if any do."""
    within: dict[Study, list[Path]] = {}
    for path in paths:
        for study in library.studies_in(path) if path.is_dir() else [library.study_of(path)]:
            within.setdefault(study, []).append(path.resolve())
    seen: dict[str, Study] = {}
    for study in within:
        if (other := seen.setdefault(study.id, study)).folders != study.folders:
            raise Place(str(study.folders[0])).error(
                f"The study id '{study.id}' is also that of {other.folders[0]}.", "Verify them one at a time."
            )
    whole = [s for s, named in within.items() if any(f.resolve().is_relative_to(p) for f in s.folders for p in named)]
    bundled = [s for s in library.bundled.values() if s.id not in seen and _may_match(s.id, prefixes)]
    own = [(study, None if study in whole else files) for study, files in within.items()]
    if paths:  # a prefix leads to a bundled study only if it leads to none of these
        rest = [prefix for prefix in prefixes if not any(_may_match(name, [prefix]) for name in seen)]
        bundled = [study for study in bundled if rest and _may_match(study.id, rest)]
    # Named data may have to be fetched, so only its whole id leads to it.
    firsts = dict.fromkeys(prefix.partition("/")[0] for prefix in prefixes)
    named = [library.study(first) for first in firsts if first not in seen and first not in library.bundled]
    return [*own, *((study, None) for study in (*bundled, *named) if study)]


def goldens_of(library: Library, study: Study, prefixes: list[str], only: list[Path] | None = None) -> list[Golden]:
    """A study's tables that have a case, and those in its golden folder that lack one."""
    problems = Problems()
    specs = library.specs_of(study, ("case", "errata", "table"), problems)
    known: dict[str, Known] = {}
    errata = [spec for spec in specs if spec.kind == "errata"]
    for spec in errata:
        with problems.caught():
            known |= read_errata(spec)

    cases: dict[Spec, Spec | None] = {s: None for s in specs if s.kind == "table" and is_golden(s.path, study)}
    for spec in (spec for spec in specs if spec.kind == "case"):
        with problems.caught():
            note = spec.follow(spec.root["golden"], "table")
            if other := cases.get(note):
                raise spec.root["golden"].place.error(f"{other.path} also checks {note.id}.", "Join the two cases.")
            cases[note] = spec
    goldens, by_id = [], {note.id: case for note, case in cases.items()}
    for note, case in cases.items():
        files = [spec.path.resolve() for spec in (note, case) if spec]
        if _may_match(note.id, prefixes) and (not only or any(f.is_relative_to(p) for f in files for p in only)):
            with problems.caught():
                own = {key: entry for key, entry in known.items() if entry.table == note.id}
                read = tuple(filter(None, (note, case, *errata)))
                goldens.append(
                    Golden(
                        note.value, read_case(case) if case else None, own, read, study_cases=by_id, study_known=known
                    )
                )
    by_stem: dict[str, list[Path]] = {}
    for file in study.files:
        by_stem.setdefault(file.stem, []).append(file)
    for file in (f for folder in study.folders for f in folder.rglob("*.csv") if study.recursive):
        if is_golden(file, study) and not any(map(is_table, by_stem.get(file.stem, ()))):
            problems.add(Place(str(file)), "This golden table has no note.", f"Add {file.stem}.yaml, of kind 'table'.")
    problems.raise_any()
    return sorted(goldens, key=lambda golden: _natural(golden.table.id))


def is_golden(path: Path, study: Study) -> bool:
    """Whether a file is in a study's golden folder, where every table needs a case."""
    folders = (folder for folder in study.folders if path.is_relative_to(folder))
    return any("golden" in (folder.parent.name, *path.relative_to(folder).parts) for folder in folders)


def _may_match(start: str, prefixes: list[str]) -> bool:
    return not prefixes or any(start.startswith(prefix) or prefix.startswith(f"{start}/") for prefix in prefixes)


def _start(prefix: str, ids: list[str], ordered: list[str], studies: Mapping[str, Study], library: Library) -> str:
    """`table-1` names that table if there is one, and otherwise table-10, table-11 and so on.

    `ordered` has the ids sorted, each with a slash at its end.
    """
    for start in (f"{prefix}/", prefix):
        if (place := bisect_left(ordered, start)) < len(ordered) and ordered[place].startswith(start):
            return start
    first, *rest = prefix.split("/")
    if first not in studies:
        fix = f"{suggest(first, [*studies, *library.study_ids])} For a study of your own, name its folder too."
    elif known := ["/".join(key.split("/")[: len(rest) + 1]) for key in ids if key.startswith(f"{first}/")]:
        fix = suggest(prefix, known)
    else:
        tables = [file for file in studies[first].files if is_table(file) and is_golden(file, studies[first])]
        fix = suggest(prefix, [f"{first}/{file.stem}" for file in tables]) or "That study has no golden table."
    raise refuse(f"Nothing is selected: '{prefix}' is no folder, and no value's id starts with it.", fix)


def _natural(text: str) -> list[str]:
    return [part.zfill(8) if part.isdigit() else part for part in text.split("-")]
