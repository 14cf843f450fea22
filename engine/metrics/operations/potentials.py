"""Operations that give what `ofp` gives, for the amounts of a printed table."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ...compounds.valuing import KnownScale
from ...formulas.arrays import Array
from ...formulas.labels import ROUNDING, Labelled, labelled
from ...formulas.signatures import operation
from ...model import units
from ...model.amount_units import amount_unit
from ...model.constants import ATMOSPHERE, air_density
from ...model.errors import refuse
from ...model.readings import AmountUnit, Readings, Series, TableAccount
from ...model.scale import RELATIVE
from ...model.types import Floats
from ..inventory import Inventory, take_inventory
from .engine import Engine


def _amount_unit(amounts: Array) -> AmountUnit:
    text = units.unit_text(amounts.unit)
    if text == "1" or not (unit := amount_unit(text)):  # g/g and mol/mol both come to 1
        raise refuse(f"The unit {text} is not that of an amount.", "Use one like ppb, ppbC, ug/m^3, mg/km or %.")
    return unit


def _ozone_unit(given: Mapping[str, Any]) -> str:
    return _amount_unit(given["amounts"]).ozone


@operation(_ozone_unit, temperature="K", pressure="Pa")
def potential(
    _: Engine,
    amounts: Array,
    scale: KnownScale,
    along: str = "compound",
    by: str = "compound",
    temperature: Labelled | None = None,
    pressure: Labelled | None = None,
) -> Labelled:
    """The ozone formation potential of each group, or of each compound: missing for one that is not counted."""
    if by not in ("compound", "group"):
        raise refuse(f"A potential cannot be by '{by}'.", 'Go by "compound" or "group".')
    data = _names_last(amounts, along)
    if scale.scale.unit == RELATIVE:
        raise refuse(f"{scale.scale.id} is a relative scale, and gives no amount of ozone.")
    air = air_density(_single(pressure, ATMOSPHERE), _single(temperature, 298.15))
    inventory = _inventory(data.values, data.index(along), _amount_unit(amounts), scale, air)
    counted = inventory.mass * inventory.reactivity
    if by == "compound":
        each = np.full((len(counted), data.values.shape[-1]), np.nan)
        each[:, inventory.sources] = counted
        return data.with_values(each.reshape(data.values.shape))
    groups = np.array([c.group for j in inventory.sources if (c := inventory.matches[j].compound)])
    names = list(dict.fromkeys(groups.tolist()))
    sums = np.array([counted[:, groups == name].sum(axis=1) for name in names]).T
    return data.relabelled(sums.reshape(*data.values.shape[:-1], len(names)), along, "group", names)


@operation("1")
def coverage(_: Engine, amounts: Array, scale: KnownScale, along: str = "compound") -> Labelled:
    """The share of the VOC mass, in all the samples together, that the scale has a value for."""
    data, unit = _names_last(amounts, along), _amount_unit(amounts)
    if ROUNDING not in data.labels:
        return labelled(_inventory(data.values, data.index(along), unit, scale, 1.0).coverage, {})
    rows = data.laid_out([ROUNDING, *data.dimensions])
    shares = [_inventory(row, data.index(along), unit, scale, 1.0).coverage for row in rows]
    return labelled(shares, {ROUNDING: data.labels[ROUNDING]})


def _single(value: Labelled | None, default: float) -> float:
    if value is not None and value.values.size != 1:
        raise refuse("The temperature and the pressure are each one exact number.", 'Write it like quantity("293 K").')
    return default if value is None else float(value.item())


def _names_last(amounts: Array, along: str) -> Labelled:
    assert amounts.data is not None
    return amounts.data.ending_in(along)


def _inventory(amounts: Floats, labels: Iterable[Any], unit: AmountUnit, scale: KnownScale, air: float) -> Inventory:
    names = tuple(map(str, labels))
    values = amounts.reshape(-1, len(names))
    readings = Readings(
        file="",
        samples=("",) * len(values),
        series=tuple(map(Series, names)),
        values=values,
        below=np.zeros(values.shape, bool),
        limits=np.full(values.shape, np.nan),
        times=np.full(len(values), np.datetime64("NaT", "s")),
        labels={},
        account=TableAccount(),
    )
    matches = scale.matches(names)
    return take_inventory(
        readings, matches, [None if m.status == "not-voc" else unit for m in matches], scale.scale, air
    )
