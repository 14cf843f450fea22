"""Refuses a run whose result would depend on a key that its scenario leaves out."""

from dataclasses import replace

import numpy as np

from ..model.errors import InputError, listing
from ..model.scenario import Scenario
from ..model.series import joined
from ..model.types import Floats
from .conditions import shared_rates

_EXAMPLES = {
    "start": "8 h", "latitude": "40 deg", "declination": "20 deg", "mixing_height": "1000 m", "temperature": "298 K",
    "water": "1.5 %", "rog": "{total: 10 mmolC/m^2, initial: 100 %}",
    "nox": "{total: 1 mmol/m^2, initial: 100 %, initial_split: {NO: 75 %, NO2: 25 %}}",
}  # fmt: skip
_SUN = ("start", "latitude", "declination")


def lacking(scenario: Scenario, keys: list[str], why: str) -> InputError:
    named = listing(f"'{key}'" for key in keys)
    fix = f"Add it like {'; '.join(f'{key}: {_EXAMPLES[key]}' for key in keys)}."
    fix += " 'date', 'longitude' and 'utc_offset' can take the place of 'declination'." * ("declination" in keys)
    return scenario.place.error(f"The scenario has no {named}, but {why}.", fix)


def require_inputs(scenario: Scenario, rog: Floats | float, nox: Floats | float) -> None:
    """Inputs are amounts for each area, so they need a height. The totals may be others than the scenario's own."""
    for key, total in (("rog", rog), ("nox", nox)):
        if key in scenario.unstated and np.any(total):
            raise lacking(scenario, [key], "this run needs its timing")
    if scenario.pressure and "temperature" in scenario.unstated and (np.any(rog) or np.any(nox) or scenario.emissions):
        raise lacking(scenario, ["temperature"], "the molar volume at its 'pressure' depends on that")
    if "mixing_height" in scenario.unstated:
        if np.any(rog) or np.any(nox) or scenario.emissions:
            raise lacking(scenario, ["mixing_height"], "its inputs are amounts for each area of ground")
        if scenario.deposition_velocities:
            raise lacking(scenario, ["mixing_height"], "a deposition velocity is divided by that")
        if scenario.aloft or scenario.aloft_rog:
            raise lacking(scenario, ["mixing_height"], "the air aloft comes in only as that grows")


def require_conditions(scenario: Scenario) -> None:
    """A condition matters if another value of it changes a rate constant."""
    if not scenario.unstated.intersection(("temperature", "water", *_SUN)):
        return
    noon = replace(scenario, calendar=None, latitude=0.0, declination=0.0, solar_offset=720 - scenario.times[0])
    trials = {
        ("temperature",): replace(noon, temperature=noon.temperature + 25),
        ("water",): replace(noon, water=noon.water + 1e4),
        _SUN: replace(noon, solar_offset=noon.solar_offset + 300),
    }
    for keys, other in trials.items():
        if missing := [key for key in keys if key in scenario.unstated]:
            # A series may be zero at all the scenario's own times.
            times = joined(scenario.times, [series.times for series in scenario.series.values()])
            with np.errstate(all="ignore"):
                one, two = (shared_rates(each, times) for each in (noon, other))
            is_same = np.isclose(one.courses, two.courses, rtol=1e-12, atol=0, equal_nan=True)
            if len(changed := np.flatnonzero(~is_same.all(axis=0).take(one.course_of))):
                label = scenario.mechanism.reactions[changed[0]].label
                raise lacking(scenario, missing, f"the rate of reaction {label} depends on that")
