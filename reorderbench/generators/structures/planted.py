"""What a family makes, and the draws that it makes it from."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, Matrix
from ..random_stream import Stream

__all__ = ["LEVELS", "Draws", "Family", "Planted"]

LEVELS = range(10)
_HARMONICS = 100
_MOST_INVERTED = 30
"""A Poisson count with a larger mean is drawn from its normal approximation."""


class Planted(NamedTuple):
    """A matrix in its true order.

    If it is square and its columns have no truth, its rows and columns are the same things.
    """

    matrix: Matrix
    position: Array | None = None
    group: Array | None = None
    column_position: Array | None = None
    column_group: Array | None = None


class Draws:
    """The template's stream decides the truth and the expected cells; the variation's, the noise.

    NumPy's own distributions may change between its releases, so these are made from raw bits.
    """

    def __init__(self, template: Stream, noise: Stream, level: float):
        self._template, self._noise, self._level = template, noise, level
        self.integer = template.integer

    def at_level(self, easiest: float, hardest: float) -> float:
        """Geometric steps from the first level to the last."""
        return float(easiest * (hardest / easiest) ** (self._level / LEVELS[-1]))

    def between(self, low: float, high: float) -> float:
        """Uniform on a logarithmic scale."""
        return float(low * (high / low) ** self.uniform(1)[0])

    def uniform(self, *shape: int) -> Array:
        return self._template.uniforms(int(np.prod(shape))).reshape(shape)

    def normal(self, *shape: int) -> Array:
        return _normal(self.uniform(*shape))

    def uneven(self, n: int, spread: float) -> Array:
        """Log-normal weights with the mean 1."""
        weights = np.exp(spread * self.normal(n))
        return weights / weights.mean()

    def places(self, n: int) -> Array:
        return np.sort(self.uniform(n))

    def sides(self, size: int, least: float, most: float) -> tuple[int, int]:
        """Rows and columns of a table, in a ratio between the two given. It is never square."""
        ratio = self.between(least, most)
        short = min(max(round(size * min(ratio, 1 / ratio)), 8), size - 1)
        return (size, short) if ratio > 1 else (short, size)

    def curves(self, places: Array, count: int, decay: float, periodic: bool = False) -> Matrix:
        """Columns of random smooth curves with unit variance, as Fourier series over [0, 1].

        The k-th amplitude is k^-decay: 1 is like a random walk, and more is smoother.
        """
        waves = np.arange(1.0, _HARMONICS + 1)
        angles = (1 + periodic) * np.pi * places[:, None] * waves
        amplitudes = waves**-decay / np.sqrt(np.sum(waves ** (-2.0 * decay)))
        basis = np.hstack([np.cos(angles) * amplitudes, np.sin(angles) * amplitudes])
        return basis @ self.normal(2 * _HARMONICS, count)

    def groups(self, n: int, count: int, spread: float = 0.6) -> Array:
        """Rising labels of groups with uneven sizes, each with at least three rows."""
        spare = np.rint(np.cumsum(self.uneven(count, spread)) / count * (n - 3 * count))
        return np.repeat(np.arange(count), 3 + np.diff(spare, prepend=0).astype(int))

    def noise(self, *shape: int) -> Array:
        return _normal(self._chances(shape))

    def flips(self, chances: Array) -> Array:
        return (self._chances(chances.shape) < chances).astype(float)

    def counts(self, means: Array, spread: float = 0.0) -> Array:
        """Poisson counts, overdispersed by log-normal factors of the given spread."""
        if spread:
            means = means * np.exp(spread * self.noise(*means.shape) - spread**2 / 2)
        left, flat = self._chances(means.shape).ravel(), means.ravel()
        counts = np.where(flat > _MOST_INVERTED, np.rint(flat + np.sqrt(flat) * _normal(left)), 0)
        cells = np.flatnonzero(flat <= _MOST_INVERTED)
        left, mass = left[cells], np.exp(-flat[cells])
        for count in range(1, 4 * _MOST_INVERTED):
            more = left > mass
            cells, left = cells[more], (left - mass)[more]
            counts[cells], mass = count, mass[more] * flat[cells] / count
        return np.maximum(counts, 0).reshape(means.shape)

    def graph(self, affinity: Matrix, degree: float) -> Matrix:
        """A simple graph with about that mean degree, and links in proportion to the affinity."""
        return mirrored(self.flips(-np.expm1(-affinity * (degree / affinity.sum(axis=1).mean()))))

    def _chances(self, shape: tuple[int, ...]) -> Array:
        return self._noise.uniforms(int(np.prod(shape))).reshape(shape)


class Family(NamedTuple):
    plant: Callable[[Draws, int], Planted]
    """For a size, which is the longer side."""
    kind: str
    """Of its truth: "group", "position", "cycle", "both" for positions within groups, or
    "ranking" for a position that shows mostly in the totals or in who beats whom."""
    mostly_clear: bool = False
    """Whether the noise rises with the square of the level, so that most levels have little."""

    def noise_level(self, level: int) -> float:
        return level**2 / LEVELS[-1] if self.mostly_clear else level


def mirrored(square: Matrix) -> Matrix:
    upper = np.triu(square, 1)
    return upper + upper.T


def gaps(places: Array) -> Matrix:
    return np.abs(places[:, None] - places)


def _normal(uniforms: Array) -> Array:
    from scipy.special import ndtri

    return ndtri(uniforms + 2.0**-55)
