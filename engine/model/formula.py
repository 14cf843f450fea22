"""The syntax of formulas. Python's parser reads the text, and only these few forms leave this module."""

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass

from .errors import NOWHERE, Place, refuse

MAX_LENGTH = 4000
MAX_DEPTH = 100

_OPERATORS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
# Quoted text, or what Python spells differently: a power, Fortran's exponent, and `#`, which is no comment.
_SPELLING = re.compile(r"""("[^"]*"|'[^']*')|(\^)|(?<![\w.])(\d+\.?\d*|\.\d+)[dD](?=[-+]?\d)|#""")


@dataclass(frozen=True)
class Constant:
    """A number, a quoted text, or a list of texts."""

    value: float | str | tuple[str, ...]


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Call:
    """A function call. An operator is a function named by its sign."""

    function: str
    arguments: tuple["Term", ...]
    keywords: tuple[tuple[str, "Term"], ...] = ()


Term = Constant | Name | Call


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    term: Term
    place: Place = NOWHERE

    def terms(self) -> Iterator[Term]:
        """Every part of the formula."""
        pending = [self.term]
        while pending:
            yield (term := pending.pop())
            if isinstance(term, Call):
                pending += reversed([*term.arguments, *(value for _, value in term.keywords)])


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

    def parts(*nodes: ast.expr) -> tuple[Term, ...]:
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
            return parts(node.operand)[0]
        case ast.UnaryOp(op=ast.USub()):
            return Call("*", (Constant(-1.0), *parts(node.operand)))
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return Call(_OPERATORS[type(node.op)], parts(node.left, node.right))
        case ast.Compare(ops=[op]) if type(op) in _OPERATORS:
            return Call(_OPERATORS[type(op)], parts(node.left, *node.comparators))
        case ast.Call(func=ast.Name(id=name)) if all(keyword.arg for keyword in node.keywords):
            keywords = tuple((str(k.arg), *parts(k.value)) for k in node.keywords)
            return Call(name, parts(*node.args), keywords)  # type: ignore[arg-type]
    raise refuse(
        f"'{ast.unparse(node)[:80]}' is not allowed in a formula.",
        "A formula has numbers, names, quoted labels, + - * / ^, comparisons and function calls.",
    )
