"""What all pictures share: tables, shading and saving."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import Array, as_numbers, as_order, require_finite
from .._axes import label_axis
from .._files import replacing
from ..baselines.reordering import Reordering
from ..errors import InputError
from ..files.formats import MatrixFile

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
_MOST_PIXELS = 500
_UNLIKE_RANGES = 8


def figure_size(shape: tuple[int, int], panels: int = 1) -> tuple[float, float]:
    """Room for a label on every row and column, up to a page."""
    height, width = (min(max(2.5 + 0.125 * side, 4.2), 9.5) for side in shape)
    return min(width * panels + 0.8, 17), height


def as_table(data: Any, order: Any = None) -> MatrixFile:
    """Values and labels of an array, DataFrame or file, in the given order.

    The order is a `Reordering`, a pair of rows and columns, or the rows alone, which a square
    matrix's columns then follow.
    """
    if isinstance(data, MatrixFile):
        table = data
    elif sparse.issparse(data):
        table = MatrixFile(sparse.csr_array(data))
    else:
        table = MatrixFile(as_numbers(data, "the matrix"))
        if table.values.ndim != 2 or not table.values.size:
            raise InputError(f"a picture needs a matrix with cells, got shape {table.values.shape}")
        require_finite(table.values, "the matrix")
        if hasattr(data, "columns"):
            table.row_labels, table.column_labels = (list(map(str, axis)) for axis in data.axes)
    if order is None:
        return table
    n, m = table.values.shape
    if isinstance(order, Reordering):
        order = order.rows, order.columns
    elif not (isinstance(order, tuple) and len(order) == 2 and np.ndim(order[0])):
        order = order, order if n == m else np.arange(m)
    return table.take(as_order(order[0], n), as_order(order[1], m, "the column order"))


def shade(ax: Any, table: MatrixFile, **options: Any) -> tuple[Any, str]:
    """Draw the cells, dark for large. Returns the image and what its colours mean."""
    n, m = table.values.shape
    values, meaning = as_pixels(table.values)
    low, high = values.min(), values.max()
    if low < 0 < high and min(-low, high) > 0.2 * max(-low, high):
        colours = {"cmap": "RdBu_r", "vmin": -max(-low, high), "vmax": max(-low, high)}
    else:
        colours = {
            "cmap": "Greys",
            "vmin": low if low < high else min(low, 0),
            "vmax": high or None,
        }
    extent = (-0.5, m - 0.5, n - 0.5, -0.5)
    aspect = "equal" if n == m else "auto"
    smooth = "nearest" if max(n, m) <= 130 else "antialiased"
    drawn = {"extent": extent, "aspect": aspect, "interpolation": smooth, **colours, **options}
    return ax.imshow(values, **drawn), meaning


def label_cells(ax: Any, table: MatrixFile) -> None:
    label_axis(ax, "y", table.row_labels)
    label_axis(ax, "x", table.column_labels)


def require_picture(path: Path) -> None:
    if path.suffix.lower() not in PICTURE_SUFFIXES:
        raise InputError(f"cannot draw to {path}: end its name in {', '.join(PICTURE_SUFFIXES)}")


def save(axes: Any, path: Path) -> None:
    import matplotlib.pyplot as plt

    figure = np.ravel(axes)[0].figure
    with replacing(path) as partial, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(partial, format=path.suffix[1:].lower(), dpi=130, bbox_inches="tight")
    plt.close(figure)


def as_pixels(values: Any) -> tuple[Array, str]:
    n, m = values.shape
    if sparse.issparse(values) and max(n, m) > _MOST_PIXELS:
        cells, shape = values.tocoo(), (min(n, _MOST_PIXELS), min(m, _MOST_PIXELS))
        counts = np.zeros(shape)
        np.add.at(
            counts,
            (
                cells.row.astype(np.int64) * shape[0] // n,
                cells.col.astype(np.int64) * shape[1] // m,
            ),
            1,
        )
        return np.log2(1 + counts), "log₂(1 + non-zero cells in the pixel)"
    values, meaning = as_numbers(values, "the matrix").astype(float), ""
    ranges = np.ptp(values, axis=0)
    if (
        not np.array_equal(values, values.T)
        and ranges.max() >= _UNLIKE_RANGES * np.median(ranges) > 0
    ):
        values = (values - values.min(axis=0)) / np.where(ranges > 0, ranges, 1)
        meaning = "each column scaled to 0–1"
    for axis, side in enumerate((n, m)):
        if side > 2 * _MOST_PIXELS:
            starts = np.arange(2 * _MOST_PIXELS) * side // (2 * _MOST_PIXELS)
            values = np.add.reduceat(values, starts, axis) / np.expand_dims(
                np.diff(starts, append=side), 1 - axis
            )
    return values, meaning
