"""The kernels of `kernels` as loops over index tables: several times slower, but compiled at once at any size."""

from collections.abc import Sequence

from llvmlite import ir

from .kernels import Kernels, slopes
from .problem import Network
from .sparsity import Pattern
from .vector_ir import Function, Index, Pointer

# Compiling straight-line code takes about a second for each 1,500 operations, and more for each as it grows.
MAX_UNROLLED = 30_000


def is_large(network: Network, pattern: Pattern) -> bool:
    eliminations = sum(len(pattern.upper[pivot]) for row in pattern.lower for pivot in row)
    return eliminations + 3 * sum(map(len, network.changes)) > MAX_UNROLLED


def work_vectors(network: Network) -> int:
    return sum(max(1, len(reactants)) for reactants in network.reactants)


def emit_kernels(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Kernels:
    return Kernels(
        _tendency(module, network, scaled), _factorise(module, network, pattern, scaled), _solve(module, pattern)
    )


def _add_products(
    code: Function,
    products: Sequence[tuple[int, Sequence[int]]],
    uses: Sequence[tuple[int, int, float]],
    arrays: tuple[Pointer, Pointer, Pointer, Pointer | None, Pointer],
) -> None:
    """For products (reaction, reactants) and their uses (target, product, weight), add each to its target."""
    out, y, forcing, factors, work = arrays
    if not uses:
        return
    with code.each_row([(p, reaction) for p, (reaction, _) in enumerate(products)]) as (p, reaction):
        k = code.broadcast(forcing, reaction)
        code.store(k if factors is None else code.multiply(k, code.load(factors, reaction)), work, p)
    if pairs := [(p, species) for p, (_, reactants) in enumerate(products) for species in reactants]:
        with code.each_row(pairs) as (p, species):
            code.store(code.multiply(code.load(work, p), code.load(y, species)), work, p)
    with code.each_row(uses) as (target, p, weight):
        code.store(code.add(code.load(out, target), code.multiply(weight, code.load(work, p))), out, target)


def _subtract_product(code: Function, x: Pointer, target: Index, lu: Pointer, slot: Index, source: Index) -> None:
    product = code.multiply(code.load(lu, slot), code.load(x, source))
    code.store(code.subtract(code.load(x, target), product), x, target)


def _tendency(module: ir.Module, network: Network, scaled: bool) -> Function:
    code = Function(module, "tendency", 5)
    out, y, forcing, factors, work = code.arguments
    uses = [(i, r, float(change)) for r, changes in enumerate(network.changes) for i, change in changes]
    arrays = out, y, forcing, factors if scaled else None, work
    _add_products(code, list(enumerate(network.reactants)), uses, arrays)
    code.finish()
    return code


def _factorise(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Function:
    code = Function(module, "factorise", 6)
    lu, y, forcing, factors, shift, work = code.arguments
    slot, derivatives = pattern.slot, slopes(network)
    diagonal = code.add(code.broadcast(shift, 0), code.broadcast(forcing, len(network.reactants) + 1))
    with code.each_row([(at, float(i == j)) for (i, j), at in slot.items()]) as (at, on_diagonal):
        code.store(code.multiply(on_diagonal, diagonal), lu, at)
    uses = [
        (slot[i, j], p, -float(change * count))
        for p, (reaction, j, count, _) in enumerate(derivatives)
        for i, change in network.changes[reaction]
    ]
    products = [(reaction, others) for reaction, _, _, others in derivatives]
    _add_products(code, products, uses, (lu, y, forcing, factors if scaled else None, work))

    # Each list starts with a row that is never run, so that none is empty.
    rows, multipliers, updates = [], [(0, 0, 0, 0)], [(0, 0)]
    for i in pattern.order:
        rows.append((slot[i, i], len(multipliers), len(multipliers) + len(pattern.lower[i])))
        for pivot in pattern.lower[i]:
            start = len(updates)
            updates += [(slot[i, j], slot[pivot, j]) for j in pattern.upper[pivot]]
            multipliers.append((slot[i, pivot], slot[pivot, pivot], start, len(updates)))
    with code.each_row(rows) as (own, first, last):
        with code.each_row(multipliers, last, first) as (entry, reciprocal, begin, end):
            code.store(code.multiply(code.load(lu, entry), code.load(lu, reciprocal)), lu, entry)
            with code.each_row(updates, end, begin) as (target, above):
                _subtract_product(code, lu, target, lu, entry, above)
        code.store(code.divide(code.constant(1), code.load(lu, own)), lu, own)
    code.finish()
    return code


def _solve(module: ir.Module, pattern: Pattern) -> Function:
    code = Function(module, "solve", 2)
    x, lu = code.arguments
    if forward := [(i, pattern.slot[i, j], j) for i in pattern.order for j in pattern.lower[i]]:
        with code.each_row(forward) as (i, at, j):
            _subtract_product(code, x, i, lu, at, j)
    rows, terms = [], [(0, 0)]
    for row in reversed(pattern.order):
        rows.append((row, pattern.slot[row, row], len(terms), len(terms) + len(pattern.upper[row])))
        terms += [(pattern.slot[row, column], column) for column in pattern.upper[row]]
    with code.each_row(rows) as (i, reciprocal, first, last):
        with code.each_row(terms, last, first) as (at, j):
            _subtract_product(code, x, i, lu, at, j)
        code.store(code.multiply(code.load(x, i), code.load(lu, reciprocal)), x, i)
    code.finish()
    return code
