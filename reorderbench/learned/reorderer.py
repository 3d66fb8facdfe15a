"""The reordering network as a whole: one part reads a matrix, and the other places its rows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from ..core.arrays import Array, Matrix
from . import neighbours, places
from .layers import NumpyOps, Shapes, Weights


class Reading(NamedTuple):
    """What the equivariant part says of a matrix."""

    cells: Array
    """The channels that the rounds arrange: on, the value cubed, in a shape, and closeness."""
    closeness: Matrix


def shapes(width: int, depth: int) -> Shapes:
    return neighbours.shapes(depth) | places.shapes(width, depth)


def read(weights: Weights, values: Matrix) -> Reading:
    logits = neighbours.forward(NumpyOps, weights, *neighbours.prepare(values))
    return reading_of(values, logits)


def reading_of(values: Matrix, logits: Array) -> Reading:
    n = len(values)
    shares = NumpyOps.softmax(logits[:-1] - 1e4 * np.eye(n, dtype=np.float32)).mean(0)
    closeness = np.arcsinh(n * (shares + shares.T) / 2) / 3
    return Reading(np.stack([values > 0, values**3, expit(logits[-1]), closeness]), closeness)


def rounds_from(weights: Weights, cells: Array) -> Iterator[Matrix]:
    """The chances after each round, without end."""
    chances = None
    while True:
        chances, _ = places.forward(NumpyOps, weights, places.prepare(cells, chances))
        yield chances
