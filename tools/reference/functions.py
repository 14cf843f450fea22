"""python.md, from the NumPy-style docstrings of `ozref.__all__`."""

import inspect
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import is_dataclass
from functools import cache
from textwrap import dedent, indent
from typing import Any, get_args, get_type_hints

from docstring_parser.numpydoc import DEFAULT_SECTIONS, NumpydocParser, Section
from markup import WIDTH, escaped, fenced, filled, item

import ozref

# Each section is kept as text, since the parser's own readers guess at defaults and drop the words between examples.
PARSER = NumpydocParser([Section(known.title, known.title) for known in DEFAULT_SECTIONS])
LISTS = ("Parameters", "Other Parameters", "Returns", "Yields", "Raises", "Attributes", "See Also")
SHARED_BY, LONG = 3, 28  # a description of so many words, which so many functions have, is given once
INTRODUCTION = """This page lists every public function and class of `ozref`. `help(ozref.scale)` prints the same in
Python. [The Python API](api.md) says what the functions have in common, and the
[glossary](../reactivity.md#glossary) explains the terms."""


def blocks() -> Iterator[str]:
    public = {name: getattr(ozref, name) for name in sorted(ozref.__all__)}
    classes = {name: value for name, value in public.items() if inspect.isclass(value)}
    functions = {name: value for name, value in public.items() if name not in classes}
    parts = {own.__name__: own for value in classes.values() for own in _held_by(value) if own.__name__ not in public}
    # Anchors ignore case, so `scale` and `Scale` need headings that differ in more than that.
    headings = {name: f"ozref.{name}" if name in functions else f"class {name}" for name in public | parts}
    yield "# Python functions and classes"
    yield filled(INTRODUCTION)
    groups = {"Functions": functions, "Classes": classes, "Classes within results": dict(sorted(parts.items()))}
    for title, members in groups.items():
        yield f"## {title}"
        yield "| Name | Summary |\n| --- | --- |\n" + "\n".join(
            f"| [`{name}`](#{headings[name].lower().replace('.', '').replace(' ', '-')}) | {_summary(value)} |"
            for name, value in members.items()
        )
        for name, value in members.items():
            yield f"### {headings[name]}"
            yield from _function(f"ozref.{name}", value) if name in functions else _class(value)
    yield "## Shared parameters"
    yield "Several functions take each of these with the same meaning. A function's own entry has its type and default."
    for name, body in sorted(_shared().items()):
        yield f"### Parameter `{name}`"
        yield from _prose(body)


@cache
def _shared() -> dict[str, str]:
    """The long descriptions that several functions give a parameter. A name has at most one: its commonest."""
    functions = filter(inspect.isfunction, (getattr(ozref, name) for name in sorted(ozref.__all__)))
    sections = (_sections(function).get("Parameters", "") for function in functions)
    uses = Counter((name, body) for section in sections for name, _, body in _entries(section))
    common = [entry for entry, count in reversed(uses.most_common()) if count >= SHARED_BY]
    return {name: body for name, body in common if len(body.split()) >= LONG}


def _held_by(hint: Any) -> Iterator[type]:
    """The dataclasses in a type and in their public fields, at any depth."""
    inner = get_args(hint)
    if is_dataclass(hint) and isinstance(hint, type):
        yield hint
        inner = tuple(own for name, own in get_type_hints(hint).items() if not name.startswith("_"))
    for own in inner:
        yield from _held_by(own)


def _summary(value: Any) -> str:
    return escaped(" ".join((inspect.getdoc(value) or "").split("\n\n")[0].split())).replace("|", "\\|")


def _function(name: str, function: Any) -> Iterator[str]:
    """The annotations are left out: the docstring says the same in words, and their text varies with the libraries."""
    signature = inspect.signature(function)
    bare = [own.replace(annotation=own.empty) for own in signature.parameters.values() if own.name != "self"]
    call = f"{name}{inspect.Signature(bare)}"
    yield fenced("\n    ".join(line.strip() for line in re.findall(rf".{{1,{WIDTH - 30}}}(?:, |$)", call)))
    yield from _docstring(function)


def _class(own: type) -> Iterator[str]:
    members = {
        name: member
        for base in reversed(own.__mro__)
        if base.__module__.startswith("ozref")
        for name, member in vars(base).items()
        if not name.startswith("_")
    }
    yield from _docstring(own, {name: member for name, member in members.items() if isinstance(member, property)})
    for name, member in members.items():
        if inspect.isfunction(member):
            yield f"#### {own.__name__}.{name}"
            yield from _function(f"{own.__name__}.{name}", member)


def _sections(value: Any) -> dict[str, str]:
    return {own.args[0]: own.description or "" for own in PARSER.parse(inspect.getdoc(value) or "").meta}


def _docstring(value: Any, properties: dict[str, property] | None = None) -> Iterator[str]:
    text = inspect.getdoc(value) or ""
    sections = _sections(value)
    yield from _prose(PARSER.titles_re.split(text)[0])
    described = re.findall(r"^\w+", sections.get("Attributes", ""), re.MULTILINE)
    for name, member in (properties or {}).items():
        if name not in described:
            entry = f"\n{name}\n{indent(inspect.getdoc(member) or '', '    ')}"
            sections = {"Attributes": ""} | sections | {"Attributes": sections.get("Attributes", "") + entry}
    for title, body in sections.items():
        yield f"**{title}**"
        if title in LISTS:
            entries = [_entry(*entry) for entry in _entries(body)]
            yield "\n".join(entry + "\n" * ("\n\n" in entry) for entry in entries).rstrip()
        else:
            yield from _prose(body)


def _entries(section: str) -> Iterator[tuple[str, str, str]]:
    """The name, the type and the description of each."""
    for entry in re.split(r"\n(?=\S)", section.strip()):
        head, _, body = entry.partition("\n")
        name, _, kind = (part.strip() for part in head.partition(" : "))
        yield name, kind, dedent(body).strip("\n")


def _entry(name: str, kind: str, body: str) -> str:
    head = f"`{name}` ({escaped(kind)})" if kind else f"`{name}`"
    if _shared().get(name) == body:
        default = re.search(r"By default .*?\.(?=\s|$)", body, re.DOTALL)
        link = f"[Description](#parameter-{name.lstrip('*')})."
        return filled(f"{head}: {link} {escaped(default[0]) if default else ''}", "- ", "  ")
    first, *others = _paragraphs(body) or [""]
    return "\n\n".join([item(head, first), *(indent(_paragraph(other), "    ") for other in others)])


def _paragraphs(text: str) -> list[str]:
    """A list or an example may follow a sentence without a blank line."""
    paragraphs: list[str] = []
    for chunk in re.split(r"\n\s*\n", text.strip("\n")):
        paragraphs += re.split(r"\n(?=- |>>> )", chunk, maxsplit=1) if not re.match("- |>>> | ", chunk) else [chunk]
    return [paragraph.rstrip() for paragraph in paragraphs if paragraph.strip()]


def _prose(text: str) -> Iterator[str]:
    return map(_paragraph, _paragraphs(text))


def _paragraph(text: str) -> str:
    if text.startswith(">>>"):
        return fenced(text, "pycon")
    if text.startswith(" "):
        return fenced(text)
    if text.startswith("- "):
        return "\n".join(filled(escaped(point), "- ", "  ") for point in re.split(r"(?:^|\n)- ", text)[1:])
    return filled(escaped(re.sub(r"::$", ":", text)))
