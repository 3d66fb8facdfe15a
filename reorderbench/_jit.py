"""How kernels are compiled: lazily, without the GIL, and cached where a folder is writable."""

from collections.abc import Callable
from typing import Any

import numba
from numba.core import event

__all__ = ["inline", "kernel", "on_first_compile", "vector_kernel"]

Kernel = Callable[..., Any]


def _compile(function: Kernel, **options: Any) -> Kernel:
    try:
        return numba.njit(function, cache=True, nogil=True, error_model="numpy", **options)
    except RuntimeError:  # No folder for the cache.
        return numba.njit(function, nogil=True, error_model="numpy", **options)


def kernel(function: Kernel) -> Kernel:
    """Compile with exact floating-point semantics."""
    return _compile(function)


def vector_kernel(function: Kernel) -> Kernel:
    """Compile with freedom to reorder sums, which float reductions need to vectorise."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz", "nnan"})


def on_first_compile(action: Callable[[], None]) -> None:
    """Call `action` if this process comes to compile a kernel, rather than load it."""
    waiting = [action]

    class Listener(event.Listener):
        def on_start(self, _: Any) -> None:
            while waiting:
                waiting.pop()()

        def on_end(self, _: Any) -> None:
            pass

    event.register("numba:compile", Listener())


def inline(function: Kernel) -> Kernel:
    """Compile into the caller, which saves counting references to array arguments."""
    return _compile(function, inline="always")
