"""A scenario as the solver's system. The latest are kept, since studies come back to the same cities."""

import threading
from collections.abc import Sequence

import numpy as np

from ..model.scenario import Scenario
from ..model.types import Floats
from ..solver.arrays import SharedRates
from ..solver.problem import System
from . import exchange, rates, unstated
from .conditions import conditions, shared_rates
from .inputs import inputs_of

_MOST_BYTES, _MOST_SCENARIOS = 64e6, 192
_kept: dict[Scenario, tuple[Scenario, System, int]] = {}  # the one used last comes last
_lock = threading.Lock()


def prepared(scenario: Scenario) -> tuple[Scenario, System]:
    """What `prepare` gives."""
    if not (entry := _kept.get(scenario)):
        fine, system = prepare(scenario)
        entry = fine, system, _bytes(system)
    with _lock:
        known = _kept.pop(scenario, None)
        _kept[scenario] = entry
        size = 0 if known else sum(own for _, _, own in _kept.values())
        while len(_kept) > 1 and (size > _MOST_BYTES or len(_kept) > _MOST_SCENARIOS):
            size -= _kept.pop(next(iter(_kept)))[2]
    return entry[:2]


def prepare(scenario: Scenario, more_times: Sequence[float] = ()) -> tuple[Scenario, System]:
    """The scenario with an interval for each of the solver's segments, and its system."""
    unstated.require_inputs(scenario, scenario.rog.total, scenario.nox.total)
    unstated.require_conditions(scenario)
    fine, nodes = exchange.segmented(scenario, more_times)
    inputs, table = inputs_of(fine), exchange.with_exchange(fine, nodes, checked_rates(fine, nodes))
    dilution, holding = exchange.dilution(fine, fine.times), exchange.holding(fine, fine.times) if fine.held else None
    return fine, System(exchange.network(fine), fine.times, fine.mixing_height, table, inputs, dilution, holding)


def clock(minutes: float) -> str:
    """A time as 14:05. The hours go on past 24."""
    return "{:02}:{:02}".format(*divmod(int(minutes), 60))


def checked_rates(scenario: Scenario, nodes: Floats) -> SharedRates:
    def circumstances(index: tuple[int, ...]) -> str:
        kelvin, water, zenith = conditions(scenario, nodes[index])
        return (
            f"in scenario {scenario.id} at {clock(nodes[index])}: {kelvin:.5g} K, {water / 1e4:.3g} % of water and a "
            f"zenith angle of {zenith:.3g}°"
        )

    with np.errstate(all="ignore"):
        table = shared_rates(scenario, nodes, nodes.mean(axis=1, keepdims=True))
    return rates.checked(scenario.mechanism, table, circumstances)


def _bytes(system: System) -> int:
    levels = system.holding.levels.nbytes if system.holding else 0
    return SharedRates.of(system.rates).courses.nbytes + 7 * system.inputs.amounts.nbytes + levels
