"""Load a scenario, a mechanism, a mixture or a scale."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from ..engine.model.errors import refuse
from ..engine.reading.tables.sheets import split_source
from ..engine.reading.tables.sources import is_open_file
from .inputs.checking import checked
from .inputs.library import open_library
from .inputs.scales import ScaleLike, is_spec_file, open_scale, with_basis
from .inputs.specs import mechanism_spec, spec_of
from .objects import Mechanism, Mixture, Scale, Scenario

_CLASSES = {"scenario": Scenario, "mechanism": Mechanism, "mixture": Mixture, "scale": Scale}


@checked
def load(source: ScaleLike | Scenario | Mechanism | Mixture, /) -> Any:
    """Load a scenario, a mechanism, a mixture or a reactivity scale as an object.

    Any function takes the object in the place of its id or file. All is read and checked now, so later changes to a
    file do not reach the object.

    Parameters
    ----------
    source : str, path, mapping, table or xarray.Dataset
        A bundled id such as "carter-1994/ATL", a name that `fetch` lists, a spec file, or a mapping with the keys of
        one. A study's id or folder stands for its mechanism. A table of reactivities, or the result of `ozref.scale`,
        gives a `Scale`. An object that is loaded already is returned as it is.

    Returns
    -------
    Scenario, Mechanism, Mixture or Scale
        The class follows the kind of the spec. A spec of any other kind is refused.

    Examples
    --------
    >>> import ozref
    >>> ozref.load("carter-1994/ATL").title
    'Atlanta, GA, 6 June 1988'
    >>> ozref.load("carter-1994").title
    'Carbon Bond IV, as updated in 1993'
    """
    library = open_library()
    if isinstance(source, Scenario | Mechanism | Mixture | Scale):
        return source
    if is_open_file(source) and is_spec_file(Path(name := str(getattr(source, "name", "")))):
        source = name
    if isinstance(source, str | PathLike):
        path = split_source(str(source))[0]
        if path.is_dir() or (source in library.bundled and not path.exists()):
            return Mechanism(mechanism_spec(library, source))
        is_spec = is_spec_file(path) or (path.suffix.lower() not in (".csv", ".xlsx") and not path.is_file())
    else:
        is_spec = isinstance(source, Mapping) and any(key in source for key in ("kind", "format", "extends"))
    if not is_spec:
        return Scale(open_scale(source))
    spec = spec_of(library, source)
    if spec.kind not in _CLASSES:
        fix = "Give it to a function as it is"
        fix += (
            f", or load its members, such as {spec.value.members[min(spec.value.members)].id}."
            if spec.kind == "scenarios"
            else "."
        )
        raise refuse(f"{spec.id} is a {spec.kind} spec, and no scenario, mechanism, mixture or scale.", fix)
    return Scale(with_basis(spec.value)) if spec.kind == "scale" else _CLASSES[spec.kind](spec)
