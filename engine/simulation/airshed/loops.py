"""The compiled loops of transport. A cell's values, for all species and lanes, are one contiguous vector."""

from typing import NamedTuple

from ...model.types import Floats
from ...solver.jit import entry, helper


class Lines(NamedTuple):
    """A grid seen as lines of cells along one axis. `low` and `high` are the air outside the two ends."""

    values: Floats  # [outer, cell, inner, value]
    air: Floats  # [outer, cell, inner]
    flux: Floats  # [outer, face, inner]
    low: Floats  # [outer, inner, value]
    high: Floats


class Columns(NamedTuple):
    """A grid seen as columns. Emission and deposition are sums of amounts times patterns, for the whole step."""

    values: Floats  # [layer, column, value]
    depth: Floats  # [layer, column]
    exchange: Floats  # [layer, column]: the depth of air swapped through the layer's floor
    emitted: Floats  # [layer, column, item]
    emitted_patterns: Floats  # [item, value]
    deposited: Floats  # [column, item]: the depth of air that is stripped
    deposited_patterns: Floats


@entry
def advect(lines: Lines, first: int, last: int, trial: Lines, faces: Floats) -> None:
    """Move values and air along some lines, in flux form, by Heun's method. No cell may lose half of its air.

    `trial` is room for one line, and `faces` for what crosses its faces in each of the two stages. A one-stage scheme
    would be cheaper, but its numerical diffusion changes with the step, by more than the splitting error does.
    """
    count, inner = lines.air.shape[1:]
    early, late = faces[0], faces[1]
    for line in range(first, last):
        o, i = divmod(line, inner)
        low, high = lines.low[o, i], lines.high[o, i]
        for face in range(count + 1):
            trial.flux[0, face, 0] = lines.flux[o, face, i]
            _face_values(lines, o, i, face, low, high, early[face])
        for cell in range(count):
            trial.air[0, cell, 0] = _move(lines, o, i, cell, early, early, trial.values[0, cell, 0])
        for face in range(count + 1):
            _face_values(trial, 0, 0, face, low, high, late[face])
        for cell in range(count):
            moved, q = trial.values[0, cell, 0], lines.values[o, cell, i]
            lines.air[o, cell, i] = _move(lines, o, i, cell, early, late, moved)
            for v in range(len(q)):
                q[v] = moved[v]


@helper
def _move(lines: Lines, o: int, i: int, cell: int, early: Floats, late: Floats, out: Floats) -> float:
    """A cell's values and air after the step, if the mean of two sets of face values crosses its faces."""
    inflow, outflow, q = lines.flux[o, cell, i], lines.flux[o, cell + 1, i], lines.values[o, cell, i]
    air = lines.air[o, cell, i] + inflow - outflow
    gain, loss = inflow / air, outflow / air
    left, later_left, right, later_right = early[cell], late[cell], early[cell + 1], late[cell + 1]
    for v in range(len(q)):
        # As differences, so that a uniform field stays exactly uniform.
        out[v] = q[v] + gain * ((left[v] + later_left[v]) / 2 - q[v]) - loss * ((right[v] + later_right[v]) / 2 - q[v])
    return float(air)


@helper
def _face_values(lines: Lines, o: int, i: int, face: int, low: Floats, high: Floats, out: Floats) -> None:
    """From the parabola through three cells, with their air as the coordinate, and Koren's limiter."""
    count, flux = lines.air.shape[1], lines.flux[o, face, i]
    way = 1 if flux > 0 else -1
    donor = face - 1 if flux > 0 else face
    if not 0 < donor < count - 1 or flux == 0:
        q = low if donor < 0 else high if donor == count else lines.values[o, donor, i]
        for v in range(len(out)):
            out[v] = q[v]
        return
    behind, own, ahead = lines.air[o, donor - way, i], lines.air[o, donor, i], lines.air[o, donor + way, i]
    lean = ahead / (behind + own + ahead)
    forward, backward = own * (1 - lean) / (own + ahead), own * lean / (own + behind)
    staying = own - abs(flux) - max(0.0, -way * lines.flux[o, face - way, i])
    room = min(staying / max(abs(flux), 1e-30), 1.0)
    p, q, r = lines.values[o, donor - way, i], lines.values[o, donor, i], lines.values[o, donor + way, i]
    for v in range(len(out)):
        rise, next_rise = q[v] - p[v], r[v] - q[v]
        change, most = forward * next_rise + backward * rise, room * rise
        upper, lower = _less(_less(change, most), next_rise), _more(_more(change, most), next_rise)
        out[v] = q[v] + _more(upper, 0.0) + _less(lower, 0.0)


@helper
def _less(a: float, b: float) -> float:
    """Unlike `min`, this is one vector instruction."""
    return a if a < b else b


@helper
def _more(a: float, b: float) -> float:
    return a if a > b else b


@entry
def mix(columns: Columns, first: int, last: int, work: Floats, pivots: Floats) -> None:
    """Diffusion, emission and deposition in some columns, solved together. `work` has a row more than the layers.

    Each flux is half explicit, as in Crank–Nicolson, unless that could make a value negative: then it is less so.
    """
    layers, size = len(columns.values), work.shape[1]
    stripped = work[layers]
    for c in range(first, last):
        for k in range(layers):
            q, amount, depth = columns.values[k, c], work[k], columns.depth[k, c]
            below, above = columns.values[max(k - 1, 0), c], columns.values[min(k + 1, layers - 1), c]
            down, up = _explicit(columns, k, c), _explicit(columns, k + 1, c)
            for v in range(size):
                amount[v] = depth * q[v] + down * (below[v] - q[v]) + up * (above[v] - q[v])
            _add(amount, columns.emitted[k, c], columns.emitted_patterns)
        # Eliminating from the top leaves deposition, which differs between species, to the last row.
        held = columns.depth[layers - 1, c]
        for k in range(layers - 1, 0, -1):
            implicit = columns.exchange[k, c] - _explicit(columns, k, c)
            pivots[k] = held + implicit
            share, lower, upper = implicit / pivots[k], work[k - 1], work[k]
            held = columns.depth[k - 1, c] + share * held
            for v in range(size):
                lower[v] += share * upper[v]
        for v in range(size):
            stripped[v] = 0.0
        _add(stripped, columns.deposited[c], columns.deposited_patterns)
        q, amount, depth = columns.values[0, c], work[0], columns.depth[0, c]
        for v in range(size):
            early = _less(stripped[v], depth) / 2
            q[v] = (amount[v] - early * q[v]) / (held + stripped[v] - early)
        for k in range(1, layers):
            q, below, amount = columns.values[k, c], columns.values[k - 1, c], work[k]
            implicit, scale = columns.exchange[k, c] - _explicit(columns, k, c), 1 / pivots[k]
            for v in range(size):
                q[v] = (amount[v] + implicit * below[v]) * scale


@helper
def _explicit(columns: Columns, k: int, c: int) -> float:
    if not 0 < k < len(columns.depth):
        return 0.0
    return float(min(columns.exchange[k, c], columns.depth[k - 1, c], columns.depth[k, c]) / 2)


@helper
def _add(total: Floats, amounts: Floats, patterns: Floats) -> None:
    for item in range(len(amounts)):
        amount, pattern = amounts[item], patterns[item]
        if amount:
            for v in range(len(total)):
                total[v] += amount * pattern[v]
