"""The fast solver: groups of runs side by side in vector registers."""

import math

import numpy as np

from ..model.types import Floats, Ints
from . import compiler, driver, rodas4
from .arrays import SharedRates
from .holding import held_network
from .kernels import FORCING_EXTRAS
from .problem import SOURCES, Accuracy, Solution, System, Watch
from .vector_ir import ALIGNMENT, WIDTH

_STEPS_A_SEGMENT = 5  # about
_NO_FACTORS, _NO_DILUTION, _NO_LEVELS = np.empty((0, 0, 0)), np.empty((0, 2)), np.empty((0, 0, 2, 0))
_NO_TAPE, _NO_MARKS = np.empty((0, 0, 0)), np.empty((0, 0))


def solve(
    system: System,
    weights: Floats,
    watch: Watch,
    accuracy: Accuracy,
    factors: Floats | None = None,
    fixed_step: float = 0.0,
) -> Solution:
    """Integrate weights[group, lane, component], with rate constants times factors[group, lane, reaction].

    A `fixed_step` turns the error control off, to measure the order of convergence. Releases the GIL.
    """
    task, work, out = prepare(system, weights, watch, accuracy, factors, fixed_step)
    driver.integrate_groups(task, work)
    return finished(task, out)


def finished(task: driver.Task, out: Solution) -> Solution:
    """The solution, with no numbers for a group that failed."""
    if out.status.any():
        out.peak[out.status != 0] = out.samples[out.status != 0] = np.nan
        for first, _, deficit in task.totals:
            out.worst[out.worst == deficit] = task.members[first]
    return out


def prepare(
    system: System, weights: Floats, watch: Watch, accuracy: Accuracy, factors: Floats | None, fixed_step: float
) -> tuple[driver.Task, driver.Work, Solution]:
    """What the driver works on, and the solution that it fills."""
    _check_shapes(system, weights, watch, factors)
    groups, lanes, components = weights.shape
    holding = system.holding
    held = held_network(system.network, *((holding.totals, holding.sums) if holding else ((), ())))
    blocks, reactions = math.ceil(lanes / WIDTH), len(held.network.reactants)
    steps = _STEPS_A_SEGMENT * (len(system.times) - 1) * groups * blocks
    stepper = compiler.stepper(held.network, factors is not None or holding is not None, lanes, steps)
    out = Solution.blank(groups, lanes, watch)
    times, volume, weights = map(_plain, (system.times, system.volume, weights))
    task = driver.Task(
        stepper.address, accuracy.max_steps, float(fixed_step),
        float(accuracy.first_step), float(accuracy.longest_step), float(accuracy.most_growth),
        float(accuracy.short_step), float(accuracy.of_differences),
        1.0 if len(watch.times) else float(accuracy.at_peak),
        system.network.never_negative,
        times, volume, *rate_fields(system.rates), *system.sparse_inputs, held.network.size - held.network.counters,
        _plain(_NO_DILUTION if system.dilution is None else system.dilution),
        held.steady, held.totals, held.members, held.followers, _plain(holding.levels if holding else _NO_LEVELS),
        weights, _plain(_NO_FACTORS if factors is None else factors),
        watch.peak, np.array(watch.species, np.int64), _plain(watch.times),
        out.peak, out.samples, out.status, out.steps, out.reached, out.worst,
        _NO_TAPE, _NO_MARKS, np.zeros(2, np.int64),
    )  # fmt: skip
    state, own_factors, own_weights, error, scratch, forcing, control, peaks = aligned(
        (blocks, rodas4.STATE_ROWS, held.network.size, stepper.width),
        (blocks, reactions, stepper.width),
        (blocks, components, stepper.width),
        (rodas4.ERROR_ROWS, stepper.width),
        (stepper.scratch_vectors * stepper.width,),
        (rodas4.FORCING_ROWS, reactions + FORCING_EXTRAS),
        (WIDTH,),
        (lanes,),
    )
    work = driver.Work(state, own_factors, own_weights, error, scratch, forcing, control, stepper.program, peaks)
    work.control[rodas4.RTOL], work.control[rodas4.ATOL] = accuracy.rtol, accuracy.atol
    if reactions > task.reactions:  # no lane has factors for the reactions that holding and counters add
        work.factors[:] = 1
    return task, work, out


def rate_fields(rates: Floats | SharedRates) -> tuple[int, Floats, Ints, Floats, Floats]:
    """The task's fields from `reactions` to `courses_now`."""
    if not isinstance(rates, SharedRates):
        return rates.shape[2], _plain(rates), np.empty(0, np.int64), np.empty(0), np.empty(0)
    courses, course_of = _plain(rates.courses), rates.course_of.astype(np.int64)
    if ((course_of < 0) | (course_of >= courses.shape[2])).any() or course_of.shape != rates.multiples.shape:
        raise ValueError("The courses of the rate constants do not agree with the reactions.")
    return len(course_of), courses, course_of, _plain(rates.multiples), np.empty(courses.shape[2])


def _plain(array: Floats) -> Floats:
    """The one kind of array that the driver is compiled for."""
    return np.ascontiguousarray(array, np.float64)


def aligned(*shapes: tuple[int, ...]) -> list[Floats]:
    sizes = [math.prod(shape) for shape in shapes]
    memory = np.empty(sum(sizes) + WIDTH * (len(sizes) + 1))
    start = -memory.ctypes.data % ALIGNMENT // memory.itemsize
    arrays = []
    for shape, size in zip(shapes, sizes, strict=True):
        arrays.append(memory[start : start + size].reshape(shape))
        start += size + -size % WIDTH
    return arrays


def _check_shapes(system: System, weights: Floats, watch: Watch, factors: Floats | None) -> None:
    """Compiled code checks no bounds, so a caller's mistake must stop here."""
    segments, size, reactions = len(system.times) - 1, system.network.size, len(system.network.reactants)
    groups, lanes, components = weights.shape
    held = system.holding
    if not (
        segments > 0
        and lanes > 0
        and system.volume.shape == (segments + 1,)
        and system.rates.shape[::2] == (segments, reactions)
        and system.rates.shape[1] >= 4
        and system.inputs.shape == (components - (len(held.levels) if held else 0), SOURCES + segments, size)
        and (system.dilution is None or system.dilution.shape == (segments, 2))
        and (held is None or held.levels.shape[1:] == (segments, 2, len(held.totals)))
        and (held is None or all(0 <= i < size for group in (*held.totals, *held.sums) for i in group))
        and (factors is None or factors.shape == (groups, lanes, reactions))
        and all(0 <= species < size for species in (watch.peak, *watch.species))
    ):
        raise ValueError("The shapes of the system, the weights and the factors do not agree.")
