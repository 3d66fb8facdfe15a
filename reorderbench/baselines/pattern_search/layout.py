"""From shapes as sets to an order in which they show."""

from typing import Any, NamedTuple

import numpy as np

from ..._arrays import Array, Matrix, Order
from ...patterns import FORMS
from ...scoring.scorer import Scorer, ShapeSet
from .evidence import Cells, Found, best_interval
from .grading import fit_points, place_rows
from .insertion import Demands, settle
from .intervals import arrange_intervals

__all__ = ["lay_out_shapes"]

_ROUNDS, _SWEEPS, _RESTARTS = 3, 5, 3
# What breaking the order of keys costs, against an on-cell: in a graded star, in a graded
# rectangle, and among the weak and strong members of a binary shape.
_STAR_KEYS, _POINT_KEYS, _STRENGTH_KEYS = 6.5, 4.0, 1.0
# The base order wins a near tie, since it may hold shapes that were too small to find.
_BASE_MARGIN = 1.06
_LEVELS, _LEVEL_WEIGHT, _BEYOND_LEVEL = (0.2, 0.45), 0.5, -0.75
_TRUSTED_NATS_PER_CELL, _TRUSTED_NATS, _LEAST_TRUST = 0.3, 8, 0.1
_CHANCE_QUALITY = 0.4
_WORST_GAP = 0.4
"""As a share of the best row's gain, the most that a stranger in an interval costs it."""
_HUB_SHARE, _HUB_GAIN, _CUT_COST, _TAKEN_WORTH = 0.05, 2, 0.3, -0.5


class Layout(NamedTuple):
    order: Order
    shapes: list[Found]


def lay_out_shapes(
    cells: Cells, pattern: str, shapes: list[Found], base: Order, effort: float, rng: Any
) -> Order:
    """Try from the base order and from nothing, and keep what shows the shapes best."""
    if not shapes:
        return base
    first = _Plan(cells, pattern, shapes)
    layouts = []
    for from_base in (True, False):
        plan, layout = first, Layout(base, shapes)
        for turn in range(_ROUNDS):
            plan = _Plan(cells, pattern, layout.shapes) if turn else first
            start = (
                plan.along(layout.order) if from_base or turn else plan.afresh(base, effort, rng)
            )
            layout = plan.settled(*start, effort, rng)
            if not layout.shapes:
                break
        layouts.append(
            (_merit(cells, pattern, layout) * (_BASE_MARGIN if from_base else 1), layout.order)
        )
    return max(layouts, key=lambda item: item[0])[1]


def _trust(shape: Found) -> float:
    """Noise has small dense patches too; a doubtful shape should not break up a sure one."""
    area = len(shape.rows) * len(shape.columns)
    enough = _TRUSTED_NATS_PER_CELL * area + _TRUSTED_NATS
    return float(np.clip(shape.evidence / enough, _LEAST_TRUST, 1))


def _merit(cells: Cells, pattern: str, layout: Layout) -> float:
    """The score of the shapes that were found, less what any region of their size would get."""
    if not layout.shapes:
        return 0.0
    rule = FORMS["symmetric"][pattern]
    shapes = ShapeSet([(rule, len(shape.rows), len(shape.columns)) for shape in layout.shapes])
    truth = cells.values if cells.graded else cells.on.astype(np.uint8)
    regions = Scorer(truth, shapes)(layout.order).regions
    return sum(
        _trust(s) * r.area * (r.quality - _CHANCE_QUALITY)
        for s, r in zip(layout.shapes, regions, strict=True)
    )


class _Plan:
    """An interval for each side of each shape, and what every row would gain there."""

    def __init__(self, cells: Cells, pattern: str, shapes: list[Found]):
        self._cells, self._pattern, self._shapes = cells, pattern, shapes
        n, hubs = cells.size, [shape.rows for shape in shapes if pattern == "star"]
        owner = np.arange(n)
        for rows in hubs:
            owner[rows] = rows[0]
        self._leaders, self._item = np.unique(owner, return_inverse=True)
        gains, keys, weights, lines = [], [], [], [0]
        worth = cells.worth.copy() if pattern == "offblock" else cells.worth
        for shape in shapes:
            for gain, own_keys, weight in self._sides(shape, worth):
                gains.append(_trust(shape) * gain)
                keys.append(own_keys)
                weights += [_trust(shape) * weight] * len(own_keys)
                lines.append(len(weights))
        by_row = np.array(gains, np.float32)
        if pattern == "block":  # A row is in one block at most.
            by_row = np.where(by_row < by_row.max(axis=0), np.minimum(by_row, -1), by_row)
        self._gains = self._by_item(by_row)
        self._peaks = np.array([self._item[rows[0]] for rows in hubs] or [-1] * len(gains), np.intp)
        self._keys = np.concatenate(keys).astype(np.float32)[:, self._leaders].copy()
        self._lines, self._weights = np.array(lines), np.array(weights, np.float32)

    def along(self, order: Order) -> tuple[Order, Array]:
        """The items in an order, and the stretch of it that suits each interval best."""
        items = self._item[order]
        sequence = items[np.sort(np.unique(items, return_index=True)[1])]
        gains = self._gains[:, sequence]
        lenient = np.where(
            gains > 0, gains, np.maximum(gains, -_WORST_GAP * gains.max(axis=1, keepdims=True))
        )
        return sequence, np.array(
            [best_interval(row, 0.0)[:2] for row in np.ascontiguousarray(lenient)], np.intp
        )

    def afresh(self, base: Order, effort: float, rng: Any) -> tuple[Order, Array]:
        gains = self._gains.copy()
        if self._pattern == "star":
            hubs = self._peaks
            if self._cells.graded:
                gains, hubs = (
                    np.concatenate([gains, self._level_gains()]),
                    np.append(hubs, hubs.repeat(len(_LEVELS))),
                )
            gains[np.arange(len(gains)), hubs] = (
                _HUB_SHARE * np.maximum(gains, 0).sum(axis=1) + _HUB_GAIN
            )
        ends, regions = arrange_intervals(gains, max(1, round(_RESTARTS * effort)), rng)
        region = np.argmax(regions >= regions.max(axis=0) - 1e-2, axis=0)
        sequence = np.lexsort((np.argsort(base)[self._leaders], region))
        stops = np.cumsum(np.bincount(region, minlength=len(ends) + 1))
        place = {end: stops[k] for k, end in enumerate(ends.tolist())}
        return sequence, np.array([(place[s], place[~s]) for s in range(len(self._peaks))], np.intp)

    def settled(self, sequence: Order, spans: Array, effort: float, rng: Any) -> Layout:
        keys = self._keys.copy()
        for s, (low, high) in enumerate(spans if self._pattern != "star" else ()):
            inside = keys[s, sequence[low:high]]
            if (inside - inside.sum() / max(len(inside), 1)) @ np.arange(len(inside)) < 0:
                keys[s] = keys[s].max() - keys[s]
        demands = Demands(self._gains, self._peaks, self._lines, keys, self._weights)
        settle(demands, sequence, spans, max(2, round(_SWEEPS * effort**0.5)), rng)
        position = np.argsort(sequence)[self._item]
        sides = [np.flatnonzero((position >= low) & (position < high)) for low, high in spans]
        if self._pattern == "offblock":
            pairs = [(a, np.setdiff1d(b, a)) for a, b in zip(sides[::2], sides[1::2], strict=True)]
        else:
            pairs = [
                (s.rows if self._pattern == "star" else side, side)
                for s, side in zip(self._shapes, sides, strict=True)
            ]
        shapes = [
            s._replace(rows=a, columns=b)
            for s, (a, b) in zip(self._shapes, pairs, strict=True)
            if len(a) and len(b) > 1
        ]
        return Layout(np.argsort(position, kind="stable"), shapes)

    def _sides(self, shape: Found, worth: Matrix) -> list[tuple[Array, Matrix, float]]:
        """For each of a shape's intervals: gains, keys, and the weight of the keys."""
        cells, (rows, columns) = self._cells, shape[:2]
        across = worth[rows].sum(axis=0)
        if self._pattern == "star":
            # An empty column cuts the arm in two, which the score punishes.
            if cells.graded or len(rows) > 1:
                across -= _CUT_COST * len(rows) * len(columns) ** 0.5 * ~cells.on[rows].any(axis=0)
            if cells.graded:
                return [
                    (across, np.where(cells.values[rows] > 0, cells.values[rows], -1), _STAR_KEYS)
                ]
            return [(across, cells.on[rows].mean(axis=0)[None], _STRENGTH_KEYS * len(rows))]
        square = self._pattern == "block"
        sides = (
            [(across, rows)] if square else [(worth[columns].sum(axis=0), columns), (across, rows)]
        )
        if square:
            across += worth.diagonal() / 2
            across[rows] -= worth.diagonal()[rows]
        else:
            for gain, others in sides:
                gain[others] = -len(others)
            worth[np.ix_(rows, columns)] = worth[np.ix_(columns, rows)] = _TAKEN_WORTH
        # Weak members go to one end, where a smaller true shape leaves them out.
        if not cells.graded:
            return [
                (gain, cells.on[others].mean(axis=0)[None], _STRENGTH_KEYS * len(others))
                for gain, others in sides
            ]
        if len(rows) > len(columns):
            points = fit_points(cells.depth, columns, rows, square)
        else:
            points = fit_points(cells.depth, rows, columns, square)[::-1]
        return [
            (gain, 1 + place_rows(cells.depth, others, anchors)[None], _POINT_KEYS * len(others))
            for (gain, others), anchors in zip(sides, points, strict=False)
        ]

    def _level_gains(self) -> Matrix:
        """The rows near a graded star's hubs form intervals too, which fix where the hubs lie."""
        gains = [
            _LEVEL_WEIGHT
            * _trust(shape)
            * np.where(self._cells.depth[shape.rows] < level, 1.0, _BEYOND_LEVEL).sum(axis=0)
            for shape in self._shapes
            for level in _LEVELS
        ]
        return self._by_item(np.array(gains, np.float32))

    def _by_item(self, by_row: Matrix) -> Matrix:
        by_item = by_row[:, self._leaders].copy()
        for row in np.flatnonzero(self._leaders[self._item] != np.arange(len(self._item))):
            by_item[:, self._item[row]] += by_row[:, row]
        return by_item
