"""Convolutions, for images of the shape (batch, channel, row, column)."""

import numpy as np
from numba import uintp

from ..._runtime.jit import vector_kernel
from ...core.arrays import Array
from ..layers import Shapes, Weights


def layer(name: str, inputs: int, outputs: int, side: int = 0) -> Shapes:
    """The shapes of a dense layer, or of a convolution with the given side."""
    return {
        f"{name}.weight": (outputs, inputs, *[side] * (2 if side else 0)),
        f"{name}.bias": (outputs,),
    }


def relu(x: Array) -> Array:
    return np.maximum(x, 0)


def pointwise(weights: Weights, name: str, x: Array) -> Array:
    """A dense layer at every pixel."""
    batch, channels, *sides = x.shape
    mixed = (
        weights[f"{name}.weight"] @ x.reshape(batch, channels, -1)
        + weights[f"{name}.bias"][:, None]
    )
    return mixed.reshape(batch, -1, *sides)


def convolution(weights: Weights, name: str, x: Array, dilation: int = 1) -> Array:
    """3 × 3, with zeros around the image."""
    weight, bias = weights[f"{name}.weight"], weights[f"{name}.bias"]
    padded = np.pad(x, [(0, 0), (0, 0), (dilation, dilation), (dilation, dilation)])
    return np.stack([_convolve(image, weight, bias, dilation) for image in padded])


@vector_kernel
def _convolve(padded: Array, weight: Array, bias: Array, step: int) -> Array:
    rows, columns = padded.shape[1] - 2 * step, padded.shape[2] - 2 * step
    result = np.empty((len(weight), rows, columns), np.float32)
    for i in range(rows):
        for o in range(len(weight)):
            for j in range(columns):
                result[o, i, j] = bias[o]
            for c in range(len(padded)):
                for a in range(3):
                    row = uintp(i + a * step)
                    left, middle, right = weight[o, c, a, 0], weight[o, c, a, 1], weight[o, c, a, 2]
                    for j in range(columns):
                        result[o, i, j] += (
                            left * padded[c, row, j]
                            + middle * padded[c, row, uintp(j + step)]
                            + right * padded[c, row, uintp(j + 2 * step)]
                        )
    return result
