"""Which reactions and inputs control ozone and the reactivities."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import xarray as xr

from ..engine.formulas.light import lit_reactions
from ..engine.metrics.caveats import beside_the_totals, scenario_notes, why_unmoved
from ..engine.metrics.held import held_precursors, held_species, precursor_notes, precursors
from ..engine.metrics.nox_levels import noted_condition
from ..engine.metrics.sensitivities import Parameters
from ..engine.model.constants import PPB
from ..engine.model.errors import Place, listing, suggest
from ..engine.model.mechanism import Mechanism
from ..engine.model.reaction import equation
from ..engine.model.types import Floats
from ..engine.simulation.box import Box, Runs
from . import notes
from .datasets import provenance, variable
from .inputs.box import declarable, load_scenario, nox_condition, ozone_measure
from .inputs.checking import DaskClient
from .inputs.measures import UNNAMED, usual_measure
from .inputs.options import Amount
from .night import night_notes
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import in_pieces, method, working


@declarable
def sensitivity(
    scenario: ScenarioLike,
    /,
    *,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox: str | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    measure: str = UNNAMED,
    threshold: Amount = "120 ppb",
    species: Sequence[str] | None = None,
    reference: bool = False,
    rtol: float | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Find which inputs and reactions control ozone and the reactivities of the volatile organic compounds (VOC).

    A sensitivity is the percent change of a result for a 1 % change of one parameter. The NOx input of a condition is
    found once, and then kept. If the scenario holds NOx, VOC or CO at given levels, the relative incremental
    reactivities (RIR) of those three take the place of the species' reactivities.

    Parameters
    ----------
    $scenario $mechanism $base_mixture $nox
        By default it is "base".
    $nox_input $rog_input $measure
        If the scenario holds ozone, the default is "production".
    $threshold
    species : list of str, optional
        The only model species whose reactivities to study. Ozone is always studied, so `["O3"]` asks for nothing else,
        which is far quicker in a large mechanism. By default they are all the VOC species of the mechanism.
    $reference $rtol $workers $scheduler $progress

    Returns
    -------
    xarray.Dataset
        The dimension `parameter` has the scenario's inputs, such as "rog", "nox", "mixing-height", "aloft-ozone",
        "light" and "water", and then each rate constant, as "k" and the reaction's label. The coordinate `equation`
        names the reactions.

        - `ozone` (parameter): the sensitivity of the chosen measure of ozone, which has no unit.
        - `reactivity` (parameter, species): that of each incremental reactivity. It is large for a reactivity near
          zero, and NaN for one that is zero.
        - `nox_input`: the NOx input that was used, in mmol/m².

        The attribute `method` is as for `scale`, and `notes` has the assumptions that change a number, one to a line.

    Notes
    -----
    For a parameter p:

        ozone      = d ln(ozone) / d ln(p)
        reactivity = d ln|reactivity| / d ln(p)

    Examples
    --------
    In the average city, 1 % more light raises the peak by 0.4 %:

    >>> import ozref
    >>> result = ozref.sensitivity("carter-1994/AVG", species=["O3"])
    >>> result.ozone.sel(parameter=["rog", "nox", "light"]).round(1).to_series().to_dict()
    {'rog': 0.3, 'nox': 0.2, 'light': 0.4}
    """
    condition, how = nox_condition(nox, nox_input), method(reference, rtol)
    loaded = load_scenario(scenario, mechanism, base_mixture, rog_input, nox_input)
    measure, of_default = usual_measure(measure, [loaded])
    chosen = ozone_measure(measure, threshold)
    chosen.check(loaded)
    is_relative = bool(held_precursors(loaded))
    known = precursors(loaded) if is_relative else [*loaded.mechanism.vocs]
    items = _kept(known, species, loaded.mechanism.ozone)
    box = Box.of(loaded, [] if is_relative else [{name: 1.0} for name in items])
    with working(workers, scheduler) as pool:
        runs, of_level = noted_condition(box, Runs.of(loaded), condition, how)
        parameters = Parameters(box, runs, chosen, how)
        if chosen.name == "production" and (made := PPB * chosen.run(box, parameters.run, how).item()) <= 0:
            raise Place("measure").error(
                f"Daylight net production is {made:.3g} ppb/h. It is not positive, so it has no percent change.",
                "'simulate' shows its course, and 'isopleth' how it responds to VOC and NOx.",
            )
        found = parameters.table(partial(in_pieces, "Sensitivity", workers=pool, progress=progress))
    table = found.values[:, [0, *(1 + known.index(name) for name in items)]] if is_relative else found.values
    if np.isnan(table[:, 0]).all():
        cause = why_unmoved(box, parameters.run, how, chosen)
        fix = "Lower the threshold." if chosen.name == "above" else ""
        raise Place("measure").error(f"Ozone by this measure is zero, so it has no percent change: {cause}.", fix)
    said = notes.as_attribute(
        of_default,
        notes.of_mixture(box.scenario, base_mixture),
        of_level,
        _notes(parameters, items, table),
        ["There are no reactivities, since the mechanism lists no species under 'vocs'."] * (not known),
        found.notes,
    )
    reactions, inputs = loaded.mechanism.reactions, parameters.inputs
    what, kind = "net production" if chosen.name == "production" else "ozone", "RIR" if is_relative else "reactivity"
    return xr.Dataset(
        {
            "ozone": variable("parameter", table[:, 0], "1", f"d ln({what}) / d ln(parameter)"),
            "reactivity": variable("parameter species", table[:, 1:], "1", f"d ln|{kind}| / d ln(parameter)"),
            "nox_input": variable("", parameters.run.nox.item(), "mmol/m^2", "NOx input"),
        },
        {
            "parameter": [*inputs, *(f"k{reaction.label}" for reaction in reactions)],
            "equation": ("parameter", [*[""] * len(inputs), *_equations(loaded.mechanism)]),
            "species": items,
        },
        provenance([box.scenario], title=box.scenario.title, nox=condition, measure=chosen.name, notes=said),
    ).assign_attrs(method=found.method)


def _equations(mechanism: Mechanism) -> Iterator[str]:
    """As a chemist writes them: without the products that only keep a sum, such as RO2, equal to its members."""
    lit = set(lit_reactions(mechanism))
    for i, reaction in enumerate(mechanism.reactions):
        products = {name: count for name, count in reaction.products.items() if name not in mechanism.sums}
        yield equation(replace(reaction, products=products), i in lit)


def _kept(known: list[str], wanted: Sequence[str] | None, ozone: str) -> list[str]:
    names = list(dict.fromkeys([wanted] if isinstance(wanted, str) else wanted or known))
    for name in names:
        if name not in (*known, ozone):
            message = f"'{name[:60]}' is not among the species that have a reactivity here."
            raise Place("species").error(message, suggest(name, [*known, ozone]))
    return [name for name in names if name in known]


def _notes(parameters: Parameters, items: list[str], table: Floats) -> Iterator[str]:
    box, run, scenario = parameters.box, parameters.run, parameters.box.scenario
    yield from scenario_notes(scenario)
    yield from beside_the_totals(scenario, ("rog", "nox"), notes.UNSCALED)
    yield from night_notes(scenario, parameters.measure, parameters.method)
    yield from parameters.measure.notes(scenario)
    if held_precursors(scenario):
        yield from precursor_notes(scenario)
    if fixed := scenario.held.keys() - held_species(scenario):
        yield f"Held, but not varied, as the mechanism does not integrate it: {listing(sorted(fixed))}."
    for name, total in (("ROG", run.rog), ("NOx", run.nox)):
        if name.lower() in parameters.inputs and not total.item():
            yield f"The {name} input is zero, and so is the sensitivity to it."
    blank = [name for name, column in zip(items, table.T[1:], strict=True) if np.isnan(column).all()]
    if blank and (cause := why_unmoved(box, run, parameters.method, parameters.measure)):
        yield f"No parameter changes ozone, and the reactivities are zero and have no percent change, because {cause}."
        return
    if blank:
        yield f"The reactivity of {listing(blank, 20)} is zero, so it has no percent change."
    if not table[parameters.inputs.index("light"), 0]:
        yield "The sensitivity to light is zero: the sun or a photolysis set drives no rate that matters in this run."
