"""The derivatives of an ozone measure with respect to every input and every rate constant."""

import numpy as np

from ..model.lumping import Lumping
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from ..simulation.gradient import Gradient, Objective, gradient_of
from ..solver.problem import Watch
from .ozone import PEAK, Measure
from .paths import OX
from .production import ledger_for, mean_over, required_daylight
from .roles import roles_of


def gradient(
    box: Box,
    runs: Runs,
    method: Method,
    measure: Measure = PEAK,
    strict: bool = True,
    compounds: Lumping | None = None,
) -> Gradient:
    """What `measure.run` gives, and its derivatives: also for those of the `compounds` with reactions of their own.

    A run that fails raises a SolverError or, if not `strict`, gives NaN. NoGradient means that lanes must be used.
    """
    measure.check(box.scenario)
    return gradient_of(box, runs, _objective(box, measure), method, strict, compounds)


def _objective(box: Box, measure: Measure) -> Objective:
    if measure.name == "peak":
        return Objective(box.watch())
    if measure.name == "production":
        return _production(box)
    watch = measure.watch(box)

    def of_samples(samples: Floats) -> tuple[Floats, Floats]:
        ozone = samples[..., 0]
        return measure.of_series(watch.times, ozone), measure.slopes(watch.times, ozone)[..., None]

    return Objective(watch, of_samples)


def _production(box: Box) -> Objective:
    mechanism, ledger, periods = box.scenario.mechanism, ledger_for(box.scenario), required_daylight(box.scenario)
    counters = box.system.network.size + np.array(list(ledger.of(OX).values()))
    slopes = mean_over(periods, np.eye(periods.size))[:, None]

    def of_samples(samples: Floats) -> tuple[Floats, Floats]:
        return mean_over(periods, samples.sum(axis=-1)), np.broadcast_to(slopes, samples.shape)

    net = mechanism.required_ozone, roles_of(mechanism).one["NO2"]
    return Objective(Watch(box.watch().peak, counters, periods.ravel()), of_samples, ledger.amounts, net)
