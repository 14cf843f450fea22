"""Turn other programs' files into a study."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from os import PathLike
from pathlib import Path

from ..engine.importing.draft import Draft
from ..engine.importing.formats import convert
from ..engine.importing.problem_kinds import by_kind
from ..engine.model.errors import NOWHERE, InputError, Problem, listing
from ..engine.reading.specs.documents import read_document
from ..engine.reading.tables.sources import TableLike
from ..named.files import paths_of
from ..output import destinations
from ..output.specs import write_study
from ..record import Recorded
from .inputs.checking import checked
from .inputs.options import Amount, amount
from .lint import lint


@dataclass(frozen=True)
class Imported(Recorded):
    """What `import_files` wrote.

    Attributes
    ----------
    folder : pathlib.Path
        The folder of the specs.
    files : tuple of str
        The files that were written, relative to that folder.
    left_out : tuple of str
        What the input has and the specs lack.
    notes : tuple of str
        What was assumed, or added to the input.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> from pathlib import Path
    >>> import ozref
    >>> kpp = "#DEFVAR O3 = 3O; NO = N + O; NO2 = N + 2O; #EQUATIONS <1> O3 + NO = NO2 : ARR_ab(3.0E-12, 1500.0);"
    >>> size = Path("tiny.def").write_text(kpp)
    >>> ozref.import_files("tiny.def", output="tiny").files
    ('mechanism.yaml', 'study.yaml')
    """

    folder: Path
    files: tuple[str, ...]
    left_out: tuple[str, ...]
    notes: tuple[str, ...]


@checked
def import_files(
    *paths: str | PathLike[str],
    output: str | PathLike[str],
    methane: bool | None = None,
    altitude: Amount | None = None,
    ozone_column: float | None = None,
    lumping: TableLike | None = None,
) -> Imported:
    """Convert the files of CMAQ, SAPRC, KPP, the MCM, AtChem2, MusicBox or OZIPM4 into a folder of ozref's specs.

    CB6, CRACMM2, SAPRC-07T and the Master Chemical Mechanism (MCM) get their real compounds from published tables,
    which are downloaded if they are not among the files. A choice that the files cannot meet is refused.

    Parameters
    ----------
    *paths : str or path
        The files of one mechanism or model, or folders that have them.
    output : str or path
        A new or empty folder for the specs. It can then be given as the `mechanism` of other functions.
    methane : bool, optional
        Whether the background methane reacts. By default the files decide.
    altitude : float or str, optional
        The height of the ground above the sea, in m or with a unit of its own. It is for the cloudless sky that is
        given to cross sections that come without an actinic flux. By default it is 0 m.
    ozone_column : float, optional
        The ozone above the ground, in Dobson units, for the same sky. By default it is 300.
    lumping : str, path or table, optional
        A table with the columns compound, species and moles, which says which model species stand for each real
        compound. It overrides the published tables. By default only those are used.

    Returns
    -------
    Imported
        The folder and its files, what was left out of the input, and what was assumed.

    Examples
    --------
    >>> from pathlib import Path
    >>> import ozref
    >>> kpp = "#DEFVAR O3 = 3O; NO = N + O; NO2 = N + 2O; #EQUATIONS <1> O3 + NO = NO2 : ARR_ab(3.0E-12, 1500.0);"
    >>> size = Path("tiny.def").write_text(kpp)
    >>> result = ozref.import_files("tiny.def", output="tiny")
    >>> ozref.load(result.folder).reactions
    {'1': 'O3 + NO -> NO2'}
    """
    folder = Path(output)
    destinations.check_new_folder(folder)
    chosen = (("altitude", altitude, "m"), ("ozone_column", ozone_column, "1"))
    sky = {name: amount(value, name, unit, -inf, inf) for name, value, unit in chosen if value is not None}
    try:
        draft = convert([Path(path) for path in paths], methane, sky, lumping, paths_of)
        _write(draft, folder, paths)
    except InputError as error:
        raise InputError(*by_kind(error.problems)) from None
    return Imported(folder, tuple(sorted({*draft.documents, *draft.tables})), tuple(draft.left_out), tuple(draft.notes))


def _write(draft: Draft, folder: Path, paths: Sequence[object]) -> None:
    with destinations.whole_or_not_at_all(folder.resolve()) as staged:
        write_study(staged, draft.documents, draft.tables)
        if errors := [problem for problem in lint(staged) if problem.severity == "error"]:
            raise InputError(*(_traced(problem, staged, draft, paths) for problem in errors))


def _traced(problem: Problem, staged: Path, draft: Draft, paths: Sequence[object]) -> Problem:
    """A problem in a spec that was not kept, placed in the file that the spec was made from."""
    path = Path(problem.file or staged).resolve()
    name = path.relative_to(staged).as_posix() if path.is_relative_to(staged) else path.name
    if name in draft.origins:
        for node, place in zip(read_document(path)["reactions"], draft.origins[name], strict=False):
            if node.place.line == problem.line:
                return replace(problem, file=place.file, line=place.line)
    place = draft.places.get(name, NOWHERE)
    message = f"In {name}, as converted: {problem.message.replace(f'{staged}{os.sep}', '')}"
    return replace(problem, message=message, file=place.file or listing(paths), line=place.line)
