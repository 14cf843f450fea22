"""The readable reference: the same problem as `lanes.solve`, with SciPy's Radau and no generated code.

The lanes of a group form one block-diagonal system, so that here too they share their steps.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse
from scipy.integrate import Radau, solve_ivp
from scipy.interpolate import CubicSpline
from scipy.sparse.linalg import splu

from ..model.types import Floats
from .problem import BACKGROUND, INITIAL, SEED, SOURCES, Accuracy, Holding, Network, Solution, Status, System, Watch

_FIRST_STEP = 1e-9  # of the first segment
_NEWTON_TOLERANCE = 1e-4  # as a share of the step's
_POINTS_PER_STEP = 32  # of the dense output, searched for the peak
_LEAST_ATOL = 1e-22


class _Radau(Radau):  # type: ignore[misc]
    """Radau with its pivots on the diagonal.

    SciPy's own choice exchanges the rows of species whose levels are many powers of ten apart. In the whole MCM, the
    rounding that this leaves in one lane is 1e-11 ppm of ozone, which is too much beside the effect of a trace.

    An old Jacobian keeps a lane's trace of a radical after that has gone, which spoils the difference between lanes.
    So the Jacobian is renewed with each new factorisation, and the Newton iterations go on for longer.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.newton_tol: float = min(self.newton_tol, _NEWTON_TOLERANCE)
        self.lu = lambda matrix: splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0)

    def step(self) -> Any:
        if self.LU_real is None:
            self.J = self.jac(self.t, self.y, self.f)
        return super().step()


class MassAction:
    """Rates and their derivatives for y[lane, species] and rate constants k[lane, reaction]."""

    def __init__(self, network: Network) -> None:
        self.size = network.size
        # An absent reactant points at an extra column of ones.
        self.reactants = np.full((len(network.reactants), max(map(len, network.reactants), default=0)), self.size)
        changed = sparse.lil_array((self.size, len(network.reactants)))
        for r, (reactants, changes) in enumerate(zip(network.reactants, network.changes, strict=True)):
            self.reactants[r, : len(reactants)] = reactants
            for species, change in changes:
                changed[species, r] = change
        self.changes = changed.tocsr()

    def rates(self, y: Floats, k: Floats) -> Floats:
        return np.asarray(k * self._padded(y)[:, self.reactants].prod(axis=2))

    def tendency(self, y: Floats, k: Floats) -> Floats:
        return np.asarray(self.changes @ self.rates(y, k).T).T

    def jacobian(self, y: Floats, k: Floats) -> Any:
        """One sparse block for each lane."""
        concentrations = self._padded(y)[:, self.reactants]
        reaction, position = np.nonzero(self.reactants < self.size)
        others = concentrations[:, reaction]
        others[:, np.arange(len(reaction)), position] = 1
        lane = np.arange(len(y))[:, None]
        rows, columns = (lane * len(self.reactants) + reaction, lane * self.size + self.reactants[reaction, position])
        slopes = sparse.coo_array(
            ((k[:, reaction] * others.prod(axis=2)).ravel(), (rows.ravel(), columns.ravel())), shape=(k.size, y.size)
        )
        return sparse.kron(sparse.eye_array(len(y)), self.changes, "csr") @ slopes

    def _padded(self, y: Floats) -> Floats:
        return np.hstack([y, np.ones((len(y), 1))])


class _Held:
    """Keeps totals on their levels[segment, end, total], for the lanes' species in one flat vector."""

    def __init__(self, holding: Holding, weights: Floats, size: int) -> None:
        self.levels = np.einsum("lc,cset->selt", weights, holding.levels).reshape(*holding.levels.shape[1:3], -1)
        members, following = sparse.lil_array((len(holding.totals), size)), sparse.eye_array(size).tolil()
        for row, total in enumerate(holding.totals):
            members[row, list(total)] = 1
        for total_species, *parts in holding.sums:
            following[total_species, parts] = 1
        lanes = sparse.eye_array(len(weights))
        self.totals, self.following = (sparse.kron(lanes, each, "csr") for each in (members, following))
        self.is_member, self.fellows = self.totals.sum(axis=0), self.totals.T @ self.totals

    def _shares(self, y: Floats) -> tuple[Floats, Floats]:
        whole = np.where(self.is_member, self.fellows @ (y + SEED), 1)
        return self.is_member * (y + SEED) / whole, whole

    def corrected(self, y: Floats, values: Floats, wanted: Floats) -> Any:
        """Levels or tendencies, with what their totals lack of those `wanted` shared out."""
        return values + self.following @ (self._shares(y)[0] * (self.totals.T @ (wanted - self.totals @ values)))

    def started(self, y: Floats, wanted: Floats) -> Any:
        """The levels, with each total brought to the one `wanted`."""
        totals = self.totals @ y
        fall = np.where((wanted >= 0) & (wanted < totals), 1 - wanted / np.where(totals, totals, 1), 0)
        y = y - self.following @ (y * (self.totals.T @ fall))
        return self.corrected(y, y, wanted)

    def jacobian(self, y: Floats, free: Floats, free_jacobian: Any, wanted: Floats) -> Any:
        shares, whole = self._shares(y)
        shared = sparse.diags_array(shares) @ self.fellows
        lacking = sparse.diags_array(self.totals.T @ (wanted - self.totals @ free) / whole)
        return free_jacobian + self.following @ (lacking @ (sparse.eye_array(len(y)) - shared) - shared @ free_jacobian)


def solve(system: System, weights: Floats, watch: Watch, accuracy: Accuracy, factors: Floats | None = None) -> Solution:
    groups, lanes, _ = weights.shape
    out = Solution.blank(groups, lanes, watch)
    chemistry = MassAction(system.network)
    for group in range(groups):
        own, others = np.split(weights[group], [len(system.inputs)], axis=1)
        inputs = np.einsum("lc,crs->rls", own, system.inputs)
        held = _Held(system.holding, others, system.network.size) if system.holding else None
        scale = np.ones((lanes, system.rates.shape[2])) if factors is None else factors[group]
        for attempt in (accuracy, replace(accuracy, atol=_LEAST_ATOL)):
            out.status[group] = out.steps[group] = 0
            _group(system, chemistry, held, inputs, scale, attempt, watch, out, group)
            if not out.status[group]:
                break
    return out


def _group(
    system: System,
    chemistry: MassAction,
    held: _Held | None,
    inputs: Floats,
    scale: Floats,
    accuracy: Accuracy,
    watch: Watch,
    out: Solution,
    group: int,
) -> None:
    y = inputs[INITIAL]
    peak = np.full(len(y), -np.inf)
    for segment in range(len(system.times) - 1):
        if held:
            y = held.started(y.ravel(), held.levels[segment, 0]).reshape(y.shape)
        peak = np.maximum(peak, y[:, watch.peak])
        run = _segment(system, segment, chemistry, held, y, inputs, scale, accuracy)
        y = run.y[:, -1].reshape(y.shape)
        out.steps[group] += len(run.t) - 1
        out.reached[group] = run.t[-1]
        if not run.success:
            out.status[group] = Status.STEP_TOO_SMALL
            out.worst[group] = np.nan_to_num(np.abs(y), nan=np.inf).max(axis=0).argmax()
            out.samples[group] = np.nan
            return
        for piece in run.sol.interpolants:
            times = np.linspace(piece.t_min, piece.t_max, _POINTS_PER_STEP)
            peak = np.maximum(peak, piece(times).reshape(*y.shape, -1)[:, watch.peak].max(axis=1))
        inside = (watch.times >= run.t[0]) & (watch.times <= run.t[-1])
        if inside.any():
            states = run.sol(watch.times[inside]).reshape(*y.shape, -1)
            out.samples[group][:, inside] = states[:, watch.species].transpose(0, 2, 1)
    out.peak[group] = peak


def _segment(
    system: System,
    segment: int,
    chemistry: MassAction,
    held: _Held | None,
    y0: Floats,
    inputs: Floats,
    scale: Floats,
    accuracy: Accuracy,
) -> Any:
    start, end = system.times[segment : segment + 2]
    nodes, table = np.linspace(start, end, system.rates.shape[1]), system.rates[segment]
    spline, dark = CubicSpline(nodes, table), (table[:-1] == 0) & (table[1:] == 0)
    slope = (system.volume[segment + 1] - system.volume[segment]) / (end - start)

    def constants(t: float) -> Any:
        """Beside a kink, as at dawn, a spline swings about zero."""
        return np.where(dark[np.searchsorted(nodes[1:-1], t)], 0, np.maximum(spline(t), 0))

    def volume(t: float) -> Any:
        return system.volume[segment] + slope * (t - start)

    exchanged = np.arange(y0.shape[1]) < y0.shape[1] - system.network.counters

    def diluting(t: float) -> Any:
        return 0.0 if system.dilution is None else np.interp(t, (start, end), system.dilution[segment])

    def free(t: float, flat: Floats) -> Any:
        y = flat.reshape(y0.shape)
        inflow = inputs[SOURCES + segment] + max(slope, 0) * (inputs[BACKGROUND] - y)
        return (
            chemistry.tendency(y, constants(t) * scale) + exchanged * (inflow / volume(t) - diluting(t) * y)
        ).ravel()

    rises = np.diff(held.levels[segment], axis=0)[0] / (end - start) if held else np.empty(0)

    def tendency(t: float, flat: Floats) -> Any:
        return held.corrected(flat, free(t, flat), rises) if held else free(t, flat)

    def jacobian(t: float, flat: Floats) -> Any:
        dilution = (max(slope, 0) / volume(t) + diluting(t)) * sparse.diags_array(np.tile(1.0 * exchanged, len(y0)))
        matrix = chemistry.jacobian(flat.reshape(y0.shape), constants(t) * scale) - dilution
        return sparse.csc_matrix(held.jacobian(flat, free(t, flat), matrix, rises) if held else matrix)

    # A lane may start with a trace of a radical, which no tolerance sees and a long step treats as if it lasted.
    first_step = _FIRST_STEP * (end - start) if segment == 0 and len(y0) > 1 else None
    with np.errstate(all="ignore"):
        return solve_ivp(
            tendency, (start, end), y0.ravel(), _Radau,
            dense_output=True, jac=jacobian, first_step=first_step, rtol=accuracy.rtol, atol=accuracy.atol,
        )  # fmt: skip
