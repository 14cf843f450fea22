"""Net ozone production: the change of O3 + NO2 by the reactions alone, in ppm/h.

The solver integrates it in counters beside the species. Rates worked out afterwards from concentrations would be small
differences of the large rates of null cycles, and would magnify the solver's error.
"""

from dataclasses import replace

import numpy as np

from ..model.mechanism import Mechanism
from ..model.reaction import HORIZON
from ..model.scenario import Scenario
from ..model.series import DAY
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs, clock, conditions
from ..solver.problem import Solution, Watch
from .paths import NIGHT, OX, Ledger, net_ledger, path_ledger
from .roles import molecules_of

_SUN = {"start", "latitude", "declination"}


def counted_run(
    box: Box, runs: Runs, watch: Watch, method: Method, ledger: Ledger, strict: bool = True
) -> tuple[Solution, Floats]:
    """What `Box.run` gives, and the ppm that each entry has gathered since the start: [group, lane, time, entry]."""
    own, counters = len(watch.species), box.system.network.size + np.arange(len(ledger.entries))
    box = replace(box, system=box.system.counting(ledger.amounts))
    solution = box.run(runs, replace(watch, species=np.append(watch.species, counters)), method, strict)
    return replace(solution, samples=solution.samples[..., :own]), solution.samples[..., own:]


def last_day(scenario: Scenario) -> tuple[float, float]:
    """The start and the end of the run's last 24 hours. Whatever comes before them is a spin-up."""
    return float(max(scenario.times[0], scenario.times[-1] - DAY)), float(scenario.times[-1])


def daylight(scenario: Scenario) -> Floats:
    """[period, (start, end)] of the last day in which the sun is above the horizon. Without a sun, all of it."""
    start, end = last_day(scenario)
    if _is_sunless(scenario):
        return np.array([[start, end]])
    times = np.linspace(start, end, int(end - start) + 2)
    height = HORIZON - conditions(scenario, times)[2]
    is_up = height > 0
    at = np.flatnonzero(is_up[:-1] != is_up[1:])
    crossings = times[at] + (times[at + 1] - times[at]) * height[at] / (height[at] - height[at + 1])
    return np.concatenate([times[:1][is_up[:1]], crossings, times[-1:][is_up[-1:]]]).reshape(-1, 2)


def _is_sunless(scenario: Scenario) -> bool:
    """Where all light is given, as in a chamber, a place without a date says nothing."""
    sets = set(scenario.mechanism.photolysis_sets)
    is_all_given = bool(sets) and sets <= scenario.photolysis.keys()
    return bool(_SUN & scenario.unstated) or (is_all_given and not scenario.calendar)


def daylight_note(scenario: Scenario) -> str:
    periods, (start, _) = daylight(scenario), last_day(scenario)
    spans = " and ".join(f"from {clock(first)} to {clock(last)}" for first, last in periods)
    why = "the scenario has no sun to tell day from night" if _is_sunless(scenario) else "the sun is up"
    spin_up = f" The run before {clock(start)} is a spin-up." * bool(start > scenario.times[0])
    return f"Daylight net production is the mean {spans}: {why}.{spin_up}"


def required_daylight(scenario: Scenario) -> Floats:
    if not len(periods := daylight(scenario)):
        raise scenario.place.error(
            "The sun is below the horizon throughout the run's last 24 hours, so there is no daylight net production.",
            "Check the start, the place and the time zone.",
        )
    return periods


def mean_over(periods: Floats, gathered: Floats) -> Floats:
    """The rate per hour, from what is gathered[..., time] at each start and end of the periods."""
    change = (gathered[..., 1::2] - gathered[..., ::2]).sum(axis=-1)
    return np.asarray(60 * change / np.diff(periods).sum())


def daylight_production(box: Box, runs: Runs, method: Method, strict: bool = True) -> Floats:
    """The mean over the last day's daylight, [group, lane]."""
    return np.asarray(daylight_parts(box, runs, method, strict)[0])


def daylight_parts(box: Box, runs: Runs, method: Method, strict: bool = True) -> Floats:
    """[part, group, lane]: daylight net production, and in held air how much of it NO3 and N2O5 give back."""
    ledger, periods = ledger_for(box.scenario), required_daylight(box.scenario)
    gathered = counted_run(box, runs, box.watch((), periods.ravel()), method, ledger, strict)[1]
    night = gathered[..., [index for path, index in ledger.of(OX).items() if path == NIGHT]].sum(axis=-1)
    return mean_over(periods, np.stack([net_of(ledger, gathered), night]))


def run_with_production(box: Box, runs: Runs, watch: Watch, method: Method) -> tuple[Solution, Floats, float]:
    """What `Box.run` gives, and of its first run the net production at the watched times and in daylight.

    That at a time is the mean between the `edges_around` it. The other is NaN without daylight.
    """
    ledger, edges, periods = ledger_for(box.scenario), edges_around(watch.times), daylight(box.scenario)
    times = np.unique(np.concatenate([watch.times, edges, periods.ravel()]))
    solution, gathered = counted_run(box, runs, replace(watch, times=times), method, ledger)
    own, at_edges, at_periods = (np.searchsorted(times, some) for some in (watch.times, edges, periods.ravel()))
    net = net_of(ledger, gathered[0, 0])
    by_day = float(mean_over(periods, net[at_periods])) if len(periods) else np.nan
    return replace(solution, samples=solution.samples[:, :, own]), 60 * np.diff(net[at_edges]) / np.diff(edges), by_day


def edges_around(times: Floats) -> Floats:
    """Halfway from each time to its neighbours, and the first and the last time."""
    return np.concatenate([times[:1], (times[:-1] + times[1:]) / 2, times[-1:]])


def has_production(mechanism: Mechanism) -> bool:
    return {"O3", "NO2"} <= molecules_of(mechanism).keys()


def ledger_for(scenario: Scenario) -> Ledger:
    """Either gives the net. Held air also gets budgets, and one kernel then serves both."""
    return path_ledger(scenario.mechanism) if scenario.held else net_ledger(scenario.mechanism)


def net_of(ledger: Ledger, gathered: Floats) -> Floats:
    """The O3 + NO2 of gathered[..., entry]."""
    return np.asarray(gathered[..., list(ledger.of(OX).values())].sum(axis=-1))
