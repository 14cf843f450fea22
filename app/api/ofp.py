"""Ozone formation potential of a user's samples."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast, get_args

import numpy as np
import pandas as pd

from ..engine.formulas.arrays import labelled
from ..engine.metrics.inventory import NonDetects
from ..engine.metrics.running import Methods
from ..engine.metrics.sample_groups import sample_keys, sites
from ..engine.model.compound import OXYGENATES
from ..engine.model.constants import ATMOSPHERE, air_density
from ..engine.model.errors import listing, refuse
from ..engine.model.scale import RELATIVE
from ..engine.model.types import Floats
from ..engine.reading.specs.methods import metrics_in
from ..engine.reading.tables.aliases import read_aliases
from ..engine.reading.tables.choices import Columns, FillValues, FlagRules, choose
from ..engine.reading.tables.sources import Book, TableLike, has_labels, open_book
from ..results import Breakdown, FormationPotential
from .inputs.checking import checked
from .inputs.options import Amount, amount, choice
from .inputs.scales import ScaleLike, open_scale, scale_used
from .inputs.tables import Matched, match_table

_KELVIN, _ATMOSPHERES = 298.15, 1.0
_NOTABLE_SHARE = 0.05


@checked
def ofp(
    file: TableLike,
    *,
    scale: ScaleLike | None = None,
    unit: str | None = None,
    temperature: Amount = _KELVIN,
    pressure: Amount = _ATMOSPHERES,
    aliases: TableLike | None = None,
    by: str | Sequence[str] | None = None,
    non_detects: str = "missing",
    oxygenates: bool = False,
    force_unit: bool = False,
    layout: str | None = None,
    samples: Columns | None = None,
    amounts: Columns | None = None,
    flags: FlagRules | None = None,
    fill: FillValues | None = None,
    dates: str | None = None,
) -> FormationPotential:
    """Compute the ozone formation potential (OFP) of a table of volatile organic compounds (VOC).

    A compound's potential is its amount times its reactivity. It is an index for ranking compounds and samples, and
    not the ozone that the air will hold. The result's `reading` says how the table was read, and the arguments from
    `force_unit` on override that.

    Parameters
    ----------
    file : str, path, open file, DataFrame, Series, mapping or xarray object
        The amounts, as concentrations, emissions or fractions, with the compounds by name or CAS number. A file may be
        CSV, a workbook, JSON, or one of ICARTT, EBAS, AQS or UK-AIR. "FILE:SHEET" and "FILE:COLUMN" choose a part.
    $scale
        A relative scale gives no amount of ozone, and is refused.
    unit : str, optional
        The unit of the amounts for which the table states none, such as "ppb", "ppbC", "ug/m3", "kg/h" or "wt%". By
        default the table must state it.
    temperature : float or str, default 298.15
        The temperature at which mixing ratios are turned into µg/m³, in K or with a unit of its own, as "20 degC".
    pressure : float or str, default 1.0
        The pressure for the same, in atm or with a unit of its own, as "950 hPa".
    $aliases
    by : str or list of str, optional
        Also give statistics for sets of samples: by "site", "year", "season", "month", "day", "weekday", "hour" or the
        title of a column of labels. A list crosses them. By default there are no such sets.
    non_detects : {"missing", "zero", "half"}, default "missing"
        Whether a value below a detection limit is left out, is zero, or is half of the limit that the table states.
    oxygenates : bool, default False
        Make one group of the aldehydes, ketones, alcohols, ethers, esters and acids.
    $force_unit $layout $samples $amounts $flags $fill $dates

    Returns
    -------
    FormationPotential
        The potential of each sample, compound and group, with what became of each name in the table. It is in µg/m³ of
        ozone for concentrations, in the table's own unit for masses such as kg/h, and in grams per gram or per mole of
        the mixture for fractions.

    Notes
    -----
    For each sample, after chen-2017, equation 3-1:

        OFP = sum over the compounds of (mass × reactivity in g/g)

    A compound without a value in the scale adds nothing, so look at the result's `coverage` and `unmatched`.

    Examples
    --------
    2 µg/m³ of ethene at 9 g/g, and 5 µg/m³ of toluene at 4 g/g:

    >>> import ozref
    >>> result = ozref.ofp({"ethene": 2, "toluene": 5}, unit="ug/m3", scale={"ethene": 9, "toluene": 4})
    >>> print(f"{result.total.item():.1f} {result.unit}")
    38.0 µg/m³
    """
    kelvin, atmospheres = (
        amount(temperature, "temperature", "K", 150, 700),
        amount(pressure, "pressure", "atm", 0.01, 5),
    )
    rule, chosen = cast(NonDetects, choice(non_detects.strip(), "non_detects", get_args(NonDetects))), open_scale(scale)
    if chosen.unit == RELATIVE:
        kind = "a scale of ozone integrated over time" if chosen.integrated else "a relative scale"
        raise refuse(
            f"{chosen.id} is {kind}: it ranks compounds, and gives no amount of ozone.",
            "Use it with raf or compare, or choose a scale in g/g, mol/mol or mol/molC.",
        )
    choices = choose(force_unit, layout, samples, amounts, flags, fill, dates)
    book, air = open_book(file, "table"), air_density(atmospheres * ATMOSPHERE, kelvin)
    table = match_table(book, chosen, unit, read_aliases(aliases), air, choices=choices, non_detects=rule)
    inventory, index = table.inventory, _samples(book, table.readings.samples)
    run, compounds = Methods(metrics_in("tables")), range(len(inventory.sources))
    potential = run(
        "formation-potential",
        amount=labelled(inventory.mass, {"sample": range(len(index)), "compound": compounds}),
        reactivity=labelled(inventory.reactivity, {"compound": compounds}),
    ).to_numpy()
    ranking = _ranking(table, potential)
    notes = [*_air_notes(table, kelvin, atmospheres), *table.notes, *_share_notes(ranking)]
    if oxygenates:
        oxygenated = ranking["group"].isin(OXYGENATES)
        ranking["group"] = ranking["group"].mask(oxygenated, "oxygenates")
        notes += [] if oxygenated.any() else ["No oxygenate is counted, so there is no such group."]
    groups = ranking.groupby("group", sort=False)["share"].sum().sort_values(ascending=False, kind="stable").index
    by_group = {group: _sum(potential[:, ranking.index[ranking["group"] == group]]) for group in groups}
    times, names = table.readings.times, sites(table.readings)
    result = FormationPotential(
        unit=table.unit.ozone,
        scale=scale_used(chosen),
        total=pd.Series(_sum(potential), index, name="total"),
        missing=pd.Series(inventory.gaps.sum(axis=1), index, name="missing"),
        by_compound=pd.DataFrame(potential, index, pd.Index(ranking["name"].sort_index()), copy=False),
        by_group=pd.DataFrame(by_group, index),
        ranking=ranking.reset_index(drop=True),
        columns=table.columns,
        coverage=inventory.coverage,
        notes=tuple(notes),
        reading=table.readings.account,
        time=None if np.isnat(times).all() else pd.Series(times, index, name="time"),
        site=None if names is None else pd.Series(names, index, name="site"),
    )
    if not (wanted := [by] if isinstance(by, str) else list(by or ())):
        return result
    keys, more = sample_keys(table.readings, wanted)
    return replace(result, by=_breakdown(result, keys), notes=(*notes, *more))


def _air_notes(table: Matched, kelvin: float, atmospheres: float) -> list[str]:
    if table.uses_air:
        return [f"Mixing ratios are converted at {kelvin:g} K and {atmospheres:.4g} atm."]
    if np.allclose((kelvin, atmospheres), (_KELVIN, _ATMOSPHERES)):
        return []
    return ["No amount is a mixing ratio, so the temperature and the pressure change nothing."]


def _share_notes(ranking: pd.DataFrame) -> list[str]:
    """A share is of the sum over all samples, to which a missing value adds nothing."""
    means, shares = ranking["mean"].abs(), ranking["share"].abs()
    understated = means / means.sum() - shares / shares.sum() > _NOTABLE_SHARE
    if not (names := list(ranking["name"][understated])):
        return []
    return [
        "A mean is over the samples that have a value, but a share is of the sum over all samples. So these have a "
        f"smaller share than their mean would give: {listing(names)}."
    ]


def _breakdown(result: FormationPotential, keys: pd.DataFrame) -> Breakdown:
    def grouped(values: pd.Series | pd.DataFrame) -> Any:
        return values.reset_index(drop=True).groupby([keys[title] for title in keys], observed=True)

    totals = grouped(result.total)
    total = {
        "samples": totals.count(),
        "mean": totals.mean(),
        "std": totals.std(),
        "min": totals.min(),
        "p25": totals.quantile(0.25),
        "median": totals.median(),
        "p75": totals.quantile(0.75),
        "max": totals.max(),
        "mean_without_methane": grouped(result.total_without_methane).mean(),
        "missing": grouped(result.missing).sum(),
    }
    return Breakdown(pd.DataFrame(total), grouped(result.by_group).mean(), grouped(result.by_compound).mean())


def _samples(book: Book, labels: tuple[str, ...]) -> pd.Index:
    """Where the samples are the rows of a DataFrame, and nothing else labels them, they keep its index."""
    if book.frame is not None and len(book.frame) == len(labels):
        index, rows = book.frame.index, list(book.sheets[0].rows())[-len(labels) :]
        own = [" ".join(" ".join(row[: index.nlevels]).split()) for _, row in rows]
        if list(labels) == (own if has_labels(book.frame) else [str(n) for n in range(1, len(labels) + 1)]):
            return index
    return pd.Index(labels, name="sample")


def _sum(values: Floats) -> Floats:
    """Along each row: NaN, not zero, where there is nothing to add."""
    return np.where(np.isnan(values).all(axis=1), np.nan, np.nansum(values, axis=1))


def _ranking(table: Matched, potential: Floats) -> pd.DataFrame:
    """By share of the potential of all samples. The index is the compound's place in the table."""
    matches = [table.inventory.matches[j] for j in table.inventory.sources]
    sums, counts = _sum(potential.T), np.count_nonzero(~np.isnan(potential), axis=0)
    with np.errstate(all="ignore"):
        mass = _sum(table.inventory.mass.T) / counts
        ranking = pd.DataFrame(
            {
                "name": table.columns["name"].to_numpy()[table.inventory.sources],
                "compound": table.columns["compound"].to_numpy()[table.inventory.sources],
                "group": [match.compound.group for match in matches if match.compound],
                "reactivity": [match.reactivity for match in matches],
                "mean": sums / counts,
                "share": sums / np.nansum(sums),
                "std": [pd.Series(column).std() for column in potential.T],
                "samples": counts,
                "amount": mass / table.inventory.unit_mass,
                "amount_unit": table.columns["unit"].to_numpy()[table.inventory.sources],
                "mass": mass,
            }
        )
    return ranking.sort_values("share", ascending=False, kind="stable")
