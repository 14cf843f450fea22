"""The named paths by which the reactions change O3 + NO2, OH, HO2 and RO2.

Each reaction has one path, by its reactants. Both sides of an equilibrium share theirs, so that it adds up to
nothing within it.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..model.errors import refuse
from ..model.mechanism import Mechanism
from ..model.types import Floats
from ..simulation.rates import network, species_index
from .roles import ChemicalRoles, Conversion, molecules_of, roles_of

OX, RADICALS, OTHER = "Ox", ("OH", "HO2", "RO2"), "other"
NITRATES, NIGHT, ALKOXY = "PAN and nitrates", "NO3 and N2O5", "RO"
_WATER, _PHOTOLYSIS = "O1D + H2O", "VOC + hv"
OX_PATHS = ("HO2 + NO", "RO2 + NO", _WATER, "O3 + OH", "O3 + HO2", "O3 + VOC", "OH + NO2", NITRATES, NIGHT, OTHER)
PATHS = (
    *(_WATER, "HONO + hv", _PHOTOLYSIS, "O3 + VOC", "HO2 + NO", "RO2 + NO", ALKOXY, "RO2 alone", "O3 + OH"),
    *("O3 + HO2", "OH + CO", "OH + CH4", "OH + VOC", "OH + NO", "OH + NO2", "OH + HO2", "HO2 + HO2", "RO2 + HO2"),
    *("RO2 + RO2", "H2O2 + hv", "HNO4", NITRATES, NIGHT, OTHER),
)
_OF_PEROXY = ("RO2 + NO", "RO2 + HO2", "RO2 + RO2", "RO2 alone", ALKOXY)


@dataclass(frozen=True, eq=False)
class Ledger:
    """amounts[reaction, entry]: how much a reaction adds to each of the `entries`, a family and a path."""

    entries: tuple[tuple[str, str], ...]
    amounts: Floats

    def of(self, family: str) -> dict[str, int]:
        """The position of each of a family's paths."""
        return {path: index for index, (name, path) in enumerate(self.entries) if name == family}


@lru_cache(maxsize=16)
def net_ledger(mechanism: Mechanism) -> Ledger:
    """One entry: how much each reaction changes O3 + NO2."""
    one, ozone = molecules_of(mechanism), mechanism.required_ozone
    if "NO2" not in one:
        raise refuse(
            f"Net production is that of O3 + NO2, and no species of mechanism {mechanism.id} is known to be NO2.",
            "Name it NO2, or give it the atoms {N: 1, O: 2}.",
        )
    ox = {species_index(mechanism)[name] for name in (ozone, one["NO2"]) if name not in mechanism.sums}
    amounts = np.zeros((len(mechanism.reactions), 1))
    for reaction, changes in enumerate(network(mechanism).changes):
        for species, change in changes:
            if species in ox:
                amounts[reaction, 0] += change
    return Ledger(((OX, "net"),), amounts)


def families(roles: ChemicalRoles) -> dict[str, tuple[str, ...]]:
    """The species of each of the RADICALS that the mechanism has."""
    found: dict[str, tuple[str, ...]] = {name: (roles.one[name],) for name in RADICALS if name in roles.one}
    return found | {"RO2": roles.peroxy} if roles.peroxy else found


@lru_cache(maxsize=16)
def path_ledger(mechanism: Mechanism) -> Ledger:
    """A path that changes nothing in a family has no entry there."""
    roles, total = roles_of(mechanism), net_ledger(mechanism).amounts[:, 0]
    paths = reaction_paths(roles)
    # An O atom is ozone a moment later. So it is lost where it reacts to something else, and not where it is made.
    stored = _change(roles, tuple(roles.atoms))
    of_ox = np.array([_ox_path(roles, step, path) for step, path in zip(roles.steps, paths, strict=True)])
    columns = {(OX, path): (total + stored) * (of_ox == path) for path in OX_PATHS}
    columns[OX, OTHER] = columns[OX, OTHER] - stored
    named = np.array(paths)
    for family, members in families(roles).items():
        change = _change(roles, members)
        columns |= {(family, path): change * (named == path) for path in PATHS}
    kept = {entry: column for entry, column in columns.items() if column.any() or entry == (OX, OTHER)}
    return Ledger(tuple(kept), np.array([*kept.values()]).T)


def reaction_paths(roles: ChemicalRoles) -> list[str]:
    """One of PATHS for each reaction. A short-lived product falls apart on the path by which it was made."""
    classes = _classes(roles)
    paths = [_path(roles, step, classes) for step in roles.steps]
    # Some peroxy radicals fall apart into what they were made of, as those of isoprene do, and many times a minute.
    by_sides = {(frozenset(step.reactants), frozenset(step.made)): i for i, step in enumerate(roles.steps)}
    undoes = {
        index: forward
        for index, step in enumerate(roles.steps)
        if paths[index] == "RO2 alone"
        and (forward := by_sides.get((frozenset(step.made), frozenset(step.reactants)))) is not None
    }
    makers = defaultdict(list)
    for index, step in enumerate(roles.steps):
        for name in () if index in undoes else step.made:
            makers[name].append(index)
    pending = [index for index, path in enumerate(paths) if not path]
    while pending:
        for index in pending:
            if origins := Counter(paths[i] for i in makers[roles.steps[index].reactants[0]] if paths[i]):
                paths[index] = ALKOXY if origins.keys() & _OF_PEROXY else origins.most_common(1)[0][0]
        left = [index for index in pending if not paths[index]]
        pending = left if len(left) < len(pending) else []
    return [paths[undoes.get(index, index)] or OTHER for index in range(len(paths))]


def _classes(roles: ChemicalRoles) -> dict[str, str]:
    """Any species that is not listed is a VOC."""
    ho2 = roles.one.get("HO2")
    classes = dict.fromkeys(roles.inorganic, OTHER) | dict.fromkeys(roles.atoms, "O")
    classes |= {name: "H2O2" for step in roles.steps if step.reactants == (ho2, ho2) for name in step.made}
    classes |= dict.fromkeys([*roles.peroxy, *roles.operators], "RO2")
    return classes | {name: role for role, name in roles.one.items()}


def _path(roles: ChemicalRoles, step: Conversion, classes: Mapping[str, str]) -> str:
    """Nothing, for a VOC that falls apart by itself."""
    kinds = [classes.get(name, "VOC") for name in step.reactants]
    kinds += [classes[name] for name in step.fixed if classes.get(name) in ("CO", "CH4")] + ["RO2"] * step.with_sum
    made = {classes.get(name, "VOC") for name in step.made}
    if {"NO3", "N2O5"} & {*kinds} or (made == {"NO3"} and "NO2" in kinds):
        return NIGHT
    if "HNO4" in kinds or {*kinds} == {"HO2", "NO2"}:
        return "HNO4"
    if len(kinds) == 2:
        if {*kinds} == {"RO2", "NO2"}:
            return NITRATES
        return next((path for pair in (kinds, kinds[::-1]) if (path := " + ".join(pair)) in PATHS), OTHER)
    match kinds:
        case ["O" | "O3"] if "OH" in made:
            return _WATER
        case ["HONO" | "H2O2" | "VOC" as kind] if step.lit:
            return f"{kind} + hv"
        case ["VOC"]:
            return NITRATES if {"NO2", "RO2"} <= made else ""
        case ["RO2"]:
            return "RO2 alone"
        case ["OH"] if "RO2" in made:  # methane is in the rate constant
            return "OH + CH4"
    return OTHER


def _ox_path(roles: ChemicalRoles, step: Conversion, path: str) -> str:
    if path in OX_PATHS and path != OTHER:
        return path
    no2 = roles.one["NO2"]
    organic = set(step.reactants) - roles.inorganic
    # What an organic species takes up or gives off as NO2 is a nitrate, unless it has just oxidised NO.
    return NITRATES if organic and no2 in step.change and roles.one.get("NO") not in step.reactants else OTHER


def _change(roles: ChemicalRoles, species: tuple[str, ...]) -> Floats:
    members = set(species)
    return np.array([sum(n for name, n in step.change.items() if name in members) for step in roles.steps], float)
