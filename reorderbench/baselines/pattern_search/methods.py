"""The two methods."""

from typing import Annotated, Any

import numpy as np

from ..._arrays import Order
from ..._parameters import Between
from ...errors import InputError
from ...problem import Problem
from ..registry import Solution, register
from .bands import find_band_order
from .bicliques import find_bicliques
from .evidence import Cells, Found
from .layout import lay_out_shapes
from .stars import find_stars

Effort = Annotated[float, Between(0, 1001)]


@register(family="pattern search", needs="table", optimizes="pattern score")
def pattern_anneal(table: Problem, *, pattern: str, seed: int, effort: Effort = 1.0) -> Order:
    """Find the shapes of the given pattern, and order the rows so that they show."""
    cells, rng = Cells.of(table.matrix), np.random.default_rng(seed)
    if pattern == "band":
        return find_band_order(cells, effort, rng).order
    return lay_out_shapes(cells, pattern, _find(cells, pattern, effort), np.arange(cells.size), effort, rng)


def auto():
    pass


def _find(cells: Cells, pattern: str, effort: float) -> list[Found]:
    if pattern == "star":
        return find_stars(cells, effort)
    return find_bicliques(cells, pattern == "block", effort)
