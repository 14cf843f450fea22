"""Shares a few milliseconds of work among threads. A run does that thousands of times, and waits for each."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import TypeVar

from ..workers import Workers, available_cores

T = TypeVar("T")
R = TypeVar("R")


def shared(function: Callable[[T], R], items: Sequence[T], workers: Workers) -> list[R]:
    """Unlike `Workers.map`, this starts no threads anew, and the caller works too, so a busy core holds little up."""
    threads = workers.threads or available_cores()
    waiting, results = deque(enumerate(items)), dict[int, R]()

    def work() -> None:
        while waiting:
            try:
                index, item = waiting.popleft()
            except IndexError:  # another thread took the last
                return
            results[index] = function(item)

    helpers = [_pool(threads - 1).submit(work) for _ in range(min(threads, len(items)) - 1)]
    try:
        work()
    finally:
        waiting.clear()
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    return [results[index] for index in range(len(items))]


@lru_cache(maxsize=2)
def _pool(threads: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(threads, thread_name_prefix="ozref")
