"""Operations that give what `scale` gives for each scenario."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ...compounds.lumping import grams_per_carbon
from ...formulas.labels import Labelled, labelled, matched
from ...formulas.signatures import operation
from ...model.errors import refuse, suggest
from ...model.scenario import Scenario, Scenarios
from ..nox_levels import check_condition
from ..scales import UNITS, Reactivities, reactivities
from .box_runs import measure_of
from .engine import Engine
from .lookups import carbons, mechanism_of, molar_mass


def _unit(given: Mapping[str, Any], per_mole: str = UNITS["mole"]) -> str:
    if (per := given.get("per", "mole")) not in UNITS:
        raise refuse(f"A reactivity cannot be per '{per}'.", suggest(per, UNITS))
    return measure_of(given.get("measure", "peak"), None).reactivity_unit(per_mole if per == "mole" else UNITS[per])


@operation(_unit, simulates=True, threshold="ppm")
def reactivity(
    engine: Engine,
    scenarios: Scenarios,
    nox: str = "base",
    per: str = "mole",
    by: str | None = None,
    measure: str = "peak",
    threshold: Labelled | None = None,
) -> Labelled:
    """Each scenario's incremental reactivities, with the options of `scale`."""
    mechanism, by = mechanism_of(scenarios), by or ("compound" if per == "gram" else "species")
    if by not in ("species", "compound") or (by, per) == ("species", "gram"):
        raise refuse(f"There is no scale by {by} per {per}.", 'Go by "compound", or by "species" per mole or carbon.')
    if by == "compound" and not mechanism.compounds:
        raise refuse(f"Mechanism {mechanism.id} lists no compounds.", "Give it 'compounds', or go by species.")
    lumping = mechanism.compounds if by == "compound" else None
    names = tuple(lumping.members) if lumping else ()
    rows = _rows(engine, scenarios, nox, measure, threshold, names)
    values = labelled([row.items for row in rows], {"scenario": scenarios.members, by: names or mechanism.vocs})
    if per == "gram":
        return _per_gram(engine, values, molar_mass.function(engine, lumping))
    if per == "carbon":
        counts = carbons.function(engine, lumping or mechanism)
        return matched(lambda each, count: each / np.where(count > 0, count, np.nan), values, counts)
    return values


@operation(partial(_unit, per_mole=UNITS["carbon"]), simulates=True, threshold="ppm")
def base_reactivity(
    engine: Engine,
    scenarios: Scenarios,
    nox: str = "base",
    per: str = "carbon",
    measure: str = "peak",
    threshold: Labelled | None = None,
) -> Labelled:
    """That of the base mixture, for a mole of its carbon or for a gram."""
    labels = {"scenario": scenarios.members}
    values = labelled([row.base_mixture for row in _rows(engine, scenarios, nox, measure, threshold, ())], labels)
    if per != "gram":
        return values
    masses = labelled(list(map(grams_per_carbon, scenarios.members.values())), labels)
    return _per_gram(engine, values, masses)


def _per_gram(engine: Engine, values: Labelled, masses: Labelled) -> Labelled:
    return Labelled.from_xarray(engine.methods("per-gram", reactivity=values, molar_mass=masses))


def _rows(
    engine: Engine, scenarios: Scenarios, nox: str, measure: str, threshold: Labelled | None, names: tuple[str, ...]
) -> list[Reactivities]:
    condition, chosen = nox if nox == "base" else check_condition(nox), measure_of(measure, threshold)

    def run(scenario: Scenario) -> Reactivities:
        return reactivities(scenario, condition, chosen, engine.method, engine.methods, names)

    return list(engine.workers.map(run, scenarios.members.values()))
