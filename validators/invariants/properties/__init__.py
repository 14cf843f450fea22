"""The properties that a spec can name. Every module here is searched for them."""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from ..trials import Trial

Test = Callable[[Trial], None]


@dataclass(frozen=True)
class Property:
    """A test that raises a Violation. One that is `cost` times slower than usual gets that many fewer examples."""

    test: Test
    cost: int


def holds(cost: int = 1) -> Callable[[Test], Property]:
    """Declare a property. Specs name it as its function is named, with - for _."""
    return lambda test: Property(test, cost)


@cache
def properties() -> dict[str, Property]:
    modules = (importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    found = (item for module in modules for item in vars(module).items())
    return {name.replace("_", "-"): item for name, item in found if isinstance(item, Property)}
