"""Operations that read numbers out of specs."""

import numpy as np

from ...compounds.lumping import species_of
from ...formulas.labels import Labelled, labelled
from ...formulas.signatures import operation
from ...model.errors import refuse
from ...model.lumping import Lumping
from ...model.mechanism import Mechanism
from ...model.mixture import Mixture
from ...model.scenario import Scenarios
from .engine import Engine


def mechanism_of(scenarios: Scenarios) -> Mechanism:
    mechanisms = {scenario.mechanism for scenario in scenarios.members.values()}
    if len(mechanisms) != 1:
        raise refuse("These scenarios do not share one mechanism.", "Give them all the same 'mechanism'.")
    return mechanisms.pop()


@operation("carbon")
def carbons(_: Engine, of: Lumping | Scenarios | Mechanism) -> Labelled:
    """The carbon number of each compound, or of each VOC species of a mechanism or of scenarios."""
    if isinstance(of, Lumping):
        return labelled(np.array([c.compound.carbons for c in of.members.values()], float), {"compound": of.members})
    mechanism = of if isinstance(of, Mechanism) else mechanism_of(of)
    counts = [mechanism.species[name].get("C", np.nan) for name in mechanism.vocs]
    return labelled(counts, {"species": mechanism.vocs})


@operation("g/mol")
def molar_mass(_: Engine, compounds: Lumping) -> Labelled:
    """Each compound's molar mass, from its formula."""
    return labelled(
        np.array([c.compound.molar_mass for c in compounds.members.values()], float), {"compound": compounds.members}
    )


@operation("mol/mol")
def assignments(_: Engine, compounds: Lumping) -> Labelled:
    """The moles of each model species that stand for a mole of each compound."""
    species = list(dict.fromkeys(name for c in compounds.members.values() for name in c.species))
    table = [[c.species.get(name, 0.0) for name in species] for c in compounds.members.values()]
    return labelled(table, {"compound": compounds.members, "species": species})


@operation("carbon")
def carbon_content(_: Engine, mixture: Mixture) -> Labelled:
    """The carbon in one nominal mole of a mixture."""
    return labelled(mixture.carbon, {})


@operation("mol/mol")
def composition(_: Engine, mixture: Mixture) -> Labelled:
    """The moles of each model species in one nominal mole of a mixture."""
    return labelled(list(species_of(mixture).values()), {"species": mixture.species})
