"""The shapes that a search found, as users get them."""

import numpy as np

from ...core.arrays import Order
from ..found_shape import FoundShape
from ..solvers.bipartite import rows_and_columns
from .bands import fitted_bands
from .broad_bands import fit_broad_bands
from .evidence import Cells, Found
from .objective import first_item

__all__ = ["reported_bands", "reported_shapes"]

_SAME = 0.7
"""A directed rectangle is a block if its rows and columns have this share in common."""
_SURE_BAND = 10


def reported_shapes(cells: Cells, shapes: list[Found], order: Order) -> list[FoundShape]:
    places, reported = np.argsort(order), []
    for shape in (shape for shape in shapes if shape.evidence > 0):
        rows, columns, pattern = shape.cells[0].ravel(), shape.cells[1], shape.pattern
        if cells.form == "table":
            pattern = "block" if shape.centre is None else "cross"
        elif pattern == "offblock" and np.isin(rows, columns).sum() > _SAME * len(columns):
            pattern = "block"
        across = places[first_item(cells, True) + columns]
        reported.append(
            FoundShape(pattern, rows[places[rows].argsort()], columns[across.argsort()])
        )
    return reported


def reported_bands(cells: Cells, order: Order) -> list[FoundShape]:
    if cells.form == "table":
        rows, columns, broad, _ = fit_broad_bands(cells, *rows_and_columns(order, cells.size))
        return [
            FoundShape("band", rows[row:][:length], columns[column:][: length + width - 1])
            for row, column, width, length, _ in broad
        ]
    reported, (bands, ratios) = [], fitted_bands(cells.mirrored, order)
    for row, offset, width, length in bands[ratios > _SURE_BAND].tolist():
        rows, columns = order[row:][: length - width + 1], order[row + offset :][:length]
        if cells.form == "directed":
            pairs = rows, columns[: len(rows)]
            if cells.on[pairs[::-1]].sum() > cells.on[pairs].sum():
                rows, columns = columns[width - 1 :], order[row:][:length]
        if 0 < len(rows) <= len(columns):
            reported.append(FoundShape("band", rows, columns))
    return reported
