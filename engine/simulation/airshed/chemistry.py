"""The chemistry of all the cells of an airshed over one splitting step."""

import math
from dataclasses import replace
from datetime import timedelta

import numpy as np

from ...model.airshed import HOUR, Airshed
from ...model.errors import SolverError
from ...model.mechanism import Mechanism
from ...model.reaction import Reaction
from ...model.sun import declination_on
from ...model.types import Floats, Ints
from ...model.weather import Weather
from ...solver import cells
from ...solver.arrays import SharedRates
from ...solver.problem import Watch
from .. import rates
from ..box import Method
from ..workers import Workers

# The pieces do not depend on the number of threads, and so neither does the result.
_CELLS_PER_PIECE = 200
_CELLS_WORTH_THREADS = 100
_LEAST_FIRST_STEP = 1e-3  # of the splitting step; each retry shortens it, and nothing else would stop that
Moment = tuple[float, Weather]
"""Minutes from the start of the run, and the weather then."""


class Chemistry:
    """`first_step[layer, y, x]` is what the solver remembers of each cell."""

    def __init__(self, airshed: Airshed, mechanism: Mechanism, lanes: int, rtol: float) -> None:
        self.airshed, self.mechanism, self.lanes, self.rtol = airshed, mechanism, lanes, rtol
        self.first_step = np.full(airshed.shape, airshed.step / 100)
        self._distinct, self._columns = _distinct_rates(mechanism)
        self.positive, self._clipped = _signs(airshed.mechanism)
        # The rates that depend on the sun, however the mechanism writes that.
        noon, night = self._table(np.full(2, 298.0), np.full(2, 1e4), np.array([0.0, 180.0]))[...]
        self._photolysis = np.flatnonzero(noon != night)
        self._last: tuple[float, Floats, Ints] | None = None

    def advance(self, values: Floats, start: Moment, end: Moment, kept: int, workers: Workers) -> tuple[Floats, Floats]:
        """React values[layer, y, x, species · lane] in place.

        Returns, for the middle of the step, the first `kept` species at the ground [y, x, lane, species], and the
        first lane's ozone [layer, y, x]. There the fast reactions have caught up with the transport.
        """
        shape, names = self.airshed.shape, list(self.mechanism.species)
        (before, _), (after, rows) = self._constants(*start), self._constants(*end)
        state, first_step = values.reshape(-1, len(names), self.lanes), self.first_step.reshape(-1)
        np.maximum(first_step, _LEAST_FIRST_STEP * self.airshed.step, out=first_step)
        ozone, ground = names.index(self.mechanism.required_ozone), shape[1] * shape[2]
        middle, watched = np.array([(start[0] + end[0]) / 2]), np.append(np.arange(kept), ozone)
        network, accuracy = rates.network(self.mechanism), Method(rtol=self.rtol).accuracy
        common = self._columns, before, after, self.positive, self._clipped

        def react(part: slice) -> Floats:
            watch = Watch(ozone, watched if part.start < ground else watched[-1:], middle)
            some = cells.Cells(state[part], first_step[part], rows[part], *common)
            done = cells.advance(network, some, start[0], end[0], watch, accuracy)
            for group in np.flatnonzero(done.groups.status):
                cell = part.start + group * done.together
                raise self._failure(cell, done.groups.reached[group], names[done.groups.worst[group]])
            return done.samples[:, :, 0]

        low, high = _pieces(0, ground), _pieces(ground, len(state))
        samples = list((workers if len(state) > _CELLS_WORTH_THREADS else Workers(1)).map(react, low + high))
        at_ground = np.concatenate(samples[: len(low)])[..., :-1].reshape(*shape[1:], self.lanes, kept)
        return at_ground, np.concatenate([piece[:, 0, -1] for piece in samples]).reshape(shape)

    def _constants(self, minute: float, weather: Weather) -> tuple[Floats, Ints]:
        """k[row, column], and each cell's row. Cells share a row along an axis on which no condition varies."""
        if self._last is None or self._last[0] != minute:
            airshed = self.airshed
            temperature, water, light = np.broadcast_arrays(weather.temperature, weather.water, weather.light)
            now = airshed.start + timedelta(minutes=minute)
            declination = declination_on(now) if airshed.declination is None else airshed.declination
            solar_time = np.full((1, 1, 1), HOUR * airshed.start.hour + minute + airshed.solar_offset)
            shared = self._table(temperature, water, rates.zenith_angle(airshed.latitude, declination, solar_time))
            table = rates.checked(
                self._distinct,
                shared,
                lambda at: f"at {now:%Y-%m-%d %H:%M}: {temperature[at]:.5g} K and {water[at] / 1e4:.3g} % of water",
            )[...]
            table[..., self._photolysis] *= light[..., None]
            rows = np.broadcast_to(np.arange(light.size).reshape(light.shape), airshed.shape)
            self._last = minute, table.reshape(light.size, -1), rows.flatten()
        return self._last[1:]

    def _table(self, temperature: Floats, water: Floats, zenith: Floats) -> SharedRates:
        with np.errstate(over="ignore", invalid="ignore"):
            return rates.shared_rates(self._distinct, temperature, water, zenith)

    def _failure(self, cell: int, minute: float, species: str) -> SolverError:
        layer, row, column = (int(at) + 1 for at in np.unravel_index(cell, self.airshed.shape))
        return SolverError(
            f"The solver failed in airshed {self.airshed.id} at "
            f"{self.airshed.start + timedelta(minutes=minute):%Y-%m-%d %H:%M}, near column {column}, row {row}, layer "
            f"{layer}, on species {species}. Check the rate constants, yields and inputs of that species."
        )


def _distinct_rates(mechanism: Mechanism) -> tuple[Mechanism, Ints]:
    """One reaction for each rate constant, and which stands for each reaction. Tagging repeats them many times."""
    found: dict[object, tuple[int, Reaction]] = {}
    columns = []
    for reaction in mechanism.reactions:
        key = reaction.rate, reaction.factor, tuple(name for name in reaction.reactants if name in mechanism.fixed)
        columns.append(found.setdefault(key, (len(found), reaction))[0])
    return replace(mechanism, reactions=tuple(reaction for _, reaction in found.values())), np.array(columns, np.int64)


def _signs(mechanism: Mechanism) -> tuple[Ints, Ints]:
    """The species that only their own reactions use up, and those of them that hold no conserved element."""
    positive, atoms = rates.network(mechanism).never_negative, list(mechanism.species.values())
    clipped = [i for i in positive if not any(atoms[i].get(element) for element in mechanism.conserves)]
    return positive, np.array(clipped, np.int64)


def _pieces(first: int, last: int) -> list[slice]:
    count = math.ceil((last - first) / _CELLS_PER_PIECE)
    return [slice(first + (last - first) * n // count, first + (last - first) * (n + 1) // count) for n in range(count)]
