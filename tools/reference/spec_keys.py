"""spec-keys.md, from the JSON Schemas."""

import json
from collections.abc import Iterator
from typing import Any

from markup import escaped, filled, item

from ozref.engine.reading.specs.schemas import SCHEMAS, kinds

Schema = dict[str, Any]

FILES: dict[str, Schema] = {file.name: json.loads(file.read_text(encoding="utf-8")) for file in SCHEMAS.glob("*.json")}
EVERYWHERE = ("$schema", "format", "kind", "title", "note", "source")
TYPES = {
    "object": "mapping", "array": "list", "string": "text", "number": "number", "integer": "whole number",
    "boolean": "true or false", "null": "empty",
}  # fmt: skip
INTRODUCTION = """This page lists every key of every kind of spec, from the JSON Schemas in `specs/schemas/`.
[Specs](specs.md) says how to write a spec, and the [glossary](../reactivity.md#glossary) explains the terms."""
NOTATION = """`rog.total` is the key `total` inside `rog`. `NAME` stands for a name that you choose, such as a species,
and `[]` for each item of a list. A key may be left out unless it is marked as required or is said to be needed. For a
key inside another, that holds only if the other is there. A quantity may be in any unit of the same dimension as the
one that is shown."""


def blocks() -> Iterator[str]:
    yield "# Spec keys"
    yield filled(INTRODUCTION)
    yield filled(NOTATION)
    yield "## Keys of every spec"
    study = FILES["study.json"]
    shared = {key: study["properties"][key] for key in EVERYWHERE}
    shared["kind"] = {"type": "string", "description": "The kind of spec: one of the headings below."}
    yield "\n".join(_keys(study | {"properties": shared}, "study.json"))
    for kind in kinds():
        schema = FILES[f"{kind}.json"]
        own = {key: value for key, value in schema["properties"].items() if key not in EVERYWHERE}
        lacking = [f"`{key}`" for key in EVERYWHERE if key not in schema["properties"]]
        yield f"## {kind}"
        yield filled(escaped(schema["description"]) + f" It does not take {', '.join(lacking)}." * bool(lacking))
        yield "\n".join(_keys(schema | {"properties": own}, f"{kind}.json"))
    yield "## Types of value"
    yield "The keys above refer to these types."
    files = {name: file for file in FILES for name in FILES[file].get("$defs", {}) if name not in EVERYWHERE}
    for name, file in sorted(files.items()):
        schema = FILES[file]["$defs"][name]
        yield f"### {name}"
        yield filled(f"{escaped(_description(schema))} Type: {_type(schema, file)}.")
        yield "\n".join(_keys(schema, file))


def _target(schema: Schema, file: str) -> tuple[str, str]:
    other, _, name = schema["$ref"].partition("#/$defs/")
    return other or file, name


def _resolved(schema: Schema, file: str) -> Schema:
    if "$ref" not in schema:
        return schema
    file, name = _target(schema, file)
    definition: Schema = FILES[file]["$defs"][name]
    return definition if name in EVERYWHERE else {"description": definition["description"]} | schema


def _keys(schema: Schema, file: str, path: str = "") -> Iterator[str]:
    """A line for each key inside this schema, at any depth. A type that has a section of its own is only linked."""
    inner = {f"{path}.{key}".lstrip("."): value for key, value in schema.get("properties", {}).items()}
    for name, value in inner.items():
        value = _resolved(value, file)
        facts = _type(value, file) + "; required" * (name.rpartition(".")[2] in schema.get("required", ()))
        yield item(f"`{name}` ({facts})", _description(value))
        yield from _keys(value, file, name)
    for name, value in _members(schema, path):
        yield from _keys(value, file, name)


def _members(schema: Schema, path: str) -> list[tuple[str, Schema]]:
    members = {f"{path}.NAME".lstrip("."): schema.get("additionalProperties"), f"{path}[]": schema.get("items")}
    return [(name, member) for name, member in members.items() if isinstance(member, dict)]


def _description(schema: Schema) -> str:
    """With what the schema says of the members of a list or a mapping, and of their names."""
    members = [member for _, member in _members(schema, "")]
    said = [own.get("description") for own in (schema, *members, schema.get("propertyNames", {}))]
    return " ".join(filter(None, said)) + "".join(map(_choice, (schema, *members)))


def _choice(schema: Schema) -> str:
    for keyword, words in {"oneOf": "exactly one", "anyOf": "at least one"}.items():
        if keyword in schema:
            return f" Give {words} of {', '.join('`' + option['required'][0] + '`' for option in schema[keyword])}."
    return ""


def _type(schema: Schema, file: str) -> str:
    if "$ref" in schema:
        _, name = _target(schema, file)
        return f"[{name}](#{name})"
    if "const" in schema or "enum" in schema:
        return _either([f"`{value}`" for value in schema.get("enum") or [schema["const"]]])
    names = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
    words = []
    for name in names:
        member = schema.get({"array": "items", "object": "additionalProperties"}.get(name, ""))
        is_plain = isinstance(member, dict) and "properties" not in member and len(names) < 3
        words.append(TYPES[name] + (f" of {_type(member, file)}" if is_plain else ""))
    least, most = schema.get("minimum"), schema.get("maximum")
    bounds = "" if least is None else f", at least {least:,}" if most is None else f", {least:,} to {most:,}"
    return _either(words) + bounds + (f", at most {schema['maxItems']}" if "maxItems" in schema else "")


def _either(words: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
