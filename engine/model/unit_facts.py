"""What pint says about units. To import it and build its registry takes longer than most commands' work, so its
answers are kept in the cache, and it is asked only what is new. A unit is given as pint's names and their powers.
"""

import hashlib
import json
import re
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from ..cache import entries
from ..cache.versions import installed
from .libraries import reveal

F = TypeVar("F", bound=Callable[..., Any])
Powers = tuple[tuple[str, float], ...]

_NAME = re.compile(r"°[CF]?|%|[^\W\d]\w*")
_VERSION = hashlib.sha256(Path(__file__).read_bytes()).hexdigest(), installed("pint")
_DEFINED: set[str] = set()  # the names in a new registry
_ASKING = threading.Lock()  # pint changes its registry as it parses


@cache
def _registry() -> Any:
    reveal("pint")
    import pint

    units: pint.UnitRegistry[Any] = pint.UnitRegistry(on_redefinition="ignore")
    for definition in (
        "carbon = [carbon]",
        "ppb = 1e-9 = ppbv = ppbV",
        "ppt = 1e-12 = pptv = pptV",
        "@alias ppm = ppmv = ppmV",
        "ppmC = ppm * carbon",
        "ppbC = ppb * carbon",
        "molC = mole * carbon",
        "person = 1 = people",
        "fraction = 1",
    ):
        units.define(definition)
    _DEFINED.update(units)
    return units


def _remembered(ask: F) -> F:
    """The answer is as JSON gives it back, whether or not it was in the cache."""

    @wraps(ask)
    def answer(*question: object) -> Any:
        entry = entries.file_path("unit", _VERSION, ask.__name__, question)
        if (content := entries.read_file(entry)) is None:
            with _ASKING:
                _registry()
                content = json.dumps(ask(*question)).encode()
            entries.write_file(entry, content)
        return json.loads(content)

    return cast(F, lru_cache(maxsize=4096)(answer))


def _unit(powers: Powers) -> Any:
    units = _registry()
    # A name with a prefix is defined only once it has been looked up.
    return units.Unit(units.UnitsContainer({units.get_name(name): power for name, power in powers}))


def _powers(unit: Any) -> dict[str, float]:
    return dict(_registry().Quantity(1, unit).unit_items())


@_remembered
def parsed(text: str) -> dict[str, float] | None:
    units = _registry()
    try:
        powers = _powers(units.Unit(text))
    except Exception:  # pint's parser raises errors of many unrelated types
        return None
    # Once pint has met kft, it would take millikilofoot too.
    stems = ({name, *(stem for _, stem, _ in units.parse_unit_name(name))} for name in powers)
    return powers if all(own & _DEFINED for own in stems) else None


@_remembered
def formatted(powers: Powers, style: str) -> str:
    return format(_unit(powers), style)


@_remembered
def dimensions(powers: Powers) -> dict[str, float]:
    return dict(_unit(powers).dimensionality)


@_remembered
def conversion(source: Powers, target: Powers) -> list[float] | None:
    """The factor and the offset, if there are any."""
    from pint import PintError

    convert, start, end = _registry().convert, _unit(source), _unit(target)
    # pint keeps the factor of a quotient as it first multiplied it out. In one order, no last bit depends on the past.
    with suppress(PintError):
        convert(1.0, _unit(tuple(sorted(_powers(start / end).items()))), _unit(()))
    try:
        offset = convert(0.0, start, end)
        return [convert(1.0, start, end) - offset, offset]
    except PintError:
        return None


@_remembered
def parts(text: str) -> list[tuple[str, float, dict[str, float], bool]]:
    """For each name in a unit, with none cancelled: pint's name, its power, its dimensions, and if it is an angle."""
    from pint.util import ParserHelper

    names: list[str] = []

    def numbered(name: re.Match[str]) -> str:
        names.append(name[0])
        return f" u{len(names) - 1}"

    found = []
    powers: Any = ParserHelper.from_string(_NAME.sub(numbered, text).strip())
    for key, power in powers.items():
        part = _registry().Unit(names[int(key[1:])])
        is_angle = str(_registry().get_root_units(part)[1]).split(" / ")[0] == "radian"
        found.append((str(part), float(power), dict(part.dimensionality), is_angle))
    return found
