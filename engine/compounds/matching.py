"""Finds the lines of a list of compounds, a scale's or a lumping's, that names stand for."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..model.compound import Compound, Identity
from ..model.errors import listing
from .hints import meant
from .identify import identify, identify_codes, mcm_doubts
from .registry import Registry, compound
from .spelling import cas_number, fold, spellings, tidy_name
from .tags import untagged

_SAME_MASS = 0.005
_MOST_SUGGESTIONS = 300


class Hit(NamedTuple):
    """The `keys` of the lines that a name fits, the compound that it is, and the ids of all that it measures."""

    keys: list[str]
    compound: Compound
    parts: frozenset[str]


class Matcher:
    """Compounds by their keys in a list, ready for some names and CAS numbers. `identities` says what each one is."""

    def __init__(
        self,
        compounds: Mapping[str, Compound],
        registry: Registry,
        names: Iterable[str] = (),
        sure_numbers: bool = False,
    ) -> None:
        self._sure_numbers = sure_numbers  # so that they come before the names
        self.compounds, self.registry, self.notes, self._suggestions = compounds, registry, list[str](), 0
        own = [text for c in compounds.values() if not (c.identified and c.formula) for text in (c.name, c.cas) if text]
        self._known = identify(wanted := list(names), registry, own)
        bare = [key for key, each in compounds.items() if key == each.name and not each.formula]
        self._known |= identify_codes((t for t in (*bare, *wanted) if not self._known[t].members), registry)
        self._known |= mcm_doubts({name: self._known[name] for name in wanted}, registry)
        self._asked = {key for name in wanted for key in self._known[name].keys} if wanted else None
        self.identities = {key: self._resolved(each) for key, each in compounds.items()}
        self.by_name: dict[str, list[str]] = defaultdict(list)
        self.by_id: dict[str, list[str]] = defaultdict(list)
        self._folded: dict[str, list[str]] = defaultdict(list)
        for key, each in compounds.items():
            for text in dict.fromkeys((key, each.name, *each.names)):
                self.by_name[tidy_name(text)].append(key)
                self._folded[fold(text) or text].append(key)
            self.by_id[self.identities[key].compound.id].append(key)

    def identity(self, name: str) -> Identity:
        return self._known.get(name, Identity())

    def lines(self, name: str, identity: Identity, cas: str = "") -> Hit | None:
        forms = spellings(name) + [
            key for tagged in untagged(name) if not tagged.masses for key in spellings(tagged.name)
        ]
        named = self.by_name.get(tidy_name(name)) or next(filter(None, map(self._folded.get, forms)), [])
        numbered = self.by_id.get(cas_number(cas) or cas_number(name) or "")
        if identity.certain:
            # A name that is only like the list's, such as an id, must not overrule what the name is known to be.
            known = identity.compound
            keys = [k for k in named if self.identities[k].keys == identity.keys] or self.by_id.get(known.id)
            if keys := keys or [k for k in named if not self.identities[k].compound.identified]:
                own = self.identities[keys[0]]
                # A line that is described in full has a better name than the `chemicals` package gives.
                described = own.keys == identity.keys and own.compound.group != "other"
                return Hit(keys, own.compound if described else known, identity.keys if known.identified else own.keys)
            if named and not known.identified:
                return Hit(named, self.identities[named[0]].compound, self.identities[named[0]].keys)
            # One compound may have several CAS numbers. Then the list's own name or number for it decides.
            keys = [k for k in named if fold(self.compounds[k].name) in forms] or numbered
            if keys and not _masses_differ(known, (own := self.identities[keys[0]]).compound):
                return Hit(keys, own.compound, own.keys)
        elif keys := named or numbered:
            own = self.identities[keys[0]]
            return Hit(keys, own.compound, own.keys if own.compound.identified else own.keys | identity.keys)
        return None

    def related(self, identity: Identity) -> str:
        """A sentence on the lines that share a member with an identity."""
        near = [self.compounds[key].name for key, own in self.identities.items() if own.keys & identity.keys]
        return f"It has {listing(near, 3)}." if near else ""

    def near(self, name: str) -> str:
        self._suggestions += 1
        if self._suggestions > _MOST_SUGGESTIONS:
            return ""
        known = {fold(each.name): each.name for each in self.compounds.values()}
        known |= {key: each.name for key, each in self.registry.known.items()}
        known |= {key: isomers.mixture for key, isomers in self.registry.mixtures.items()}
        near = meant(name, known.keys() - {""})
        return f"Did you mean '{known[near]}'?" if near else ""

    def _is_worth_a_note(self, by_name: Identity, by_number: Identity) -> bool:
        """Whether a line's name and number are of different compounds, one of which is asked for, if any is."""
        if by_number.keys <= by_name.keys or fold(by_number.compound.name) == fold(by_name.compound.name):
            return False
        return self._asked is None or not self._asked.isdisjoint(by_name.keys | by_number.keys)

    def _resolved(self, own: Compound) -> Identity:
        """What a line is. One that cannot be identified keeps its own id, which no other list has."""
        by_name, by_number = self.identity(own.name), self.identity(own.cas if own.identified else "")
        if own.identified and own.formula:
            return self.registry.get(own.id) or Identity((own,))
        if own.inchikey and (by_key := self.registry.get(fold(own.inchikey))):
            return by_key
        if by_number.certain and (self._sure_numbers or (by_name.mixture and by_number.keys < by_name.keys)):
            return by_number
        if by_name.certain and not (own.formula and _masses_differ(own, by_name.compound)):
            if by_number.certain and self._is_worth_a_note(by_name, by_number):
                self.notes.append(
                    f"The scale gives '{own.name}' the CAS number of {by_number.compound.name}. The name is used."
                )
            return by_name
        if by_number.certain and not _masses_differ(own, by_number.compound):
            return by_number
        alike = None if own.molar_mass else if_alike(by_name)
        return Identity((replace(alike, id=own.id, name=own.name) if alike else own,))


def real_compounds(names: Iterable[str], registry: Registry) -> dict[str, Identity]:
    """What each name or CAS number is. It may also be a class with stand-ins, such as branched C7 alkanes."""
    formulas = {name: registry.families.class_formula(name) for name in names}
    known = identify((name for name, formula in formulas.items() if not formula), registry)
    return {name: known.get(name) or Identity((compound(name, name, formula=own),)) for name, own in formulas.items()}


def _masses_differ(a: Compound, b: Compound) -> bool:
    return bool(a.molar_mass and b.molar_mass and abs(a.molar_mass / b.molar_mass - 1) > _SAME_MASS)


def if_alike(identity: Identity) -> Compound | None:
    """Candidates that are isomers have a known mass, whichever is meant."""
    members = identity.members
    return identity.compound if members and not any(_masses_differ(members[0], m) for m in members) else None
