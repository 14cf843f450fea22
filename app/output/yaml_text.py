"""A spec as YAML text. A general YAML library takes longer to write a large mechanism than ozref does to import it."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from ..engine.model import units
from .text import plain

_WIDTH = 100  # of a mapping at the top that takes one line
_LONGEST_KEY = 1000  # YAML finds the colon only within 1,024 characters
_ESCAPED = re.compile("[^\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\U00010000-\U0010ffff]")
_NUMBER = re.compile(units.NUMBER)  # a spec reads 1d5 as a number, which YAML does not
# What YAML 1.2, or a reader that also knows dates, takes for something other than text.
_NOT_TEXT = re.compile(
    r"|~|=|<<|null|Null|NULL|true|True|TRUE|false|False|FALSE|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)"
    r"|[-+]?(?:0b[01_]+|0o[0-7_]+|0x[\da-fA-F_]+|(?:\d[\d_]*+\.?|\.[\d_])[\d_]*+(?:[eE][-+]?\d+)?|(?<=[-+])_[\d_]*)"
    r"|\d{4}-\d\d-\d\d|\d{4}-\d\d?-\d\d?(?:[Tt]| +)\d\d?:\d\d:\d\d.*"
)
_SYNTAX = re.compile(r"""^(?:[ #,\[\]{}&*!|>'"%@`]|[-?:](?: |$)|---|\.\.\.)|:(?: |$)| #| $""")
_IN_BRACKETS = re.compile(r"[,\[\]{}?:]")


def spec_text(document: Mapping[str, Any]) -> str:
    """Keys keep their order. A list or mapping of plain values takes one line, but for a long one at the top."""
    return "".join(f"{line}\n" for line in _block(_simple(document), "", top=True)) or "{}\n"


def _simple(value: Any) -> Any:
    if isinstance(value, str):
        return plain(value)
    if isinstance(value, Mapping):
        return {plain(key): _simple(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_simple(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e6 else float(f"{value:.15g}")
    return value


def _block(content: dict[str, Any] | list[Any], indent: str, top: bool = False) -> Iterator[str]:
    """An entry or an item to a line, each with what it holds."""
    inner = f"{indent}  "
    for key, value in content.items() if isinstance(content, dict) else ((None, item) for item in content):
        opening = f"{indent}-" if key is None else f"{indent}{_key(key, indent)}:"
        if _is_paragraph(value):
            yield f"{opening} |{'' if value.endswith(chr(10)) else '-'}"
            yield from (line and inner + line for line in value.removesuffix("\n").split("\n"))
        elif (line := _line(value, top)) is not None:
            yield f"{opening} {line}"
        else:
            lines = _block(value, inner)
            yield f"{opening} {next(lines).removeprefix(inner)}" if key is None else opening
            yield from lines


def _key(key: str, indent: str) -> str:
    text = _text(key)
    return text if len(text) < _LONGEST_KEY else f"? {text}\n{indent}"


def _line(value: Any, top: bool) -> str | None:
    if not isinstance(value, dict | list):
        return _scalar(value)
    items = value.values() if isinstance(value, dict) else value
    if any(isinstance(item, dict | list) or _is_paragraph(item) for item in items):
        return None
    if isinstance(value, list):
        return f"[{', '.join(_scalar(item, True) for item in value)}]"
    if top and sum(len(key) + len(i if isinstance(i, str) else _scalar(i)) + 4 for key, i in value.items()) >= _WIDTH:
        return None
    if any(len(_text(key, True)) >= _LONGEST_KEY for key in value):
        return None
    return f"{{{', '.join(f'{_text(key, True)}: {_scalar(item, True)}' for key, item in value.items())}}}"


def _is_paragraph(value: Any) -> bool:
    """Whether it is several lines that can be written as they are."""
    if not (isinstance(value, str) and "\n" in value):
        return False
    return not (value[0].isspace() or value.endswith("\n\n") or _ESCAPED.search(value))


def _scalar(value: Any, bracketed: bool = False) -> str:
    if isinstance(value, str):
        return _text(value, bracketed)
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, float) and not math.isfinite(value):
        return repr(value).replace("inf", ".inf").replace("nan", ".nan")
    return repr(value) if isinstance(value, int | float) else str(value.isoformat())


@lru_cache(maxsize=20_000)
def _text(text: str, bracketed: bool = False) -> str:
    is_odd = "\n" in text or _ESCAPED.search(text) or _NUMBER.fullmatch(text)
    if not (is_odd or _NOT_TEXT.fullmatch(text) or _SYNTAX.search(text) or (bracketed and _IN_BRACKETS.search(text))):
        return text
    if not is_odd and "'" not in text:
        return f"'{text}'"
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return '"' + _ESCAPED.sub(lambda found: f"\\u{ord(found[0]):04X}", escaped) + '"'
