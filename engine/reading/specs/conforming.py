"""Whether content conforms to a JSON Schema, for the keywords that ozref's schemas use.

jsonschema takes twenty times as long to say so, and is slow to import. It is asked what is wrong when the answer is no.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any

Test = Callable[[Any], object]

_TYPES = {
    "object": (dict,), "array": (list,), "string": (str,), "number": (int, float), "integer": (int, float),
    "boolean": (bool,), "null": (type(None),),
}  # fmt: skip
_EVERY = tuple(dict.fromkeys(own for types in _TYPES.values() for own in types))
_NO_TEST = ("$schema", "title", "description", "type", "then", "additionalProperties")


def compiled(schema: Mapping[str, Any] | bool) -> Test:
    """The schema must have its references written out. A keyword that is not known here raises a KeyError."""
    if isinstance(schema, bool):
        return lambda _: schema
    names = schema.get("type", list(_TYPES))
    names = [names] if isinstance(names, str) else names
    tests: dict[type, list[Test]] = {own: [] for name in names for own in _TYPES[name]}
    if "integer" in names and "number" not in names:
        tests[float].append(float.is_integer)
    for keyword, wanted in ({"properties": {}, **schema} if "additionalProperties" in schema else schema).items():
        if keyword not in _NO_TEST:
            name, make = _KEYWORDS[keyword]
            test = make(wanted, schema)
            for own in tests.keys() & (_TYPES[name] if name else _EVERY):
                tests[own].append(test)

    def conforms(value: Any) -> bool:
        if (own := tests.get(type(value))) is None:
            if type(value) not in _EVERY:
                raise Undecided
            return False
        for test in own:  # noqa: SIM110, since all() takes twice as long
            if not test(value):
                return False
        return True

    return conforms


class Undecided(Exception):
    """The content has a type that JSON lacks, such as a subclass of text."""


def _properties(listed: Mapping[str, Any], schema: Mapping[str, Any]) -> Test:
    tests, other = (
        {key: compiled(own) for key, own in listed.items()},
        compiled(schema.get("additionalProperties", True)),
    )
    return lambda value: all(tests.get(key, other)(item) for key, item in value.items())


def _each(own: Any, _: object) -> Test:
    test = compiled(own)
    return lambda value: all(map(test, value))


def _among(options: list[Any]) -> Test:
    return lambda value: any(value == each and isinstance(value, bool) == isinstance(each, bool) for each in options)


def _matching(options: list[Any], least: int, most: int) -> Test:
    tests = [compiled(option) for option in options]
    return lambda value: least <= sum(bool(test(value)) for test in tests) <= most


def _if(condition: Any, schema: Mapping[str, Any]) -> Test:
    holds, then = compiled(condition), compiled(schema.get("then", True))
    return lambda value: not holds(value) or then(value)


def _at_least(count: int, _: object) -> Test:
    return lambda value: len(value) >= count


# For each keyword, the type that it applies to, and what makes its test from its value and the whole schema.
_KEYWORDS: dict[str, tuple[str, Callable[[Any, Any], Test]]] = {
    "properties": ("object", _properties),
    "propertyNames": ("object", _each),
    "required": ("object", lambda keys, _: lambda value: all(key in value for key in keys)),
    "minProperties": ("object", _at_least),
    "items": ("array", _each),
    "minItems": ("array", _at_least),
    "maxItems": ("array", lambda count, _: lambda value: len(value) <= count),
    "minLength": ("string", _at_least),
    "pattern": ("string", lambda pattern, _: re.compile(pattern).search),
    "minimum": ("number", lambda least, _: lambda value: value >= least),
    "maximum": ("number", lambda most, _: lambda value: value <= most),
    "const": ("", lambda wanted, _: _among([wanted])),
    "enum": ("", lambda options, _: _among(options)),
    "oneOf": ("", lambda options, _: _matching(options, 1, 1)),
    "anyOf": ("", lambda options, _: _matching(options, 1, len(options))),
    "if": ("", _if),
}
