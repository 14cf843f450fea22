"""A mechanism's rate constants as Fortran, in molecule/cm³ and seconds."""

import math
import re
from dataclasses import dataclass, field
from functools import reduce
from itertools import count, islice

from ..engine.formulas import syntax
from ..engine.formulas.numeric import PHOTOLYSIS, spelled_out
from ..engine.formulas.syntax import filled, rewrite
from ..engine.model.constants import BOLTZMANN, air_density
from ..engine.model.errors import refuse
from ..engine.model.formula import Call, Constant, Name, Term, subterms
from ..engine.model.mechanism import Mechanism
from ..engine.model.reaction import Arrhenius, Expression, Photolysis, RateScope, Reaction
from ..engine.simulation.rates import photolysis_curve

_CONDITIONS: dict[str, Term] = {
    "T": Name("TEMP"),
    "pi": Constant(math.pi),
    "zenith": filled(f"min(ZENITH, {math.pi / 2 - 1e-14:.14f})"),
}
_PIECES_IN_A_STATEMENT = 8
_MAX_PARTS = 1000
_DEGREES = 57.2957795130824  # in a radian, rounded up so that the night is quite dark


def fortran(term: Term) -> str:
    def number(value: float) -> str:
        digits, _, exponent = syntax.number_text(value).partition("e")
        return f"{digits}D{int(exponent or 0)}"

    return syntax.text(term, number, "**")


def total(terms: list[Term]) -> Term:
    return reduce(lambda a, b: Call("+", (a, b)), terms)


def product(*terms: Term) -> Term:
    return reduce(lambda a, b: Call("*", (a, b)), [term for term in terms if term != Constant(1.0)] or [Constant(1.0)])


@dataclass(eq=False)
class RateCode:
    """The variables that the rates use, each after those that it needs. `air` names the fixed species that is M."""

    mechanism: Mechanism
    air: str
    variables: dict[str, Term] = field(default_factory=dict)
    _named: dict[object, Name] = field(default_factory=dict)

    def rate(self, reaction: Reaction) -> Term:
        law, order = reaction.rate, len(reaction.reactants)
        ppm = air_density(self.mechanism.pressure, 300) * 1e-6
        if isinstance(law, Expression):
            rate = self._expression(law)
        elif isinstance(law, Photolysis):
            rate = product(self._photolysis(law), _thermal(Arrhenius(60.0), order, ppm))
        else:
            rate = _thermal(law, order, ppm)
        return product(Constant(float(reaction.factor)), rate)

    def sums(self, reaction: Reaction) -> list[Term]:
        """The sums among the reactants, which for KPP are factors of the rate."""
        return [Name(name) for name in reaction.reactants if name in self.mechanism.sums]

    def variable(self, stem: str, term: Term) -> Name:
        """A new variable, whose name differs from the others in either case."""
        stem = re.sub(r"\W", "_", stem, flags=re.ASCII)[:50].upper()
        name = next(name for n in count(1) if (name := f"{stem}_{n}" if n > 1 else stem) not in self.variables)
        self.variables[name] = term
        return Name(name)

    def _photolysis(self, law: Photolysis) -> Name:
        """The same monotone cubic as the box uses, as a sum of its pieces from the horizon up."""
        if law not in self._named:
            curve, pieces = photolysis_curve(law), []
            for start, end, (_, b, c, d) in zip(curve.x[:-1], curve.x[1:], curve.coefficients.T / 60, strict=True):
                width = end - start
                pieces.append(
                    filled(
                        "x * (a + x * (b + x * c))",
                        x=self._below(float(start), float(end)),
                        a=Constant(-float(b + width * (2 * c + 3 * width * d))),
                        b=Constant(float(c + 3 * width * d)),
                        c=Constant(-float(d)),
                    )
                )
            while len(pieces) > _PIECES_IN_A_STATEMENT:
                part, pieces = pieces[:_PIECES_IN_A_STATEMENT], pieces[_PIECES_IN_A_STATEMENT:]
                pieces.append(self.variable(f"JPART_{law.name}", total(part)))
            self._named[law] = self.variable(f"J_{law.name}", filled("max(j, 0)", j=total(pieces)))
        return self._named[law]

    def _below(self, start: float, end: float) -> Name:
        """How many degrees of an interval lie between the sun and the horizon."""
        if (start, end) not in self._named:
            degrees = filled(f"min(max({end!r} - ZENITH * {_DEGREES}, 0), {end - start!r})")
            self._named[start, end] = self.variable(f"ZENITH_{start:g}_{end:g}", degrees)
        return self._named[start, end]

    def _expression(self, law: Expression) -> Term:
        scope = law.scope
        if scope not in self._named:
            self._named[scope] = Name("")
            for name, term in scope.definitions.items():
                self._named[scope, name] = self.variable(f"R_{name}", self._translated(term, scope))
        unit = self._unit(scope)
        per_order = Call("^", (unit, Constant(1.0 - law.order))) if law.order != 1 and unit != Constant(1.0) else None
        per_second = Constant(float(f"{1 / (60 * scope.minutes):.15g}"))
        return product(self._translated(law.term, scope), per_order or Constant(1.0), per_second)

    def _unit(self, scope: RateScope) -> Term:
        """The scope's unit of concentration, in molecule/cm³."""
        size = float(f"{scope.concentration:.15g}")
        return Constant(size) if scope.by_volume else product(Constant(size * 1e-6), _concentration(self.air))

    def _translated(self, term: Term, scope: RateScope) -> Term:
        unit = self._unit(scope)

        def change(part: Term) -> Term:
            match part:
                case Call(function, (Constant(str(name)),)) if function == PHOTOLYSIS:
                    return product(self._photolysis(scope.photolysis[name]), Constant(60 * scope.minutes))
                case Name(name) if name in scope.definitions:
                    return self._named[scope, name]
                case Name(name) if name in self.mechanism.fixed or name == "M":
                    level = _concentration(name if name in self.mechanism.fixed else self.air)
                    return level if unit == Constant(1.0) else Call("/", (level, unit))
                case Name("P"):
                    return product(_concentration(self.air), Constant(BOLTZMANN * 1e6), Name("TEMP"))
                case Name(name):
                    return _CONDITIONS[name]
            return part

        return rewrite(rewrite(term, _basic), change)


def _basic(term: Term) -> Term:
    match term:
        case Call("arrhenius", (Constant(float(a)), Constant(float(c)), Constant(float(b)))):
            return _arrhenius(a, c, b, Name("T"))
    # A function that repeats its arguments grows exponentially when it is nested.
    if next(islice(subterms(whole := spelled_out(term)), _MAX_PARTS, None), None):
        raise refuse(f"Written out, a rate has more than {_MAX_PARTS:,} parts.", "Name some of them under 'rates'.")
    return whole


def _concentration(species: str) -> Term:
    return Name(f"C(ind_{species})")


def _thermal(law: Arrhenius, order: int, ppm: float) -> Term:
    """`ppm` is the molecules in one at 300 K. At the mechanism's pressure they go as 1/T."""
    a = law.k300 * math.exp(law.activation_temperature / 300) / 60 * ppm ** (1 - order)
    return _arrhenius(float(f"{a:.14g}"), law.activation_temperature, round(law.exponent + order - 1, 12), Name("TEMP"))


def _arrhenius(a: float, c: float, b: float, temperature: Term) -> Term:
    factors = [filled("exp(c / t)", c=Constant(-float(c)), t=temperature)] if c else []
    factors += [filled("(t / 300)^b", b=Constant(float(b)), t=temperature)] if b else []
    return product(Constant(a), *factors)
