"""Compounds with their formulas and model species."""

from ...model.errors import Problems
from ...model.mixture import Compound, Compounds
from ..equations import molar_mass, parse_molecule
from ..library import Spec
from ..nodes import require_known
from .mechanism import pollutant_names


def read(spec: Spec) -> Compounds:
    known = pollutant_names(spec.follow(spec.root["mechanism"], "mechanism")) if "mechanism" in spec.root else None
    problems = Problems()
    members: dict[str, Compound] = {}
    for key, node in spec.root.items("compounds"):
        with problems.caught(node.place):
            atoms = parse_molecule(node["formula"].text)
            species = {name: float(amount.value) for name, amount in node.items("species")}
            for name in species if known is not None else ():
                require_known(name, known or (), "species", node["species"][name].place)
            compound = Compound(
                name=node.get("name", key).text,
                formula=node["formula"].text,
                carbons=atoms.get("C", 0.0),
                molar_mass=molar_mass(atoms),
                species=species,
                group=node.get("group", "other").text,
                cas=node.get("cas").text or None,
            )
            for name in (key, *node.texts("also")):
                if members.setdefault(name, compound) is not compound:
                    problems.add(node.place, f"The id '{name}' belongs to two compounds.", "Rename one.")
    problems.raise_any()
    return Compounds(spec.id, members)
