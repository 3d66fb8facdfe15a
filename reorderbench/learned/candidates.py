"""The scorer's description of each detected shape: a row of numbers, in a table of fixed size."""

import numpy as np

from .._runtime.jit import kernel
from ..core.arrays import Array, Matrix
from ..core.patterns import BAND, BLOCK, OFFBLOCK, STAR
from . import detection
from .trial_scores import trial_scores

__all__ = ["FEATURES", "GROUPS", "MOST", "describe_candidates"]

# Nearly solid shapes, as in a good order; and faint ones, as swaps leave them.
_FILLS = (0.8, 0.35)
_RULES = (BLOCK, OFFBLOCK, STAR, STAR, BAND)
"""By which each detector's shapes are scored. The second star is for `detection.runs`."""
GROUPS, MOST, FEATURES = len(_FILLS) * len(_RULES), 12, 20


def describe_candidates(values: Matrix | None, on: Matrix) -> Array:
    """Shape (GROUPS, MOST, FEATURES). The first feature is 1, and unused rows are all 0."""
    table = np.zeros((len(_FILLS), len(_RULES), MOST, FEATURES), np.float32)
    cells, on_sums = on.astype(np.uint8), detection.prefix_sums(on)
    for fill, groups in zip(_FILLS, table, strict=True):
        weights = detection.cell_weights(on, fill)
        sums = detection.prefix_sums(weights)
        detected = (
            detection.blocks(sums, MOST),
            detection.offblocks(sums, MOST),
            detection.stars(sums, MOST),
            detection.runs(weights, MOST),
            detection.bands(weights, MOST),
        )
        for rule, shapes, group in zip(_RULES, detected, groups, strict=True):
            if len(shapes):
                scores = trial_scores(cells, values, rule, shapes[:, 2:4].astype(np.int64))
                _describe(shapes, scores, rule, on if values is None else values, on_sums, group)
    return table.reshape(GROUPS, MOST, FEATURES)


@kernel
def _describe(
    shapes: Array, scores: Array, rule: int, values: Matrix, on_sums: Array, table: Array
) -> None:
    n = len(values)
    density = on_sums[n, n] / n**2
    for k in range(len(shapes)):
        row, column = int(shapes[k, 0]), int(shapes[k, 1])
        first, second, evidence = int(shapes[k, 2]), int(shapes[k, 3]), shapes[k, 4]
        height, area = second if rule == BAND else first, first * second
        filled, mean, high = _contents(values, row, column, first, second, rule == BAND)
        rows = _alike(on_sums, row, row + height, column, column + second, density)
        columns = _alike(on_sums, column, column + second, row, row + height, density)
        features = (
            1.0,
            np.log(first) - 1,
            np.log(second) - 3,
            np.log(area) / 2 - 2,
            np.arcsinh(evidence / 10) - 1,
            np.arcsinh(evidence / np.log(n) - 2),
            3 * filled - 2,
            3 * mean - 2,
            3 * high - 1,
            4 * scores[k, 0] - 2,
            4 * scores[k, 1] - 2,
            4 * scores[k, 2] - 1,
            4 * scores[k, 3] - 1,
            np.log1p(abs(row + height / 2 - column - second / 2)) / 2 - 1,
            1.0 if column <= row < column + second else 0.0,
            2.0 * second / n,
            rows[0],
            rows[1],
            columns[0],
            columns[1],
        )
        for f in range(FEATURES):
            table[k, f] = features[f]


@kernel
def _contents(
    values: Matrix, row: int, column: int, first: int, second: int, slanted: bool
) -> tuple[float, float, float]:
    """The share of a shape's cells that are on, their mean, and the share of them above 0.9."""
    cells = on = high = 0
    total = 0.0
    for i in range(second if slanted else first):
        start = column + i * slanted
        stop = min(start + first, column + second) if slanted else column + second
        for value in values[row + i, start:stop]:
            on += value > 0
            high += value > 0.9
            total += value
        cells += stop - start
    return on / cells, total / max(on, 1), high / max(on, 1)


@kernel
def _alike(
    on_sums: Array, top: int, bottom: int, left: int, right: int, density: float
) -> tuple[float, float]:
    """Two signs that swaps took rows and columns away from a shape.

    The first counts the rows elsewhere that are as dense over its columns. The second counts the
    on-cells that its own rows have elsewhere, beyond the background. Both are relative to its size.
    """
    n = len(on_sums) - 1
    inside, whole = np.diff(on_sums[right] - on_sums[left]), np.diff(on_sums[n])
    own = inside[top:bottom].mean()
    least = (2 * own + density * (right - left)) / 3
    others = (inside[:top] > least).sum() + (inside[bottom:] > least).sum()
    elsewhere = whole[top:bottom].mean() - own - density * (n - right + left)
    return np.arcsinh(2 * others / (bottom - top)), np.arcsinh(2 * elsewhere / (right - left))
