"""The quick test of a schema gives jsonschema's answer."""

import random

import pytest
from jsonschema import Draft202012Validator

from ozref.api.inputs.library import open_library
from ozref.engine.model.errors import Problems
from ozref.engine.reading.specs import schemas
from ozref.engine.reading.specs.conforming import compiled

ODD = [
    None,
    True,
    False,
    0,
    1,
    1.0,
    -1,
    2.5,
    10**9,
    "",
    "a",
    "a\n",
    "1 m",
    "?",
    [],
    [1],
    ["a"] * 3,
    {},
    {"a": 1},
    {"?": 1},
]
KEYWORDS = [
    *({"type": name} for name in ("integer", "number", "boolean", ["null", "string"], ["integer", "number"])),
    *({name: 1} for name in ("const", "minimum", "maximum", "minItems", "maxItems", "minLength", "minProperties")),
    {"enum": [False, "a", 1]},
    {"pattern": "^a$"},
    {"required": ["a"]},
    {"items": {"type": "string"}},
    {"propertyNames": {"pattern": "a"}},
    {"additionalProperties": {"type": "string"}},
    {"properties": {"a": {"minimum": 1}}, "additionalProperties": False},
    {"oneOf": [{"minimum": 1}, {"type": "number"}]},
    {"anyOf": [{"type": "array"}, {"type": "number"}]},
    {"if": {"type": "number"}, "then": {"minimum": 1}},
]


@pytest.mark.parametrize("schema", KEYWORDS, ids=str)
def test_each_keyword(schema):
    expected = list(map(Draft202012Validator(schema).is_valid, ODD))
    assert list(map(compiled(schema), ODD)) == expected
    assert set(expected) == {True, False}


def test_a_keyword_that_it_does_not_know_is_not_passed_over():
    with pytest.raises(KeyError, match="uniqueItems"):
        compiled({"items": {"uniqueItems": True}})


def changed(value, chance):
    """With one part replaced, removed or added, and long lists and mappings cut short."""
    if not isinstance(value, dict | list) or not value or chance.random() < 0.1:
        return chance.choice(ODD)
    if isinstance(value, list):
        return [changed(chance.choice(value), chance)]
    key, luck = chance.choice(list(value)), chance.random()
    rest = {name: item for name, item in list(value.items())[:30] if name != key}
    return rest if luck < 0.15 else rest | {key + "?" * (luck > 0.95): changed(value[key], chance)}


def test_changed_specs_of_every_kind():
    library, chance, answers = open_library(), random.Random(1), []
    specs = [
        spec for study in library.bundled.values() for spec in library.specs_of(study, schemas.kinds(), Problems())
    ]
    for kind in schemas.kinds():
        quick, usual = compiled(schemas.schema_of(kind)), Draft202012Validator(schemas.schema_of(kind))
        small = [spec.root.plain() for spec in specs if spec.kind == kind and spec.path.stat().st_size < 4000]
        for content in (changed(chance.choice(small), chance) for _ in range(80 if small else 0)):
            answers.append(usual.is_valid(content))
            assert quick(content) == answers[-1], content
    assert min(answers.count(True), answers.count(False)) > 100
