"""What both networks see of a matrix: its values, its row distances and directional averages."""

import numpy as np
from numba import uintp

from ..._runtime.jit import vector_kernel
from ...core.arrays import Array, Matrix
from ...core.distances import rough_distances


def relative_distances(values: Matrix) -> Matrix:
    """Between the rows, as a share of their mean."""
    distances = rough_distances(values)
    return (distances / (distances.mean() or 1)).astype(np.float32)


def directional_averages(on: Matrix) -> list[Matrix]:
    """Down the columns, along the diagonals, and both ways near and far, without the centre."""
    down = smoothed(on, 0.88, 0)
    near = smoothed(np.ascontiguousarray(smoothed(on, 0.5, 0).T), 0.5, 0)
    return [down, smoothed(on, 0.88, 1), near, smoothed(np.ascontiguousarray(down.T), 0.88, 0)]


def resized(image: Matrix, side: int) -> Matrix:
    """By area averaging."""
    n = image.shape[-1]
    edges = np.arange(side + 1) * n / side
    shares = np.diff(np.clip(edges[:, None] - np.arange(n), 0, 1), axis=0).astype(
        np.float32
    ) * np.float32(side / n)
    return shares @ image @ shares.T


@vector_kernel
def smoothed(x: Matrix, decay: float, slant: int) -> Array:
    """A two-sided exponential average down the columns, or with `slant` 1 along the diagonals."""
    n = len(x)
    result = np.zeros((n, n), np.float32)
    keep, take = np.float32(decay), np.float32((1 - decay) / 2)
    for way in (1, -1):
        running = np.full(2 * n, np.float32(1e-6))  # Not 0, or long gaps would decay to subnormals.
        for step in range(n):
            i = step if way == 1 else n - 1 - step
            start = (n - 1 - i) * slant
            for j in range(n):
                before = running[uintp(start + j)]
                result[i, j] += before
                running[uintp(start + j)] = keep * before + take * x[i, j] + np.float32(1e-7)
    return result
