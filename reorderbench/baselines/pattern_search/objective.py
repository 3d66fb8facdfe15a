"""The objective for ordering: an interval for each side of a shape, and keys that rank its rows.

A row's gain in an interval approximates what it adds to the shape's pattern score.
"""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, Matrix, Order
from .evidence import Cells, Found
from .latent_points import fit_points, place_rows

__all__ = ["Side", "first_item", "sides_of", "trust"]

# What breaking the order of keys costs, against an on-cell: in a graded star, in a graded
# rectangle, and among the weak and strong members of a binary shape.
_STAR_KEYS, _POINT_KEYS, _STRENGTH_KEYS = 6.5, 4.0, 1.0
# Depths that bound an arm's inner intervals, their weight, and the gain of a row beyond one.
_LEVELS, _LEVEL_WEIGHT, _BEYOND_LEVEL = (0.2, 0.45), 0.5, -0.75
# The evidence at which a shape gets its full weight, and the least weight.
_TRUSTED_NATS_PER_CELL, _TRUSTED_NATS, _LEAST_TRUST = 0.3, 8, 0.1
# The cost of an empty column in an arm, and the worth of a cell that another shape has taken.
_CUT_COST, _TAKEN_WORTH = 0.3, -0.5


class Side(NamedTuple):
    """Its arrays run over all `Cells.items`."""

    gains: Array
    keys: Matrix
    weight: float
    """Of the keys."""
    start: int
    """The first item of its axis."""
    peak: int = -1
    levels: Matrix | None = None
    """The rows near a graded arm's centre form intervals too, which fix where the centre lies."""


def trust(shape: Found) -> float:
    """A weight for the shape, so that a doubtful one, which may be noise, cannot break up a sure
    one.
    """
    enough = _TRUSTED_NATS_PER_CELL * len(shape.rows) * len(shape.columns) + _TRUSTED_NATS
    return float(np.clip(shape.evidence / enough, _LEAST_TRUST, 1))


def first_item(cells: Cells, of_columns: bool) -> int:
    return cells.size * (of_columns and cells.form == "table")


def sides_of(cells: Cells, shape: Found, worth: Matrix) -> list[Side]:
    """A rectangle's rows and columns, or the one side of a block or an arm.

    A rectangle's cells are taken out of `worth`, so that the next does not want them.
    """
    if shape.pattern == "star":
        view = cells.transposed if shape.upright else cells
        own = [_arm(view, shape, first_item(cells, not shape.upright))]
    elif shape.pattern == "block":
        own = [_block(cells, shape)]
    else:
        own = _rectangle(cells, shape, worth)
    return [_over_all_items(cells, side, trust(shape)) for side in own]


def _arm(cells: Cells, shape: Found, start: int) -> Side:
    hubs, centre = shape.rows, shape.centre
    gains, peak = cells.worth[hubs].sum(axis=0), -1 if centre is None else start + centre[0]
    # An empty column cuts the arm in two, which the score punishes.
    if cells.graded or len(hubs) > 1:
        gains -= _CUT_COST * len(hubs) * len(shape.columns) ** 0.5 * ~cells.on[hubs].any(axis=0)
    if not cells.graded:
        return Side(gains, *_by_strength(cells, hubs), start, peak)
    levels = [
        _LEVEL_WEIGHT * np.where(cells.depth[hubs] < level, 1.0, _BEYOND_LEVEL).sum(axis=0)
        for level in _LEVELS
    ]
    keys = np.where(cells.values[hubs] > 0, cells.values[hubs], -1)
    return Side(gains, keys, _STAR_KEYS, start, peak, None if peak < 0 else np.array(levels))


def _block(cells: Cells, shape: Found) -> Side:
    rows, own = shape.rows, cells.worth.diagonal()
    gains = cells.worth[rows].sum(axis=0) + own / 2
    gains[rows] -= own[rows]
    if not cells.graded:
        return Side(gains, *_by_strength(cells, rows), 0)
    return Side(gains, *_by_points(cells, rows, fit_points(cells.depth, rows, rows, True)[1]), 0)


def _rectangle(cells: Cells, shape: Found, worth: Matrix) -> list[Side]:
    (rows, columns), turned = shape[:2], cells.transposed
    down, across = worth[:, columns].sum(axis=1), worth[rows].sum(axis=0)
    worth[shape.cells] = _TAKEN_WORTH
    if cells.form == "symmetric":
        down[columns], across[rows] = -len(columns), -len(rows)
        worth.T[shape.cells] = _TAKEN_WORTH
    if not cells.graded:
        keys = _by_strength(turned, columns), _by_strength(cells, rows)
    else:
        if len(rows) > len(columns):
            of_columns, of_rows = fit_points(turned.depth, columns, rows, False)
        else:
            of_rows, of_columns = fit_points(cells.depth, rows, columns, False)
        keys = _by_points(turned, columns, of_columns), _by_points(cells, rows, of_rows)
    return [Side(down, *keys[0], 0), Side(across, *keys[1], first_item(cells, True))]


def _by_strength(cells: Cells, others: Order) -> tuple[Matrix, float]:
    """Weak members go to one end, where a smaller true shape leaves them out."""
    return cells.on[others].mean(axis=0)[None], _STRENGTH_KEYS * len(others)


def _by_points(cells: Cells, others: Order, points: Array) -> tuple[Matrix, float]:
    return 1 + place_rows(cells.depth, others, points)[None], _POINT_KEYS * len(others)


def _over_all_items(cells: Cells, side: Side, trusted: float) -> Side:
    """A table's rows do not belong among its columns."""

    def padded(values: Array, fill: float) -> Array:
        if values.shape[-1] == cells.items:
            return values
        whole = np.full((*values.shape[:-1], cells.items), fill, np.float32)
        whole[..., side.start : side.start + values.shape[-1]] = values
        return whole

    return side._replace(
        gains=trusted * padded(side.gains, min(side.gains.min(), -1)),
        keys=padded(side.keys, -1),
        weight=trusted * side.weight,
        levels=None if side.levels is None else trusted * padded(side.levels, _BEYOND_LEVEL),
    )
