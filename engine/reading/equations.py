"""Chemical equations and molecular formulas."""

import re

from ..model import units
from ..model.errors import refuse

_TERM = re.compile(
    r"\s*(?P<signs>[-+]?\s*-?)\s*(?P<count>(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+(?=[\s*]))?)?\s*\*?\s*"
    r"(?P<name>[A-Za-z_][A-Za-z0-9_]*)\s*",
    re.ASCII,
)
_LIGHT = "hv"
MAX_ORDER = 4
# Conventional atomic weights, g/mol (IUPAC 2013).
ATOMIC_WEIGHTS = {
    "H": 1.008, "C": 12.011, "N": 14.007, "O": 15.999, "F": 18.998, "Si": 28.085, "P": 30.974, "S": 32.06,
    "Cl": 35.45, "Br": 79.904, "I": 126.904,
}  # fmt: skip


def parse_equation(text: str) -> tuple[tuple[str, ...], dict[str, float]]:
    """The reactants, one for each molecule, and the yields of `A + 2 B -> 0.5 C - 0.1 D`."""
    sides = " ".join(text.replace("→", "->").split()).split("->")
    if len(sides) != 2:
        raise refuse(f"The equation '{text[:80]}' needs one '->'.", "Write it like 'OH + NO2 -> HNO3'.")
    left, products = _side(sides[0]), _side(sides[1])
    left.pop(_LIGHT, None)
    if any(count < 1 or count % 1 for count in left.values()) or sum(left.values()) > MAX_ORDER:
        raise refuse(
            f"The reactants of '{text[:80]}' must be up to {MAX_ORDER} whole molecules.",
            "To scale the rate, give the reaction a 'factor'.",
        )
    return tuple(name for name, count in left.items() for _ in range(int(count))), products


def _side(text: str) -> dict[str, float]:
    amounts: dict[str, float] = {}
    at = 0
    while text[at:].strip():
        term = _TERM.match(text, at)
        if not term or (at and not term["signs"].strip()):
            raise refuse(
                f"The equation cannot be read at '{text[at:].strip()[:40]}'.", "Join terms like '0.5 HO2' with + or -."
            )
        count = units.number(term["count"] or "1") * (-1) ** term["signs"].count("-")
        amounts[term["name"]] = amounts.get(term["name"], 0.0) + count
        at = term.end()
    return amounts


def parse_molecule(formula: str) -> dict[str, float]:
    """The atoms of `C2H5OH`. A lump may have fractional counts."""
    atom = r"([A-Z][a-z]?)(\d+(?:\.\d+)?)?"
    atoms: dict[str, float] = {}
    for element, count in re.findall(atom, formula):
        atoms[element] = atoms.get(element, 0.0) + float(count or 1)
    if not re.fullmatch(f"(?:{atom})+", formula) or not atoms.keys() <= ATOMIC_WEIGHTS.keys():
        fix = f"Write it like C2H6O, without brackets, from {', '.join(ATOMIC_WEIGHTS)}."
        raise refuse(f"'{formula[:60]}' is not a molecular formula.", fix)
    return atoms


def molar_mass(atoms: dict[str, float]) -> float:
    return sum(ATOMIC_WEIGHTS[element] * count for element, count in atoms.items())
