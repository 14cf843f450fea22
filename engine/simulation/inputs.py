"""What a scenario puts into the box, as the components of the solver's inputs."""

from collections.abc import Mapping, Sequence

import numpy as np

from ..compounds.lumping import rog_mixture
from ..model.airshed import Airshed
from ..model.errors import suggest
from ..model.scenario import DailyInput, Scenario
from ..model.types import Floats, Ints
from ..solver.arrays import Entries, Inputs
from ..solver.problem import BACKGROUND, INITIAL, SOURCES
from .rates import species_index

# The components of a box's system. The test additions follow FIRST_ADDITION.
AMBIENT, OTHER_EMISSIONS, ROG, NOX, ALOFT_OZONE, FIRST_ADDITION = range(6)

Composition = Mapping[str, float]
_Amounts = tuple[Ints, Ints, Floats]  # components, species and amounts


def inputs_of(scenario: Scenario) -> Inputs:
    mechanism, aloft = scenario.mechanism, dict(scenario.aloft)
    ozone = [name for name in aloft if mechanism.represents.get(name, {name: 1}) == {mechanism.ozone: 1}]
    parts = [
        _outer(BACKGROUND, [1.0], amounts_of(scenario, ALOFT_OZONE, {name: aloft.pop(name) for name in ozone})),
        _outer(INITIAL, [1.0], amounts_of(scenario, AMBIENT, scenario.initial)),
        _outer(BACKGROUND, [1.0], amounts_of(scenario, AMBIENT, aloft)),
    ]
    for name, flux in scenario.emissions.items():
        parts.append(_outer(SOURCES, flux, amounts_of(scenario, OTHER_EMISSIONS, {name: scenario.molar_volume})))
    splits = (amounts_of(scenario, NOX, split) for split in (scenario.nox_initial_split, scenario.nox_emitted_split))
    parts += _daily(scenario, scenario.nox, *splits)
    mixture = rog_mixture(scenario)
    if above := scenario.aloft_mixture or mechanism.aloft_mixture or mixture:
        parts.append(_outer(BACKGROUND, [scenario.aloft_rog], amounts_of(scenario, AMBIENT, above.species)))
    if mixture:
        amounts = amounts_of(scenario, ROG, mixture.species)
        parts += _daily(scenario, scenario.rog, amounts, amounts)
    elif scenario.rog.total or (scenario.aloft_rog and not above):
        raise scenario.place.error(
            f"The scenario has ROG, but mechanism {mechanism.id} does not say what it is made of.",
            "Write a spec of kind 'mixture' in its species, and name it as the mechanism's 'base_mixture'.",
        )
    return Inputs.summed((FIRST_ADDITION, SOURCES + len(scenario.times) - 1, len(mechanism.species)), parts)


def with_additions(scenario: Scenario, inputs: Inputs, additions: Sequence[Composition]) -> Inputs:
    """With a component for each composition, which comes in when the scenario's ROG does."""
    amounts = amounts_of(scenario, 0, *additions)
    return inputs.extended(len(additions), _daily(scenario, scenario.rog, amounts, amounts))


def with_emissions_apart(inputs: Inputs) -> Inputs:
    """With each component once more, without its initial and aloft parts."""
    emitted = inputs.components, inputs.rows, inputs.species, np.where(inputs.rows >= SOURCES, inputs.amounts, 0)
    return inputs.extended(len(inputs), [emitted])


def species_vector(scenario: Scenario | Airshed, amounts: Composition) -> Floats:
    """Amounts of pollutants as amounts of the mechanism's species, in its order."""
    _, species, moles = amounts_of(scenario, 0, amounts)
    vector = np.zeros(len(scenario.mechanism.species))
    vector[species] = moles
    return vector


def _daily(scenario: Scenario, schedule: DailyInput, initial: _Amounts, emitted: _Amounts) -> list[Entries]:
    """The entries for 1 mmol/m² a day (carter-1994, equation I)."""
    return [
        _outer(INITIAL, [scenario.molar_volume * schedule.initial / scenario.mixing_height[0]], initial),
        _outer(SOURCES, scenario.molar_volume * schedule.emitted / np.diff(scenario.times), emitted),
    ]


def _outer(first_row: int, by_row: Floats | Sequence[float], amounts: _Amounts) -> Entries:
    """The amounts, times a factor for each row from the first on."""
    (components, species, moles), factors = amounts, np.asarray(by_row, float)
    rows = np.flatnonzero(factors)[:, None]
    return components, first_row + rows, species, factors[rows] * moles


def amounts_of(scenario: Scenario | Airshed, first: int, *compositions: Composition) -> _Amounts:
    """Compositions of pollutants in the mechanism's species, as the components from the `first` on."""
    mechanism, index = scenario.mechanism, species_index(scenario.mechanism)
    totals: dict[tuple[int, int], float] = {}
    for component, composition in enumerate(compositions, first):
        for name, amount in composition.items():
            if name not in index and name not in mechanism.represents:
                with scenario.place.blamed():
                    mechanism.refuse_fixed(name)
                raise scenario.place.error(
                    f"Mechanism {mechanism.id} has no species '{name}'.",
                    f"{suggest(name, mechanism.pollutants)} Its 'represents' can map '{name}' to species it has.",
                )
            for species, share in mechanism.represents.get(name, {name: 1.0}).items():
                place = component, index[species]
                totals[place] = totals.get(place, 0.0) + amount * share
    places = np.array(list(totals), np.int64).reshape(-1, 2)
    return places[:, 0], places[:, 1], np.fromiter(totals.values(), float, len(totals))
