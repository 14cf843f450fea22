"""Operations on real compounds and their mixtures."""

from typing import Any

from ...formulas.labels import Labelled, labelled
from ...formulas.signatures import operation
from ...model.errors import refuse
from ...model.lumping import Lumping
from ...model.mechanism import Mechanism
from ...model.mixture import Mixture
from ...model.scenario import Scenario, Scenarios
from ...simulation.box import Runs
from ..compound_reactivity import compound_changes
from . import box_runs
from .box_runs import DAILY, by_scenario, each
from .engine import Engine


@operation("ppm", simulates=True, nox_input=DAILY, added=DAILY)
def compound_ozone_change(
    engine: Engine, scenarios: Scenarios, nox_input: Labelled, added: Labelled, compounds: Lumping
) -> Labelled:
    """The rise in peak ozone when each compound of `added` is added to the ROG input."""
    names = added.index("compound").tolist()

    def run(scenario: Scenario, nox: float, amounts: Any) -> Any:
        return compound_changes(scenario, Runs.of(scenario, nox=nox), compounds, names, amounts[None], engine.method)[0]

    inputs = by_scenario(nox_input, scenarios), by_scenario(added, scenarios, "compound")
    return each(engine, scenarios, run, *inputs, compound=names)


@operation("ppm", simulates=True, nox_input=DAILY, added=DAILY)
def mixture_ozone_change(
    engine: Engine, scenarios: Scenarios, nox_input: Labelled, added: Labelled, of: Mixture, under: Mechanism
) -> Labelled:
    """As `ozone_change` for a mixture, under a mechanism that has species of the mixture's own."""
    members = {name: box_runs.under(scenario, under) for name, scenario in scenarios.members.items()}
    return box_runs.ozone_change.function(engine, Scenarios(members), nox_input, added, of)


@operation("g/mol")
def mixture_mass(_: Engine, mixture: Mixture) -> Labelled:
    """The mass of one nominal mole of a mixture."""
    if mixture.mass is None:
        raise refuse(f"The mass of {mixture.id} is not known.", "Give the mixture by compound.")
    return labelled(mixture.mass, {})
