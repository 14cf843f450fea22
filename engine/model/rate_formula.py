"""Rate constants as formulas: what they may use, their value, and their text."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from .formula import Call, Constant, Formula, Name, Term, parse

BOLTZMANN = 1.380649e-23  # J/K
AVOGADRO = 6.02214076e23
ATMOSPHERE = 101325.0  # Pa
CONDITIONS = ("T", "P", "M", "zenith", "pi")
PHOTOLYSIS = "J"

_BASIC: dict[str, np.ufunc] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power,
    "exp": np.exp, "log": np.log, "log10": np.log10, "sqrt": np.sqrt, "abs": np.absolute,
    "sin": np.sin, "cos": np.cos, "acos": np.arccos, "min": np.minimum, "max": np.maximum,
}  # fmt: skip
# Written in the basic functions, so that they can be spelled out for other programs.
_DERIVED = {
    "arrhenius": ("a c b", "a * exp(-c / T) * (T / 300)^b"),
    "falloff": ("low high f n", "low / (1 + low / high) * f^(1 / (1 + (log10(max(low / high, 1e-300)) / n)^2))"),
    "sunlit": ("l m n", "l * cos(zenith)^m * exp(-n / cos(zenith))"),
}
ARITY = {name: f.nin for name, f in _BASIC.items()} | {name: len(p.split()) for name, (p, _) in _DERIVED.items()}
_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_parsed = cache(parse)


def air_density(pressure: Any, temperature: Any) -> Any:
    """In molecule/cm³, at pascals and kelvins."""
    return pressure / (BOLTZMANN * temperature) * 1e-6


def parts(term: Term) -> Iterator[Term]:
    return Formula("", term).terms()


def names(term: Term) -> list[str]:
    return list(dict.fromkeys(part.name for part in parts(term) if isinstance(part, Name)))


def rewrite(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with `change` applied to each part, innermost first."""
    if isinstance(term, Call):
        term = Call(term.function, tuple(rewrite(part, change) for part in term.arguments), term.keywords)
    return change(term)


def filled(template: str, **values: Term) -> Term:
    """A formula with terms in place of some of its names."""
    return rewrite(_parsed(template).term, lambda part: values.get(part.name, part) if isinstance(part, Name) else part)


def spelled_out(term: Term) -> Term:
    """A call of a derived function in terms of the basic ones; any other term as it is."""
    if not isinstance(term, Call) or term.function not in _DERIVED:
        return term
    parameters, body = _DERIVED[term.function]
    return filled(body, **dict(zip(parameters.split(), term.arguments, strict=True)))


def evaluate(term: Term, values: Mapping[str, Any], photolysis: Callable[[str], Any] | None = None) -> Any:
    """The value of a term whose names and functions have been checked."""
    if isinstance(term, Constant):
        return term.value
    if isinstance(term, Name):
        return values[term.name]
    arguments = [evaluate(part, values, photolysis) for part in term.arguments]
    if term.function == PHOTOLYSIS and photolysis:
        return photolysis(arguments[0])
    if term.function in _BASIC:
        return _BASIC[term.function](*arguments)
    parameters, body = _DERIVED[term.function]
    own = dict(zip(parameters.split(), arguments, strict=True))
    return evaluate(_parsed(body).term, own | {name: values[name] for name in CONDITIONS})


def number_text(value: float) -> str:
    text = f"{value + 0.0:.15g}"
    return text if len(text) < 8 or "e" in text or abs(value) < 1e6 else np.format_float_scientific(value, 14, trim="-")


def text(term: Term, number: Callable[[float], str] = number_text, power: str = "^") -> str:
    """A term as a formula, with brackets wherever Fortran or a reader would want them."""

    def show(part: Term, least: int = 0) -> str:
        """`least` is the precedence that needs no brackets here."""
        own = 4
        match part:
            case Name(name):
                shown = name
            case Constant(float(value)):
                shown, own = number(value), 4 if value >= 0 else 0
            case Constant(value):
                shown = f'"{value}"'
            case Call("*", (Constant(-1.0), operand)):
                shown, own = f"-{show(operand, 3)}", 0
            case Call("^", (base, exponent)):
                shown, own = f"{show(base, 4)}{power}{show(exponent, 4)}", 3
            case Call(sign, (left, right)) if sign in _PRECEDENCE:
                own = _PRECEDENCE[sign]
                first = show(left, own)
                negative = isinstance(left, Call) and left.arguments[:1] == (Constant(-1.0),) and left.function == "*"
                if negative and not least:
                    first = show(left)
                shown = f"{first} {sign} {show(right, own + 1)}"
            case Call(function, arguments):
                shown = f"{function}({', '.join(show(argument) for argument in arguments)})"
        return shown if own >= least else f"({shown})"

    return show(term)
