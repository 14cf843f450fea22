"""What each reaction turns into what, among the real species of a mechanism."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from ..model.mechanism import Mechanism
from ..model.reaction import Photolysis
from ..simulation.rates import rate_constants


class Conversion(NamedTuple):
    """A reaction without its fixed species and sums. `change` is net, and `lit` says that light drives it."""

    reactants: tuple[str, ...]
    change: Mapping[str, float]
    fixed: tuple[str, ...]
    with_sum: bool
    lit: bool

    @property
    def made(self) -> set[str]:
        return {name for name, count in self.change.items() if count > 0}

    def partner(self, name: str | None) -> str | None:
        """What a species reacts with, in a reaction of two."""
        if name not in self.reactants or len(self.reactants) != 2:
            return None
        return self.reactants[1 - self.reactants.index(name)]

    def uses(self, name: str | None) -> bool:
        return name in self.reactants and self.change.get(name or "", 0) < 0


class Conversions:
    """A mechanism's reactions, of which each is worked out when it is first asked for."""

    def __init__(self, mechanism: Mechanism) -> None:
        self._mechanism, self._real = mechanism, mechanism.species.keys() - mechanism.sums.keys()
        with np.errstate(all="ignore"):
            day, night = rate_constants(mechanism, np.full(2, 298.0), np.full(2, 1e4), np.array([20.0, 120.0]))
            self._lit = (day > 2 * night).tolist()
        self._positions = defaultdict[str | None, list[int]](list)
        for position, reaction in enumerate(mechanism.reactions):
            for name in reaction.reactants:
                self._positions[name].append(position)
        self.at = cache(self._conversion)

    def of(self, name: str | None) -> Iterator[Conversion]:
        """Those in which a species reacts, in the mechanism's order."""
        return map(self.at, dict.fromkeys(self._positions.get(name, ()) if name in self._real else ()))

    def between(self, first: str | None, second: str | None) -> Iterator[Conversion]:
        """Those in which both react."""
        both = set(self._positions.get(first, ())).intersection(self._positions.get(second, ()))
        return map(self.at, sorted(both))

    def partners(self, name: str) -> set[str]:
        """A species that reacts, and those that it reacts with."""
        reactions = self._mechanism.reactions
        return self._real & {other for i in self._positions.get(name, ()) for other in reactions[i].reactants}

    def _conversion(self, position: int) -> Conversion:
        reaction, real = self._mechanism.reactions[position], self._real
        reactants = tuple([name for name in reaction.reactants if name in real])
        change = {name: reaction.products.get(name, 0.0) - reactants.count(name) for name in reactants}
        for name, count in reaction.products.items():
            if name in real:
                change.setdefault(name, count)
        others = [name for name in reaction.reactants if name not in real] if reactants != reaction.reactants else ()
        return Conversion(
            reactants,
            change if all(change.values()) else {name: count for name, count in change.items() if count},
            tuple([name for name in others if name in self._mechanism.fixed]) if others else (),
            bool(others) and any(name in self._mechanism.sums for name in others),
            self._lit[position] or isinstance(reaction.rate, Photolysis),
        )
