"""The three kernels of a network, as straight-line vector code: tendency, factorisation and solve.

`forcing` is an array of doubles, the same for all lanes: the rate constants, then the factor on the
inflow, then the dilution rate. `factors` scale the rate constants lane by lane. Only the kernels of `looped_kernels`
need `work` and `program`. They add up each sum in the same order as these, and so give the same numbers in every bit.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import accumulate, groupby
from typing import NamedTuple

from llvmlite import ir

from .problem import Network
from .short_code import Cursor, Weights
from .sparsity import Pattern
from .vector_ir import WIDTH, Function, Index, Pointer, Vector

FORCING_EXTRAS = 2
_PIECE = 1000  # operations in one function. LLVM takes longer for each in a longer one

RateArrays = tuple[Pointer, Pointer, Pointer]  # y, forcing, and any factors


class Sizes(NamedTuple):
    species: Index
    controlled: Index  # the species that are not counters
    reactions: Index
    forcing: Index
    slots: Index  # of the LU factors
    operations: Index  # a measure of the length of the straight-line code

    @classmethod
    def of(cls, network: Network, pattern: Pattern) -> "Sizes":
        size, reactions = network.size, len(network.reactants)
        eliminations = sum(len(pattern.upper[pivot]) for row in pattern.lower for pivot in row)
        operations = eliminations + 3 * sum(map(len, network.changes))
        return cls(size, size - network.counters, reactions, reactions + FORCING_EXTRAS, len(pattern.slot), operations)


@dataclass(frozen=True)
class Kernels:
    """`sizes` takes the code that needs them, and the program."""

    tendency: Function
    factorise: Function
    solve: Function
    width: int
    sizes: Callable[[Function, Pointer], Sizes]


def emit_kernels(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Kernels:
    """With `scaled` false the kernels ignore `factors`, which is faster."""
    return Kernels(
        _tendency(module, network, pattern, scaled),
        _factorise(module, network, pattern, scaled),
        _solve(module, pattern),
        WIDTH,
        lambda _code, _program: Sizes.of(network, pattern),
    )


class Pathway(NamedTuple):
    """A sum of products, each of a reaction's rate constant and some species, and what it changes.

    Reactions that make the same changes share one. In SAPRC-07 half of them do.
    """

    products: list[tuple[int, tuple[int, ...]]]
    changes: tuple[tuple[int, float], ...]

    def factored(self) -> tuple[list[tuple[int, tuple[int, ...]]], int | None]:
        """If several products all have one species: the products without it, and that species to scale their sum."""
        shared = set.intersection(*(set(species) for _, species in self.products))
        if len(self.products) == 1 or not shared:
            return self.products, None
        return [(reaction, _without(species, min(shared))) for reaction, species in self.products], min(shared)


def _without(reactants: tuple[int, ...], species: int) -> tuple[int, ...]:
    at = reactants.index(species)
    return reactants[:at] + reactants[at + 1 :]


def rates(network: Network, pattern: Pattern) -> list[Pathway]:
    """Taking the species in pivot order keeps few sums open at a time, so that they stay in registers."""
    alike = defaultdict(list)
    for reaction, (reactants, changes) in enumerate(zip(network.reactants, network.changes, strict=True)):
        if changes:
            alike[tuple(sorted(changes))].append((reaction, reactants))
    rank = {species: position for position, species in enumerate(pattern.order)}
    return [Pathway(alike[changes], changes) for changes in sorted(alike, key=lambda own: min(rank[i] for i, _ in own))]


def slopes(network: Network, pattern: Pattern) -> list[tuple[int, Pathway]]:
    """The derivatives of the rates, each with the species that it is for."""
    found = []
    for products, changes in rates(network, pattern):
        alike = defaultdict(list)
        for reaction, reactants in products:
            for j in dict.fromkeys(reactants):
                alike[j, reactants.count(j)].append((reaction, _without(reactants, j)))
        for (j, count), own in alike.items():
            found.append((j, Pathway(own, tuple((i, change * count) for i, change in changes))))
    return found


def negated_diagonal(code: Function, shift: Pointer, forcing: Pointer, reactions: Index) -> Vector:
    """What the diagonal of the matrix to factorise has besides the chemistry."""
    return code.negative(code.add(code.broadcast(shift, 0), code.broadcast(code.offset(forcing, reactions), 1)))


def add_rate(
    code: Function, total: Vector | None, reaction: Index, species: Iterable[Index], arrays: RateArrays
) -> Vector:
    """The total, plus one of the products of a `Pathway`."""
    y, forcing, factors = arrays
    parts = [code.broadcast(forcing, reaction), *([] if factors is None else [code.load(factors, reaction)])]
    return code.add_product(total, *parts, *(code.load(y, i) for i in species))


def _value(code: Function, pathway: Pathway, arrays: RateArrays) -> Vector:
    total, (products, shared) = None, pathway.factored()
    for reaction, species in products:
        total = add_rate(code, total, reaction, species, arrays)
    return total if shared is None else code.multiply(total, code.load(arrays[0], shared))


def _tendency(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Function:
    """out += the chemistry. It is linear in `forcing`, so the forcing's time derivative gives the tendency's."""
    code = Function(module, "tendency", 6, WIDTH)
    out, y, forcing, factors, _work, _program = code.arguments
    totals: dict[int, Vector] = {}
    weights = Weights(code)
    pathways = rates(network, pattern)
    last = {species: pathway for pathway in pathways for species, _ in pathway.changes}
    for pathway in pathways:
        rate = _value(code, pathway, (y, forcing, factors if scaled else None))
        for species, change in pathway.changes:
            total = totals[species] if species in totals else code.load(out, species)
            totals[species] = weights.add(total, change, rate)
            if last[species] is pathway:
                code.store(totals[species], out, species)
    weights.finish()
    code.finish()
    return code


def _factorise(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Function:
    """lu = the factors of shift·I − Jacobian, row by row.

    The diagonal holds the pivots' reciprocals. The rest is negated, which spares most changes of sign.
    """
    terms = defaultdict(list)
    for number, (j, pathway) in enumerate(slopes(network, pattern)):
        for i, change in pathway.changes:
            terms[i].append((j, change, number, pathway))

    def some_rows(rows: Iterable[int]) -> Function:
        code = Function(module, module.get_unique_name("rows"), 5, WIDTH)
        lu, y, forcing, factors, shift = code.arguments
        diagonal = negated_diagonal(code, shift, forcing, len(network.reactants))
        made: dict[int, Vector] = {}
        weights = Weights(code)
        for i in rows:
            lu, y, forcing = (code.anew(pointer) for pointer in (lu, y, forcing))
            row = {i: diagonal}
            for j, change, number, pathway in terms[i]:
                if number not in made:
                    made[number] = _value(code, pathway, (y, forcing, factors if scaled else None))
                row[j] = weights.add(row.get(j), change, made[number])
            for pivot in pattern.lower[i]:
                multiplier = code.multiply(row.pop(pivot), code.load(lu, pattern.slot[pivot, pivot]))
                code.store(multiplier, lu, pattern.slot[i, pivot])
                for j in pattern.upper[pivot]:
                    row[j] = code.add_product(row.get(j), multiplier, code.load(lu, pattern.slot[pivot, j]))
            row[i] = code.divide(code.constant(-1), row[i])
            for j, value in row.items():
                code.store(value, lu, pattern.slot[i, j])
        weights.finish()
        code.finish()
        return code

    costs = (len(terms[i]) + sum(len(pattern.upper[pivot]) for pivot in pattern.lower[i]) for i in pattern.order)
    piece_of = {i: total // _PIECE for i, total in zip(pattern.order, accumulate(costs), strict=True)}
    whole = Function(module, "factorise", 7, WIDTH)
    for _, rows in groupby(pattern.order, piece_of.__getitem__):
        whole.call(some_rows(rows), *whole.arguments[:5])
    whole.finish()
    return whole


def _solve(module: ir.Module, pattern: Pattern) -> Function:
    """Replace x by the solution of LU·x = x."""
    code = Function(module, "solve", 3, WIDTH)
    x, lu, _program = code.arguments
    known: dict[int, Vector] = {}
    entries = Cursor(code, lu, WIDTH)

    def eliminated(i: int, value: Vector, columns: list[int]) -> Vector:
        for j in columns:
            value = code.add_product(value, code.load(entries.at(pattern.slot[i, j])), known[j])
        return value

    for i in pattern.order:
        known[i] = eliminated(i, code.load(x, i), pattern.lower[i])
    for i in reversed(pattern.order):
        # The column solved last is used last, so that the other products need not wait for it.
        rest = eliminated(i, known[i], pattern.upper[i][::-1])
        known[i] = code.multiply(rest, code.load(lu, pattern.slot[i, i]))
        code.store(known[i], x, i)
    code.finish()
    return code
