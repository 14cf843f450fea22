"""Plain arguments: quantities, whole numbers and choices."""

from collections.abc import Sequence
from os import PathLike
from typing import Any

from ...engine.model import units
from ...engine.model.errors import Place, refuse, suggest

Source = str | PathLike[str]
"""A bundled id such as `carter-1994/ATL`, or a path."""
Amount = float | str
"""A number in the argument's stated unit, or a text or pint quantity with a unit of its own."""


def amount(value: Amount, name: str, unit: str, least: float = 0.0, most: float = 1e5) -> float:
    """An argument as a number in `unit`, held to a range."""
    with Place(name).blamed():
        given: Any = value
        if hasattr(given, "dims") and given.size == 1:  # one number of a result
            value = f"{given.item()} {given.attrs.get('units', '')}"
        number = units.quantity(f"{value:~C}" if hasattr(value, "magnitude") else value, unit, unit)
        if not least <= number <= most:
            shown = "" if unit == "1" else f" {unit}"
            fault = "negative" if number < 0 <= least else "out of range"
            celsius = " For degrees Celsius, add the unit, as in 20degC." * (unit == "K")
            raise refuse(f"{value} is {fault}.", f"Give {least:g} to {most:g}{shown}.{celsius}")
    return number


def choice(value: str, name: str, known: Sequence[str]) -> str:
    if value.lower() not in known:
        raise Place(name).error(f"'{value}' is not one of {', '.join(known)}.", suggest(value, known))
    return value.lower()


def whole_number(value: Amount, name: str, least: int, most: int) -> int:
    value = amount(value, name, "1", least, most) if isinstance(value, str) else value
    whole = hasattr(value, "__index__") or (isinstance(value, float) and value.is_integer())  # as 1e4 is
    if isinstance(value, bool) or not whole or not least <= value <= most:
        raise Place(name).error(f"{value} is out of range.", f"Give a whole number from {least} to {most:,}.")
    return int(value)
