"""Proposing orders for the rows, and letting each model's evidence choose among them."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..._arrays import Order
from ..registry import sort_by
from .arrangement import Hierarchy
from .fit import Fit, Judge, strongest
from .grouping import continuities, find_groups, following
from .link_models import LinkJudge
from .neighbours import nearest_rows, neighbour_graph, strongest_of_each_row, supported
from .point_models import PointJudge
from .profiles import of_counts, of_measurements, tamed
from .stitching import stitched
from .table import Table

__all__ = ["Search"]

_FEW_NEIGHBOURS, _MANY_NEIGHBOURS, _LINKS = 8, 50, 48
_MOST_NEIGHBOURS_IN_ALL = 600_000
_MOST_ROWS_FOR_PRODUCTS = 3000
_MOST_DIMENSIONS = 16
_PROJECTIONS = 3
_GUIDING_SHARE = 0.25
_RIVAL_SHARE = 0.5
_BREAK, _FLOWING = 0.15, 0.4


class Search:
    """Each model's best fit to a table, found when it is first asked for."""

    def __init__(self, table: Table, rng: Any, effort: float):
        self._rng, self._effort, self._symmetric = rng, effort, table.symmetric
        self.size = table.cells.shape[0]
        self.links: LinkJudge | None = None
        if table.counts:
            counts = tamed(table.cells)
            self.profiles = of_counts(counts, rng)
            self.links = LinkJudge(counts, table.symmetric, rng)
        else:
            self.profiles = of_measurements(table.cells, table.symmetric, rng)

    @cached_property
    def given(self) -> Fit:
        order = np.arange(self.size)
        return strongest([self._judge.along(order, circular) for circular in (False, True)])

    @cached_property
    def gradient(self) -> Fit:
        return strongest(list(self._lines.values()))

    @cached_property
    def cycle(self) -> Fit:
        return strongest(list(self._rings.values()))

    @cached_property
    def groups(self) -> Fit:
        judge, line = self._judge, self.gradient
        fits = [
            find_groups(judge, levels.graph, self._lines[name].order, None)
            for name, levels in self._hierarchies.items()
        ]
        if self._lines["given"].evidence > self._floor:
            fits.insert(0, find_groups(judge, self._graph("broad"), np.arange(self.size), None))
        flat = strongest(fits)
        if self._symmetric or not self.links:
            graph = self._graph("links" if self._symmetric else "fine")
            graded = find_groups(judge, graph, line.order, line.width)
            if graded.evidence > flat.evidence:
                return graded
        # A gradient that explains little knows less about which groups are alike than the rows do.
        guide = line if self._share(line, flat) >= _GUIDING_SHARE else self._lines["broad"]
        return following(flat, guide.order)

    def best(self) -> Fit:
        """The strongest model. Groups that flow into each other are steps of a gradient."""
        smooth, groups = strongest([self.gradient, self.cycle]), self.groups
        if smooth.evidence >= groups.evidence:
            return smooth
        if self._share(smooth, groups) < _RIVAL_SHARE:
            return groups
        graphs = [self._graph(name) for name in ("broad", "links") if name in self._hierarchies]
        shares = np.max([continuities(groups, graph) for graph in graphs], axis=0)
        self.debug = shares, self._share(smooth, groups)
        breaks = shares < (_BREAK if np.median(shares) > _FLOWING else _FLOWING)
        if not breaks.any():
            return smooth
        return groups._replace(groups=np.append(0, np.cumsum(breaks))[groups.groups])

    def keeps_to_itself(self, groups: Any) -> bool:
        """Whether the groups of a symmetric matrix are linked within, rather than across."""
        links = self._graph("links").tocoo()
        within = links.data @ (groups[links.row] == groups[links.col]) / links.data.sum()
        return bool(within >= np.square(np.bincount(groups) / len(groups)).sum())

    @cached_property
    def _points(self) -> PointJudge:
        spectrum = self.profiles.spectrum
        dimensions = min(max(spectrum.rank, 3), _MOST_DIMENSIONS, max(2, self.size // 8))
        return PointJudge(self.profiles.detailed[:, :dimensions], spectrum.evidence)

    @property
    def _judge(self) -> Judge:
        return self.links or self._points

    @property
    def _floor(self) -> float:
        """The evidence that every model starts from."""
        return 0.0 if self.links else self._points.cloud

    def _share(self, fit: Fit, other: Fit) -> float:
        """How much of the other's evidence a fit has."""
        if other.evidence <= self._floor:
            return 1.0
        return (fit.evidence - self._floor) / (other.evidence - self._floor)

    def _graph(self, name: str) -> Any:
        return self._hierarchies[name].graph

    @cached_property
    def _hierarchies(self) -> dict[str, Hierarchy]:
        n, profiles, rng = self.size, self.profiles, self._rng
        most = min(n - 1, max(_FEW_NEIGHBOURS, _MOST_NEIGHBOURS_IN_ALL // n))
        few = min(max(n // 8, 2), _FEW_NEIGHBOURS, most)
        many = min(max(n // 6, 4), _MANY_NEIGHBOURS, most)
        graphs = {
            "broad": neighbour_graph(nearest_rows(profiles.denoised, many, rng)),
            "fine": neighbour_graph(nearest_rows(profiles.detailed, few, rng)),
        }
        ties = profiles.residual.cells
        if not self._symmetric and self.links and n <= _MOST_ROWS_FOR_PRODUCTS:
            ties = ties @ ties.T
            ties = ties.toarray() if sparse.issparse(ties) else ties
        if self._symmetric or ties is not profiles.residual.cells:
            graphs["links"] = supported(strongest_of_each_row(ties, _LINKS, rng))
        return {name: Hierarchy(graph, rng) for name, graph in graphs.items()}

    @cached_property
    def _lines(self) -> dict[str, Fit]:
        gaps = np.arange(self.size, dtype=float)
        orders = {"given": np.arange(self.size), "axis": sort_by(self.profiles.axis)}
        orders |= self._arranged(gaps**0.5)
        if self._symmetric:  # A concave cost crumples a mesh.
            orders["sweep"] = self._hierarchies["links"].arrange(gaps, self._effort)
        for name in ("axis", "broad"):
            orders[f"smooth {name}"] = self._projected(orders[name], circular=False)
        if "links" in orders:
            for name in ("links", "fine"):
                orders[f"stitched {name}"] = stitched(self._graph("links"), orders[name], self._rng)
        fits = {name: self._judge.along(order, False) for name, order in orders.items()}
        if not self.links:
            fits["cloud"] = Fit(self._floor, "gradient", orders["axis"], width=self.size / 4)
        return fits

    @cached_property
    def _rings(self) -> dict[str, Fit]:
        gaps = np.arange(self.size, dtype=float)
        orders = self._arranged(np.minimum(gaps, self.size - gaps) ** 0.5)
        orders["smooth"] = self._projected(orders["broad"], circular=True)
        graph = self._graph("links" if "links" in orders else "broad")
        opened = {name: _opened(order, graph) for name, order in orders.items()}
        orders = {"given": np.arange(self.size), "line": self.gradient.order, **opened}
        return {name: self._judge.along(order, True) for name, order in orders.items()}

    def _arranged(self, cost: Any) -> dict[str, Order]:
        return {
            name: levels.arrange(cost, self._effort) for name, levels in self._hierarchies.items()
        }

    def _projected(self, order: Order, circular: bool) -> Order:
        fit = self._points.along(order, circular)
        for _ in range(_PROJECTIONS):
            fit = fit._replace(order=self._points.project(fit))
        return fit.order


def _opened(ring: Order, graph: Any) -> Order:
    """Cut a ring where that stretches its links least."""
    n, places, links = len(ring), np.argsort(ring), sparse.triu(graph, format="coo")
    low, high = np.sort([places[links.row], places[links.col]], axis=0)
    added = links.data * (np.sqrt(n - high + low) - np.sqrt(high - low))
    crossing = np.cumsum(np.bincount(low, added, n) - np.bincount(high, added, n))
    return np.roll(ring, -1 - int(np.argmin(crossing)))
