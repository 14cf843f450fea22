"""Spreads independent pieces of work over threads or a Dask cluster."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from operator import call
from typing import Any, TypeVar

from ..model.errors import refuse

T = TypeVar("T")
R = TypeVar("R")
MAX_THREADS = 1024


@dataclass(frozen=True)
class Workers:
    """`threads` defaults to all the cores that this process may use. A Dask `client` takes their place."""

    threads: int | None = None
    client: Any = None

    def __post_init__(self) -> None:
        if self.threads is not None and not 1 <= self.threads <= MAX_THREADS:
            raise refuse(f"There cannot be {self.threads} workers.", f"Ask for 1 to {MAX_THREADS}.")

    def map(self, function: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Results in the order of the items.

        Only a few pieces are under way at a time, so memory stays flat and an interrupt stops soon.
        """
        if self.client is not None:
            window = 4 * max(1, sum(self.client.nthreads().values()))
            # As a task of its own, the function is sent once, and is sent again if its worker dies.
            remote = self.client.submit(partial(_same, function), pure=False)
            yield from _in_order(lambda item: self.client.submit(call, remote, item, pure=False), items, window)
            return
        threads = self.threads or available_cores()
        if threads == 1:
            yield from map(function, items)
            return
        pool = ThreadPoolExecutor(threads, thread_name_prefix="ozref")
        try:
            yield from _in_order(lambda item: pool.submit(function, item), items, 4 * threads)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _same(value: T) -> T:
    return value


def _in_order(submit: Callable[[T], Future[R]], items: Iterable[T], window: int) -> Iterator[R]:
    pending: deque[Future[R]] = deque()
    try:
        for item in items:
            pending.append(submit(item))
            if len(pending) >= window:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
