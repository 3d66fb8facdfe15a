"""The operations that the networks are written in, for NumPy; training has the same for PyTorch.

A network is a function of operations and weights, so that one definition is both trained and
shipped. An image has the shape (channel, row, column), and a batch of vectors (..., channel).
"""

from typing import Any

import numpy as np
from numba import uintp

from .._runtime.jit import vector_kernel
from ..core.arrays import Array, Matrix

Weights = dict[str, Any]
Shapes = dict[str, tuple[int, ...]]

_LEAST = np.float32(1e-12)
"""Keeps a decaying average from becoming subnormal, which is slow on many processors."""


class NumpyOps:
    concatenate = staticmethod(np.concatenate)
    arcsinh = staticmethod(np.arcsinh)
    exp = staticmethod(np.exp)
    log = staticmethod(np.log)

    @staticmethod
    def relu(x: Array) -> Array:
        return np.maximum(x, 0)

    @staticmethod
    def softmax(x: Array) -> Array:
        powers = np.exp(np.maximum(x - x.max(-1, keepdims=True), -30))
        return powers / powers.sum(-1, keepdims=True)

    @staticmethod
    def sweep(image: Array, bias: Array, sweeps: Array) -> Array:
        return sweep(image, bias, sweeps)


def unit_scaled(matrix: Matrix) -> Matrix:
    low, span = matrix.min(), np.ptp(matrix)
    return np.ascontiguousarray((matrix - low) / (span or 1), np.float32)


def layer(name: str, inputs: int, outputs: int, bias: bool = True) -> Shapes:
    shapes: Shapes = {f"{name}.weight": (outputs, inputs)}
    return shapes | {f"{name}.bias": (outputs,)} if bias else shapes


def count_layers(weights: Weights, prefix: str) -> int:
    return sum(name.startswith(prefix) and name.endswith(".weight") for name in weights)


def dense(weights: Weights, name: str, x: Any) -> Any:
    return x @ weights[f"{name}.weight"].T + weights[f"{name}.bias"]


def pointwise(weights: Weights, name: str, image: Any) -> Any:
    """A dense layer at every pixel, without its bias, which is cheaper to add in the next step."""
    channels, *sides = image.shape
    return (weights[f"{name}.weight"] @ image.reshape(channels, -1)).reshape(-1, *sides)


def along_both_axes(image: Any, nodes: Any) -> Any:
    """Add the first half of each node's channels to its row, and the second to its column."""
    return image + nodes.T[: len(image), :, None] + nodes.T[len(image) :, None, :]


@vector_kernel
def sweep(image: Array, bias: Array, sweeps: Array) -> Array:
    """Add the bias, rectify, and take one-sided exponential averages: a recurrent layer.

    Each channel has a row (down, across, decay) in `sweeps`. A pixel gets the average of those
    that come before it in that direction. With the direction (0, 0), it keeps its own value.
    """
    result = np.empty(image.shape, np.float32)
    rectified = np.empty(image.shape[1:], np.float32)
    for c in range(len(image)):
        down, across, decay = int(sweeps[c, 0]), int(sweeps[c, 1]), np.float32(sweeps[c, 2])
        source, shift = image[c].reshape(-1), bias[c]
        target = (rectified if down or across else result[c]).reshape(-1)
        for k in range(len(source)):
            target[k] = max(source[k] + shift, np.float32(0))
        if down or across:
            _average(rectified, down, across, decay, result[c])
    return result


@vector_kernel
def sweep_gradient(image: Array, bias: Array, sweeps: Array, outer: Array) -> tuple[Array, Array]:
    """The gradients for the image and the bias. An average's adjoint is the opposite average."""
    result, of_bias = np.empty(image.shape, np.float32), np.empty(len(image), np.float32)
    for c in range(len(image)):
        down, across, decay = int(sweeps[c, 0]), int(sweeps[c, 1]), np.float32(sweeps[c, 2])
        if down or across:
            _average(outer[c], -down, -across, decay, result[c])
        else:
            result[c] = outer[c]
        source, target, shift = image[c].reshape(-1), result[c].reshape(-1), bias[c]
        total = np.float32(0)
        for k in range(len(source)):
            target[k] *= np.float32(source[k] + shift > 0)
            total += target[k]
        of_bias[c] = total
    return result, of_bias


@vector_kernel
def _average(x: Matrix, down: int, across: int, decay: np.float32, result: Matrix) -> None:
    n, take = len(x), np.float32(1) - decay
    if down:
        running = np.zeros(2 * n, np.float32)
        for step in range(n):
            i = step if down == 1 else n - 1 - step
            start = (n - 1 - i) * abs(across)
            for j in range(n):
                before = result[i, j] = running[uintp(start + j)]
                running[uintp(start + j)] = decay * before + (take * x[i, j] + _LEAST)
        return
    # Four rows at once, since each step of a row must wait for the last.
    for i in range(0, n, 4):
        second, third, fourth = min(i + 1, n - 1), min(i + 2, n - 1), min(i + 3, n - 1)
        a = b = c = d = np.float32(0)
        for step in range(n):
            at = uintp(step if across == 1 else n - 1 - step)
            result[i, at], result[second, at], result[third, at], result[fourth, at] = a, b, c, d
            a = decay * a + (take * x[i, at] + _LEAST)
            b = decay * b + (take * x[second, at] + _LEAST)
            c = decay * c + (take * x[third, at] + _LEAST)
            d = decay * d + (take * x[fourth, at] + _LEAST)
