"""The derivatives of one result of a run with respect to all that goes into it, by one backward pass.

They are the exact derivatives of what the fast solver computes, with its steps held fixed. So they are what the
difference between two lanes gives, without that difference's rounding.

The steps are chosen for the run, and not for its derivatives. So one more lane repeats the first, and goes back by the
embedded method of order 3. Where the two disagree, the run is repeated with shorter steps.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..model.types import Floats, Ints
from . import compiler, driver, lanes, traces
from .backward import Back, integrate_back
from .holding import HeldNetwork, held_network
from .problem import BACKGROUND, INITIAL, SOURCES, Accuracy, Solution, System, Watch
from .reverse_step import ADJOINT_ROWS
from .rodas4 import STAGES
from .tape import ATTEMPTS, LENGTH, MARKS, RECORDS, SAMPLES
from .traces import Traces

_RECORDS = 256, 8  # of a first tape, and for each segment. Room that is not written takes no memory
_MOST_BYTES = 1e9  # of a tape
# A radical that is put in at the start is gone within a step of ordinary length, whose derivative for it is then wrong.
# The steps must also grow gently while it lasts.
_FIRST_STEP, _MOST_GROWTH = 1e-6, 3.0
_DOUBT = 1e-3  # the error that the embedded method may have, or ten times a looser tolerance
_ATTEMPTS = 5

# From samples[lane, time, species]: the result[lane], and its derivative for each sample.
OfSamples = Callable[[Floats], tuple[Floats, Floats]]


class Doubtful(Exception):
    """The backward pass gave nothing that can be trusted. The message is a clause that says why."""


@dataclass(frozen=True, eq=False)
class Derivatives:
    """The `result`[lane], and its derivatives.

    inputs[lane, row, species] and traces[lane, row, compound] have the rows of a system's inputs.
    weights[lane, component] and factors[lane, reaction] are for the arguments of those names.
    `error` is how far the embedded method is from the first lane, as a share of the largest derivative.
    """

    result: Floats
    inputs: Floats
    traces: Floats
    weights: Floats
    factors: Floats
    error: float


def differentiate(
    system: System,
    weights: Floats,
    watch: Watch,
    accuracy: Accuracy,
    factors: Floats | None = None,
    of_samples: OfSamples | None = None,
    compounds: Traces | None = None,
    diluting: Floats | None = None,
) -> tuple[Solution, Derivatives | None]:
    """Solve one group, weights[lane, component], and differentiate the peak or else a function of the samples.

    A group that fails has no derivatives. Releases the GIL.
    """
    weights = np.vstack([weights, weights[:1]])[None]
    factors = None if factors is None else np.vstack([factors, factors[:1]])[None]
    doubt, allowed = "", max(_DOUBT, 10 * accuracy.rtol)
    accuracy = replace(accuracy, first_step=_FIRST_STEP, most_growth=_MOST_GROWTH)
    for _ in range(_ATTEMPTS):
        task, work, out = _taped_run(system, weights, watch, accuracy, factors)
        solution = replace(out, peak=out.peak[:, :-1], samples=out.samples[:, :-1])
        if out.status.any():
            if doubt:
                break
            return solution, None
        if task.taped[ATTEMPTS] > 1:
            doubt = "the run needs its species held at zero or above"
            accuracy = replace(accuracy, rtol=accuracy.rtol / 4, atol=accuracy.atol / 100)
            continue
        found = _backward(system, task, work, out, of_samples, compounds, diluting)
        if found.error <= allowed:
            return solution, found
        # Where the run itself is flat, no tolerance shortens its steps.
        doubt, share = "its error cannot be made small", np.clip(0.8 * (allowed / found.error) ** (1 / 3), 0.25, 0.5)
        longest = share * task.marks[: task.taped[RECORDS], LENGTH].max()
        accuracy = replace(accuracy, rtol=accuracy.rtol * share**2, atol=accuracy.atol * share**2, longest_step=longest)
    raise Doubtful(doubt)


def _taped_run(
    system: System, weights: Floats, watch: Watch, accuracy: Accuracy, factors: Floats | None
) -> tuple[driver.Task, driver.Work, Solution]:
    task, work, out = lanes.prepare(system, weights, watch, accuracy, factors, 0.0)
    if factors is None:
        work.factors[:] = 1
    shape = weights.shape[1], work.state.shape[2] + 1
    most = int(_MOST_BYTES / (8 * shape[0] * shape[1]))
    records = min(most, _RECORDS[0] + _RECORDS[1] * len(system.times))
    while records <= most:
        task = task._replace(tape=np.empty((records, *shape)), marks=np.empty((records, MARKS)))
        driver.integrate_groups(task, work)
        if out.status.any() or task.taped[RECORDS] <= records:
            return task, work, lanes.finished(task, out)
        records = int(task.taped[RECORDS])
    raise Doubtful(f"the record of its steps would take more than {_MOST_BYTES / 1e9:g} GB")


def _backward(
    system: System,
    task: driver.Task,
    work: driver.Work,
    out: Solution,
    of_samples: OfSamples | None,
    compounds: Traces | None,
    diluting: Floats | None,
) -> Derivatives:
    holding, weights = system.holding, task.weights[0]
    held = held_network(system.network, *((holding.totals, holding.sums) if holding else ((), ())))
    records, runs, (_, _, size, width) = int(task.taped[RECORDS]), len(weights) - 1, work.state.shape
    openings = np.append(np.flatnonzero(task.marks[:records, LENGTH] == 0)[::2], records)
    result, by_sample, peaks, latest = _seeds(task, out, of_samples)
    levels = (
        np.tensordot(weights[:, len(system.inputs) :], task.levels, 1) if holding else np.empty((runs + 1, 0, 2, 0))
    )
    tables = compounds and traces.tables_of(compounds.network, compounds.counts, held)
    kept = tables.kept if tables else np.empty(0, np.int64)
    by_input, by_level = np.zeros((runs + 1, SOURCES + len(system.times) - 1, size)), np.zeros_like(levels)
    by_trace = np.zeros((runs, 2, by_input.shape[1], len(compounds.counts) if compounds else 0))
    by_factor, code = np.empty((runs + 1, task.reactions)), compiler.reverser(held.network, width)
    last, adjoint, gathered = lanes.aligned((width,), (ADJOINT_ROWS, size, width), (work.factors.shape[1] + 1, width))
    outgrown = np.zeros(1, np.int64)
    for block, first in enumerate(range(0, runs + 1, width)):
        own = slice(first, first + width)
        last[:], adjoint[:], gathered[:] = np.arange(first, first + width) != runs, 0, 0
        stages = np.empty((len(by_trace[own]) if tables else 0, records, 2, len(kept), STAGES))
        back = Back(
            code.address, code.program, first, openings, latest, peaks[own], by_sample[own], levels[own],
            last, adjoint, gathered, by_input[own], by_level[own], outgrown, kept, stages,
        )  # fmt: skip
        alone = work._replace(state=work.state[block : block + 1], factors=work.factors[block : block + 1])
        integrate_back(task, alone, back)
        by_factor[own] = gathered[: task.reactions, : len(back.peaks)].T
        for lane, its in enumerate(stages, first):
            assert compounds and tables
            more = 0.0 if diluting is None else diluting[lane]
            by_trace[lane] = traces.by_inflow(task, compounds, tables, openings, latest, lane, its, more)
    by_input = _by_inputs(system, _past_holding(held, by_input)[..., : system.network.size])
    by_trace = _by_inputs(system, by_trace)
    free = np.delete(by_input, held.members, axis=2) if holding else by_input
    error = max(map(_disagreement, (by_factor, _per_ppm(system, free), _per_ppm(system, by_trace[0]))))
    by_weight = _by_weights(system, by_input[:-1])
    if holding:
        by_weight = np.hstack([by_weight, np.tensordot(by_level[:-1], task.levels, ((1, 2, 3), (1, 2, 3)))])
    parts = result[:-1], by_input[:-1], by_trace[:, 0], by_weight, by_factor[:-1]
    is_sound = not outgrown[0] and all(np.isfinite(part).all() for part in parts)
    return Derivatives(*parts, error if is_sound else np.inf)


def _seeds(task: driver.Task, out: Solution, of_samples: OfSamples | None) -> tuple[Floats, Floats, Ints, int]:
    """The result[lane], its derivatives for the samples, the records of the peaks, and the last record that counts."""
    samples, records = out.samples[0], task.taped[RECORDS]
    if of_samples is None:
        peaks = (task.tape[:records, :, -1] == out.peak[0]).argmax(axis=0)
        return out.peak[0], np.zeros_like(samples), peaks, int(peaks.max())
    result, by_sample = of_samples(samples)
    if by_sample.shape != samples.shape:
        raise ValueError("The result does not have a derivative for each sample.")
    needed = np.flatnonzero(by_sample.any(axis=(0, 2))).max(initial=-1)
    latest = int((task.marks[:records, SAMPLES] > needed).argmax())
    return result, np.ascontiguousarray(by_sample, float), np.full(len(samples), -1), latest


def _past_holding(held: HeldNetwork, by_input: Floats) -> Floats:
    """From the derivatives for the inflow that a step gets, those for the inflow before any is kept from it."""
    by_inflow = by_input[:, SOURCES:]
    taken = [(member, by_inflow[..., other].copy()) for member, other in held.diverted]
    for member, part in taken:
        by_inflow[..., member] -= part
    return by_input


def _by_inputs(system: System, by_input: Floats) -> Floats:
    """Fill in the background's row. It flows in as the volume grows."""
    swelling = np.maximum(np.diff(system.volume) / np.diff(system.times), 0)
    by_input[..., BACKGROUND, :] = swelling @ by_input[..., SOURCES:, :]
    return by_input


def _by_weights(system: System, by_input: Floats) -> Floats:
    starts, places, amounts = system.sparse_inputs
    parts = by_input[:, np.repeat(np.arange(len(starts) - 1), np.diff(starts)), places[:, 1]] * amounts
    return np.array([np.bincount(places[:, 0], part, len(system.inputs)) for part in parts])


def _per_ppm(system: System, by_input: Floats) -> Floats:
    """[lane, item]: the derivatives for a level at the start, and for a steady source that puts as much in."""
    source = system.volume.max() / (system.times[-1] - system.times[0])
    return np.hstack([by_input[:, INITIAL], source * by_input[:, SOURCES:].sum(axis=1)])


def _disagreement(by_lane: Floats) -> float:
    """Of the last lane with the first."""
    difference, largest = abs(by_lane[-1] - by_lane[0]).max(initial=0), abs(by_lane[0]).max(initial=0)
    return float(np.nan_to_num(difference / (largest + 1e-300), nan=np.inf))
