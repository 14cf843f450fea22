"""The rate forms of CMAQ's mechanism compiler, CHEMMECH, which SAPRC's .MEC files share."""

import re
from dataclasses import dataclass
from itertools import product

from ...formulas.syntax import filled, substituted
from ...model.constants import ATMOSPHERE
from ...model.errors import refuse
from ...model.formula import Call, Constant, Name, Term
from ..expressions import expression
from ..scheme import arrhenius, photolysis, times
from ..statements import NUMBER, UNSIGNED, number

_ARRHENIUS = re.compile(rf"({NUMBER})(?:\^({NUMBER}))?(?:@({NUMBER}))?")
_REFERENCE = re.compile(rf"({NUMBER})?(?:@({NUMBER})(?=\*E))?(/|\\|~|\*K|\*E|K(?=<))<([^<>]+)>", re.IGNORECASE)
_OPERATOR = re.compile(rf"({NUMBER})?(?:\?(\w+)|[?*]?'(\w+)')")
_FACTOR = re.compile(rf"({UNSIGNED})|([KC])<([^<>]+)>|'?([A-Za-z]\w*)'?", re.IGNORECASE | re.ASCII)
_CONDITIONS: dict[str, Term] = {"TEMP": Name("T"), "PRES": Call("/", (Name("P"), Constant(ATMOSPHERE)))}
_FALLOFF_SHAPE: list[Term] = [Constant(0.6), Constant(1.0)]  # F and n, where a file leaves them out
MAX_OPERATOR_TERMS = 1000


@dataclass(frozen=True)
class Borrowed:
    """`scale` times the rate constants of some reactions, times the concentrations of some species."""

    scale: Term
    labels: tuple[str, ...] = ()
    species: tuple[str, ...] = ()


Operators = dict[str, list[Borrowed]]


def rate(form: str, text: str, operators: Operators) -> list[Borrowed] | str:
    """The terms whose sum is the rate constant after `%form #`, or else what it needs that the box lacks."""
    if form == "4":
        return [Borrowed(function(text))]
    text = text.replace(" ", "")
    if form == "H":
        return "open sea"
    if not form and (found := _REFERENCE.fullmatch(text)):
        a, mark, name = number(found[1] or "1"), found[3].upper(), found[4]
        if mark == "~":
            return "uptake on aerosol"
        if mark == "*E":
            return [Borrowed(filled("1 / k", k=arrhenius(a, number(found[2] or "0"))), (name,))]
        return [Borrowed(Constant(a), (name,)) if mark.endswith("K") else Borrowed(times(a, photolysis(name)))]
    if not form and (found := _OPERATOR.fullmatch(text)):
        return _product([[Borrowed(Constant(number(found[1] or "1")))], _named(found[2] or found[3], operators)])
    return [Borrowed(_thermal(form, text))]


def function(text: str) -> Term:
    """An expression of the FUNCTIONS block, or after %4."""
    return substituted(expression(text), _CONDITIONS)


def operator(text: str, operators: Operators) -> list[Borrowed]:
    """A definition of the SPECIAL block: a sum of products, any of which may be in brackets."""
    terms = []
    for piece in re.split(r"(?<![0-9.][eEdD])\+(?![^<>]*>)", text.replace(" ", "")):
        factors = []
        for word in (piece[1:-1] if piece.startswith("(") and piece.endswith(")") else piece).split("*"):
            if not (found := _FACTOR.fullmatch(word)):
                raise refuse(f"The operator cannot be read at '{word[:40]}'.", "Add up terms like 0.5*K<R1>*C<NO>.")
            if found[4]:
                factors.append(_named(found[4], operators))
            elif found[1]:
                factors.append([Borrowed(Constant(number(found[1])))])
            else:
                labels, species = ((found[3],), ()) if found[2].upper() == "K" else ((), (found[3],))
                factors.append([Borrowed(Constant(1.0), labels, species)])
        terms += _product(factors)
        _require_few(len(terms))
    return terms


def _named(name: str, operators: Operators) -> list[Borrowed]:
    if name not in operators:
        raise refuse(f"The operator {name} is not defined.", "Define it earlier, in the SPECIAL block.", "undefined")
    return operators[name]


def _require_few(count: int) -> None:
    if count > MAX_OPERATOR_TERMS:
        raise refuse(f"The operator has more than the limit of {MAX_OPERATOR_TERMS:,} terms.")


def _product(factors: list[list[Borrowed]]) -> list[Borrowed]:
    terms = [Borrowed(Constant(1.0))]
    for factor in factors:
        _require_few(len(terms) * len(factor))
        terms = [
            Borrowed(multiplied(a.scale, b.scale), a.labels + b.labels, a.species + b.species)
            for a, b in product(terms, factor)
        ]
        if any(len(term.labels) + len(term.species) > 8 for term in terms):
            raise refuse("A term of the operator has more than the limit of 8 factors.")
    return terms


def multiplied(left: Term, right: Term) -> Term:
    match left, right:
        case Constant(float(a)), Constant(float(b)):
            return Constant(a * b)
        case Constant(float(a)), _:
            return times(a, right)
    return Call("*", (left, right))


def _thermal(form: str, text: str) -> Term:
    # Fortran reads 8.3-11 as 8.3E-11.
    text = re.sub(r"(?<=[0-9.])(?=[-+][0-9])", "E", text)
    found = [_ARRHENIUS.fullmatch(part) for part in text.split("&")]
    k = [arrhenius(number(m[1]), number(m[3] or "0"), number(m[2] or "0")) for m in found if m]
    match form, k if all(found) else []:
        case "", [only]:
            return only
        case "", [low, high, *shape] if len(shape) <= 2 and all(isinstance(part, Constant) for part in shape):
            f, n = shape + _FALLOFF_SHAPE[len(shape) :]
            return filled("falloff(low * M, high, f, n)", low=low, high=high, f=f, n=n)
        case "1", [a]:
            return filled(f"a * (1 + 0.6 * P / {ATMOSPHERE})", a=a)
        case "2", [k0, k2, k3]:
            return filled("k0 + falloff(k3 * M, k2, 1, 1)", k0=k0, k2=k2, k3=k3)
        case "3", [k0, k1]:
            return filled("k0 + k1 * M", k0=k0, k1=k1)
        case "3", [k0, k1, k2]:
            return filled("k0 + k1 * M + k2", k0=k0, k1=k1, k2=k2)
    raise refuse(
        f"'{f'%{form} ' if form else ''}# {text[:80]}' is not one of the rate forms.",
        "Write it like A^B@C, and check that the reaction ends in a semicolon.",
    )
