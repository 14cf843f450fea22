"""How a function's work is run: the solver, the threads or the cluster, and the progress bar."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from ..engine.model.errors import refuse
from ..engine.model.libraries import reveal
from ..engine.simulation.box import Method
from ..engine.simulation.workers import Workers
from ..output.text import progress_bar
from .inputs.options import amount

T = TypeVar("T")
_CONNECT_SECONDS = 5


def method(reference: bool = False, rtol: float | None = None) -> Method:
    tolerance = Method.rtol if rtol is None else amount(rtol, "rtol", "1", 1e-10, 1e-1)
    return Method("reference" if reference else "lanes", tolerance)


@contextmanager
def working(workers: int | None, scheduler: Any = None) -> Iterator[Workers]:
    """Threads, and a Dask client if `scheduler` is one or the address of one."""
    threads = Workers(workers).threads
    if not isinstance(scheduler, str):
        yield Workers(threads, scheduler)
        return
    reveal("dask")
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
        yield Workers(threads, client)


def in_pieces(
    label: str, solve: Callable[[Any], T], pieces: Sequence[Any], workers: Workers, progress: bool
) -> Iterator[T]:
    """The results of some pieces of work, in order, with a progress bar."""
    with progress_bar(label, len(pieces), progress) as advance:
        for result in workers.map(solve, pieces):
            yield result
            advance(1)
