"""What source tagging needs to know of a mechanism: its species' parts, and the rates behind the regime indicators."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ..model.errors import Place, Problems, listing
from ..model.mechanism import Mechanism, Reaction

NITROGEN, ORGANIC = "N", "organic"
PARTS = (NITROGEN, ORGANIC)
# The rates in chen-2017's equations 4-1 and 4-2.
RATES = ("P_NO2_HO2", "P_NO2_RO2", "P_H2O2", "P_ROOH", "P_HNO3")
# The molecules that those equations name. A species is one of them by its name, or else by its atoms.
_MOLECULES = {
    "NO": {"N": 1, "O": 1},
    "NO2": {"N": 1, "O": 2},
    "HO2": {"H": 1, "O": 2},
    "H2O2": {"H": 2, "O": 2},
    "HNO3": {"H": 1, "N": 1, "O": 3},
}


@dataclass(frozen=True, eq=False)
class Parts:
    """`of` lists the parts of each species that has any. `molecules` gives the species that is each of _MOLECULES."""

    mechanism: Mechanism
    of: dict[str, tuple[str, ...]]
    molecules: dict[str, str]

    def has(self, species: str, part: str) -> bool:
        return part in self.of.get(species, ())

    def partner(self, reaction: Reaction, molecule: str) -> str | None:
        """What a molecule reacts with, in a reaction of two species that uses it up."""
        name = self.molecules[molecule]
        others = [other for other in reaction.reactants if other != name and other in self.mechanism.species]
        return others[0] if len(others) == 1 and net(reaction, name) < 0 else None

    def conversions(self, reaction: Reaction) -> float:
        """How much NO a reaction turns into NO2."""
        return max(0.0, min(-net(reaction, self.molecules["NO"]), net(reaction, self.molecules["NO2"])))

    def splits_no2(self, reaction: Reaction) -> bool:
        """Whether this is the photolysis of NO2, which gives the oxygen atom of ozone."""
        alone = [name for name in reaction.reactants if name in self.mechanism.species] == [self.molecules["NO2"]]
        return alone and net(reaction, self.molecules["NO"]) > 0

    def yields(self) -> Iterator[dict[str, float]]:
        """What each reaction adds to each of the RATES.

        Condensed mechanisms leave organic peroxides out, so they are counted as the HO2 that peroxy radicals use up.
        """
        ho2, reactions = self.molecules["HO2"], self.mechanism.reactions
        peroxy = {name for r in reactions if (name := self.partner(r, "NO")) and self.has(name, ORGANIC)} - {ho2}
        for reaction in reactions:
            oxidant = self.partner(reaction, "NO")
            amounts = (
                self.conversions(reaction) * (oxidant == ho2),
                self.conversions(reaction) * (oxidant in peroxy),
                net(reaction, self.molecules["H2O2"]),
                -net(reaction, ho2) * (self.partner(reaction, "HO2") in peroxy),
                net(reaction, self.molecules["HNO3"]),
            )
            yield {name: amount for name, amount in zip(RATES, amounts, strict=True) if amount > 0}


def net(reaction: Reaction, species: str) -> float:
    return reaction.products.get(species, 0.0) - reaction.reactants.count(species)


def parts_of(mechanism: Mechanism) -> Parts:
    """Read the declarations. Refuses those that would lose a source's tag on its way to ozone."""
    molecules, problems = {}, Problems()
    place = Place(next((reaction.place.file for reaction in mechanism.reactions), None))
    for formula, atoms in _MOLECULES.items():
        same = (name for name, own in mechanism.species.items() if own == atoms)
        molecules[formula] = formula if formula in mechanism.species else next(same, "")
        if not molecules[formula]:
            written = ", ".join(f"{atom}: {count}" for atom, count in atoms.items())
            fix = f"If it has another name, give that species the atoms {{{written}}}."
            problems.add(place, f"Mechanism {mechanism.id} has no {formula}, which tells the ozone regime.", fix)
    of = {}
    for name, own in mechanism.species.items():
        # HO2 keeps the tag of the VOC that made it (chen-2017, R4-2), and H2O2 gives HO2 back.
        organic = own.get(ORGANIC, own.get("C", name in (molecules["HO2"], molecules["H2O2"])))
        if found := tuple(part for part, count in zip(PARTS, (own.get(NITROGEN), organic), strict=True) if count):
            of[name] = found
    parts = Parts(mechanism, of, molecules)
    for part, what, example in ((NITROGEN, "nitrogen", "{N: 1}"), (ORGANIC, "organic part", "{C: 2} or {organic: 1}")):
        if names := [name for name in _undeclared(parts, part) if part not in mechanism.species[name]]:
            problems.add(
                place,
                f"Mechanism {mechanism.id} does not declare the {what} of {listing(names, 30)}.",
                f"Under 'species', write {example} for each, or {{{part}: 0}} if it has none.",
            )
    problems.raise_any()
    return parts


def _undeclared(parts: Parts, part: str) -> list[str]:
    """The species without a part that act as if they had it."""
    mechanism = parts.mechanism
    if part == NITROGEN:
        expected = {parts.molecules[name] for name in ("NO", "NO2", "HNO3")}
    else:
        expected = {*mechanism.vocs, *(mechanism.base_mixture.species if mechanism.base_mixture else ())}
        oxygen = {name for r in mechanism.reactions if parts.splits_no2(r) for name in r.products} | {mechanism.ozone}
        oxidants = {parts.partner(r, "NO") for r in mechanism.reactions if parts.conversions(r)}
        expected |= {name for name in oxidants - oxygen if name and not parts.has(name, NITROGEN)}
    descendants = _descendants(parts, part)
    for reaction in mechanism.reactions:
        makes = any(count > 0 and parts.has(name, part) for name, count in reaction.products.items())
        if makes and not any(parts.has(name, part) for name in reaction.reactants):
            expected |= {name for name in reaction.reactants if name in descendants and net(reaction, name) < 0}
    return [n for n in mechanism.species if n in expected and not parts.has(n, part) and n not in mechanism.sums]


def _descendants(parts: Parts, part: str) -> set[str]:
    """The species with a part, and those that can only be made from them."""
    made = [(r, [name for name in r.products if net(r, name) > 0]) for r in parts.mechanism.reactions]
    found = {name for name in parts.of if parts.has(name, part)}
    ways = Counter(name for _, names in made for name in names)
    while True:
        through = Counter(name for r, names in made if found.intersection(r.reactants) for name in names)
        if not (new := {name for name in through if through[name] == ways[name]} - found):
            return found
        found |= new
