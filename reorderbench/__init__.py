"""A benchmark, an evaluation harness and methods for matrix reordering (seriation)."""

import importlib
from typing import TYPE_CHECKING, Any

from ._version import __version__
from .errors import InputError, ReorderBenchError, StoreError

if TYPE_CHECKING:
    from ._api import *  # noqa: F403

# Imported on first use, so that `reorderbench --help` and each worker load only what they need.
_HOMES = {
    "score": "scoring.pattern_score",
    "generate": "store.generation",
    "open_benchmark": "store.benchmark",
}

__all__ = ["InputError", "ReorderBenchError", "StoreError", "__version__", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(importlib.import_module(f".{_HOMES[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
