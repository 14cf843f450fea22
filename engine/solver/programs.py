"""A network's kernels as tables, which the loops of `looped_kernels` carry out.

A program is a list of 32-bit words: the network's `Sizes`, where each part starts, and the parts. A part is a list of
runs. A run has rows of one form, such as a sum of three terms, so that the loop over them has no loop inside. A row has
indices, each stored times eight, and weights of two words each.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain

import numpy as np

from ..model.types import Ints
from .kernels import Pathway, Sizes, rates, slopes
from .problem import Network
from .sparsity import Pattern, lu_pattern

TILE = 256  # rates that are worked out before they are used. They stay in the first-level cache
TERMS = 8  # of a sum in one row
# The first forms of a part are sums of 1 to TERMS terms. Forms for reactions follow, by their number of reactants: for
# a pathway, one that starts it and one that adds to it, after one that multiplies it by its shared species. In a part
# on the LU factors there follow instead sums of 0 to TERMS − 1 terms that are then scaled, and a reciprocal.
BY_REACTANTS = BY_SHARED = SCALED = TERMS
RECIPROCAL = SCALED + TERMS
# The parts of the program for a step, and of that for its transpose.
TENDENCY, JACOBIAN, ELIMINATION, SOLVE = range(4)
PULL, SOLVE_TRANSPOSED = range(2)

Words = tuple[int, ...]
Sums = Mapping[int, Sequence[Words]]  # for each target, the terms to add to it


def for_step(network: Network) -> bytes:
    pattern = lu_pattern(network)
    slot = pattern.slot
    derivatives = [
        Pathway(products, tuple((slot[i, j], change) for i, change in changes))
        for j, (products, changes) in slopes(network, pattern)
    ]
    parts = _pathways(rates(network, pattern)), _pathways(derivatives), _elimination(pattern), _solve(pattern, False)
    return _joined(Sizes.of(network, pattern), parts)


def for_reverse(network: Network) -> bytes:
    pattern = lu_pattern(network)
    return _joined(Sizes.of(network, pattern), [_pull(network), _solve(pattern, transposed=True)])


def sizes_in(program: Ints) -> Sizes:
    return Sizes(*struct.unpack_from(f"{len(Sizes._fields)}i", program.data))


class _Part:
    def __init__(self) -> None:
        self.words: list[int] = []

    def run(self, form: int, rows: Sequence[Words]) -> None:
        if rows:
            self.words += form, len(rows), *chain.from_iterable(rows)

    def reactions(self, placed: Iterable[tuple[int, int, Sequence[int]]], first: int, stride: int) -> None:
        """Rows of a place in the tile, a reaction and some species. Their number chooses the form."""
        rows = defaultdict(list)
        for place, reaction, species in placed:
            rows[first + stride * len(species)].append((8 * place, 8 * reaction, *(8 * i for i in species)))
        for form, alike in sorted(rows.items()):
            self.run(form, alike)

    def sums(self, sums: Sums, scales: Mapping[int, int] | None = None) -> None:
        """Add up sums that do not depend on each other, term by term. Then multiply some targets by their `scales`."""
        scales, rows, turns = scales or {}, defaultdict(list), defaultdict(list)
        for target in sorted({*sums, *scales}):
            terms = sums.get(target, ())
            whole, left = divmod(len(terms), TERMS)
            for turn in range(whole):
                turns[turn].append((8 * target, *chain(*terms[turn * TERMS : (turn + 1) * TERMS])))
            if target in scales:
                rows[SCALED + left].append((8 * target, *chain(*terms[whole * TERMS :]), 8 * scales[target]))
            elif left:
                rows[left - 1].append((8 * target, *chain(*terms[whole * TERMS :])))
        # Long sums take turns, so that a row need not wait for the one before.
        self.run(TERMS - 1, [*chain(*turns.values())])
        for form, alike in sorted(rows.items()):
            self.run(form, alike)


def _pathways(pathways: Sequence[Pathway]) -> _Part:
    """Work out each pathway, and add it to what it changes."""
    part = _Part()
    for start in range(0, len(pathways), TILE):
        turns, sums, scalings = defaultdict(list), defaultdict(list), []
        for place, pathway in enumerate(pathways[start : start + TILE]):
            products, shared = pathway.factored()
            if shared is not None:
                scalings.append((8 * place, 8 * shared))
            for turn, product in enumerate(products):
                turns[turn].append((place, *product))
            for target, weight in pathway.changes:
                sums[target].append((*_weight(weight), 8 * place))
        for turn, placed in turns.items():
            part.reactions(placed, BY_SHARED + 1 + (turn > 0), 2)
        part.run(BY_SHARED, scalings)
        part.sums(sums)
    return part


def _pull(network: Network) -> _Part:
    """The transpose of `_pathways`: first each reaction's weighted sum of what it changes, and then its own row."""
    part, reactions = _Part(), [r for r, changes in enumerate(network.changes) if changes]
    for start in range(0, len(reactions), TILE):
        tile = reactions[start : start + TILE]
        part.sums({n: [(*_weight(change), 8 * i) for i, change in network.changes[r]] for n, r in enumerate(tile)})
        part.reactions([(n, r, network.reactants[r]) for n, r in enumerate(tile)], BY_REACTANTS, 1)
    return part


def _elimination(pattern: Pattern) -> _Part:
    """A wide stage hands on its terms at once, while they are in the cache. The rest wait until their sum is needed."""
    part, slot, stage_of = _Part(), pattern.slot, pattern.stage_of
    below: list[list[int]] = [[] for _ in pattern.order]
    for i in pattern.order:
        for pivot in pattern.lower[i]:
            below[pivot].append(i)
    waiting: dict[int, list[Words]] = defaultdict(list)
    for stage in pattern.stages:
        diagonal = [slot[i, i] for i in stage]
        part.sums({at: waiting.pop(at, ()) for at in diagonal})
        part.run(RECIPROCAL, [(8 * at,) for at in diagonal])
        scales = {slot[i, pivot]: slot[pivot, pivot] for pivot in stage for i in below[pivot]}
        own = chain(scales, (slot[pivot, j] for pivot in stage for j in pattern.upper[pivot]))
        part.sums({at: waiting.pop(at) for at in own if at in waiting}, scales)
        for pivot in stage:
            above = [(j, 8 * slot[pivot, j]) for j in pattern.upper[pivot]]
            for i in below[pivot]:
                multiplier = 8 * slot[i, pivot]
                for j, at in above:
                    waiting[slot[i, j]].append((multiplier, at))
        if stage_of[stage[0]] < pattern.wide:
            part.sums(waiting)
            waiting.clear()
    return part


def _solve(pattern: Pattern, transposed: bool) -> _Part:
    """The two substitutions. The diagonal goes with U, which comes first in the transpose."""
    part, slot = _Part(), pattern.slot
    earlier: list[list[tuple[int, Words]]] = [[] for _ in pattern.order]  # by source
    later: list[list[Words]] = [[] for _ in pattern.order]  # by target
    for row in reversed(pattern.order):
        for column in reversed(pattern.lower[row] + pattern.upper[row]):
            target, source = (column, row) if transposed else (row, column)
            term = 8 * slot[row, column], 8 * source
            if pattern.stage_of[source] < pattern.stage_of[target]:
                earlier[source].append((target, term))
            else:
                later[target].append(term)
    waiting: dict[int, list[Words]] = defaultdict(list)
    for number, stage in enumerate(pattern.stages):
        part.sums({i: waiting.pop(i, ()) for i in stage}, {i: slot[i, i] for i in stage if transposed})
        for i, words in chain(*(earlier[source] for source in stage)):
            waiting[i].append(words)
        if number < pattern.wide:
            part.sums(waiting)
            waiting.clear()
    for stage in reversed(pattern.stages):
        part.sums({i: later[i] for i in stage}, {i: slot[i, i] for i in stage if not transposed})
    return part


@lru_cache(maxsize=1024)
def _weight(value: float) -> Words:
    return struct.unpack("2i", struct.pack("d", value))


def _joined(sizes: Sizes, parts: Sequence[_Part]) -> bytes:
    """A form that does not exist ends a part. The whole is a multiple of eight bytes long."""
    starts = np.cumsum([len(sizes) + len(parts), *(len(part.words) + 2 for part in parts)])
    words = chain(sizes, starts[:-1], *(chain(part.words, (-1, 0)) for part in parts), [0] * (starts[-1] % 2))
    return np.fromiter(words, np.int32).tobytes()
