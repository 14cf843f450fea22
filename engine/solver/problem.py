"""What the solvers take and give.

For each lane they integrate

    dy/dt = chemistry(t, y) + source / volume(t) + max(volume'(t), 0) / volume(t) · (background − y) − dilution(t) · y

over consecutive segments of time. Within a segment the source is constant and the volume linear. The lanes
of a group share their steps, so the truncation error cancels in the differences between them.

A total of species may be held. Then each member i also gets its share, (y_i + SEED) / Σ (y_j + SEED), of whatever keeps
the total on its course. Where that course jumps, the members rise by the same shares, or fall in proportion.

A radical far below the absolute tolerance can be stepped past zero, where its reaction with itself drives it down
without bound. So a group that fails is solved once more: by the fast solver with the `never_negative` species held at
zero or above, and by the reference with next to no absolute tolerance. Done from the start, the one would put kinks
into the differences between lanes, and the other would be slow.
"""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property, lru_cache

import numpy as np

from ..model.types import Floats, Ints
from .arrays import Inputs, SharedRates

# The rows of `System.inputs`: the state at the start, the background, then the source in each segment.
INITIAL, BACKGROUND, SOURCES = 0, 1, 2
SEED = 1e-9  # gives the members of a total of zero their shares

Groups = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class Network:
    """Mass-action reactions: for each, the indices of its reactants and its (index, net change) pairs.

    The last species may be `counters`, which only add up what the reactions give them: nothing dilutes them.
    """

    size: int
    reactants: tuple[tuple[int, ...], ...]
    changes: tuple[tuple[tuple[int, float], ...], ...]
    counters: int = 0

    @cached_property
    def never_negative(self) -> Ints:
        """The species that only their own reactions use up, so that the exact solution cannot fall below zero."""
        reactions = zip(self.reactants, self.changes, strict=True)
        signed = {i for reactants, changes in reactions for i, change in changes if change < 0 and i not in reactants}
        return np.array([i for i in range(self.size) if i not in signed], np.int64)


@dataclass(frozen=True, eq=False)
class Holding:
    """The `totals` that are held, each as its species. Each of the `sums` is a species, then those that it adds up.

    levels[component, segment, end, total] are linear within a segment. A lane's last weights are these components'.
    """

    totals: Groups
    sums: Groups
    levels: Floats


@dataclass(frozen=True, eq=False)
class System:
    """A network under one set of conditions.

    rates[segment, node, reaction]: rate constants at four or more equally spaced times, both ends included.
    None is negative, and neither is what the solvers interpolate between them.
    inputs[component, row, species]: what a lane receives for each unit of a component's weight. An array will do.
    dilution[segment, end]: a rate of loss for all species, linear within a segment.
    """

    network: Network
    times: Floats
    volume: Floats
    rates: Floats | SharedRates
    inputs: Inputs
    dilution: Floats | None = None
    holding: Holding | None = None

    def __post_init__(self) -> None:
        if isinstance(self.inputs, np.ndarray):
            object.__setattr__(self, "inputs", Inputs.of(self.inputs))

    def counting(self, amounts: Floats) -> "System":
        """With more counters, to which each of the first reactions gives its amounts[reaction, counter]."""
        network = _counting(self.network, np.asarray(amounts, float).tobytes(), amounts.shape)
        return replace(self, network=network, inputs=replace(self.inputs, shape=(*self.inputs.shape[:2], network.size)))

    @cached_property
    def sparse_inputs(self) -> tuple[Ints, Ints, Floats]:
        """Where each row's entries start, their (component, species), and their amounts."""
        starts = np.searchsorted(self.inputs.rows, np.arange(self.inputs.shape[1] + 1))
        return starts, np.stack([self.inputs.components, self.inputs.species], axis=1), self.inputs.amounts


@lru_cache(maxsize=32)  # so that systems share one, with its compiled code
def _counting(network: Network, data: bytes, shape: tuple[int, int]) -> Network:
    changes = list(network.changes)
    amounts = np.frombuffer(data).reshape(shape)
    for (reaction, counter), amount in zip(np.argwhere(amounts).tolist(), amounts[amounts != 0].tolist(), strict=True):
        changes[reaction] += ((network.size + counter, amount),)
    return Network(network.size + shape[1], network.reactants, tuple(changes), network.counters + shape[1])


@dataclass(frozen=True, eq=False)
class Watch:
    """What to record: the maximum of one species, and some species at ascending times."""

    peak: int
    species: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    times: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True)
class Accuracy:
    """The fast solver can also be given the length of its first step, and limits to a step's length and growth.

    It holds a step that is n times as long as a `short_step` to an n-th of the tolerances. Where only the peak is
    watched, its step is held `at_peak` times tighter: its time comes from the dense output, which is of a lower order.

    A trace of something short-lived is far below any tolerance, and a long step treats it as if it lasted. So, unless
    `of_differences` is zero, the error in a lane's difference from the first is held to that many times `rtol`, as a
    share of the largest difference in any species.
    """

    rtol: float
    atol: float
    max_steps: int = 50_000
    first_step: float = 0.0
    longest_step: float = np.inf
    short_step: float = np.inf
    of_differences: float = 0.0
    at_peak: float = 1.0
    most_growth: float = 8.0


class Status(IntEnum):
    DONE = 0
    STEP_TOO_SMALL = 1
    TOO_MANY_STEPS = 2


@dataclass(frozen=True, eq=False)
class Solution:
    """peak[group, lane] and samples[group, lane, time, species], which are NaN for a group that failed.

    By group: `status`, the `steps` tried, the time `reached`, and the species with the largest error there.
    """

    peak: Floats
    samples: Floats
    status: Ints
    steps: Ints
    reached: Floats
    worst: Ints

    @classmethod
    def blank(cls, groups: int, lanes: int, watch: Watch) -> "Solution":
        return cls(
            peak=np.full((groups, lanes), np.nan),
            samples=np.full((groups, lanes, len(watch.times), len(watch.species)), np.nan),
            status=np.zeros(groups, np.int64),
            steps=np.zeros(groups, np.int64),
            reached=np.zeros(groups),
            worst=np.zeros(groups, np.int64),
        )
