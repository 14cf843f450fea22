"""Arithmetic in Fortran, C or FACSIMILE, as terms of the formula language. Nothing is executed."""

import re
from collections.abc import Mapping
from functools import reduce
from itertools import islice

from ..formulas import numeric, syntax
from ..formulas.syntax import parse
from ..model.errors import refuse
from ..model.formula import Call, Constant, Name, Term, subterms
from ..reading.specs.equations import NAME
from .integers import LITERAL, NO_INTEGERS, Integers, whole_value
from .statements import UNSIGNED, number

Macros = Mapping[str, tuple[str, str]]
"""Functions by name: their parameters, and their formula."""

_TOKEN = re.compile(rf" ?(?:(?P<number>{UNSIGNED})(?:_{NAME})?|(?P<name>{NAME})|(?P<sign>\*\*|[-+*/^@(),]))")
_INTRINSICS = {
    **{spelling: name for name in ("exp", "log", "log10", "sqrt", "abs", "sin", "cos", "acos", "min", "max")
       for spelling in (name.upper(), f"D{name.upper()}")},
    "ALOG": "log", "ALOG10": "log10", "LN": "log", "POW": "^", "FABS": "abs",
    "DMIN1": "min", "DMAX1": "max", "AMIN1": "min", "AMAX1": "max", "FMIN": "min", "FMAX": "max",
}  # fmt: skip
_CONVERSIONS = ("DBLE", "REAL", "FLOAT", "DFLOAT", "SNGL")
# An array's element, such as J(4), J(J_NO2) or C(ind_OH), becomes one name: J_4, J_NO2, C_IND_OH.
_ELEMENT = re.compile(rf"\b(J|C) ?[(<\[] ?({NAME}|[0-9]+) ?[)>\]]", re.IGNORECASE)
MAX_PARTS = 2000
_MAX_ARGUMENTS = 20


def element_names(text: str) -> str:
    return re.sub(r"\bJ_J_", "J_", _ELEMENT.sub(r"\1_\2", text), flags=re.IGNORECASE)


def as_written(name: str, text: str) -> str:
    """A name as the text has it, where it has been changed on its way into a term."""
    name = re.sub(r"_was[0-9]+$", "", name)
    for found in _ELEMENT.finditer(text):
        if element_names(found[0]).upper() == name:
            return found[0]
    if re.search(rf"\b{name}\b", text, re.IGNORECASE):
        return name
    return re.sub(r"_(ASSOC|DISSOC)$", r"(\1)", name).removesuffix("_")


def expression(text: str, macros: Macros | None = None, integers: Integers | None = NO_INTEGERS) -> Term:
    """Names come out in capitals. `integers` is None for a language in which 1/2 is a half."""
    text = element_names(" ".join(text.split()))
    words, marked, at = [], [], 0
    while at < len(text):
        if not (token := _TOKEN.match(text, at)):
            raise refuse(f"The expression cannot be read at '{text[at:].strip()[:40]}'.", "Check for a missing ;.")
        sign = "^" if token["sign"] in ("**", "@") else token["sign"]
        words.append(sign or (token["name"].upper() if token["name"] else repr(number(token["number"]))))
        marked.append(LITERAL + token["number"] if (token["number"] or "").isdigit() else words[-1])
        at = token.end()
    if not words:
        raise refuse("The expression is empty.")
    term = parse(" ".join(words)).term
    if integers is not None and (marked != words or integers.keys() & set(words)):
        whole_value(parse(" ".join(marked)).term, integers, powers="**" in text)
    return syntax.rewrite(term, lambda part: _translated(part, macros or {}))


def factor_out(term: Term, name: str) -> Term | None:
    """What multiplies a name that is a factor of the term. None if it is no factor."""
    match term:
        case Name(own) if own == name:
            return Constant(1.0)
        case Call("*" | "/" as sign, (left, right)):
            if (rest := factor_out(left, name)) is not None:
                return right if sign == "*" and rest == Constant(1.0) else Call(sign, (rest, right))
            if sign == "*" and (rest := factor_out(right, name)) is not None:
                return left if rest == Constant(1.0) else Call(sign, (left, rest))
        case Call("+" | "-" as sign, (left, right)):
            first, second = factor_out(left, name), factor_out(right, name)
            if first is not None and second is not None:
                return Call(sign, (first, second))
    return None


def summands(term: Term, name: str) -> list[Term]:
    """Two terms that add up to this one, by multiplying out a sum that holds the name. Empty if it has no such sum."""
    match term:
        case Call("+", parts):
            return list(parts)
        case Call("*" | "/" as sign, (left, right)):
            if name in syntax.names(left) and (split := summands(left, name)):
                return [Call(sign, (part, right)) for part in split]
            if sign == "*" and name in syntax.names(right):
                return [Call(sign, (left, part)) for part in summands(right, name)]
    return []


def within_limit(term: Term) -> Term:
    if next(islice(subterms(term), MAX_PARTS, None), None):
        raise refuse(f"The expression has more than the limit of {MAX_PARTS:,} parts.")
    return term


def _signed(term: Term) -> Term:
    """A negated number as a number."""
    match term:
        case Call("*", (Constant(-1.0), Constant(float(value)))):
            return Constant(-value)
    return term


def _translated(term: Term, macros: Macros) -> Term:
    if not isinstance(term, Call) or not term.function.isidentifier():
        return _signed(term)
    name, arguments = term.function, term.arguments
    if name in macros:
        parameters = macros[name][0].split()
        _require_arguments(term, len(parameters))
        whole = syntax.filled(macros[name][1], **dict(zip(parameters, arguments, strict=True)))
        return syntax.rewrite(within_limit(whole), _signed)
    if name in _CONVERSIONS:
        _require_arguments(term, 2 if name == "REAL" and len(arguments) > 1 else 1)  # the second is the kind
        return arguments[0]
    if _INTRINSICS.get(name) in ("min", "max") and len(arguments) > 2:
        if len(arguments) > _MAX_ARGUMENTS:
            raise refuse(f"{name} has more than the limit of {_MAX_ARGUMENTS} arguments.")
        return reduce(lambda left, right: Call(_INTRINSICS[name], (left, right)), arguments)
    if name in _INTRINSICS:
        _require_arguments(term, numeric.ARITY[_INTRINSICS[name]])
        return Call(_INTRINSICS[name], arguments)
    raise refuse(
        f"The function {name} is not defined: ozref knows the standard ones, and runs no code.",
        "Write its formula in the rate.",
        "undefined",
    )


def _require_arguments(call: Call, count: int) -> None:
    if len(call.arguments) != count:
        raise refuse(f"{call.function} takes {count} arguments, not {len(call.arguments)}.")
