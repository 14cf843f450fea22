"""One step of Rodas4 on a block of lanes.

Rodas4 is the stiffly accurate Rosenbrock method of order 4(3) in Hairer and Wanner, Solving Ordinary
Differential Equations II, section IV.7. Stage i solves

    (I / (GAMMA·h) − J) K_i = f(t + NODES_i·h, y + Σ A_ij·K_j) + Σ C_ij·K_j / h + h·D_i·∂f/∂t

The new state is the last stage's argument plus K_6, and K_6 is the error estimate.
"""

from collections.abc import Callable

from llvmlite import ir

from .kernels import FORCING_EXTRAS, Kernels
from .vector_ir import Function, Index, Pointer, Vector

STAGES = 6
GAMMA = 0.25
NODES = (0.0, 0.386, 0.21, 0.63, 1.0)  # stages 5 and 6 share the last
D = (0.25, -0.1043, 0.1035, -0.0362, 0.0, 0.0)
_A5 = (1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950)
A = (
    (),
    (1.544,),
    (0.9466785280815826, 0.2557011698983284),
    (3.314825187068521, 2.896124015972201, 0.9986419139977817),
    _A5,
    (*_A5, 1.0),
)
C = (
    (),
    (-5.6688,),
    (-2.430093356833875, -0.2063599157091915),
    (-0.1073529058151375, -9.594562251023355, -20.47028614809616),
    (7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160),
    (8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054),
)
# Inside a step, y(s) = (1 − s)·y0 + s·(y1 + (1 − s)·(Σ DENSE_1j·K_j + s·Σ DENSE_2j·K_j)).
DENSE_1 = (10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662)
DENSE_2 = (-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872)

# A block's state, in rows of one vector per species. The stages follow FIRST_STAGE. INFLOW is the source, and the
# background that a growing volume takes in.
Y, Y_NEW, INFLOW, FIRST_STAGE = range(4)
STATE_ROWS = FIRST_STAGE + STAGES
# The doubles in `control`.
STEP, INVERSE_STEP, SHIFT, RTOL, ATOL = range(5)
# The rows of `forcing` are the NODES, then the time derivative at the first.
FORCING_ROWS = len(NODES) + 1
# The rows of `error`: a lane's sum of squared scaled errors, its largest difference from the group's first lane in
# any species, and the largest error of such a difference beyond what rounding explains.
SQUARES, DIFFERENCE, OF_DIFFERENCE = range(ERROR_ROWS := 3)
ROUNDING = 1e-13  # in an estimate, as a share of the species' level


def emit_step(module: ir.Module, kernels: Kernels) -> None:
    """Define step(state, first, error, scratch, forcing, factors, control, program).

    It fills the stages and Y_NEW of `state`, and `error`. `first` is the state of the group's first block, which is
    this one or has made its step.
    It leaves the LU factors at the start of `scratch`.
    """
    code = Function(module, "step", 8, kernels.width, exported=True, overlapping=True)
    state, first, error, scratch, forcing, factors, control, program = code.arguments
    sizes = kernels.sizes(code, program)
    y, y_new, inflow, *stages = code.rows(state, STATE_ROWS, sizes.species)
    # Rows are shared to stay within the first-level cache: the stages that need the slope come before its row's own.
    trial, slope = y_new, stages[D.index(0)]
    lu, work = code.rows(scratch, 2, sizes.slots)
    *at_node, forcing_slope = code.rows(forcing, FORCING_ROWS, sizes.forcing, of_vectors=False)
    h, inverse_h, rtol, atol = (code.broadcast(control, c) for c in (STEP, INVERSE_STEP, RTOL, ATOL))

    def exchange(row: Pointer) -> Callable[[Vector, Index], Vector]:
        """What flows in, less what is diluted, under one row of the forcing."""
        per_volume, dilution = (code.broadcast(code.offset(row, sizes.reactions), n) for n in range(FORCING_EXTRAS))
        thinning = code.negative(dilution)
        return lambda level, at: code.add_product(code.multiply(thinning, level), per_volume, code.load(inflow, at))

    code.call(kernels.factorise, lu, y, at_node[0], factors, code.offset(control, SHIFT), work, program)
    exchanged = exchange(forcing_slope)
    with code.loop(sizes.species) as at:
        code.store(exchanged(code.load(y, at), at), slope, at)
    code.call(kernels.tendency, slope, y, forcing_slope, factors, work, program)
    for i, stage in enumerate(stages):
        terms = [(code.multiply(code.constant(c), inverse_h), k) for c, k in zip(C[i], stages, strict=False)]
        if D[i]:
            terms.append((code.multiply(code.constant(D[i]), h), slope))
        node = at_node[min(i, len(NODES) - 1)]
        exchanged = exchange(node)
        with code.loop(sizes.species) as at:
            argument = code.load(y, at)
            for weight, earlier in zip(A[i], stages, strict=False):
                argument = code.add_scaled(argument, weight, code.load(earlier, at))
            right_side = exchanged(argument, at)
            for factor, array in terms:
                right_side = code.add_product(right_side, factor, code.load(array, at))
            code.store(right_side, stage, at)
            if i:
                code.store(argument, trial, at)
        code.call(kernels.tendency, stage, trial if i else y, node, factors, work, program)
        code.call(kernels.solve, stage, lu, program)

    for row in range(ERROR_ROWS):
        code.store(code.constant(0), error, row)
    of_first = code.rows(first, STATE_ROWS, sizes.species)
    with code.loop(sizes.species, sizes.controlled) as at:
        code.store(code.add(code.load(trial, at), code.load(stages[-1], at)), y_new, at)
    with code.loop(sizes.controlled) as at:
        estimate = code.load(stages[-1], at)
        new = code.add(code.load(trial, at), estimate)
        code.store(new, y_new, at)
        magnitude = code.larger(code.absolute(code.load(y, at)), code.absolute(new))
        ratio = code.divide(estimate, code.add_product(atol, rtol, magnitude))
        code.store(code.add_product(code.load(error, SQUARES), ratio, ratio), error, SQUARES)
        difference, its_error = (
            code.absolute(code.subtract(own, code.first_lane(of_first[row], at)))
            for own, row in ((new, Y_NEW), (estimate, STATE_ROWS - 1))
        )
        for row, value in (DIFFERENCE, difference), (OF_DIFFERENCE, code.add_scaled(its_error, -ROUNDING, magnitude)):
            code.store(code.larger(value, code.load(error, row)), error, row)
    code.finish()
