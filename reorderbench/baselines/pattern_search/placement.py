"""From shapes as sets to an order that shows them.

Of two attempts, the one is kept in which the shapes that were found have the higher pattern score.
"""

from typing import Any, NamedTuple

import numpy as np

from ..._runtime.deadline import in_time
from ...core.arrays import Array, Matrix, Order
from ...core.patterns import FORMS
from ...scoring.scorer import Scorer, ShapeSet
from ..solvers.bipartite import rows_and_columns
from .evidence import Cells, Found, best_interval
from .insertion import Demands, reinsert_items
from .intervals import arrange_intervals
from .objective import first_item, sides_of, trust
from .tuning import BASE_ORDER_MARGIN, INSERTION_SWEEPS, INTERVAL_RESTARTS, PLACEMENT_ROUNDS

__all__ = ["Placement", "lay_out_shapes"]

# The quality that a region reaches by chance.
_CHANCE_QUALITY = 0.4
_WORST_GAP = 0.4
"""The most that a non-member inside an interval costs, as a share of the best row's gain."""
# What an arm gains from holding its own hubs: a share of its total gain, and a constant.
_HUB_SHARE, _HUB_GAIN = 0.05, 2


class Placement(NamedTuple):
    order: Order
    """Of the `Cells.items`."""
    shapes: list[Found]


def lay_out_shapes(
    cells: Cells, shapes: list[Found], base: Order, effort: float, rng: np.random.Generator
) -> Placement:
    """Try from the base order and from nothing, and keep what shows the shapes best."""
    if not shapes:
        return Placement(base, [])
    first, layouts = _Plan(cells, shapes), []
    for from_base in in_time((True, False)):
        plan, layout = first, Placement(base, shapes)
        for turn in in_time(range(PLACEMENT_ROUNDS)):
            plan = _Plan(cells, layout.shapes) if turn else first
            start = (
                plan.along(layout.order) if from_base or turn else plan.afresh(base, effort, rng)
            )
            layout = plan.settled(*start, effort, rng)
            if not layout.shapes:
                break
        layouts.append((_merit(cells, layout) * (BASE_ORDER_MARGIN if from_base else 1), layout))
    return max(layouts, key=lambda item: item[0])[1]


def _merit(cells: Cells, layout: Placement) -> float:
    """The score of the shapes that were found, less what any region of their size would get."""
    if not layout.shapes:
        return 0.0
    rules, table = FORMS[cells.form], cells.form == "table"
    shapes = [
        (rules["block" if table else shape.pattern], len(shape.cells[0]), len(shape.cells[1]))
        for shape in layout.shapes
    ]
    scorer = Scorer(cells.values if cells.graded else cells.on.astype(np.uint8), ShapeSet(shapes))
    score = scorer(*rows_and_columns(layout.order, cells.size)) if table else scorer(layout.order)
    return sum(
        trust(shape) * region.area * (region.quality - _CHANCE_QUALITY)
        for shape, region in zip(layout.shapes, score.regions, strict=True)
    )


class _Plan:
    """An interval for each side of each shape, and what every item would gain there.

    Here an item is a row, or an arm's hubs together.
    """

    def __init__(self, cells: Cells, shapes: list[Found]):
        self._cells, self._shapes = cells, shapes
        owner, worth = np.arange(cells.items), cells.worth.copy()
        for arm in (shape for shape in shapes if shape.pattern == "star"):
            hubs = first_item(cells, arm.upright) + arm.rows
            owner[hubs] = hubs[0]
        self._leaders, self._item = np.unique(owner, return_inverse=True)
        own = [(shape, side) for shape in shapes for side in sides_of(cells, shape, worth)]
        self._sides = sides = [side for _, side in own]
        gains = np.array([side.gains for side in sides], np.float32)
        if len(blocks := np.flatnonzero([shape.pattern == "block" for shape, _ in own])):
            # A row is in one block at most.
            lesser = gains[blocks] < gains[blocks].max(axis=0)
            gains[blocks] = np.where(lesser, np.minimum(gains[blocks], -1), gains[blocks])
        counts = [len(side.keys) for side in sides]
        self._demands = Demands(
            self._by_item(gains),
            np.array([self._item[s.peak] if s.peak >= 0 else -1 for s in sides], np.intp),
            np.cumsum([0, *counts]),
            np.concatenate([side.keys for side in sides], dtype=np.float32)[
                :, self._leaders
            ].copy(),
            np.repeat([side.weight for side in sides], counts).astype(np.float32),
        )

    def along(self, order: Order) -> tuple[Order, Array]:
        """The items in an order, and the stretch of it that suits each interval best."""
        items = self._item[order]
        sequence = items[np.sort(np.unique(items, return_index=True)[1])]
        gains = self._demands.gains[:, sequence]
        worst = -_WORST_GAP * gains.max(axis=1, keepdims=True)
        lenient = np.ascontiguousarray(np.where(gains > 0, gains, np.maximum(gains, worst)))
        return sequence, np.array([best_interval(row, 0.0)[:2] for row in lenient], np.intp)

    def afresh(self, base: Order, effort: float, rng: np.random.Generator) -> tuple[Order, Array]:
        gains, peaks = [self._demands.gains], self._demands.peaks.tolist()
        for side, peak in zip(self._sides, list(peaks), strict=True):
            if side.levels is not None:
                gains.append(self._by_item(side.levels.astype(np.float32)))
                peaks += [peak] * len(side.levels)
        wanted = np.concatenate(gains)
        for row, peak in zip(wanted, peaks, strict=True):
            if peak >= 0:
                row[peak] = _HUB_SHARE * np.maximum(row, 0).sum() + _HUB_GAIN
        ends, regions = arrange_intervals(wanted, max(1, round(INTERVAL_RESTARTS * effort)), rng)
        region = np.argmax(regions >= regions.max(axis=0) - 1e-2, axis=0)
        sequence = np.lexsort((np.argsort(base)[self._leaders], region))
        stops = np.cumsum(np.bincount(region, minlength=len(ends) + 1))
        place = {end: stops[k] for k, end in enumerate(ends.tolist())}
        return sequence, np.array([(place[s], place[~s]) for s in range(len(self._sides))], np.intp)

    def settled(
        self, sequence: Order, spans: Array, effort: float, rng: np.random.Generator
    ) -> Placement:
        demands = self._demands._replace(keys=self._demands.keys.copy())
        for s in np.flatnonzero(demands.peaks < 0):  # Keys that mostly fall are turned round.
            lines = demands.keys[demands.lines[s] : demands.lines[s + 1]]
            inside = lines[:, sequence[slice(*spans[s])]].sum(axis=0)
            if (inside - inside.sum() / max(len(inside), 1)) @ np.arange(len(inside)) < 0:
                lines[:] = np.where(lines < 0, lines, lines.max() - lines)
        reinsert_items(demands, sequence, spans, max(2, round(INSERTION_SWEEPS * effort**0.5)), rng)
        position = np.argsort(sequence)[self._item]
        members = (self._members(position, *pair) for pair in zip(self._sides, spans, strict=True))
        shapes = []
        for shape in self._shapes:
            rows = columns = next(members)
            if shape.pattern == "star":
                rows = shape.rows
            elif shape.pattern == "offblock":
                columns = next(members)
                columns = (
                    np.setdiff1d(columns, rows) if self._cells.form == "symmetric" else columns
                )
            if len(rows) and len(columns) > 1:
                shapes.append(shape._replace(rows=rows, columns=columns))
        return Placement(np.argsort(position, kind="stable"), shapes)

    def _members(self, position: Array, side: Any, span: Array) -> Order:
        own = position[side.start :] if side.start else position[: self._cells.size]
        return np.flatnonzero((own >= span[0]) & (own < span[1]))

    def _by_item(self, by_row: Matrix) -> Matrix:
        by_item = by_row[:, self._leaders].copy()
        for row in np.flatnonzero(self._leaders[self._item] != np.arange(len(self._item))):
            by_item[:, self._item[row]] += by_row[:, row]
        return by_item
