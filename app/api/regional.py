"""Reactivity scales from a regional model's output."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

import xarray as xr

from ..engine.metrics.regional import bases
from ..engine.metrics.regional.days import analyse
from ..engine.metrics.regional.identities import Meaning, size_notes, sizes_of
from ..engine.metrics.regional.labels import described
from ..engine.metrics.regional.plan import EIGHT_HOUR_RULES, REGIME, RegionalPlan, episode_days
from ..engine.metrics.running import Methods
from ..engine.model.episode import Episode, Naming
from ..engine.model.errors import Place, listing, refuse
from ..engine.model.mixture import Mixture
from ..engine.reading.gridded.emissions import MASKS, sector_notes
from ..engine.reading.gridded.episodes import EpisodeRuns, read_episode
from ..engine.reading.gridded.opening import Sources, open_runs
from ..engine.reading.specs.methods import defaults, method_spec, metrics_in
from ..engine.simulation.workers import available_cores
from ..output.text import progress_bar
from .datasets import mean_shares
from .inputs.checking import DaskClient, checked
from .inputs.gridded import Gridded, naming_of, offset_of, several, with_spec
from .inputs.library import open_library
from .inputs.options import Amount, amount, choice, whole_number
from .inputs.regional import base_of, check_use, compounds_of
from .inputs.specs import SpecLike, find_mechanism, spec_of
from .objects import MechanismLike, MixtureLike
from .running import working

_SPIN_UP_DAYS = 2
# Each thread holds a day in memory, and only one of them can read at a time.
_MOST_THREADS = 3
_RULE_NOTES = {"us-2015": ["Only the hours of the US rule are applied: ozone is not truncated to whole ppb."]}


@checked
def regional(
    *files: Gridded,
    base_rog: MixtureLike | None = None,
    mechanism: MechanismLike | None = None,
    spin_up_days: int | None = None,
    utc_offset: float | None = None,
    hour_ending: bool = False,
    perturbed: Mapping[str, Gridded | Sequence[Gridded]] | None = None,
    added: Amount | Mapping[str, Amount] | None = None,
    emissions: Gridded | Sequence[Gridded] = (),
    variables: SpecLike | None = None,
    names: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    inert: str | Iterable[str] = (),
    formulas: Mapping[str, str] | None = None,
    eight_hour_rule: Literal["rrwg-2002", "us-2015", "eu"] = "rrwg-2002",
    thresholds: Mapping[str, Amount] | None = None,
    mask: Literal["nox-voc", "no", "none"] = "nox-voc",
    moir_threshold: bool = True,
    scatter: Literal["rms", "root-over-n"] = "rms",
    compounds: SpecLike | None = None,
    base_mass: Amount | None = None,
    workers: int | None = None,
    scheduler: str | DaskClient | None = None,
    progress: bool = False,
) -> xr.Dataset:
    """Compute each day's reactivity scales, ozone exposure and regimes from the hourly output of a regional model.

    It computes whatever the files allow. Ozone alone gives the daily maxima and exposure. The scales also need each
    species' sensitivity, or a run with that species added. They are relative to a base mixture of reactive organic
    gases (ROG). An option that would change nothing is refused.

    Parameters
    ----------
    *files : str, path or xarray.Dataset
        The base run, as files of CMAQ, CAMx, WRF-Chem or `airshed`. A path may hold a `*`. Any other data needs the
        plain layout: the dimensions `time` (the local start of each hour), `y` and `x`, and variables such as `O3` and
        `sens_<SPECIES>`, each with `units`.
    base_rog : str, path, mapping or Mixture, optional
        The base mixture, such as "carter-2002/cb4". By default it is that of the `mechanism`.
    mechanism : str, path, mapping or Mechanism, optional
        The mechanism that the model ran, such as "cb6r5". It supplies the base mixture, the compounds and the species'
        molar masses, unless those are given. By default there is none.
    spin_up_days : int, optional
        The number of first days to leave out. By default it is the files' attribute of that name, or else 2, or 0 if
        there are no sensitivities and no perturbed runs.
    $utc_offset $hour_ending
    perturbed : mapping, optional
        By species, the file or files of the run with that species added. The key "mixture" is for the run with all
        volatile organic compounds (VOC) raised. By default the sensitivities in `files` are used.
    added : float, str or mapping, optional
        The moles that each perturbed run added, or that each of CMAQ's sensitivities is to: one amount for all, or one
        for each species. A cut is negative. By default the moles of a sensitivity are added up from `emissions`.
    emissions : str, path, xarray.Dataset or a list of them, optional
        Emission files, for the `mask` and for the moles of the sensitivities. By default the mask uses the variable
        `anthropogenic_emissions` of `files`, and no cell is masked without that.
    $variables
    names : mapping, optional
        The files' variables for the names of the plain layout, as `{"O3": "OZONE", "sens_*": "O3_*"}`. A value may be a
        sum, as "NO + PAR". By default the usual names are tried.
    $units
    inert : str or list of str, optional
        Species of the base mixture that have no sensitivity, and are to count as zero. By default only UNR, INERT and
        NR do.
    formulas : mapping, optional
        By species, the formula of the compound that it is, as `{"ETH": "C2H6"}`, for the scales per gram and per
        carbon. By default the files' attributes say it, or else the `mechanism`, or else the species' name.
    eight_hour_rule : {"rrwg-2002", "us-2015", "eu"}, default "rrwg-2002"
        Which 8-hour means belong to a day: those that start from 00:00 to 23:00, as in carter-2002; from 07:00 to
        23:00, as in the US standard; or from 17:00 on the day before to 16:00, as in the EU's.
    thresholds : mapping, optional
        The daily maximum of ozone that a cell needs in order to count, in ppb or with a unit of its own: "1h" and "8h"
        for the scales of carter-2002, and "nir" for that of chen-2017. By default they are 80, 60 and 81.6 ppb.
    mask : {"nox-voc", "no", "none"}, default "nox-voc"
        The anthropogenic emissions that a cell needs in order to count: NOx or VOC, nitric oxide (NO), or none.
    moir_threshold : bool, default True
        Whether the cell with the most ozone must reach the threshold, to give the scale "moir".
    scatter : {"rms", "root-over-n"}, default "rms"
        The scatter of N cells about a least-squares scale, from the sum of their squared errors E: sqrt(E / N), or
        sqrt(E) / N.
    compounds : str, path or mapping, optional
        A spec that says which species stand for real compounds, such as "carter-1994/compounds", to rank those too. By
        default they are those of the `mechanism`.
    base_mass : float or str, optional
        The grams of the base mixture for each mole of its carbon, for the scales per gram. By default it comes from the
        mixture's compounds, or is 18.21 for the mixtures of carter-2002. Other mixtures then have no scale per gram.
    workers : int, optional
        The number of days to work on at once, each of which is held in memory. By default it is the number of cores,
        but at most 3.
    $scheduler $progress

    Returns
    -------
    xarray.Dataset
        Each variable has a `long_name`, and is NaN where it is undefined. `average` is "1h" or "8h", and `aggregation`
        is one of the four methods in the Notes. These are the main variables:

        - `max_ozone` (day, average, y, x), in ppb, with its `peak_hour` and whether the cell is `eligible`.
        - `relative_reactivity` (day, average, aggregation, species): the moles of base ROG carbon that make as much
          ozone as a mole of the species (molC/mol). `reason` says why a scale is undefined.
        - `relative_reactivity_per_gram`: the same by mass (g/g). `compound_reactivity` and
          `compound_reactivity_per_gram` have both for real compounds.
        - `exposure` (day, weighting, threshold): the ozone in the hours above 0.09 and 0.12 ppm, summed over people or
          over cells, in ppm·h.
        - `exposure_reactivity` (day, measure, species): the scales of peak ozone and of exposure, in molC/mol.
          `normalised_reactivity` has them per mole of carbon.
        - `nir` (species, y, x) and `nir_percentiles`: the normalised incremental reactivity (NIR).
        - `indicator_value` and `nox_limited` (day, indicator, y, x): each indicator of the regime, and what it says.
        - `contribution` (day, source, y, x): each source's part of the 1-hour maximum, in ppb.

        The attribute `notes` says what was left out or assumed, one to a line.

    Notes
    -----
    In carter-2002, X is a species' effect on a cell's daily maximum and R is that of the base ROG. The sums are over
    the eligible cells. The last two methods are the regional forms of the maximum incremental reactivity (MIR) and of
    the maximum ozone incremental reactivity (MOIR):

        base-for-voc   sum(X R) / sum(R²)     equation II
        voc-for-base   sum(X²) / sum(X R)     equation IV
        mir            X / R in the cell with the highest R
        moir           X / R in the cell with the most ozone

    Exposure and its scales are equations 3 to 6 of bergin-1995, and the NIR is equations 2-1 and 2-2 of chen-2017.

    Examples
    --------
    One cell for one day. A mole of the base mixture's carbon makes 0.5 × 1 + 0.25 × 6 = 2 units of ozone:

    >>> import numpy as np
    >>> import pandas as pd
    >>> import xarray as xr
    >>> import ozref
    >>> run = xr.Dataset(coords={"time": pd.date_range("2024-07-01", periods=24, freq="h")})
    >>> for name, value, unit in [("O3", 90, "ppb"), ("sens_PAR", 1e-6, "ppb/mol"), ("sens_OLE", 6e-6, "ppb/mol")]:
    ...     run[name] = ("time", "y", "x"), np.full((24, 1, 1), value), {"units": unit}
    >>> base = {"format": 1, "kind": "mixture", "unit": "mol/molC", "amounts": {"PAR": 0.5, "OLE": 0.25}}
    >>> scales = ozref.regional(run, base_rog=base, spin_up_days=0).relative_reactivity
    >>> scales.sel(average="1h", aggregation="mir").squeeze("day").round(2).to_series().to_dict()
    {'PAR': 0.5, 'OLE': 3.0}
    """
    masked, spread = choice(mask, "mask", [*MASKS]), choice(scatter, "scatter", ("rms", "root-over-n"))
    rule = choice(eight_hour_rule, "eight_hour_rule", [*EIGHT_HOUR_RULES])
    levels = {key: node.quantity("ppb") for key, node in defaults().items("thresholds")}
    levels |= {choice(key, "threshold", [*levels]): _ppb(level) for key, level in (thresholds or {}).items()}
    exposure = tuple(node.quantity("ppb") for node in defaults()["exposure_thresholds"])
    library, run, usual = open_library(), Methods(metrics_in("regional")), method_spec("usual-names", "variables")
    chemistry = None if mechanism is None else find_mechanism(library, mechanism)
    mixture = base_of(None if base_rog is None else spec_of(library, base_rog, "mixture").value, chemistry)
    members = None if compounds is None else spec_of(library, compounds, "compounds").value
    grams = _base_mass(base_mass, mixture)
    options = naming_of(names, units, inert, added, formulas)
    naming = with_spec(options, variables)
    runs, notes = _runs(files, perturbed or {}, emissions, offset_of(utc_offset), hour_ending, naming)
    tracers = {
        key: unit for name, m in run.metrics.items() if name.startswith(REGIME) for key, unit in m.inputs.items()
    }
    episode = read_episode(runs, naming, usual, masked, tracers, list(mixture.species) if mixture else [])
    zeros = naming.over(usual).inert
    amounts, on_base = _base_rog(episode, mixture, zeros)
    plan = RegionalPlan(episode, run, levels, exposure, amounts, moir_threshold, spread, rule)
    chosen = [key.lower() for key in thresholds or {}]
    check_use(plan, runs, options, mixture, members, chemistry, base_mass is not None, chosen)
    members = members or compounds_of(chemistry)
    dates, left_out = episode_days(episode, _spin_up(spin_up_days, episode))
    notes += [*episode.notes, *on_base, *left_out, *_RULE_NOTES.get(rule, ())]
    if other := [role for role in MASKS.values() if role in options.names and role != MASKS[masked]]:
        notes.append(f"The mask {masked} does not use {listing(other)}.")
    if runs.emissions:
        notes += sector_notes(runs.emissions, episode.hours.astype(int).tolist())
    threads = min(available_cores(), _MOST_THREADS) if workers is None else workers
    with working(threads, scheduler) as pool, progress_bar("Days", len(dates), progress) as advance:
        result = analyse(plan, dates, pool, advance)
    if amounts:
        sizes = sizes_of(episode, result["species"].to_numpy().tolist(), naming.formulas, _meanings(), chemistry)
        result = result.assign(bases.other_bases(plan, result, sizes, grams))
        notes += size_notes(episode, sizes, bool(grams))
    if amounts and members:
        others = bases.namesakes(members, sizes, _meanings())
        scales, lacking = bases.by_compound(plan, result, members, {*amounts, *zeros} - {*others}, grams)
        notes += [f"{listing(others)} is another compound in {members.id} than in these files."] * bool(others)
        result, notes = result.assign(scales), notes + lacking
    shares = mean_shares([mixture] if amounts and mixture and mixture.assigned else [])
    credits = chemistry.credits if chemistry else ()
    return described(plan, result, list(dict.fromkeys([*notes, *credits]))).assign_attrs(shares)


def _runs(
    files: Sequence[Gridded],
    perturbed: Mapping[str, Gridded | Sequence[Gridded]],
    emissions: Gridded | Sequence[Gridded],
    offset: float | None,
    hour_ending: bool,
    naming: Naming,
) -> tuple[EpisodeRuns, list[str]]:
    wanted = [Sources([file for some in files for file in several(some)], hour_ending)]
    wanted += [Sources(several(sources), hour_ending) for sources in perturbed.values()]
    wanted += [Sources(several(emissions), in_sectors=True)] if several(emissions) else []
    (base, *others), notes = open_runs(wanted, offset, naming.units)
    if offset and all(file.zone is None for run in (base, *others) for file in run.files):
        raise base.place().error(
            "The times of the plain layout are local already.",
            "Leave out the UTC offset. If they are in UTC, end the units of 'time' with UTC.",
        )
    emitted = others.pop() if several(emissions) else None
    return EpisodeRuns(base, dict(zip(perturbed, others, strict=True)), emitted), notes


def _base_rog(episode: Episode, mixture: Mixture | None, inert: Sequence[str]) -> tuple[dict[str, float], list[str]]:
    species = bases.ranked_species(episode)
    if species and mixture:
        amounts, notes = bases.base_amounts(episode, mixture, inert)
        return amounts, [*mixture.all_notes, *notes]
    if species:
        raise refuse(
            f"The scales of {listing(species, 4)} need a base ROG mixture.",
            "Name one with --base-rog, such as carter-2002/cb4, or the model's mechanism with --mechanism.",
        )
    note = "There are no scales, for there is no sensitivity (sens_<SPECIES>, or see --name) and no perturbed run."
    note += f" So the base ROG {mixture.id} is not used." if mixture else ""
    return {}, [note] if episode.per_mole else []


def _spin_up(given: int | None, episode: Episode) -> int:
    """carter-2002 keeps the first days out of reactivities. Ozone alone needs no such rule."""
    if given is not None:
        return whole_number(given, "spin-up days", 0, 10_000)
    if episode.spin_up_days is not None:
        return episode.spin_up_days
    return _SPIN_UP_DAYS if episode.additions else 0


def _base_mass(given: Amount | None, mixture: Mixture | None) -> float | None:
    if given is not None:
        return amount(given, "base mass", "g/molC", 12, 1000)
    if mixture and mixture.mass:
        return mixture.mass / mixture.carbon
    usual = dict(defaults().items("base_mass")).get(mixture.id.partition("/")[0]) if mixture else None
    return usual.quantity("g/molC") if usual else None


def _meanings() -> list[Meaning]:
    return [
        Meaning(key.partition("-")[0], row["formula"], float(row["molar-mass"]), tuple(row.get("beside", "").split()))
        for key, row in method_spec("molar-masses", "table").cells.items()
    ]


def _ppb(level: Amount) -> float:
    if 0 < (ppb := round(amount(level, "threshold", "ppb", 0, 5000), 9)) < 1:
        raise Place("threshold").error(f"{ppb:g} ppb is too low for ozone.", f"Did you mean '{ppb:g} ppm'?")
    return ppb
