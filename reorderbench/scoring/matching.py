"""Greedy matching of shapes to the positions that cover the most on-cells.

Running sums turn the count at any position into four look-ups in one flat table, for rectangles
and for bands alike, so a whole row of positions is one vectorised loop. The table's integers may
wrap around: the count is still right as long as it fits the type itself.

A position is (row, x), where x is the column, or for a band the offset column - row.
"""

import numpy as np
from numba import uintp

from .._arrays import Array
from .._jit import inline, kernel
from ..patterns import BAND, BLOCK, OFFBLOCK, STAR

__all__ = ["match_shapes"]


def match_shapes(on: Array, pattern: int, dimensions: Array, largest_area: int) -> Array:
    """Match shapes in the order given.

    Returns a row (row, column, first, second, on-cells) for each. A shape that covers no
    on-cell has 0 in the last place, and its position means nothing.
    """
    cells = (len(on) + 1) ** 2 * (2 if pattern == BAND else 1)
    table = np.empty(cells, np.uint16 if largest_area < 1 << 16 else np.uint32)
    return _match(on, pattern, dimensions, table)


@kernel
def _match(on: Array, pattern: int, dimensions: Array, table: Array) -> Array:
    n = len(on)
    if pattern == BAND:
        _sum_diagonals(on, table)
    else:
        _sum_rectangles(on, table)
    regions = np.zeros((len(dimensions), 5), np.int64)
    claims = np.empty((2 * len(dimensions), 4), np.int64)
    counts = np.empty(n + 1, table.dtype)
    claimed = 0
    for k in range(len(dimensions)):
        first, second = dimensions[k, 0], dimensions[k, 1]
        if pattern == OFFBLOCK:
            first, second = second, first
        best, row, x = _scan(table, n, pattern, first, second, claims[:claimed], counts, 1)
        if pattern == OFFBLOCK and first != second and best < first * second:
            turned = _scan(table, n, pattern, second, first, claims[:claimed], counts, best + 1)
            if turned[0] > best:
                best, row, x = turned
                first, second = second, first
        _put(regions, k, row, row + x if pattern == BAND else x, first, second)
        regions[k, 4] = best
        if best > 0:
            _put(claims, claimed, row, x, first, second)
            claimed += 1
            if pattern == STAR:  # Only a star's arm can reach a mirror image.
                _put(claims, claimed, x, row, second, first)
                claimed += 1
    return regions


@inline
def _put(rows: Array, k: int, row: int, x: int, first: int, second: int) -> None:
    rows[k, 0], rows[k, 1], rows[k, 2], rows[k, 3] = row, x, first, second


@kernel
def _sum_rectangles(on: Array, table: Array) -> None:
    """table[i, j] counts the on-cells above row i and left of column j."""
    n = len(on)
    sums = table.reshape(n + 1, n + 1)
    sums[0] = sums[:, 0] = 0
    line = np.zeros((n + 3) // 4 * 4, np.uint16)
    words = line.view(np.uint64)
    spread = np.uint64(0x0001_0001_0001_0001)
    for i in range(n):
        for j in range(n):
            line[j] = on[i, j]
        carry = np.uint64(0)
        for w in range(len(words)):  # One product gives the running sums of four 16-bit lanes.
            running = words[w] * spread
            words[w] = running + carry * spread
            carry += running >> np.uint64(48)
        for j in range(n):
            sums[i + 1, j + 1] = sums[i, j + 1] + line[j]


@kernel
def _sum_diagonals(on: Array, table: Array) -> None:
    """Sum each diagonal down to row i; then sum those along the row, and along the anti-diagonal.

    The first sum bounds a band's flat top and the second its upright end.
    """
    n = len(on)
    sums = table.reshape(2, n + 1, n + 1)
    sums[:, 0] = 0
    diagonals = np.zeros(n + 1, table.dtype)
    for i in range(n):
        cells, flat = on[i, i:], sums[0, i + 1]
        slanted, above = sums[1, i + 1], sums[1, i, 1:]
        for d in range(n - i):
            diagonals[d] += cells[d]
        for d in range(n - i):
            slanted[d] = diagonals[d] + above[d]
        running = 0
        for d in range(n - i):
            flat[d] = running
            running += diagonals[d]


@kernel
def _scan(
    table: Array, n: int, pattern: int, first: int, second: int,
    claims: Array, counts: Array, least: int,
) -> tuple[int, int, int]:  # fmt: skip
    """The best free position with `least` on-cells or more, as (count, row, x); else count 0."""
    stride = n + 1
    if pattern == BAND:
        area = first * second - first * (first - 1) // 2
        far = stride * stride + second * stride
        near_far = far - first * stride + first
        near = first
    else:
        area = first * second
        far, near_far, near = first * stride + second, first * stride, second
    # A later row wins a tie if x + slope * row is smaller.
    slope = 0 if pattern == BAND else 1 if pattern == OFFBLOCK else n
    best, best_row, best_x = 0, 0, 0
    narrow = table.dtype.type
    for row in range(n - first + 1):
        low, high = _positions(pattern, n, first, second, row)
        tie_high = best_x - slope * (row - best_row)
        if best == area:
            high = min(high, tie_high)
        if high <= low:
            continue
        base = row * stride + low
        top = narrow(0)
        for i in range(high - low):
            count = narrow(
                table[uintp(base + far + i)] - table[uintp(base + near_far + i)]
                - table[uintp(base + near + i)] + table[uintp(base + i)]
            )  # fmt: skip
            counts[i] = count
            top = max(top, count)
        if top < max(least, best if low < tie_high else best + 1):
            continue
        for k in range(len(claims)):
            start, stop = _barred(pattern, first, second, row, claims, k)
            for x in range(max(start, low), min(stop, high)):
                counts[uintp(x - low)] = 0
        top = narrow(0)
        for i in range(high - low):
            top = max(top, counts[i])
        if top >= max(least, best):
            x = low
            while counts[uintp(x - low)] != top:
                x += 1
            if top > best or x < tie_high:
                best, best_row, best_x = np.int64(top), row, x  # type: ignore[assignment]
    return best, best_row, best_x


@inline
def _positions(pattern: int, n: int, first: int, second: int, row: int) -> tuple[int, int]:
    """The range of x at which the shape lies inside the matrix."""
    if pattern == BLOCK:
        return row, row + 1
    if pattern == OFFBLOCK:
        return row + first, n - second + 1
    if pattern == STAR:
        return max(0, row + first - second), min(row, n - second) + 1
    return 1, n - second - row + 1


@inline
def _barred(
    pattern: int, first: int, second: int, row: int, claims: Array, k: int
) -> tuple[int, int]:
    """The range of x at which the shape would share a cell with claim k."""
    its_row, its_x, its_first, its_second = claims[k, 0], claims[k, 1], claims[k, 2], claims[k, 3]
    if pattern != BAND:
        if row + first <= its_row or row >= its_row + its_first:
            return 0, 0
        return its_x - second + 1, its_x + its_second
    # Two bands meet if the top cell of their first shared diagonal is left of both their ends.
    top = max(row, its_row)
    if top >= min(row + second, its_row + its_second):
        return 0, 0
    reach, its_reach = row + second - top, its_row + its_second - top
    return its_x - min(first, reach) + 1, its_x + min(its_first, its_reach)
