"""Species that react, but whose reactions cannot change ozone."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from .mechanism import Mechanism

Amounts = Mapping[str, float]


def tracers_among(reactions: Iterable[tuple[Amounts, Amounts]], ozone: str, fixed: Collection[str]) -> set[str]:
    """The species that are used up, and from which no chain of reactions leads to a change in ozone.

    Each reaction is its reactants and its products. CMAQ's TOLU is one: TOLU + OH = OH gives the oxidant back.
    There are none where nothing changes ozone, since the mechanism is then about something else.
    """
    changed_by, used_up = defaultdict[str, list[Amounts]](list), set[str]()
    for reactants, products in reactions:
        for name, count in products.items():
            if count and name not in reactants:
                changed_by[name].append(reactants)
        for name, count in reactants.items():
            if change := products.get(name, 0) - count:
                changed_by[name].append(reactants)
                if change < 0:
                    used_up.add(name)
    for name in fixed:
        changed_by.pop(name, None)
    if ozone not in changed_by:
        return set()
    active, pending = {ozone}, [ozone]
    while pending:
        pending += (new := set[str]().union(*changed_by[pending.pop()]) - active)
        active |= new
    return used_up.difference(active, fixed)


@lru_cache(maxsize=8)
def tracers(mechanism: Mechanism) -> frozenset[str]:
    """The pollutants that enter as tracers alone."""
    reactions = ((_counted(reaction.reactants), reaction.products) for reaction in mechanism.reactions)
    idle = tracers_among(reactions, mechanism.ozone, mechanism.fixed)
    entering = {name for name, parts in mechanism.represents.items() if parts and idle.issuperset(parts)}
    return frozenset(idle.difference(mechanism.represents) | entering)


def _counted(names: tuple[str, ...]) -> Amounts:
    """Several times faster than a Counter, for the usual names that all differ."""
    once = dict.fromkeys(names, 1)
    return once if len(once) == len(names) else {name: names.count(name) for name in once}
