"""Names to substances, whatever the scale."""

import re
from collections.abc import Callable, Iterable, Mapping

from ...model.errors import listing
from ...model.substance import Identity, Substance
from .database import look_up, worth_looking_up
from .glossary import glossary, with_formula
from .spelling import bare, cas_number, fold, glossed_names, isomer_pair, listed_names, spellings, tidy_name

_FORMULA = re.compile(r"c\d*h\d+(?:(?:cl|br|[nosf])\d*)*")
_MAX_ID_LENGTH = 12
_LOOKS_CHEMICAL = re.compile(
    r"(?:meth|eth|prop|but|pent|hex|hept|oct|non|dec|benz|tolu|xyl|phen|chlor|terp|pin)[a-z]*"
    r"(?:[aey]ne|ol|anal|enal|one|ate|ide|ether|acid|yde|amine)s?$"
)


def looks_like_compound(name: str) -> bool:
    """A quick guess, good enough to find where a table has its names."""
    keys = spellings(name)
    return bool(
        any(key in glossary() or _LOOKS_CHEMICAL.search(key) or _FORMULA.fullmatch(key) for key in keys)
        or cas_number(name)
        or any(fold(part) in glossary() for part in (*isomer_pair(name), *glossed_names(name)))
    )


def identify(names: Iterable[str], report_ids: Callable[[], Mapping[str, Substance]] = dict) -> dict[str, Identity]:
    """Each name's identity: by the glossary, the `chemicals` package, and then the ids of the reports."""
    found = {name: _identity(name, {}) for name in dict.fromkeys(names)}
    open_names = [name for name, identity in found.items() if not identity.members]
    database = look_up({key for name in open_names for part in _parts(name) for key in _database_keys(part)})
    for name in open_names:
        found[name] = _identity(name, database)
        if not found[name].members and " " not in name and name.isascii() and len(name) <= _MAX_ID_LENGTH:
            known = report_ids().get(tidy_name(name))
            found[name] = Identity((known,)) if known else found[name]
    return found


def _parts(name: str) -> list[str]:
    return [name, *isomer_pair(name), *listed_names(name), *glossed_names(name)]


def _database_keys(name: str) -> list[str]:
    cas = cas_number(name)
    keys = [cas] if cas else spellings(name)
    if any(key in glossary() for key in keys):
        return []
    if not cas and re.match(r"n-[a-z]", tidy_name(name)):
        keys += [key[1:] for key in keys if re.fullmatch("n[a-z]+(?:dec|cos|cont)ane", key)]
    return keys if cas or any(map(worth_looking_up, keys)) else []


def _identity(name: str, database: Mapping[str, Identity]) -> Identity:
    if (pair := _together(isomer_pair(name), database)).members:
        return pair
    if (several := _together(listed_names(name), database)).members:
        return several
    if (single := _single(name, database)).members or single.doubt:
        return single
    glosses = [_identity(part, database) for part in glossed_names(name)]
    if glosses and all(gloss.certain for gloss in glosses):
        if glosses[0].keys == glosses[1].keys:
            return glosses[0]
        members = glosses[0].members + glosses[1].members
        return Identity(members, f"It names two compounds: {listing(member.name for member in members)}.")
    return Identity()


def _together(names: list[str], database: Mapping[str, Identity]) -> Identity:
    parts = [_single(name, database) for name in names]
    if not all(part.certain for part in parts):
        return Identity()
    return Identity(tuple(dict.fromkeys(part.members[0] for part in parts)))


def _single(name: str, database: Mapping[str, Identity]) -> Identity:
    cas = cas_number(name)
    for key in [cas] if cas else spellings(name):
        if key in glossary():
            return Identity((glossary()[key],))
    if _FORMULA.fullmatch(formula := bare(tidy_name(name))):
        isomers = with_formula(formula)
        such_as = f", such as {listing((isomer.name for isomer in isomers), 4)}" if isomers else ""
        return Identity(isomers, f"A formula does not tell isomers apart{such_as}.")
    if not database:
        return Identity()
    return next((database[key] for key in _database_keys(name) if key in database), Identity())
