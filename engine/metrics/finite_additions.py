"""How much to add of each VOC, where a reactivity is a finite difference (carter-1994, equation III)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..formulas.arrays import labelled
from ..model.errors import Place, listing
from ..model.reaction import Reaction
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs, rate_constants
from ..simulation.inputs import amounts_of
from ..simulation.probe import PROBE
from .compound_reactivity import Addition, addition_changes
from .episodes import amount_left, episode_ends
from .ozone import Measure, sample_times
from .reactivity import TRACE_AMOUNT

if TYPE_CHECKING:
    import xarray as xr

# Where a smaller share reacts, the rule asks for an addition without bound.
LEAST_SHARE = 1e-6


@dataclass(frozen=True)
class Reacted:
    """How much of each addition is to have reacted: in ppm of molecules or, `by_carbon`, in ppmC."""

    amount: float
    by_carbon: bool = False


@dataclass(frozen=True, eq=False)
class Differences:
    """By addition: moles of ozone per mole, the mmol/m² added, and whether that is a trace, as too little reacts."""

    per_mole: Floats
    added: Floats
    is_trace: list[bool]


def finite_differences(
    scenario: Scenario,
    runs: Runs,
    additions: Sequence[Addition],
    reacted: Reacted,
    method: Method,
    measure: Measure,
    run: Callable[..., "xr.DataArray"],
) -> Differences:
    """For one run, each addition by itself."""
    if scenario.exchanges:
        raise Place("amount_reacted").error(
            f"Finite additions cannot be sized in a scenario with {listing(map(repr, scenario.exchanges))}.",
            "Leave out the option, for the derivative.",
        )
    box = Box.of(scenario)
    ends = episode_ends(box, runs, method, measure)
    tracer = amount_left(scenario, runs, ends).item()
    kinetic = amounts_reacted(box, runs, additions, ends.item(), method, reacted.by_carbon)
    is_trace = kinetic < LEAST_SHARE
    shares = labelled(np.maximum(kinetic, LEAST_SHARE), {"addition": range(len(additions))})
    by_rule = run("amount-added", reacted=reacted.amount, kinetic=shares, tracer=tracer).to_numpy()
    added = np.where(is_trace, TRACE_AMOUNT / tracer, by_rule)
    changes = addition_changes(scenario, runs, scenario.mechanism.compounds, additions, added[None], method, measure)
    return Differences(changes[0] / (added * tracer), added, is_trace.tolist())


def amounts_reacted(
    box: Box, runs: Runs, additions: Sequence[Addition], end: int, method: Method, by_carbon: bool = False
) -> Floats:
    """The moles, of molecules or of carbon, that react of a mole of each addition by the scenario's time `end`.

    This is the kinetic reactivity in the run without additions, as if nothing left the box.
    """
    mechanism = box.scenario.mechanism
    names = list(mechanism.species)
    members = mechanism.compounds.members if mechanism.compounds else {}
    own = {name: members[name] for name in additions if isinstance(name, str)}
    # A row for each addition, and a column for each species and then each compound with reactions of its own.
    rows, columns, moles = amounts_of(box.scenario, 0, *({} if isinstance(each, str) else each for each in additions))
    column_of = {name: column for column, name in enumerate(own, len(names))}
    probes = {row: column_of[each] for row, each in enumerate(additions) if isinstance(each, str)}
    counts = (moles != 0) & ~np.isin(columns, [names.index(total) for total in mechanism.sums])
    rows, moles = np.append(rows[counts], np.fromiter(probes, int)), np.append(moles[counts], np.ones(len(probes)))
    used, which = np.unique(np.append(columns[counts], np.fromiter(probes.values(), int)), return_inverse=True)
    vocs = [names[column] for column in used if column < len(names)] + [f"{PROBE} {name}" for name in own]
    more = [replace(r, reactants=(f"{PROBE} {name}", *r.reactants)) for name in own for r in own[name].reactions]
    shares = _shares_reacted(box, runs, vocs, (*mechanism.reactions, *more), end, method)
    if by_carbon:
        carbons = np.array([*map(mechanism.carbons, names), *(lump.compound.carbons or 0 for lump in own.values())])
        if len(lacking := used[(shares > 0) & (carbons[used] == 0)]):
            raise Place("amount_reacted").error(
                f"No carbon is declared for {listing(np.array([*names, *own])[lacking])}.",
                "Give the amount in ppb, or give each species its atoms and each compound its formula.",
            )
        shares = shares * carbons[used]
    return np.bincount(rows, moles * shares[which], len(additions)).astype(float)


def _shares_reacted(
    box: Box, runs: Runs, vocs: Sequence[str], reactions: tuple[Reaction, ...], end: int, method: Method
) -> Floats:
    """Of VOCs that are put in like the ROG, and are lost in those of the `reactions` that use them up."""
    scenario, mechanism = box.scenario, box.scenario.mechanism
    edges = np.union1d(sample_times(scenario), scenario.times)
    edges = edges[edges <= scenario.times[end]]
    times, minutes = (edges[:-1] + edges[1:]) / 2, np.diff(edges)
    rows = {name: row for row, name in enumerate(vocs)}
    losses = [
        (rows[name], column, [n for j, n in enumerate(r.reactants) if j != i and n in mechanism.species])
        for column, r in enumerate(reactions)
        for i, name in enumerate(r.reactants)
        if name in rows and r.products.get(name, 0) < r.reactants.count(name)
    ]
    levels = {}
    if watched := list(dict.fromkeys(name for *_, partners in losses for name in partners)):
        levels = dict(zip(watched, box.run(runs, box.watch(watched, times), method).samples[0, 0].T, strict=True))
    rates = rate_constants(replace(scenario, mechanism=replace(mechanism, reactions=reactions)), times)
    steps = np.zeros((len(vocs), len(times)))  # the first-order rate of loss, times the length of each step
    for row, column, partners in losses:
        steps[row] += rates[:, column] * minutes * np.prod([levels[name].clip(0) for name in partners], axis=0)
    to_come = steps[:, ::-1].cumsum(axis=1)[:, ::-1]
    interval = np.searchsorted(scenario.times, times) - 1
    emitted = (scenario.rog.emitted / np.diff(scenario.times))[interval] * minutes
    gone = scenario.rog.initial * -np.expm1(-to_come[:, 0]) - np.expm1(steps / 2 - to_come) @ emitted
    return np.asarray(gone / (scenario.rog.initial + emitted.sum()))
