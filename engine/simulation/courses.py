"""Which of a mechanism's rate constants are multiples of each other, whatever the conditions."""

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
    numbered: dict[RateLaw, tuple[int, RateLaw]] = {}
    split: dict[int, tuple[float, int, RateLaw]] = {}  # by the identity of a law, since a formula is slow to hash
    found: dict[object, int] = {}
    distinct, course_of, multiples, fixed = list[Reaction](), [], [], mechanism.fixed.keys()

    def with_number(law: RateLaw) -> tuple[int, RateLaw]:
        return numbered.setdefault(law, (len(numbered), law))

    for reaction in mechanism.reactions:
        if (own := id(reaction.rate)) not in split:
            multiple, law = _apart(reaction.rate)
            split[own] = multiple, *with_number(law)
        multiple, number, law = split[own]
        multiple, factor, reactants = multiple * reaction.factor, 1.0, reaction.reactants
        if not _LEAST < multiple < _MOST:
            multiple, factor, (number, law) = 1.0, reaction.factor, with_number(reaction.rate)
        # A rate constant follows the levels of the fixed reactants, and the pressure by the number of all.
        gases = () if fixed.isdisjoint(reactants) else tuple(name for name in reactants if name in fixed)
        if (course := found.setdefault((number, factor, len(reactants), gases), len(found))) == len(distinct):
            distinct.append(Reaction(reaction.label, reactants, {}, law, factor))
        course_of.append(course)
        multiples.append(multiple)
    return Courses(replace(mechanism, reactions=tuple(distinct)), np.array(course_of, np.int64), np.array(multiples))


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
