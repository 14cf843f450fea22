"""Traces of compounds that are not in the network, but react with its species.

Such a compound is one more species whose level is zero, so the run does not depend on it, and the network's adjoint
does not either. Its own adjoint then follows one linear equation: it is lost to its partners and to dilution, and gains
its reactions' rates times the adjoint of what they change. That is taken back over the run's own steps, by the same
formulas as in `reverse_step`, which hold however fast the compound reacts.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..model.types import Floats, Ints
from . import rodas4
from .arrays import SharedRates
from .driver import Task
from .forcing import forcing_at
from .holding import HeldNetwork
from .jit import entry, helper
from .kernels import FORCING_EXTRAS
from .lanes import rate_fields
from .problem import INITIAL, SOURCES, Network
from .rodas4 import GAMMA, STAGES
from .tape import LENGTH, START

_A, _C = (np.array([[*row, *[0.0] * (STAGES - len(row))] for row in table]) for table in (rodas4.A, rodas4.C))
_D, _NODES = np.array(rodas4.D), np.array(rodas4.NODES)
_LAST_NODE, _SLOPE = len(rodas4.NODES) - 1, len(rodas4.NODES)
# What is summed over a compound's reactions, by stage: the rate of loss at the stage, the rate that the step's
# linearisation adds, and each times the reaction's worth. The last is the rate at the step's start times that worth.
_LOSS, _GAIN, _MORE_LOSS, _MORE_GAIN, _AT_START = range(5)


@dataclass(frozen=True, eq=False)
class Traces:
    """The `network` has the compounds' reactions, without the compounds themselves; each has as many as in `counts`.

    `rates` are as a system's. more_dilution[segment, end] acts on the traces alone, times each lane's `diluting`.
    """

    network: Network
    counts: tuple[int, ...]
    rates: Floats | SharedRates
    more_dilution: Floats | None = None


class Tables(NamedTuple):
    """The reactions of some traces. A species is given by its place among those that are `kept`."""

    kept: Ints
    reaction_starts: Ints  # by compound
    team_of: Ints  # by reaction: which of the distinct sets of partners it has
    partner_starts: Ints  # by team
    partners: Ints
    change_starts: Ints  # by reaction
    changed: Ints
    changes: Floats


class _Room(NamedTuple):
    forcing: Floats
    teams: Floats  # [team, (product at the stage, its linear change, product at the start), stage]
    sums: Floats  # [what is summed, stage]
    worth: Floats  # [stage]
    by_stage: Floats  # [stage, method]


@lru_cache(maxsize=8)
def tables_of(network: Network, counts: tuple[int, ...], held: HeldNetwork) -> Tables:
    if sum(counts) != len(network.reactants) or network.size > held.network.size:
        raise ValueError("The reactions of the traces do not agree with the system.")
    diverted, teams = held.diverted, {team: n for n, team in enumerate(dict.fromkeys(network.reactants))}
    changes = [[*own, *((to, -n) for i, n in own for member, to in diverted if member == i)] for own in network.changes]
    partners, changed = [i for team in teams for i in team], [i for own in changes for i, _ in own]
    kept = np.unique(np.array([*partners, *changed], np.int64))
    starts = (np.array([0, *accumulate(sizes)]) for sizes in (counts, map(len, teams), map(len, changes)))
    by_compound, by_team, by_reaction = starts
    return Tables(
        kept, by_compound, np.array([teams[team] for team in network.reactants], np.int64),
        by_team, np.searchsorted(kept, partners), by_reaction, np.searchsorted(kept, changed),
        np.array([n for own in changes for _, n in own], float),
    )  # fmt: skip


def by_inflow(
    task: Task, traces: Traces, tables: Tables, openings: Ints, latest: int, lane: int, stages: Floats, diluting: float
) -> Floats:
    """A lane's derivatives[method, row, compound], for the level at the start and for the inflow in each segment.

    The second method is the embedded one.
    """
    if traces.rates.shape[::2] != (len(task.times) - 1, len(tables.team_of)) or traces.rates.shape[1] < 4:
        raise ValueError("The rate constants of the traces do not agree with the system.")
    fields = zip(
        ("reactions", "rates", "course_of", "multiples", "courses_now"), rate_fields(traces.rates), strict=True
    )
    task = task._replace(**dict(fields))
    if traces.more_dilution is not None:
        task = task._replace(dilution=diluting * traces.more_dilution + (task.dilution if len(task.dilution) else 0))
    room = _Room(
        np.empty((rodas4.FORCING_ROWS, task.reactions + FORCING_EXTRAS)),
        np.empty((len(tables.partner_starts) - 1, 3, STAGES)),
        np.empty((_AT_START + 1, STAGES)),
        np.empty(STAGES),
        np.empty((STAGES, 2)),
    )
    out = np.zeros((2, SOURCES + len(task.times) - 1, len(traces.counts)))
    _integrate_traces(task, tables, room, openings, latest, lane, stages, out)
    return out


@entry
def _integrate_traces(
    task: Task, tables: Tables, room: _Room, openings: Ints, latest: int, lane: int, stages: Floats, out: Floats
) -> None:
    for countdown in range(len(task.times) - 1):
        segment = len(task.times) - 2 - countdown
        stop = min(openings[segment + 1], latest + 1)
        for count in range(stop - openings[segment] - 2):
            record = stop - 1 - count
            t, h = task.marks[record, START], task.marks[record, LENGTH]
            for row in range(_SLOPE + 1):
                forcing_at(task, segment, t + _NODES[row % _SLOPE] * h, row == _SLOPE, room.forcing[row])
            _meet(tables, task.tape[record, lane], stages[record, 0], room.teams)
            for compound in range(out.shape[2]):
                _sum_reactions(tables, room, compound, h, stages[record, 1])
                _step_back(room, compound, h, out, SOURCES + segment)


@helper
def _meet(tables: Tables, y: Floats, moves: Floats, teams: Floats) -> None:
    """The product of each team's levels."""
    for team in range(len(teams)):
        for stage in range(STAGES):
            now, change, old = 1.0, 0.0, 1.0
            for n in range(tables.partner_starts[team], tables.partner_starts[team + 1]):
                partner = tables.partners[n]
                level = trial = y[tables.kept[partner]]
                for earlier in range(stage):
                    trial += _A[stage, earlier] * moves[partner, earlier]
                now, change, old = now * trial, change * level + old * moves[partner, stage], old * level
            teams[team, 0, stage], teams[team, 1, stage], teams[team, 2, stage] = now, change, old


@helper
def _sum_reactions(tables: Tables, room: _Room, compound: int, h: float, u: Floats) -> None:
    sums, worth, forcing = room.sums, room.worth, room.forcing
    for row in range(_AT_START + 1):
        for stage in range(STAGES):
            sums[row, stage] = 0.0
    for r in range(tables.reaction_starts[compound], tables.reaction_starts[compound + 1]):
        for stage in range(STAGES):
            worth[stage] = 0.0
        for n in range(tables.change_starts[r], tables.change_starts[r + 1]):
            change, species = tables.changes[n], tables.changed[n]
            for stage in range(STAGES):
                worth[stage] += change * u[species, stage]
        team, k_start, k_slope = room.teams[tables.team_of[r]], forcing[0, r], h * forcing[_SLOPE, r]
        for stage in range(STAGES):
            loss = forcing[min(stage, _LAST_NODE), r] * team[0, stage]
            more = k_start * team[1, stage] + _D[stage] * k_slope * team[2, stage]
            sums[_LOSS, stage] += loss
            sums[_GAIN, stage] += loss * worth[stage]
            sums[_MORE_LOSS, stage] += more
            sums[_MORE_GAIN, stage] += more * worth[stage]
            sums[_AT_START, stage] += k_start * team[2, stage] * worth[stage]


@helper
def _step_back(room: _Room, compound: int, h: float, out: Floats, row: int) -> None:
    """Take a compound's adjoint back over a step, and add to the derivative for its inflow in `row`."""
    sums, by_stage, forcing, inverse_h = room.sums, room.by_stage, room.forcing, 1 / h
    per_volume, dilution = forcing.shape[1] - 2, forcing.shape[1] - 1
    pivot = 1 / (inverse_h / GAMMA + forcing[0, dilution] + sums[_LOSS, 0])
    for method in range(2):
        for stage in range(STAGES - 1):
            by_stage[stage, method] = out[method, INITIAL, compound] * _A[STAGES - 1, stage]
        by_stage[STAGES - 1, method] = out[method, INITIAL, compound] * (1 - method)
    for countdown in range(STAGES):
        stage = STAGES - 1 - countdown
        node, lead = min(stage, _LAST_NODE), h * _D[stage]
        loss = sums[_LOSS, stage] + forcing[node, dilution]
        more_loss = sums[_MORE_LOSS, stage] + lead * forcing[_SLOPE, dilution]
        for method in range(2):
            u = (by_stage[stage, method] + sums[_AT_START, stage]) * pivot
            v = sums[_GAIN, stage] - loss * u
            out[method, INITIAL, compound] += v + sums[_MORE_GAIN, stage] - more_loss * u
            out[method, row, compound] += (forcing[node, per_volume] + lead * forcing[_SLOPE, per_volume]) * u
            for earlier in range(stage):
                by_stage[earlier, method] += _A[stage, earlier] * v + _C[stage, earlier] * inverse_h * u
