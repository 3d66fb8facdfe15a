"""Dendrogram seriation: turn and exchange the children of each node while a criterion improves."""

from typing import Literal

import numpy as np
from numba import uintp

from .._runtime.deadline import in_time
from .._runtime.jit import kernel, vector_kernel
from ..core.arrays import Array, Matrix, Order
from ..core.parameters import Count
from ..scoring.criteria.distance_in_order import bar_weights
from .registry import register
from .solvers.leaf_order import nearest_ends_order
from .solvers.linkage import Linkage, cluster, merges_of
from .time_limit import stops_in_time


@register(
    family="dendrogram",
    needs="dissimilarity",
    optimizes="criterion",
    reference="Earle and Hurley, 2015",
    max_size=5000,
)
@stops_in_time
def dendser(
    dissimilarity: Matrix,
    *,
    criterion: Literal["bar", "path_length", "lazy_path_length", "ls"] = "bar",
    linkage: Linkage = "complete",
    passes: Count = 10,
) -> Order:
    """Flip and swap dendrogram nodes, bottom up, while the criterion improves.

    Parameters
    ----------
    criterion
        What to lower: "bar", "path_length", "lazy_path_length" or "ls".
    linkage
        How the dendrogram is built: "single", "complete", "average" or "ward".
    passes
        The most passes over the dendrogram's nodes.
    """
    n = len(dissimilarity)
    merges = merges_of(cluster(dissimilarity, linkage))
    order = nearest_ends_order(dissimilarity, merges)
    # With a band of 1 `bar` is the path length, and with a band of n - 1 it is `ls`.
    weights = bar_weights(n, {"bar": None, "ls": n - 1}.get(criterion, 1))
    for _ in in_time(range(passes)):
        if not _improve_nodes(
            dissimilarity, merges, order, weights, criterion == "lazy_path_length"
        ):
            break
    return order


@kernel
def _improve_nodes(d: Matrix, merges: Array, order: Order, weights: Array, lazy: bool) -> bool:
    n = len(d)
    start, size = np.empty(2 * n - 1, np.intp), np.ones(2 * n - 1, np.intp)
    for position in range(n):
        start[order[position]] = position
    trial, improved = order.copy(), False
    for k in range(n - 1):
        left, right = merges[k, 0], merges[k, 1]
        low, middle = min(start[left], start[right]), max(start[left], start[right])
        high = low + size[left] + size[right]
        start[n + k], size[n + k] = low, high - low
        least, best = np.inf, 0
        for move in range(8):
            if (move & 1 and middle - low == 1) or (move & 2 and high - middle == 1):
                continue
            seam = _rearrange(order, trial, low, middle, high, move)
            cost = (
                _lazy_cost(d, trial, low, high)
                if lazy
                else _seams(d, trial, weights, low, seam, high)
            )
            if cost < least * (1 - 1e-12):
                least, best = cost, move
        _rearrange(order, trial, low, middle, high, best)
        for position in range(low, high):
            order[position] = trial[position]
        improved |= best != 0
    return improved


@kernel
def _rearrange(order: Order, trial: Order, low: int, middle: int, high: int, move: int) -> int:
    """The move's bits turn the left child, turn the right one, and exchange them."""
    left_at, right_at = (low + high - middle, low) if move & 4 else (low, middle)
    for i in range(middle - low):
        trial[left_at + i] = order[middle - 1 - i if move & 1 else low + i]
    for i in range(high - middle):
        trial[right_at + i] = order[high - 1 - i if move & 2 else middle + i]
    return max(left_at, right_at)


@vector_kernel
def _seams(d: Matrix, order: Order, weights: Array, low: int, middle: int, high: int) -> float:
    """The cost of the pairs that a move can change: those that join a child to something else."""
    n, reach = len(order), len(weights) - 1
    total = 0.0
    for start, stop, left_of in ((low, middle, low), (middle, high, middle)):
        for i in range(start, stop):
            row = d[order[i]]
            for j in range(max(0, i - reach), left_of):
                total += weights[uintp(i - j)] * row[uintp(order[uintp(j)])]
            for j in range(high, min(n, i + reach + 1)):
                total += weights[uintp(j - i)] * row[uintp(order[uintp(j)])]
    return total


@kernel
def _lazy_cost(d: Matrix, order: Order, low: int, high: int) -> float:
    n, total = len(order), 0.0
    for i in range(max(low - 1, 0), min(high, n - 1)):
        total += (n - 1 - i) * d[order[i], order[i + 1]]
    return total
