"""The compounds that a scale lists, with those that its mechanism lacks, and what each one's value is the value of."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..model.compound import Compound, Identity
from ..model.errors import Problems, refuse
from ..model.lumping import Lump, Lumping
from ..model.mechanism import Mechanism
from .assigning import assign, lumping_of, members_of, stand_in_text
from .lumping import doubts, members_named, unvalued
from .matching import real_compounds
from .registry import Registry

ALL = "all"


def with_compounds(
    mechanism: Mechanism, wanted: Sequence[str] | None, registry: Registry
) -> tuple[Mechanism, tuple[str, ...]]:
    """The ids of the compounds that are `wanted`, and a mechanism whose lumping has them all.

    By default they are those that the lumping lists. If it has half of the PAMS compounds, so are the other half.
    `ALL` stands for those and for every other member of the lumping, unless a member has that id or name.
    """
    lumping = lumping_of(mechanism)
    if wanted and (others := _beside_all(lumping, wanted)) is not None:
        mechanism, usual = with_compounds(mechanism, None, registry)
        mechanism, named = with_compounds(mechanism, others, registry) if others else (mechanism, ())
        return mechanism, tuple(dict.fromkeys([*lumping.members, *usual, *named]))
    if not wanted:
        own = lumping.listed or tuple(lumping.members)
        if 2 * len(lumping.members) < len(registry.pams):
            return mechanism, own
        found = members_of(registry.pams, mechanism, registry)
        if 2 * sum(map(bool, found)) < len(found):
            return mechanism, own
        unlisted = [keys[0] for keys in found if keys and not set(keys) & set(own)]
        lacking = [each for each, keys in zip(registry.pams, found, strict=True) if not keys]
        mechanism, added = _with_stand_ins(mechanism, lacking, registry)
        return mechanism, (*own, *unlisted, *added)
    ids, errors = members_named(lumping, wanted, registry)
    real, problems = real_compounds(errors, registry), Problems()
    for name in [name for name in errors if not real[name].certain]:
        problems.found += errors[name].problems
    problems.raise_any()
    found = members_of([real[name].compound for name in errors], mechanism, registry) if errors else []
    ids |= {name: keys[0] for name, keys in zip(errors, found, strict=True) if keys}
    names = [name for name in errors if name not in ids]
    mechanism, added = _with_stand_ins(mechanism, [real[name] for name in names], registry)
    if not ids and len(reasons := unvalued(mechanism, added)) == len(set(added)):
        for name, key in zip(names, added, strict=True):
            first = errors[name].problems[0]
            problems.found += refuse(first.message, f"{first.fix} It has no value: {reasons[key]}.".strip()).problems
        problems.raise_any()
    ids |= zip(names, added, strict=True)
    return mechanism, tuple(dict.fromkeys(ids[name] for name in wanted))


def asks_for_all(mechanism: Mechanism, wanted: Sequence[str]) -> bool:
    return _beside_all(lumping_of(mechanism), [wanted] if isinstance(wanted, str) else wanted) is not None


def _beside_all(lumping: Lumping, wanted: Sequence[str]) -> list[str] | None:
    """The names other than `ALL`, or None if that is not among them."""
    others = [name for name in wanted if name.strip().casefold() != ALL]
    labels = (label.casefold() for key, lump in lumping.members.items() for label in (key, lump.compound.name))
    return others if len(others) < len(wanted) and ALL not in labels else None


def _with_stand_ins(
    mechanism: Mechanism, compounds: Sequence[Compound | Identity], registry: Registry
) -> tuple[Mechanism, list[str]]:
    if not compounds:
        return mechanism, []
    lumping, added, keys = lumping_of(mechanism), {}, []
    for own in assign(compounds, mechanism, registry):
        key = own.compound.cas or own.compound.name
        keys.append(f"({key})" if key in lumping.members else key)
        if own.how == "unmapped":
            added[keys[-1]] = Lump(own.compound, {}, assigned=False, no_value=own.note)
        else:
            added[keys[-1]] = Lump(own.compound, own.species, like=own.members)
    return replace(mechanism, compounds=replace(lumping, members={**lumping.members, **added})), keys


def explicit(mechanism: Mechanism) -> dict[str, str]:
    """The species of each member whose species is the compound itself.

    Unless the lumping says, that is where one mole of one species, of the same carbons, stands for no other compound.
    Benzene stays explicit where chlorobenzene borrows its species: one of only C, H and O comes first.
    """
    members = lumping_of(mechanism).members
    users, plain = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    single = {
        key: next(iter(lump.species)) for key, lump in members.items() if len(lump.species) == 1 and not lump.like
    }
    for key, name in single.items():
        if members[key].species[name] == 1:
            users[name].add(members[key].compound.id)
            if set(members[key].compound.formula) <= set("CHO0123456789."):
                plain[name].add(members[key].compound.id)

    def derived(lump: Lump, name: str) -> bool:
        carbons = mechanism.carbons(name) if name in mechanism.species else 0.0
        is_species = name in mechanism.species or list(mechanism.represents.get(name, {}).values()) == [1]
        is_alone = (plain[name] or users[name]) == {lump.compound.id}
        return is_species and is_alone and lump.species[name] == 1 and carbons in (0.0, lump.compound.carbons)

    stated = {key: members[key].explicit for key in single}
    return {k: name for k, name in single.items() if (derived(members[k], name) if stated[k] is None else stated[k])}


def represented(mechanism: Mechanism, names: Iterable[str]) -> dict[str, str]:
    """Each compound's mark: "lump: " or "stand-in: " and what stands for it, or "no value: " and why.

    One with a species or reactions of its own has none. "; doubtful: " and why may follow a lump or a stand-in.
    """
    lumping, own, marks = lumping_of(mechanism), explicit(mechanism), {}
    for name in names:
        lump = lumping.members[name]
        if reason := unvalued(mechanism, [name]).get(name):
            marks[name] = f"no value: {reason}"
        elif lump.like:
            marks[name] = f"stand-in: {stand_in_text(lump.like, lumping)}"
        elif (lump.reactions or name in own) and not lump.doubt:
            marks[name] = ""
        elif lump.reactions:
            marks[name] = "lump: its own reactions"
        else:
            marks[name] = f"lump: {species_text(lump.species)}" + ", so unreactive" * (not lump.species)
    return marks | {name: f"{marks[name]}; doubtful: {why}" for name, why in doubts(mechanism, marks).items()}


def species_text(moles: Mapping[str, float]) -> str:
    return " + ".join(f"{n:.4g} {name}" for name, n in moles.items()) or "no species"
