"""How kernels are compiled: lazily, without the GIL, and cached where a folder is writable."""

from collections.abc import Callable
from typing import Any

import numba

__all__ = ["inline", "kernel", "vector_kernel"]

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


def inline(function: Kernel) -> Kernel:
    """Compile into the caller, which saves counting references to array arguments."""
    return _compile(function, inline="always")
