"""Sending a user's callable to a worker, with all that the worker could not import."""

import ast
import functools
import inspect
import io
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from .portable.functions import is_library

__all__ = ["pickled", "warn_of_lost_settings"]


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


def warn_of_lost_settings(function: Any) -> None:
    """A worker imports the user's modules afresh, and so misses a `helper.K = 3` made here."""
    names = getattr(getattr(function, "__code__", None), "co_names", ())
    used = [getattr(function, "__globals__", {}).get(name) for name in names]
    modules = {inspect.getmodule(each) for each in (function, *used) if each is not None}
    for module in filter(None, modules):
        file = getattr(module, "__file__", None) or ""
        if not file.endswith(".py") or is_library(file) or _is_local(module.__name__):
            continue
        for name, written in _constants_in(Path(file)):
            if isinstance(value := vars(module).get(name), int | float | str) and value != written:
                warnings.warn(
                    f"{module.__name__}.{name} is {value!r} here, but workers import the module "
                    f"afresh and will have {written!r}; make it a parameter of the method",
                    stacklevel=2,
                )


def _constants_in(file: Path) -> Iterator[tuple[str, object]]:
    """The names that a module sets to a number or a text, and sets nowhere else."""
    try:
        tree = ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return
    names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    assigned = [name.id for name in names if isinstance(name.ctx, ast.Store)]
    for statement in tree.body:
        match statement:
            case ast.Assign([ast.Name(name)], ast.Constant(value)) if assigned.count(name) == 1:
                yield name, value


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
