"""Other programs' files to specs. Each module here with a `FORMAT` is a format that `import` reads."""

import importlib
import os
import pkgutil
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...model.errors import Place, Problems, listing
from ..studies import MAX_FILES
from ..text import MAX_SPEC_BYTES, read_bytes
from .completing import complete
from .draft import Draft, Format, Source


def formats() -> list[Format]:
    modules = (importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    return sorted((module.FORMAT for module in modules if hasattr(module, "FORMAT")), key=lambda f: (f.stage, f.name))


def convert(paths: Sequence[Path], methane: bool | None = None) -> Draft:
    """Read files, and the files below folders, into the documents of one study."""
    known, problems, draft = formats(), Problems(), Draft(methane=methane)
    claimed: dict[Format, list[Source]] = {each: [] for each in known}
    fix = f"ozref imports: {'; '.join(each.name for each in known)}."
    others = []
    for path, named in _files(paths, problems):
        with problems.caught():
            source = Source(path, named)
            if named:
                read_bytes(path, MAX_SPEC_BYTES)
            if owner := next((each for each in known if source.readable and each.recognises(source)), None):
                claimed[owner].append(source)
            else:
                others.append(source)
    # A file that is no format of its own may be read by one that refers to it.
    if not any(claimed.values()):
        for source in (source for source in others if source.named):
            problems.add(source.place(), _unknown(source), fix)
        problems.raise_any()
        raise Place(listing(paths) or None).error("There is nothing here to import.", fix)
    problems.raise_any()
    for each, sources in claimed.items():
        if sources:
            draft.read.update({source.path.resolve(): source.path for source in sources})
            each.read(sources, draft)
    unread = [source for source in others if source.path.resolve() not in draft.read]
    for source in (source for source in unread if source.named):
        problems.add(source.place(), _unknown(source), fix)
    problems.raise_any()
    if unread:
        draft.leave_out(Place(), f"Files of no known format: {listing((s.path.name for s in unread), 12)}.")
    complete(draft)
    return draft


def _unknown(source: Source) -> str:
    if re.search(r"^\.RXN\b", source.text, re.MULTILINE):
        return (
            "These reactions are in SAPRC's .RXN syntax, which ozref does not read. It reads a whole mechanism's .MEC."
        )
    return "The file is of no format that ozref imports." if source.text.strip() else "The file is empty."


def _files(paths: Sequence[Path], problems: Problems) -> list[tuple[Path, bool]]:
    """Each file once, and whether the user named it."""
    found = {path.resolve(): (path, True) for path in paths if not path.is_dir()}
    for folder in (path for path in paths if path.is_dir()):
        with problems.caught():
            for file in _below(folder):
                found.setdefault(file.resolve(), (file, False))
    return list(found.values())


def _below(folder: Path) -> Iterator[Path]:
    seen = 0
    for parent, folders, files in os.walk(folder):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        seen += len(files) + len(folders)
        if seen > MAX_FILES:
            fix = "Name the files, or their own folder."
            raise Place(str(folder)).error(f"The folder holds more than the limit of {MAX_FILES:,} files.", fix)
        yield from (Path(parent, name) for name in sorted(files) if not name.startswith((".", "~$")))
