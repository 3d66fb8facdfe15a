"""The part of the reordering network that places rows, and is applied round after round.

Its state is a doubly stochastic matrix: chances[u, x] that row u belongs at position x. A round
looks at the matrix as those chances arrange it, and predicts fields: what each cell should hold.
Multiplying the fields with the rows gives what every row would gain at every position. The last
layers weigh those gains against the given order. Nothing in it depends on the size.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import Array, Matrix
from .layers import (
    Shapes,
    Weights,
    along_both_axes,
    count_layers,
    dense,
    layer,
    pointwise,
    sweep,
)

_DIRECTIONS = ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1))
_DECAYS = ((0.0, 0.6, 0.85, 0.96), (0.3, 0.75, 0.92, 0.98))
"""Blocks take these in turn."""
_GAINS = [0, 0, 1, 2, 3]
"""For each field, the channel of the cells that it is multiplied with."""
# Averages along a row, to both sides of a position: the channel of the cells, and the decay.
_BESIDE = ((0, 0.7), (0, 0.93), (2, 0.85), (3, 0.5), (3, 0.85))
_CELLS, _NEARNESS, _FEATURES, _NODE, _HIDDEN = 4, 3, 10, 64, 12
_PAIRS = 2 * len(_BESIDE) + 3 + _NEARNESS
_LAST_SWEEPS = np.array([(0, 0, 0)] * (_HIDDEN - 2) + [(0, 1, 0.6), (0, -1, 0.6)], np.float32)
_SINKHORN_ROUNDS = 12


class Inputs(NamedTuple):
    image: Any
    """The arranged cells, and nearness to the diagonal, by position and position."""
    features: Any
    """By position."""
    rows: Any
    """The cells that the fields are multiplied with, by row and position."""
    pairs: Any
    """What else the last layers see, by row and position. The first is the chances."""


def shapes(width: int, depth: int) -> Shapes:
    hidden = len(_sweeps(width, 0))
    found = layer("stem", _CELLS + _NEARNESS, width, bias=False)
    for k in range(depth):
        found |= layer(f"in{k}", width, hidden) | layer(f"out{k}", hidden, width, bias=False)
    for k in range(0, depth, 2):
        found |= layer(f"node{k}", 2 * (hidden * bool(k) + _FEATURES), _NODE)
        found |= layer(f"spread{k}", _NODE, 2 * width)
    found |= layer("top", width, width) | layer("fields", width, len(_GAINS) + 1)
    found |= layer("context", 2 * (width + _FEATURES), _NODE)
    found |= layer("last_node", _NODE, len(_GAINS) + _NEARNESS + 2 * _HIDDEN)
    found |= layer("weigh", len(_GAINS) + 2 + _PAIRS, _HIDDEN)
    return found | layer("last", _HIDDEN, 1, bias=False)


def prepare(cells: Array, chances: Matrix | None) -> Inputs:
    """In the first round there are no chances yet, and each row is where it was given."""
    n, means = cells.shape[1], cells.mean((1, 2), keepdims=True)
    placed = cells if chances is None else cells @ chances
    arranged = cells if chances is None else chances.T @ placed
    image = np.concatenate([3 * (arranged - means), _nearness(n)])
    features = np.empty((n, _FEATURES), np.float32)
    graded, size = (cells[0] != cells[1]).any(), np.log(np.clip(n, 50, 400) / 150)
    features[:, :4] = 4 * means[0, 0, 0] - 1, graded, size, chances is None
    if chances is None:
        chances = np.eye(n, dtype=np.float32)
    features[:, 4], features[:, 5] = 2 * (chances * chances).sum(0) - 1, 2 * chances.diagonal() - 1
    features[:, 6:] = np.arcsinh(3 * image[:_CELLS].mean(2).T)
    channels = [channel for channel, _ in _BESIDE for _ in range(2)]
    sweeps = np.array([(0, way, decay) for _, decay in _BESIDE for way in (1, -1)], np.float32)
    beside = sweep(3 * placed[channels], np.zeros(len(channels), np.float32), sweeps)
    beside -= 3 * means[channels]
    state = np.stack([chances, chances.T, np.log1p(3 * n * chances) / 3])
    rows = (placed - placed.mean(1, keepdims=True))[_GAINS]
    return Inputs(image, features, rows, np.concatenate([state, beside, _nearness(n)]))


def forward(ops: Any, weights: Weights, inputs: Inputs) -> tuple[Any, Any]:
    """The new chances; and logits of the shapes' cells, which only training uses."""
    x, seen = pointwise(weights, "stem", inputs.image), None
    for k in range(count_layers(weights, "out")):
        if k % 2 == 0:
            nodes = _nodes(ops, weights, f"node{k}", seen, inputs.features)
            x = along_both_axes(x, dense(weights, f"spread{k}", nodes))
        seen = pointwise(weights, f"in{k}", x)
        seen = ops.sweep(seen, weights[f"in{k}.bias"], _sweeps(len(x), k % len(_DECAYS)))
        x = x + pointwise(weights, f"out{k}", seen)
    x = pointwise(weights, "top", x)
    x = ops.sweep(x, weights["top.bias"], np.zeros((len(x), 3), np.float32))
    fields = pointwise(weights, "fields", x) + weights["fields.bias"][:, None, None]
    nodes = dense(weights, "last_node", _nodes(ops, weights, "context", x, inputs.features))
    trust, stay = nodes.T[: len(_GAINS)], nodes.T[len(_GAINS) : -2 * _HIDDEN]

    gains = inputs.rows @ (fields[:-1] * (1 + trust[:, None])).swapaxes(1, 2)
    total = gains.sum(0)
    expected = total * inputs.pairs[0]
    change = total - (expected.sum(1)[:, None] + expected.sum(0)) / 2
    # Gains grow with the size, and are compressed so that a large matrix is like a small one.
    change = ops.arcsinh(change / 4)
    # A swap moves two rows into each other's places: hence the transpose.
    found = [ops.arcsinh(gains / 2), change[None], change.T[None], inputs.pairs]
    found = pointwise(weights, "weigh", ops.concatenate(found))
    found = along_both_axes(found, nodes[:, -2 * _HIDDEN :])
    found = ops.sweep(found, weights["weigh.bias"], _LAST_SWEEPS)
    prior = (inputs.image[-_NEARNESS:] * (1 + 3 * stay[:, :, None])).sum(0)
    prior = prior + float(np.log(len(total))) * inputs.image[-_NEARNESS]
    logits = 4 * change + prior + 3 * pointwise(weights, "last", found)[0]
    return _sinkhorn(ops, logits), fields[-1]


def _sinkhorn(ops: Any, logits: Any) -> Any:
    """Scale the rows and the columns of exp(logits) in turn, towards sums of 1."""
    kernel = ops.softmax(logits - logits.mean(0)) + 1e-9
    across = 1 / kernel.sum(0)
    for _ in range(_SINKHORN_ROUNDS):
        down = 1 / (kernel @ across)
        across = 1 / (down @ kernel)
    return (1 / (kernel @ across))[:, None] * kernel * across


def _nodes(ops: Any, weights: Weights, name: str, image: Any, features: Any) -> Any:
    """A hidden layer for each position, from the means of its row and of the whole image."""
    if image is not None:
        features = ops.concatenate([ops.arcsinh(3 * image.mean(2).T), features], 1)
    whole = features.mean(0) + 0 * features  # Repeated for each position, in NumPy as in PyTorch.
    return ops.relu(dense(weights, name, ops.concatenate([features, whole], 1)))


@cache
def _sweeps(width: int, turn: int) -> Array:
    """Width / 2 channels pass through, and the rest are directional averages."""
    averages = [(*way, decay) for way in _DIRECTIONS for decay in _DECAYS[turn]]
    return np.array([(0, 0, 0)] * -(-width // 2) + averages * max(width // 24, 1), np.float32)


def _nearness(n: int) -> Array:
    """To the diagonal: on it, within a few cells, and within a share of the size."""
    gaps = np.abs(np.arange(1 - n, n, dtype=np.float32))
    profiles = np.stack([gaps == 0, np.exp(-np.minimum(gaps / 3, 20)), np.exp(-6 * gaps / n)])
    return np.lib.stride_tricks.sliding_window_view(profiles, n, axis=1)[:, ::-1]
