"""The budgets of one run: net production by path, the radicals with their sources and sinks, and OH reactivity."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ..model.constants import PPB
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from ..simulation.conditions import shared_rates
from .paths import OX, OX_PATHS, RADICALS, families, path_ledger
from .production import counted_run, daylight, mean_over
from .roles import ChemicalRoles, Conversion, roles_of

METHANE, INORGANIC, PRODUCTS = "methane", "other inorganics", "modelled products"
_PIECE = 10.0  # minutes, at most, that two Gauss points stand for

Shares = Mapping[str, Floats | float]


@dataclass(frozen=True, eq=False)
class Budget:
    """Means over the intervals between `edges`, which are in minutes. Levels are in ppb, and rates in ppb/h.

    `paths` add up to the `net` production. `daylight` is its mean over the last day's daylight, or NaN if there is
    none. `radicals` has those of OH, HO2 and RO2 that the mechanism has, and `radical_paths` what each path adds to
    them: a sink is negative. `reactivity` is the rate in 1/s at which each species uses OH up.
    """

    edges: Floats
    paths: Mapping[str, Floats]
    daylight: float
    radicals: Mapping[str, Floats]
    radical_paths: Mapping[str, Mapping[str, Floats]]
    reactivity: Mapping[str, Floats]
    kinds: Mapping[str, str]  # the group of each of those species that is no VOC
    notes: tuple[str, ...]

    @property
    def net(self) -> Floats:
        return np.asarray(np.sum([*self.paths.values()], axis=0))

    def reactivity_by_group(self, groups: Mapping[str, Shares]) -> dict[str, Floats]:
        """`groups` have their share of each species, for all intervals or for each. The rest of a VOC is a product."""
        if not self.reactivity:
            return {}
        totals = {name: np.zeros(len(self.edges) - 1) for name in (*groups, "CO", "NOx", METHANE, INORGANIC, PRODUCTS)}
        for species, whole in self.reactivity.items():
            left: Floats | float = 1.0
            for name, shares in groups.items():
                if species in shares:
                    totals[name] += shares[species] * whole
                    left = left - shares[species]
            totals[self.kinds.get(species, PRODUCTS)] += left * whole
        return totals


def budget(scenario: Scenario, edges: Floats, method: Method, runs: Runs | None = None) -> Budget:
    """Of the scenario as it is, or of one run. The `edges` ascend, and lie within the run."""
    box, mechanism = Box.of(scenario), scenario.mechanism
    roles, ledger, periods = roles_of(mechanism), path_ledger(mechanism), daylight(scenario)
    members, (points, mean) = families(roles), _quadrature(edges, scenario.times)
    sinks = [(index, step) for index, step in enumerate(roles.steps) if step.uses(roles.one.get("OH"))]
    names = list(dict.fromkeys(n for own in (*members.values(), *(s.reactants for _, s in sinks)) for n in own))
    times = np.unique(np.concatenate([edges, points, periods.ravel()]))
    solution, gathered = counted_run(box, runs or Runs.of(scenario), box.watch(names, times), method, ledger)
    gathered = PPB * gathered[0, 0].T
    rates = 60 * np.diff(gathered[:, np.searchsorted(times, edges)]) / np.diff(edges)
    levels = dict(zip(names, solution.samples[0, 0, np.searchsorted(times, points)].T, strict=True))

    reactivity: dict[str, Floats] = defaultdict(lambda: np.zeros(len(edges) - 1))
    kinds, columns = dict[str, str](), [index for index, _ in sinks]
    constants = shared_rates(scenario, points).of_reactions(columns)[...]
    for (_, step), constant in zip(sinks, constants.T, strict=True):
        others = list(step.reactants)
        others.remove(roles.one["OH"])
        per_minute = -step.change[roles.one["OH"]] * constant * np.prod([levels[n] for n in others], axis=0)
        name, kind = _sink(roles, step, others)
        reactivity[name] += mean(per_minute) / 60
        kinds |= {name: kind} if kind else {}

    ox = ledger.of(OX)
    at_periods = gathered[list(ox.values())].sum(axis=0)[np.searchsorted(times, periods.ravel())]
    return Budget(
        edges,
        {path: rates[ox[path]] if path in ox else np.zeros(len(edges) - 1) for path in OX_PATHS},
        float(mean_over(periods, at_periods)) if len(periods) else np.nan,
        {family: PPB * mean(np.sum([levels[name] for name in own], axis=0)) for family, own in members.items()},
        {family: {path: rates[index] for path, index in ledger.of(family).items()} for family in members},
        dict(reactivity),
        kinds,
        (*roles.notes, *_unknown(roles)),
    )


def _sink(roles: ChemicalRoles, step: Conversion, others: list[str]) -> tuple[str, str]:
    """What uses OH up in a reaction, and its group unless it is a VOC."""
    kinds = {"CO": "CO", "NO": "NOx", "NO2": "NOx", "CH4": METHANE}
    known = {roles.one[role]: kind for role, kind in kinds.items() if role in roles.one}
    if others:
        return others[0], known.get(others[0], INORGANIC if others[0] in roles.inorganic else "")
    if fixed := next((name for name in step.fixed if name in known), None):
        return fixed, known[fixed]
    is_organic = not step.made.isdisjoint(roles.peroxy)
    if step.fixed:
        return step.fixed[0], "" if is_organic else INORGANIC
    return ("(methane in a rate constant)", METHANE) if is_organic else ("(no partner)", INORGANIC)


def _quadrature(edges: Floats, kinks: Floats) -> tuple[Floats, Callable[[Floats], Floats]]:
    """Times, and what gives the means over the intervals from the values at them."""
    cuts = np.union1d(edges, kinks[(kinks > edges[0]) & (kinks < edges[-1])])
    counts = np.ceil(np.diff(cuts) / _PIECE).astype(int)
    lengths = np.repeat(np.diff(cuts) / counts, counts)
    middles = cuts[0] + lengths.cumsum() - lengths / 2
    points = (middles[:, None] + lengths[:, None] * np.array([-1, 1]) / np.sqrt(12)).ravel()
    weights, starts = lengths.repeat(2) / 2, np.searchsorted(points, edges[:-1])
    return points, lambda values: np.add.reduceat(weights * values, starts) / np.diff(edges)


def _unknown(roles: ChemicalRoles) -> Iterator[str]:
    if absent := [name for name in RADICALS if name not in families(roles)]:
        yield (
            f"No species of the mechanism reacts as {' or '.join(absent)} does. That budget is left out, and whatever "
            "such a species does to net production counts as 'other'."
        )
