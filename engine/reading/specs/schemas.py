"""Holds a spec against the JSON Schema of its kind."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import resources
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...model.errors import InputError, Problem, listing, suggest
from .conforming import Test, Undecided, compiled
from .nodes import Node

if TYPE_CHECKING:
    from jsonschema import ValidationError

FORMAT = 1
SPECS = Path(str(resources.files("ozref.specs")))
SCHEMAS = SPECS / "schemas"
_MOST_PROBLEMS = 200
_TYPES = {"object": "a mapping", "array": "a list", "string": "text", "boolean": "true or false", "null": "empty"}


@cache
def kinds() -> list[str]:
    return sorted(file.stem for file in SCHEMAS.glob("*.json") if file.stem != "common")


def check(root: Node) -> str:
    """Raise all that is wrong with a spec's form. Returns its kind."""
    if not isinstance(root.value, dict) or "kind" not in root or "format" not in root:
        raise root.place.error("A spec needs the keys 'format' and 'kind'.", "Start it with 'format: 1' and a 'kind'.")
    if root["format"].text != str(FORMAT):
        raise root["format"].place.error(
            f"This ozref reads format {FORMAT}, not '{root['format'].text}'.", "Upgrade ozref, or write 'format: 1'."
        )
    kind = root["kind"].text
    if kind not in kinds():
        raise root["kind"].place.error(f"Unknown kind '{kind}'.", suggest(kind, kinds()))
    content = root.plain()
    with suppress(Undecided):
        if _test(kind)(content):
            return kind
    from jsonschema import Draft202012Validator

    problems: list[Problem] = []
    for error in Draft202012Validator(schema_of(kind)).iter_errors(content):
        problems += (replace(problem, rule="schema") for problem in _explain(error, root))
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*sorted(problems, key=lambda problem: problem.line or 0))
    return kind


@cache
def schema_of(kind: str) -> Any:
    return _inlined(_schema(f"{kind}.json"), f"{kind}.json")


@cache
def _test(kind: str) -> Test:
    return compiled(schema_of(kind))


@cache
def _schema(file: str) -> Any:
    return json.loads((SCHEMAS / file).read_text(encoding="utf-8"))


def _inlined(schema: Any, file: str) -> Any:
    """The schema with its references written out. Resolving them for every value takes three times as long."""
    if isinstance(schema, list):
        return [_inlined(item, file) for item in schema]
    if not isinstance(schema, dict):
        return schema
    own = {key: _inlined(value, file) for key, value in schema.items() if key not in ("$ref", "$defs")}
    if "$ref" not in schema:
        return own
    other, _, name = schema["$ref"].partition("#/$defs/")
    return _inlined(_schema(other or file)["$defs"][name], other or file) | own


def _explain(error: "ValidationError", root: Node) -> Iterator[Problem]:
    node, name = root, "The spec"
    for step in error.absolute_path:
        node, name = node.value[step], f"'{step}'" if isinstance(step, str) else f"An item of {name}"
    schema, wanted = error.schema, error.validator_value
    about = schema.get("description", "")
    if error.validator == "additionalProperties":
        for key in node.value.keys() - schema["properties"].keys():
            yield node[key].place.problem(f"Unknown key '{key}'.", suggest(key, schema["properties"]))
    elif error.validator == "required":
        for key in (key for key in wanted if key not in node):
            hint = schema.get("properties", {}).get(key, {}).get("description", "")
            yield node.place.problem(f"The key '{key}' is missing.", hint)
    elif error.validator == "type":
        types = [_TYPES.get(t, f"a {t}") for t in ([wanted] if isinstance(wanted, str) else wanted)]
        found = f", not '{node.text[:60]}'" if node.text else ""
        yield node.place.problem(f"{name} must be {' or '.join(types).replace('a i', 'an i')}{found}.", about)
    elif error.validator == "const":
        yield node.place.problem(f"{name} must be {wanted}, without quotes.", about)
    elif error.validator == "enum":
        yield node.place.problem(f"{name} cannot be '{node.text[:60]}'.", suggest(node.text, map(str, wanted)))
    elif error.validator in ("oneOf", "anyOf") and all("required" in option for option in wanted):
        keys = listing(f"'{option['required'][0]}'" for option in wanted)
        yield node.place.problem(f"{name} needs {'exactly ' * (error.validator == 'oneOf')}one of {keys}.")
    elif error.validator == "pattern":
        place = node[error.instance].place if error.instance in node else node.place
        yield place.problem(f"'{str(error.instance)[:60]}' is not allowed here.", about)
    else:
        message = error.message if len(error.message) < 120 else f"it breaks the rule {error.validator}: {wanted}"
        yield node.place.problem(f"{name} is not valid: {message}.", about)
