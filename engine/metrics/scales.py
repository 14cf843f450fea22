"""One scenario's part in a reactivity scale."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from ..compounds.assigning import lumping_of
from ..compounds.lumping import rog_mixture
from ..formulas.arrays import labelled
from ..model.errors import listing, refuse
from ..model.lumping import Lumping
from ..model.mechanism import Mechanism
from ..model.mixture import Mixture
from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from .caveats import reactivity_notes
from .compound_reactivity import Addition, CompoundParts, parts_of
from .derivatives import derivatives
from .finite_additions import Reacted, finite_differences
from .nox_levels import noted_condition
from .ozone import Measure
from .reactivity import voc_additions

if TYPE_CHECKING:
    import xarray as xr

UNITS = {"mole": "mol/mol", "carbon": "mol/molC", "gram": "g/g"}
BASE_MIXTURE = "base mixture"


@dataclass(frozen=True, eq=False)
class Reactivities:
    """Of each item per mole, NaN if it has none, and of the base mixture per mole of its carbon.

    They are true derivatives, unless the mmol/m² are given that were `added` of each species, compound and mixture.
    The `method` is that of `Slopes`.
    """

    nox_input: float
    items: Floats
    base_mixture: float
    notes: tuple[str, ...]
    method: str
    added: Mapping[str, float] = field(default_factory=dict)


def reactivities(
    scenario: Scenario,
    condition: str,
    measure: Measure,
    method: Method,
    run: Callable[..., "xr.DataArray"],
    names: Sequence[str] = (),
    reacted: Reacted | None = None,
) -> Reactivities:
    """The items are the compounds of these `names`, or else the mechanism's VOC species.

    With `reacted`, each species and each compound with reactions of its own is added in a finite amount.
    """
    mechanism, mixture = scenario.mechanism, rog_mixture(scenario)
    if mixture is None:
        raise refuse(f"Mechanism {mechanism.id} has no base mixture.", "Give it a 'base_mixture'.")
    parts = parts_of(mechanism, tuple(names)) if names else None
    additions = [*(parts.additions if parts else voc_additions(mechanism)), mixture.species]
    box = Box.of(scenario)
    runs, of_level = noted_condition(box, Runs.of(scenario), condition, method)
    if reacted:
        finite = _by_finite_additions(box, runs, mixture, additions, parts, reacted, method, measure, run)
        return replace(finite, notes=(*of_level, *finite.notes))
    found = derivatives(scenario, runs, additions, method, measure, mechanism.compounds)
    items, base = found.values[0, :-1], found.values[0, -1] / mixture.carbon
    if parts:
        items = _of_compounds(mechanism, names, parts, items, run)
    notes = *of_level, *reactivity_notes(box, runs, method, measure, is_flat=not base), *found.notes
    return Reactivities(runs.nox.item(), items, base, notes, found.method)


def _of_compounds(
    mechanism: Mechanism, names: Sequence[str], parts: CompoundParts, values: Floats, run: Callable[..., "xr.DataArray"]
) -> Floats:
    """Where species alone stand for compounds, the metric `compound-reactivity` adds them up.

    It takes a table of compounds by species, so it is spared the compounds that are a mole of one species.
    """
    items, lumping = parts.summed(values[None])[0], lumping_of(mechanism)
    if any(lump.reactions for lump in lumping.members.values()):
        return np.asarray(items)
    lumps = {i: lumping.members[name] for i, name in enumerate(names) if not parts.is_lacking[i]}
    mixed = {i: lump for i, lump in lumps.items() if list(lump.species.values()) not in ([], [1])}
    if mixed:
        used = {name for lump in mixed.values() for name in lump.species}
        places = {min(addition): i for i, addition in enumerate(parts.additions) if min(addition) in used}
        known = labelled(values[list(places.values())], {"species": places})
        compounds = Lumping(lumping.id, {str(i): lump for i, lump in mixed.items()})
        items[list(mixed)] = run("compound-reactivity", reactivity=known, compounds=compounds).to_numpy()
    return np.asarray(items)


def _by_finite_additions(
    box: Box,
    runs: Runs,
    mixture: Mixture,
    additions: Sequence[Addition],
    parts: CompoundParts | None,
    reacted: Reacted,
    method: Method,
    measure: Measure,
    run: Callable[..., "xr.DataArray"],
) -> Reactivities:
    """As in carter-1994, a compound that several species stand for has the sum of their values."""
    found, own = finite_differences(box.scenario, runs, additions, reacted, method, measure, run), additions[:-1]
    items, base = found.per_mole[:-1], found.per_mole[-1] / mixture.carbon
    items = parts.summed(items[None])[0] if parts else items
    species = {name for part in own if not isinstance(part, str) for name in part}
    labels = [part + " (compound)" * (part in species) if isinstance(part, str) else min(part) for part in own]
    added = dict(zip(labels, found.added[:-1], strict=True)) | {BASE_MIXTURE: found.added[-1] * mixture.carbon}
    notes = list(reactivity_notes(box, runs, method, measure, is_flat=not base))
    if traces := [label for label, is_trace in zip(added, found.is_trace, strict=True) if is_trace]:
        notes.append(f"Next to nothing reacts of {listing(traces, 20)}. There, the value is the true derivative.")
    return Reactivities(runs.nox.item(), items, base, tuple(notes), method.solver, added)
