"""ozref's own solver, with the runs as the lanes of one group. The time includes finding each lane's peak."""

import itertools
import math
import os
import time
from dataclasses import replace
from unittest import mock

import numpy as np

from ozref.engine.simulation.box import Method
from ozref.engine.solver import compiler, lanes
from ozref.engine.solver.problem import Watch

TOLERANCES = [
    {"rtol": rtol, "atol": rtol * share}
    for rtol, share in itertools.product((1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5), (1e-2, 1e-3, 1e-4))
]
SETTINGS = [*TOLERANCES, *(setting | {"longest_step": 30} for setting in TOLERANCES if setting["rtol"] > 1e-3)]
DEFAULT = {"rtol": Method().accuracy.rtol, "atol": Method().accuracy.atol}


def copies_for(system):
    """Of the group in one call, as in a study, so that the clock can resolve it."""
    return math.ceil(1000 / system.network.size)


def solve(system, weights, ozone, cpu="", **setting):
    """The seconds taken, and each run's peak ozone."""
    copies = np.repeat(weights[None], copies_for(system), axis=0)
    accuracy = replace(Method().accuracy_for(system), **setting)
    # Like the peers, it is timed once its code is compiled.
    with mock.patch.dict(os.environ, OZREF_CPU=cpu), mock.patch.object(compiler, "STEPS_AN_OPERATION", 0):
        start = time.thread_time()
        peaks = lanes.solve(system, copies, Watch(ozone), accuracy).peak
        return (time.thread_time() - start) / len(copies), peaks[0]
