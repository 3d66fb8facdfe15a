"""How much each cell speaks for lying inside a shape, and how a set of rows is chosen from that."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._arrays import Array, Matrix, Order
from ..._jit import kernel
from ..solvers.bipartite import bipartite_matrix

OFF = 5.0
"""The depth of a cell that is off: far from every depth in [0, 1]."""

_SURE = 8.0
_SAMPLED_ROWS = 200
_GIANT_MEDIAN = 0.2
"""Below this share of the largest value, the median shows that a few giants hide the rest."""
_NOISE_QUANTILE, _NOISE_RANGE = 0.3, (0.03, 0.27)
"""Rows this sparse lie outside the shapes. The generator's noise reaches the upper bound."""
# A graded shape's values have the density 1/depth − 1: here with a floor, and capped.
_DENSITY_FLOOR, _DENSITY_CAP = 0.1, 6
# What a cell adds to a shape's score: if binary and off; if graded and off, or on at 0 and at 1.
_WORTH_OFF, _GRADED_OFF, _GRADED_LOW, _GRADED_HIGH = -0.75, -1.5, 0.6, 1.1
# The background is the least value if it has this share of the cells, or the commonest if that
# has the second. Failing both, it is all up to the quantile.
_LEAST_SHARE, _COMMONEST_SHARE, _MADE_UP_QUANTILE = 0.05, 0.2, 0.7
_KEPT = (0.95, 0.55)
"""Shares of an interval's rows that may still be in it."""
_FULLEST = 0.98


class Found(NamedTuple):
    """A shape as two sets of indices, in no order yet. A star's rows are its hubs."""

    rows: Order
    columns: Order
    evidence: float
    """Log-likelihood ratio, less what it takes to name the rows and columns."""
    in_place: bool
    """Whether the columns already lie together in the given order."""


@dataclass
class Cells:
    """A symmetric matrix brought to [0, 1], with 0 for its background.

    `graded` is false if all other cells are 1. `dense` says that the input had no background
    value, and was cut at a quantile instead.
    """

    values: Matrix
    graded: bool
    noise: float
    dense: bool

    @classmethod
    def of(cls, matrix: Matrix, symmetric: bool = True) -> "Cells":
        """A table becomes the symmetric matrix of its bipartite graph."""
        background, dense = _background(matrix[:: 1 + len(matrix) // _SAMPLED_ROWS])
        lifted = (
            (matrix > background).astype(float) if dense else np.maximum(matrix - background, 0)
        )
        top = lifted.max()
        if top > 0 and np.median(lifted[lifted > 0]) < _GIANT_MEDIAN * top:
            levels, ranks = np.unique(np.append(lifted, 0), return_inverse=True)
            lifted, top = ranks[:-1].reshape(matrix.shape), len(levels) - 1
        values = (lifted / (top or 1)).astype(np.float32)
        noise = float(
            np.clip(np.quantile((values > 0).mean(axis=1), _NOISE_QUANTILE), *_NOISE_RANGE)
        )
        if not symmetric:
            values = bipartite_matrix(values)
        return cls(values, bool(((values > 0) & (values < 1)).any()), noise, dense)

    @property
    def size(self) -> int:
        return len(self.values)

    @cached_property
    def on(self) -> Matrix:
        return (self.values > 0).astype(np.float32)

    @cached_property
    def depth(self) -> Matrix:
        """√(1 − value): in a Robinson square, how far apart the row and the column lie."""
        return np.where(self.values > 0, np.sqrt(1 - self.values), np.float32(OFF))

    @cached_property
    def odds(self) -> Matrix:
        """Log-likelihood ratio of each cell, inside a shape against outside."""
        certain = np.float32(np.log((1 - self.noise) / self.noise))
        if not self.graded:
            return (2 * self.on - 1) * certain
        # Noise never turns a graded cell off, and a shape's values crowd toward 1.
        density = np.minimum(1 / np.clip(self.depth, 0.01, 1) - 1 + _DENSITY_FLOOR, _DENSITY_CAP)
        return np.where(self.values > 0, np.log1p(density * np.exp(certain)), np.float32(-_SURE))

    @cached_property
    def worth(self) -> Matrix:
        """What a cell adds to a shape, in on-cells. A half-filled column is just worth having."""
        if self.graded:
            rising = _GRADED_LOW + (_GRADED_HIGH - _GRADED_LOW) * self.values
            return np.where(self.values > 0, rising, np.float32(_GRADED_OFF))
        return (1 - _WORTH_OFF) * self.on + _WORTH_OFF


def _background(sample: Matrix) -> tuple[float, bool]:
    """The value up to which cells are off, and whether it had to be made up."""
    values, counts = np.unique(sample, return_counts=True)
    if counts[0] >= _LEAST_SHARE * sample.size and (counts[0] > len(sample) or len(values) < 3):
        return values[0], False
    if counts.max() >= _COMMONEST_SHARE * sample.size and counts.argmax() < len(values) - 1:
        return values[counts.argmax()], False
    return min(np.quantile(sample, _MADE_UP_QUANTILE), values[max(len(values) - 2, 0)]), True


@kernel
def choose_members(evidence: Array) -> tuple[Order, float, bool]:
    """The likeliest set, its log prior, and whether it lies in place.

    Three priors compete: any set of its size, and an interval of the given order with few or
    with many of its members swapped away. So the order helps exactly as far as it is still true.
    """
    n = len(evidence)
    size, threshold = 0, 2.0
    for _ in range(3):
        size = 0
        for u in range(n):
            size += evidence[u] > threshold
        threshold = np.log((n - size + 1) / (size + 2))
    share = (size + 1) / (n + 2)
    best = np.log(1 - share) * n - 0.5 * np.log(n)
    for u in range(n):
        best += max(evidence[u] - threshold, 0.0)
    low = high = 0
    within = threshold
    for kept in _KEPT:
        stray = (1 - kept) * max(share, 3 / n)
        inside = min(kept + stray, _FULLEST)
        outside_cut, inside_cut = np.log((1 - stray) / stray), np.log((1 - inside) / inside)
        entry = np.log((1 - inside) / (1 - stray))
        total = np.log(1 - stray) * n - 1.5 * np.log(n)
        run, start, top, first, last = 0.0, 0, 0.0, 0, 0
        for u in range(n):
            apart = max(evidence[u] - outside_cut, 0.0)
            total += apart
            run += entry + max(evidence[u] - inside_cut, 0.0) - apart
            if run > top:
                top, first, last = run, start, u + 1
            if run < 0:
                run, start = 0.0, u + 1
        if total + top > best and last > first:
            best, low, high, threshold, within = total + top, first, last, outside_cut, inside_cut
    members, count = np.empty(n, np.intp), 0
    for u in range(n):
        if evidence[u] > (within if low <= u < high else threshold):
            members[count] = u
            count += 1
            best -= evidence[u]
    return members[:count], best, high > low


@kernel
def best_interval(weights: Array, toll: float) -> tuple[int, int, float]:
    """The run with the greatest sum, when each step costs the toll (Kadane)."""
    run, start, top, first, last = 0.0, 0, 0.0, 0, 0
    for u in range(len(weights)):
        run += weights[u] - toll
        if run > top:
            top, first, last = run, start, u + 1
        if run <= 0:
            run, start = 0.0, u + 1
    return first, last, top
