"""The inputs of a box scenario, from the mean day of a city's cell (chen-2017, Appendix C)."""

from collections.abc import Mapping

import numpy as np

from ..model.airshed import HOUR
from ..model.city import HOURS, NOX, CityDay
from ..model.errors import listing, refuse
from ..model.mechanism import Mechanism
from ..model.scenario import DailyInput
from ..model.types import Floats

OXYGENATE_CARBON = 0.0475  # on top of each mole of the hydrocarbons' carbon


def base_mixture(day: CityDay, mechanism: Mechanism) -> dict[str, float]:
    """Moles in a nominal mole of carbon (equations C-1 and C-2), from the mean amounts in the mixed layer."""
    carbons, depth = _carbons(day, mechanism), (day.mixing_height[1:] + day.mixing_height[:-1]) / 2
    amounts = {name: float(day.levels[name] @ depth) for name in carbons}
    hydrocarbons = [name for name in amounts if name not in day.groups.oxygenates]
    if not any(amounts[name] for name in hydrocarbons):
        raise refuse("The air of this cell has no anthropogenic hydrocarbons.", "Check the cell and the species.")
    mixture: dict[str, float] = {}
    for names, share in ((hydrocarbons, 1.0), (day.groups.oxygenates, OXYGENATE_CARBON)):
        carbon = sum(amounts[name] * carbons[name] for name in names)
        mixture |= {name: share * amounts[name] / carbon for name in names if amounts[name]}
    return mixture


def rog_input(day: CityDay, mechanism: Mechanism, molar_volume: float) -> DailyInput:
    """Equations C-3, C-4 and C-11."""
    carbons = _carbons(day, mechanism)
    return _daily(day, carbons, weighted(day.anthropogenic, carbons), molar_volume)


def nox_input(day: CityDay, molar_volume: float) -> tuple[DailyInput, float]:
    """Equations C-5, C-6 and C-12, and the share of the total that is biogenic."""
    ones = dict.fromkeys(NOX, 1.0)
    natural = weighted(day.biogenic, ones)
    daily = _daily(day, ones, weighted(day.anthropogenic, ones) + natural, molar_volume)
    return daily, HOUR * float(natural.sum()) / daily.total


def other_emissions(day: CityDay) -> dict[str, tuple[Floats, float]]:
    """What is neither ROG nor NOx (equations C-7 to C-10), and the share of each that is biogenic."""
    man_made = {name: flux for name, flux in day.anthropogenic.items() if name in day.groups.apart}
    natural = {name: flux for name, flux in day.biogenic.items() if name not in NOX}
    totals = {name: weighted(man_made, {name: 1}) + weighted(natural, {name: 1}) for name in man_made | natural}
    return {name: (flux, float(np.sum(natural.get(name, 0)) / flux.sum())) for name, flux in totals.items()}


def weighted(series: Mapping[str, Floats], weights: Mapping[str, float]) -> Floats:
    return sum((weight * series[name] for name, weight in weights.items() if name in series), np.zeros(HOURS))


def _daily(day: CityDay, weights: Mapping[str, float], flux: Floats, molar_volume: float) -> DailyInput:
    """The first hour's concentration at the ground stands for the whole mixed layer at its start."""
    initial = float(weighted(day.levels, weights)[0] * day.mixing_height[0] / molar_volume)
    total = initial + HOUR * float(flux.sum())
    return DailyInput(total, initial / total, HOUR * flux / total)


def _carbons(day: CityDay, mechanism: Mechanism) -> dict[str, float]:
    if unknown := [name for name in day.groups.rog if not mechanism.carbons(name)]:
        raise refuse(
            f"Mechanism {mechanism.id} does not say how many carbons {listing(unknown, 40)} has.",
            f"State them under its 'species', as in '{unknown[0]}: {{C: 2}}', or leave a VOC out with --inert.",
        )
    return {name: mechanism.carbons(name) for name in day.groups.rog}
