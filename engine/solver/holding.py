"""Held totals and counters as further reactions of a network, so that the fast solver's kernels need not know of them.

A species that is held alone is taken out of all changes. One more reaction gives it its slope, and another undoes its
dilution, so it is exact.

A family gets one more species, its deficit: the total that is wanted, less the members' sum. It takes up every change
of the members, and is handed back to them at once, in proportion to their levels. What stays in it is the family's loss
over `HANDING` times its total: 1e-14 ppm, for a loss of 1 % a minute.

A counter's dilution is undone in the same way. Counters do not choose the steps, which so stay those of the plain run,
unless something is held: then there may be little else to go by.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..model.types import Ints
from .problem import SEED, Groups, Network

HANDING = 1e12  # 1/ppm/min


@dataclass(frozen=True, eq=False)
class HeldNetwork:
    """After the original reactions come the totals' slopes, whose factors the driver sets. The first `steady` of all
    the new reactions have a rate constant of one, and the others that of dilution.

    totals[total] = the start and end of its `members`, and its deficit or -1. followers[pair] = a member, and a sum.
    """

    network: Network
    steady: int
    totals: Ints
    members: Ints
    followers: Ints

    @property
    def diverted(self) -> list[tuple[int, int]]:
        """Pairs of a member and a species from which holding takes whatever is given to that member."""
        pairs = []
        for first, last, deficit in self.totals.tolist():
            for i in self.members[first:last].tolist():
                sums = [total for member, total in self.followers.tolist() if member == i]
                pairs += [(i, other) for other in ([i, *sums] if deficit < 0 else [deficit])]
        return pairs


@lru_cache(maxsize=64)
def held_network(network: Network, totals: Groups, sums: Groups) -> HeldNetwork:
    if not (totals or network.counters):
        return HeldNetwork(network, 0, *(np.empty(shape, np.int64) for shape in ((0, 3), 0, (0, 2))))
    members = [i for total in totals for i in total]
    followers = [(i, total) for total, *parts in sums for i in members if i in parts]
    families = [total for total in totals if len(total) > 1]
    deficits = {i: network.size + n for n, family in enumerate(families) for i in family}

    def put_in(i: int, amount: float) -> list[tuple[int, float]]:
        return [(i, amount), *((total, amount) for member, total in followers if member == i)]

    def made_up(i: int, amount: float) -> list[tuple[int, float]]:
        """What raises the total that `i` is in."""
        return [(deficits[i], amount)] if i in deficits else put_in(i, amount)

    held = set(members)
    changes = [
        _netted([*own, *(pair for i, change in own if i in held for pair in made_up(i, -change))])
        if held and not held.isdisjoint(i for i, _ in own)
        else own
        for own in network.changes
    ]
    steady: list[tuple[tuple[int, ...], list[tuple[int, float]]]] = [((), made_up(total[0], 1.0)) for total in totals]
    for i, deficit in deficits.items():
        for reactants, rate in (((i, deficit), HANDING), ((deficit,), HANDING * SEED)):
            steady.append((reactants, [(deficit, -rate), *put_in(i, rate)]))
    new = [*steady, *(((i,), made_up(i, 1.0)) for i in members)]
    new += [((i,), [(i, 1.0)]) for i in range(network.size - network.counters, network.size)]
    ends = np.cumsum([len(total) for total in totals])
    places = [(end - len(total), end, deficits.get(total[0], -1)) for end, total in zip(ends, totals, strict=True)]
    return HeldNetwork(
        Network(
            network.size + len(families),
            (*network.reactants, *(reactants for reactants, _ in new)),
            (*changes, *(_netted(own) for _, own in new)),
            0 if totals else network.counters,
        ),
        len(steady),
        np.array(places, np.int64).reshape(-1, 3),
        np.array(members, np.int64),
        np.array(followers, np.int64).reshape(-1, 2),
    )


def _netted(changes: Iterable[tuple[int, float]]) -> tuple[tuple[int, float], ...]:
    net: dict[int, float] = defaultdict(float)
    for species, change in changes:
        net[species] += change
    return tuple((species, change) for species, change in net.items() if change)
