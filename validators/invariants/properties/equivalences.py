"""The same problem, put another way, has the same answer."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ....engine.compounds.lumping import rog_mixture
from ....engine.metrics.derivatives import by_lanes
from ....engine.metrics.ozone import PEAK
from ....engine.model.mechanism import Mechanism
from ....engine.model.reaction import Arrhenius
from ....engine.model.scenario import DailyInput, Scenario
from ....engine.model.types import Floats
from ....engine.reading.specs.library import Library
from ....engine.reading.specs.mappings import adopt, node_of
from ....engine.simulation.box import Box, Method, Runs
from ..trials import TIGHT, Trial, holds, require_close

_ORDERS = 2  # each order of a mechanism is compiled, so only a few are tried


def _outcome(scenario: Scenario, method: Method = TIGHT) -> Floats:
    """Peak ozone in ppb, and the reactivities of the first and last VOC species. If any is held, every species' ppb."""
    if scenario.held:
        box, times = Box.of(scenario), np.linspace(scenario.times[0], scenario.times[-1], 13)[1:]
        watch = box.watch(sorted(scenario.mechanism.species), times)
        return 1000 * box.run(Runs.of(scenario), watch, method).samples.ravel()
    vocs, runs = scenario.mechanism.vocs, Runs.of(scenario)
    additions = [{name: 1.0} for name in (*vocs[:1], *vocs[-1:])]
    reactivities = by_lanes(scenario, runs, additions, method)[0][0] if additions else ()
    return np.array([1000 * PEAK.run(Box.of(scenario), runs, method).item(), *reactivities])


@holds(cost=4)
def solvers_agree(trial: Trial) -> None:
    """The lane solver and the SciPy reference give the same ozone and reactivities."""
    reference = _outcome(trial.scenario, replace(TIGHT, solver="reference"))
    require_close("The lane solver's result", _outcome(trial.scenario), reference, 2e-4, floor=1e-5)


@holds()
def order_irrelevant(trial: Trial) -> None:
    """The order of the reactions, of the species and of the lanes changes nothing."""
    scenario = trial.scenario
    shuffled = replace(scenario, mechanism=_shuffled(scenario.mechanism, trial.variation.shuffle % _ORDERS))
    require_close("The result in another order", _outcome(shuffled), _outcome(scenario), 2e-5, floor=1e-5)
    box, nox, order = Box.of(scenario), scenario.nox.total * np.linspace(0.5, 1.5, 11), trial.random.permutation(11)
    straight, mixed = (box.run(Runs.of(scenario, nox=n), box.watch(), TIGHT).peak[0] for n in (nox, nox[order]))
    require_close("Peak ozone in another lane", mixed, straight[order], 1e-12, floor=0)


@holds(cost=2)
def units_irrelevant(trial: Trial) -> None:
    """The scenario and the Arrhenius rate constants, written in other units and read again, give the same."""
    trial.require_without([*trial.scenario.series, *["date"] * bool(trial.scenario.calendar)])
    if "times" in trial.origin.merged().get("mixing_height"):
        trial.require_without(["mixing_height"])
    owner = next(spec for spec in trial.origin.lineage() if "mechanism" in spec.root)
    library, origin = Library(), owner.follow(owner.root["mechanism"])
    mechanism = {"format": 1, "kind": "mechanism", "extends": origin, **_mechanism_spec(trial.scenario.mechanism)}
    head = {"format": 1, "kind": "scenario", "extends": trial.origin, "mechanism": mechanism}
    root = node_of(head | _scenario_spec(trial.scenario), trial.origin.root.place, library)
    restated: Scenario = adopt(root, library).value
    mixture = rog_mixture(trial.scenario)
    restated = replace(restated, base_mixture=mixture, mechanism=restated.mechanism.with_vocs_of([mixture]))
    require_close("The result in other units", _outcome(restated), _outcome(trial.scenario), 2e-5, floor=1e-5)


@lru_cache(maxsize=8)
def _shuffled(mechanism: Mechanism, seed: int) -> Mechanism:
    random, species = np.random.default_rng(seed), list(mechanism.species.items())
    return replace(
        mechanism,
        species=dict(species[i] for i in random.permutation(len(species))),
        reactions=tuple(mechanism.reactions[i] for i in random.permutation(len(mechanism.reactions))),
    )


# The factors below are written out, so that they do not share a fault with the unit registry.
def _mechanism_spec(mechanism: Mechanism) -> dict[str, Any]:
    reactions = []
    for reaction in mechanism.reactions:
        if isinstance(law := reaction.rate, Arrhenius) and not mechanism.sums:
            order, products = len(reaction.reactants), (f"{n:.17g} {name}" for name, n in reaction.products.items())
            reactions.append(
                {
                    "label": reaction.label,
                    "equation": f"{' + '.join(reaction.reactants)} -> {' + '.join(products)}",
                    "k300": f"{law.k300 * 1000.0 ** (1 - order) / 60} {f'ppb^{1 - order}' if order != 1 else 1}/s",
                    "activation_energy": f"{law.activation_temperature * 8.314462618} J/mol",
                    "exponent": law.exponent,
                    "factor": reaction.factor,
                }
            )
    return {"reactions": reactions}


def _scenario_spec(scenario: Scenario) -> dict[str, Any]:
    def series(values: Floats, unit: str) -> dict[str, Any]:
        return {"unit": unit, "values": values.tolist()}

    def daily(amounts: DailyInput, unit: str) -> dict[str, Any]:
        return {"total": f"{amounts.total * 1000} {unit}", "hourly": [f"{100 * x} %" for x in amounts.emitted]}

    return {
        "start": f"{scenario.times[0] * 60} s",
        "latitude": f"{scenario.latitude * math.pi / 180} rad",
        "solar_offset": f"{scenario.solar_offset / 60} h",
        "mixing_height": series(scenario.mixing_height / 0.3048, "ft"),
        "temperature": series(scenario.temperature_at(scenario.times) - 273.15, "degC"),
        "water": series(scenario.water_at(scenario.times) / 1e4, "%"),
        "rog": daily(scenario.rog, "molC/km^2"),
        "nox": daily(scenario.nox, "umol/m^2"),
        "initial": {name: f"{level * 1000} ppb" for name, level in scenario.initial.items()},
        "aloft": {name: f"{level / 1e6} mol/mol" for name, level in scenario.aloft.items()},
        "aloft_rog": f"{scenario.aloft_rog * 1000} ppbC",
        "emissions": {name: series(flux * 1.44e6, "mol/km^2/day") for name, flux in scenario.emissions.items()},
    }
