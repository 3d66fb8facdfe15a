"""Finding groups: cut an order where little holds it together, and move rows between the pieces."""

import heapq
from typing import Any

import numpy as np

from ..._arrays import Array, Order
from .fit import Fit, Judge

__all__ = ["continuities", "find_groups", "following"]

_MOST_GROUPS, _SMALLEST = 100, 2
_PATIENCE = 4
_WIDEST_STRETCH = 25


def find_groups(judge: Judge, graph: Any, order: Order, width: float | None) -> Fit:
    n, places = len(order), np.argsort(order)
    cuts = _Cuts(graph[order][:, order])
    starts = np.zeros(n, np.intp)
    waiting, best, refused = cuts.weakest(0, n), -np.inf, 0
    labels = starts.copy()
    while waiting and refused < _PATIENCE and labels.max() + 1 < _MOST_GROUPS:
        _, low, cut, high = heapq.heappop(waiting)
        starts[cut] = 1
        trial = np.cumsum(starts)[places]
        evidence = judge.grouped(trial, order, width)
        if evidence > best:
            best, labels, refused = evidence, trial, 0
            for piece in (*cuts.weakest(low, cut), *cuts.weakest(cut, high)):
                heapq.heappush(waiting, piece)
        else:
            starts[cut], refused = 0, refused + 1
    if not labels.any():
        return Fit(-np.inf, "groups", order, labels)
    moved = _in_turn(judge.regroup(labels), places)
    if moved.any() and (evidence := judge.grouped(moved, order, width)) > best:
        best, labels = evidence, moved
    for later in range(labels.max(), 0, -1):
        joined = labels - (labels >= later)
        if joined.any() and (evidence := judge.grouped(joined, order, width)) > best:
            best, labels = evidence, joined
    return following(Fit(best, "groups", order, labels, width or n), order)


def following(fit: Fit, guide: Order) -> Fit:
    """The same groups, and the rows of each, in the sequence in which the guide has them."""
    assert fit.groups is not None
    labels = _in_turn(fit.groups, np.argsort(guide))
    return fit._replace(order=guide[np.argsort(labels[guide], kind="stable")], groups=labels)


def continuities(fit: Fit, graph: Any) -> Array:
    """For each border, the ties across it as a share of those between like stretches beside it."""
    assert fit.groups is not None
    ordered, sizes = graph[fit.order][:, fit.order], np.bincount(fit.groups)
    shares = []
    for border, smaller in zip(np.cumsum(sizes), np.minimum(sizes[:-1], sizes[1:]), strict=False):
        step = min(max(smaller // 2, 1), _WIDEST_STRETCH)
        before, across, after = (
            ordered[max(place - step, 0) : place, place : place + step].sum()
            for place in (border - step, border, border + step)
        )
        shares.append(2 * across / (before + after + 1e-30))
    return np.array(shares)


class _Cuts:
    def __init__(self, ordered: Any):
        self._graph, self._totals = ordered, ordered.sum(axis=1) + 1e-9 * ordered.data.mean()
        self._rows = np.repeat(np.arange(ordered.shape[0]), np.diff(ordered.indptr))

    def weakest(self, low: int, high: int) -> list[tuple[float, int, int, int]]:
        """The normalised cut that best parts the places from low to high, if they are enough."""
        if high - low < 2 * _SMALLEST:
            return []
        part = slice(self._graph.indptr[low], self._graph.indptr[high])
        rows, columns = self._rows[part], self._graph.indices[part]
        weights = self._graph.data[part] * ((low <= columns) & (columns < high))
        crossing = np.cumsum(np.bincount(rows - low, weights * np.sign(columns - rows), high - low))
        before = np.cumsum(
            np.bincount(rows - low, weights, high - low) + 1e-6 * self._totals[low:high]
        )
        inner = slice(_SMALLEST - 1, high - low - _SMALLEST)
        ratios = (crossing[inner] + 1e-9 * before[-1]) * (
            1 / before[inner] + 1 / (before[-1] - before[inner])
        )
        best = int(np.argmin(ratios))
        return [(float(ratios[best]), low, low + _SMALLEST + best, high)]


def _in_turn(labels: Array, places: Array) -> Array:
    """Number the groups by the median place of their rows."""
    labels = np.unique(labels, return_inverse=True)[1]
    sizes = np.bincount(labels)
    medians = places[np.lexsort((places, labels))][np.cumsum(sizes) - (sizes + 1) // 2]
    return np.argsort(np.argsort(medians))[labels]
