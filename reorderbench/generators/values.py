"""The values in a template's cells."""

from functools import cache
from typing import Any

import numpy as np

from .._arrays import Array, Matrix
from ..patterns import Shape, shape_cells, shapes_mask
from .stream import Stream

__all__ = ["DTYPES", "paint", "uniform_halves"]

DTYPES: dict[str, np.dtype[Any]] = {"binary": np.dtype("u1"), "continuous": np.dtype("<f2")}


def paint(stream: Stream, pattern: str, kind: str, size: int, shapes: list[Shape]) -> Matrix:
    """The clean, symmetric matrix that holds the shapes."""
    if kind == "binary":
        return shapes_mask(pattern, shapes, size).view(np.uint8)
    matrix = np.zeros((size, size), np.float16)
    for shape in shapes:
        rows, columns = shape_cells(pattern, shape)
        if pattern == "band":
            values = uniform_halves(stream, len(rows))
        else:
            values = _robinson_values(stream, pattern, shape).ravel()
        matrix[rows, columns] = matrix[columns, rows] = values
    return matrix


def uniform_halves(stream: Stream, count: int) -> Array:
    """Uniform float16 values in (0, 1]."""
    return _uniform_table().take(stream.words(count))


@cache
def _uniform_table() -> Array:
    return ((np.arange(1 << 16) + 0.5) / (1 << 16)).astype(np.float16)


def _robinson_values(stream: Stream, pattern: str, shape: Shape) -> Array:
    row, column, height, width = shape
    points = np.sort(stream.uniforms(max(height, width)))
    if pattern == "offblock":
        down, across = points[-height:], points[::-1][:width]
    else:
        down, across = points[row - column :][:height], points
    gaps = down[:, None] - across
    return np.maximum(1 - gaps * gaps, np.finfo(np.float16).smallest_subnormal).astype(np.float16)
