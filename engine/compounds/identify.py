"""Names to compounds, whatever the scale."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ..model.compound import Identity
from ..model.errors import listing
from .database import look_up, worth_looking_up
from .registry import Registry
from .spelling import (
    bare,
    cas_number,
    fold,
    glossed_names,
    isomer_pair,
    listed_names,
    main_name,
    singular,
    spellings,
    tidy_name,
)
from .tags import FORMULA, ION, MASS, untagged

_FORMULA = re.compile(FORMULA)
_LOOKS_CHEMICAL = re.compile(
    r"(?:meth|eth|prop|but|pent|hex|hept|oct|non|dec|benz|tolu|xyl|phen|chlor|terp|pin)[a-z]*"
    r"(?:[aey]ne|ol|anal|enal|one|ate|ide|ether|acid|yde|amine)s?$"
)


def may_be_compound(name: str, registry: Registry) -> bool:
    """A quick guess, good enough to find where a table has its names."""
    name = main_name(name)
    return any(_looks_like_one(text, registry) for text in (name, *(tagged.name for tagged in untagged(name))))


def _looks_like_one(name: str, registry: Registry) -> bool:
    keys = spellings(name)
    return bool(
        any(registry.get(key) or _LOOKS_CHEMICAL.search(key) or _FORMULA.fullmatch(key) for key in keys)
        or cas_number(name)
        or tidy_name(name) in registry.mcm
        or ION.fullmatch(tidy_name(name))
        or any(registry.get(fold(part)) for part in (*isomer_pair(name), *glossed_names(name), *singular(name)))
    )


def identify(names: Iterable[str], registry: Registry, listed: Sequence[str] = ()) -> dict[str, Identity]:
    """Each name's identity, by the registry and then the `chemicals` package.

    `listed` are more names, those of a list such as a scale. They come again in later runs, so they are remembered.
    """
    known, database = (
        registry.remembered("names", listed, lambda: _identify(listed, registry, {})) if listed else ({}, {})
    )
    return known | _identify(names, registry, database)[0]


def _identify(
    names: Iterable[str], registry: Registry, database: dict[str, Identity]
) -> tuple[dict[str, Identity], dict[str, Identity]]:
    """The identities, and all that has now been looked up."""
    mains = {name: main_name(name) for name in names}
    found = {name: _untagged(name, registry, {}) for name in dict.fromkeys(mains.values())}
    open_names = [name for name, identity in found.items() if not identity.members]
    keys = {key for name in open_names for part in _parts(name) for key in _database_keys(part, registry)}
    database = database | look_up(sorted(keys - database.keys()), registry)
    found |= {name: _untagged(name, registry, database) for name in open_names}
    return {name: found[main] for name, main in mains.items()}, database


def identify_codes(names: Iterable[str], registry: Registry) -> dict[str, Identity]:
    """The identities of those names that are codes, such as N-C4. A code that is a formula is only a formula."""
    codes = {name: tidy_name(name) for name in names}
    return {
        name: Identity((registry.codes[code],))
        for name, code in codes.items()
        if code in registry.codes and not _FORMULA.fullmatch(code)
    }


def mcm_doubts(identities: Mapping[str, Identity], registry: Registry) -> dict[str, Identity]:
    """Among names of the MCM, those that mean something else there: its TCE is not trichloroethene."""
    theirs = {name: registry.mcm[tidy_name(name)] for name in identities if tidy_name(name) in registry.mcm}
    agreed = [name for name, compound in theirs.items() if identities[name].keys == {compound.id}]
    return {
        name: Identity(
            (*usual.members, compound), f"It is usually {usual.compound.name}, but {compound.name} in the MCM."
        )
        for name, compound in theirs.items()
        if agreed and name not in agreed and (usual := identities[name]).certain
    }


def _parts(name: str) -> list[str]:
    return [
        part
        for text in (name, *(tagged.name for tagged in untagged(name)))
        for part in (text, *isomer_pair(text), *listed_names(text), *glossed_names(text), *singular(text))
    ]


def _database_keys(name: str, registry: Registry) -> list[str]:
    cas = cas_number(name)
    keys = [cas] if cas else spellings(name)
    if any(map(registry.get, keys)):
        return []
    if not cas and re.match(r"n-[a-z]", tidy_name(name)):
        keys += [key[1:] for key in keys if re.fullmatch("n[a-z]+(?:dec|cos|cont)ane", key)]
    return keys if cas or any(map(worth_looking_up, keys)) else []


def _untagged(name: str, registry: Registry, database: Mapping[str, Identity]) -> Identity:
    """By the whole name, or else by what is left of it without its labels."""
    whole = _identity(name, registry, database)
    if whole.members or whole.doubt:
        return whole
    for tagged in untagged(name):
        found = _identity(tagged.name, registry, database)
        if found.certain and (misfit := tagged.misfit(found)):
            return Identity(found.members, misfit)
        if found.members or found.doubt:
            return found
    return whole


def _identity(name: str, registry: Registry, database: Mapping[str, Identity]) -> Identity:
    if (pair := _together(isomer_pair(name), registry, database)).members:
        return pair
    if (several := _together(listed_names(name), registry, database)).members:
        return several
    if (single := _single(name, registry, database)).members or single.doubt:
        return single
    one = next((_single(part, registry, database) for part in singular(name)), Identity())
    if one.mixture or one.doubt:
        return one
    isomers = _together(re.split(r"[._]+", name, maxsplit=1), registry, database)  # R's form of MVK+MACR
    if len(isomers.members) > 1 and len({member.formula for member in isomers.members}) == 1:
        return isomers
    glosses = [_identity(part, registry, database) for part in glossed_names(name)]
    if glosses and all(gloss.certain for gloss in glosses):
        if glosses[0].keys == glosses[1].keys:
            return glosses[0]
        members = glosses[0].members + glosses[1].members
        return Identity(members, f"It names two compounds: {listing(member.name for member in members)}.")
    return Identity()


def _together(names: list[str], registry: Registry, database: Mapping[str, Identity]) -> Identity:
    parts = [_single(name, registry, database) for name in names]
    if not all(part.certain for part in parts):
        return Identity()
    return Identity(tuple(dict.fromkeys(member for part in parts for member in part.members)))


def _single(name: str, registry: Registry, database: Mapping[str, Identity]) -> Identity:
    text, cas = tidy_name(name), cas_number(name)
    if MASS.fullmatch(text):
        return Identity(doubt="A mass does not say which compound it is of.")
    if ION.fullmatch(text) and not (text.endswith("oh") and registry.get(text)):  # CH3OH is written so
        return Identity(doubt="An ion's formula does not tell isomers and fragments apart.")
    for key in [cas] if cas else spellings(name):
        if known := registry.get(key):
            return known
    if _FORMULA.fullmatch(formula := bare(text)):
        isomers = registry.with_formula(formula)
        such_as = f", such as {listing((isomer.name for isomer in isomers), 4)}" if isomers else ""
        in_mcm = f" If it is the MCM's {registry.mcm[text].name}, give that alias." if text in registry.mcm else ""
        return Identity(isomers, f"A formula does not tell isomers apart{such_as}.{in_mcm}")
    if not database:
        return Identity()
    return next((database[key] for key in _database_keys(name, registry) if key in database), Identity())
