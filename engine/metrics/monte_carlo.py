"""Reactivities under random changes of the inputs (chen-2017, section 3.2.2)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..model.scenario import Scenario
from ..model.types import Floats
from ..simulation.box import Box, Method, Runs
from .compound_reactivity import parts_of
from .derivatives import Slopes, derivatives
from .fast_cycles import blurred
from .held import held_precursors, held_species, with_held
from .limitation import precursor_cuts
from .nox_levels import at_condition
from .ozone import Measure
from .reactivity import voc_additions
from .sensitivities import light_and_water

# Each uncertain input, and the field of `Runs` that it scales.
INPUTS = {
    "aloft-ozone": "aloft_ozone",
    "mixing-height": "height",
    "rog": "rog_emitted",
    "nox": "nox_emitted",
    "rates": "rate_factors",
    "dilution": "dilution",
    "deposition": "deposition",
    "light": "light",  # these two are no fields: they end in `rate_factors` and `held`
    "held": "held",
}
PIECE = 32  # draws in one piece of work


@dataclass(frozen=True, eq=False)
class Draws:
    """A seeded experiment. `spreads` are relative standard deviations, by input.

    Each input of each piece has a random stream of its own. So a draw does not depend on the workers, on how
    many draws there are, or on which other inputs vary; and every scenario gets the same draws.

    With held precursors, the values of a draw are those of `precursor_cuts`, and not reactivities.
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

    def solve(self, start: int) -> tuple[list[Slopes], int]:
        """For each scenario the reactivity[draw, species], NaN where a draw failed; and the factors redrawn."""
        factors, redrawn = self.factors(start)
        return [self._reactivities(box, factors) for box in self.boxes], redrawn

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
            values = random.normal(1, spread, (PIECE, len(self._held) if name == "held" else 1))
            while (impossible := values <= 0).any():
                values[impossible] = random.normal(1, spread, impossible.sum())
                redrawn += int(impossible[:size].sum())
            factors[field] = values[:size]
        return factors, redrawn

    @property
    def _held(self) -> list[str]:
        return list(dict.fromkeys(key for box in self.boxes for key in box.scenario.held))

    def _runs(self, scenario: Scenario, factors: dict[str, Floats]) -> Runs:
        absent = {"light", "held", *({"dilution", "deposition"} - set(scenario.exchanges))}
        fields = {name: factor for name, factor in factors.items() if name not in absent}
        if "light" in factors:
            lit = factors["light"][..., None] ** light_and_water(scenario)[0]
            fields["rate_factors"] = lit * fields.get("rate_factors", 1.0)
        runs, keys = Runs.of(scenario, **fields), held_precursors(scenario)
        if "held" in factors:
            own = {key: factors["held"][:, [self._held.index(key)]] for key in held_species(scenario)}
            runs = with_held(scenario, runs, own)
        for name, field in (("VOC", "rog_emitted"), ("NOx", "nox_emitted")):
            if field in factors:
                runs = with_held(scenario, runs, dict.fromkeys(keys.get(name, ()), factors[field]))
        return runs

    def _reactivities(self, box: Box, factors: dict[str, Floats]) -> Slopes:
        runs = at_condition(box, self._runs(box.scenario, factors), self.condition, self.method, strict=False)
        found = np.broadcast_to(np.isfinite(runs.nox), runs.shape)
        runs = replace(runs, nox=np.nan_to_num(runs.nox))
        if held_precursors(box.scenario):
            values = precursor_cuts(box, runs, self.measure, self.method, strict=False)[:, 0]
            return Slopes(np.where(found, values, np.nan), self.method.solver, blurred(box.scenario, "The RIRs"))
        mechanism = box.scenario.mechanism
        parts = parts_of(mechanism, self.compounds) if self.compounds else None
        additions = parts.additions if parts else voc_additions(mechanism)
        own = derivatives(box.scenario, runs, additions, self.method, self.measure, mechanism.compounds, strict=False)
        return replace(own, values=np.where(found, parts.summed(own.values) if parts else own.values, np.nan))
