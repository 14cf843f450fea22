"""A mechanism."""

from collections.abc import Mapping
from dataclasses import replace

from ...model.errors import Problems, suggest
from ...model.mechanism import Mechanism, Photolysis, Reaction
from ..equations import parse_equation
from ..library import Spec
from ..nodes import Node, require_known
from ..rate_laws import read_rate

_LINKS = {"base_mixture": "mixture", "aloft_mixture": "mixture", "compounds": "compounds"}


def pollutant_names(spec: Spec) -> list[str]:
    """The names that a mechanism accepts, without building it: its mixtures and compounds need them first."""
    root = spec.merged()
    return [name for key in ("species", "represents") for name, _ in root.items(key)]


def read(spec: Spec) -> Mechanism:
    root, problems = spec.root, Problems()
    spec.lineage()
    parent: Mechanism = spec.optional("extends", "mechanism") or Mechanism(spec.id, {}, ())
    species = {**parent.species, **{name: _numbers(atoms) for name, atoms in root.items("species")}}
    fixed, represents = dict(parent.fixed), dict(parent.represents)
    for name, node in root.items("fixed"):
        with problems.caught():
            fixed[name] = None if node.text == "water" else node.quantity("ppm", least=0, what=name)
    for name, node in root.items("represents"):
        represents[name] = _numbers(node)
        for part, amount in node.value.items():
            with problems.caught():
                require_known(part, species, "species", amount.place)
    for name, node in (*root.items("fixed"), *root.items("represents")):
        if name in species:
            problems.add(node.place, f"'{name}' is also listed under 'species'.", "Keep one of the two.")
    ozone = root.get("ozone", parent.ozone)
    for node in (ozone, *root.get("vocs", [])):
        with problems.caught():
            require_known(node.text, species, "species", node.place)

    links = {}
    for key, kind in _LINKS.items():
        with problems.caught():
            links[key] = spec.optional(key, kind) or getattr(parent, key)
            if kind == "mixture" and key in root:
                for name in links[key].species:
                    require_known(name, [*species, *represents], f"species in the {key}:", root[key].place)
    reactions = _reactions(spec, parent, [*species, *fixed], problems)
    problems.raise_any()
    return Mechanism(
        id=spec.id,
        species=species,
        reactions=reactions,
        ozone=ozone.text,
        vocs=root.texts("vocs") or parent.vocs,
        fixed=fixed,
        represents=represents,
        conserves=root.texts("conserves") or parent.conserves,
        **links,
    )


def _numbers(node: Node) -> dict[str, float]:
    return {name: float(item.value) for name, item in (node.value or {}).items()}


def _reactions(spec: Spec, parent: Mechanism, names: list[str], problems: Problems) -> tuple[Reaction, ...]:
    """The parent's reactions, replaced where a label is used again, and then the new ones."""
    lit = next((s for s in spec.lineage() if "photolysis" in s.root), spec)
    photolysis: Mapping[str, Photolysis] = lit.optional("photolysis", "photolysis") or {}
    defaults, known = spec.merged().get("units", {}), set(names)
    reactions = {reaction.label: reaction for reaction in parent.reactions}
    nodes: dict[str, Node] = {}
    for position, node in enumerate(spec.root.get("reactions", []), len(reactions) + 1):
        label = node.get("label", position).text
        if nodes.setdefault(label, node) is not node:
            message = f"The label '{label}' is already on line {nodes[label].place.line}."
            problems.add(node.place, message, "Give each reaction its own.", "duplicate-key")
    order = list(dict.fromkeys([*reactions, *nodes]))

    for label, node in sorted(nodes.items(), key=lambda item: "same_as" in item[1]):
        with problems.caught(node["equation"].place):
            reactants, products = parse_equation(node["equation"].text)
            for name in dict.fromkeys((*reactants, *products)):
                if name not in known:
                    fix = f"{suggest(name, names)} A new species goes under 'species'."
                    problems.add(node["equation"].place, f"Unknown species '{name}'.", fix, "reference")
            factor, loses = node.get("factor", 1).value, _numbers(node.get("loses"))
            if "same_as" not in node:
                rate = read_rate(node, len(reactants), defaults, photolysis)
                reactions[label] = Reaction(label, reactants, products, rate, factor, loses, node.place)
                continue
            other = require_known(node["same_as"].text, order, "reaction", node["same_as"].place)
            if other in nodes and "same_as" in nodes[other]:
                raise node.place.error(f"Reaction {other} has no rate of its own.", "Name the one that has.")
            if other in reactions:
                reactions[label] = replace(
                    reactions[other], label=label, reactants=reactants, products=products,
                    factor=factor * reactions[other].factor, loses=loses, place=node.place,
                )  # fmt: skip
    return tuple(reactions[label] for label in order if label in reactions)
