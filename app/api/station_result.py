"""What `station` returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ..engine.metrics.isopleths import IsoplethGrid
from ..engine.metrics.limitation import regimes, relative_reactivities
from ..engine.metrics.running import Methods
from ..engine.metrics.station.air import StationDays
from ..engine.metrics.station.doubts import mean_day_warning, night_warnings, ozone_warning
from ..engine.metrics.station.runs import DayResult, StationBox, StationDay
from ..engine.metrics.station.vocs import group_of
from ..engine.model.lumping import Assignment
from ..engine.model.measurements import ColumnUse, Measurements
from ..engine.model.types import Floats
from ..engine.reading.specs.library import Spec
from ..engine.reading.specs.methods import metrics_in
from ..output.station.numbers import StationNumbers
from ..output.station.specs import save_folder
from .datasets import variable
from .objects import Scenario

_WHOLES = ("NOx", "CO", "VOC")


@dataclass(frozen=True, eq=False)
class Station(StationNumbers):
    """Ozone production at a station, as `station` returns it. The mean day is one run on the hourly means of the days.

    Attributes
    ----------
    name : str
        The table's name.
    mechanism : str
        The id of the chemical mechanism.
    latitude : float
        In degrees north.
    longitude : float
        In degrees east.
    utc_offset : float
        The clock of the result's times minus UTC, in hours.
    net_production : float
        The mean day's net chemical production of O3 + NO2, as the mean over its daylight, in ppb/h.
    regime : str
        What limits that: "VOC-limited", "transition", "NOx-limited", "neither" or "no net production".
    rir : pandas.Series
        The mean day's relative incremental reactivities (RIR), which have no unit: of "NOx", "CO", all volatile organic
        compounds ("VOC"), each group and each compound. With an RIR of 0.3, a cut of 10 % lowers production by about
        3 %. It is NaN if net production is not positive, and for a compound that the mechanism lacks.
    kinds : pandas.Series
        For the same names, whether each is a "whole", a "group" or a "compound".
    cut : float or None
        The fraction that was cut for the RIRs, or None if they are derivatives.
    hourly : xarray.Dataset
        By `time`: `net_production` and its `paths` (ppb/h), `ozone` and the `radicals` (ppb), their sources and sinks
        as `radical_paths` (ppb/h), and `oh_reactivity` (1/s). If ozone is not held, it also has `measured_ozone` (ppb).
    mean_day : xarray.Dataset
        The same for the mean day, by `hour`.
    daily : xarray.Dataset
        By `day`: `daylight_net_production` (ppb/h), the `rir` of each `precursor`, and the `regime`.
    isopleth : xarray.DataArray
        The mean day's net production in daylight (ppb/h), by `nox_factor` and `voc_factor`, each from 0.1 to 2.5.
    skipped : pandas.Series
        By date, why a day was not run.
    columns : pandas.DataFrame
        What each column of the table was read as, in which unit, and which model species stand for it.
    carbon_shares : mapping
        The fractions of the VOCs' carbon that enter the mechanism as its own species ("direct"), as a similar compound
        ("stand-in"), or not at all ("unmapped").
    reading : TableAccount
        How the table was read.
    scenario : Scenario
        The mean day, for `simulate`, `sensitivity`, `isopleth` and `uncertainty`.
    notes : tuple of str
        The warnings, and then the assumptions that change a number.
    options : mapping
        The options of the call that differ from their defaults.

    Examples
    --------
    >>> import pandas as pd
    >>> import ozref
    >>> hours = pd.date_range("2024-07-01", periods=24, freq="h", name="time")
    >>> air = pd.DataFrame({"O3": 60, "NO": 2, "NO2": 15, "Propene": 3, "Toluene": 2}, index=hours)
    >>> result = ozref.station(air, at=(32.1, 118.8), utc_offset=8, unit={"VOCs": "ppb", "gases": "ppb"})
    >>> result.rir[result.kinds == "compound"].round(1).to_dict()
    {'Propene': 1.9, 'Toluene': 0.1}
    """

    scenario: Scenario
    _mixture: Spec = field(repr=False)

    def __repr__(self) -> str:
        days = self.daily.sizes["day"]
        return f"Station {self.name}: {days:,} day(s); the mean day has {self.net_production:.3g} ppb/h, {self.regime}"

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the mean day as scenario.yaml, and its volatile organic compounds as mixture.yaml.

        If the mechanism needs a measured copy of some species, a third file has those.

        Parameters
        ----------
        folder : str or path
            A new or empty folder.

        Examples
        --------
        >>> import pandas as pd
        >>> import ozref
        >>> hours = pd.date_range("2024-07-01", periods=24, freq="h", name="time")
        >>> air = pd.DataFrame({"O3": 60, "NO": 2, "NO2": 15, "Propene": 3, "Toluene": 2}, index=hours)
        >>> result = ozref.station(air, at=(32.1, 118.8), utc_offset=8, unit={"VOCs": "ppb", "gases": "ppb"})
        >>> result.save("site")
        >>> round(ozref.simulate("site/scenario.yaml").peak_ozone.item())
        60
        """
        save_folder(Path(folder), self.scenario._spec, self._mixture)


def station_result(
    table: Measurements,
    box: StationBox,
    assigned: Mapping[str, Assignment],
    shares: Mapping[str, float],
    days: StationDays,
    done: Sequence[tuple[StationDay, DayResult]],
    mean: DayResult,
    isopleth: tuple[IsoplethGrid, Floats],
    mechanism: str,
    notes: Sequence[str],
    specs: tuple[Spec, Spec],
) -> Station:
    results, run = [*(result for _, result in done), mean], Methods(metrics_in("box"))
    kinds = dict.fromkeys(_WHOLES, "whole") | dict.fromkeys(box.groups, "group")
    if box.parts.keys() != box.groups.keys():
        kinds |= dict.fromkeys(assigned, "compound")
    production = np.array([result.cuts.production for result in results])
    changes = np.array([[result.cuts.changes.get(name, np.nan) for name in kinds] for result in results])
    rir = relative_reactivities(run, production, changes)
    regime = regimes(run, rir[:, _WHOLES.index("NOx")], rir[:, _WHOLES.index("VOC")])
    dates = np.array([day.day for day, _ in done], "datetime64[s]")
    times = (dates[:, None] + np.round(60 * (table.minutes + table.stamp)).astype("timedelta64[s]")).ravel()
    about = "Relative incremental reactivity" + (f", for a cut of {100 * box.cut:g} %" if box.cut else "")
    daily = {
        "daylight_net_production": variable("day", production[:-1], "ppb/h", "Mean net production in daylight"),
        "rir": variable("day precursor", rir[:-1], "1", about),
        "regime": xr.Variable("day", regime[:-1]),
    }
    grid, values = isopleth
    hourly, mean_day = _hours(results[:-1], "time"), _hours([mean], "hour")
    warnings = [*night_warnings(done, mean, run), *mean_day_warning(done, mean)]
    if box.deposition is not None and "O3" in table.air:
        about = "Ozone as measured, with its gaps filled"
        hourly["measured_ozone"] = variable("time", np.concatenate([day.ozone for day, _ in done]), "ppb", about)
        mean_day["measured_ozone"] = variable("hour", days.mean.ozone, "ppb", about)
        warnings += ozone_warning(done, (days.mean, mean))
    return Station(
        name=table.title,
        mechanism=mechanism,
        latitude=table.site.latitude,
        longitude=table.site.longitude,
        utc_offset=table.table_offset,
        net_production=float(production[-1]),
        regime=regime[-1],
        rir=pd.Series(rir[-1], pd.Index(list(kinds), name="precursor"), name="rir"),
        kinds=pd.Series(kinds, name="kind"),
        cut=box.cut,
        hourly=hourly.assign_coords(time=times),
        mean_day=mean_day.assign_coords(hour=table.minutes / 60),
        daily=xr.Dataset(daily, {"day": dates, "precursor": list(kinds)}),
        isopleth=xr.DataArray(
            variable(
                "nox_factor voc_factor", values.reshape(len(grid.nox), -1), "ppb/h", "Mean net production in daylight"
            ),
            {"nox_factor": grid.nox, "voc_factor": grid.rog},
        ),
        skipped=pd.Series({str(day): why for day, why in sorted(days.skipped.items())}, name="reason", dtype=object),
        columns=pd.DataFrame([_column(own, table, assigned, days.mean) for own in table.columns]),
        carbon_shares=dict(shares),
        reading=table.account,
        scenario=Scenario(specs[0]),
        notes=tuple(sorted([*notes, *warnings, *_without_production(production)], key=_is_no_warning)),
        _mixture=specs[1],
    )


def _is_no_warning(note: str) -> bool:
    return not note.startswith("Warning")


def _hours(results: Sequence[DayResult], along: str) -> xr.Dataset:
    first, nothing = results[0].budget, np.zeros_like(results[0].ozone)
    radical_paths = list(dict.fromkeys(path for paths in first.radical_paths.values() for path in paths))

    def joined(dimensions: str, pick: Any, unit: str, about: str) -> xr.Variable:
        values = np.concatenate([np.array(pick(result), float, ndmin=1) for result in results], axis=-1)
        shape = [len(coordinates[name]) for name in dimensions.split()]
        values = values.reshape(*shape, len(results) * len(nothing))
        return variable(f"{along} {dimensions}", np.moveaxis(values, -1, 0), unit, about)

    def budgets(result: DayResult) -> list[list[Floats]]:
        return [[own.get(path, nothing) for path in radical_paths] for own in result.budget.radical_paths.values()]

    coordinates = {
        "path": list(first.paths),
        "radical": list(first.radicals),
        "radical_path": radical_paths,
        "reactant": list(results[0].reactivity),
    }
    variables = {
        "net_production": joined("", lambda own: own.budget.net, "ppb/h", "Chemical tendency of O3 + NO2"),
        "paths": joined("path", lambda own: [*own.budget.paths.values()], "ppb/h", "Net production by path"),
        "ozone": joined("", lambda own: own.ozone, "ppb", "Ozone in the run"),
        "radicals": joined("radical", lambda own: [*own.budget.radicals.values()], "ppb", "Mixing ratio"),
        "radical_paths": joined("radical radical_path", budgets, "ppb/h", "Sources, and sinks as negative values"),
        "oh_reactivity": joined("reactant", lambda own: [*own.reactivity.values()], "1/s", "OH reactivity"),
    }
    return xr.Dataset(variables, coordinates)


def _column(
    use: ColumnUse, table: Measurements, assigned: Mapping[str, Assignment], mean: StationDay
) -> dict[str, Any]:
    row = use._asdict() | {"group": "", "mean_ppb": np.nan, "lumping": "", "species": ""}
    if use.read_as and (own := assigned.get(use.name)):
        species = " + ".join(f"{moles:.3g} {name}".removeprefix("1 ") for name, moles in own.species.items())
        row |= {"group": group_of(table.identities[use.name]), "mean_ppb": float(mean.vocs[use.name].mean())}
        row |= {"lumping": own.how, "species": species, "note": own.note}
    return row


def _without_production(production: Floats) -> list[str]:
    """The last is the mean day's."""
    notes = []
    if count := int((production[:-1] <= 0).sum()):
        notes.append(f"On {count:,} of {len(production) - 1:,} days net production is not positive: they have no RIR.")
    if production[-1] <= 0:
        notes.append("On the mean day the chemistry makes no net ozone in daylight, so there is no RIR.")
    return notes
