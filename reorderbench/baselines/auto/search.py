"""Steps 2 and 3: a candidate order from each representation, and the choice among them.

All are judged by one criterion: the mean square root of the distance in the order between
neighbours, on the sum of the representations' graphs. Under such a concave cost, a few
links that are long anyway do not bend the rest, and a circle is cut rather than folded.
"""

from functools import cached_property

import numpy as np

from ..._runtime.deadline import in_time
from ...core.arrays import Array, Graph, Order, sort_by
from .arrangement import Hierarchy, polished
from .neighbours import strongest_of_each_row
from .representations import Representation, far_links, neighbours_for, represent
from .table import Table

__all__ = ["ALIKE", "Search", "crossing", "differ", "gain_on", "spans"]

_ROUGHLY = 0.5
"""The share of the effort for a layout that may not win. With less, thin curves keep folds."""
_COMBINED_TRIES = 4
"""Fresh layouts of the sum, since all the candidates may have a fold."""
_MOST_ROWS_FOR_TRIES = 30_000
"""A limit of time. A larger matrix gets one."""
_REPRESENTING, _TRYING = 0.1, 0.25
"""Under a time limit, the shares of the time left for representations, and for those layouts."""
ALIKE = 0.75
"""Orders with this rank correlation, or this share of each other's gain, show the same thing."""
_FAR_BETTER = 0.7
"""A representation with this share of the next one's cost sees what the others do not."""
_FAR_WEIGHT = 0.01
"""Far links only break ties. At three times this, they begin to fold cycles."""


class Search:
    """`by_totals` is the order of a table's rows by their totals."""

    def __init__(
        self,
        representations: list[Representation],
        rng: np.random.Generator,
        effort: float,
        by_totals: Order | None = None,
    ):
        self.representations, self._rng, self._effort = representations, rng, effort
        self.by_totals = by_totals
        self.size = representations[0].graph.shape[0]
        self._along_line = np.sqrt(np.arange(self.size))

    @classmethod
    def of(cls, table: Table, rng: np.random.Generator, effort: float) -> "Search | None":
        """None if the rows are all the same."""
        representations = list(in_time(represent(table, rng), _REPRESENTING))
        if not any(representation.components for representation in representations):
            return None
        by_totals = None if table.square else sort_by(table.cells.sum(axis=1))
        return cls(representations, rng, effort, by_totals)

    @cached_property
    def candidates(self) -> dict[str, Order]:
        """Each representation's own order."""
        return {
            name: Hierarchy(graph, self._rng).arrange(self._along_line, _ROUGHLY * self._effort)
            for name, graph, _ in self.representations
        }

    @cached_property
    def gains(self) -> dict[str, float]:
        """Of each candidate, in its own representation."""
        return {r.name: gain_on(r.graph, self.candidates[r.name]) for r in self.representations}

    @cached_property
    def counted(self) -> list[str]:
        """The representations that are summed.

        Those that only follow the totals are left out, if the best one has found something else.
        """
        best, *others = names = sorted(self.gains, key=self.gains.__getitem__, reverse=True)
        if others and 1 - self.gains[best] < _FAR_BETTER * (1 - self.gains[others[0]]):
            return [best]
        if self.by_totals is not None and differ(self.candidates[best], self.by_totals):
            return [name for name in names if differ(self.candidates[name], self.by_totals)]
        return names

    @cached_property
    def graph(self) -> Graph:
        """Each row keeps its strongest links, which are those that several representations have."""
        summed = sum(r.graph for r in self.representations if r.name in self.counted)
        strongest = strongest_of_each_row(summed, neighbours_for(self.size), self._rng)
        return strongest.maximum(strongest.T)

    @cached_property
    def line(self) -> Order:
        return self._best(self._along_line, list(self.candidates.values()))

    @cached_property
    def circle(self) -> Order:
        """It is cut where that stretches its links least."""
        cost = np.minimum(self._along_line, np.sqrt(self.size - np.arange(self.size)))
        ring = self._best(cost, [self.line])
        low, high, weights = spans(self.graph, ring)
        added = weights * (np.sqrt(self.size - high + low) - np.sqrt(high - low))
        return np.roll(ring, -1 - int(np.argmin(crossing(low, high, added, self.size))))

    def alone(self, representation: Representation) -> "Search":
        """The search in one representation, which goes on from its candidate."""
        search = Search([representation], self._rng, self._effort)
        search.candidates = {representation.name: self.candidates[representation.name]}
        return search

    def gain(self, order: Order) -> float:
        return gain_on(self.graph, order)

    def _best(self, cost: Array, starts: list[Order]) -> Order:
        graph, rng, roughly = self._with_far_links, self._rng, _ROUGHLY * self._effort

        def total(order: Order) -> float:
            low, high, weights = spans(graph, order)
            return float(weights @ cost[high - low])

        tries = _COMBINED_TRIES if self.size <= _MOST_ROWS_FOR_TRIES else 1
        orders = [polished(graph, min(starts, key=total), cost, roughly, rng)]
        orders += [
            Hierarchy(graph, rng).arrange(cost, roughly)
            for _ in in_time(range(tries), _TRYING, least=0)
        ]
        return polished(graph, min(orders, key=total), cost, self._effort, rng)

    @cached_property
    def _with_far_links(self) -> Graph:
        far = far_links(self.representations, self._rng)
        return self.graph + _FAR_WEIGHT * self.graph.sum() * far


def differ(first: Order, second: Order) -> bool:
    return bool(abs(np.corrcoef(np.argsort(first), np.argsort(second))[0, 1]) < ALIKE)


def gain_on(graph: Graph, order: Order) -> float:
    """How much of a random order's cost an order saves."""
    n, (low, high, weights) = len(order), spans(graph, order)
    at_random = np.average(np.sqrt(np.arange(1, n)), weights=np.arange(n - 1, 0, -1))
    return 1 - float(np.average(np.sqrt(high - low), weights=weights) / at_random)


def spans(graph: Graph, order: Order) -> tuple[Array, Array, Array]:
    """The first and last place of each link, and its weight."""
    places = np.argsort(order)
    low, high = places.repeat(np.diff(graph.indptr)), places[graph.indices]
    once = low < high
    return low[once], high[once], graph.data[once]


def crossing(low: Array, high: Array, weights: Array, n: int) -> Array:
    """For each place, the weight of the links that pass from it or before it to a later one."""
    return np.cumsum(np.bincount(low, weights, n) - np.bincount(high, weights, n))
