"""The structure of a network's Jacobian and of its LU factors."""

import heapq
from collections import Counter
from dataclasses import dataclass

from .problem import Network

# A level with this many pivots is wide. A stage has at most _STAGE, whose entries then fit the first-level cache.
_WIDE, _STAGE = 48, 128


@dataclass(frozen=True)
class Pattern:
    """`order` lists the pivots. For each row, `lower` and `upper` hold its columns in that order.

    The pivots of one of the `stages` do not depend on each other. The first stages are `wide`: there, many small pivots
    each add a term to a few long sums, such as that for OH. The diagonal has the first slots. The rest come as a solve
    needs them.
    """

    order: list[int]
    lower: list[list[int]]
    upper: list[list[int]]
    stages: list[list[int]]
    stage_of: list[int]
    wide: int
    slot: dict[tuple[int, int], int]


def lu_pattern(network: Network) -> Pattern:
    pivots, lower, upper = _eliminate(network)
    level = [0] * network.size
    for i in pivots:
        level[i] = max(level[i], max((level[j] + 1 for j in lower[i]), default=0))
        for j in upper[i]:
            level[j] = max(level[j], level[i] + 1)
    order, sizes = sorted(range(network.size), key=level.__getitem__), Counter(level)

    stages: list[list[int]] = []
    stage_of, rank, wide = [0] * network.size, [0] * network.size, 0
    for position, i in enumerate(order):
        if not stages or level[i] != level[stages[-1][0]] or len(stages[-1]) == _STAGE:
            wide += wide == len(stages) and sizes[level[i]] >= _WIDE
            stages.append([])
        stages[-1].append(i)
        stage_of[i], rank[i] = len(stages) - 1, position
    lower, upper = ([sorted(row, key=rank.__getitem__) for row in rows] for rows in (lower, upper))

    forward = [(i, j) for i in order for j in lower[i]]
    forward.sort(key=lambda entry: min(stage_of[entry[1]], wide))
    backward = [(i, j) for i in reversed(order) for j in reversed(upper[i])]
    entries = [(i, i) for i in order] + forward + backward
    return Pattern(order, lower, upper, stages, stage_of, wide, {entry: slot for slot, entry in enumerate(entries)})


def _eliminate(network: Network) -> tuple[list[int], list[list[int]], list[list[int]]]:
    """Diagonal pivots by Markowitz's rule, which keeps the fill-in small, and each row's columns in L and in U."""
    rows: list[set[int]] = [{i} for i in range(network.size)]
    for reactants, changes in zip(network.reactants, network.changes, strict=True):
        for species, _ in changes:
            rows[species].update(reactants)
    columns: list[set[int]] = [set() for _ in rows]
    for i, row in enumerate(rows):
        for j in row:
            columns[j].add(i)

    def cost(i: int) -> int:
        return (len(rows[i]) - 1) * (len(columns[i]) - 1)

    pivots: list[int] = []
    lower: list[list[int]] = [[] for _ in rows]
    queue = sorted((cost(i), i) for i in range(network.size))
    while len(pivots) < network.size:
        queued, pivot = heapq.heappop(queue)
        if pivot not in rows[pivot] or queued != cost(pivot):  # taken already, or queued again since
            continue
        pivots.append(pivot)
        rows[pivot].remove(pivot)
        columns[pivot].remove(pivot)
        for i in columns[pivot]:
            lower[i].append(pivot)
            rows[i].remove(pivot)
            rows[i] |= rows[pivot]
        for j in rows[pivot]:
            columns[j].remove(pivot)
            columns[j] |= columns[pivot]
        for i in rows[pivot] | columns[pivot]:
            heapq.heappush(queue, (cost(i), i))
    return pivots, lower, [list(row) for row in rows]
