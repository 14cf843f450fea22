"""Reactivities with error bars."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import xarray as xr

from ..engine.compounds.lumping import unvalued
from ..engine.metrics.derivatives import methods_text
from ..engine.metrics.held import held_precursors, precursors
from ..engine.metrics.limitation import relative_reactivities
from ..engine.metrics.monte_carlo import INPUTS, Draws
from ..engine.metrics.nox_levels import at_condition, why_no_conditions
from ..engine.metrics.operations.lookups import mechanism_of
from ..engine.metrics.reactivity import required_vocs
from ..engine.metrics.running import Methods
from ..engine.metrics.sensitivities import absent_inputs
from ..engine.metrics.summaries import STATISTICS, summarise
from ..engine.model.constants import PPB
from ..engine.model.errors import Place, SolverError, listing, refuse
from ..engine.model.scenario import Scenarios
from ..engine.model.types import Floats
from ..engine.reading.specs.methods import defaults, metrics_in
from ..engine.simulation.box import Box, Runs
from ..engine.simulation.workers import Workers
from . import notes
from .datasets import provenance, variable
from .inputs.box import declarable, listing_compounds, load_scenarios, nox_condition, ozone_measure
from .inputs.checking import DaskClient
from .inputs.measures import UNNAMED, usual_measure
from .inputs.options import Amount, amount, choice, whole_number
from .night import night_notes
from .objects import MechanismLike, MixtureLike, ScenarioLike
from .running import in_pieces, method, working
from .uncertainty_notes import draw_notes, held_draw_notes

MAX_RUNS = 10_000_000
_ABOUT, _ERROR = "incremental reactivity", "standard error of the statistic"


@declarable
def uncertainty(
    *scenarios: ScenarioLike,
    runs: int = 1000,
    seed: int = 0,
    spreads: Mapping[str, Amount] | None = None,
    singly: bool = False,
    compounds: Sequence[str] | None = None,
    mechanism: MechanismLike | None = None,
    base_mixture: MixtureLike | None = None,
    nox: str | None = None,
    nox_input: Amount | None = None,
    rog_input: Amount | None = None,
    measure: str = UNNAMED,
    threshold: Amount = "120 ppb",
    reference: bool = False,
    rtol: float | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Put error bars on incremental reactivities, by a Monte Carlo analysis of the scenario's inputs.

    Each draw multiplies the inputs by random factors, and searches for the NOx input of the condition anew. If the
    scenario holds NOx, CO or volatile organic compounds (VOC) at given levels, the relative incremental reactivities
    (RIR) of those three take the place of the species' reactivities.

    Parameters
    ----------
    $scenarios
    runs : int, default 1000
        The number of draws, from 2 to 10,000,000. All the scenarios get the same draws.
    seed : int, default 0
        The seed of the random numbers. The same seed gives the same result, with any number of workers.
    spreads : mapping, optional
        The relative standard deviations to change, each from 0 to 2, as `{"rates": 0.1}` or `{"rates": "10 %"}`. By
        default they are:

        - "aloft-ozone", the ozone above the mixed layer: 50 %.
        - "mixing-height": 20 %.
        - "rog" and "nox", the hourly emissions and any held levels: 30 %. The part of each input that is in the air at
          the start is not varied, whereas `sensitivity` varies the whole.
        - "rates", each rate constant on its own: 0 %.
        - "dilution" and "deposition", if the scenario has them: 50 %.
        - "held", each held species on its own: 10 %.
        - "light", all photolysis together: 20 % if the scenario holds species, and else none.
    singly : bool, default False
        Also vary each input alone, with the same draws.
    compounds : list of str, optional
        Real compounds to study, each by id, name or CAS number. By default the mechanism's VOC species are studied.
    $mechanism $base_mixture $nox
        By default it is "mir". It is "base" if `nox_input` is given, or if a scenario holds ozone, NOx or VOC.
    $nox_input $rog_input $measure
        If the scenario holds ozone, the default is "production".
    $threshold $reference $rtol $workers $scheduler $progress

    Returns
    -------
    xarray.Dataset
        `varied` is "combined" for all the inputs together and, with `singly`, also each input. `statistic` is "mean",
        "std", or one of the percentiles "p2.5", "p16", "p50", "p84" and "p97.5". Several scenarios add the dimension
        `scenario`, which also has their "mean" in each draw.

        - `reactivity` (varied, statistic, species): in moles of ozone per mole, times hours for the measures
          "integrated" and "above", and per hour for "production". An RIR has no unit. `species` also lists compounds.
        - `sampling_error`: the standard error of each of those statistics, from the finite number of draws.
        - `ozone` and `ozone_sampling_error` (varied, statistic): with RIRs, the same for the measure, in its own unit.
        - `failed` (varied): the draws that failed or had no such NOx condition. They are left out.
        - `redrawn` (varied): the factors that were not positive, and were drawn again.
        - `spread` (input): the relative standard deviations that were used.

        The attribute `method` is as for `scale`, and `notes` has the assumptions that change a number, one to a line.

    Notes
    -----
    The method and the spreads of the first four inputs are those of chen-2017, section 3.2.2. The other spreads are
    round guesses. With z a standard normal number:

        factor = 1 + spread × z     for an input
        factor = (1 + spread)^z     for a rate constant

    Examples
    --------
    The median and the standard deviation of ethene's MIR in the average city, in moles of ozone per mole:

    >>> import ozref
    >>> ethene = ozref.uncertainty("carter-1994/AVG", runs=200).reactivity.sel(varied="combined", species="ETH")
    >>> ethene.sel(statistic=["p50", "std"]).round(1).to_series().to_dict()
    {'p50': 4.6, 'std': 0.5}
    """
    runs, seed = whole_number(runs, "runs", 2, MAX_RUNS), whole_number(seed, "seed", 0, 2**63 - 1)
    members = load_scenarios(scenarios, mechanism, base_mixture, rog_input, nox_input)
    varied, relative = _spreads(spreads or {}, members), _held_items(members, compounds)
    usual = "base" if any(map(why_no_conditions, members.members.values())) else "mir"
    measure, of_default = usual_measure(measure, members.members.values())
    condition, chosen = nox_condition(nox, nox_input, usual), ozone_measure(measure, threshold)
    members, names = listing_compounds(members, compounds) if compounds else (members, ())
    species = list(relative or names or required_vocs(mechanism_of(members)))
    first = next(iter(members.members.values()))
    lacking = unvalued(first.mechanism, names)
    of_items = list(notes.of_compounds(first, names, asked_for=True) if names else notes.of_species(first.mechanism))
    of_items = [] if relative else of_items
    if names and len(lacking) == len(names):
        raise Place("compounds").error(" ".join(of_items))
    boxes = tuple(Box.of(each) for each in members.members.values())
    draws = Draws(boxes, varied, runs, seed, condition, chosen, method(reference, rtol), names)
    experiments = {"combined": varied} | {name: {name: spread} for name, spread in varied.items() if singly}
    with working(workers, scheduler) as pool:
        results = [_experiment(name, replace(draws, spreads=own), pool, progress) for name, own in experiments.items()]
    statistics, tallies = zip(*results, strict=True)
    values, errors, blanks = (np.array(part) for part in zip(*statistics, strict=True))
    failed = blanks[..., 0] if relative else blanks[..., [name not in lacking for name in species]].max(axis=-1)
    if (failed[0] == runs).all():
        at_condition(boxes[0], Runs.of(boxes[0].scenario), condition, draws.method)  # may name the cause
        raise SolverError(f"All {runs} draws failed in {boxes[0].scenario.id}. Try smaller spreads.")

    own = {
        label: [
            *notes.of_inputs(box.scenario, condition, rog_input, nox_input),
            *notes.of_mixture(box.scenario, base_mixture),
            *night_notes(box.scenario, chosen, draws.method),
            *chosen.notes(box.scenario),
            *(
                held_draw_notes(draws, box, failed[0, i], blanks[0, i, -1])
                if relative
                else draw_notes(draws, box, failed[0, i], tallies[0].flat[i])
            ),
            *dict.fromkeys(f"In some draws: {note}" for tally in tallies for note in tally.notes[i]),
        ]
        for i, (label, box) in enumerate(zip(members.members, boxes, strict=True))
    }
    said = notes.as_attribute(
        of_default,
        notes.by_scenario(own),
        of_items,
        ["Every spread is zero, so all the draws are the same."] * (not varied),
    )
    unit, about = ("1", "relative incremental reactivity") if relative else (chosen.reactivity_unit("mol/mol"), _ABOUT)
    dimensions, of_measure = "varied statistic scenario species", {}
    if relative:
        of_measure = {
            "ozone": variable(dimensions.split()[:-1], PPB * values[..., 0], chosen.unit, chosen.title),
            "ozone_sampling_error": variable(dimensions.split()[:-1], PPB * errors[..., 0], chosen.unit, _ERROR),
        }
        values, errors = values[..., 1:], errors[..., 1:]
    labels = [*members.members, "mean"][: values.shape[2]]
    result = xr.Dataset(
        {
            "reactivity": variable(dimensions, values, unit, about),
            "sampling_error": variable(dimensions, errors, unit, _ERROR),
            **of_measure,
            "failed": variable("varied scenario", failed, "1", "draws that failed, and are left out"),
            "redrawn": variable(
                "varied",
                [tally.redrawn for tally in tallies],
                "1",
                "factors that were not positive, and were drawn again",
            ),
            "spread": variable("input", list(varied.values()), "1", "relative standard deviation"),
        },
        {
            "varied": [*experiments],
            "statistic": [*STATISTICS],
            "scenario": labels,
            "species": species,
            "input": [*varied],
        },
        provenance(members.members.values(), nox=condition, measure=chosen.name, runs=runs, seed=seed, notes=said),
    ).assign_attrs(method=methods_text(each for tally in tallies for each in tally.methods))
    return result if len(boxes) > 1 else result.squeeze("scenario", drop=True)


def _held_items(scenarios: Scenarios, compounds: Sequence[str] | None) -> list[str]:
    """What has an RIR, if the scenarios hold precursors."""
    first, *others = (precursors(each) if held_precursors(each) else [] for each in scenarios.members.values())
    if any(other != first for other in others):
        raise refuse("The scenarios do not hold the same of NOx, VOC and CO, so they have no mean.", "Run them apart.")
    if first and compounds:
        raise Place("compounds").error(
            f"With held precursors, the results are for {listing(first)} as wholes.",
            "Leave the compounds out. 'station' gives the RIR of each.",
        )
    return first


def _spreads(given: Mapping[str, Amount], scenarios: Scenarios) -> dict[str, float]:
    own = {choice(name.replace("_", "-"), "spreads", [*INPUTS]): value for name, value in given.items()}
    if bare := [name for name, value in own.items() if value == ""]:
        raise Place("spreads").error(f"The spread of {bare[0]} is not given.", f"Write it like {bare[0]}=30%.")
    absent = set.intersection(*map(absent_inputs, scenarios.members.values()))
    for each in scenarios.members.values():
        absent -= {key for name, key in (("VOC", "rog"), ("NOx", "nox")) if name in held_precursors(each)}
    usual = defaults()["spreads"].plain() | defaults()["site_spreads"].plain()
    usual = {name: value for name, value in usual.items() if ("held" if name == "light" else name) not in absent}
    spreads = {name: amount(value, "spreads", "1", most=2) for name, value in (usual | own).items()}
    if idle := [name for name in spreads if spreads[name] and name in absent]:
        raise Place("spreads").error(f"There is no {listing(idle)} in the scenario to vary.", "Leave that spread out.")
    return {name: spread for name, spread in spreads.items() if spread}


@dataclass
class _Tally:
    """What an experiment met on its way.

    By scenario, `flat` counts the draws in which every reactivity is zero, and `notes` has those of the derivatives.
    """

    flat: Floats
    notes: list[dict[str, None]]
    methods: set[str] = field(default_factory=set)
    redrawn: int = 0


def _experiment(name: str, draws: Draws, pool: Workers, progress: bool) -> tuple[tuple[Floats, ...], _Tally]:
    """What `summarise` gives, and the tally."""
    tally = _Tally(np.zeros(len(draws.boxes)), [{} for _ in draws.boxes])

    def pieces() -> Iterator[Floats]:
        for found, redrawn in in_pieces(f"Varying: {name}", draws.solve, draws.pieces, pool, progress):
            tally.redrawn += redrawn
            for said, slopes in zip(tally.notes, found, strict=True):
                said.update(dict.fromkeys(slopes.notes))
                tally.methods.add(slopes.method)
            piece = np.stack([slopes.values for slopes in found], axis=1)
            if held_precursors(draws.boxes[0].scenario):
                piece[..., 1:] = relative_reactivities(Methods(metrics_in("box")), piece[..., 0], piece[..., 1:])
            tally.flat += ((piece == 0).any(axis=2) & ~(abs(piece) > 0).any(axis=2)).sum(axis=0)
            yield piece if len(draws.boxes) == 1 else np.concatenate([piece, piece.mean(1, keepdims=True)], axis=1)

    return summarise(pieces()), tally
