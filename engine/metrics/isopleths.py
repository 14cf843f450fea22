"""A measure of ozone over a grid of ROG and NOx inputs, or of factors on them and on what is held."""

from dataclasses import dataclass

import numpy as np

from ..model.types import Floats, Ints
from ..simulation.box import Box, Method, Runs
from ..solver.vector_ir import WIDTH
from .held import with_precursors
from .nox_levels import noted_levels
from .ozone import PEAK, Measure

_PIECE = 64 * WIDTH  # runs in one piece of work


@dataclass(frozen=True, eq=False)
class IsoplethGrid:
    """The runs of a grid, row by row of NOx, in pieces that can be solved anywhere."""

    box: Box
    rog: Floats
    nox: Floats
    method: Method
    measure: Measure = PEAK
    by_factor: bool = False

    @property
    def pieces(self) -> range:
        """The position of each piece's first run."""
        return range(0, self.rog.size * self.nox.size, _PIECE)

    def solve(self, start: int) -> Floats:
        """The measure for one piece: NaN for a run that failed."""
        count = min(_PIECE, self.rog.size * self.nox.size - start)
        # Neighbours along a row need much the same steps. The last run is repeated to fill its group.
        positions = start + np.minimum(np.arange(count + -count % WIDTH), count - 1)
        values = self._values(positions.reshape(-1, WIDTH))
        if (failed := np.isnan(values)).any():  # one run fails its whole group, so try them alone
            values[failed] = self._values(positions[failed, None])
        return values[:count]

    def _values(self, positions: Ints) -> Floats:
        scenario, (row, column) = self.box.scenario, np.divmod(positions, self.rog.size)
        if self.by_factor:
            runs = with_precursors(scenario, Runs.of(scenario), {"VOC": self.rog[column], "NOx": self.nox[row]})
        else:
            runs = Runs.of(scenario, rog=self.rog[column], nox=self.nox[row])
        return self.measure.run(self.box, runs, self.method, strict=False).ravel()


def condition_line(box: Box, rog: Floats, method: Method, condition: str) -> tuple[Floats, int]:
    """The NOx input of a condition at each ROG input, NaN where there is none, and how many are not plain."""
    levels, notes = noted_levels(box, Runs.of(box.scenario, rog=rog[:, None]), condition, method, strict=False)
    return levels, sum(map(bool, notes.values()))
