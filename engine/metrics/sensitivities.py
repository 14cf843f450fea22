"""How ozone and the reactivities respond to each rate constant and input."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..model.reaction import HORIZON
from ..model.scenario import Scenario
from ..model.series import TimeSeries
from ..model.types import Floats, Ints
from ..simulation.box import Box, Method, Runs, conditions
from ..simulation.gradient import NoGradient
from ..simulation.rates import rate_constants
from .derivatives import ADJOINT, FELL_BACK, WHY_UNSTEADY, Slopes, prefers_adjoint
from .episodes import amount_left, episode_ends
from .fast_cycles import blurred
from .gradients import gradient
from .held import held_precursors, held_species, precursors, with_held, with_precursors
from .limitation import precursor_cuts
from .ozone import Measure

# Inputs that are fields of `Runs`. Light and water vapour act through the rates that they enter.
_FIELDS = {
    "rog": "rog",
    "nox": "nox",
    "mixing-height": "height",
    "aloft-ozone": "aloft_ozone",
    "other-emissions": "other_emissions",
    "dilution": "dilution",
    "deposition": "deposition",
}
_BY_RATES = ("light", "water")
_CHANGE = 2e-3  # up and down, in the logarithm of a parameter
# The ppm added. A second difference loses more digits to rounding than a reactivity, so this is above its trace.
_ADDED = 3e-7
_CUT = 1e-4  # likewise, of something that is held
# Some of the table is worked out again with this share of those traces, and may move by so much of a column's largest.
_REPEAT, _MOST_SPREAD, _NEGLIGIBLE = 0.6, 0.01, 1e-3
# A piece of work has so many parameters by the lanes, as far as their rate factors fit, or additions by the adjoint.
_PIECE, _MOST_FACTORS, _ADDED_AT_ONCE = 16, 2**22, 15

# Like `map`, but it may spread the pieces over workers.
Share = Callable[[Callable[[Ints], Floats], Sequence[Ints]], Iterable[Floats]]


@dataclass(frozen=True, eq=False)
class Parameters:
    """The `inputs`, and then the rate constants, of one run with VOC additions.

    Nothing can be added to what is held. With held precursors the box has no additions, and their RIRs take the
    place of the reactivities.
    """

    box: Box
    run: Runs
    measure: Measure
    method: Method
    trace: float = 1.0  # a factor on what is added or cut

    @cached_property
    def inputs(self) -> list[str]:
        absent = absent_inputs(self.box.scenario)
        return [*(name for name in _FIELDS if name not in absent), *self._held, *_BY_RATES]

    @property
    def count(self) -> int:
        return len(self.inputs) + len(self.box.scenario.mechanism.reactions)

    def table(self, share: Share) -> Slopes:
        """d ln x / d ln p [parameter, x], for ozone and then each reactivity, by the cheaper method.

        By either, a reactivity is the difference that a trace makes. So one piece is repeated with a smaller trace.
        """
        smaller, count = replace(self, trace=_REPEAT), self.box.additions
        has_traces = bool(count or held_precursors(self.box.scenario))
        if is_preferred := prefers_adjoint(self.method, 2 * self.count):
            with suppress(NoGradient):
                values, some = self.by_adjoint(share), np.arange(0, count, 1 + count // (_ADDED_AT_ONCE + 1))
                own = values[:, [0, *some + 1]] if count else values
                return Slopes(values, ADJOINT, self._doubts(own, smaller._columns(some)) if has_traces else ())
        values = self.by_lanes(share)
        notes = self._doubts(values, smaller.by_lanes(share, np.arange(len(self.inputs)))) if has_traces else ()
        return Slopes(values, self.method.solver, (FELL_BACK,) * is_preferred + notes)

    def _doubts(self, values: Floats, again: Floats) -> tuple[str, ...]:
        return _of_repeat(values, again) or blurred(self.box.scenario, "The sensitivities of the reactivities")

    def by_lanes(self, share: Share = map, rows: Ints | None = None) -> Floats:
        rows = np.arange(self.count) if rows is None else rows
        lanes, reactions = 2 * (self.box.additions + 1), len(self.box.scenario.mechanism.reactions)
        size = int(np.clip(_MOST_FACTORS // (lanes * reactions), 1, _PIECE))
        return np.concatenate(list(share(self._rows, np.split(rows, range(size, len(rows), size)))))

    def by_adjoint(self, share: Share = map) -> Floats:
        count = self.box.additions
        first, *others = share(self._columns, np.split(np.arange(count), range(_ADDED_AT_ONCE, count, _ADDED_AT_ONCE)))
        return np.hstack([first, *(columns[:, 1:] for columns in others)])

    def _rows(self, chosen: Ints) -> Floats:
        """Of some parameters, by central differences. Both sides, each with all the additions, are one group."""
        scenario, side = self.box.scenario, self.box.additions + 1
        change = np.repeat([-_CHANGE, _CHANGE], side)
        factors = {name: np.exp(np.outer(chosen == i, change)) for i, name in enumerate(self.inputs)}
        powers = (chosen[:, None] == np.arange(len(self.inputs), self.count)).astype(float)
        for name, own in zip(_BY_RATES, self._powers, strict=True):
            powers[chosen == self.inputs.index(name)] = own
        runs = replace(self.run, rate_factors=np.exp(powers[:, None, :] * change[:, None]))
        for name, factor in factors.items():
            runs = with_held(scenario, _scaled(runs, name, factor), dict.fromkeys(self._held.get(name, ()), factor))
        with np.errstate(divide="ignore", invalid="ignore"):
            values = self._relative(runs) if held_precursors(scenario) else self._incremental(runs)
            return np.asarray((values[:, 1] - values[:, 0]) / values.sum(axis=1) / _CHANGE)

    def _columns(self, chosen: Ints) -> Floats:
        """Of ozone and some additions, or else the RIRs. Mixed derivatives do not depend on their order.

        So the derivatives of a reactivity by every parameter are what its addition does to the gradient of ozone.
        """
        scenario, runs = self.box.scenario, self.run
        if is_relative := bool(held_precursors(scenario)):
            lanes, cut = np.arange(len(names := precursors(scenario)) + 1)[None], self.trace * _CUT
            runs = with_precursors(scenario, runs, {name: 1 - cut * (lanes == i) for i, name in enumerate(names, 1)})
        elif len(chosen):
            one_each = np.append(-1, chosen)[:, None] == np.arange(self.box.additions)
            runs = replace(runs, added=self._added(runs) * one_each)
        values, slopes = self._slopes(runs)
        with np.errstate(divide="ignore", invalid="ignore"):
            ozone, changes = slopes[:, :1] / values[0], (slopes[:, 1:] - slopes[:, :1]) / (values[1:] - values[0])
        changes[:, values[1:] == values[0]] = np.nan
        # An RIR is a change divided by the measure, and a reactivity one divided by the amount that is left.
        return np.hstack([ozone, changes - (ozone if is_relative or not len(chosen) else self._of_amount_left)])

    def _slopes(self, runs: Runs) -> tuple[Floats, Floats]:
        """The measure[lane], and its derivative[parameter, lane] by the logarithm of each parameter."""
        runs = _scaled(runs, "dilution", np.ones((1, 1))) if "dilution" in self.inputs else runs
        found, keys = gradient(self.box, runs, self.method, self.measure), list(self.box.scenario.held)
        of_fields = [found.by(_FIELDS[name])[0] for name in self.inputs if name in _FIELDS]
        of_held = [found.held[0][:, [keys.index(key) for key in own]].sum(axis=1) for own in self._held.values()]
        of_rates = found.rate_constants[0].T
        return found.value[0], np.vstack([*of_fields, *of_held, self._powers @ of_rates, of_rates])

    @cached_property
    def _of_amount_left(self) -> Floats:
        """d ln(the amount that an addition leaves) / d ln p [parameter, 1]."""
        slopes, factors = np.zeros((self.count, 1)), np.exp([[-_CHANGE, _CHANGE]])
        for i, name in enumerate(self.inputs):
            left = np.log(amount_left(self.box.scenario, _scaled(self.run, name, factors), self._ends))
            slopes[i] = (left[0, -1] - left[0, 0]) / (2 * _CHANGE)
        return slopes

    def _added(self, runs: Runs) -> Floats:
        """The mmol/m² of a trace, as [group, lane, 1]."""
        return self.trace * _ADDED / amount_left(self.box.scenario, runs, self._ends)[..., None]

    def _incremental(self, runs: Runs) -> Floats:
        side = self.box.additions + 1
        one_each = np.tile(np.eye(side, side - 1, k=-1), (2, 1))
        runs = replace(runs, added=self._added(runs) * one_each)
        values = self.measure.run(self.box, runs, self.method).reshape(-1, 2, side)
        values[..., 1:] -= values[..., :1]
        return values

    def _relative(self, runs: Runs) -> Floats:
        values = precursor_cuts(self.box, runs, self.measure, self.method, size=self.trace * _CUT)
        values[..., 1:] /= values[..., :1]
        return values

    @cached_property
    def _held(self) -> dict[str, list[str]]:
        """The keys of `held` that each such input scales: all of the NOx, all of the VOC, and each by itself."""
        scenario = self.box.scenario
        together = {name: keys for name, keys in held_precursors(scenario).items() if len(keys) > 1}
        return {f"held {name}": keys for name, keys in ({k: [k] for k in held_species(scenario)} | together).items()}

    @cached_property
    def _ends(self) -> Ints:
        return episode_ends(self.box, self.run, self.method, self.measure)

    @cached_property
    def _powers(self) -> Floats:
        return np.array(light_and_water(self.box.scenario))


def _of_repeat(values: Floats, again: Floats) -> tuple[str, ...]:
    """A note, if the first rows of a table have come out otherwise."""
    spread = np.nan_to_num(abs(again - values[: len(again)])).max(axis=0)
    allowed = np.maximum(_MOST_SPREAD * np.nan_to_num(abs(values)).max(axis=0), _NEGLIGIBLE)
    if not (spread > allowed).any():
        return ()
    return (f"The sensitivities of the reactivities may be wrong by {spread.max():.2g} or more, {WHY_UNSTEADY}",)


def _scaled(runs: Runs, name: str, factor: Floats) -> Runs:
    """With a factor on an input, if that is one of their fields."""
    if name not in _FIELDS:
        return runs
    own = getattr(runs, _FIELDS[name])
    return replace(runs, **{_FIELDS[name]: factor if own is None else own * factor})


def absent_inputs(scenario: Scenario) -> set[str]:
    """Those that are not listed for a scenario. The daily inputs of a city are, unless it holds a precursor."""
    absent = {"dilution", "deposition", "held"} - set(scenario.exchanges)
    if held_precursors(scenario):
        used = {
            "rog": scenario.rog.total,
            "nox": scenario.nox.total,
            "mixing-height": "mixing_height" not in scenario.unstated,
            "aloft-ozone": scenario.aloft,
            "other-emissions": scenario.emissions,
        }
        absent |= {name for name, is_used in used.items() if not is_used}
    return absent


def light_and_water(scenario: Scenario) -> tuple[Floats, Floats]:
    """The power of each in each rate. A rate may be any formula, so its day's mean is probed."""
    temperature, water, zenith = conditions(scenario, scenario.times)
    measured = {
        name: np.full_like(zenith, (rates.values if isinstance(rates, TimeSeries) else rates).mean())
        for name, rates in scenario.photolysis.items()
        if name in scenario.mechanism.photolysis_sets
    }

    def mean(vapour: Floats, angle: Floats | float, given: Mapping[str, Floats]) -> Floats:
        angles = np.broadcast_to(angle, zenith.shape)
        return np.asarray(rate_constants(scenario.mechanism, temperature, vapour, angles, given).mean(axis=0))

    with np.errstate(all="ignore"):
        dark, lit = mean(water, HORIZON, {}), mean(water, zenith, measured)
        moist, wetter = (mean(water * factor, 0, measured) for factor in (1, np.exp(_CHANGE)))
        # The scenario's times may all fall in the night. A reaction that never runs has no effect, whatever its power.
        light = np.where(lit > 0, 1 - dark / lit, 1)
        return light, np.where(moist > 0, np.log(wetter / moist) / _CHANGE, 0)
