"""What the suites of large sparse matrices share: five criteria, each against a reference."""

import csv
import hashlib
import math
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np

from ..baselines.graph import rcm
from ..baselines.registry import Solution
from ..core.arrays import Graph, Order
from ..core.problem import Problem
from ..generators.graphs import GRAPH_FAMILIES, edges_of, graph_from
from ..generators.random_stream import Stream
from ..scoring.criteria import find_criterion
from .cases import WARM_UP_SIZE, Case, Row
from .declaration import Measure

__all__ = ["CRITERIA", "MEASURES", "REFERENCES", "VALUE", "SparseCase", "warm_up_cases"]

CRITERIA = {
    "linear_arrangement": "the sum of the edges' lengths in the order",
    "log_gap": "the mean logarithm of the edges' lengths",
    "fill": "the number of non-zeros in the Cholesky factor",
    "profile": "the sum of each row's distance back to its first non-zero",
    "bandwidth": "the length of the longest edge",
}
VALUE = "_value"
"""The ending of the column that has a criterion itself."""
REFERENCES = Path(__file__).with_name("sparse_references.csv")
_RATIO = "a fixed reference value divided by the method's value, so 0.5 means twice the reference"
_POSITIVE = 0, math.inf
MEASURES = (
    *(
        Measure(
            name,
            f"For {name}, the value is {meaning}. The figure is {_RATIO}.",
            bounds=_POSITIVE,
            unit="reference / value, higher is better",
        )
        for name, meaning in CRITERIA.items()
    ),
    *(
        Measure(name + VALUE, f"The value itself: {meaning}.", "rows only", None, _POSITIVE)
        for name, meaning in CRITERIA.items()
    ),
)


class SparseCase(Case):
    """A graph in a private order. A method is given it as a CSR array."""

    def __init__(self, graph: Graph, shuffle: Order, labels: Row):
        self._graph, self.shuffle, self.labels = graph, shuffle, labels

    @property
    def shape(self) -> tuple[int, int]:
        return self._graph.shape

    @cached_property
    def problem(self) -> Problem:  # type: ignore[override]
        shuffled = self._graph[self.shuffle][:, self.shuffle].astype(float)
        shuffled.sort_indices()  # The order within a row would give the shuffle away.
        problem = Problem(shuffled, "matrix", "euclidean", symmetric=True)
        problem.keeps_sparse = True
        return problem

    @cached_property
    def key(self) -> str:
        """It names the graph in the table of references, whatever the shuffle."""
        edges = edges_of(self._graph).astype("<i4")
        return hashlib.sha256(f"{self.shape[0]} ".encode() + edges.tobytes()).hexdigest()[:16]

    @property
    def has_shipped_references(self) -> bool:
        return self.key in _shipped_references()

    def columns_after(self, solution: Solution) -> Order:
        return solution.rows

    def to_saved(self, solution: Solution) -> Solution:
        return Solution(solution.rows)

    def measure(self, solution: Solution) -> Row:
        values, row = self._values(solution.rows), dict[str, Any]()
        for name, value in values.items():
            # A criterion is 0 only without edges, or for the log gap of a path in its order.
            row[name] = self._references[name] / value if value else 1.0
            row[name + VALUE] = value
        return row

    @cached_property
    def _references(self) -> dict[str, float]:
        """For a graph that the package does not know, they are those of reverse Cuthill-McKee."""
        return _shipped_references().get(self.key) or self._values(rcm(self.problem).rows)

    def _values(self, order: Order) -> dict[str, float]:
        return {name: find_criterion(name).evaluate(self.problem, order) for name in CRITERIA}


def warm_up_cases() -> list[Case]:
    """Large enough to be coarsened, so that a multilevel method loads all its code."""
    stream, n = Stream("warm-up"), 5 * WARM_UP_SIZE
    graph = graph_from(GRAPH_FAMILIES["mesh_2d"].draw(stream, n, 0), n)
    return [SparseCase(graph, np.arange(n), {})]


@cache
def _shipped_references() -> dict[str, dict[str, float]]:
    with REFERENCES.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {row["key"]: {name: float(row[name]) for name in CRITERIA} for row in rows}
