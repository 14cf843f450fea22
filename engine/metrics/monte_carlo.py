"""Reactivities under random changes of the inputs (chen-2017, section 3.2.2)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from .compound_reactivity import compound_reactivities
from .nox_levels import at_condition
from .ozone import Measure
from .reactivity import incremental_reactivities

# Each uncertain input, and the field of `Runs` that it scales.
INPUTS = {
    "aloft-ozone": "aloft_ozone",
    "mixing-height": "height",
    "rog": "rog_emitted",
    "nox": "nox_emitted",
    "rates": "rate_factors",
}
PIECE = 32  # draws in one piece of work


@dataclass(frozen=True, eq=False)
class Draws:
    """A seeded experiment. `spreads` are relative standard deviations, by input.

    Each input of each piece has a random stream of its own. So a draw does not depend on the workers, on how
    many draws there are, or on which other inputs vary; and every scenario gets the same draws.
    """

    boxes: tuple[Box, ...]
    spreads: Mapping[str, float]
    count: int
    seed: int
    condition: str
    measure: Measure
    method: Method
    compounds: tuple[str, ...] = ()  # to follow in the place of the model species

    @property
    def pieces(self) -> range:
        return range(0, self.count, PIECE)

    def solve(self, start: int) -> tuple[Floats, int]:
        """Reactivity[draw, scenario, species], NaN where a draw failed, and how many factors were redrawn."""
        factors, redrawn = self.factors(start)
        return np.stack([self._reactivities(box, factors) for box in self.boxes], axis=1), redrawn

    def factors(self, start: int) -> tuple[dict[str, Floats], int]:
        size = min(PIECE, self.count - start)
        factors, redrawn = {"height": np.ones((size, 1))}, 0
        for stream, (name, field) in enumerate(INPUTS.items()):
            if not (spread := self.spreads.get(name)):
                continue
            random = np.random.default_rng([self.seed, start, stream])
            if name == "rates":
                reactions = len(self.boxes[0].scenario.mechanism.reactions)
                factors[field] = random.lognormal(0, np.log1p(spread), (size, 1, reactions))
                continue
            values = random.normal(1, spread, (PIECE, 1))
            while (impossible := values <= 0).any():
                values[impossible] = random.normal(1, spread, impossible.sum())
                redrawn += int(impossible[:size].sum())
            factors[field] = values[:size]
        return factors, redrawn

    def _reactivities(self, box: Box, factors: dict[str, Floats]) -> Floats:
        runs = at_condition(box, Runs.of(box.scenario, **factors), self.condition, self.method, strict=False)
        found = np.broadcast_to(np.isfinite(runs.nox), runs.shape)
        runs = replace(runs, nox=np.nan_to_num(runs.nox))
        if self.compounds and (known := box.scenario.mechanism.compounds):
            derivatives = compound_reactivities(
                box.scenario, runs, known, self.method, self.measure, self.compounds, strict=False
            )
        else:
            _, derivatives = incremental_reactivities(box, runs, self.method, self.measure, strict=False)
        return np.where(found, derivatives, np.nan)
