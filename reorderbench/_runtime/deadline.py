"""The time that a method has left. Compiling its kernels does not use it up."""

import math
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

from .jit import watch_compiler

__all__ = ["in_time", "seconds_left", "time_is_up", "time_limited"]

Step = TypeVar("Step")

_DEADLINE = ContextVar("deadline", default=math.inf)
_compiling_seconds = 0.0


@contextmanager
def time_limited(seconds: float | None) -> Iterator[None]:
    """Within another limit, the earlier of the two holds."""
    if seconds is not None:
        _excuse_compiling()
    token = _DEADLINE.set(min(_DEADLINE.get(), math.inf if seconds is None else _now() + seconds))
    try:
        yield
    finally:
        _DEADLINE.reset(token)


def seconds_left() -> float:
    """Above 0 even when the time is up, and infinite without a limit."""
    return max(_DEADLINE.get() - _now(), 1e-9)


def time_is_up() -> bool:
    return _now() > _DEADLINE.get()


def in_time(steps: Iterable[Step], share: float = 1.0, least: int = 1) -> Iterator[Step]:
    """Yield steps while one more, as slow as the last, fits into this share of the time left.

    The first `least` steps are taken in any case.
    """
    last = _now()
    end = last + share * (_DEADLINE.get() - last)
    if not least and time_is_up():
        return
    for count, step in enumerate(steps, 1):
        yield step
        took, last = _now() - last, _now()
        if count >= least and last + took > end:
            return


def _now() -> float:
    return time.perf_counter() - _compiling_seconds


@cache
def _excuse_compiling() -> None:
    def tell(begins: bool) -> None:
        global _compiling_seconds
        _compiling_seconds += time.perf_counter() * (-1 if begins else 1)

    watch_compiler(tell)
