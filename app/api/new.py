"""Start a study."""

import os
import re
import shutil
from pathlib import Path

from ..engine.model.errors import refuse, suggest
from ..engine.reading.specs.schemas import SCHEMAS, SPECS
from ..engine.reading.specs.studies import METHODS
from ..output import destinations
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.options import Source

_STARTER = SPECS / "starter"


@checked
def new(folder: Source, /, *, study: str | None = None) -> list[Path]:
    """Start a study of your own: write a small working one, or a copy of an existing one, into a folder.

    Parameters
    ----------
    folder : str or path
        A new or empty folder. The small study takes its id from the folder's name, and a copy keeps its id.
    study : str, optional
        The id of a bundled study to copy, such as "carter-1994", or a name that `fetch` lists. By default the small
        study is written: one scenario, one metric, one published table and the case that checks it.

    Returns
    -------
    list of pathlib.Path
        The files that were written. They include the schemas, for an editor to check the specs with.

    Examples
    --------
    >>> import ozref
    >>> files = ozref.new("study")
    >>> ozref.verify("study").counts["reproduced"]
    2
    """
    target, library = Path(folder), open_library()
    if study is not None and study not in library.study_ids:
        raise refuse(f"There is no bundled study '{study}'.", suggest(study, library.study_ids))
    destinations.check_new_folder(target)
    original = library.study(study) if study else None
    folders = dict(zip(("", "golden"), original.folders, strict=False)) if original else {"": _STARTER}
    sources = {Path(inner, f.relative_to(top)): f for inner, top in folders.items() for f in top.rglob("*.*")}
    listed = original.methods if original else ()  # a copy has its own, so that it can be changed
    methods = library.bundled[METHODS].folders[0].rglob("*.*")
    sources |= {Path(METHODS, f.name): f for f in methods if f.stem in listed}
    with destinations.whole_or_not_at_all(target.resolve()) as draft:
        for inner, file in sources.items():
            if file.suffix in (".yaml", ".csv", ".json"):
                copy = draft / inner
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_text(_relocated(file, os.path.relpath(draft, copy.parent), study), encoding="utf-8")
        if not study:
            name = re.sub(r"[^A-Za-z0-9._-]+", "-", target.resolve().name).strip("._-") or "study"
            name = f"my-{name}" if name in library.study_ids else name  # or it would hide the specs that it refers to
            note = (draft / "starter.yaml").rename(draft / "study.yaml")
            note.write_text(note.read_text(encoding="utf-8").replace("id: starter", f'id: "{name}"'), encoding="utf-8")
        (draft / "schemas").mkdir()
        for schema in SCHEMAS.glob("*.json"):
            shutil.copyfile(schema, draft / "schemas" / schema.name)
        return sorted(target / file.relative_to(draft) for file in draft.rglob("*") if file.is_file())


def _relocated(file: Path, root: str, study: str | None) -> str:
    """A file's text, with its editor hint leading to the copied schemas, and its references within the copy."""
    text = file.read_text(encoding="utf-8")
    text = re.sub(r"(?<=\$schema=)\S*schemas/", lambda _: f"{Path(root, 'schemas').as_posix()}/", text, count=1)
    return re.sub(rf"(?<=: ){re.escape(study)}/(?=[\w.-]+[,}}\n])", "", text) if study else text
