"""The structure of a network's Jacobian and of its LU factors."""

from dataclasses import dataclass

from .problem import Network


@dataclass(frozen=True)
class Pattern:
    """`order` lists the pivots. For each row, `lower` and `upper` hold its columns in that order."""

    order: list[int]
    lower: list[list[int]]
    upper: list[list[int]]
    slot: dict[tuple[int, int], int]


def lu_pattern(network: Network) -> Pattern:
    """Order the diagonal pivots by Markowitz's rule, which keeps the fill-in small."""
    rows = [{i} for i in range(network.size)]
    for reactants, changes in zip(network.reactants, network.changes, strict=True):
        for species, _ in changes:
            rows[species].update(reactants)
    columns: list[set[int]] = [set() for _ in rows]
    for i, row in enumerate(rows):
        for j in row:
            columns[j].add(i)

    order: list[int] = []
    lower: list[list[int]] = [[] for _ in rows]
    remaining = set(range(network.size))
    while remaining:
        pivot = min(remaining, key=lambda i: ((len(rows[i]) - 1) * (len(columns[i]) - 1), i))
        remaining.remove(pivot)
        order.append(pivot)
        rows[pivot].remove(pivot)
        columns[pivot].remove(pivot)
        for i in columns[pivot]:
            lower[i].append(pivot)
            rows[i].remove(pivot)
            rows[i] |= rows[pivot]
        for j in rows[pivot]:
            columns[j].remove(pivot)
            columns[j] |= columns[pivot]

    rank = {species: position for position, species in enumerate(order)}
    upper = [sorted(row, key=rank.__getitem__) for row in rows]
    entries = [(i, j) for i in order for j in (*lower[i], i, *upper[i])]
    return Pattern(order, lower, upper, {entry: slot for slot, entry in enumerate(entries)})
