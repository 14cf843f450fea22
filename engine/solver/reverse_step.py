"""The transpose of one step of Rodas4: its exact derivative, taken backwards.

With M = I / (GAMMA·h) − J, and λ the derivative of some result with respect to the new state, the stages run from
the last to the first:

    Mᵀ u_i = b_i·λ + Σ_l (A_li·v_l + C_li·u_l / h)        v_i = J(stage i)ᵀ u_i

The derivative with respect to the old state is λ + Σ v_i, and what M and ∂f/∂t add because they depend on that state.
u_i is the derivative with respect to stage i's right side, and so gives those for the inflow and the rate constants.
"""

from collections.abc import Sequence
from functools import partial, reduce

from llvmlite import ir

from . import looped_kernels, programs, rodas4
from .rodas4 import DENSE_1, DENSE_2, FORCING_ROWS, NODES, STAGES, A, C, D
from .vector_ir import Function, Row, Vector

# The rows of a block's adjoint: the derivatives with respect to the state and the inflow, and to the three terms that
# dense output has besides the new state. After two rows to work in come the u_i.
BY_STATE, BY_INFLOW, BY_OLD, BY_DENSE_1, BY_DENSE_2, _TRIAL, _PULLED, BY_FIRST_STAGE = range(8)
ADJOINT_ROWS = BY_FIRST_STAGE + STAGES


def emit_reverse(module: ir.Module, width: int, order: int) -> None:
    """Define reverse(state, scratch, forcing, factors, control, adjoint, by_factor, last, program), to follow `step`.

    It takes BY_STATE back over the step, uses up the rows of dense output, and adds to BY_INFLOW and `by_factor`.
    `last` is each lane's weight of the last stage in the new state: 1, or 0 for the embedded method of order 3.
    """
    solve, pull = looped_kernels.emit_combine(module, width), _pull(module, width, order)
    code = Function(module, "reverse", 9, width, exported=True)
    state, scratch, forcing, factors, control, adjoint, by_factor, last, program = code.arguments
    size, _, reactions, forcing_length, slots, _ = looped_kernels.sizes(code, program)
    solving, pulling = (looped_kernels.part(code, program, n) for n in (programs.SOLVE_TRANSPOSED, programs.PULL))
    lu, work = code.rows(scratch, 2, slots)
    y, _, _, *stages = code.rows(state, rodas4.STATE_ROWS, size)
    by_y, by_inflow, by_old, by_first, by_second, trial, pulled, *by_stages = code.rows(adjoint, ADJOINT_ROWS, size)
    *at_node, slope = code.rows(forcing, FORCING_ROWS, forcing_length, of_vectors=False)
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

    with code.loop(programs.TILE) as at:
        code.store(code.constant(0), work, at)
    _, ahead = code.rows(by_factor, 2, reactions)
    for i in reversed(range(STAGES)):
        node, u, lead = at_node[min(i, len(NODES) - 1)], by_stages[i], code.multiply(code.constant(D[i]), h)
        code.store(lead, ahead)
        per_volume = code.add(code.broadcast(node, reactions), code.multiply(lead, code.broadcast(slope, reactions)))
        thinning = code.negative(code.broadcast(code.offset(node, reactions), 1))
        drift = code.multiply(lead, code.broadcast(code.offset(slope, reactions), 1))
        code.call(solve, u, lu, solving)
        with code.loop(size) as at:
            argument, own = code.load(y, at), code.load(u, at)
            for weight, earlier in zip(A[i], stages, strict=False):
                argument = code.add_scaled(argument, weight, code.load(earlier, at))
            code.store(argument, trial, at)
            code.store(code.multiply(thinning, own), pulled, at)
            code.store(code.add_product(code.load(by_inflow, at), per_volume, own), by_inflow, at)
        forcings = node, at_node[0], slope
        code.call(pull, pulled, by_y, by_factor, u, trial, stages[i], y, *forcings, factors, ahead, work, pulling)
        couplings = [code.multiply(code.constant(c), inverse_h) for c in C[i]]
        with code.loop(size) as at:
            v, own = code.load(pulled, at), code.load(u, at)
            code.store(code.subtract(code.add(code.load(by_y, at), v), code.multiply(drift, own)), by_y, at)
            for row, weight, coupling in zip(by_stages, A[i], couplings, strict=False):
                total = code.add_product(code.load(row, at), coupling, own)
                code.store(code.add_scaled(total, weight, v), row, at)
    code.finish()


def _pull(module: ir.Module, width: int, order: int) -> Function:
    """For one stage, differentiate u · (f(trial) + J(y)·stage + lead·∂f/∂t(y)) of the chemistry.

    The derivative for `trial` is added to `pulled`, that for y to `by_y`, and that for each factor to `by_factor`.
    `work` holds zeros, before and after.
    """
    code = Function(module, "pull", 14, width)
    pulled, by_y, by_factor, u, trial, stage, y, forcing, at_start, slope, factors, lead, work, part = code.arguments
    lead = code.load(lead)

    def without(values: Sequence[Vector], *left_out: int) -> list[Vector]:
        return [value for n, value in enumerate(values) if n not in left_out]

    def added(total: Vector | None, *terms: Sequence[Vector]) -> Vector:
        """The total, plus the product of each term's factors."""
        return reduce(lambda so_far, term: code.add_product(so_far, *term), terms, total)

    def react(count: int, row: Row) -> None:
        place, reaction, *reactants = (row.index() for _ in range(2 + count))
        worth = code.load(work, place)
        code.store(code.constant(0), work, place)
        k, k_start, k_slope = (code.broadcast(each, reaction) for each in (forcing, at_start, slope))
        k, k_start, k_slope = (code.multiply(worth, each) for each in (k, k_start, code.multiply(lead, k_slope)))
        now, move, old = ([code.load(each, species) for species in reactants] for each in (trial, stage, y))
        moves = [code.multiply(k_start, each) for each in move]
        terms = (k, *now), (k_slope, *old), *((m, *without(old, n)) for n, m in enumerate(moves))
        code.store(added(code.load(by_factor, reaction), *terms), by_factor, reaction)
        factor = code.load(factors, reaction)
        for n, species in enumerate(reactants):
            curved = [(m, *without(old, n, other)) for other, m in enumerate(moves) if other != n]
            parts = added(None, (k, *without(now, n))), added(None, (k_slope, *without(old, n)), *curved)
            for out, own in zip((pulled, by_y), parts, strict=True):
                code.store(code.add_product(code.load(out, species), factor, own), out, species)

    code.follow(part, looped_kernels.weighted_sums(code, work, u) + [partial(react, n) for n in range(order + 1)])
    code.finish()
    return code
