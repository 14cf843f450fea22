"""SciPy's LSODA on one run after another, with rates and Jacobian compiled by numba."""

import itertools
import time

import numba
import numpy as np
from scipy.integrate import odeint

from ozref.engine.solver.problem import BACKGROUND, INITIAL, SOURCES

SETTINGS = [{"rtol": r, "atol": r * a} for r, a in itertools.product((1e-4, 1e-5, 3e-6, 1e-6, 1e-7), (1e-3, 1e-5))]


@numba.njit
def _forcing(t, span, volumes, table):
    position = (t - span[0]) / (span[1] - span[0])
    first = min(max(int(position * (len(table) - 1)) - 1, 0), len(table) - 4)
    a = position * (len(table) - 1) - first
    b, c, d = a - 1, a - 2, a - 3
    k = (a * c * d * table[first + 1] - a * b * d * table[first + 2]) / 2
    k += (a * b * c * table[first + 3] - b * c * d * table[first]) / 6
    volume = volumes[0] + position * (volumes[1] - volumes[0])
    return k, volume, max(volumes[1] - volumes[0], 0) / (span[1] - span[0]) / volume


@numba.njit
def _tendency(y, t, span, volumes, table, source, background, reactants, starts, species, changes):
    k, volume, dilution = _forcing(t, span, volumes, table)
    out = source / volume + dilution * (background - y)
    for r in range(len(k)):
        rate = k[r]
        for i in reactants[r]:
            if i >= 0:
                rate *= y[i]
        for term in range(starts[r], starts[r + 1]):
            out[species[term]] += changes[term] * rate
    return out


@numba.njit
def _jacobian(y, t, span, volumes, table, source, background, reactants, starts, species, changes):
    k, _, dilution = _forcing(t, span, volumes, table)
    out = -dilution * np.eye(len(y))
    for r in range(len(k)):
        for position, j in enumerate(reactants[r]):
            if j >= 0:
                slope = k[r]
                for other, i in enumerate(reactants[r]):
                    if other != position and i >= 0:
                        slope *= y[i]
                for term in range(starts[r], starts[r + 1]):
                    out[species[term], j] += changes[term] * slope
    return out


def solve(system, weights, ozone, rtol, atol):
    """The seconds taken, and each run's highest ozone on the hour."""
    network = system.network
    order = max(map(len, network.reactants))
    reactants = np.array([[*r, *[-1] * (order - len(r))] for r in network.reactants])
    starts = np.cumsum([0, *map(len, network.changes)])
    species, changes = (np.array(part) for part in zip(*itertools.chain(*network.changes), strict=True))
    peaks = np.zeros(len(weights))
    start = time.thread_time()
    for lane, inputs in enumerate(np.einsum("lc,crs->lrs", weights, system.inputs)):
        y = inputs[INITIAL]
        for segment, table in enumerate(system.rates):
            span, volumes = system.times[segment : segment + 2], system.volume[segment : segment + 2]
            forcing = span, volumes, table, inputs[SOURCES + segment], inputs[BACKGROUND]
            states, info = odeint(
                _tendency, y, span, (*forcing, reactants, starts, species, changes), _jacobian,
                rtol=rtol, atol=atol, tcrit=span[1:], mxstep=5000, full_output=True,
            )  # fmt: skip
            y = states[-1] if info["message"] == "Integration successful." else np.full_like(y, np.nan)
            peaks[lane] = np.maximum(peaks[lane], y[ozone])
    return time.thread_time() - start, peaks
