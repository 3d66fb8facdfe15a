"""Weighing the benchmark's shapes on the same scale as the models of links."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import xlogy

from ..._arrays import Array, Matrix, Order
from ...patterns import BAND, Shape, shapes_mask
from ..pattern_search.bands import order_cost
from ..pattern_search.evidence import Cells
from ..pattern_search.search import ShapeSearch
from .fit import Fit
from .link_models import rate_evidence
from .naming import cost_of_labels
from .profiles import MANY_ZEROS
from .table import Table

__all__ = ["Shapes", "find_shapes", "may_hold_shapes"]

MOST_ROWS = 1500
"""The search takes cubic time."""
_SEED_WORK = 4e8
"""Seeds times cells: up to 400 rows, every seed is grown."""
_HOPELESS = 0.2
"""Shapes with less than this share of the rival's evidence are not weighed more closely."""
_NEARLY_ALL = 0.9
"""Plain blocks that hold this share of the rows are left to the model of groups."""
_UNEVEN_NOISE = 0.3
"""In nats a row, what noise clusters give a background. More unevenness than that means hubs."""
_FITTING_ROUNDS = 12
_SPOILT = 0.15
"""The share of a graded shape's cells that noise may have drawn afresh."""


class Shapes(NamedTuple):
    pattern: str
    by_pattern: dict[str, float]
    """Each pattern's evidence against even noise, which is what chooses among them."""
    evidence: float
    """On the scale of the other models."""
    search: ShapeSearch

    def order(self, filled: Array) -> Order:
        """Of the rows that are filled."""
        order = self.search.order(self.pattern, may_build=False)
        return (np.cumsum(filled) - 1)[order[filled[order]]]

    def blocks(self) -> Array:
        """Each row's block, or -1."""
        labels = np.full(self.search.cells.size, -1)
        for label, shape in enumerate(self.search.sure_shapes("block")):
            labels[shape.rows] = label
        return labels


def may_hold_shapes(table: Table) -> bool:
    """Shapes lie on a background of zeros."""
    if not (table.symmetric and table.counts and len(table.filled_rows) <= MOST_ROWS):
        return False
    return bool((table.cells != 0).sum() <= (1 - MANY_ZEROS / 3) * len(table.filled_rows) ** 2)


def find_shapes(
    matrix: Matrix, filled: Array, events: Any, rival: Fit, rng: Any, effort: float
) -> Shapes:
    search = ShapeSearch(
        Cells.of(matrix), rng, effort, max(1, int(effort * _SEED_WORK / matrix.size))
    )
    by_pattern = search.weigh(rival.evidence * _HOPELESS)
    pattern = max(by_pattern, key=by_pattern.__getitem__)
    inside, naming = _in_bands(search) if pattern == "band" else _in_sets(search, pattern)
    inside, values = inside[filled][:, filled], search.cells.values[filled][:, filled]
    np.fill_diagonal(inside, False)
    graded = _graded_evidence(values[inside]) if search.cells.graded else 0.0
    tiled = pattern == "block" and not graded and inside.any(axis=1).mean() >= _NEARLY_ALL
    hopeless = by_pattern[pattern] <= _HOPELESS * rival.evidence
    if hopeless or (tiled and rival.structure == "groups"):
        return Shapes(pattern, by_pattern, 0.0, search)
    events = events.toarray() if sparse.issparse(events) else events
    everywhere = ~np.eye(len(inside), dtype=bool)
    outside, on = everywhere & ~inside, everywhere & (values > 0)
    evidence = _evenly(events, inside) + _evenly(events, outside) - _evenly(events, everywhere)
    unevenness = _unevenness(events, outside)
    evidence += unevenness - _unevenness(events, everywhere) + graded - naming
    # On an even background a full row is a star. Among rows of every degree it is just one more.
    # The benchmark's noise reaches the diagonal, so a network without loops has none of it.
    hubs = unevenness > _UNEVEN_NOISE * len(inside) * bool(values.diagonal().any())
    alike = np.zeros(inside.shape, np.intp)
    unordered = _fullness(on, everywhere, alike, hubs)
    evidence += (
        _fullness(on, inside, alike, False) + _fullness(on, outside, alike, hubs) - unordered
    )
    if pattern == "band":
        evidence = max(evidence, search.bands.trace)
    if rival.structure != "none":  # The rival is owed this; taking it from us keeps its scale.
        evidence -= _fullness(on, everywhere, _classes_of(rival), hubs) - unordered
    return Shapes(pattern, by_pattern, evidence, search)


def _in_bands(search: ShapeSearch) -> tuple[Matrix, float]:
    """The cells in the shapes, and the cost of naming them."""
    order, bands, n = search.bands.order, search.bands.bands, search.cells.size
    shapes = [
        Shape(row, row + offset, width, length, BAND)
        for row, offset, width, length in bands.tolist()
    ]
    places = np.argsort(order)
    # A band has a start, an offset and a length.
    naming = order_cost(int((order != np.arange(n)).sum()), n) + 3 * math.log(n) * len(bands)
    return shapes_mask(shapes, (n, n))[places][:, places].astype(bool), naming


def _in_sets(search: ShapeSearch, pattern: str) -> tuple[Matrix, float]:
    n, naming = search.cells.size, 0.0
    inside, free = np.zeros((n, n), bool), np.ones(n, bool)
    for shape in search.sure_shapes(pattern):
        inside[np.ix_(shape.rows, shape.columns)] = True
        for side in [shape.rows] if pattern == "block" else [shape.rows, shape.columns]:
            naming += cost_of_labels(np.bincount(side, minlength=n)[free]) if free.any() else 0
        if pattern == "block":  # A row is in one block at most.
            free[shape.rows] = False
    return inside | inside.T, naming


def _evenly(events: Matrix, mask: Matrix) -> float:
    """The Poisson log-likelihood of some cells at one rate, but for a constant."""
    total = events.sum(where=mask)
    return float(xlogy(total, total / max(mask.sum(), 1))) / 2


def _unevenness(events: Matrix, mask: Matrix) -> float:
    """The evidence that the rows differ in their rates, in some cells."""
    totals, cells = events.sum(axis=1, where=mask), mask.sum(axis=1)
    return max(rate_evidence(totals, cells * (totals.sum() / max(cells.sum(), 1))), 0.0)


def _fullness(on: Matrix, mask: Matrix, classes: Matrix, by_degree: bool) -> float:
    """What Poisson rates miss in some cells: one that is sure to be on leaves nothing to chance.

    This is the log-likelihood of cells that saturate at 1, less that of Poisson cells.
    """
    rows, columns = np.nonzero(np.triu(mask))
    on, classes, n = on[rows, columns].astype(float), classes[rows, columns], len(mask)

    def by_row(values: Array) -> Array:
        return np.bincount(rows, values, n) + np.bincount(columns, values, n)

    def rate(total: Array, cells: Array) -> Array:
        return -np.log1p(-(total + 1e-6) / (cells + 0.1))

    cells, sizes, degrees = np.bincount(classes), by_row(np.ones(len(on))), by_row(on)
    shares = degrees / np.maximum(sizes, 1) if by_degree else np.ones(n)
    means = shares[rows] * shares[columns] + 1e-9
    means *= ((np.bincount(classes, on) + 1e-6) / (np.bincount(classes, means) + 1e-9))[classes]
    rates = means.copy()
    for _ in range(_FITTING_ROUNDS if by_degree else 2):
        if by_degree:
            change = np.sqrt(rate(degrees, sizes) / rate(by_row(-np.expm1(-rates)), sizes))
            rates *= change[rows] * change[columns]
        fitted = np.bincount(classes, -np.expm1(-rates))
        rates *= (rate(np.bincount(classes, on), cells) / rate(fitted, cells))[classes]
    saturating = np.where(on, np.log(-np.expm1(-rates)), -rates)
    return float((saturating - on * np.log(means) + means).sum())


def _classes_of(fit: Fit) -> Matrix:
    """Which cells share a rate under a fit."""
    n, steps = len(fit.order), (np.argsort(fit.order) / fit.width).astype(np.intp)
    gaps = np.abs(steps[:, None] - steps)
    if fit.groups is None:
        return gaps
    low, high = np.minimum.outer(fit.groups, fit.groups), np.maximum.outer(fit.groups, fit.groups)
    pairs = n + low * (fit.groups.max() + 1) + high
    return pairs if fit.width >= n else np.where(low == high, gaps, pairs)


def _graded_evidence(values: Array) -> float:
    """For 1 − (x − y)² with uniform x and y, against uniform values; nothing if it loses."""
    depth = np.clip(np.sqrt(1 - values[values > 0]), 0.1, 1)
    return max(float(np.log(_SPOILT + (1 - _SPOILT) * (1 / depth - 1)).sum()) / 2, 0.0)
