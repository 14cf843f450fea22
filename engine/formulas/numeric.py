"""Formulas on plain numbers, as rates and an airshed's fields have them. Metrics add units and labels to these."""

from collections import ChainMap
from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from ..model.errors import refuse, suggest
from ..model.formula import Call, Constant, Name, Term
from ..model.reaction import HORIZON, RateScope
from .syntax import filled, parsed

CONDITIONS = ("T", "P", "M", "zenith", "pi")
PHOTOLYSIS = "J"
ELEMENTWISE: dict[str, np.ufunc] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power,
    "exp": np.exp, "log": np.log, "log10": np.log10, "sqrt": np.sqrt, "abs": np.absolute,
    "sin": np.sin, "cos": np.cos, "acos": np.arccos, "min": np.minimum, "max": np.maximum,
}  # fmt: skip
# Written in the functions above, so that they can be spelled out for other programs.
_DERIVED = {
    "minimum": ("a b", "min(a, b)"),
    "maximum": ("a b", "max(a, b)"),
    "arrhenius": ("a c b", "a * exp(-c / T) * (T / 300)^b"),
    "falloff": ("low high f n", "low / (1 + low / high) * f^(1 / (1 + (log10(max(low / high, 1e-300)) / n)^2))"),
    "sunlit": ("l m n", "l * cos(zenith)^m * exp(-n / cos(zenith))"),
}
ARITY = {name: f.nin for name, f in ELEMENTWISE.items()} | {name: len(p.split()) for name, (p, _) in _DERIVED.items()}


def walk(term: Term, leaf: Callable[[Constant | Name], Any], call: Callable[[str, list[Any], Any], Any]) -> Any:
    """The value of any formula, from those of its constants and names, and what a call makes of its arguments."""
    if not isinstance(term, Call):
        return leaf(term)
    arguments = [walk(part, leaf, call) for part in term.arguments]
    keywords = {key: walk(part, leaf, call) for key, part in term.keywords} if term.keywords else {}
    return call(term.function, arguments, keywords)


def evaluate(term: Term, values: Mapping[str, Any], photolysis: Callable[[str], Any] | None = None) -> Any:
    """The value of a term that has passed `check`."""

    def call(function: str, arguments: list[Any], _: Any) -> Any:
        if function == PHOTOLYSIS and photolysis:
            return photolysis(arguments[0])
        if function in ELEMENTWISE:
            return ELEMENTWISE[function](*arguments)
        parameters, body = _DERIVED[function]
        own = dict(zip(parameters.split(), arguments, strict=True))
        return evaluate(parsed(body).term, ChainMap(own, values))  # type: ignore[arg-type]

    return walk(term, lambda leaf: values[leaf.name] if isinstance(leaf, Name) else leaf.value, call)


def check(term: Term, names: Collection[str], photolysis: Collection[str] | None = None) -> None:
    """Refuse unknown names and functions, wrong counts of arguments, and text where a number belongs.

    A rate is given the names of the `photolysis` sets. Anything else is a field, which has no rate laws.
    """
    what = "field" if photolysis is None else "rate"
    known = [*ELEMENTWISE, "minimum", "maximum"] if photolysis is None else ARITY
    match term:
        case Name(name) if name not in names:
            hint = "" if photolysis is None else " A species that is not fixed belongs among the reactants."
            raise refuse(f"Unknown name '{name}' in the {what}.", suggest(name, names) + hint, "reference")
        case Call("J", (Constant(str(name)),), ()) if photolysis is not None:
            if name not in photolysis:
                raise refuse(f"Unknown photolysis set '{name}'.", suggest(name, photolysis), "reference")
        case Call("J") if photolysis is not None:
            raise refuse("J takes the name of a photolysis set.", 'Write it like J("NO2").')
        case Call(function, arguments, keywords):
            if function not in known:
                raise refuse(f"A {what} cannot use '{function}'.", suggest(function, filter(str.isalnum, known)))
            if keywords or len(arguments) != ARITY[function]:
                raise refuse(f"{function} takes {ARITY[function]} arguments, without names.")
            for argument in arguments:
                check(argument, names, photolysis)
        case Constant(value) if not isinstance(value, float):
            raise refuse(f"A {what} cannot use the text {value!r:.60}.", "Remove the quotes.")


def spelled_out(term: Term) -> Term:
    """A call of a derived function in terms of the basic ones; any other term as it is."""
    if not isinstance(term, Call) or term.function not in _DERIVED:
        return term
    parameters, body = _DERIVED[term.function]
    return filled(body, **dict(zip(parameters.split(), term.arguments, strict=True)))


def rate_names(
    scope: RateScope,
    pressure: Any,
    kelvin: Any,
    zenith: Any,
    fixed: Mapping[str, Any],
    light: Callable[[str], Any],
    given: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """The value of every name. `zenith` is in degrees and `fixed` in ppm; `light` gives a photolysis set's rate.

    The values `given` replace the named rates.
    """
    ppm, angle = scope.ppm(pressure, kelvin), np.radians(np.minimum(zenith, HORIZON))
    values = {"T": kelvin, "P": pressure, "M": 1e6 * ppm, "zenith": angle, "pi": np.pi}
    values |= {name: level * ppm for name, level in fixed.items()}
    for name, term in scope.definitions.items():
        values[name] = given[name] if given and name in given else evaluate(term, values, light)
    return values
