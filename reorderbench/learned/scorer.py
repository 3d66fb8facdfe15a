"""The unified scorer: estimates of all four pattern scores, with no knowledge of shapes."""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit

from .._runtime.files import PathLike
from ..core.arrays import Array, Matrix
from ..core.patterns import PATTERNS
from ..core.problem import Problem
from ..core.types import MatrixLike
from ..errors import InputError, MissingValuesError
from . import candidates, statistics
from .format_1 import scorer as format_1_scorer
from .layers import NumpyOps, Shapes, Weights, count_layers, dense, layer, unit_scaled
from .weights_file import load_network

__all__ = ["estimate_scores"]

SIDE_TARGETS = 4
"""The number of outputs that only training uses: see `training.scorer`."""
# The sizes of the benchmark. A matrix far outside them is first resized to the nearer end.
_SMALLEST, _LARGEST = 100, 400
_MEASURES = statistics.COUNT + statistics.PROFILE
_SURELY_ABSENT = 0.05
_MOST_ON_IN_MAXIMA = 0.1
_MOST_ON = 0.9
"""A matrix with a greater share of its cells above its least value has no blank background."""


class PatternEstimate(NamedTuple):
    scores: Array
    """For each pattern, its score if the matrix holds that pattern."""
    presence: Array
    """The chance that it does."""

    @property
    def shown(self) -> Array:
        """The scores, fading to 0 for a pattern that is almost surely absent."""
        return self.scores * np.minimum(self.presence / _SURELY_ABSENT, 1)


def estimate_scores(matrix: MatrixLike, *, weights: PathLike | None = None) -> dict[str, float]:
    """Estimate how clearly a matrix, in its given order, shows each of the four patterns.

    Parameters
    ----------
    matrix : array_like, sparse matrix or DataFrame, shape (n, n)
        Of any scale. Its least value is taken as off; if under a tenth of the cells have that
        value, all below Otsu's threshold are. The diagonal is ignored. If the matrix is not
        symmetric, its mean with its transpose is scored.
    weights : path, optional
        From ``reorderbench train scorer``, instead of the shipped ones.

    Returns
    -------
    dict of float
        From 0 to 1, for "block", "offblock", "star" and "band".

    See Also
    --------
    score : When the shapes are known.

    Examples
    --------
    >>> import numpy as np, reorderbench as rb
    >>> scores = rb.estimate_scores(np.kron(np.eye(4), np.ones((25, 25))))
    >>> max(scores, key=scores.get)
    'block'
    """
    try:
        problem = Problem.check(matrix).in_safe_range()
    except MissingValuesError:
        raise InputError("pattern scores cannot be estimated with missing values") from None
    if problem.shape[0] != problem.shape[1] or not problem.size:
        raise InputError(f"pattern scores are for square matrices, got shape {problem.shape}")
    cells = problem.matrix if problem.symmetric else problem.matrix + problem.matrix.T
    network = load_network(weights, "scorer", {1: format_1_scorer.shapes, 2: shapes})
    if network.version == 1:
        scores = format_1_scorer.scores_of(
            _enlarged(_subsampled(unit_scaled(cells))), network.weights
        )
    else:
        scores = estimate(network.weights, cells).shown
    return dict(zip(PATTERNS, scores.tolist(), strict=True))


def shipped_weights() -> Weights:
    return load_network(None, "scorer", {2: shapes}).weights


def estimate(weights: Weights, values: Matrix) -> PatternEstimate:
    """For a symmetric matrix of any scale."""
    measured, described = prepare(values)
    return estimate_of(forward(NumpyOps, weights, measured[None], described[None])[0])


def estimate_of(outputs: Array) -> PatternEstimate:
    count, outputs = len(PATTERNS), outputs.astype(float)
    return PatternEstimate(outputs[..., :count].clip(0, 1), expit(outputs[..., count : 2 * count]))


def prepare(values: Matrix) -> tuple[Array, Array]:
    """The network's two inputs: measurements of the whole matrix, and of each likely shape."""
    values = _enlarged(normalised(_subsampled(values)))
    on = (values > 0).astype(np.float32)
    measured = np.concatenate([statistics.measure(values, on), statistics.profile(values, on)])
    return measured, candidates.describe_candidates(values if (values != on).any() else None, on)


def normalised(values: Matrix) -> Matrix:
    """The matrix whose score is estimated: in [0, 1], with a background of 0."""
    return _with_background(unit_scaled(_with_imputed_diagonal(values)))


def shapes(width: int, depth: int) -> Shapes:
    hidden, each, pooled = 16 * width, 3 * width, width
    found: Shapes = {"mean": (_MEASURES,), "scale": (_MEASURES,)}
    found |= layer("whole", _MEASURES, hidden) | layer("context", hidden, each)
    found |= {"group": (candidates.GROUPS, 1, each)} | layer("shape", candidates.FEATURES, each)
    found |= layer("mix", each, each) | layer("peers", each, each) | layer("again", each, each)
    found |= layer("pooled", each, pooled) | layer("last_weight", each, 1)
    found |= layer("join", candidates.GROUPS * (pooled + 1), hidden)
    for k in range(depth):
        found |= layer(f"hidden{k}", hidden, hidden)
    return found | layer("last", hidden, 2 * len(PATTERNS) + SIDE_TARGETS)


def forward(ops: Any, weights: Weights, measured: Any, described: Any) -> Any:
    """The scores, the logits of presence, and the side targets; for a batch."""
    # Far outside what training saw, a measurement would drive the layers anywhere.
    standard = ((measured - weights["mean"]) / weights["scale"]).clip(-6, 6)
    x = dense(weights, "whole", standard)
    context = dense(weights, "context", ops.relu(x))[:, None, None] + weights["group"]
    each = ops.relu(dense(weights, "shape", described) + context)
    used = described[..., :1]
    peers = dense(weights, "peers", (each * used).mean(2))[:, :, None]
    each = ops.relu(dense(weights, "again", ops.relu(dense(weights, "mix", each) + peers)) + each)
    # Like the score itself, this is a mean over shapes that is weighted by about their areas.
    shares = used * ops.exp((dense(weights, "last_weight", each) + described[..., 3:4]).clip(-9, 9))
    total = shares.sum(2) + 0.1
    pooled = dense(weights, "pooled", (shares * each).sum(2) / total)
    pooled = ops.concatenate([pooled, ops.log(total) / 2], 2).reshape(len(x), -1)
    x = x + dense(weights, "join", pooled)
    for k in range(count_layers(weights, "hidden")):
        x = x + dense(weights, f"hidden{k}", ops.relu(x))
    return dense(weights, "last", ops.relu(x))


def _with_imputed_diagonal(values: Matrix) -> Matrix:
    """Give each diagonal cell the greater of the two values beside it.

    In the benchmark only blocks fill the diagonal. In real data it is full or empty by convention.
    """
    beside = np.pad(values.diagonal(1), 1, "edge") if len(values) > 1 else np.zeros(2)
    imputed = values.copy()
    np.fill_diagonal(imputed, np.maximum(beside[:-1], beside[1:]))
    return imputed


def _with_background(values: Matrix) -> Matrix:
    """If nearly every cell is on, as in correlations, turn off those below Otsu's threshold."""
    if np.count_nonzero(values) <= _MOST_ON * values.size:
        return values
    counts, edges = np.histogram(values, 256, (0, 1))
    below = np.cumsum(counts)[:-1] / values.size
    moments = np.cumsum(counts * edges[:-1]) / values.size
    between_classes = np.square(moments[-1] * below - moments[:-1]) / (below * (1 - below))
    return unit_scaled(np.maximum(values, edges[1 + between_classes.argmax()]))


def _enlarged(values: Matrix) -> Matrix:
    if len(values) >= _SMALLEST // 2:
        return values
    factor = -(-_SMALLEST // len(values))
    return values.repeat(factor, 0).repeat(factor, 1)


def _subsampled(values: Matrix) -> Matrix:
    """Maxima keep thin bands and stars. Where they would turn many cells on, cells are picked."""
    if len(values) <= 2 * _LARGEST:
        return values
    picked = np.arange(_LARGEST) * len(values) // _LARGEST
    maxima = np.maximum.reduceat(np.maximum.reduceat(values, picked, 0), picked, 1)
    if (maxima > values.min()).mean() <= _MOST_ON_IN_MAXIMA:
        return maxima
    return np.ascontiguousarray(values[np.ix_(picked, picked)])
