"""Finding likely shapes in a matrix as it is ordered, which the scorer then reads.

A cell's weight is its log-likelihood ratio between a shape and the background. The evidence for a
shape is the sum of its cells' weights. Each function returns the shapes with the most evidence,
which do not overlap, as rows of (row, column, first, second, evidence).
"""

import numpy as np

from .._runtime.jit import inline, kernel, vector_kernel
from ..core.arrays import Array, Matrix

__all__ = ["bands", "blocks", "cell_weights", "offblocks", "prefix_sums", "runs", "stars"]

_THICKEST = 4
"""Of stars and bands in the benchmark."""
_SEED_SIDES = (32, 16, 8, 4, 2)
_SEEDS_OF_A_SIDE = 16


def cell_weights(on: Matrix, fill: float) -> Matrix:
    """Log-likelihood ratios, if a shape turns on the share `fill` of the cells that are off."""
    background = min(max(float(on.mean()), 0.02), 0.9)
    if_on, if_off = np.log(1 + fill * (1 - background) / background), np.log(1 - fill)
    return on * np.float32(if_on - if_off) + np.float32(if_off)


@kernel
def prefix_sums(cells: Matrix) -> Array:
    """sums[i, j] is the sum of cells[:i, :j]."""
    n = len(cells)
    sums = np.zeros((n + 1, n + 1))
    for i in range(n):
        running = 0.0
        for j in range(n):
            running += cells[i, j]
            sums[i + 1, j + 1] = sums[i, j + 1] + running
    return sums


@kernel
def blocks(sums: Array, most: int) -> Array:
    """The best segmentation of the diagonal into squares and gaps, by dynamic programming."""
    n = len(sums) - 1
    penalty = np.log(n)
    best, start = np.zeros(n + 1), np.full(n + 1, -1)
    for stop in range(1, n + 1):
        best[stop] = best[stop - 1]
        for first in range(stop - 2):
            # Half, since each cell is there twice.
            total = best[first] + _box(sums, first, stop, first, stop) / 2 - penalty
            if total > best[stop]:
                best[stop], start[stop] = total, first
    found, stop = np.zeros((n, 5)), n
    while stop:
        first = start[stop]
        if first >= 0:
            evidence = best[stop] - best[first] + penalty
            _note(found[first], first, first, stop - first, stop - first, evidence)
        stop = first if first >= 0 else stop - 1
    return _strongest(found, np.zeros((0, 2), np.int64), most)


@kernel
def offblocks(sums: Array, most: int) -> Array:
    """Rectangles above the diagonal, grown from the best squares of a few sizes."""
    n = len(sums) - 1
    found, count = np.zeros((len(_SEED_SIDES) * _SEEDS_OF_A_SIDE, 5)), 0
    for side in _SEED_SIDES:
        step = side // 2
        across = max((n - side) // step + 1, 0)
        seeds = np.zeros((across, across), np.float32)
        for i in range(across):
            for j in range(i + 2, across):
                seeds[i, j] = _box(sums, i * step, i * step + side, j * step, j * step + side)
        for k in range(count):
            _clear_seeds(seeds, found[k], step)
        peaks = np.array([seeds[i].max() for i in range(across)])
        for _ in range(_SEEDS_OF_A_SIDE if across else 0):
            i = int(peaks.argmax())
            j = int(seeds[i].argmax())
            if seeds[i, j] <= 0:
                break
            _grow(sums, i * step, j * step, side, found[count])
            seeds[i, j] = 0
            for row in _clear_seeds(seeds, found[count], step):
                peaks[row] = seeds[row].max()
            peaks[i] = seeds[i].max()
            count += 1
    bounds = np.empty((len(found), 4), np.int64)
    for k, shape in enumerate(found):
        bounds[k, 0], bounds[k, 1] = shape[0], shape[0] + shape[2]
        bounds[k, 2], bounds[k, 3] = shape[1], shape[1] + shape[3]
    return _strongest(found, bounds, most)


@kernel
def stars(sums: Array, most: int) -> Array:
    """For each run of up to four rows, the best arm that crosses the diagonal."""
    n = len(sums) - 1
    found = np.zeros((n * _THICKEST, 5))
    bounds = np.zeros((len(found), 2), np.int64)
    for row in range(n):
        for thickness in range(1, min(_THICKEST, n - row) + 1):
            arm = sums[row + thickness] - sums[row]
            left = arm[: row + 1].argmin()
            right = row + thickness + arm[row + thickness :].argmax()
            k = row * _THICKEST + thickness - 1
            _note(found[k], row, left, thickness, right - left, arm[right] - arm[left])
            bounds[k, 0], bounds[k, 1] = row, row + thickness
    return _strongest(found, bounds, most)


@kernel
def runs(weights: Matrix, most: int) -> Array:
    """The best run of cells in each row. A star's row keeps its run when it is swapped away."""
    found = np.zeros((len(weights), 5))
    for row in range(len(weights)):
        start, stop, evidence = _best_run(weights[row])
        _note(found[row], row, start, 1, stop - start, evidence)
    return _strongest(found, np.zeros((0, 2), np.int64), most)


@kernel
def bands(weights: Matrix, most: int) -> Array:
    """For each run of up to four diagonals, the best stretch along them.

    A band ends in a triangle, so the length that is found may be up to its width too great.
    """
    n = len(weights)
    diagonals = np.zeros((n + _THICKEST, n), np.float32)
    for i in range(n):
        for offset in range(1, n - i):
            diagonals[offset, i] = weights[i, i + offset]
    found = np.zeros((n * _THICKEST, 5))
    bounds = np.zeros((len(found), 2), np.int64)
    for offset in range(1, n):
        strip = np.zeros(n - offset, np.float32)
        for width in range(1, _THICKEST + 1):
            strip += diagonals[offset + width - 1, : n - offset]
            start, stop, evidence = _best_run(strip)
            k = offset * _THICKEST + width - 1
            length = min(stop - start + width - 1, n - offset - start)
            if length >= 2 * width:
                _note(found[k], start, start + offset, width, length, evidence)
            bounds[k, 0], bounds[k, 1] = offset, offset + width
    return _strongest(found, bounds, most)


@inline
def _box(sums: Array, top: int, bottom: int, left: int, right: int) -> float:
    return sums[bottom, right] - sums[bottom, left] - sums[top, right] + sums[top, left]


@inline
def _note(shape: Array, row: int, column: int, first: int, second: int, evidence: float) -> None:
    shape[0], shape[1], shape[2], shape[3], shape[4] = row, column, first, second, evidence


@vector_kernel
def _best_run(cells: Array) -> tuple[int, int, float]:
    """The stretch with the greatest sum (Kadane's algorithm), and that sum."""
    best, running, stop = np.float32(0), np.float32(0), 0
    for j in range(len(cells)):
        running = max(running + cells[j], np.float32(0))
        if running > best:
            best, stop = running, j + 1
    start, rest = stop, best
    while start and rest > 1e-3 * best:
        start -= 1
        rest -= cells[start]
    return start, stop, float(best)


@kernel
def _grow(sums: Array, top: int, left: int, side: int, shape: Array) -> None:
    """Give a square in turn its best rows and its best columns. The sums are symmetric."""
    n = len(sums) - 1
    bottom, right = top + side, left + side
    for _ in range(3):
        columns = sums[bottom] - sums[top]
        right = left + 2 + columns[left + 2 :].argmax()
        left = bottom + columns[bottom : right - 1].argmin()
        rows = sums[right] - sums[left]
        bottom = top + 2 + rows[top + 2 : min(left, n) + 1].argmax()
        top = rows[: bottom - 1].argmin()
    _note(shape, top, left, bottom - top, right - left, _box(sums, top, bottom, left, right))


@kernel
def _clear_seeds(seeds: Array, shape: Array, step: int) -> Array:
    """Clear the seeds whose centres lie in a rectangle, and return their rows."""
    top, bottom = max(int(shape[0]) // step - 1, 0), int(shape[0] + shape[2]) // step
    left, right = max(int(shape[1]) // step - 1, 0), int(shape[1] + shape[3]) // step
    seeds[top:bottom, left:right] = 0
    return np.arange(top, min(bottom, len(seeds)))


@kernel
def _strongest(found: Array, bounds: Array, most: int) -> Array:
    """Pick the strongest shapes that do not overlap.

    Two shapes overlap if each of their ranges in `bounds` does. With no bounds, none do.
    """
    kept, count = np.empty(most, np.int64), 0
    evidence = found[:, 4].copy()
    while count < most and evidence.max() > 0:
        best = kept[count] = evidence.argmax()
        evidence[best] = 0
        count += 1
        for k in range(len(bounds)):
            overlaps = True
            for low in range(0, bounds.shape[1], 2):
                overlaps &= bounds[k, low] < bounds[best, low + 1]
                overlaps &= bounds[best, low] < bounds[k, low + 1]
            if overlaps:
                evidence[k] = 0
    return found[kept[:count]]
