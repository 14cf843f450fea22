"""Compounds with their formulas, and the model species or reactions that stand for them."""

from collections.abc import Mapping
from dataclasses import replace

from ....compounds.lumping import lumped
from ....compounds.registry import compound
from ....model.errors import Problems
from ....model.lumping import Lump, Lumping
from ....model.molecules import parse_molecule
from ....model.reaction import Photolysis, Reaction
from ..equations import parse_equation
from ..library import Spec
from ..nodes import Node, require_known
from ..rate_laws import read_rate
from .mechanism import key_of, pollutant_names


def read(spec: Spec) -> Lumping:
    chemistry, problems = _Chemistry(spec), Problems()
    members: dict[str, Lump] = {}
    nodes = dict(spec.root.items("compounds"))
    for key, node in sorted(nodes.items(), key=lambda item: "like" in item[1]):
        with problems.caught(node.place):
            lump = _lump(spec, key, node, chemistry)
            if "like" in node:
                lump = _like(lump, node, Lumping(spec.id, members), nodes)
            for name in (key, *node.texts("also")):
                if members.setdefault(name, lump) is not lump:
                    problems.add(node.place, f"The id '{name}' belongs to two compounds.", "Rename one.")
    problems.raise_any()
    for node in spec.root.get("listed", []):
        with problems.caught():
            require_known(node.text, members, "compound", node.place)
    problems.raise_any()
    in_order = {name: members[name] for key in nodes for name in (key, *nodes[key].texts("also"))}
    return Lumping(spec.id, in_order, spec.root.texts("listed"), key_of(chemistry.mechanism or spec))


class _Chemistry:
    """What the compounds may name of their mechanism, which cannot be built before them."""

    def __init__(self, spec: Spec) -> None:
        self.units = spec.root.get("units", {})
        self.mechanism = spec.follow(spec.root["mechanism"], "mechanism") if "mechanism" in spec.root else None
        self.pollutants = dict.fromkeys(pollutant_names(self.mechanism)) if self.mechanism else None

    def amounts(self, node: Node) -> dict[str, float]:
        for name, amount in node.value.items() if self.pollutants is not None else ():
            require_known(name, self.pollutants or (), "species", amount.place)
        return {name: float(amount.value) for name, amount in node.value.items()}

    def reaction(self, label: str, node: Node) -> Reaction:
        if not self.mechanism:
            raise node.place.error("Reactions need a mechanism.", "Name one under 'mechanism'.")
        if "photolysis" in node and ("with" in node or "activation_energy" in node):
            raise node.place.error("A photolysis has no 'with' and no 'activation_energy'.", "Remove them.")
        with node.place.blamed():
            products = parse_equation(f"-> {node.get('products').text}")[1]
        for name in products:
            require_known(name, self.pollutants or (), "species", node.place)
        partners = node.texts("with")
        for name in partners:
            root = self.mechanism.merged()
            require_known(name, root.get("species", {}).value | root.get("fixed", {}).value, "species", node.place)
        light: Mapping[str, Photolysis] = {}
        if "photolysis" in node and (
            lit := next((s for s in self.mechanism.lineage() if "photolysis" in s.root), None)
        ):
            light = lit.optional("photolysis", "photolysis")
        rate = read_rate(node, 1 + len(partners), self.units, light)
        return Reaction(label, partners, products, rate, node.get("factor", 1).value, place=node.place)


def _lump(spec: Spec, key: str, node: Node, chemistry: _Chemistry) -> Lump:
    name, cas, formula, group = (node.get(field).text for field in ("name", "cas", "formula", "group"))
    if "formula" in node:
        parse_molecule(formula)
    assigned = any(way in node for way in ("species", "reactions", "like"))
    if assigned and "no_value" in node:
        raise node.place.error("A compound with 'no_value' has no species, reactions or 'like'.", "Keep one of them.")
    if node.get("explicit").value and ("like" in node or len(node.get("species", {}).value) != 1):
        raise node.place.error("An 'explicit' compound has exactly one species.", "Give it one, or remove the key.")
    inchikey, smiles = node.get("inchikey").text, node.get("smiles").text
    return Lump(
        compound(f"{spec.id}/{key}", name or key, cas, formula, group, inchikey=inchikey, smiles=smiles),
        species=chemistry.amounts(node.get("species", {})),
        reactions=tuple(chemistry.reaction(key, reaction) for reaction in node.get("reactions", [])),
        assigned=assigned,
        no_value=node.get("no_value").text.strip().rstrip("."),
        explicit=node["explicit"].value if "explicit" in node else None,
        doubt=node.get("doubt").text.strip().rstrip("."),
    )


def _like(lump: Lump, node: Node, known: Lumping, nodes: Mapping[str, Node]) -> Lump:
    if "species" in node or "reactions" in node:
        raise node.place.error("A compound that is 'like' others has no species or reactions.", "Keep one of them.")
    like = {}
    for name, amount in node.items("like"):
        if name in nodes and "like" in nodes[name]:
            raise amount.place.error(f"{name} is itself 'like' others.", "Name those instead.")
        if name in nodes and name not in known.members:
            return lump  # Its own fault has been reported.
        like[require_known(name, known.members, "compound", amount.place)] = float(amount.value)
    return replace(lump, like=like, species=lumped("", like, known).species)
