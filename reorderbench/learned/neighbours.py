"""The part of the reordering network that is equivariant to permutations.

For each pair of rows it predicts whether they are close in the true order, and whether their cell
belongs to a shape. Its layers mix channels at each cell, average over rows, attend from row to
row, and measure distances between rows. None of them sees the given order.
"""

from typing import Any

import numpy as np

from ..core.arrays import Array, Matrix, Order
from .layers import (
    NumpyOps,
    Shapes,
    Weights,
    along_both_axes,
    count_layers,
    dense,
    layer,
    pointwise,
)

REACHES = (1.0, 5.0)
"""Output k is a distribution over the other rows, proportional to exp(−true distance / reach k)."""
_WIDTH, _HEADS, _NODE = 16, 2, 32
_INPUTS, _FEATURES = 6, 5
_POINTWISE = np.zeros((_WIDTH, 3), np.float32)


def shapes(depth: int) -> Shapes:
    found = layer("pair_stem", _INPUTS, _WIDTH, bias=False)
    for k in range(depth):
        found |= layer(f"pair_node{k}", _WIDTH + _FEATURES, _NODE)
        found |= layer(f"pair_spread{k}", _NODE, 2 * _WIDTH)
        found |= layer(f"pair_in{k}", _WIDTH, _WIDTH)
        found |= layer(f"pair_heads{k}", _WIDTH, 3 * _HEADS, bias=False)
        found |= layer(f"pair_out{k}", _WIDTH + 3 * _HEADS, _WIDTH, bias=False)
    found |= layer("pair_top", _WIDTH, _WIDTH)
    return found | layer("last_pair", _WIDTH, len(REACHES) + 1)


def prepare(values: Matrix) -> tuple[Array, Array]:
    """The image, and each row's features, from a symmetric matrix in [0, 1]."""
    n, on = len(values), (values > 0).astype(np.float32)
    cells = np.stack([on, values, values**3])
    identity = np.eye(n, dtype=np.float32)
    image = [
        2 * (cells - cells.mean((1, 2), keepdims=True)),
        identity[None],
        _log_distances(NumpyOps, cells[::2], identity),
    ]
    degrees = cells[::2].sum(2)
    typical = np.median(degrees, axis=1, keepdims=True)
    features = np.empty((n, _FEATURES), np.float32)
    features[:, :2] = np.arcsinh((degrees - typical) / np.sqrt(typical + 1)).T
    features[:, 2:] = 4 * on.mean() - 1, (values != on).any(), np.log(np.clip(n, 50, 400) / 150)
    return np.concatenate(image), features


def forward(ops: Any, weights: Weights, image: Any, features: Any) -> Any:
    """Symmetric logits: a channel for each reach, and last one for the shapes."""
    identity = image[3]  # The channel that follows the three of the cells.
    x = pointwise(weights, "pair_stem", image)
    rectified = x
    for k in range(count_layers(weights, "pair_in")):
        nodes = ops.concatenate([ops.arcsinh(3 * rectified.mean(2).T), features], 1)
        nodes = ops.relu(dense(weights, f"pair_node{k}", nodes))
        x = along_both_axes(x, dense(weights, f"pair_spread{k}", nodes))
        rectified = _rectified(ops, weights, f"pair_in{k}", x)
        heads = pointwise(weights, f"pair_heads{k}", rectified)
        keys, values, points = heads.reshape(3, _HEADS, *identity.shape)
        attended = ops.softmax(3 * keys) @ values
        mixed = [rectified, attended, attended.swapaxes(1, 2)]
        mixed.append(_log_distances(ops, points, identity))
        x = x + pointwise(weights, f"pair_out{k}", ops.concatenate(mixed))
    logits = pointwise(weights, "last_pair", _rectified(ops, weights, "pair_top", x))
    return logits + logits.swapaxes(1, 2) + weights["last_pair.bias"][:, None, None]


def chain(closeness: Matrix, decay: float) -> Order:
    """Decode predicted closeness into an order, by joining chains of rows end to end, greedily.

    An end stands for the rows near it, with weights that fall by the factor `decay`. One wrong
    prediction then does not fold a chain.
    """
    n = len(closeness)
    chains = {row: [row] for row in range(n)}  # Each is listed from the end that is its key.
    windows, links = np.eye(n, dtype=np.float32), closeness.copy()
    is_end, falling = np.ones(n, bool), decay ** np.arange(n, dtype=np.float32)
    np.fill_diagonal(links, -np.inf)
    joined = [0]
    for _ in range(n - 1):
        left, right = divmod(int(links.argmax()), n)
        joined = chains.pop(left)[::-1] + chains.pop(right)
        ends = [joined[0], joined[-1]]
        is_end[[left, right]], is_end[ends] = False, True
        links[[left, right]] = links[:, [left, right]] = -np.inf
        shares = falling[: min(len(joined), 24)]
        for rows in (joined, joined[::-1]):
            end, near = rows[0], rows[: len(shares)]
            chains[end], windows[end] = rows, 0
            windows[end, near] = shares / shares.sum()
            found = windows @ (windows[end, near] @ closeness[near])
            links[end] = links[:, end] = np.where(is_end, found, -np.inf)
        links[np.ix_(ends, ends)] = -np.inf
    return np.array(joined)


def _rectified(ops: Any, weights: Weights, name: str, x: Any) -> Any:
    return ops.sweep(pointwise(weights, name, x), weights[f"{name}.bias"], _POINTWISE)


def _log_distances(ops: Any, points: Any, identity: Any) -> Any:
    """Between the rows of each channel, standardised, so that neither scale nor size matters."""
    points = points - points.mean(1)[:, None]
    products = points @ points.swapaxes(1, 2)
    squares = products.diagonal(0, 1, 2)
    scale = 1 / (2 * squares.mean(1)[:, None, None] + 1e-6)
    distances = (squares[:, :, None] + squares[:, None] - 2 * products) * scale
    logs = ops.log(ops.relu(distances) + (identity + 1e-3))
    logs = logs - logs.mean((1, 2))[:, None, None]
    return logs / ((logs * logs).mean((1, 2))[:, None, None] + 1e-4) ** 0.5
