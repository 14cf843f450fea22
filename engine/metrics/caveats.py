"""What a result of the box should say of itself: what its scenario leaves out, and why it is zero.

A note does not name its scenario, so that one line can serve all the scenarios that it holds for.
"""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from ..compounds.lumping import mixtures_in_use, rog_mixture
from ..model.airshed import NOT_VOC
from ..model.constants import AVOGADRO, PPB, air_density, saturation_pressure
from ..model.errors import listing
from ..model.reaction import HORIZON
from ..model.scenario import Scenario
from ..model.series import joined
from ..simulation.box import Box, Method, Runs, clock, conditions, tracer
from .episodes import episode_ends
from .fast_cycles import fast_cycles
from .measured_notes import measured_notes
from .ozone import Measure, sample_times

_SATURATED = 1.1  # measured humidity and temperature, each rounded, can give a little over 100 %
_SHARES_MISS, _DENSITY_MISS = 0.02, 0.1
_CARBON = (0.5, 1.25)  # the 1994 mixture has 1.05, and others leave out the carbon that does not react
# VOC or NOx beside the day's total counts from this share of it. The 1994 cities emit up to 21 % more as biogenic VOC.
_BESIDE = {"initial": 0.1, "emissions": 0.5, "aloft": 0.5}
_TRACES = {"rog": 5e-3, "nox": 5e-4}  # ppmC and ppm, below which it never counts
# In ppm and minutes. Rounding costs ozone about 2e-16 times the slower rate constant of a pair, and a reactivity more.
_TOO_FAST = 1e10
_USUAL_METHANE = (1.5, 2.2)  # ppm
_WORDS = {"rog": ("VOC", "ROG", "'rog', with their composition as the 'base_mixture'"), "nox": ("NOx", "NOx", "'nox'")}


def scenario_notes(scenario: Scenario) -> Iterator[str]:
    """What any run of the scenario assumes, or leaves out."""
    yield from scenario.mechanism.notes
    yield from (credit for credit in scenario.credits if credit not in scenario.mechanism.credits)
    if not ({"temperature", "water"}.intersection(scenario.unstated) or scenario.relative_humidity):
        yield from _saturation(scenario)
    yield from _shares(scenario)
    of_mixtures = (note for mixture in mixtures_in_use(scenario).values() for note in mixture.all_notes)
    yield from (note for note in of_mixtures if note not in scenario.mechanism.credits)
    yield from _mixture_carbon(scenario)
    yield from _air_density(scenario)
    yield from _left_out(scenario)
    yield from fast_equilibria(scenario)
    yield from measured_notes(scenario)
    if (np.diff(scenario.mixing_height) > 0).any() and not (scenario.aloft or scenario.aloft_rog):
        yield "The mixed layer grows, and the scenario has no 'aloft'. The air that it takes in has no ozone."


def _saturation(scenario: Scenario) -> Iterator[str]:
    times = joined(scenario.times, [series.times for series in scenario.series.values()])
    kelvin, water = scenario.temperature_at(times), scenario.water_at(times)
    saturated = 1e6 * saturation_pressure(kelvin) / scenario.pressure_at(times)
    worst = np.argmax(water / saturated)
    if (humidity := water[worst] / saturated[worst]) > _SATURATED:
        yield (
            f"The water is past saturation: {water[worst] / 1e4:.3g} % by volume at "
            f"{kelvin[worst]:.4g} K is a relative humidity of {100 * humidity:.0f} %. 'water' is a "
            f"mixing ratio, and saturated air has {saturated[worst] / 1e4:.3g} % here. Give a relative humidity as "
            "'relative_humidity'."
        )


def _shares(scenario: Scenario) -> Iterator[str]:
    for key, day in (("rog", scenario.rog), ("nox", scenario.nox)):
        if day.total and abs((share := day.initial + day.emitted.sum()) - 1) > _SHARES_MISS:
            yield f"The initial and hourly shares of '{key}' put in {100 * share:.0f} % of its total during this run."
    nox = scenario.nox
    for key, split, used in (
        ("initial_split", scenario.nox_initial_split, nox.initial),
        ("emitted_split", scenario.nox_emitted_split, nox.emitted.any()),
    ):
        if nox.total and used and abs((share := sum(split.values())) - 1) > _SHARES_MISS:
            yield f"The shares of the NOx's '{key}' add up to {100 * share:.0f} %, and are used as they are."


def _mixture_carbon(scenario: Scenario) -> Iterator[str]:
    if not (mixture := rog_mixture(scenario)):
        return
    mechanism = scenario.mechanism
    carbons = {name: mechanism.carbons(name) if name in mechanism.species else 0 for name in mixture.species}
    # A species without declared atoms has at least one carbon, if it is a VOC at all.
    least = sum(moles * (carbons[name] or name in mechanism.vocs) for name, moles in mixture.species.items())
    carbon = mixture.carbon if mixture.parts else least
    # Real compounds are all of a mixture, with what does not react, so nothing explains a sum other than 1.
    is_real = mixture.origin and mixture.origin.parts and not mixture.origin.species
    low, high = (1 - _SHARES_MISS, 1 + _SHARES_MISS) if is_real else _CARBON
    if carbon > high or (carbon < low and (mixture.parts or all(carbons.values()))):
        yield (
            f"The base mixture has {carbon:.3g} moles of carbon for each mole of the ROG input, and is used as it is. "
            "Its 'amounts' are for one mole of carbon."
        )


def _air_density(scenario: Scenario) -> Iterator[str]:
    if "molar_volume" in scenario.unstated and (scenario.rog.total or scenario.nox.total or scenario.emissions):
        litres = (
            AVOGADRO / air_density(scenario.mechanism.pressure, scenario.temperature_at(scenario.times).mean()) / 1000
        )
        if abs(litres / scenario.molar_volume - 1) > _DENSITY_MISS:
            yield (
                f"Inputs become mixing ratios at the default 'molar_volume' of {scenario.molar_volume:.4g} L/mol. At "
                f"this temperature and pressure it is {litres:.4g} L/mol."
            )


def _left_out(scenario: Scenario) -> Iterator[str]:
    """Methane at its usual level is background, which a mechanism may hold in its constants."""
    mechanism, mixture = scenario.mechanism, rog_mixture(scenario)
    given = [name for name, flux in scenario.emissions.items() if flux.any()]
    for name, level in (*scenario.initial.items(), *scenario.aloft.items()):
        least, most = _USUAL_METHANE if name == "CH4" else (0, 0)
        if not least <= level <= most:
            given.append(name)
    if scenario.nox.total:
        splits = (*scenario.nox_initial_split.items(), *scenario.nox_emitted_split.items())
        given += [name for name, share in splits if share]
    if lost := [name for name in dict.fromkeys(given) if mechanism.represents.get(name) == {}]:
        yield f"Left out of the scenario, because the mechanism 'represents' it by no species: {listing(lost)}."
    if mixture and scenario.rog.total and mixture.lumping:
        members = mixture.lumping.members
        present = [name for name, moles in mixture.compounds.items() if moles]
        lumps = {part: members[part] for name in present for part in members[name].like or [name]}
        if bare := [name for name, lump in lumps.items() if not lump.species and (lump.reactions or not lump.assigned)]:
            yield f"The base mixture's {listing(bare)} has no 'species', and so does not react as a part of the ROG."


def fast_equilibria(scenario: Scenario) -> Iterator[str]:
    if steps := [reaction.label for reaction in fast_cycles(scenario, _TOO_FAST)]:
        yield (
            f"The reactions {listing(steps)} undo each other at {_TOO_FAST:g} per minute or faster. Rounding can then "
            "spoil any result, and reactivities first. Slow them all by one factor, to about 1,000 per minute, which "
            "leaves their equilibrium as it is."
        )


def beside_the_totals(scenario: Scenario, keys: Collection[str], effect: str) -> Iterator[str]:
    """The VOC ("rog") and NOx ("nox") that are given by species, and so are no part of the day's totals.

    `effect` says what that means to the result, as in "are not scaled with".
    """
    to_ppm, minutes = scenario.molar_volume / scenario.mixing_height[0], np.diff(scenario.times)
    emitted = {name: to_ppm * float(flux @ minutes) for name, flux in scenario.emissions.items()}
    growth = np.diff(scenario.mixing_height).clip(0).sum() / scenario.mixing_height[0]
    entrained = {name: growth * level for name, level in scenario.aloft.items()}
    for key in keys:
        what, total, fix = _WORDS[key]
        for place, levels in (("initial", scenario.initial), ("emissions", emitted), ("aloft", entrained)):
            amounts = _precursors(scenario, key, levels)
            if sum(amounts.values()) > max(_BESIDE[place] * to_ppm * getattr(scenario, key).total, _TRACES[key]):
                yield (
                    f"The {what} under '{place}' ({listing(amounts)}) is {effect} the {total} input. "
                    f"To have it included, give it under {fix}."
                )


def _precursors(scenario: Scenario, key: str, levels: Mapping[str, float]) -> dict[str, float]:
    """The ppm of each NOx species, or the ppmC of each VOC. One whose atoms are not given counts as one carbon."""
    mechanism, mixture = scenario.mechanism, rog_mixture(scenario)
    if key == "nox":
        oxides = {"NO", "NO2", *scenario.nox_initial_split, *scenario.nox_emitted_split}
        return {name: level for name, level in levels.items() if level and name in oxides}
    vocs = {*mechanism.vocs, *(mixture.species if mixture else ())}
    amounts = {}
    for name, level in levels.items():
        parts = {} if name in NOT_VOC else mechanism.represents.get(name, {name: 1.0})
        if carbons := sum(n * (mechanism.carbons(part) or part in vocs) for part, n in parts.items()):
            amounts[name] = level * carbons
    return {name: amount for name, amount in amounts.items() if amount}


def why_unmoved(box: Box, runs: Runs, method: Method, measure: Measure) -> str:
    """Why no addition changes the measure in the first run, as a clause. It is empty if ozone gives no reason."""
    times, series = measure.series(box, runs, method, strict=False)
    ozone = series[0, 0]
    if ozone.max() <= 0:
        return f"there is no ozone at any time{darkness(box.scenario)}"
    if measure.name == "above" and ozone.max() <= measure.threshold:
        return f"ozone stays below the threshold of {PPB * measure.threshold:g} ppb"
    if measure.name == "peak" and ozone.argmax() == 0:
        return f"ozone is highest at the start, {clock(times[0])}, before anything has reacted{darkness(box.scenario)}"
    return ""


def darkness(scenario: Scenario) -> str:
    """A clause to append, if the sun never rises in the run."""
    if scenario.photolysis or {"start", "latitude", "declination"}.intersection(scenario.unstated):
        return ""
    dark = (conditions(scenario, sample_times(scenario))[2] >= HORIZON).all()
    return ", and the sun is below the horizon throughout" if dark else ""


def reactivity_notes(box: Box, runs: Runs, method: Method, measure: Measure, is_flat: bool) -> Iterator[str]:
    """Of the reactivities of one run. `is_flat` says that they may all be zero."""
    if is_flat and (cause := why_unmoved(box, runs, method, measure)):
        fix = "Lower the threshold." if measure.name == "above" else "The measures '8h' and 'integrated' may respond."
        yield f"Every reactivity is zero, because {cause}. {fix if 'no ozone' not in cause else ''}".strip()
        return
    if darkness(box.scenario) and box.scenario.mechanism.photolysis_sets:
        yield "The sun is below the horizon throughout, so these are the reactivities of a night."
    if box.scenario.dilution:
        yield "Reactivities are for the amount added that dilution leaves in the box, as it would of an inert gas."
    end, left = episode_ends(box, runs, method, measure, strict=False).item(), tracer(box.scenario)
    if abs(left[end] / left[-1] - 1) > 0.01:
        yield (
            f"Reactivities are for the amount added that is in the box at {box.scenario.times[end] / 60:g} h, when the "
            "day of the highest ozone ends or its mixed layer starts to fall, and not at the end of the run."
        )
