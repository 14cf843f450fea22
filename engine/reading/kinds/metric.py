"""A metric."""

from ...model.formula import parse
from ...model.metric import SPEC_INPUTS, Metric
from ..bindings import read_bindings
from ..library import Spec


def read(spec: Spec) -> Metric:
    root = spec.root
    formula = parse(root["formula"].text, root["formula"].place)
    inputs = {name: node.text if node.text in SPEC_INPUTS else node.unit() for name, node in root.items("inputs")}
    for name, node in root.items("where"):
        if name in inputs:
            raise node.place.error(f"'{name}' is already an input.", "Choose another name.")
    where = read_bindings(spec, root.items("where"), [formula])
    return Metric(spec.id, spec.title, inputs, where, formula, root["unit"].unit(), root.place)
