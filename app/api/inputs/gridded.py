"""The arguments that the functions on gridded output share."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike

import xarray as xr

from ...engine.model.episode import LEAST_MOLES, Naming
from ...engine.model.errors import InputError, Place
from ...engine.model.molecules import parse_molecule
from .library import open_library
from .options import Amount, Source, amount
from .specs import SpecLike, spec_of

Gridded = Source | xr.Dataset


def naming_of(
    names: Mapping[str, str] | None,
    units: Mapping[str, str] | None,
    inert: str | Iterable[str],
    added: Amount | Mapping[str, Amount] | None = None,
    formulas: Mapping[str, str] | None = None,
) -> Naming:
    """What the options say. Each of these must be used, whereas a spec may say more than one run needs."""
    moles = added if isinstance(added, Mapping) else {} if added is None else {"*": added}
    for formula in (formulas or {}).values():
        with Place("formula").blamed():
            parse_molecule(formula)
    return Naming(
        {role: (text,) for role, text in (names or {}).items()},
        dict(units or {}),
        {name: _moles(value) for name, value in moles.items()},
        (inert,) if isinstance(inert, str) else tuple(inert),
        dict(formulas or {}),
    )


def with_spec(options: Naming, variables: SpecLike | None) -> Naming:
    return options if variables is None else options.over(spec_of(open_library(), variables, "variables").value)


def _moles(value: Amount) -> float:
    if abs(moles := amount(value, "added", "mol", -1e30, 1e30)) < LEAST_MOLES:
        raise Place("added").error(f"{value} is out of range.", "Give the moles added, or minus those cut, and not 0.")
    return moles


def offset_of(utc_offset: float | None) -> float | None:
    if utc_offset is None:
        return None
    if (hours := amount(utc_offset, "UTC offset", "h", -12, 14)) % 0.25:
        raise Place("UTC offset").error(
            f"No time zone is {hours:g} h from UTC.", "Write 5:30 as 5.5, and 5:45 as 5.75."
        )
    return hours


def refuse_unused(unused: Mapping[str, str]) -> None:
    """Options that were given and would change nothing, each with the reason."""
    if found := [Place(k).problem(f"This would have no effect: {why}.", "Leave it out.") for k, why in unused.items()]:
        raise InputError(*found)


def several(sources: Gridded | Sequence[Gridded]) -> list[Gridded]:
    return [sources] if isinstance(sources, str | PathLike | xr.Dataset) else list(sources)
