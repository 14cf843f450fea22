"""Checks the arguments of a call in a formula against the annotations of the function behind it."""

import inspect
import typing
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from types import NoneType, UnionType
from typing import Any

from ..model.errors import refuse
from ..model.lumping import Lumping
from ..model.scenario import Scenario, Scenarios
from .arrays import Array
from .labels import Labelled

UnitOf = str | Callable[[Mapping[str, Any]], str]
_WORDS = {Array: "numbers", str: "a quoted label", tuple: "a list of labels", Scenarios: "scenarios"}


@dataclass(frozen=True)
class Operation:
    """A function of an engine and of inputs whose annotations say what they must be.

    An input annotated as Labelled arrives in its unit of `inputs`, and one annotated as an Array as it is. The
    `unit` of the result may be a function of the inputs by name. An operation that `simulates` is not
    run by `lint`, and its results are held to a table's declared bound instead of the rounding of inputs.
    """

    function: Callable[..., Labelled]
    unit: UnitOf
    inputs: Mapping[str, str]
    simulates: bool


def operation(
    unit: UnitOf, *, simulates: bool = False, **inputs: str
) -> Callable[[Callable[..., Labelled]], Operation]:
    return lambda function: Operation(function, unit, inputs, simulates)


class Unknown:
    """A spec that a metric takes as an input, while only the metric's units are checked."""


def describe(kind: type) -> str:
    return _WORDS.get(kind) or f"a {spec_kind(kind)} spec"


def spec_kind(kind: type) -> str:
    return "compounds" if kind is Lumping else kind.__name__.lower().removeprefix("known")


def as_scenarios(value: object) -> object:
    """One scenario serves wherever several do."""
    return _alone(value) if isinstance(value, Scenario) else value


@cache
def _alone(scenario: Scenario) -> Scenarios:
    return Scenarios({scenario.name: scenario})


def bind(
    name: str, function: Callable[..., Any], arguments: Sequence[object], keywords: Mapping[str, object], skip: int = 0
) -> tuple[str, ...]:
    """Check a call, and give the names of the function's parameters, leaving out its first `skip`."""
    named: Any = tuple((key, type(value)) for key, value in keywords.items()) if keywords else ()
    return _checked(name, function, tuple(map(type, arguments)), named, skip)


@lru_cache(maxsize=1024)
def _checked(
    name: str, function: Callable[..., Any], kinds: tuple[type, ...], named: tuple[tuple[str, type], ...], skip: int
) -> tuple[str, ...]:
    signature, accepted = _signature(function, skip)
    try:
        bound = signature.bind(*kinds, **dict(named))
    except TypeError as error:
        usage = f"{name}({', '.join(key for key in signature.parameters if key != 'axes')})"
        raise refuse(f"The call of {name} is wrong: {error}.", f"Write {usage}.") from None
    for parameter, given in bound.arguments.items():
        passing = signature.parameters[parameter].kind
        many = given if passing == inspect.Parameter.VAR_POSITIONAL else [given]
        for own in given.values() if passing == inspect.Parameter.VAR_KEYWORD else many:
            if not issubclass(kind := Scenarios if own is Scenario else own, (*accepted[parameter], Unknown)):
                wanted = " or ".join(map(describe, accepted[parameter]))
                raise refuse(f"'{name}' needs {wanted} as its '{parameter}', not {describe(kind)}.")
    return tuple(signature.parameters)


@cache
def _signature(function: Callable[..., Any], skip: int) -> tuple[inspect.Signature, dict[str, tuple[type, ...]]]:
    signature = inspect.signature(function)
    parameters = list(signature.parameters.values())[skip:]
    accepted = {}
    for parameter in parameters:
        hint = parameter.annotation
        options = typing.get_args(hint) if isinstance(hint, UnionType) else (hint,)
        kinds = (Array if o is Labelled else typing.get_origin(o) or o for o in options if o is not NoneType)
        accepted[parameter.name] = tuple(kinds)
    return signature.replace(parameters=parameters), accepted
