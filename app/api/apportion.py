"""Attribute a scenario's ozone to its sources."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import xarray as xr

from ..engine.metrics.apportionment import TaggedDay, own_mir, tagged_day, zeroed_out
from ..engine.metrics.caveats import beside_the_totals, darkness, scenario_notes
from ..engine.metrics.nox_levels import noted_condition
from ..engine.model.constants import PPB
from ..engine.model.errors import InputError, SolverError
from ..engine.model.scenario import BACKGROUND, OTHER
from ..engine.model.types import Floats
from ..engine.simulation import attribution
from ..engine.simulation.box import Box, Runs
from ..engine.simulation.carriers import NITROGEN, ORGANIC
from . import notes
from .datasets import provenance, variable
from .inputs.box import declarable, load_scenario, nox_condition
from .inputs.options import Amount, choice
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import method


@declarable
def apportion(
    scenario: ScenarioLike,
    /,
    *,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox: str | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    indicator: str = "i2",
    compare: bool = False,
    reference: bool = False,
    rtol: float | None = None,
) -> xr.Dataset:
    """Each source's contribution to ozone through the day, by tagged species (chen-2017, section 4.2).

    `indicator` is "i1" or "i2", and tells the regime. `compare` adds the contributions by OSAT-style weights, and
    the effect of zeroing out each source. The other options are those of `simulate`. The attribute `notes` says
    what was assumed.
    """
    condition, how = nox_condition(nox, nox_input), method(reference, rtol)
    indicator = choice(indicator, "indicator", attribution.INDICATORS)
    chosen = load_scenario(scenario, mechanism, base_mixture, rog_input, nox_input)
    runs, of_level = noted_condition(Box.of(chosen), Runs.of(chosen), condition, how)
    total = runs.nox.item()
    day = tagged_day(replace(chosen, nox=replace(chosen.nox, total=total)), how)

    tracers = PPB * day.tracers(indicator)
    counted = day.tagging.rates(day.gains)
    rates = {name: _at_times(PPB * 60 * amounts / np.diff(day.times)) for name, amounts in counted.items()}
    result = xr.Dataset(
        {
            "ozone": variable("time", PPB * day.ozone, "ppb", "ozone"),
            "contribution": variable("time source", attribution.contributions(tracers), "ppb", "contribution to ozone"),
            "formed": variable("time regime source", attribution.formed(tracers), "ppb", "ozone formed in the box"),
            "carried_in": variable("time", tracers[:, attribution.CARRIED_IN], "ppb", "initial and entrained ozone"),
            "nox_limited": variable("time", attribution.is_nox_limited(indicator, rates), "1", "NOx-limited"),
            **{n: variable("time", attribution.indicator(n, rates), "1", n.upper()) for n in attribution.INDICATORS},
            "rate": variable("time process", np.column_stack([*rates.values()]), "ppb/h", "production rate"),
            "peak_ozone": variable("", PPB * day.ozone.max(), "ppb", "peak ozone"),
            "peak_time": variable("", day.times[day.ozone.argmax()] / 60, "h", "time of the peak"),
            "nox_input": variable("", total, "mmol/m^2", "NOx input"),
            "rog_input": variable("", chosen.rog.total, "mmolC/m^2", "ROG input"),
        },
        {
            "time": variable("time", day.times / 60, "h", "clock time"),
            "source": list(day.tagging.tags),
            "regime": ["NOx-limited", "VOC-limited"],
            "process": list(rates),
        },
        provenance([chosen], title=chosen.title, nox=condition, indicator=indicator),
    )
    said = [*notes.of_mixture(chosen, base_mixture), *of_level, *_notes(day)]
    if compare:
        try:
            osat = attribution.contributions(day.tracers(indicator, day.osat_weights(own_mir(day.scenario, how))))
            result["osat"] = variable("time source", PPB * osat, "ppb", "contribution by OSAT-style weights")
        except (InputError, SolverError) as error:
            said.append(f"There are no OSAT-style weights, which need MIRs. {error}")
        result["zero_out"] = variable("time source", PPB * zeroed_out(day, how), "ppb", "effect of zeroing out")
    return result.assign_attrs(notes=notes.as_attribute(said))


def _notes(day: TaggedDay) -> Iterator[str]:
    yield from scenario_notes(day.scenario)
    effect = f"counted as {BACKGROUND}, and is no part of"
    yield from beside_the_totals(replace(day.scenario, emissions={}), ("rog", "nox"), effect)
    if np.any(day.scenario.emissions.get(day.scenario.mechanism.ozone, 0)):
        yield f"Ozone that is emitted is not formed in the box, so it counts as {BACKGROUND}, and not to its source."
    if not day.ozone.any():
        yield f"Every contribution is zero, because there is no ozone at any time{darkness(day.scenario)}."
    elif not day.ozone.argmax():
        yield f"Ozone is highest at the start, so all of the peak is {BACKGROUND}. The series has the later hours."
    if OTHER in day.tagging.tags and OTHER not in day.scenario.sources:
        yield f"'{OTHER}' is the emissions that none of the scenario's 'sources' claims."
    for part, what in ((NITROGEN, "nitrogen"), (ORGANIC, "an organic part")):
        if names := day.tagging.parts.inferred(part):
            yield f"Not declared, but by their reactions these species have {what}: {', '.join(names)}."


def _at_times(by_step: Floats) -> Floats:
    """Each time takes the step that ends at it, and the start takes the first."""
    return np.concatenate([by_step[:1], by_step])
