"""Sending a user's callable to a worker, with all that the worker could not import."""

import functools
import inspect
import io
import sys
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import Any

import cloudpickle

__all__ = ["pickled"]


def pickled(value: Any, function: Any, whole: Iterable[ModuleType] = ()) -> bytes:
    """Pickle a value that holds a user's function.

    The function travels by name, unless a worker could not import its module by that name. What is
    in one of the modules `whole` always travels by value.
    """
    home, by_value = inspect.getmodule(function), set(whole)
    if home is not None and home.__name__ != "__main__" and _is_local(home.__name__):
        by_value.add(home)
    for module in by_value:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(buffer := io.BytesIO(), {module.__name__ for module in by_value}).dump(value)
        return buffer.getvalue()
    finally:
        for module in by_value:
            cloudpickle.unregister_pickle_by_value(module)


class _Pickler(cloudpickle.Pickler):
    def __init__(self, file: io.BytesIO, by_value: set[str]):
        super().__init__(file)
        self._by_value = by_value

    def reducer_override(self, value: Any) -> Any:
        # cloudpickle sends a cached function by name, even from a script or a notebook.
        cached = isinstance(value, functools._lru_cache_wrapper)
        if cached and (value.__module__ in self._by_value or _is_local(value.__module__)):
            return _cached, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _is_local(module: str) -> bool:
    top = module.partition(".")[0]
    return top == "__main__" or not any(finder.find_spec(top, None) for finder in sys.meta_path)
