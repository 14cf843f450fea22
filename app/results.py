"""What the functions on users' tables return."""

from dataclasses import dataclass, field

import pandas as pd

from .engine.model.readings import TableAccount
from .record import Recorded

METHANE = "74-82-8"


@dataclass(frozen=True)
class ScaleUsed:
    """The reactivity scale behind a result.

    Attributes
    ----------
    id : str
        Its bundled id or its file.
    title : str
        What it is, in a line.
    unit : str
        That of its values, such as "g/g".
    basis : str
        What its values measure, and under which conditions, as far as the scale says.
    """

    id: str
    title: str
    unit: str
    basis: str


def uncounted(columns: pd.DataFrame) -> tuple[str, ...]:
    """The names that may be VOCs and have no value in the scale."""
    return tuple(columns["name"][columns["status"].isin(("unmatched", "ambiguous"))])


def coverage_without_methane(columns: pd.DataFrame) -> float:
    """The share of the mass of the other VOCs that has a value in the scale. It is NaN if they have no mass."""
    others = columns[columns["cas"] != METHANE]
    whole = others["mass_share"].sum()
    return float(others["mass_share"][others["status"] == "matched"].sum() / whole) if whole > 0 else float("nan")


@dataclass(frozen=True, eq=False)
class Breakdown:
    """The ozone formation potential of sets of samples, such as sites or months. Each table has a row for each set.

    Attributes
    ----------
    total : pandas.DataFrame
        The number of `samples` that have a total; the `mean`, `std`, `min`, `p25`, `median`, `p75`, `max` and
        `mean_without_methane` of those totals, in the result's unit; and the number of `missing` values.
    by_group : pandas.DataFrame
        The mean potential of each chemical group, over the samples that have a value for it.
    by_compound : pandas.DataFrame
        The same for each compound.
    """

    total: pd.DataFrame
    by_group: pd.DataFrame
    by_compound: pd.DataFrame


@dataclass(frozen=True, eq=False)
class FormationPotential(Recorded):
    """The ozone formation potential of some samples, as `ofp` returns it. A missing value is NaN, and never zero.

    Attributes
    ----------
    unit : str
        The unit of every potential in it, such as "µg/m³" of ozone.
    scale : ScaleUsed
        The reactivity scale.
    total : pandas.Series
        By sample, the sum over the compounds that have a value. It is NaN for a sample that has none.
    missing : pandas.Series
        By sample, the number of values that the total lacks.
    by_compound : pandas.DataFrame
        The potential, with a row for each sample and a column for each compound that is counted.
    by_group : pandas.DataFrame
        The same, with a column for each chemical group.
    ranking : pandas.DataFrame
        A row for each counted compound, from the largest share down. It has the table's `name` for it; the `compound`
        and its `group`; the `reactivity`, in the scale's unit; the potential's `mean` and `std` over the `samples` that
        have it; its `share` of the potential of all samples, as a fraction; the mean `amount`, in the table's own
        `amount_unit`; and that amount as a `mass`, in the unit of the potential.
    columns : pandas.DataFrame
        A row for each `name` in the table. Its `status` is "matched", "duplicate", "ambiguous", "unmatched" or
        "not-voc". It also has the `compound` and its `cas` number, the scale's `entry`, the `unit`, the `mass_share`,
        the numbers of values that are `missing` and `below_limit`, and a `note`.
    coverage : float
        The fraction of the mass of the volatile organic compounds (VOC) that has a value in the scale.
    reading : TableAccount
        How the table was read.
    time : pandas.Series or None
        By sample, its time as the table writes it, or None if the table has no times.
    site : pandas.Series or None
        By sample, its site, or None if the table names none.
    by : Breakdown or None
        The statistics of the sets of samples that `by` asked for, or None.
    notes : tuple of str
        The assumptions that change a number.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> air = {"ethene": 2, "toluene": 6, "propane": 2}
    >>> result = ozref.ofp(air, unit="ug/m3", scale={"ethene": 9, "toluene": 4})
    >>> result.ranking.set_index("name")["mean"].round(1).to_dict()
    {'toluene': 24.0, 'ethene': 18.0}
    >>> result.unmatched, round(result.coverage, 2)
    (('propane',), 0.8)
    """

    unit: str
    scale: ScaleUsed
    total: pd.Series
    missing: pd.Series
    by_compound: pd.DataFrame
    by_group: pd.DataFrame
    ranking: pd.DataFrame
    columns: pd.DataFrame
    coverage: float
    notes: tuple[str, ...]
    reading: TableAccount = field(default=TableAccount(), kw_only=True)
    time: pd.Series | None = field(default=None, kw_only=True)
    site: pd.Series | None = field(default=None, kw_only=True)
    by: Breakdown | None = field(default=None, kw_only=True)

    @property
    def has_methane(self) -> bool:
        """Whether the table has methane, which in ambient air outweighs all the other compounds."""
        return bool((self.columns["cas"] == METHANE).any())

    @property
    def total_without_methane(self) -> pd.Series:
        """By sample, the total of all compounds but methane, in `unit`."""
        is_other = (self.columns["cas"] != METHANE)[self.columns["status"] == "matched"].to_numpy()
        total = self.total if is_other.all() else self.by_compound.loc[:, is_other].sum(axis=1, min_count=1)
        return total.rename("total_without_methane")

    @property
    def coverage_without_methane(self) -> float:
        """The fraction of the mass of all VOCs but methane that has a value in the scale."""
        return coverage_without_methane(self.columns) if self.has_methane else self.coverage

    @property
    def unmatched(self) -> tuple[str, ...]:
        """The names that may be VOCs and are not counted, the ambiguous ones included."""
        return uncounted(self.columns)

    def __repr__(self) -> str:
        size = f"samples={len(self.total)}, compounds={len(self.ranking)}"
        return f"FormationPotential({size}, mean={self.total.mean():.4g} {self.unit}, scale='{self.scale.id}')"


@dataclass(frozen=True, eq=False)
class Exhaust:
    """One of the two exhausts of a reactivity adjustment factor.

    Attributes
    ----------
    reactivity : float or None
        The grams of ozone from a gram of it, or None if the scale is relative.
    coverage : float
        The fraction of its mass that has a value in the scale.
    unmatched : tuple of str
        The names that may be volatile organic compounds and are not counted.
    columns : pandas.DataFrame
        What became of each name in its table, as in a `FormationPotential`.
    reading : TableAccount
        How its table was read.
    notes : tuple of str
        The assumptions that change a number.
    """

    reactivity: float | None
    coverage: float
    unmatched: tuple[str, ...]
    columns: pd.DataFrame
    notes: tuple[str, ...]
    reading: TableAccount = field(default=TableAccount(), kw_only=True)


@dataclass(frozen=True, eq=False)
class AdjustmentFactor(Recorded):
    """A reactivity adjustment factor, as `raf` returns it.

    Attributes
    ----------
    raf : float
        The ozone from a gram of the test exhaust over that from a gram of the base exhaust.
    scale : ScaleUsed
        The reactivity scale.
    test : Exhaust
        The reactivity of the test exhaust, and what became of its names.
    base : Exhaust
        The same for the base exhaust.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> result = ozref.raf({"toluene": 1}, {"ethene": 1, "toluene": 1}, scale={"ethene": 12, "toluene": 4})
    >>> result.raf, result.test.reactivity, result.base.reactivity
    (0.5, 4.0, 8.0)
    """

    raf: float
    scale: ScaleUsed
    test: Exhaust
    base: Exhaust
    _scale_notes: tuple[str, ...] = field(default=(), kw_only=True)  # each exhaust's notes have them too

    @property
    def notes(self) -> tuple[str, ...]:
        """The assumptions that change a number: those of both exhausts, and then those of the scale."""
        sides = (("Test", self.test), ("Base", self.base))
        own = (f"{name}: {note}" for name, side in sides for note in side.notes if note not in self._scale_notes)
        return (*own, *self._scale_notes)

    def __repr__(self) -> str:
        return f"AdjustmentFactor(raf={self.raf:.4g}, scale='{self.scale.id}')"


@dataclass(frozen=True, eq=False)
class Comparison(Recorded):
    """Two reactivity scales held against each other, as `compare` returns them.

    Attributes
    ----------
    a : ScaleUsed
        The first scale. All the values are in its unit.
    b : ScaleUsed
        The second scale, with the unit that it had before it was converted.
    bias : float
        The mean of 2 (a - b) / (a + b), without the compounds that are negative in either scale or zero in both.
    bias_std : float
        The sample standard deviation of the same terms.
    slope : float
        That of the least-squares line a = slope × b + intercept.
    intercept : float
        That of the same line, in the unit of the first scale.
    r2 : float
        The square of Pearson's correlation.
    rank_correlation : float
        Spearman's rank correlation.
    pairs : pandas.DataFrame
        The compounds that both scales have, with the columns `name`, `a` and `b`.
    only_a : tuple of str
        The compounds of the first scale that have no partner.
    only_b : tuple of str
        Those of the second scale that have none.
    notes : tuple of str
        The assumptions that change a number.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> first = {"ethene": 9, "propene": 12, "toluene": 4, "ethane": 0.3}
    >>> result = ozref.compare(first, {"ethene": 4, "propene": 5, "toluene": 1})
    >>> len(result.pairs), result.only_a, round(result.rank_correlation, 2)
    (3, ('ethane',), 1.0)
    """

    a: ScaleUsed
    b: ScaleUsed
    bias: float
    bias_std: float
    slope: float
    intercept: float
    r2: float
    rank_correlation: float
    pairs: pd.DataFrame
    only_a: tuple[str, ...]
    only_b: tuple[str, ...]
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return f"Comparison(pairs={len(self.pairs)}, bias={self.bias:.3g}, slope={self.slope:.3g}, r2={self.r2:.3g})"


@dataclass(frozen=True, eq=False)
class SideBySide(Recorded):
    """Three or more reactivity scales, as `compare` returns them.

    Attributes
    ----------
    scales : dict of str to ScaleUsed
        The scales, by the labels that the tables use.
    values : pandas.DataFrame
        A row for each compound of any scale, and a column for each scale, all in the unit of the first. A missing
        value is NaN.
    marks : pandas.DataFrame
        For the same cells, a text where the value is that of lumped species or of another compound.
    spread : pandas.DataFrame
        By compound: the number of `scales` that have a value, the `least` and the `most`, their `relative` difference,
        and the `cas` number. The difference is divided by the mean of their magnitudes, but by at least a tenth of the
        first scale's median magnitude.
    statistics : pandas.DataFrame
        A row for each scale but the first. It has the number `n` of compounds that the two share, and the `bias`,
        `bias_std`, `slope`, `intercept`, `r2` and `rank_correlation` of a `Comparison` of the first (a) with it (b).
    notes : tuple of str
        The assumptions that change a number.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> result = ozref.compare({"ethene": 9, "toluene": 4}, {"ethene": 11, "toluene": 4}, {"ethene": 10})
    >>> result.spread["relative"].round(2).to_dict()
    {'ethene': 0.2, 'toluene': 0.0}
    """

    scales: dict[str, ScaleUsed]
    values: pd.DataFrame
    marks: pd.DataFrame
    spread: pd.DataFrame
    statistics: pd.DataFrame
    notes: tuple[str, ...]

    @property
    def unit(self) -> str:
        """The unit of all the values, which is that of the first scale."""
        return next(iter(self.scales.values())).unit

    def __repr__(self) -> str:
        return f"SideBySide(compounds={len(self.values)}, scales={list(self.scales)})"


@dataclass(frozen=True, eq=False)
class Performance(Recorded):
    """How well a model matches observations, as `evaluate` returns it.

    Attributes
    ----------
    statistics : pandas.DataFrame
        A row for each variable. It has the number of pairs `n` and, as fractions, the mean normalised bias and error
        (`mnb`, `mne`) and the mean fractional bias and error (`mfb`, `mfe`).
    pairs : pandas.DataFrame
        The pairs that count, with the columns `variable`, `sample`, `model` and `observed`. Both values are in the unit
        of the observations.
    notes : tuple of str
        The assumptions that change a number.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import ozref
    >>> result = ozref.evaluate({"O3": [60, 30]}, {"O3": [40, 50]}, threshold=35)
    >>> result.pairs[["model", "observed"]].to_numpy().tolist()
    [[60.0, 40.0]]
    """

    statistics: pd.DataFrame
    pairs: pd.DataFrame
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return f"Performance(\n{self.statistics}\n)"
