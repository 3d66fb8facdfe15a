"""The convolution-and-entropy score of a matrix whose shapes are known."""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._arrays import Array, Matrix, as_floats, as_numbers, first_cell, permuted, require_finite
from .._jit import kernel, vector_kernel
from ..errors import InputError, require_choice
from ..patterns import BAND, PATTERNS, shape_area
from .deviation import deviations
from .disorder import entropies
from .matching import match_shapes

__all__ = ["Region", "Score", "Scorer", "ShapeSet", "score"]


def score(matrix: Any, pattern: str, shapes: Iterable[Sequence[int]]) -> "Score":
    """Score how clearly a matrix shows the given shapes.

    Parameters
    ----------
    matrix : array_like, shape (n, n)
        Symmetric. A cell is on when it is greater than 0.
    pattern : {"block", "offblock", "star", "band"}
    shapes : sequence of pairs
        Each shape's dimensions: (side, side), (height, width), (thickness, length) or
        (width, length) for the four patterns. Positions are found, not given.

    References
    ----------
    ReorderBench: A Benchmark for Matrix Reordering, section IV-B.

    Examples
    --------
    >>> import numpy as np, reorderbench as rb
    >>> matrix = np.zeros((8, 8))
    >>> matrix[2:6, 2:6] = 1
    >>> result = rb.score(matrix, "block", [(4, 4)])
    >>> result.value, result.regions[0].position
    (1.0, (2, 2))
    """
    require_choice("pattern", pattern, PATTERNS)
    array = as_numbers(matrix, "matrix")
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise InputError(f"matrix must be square, got shape {array.shape}")
    shape_set = ShapeSet(pattern, _checked_dimensions(pattern, shapes, len(array)))
    values = as_floats(array)
    on, finite, binary = _on_cells(values)
    if not finite:
        require_finite(values, "matrix")
    if not _is_symmetric(on if binary else values):
        _require_nearly_symmetric(values, on)
    return shape_set.score(on, None if binary else values, np.arange(len(on)))


@dataclass(frozen=True)
class Region:
    """Where one shape was matched, and how well.

    `shape` has the dimensions as placed (an off-diagonal block may be turned). `position` is
    (row, column), or None if no position covers an on-cell.
    """

    shape: tuple[int, int]
    position: tuple[int, int] | None
    area: int
    matching: float
    disorder: float
    deviation: float

    @property
    def quality(self) -> float:
        return self.matching * (1 - self.disorder) * (1 - self.deviation)


class Score:
    """A matrix's score: `value`, and a `Region` for each shape in the order given."""

    def __init__(self, shapes: "ShapeSet", matches: Array, entropy: Array, deviation: Array):
        self._shapes, self._matches, self._deviation = shapes, matches, deviation
        value, self._disorder = _combine(matches, shapes.areas, entropy, deviation)
        self.value: float = value

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        regions = []
        for k in np.argsort(self._shapes.turns):
            row, column, first, second, count = self._matches[k].tolist()
            area = int(self._shapes.areas[k])
            position = (row, column) if count else None
            parts = count / area, float(self._disorder[k]), float(self._deviation[k])
            regions.append(Region((first, second), position, area, *parts))
        return tuple(regions)

    def __float__(self) -> float:
        return self.value

    def __repr__(self) -> str:
        return f"Score(value={self.value:.6f}, {len(self._matches)} regions)"


class ShapeSet:
    """Valid dimensions, put into the order in which they are matched."""

    def __init__(self, pattern: str, dimensions: Sequence[tuple[int, int]]):
        self.pattern = PATTERNS.index(pattern)
        keys = [(-a * b, 0) if pattern == "offblock" else (-b, -a) for a, b in dimensions]
        self.turns = sorted(range(len(keys)), key=keys.__getitem__)
        self.dimensions = np.array([dimensions[k] for k in self.turns], np.int64)
        areas = [shape_area(pattern, *dimensions[k]) for k in self.turns]
        self.areas, self.largest_area = np.array(areas, np.int64), max(areas)

    def score(self, on: Array, values: Matrix | None, order: Array) -> Score:
        """Score `values[order][:, order]`, whose on-cells are `on`; binary if `values` is None."""
        matches = match_shapes(on, self.pattern, self.dimensions, self.largest_area)
        if values is None or self.pattern == BAND:
            deviation = np.zeros(len(matches))
        else:
            deviation = deviations(values, order, self.pattern, matches)
        return Score(self, matches, entropies(on, self.pattern, matches), deviation)


class Scorer:
    """Scores many orders of one trusted matrix, moving bytes rather than values."""

    def __init__(self, truth: Array, shapes: ShapeSet):
        self._shapes = shapes
        self._values: Matrix | None = None
        if truth.dtype == np.uint8:
            self._on = truth
        else:
            self._values = as_floats(truth)
            self._on = (self._values > 0).view(np.uint8)

    def __call__(self, order: Array) -> Score:
        order = order.astype(np.intp, copy=False)
        return self._shapes.score(permuted(self._on, order), self._values, order)

    def planted_share(self, score: Score, order: Array, template: Array) -> float:
        """Of the on-cells in the matched regions, the share that are on in `template` too."""
        return _planted_share(self._on, template, order, self._shapes.pattern, score._matches)


def _checked_dimensions(pattern: str, shapes: Any, n: int) -> list[tuple[int, int]]:
    try:
        dimensions = [(operator.index(a), operator.index(b)) for a, b in shapes]
    except (TypeError, ValueError):
        raise InputError(f"shapes must be pairs of whole numbers, got {shapes!r}") from None
    if not dimensions:
        raise InputError("shapes is empty: give at least one pair of dimensions")
    for a, b in dimensions:
        if not (0 < a <= n and 0 < b <= n):
            raise InputError(f"shape {(a, b)} must have dimensions from 1 to the matrix's {n}")
        if pattern == "block" and a != b:
            raise InputError(f"shape {(a, b)} is no block: its sides must be equal")
        if pattern != "offblock" and a > b:
            raise InputError(
                f"shape {(a, b)} is no {pattern}: its length is the larger, and second"
            )
    return dimensions


def _require_nearly_symmetric(values: Matrix, on: Array) -> None:
    differs = (on != on.T) | ~np.isclose(values, values.T, rtol=1e-5, atol=0)
    if differs.any():
        i, j = first_cell(differs)
        raise InputError(
            f"matrix must be symmetric, but has {values[i, j]} at {(i, j)} "
            f"and {values[j, i]} at {(j, i)}"
        )


@kernel
def _on_cells(values: Matrix) -> tuple[Array, bool, bool]:
    """The on-cells as bytes, whether all values are finite, and whether all are 0 or 1."""
    on = np.empty(values.shape, np.uint8)
    cells, flags = values.reshape(-1), on.reshape(-1)
    zero, one = values.dtype.type(0), values.dtype.type(1)
    finite = binary = True
    for i in range(len(cells)):
        flags[i] = cells[i] > zero
        finite &= cells[i] - cells[i] == zero
        binary &= (cells[i] == zero) | (cells[i] == one)
    return on, finite, binary


@kernel
def _is_symmetric(matrix: Matrix) -> bool:
    same = True
    for i in range(len(matrix)):
        for j in range(i):
            same &= matrix[i, j] == matrix[j, i]
    return same


@kernel
def _planted_share(on: Array, template: Array, order: Array, pattern: int, matches: Array) -> float:
    planted = 0
    for k in range(len(matches)):
        row, column, first, second, count = matches[k]
        for i in range(0 if count == 0 else second if pattern == BAND else first):
            low, high = (i, min(i + first, second)) if pattern == BAND else (0, second)
            for j in range(low, high):
                cell = np.uintp(order[row + i]), np.uintp(order[column + j])
                planted += on[cell] & template[cell]
    return planted / matches[:, 4].sum()


@vector_kernel
def _combine(matches: Array, areas: Array, entropy: Array, deviation: Array) -> tuple[float, Array]:
    disorder = np.zeros(len(areas))
    weighted, total = 0.0, 0
    for k in range(len(areas)):
        if areas[k] > 1:
            disorder[k] = entropy[k] / np.log(areas[k])
        weighted += matches[k, 4] * (1 - disorder[k]) * (1 - deviation[k])
        total += areas[k]
    return weighted / total, disorder
