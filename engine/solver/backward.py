"""The backward loop: it takes each taped step again, and then its transpose."""

import math
from typing import NamedTuple

from ..model.types import Floats, Ints
from . import rodas4
from .driver import Task, Work, cubic, try_step
from .jit import call, entry, helper
from .problem import INITIAL, SEED, SOURCES
from .reverse_step import BY_DENSE_1, BY_DENSE_2, BY_FIRST_STAGE, BY_INFLOW, BY_OLD, BY_STATE
from .tape import END, LENGTH, SAMPLES, START


class Back(NamedTuple):
    """What the backward loop needs for one block, beside the forward run's task and work, and what it fills."""

    address: int
    program: Ints
    first: int  # the block's first lane on the tape
    openings: Ints  # each segment's first record, and after them the number of records
    latest: int  # the last record that the results depend on
    peaks: Ints  # [lane]: the record of the step with the peak, or -1 if the result is made of samples
    by_sample: Floats  # [lane, time, species]
    levels: Floats  # [lane, segment, end, total]
    last: Floats  # [lane]; for this and the next two, see `reverse_step.emit_reverse`
    adjoint: Floats  # [row, species, lane]
    by_factor: Floats  # [reaction, lane], with one more row to work in
    by_input: Floats  # [lane, row, species]: a source's row gets the derivative for its segment's inflow
    by_level: Floats  # as `levels`
    outgrown: Ints  # one item, which is set if a step `_hides_growth`
    kept: Ints  # the species whose stages are wanted
    stages: Floats  # [lane, record, (K_i, u_i), kept species, stage]


@entry
def integrate_back(task: Task, work: Work, back: Back) -> None:
    lanes, size = len(back.peaks), work.state.shape[2]
    for countdown in range(len(task.times) - 1):
        segment = len(task.times) - 2 - countdown
        opening, stop = back.openings[segment], min(back.openings[segment + 1], back.latest + 1)
        minutes = task.times[segment + 1] - task.times[segment]
        _load(task, work, back, opening + 1, rodas4.INFLOW)
        for total in range(len(task.totals)):
            for lane in range(work.state.shape[3]):
                ends = back.levels[min(lane, lanes - 1), segment]
                work.factors[0, task.reactions + total, lane] = (ends[1, total] - ends[0, total]) / minutes
        for count in range(stop - opening - 2):
            _step_back(task, work, back, segment, stop - 1 - count)
        for lane in range(lanes):
            for species in range(size):
                back.by_input[lane, SOURCES + segment, species] = back.adjoint[BY_INFLOW, species, lane]
                back.adjoint[BY_INFLOW, species, lane] = 0.0
            for total in range(len(task.totals)):
                by_slope = back.by_factor[task.reactions + total, lane] / minutes
                back.by_factor[task.reactions + total, lane] = 0.0
                start, before = back.levels[lane, segment, 0, total], task.tape[opening, back.first + lane]
                by_start = _hold_back(task, total, start, before, back.adjoint[BY_STATE], lane)
                back.by_level[lane, segment, 0, total] = by_start - by_slope
                back.by_level[lane, segment, 1, total] = by_slope
    for lane in range(lanes):
        for species in range(size):
            back.by_input[lane, INITIAL, species] = back.adjoint[BY_STATE, species, lane]


@helper
def _step_back(task: Task, work: Work, back: Back, segment: int, record: int) -> None:
    mark, adjoint = task.marks[record], back.adjoint
    _load(task, work, back, record, rodas4.Y)
    try_step(task, work, segment, mark[START], mark[LENGTH])
    for lane in range(len(back.peaks)):
        if _hides_growth(work, lane):
            back.outgrown[0] = 1
        if back.peaks[lane] == record:
            _seed(adjoint, task.peak_species, lane, _summit(work, task.peak_species, lane), 1.0)
        for sample in range(int(task.marks[record - 1, SAMPLES]), int(mark[SAMPLES])):
            s = (task.sample_times[sample] - mark[START]) / (mark[END] - mark[START])
            for column in range(len(task.sample_species)):
                _seed(adjoint, task.sample_species[column], lane, s, back.by_sample[lane, sample, column])
    arrays = work.state, work.scratch, work.forcing, work.factors, work.control, adjoint, back.by_factor, back.last
    call(back.address, (*arrays, back.program))
    for lane in range(len(back.stages)):
        kept = back.stages[lane, record]
        for n in range(len(back.kept)):
            for stage in range(rodas4.STAGES):
                kept[0, n, stage] = work.state[0, rodas4.FIRST_STAGE + stage, back.kept[n], lane]
                kept[1, n, stage] = adjoint[BY_FIRST_STAGE + stage, back.kept[n], lane]


@helper
def _hides_growth(work: Work, lane: int) -> bool:
    """Whether a trace of something would multiply so fast that the step damps it instead, and its error estimate too.

    The step's matrix then has a negative determinant. The pivots' reciprocals come first in its factors.
    """
    negative = 0
    for species in range(work.state.shape[2]):
        negative += 1 if work.scratch[species * work.state.shape[3] + lane] < 0 else 0
    return negative % 2 == 1


@helper
def _load(task: Task, work: Work, back: Back, record: int, row: int) -> None:
    """Spare lanes repeat the last, as in the forward run."""
    values = work.state[0, row]
    for lane in range(values.shape[1]):
        kept = task.tape[record, back.first + min(lane, len(back.peaks) - 1)]
        for species in range(len(values)):
            values[species, lane] = kept[species]


@helper
def _seed(adjoint: Floats, species: int, lane: int, s: float, weight: float) -> None:
    """Add a multiple of a species' dense output, at the share `s` of the step, to the result."""
    adjoint[BY_STATE, species, lane] += weight * s
    adjoint[BY_OLD, species, lane] += weight * (1 - s)
    adjoint[BY_DENSE_1, species, lane] += weight * s * (1 - s)
    adjoint[BY_DENSE_2, species, lane] += weight * s * s * (1 - s)


@helper
def _summit(work: Work, species: int, lane: int) -> float:
    """The share of the step at which a species is highest. That it moves changes the peak only in second order."""
    _, p, q, r = cubic(work, species, lane)
    rise, discriminant = p + q + r, q * q - 3 * p * r
    if discriminant > 0:
        root = math.sqrt(discriminant)
        s = p / (root - q) if q < 0 else -(q + root) / (3 * r)
        if 0 < s < 1 and s * (p + s * (q + s * r)) > max(rise, 0.0):
            return s
    return 1.0 if rise > 0 else 0.0


@helper
def _hold_back(task: Task, total: int, start: float, before: Floats, by_state: Floats, lane: int) -> float:
    """Take a lane's adjoint back over the setting of a total to `start`. Returns the derivative for that."""
    first, last, deficit = task.totals[total, 0], task.totals[total, 1], task.totals[total, 2]
    level = by_start = 0.0
    for n in range(first, last):
        level += max(before[task.members[n]], 0.0)
    seed = 0.0 if 0 <= start < level else SEED
    spread = level + (last - first) * seed
    for n in range(first, last):
        species = task.members[n]
        by_start += (by_state[species, lane] + _followers(task, species, by_state, lane)) * (
            max(before[species], 0.0) + seed
        )
    by_start /= spread
    for n in range(first, last):
        species = task.members[n]
        following = _followers(task, species, by_state, lane)
        keeping = (start + (last - first) * seed) / spread if deficit >= 0 and before[species] >= 0 else 0.0
        by_state[species, lane] = keeping * (by_state[species, lane] + following - by_start) - following
    if deficit >= 0:
        by_state[deficit, lane] = 0.0
    return float(by_start)


@helper
def _followers(task: Task, species: int, by_state: Floats, lane: int) -> float:
    """The derivative for the sums that a species is in."""
    total = 0.0
    for pair in range(len(task.followers)):
        if task.followers[pair, 0] == species:
            total += by_state[task.followers[pair, 1], lane]
    return total
