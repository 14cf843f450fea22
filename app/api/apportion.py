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
    """Attribute a scenario's ozone to its sources, through the day.

    A source's contribution is the ozone that its NOx formed while ozone formation was NOx-limited, plus the ozone that
    its volatile organic compounds (VOC) formed while it was VOC-limited. The contributions add up to the ozone. They
    are not the effects of controls. The sources are those that the scenario names under `sources`.

    Parameters
    ----------
    $scenario $mechanism $base_mixture $nox
        By default it is "base".
    $nox_input $rog_input
    indicator : {"i1", "i2"}, default "i2"
        The indicator that decides whether ozone formation counts as NOx-limited or VOC-limited. See the Notes.
    compare : bool, default False
        Also give two other attributions: one with the weights of the Ozone Source Apportionment Technology (OSAT), and
        one from leaving out each source in turn.
    $reference $rtol

    Returns
    -------
    xarray.Dataset
        `time` is in hours on the scenario's clock. `source` has the named sources, "other" for any emissions that none
        of them claims, and "background" for the initial air and the air aloft.

        - `ozone` (time) and `contribution` (time, source), in ppb.
        - `formed` (time, regime, source): the part that was formed in the box, by regime, in ppb.
        - `carried_in` (time): the ozone that was there at the start or came from aloft, in ppb.
        - `i1`, `i2` and `nox_limited` (time): both indicators, and the regime by the chosen one.
        - `rate` (time, process): the production rates that the indicators are made of, in ppb/h.
        - `peak_ozone` (ppb), `peak_time` (h), `nox_input` (mmol/m²) and `rog_input` (mmol of carbon per m²).
        - `osat` and `zero_out` (time, source): with `compare`, in ppb. `zero_out` is the fall in ozone without the
          source, and for the background it is the ozone that is left without any source.

        The attribute `notes` has the assumptions that change a number, one to a line.

    Notes
    -----
    The method is that of chen-2017, section 4.2: each species with nitrogen or an organic part has a tagged copy for
    each source. With P for a production rate, the indicators are its equations 4-1 and 4-2:

        I1 = P(NO2 by HO2) / (P(NO2 by HO2) + P(NO2 by RO2))     NOx-limited below 0.5
        I2 = (P(H2O2) + P(ROOH)) / P(HNO3)                       NOx-limited at 0.5 or more

    Examples
    --------
    The average city's ozone at the end of the day, in ppb:

    >>> import ozref
    >>> evening = ozref.apportion("carter-1994/AVG").isel(time=-1)
    >>> evening.contribution.round().to_series().to_dict()
    {'anthropogenic': 123.0, 'biogenic': 3.0, 'background': 76.0}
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
