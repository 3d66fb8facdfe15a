"""The scorer of format 1: convolutions on a small image, beside the measurements."""

import numpy as np

from ...core.arrays import Array, Matrix
from ...core.patterns import PATTERNS
from .. import statistics
from ..layers import Shapes, Weights, dense
from .channels import directional_averages, relative_distances, resized
from .layers import convolution, layer, relu

SIDE, CHANNELS = 32, 5


def scores_of(values: Matrix, weights: Weights) -> Array:
    image, measured = prepare(values)
    return np.clip(forward(weights, image[None], measured[None])[0], 0, 1).astype(float)


def prepare(values: Matrix) -> tuple[Array, Array]:
    """The network's two inputs, from a symmetric matrix in [0, 1]."""
    on = (values > 0).astype(np.float32)
    down, diagonal, near, _ = (
        np.square(np.square(average)) for average in directional_averages(on)
    )
    image = resized(np.stack([values, relative_distances(values) - 1, down, diagonal, near]), SIDE)
    image[2] += image[2].T.copy()
    image[2:] = np.sqrt(image[2:])
    return image * np.float32(3), statistics.measure(values, on)


def shapes(width: int, depth: int) -> Shapes:
    hidden = 16 * width
    found: Shapes = {"mean": (statistics.COUNT,), "scale": (statistics.COUNT,)}
    found |= (
        layer("image0", CHANNELS, width, 3)
        | layer("image1", width, 2 * width, 3)
        | layer("image2", 2 * width, 2 * width, 3)
    )
    found |= layer("join", statistics.COUNT + 2 * width, hidden)
    for k in range(depth):
        found |= layer(f"hidden{k}", hidden, hidden)
    return found | layer("last", hidden, len(PATTERNS))


def forward(weights: Weights, image: Array, measured: Array) -> Array:
    for k in range(3):
        image = relu(convolution(weights, f"image{k}", image))
        if k < 2:
            image = (image[..., ::2, :] + image[..., 1::2, :]) / 2
            image = (image[..., ::2] + image[..., 1::2]) / 2
    # Far outside what training saw, a measurement would drive the layers anywhere.
    standard = ((measured - weights["mean"]) / weights["scale"]).clip(-6, 6)
    x = dense(weights, "join", np.concatenate([standard, image.mean((2, 3))], 1))
    for k in range(sum(name.startswith("hidden") for name in weights) // 2):
        x = x + dense(weights, f"hidden{k}", relu(x))
    return dense(weights, "last", relu(x))
