"""Book-keeping of ozone by source (chen-2017, sections 4.2.2 and 4.2.3), on arrays with any leading axes.

The tracers [..., 1 + 2·tags] are the ozone that was carried in, that formed from each tag's NOx under NOx-limited
conditions, and that formed from each tag's VOC under VOC-limited ones. They add up to ozone, and whatever moves,
dilutes or deposits ozone must do the same to them.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from ..model.types import Floats

INDICATORS = ("i1", "i2")
THRESHOLD = 0.5
CARRIED_IN = 0


def indicator(name: str, rates: Mapping[str, Floats]) -> Floats:
    """I1 or I2 (equations 4-1 and 4-2) from rates or their integrals. NaN where all of those are zero."""
    rate = {key: np.maximum(value, 0) for key, value in rates.items()}
    with np.errstate(divide="ignore", invalid="ignore"):
        if name == "i1":
            return np.asarray(rate["P_NO2_HO2"] / (rate["P_NO2_HO2"] + rate["P_NO2_RO2"]))
        return np.asarray((rate["P_H2O2"] + rate["P_ROOH"]) / rate["P_HNO3"])


def is_nox_limited(name: str, rates: Mapping[str, Floats]) -> NDArray[np.bool_]:
    value = indicator(name, rates)
    return value < THRESHOLD if name == "i1" else value >= THRESHOLD


def new_tracers(ozone: Floats, tags: int) -> Floats:
    """The tracers of ozone that is all carried in."""
    tracers = np.zeros((*np.shape(ozone), 1 + 2 * tags))
    tracers[..., CARRIED_IN] = ozone
    return tracers


def attribute(tracers: Floats, change: Floats, nox_limited: NDArray[np.bool_], weights: Floats) -> Floats:
    """The tracers after a step in which chemistry alone changed ozone by `change`.

    A gain is shared by the weights [..., regime, tag] of the regime (equations 4-3 to 4-8), and is the background's
    if they are all zero. A loss is taken from every tracer in proportion (equations 4-11 and 4-12).
    """
    regimes = np.stack([nox_limited, ~nox_limited], axis=-1)
    # Negative yields, such as those of Carbon Bond's paraffin bonds, can take a source's copy below zero.
    weights = np.maximum(weights, 0)
    weights[..., -1] += ~weights.any(axis=-1)
    shares = weights / weights.sum(axis=-1, keepdims=True) * regimes[..., None]
    ozone = tracers.sum(axis=-1)
    kept = np.maximum(ozone + np.minimum(change, 0), 0) / np.where(ozone > 0, ozone, 1)
    after: Floats = tracers * kept[..., None]
    after[..., 1:] += np.maximum(change, 0)[..., None] * shares.reshape(*shares.shape[:-2], -1)
    return after


def formed(tracers: Floats) -> Floats:
    """The ozone that was not carried in, as [..., regime, tag], NOx-limited first."""
    return tracers[..., 1:].reshape(*tracers.shape[:-1], 2, -1)


def contributions(tracers: Floats) -> Floats:
    """Ozone [..., tag]. The background's is what was carried in, and what its precursors formed."""
    totals: Floats = formed(tracers).sum(axis=-2)
    totals[..., -1] += tracers[..., CARRIED_IN]
    return totals
