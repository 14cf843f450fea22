"""Libraries that others import merely because they are installed."""

import sys
from typing import Any, cast


def hide(*names: str) -> None:
    """Until it is revealed, a library that has not been imported seems not to be installed."""
    for name in names:
        sys.modules.setdefault(name, cast(Any, None))


def reveal(name: str) -> None:
    if sys.modules.get(name, name) is None:
        sys.modules.pop(name, None)
