"""Which of a mechanism's rate constants are multiples of each other, whatever the conditions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..model.formula import Call, Constant, Term
from ..model.mechanism import Mechanism
from ..model.reaction import Arrhenius, Expression, RateLaw, Reaction
from ..model.types import Floats, Ints

_ONE = Constant(1.0)
# Only a multiple in this range is set apart, so a course is negative, infinite or no number where its reactions are.
_LEAST, _MOST = 1e-60, 1e60


@dataclass(frozen=True, eq=False)
class Courses:
    """`distinct` has a reaction for each course. A rate constant is its multiple times that of its course."""

    distinct: Mechanism
    course_of: Ints
    multiples: Floats


@lru_cache(maxsize=64)
def courses_of(mechanism: Mechanism) -> Courses:
    laws: dict[RateLaw, int] = {}
    found: dict[object, int] = {}
    distinct, course_of, multiples = [], [], []
    for reaction in mechanism.reactions:
        multiple, law = _apart(reaction.rate)
        multiple, factor = multiple * reaction.factor, 1.0
        if not _LEAST < multiple < _MOST:
            multiple, law, factor = 1.0, reaction.rate, reaction.factor
        key = laws.setdefault(law, len(laws)), factor, _partners(reaction, mechanism.fixed)
        if (course := found.setdefault(key, len(found))) == len(distinct):
            distinct.append(Reaction(reaction.label, reaction.reactants, {}, law, factor))
        course_of.append(course)
        multiples.append(multiple)
    return Courses(replace(mechanism, reactions=tuple(distinct)), np.array(course_of, np.int64), np.array(multiples))


def _partners(reaction: Reaction, fixed: Mapping[str, object]) -> tuple[object, ...]:
    """What a rate constant takes from the reactants: their number, for the pressure, and the fixed ones' levels."""
    return len(reaction.reactants), *filter(fixed.__contains__, reaction.reactants)


def _apart(law: RateLaw) -> tuple[float, RateLaw]:
    """A number, and the law without it."""
    if isinstance(law, Arrhenius):
        return law.k300, Arrhenius(1.0, law.activation_temperature, law.exponent)
    if isinstance(law, Expression):
        number, rest = _factored(law.term)
        return number, Expression(rest, law.order, law.scope)
    return 1.0, law


def _factored(term: Term) -> tuple[float, Term]:
    if isinstance(term, Constant) and isinstance(term.value, float) and _LEAST < term.value < _MOST:
        return term.value, _ONE
    if not isinstance(term, Call) or term.function not in ("*", "/"):
        return 1.0, term
    (first, left), (second, right) = map(_factored, term.arguments)
    number = first * second if term.function == "*" else first / second
    if not _LEAST < number < _MOST:
        return 1.0, term
    if right is _ONE:
        return number, left
    return number, right if left is _ONE and term.function == "*" else Call(term.function, (left, right))
