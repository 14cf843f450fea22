"""Write a mechanism for another program."""

from os import PathLike
from pathlib import Path

from ..engine.model.errors import Place
from ..output import destinations
from ..output.kpp import kpp_text
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.specs import find_mechanism
from .objects import MechanismLike

SUFFIXES = (".kpp", ".def", ".eqn")


@checked
def export(mechanism: MechanismLike, /, *, output: str | PathLike[str] | None = None) -> str:
    """Write a mechanism as one input file for the Kinetic PreProcessor (KPP).

    Parameters
    ----------
    mechanism : str, path, mapping or Mechanism
        An id, a name that `fetch` lists, a mechanism file, the folder of a study, or a loaded `Mechanism`.
    output : str or path, optional
        The file to write, which ends in .kpp, .def or .eqn. By default the text is only returned.

    Returns
    -------
    str
        The text of the file, with rate constants in molecule/cm³ and seconds. The comments at its head say what it
        assumes, and which parts of the mechanism KPP has no place for.

    Examples
    --------
    >>> import ozref
    >>> print(ozref.export("carter-1994/mechanism").splitlines()[0])
    // carter-1994/mechanism, exported by ozref. Units: molecule/cm3 and s.
    """
    if output is not None:
        destinations.check_output(Path(output), SUFFIXES)
    with Place(str(mechanism) if isinstance(mechanism, str | PathLike) else "mechanism").blamed():
        text = kpp_text(find_mechanism(open_library(), mechanism))
    if output is not None:
        with destinations.whole_or_not_at_all(Path(output)) as draft:
            draft.write_text(text, encoding="utf-8")
    return text
