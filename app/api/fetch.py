"""List, or download and prepare, named data."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ..engine.model.errors import InputError, Place, Problems, gather, suggest
from ..named import files, studies
from ..named.registry import KnownName, catalogue, files_of, licences_of
from ..record import Recorded
from .inputs.checking import checked
from .inputs.options import Source

State = Literal["ready", "files here", "to download", "differs"]


@dataclass(frozen=True)
class NamedData:
    """A published mechanism or reactivity scale that ozref knows by name.

    Attributes
    ----------
    name : str
        What to give as a `mechanism` or a `scale`.
    kind : str
        "mechanism" or "scale".
    title : str
        What it is, in a line.
    state : {"ready", "files here", "to download", "differs"}
        "ready" once it is imported. Before that, whether its files are on this computer or still to download. It
        "differs" if the folder OZREF_PUBLIC_DATA has another version of one of its files.
    bytes : int
        The size of its files, unpacked.
    licence : str
        The licences that the repositories of its files state.
    credit : str
        Whom to cite, and where the files come from.
    folder : pathlib.Path or None
        The folder of its imported specs, or None until it is ready.

    Examples
    --------
    >>> import ozref
    >>> {each.name: each.licence for each in ozref.fetch().data if each.kind == "scale"}
    {'carter-2010/mir': 'MPL-2.0'}
    """

    name: str
    kind: str
    title: str
    state: State
    bytes: int
    licence: str
    credit: str
    folder: Path | None


@dataclass(frozen=True)
class Fetched(Recorded):
    """The mechanisms and scales that `fetch` listed or downloaded.

    Attributes
    ----------
    data : tuple of NamedData
        One for each name that was asked for, or for every name.
    files : tuple of pathlib.Path
        The files that were asked for, in the folder `into`. It is empty without that folder.
    notes : tuple of str
        The credits for what was fetched, and anything that is amiss with the files or the cache.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> listed = ozref.fetch()
    >>> listed.data[0].name, listed.files
    ('cb6r5', ())
    """

    data: tuple[NamedData, ...]
    files: tuple[Path, ...]
    notes: tuple[str, ...]


@checked
def fetch(*names: str, into: Source | None = None) -> Fetched:
    """List the published mechanisms and scales that ozref knows by name, or download and import some.

    A name is otherwise fetched at its first use, so this is for going offline. Each file is checked by its SHA-256.

    Parameters
    ----------
    *names : str
        The names to fetch, such as "cb6r5", "mcm" or "carter-2010/mir". Without any, and without `into`, all are listed
        and nothing is downloaded.
    into : str or path, optional
        A folder to put the published files in, without importing them. The environment variable OZREF_PUBLIC_DATA can
        then name that folder. Without names it gets every file that ozref knows, also those that only its tests read.
        By default the files go into ozref's cache and are imported.

    Returns
    -------
    Fetched
        Each name with its state, size, licence and credit, and the files in the folder `into`.

    Examples
    --------
    >>> import ozref
    >>> [each.name for each in ozref.fetch().data if each.kind == "mechanism"]
    ['cb6r5', 'cracmm2', 'saprc07b', 'mcm']
    """
    chosen, put = _chosen(names), {}
    if into is not None:
        if Path(into).exists() and not Path(into).is_dir():
            raise Place(str(into)).error("This is not a folder.", "Name a folder. It is made if it is new.")
        sets = dict.fromkeys(each for name in chosen for each in name.sets) if names else catalogue().sets
        put = files.obtain(files_of(*sets), ", ".join(names) or "the named data", Path(into))
    elif names:
        gather(lambda name: studies.prepare(name, announce=False), chosen)
    notes: list[str] = []
    data = tuple(_described(name, notes) for name in chosen)
    credits = [each.credit for each in data if names or into is not None]
    return Fetched(data, tuple(put.values()), tuple(dict.fromkeys([*credits, *notes])))


def _chosen(names: tuple[str, ...]) -> list[KnownName]:
    every, problems = catalogue().names, Problems()
    by_name = {name.name: name for name in every.values()}
    for text in (text for text in names if text not in {**every, **by_name}):
        problems.add(Place(), f"There is no named data '{text[:200]}'.", suggest(text, by_name), "reference")
    problems.raise_any()
    return list(dict.fromkeys(every[text.partition("/")[0]] for text in names or every))


def _described(name: KnownName, notes: list[str]) -> NamedData:
    pinned, folder = files_of(*name.sets), None
    state: State
    try:
        folder, here = studies.prepared(name), files.at_hand(pinned)
        lacking = {file.source for file in pinned if file not in here}
        state = "ready" if folder else "files here" if all(map(files.packed, lacking)) else "to download"
    except InputError as error:
        state = "differs"
        notes += map(str, error.problems)
    if folder and not folder.is_relative_to(files.cache_folder().parent):
        notes.append(f"The cache {files.cache_folder().parent} cannot be written, so nothing is kept for later runs.")
    if Path(name.study).exists() and (name.kind == "mechanism" or Path(name.name).exists()):
        notes.append(f"Here, '{name.name}' means your own file or folder of that name.")
    size = sum(file.size for file in pinned)
    return NamedData(name.name, name.kind, name.title, state, size, licences_of(pinned), studies.credit(name), folder)
