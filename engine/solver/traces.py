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
    sums: Floats  # [stage, what is summed, compound]
    by_stage: Floats  # [stage, compound]
    pulled: Floats  # [(u, v), compound]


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
    reactions, rates, course_of, multiples, now = rate_fields(traces.rates)
    task = task._replace(reactions=reactions, rates=rates, course_of=course_of, multiples=multiples, courses_now=now)
    if traces.more_dilution is not None:
        task = task._replace(dilution=diluting * traces.more_dilution + (task.dilution if len(task.dilution) else 0))
    compounds = len(traces.counts)
    room = _Room(
        np.empty((rodas4.FORCING_ROWS, task.reactions + FORCING_EXTRAS)),
        np.empty((len(tables.partner_starts) - 1, 3, STAGES)),
        np.empty((STAGES, _AT_START + 1, compounds)),
        np.empty((STAGES, compounds)),
        np.empty((2, compounds)),
    )
    out = np.zeros((2, SOURCES + len(task.times) - 1, compounds))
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
            _sum_reactions(tables, room, h, stages[record, 1])
            for method in range(2):
                _step_back(room, h, 1.0 - method, out[method, INITIAL], out[method, SOURCES + segment])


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
def _sum_reactions(tables: Tables, room: _Room, h: float, u: Floats) -> None:
    """A reaction's worth in a stage is the adjoint of all that it changes. The six are written out, for speed."""
    sums = room.sums.flat
    for n in range(len(sums)):
        sums[n] = 0.0
    for compound in range(room.sums.shape[2]):
        for r in range(tables.reaction_starts[compound], tables.reaction_starts[compound + 1]):
            w0 = w1 = w2 = w3 = w4 = w5 = 0.0
            for n in range(tables.change_starts[r], tables.change_starts[r + 1]):
                change, own = tables.changes[n], u[tables.changed[n]]
                w0, w1, w2 = w0 + change * own[0], w1 + change * own[1], w2 + change * own[2]
                w3, w4, w5 = w3 + change * own[3], w4 + change * own[4], w5 + change * own[5]
            team, k_start, k_slope = room.teams[tables.team_of[r]], room.forcing[0, r], h * room.forcing[_SLOPE, r]
            reaction = compound, r, team, k_start, k_slope
            _add(room, reaction, 0, w0)
            _add(room, reaction, 1, w1)
            _add(room, reaction, 2, w2)
            _add(room, reaction, 3, w3)
            _add(room, reaction, 4, w4)
            _add(room, reaction, 5, w5)


@helper
def _add(room: _Room, reaction: tuple[int, int, Floats, float, float], stage: int, worth: float) -> None:
    compound, r, team, k_start, k_slope = reaction
    loss, at_start = room.forcing[min(stage, _LAST_NODE), r] * team[0, stage], k_start * team[2, stage]
    more, sums = k_start * team[1, stage] + _D[stage] * k_slope * team[2, stage], room.sums[stage]
    sums[_LOSS, compound] += loss
    sums[_GAIN, compound] += loss * worth
    sums[_MORE_LOSS, compound] += more
    sums[_MORE_GAIN, compound] += more * worth
    sums[_AT_START, compound] += at_start * worth


@helper
def _step_back(room: _Room, h: float, last: float, by_level: Floats, by_source: Floats) -> None:
    """Take the compounds' adjoints back over a step, whose `last` stage has this weight."""
    forcing, u, v, compounds = room.forcing, room.pulled[0], room.pulled[1], len(by_level)
    per_volume, dilution = forcing.shape[1] - 2, forcing.shape[1] - 1
    shift, first_loss = 1 / (GAMMA * h) + forcing[0, dilution], room.sums[0, _LOSS]
    for stage in range(STAGES):
        own, weight = room.by_stage[stage], _A[STAGES - 1, stage] if stage < STAGES - 1 else last
        for c in range(compounds):
            own[c] = weight * by_level[c]
    for countdown in range(STAGES):
        stage = STAGES - 1 - countdown
        own, sums, node, lead = room.by_stage[stage], room.sums[stage], forcing[min(stage, _LAST_NODE)], h * _D[stage]
        thinning, drift = node[dilution], lead * forcing[_SLOPE, dilution]
        entering = node[per_volume] + lead * forcing[_SLOPE, per_volume]
        for c in range(compounds):
            u[c] = (own[c] + sums[_AT_START, c]) / (shift + first_loss[c])
            v[c] = sums[_GAIN, c] - (sums[_LOSS, c] + thinning) * u[c]
        for c in range(compounds):
            by_level[c] += v[c] + sums[_MORE_GAIN, c] - (sums[_MORE_LOSS, c] + drift) * u[c]
            by_source[c] += entering * u[c]
        for earlier in range(stage):
            other, weight, coupling = room.by_stage[earlier], _A[stage, earlier], _C[stage, earlier] / h
            for c in range(compounds):
                other[c] += weight * v[c] + coupling * u[c]
