"""Which species of a mechanism are NO, NO2, OH, HO2, the peroxy radicals and their relatives, by what they react to.

Reactions decide. A name or a list of atoms counts only where the reactions leave a choice, or say nothing.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from ..model.errors import listing
from ..model.mechanism import Mechanism
from ..model.pollutants import HYDROXYL, POLLUTANTS, SpeciesRoles, Substance
from .conversions import Conversion as Conversion
from .conversions import Conversions

_SUBSTANCES = {role: POLLUTANTS[role] for role in ("NO", "NO2", "HONO", "CO", "CH4")} | {
    "OH": Substance("hydroxyl", HYDROXYL, {"H": 1, "O": 1}),
    "HO2": Substance("hydroperoxyl", ("HO2",), {"H": 1, "O": 2}),
}
# These turn OH into HO2 or use it up just as a small VOC does, so only their names tell them from one.
_INORGANIC = ("H2", "SO2", "NH3", "HCL", "HBR", "HG", "CL2", "BR2", "I2")
_HALOGENS = ("CL", "BR", "I")


@dataclass(frozen=True, eq=False)
class ChemicalRoles:
    """`one` has the species that is O3, NO, NO2, OH, HO2, NO3, N2O5, HNO4, HONO, CO or CH4, for those that are found.

    `peroxy` radicals use NO up. `operators` react with NO and leave it as it is: they only steer products, as
    SAPRC's xHO2 does, or count other species once more, as CB6's RO2 does. `atoms` are O(3P) and O(1D).
    """

    steps: tuple[Conversion, ...]
    one: Mapping[str, str]
    atoms: frozenset[str]
    peroxy: tuple[str, ...]
    operators: frozenset[str]
    inorganic: frozenset[str]

    @property
    def notes(self) -> list[str]:
        """What was taken for what."""
        unlike = [f"{name} is {role}" for role, name in self.one.items() if name.upper() != role]
        said = [f"By their reactions or atoms, the mechanism's {', '.join(unlike)}."] if unlike else []
        if self.peroxy:
            left = f" Operators and sums are not counted: {listing(sorted(self.operators), 4)}." * bool(self.operators)
            said.append(f"RO2 is the sum of the organic radicals that use NO up: {listing(self.peroxy)}.{left}")
        return said


@lru_cache(maxsize=16)
def roles_of(mechanism: Mechanism) -> ChemicalRoles:
    conversions, one = _conversions(mechanism), molecules_of(mechanism)
    steps = tuple(map(conversions.at, range(len(mechanism.reactions))))
    no, ho2, ozone = one.get("NO"), one.get("HO2"), one.get("O3")
    splits = (step for step in steps if step.lit and step.reactants in ((ozone,), (one.get("NO2"),)))
    atoms = {name for step in splits for name in step.made} - {*one.values()}
    # A halogen's oxide hands an O on to NO, just as a peroxy radical does.
    halogens = [*_named(mechanism, _HALOGENS)]
    oxides = [oxide for name in halogens if (oxide := _product(conversions, name, ozone))]
    known = {*one.values(), *atoms, *halogens, *oxides, *_named(mechanism, _INORGANIC)}
    with_no = [(name, step) for step in steps if (name := step.partner(no)) and name not in known and step.uses(name)]
    # Criegee intermediates oxidise NO too. They also oxidise CO, and leave HO2 alone.
    criegee = {step.partner(one.get("CO")) for step in steps} - {step.partner(ho2) for step in steps}
    peroxy = {name for name, step in with_no if step.uses(no)} - criegee
    operators = {name for name, step in with_no if not step.uses(no)} - peroxy
    barred = peroxy | operators | {one[role] for role in ("CO", "CH4") if role in one}
    inorganic = known - barred
    simple = [step for step in steps if not step.made & barred and one.get("CH4") not in step.fixed]
    while new := {name for step in simple if inorganic.issuperset(step.reactants) for name in step.made} - inorganic:
        inorganic |= new
    in_order = tuple(name for name in mechanism.species if name in peroxy)
    return ChemicalRoles(
        steps, one, frozenset(atoms), in_order, frozenset({*operators, *mechanism.sums}), frozenset(inorganic)
    )


_conversions = lru_cache(maxsize=16)(Conversions)


@lru_cache(maxsize=16)
def molecules_of(mechanism: Mechanism) -> Mapping[str, str]:
    """`ChemicalRoles.one`, which takes only a few of the reactions."""
    steps = _conversions(mechanism)
    # Only names and atoms can speak against these substances.
    judge = SpeciesRoles({**{name: {} for name in mechanism.fixed}, **mechanism.species}, ())
    named = {
        role: next((name for name in judge.candidates(substance) if not judge.objection(name, substance)), None)
        for role, substance in _SUBSTANCES.items()
    }
    one: dict[str, str] = {}

    def take(role: str, name: str | None) -> None:
        if name and name not in one.values() and (name in mechanism.species or role in ("CO", "CH4")):
            one[role] = name

    take("O3", mechanism.ozone)
    # Ozone turns NO into NO2, and light turns that back. NO2 and NO3 do the same, one step higher.
    ozone = one.get("O3")
    pairs = [(x, *step.made) for step in steps.of(ozone) if (x := step.partner(ozone)) and len(step.made) == 1]
    pairs = [
        (x, y)
        for x, y in dict.fromkeys(pairs)
        if any(step.lit and len(step.reactants) == 1 and x in step.made for step in steps.of(y))
    ]
    lowest = [(x, y) for x, y in pairs if x not in {higher for _, higher in pairs}]
    by_name = named["NO"], named["NO2"]
    for role, name in zip(("NO", "NO2"), lowest[0] if len(lowest) == 1 else by_name, strict=True):
        take(role, name)
    ho2, oh = _hydrogen_radicals(steps, one) or (named["HO2"], named["OH"])
    take("OH", oh)
    take("HO2", ho2)
    for role, partners in (("NO3", "O3 NO2"), ("N2O5", "NO3 NO2"), ("HNO4", "HO2 NO2"), ("HONO", "OH NO")):
        take(role, _product(steps, *map(one.get, partners.split())))
    for role in ("HONO", "CO", "CH4"):
        if role not in one:
            take(role, named[role])
    return one


def _hydrogen_radicals(steps: Conversions, one: Mapping[str, str]) -> tuple[str, str] | None:
    """HO2 oxidises NO and becomes OH. That attacks more species than any halogen atom, and soon gives HO2 again."""
    no, no2 = one.get("NO"), one.get("NO2")
    found = ((step.partner(no), step.made - {no2}) for step in steps.of(no) if step.uses(no) and no2 in step.made)
    pairs = [(x, min(rest)) for x, rest in found if x and len(rest) == 1 and x not in one.values()]
    oxidisers = {x for x, _ in pairs}

    def gives(name: str) -> Iterator[str]:
        return (made for step in steps.of(name) for made in step.made if made not in (no, no2))

    likeliest = sorted(((x, y) for x, y in pairs if y not in oxidisers), key=lambda pair: -len(steps.partners(pair[1])))
    return next(((x, y) for x, y in likeliest if x in gives(y) or any(x in gives(z) for z in set(gives(y)))), None)


def _product(steps: Conversions, first: str | None, second: str | None) -> str | None:
    """The one species that two others join to."""
    both = steps.between(first, second)
    joins = (s for s in both if s.partner(first) == second and s.uses(first) and s.uses(second) and len(s.made) == 1)
    return next((name for step in joins for name in step.made if step.change[name] == 1), None)


def _named(mechanism: Mechanism, names: tuple[str, ...]) -> Iterator[str]:
    for name, atoms in mechanism.species.items():
        if name.upper() in names and not atoms.get("C") and name not in mechanism.vocs:
            yield name
