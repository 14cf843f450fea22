"""The three kernels of a network, as straight-line vector code: tendency, factorisation and solve.

`forcing` is an array of doubles, the same for all lanes: the rate constants, then the factor on the
inflow, then the dilution rate. `factors` scale the rate constants lane by lane. `work` is room for
`work_vectors`, which only the kernels of `looped_kernels` need.
"""

from collections import defaultdict
from dataclasses import dataclass

from llvmlite import ir

from .problem import Network
from .sparsity import Pattern
from .vector_ir import Function, Pointer, Vector

FORCING_EXTRAS = 2


@dataclass(frozen=True)
class Kernels:
    tendency: Function
    factorise: Function
    solve: Function


def emit_kernels(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Kernels:
    """With `scaled` false the kernels ignore `factors`, which is faster."""
    return Kernels(
        _tendency(module, network, pattern, scaled),
        _factorise(module, network, pattern, scaled),
        _solve(module, pattern),
    )


def slopes(network: Network) -> list[tuple[int, int, int, list[int]]]:
    """Each rate's derivatives: the reaction, a reactant, how often it reacts, and the reactants left."""
    found = []
    for reaction, reactants in enumerate(network.reactants):
        for j in dict.fromkeys(reactants):
            others = list(reactants)
            others.remove(j)
            found.append((reaction, j, reactants.count(j), others))
    return found


def _rate(
    code: Function, reaction: int, reactants: list[int], y: Pointer, forcing: Pointer, factors: Pointer | None
) -> Vector:
    rate = code.broadcast(forcing, reaction)
    if factors is not None:
        rate = code.multiply(rate, code.load(factors, reaction))
    for species in reactants:
        rate = code.multiply(rate, code.load(y, species))
    return rate


def _tendency(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Function:
    """out += the chemistry. It is linear in `forcing`, so the forcing's time derivative gives the tendency's."""
    code = Function(module, "tendency", 5)
    out, y, forcing, factors, _work = code.arguments
    totals: dict[int, Vector] = {}
    # Taking the species in pivot order keeps few sums open at a time, so that they stay in registers.
    changing = defaultdict(list)
    for reaction, changes in enumerate(network.changes):
        for species, _ in changes:
            changing[species].append(reaction)
    done = set()
    for i in pattern.order:
        for reaction in (r for r in changing[i] if r not in done):
            done.add(reaction)
            rate = _rate(code, reaction, list(network.reactants[reaction]), y, forcing, factors if scaled else None)
            for species, change in network.changes[reaction]:
                total = totals[species] if species in totals else code.load(out, species)
                totals[species] = code.add_scaled(total, change, rate)
        if i in totals:
            code.store(totals[i], out, i)
    code.finish()
    return code


def _factorise(module: ir.Module, network: Network, pattern: Pattern, scaled: bool) -> Function:
    """lu = the factors of shift·I − Jacobian, row by row.

    The diagonal holds the pivots' reciprocals. The rest is negated, which spares most changes of sign.
    """
    code = Function(module, "factorise", 6)
    lu, y, forcing, factors, shift, _work = code.arguments
    terms = defaultdict(list)
    for reaction, j, count, others in slopes(network):
        for i, change in network.changes[reaction]:
            terms[i].append((j, change * count, reaction, others))

    diagonal = code.add(code.broadcast(shift, 0), code.broadcast(forcing, len(network.reactants) + 1))
    negated_diagonal = code.subtract(code.constant(0), diagonal)
    made: dict[tuple[int, int], Vector] = {}
    for i in pattern.order:
        row = {i: negated_diagonal}
        for j, change, reaction, others in terms[i]:
            if (reaction, j) not in made:
                made[reaction, j] = _rate(code, reaction, others, y, forcing, factors if scaled else None)
            row[j] = code.add_scaled(row.get(j), change, made[reaction, j])
        for pivot in pattern.lower[i]:
            row[pivot] = code.multiply(row[pivot], code.load(lu, pattern.slot[pivot, pivot]))
            for j in pattern.upper[pivot]:
                product = code.multiply(row[pivot], code.load(lu, pattern.slot[pivot, j]))
                row[j] = code.add_scaled(row.get(j), 1, product)
        row[i] = code.divide(code.constant(-1), row[i])
        for j, value in row.items():
            code.store(value, lu, pattern.slot[i, j])
    code.finish()
    return code


def _solve(module: ir.Module, pattern: Pattern) -> Function:
    """Replace x by the solution of LU·x = x."""
    code = Function(module, "solve", 2)
    x, lu = code.arguments
    known: dict[int, Vector] = {}

    def eliminated(i: int, value: Vector, columns: list[int]) -> Vector:
        for j in columns:
            value = code.add(value, code.multiply(code.load(lu, pattern.slot[i, j]), known[j]))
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
