"""What a shape is: the four patterns, and the cells that a shape covers."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

__all__ = ["KINDS", "PATTERNS", "Shape", "shape_area", "shape_cells", "shapes_mask"]

PATTERNS = ("block", "offblock", "star", "band")
KINDS = ("binary", "continuous")

# Kernels take a pattern as its place in PATTERNS.
BLOCK, OFFBLOCK, STAR, BAND = range(4)


class Shape(NamedTuple):
    """A shape at (row, column).

    Its dimensions are (side, side) for a block, (height, width) for an off-diagonal block,
    (thickness, length) for a star and (width, length) for a band.
    """

    row: int
    column: int
    first: int
    second: int


def shape_area(pattern: str, first: int, second: int) -> int:
    """Count a shape's cells, without its mirror image."""
    return first * second - (first * (first - 1) // 2 if pattern == "band" else 0)


def shape_cells(pattern: str, shape: Shape) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Rows and columns of a shape's cells, row by row, without its mirror image."""
    row, column, first, second = shape
    if pattern == "band":
        down, across = np.divmod(np.arange(second * first), first)
        inside = down + across < second
        return row + down[inside], column + (down + across)[inside]
    down, across = np.divmod(np.arange(first * second), second)
    return row + down, column + across


def shapes_mask(pattern: str, shapes: Iterable[Shape], size: int) -> NDArray[np.bool_]:
    """Mark the cells of the shapes and of their mirror images."""
    mask = np.zeros((size, size), bool)
    for shape in shapes:
        rows, columns = shape_cells(pattern, shape)
        mask[rows, columns] = mask[columns, rows] = True
    return mask
