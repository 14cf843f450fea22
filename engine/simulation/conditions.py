"""A scenario's air and light at any time, and the rate constants that follow.

Where a condition jumps, a time counts to what comes after it, or to the side on which the times `within` lie.
"""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ..formulas.light import lit_reactions, measured_reaction, rate_named
from ..model.holding import holds
from ..model.mechanism import Mechanism
from ..model.reaction import HORIZON
from ..model.scenario import Scenario
from ..model.series import SAME_TIME, TimeSeries
from ..model.types import Floats
from ..solver.arrays import SharedRates
from . import rates
from .courses import courses_of

# Past this zenith angle, light that follows a measured rate keeps its spectrum: the ratio to a clear sky has no bound.
LOW_SUN = 85.0


def conditions(scenario: Scenario, times: Floats, within: Any = None) -> tuple[Floats, Floats, Floats]:
    """Temperature, water and zenith angle at some clock times."""
    calendar = scenario.calendar
    declination, offset = calendar.sun(times) if calendar else (scenario.declination, scenario.solar_offset)
    return (
        scenario.temperature_at(times, within),
        scenario.water_at(times, within),
        rates.zenith_angle(scenario.latitude, declination, times + offset),
    )


def rate_constants(scenario: Scenario, times: Floats, within: Any = None) -> Floats:
    """The whole array that `shared_rates` stands for."""
    return shared_rates(scenario, times, within)[...]


def shared_rates(scenario: Scenario, times: Floats, within: Any = None) -> SharedRates:
    """k[..., reaction] of the mechanism's reactions at some clock times."""
    mechanism = scenario.mechanism
    if within is None:
        within = np.minimum(times + SAME_TIME / 2, scenario.times[-1] - SAME_TIME / 2)
    temperature, water, zenith = conditions(scenario, times, within)
    with scenario.place.blamed():
        reactions = {name: measured_reaction(mechanism, name) for name in scenario.photolysis}
        gases = [name for name, hold in holds(mechanism, scenario.held).items() if hold.fixed]
        if scenario.pressure and (scenario.pressure.values != mechanism.pressure).any():
            rates.require_following_pressure(mechanism)
    measured = {name: measured_rate(scenario, name, times, within) for name in reactions}
    given = {name: rate for name, rate in measured.items() if reactions[name] is None}
    constants = partial(
        rates.shared_rates,
        temperature=temperature,
        water=water,
        pressure=scenario.pressure.at(times, within) if scenario.pressure else None,
        levels={name: scenario.held[name].at(times, within) for name in gases},
    )
    if isinstance(scenario.light, str):
        zenith = np.minimum(zenith, LOW_SUN)
    table = constants(mechanism, zenith=zenith, given=given)
    if scenario.light:
        distinct, courses = courses_of(mechanism).distinct, table.courses
        if not (lit := list(lit_reactions(distinct))):
            raise scenario.place.error(f"No rate of mechanism {mechanism.id} follows the sun.", "Leave out 'light'.")
        dark = constants(_lit_part(distinct), zenith=np.full_like(zenith, HORIZON), given=given)[...]
        courses[..., lit] = dark + light_factor(scenario, times, within)[..., None] * (courses[..., lit] - dark)
    if replaced := {name: reaction for name, reaction in reactions.items() if reaction is not None}:
        columns = np.arange(count := len(mechanism.reactions))
        for column, reaction in enumerate(replaced.values(), count):
            columns[_with_copies(mechanism, reaction)] = column
        table = table.extended(np.stack([measured[name] for name in replaced], axis=-1)).of_reactions(columns)
    return table


def light_factor(scenario: Scenario, times: Floats, within: Any = None) -> Floats:
    """On the photolysis that is not measured."""
    if not isinstance(name := scenario.light, str):
        return (name or TimeSeries.constant(1.0)).at(times, within)
    if name not in scenario.photolysis:
        raise scenario.place.error(f"The light is to follow '{name}', which is not under 'photolysis'.")
    temperature, water, zenith = conditions(scenario, times, within)
    pressure = scenario.pressure.at(times, within) if scenario.pressure else None
    alone = rate_named(scenario.mechanism, name)
    clear = rates.shared_rates(alone, temperature, water, np.minimum(zenith, LOW_SUN), None, pressure)[...][..., 0]
    if not (clear > 0).all():
        raise scenario.place.error(
            f"The light cannot follow '{name}': the mechanism's own rate is zero while the sun is still up.",
            "Let it follow another rate, such as that of NO2, or give a factor.",
        )
    return np.asarray(measured_rate(scenario, name, times, within) / clear)


def measured_rate(scenario: Scenario, name: str, times: Floats, within: Any = None) -> Floats:
    if isinstance(rate := scenario.photolysis[name], TimeSeries):
        return rate.at(times, within)
    return np.asarray(rate[np.searchsorted(scenario.times[1:-1], times if within is None else within, "right")])


@lru_cache(maxsize=64)
def _with_copies(mechanism: Mechanism, position: int) -> list[int]:
    """A reaction, and those made from it, as for tagged species. They keep its place and start with its label."""
    own = mechanism.reactions[position]
    return [
        i
        for i, other in enumerate(mechanism.reactions)
        if other.rate is own.rate and other.place == own.place
        if other.label == own.label or other.label.startswith(f"{own.label}[")
    ]


@lru_cache(maxsize=16)
def _lit_part(mechanism: Mechanism) -> Mechanism:
    return replace(mechanism, reactions=tuple(mechanism.reactions[i] for i in lit_reactions(mechanism)))
