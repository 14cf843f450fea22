"""The registry: the common compounds of air, by every name and number that they have."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from ..model.compound import Compound, Identity
from ..model.errors import InputError
from ..model.molecules import molar_mass, parse_molecule
from .families import Families
from .spelling import cas_number, fold, tidy_name

T = TypeVar("T")


def compound(
    label: str,
    name: str,
    cas: str = "",
    formula: str = "",
    group: str = "",
    mass: float | None = None,
    inchikey: str = "",
    names: Iterable[str] = (),
    smiles: str = "",
) -> Compound:
    """The record of a compound. Without a CAS number, the `label` makes its id.

    A formula that can be read gives the carbons, and the molar mass unless that is given.
    """
    try:
        atoms = parse_molecule(formula)
    except InputError:
        atoms = {}
    size = mass or molar_mass(atoms) or None, atoms.get("C", 0.0) if atoms else None
    key = cas_number(cas) or f"({label})"
    return Compound(key, name, *size, group or "other", cas, inchikey, formula, (*names,), smiles)


class IsomerMixture(NamedTuple):
    """Isomers that are sold or reported under one name. The `members` are names or codes in the registry."""

    cas: str
    name: str
    members: Sequence[str]
    names: Sequence[str]


class Registry:
    """`known` and `mixtures` are by folded name and CAS number, and `known` by InChIKey too.

    `codes` are short labels, which are tried last. `mcm` has the Master Chemical Mechanism's, which are among them.
    `looked_up` keeps what the `chemicals` package has said of other names. `families` has the stand-ins, and `pams` the
    compounds that the US EPA's Photochemical Assessment Monitoring Stations measure.
    """

    def __init__(
        self,
        compounds: Iterable[Compound],
        codes: Mapping[str, Compound],
        mcm: Mapping[str, Compound] = {},
        mixtures: Iterable[IsomerMixture] = (),
        families: Families | None = None,
        pams: Iterable[str] = (),
    ) -> None:
        self.known = {
            cas_number(text) or fold(text): each
            for each in compounds
            for text in filter(None, (each.cas, each.name, *each.names, each.inchikey))
        }
        self.mcm = {tidy_name(code): self.known.get(each.id, each) for code, each in mcm.items()}
        self.codes = self.mcm | {tidy_name(code): self.known.get(each.id, each) for code, each in codes.items()}
        self.mixtures: dict[str, Identity] = {}
        for cas, name, members, names in mixtures:
            isomers = tuple(self.known.get(fold(member)) or self.codes[tidy_name(member)] for member in members)
            self.mixtures |= dict.fromkeys([cas, *map(fold, (name, *names))], Identity(isomers, mixture=name, cas=cas))
        self.looked_up: dict[str, Identity] = {}
        self.families, self.pams = families or Families(()), tuple(self.known[cas] for cas in pams)

    def remembered(self, kind: str, key: object, make: Callable[[], T]) -> T:
        """What follows from a key and this registry. The bundled registry keeps it for later runs."""
        return make()

    def get(self, key: str) -> Identity | None:
        """The compound or the mixture with a folded name or a CAS number."""
        return Identity((self.known[key],)) if key in self.known else self.mixtures.get(key)

    def with_formula(self, formula: str) -> tuple[Compound, ...]:
        """The compounds that have a molecular formula, written in any letter case."""
        wanted = formula_mass(formula)
        return tuple(dict.fromkeys(c for c in self.known.values() if abs((c.molar_mass or 0.0) - wanted) < 1e-6))


def formula_mass(formula: str) -> float:
    """Of a formula in any letter case, in g/mol. It is NaN if the formula cannot be read."""
    return compound("", "", formula=formula.upper().replace("CL", "Cl").replace("BR", "Br")).molar_mass or float("nan")
