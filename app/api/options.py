"""Arguments that several functions of the API share."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from typing import TYPE_CHECKING, Any

from ..engine.model import units
from ..engine.model.errors import Place, refuse
from ..engine.simulation.workers import Workers

if TYPE_CHECKING:
    from ..engine.simulation.box import Method

Source = str | PathLike[str]
"""A bundled id such as `carter-1994/ATL`, or a path."""
Amount = float | str
"""A number in the argument's stated unit, or a text or pint quantity with a unit of its own."""

_CONNECT_SECONDS = 5


def amount(value: Amount, name: str, unit: str, least: float = 0.0, most: float = 1e5) -> float:
    """An argument as a number in `unit`, held to a range."""
    with Place(name).blamed():
        number = units.quantity(f"{value:~C}" if hasattr(value, "units") else value, unit, unit)
        if not least <= number <= most:
            shown = "" if unit == "1" else f" {unit}"
            fault = "negative" if number < 0 <= least else "out of range"
            raise refuse(f"{value} is {fault}.", f"Give {least:g} to {most:g}{shown}.")
    return number


def method(reference: bool = False, rtol: float | None = None) -> "Method":
    from ..engine.simulation.box import Method  # which brings SciPy, and commands on tables need none

    tolerance = Method.rtol if rtol is None else amount(rtol, "rtol", "1", 1e-10, 1e-1)
    return Method("reference" if reference else "lanes", tolerance)


@contextmanager
def cluster(scheduler: Any) -> Iterator[Any]:
    """A Dask client for a scheduler's address. A client, or None, is passed through."""
    if not isinstance(scheduler, str):
        yield scheduler
        return
    try:
        from distributed import Client
    except ImportError:
        raise refuse("A scheduler needs Dask.", 'Install ozref with its extra: pip install ".[dask]".') from None
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refuse(
            f"The Dask scheduler at '{scheduler}' cannot be reached: {str(error).splitlines()[0]}.",
            "Check that it runs, and give its address like tcp://host:8786.",
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise refuse(f"The Dask scheduler at '{scheduler}' has no workers.", "Start some first.") from None
        yield client


@contextmanager
def working(workers: int | None, scheduler: Any = None) -> Iterator[Workers]:
    threads = Workers(workers).threads
    with cluster(scheduler) as client:
        yield Workers(threads, client)
