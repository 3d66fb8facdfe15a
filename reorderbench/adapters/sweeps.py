"""What `methods` may be, as a list of settings: a method with one value for each parameter."""

import math
import os
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ..core.parameters import join_parameters, split_grid
from ..errors import InputError
from .lookup import names_a_program

__all__ = ["Setting", "settings_of"]

MOST_SETTINGS = 1000


class Setting(NamedTuple):
    method: Any
    parameters: dict[str, Any]
    label: str | None = None
    varied: tuple[str, ...] = ()
    """The parameters that tell it from other settings with the same label."""

    @property
    def name(self) -> str | None:
        """None if the method is to give it."""
        if not isinstance(self.label, str):
            return self.label
        return join_parameters(self.label, {key: self.parameters[key] for key in self.varied})

    def varying(self, **values: Any) -> "Setting":
        return self._replace(parameters=self.parameters | values, varied=(*self.varied, *values))


def settings_of(methods: Any) -> list[Setting]:
    """Take a method, a list of them, or a mapping from names to them. Each may be a sweep."""
    if isinstance(methods, Mapping):
        named = list(methods.items())
    else:
        alone = isinstance(methods, str | os.PathLike) or callable(methods) or _is_pair(methods)
        named = [(None, method) for method in ([methods] if alone else methods)]
    if not named:
        raise InputError("there is no method to evaluate")
    # Several partial applications of one function are its settings.
    applied = Counter(id(m.func) for name, m in named if name is None and isinstance(m, partial))
    settings: list[Setting] = []
    for name, method in named:
        if isinstance(method, partial) and applied[id(method.func)] > 1 and not method.args:
            settings.append(Setting(method.func, dict(method.keywords), name))
        else:
            settings += _grid(method, name)
    return settings


def _is_pair(given: Any) -> bool:
    return isinstance(given, tuple | list) and len(given) == 2 and isinstance(given[1], Mapping)


def _grid(given: Any, label: str | None) -> Iterator[Setting]:
    method, listed = given if _is_pair(given) else (given, {})
    grid: dict[str, list[Any]] = {}
    if isinstance(method, str):
        if label is None and " as " in method:
            method, _, label = (part.strip() for part in method.rpartition(" as "))
        if not names_a_program(method):
            method, grid = split_grid(method)
    for key, values in listed.items():
        grid[key] = list(values) if isinstance(values, list | range | np.ndarray) else [values]
        grid[key] = [
            value.item() if isinstance(value, np.generic) else value for value in grid[key]
        ]
        if not grid[key]:
            raise InputError(f"the sweep has no value for {key}")
    if (count := math.prod(map(len, grid.values()))) > MOST_SETTINGS:
        raise InputError(f"a sweep may have {MOST_SETTINGS:,} settings, and this has {count:,}")
    varied = tuple(key for key, values in grid.items() if len(values) > 1)
    for values in product(*grid.values()):
        yield Setting(method, dict(zip(grid, values, strict=True)), label, varied)
