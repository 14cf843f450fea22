"""MUSICA's MICM, with the runs as grid cells. Only its `solve` calls are timed.

MICM holds rate constants fixed during a call, so each call covers `hold` minutes with the forcing of their middle.
"""

import itertools
import time
from collections import Counter

import numpy as np
from musica import MICM, SolverType
from musica import mechanism_configuration as config
from musica.micm import RosenbrockSolverParameters, SolverState
from scipy.interpolate import CubicSpline

from ozref.engine.solver.problem import BACKGROUND, INITIAL, SOURCES

_HOLDS = (15, 10, 7.5, 5, 3, 1.5)
SETTINGS = [
    {"method": method, "hold": hold, "rtol": rtol, "atol": rtol * 1e-2, "first_step": hold}
    for method, hold, rtol in itertools.product(
        ("rosenbrock", "rosenbrock_dae4", "rosenbrock_dae6"), _HOLDS, (1e-1, 1e-2, 1e-3)
    )
]

# As a user would first call it: the same holds, with its own method and step control.
UNTUNED = [{"method": "rosenbrock", "hold": hold} for hold in _HOLDS]


def _mechanism(network, fed):
    species = [config.Species(name=f"S{i}") for i in range(network.size)]
    gas = config.Phase(name="gas", species=species)
    equations = {}
    for r, (reactants, changes) in enumerate(zip(network.reactants, network.changes, strict=True)):
        products = Counter(reactants)
        products.update(dict(changes))
        equations[f"k{r}"] = Counter(reactants), products
    equations |= {f"in{i}": ({}, {i: 1}) for i in fed}
    equations |= {f"out{i}": ({i: 1}, {}) for i in range(network.size)}

    def side(amounts):
        return [(species[i], float(amount)) for i, amount in amounts.items() if amount]

    reactions = [
        config.UserDefined(name=name, scaling_factor=1.0, reactants=side(left), products=side(right), gas_phase=gas)
        for name, (left, right) in equations.items()
    ]
    return config.Mechanism(name="box", species=species, phases=[gas], reactions=reactions)


def solve(system, weights, ozone, method, hold, rtol=None, atol=None, first_step=None):
    """The seconds taken, and each run's highest ozone at the end of a call. Units stay ppm and minutes."""
    size, cells = system.network.size, len(weights)
    inputs = np.einsum("lc,crs->rsl", weights, system.inputs)
    fed = np.flatnonzero(inputs[BACKGROUND:].any(axis=(0, 2)))
    parameters = rtol and RosenbrockSolverParameters(
        relative_tolerance=rtol, absolute_tolerances=[atol] * size, h_start=first_step, max_number_of_steps=10_000
    )
    solver = MICM(None, _mechanism(system.network, fed), getattr(SolverType, method), parameters)
    state = solver.create_state(cells)
    state.set_conditions([300.0] * cells, [101325.0] * cells)
    state.set_concentrations({f"S{i}": list(inputs[INITIAL, i]) for i in range(size)})
    seconds, peaks = 0.0, np.zeros(cells)
    for segment, table in enumerate(system.rates):
        start, end = system.times[segment : segment + 2]
        constants = CubicSpline(np.linspace(start, end, len(table)), table)
        slope = (system.volume[segment + 1] - system.volume[segment]) / (end - start)
        for middle in np.arange(start + hold / 2, end, hold):
            volume = system.volume[segment] + slope * (middle - start)
            inflow = (inputs[SOURCES + segment] + max(slope, 0) * inputs[BACKGROUND]) / volume
            rates = {f"USER.k{r}": [k] * cells for r, k in enumerate(constants(middle).tolist())}
            rates |= {f"USER.in{i}": inflow[i].tolist() for i in fed}
            rates |= {f"USER.out{i}": [max(float(slope / volume), 0.0)] * cells for i in range(size)}
            state.set_user_defined_rate_parameters(rates)
            before = time.thread_time()
            result = solver.solve(state, float(hold))
            seconds += time.thread_time() - before
            if result.state != SolverState.Converged:
                return seconds, np.full(cells, np.nan)
            peaks = np.maximum(peaks, state.get_concentrations()[f"S{ozone}"])
    return seconds, peaks
