"""The method that is told the pattern."""

import numpy as np

from ..._parameters import Effort
from ...problem import Problem
from ..registry import Solution, register
from ..solvers.bipartite import rows_and_columns
from .evidence import Cells
from .search import ShapeSearch


@register(family="pattern search", needs="table", optimizes="pattern score")
def pattern_anneal(table: Problem, *, pattern: str, seed: int, effort: Effort = 1.0) -> Solution:
    """Find the shapes of the given pattern, and order the rows so that they show."""
    cells = Cells.of(table.matrix, table.symmetric)
    search = ShapeSearch(cells, np.random.default_rng(seed), effort)
    if table.symmetric:
        return Solution(search.order(pattern, may_build=True))
    return Solution(*rows_and_columns(search.order("offblock", may_build=True), table.size))
