"""MkDocs hooks that make the site read the manual's Markdown as GitHub does."""

import re
from collections import Counter
from typing import Any

_FENCE = re.compile(r"^( *```\w+)(.*)$", re.MULTILINE)
_TITLE = re.compile(r' title="[^"]*"')
_CELL = re.compile(r"<t[dh][ >].*?</t[dh]>")
_anchors: Counter[str] = Counter()  # those of the page that is being built


def _anchor(heading: str, separator: str) -> str:
    """GitHub keeps letters of any script and each space, and numbers a repeated heading from 1."""
    anchor = re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", separator)
    _anchors[anchor] += 1
    return anchor if _anchors[anchor] == 1 else f"{anchor}-{_anchors[anchor] - 1}"


def on_config(config: Any) -> None:
    config.mdx_configs["toc"]["slugify"] = _anchor


def on_page_markdown(markdown: str, **_: Any) -> str:
    """Of a fence's marks only the title stays. The others, such as `slow`, are for the tests."""
    _anchors.clear()
    return _FENCE.sub(lambda fence: fence[1] + "".join(_TITLE.findall(fence[2])), markdown)


def on_page_content(html: str, **_: Any) -> str:
    """Python-Markdown leaves the backslash of an escaped bar, if that is in code in a table."""
    return _CELL.sub(lambda cell: cell[0].replace("\\|", "|"), html)
