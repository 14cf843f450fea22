"""A run of an airshed, an hour at a time.

Each splitting step is symmetric (Strang): half the advection, half the mixing with emission and deposition, all the
chemistry, and then the other halves in reverse.
"""

import hashlib
import math
import os
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...model.airshed import HOUR, Airshed
from ...model.errors import InputError
from ...model.mechanism import Mechanism
from ...model.types import Floats
from ...model.weather import Weather
from .. import rates
from ..tagging import Tagging, tag
from ..workers import Workers
from .cargo import Cargo, Mixing, Supply
from .cases import cases_of
from .chemistry import Chemistry, Moment
from .tags import Tags, tagging_of

RTOL = 1e-3


@dataclass(frozen=True, eq=False)
class Hour:
    """The `weather` at an hour's start, and its means in ppm.

    They are `ground[y, x, lane, species]`, the base case's `ozone[layer, y, x]` and its `contributions[y, x, tag]`.
    `formed[y, x]` is what each of the regime's rates made at the ground, and `emitted[y, x, item]` is in mmol/m²/min.
    """

    weather: Weather
    emitted: Floats
    ground: Floats
    ozone: Floats
    formed: dict[str, Floats]
    contributions: Floats


class Run:
    """The state of an airshed at the start of `hour`. With an `indicator`, "i1" or "i2", ozone is tagged by source."""

    def __init__(self, airshed: Airshed, indicator: str | None = None, rtol: float = RTOL) -> None:
        self.airshed, self.cases, self.hour = airshed, cases_of(airshed), 0
        self.counting, tagging = _counting(airshed), tagging_of(airshed) if indicator else None
        mechanism = self.counting.mechanism if self.counting else airshed.mechanism
        items, own, self.lanes = self.cases.patterns.shape
        self.species, counters = list(mechanism.species), len(mechanism.species) - own
        size = len(self.species) * self.lanes
        _check_memory(airshed, size + (len(tagging.mechanism.species) if tagging else 0), items)
        self.tags = Tags(airshed, self.cases, tagging, indicator, rtol) if tagging and indicator else None
        self.chemistry = Chemistry(airshed, mechanism, self.lanes, rtol)
        self.air = Cargo(
            airshed,
            np.pad(self.cases.patterns, ((0, 0), (0, counters), (0, 0))).reshape(items, size),
            lambda amounts: np.pad(amounts, (0, counters)).repeat(self.lanes),
            lambda name: np.array([float(name == other) for other in self.species]).repeat(self.lanes),
        )
        self._cargoes = [self.air, *((self.tags.species, self.tags.ozone) if self.tags else ())]

    @property
    def concentrations(self) -> Floats:
        """A view of the state as [layer, y, x, species, lane]."""
        return self.air.values.reshape(*self.airshed.shape, -1, self.lanes)

    @property
    def state(self) -> list[Floats]:
        """With `hour`, all that the rest of the run depends on."""
        solvers = [self.chemistry, *([self.tags.chemistry] if self.tags else [])]
        return [*(cargo.values for cargo in self._cargoes), *(solver.first_step for solver in solvers)]

    @property
    def fingerprint(self) -> str:
        """A digest of all that the results depend on."""
        airshed, mechanism = self.airshed, (self.tags or self).chemistry.mechanism
        settings: list[object] = [value for value in vars(airshed).values() if isinstance(value, int | float | None)]
        settings += [airshed.digest, airshed.shape, airshed.start, self.cases.items, self.cases.moles, self.species]
        settings += [self.chemistry.rtol, self.tags and self.tags.indicator, rates.network(mechanism)]
        settings += [[source.biogenic for source in airshed.sources.values()], mechanism.conserves]
        arrays = [_probe(airshed.mechanism), *(pattern for cargo in self._cargoes for pattern in cargo.patterns)]
        return hashlib.sha256(repr(settings).encode() + b"".join(array.tobytes() for array in arrays)).hexdigest()

    def advance(self, workers: Workers) -> Hour:
        airshed, steps = self.airshed, round(HOUR / self.airshed.step)
        first, last, inputs = airshed.weather(self.hour), airshed.weather(self.hour + 1), Supply.of(airshed, self.hour)
        for cargo in self._cargoes:
            cargo.start_hour(inputs)

        def moment(step: int) -> Moment:
            return HOUR * (self.hour + step / steps), first.towards(last, step / steps) if step < steps else last

        totals: list[Floats] = []
        for start, end in pairwise(map(moment, range(steps + 1))):
            parts = self._step(start, end, inputs, workers)
            totals = [a + b for a, b in zip(totals, parts, strict=True)] if totals else list(parts)
        ground, ozone, counted, contributions = totals
        # Within its tolerance, the solver can leave a species that has run out just below zero.
        ground[..., self.chemistry.positive] = np.maximum(ground[..., self.chemistry.positive], 0)
        self.hour += 1
        formed = self.counting.rates(counted) if self.counting else {}
        return Hour(first, inputs.emitted, ground / steps, np.maximum(ozone / steps, 0), formed, contributions / steps)

    def _step(self, start: Moment, end: Moment, inputs: Supply, workers: Workers) -> tuple[Floats, ...]:
        airshed, half, middle = self.airshed, (end[0] - start[0]) / 2, start[1].towards(end[1], 0.5)
        mixing = Mixing.of(airshed, inputs, middle, half)
        flow = start[1].flow_to(middle, half, airshed.cell, airshed.shape)
        for cargo in self._cargoes:
            cargo.advect(flow, False, workers)
            cargo.mix(mixing, workers)
        results = self._react(start, end, workers)
        flow = middle.flow_to(end[1], half, airshed.cell, airshed.shape)
        for cargo in self._cargoes:
            cargo.mix(mixing, workers)
            cargo.advect(flow, True, workers)
        return results

    def _react(self, start: Moment, end: Moment, workers: Workers) -> tuple[Floats, ...]:
        state, own = self.concentrations, len(self.airshed.mechanism.species)
        state[..., own:, :] = 0
        # The limiter of the advection, and deposition, do not keep a sum equal to its members.
        for name, members in self.airshed.mechanism.sums.items():
            total, parts = self.species.index(name), [self.species.index(member) for member in members]
            for values in (state, *([self.tags.species.values[..., None]] if self.tags else [])):
                values[..., total, :] = values[..., parts, :].sum(axis=-2)
        ground, ozone = self.chemistry.advance(self.air.values, start, end, own, workers)
        shares = self.tags.react(start, end, workers) if self.tags else np.empty((*ozone.shape[1:], 0))
        return ground, ozone, state[0, ..., 0].copy(), shares * np.maximum(ozone[0, ..., None], 0)


def _counting(airshed: Airshed) -> Tagging | None:
    """The mechanism with counters for the rates of the regime indicators, if it declares enough for them."""
    try:
        return tag(airshed.mechanism, None)
    except InputError:
        return None


def _probe(mechanism: Mechanism) -> Floats:
    """The rate constants under a range of conditions."""
    with np.errstate(all="ignore"):
        return rates.rate_constants(mechanism, *np.linspace((310, 3e4, 0), (265, 3e3, 90), 46).T)


def _check_memory(airshed: Airshed, carried: int, items: int) -> None:
    """Besides the state, each cell has three tables of rate constants, and the ground a few copies for its means."""
    cells, layers = math.prod(airshed.shape), airshed.shape[0]
    needed = 8 * cells * (carried * (1 + 4 / layers) + 3 * len(airshed.mechanism.reactions) + 2 * items)
    if hasattr(os, "sysconf") and needed > (memory := os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")):
        raise airshed.place.error(
            f"The run needs about {needed / 1e9:.3g} GB of memory, and this machine has {memory / 1e9:.3g} GB.",
            "Use fewer cells, or perturb fewer species in each run.",
        )
