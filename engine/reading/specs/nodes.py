"""The content of a spec file, each part knowing where it was written."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from ...model import units
from ...model.errors import Place, suggest

MAX_DEPTH = 32
MAX_NODES = 1_000_000


@dataclass(frozen=True, slots=True)
class Node:
    """`value` is a dict or list of nodes, or a scalar. `text` is a scalar as written, with all its digits.

    A reference that is already resolved has its spec as the `link`.
    """

    value: Any
    place: Place
    text: str = ""
    link: Any = None

    def __getitem__(self, key: str) -> "Node":
        if key not in self:
            raise self.place.error(f"The key '{key}' is missing.", "Add it.")
        node: Node = self.value[key]
        return node

    def __contains__(self, key: str) -> bool:
        return isinstance(self.value, dict) and key in self.value

    def __iter__(self) -> Iterator["Node"]:
        """The items of a list. A scalar stands for a list of itself."""
        return iter(self.value if isinstance(self.value, list) else [self])

    def get(self, key: str, default: Any = None) -> "Node":
        """A key's node, or else the default as if it were written here."""
        return self[key] if key in self else Node(default, self.place, "" if default is None else str(default))

    def items(self, key: str) -> list[tuple[str, "Node"]]:
        """The entries of the mapping under an optional key."""
        return list(self.get(key, {}).value.items())

    def texts(self, key: str) -> tuple[str, ...]:
        """The texts of the list under an optional key."""
        return tuple(item.text for item in self.get(key, []))

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        return [node.plain() for node in self.value] if isinstance(self.value, list) else self.value

    def quantity(
        self,
        unit: str,
        default: str | None = None,
        least: float = -math.inf,
        most: float = math.inf,
        what: str = "",
        molar_mass: float | None = None,
    ) -> float:
        """The number in `unit`, held to a range. A bare number is in the `default` unit, if there is one.

        With its `molar_mass`, a gas's share of the air may be given by mass.
        """
        with self.place.blamed():
            value = units.quantity(self.text, unit, default, molar_mass)
        if not least <= value <= most:
            shown = "" if unit == "1" else f" {unit}"
            fault = "negative" if value < 0 <= least else "too small" if value < least else "too large"
            span = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
            raise self.place.error(f"{what or 'The value'} is {fault}: {self.text[:80]}.", f"It must be {span}{shown}.")
        return value

    def unit(self, like: str | None = None, molar_mass: float | None = None) -> str:
        """The text of a unit, once it is known to be one, and convertible to `like`."""
        with self.place.blamed():
            units.reading(1.0, self.text, like or self.text, molar_mass)
        return self.text

    def over(self, base: "Node") -> "Node":
        """This node laid over another: mappings are merged, and everything else is replaced."""
        if not (isinstance(self.value, dict) and isinstance(base.value, dict)):
            return self
        own = {key: node.over(base[key]) if key in base else node for key, node in self.value.items()}
        return replace(self, value=base.value | own)


def require_known(name: str, known: Mapping[str, Any] | list[str] | tuple[str, ...], what: str, place: Place) -> str:
    if name not in known:
        raise place.error(f"Unknown {what} '{name}'.", suggest(name, known), "reference")
    return name
