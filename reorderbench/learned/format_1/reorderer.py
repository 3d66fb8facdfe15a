"""The reorderer of format 1: from a matrix to logits[u, x], that row u belongs at position x.

The first half learns fields, what each cell is expected to hold. Halfway, each field is
multiplied with the transpose of a channel of the cells, which gives what every row would gain at
every position. The second half weighs those gains. Nothing in it depends on the size.
"""

import math

import numpy as np

from ...core.arrays import Array, Matrix
from ..layers import Shapes, Weights
from .channels import directional_averages, relative_distances
from .layers import convolution, layer, pointwise, relu

_CELLS, _INPUTS = 3, 10
_DILATIONS = (1, 2, 4)


def logits_of(values: Matrix, weights: Weights) -> Matrix:
    return forward(weights, prepare(values)[None], np.eye(len(values), dtype=np.float32))[0]


def prepare(values: Matrix) -> Array:
    """The input channels, from a symmetric matrix in [0, 1]. The first three are the bare cells."""
    on = (values > 0).astype(np.float32)
    cells = [on, values, values * values]
    down, *others = directional_averages(on)
    averages = [3 * (average - on.mean()) for average in (down, down.T, *others)]
    image = [
        *(channel - channel.mean() for channel in cells),
        relative_distances(values) - 1,
        *averages,
    ]
    return np.stack([*image, np.full_like(on, 3 * on.mean())])


def shapes(width: int, depth: int) -> Shapes:
    half = max(width // 2, 1)
    found = (
        layer("stem", _INPUTS, width) | layer("cells", _CELLS, half) | layer("fields", width, half)
    )
    found |= layer("stay", width, 2) | layer("last", half, 1)
    for k in range(depth):
        found |= layer(f"before{k}", width, width, 3)
    for k in range(max(depth // 3, 1)):
        found |= layer(f"after{k}", 2 * half, half, 3)
    return found


def forward(weights: Weights, image: Array, identity: Array) -> Array:
    def count(prefix: str) -> range:
        return range(sum(name.startswith(prefix) for name in weights) // 2)

    x = pointwise(weights, "stem", image)
    for k in count("before"):
        x = x + convolution(weights, f"before{k}", relu(x), _DILATIONS[k % len(_DILATIONS)])
    x = relu(x)
    # How much to trust the given order is judged from the matrix as a whole.
    stay = pointwise(weights, "stay", x.mean((2, 3))[:, :, None, None])
    fields, cells = pointwise(weights, "fields", x), pointwise(weights, "cells", image[:, :_CELLS])
    gains = cells @ fields.swapaxes(2, 3)
    gains = gains - gains.mean(3)[..., None]
    gains = gains - gains.mean(2)[:, :, None]
    for k in count("after"):  # A swap moves two rows into each other's places: hence the transpose.
        gains = gains + convolution(
            weights, f"after{k}", relu(np.concatenate([gains, gains.swapaxes(2, 3)], 1))
        )
    bonus = (1 + stay[:, 0]) * math.log(len(identity)) + 5 * stay[:, 1]
    return pointwise(weights, "last", gains)[:, 0] + bonus * identity
