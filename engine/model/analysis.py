"""A command's arguments, kept in a spec."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from .errors import Place


@dataclass(frozen=True, eq=False)
class Analysis:
    """`options` are keyword arguments of the API function `command`, and `places` says where each is written."""

    command: str
    scenarios: tuple[Path, ...]
    options: Mapping[str, object]
    places: Mapping[str, Place]
