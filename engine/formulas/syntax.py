"""Formulas from text and back to it. Python's parser reads the text, and only a few forms leave this module."""

import ast
import re
import warnings
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np

from ..model.errors import NOWHERE, Place, refuse
from ..model.formula import Call, Constant, Formula, Name, Term, subterms

MAX_LENGTH = 4000
MAX_DEPTH = 100

_OPERATORS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
# Quoted text, or what Python spells differently: a power, Fortran's exponent, and `#`, which is no comment.
_SPELLING = re.compile(r"""("[^"]*"|'[^']*')|(\^)|(?<![\w.])(\d++(?:\.\d*+)?|\.\d++)[dD](?=[-+]?\d)|#""")
_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}


def parse(text: str, place: Place = NOWHERE) -> Formula:
    text = " ".join(text.split())
    too_deep = f"The formula nests more than {MAX_DEPTH} deep."
    with place.blamed():
        if len(text) > MAX_LENGTH:
            raise refuse(f"The formula is longer than {MAX_LENGTH} characters.", "Name some of its parts.")
        source = _SPELLING.sub(lambda m: m[1] or ("**" if m[2] else m[3] + "e" if m[3] else "?"), text)
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(source, mode="eval")
            return Formula(text, _term(tree.body, 0), place)
        except (RecursionError, MemoryError):
            raise refuse(too_deep, "Name some of its parts.") from None
        except OverflowError:
            raise refuse("A number in the formula is too large.") from None
        except SyntaxError as error:
            raise refuse(
                f"The formula '{text[:80]}' cannot be read: {error.msg}.",
                "Check its brackets and operators. A name holds only letters, digits and underscores.",
            ) from None


def _term(node: ast.expr, depth: int) -> Term:
    if depth > MAX_DEPTH:
        raise RecursionError

    def terms(*nodes: ast.expr) -> tuple[Term, ...]:
        return tuple(_term(part, depth + 1) for part in nodes)

    match node:
        case ast.Constant(value=str(text)):
            return Constant(text)
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            return Constant(float(value))
        case ast.List(elts=items) if all(isinstance(i, ast.Constant) and isinstance(i.value, str) for i in items):
            return Constant(tuple(ast.literal_eval(item) for item in items))
        case ast.Name(id=name):
            return Name(name)
        case ast.UnaryOp(op=ast.UAdd()):
            return terms(node.operand)[0]
        case ast.UnaryOp(op=ast.USub()):
            return Call("*", (Constant(-1.0), *terms(node.operand)))
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return Call(_OPERATORS[type(node.op)], terms(node.left, node.right))
        case ast.Compare(ops=[op]) if type(op) in _OPERATORS:
            return Call(_OPERATORS[type(op)], terms(node.left, *node.comparators))
        case ast.Call(func=ast.Name(id=name)) if all(keyword.arg for keyword in node.keywords):
            keywords = tuple((str(k.arg), *terms(k.value)) for k in node.keywords)
            return Call(name, terms(*node.args), keywords)  # type: ignore[arg-type]
    raise refuse(
        f"'{ast.unparse(node)[:80]}' is not allowed in a formula.",
        "A formula has numbers, names, quoted labels, + - * / ^, comparisons and function calls.",
    )


parsed = cache(parse)


def names(term: Term) -> list[str]:
    return list(dict.fromkeys(part.name for part in subterms(term) if isinstance(part, Name)))


def rewrite(term: Term, change: Callable[[Term], Term]) -> Term:
    """The term with `change` applied to each part, innermost first."""
    if isinstance(term, Call):
        term = Call(term.function, tuple(rewrite(part, change) for part in term.arguments), term.keywords)
    return change(term)


def substituted(term: Term, meanings: Mapping[str, Term]) -> Term:
    return rewrite(term, lambda part: meanings.get(part.name, part) if isinstance(part, Name) else part)


def filled(template: str, **values: Term) -> Term:
    """A formula with terms in place of some of its names."""
    return substituted(parsed(template).term, values)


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
