"""Each model's best fit to a table, and the choice between them."""

from functools import cached_property
from typing import Any

import numpy as np

from ..._arrays import Array
from .fit import Fit, Judge, strongest
from .grouping import continuities, cut_into_groups, following, refined
from .link_models import LinkJudge
from .point_models import PointJudge
from .profiles import of_counts, of_measurements, tamed
from .proposals import Proposals
from .table import Table

__all__ = ["Search"]

_MOST_DIMENSIONS, _ROWS_PER_DIMENSION = 16, 8
_MOST_ROWS_TO_REFINE_ALL = 2000
# Shares of the evidence for groups. With the first, a gradient says in which sequence they lie;
# with the second, it may be all there is.
_GUIDING_SHARE, _RIVAL_SHARE = 0.25, 0.9
# Ties across a border, as a share of those beside it. Planted groups had under 0.3 and planted
# gradients 0.25 to 1. Where most borders flow, only a near break parts two groups.
_FLOWING, _BREAK = 0.3, 0.08
_ONE_GROUP = 0.6
"""Ties at which two groups are one, even where no gradient comes near."""


class Search:
    """Fits are made when they are first asked for."""

    def __init__(self, table: Table, rng: Any, effort: float):
        self._table, self._rng, self._effort = table, rng, effort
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
        """The order as it came, as a line or a circle."""
        return strongest([self._lines["given"], self._judge.along(np.arange(self.size), True)])

    @cached_property
    def gradient(self) -> Fit:
        return strongest(list(self._lines.values()))

    @cached_property
    def cycle(self) -> Fit:
        orders = np.arange(self.size), self.gradient.order, *self._proposals.rings
        return strongest([self._judge.along(order, True) for order in orders])

    @cached_property
    def groups(self) -> Fit:
        judge, line, graphs = self._judge, self.gradient, self._proposals.graphs
        starts = [(graph, self._lines[name].order) for name, graph in graphs.items()]
        if self._lines["given"].evidence > self._floor:
            starts.insert(0, (graphs["broad"], np.arange(self.size)))
        cuts = [cut_into_groups(judge, graph, order, None) for graph, order in starts]
        cuts = cuts if self.size <= _MOST_ROWS_TO_REFINE_ALL else [strongest(cuts)]
        flat = strongest([refined(judge, fit) for fit in cuts])
        if self._table.symmetric or not self.links:
            graph = graphs["links" if self._table.symmetric else "fine"]
            graded = refined(judge, cut_into_groups(judge, graph, line.order, line.width))
            if graded.evidence > flat.evidence:
                return graded
        guide = line if self._share(line, flat) >= _GUIDING_SHARE else self._lines["broad"]
        return following(flat, guide.order)

    def best(self) -> Fit:
        """The strongest model. But groups have rates to spare, and can imitate a gradient by
        steps: those that flow into each other count as one."""
        smooth, groups = strongest([self.gradient, self.cycle]), self.groups
        if smooth.evidence >= groups.evidence:
            return smooth
        graphs = self._proposals.graphs
        shares = continuities(groups, graphs["broad"])
        if self._share(smooth, groups) < _RIVAL_SHARE:
            breaks = (shares < _ONE_GROUP) | (shares.min() >= _ONE_GROUP)
        else:
            shares = np.maximum(shares, continuities(groups, graphs.get("links", graphs["broad"])))
            breaks = shares < (_BREAK if np.median(shares) > _FLOWING else _FLOWING)
        if not breaks.any():
            return smooth
        return groups._replace(groups=np.append(0, np.cumsum(breaks))[groups.groups])

    def keep_to_themselves(self, groups: Array) -> bool:
        """Whether the groups of a symmetric matrix are linked within, rather than across."""
        links = self._proposals.graphs["links"].tocoo()
        within = links.data @ (groups[links.row] == groups[links.col])
        return bool(within >= links.data.sum() * np.square(np.bincount(groups) / self.size).sum())

    @cached_property
    def _points(self) -> PointJudge:
        spectrum, most = self.profiles.spectrum, max(2, self.size // _ROWS_PER_DIMENSION)
        dimensions = min(max(spectrum.rank, 3), _MOST_DIMENSIONS, most)
        return PointJudge(self.profiles.detailed[:, :dimensions], spectrum.evidence)

    @cached_property
    def _proposals(self) -> Proposals:
        return Proposals(
            self.profiles, self._points, self._table.symmetric, self._rng, self._effort
        )

    @cached_property
    def _lines(self) -> dict[str, Fit]:
        orders = self._proposals.lines
        fits = {name: self._judge.along(order, False) for name, order in orders.items()}
        if not self.links:  # Where no curve beats the cloud, its longest axis is the gradient.
            fits["cloud"] = Fit(self._floor, "gradient", orders["axis"], width=self.size / 4)
        return fits

    @property
    def _judge(self) -> Judge:
        return self.links or self._points

    @property
    def _floor(self) -> float:
        """The evidence that every model starts from."""
        return 0.0 if self.links else self._points.cloud

    def _share(self, fit: Fit, other: Fit) -> float:
        """How much of the other's own evidence a fit has."""
        if other.evidence <= self._floor:
            return 1.0
        return (fit.evidence - self._floor) / (other.evidence - self._floor)
