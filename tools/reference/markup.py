"""Markdown that reads the same as a plain file, on GitHub and on the site."""

import re
import textwrap

WIDTH = 120
_CODE = re.compile(r"(`+.+?`+)", re.DOTALL)
_SIGN = re.compile(r"\*|(?<!\w)_(?=\w)|<(?=[A-Za-z/])")
# A line that began with one of these would start a list, a heading or a quotation.
_OPENER = re.compile(r" (?=(?:[-+>]|\d+[.)]) |#)")


def escaped(text: str) -> str:
    """Plain text whose only markup is `code`."""
    parts = _CODE.split(text)
    parts[::2] = (_SIGN.sub(lambda sign: "&lt;" if sign[0] == "<" else f"\\{sign[0]}", part) for part in parts[::2])
    return "".join(parts)


def filled(text: str, first: str = "", later: str = "") -> str:
    """One paragraph, with these indents. Lines break only at spaces outside `code`."""
    text = _CODE.sub(lambda code: code[0].replace(" ", "\0"), _OPENER.sub("\0", " ".join(text.split())))
    lines = textwrap.fill(
        text, WIDTH, initial_indent=first, subsequent_indent=later, break_long_words=False, break_on_hyphens=False
    )
    return lines.replace("\0", " ")


def item(head: str, text: str) -> str:
    """An item of a list. The head is Markdown already, and the text is plain."""
    return filled(f"{head}: {escaped(text)}" if text else head, "- ", "  ")


def fenced(text: str, language: str = "text") -> str:
    return f"```{language}\n{textwrap.dedent(text)}\n```"
