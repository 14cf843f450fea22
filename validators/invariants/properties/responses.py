"""How ozone must respond to ROG and to NOx."""

import numpy as np

from ....engine.metrics import nox_levels
from ....engine.metrics.derivatives import by_lanes
from ....engine.metrics.reactivity import voc_additions
from ....engine.simulation.box import Box, Runs
from ..trials import TIGHT, Trial, Violation, holds, require_close


@holds()
def mixtures_add_up(trial: Trial) -> None:
    """A random mixture's reactivity is the weighted sum of its species' reactivities."""
    vocs = trial.scenario.mechanism.vocs
    shares = trial.random.dirichlet(np.ones(len(vocs) or 1))
    additions = [*voc_additions(trial.scenario.mechanism), dict(zip(vocs, shares.tolist(), strict=False))]
    *parts, whole = by_lanes(trial.scenario, Runs.of(trial.scenario), additions, TIGHT)[0][0]
    require_close("The mixture's reactivity", whole, shares @ parts, 0, floor=1e-4 * shares @ np.abs(parts) + 1e-6)


@holds()
def nox_levels_ordered(trial: Trial) -> None:
    """No NOx input gives more ozone than the MOIR level, and EBIR < MOIR < MIR where all three exist."""
    box, runs = Box.of(trial.scenario), Runs.of(trial.scenario)
    ebir, moir, mir = (nox_levels.nox_levels(box, runs, c, TIGHT, strict=False)[0] for c in ("ebir", "moir", "mir"))
    if np.isfinite([ebir, moir, mir]).all() and not ebir < moir < mir:
        raise Violation(f"The NOx levels are out of order: EBIR {ebir:.4g}, MOIR {moir:.4g}, MIR {mir:.4g} mmol/m².")
    if np.isfinite(moir):
        factors = np.array([1, 0.998, 1.002, 0.9, 1.1, 0.5, 2, 0.1])
        peak = box.run(Runs.of(trial.scenario, nox=moir * factors), box.watch(), TIGHT).peak[0]
        if peak.argmax():
            raise Violation(f"Ozone is higher at {factors[peak.argmax()]:g} times the MOIR NOx level than at it.")
