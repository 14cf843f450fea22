"""The lane solver on the cells of a grid: closed boxes, each with a state and rate constants of its own."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model.types import Floats, Ints
from . import driver, lanes, rodas4
from .arrays import Inputs
from .jit import entry, helper
from .problem import SOURCES, Accuracy, Network, Solution, System, Watch
from .vector_ir import WIDTH

_RATE_NODES = 4
_ATTEMPTS, _TIGHTER = 3, 0.03


class Cells(NamedTuple):
    """`state` and `first_step` are changed in place. The rate constants go linearly from `before` to `after`.

    At a loose tolerance a species that is running out can overshoot zero, and two such species then drive each other
    down without bound. So a cell in which one of the `positive` species ends below zero by more than the tolerance
    is solved again, more tightly. What is then left below zero of a `clipped` species is dropped.
    """

    state: Floats  # [cell, species, lane]
    first_step: Floats  # [cell]
    rows: Ints  # [cell]: its row of rate constants
    columns: Ints  # [reaction]: its column
    before: Floats  # [row, column]
    after: Floats
    positive: Ints
    clipped: Ints


@dataclass(frozen=True, eq=False)
class CellSolution:
    """`samples[cell, lane, time, species]`, and the solution by group, each of `together` cells."""

    samples: Floats
    groups: Solution
    together: int


def advance(network: Network, cells: Cells, start: float, end: float, watch: Watch, accuracy: Accuracy) -> CellSolution:
    """Cells with few lanes share a vector, and so their steps. Releases the GIL."""
    _check(network, cells)
    count, size, own = cells.state.shape
    together, reactions = max(WIDTH // own, 1), len(cells.columns)
    groups, width = math.ceil(count / together), together * own
    rates, inputs = np.empty((1, _RATE_NODES, reactions)), np.empty((0, SOURCES + 1, size))
    system = System(network, np.array([start, end]), np.ones(2), rates, Inputs.of(inputs))
    # The factors of a group are set when its turn comes, so here they only select the kernels that use them.
    factors = np.empty((groups, width, reactions)) if together > 1 else None
    task, work, solution = lanes.prepare(system, np.empty((groups, width, 0)), watch, accuracy, factors, 0.0)
    _advance(cells, task, work, together)
    samples = solution.samples.reshape(groups * together, own, *solution.samples.shape[2:])
    return CellSolution(samples[:count], solution, together)


def _check(network: Network, cells: Cells) -> None:
    """Compiled code checks neither types nor bounds."""
    count, (rows, columns) = len(cells.state), cells.before.shape
    kinds = (float, float, np.int64, np.int64, float, float, np.int64, np.int64)
    species = np.append(cells.positive, cells.clipped)
    indices = (cells.rows, rows), (cells.columns, columns), (species, network.size)
    if not (
        all(array.flags.c_contiguous and array.dtype == kind for array, kind in zip(cells, kinds, strict=True))
        and cells.state.shape[1] == network.size
        and cells.first_step.shape == cells.rows.shape == (count,)
        and cells.columns.shape == (len(network.reactants),)
        and cells.after.shape == (rows, columns)
        and all(((index >= 0) & (index < count)).all() for index, count in indices)
    ):
        raise ValueError("The arrays of the cells do not agree with each other or with the network.")


@entry
def _advance(cells: Cells, task: driver.Task, work: driver.Work, together: int) -> None:
    count, size, own = cells.state.shape
    rtol, atol = work.control[rodas4.RTOL], work.control[rodas4.ATOL]
    for group in range(len(task.status)):
        first = group * together
        members = min(together, count - first)
        _set_rates(cells, task, work, first, members)
        for attempt in range(_ATTEMPTS):
            _load(cells, work, first, members)
            work.control[rodas4.RTOL], work.control[rodas4.ATOL] = rtol * _TIGHTER**attempt, atol * _TIGHTER**attempt
            task.status[group] = task.steps[group] = 0
            opening = driver.integrate(task, work, group, cells.first_step[first] * _TIGHTER**attempt, False)
            if not (task.status[group] or _overshot(cells, work, atol)):
                break
        if task.status[group]:
            return
        cells.first_step[first] = opening
        for lane in range(members * own):
            cell, at = divmod(lane, own)
            source, target = work.state[lane // WIDTH, rodas4.Y], cells.state[first + cell]
            for species in range(size):
                target[species, at] = source[species, lane % WIDTH]
            for n in range(len(cells.clipped)):
                target[cells.clipped[n], at] = max(target[cells.clipped[n], at], 0.0)


@helper
def _load(cells: Cells, work: driver.Work, first: int, members: int) -> None:
    """Spare lanes repeat the last, so they affect no step."""
    size, own = cells.state.shape[1:]
    for lane in range(len(work.state) * WIDTH):
        cell, at = divmod(min(lane, members * own - 1), own)
        source, target = cells.state[first + cell], work.state[lane // WIDTH, rodas4.Y]
        for species in range(size):
            target[species, lane % WIDTH] = source[species, at]


@helper
def _overshot(cells: Cells, work: driver.Work, atol: float) -> bool:
    below = 0
    for block in range(len(work.state)):
        for n in range(len(cells.positive)):
            values = work.state[block, rodas4.Y, cells.positive[n]]
            for i in range(WIDTH):
                below += int(values[i] < -atol)
    return below > 0


@helper
def _set_rates(cells: Cells, task: driver.Task, work: driver.Work, first: int, members: int) -> None:
    """Cells that share a vector share the course of each rate constant in the step, and keep their own means."""
    own = cells.state.shape[2]
    for reaction in range(len(cells.columns)):
        column, before, after = cells.columns[reaction], 0.0, 0.0
        for cell in range(first, first + members):
            before += cells.before[cells.rows[cell], column]
            after += cells.after[cells.rows[cell], column]
        for node in range(_RATE_NODES):
            task.rates[0, node, reaction] = before + (after - before) * (node / (_RATE_NODES - 1))
        if task.factors.size:
            scale = 1 / (before + after) if before + after else 0.0
            for lane in range(WIDTH):
                row = cells.rows[first + min(lane // own, members - 1)]
                work.factors[0, reaction, lane] = (cells.before[row, column] + cells.after[row, column]) * scale
