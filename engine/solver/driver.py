"""The stepping loop: one compiled function for all networks, which allocates nothing."""

import math
from typing import NamedTuple

from ..model.types import Floats, Ints
from . import rodas4
from .forcing import forcing_at, rates_jump
from .holding import HANDING
from .jit import call, entry, helper
from .problem import BACKGROUND, INITIAL, SEED, SOURCES, Status
from .rodas4 import DENSE_1, DENSE_2, DIFFERENCE, FIRST_STAGE, NODES, OF_DIFFERENCE, SQUARES, Y_NEW, Y
from .tape import ATTEMPTS, RECORDS, keep
from .vector_ir import WIDTH

_TOO_SMALL, _TOO_MANY = int(Status.STEP_TOO_SMALL), int(Status.TOO_MANY_STEPS)
_FIRST_STEP = 0.2  # of the first segment, times the root of the tolerance
_AFTER_JUMP = 1e-3  # of a segment
_SHORT = 1e-3  # of a total
_JUST_BEFORE = 1e-9
_SAFETY, _MAX_SHRINK = 0.9, 0.1


class Task(NamedTuple):
    """The arrays of a `System`, a `HeldNetwork`, a `Watch` and a `Solution`; see there for their shapes."""

    address: int
    max_steps: int
    fixed_step: float
    first_step: float
    longest_step: float
    most_growth: float
    short_step: float
    of_differences: float
    at_peak: float
    never_negative: Ints
    times: Floats
    volume: Floats
    reactions: int  # of the system's own network
    rates: Floats  # by course, as in `SharedRates`, or by reaction if `course_of` is empty
    course_of: Ints
    multiples: Floats
    courses_now: Floats  # room to work in
    input_starts: Ints
    input_places: Ints
    input_amounts: Floats
    controlled: int  # the number of species whose errors choose the steps
    dilution: Floats
    steady: int
    totals: Ints
    members: Ints
    followers: Ints
    levels: Floats
    weights: Floats
    factors: Floats
    peak_species: int
    sample_species: Ints
    sample_times: Floats
    peak: Floats
    samples: Floats
    status: Ints
    steps: Ints
    reached: Floats
    worst: Ints
    tape: Floats  # [record, lane, species]: see `tape`. It is empty unless a backward pass follows
    marks: Floats
    taped: Ints


class Work(NamedTuple):
    """Aligned arrays to work in, laid out as `rodas4.emit_step` expects. Only a single block has under WIDTH lanes."""

    state: Floats  # [block, row, species, lane]
    factors: Floats  # [block, reaction, lane]
    weights: Floats  # [block, component, lane]
    error: Floats  # [row, lane], of one block
    scratch: Floats
    forcing: Floats
    control: Floats
    program: Ints
    peaks: Floats  # [lane]


@entry
def integrate_groups(task: Task, work: Work) -> None:
    for group in range(len(task.weights)):
        _spread(task.weights[group], work.weights)
        if task.factors.size:
            _spread(task.factors[group], work.factors)
        guess = _FIRST_STEP * math.sqrt(work.control[rodas4.RTOL]) * (task.times[1] - task.times[0])
        first_step = task.fixed_step or task.first_step or guess
        for attempt in range(2):
            _clear(work, Y)
            _mix(task, INITIAL, 1.0, work, Y)
            task.status[group] = task.steps[group] = 0
            task.taped[RECORDS], task.taped[ATTEMPTS] = 0, attempt + 1
            integrate(task, work, group, first_step, attempt > 0)
            if not task.status[group]:
                break


@helper
def integrate(task: Task, work: Work, group: int, h: float, floored: bool) -> float:
    """Advance the state in `work`, trying `h` first. Returns a first step for another run like this one.

    If `floored`, what a step leaves below zero of the species that are never negative is dropped.
    """
    sample, opening, earlier_limit = 0, 0.0, math.inf
    for lane in range(task.peak.shape[1]):
        task.peak[group, lane] = -math.inf
    for segment in range(len(task.times) - 1):
        t, end = task.times[segment], task.times[segment + 1]
        _clear(work, rodas4.INFLOW)
        _mix(task, SOURCES + segment, 1.0, work, rodas4.INFLOW)
        swelling = (task.volume[segment + 1] - task.volume[segment]) / (end - t)
        if swelling > 0:
            _mix(task, BACKGROUND, swelling, work, rodas4.INFLOW)
        keep(task, work, Y, t, 0.0, t, sample)
        jumped = len(task.totals) > 0 and _hold(task, work, segment)
        keep(task, work, rodas4.INFLOW, t, 0.0, t, sample)
        # A sample at the time of a jump in what is held belongs after it.
        recorded = end - _JUST_BEFORE if len(task.totals) and segment < len(task.times) - 2 else end
        if segment and not task.fixed_step and (jumped or rates_jump(task, segment)):
            # Fast species jump too. A long step would end right, but its dense output would swing.
            h = min(h, _AFTER_JUMP * (end - t))
        growth = task.most_growth
        while t < end:
            # Equal steps to the segment's end leave no sliver, and may be a little longer than asked for.
            pieces = max(1.0, math.ceil((end - t) / min(h, task.longest_step) - 0.1))
            step = (end - t) / pieces
            error = try_step(task, work, segment, t, step)
            task.steps[group] += 1
            if (task.fixed_step or error <= 1) and _find_peaks(task, work, group) and error * task.at_peak > 1:
                error *= task.at_peak
            if task.fixed_step or error <= 1:
                after = end if pieces == 1 else t + step
                sample = _record(task, work, group, t, after, min(after, recorded), sample)
                keep(task, work, Y, t, step, after, sample)
                _accept(work)
                if floored:
                    _floor(task, work)
                t = after
                if not task.fixed_step:
                    # The limit is the step that would just pass. While it rises, it is taken to rise on, half as fast.
                    limit = step / math.sqrt(math.sqrt(error + 1e-30))
                    h = min(step * growth, _SAFETY * limit * math.sqrt(max(1.0, limit / earlier_limit)))
                    earlier_limit = limit
                growth, opening = task.most_growth, opening or h
            else:
                shrink = _SAFETY / math.sqrt(math.sqrt(error)) if math.isfinite(error) else 0.0
                h = step * max(_MAX_SHRINK, shrink)
                growth = 1.0
            task.reached[group] = t
            stalled = h < 1e-14 * abs(t) + 1e-100
            if stalled or task.steps[group] > task.max_steps:
                task.worst[group] = _worst_species(work)
                task.status[group] = _TOO_SMALL if stalled else _TOO_MANY
                return opening
    return opening


@helper
def _hold(task: Task, work: Work, segment: int) -> bool:
    """Set the held totals and their slopes for a segment, and keep its inflow from them. Returns whether one jumps."""
    jumped, offset = False, work.weights.shape[1] - len(task.levels)
    minutes = task.times[segment + 1] - task.times[segment]
    for block in range(len(work.state)):
        y, inflow = work.state[block, Y], work.state[block, rodas4.INFLOW]
        for total in range(len(task.totals)):
            first, last, deficit = task.totals[total, 0], task.totals[total, 1], task.totals[total, 2]
            for lane in range(work.state.shape[3]):
                start = end = level = 0.0
                for part in range(len(task.levels)):
                    start += work.weights[block, offset + part, lane] * task.levels[part, segment, 0, total]
                    end += work.weights[block, offset + part, lane] * task.levels[part, segment, 1, total]
                work.factors[block, task.reactions + total, lane] = (end - start) / minutes
                for n in range(first, last):
                    level += max(y[task.members[n], lane], 0.0)
                jumped |= abs(start - level) > 1e-6 * abs(start) + SEED
                for n in range(first, last):
                    species = task.members[n]
                    before, entering = y[species, lane], inflow[species, lane]
                    if deficit < 0:
                        y[species, lane], inflow[species, lane] = start, 0.0
                    else:
                        own = max(before, 0.0)
                        share = own / level if 0 <= start < level else (own + SEED) / (level + (last - first) * SEED)
                        y[species, lane], y[deficit, lane] = own + (start - level) * share, 0.0
                        inflow[deficit, lane] -= entering
                    for pair in range(len(task.followers)):
                        if task.followers[pair, 0] == species:
                            y[task.followers[pair, 1], lane] += y[species, lane] - before
                            inflow[task.followers[pair, 1], lane] += inflow[species, lane] - entering
    return jumped


@helper
def try_step(task: Task, work: Work, segment: int, t: float, h: float) -> float:
    """Step every block, and return the largest error of any lane as a share of what it may have."""
    for node in range(len(NODES)):
        forcing_at(task, segment, t + NODES[node] * h, False, work.forcing[node])
    forcing_at(task, segment, t, True, work.forcing[len(NODES)])
    work.control[rodas4.STEP] = h
    work.control[rodas4.INVERSE_STEP] = 1 / h
    work.control[rodas4.SHIFT] = 1 / (rodas4.GAMMA * h)
    largest = apart = 0.0
    first, error, allowed = work.state[0], work.error, task.of_differences * work.control[rodas4.RTOL]
    for block in range(len(work.state)):
        state, factors = work.state[block], work.factors[block]
        call(task.address, (state, first, error, work.scratch, work.forcing, factors, work.control, work.program))
        for lane in range(work.state.shape[3]):
            if math.isnan(error[SQUARES, lane]):
                return math.inf
            largest = max(largest, error[SQUARES, lane])
            if allowed and error[OF_DIFFERENCE, lane] > 0:
                apart = max(apart, error[OF_DIFFERENCE, lane] / (allowed * error[DIFFERENCE, lane] + rodas4.ROUNDING))
    if len(task.totals) and _falls_short(task, work, h):
        return math.inf
    # The estimate is of an order less than the step, whose own error is a larger share of it the longer it is.
    return max(math.sqrt(largest / task.controlled) * max(1.0, h / task.short_step), apart)


@helper
def _falls_short(task: Task, work: Work, h: float) -> bool:
    """Whether a family has a deficit that it should have grown by, faster than this step can show.

    Near a total of zero, a long step damps that growth, and its error estimate with it.
    """
    for total in range(len(task.totals)):
        deficit = task.totals[total, 2]
        for block in range(len(work.state) if deficit >= 0 else 0):
            y = work.state[block, Y_NEW]
            for lane in range(work.state.shape[3]):
                level = 0.0
                for n in range(task.totals[total, 0], task.totals[total, 1]):
                    level += y[task.members[n], lane]
                if y[deficit, lane] > max(_SHORT * level, 10 * SEED, 1 / (h * HANDING)):
                    return True
    return False


@helper
def _find_peaks(task: Task, work: Work, group: int) -> bool:
    """Put each lane's peak up to this step's end in `work`. Returns whether all of them lie inside the step.

    Only then are the lanes so alike that their differences need the peak's time, and few steps give it.
    """
    inside = 0
    for lane in range(task.peak.shape[1]):
        y0, p, q, r = cubic(work, task.peak_species, lane)
        highest = max(task.peak[group, lane], y0, y0 + p + q + r)
        discriminant = q * q - 3 * p * r
        # A cubic is no higher than its Bézier points, so most steps need no search.
        if max(p, 2 * p + q) > 3 * (highest - y0) and discriminant > 0:
            root = math.sqrt(discriminant)
            s = p / (root - q) if q < 0 else -(q + root) / (3 * r)
            top = y0 + s * (p + s * (q + s * r))
            if 0 < s < 1 and top > highest:
                highest, inside = top, inside + 1
        work.peaks[lane] = highest
    return inside == len(work.peaks)


@helper
def _record(task: Task, work: Work, group: int, t: float, after: float, until: float, sample: int) -> int:
    """Take the peak of an accepted step, and the samples from its dense output. Returns the next sample."""
    last = sample
    while last < len(task.sample_times) and task.sample_times[last] <= until:
        last += 1
    for lane in range(task.peak.shape[1]):
        task.peak[group, lane] = work.peaks[lane]
        for column in range(len(task.sample_species) if last > sample else 0):
            y0, p, q, r = cubic(work, task.sample_species[column], lane)
            for i in range(sample, last):
                s = (task.sample_times[i] - t) / (after - t)
                task.samples[group, lane, i, column] = y0 + s * (p + s * (q + s * r))
    return last


@helper
def cubic(work: Work, species: int, lane: int) -> tuple[float, float, float, float]:
    """The coefficients of a species' dense output, from the constant up."""
    block, i = lane // WIDTH, lane % WIDTH
    first = second = 0.0
    for stage in range(len(DENSE_1)):
        k = work.state[block, FIRST_STAGE + stage, species, i]
        first += DENSE_1[stage] * k
        second += DENSE_2[stage] * k
    y0 = work.state[block, Y, species, i]
    return y0, work.state[block, Y_NEW, species, i] - y0 + first, second - first, -second


@helper
def _accept(work: Work) -> None:
    for block in range(len(work.state)):
        old, new = work.state[block, Y].flat, work.state[block, Y_NEW].flat
        for i in range(len(old)):
            old[i] = new[i]


@helper
def _floor(task: Task, work: Work) -> None:
    for block in range(len(work.state)):
        for n in range(len(task.never_negative)):
            values = work.state[block, Y, task.never_negative[n]]
            for i in range(work.state.shape[3]):
                values[i] = max(values[i], 0.0)


@helper
def _spread(by_lane: Floats, blocks: Floats) -> None:
    """Copy [lane, item] to [block, item, lane]. Spare lanes repeat the last, so they affect no step."""
    for block in range(len(blocks)):
        for i in range(blocks.shape[2]):
            lane = min(block * WIDTH + i, len(by_lane) - 1)
            for item in range(by_lane.shape[1]):
                blocks[block, item, i] = by_lane[lane, item]


@helper
def _clear(work: Work, target: int) -> None:
    for block in range(len(work.state)):
        values = work.state[block, target].flat
        for i in range(len(values)):
            values[i] = 0.0


@helper
def _mix(task: Task, row: int, scale: float, work: Work, target: int) -> None:
    """Add the weighted sum of the components to a row of the state."""
    for block in range(len(work.state)):
        out, weights = work.state[block, target], work.weights[block]
        for item in range(task.input_starts[row], task.input_starts[row + 1]):
            component, species = task.input_places[item, 0], task.input_places[item, 1]
            amount = scale * task.input_amounts[item]
            for i in range(work.state.shape[3]):
                out[species, i] += amount * weights[component, i]


@helper
def _worst_species(work: Work) -> int:
    """The species with the largest scaled error in the last step; past overflow, the most abundant."""
    worst, largest = 0, (-1.0, -1.0)
    for block in range(len(work.state)):
        for species in range(work.state.shape[2]):
            for i in range(work.state.shape[3]):
                size = abs(work.state[block, Y, species, i])
                scale = work.control[rodas4.ATOL] + work.control[rodas4.RTOL] * size
                error = abs(work.state[block, rodas4.STATE_ROWS - 1, species, i]) / scale
                if not math.isfinite(error):
                    error = math.inf
                if error > largest[0] or (error == largest[0] and size > largest[1]):
                    worst, largest = species, (error, size)
    return worst
