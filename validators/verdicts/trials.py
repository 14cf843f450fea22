"""Evaluates a formula again with some of its numbers moved. No trial simulates: it moves the runs' stored results."""

import zlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ...engine.formulas.arrays import Array
from ...engine.formulas.evaluation import Evaluation, Scope
from ...engine.formulas.labels import ROUNDING, Labelled, labelled, matched, places_of
from ...engine.formulas.signatures import as_scenarios
from ...engine.model.axes import split_heading
from ...engine.model.constants import air_density
from ...engine.model.formula import Constant, Name
from ...engine.model.holding import holds
from ...engine.model.metric import Binding, Metric, Printed
from ...engine.model.pollutants import WATER
from ...engine.model.scenario import Scenario, Scenarios
from ...engine.model.types import Floats
from .fits import Fits

# The printed numbers and what is read out of specs; simulations' results; a formula's constants; what is fitted.
Kind = Literal["inputs", "runs", "constants", "fits"]
MILD_DRAWS, DRAWS = 3, 8
_NOWHERE, _EVERYWHERE = labelled(False, {}), labelled(True, {})
_MULTIPLIERS = tuple(map(np.uint64, (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB)))
_SHIFT = np.uint64(31)
NUDGE = -1  # the draw that moves numbers so little that a formula stays on its branch


@dataclass(frozen=True)
class Move:
    """Which numbers to move: all of a kind, or `only` one fit. Each `draw` moves them differently.

    No draw more than doubles a number, so a term that is smaller than a tolerance never moves a result by more.
    The later draws shrink numbers up to a thousandfold, for formulas that have levelled off. The last one makes the
    inputs missing, for those that count, and sets a run's results near their largest.
    """

    kind: Kind | None = None
    draw: int = 0
    only: str | None = None

    def factors(self, seeds: Any) -> Floats:
        """A factor for each seed. The same seed always gets the same one, so `x - x` stays zero."""
        bits = np.array(seeds, np.uint64, ndmin=1) + np.uint64((self.draw + 1) << 40)
        for multiplier in _MULTIPLIERS:
            bits ^= bits >> _SHIFT
            bits *= multiplier
        share = (bits / 2.0**64).reshape(seeds.shape)
        if self.draw == NUDGE:
            return np.asarray(1 + 1e-4 * (1 + share))
        if self.kind == "constants":
            return np.asarray(1.05 + 0.1 * share)
        if self.draw == DRAWS - 1 and self.kind == "inputs":
            return np.full(share.shape, np.nan)
        mild = self.draw < MILD_DRAWS or self.draw == DRAWS - 1
        return np.asarray(0.4 + 1.5 * share if mild else 2 * 1e-3**share)


@dataclass(frozen=True, eq=False)
class Input:
    """Numbers that a formula took in, and where each is from. `typed` ones stand in the case or a metric itself."""

    numbers: Array
    origins: Sequence[str] | NDArray[Any]
    typed: bool = False


@dataclass(frozen=True, eq=False)
class OperationCall:
    arguments: list[object]
    result: Array


@dataclass
class FormulaTrial(Evaluation):
    """The `first` trial of a formula moves nothing, and stores its operations' results for the others.

    The other fields collect what the formula used. Constants that are settings stay as they are in every trial: an
    exponent, or a single number that is handed to an operation, such as a day.
    """

    fits: Fits = field(default_factory=lambda: Fits({}, {}))
    move: Move = field(default_factory=Move)
    first: "FormulaTrial | None" = None
    operation_calls: list[OperationCall] = field(default_factory=list)
    inputs: dict[Hashable, Input] = field(default_factory=dict)
    exponents: list[object] = field(default_factory=list)
    fits_met: dict[str, None] = field(default_factory=dict)
    has_runs: bool = False
    constants: list[Array] = field(default_factory=list)

    def metric(self, metric: Metric, arguments: Sequence[object], keywords: Mapping[str, object]) -> Array:
        result = super().metric(metric, arguments, keywords)
        return self._moved(result, _seeds_of(metric.id, result)) if self._moves(self.fits.in_spec(metric)) else result

    def _binding(self, binding: Binding, scope: Scope) -> object:
        value = super()._binding(binding, scope)
        if not isinstance(binding, Printed) or binding.unit is None or not isinstance(value, Array):
            return value
        fits = self.fits.in_numbers(binding)
        chosen = [self._moves(fit) for fit in fits]
        if self.move.kind == "inputs" or any(chosen):
            assert value.data is not None
            where = (
                _EVERYWHERE
                if self.move.kind == "inputs"
                else value.data.with_values(np.reshape(chosen, binding.ids.shape))
            )
            value = self._moved(value, _seeds_of_printed(binding), where, zero=0.5)
        self.inputs[binding] = Input(value, binding.ids.ravel(), binding.typed)
        return value

    def _leaf(self, scope: Scope, term: Constant | Name) -> object:
        value = super()._leaf(scope, term)
        return self._constant(value) if isinstance(term, Constant) and isinstance(value, Array) else value

    def _call(self, scope: Scope, name: str, arguments: list[object], keywords: dict[str, object]) -> Array:
        if name == "^":
            if self.first and self.move.kind == "constants":
                arguments = [arguments[0], self.first.exponents[len(self.exponents)]]
            self.exponents.append(arguments[1])
        value = super()._call(scope, name, arguments, keywords)
        return self._constant(value) if name == "quantity" and name not in scope.bindings else value

    def _constant(self, value: Array) -> Array:
        assert value.data is not None
        self.constants.append(value)
        return self._moved(value, _seeds([repr(value.data.item())])[0]) if self.move.kind == "constants" else value

    def _operation(self, name: str, scope: Scope, arguments: list[object], keywords: dict[str, object]) -> Array:
        op = self.operations[name]
        given, position = [*arguments, *keywords.values()], len(self.operation_calls)
        stored = self.first.operation_calls[position] if self.first else None
        if stored and self.move.kind == "constants":
            given = [old if _is_single(old) else new for new, old in zip(given, stored.arguments, strict=True)]
            arguments, keywords = given[: len(arguments)], dict(zip(keywords, given[len(arguments) :], strict=True))
        result = stored.result if stored and op.simulates else super()._operation(name, scope, arguments, keywords)
        self.operation_calls.append(OperationCall(given, result))
        self.has_runs |= op.simulates
        specs = [value for value in given if not isinstance(value, Array | str | tuple)]
        fitted = self._fitted_part(specs, result)
        if not op.simulates and any(isinstance(value, Array) for value in given):
            return result  # arithmetic on its arguments
        if (data := result.data) is None:
            return result
        # No chemistry bears on the light.
        stated = _EVERYWHERE if not op.simulates or name == "photolysis_rate" else _NOWHERE
        gives_levels = op.simulates and op.unit in ("ppm", "molecule/cm^3")
        if gives_levels:
            stated = _initial_amounts(specs, data, op.unit == "ppm")
        if gives_levels and (held := _held_names(specs, name)):
            stated = matched(np.logical_or, stated, _named(held, [name, *given], data))
        if stored and (seeds := _seeds_of(name, stored.result)).shape == data.values.shape:
            if self.move.kind in ("inputs", "runs"):
                chosen = stated.with_values(stated.values == (self.move.kind == "inputs"))
                result = self._moved(result, seeds, chosen, _largest(data) if op.simulates else 0.0)
            elif self.move.kind == "fits" or self.shifts:
                changed = _changed_part(given, stored.arguments, data) if op.simulates else _NOWHERE
                result = self._moved(result, seeds, matched(np.logical_or, fitted, changed), _largest(data))
        if stated.values.any():
            assert result.data is not None
            origin = (
                "an initial or held amount that the run has not changed" if gives_levels else f"what {name}() reads"
            )
            numbers = matched(lambda values, where: np.where(where, values, np.nan), result.data, stated)
            self.inputs[position] = Input(Array(numbers, result.unit), [origin] * data.values.size)
        return result

    def _moves(self, fit: str) -> bool:
        if fit:
            self.fits_met[fit] = None
        return self.move.kind == "fits" and self.move.only == fit

    def _fitted_part(self, specs: list[object], result: Array) -> Labelled:
        """Where a result rests on the fit that is moved: everywhere, nowhere, or in some scenarios."""
        part = _NOWHERE
        for spec in map(as_scenarios, specs) if self.fits.specs else ():
            members = spec.members if isinstance(spec, Scenarios) else {"": spec}
            if moved := [label for label, member in members.items() if self._moves(self.fits.in_spec(member))]:
                labels = None if result.data is None else result.data.labels.get("scenario")
                by_label = labels is not None and set(labels) <= members.keys()
                own = (
                    labelled([label in moved for label in labels], {"scenario": labels})
                    if labels is not None and by_label
                    else _EVERYWHERE
                )
                part = matched(np.logical_or, part, own)
        return part

    def _moved(self, array: Array, seeds: Any, chosen: Labelled = _EVERYWHERE, zero: float = 0.0) -> Array:
        """A factor cannot move a zero, so it is applied to `zero` in its place."""
        if (data := array.data) is None or not (chosen.labels or chosen.item()):
            return array
        levelled = self.move.kind == "runs" and self.move.draw == DRAWS - 1
        moved = data.with_values(np.where((data.values == 0) | levelled, zero, data.values) * self.move.factors(seeds))
        if chosen.labels:
            moved = matched(lambda old, new, where: np.where(where, new, old), data, moved, chosen)
        return Array(moved, array.unit)


def _scenarios_in(specs: list[object]) -> list[Scenario]:
    sets = (spec for spec in map(as_scenarios, specs) if isinstance(spec, Scenarios))
    return [scenario for own in sets for scenario in own.members.values()]


def _initial_amounts(specs: list[object], levels: Labelled, in_ppm: bool) -> Labelled:
    """Where a run only hands back what it was started with, as at its first moment or for an inert species."""
    return levels.with_values(is_among(levels.values, _amounts_at_start(tuple(_scenarios_in(specs)), in_ppm)))


@lru_cache(maxsize=16)
def _amounts_at_start(scenarios: tuple[Scenario, ...], in_ppm: bool) -> Floats:
    amounts = {0.0}
    for scenario in scenarios:
        start = scenario.times[:1]
        ppm = 1.0 if in_ppm else 1e-6 * air_density(scenario.pressure_at(start), scenario.temperature_at(start))[0]
        amounts |= {amount * ppm for amount in scenario.initial.values()}
    return np.array(list(amounts))


def is_among(numbers: Floats, others: Floats) -> Any:
    """Which numbers are one of the others, to ten digits."""
    with np.errstate(invalid="ignore"):
        close = abs(numbers[..., None] - others) <= 1e-10 * abs(others)
    return ((close & np.isfinite(others)) | (numbers[..., None] == others)).any(axis=-1)


def _held_names(specs: list[object], operation: str) -> set[str]:
    """For a series, the air's gases and what is held alone; or else the operation `ozone`, if ozone is held."""
    names = set()
    for scenario in _scenarios_in(specs):
        held = {hold.species[0] for hold in holds(scenario.mechanism, scenario.held).values() if len(hold.species) == 1}
        if operation in ("concentration", "number_density"):
            names |= held | ({"M", WATER} - set(scenario.mechanism.species))
        elif scenario.mechanism.ozone in held:
            names.add("ozone")
    return names


def _named(names: set[str], arguments: list[object], data: Labelled) -> Labelled:
    """Where the values are those of one of these names, by an argument or by a label."""
    found = labelled(any(isinstance(own, str) and own in names for own in arguments), {})
    for dimension, labels in data.labels.items():
        among = [split_heading(str(label))[0].removeprefix("species ") in names for label in labels]
        found = matched(np.logical_or, found, labelled(among, {dimension: labels}))
    return found


def _is_single(value: object) -> bool:
    return isinstance(value, Array) and value.single is not None


def _changed_part(arguments: list[object], before: list[object], result: Labelled) -> Labelled:
    """Where a simulation would change: wherever one of its arguments has, along the dimensions that they share."""
    part = _NOWHERE
    for new, old in zip(arguments, before, strict=True):
        now, then = (value.data if isinstance(value, Array) else None for value in (new, old))
        if now is not None and then is not None and then.values.dtype != object:
            changed = matched(lambda a, b: abs(a - b) > 1e-12 * abs(b), now.at(then.labels), then)
            own = {name: labels for name, labels in result.labels.items() if name in changed.labels}
            shared = {
                name: labels for name, labels in own.items() if (places_of(changed.labels[name], labels) >= 0).all()
            }
            kept = {name: labels for name, labels in changed.labels.items() if name in (*shared, ROUNDING)}
            others = tuple(axis for axis, name in enumerate(changed.dims) if name not in kept)
            part = matched(np.logical_or, part, labelled(changed.values.any(others), kept).at(shared))
    return part


def _seeds(texts: Iterable[str]) -> Any:
    return np.array([zlib.crc32(text.encode(errors="replace")) for text in texts], np.uint64)


@lru_cache(maxsize=256)
def _seeds_of_printed(printed: Printed) -> Any:
    """A typed number's id is its place, which changes with the working folder, so its digits serve instead."""
    return _seeds((printed.digits if printed.typed else printed.origins).flat).reshape(printed.ids.shape)


def _seeds_of(name: str, array: Array) -> Any:
    """A seed for each number of a result. Equal results get equal seeds."""
    numbers = np.zeros(()) if array.data is None else array.data.values
    start = zlib.crc32(numbers.tobytes(), zlib.crc32(name.encode(errors="replace")))
    return np.arange(start, start + numbers.size, dtype=np.uint64).reshape(numbers.shape)


def _largest(data: Labelled) -> float:
    return float(abs(data.values).max(initial=0, where=np.isfinite(data.values))) or 1.0
