"""The transpose of one step of Rodas4: its exact derivative, taken backwards.

With M = I / (GAMMA·h) − J, and λ the derivative of some result with respect to the new state, the stages run from
the last to the first:

    Mᵀ u_i = b_i·λ + Σ_l (A_li·v_l + C_li·u_l / h)        v_i = J(stage i)ᵀ u_i

The derivative with respect to the old state is λ + Σ v_i, and what M and ∂f/∂t add because they depend on that state.
u_i is the derivative with respect to stage i's right side, and so gives those for the inflow and the rate constants.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache, partial, reduce

import llvmlite.binding as llvm
from llvmlite import ir

from . import compiler, looped_kernels, rodas4
from .kernels import FORCING_EXTRAS
from .problem import Network
from .rodas4 import DENSE_1, DENSE_2, FORCING_ROWS, NODES, STAGES, A, C, D
from .sparsity import Pattern, lu_pattern
from .vector_ir import WIDTH, Function, Vector

# The rows of a block's adjoint: the derivatives with respect to the state and the inflow, and to the three terms that
# dense output has besides the new state. After two rows to work in come the u_i.
BY_STATE, BY_INFLOW, BY_OLD, BY_DENSE_1, BY_DENSE_2, _TRIAL, _PULLED, BY_FIRST_STAGE = range(8)
ADJOINT_ROWS = BY_FIRST_STAGE + STAGES
# Reactions with about as many changes share a loop that has no loop inside.
_FEW_CHANGES = 4


def emit_reverse(module: ir.Module, network: Network, pattern: Pattern) -> None:
    """Define reverse(state, scratch, forcing, factors, control, adjoint, by_factor, last), to follow `step`.

    It takes BY_STATE back over the step, uses up the rows of dense output, and adds to BY_INFLOW and `by_factor`.
    `last` is each lane's weight of the last stage in the new state: 1, or 0 for the embedded method of order 3.
    """
    solve, pull = _solve_transposed(module, network, pattern), _pull(module, network)
    code = Function(module, "reverse", 8, exported=True)
    state, lu, forcing, factors, control, adjoint, by_factor, last = code.arguments
    size, reactions = network.size, len(network.reactants)
    y, _, _, *stages = (code.offset(state, r * size * WIDTH) for r in range(rodas4.STATE_ROWS))
    by_y, by_inflow, by_old, by_first, by_second, trial, pulled, *by_stages = (
        code.offset(adjoint, r * size * WIDTH) for r in range(ADJOINT_ROWS)
    )
    *at_node, slope = (code.offset(forcing, r * (reactions + FORCING_EXTRAS)) for r in range(FORCING_ROWS))
    h, inverse_h = (code.broadcast(control, c) for c in (rodas4.STEP, rodas4.INVERSE_STEP))

    with code.loop(size) as at:
        new, first, second = (code.load(row, at) for row in (by_y, by_first, by_second))
        for row, weight, dense_1, dense_2 in zip(by_stages, A[-1], DENSE_1, DENSE_2, strict=False):
            own = code.add_scaled(code.add_scaled(code.add_scaled(None, weight, new), dense_1, first), dense_2, second)
            code.store(own, row, at)
        code.store(code.multiply(code.load(last), new), by_stages[-1], at)
        code.store(code.add(new, code.load(by_old, at)), by_y, at)
        for row in (by_old, by_first, by_second):
            code.store(code.constant(0), row, at)

    ahead = code.offset(by_factor, reactions * WIDTH)
    for i in reversed(range(STAGES)):
        node, u, lead = at_node[min(i, len(NODES) - 1)], by_stages[i], code.multiply(code.constant(D[i]), h)
        code.store(lead, ahead)
        per_volume = code.add(code.broadcast(node, reactions), code.multiply(lead, code.broadcast(slope, reactions)))
        thinning = code.subtract(code.constant(0), code.broadcast(node, reactions + 1))
        drift = code.multiply(lead, code.broadcast(slope, reactions + 1))
        code.call(solve, u, lu)
        with code.loop(size) as at:
            argument, own = code.load(y, at), code.load(u, at)
            for weight, earlier in zip(A[i], stages, strict=False):
                argument = code.add_scaled(argument, weight, code.load(earlier, at))
            code.store(argument, trial, at)
            code.store(code.multiply(thinning, own), pulled, at)
            code.store(code.add(code.load(by_inflow, at), code.multiply(per_volume, own)), by_inflow, at)
        code.call(pull, pulled, by_y, by_factor, u, trial, stages[i], y, node, at_node[0], slope, factors, ahead)
        couplings = [code.multiply(code.constant(c), inverse_h) for c in C[i]]
        with code.loop(size) as at:
            v, own = code.load(pulled, at), code.load(u, at)
            code.store(code.subtract(code.add(code.load(by_y, at), v), code.multiply(drift, own)), by_y, at)
            for row, weight, coupling in zip(by_stages, A[i], couplings, strict=False):
                total = code.add(code.load(row, at), code.multiply(coupling, own))
                code.store(code.add_scaled(total, weight, v), row, at)
    code.finish()


def _pull(module: ir.Module, network: Network) -> Function:
    """For one stage, differentiate u · (f(trial) + J(y)·stage + lead·∂f/∂t(y)) of the chemistry.

    The derivative for `trial` is added to `pulled`, that for y to `by_y`, and that for each factor to `by_factor`.
    """
    code = Function(module, "pull", 12)
    pulled, by_y, by_factor, u, trial, stage, y, forcing, at_start, slope, factors, lead = code.arguments
    lead = code.load(lead)

    def without(values: Sequence[Vector], *left_out: int) -> list[Vector]:
        return [value for n, value in enumerate(values) if n not in left_out]

    def product(first: Vector, rest: Sequence[Vector]) -> Vector:
        return reduce(code.multiply, rest, first)

    total = partial(reduce, code.add)
    alike = defaultdict(list)
    for reaction, (reactants, changes) in enumerate(zip(network.reactants, network.changes, strict=True)):
        if count := len(changes):
            padding = 0 if count <= _FEW_CHANGES else -count % (1 << (count - 1).bit_length() - 2)
            pairs = [part for i, change in (*changes, *[(changes[0][0], 0)] * padding) for part in (i, float(change))]
            alike[len(reactants), count + padding].append((reaction, *reactants, *pairs))
    for (order, _), rows in sorted(alike.items()):
        with code.each_row(rows) as (reaction, *columns):
            reactants, pairs = columns[:order], zip(columns[order::2], columns[order + 1 :: 2], strict=True)
            worth = total([code.multiply(change, code.load(u, species)) for species, change in pairs])
            k, k_start, k_slope = (code.broadcast(row, reaction) for row in (forcing, at_start, slope))
            k, k_start, k_slope = (code.multiply(worth, each) for each in (k, k_start, code.multiply(lead, k_slope)))
            now, move, old = ([code.load(row, species) for species in reactants] for row in (trial, stage, y))
            moves = [code.multiply(k_start, each) for each in move]
            terms = [
                product(k, now),
                product(k_slope, old),
                *(product(m, without(old, n)) for n, m in enumerate(moves)),
            ]
            code.store(total(terms, code.load(by_factor, reaction)), by_factor, reaction)
            factor = code.load(factors, reaction)
            for n, species in enumerate(reactants):
                curved = [product(m, without(old, n, other)) for other, m in enumerate(moves) if other != n]
                parts = product(k, without(now, n)), total(curved, product(k_slope, without(old, n)))
                for row, part in zip((pulled, by_y), parts, strict=True):
                    code.store(code.add(code.load(row, species), code.multiply(factor, part)), row, species)
    code.finish()
    return code


def _solve_transposed(module: ir.Module, network: Network, pattern: Pattern) -> Function:
    """Replace x by the solution of (LU)ᵀ·x = x."""
    code = Function(module, "solve_transposed", 2)
    x, lu = code.arguments
    combine = code.subtract if looped_kernels.is_large(network, pattern) else code.add
    slot = pattern.slot
    if upper := [(j, slot[i, j], i, slot[i, i]) for i in pattern.order for j in pattern.upper[i]]:
        with code.each_row(upper) as (j, at, i, reciprocal):
            weight = code.multiply(code.load(lu, at), code.load(lu, reciprocal))
            code.store(combine(code.load(x, j), code.multiply(weight, code.load(x, i))), x, j)
    with code.each_row([(i, slot[i, i]) for i in pattern.order]) as (i, reciprocal):
        code.store(code.multiply(code.load(x, i), code.load(lu, reciprocal)), x, i)
    if lower := [(j, slot[i, j], i) for i in reversed(pattern.order) for j in pattern.lower[i]]:
        with code.each_row(lower) as (j, at, i):
            code.store(combine(code.load(x, j), code.multiply(code.load(lu, at), code.load(x, i))), x, j)
    code.finish()
    return code


def reverser(network: Network) -> compiler.Stepper:
    """The machine code of a network's `reverse`."""
    with compiler._LOCK:
        return _reverser(network, compiler.target())


@lru_cache(maxsize=32)
def _reverser(network: Network, processor: tuple[str, str]) -> compiler.Stepper:
    machine = llvm.Target.from_triple(llvm.get_process_triple()).create_target_machine(
        cpu=processor[0], features=processor[1], opt=1, jit=True
    )
    module = ir.Module("ozref")
    module.triple = machine.triple
    emit_reverse(module, network, lu_pattern(network))
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(str(module), llvm.create_context()), machine)
    engine.finalize_object()
    return compiler.Stepper(engine.get_function_address("reverse"), 0, engine)
