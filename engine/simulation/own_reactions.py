"""Compounds with reactions of their own, as traces that the backward pass follows beside a mechanism."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ..model.lumping import Lumping
from ..model.mechanism import Mechanism
from ..model.reaction import Reaction
from ..model.scenario import Scenario
from ..model.series import segment_ends
from ..solver.problem import Network, System
from .prepared import checked_rates
from .probe import PROBE
from .rates import species_index

if TYPE_CHECKING:
    from ..solver.traces import Traces


@lru_cache(maxsize=8)
def reacting(compounds: Lumping) -> tuple[str, ...]:
    """The members that have reactions of their own."""
    return tuple(name for name, compound in compounds.members.items() if compound.reactions)


def traces_of(
    scenario: Scenario, system: System, compounds: Lumping, counter: int, net: tuple[str, ...], diluted: bool
) -> "Traces":
    """The `counter` gets what their reactions change of the `net` species. Runs can be `diluted` by a factor."""
    from ..solver.traces import Traces

    network, counts = _network(scenario.mechanism, compounds, system.network.size, counter, net)
    # What is measured or held is named by the mechanism's own reactions and light.
    mechanism = _with_reactions(scenario.mechanism, compounds, bool(scenario.photolysis or scenario.light))
    nodes = np.linspace(system.times[:-1], system.times[1:], system.rates.shape[1], axis=1)
    rates = checked_rates(replace(scenario, mechanism=mechanism), nodes)
    more = scenario.dilution.at(*segment_ends(system.times)) if diluted and scenario.dilution else None
    return Traces(network, counts, rates.of_reactions(np.arange(-sum(counts), 0)), more)


def _reactions(compounds: Lumping) -> list[Reaction]:
    return [reaction for compound in compounds.members.values() for reaction in compound.reactions]


@lru_cache(maxsize=8)
def _with_reactions(mechanism: Mechanism, compounds: Lumping, after_its_own: bool) -> Mechanism:
    """The compound is a reactant too, which counts where the pressure is not the mechanism's."""
    added = [replace(reaction, reactants=(PROBE, *reaction.reactants)) for reaction in _reactions(compounds)]
    own = mechanism.reactions if after_its_own else ()
    return replace(mechanism, species={**mechanism.species, PROBE: {}}, reactions=(*own, *added))


@lru_cache(maxsize=8)
def _network(
    mechanism: Mechanism, compounds: Lumping, size: int, counter: int, net: tuple[str, ...]
) -> tuple[Network, tuple[int, ...]]:
    index, reactants, changes = species_index(mechanism), [], []
    for reaction in _reactions(compounds):
        partners, change = [name for name in reaction.reactants if name in index], defaultdict[str, float](float)
        used = {name: -count for name, count in Counter(partners).items()}
        for name, count in (*reaction.products.items(), *used.items()):
            for species, share in mechanism.as_product(name).items():
                change[species] += count * share
        own = [(index[name], count) for name, count in change.items() if name in index]
        own.append((counter, sum(change.get(name, 0.0) for name in net)))
        reactants.append(tuple(index[name] for name in partners))
        changes.append(tuple((species, count) for species, count in own if count))
    counts = tuple(len(compounds.members[name].reactions) for name in reacting(compounds))
    return Network(size, tuple(reactants), tuple(changes)), counts
