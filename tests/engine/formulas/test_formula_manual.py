import re

from ozref.engine.formulas.functions import FUNCTIONS
from ozref.engine.metrics.operations import OPERATIONS


def section(root, title):
    page = (root / "docs/reference/formulas.md").read_text(encoding="utf-8")
    return page.split(f"\n## {title}\n")[1].split("\n## ")[0]


def listed(text):
    """The names called in the first column of a table."""
    return {name for cell in re.findall(r"^\|([^|]*)", text, re.MULTILINE) for name in re.findall(r"`(\w+)\(", cell)}


def test_manual_lists_exactly_the_functions_and_operators(root):
    names = set(filter(str.isidentifier, FUNCTIONS))
    assert listed(section(root, "Functions")) == names
    assert all(f"`{sign}`" in section(root, "Syntax and values") for sign in FUNCTIONS.keys() - names)


def test_manual_lists_exactly_the_operations_and_marks_those_that_simulate(root):
    text = section(root, "Operations")
    assert listed(text) == set(OPERATIONS)
    assert set(re.findall(r"`(\w+)\([^`]*` \*", text)) == {name for name, op in OPERATIONS.items() if op.simulates}


def test_no_operation_is_hidden_by_a_function():
    assert not FUNCTIONS.keys() & OPERATIONS.keys()
