"""The reactivity adjustment factor of one exhaust against another."""

from functools import partial

import numpy as np

from ..engine.formulas.arrays import labelled
from ..engine.metrics.running import Methods
from ..engine.model.constants import ATMOSPHERE, air_density
from ..engine.model.errors import Place, gather
from ..engine.model.scale import RELATIVE
from ..engine.model.types import Floats
from ..engine.reading.specs.methods import metrics_in
from ..engine.reading.tables.aliases import read_aliases
from ..engine.reading.tables.choices import Columns, FillValues, FlagRules, choose
from ..engine.reading.tables.sources import TableLike, open_book
from ..results import AdjustmentFactor, Exhaust, uncounted
from .inputs.checking import checked
from .inputs.scales import ScaleLike, open_scale, scale_used
from .inputs.tables import Matched, match_table

_AIR = air_density(ATMOSPHERE, 298.15)
_METHANE = "74-82-8"


@checked
def raf(
    test: TableLike,
    base: TableLike,
    *,
    scale: ScaleLike | None = None,
    unit: str | None = None,
    aliases: TableLike | None = None,
    force_unit: bool = False,
    layout: str | None = None,
    samples: Columns | None = None,
    amounts: Columns | None = None,
    flags: FlagRules | None = None,
    fill: FillValues | None = None,
) -> AdjustmentFactor:
    """Compute the reactivity adjustment factor (RAF): the ozone from a gram of one exhaust over that from another.

    The arguments that say how to read a table apply to both tables.

    Parameters
    ----------
    test : str, path, open file, DataFrame, Series, mapping or xarray object
        The composition of the exhaust to be judged, with the compounds by name or CAS number, in any form that `ofp`
        reads. "FILE:COLUMN" chooses a column. A table of several samples gives their mean profile.
    base : str, path, open file, DataFrame, Series, mapping or xarray object
        The same for the exhaust that it is compared with.
    $scale
        It may be a relative scale.
    unit : str, optional
        The unit of the amounts for which a table states none, such as "mg/mi" or "ppbC". By default they are masses.
    $aliases $force_unit $layout $samples $amounts $flags $fill

    Returns
    -------
    AdjustmentFactor
        The factor `raf`, which has no unit, and for each exhaust its reactivity and what became of its names.

    Notes
    -----
    After bergin-1995, equation 1, with F a compound's mass fraction and R its reactivity per gram:

        RAF = sum(F_test × R) / sum(F_base × R)

    The fractions are among the compounds that the scale has a value for, so the others are taken to be as reactive as
    these. Methane counts if the table has it.

    Examples
    --------
    A gram of the test exhaust makes 0.9 × 0.7 + 0.1 × 9 = 1.53 g of ozone, and a gram of the base exhaust 6.5 g:

    >>> import ozref
    >>> mir = {"methanol": 0.7, "ethene": 9.0, "toluene": 4.0}
    >>> result = ozref.raf({"methanol": 90, "ethene": 10}, {"ethene": 50, "toluene": 50}, scale=mir)
    >>> round(result.raf, 3)
    0.235
    """
    chosen, given = open_scale(scale), read_aliases(aliases)
    choices = choose(force_unit, layout, samples, amounts, flags, fill)
    match = partial(match_table, assumed="g", choices=choices)
    tables = gather(lambda *table: match(open_book(*table), chosen, unit, given, _AIR), (test, base), ("test", "base"))
    test_part, base_part = fractions = [_fractions(table) for table in tables]
    specific = [float(part @ table.inventory.reactivity) for part, table in zip(fractions, tables, strict=True)]
    if specific[1] <= 0:
        raise Place(tables[1].readings.file).error(
            "The base exhaust forms no ozone on this scale, so there is no factor."
        )
    # The compounds of the two files stand side by side, each absent from the other.
    run, labels = Methods(metrics_in("tables")), {"compound": range(len(test_part) + len(base_part))}
    factor = run(
        "reactivity-adjustment-factor",
        test=labelled(np.concatenate([test_part, 0 * base_part]), labels),
        base=labelled(np.concatenate([0 * test_part, base_part]), labels),
        reactivity=labelled(np.concatenate([table.inventory.reactivity for table in tables]), labels),
    )
    sides = [_exhaust(t, None if chosen.unit == RELATIVE else value) for t, value in zip(tables, specific, strict=True)]
    return AdjustmentFactor(float(factor), scale_used(chosen), *sides, _scale_notes=chosen.notes)


def _fractions(table: Matched) -> Floats:
    mass = table.inventory.mass
    means = np.nansum(mass, axis=0) / np.maximum(np.count_nonzero(~np.isnan(mass), axis=0), 1)
    if means.sum() <= 0:
        raise Place(table.readings.file).error("The compounds that the scale has a value for have no mass.")
    return np.asarray(means / means.sum())


def _exhaust(table: Matched, reactivity: float | None) -> Exhaust:
    notes, samples = table.notes, len(table.readings.samples)
    if samples > 1:
        notes = (f"The profile is the mean of {samples:,} samples. FILE:COLUMN chooses one of several columns.", *notes)
    if ((table.columns["cas"] == _METHANE) & (table.columns["status"] == "matched")).any():
        notes = (*notes, "Methane is counted. For a factor per gram of NMOG, give it the alias 'ignore'.")
    return Exhaust(
        reactivity,
        table.inventory.coverage,
        uncounted(table.columns),
        table.columns,
        notes,
        reading=table.readings.account,
    )
