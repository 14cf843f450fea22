"""A mechanism as a reader gathers it, and its way into a spec."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ..formulas import numeric, syntax
from ..formulas.syntax import number_text
from ..model.constants import ATMOSPHERE, AVOGADRO, air_density
from ..model.errors import Place, Problems, listing, refuse
from ..model.formula import Call, Constant, Term, subterms
from ..model.pollutants import AIR, HYDROXYL, SpeciesRoles, level_text
from ..reading.specs.equations import MAX_ORDER
from ..reading.specs.rate_formulas import in_order_of_use
from .draft import Document, Draft, InputFile
from .expressions import as_written

MOLECULES = {"concentration": "molecule/cm^3", "time": "s"}
BULK = 1000.0  # ppm: a gas of the air that a file starts below this is a trace gas there, which may change
MAX_REACTIONS = 50_000
_MOST = 200  # names in an error


@dataclass(frozen=True)
class Step:
    """A reaction. Its rate constant is `rate` or, with a `same_as` label, that many times the other reaction's.

    It is `lit` if its equation was written with light among the reactants.
    """

    label: str
    reactants: Mapping[str, float]
    products: Mapping[str, float]
    rate: Term
    place: Place
    same_as: str | None = None
    lit: bool = False


@dataclass(eq=False)
class Scheme:
    """`fixed` levels are in ppm, or None for water vapour. `rates` are named formulas, with where they are written."""

    title: str
    place: Place
    units: Mapping[str, str]
    species: dict[str, dict[str, float]] = field(default_factory=dict)
    fixed: dict[str, float | None] = field(default_factory=dict)
    sums: dict[str, list[str]] = field(default_factory=dict)
    rates: dict[str, tuple[Term, Place]] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    pressure: float | None = None

    def undefined(self) -> dict[str, Place]:
        """The names that the rates need and nothing defines, with where each is first used."""
        known = {*numeric.CONDITIONS, *self.fixed, *self.rates}
        return {name: place for name, place in self._needed().items() if name not in known}

    def roles(self) -> SpeciesRoles:
        return SpeciesRoles(self._all_species(), ((step.reactants, step.products) for step in self.steps))

    def hold(self, gases: Mapping[str, float | None], why: str, draft: Draft) -> None:
        """Fix some gases of the air at levels that the files do not say they keep."""
        self.fixed |= gases
        if gases:
            levels = ", ".join(f"{name} at {level_text(level)}" for name, level in gases.items())
            draft.note(self.place, f"{why}, and are held fixed: {levels}.")

    def names_behind(self, terms: Iterable[Term]) -> set[str]:
        """The names in some terms, and in the named rates that those use."""
        return set(self._reached([(term, self.place) for term in terms]))

    def photolysis_sets(self) -> dict[str, Place]:
        found: dict[str, Place] = {}
        for step in self.steps:
            for part in subterms(step.rate):
                if name := _photolysis_name(part):
                    found.setdefault(name, step.place)
        return found

    def add_to(self, draft: Draft) -> Document:
        """Add the mechanism spec. Species that only the reactions name are added to it, and unused rates are not."""
        if not self.steps:
            raise self.place.error("The mechanism has no reactions.", "Check that the file is whole.")
        if len(self.steps) > MAX_REACTIONS:
            raise self.place.error(f"The mechanism has more than the limit of {MAX_REACTIONS:,} reactions.")
        if undefined := self.undefined():
            fix = "Add their definitions, or import the file that has them too."
            if any(re.fullmatch("J_[0-9]+", name) for name in undefined):
                fix += (
                    " Photolysis rates can come from a table of parameters, such as AtChem2's photolysis-rates_v3.3.1."
                )
            sources = {place.file: InputFile(Path(place.file or "")) for place in undefined.values()}
            written = [
                _as_in(sources[place.file], name) if n < _MOST else name
                for n, (name, place) in enumerate(undefined.items())
            ]
            said = f"The rates use names that the files do not define: {listing(written, _MOST)}."
            raise next(iter(undefined.values())).error(said, fix, "undefined")
        problems, reactions = Problems(), []
        for step, label in zip(self.steps, _distinct([step.label for step in self.steps]), strict=True):
            with problems.caught(step.place):
                reactions.append({"label": label, "equation": _equation(step), **_rate(step)})
        problems.raise_any()
        species, needed = self._all_species(), self._needed()
        rates = {name: term for name, (term, _) in self.rates.items() if name in needed}
        rates = in_order(rates, {name: place for name, (_, place) in self.rates.items()})
        content = {
            "title": self.title,
            "source": {"report": Path(self.place.file or "").name},
            "units": {**self.units, "activation_energy": "K"},
            "pressure": self.pressure and f"{number_text(self.pressure)} Pa",
            "photolysis": "photolysis" if self.photolysis_sets() else None,
            "species": {name: atoms for name, atoms in species.items() if name not in {**self.fixed, **self.sums}},
            "fixed": {n: "water" if level is None else f"{number_text(level)} ppm" for n, level in self.fixed.items()},
            "sums": self.sums,
            "rates": {name: syntax.text(term) for name, term in rates.items()},
            "reactions": reactions,
        }
        draft.add("mechanism.yaml", "mechanism", {key: value for key, value in content.items() if value}, self.place)
        draft.origins["mechanism.yaml"] = [step.place for step in self.steps]
        draft.with_oh = self._with_oh(rates)
        self._note_conditions(draft)
        return draft.documents["mechanism.yaml"]

    def _note_conditions(self, draft: Draft) -> None:
        """What holds in the files' own run, and may surprise in a city."""
        if self.pressure and abs(self.pressure / ATMOSPHERE - 1) > 0.02:
            draft.note(self.place, f"The files' air has {self.pressure / 100:.4g} hPa, which holds in every scenario.")
        lit = [step for step in self.steps if step.lit and not any(map(_photolysis_name, subterms(step.rate)))]
        if dark := [step for step in lit if not self._follows_sun(step.rate)]:
            labels = listing((step.label for step in dark), 20)
            draft.note(dark[0].place, f"These photolyses do not follow the sun, and go on at night: {labels}.")

    def _follows_sun(self, rate: Term) -> bool:
        behind = self.names_behind([rate])
        terms = [rate, *(self.rates[name][0] for name in behind & self.rates.keys())]
        calls = {part.function for term in terms for part in subterms(term) if isinstance(part, Call)}
        return "zenith" in behind or "sunlit" in calls

    def _with_oh(self, rates: Mapping[str, Term]) -> dict[str, float]:
        """Each species' rate constant with OH at 298 K. `rates` are the named ones in their order of use."""
        air = air_density(self.pressure or ATMOSPHERE, 298)
        molecules = {"ppm": air * 1e-6, "mol/m^3": AVOGADRO * 1e-6, "molecule/cm^3": 1.0}[self.units["concentration"]]
        seconds = {"s": 1, "min": 60}[self.units["time"]]
        values = {"T": 298.0, "P": self.pressure or ATMOSPHERE, "zenith": 0.5, "pi": np.pi}
        for name, level in (AIR | self.fixed).items():
            values[name] = (1e4 if level is None else level) * 1e-6 * air / molecules
        totals: dict[str, float] = defaultdict(float)
        with np.errstate(all="ignore"):
            for name, term in rates.items():
                values[name] = numeric.evaluate(term, values, lambda _: 0.0)
            for step in self.steps:
                others = [name for name in step.reactants if name.upper() not in HYDROXYL]
                if len(others) == 1 and sum(step.reactants.values()) == 2 == len(step.reactants):
                    k = np.nan if step.same_as else numeric.evaluate(step.rate, values, lambda _: 0.0)
                    totals[others[0]] += float(k) / molecules / seconds
        return dict(totals)

    def _all_species(self) -> dict[str, dict[str, float]]:
        named = (name for step in self.steps for name in (*step.reactants, *step.products))
        return {name: self.species.get(name, {}) for name in (*self.species, *named)}

    def _needed(self) -> dict[str, Place]:
        return self._reached([(step.rate, step.place) for step in self.steps])

    def _reached(self, pending: list[tuple[Term, Place]]) -> dict[str, Place]:
        needed: dict[str, Place] = {}
        for term, place in pending:
            for name in syntax.names(term):
                if name not in needed:
                    needed[name] = place
                    pending += [self.rates[name]] if name in self.rates else []
        return needed


def in_order(terms: Mapping[str, Term], places: Mapping[str, Place]) -> dict[str, Term]:
    """Named rates, each after those that it uses."""
    return in_order_of_use(terms, places, lambda name: _as_in(InputFile(Path(places[name].file or "")), name))


def _as_in(source: InputFile, name: str) -> str:
    return as_written(name, source.text) if "_" in name and source.readable else name


def arrhenius(a: float, c: float = 0.0, b: float = 0.0) -> Term:
    """a · exp(−c/T) · (T/300)^b"""
    return Call("arrhenius", (Constant(a), Constant(c), Constant(b))) if b or c else Constant(a)


def photolysis(name: str) -> Term:
    return Call(numeric.PHOTOLYSIS, (Constant(name),))


def times(factor: float, term: Term) -> Term:
    return term if factor == 1 else Call("*", (Constant(factor), term))


def _photolysis_name(term: Term) -> str | None:
    match term:
        case Call(numeric.PHOTOLYSIS, (Constant(str(name)),)):
            return name
    return None


def _distinct(labels: list[str]) -> list[str]:
    """A label that is used again gets a count."""
    taken, counts, distinct = set(labels), dict.fromkeys(labels, 0), []
    for label in labels:
        new = label
        while counts[label] and new in taken:
            counts[label] += 1
            new = f"{label}-{counts[label]}"
        counts[label] = counts[label] or 1
        taken.add(new)
        distinct.append(new)
    return distinct


def _equation(step: Step) -> str:
    counts = step.reactants.values()
    if any(count < 1 or count % 1 for count in counts) or sum(counts) > MAX_ORDER:
        raise refuse(f"The reactants must be up to {MAX_ORDER} whole molecules.", "Check their signs and numbers.")
    if "hv" in {**step.reactants, **step.products}:
        raise refuse("'hv' stands for light, and cannot be a species here.", "Remove or rename it.")

    def side(amounts: Mapping[str, float]) -> str:
        terms = (
            f"{'-' if n < 0 else '+'} {'' if abs(n) == 1 else number_text(abs(n)) + ' '}{name}"
            for name, n in amounts.items()
            if n
        )
        return " ".join(terms).removeprefix("+ ")

    return f"{side(step.reactants)} -> {side(step.products)}".strip()


def _rate(step: Step) -> Document:
    """The keys of a reaction's rate: the plainest that say it."""
    first_order = sum(step.reactants.values()) == 1
    match step.rate:
        case Constant(float(factor)) if step.same_as:
            return {"same_as": step.same_as} | ({"factor": factor} if factor != 1 else {})
        case Constant(float(k)):
            return {"k300": k}
        case Call("arrhenius", (Constant(float(a)), Constant(float(c)), Constant(float(b)))):
            return {"a_factor": a} | ({"activation_energy": c} if c else {}) | ({"exponent": b} if b else {})
        case Call() if first_order and (name := _photolysis_name(step.rate)):
            return {"photolysis": name}
        case Call("*", (Constant(float(factor)), light)) if first_order and (name := _photolysis_name(light)):
            return {"photolysis": name, "factor": factor}
    return {"rate": syntax.text(step.rate)}
