"""Run one scenario."""

from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr

from ..engine.metrics.budgets import PRODUCTS, Budget, budget
from ..engine.metrics.caveats import darkness
from ..engine.metrics.held import held_precursors, held_species, holds_ozone
from ..engine.metrics.nox_levels import noted_condition
from ..engine.metrics.ozone import PRODUCTION, Measure, sample_times
from ..engine.metrics.production import edges_around, has_production, run_with_production
from ..engine.model.constants import PPB
from ..engine.model.errors import Place, listing
from ..engine.model.reaction import equation
from ..engine.model.scenario import Scenario
from ..engine.model.types import Floats
from ..engine.reading.specs.nodes import require_known
from ..engine.simulation.box import Box, Runs, reaction_rates
from . import notes
from .datasets import provenance, variable
from .inputs.box import declarable, load_scenario, nox_condition, ozone_measure
from .inputs.options import Amount
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import method

_MOST_NEGATIVE = -1e-4  # ppm; far beyond the solver's error


@declarable
def simulate(
    scenario: ScenarioLike,
    /,
    *,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox: str | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    threshold: Amount = "120 ppb",
    species: Sequence[str] | None = None,
    rates: bool = False,
    reference: bool = False,
    rtol: float | None = None,
) -> xr.Dataset:
    """Run one scenario in the box model, for its concentrations through the day and its ozone by each measure.

    Parameters
    ----------
    $scenario $mechanism $base_mixture $nox
        By default it is "base".
    $nox_input $rog_input
    threshold : float or str, default "120 ppb"
        The level for `ozone_above_threshold`, in ppb or with a unit of its own.
    species : list of str, optional
        The only species whose concentrations to return, by their names in the mechanism. By default all are returned.
    rates : bool, default False
        Also return the rate of each reaction.
    $reference $rtol

    Returns
    -------
    xarray.Dataset
        Its dimensions are `time` and `species`. The times are hours on the scenario's clock, two minutes apart, or
        closer in a run of under 200 minutes.

        - `concentration` (time, species): mixing ratios, in ppb.
        - `peak_ozone`, in ppb, and its `peak_time`, in hours on the clock.
        - `ozone_8h`: the highest 8-hour mean, in ppb. It is NaN in a shorter run.
        - `integrated_ozone` and `ozone_above_threshold`: the integrals over the run of ozone, and of its excess over
          the threshold, in ppb·h.
        - `nox_input`, in mmol/m², and `rog_input`, in mmol of carbon per m²: the inputs that were used.
        - `net_production` (time): the change of O3 + NO2 by the reactions alone, in ppb/h. `daylight_net_production`
          is its mean over the last day's daylight. Both need a mechanism with ozone and NO2.
        - `rate` (time, reaction): with `rates`, in ppb/h. The coordinate `equation` names each reaction.

        A scenario with the key `held` keeps some species at given levels, such as measured ones. It also gets
        `production_by_path` (ppb/h), the mixing ratios of the `radicals` (ppb), their sources and sinks as `OH_budget`,
        `HO2_budget` and `RO2_budget` (ppb/h), and `oh_reactivity` (1/s). The attribute `notes` has the assumptions that
        change a number, one to a line.

    Notes
    -----
    The box is that of carter-1994, section "Detailed Scenario Conditions": a well-mixed layer that receives
    emissions, and takes in the air aloft as it grows. Emissions become mixing ratios by its equation I:

        ppm = (mmol/m²) / (mixing height in m) × (molar volume, by default 24.6268 L/mol)

    Examples
    --------
    Table 4 of carter-1994 gives Atlanta a peak of 158 ppb:

    >>> import ozref
    >>> day = ozref.simulate("carter-1994/ATL")
    >>> print(f"{day.peak_ozone.item():.0f} {day.peak_ozone.units} at {day.peak_time.item():.0f} h")
    158 ppb at 18 h
    """
    condition, above, how = nox_condition(nox, nox_input), ozone_measure("above", threshold), method(reference, rtol)
    chosen = load_scenario(scenario, mechanism, base_mixture, rog_input, nox_input)
    names, times = list(chosen.mechanism.species), sample_times(chosen)
    asked = [species] if isinstance(species, str) else dict.fromkeys(species or names)
    known, place = chosen.mechanism.species, Place("species")
    kept = [require_known(name, known, "species", place) for name in asked]
    box = Box.of(chosen)
    runs, of_level = noted_condition(box, Runs.of(chosen), condition, how)
    if has_production(chosen.mechanism):
        solution, net, by_day = run_with_production(box, runs, box.watch(names, times), how)
        more = {
            "net_production": variable("time", PPB * net, "ppb/h", "net production of O3 + NO2"),
            "daylight_net_production": variable("", PPB * by_day, "ppb/h", PRODUCTION.title),
        }
    else:
        solution, more = box.run(runs, box.watch(names, times), how), {}
    levels = solution.samples[0, 0]
    has_ozone = chosen.mechanism.has_ozone
    ozone = PPB * levels[:, names.index(chosen.mechanism.ozone)] if has_ozone else np.full(len(times), np.nan)
    eight_hours = Measure("8h").of_series(times, ozone) if Measure("8h").fits(chosen) else np.nan

    result = xr.Dataset(
        {
            "concentration": variable("time species", PPB * levels, "ppb", "mixing ratio"),
            "peak_ozone": variable("", PPB * solution.peak.item() if has_ozone else np.nan, "ppb", "peak ozone"),
            "peak_time": variable("", times[ozone.argmax()] / 60 if has_ozone else np.nan, "h", "time of the peak"),
            "ozone_8h": variable("", eight_hours, "ppb", "highest 8-hour mean"),
            "integrated_ozone": variable(
                "", Measure("integrated").of_series(times, ozone), "ppb*h", "integrated ozone"
            ),
            "ozone_above_threshold": variable(
                "", PPB * above.of_series(times, ozone / PPB), "ppb*h", f"ozone above {PPB * above.threshold:g} ppb"
            ),
            "nox_input": variable("", runs.nox.item(), "mmol/m^2", "NOx input"),
            "rog_input": variable("", runs.rog.item(), "mmolC/m^2", "ROG input"),
            **more,
        },
        {"time": variable("time", times / 60, "h", "clock time"), "species": names},
        provenance([chosen], title=chosen.title, nox=condition, ozone=chosen.mechanism.ozone),
    )
    if kept != names:
        result = result.sel(species=kept)
    if rates:
        reactions = chosen.mechanism.reactions
        result["rate"] = variable(
            "time reaction", PPB * 60 * reaction_rates(chosen, times, levels), "ppb/h", "reaction rate"
        )
        result.coords["reaction"] = [reaction.label for reaction in reactions]
        result.coords["equation"] = ("reaction", [equation(reaction) for reaction in reactions])
    said = notes.of_inputs(chosen, condition, rog_input, nox_input), notes.of_mixture(chosen, base_mixture)
    of_budgets: list[str] = []
    if chosen.held and more:
        found = budget(chosen, edges_around(times), how, runs)
        result, of_budgets = result.merge(_budgets(chosen, found)), [*found.notes]
        of_budgets += PRODUCTION.notes(chosen) if np.isfinite(found.daylight) else []
    return result.assign_attrs(notes=notes.as_attribute(*said, of_level, _notes(chosen, levels, kept), of_budgets))


def _budgets(scenario: Scenario, found: Budget) -> xr.Dataset:
    """At the times of the concentrations."""
    tables = {"production_by_path": ("path", found.paths, "ppb/h", "net production by path")}
    if found.radicals:
        tables["radicals"] = "radical", found.radicals, "ppb", "mixing ratio"
        for name, paths in found.radical_paths.items():
            tables[f"{name}_budget"] = f"{name}_path", paths, "ppb/h", f"source or, if negative, sink of {name}"
    species = held_species(scenario)
    vocs = {name: 1.0 for key in held_precursors(scenario).get("VOC", ()) for name in species[key]}
    if groups := found.reactivity_by_group({"held VOC": vocs}):
        groups["other VOC"] = groups.pop(PRODUCTS)  # which may be emitted here, too
        tables["oh_reactivity"] = "group", groups, "1/s", "OH reactivity"
    return xr.Dataset(
        {
            name: variable(["time", dimension], np.array([*rows.values()]).T, unit, about)
            for name, (dimension, rows, unit, about) in tables.items()
            if rows
        },
        {dimension: [*rows] for dimension, rows, _, _ in tables.values() if rows},
    )


def _notes(scenario: Scenario, levels: Floats, kept: list[str]) -> Iterator[str]:
    mechanism, names = scenario.mechanism, list(scenario.mechanism.species)
    shown = {mechanism.ozone, *(kept if len(kept) < len(names) else ())}
    if holds_ozone(scenario):
        yield "Ozone is held, so its peak, mean and integrals are those that the scenario gives."
    if not mechanism.has_ozone:
        yield f"The mechanism has no {mechanism.ozone}, so the ozone measures are blank. Its 'ozone' can name another."
    if zeros := [names[i] for i in np.flatnonzero(~levels.any(axis=0)) if names[i] in shown]:
        made = {name for reaction in mechanism.reactions for name, count in reaction.products.items() if count > 0}
        idle = f"the reactions that make it never run{darkness(scenario)}"
        for name in zeros:
            cause = idle if name in made else "no reaction makes it"
            yield f"{name} is zero throughout: the scenario puts none in, and {cause}."
    if negative := [names[i] for i in np.flatnonzero(levels.min(axis=0) < _MOST_NEGATIVE)]:
        yield f"{listing(negative)} falls below zero: look for a negative yield, or try a smaller 'rtol'."
