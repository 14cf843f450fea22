"""Evaluates formulas."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ..model import units
from ..model.axes import AXES
from ..model.errors import InputError, listing, refuse, suggest
from ..model.formula import Constant, Formula, Name
from ..model.metric import ANY_UNIT, SPEC_INPUTS, Binding, Metric, Printed, Reference
from ..model.types import Floats
from .arrays import Array, are_alike
from .functions import FUNCTIONS
from .labels import ROUNDING, Labelled, as_index, labelled
from .numeric import walk
from .signatures import Operation, Unknown, as_scenarios, bind, describe, spec_kind

MAX_CALLS = 20_000


@dataclass
class Scope:
    """The names that a formula can use. Each is evaluated once, when first needed."""

    bindings: Mapping[str, Binding]
    values: dict[str, object] = field(default_factory=dict)
    pending: list[str] = field(default_factory=list)


@dataclass
class Evaluation:
    """One pass over some formulas.

    The `engine` is handed to the `operations`. Without one nothing is simulated, and simulated values have only a
    unit. `results` keeps those of operations, and may be shared between passes. `corrections` replaces printed
    digits, by id. `shifts` adds rows of changes to some printed inputs, along the dimension ROUNDING. `used`
    collects the printed inputs met.
    """

    operations: Mapping[str, Operation]
    engine: object = None
    results: dict[Hashable, Labelled] = field(default_factory=dict)
    corrections: Mapping[str, str] = field(default_factory=dict)
    shifts: Mapping[Printed, Floats] = field(default_factory=dict)
    used: dict[Printed, None] = field(default_factory=dict)
    calls: int = 0
    _called: dict[Hashable, Array] = field(default_factory=dict, init=False)

    def array(self, formula: Formula, scope: Scope) -> Array:
        value = self.formula(formula, scope)
        if not isinstance(value, Array):
            raise formula.place.error(f"The formula gives {describe(type(value))}, not numbers.")
        if value.data is not None and value.data.values.dtype == object:
            raise formula.place.error("The formula gives text, not numbers.")
        return value

    def formula(self, formula: Formula, scope: Scope) -> object:
        with formula.place.blamed():
            try:
                return walk(formula.term, partial(self._leaf, scope), partial(self._call, scope))
            except RecursionError:
                raise refuse("Names and metrics are defined through each other too deeply.") from None

    def metric(self, metric: Metric, arguments: Sequence[object], keywords: Mapping[str, object]) -> Array:
        given = dict(zip(metric.inputs, arguments, strict=False))
        if len(arguments) + len(keywords) != len(metric.inputs) or {*given, *keywords} != set(metric.inputs):
            raise refuse(f"The metric {metric.id} takes these inputs: {listing(metric.inputs) or 'none'}.")
        values = {name: _metric_input(metric, name, value) for name, value in (given | dict(keywords)).items()}
        result = self.array(metric.formula, Scope(metric.where, values))
        with metric.formula.place.blamed():
            result = result if metric.unit == ANY_UNIT else result.to(metric.unit)
        return Array(result.data, result.unit)

    def name(self, name: str, scope: Scope) -> object:
        if name not in scope.values:
            if name not in scope.bindings:
                raise refuse(
                    f"The name '{name}' is not defined.",
                    suggest(name, filter(str.isidentifier, [*scope.values, *scope.bindings])),
                    "reference",
                )
            if name in scope.pending:
                raise refuse(f"'{name}' is defined through itself: {' → '.join([*scope.pending, name])}.")
            scope.pending.append(name)
            try:
                scope.values[name] = self._binding(scope.bindings[name], scope)
            finally:
                scope.pending.pop()
        return scope.values[name]

    def _binding(self, binding: Binding, scope: Scope) -> object:
        if isinstance(binding, Formula):
            return self.formula(binding, scope)
        if isinstance(binding, Reference):
            return binding.value
        self.used[binding] = None
        data = printed_values(binding)
        if binding.unit is None:
            return Array(data, units.unit("1"))
        if self.corrections and not self.corrections.keys().isdisjoint(cells := binding.ids.ravel().tolist()):
            data = data.with_values(data.values.copy())
            for i, cell in enumerate(cells):
                if cell in self.corrections:
                    data.values.flat[i] = units.number(self.corrections[cell]) * binding.factors.flat[i]
        if (shifts := self.shifts.get(binding)) is not None:
            data = Labelled(data.values + shifts, {ROUNDING: _steps(len(shifts)), **data.labels})
        array = Array(data, units.unit(binding.unit))
        # Products of degrees Celsius mean nothing.
        return array.to("K") if are_alike(array.unit, units.unit("K")) else array

    def _leaf(self, scope: Scope, term: Constant | Name) -> object:
        if isinstance(term, Name):
            return self.name(term.name, scope)
        if term.value == ROUNDING:
            raise refuse(f"The name '{ROUNDING}' is reserved.", "Choose another.")
        return Array.of(term.value) if isinstance(term.value, float) else term.value

    def _call(self, scope: Scope, name: str, arguments: list[object], keywords: dict[str, object]) -> Array:
        self.calls += 1
        if self.calls > MAX_CALLS:
            raise refuse(f"The formula takes more than {MAX_CALLS:,} steps, counting those of its metrics.")
        if isinstance(binding := scope.bindings.get(name), Reference) and isinstance(binding.value, Metric):
            return self._metric_once(binding.value, arguments, keywords)
        if name in FUNCTIONS:
            bind(name, FUNCTIONS[name], arguments, keywords)
            try:
                return FUNCTIONS[name](*arguments, **keywords)
            except InputError:
                raise
            except (TypeError, ValueError, AttributeError, ArithmeticError) as error:  # as for sums of text
                raise refuse(f"'{name}' cannot be applied to these values: {error}.") from None
        if name in self.operations:
            return self._operation(name, scope, arguments, keywords)
        known = [*filter(str.isidentifier, FUNCTIONS), *self.operations]
        raise refuse(f"There is no function, operation or metric '{name}'.", suggest(name, known), "reference")

    def _metric_once(self, metric: Metric, arguments: list[object], keywords: dict[str, object]) -> Array:
        """A metric that is handed the very same settings again, such as a day, is not worked out again.

        Arrays count by their identity, and each result is a new one. So the formulas alone decide which calls are left
        out, and passes with other numbers leave out the same. Calls with a grid are not kept, to save its memory.
        """
        given = (*arguments, *keywords.values())
        if any(isinstance(value, Array) and value.data and value.data.dimensions for value in given):
            return self.metric(metric, arguments, keywords)
        key = (metric, *keywords, *given)
        if key not in self._called:
            self._called[key] = self.metric(metric, arguments, keywords)
        return self._called[key]

    def _operation(self, name: str, scope: Scope, arguments: list[object], keywords: dict[str, object]) -> Array:
        op = self.operations[name]
        parameters = bind(name, op.function, arguments, keywords, skip=1)
        given = dict(zip(parameters, arguments, strict=False)) | keywords
        inputs: dict[str, Any] = {key: as_scenarios(given[key]) for key in parameters if key in given}
        if "axes" in parameters and AXES in scope.bindings:
            inputs["axes"] = self.name(AXES, scope)
        unit = units.unit(op.unit if isinstance(op.unit, str) else op.unit(inputs))
        arrays = {key: value for key, value in inputs.items() if isinstance(value, Array)}
        inputs |= {key: value.to(op.inputs[key]).data for key, value in arrays.items() if key in op.inputs}
        unknown = any(a.data is None for a in arrays.values()) or any(isinstance(v, Unknown) for v in inputs.values())
        if unknown or (op.simulates and self.engine is None):
            return Array(None, unit)
        if arrays and not op.simulates:
            # Arithmetic on a grid is quicker to repeat than its inputs are to compare.
            return Array(op.function(self.engine, **inputs), unit)
        identity = (name, *((key, _identity(value)) for key, value in inputs.items()))
        if identity not in self.results:
            self.results[identity] = op.function(self.engine, **inputs)
        return Array(self.results[identity], unit)


@lru_cache(maxsize=1024)
def printed_values(printed: Printed) -> Labelled:
    """The texts, or the numbers in their common unit: NaN for a blank."""
    if printed.unit is None:
        return labelled(printed.digits, printed.labels)
    numbers = [units.number(d) if units.is_number(d) else np.nan for d in printed.digits.flat]
    return labelled(np.reshape(numbers, printed.digits.shape) * printed.factors, printed.labels)


@lru_cache(maxsize=16)
def _steps(count: int) -> Any:
    return as_index(range(count))


def _metric_input(metric: Metric, name: str, value: object) -> object:
    kind, value = metric.inputs[name], as_scenarios(value)
    if kind not in SPEC_INPUTS and isinstance(value, Array):
        return value if kind == ANY_UNIT else value.to(kind)
    if kind in SPEC_INPUTS and (isinstance(value, Unknown) or spec_kind(type(value)) == kind):
        return value
    wanted = kind if kind in SPEC_INPUTS else "numbers" if kind == ANY_UNIT else f"numbers in {kind}"
    raise refuse(f"The metric {metric.id} needs {wanted} as its '{name}', not {describe(type(value))}.")


def _identity(value: Any) -> Hashable:
    if isinstance(value, Labelled):
        return tuple((name, *index.tolist()) for name, index in value.labels.items()), value.values.tobytes()
    return value  # type: ignore[no-any-return]
