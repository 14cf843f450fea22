"""ozref's own solver, with the runs as the lanes of one group. The time includes finding each lane's peak."""

import itertools
import os
import time
from unittest import mock

import numpy as np

from ozref.engine.solver import lanes
from ozref.engine.solver.problem import Accuracy, Watch

SETTINGS = [
    {"rtol": rtol, "atol": rtol * share}
    for rtol, share in itertools.product((1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 1e-4, 1e-5), (1e-2, 1e-3, 1e-4))
]
_COPIES = 20  # of the group in one call, as in a study, so that the clock can resolve it


def solve(system, weights, ozone, rtol, atol, cpu=""):
    """The seconds taken, and each run's peak ozone."""
    copies = np.repeat(weights[None], _COPIES, axis=0)
    with mock.patch.dict(os.environ, OZREF_CPU=cpu):
        start = time.thread_time()
        peaks = lanes.solve(system, copies, Watch(ozone), Accuracy(rtol, atol)).peak
        return (time.thread_time() - start) / _COPIES, peaks[0]
