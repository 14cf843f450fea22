"""The assignments that KPP and FACSIMILE files run before their rates, as a scheme's named rates and sums."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ..formulas import numeric
from ..formulas.syntax import filled, names, rewrite, substituted
from ..model.errors import Place, Problems, listing, refuse
from ..model.formula import Call, Name, Term
from ..model.pollutants import AIR, level_text
from ..reading.specs.equations import MAX_ORDER, NAME
from .draft import Draft, InputFile
from .expressions import element_names, factor_out, summands, within_limit
from .mcm import generic_rates
from .scheme import Scheme, Step, in_order

# What these names mean in a file that does not assign them.
_USUAL = {
    "TEMP": "T", "CAIR": "M", "PI": "pi", "ZENITH": "zenith", "COSX": "cos(zenith)", "SECX": "1 / cos(zenith)",
}  # fmt: skip
# What a scenario would set, if the file did not.
_WEATHER = ("TEMP", "M", "CAIR", "H2O", "O2", "N2", "SUN", "ZENITH", "COSX", "SECX")
_PEROXY = "RO2"
_MAX_REASSIGNED = 500


@dataclass(eq=False)
class Assignments:
    """`concentrations` maps the name by which an expression refers to a species' concentration to the species.

    All such names start with the `prefix`. `sums` has them too, and may have some of species that are absent.
    """

    concentrations: Mapping[str, str]
    prefix: str = ""
    terms: dict[str, tuple[Term, Place]] = field(default_factory=dict)
    sums: dict[str, tuple[list[str], Place]] = field(default_factory=dict)
    reassigned: int = 0

    def assign(self, target: str, text: str, place: Place, read: Callable[[str], Term]) -> None:
        """A sum of concentrations is kept apart. A name assigned again keeps its earlier value under another."""
        name = element_names(target.strip()).upper()
        if not re.fullmatch(NAME, name):
            raise refuse(f"'{target[:60]}' cannot be assigned to.", "Check for a missing semicolon.")
        if self.prefix and name.startswith(self.prefix):
            raise refuse(f"The code sets the concentration '{target[:60].strip()}'.", "Use #INITVALUES and #SETFIX.")
        words = [word.strip() for word in element_names(text).upper().split("+")] if text.strip() else []
        if self._is_sum(name, words):
            self._add_sum(name, words, place)
            return
        if name in self.sums:
            raise refuse(f"The sum {name} is assigned again.", "Write it in one statement.")
        term = read(text)
        if name in self.terms:
            self.reassigned += 1
            if self.reassigned > _MAX_REASSIGNED:
                raise refuse(f"Names are assigned again more than the limit of {_MAX_REASSIGNED} times.")
            earlier = {name: Name(f"{name}_was{self.reassigned}")}
            self.terms = {n: (substituted(own, earlier), at) for n, (own, at) in self.terms.items()}
            self.terms[earlier[name].name] = self.terms.pop(name)
            term = substituted(term, earlier)
        self.terms[name] = term, place

    def _is_sum(self, name: str, words: list[str]) -> bool:
        """The peroxy radicals' sum may be empty, or have only species that a subset of a mechanism lacks."""
        if name in self.terms or any(word in self.terms or word in (*_USUAL, *AIR) for word in words):
            return False
        named = all(word in self.sums or (word.startswith(self.prefix) and re.fullmatch(NAME, word)) for word in words)
        return named and (name == _PEROXY or any(word in self.concentrations or word in self.sums for word in words))

    def _add_sum(self, name: str, words: list[str], place: Place) -> None:
        members = [member for word in words for member in (self.sums[word][0] if word in self.sums else [word])]
        grows = name in words and not any(name in names(term) for term, _ in self.terms.values())
        if len(set(members)) < len(members) or (name in self.sums and not grows and self.sums[name][0] != members):
            raise refuse(f"The sum {name} lists a species twice, or is assigned twice.", "Remove one.")
        self.sums[name] = members, place

    def settle(self, scheme: Scheme, sources: Iterable[InputFile], draft: Draft) -> None:
        """Put the scheme's rates in the names of a spec, with the concentrations in them as reactants."""
        meanings = self._meanings(scheme)
        changing = {word: name for word, name in self.concentrations.items() if name not in scheme.fixed}
        changing |= self._settle_sums(scheme, meanings, draft)
        changing = {word: name for word, name in changing.items() if word not in self.terms}
        for name, (term, place) in self.terms.items():
            scheme.rates[_spelled(name, meanings)] = substituted(term, meanings), place
        written_out = self._holding(changing)
        problems, written, scheme.steps = Problems(), scheme.steps, []
        for step in written:
            with problems.caught(step.place):
                parts = _with_catalysts(replace(step, rate=within_limit(substituted(step.rate, written_out))), changing)
                scheme.steps += [replace(part, rate=substituted(part.rate, meanings)) for part in parts]
        problems.raise_any()
        # What ozref supplies must see the same air and sun as the file's own rates.
        own = {name: Name(_spelled(name, meanings)) for name in AIR if name in self.terms}
        generic_rates.supply(scheme, sources, draft, lambda term: substituted(term, own))
        self._use_own_conditions(scheme, meanings, draft)
        _fix_air(scheme, draft)

    def _settle_sums(self, scheme: Scheme, meanings: dict[str, Term], draft: Draft) -> dict[str, str]:
        """Returns the species that stands for each sum that changes, by the sum's name in the file."""
        used = {name for step in scheme.steps for name in names(step.rate)}
        used |= {name for term, _ in self.terms.values() for name in names(term)}
        changing = {}
        for name, (words, place) in self.sums.items():
            if name not in used:
                continue
            if rates := [word for word in words if word in self.terms]:
                raise place.error(f"The sum {name} has the named rate {rates[0]} in it.", "Define that one first.")
            if absent := [word.removeprefix(self.prefix) for word in words if word not in self.concentrations]:
                draft.note(place, f"The sum {name} lists species that the mechanism lacks: {listing(absent, 50)}.")
            members = [self.concentrations[word] for word in words if word in self.concentrations]
            if not members:
                draft.note(place, f"The sum {name} has no species, so the rates that it multiplies are zero.")
            if all(member in scheme.fixed for member in members):
                scheme.rates[f"{name}_"] = filled(" + ".join(members) or "0"), place
                meanings[name] = Name(f"{name}_")
            elif fixed := [member for member in members if member in scheme.fixed]:
                raise place.error(f"The sum {name} mixes the fixed {fixed[0]} with species that change.", "Split it.")
            else:
                changing[name] = f"{name}_" if name in map(str.upper, scheme.species) else name
                scheme.sums[changing[name]] = members
        return changing

    def _holding(self, changing: Mapping[str, str]) -> dict[str, Term]:
        """The named rates that hold a concentration which changes, each written out as far as that."""
        terms = {name: term for name, (term, _) in self.terms.items()}
        uses = {name: set(names(term)) for name, term in terms.items()}
        holding, found = set[str](), set(changing)
        while found := {name for name, used in uses.items() if used & found} - holding:
            holding |= found
        places = {name: place for name, (_, place) in self.terms.items()}
        whole: dict[str, Term] = {}
        for name, term in in_order({name: terms[name] for name in terms if name in holding}, places).items():
            with places[name].blamed():
                whole[name] = within_limit(substituted(term, whole))
        return whole

    def _use_own_conditions(self, scheme: Scheme, meanings: Mapping[str, Term], draft: Draft) -> None:
        """A temperature that the file assigns holds in the standard functions too, which do not name it."""
        if "TEMP" in self.terms:
            scheme.steps = [replace(step, rate=_at_own_temperature(step.rate)) for step in scheme.steps]
            scheme.rates = {name: (_at_own_temperature(term), at) for name, (term, at) in scheme.rates.items()}
        used = scheme.names_behind(step.rate for step in scheme.steps)
        for name in (name for name in _WEATHER if name in self.terms and _spelled(name, meanings) in used):
            term, place = self.terms[name]
            behind = scheme.names_behind([Name(_spelled(name, meanings))]) - scheme.rates.keys()
            if not behind:
                draft.note(place, f"The rates use this {name} in every scenario, whatever its weather.")
            elif not self._is_the_scenarios(name, term, behind):
                draft.note(place, f"The rates use this formula for {name} in every scenario, and not the scenario's.")

    def _is_the_scenarios(self, name: str, term: Term, behind: set[str]) -> bool:
        """Whether a formula only passes on what a scenario gives. `behind` are the conditions that it follows."""
        if name in ("O2", "N2"):
            return True  # a scenario gives only the air that they are a share of
        if name in ("COSX", "SECX", "SUN"):
            return "zenith" in behind
        same = ("M", "CAIR", "AIR") if name in ("M", "CAIR") else (name,)
        return isinstance(term, Name) and term.name.removeprefix(self.prefix) in same

    def _meanings(self, scheme: Scheme) -> dict[str, Term]:
        meanings = {name: filled(formula) for name, formula in _USUAL.items() if name not in self.terms}
        meanings |= {name.upper(): Name(name) for name in scheme.fixed}
        meanings |= {word: Name(name) for word, name in self.concentrations.items() if name in scheme.fixed}
        # A file's own T is not the temperature.
        taken = {*numeric.CONDITIONS, *AIR, *map(str.upper, scheme.fixed)}
        return meanings | {name: Name(f"{name}_") for name in taken if name in self.terms or name in ("T", "P")}


def _spelled(name: str, meanings: Mapping[str, Term]) -> str:
    """An assigned name, as the spec has it."""
    own = meanings.get(name)
    return own.name if isinstance(own, Name) else name


def _at_own_temperature(term: Term) -> Term:
    def spelled_out(part: Term) -> Term:
        return numeric.spelled_out(part) if isinstance(part, Call) and part.function == "arrhenius" else part

    return substituted(rewrite(term, spelled_out), {"T": Name("TEMP")})


def _with_catalysts(step: Step, changing: Mapping[str, str]) -> list[Step]:
    """A sum of terms that hold different concentrations becomes as many reactions."""
    reactants, products, rate = dict(step.reactants), dict(step.products), step.rate
    while word := next((name for name in names(rate) if name in changing), None):
        species = changing[word]
        if sum(reactants.values()) >= MAX_ORDER:
            raise refuse(f"With the concentrations in its rate, the reaction has more than {MAX_ORDER} reactants.")
        if (rest := factor_out(rate, word)) is None:
            if split := summands(rate, word):
                parts = (replace(step, reactants=reactants, products=products, rate=part) for part in split)
                return [each for part in parts for each in _with_catalysts(part, changing)]
            raise refuse(f"The rate is not proportional to {species}.", "Split it into reactions that are, or are not.")
        rate = rest
        reactants[species], products[species] = reactants.get(species, 0) + 1, products.get(species, 0) + 1
    return [replace(step, reactants=reactants, products=products, rate=rate)]


def _fix_air(scheme: Scheme, draft: Draft) -> None:
    roles = scheme.roles()
    changing = {*roles.partners, *roles.made} - roles.gases().keys()
    assumed = {name: AIR[name] for name in scheme.undefined() if name in AIR and name not in changing}
    scheme.fixed |= assumed
    if assumed:
        said = (f"{name} is {level_text(level)}" for name, level in assumed.items())
        draft.note(scheme.place, f"In the rates, {', '.join(said)}.")
