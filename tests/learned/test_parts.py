"""The networks' kernels and decoder, each against its definition."""

from itertools import product

import numpy as np
import pytest
from helpers import same_or_reversed
from hypothesis import given
from hypothesis import strategies as st

import reorderbench as rb
from reorderbench.core.patterns import PATTERNS, Shape, shapes_mask
from reorderbench.learned import detection, neighbours, scorer
from reorderbench.learned.format_1.channels import resized, smoothed
from reorderbench.learned.layers import sweep, sweep_gradient
from reorderbench.learned.trial_scores import trial_scores
from reorderbench.training import textbook

pytestmark = pytest.mark.long

SEEDS = st.integers(0, 1000)
WAYS = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)]


def plain_sweep(image, bias, sweeps):
    result, n = np.zeros(image.shape), image.shape[1]
    for c, (down, across, decay) in enumerate(sweeps):
        rectified = np.maximum(image[c].astype(float) + bias[c], 0)
        if not (down or across):
            result[c] = rectified
            continue
        for i, j, k in product(range(n), range(n), range(1, n)):
            row, column = int(i - k * down), int(j - k * across)
            if 0 <= row < n and 0 <= column < n:
                result[c, i, j] += (1 - decay) * decay ** (k - 1) * rectified[row, column]
    return result


def symmetric(n, rng, density=0.3):
    upper = np.triu(rng.random((n, n)) < density)
    return (upper | upper.T).astype(np.float32)


@given(st.integers(1, 6), SEEDS)
def test_a_sweep_and_its_gradient_equal_the_definition(n, seed):
    rng = np.random.default_rng(seed)
    image, outer, change = rng.standard_normal((3, len(WAYS), n, n), np.float32)
    bias, shift = rng.standard_normal((2, len(WAYS)), np.float32)
    sweeps = np.column_stack([WAYS, rng.random(len(WAYS))]).astype(np.float32)
    expected = plain_sweep(image, bias, sweeps)
    np.testing.assert_allclose(sweep(image, bias, sweeps), expected, atol=1e-5)
    moved = plain_sweep(
        image + 1e-7 * change.astype(float), bias + 1e-7 * shift.astype(float), sweeps
    )
    of_image, of_bias = sweep_gradient(image, bias, sweeps, outer)
    slope = np.vdot(of_image, change) + of_bias @ shift
    assert slope == pytest.approx(np.vdot(moved - expected, outer) / 1e-7, abs=1e-3)


@given(st.integers(3, 14), SEEDS)
def test_the_best_run_and_the_best_star_are_those_of_a_full_search(n, seed):
    weights = detection.cell_weights(symmetric(n, np.random.default_rng(seed)), 0.8)
    spans = [(left, right) for left in range(n) for right in range(left + 1, n + 1)]
    run = max(row[left:right].sum() for row in weights for left, right in spans)
    star = max(
        weights[top:bottom, left:right].sum()
        for (top, bottom), (left, right) in product(spans, spans)
        if bottom - top <= 4 and left <= top and bottom <= right
    )
    found = detection.runs(weights, 3), detection.stars(detection.prefix_sums(weights), 3)
    for shapes, best in zip(found, (run, star), strict=True):
        assert shapes[:, 4].max(initial=0) == pytest.approx(max(best, 0), abs=1e-4)
        for row, column, height, width, evidence in shapes:
            cells = weights[int(row) : int(row + height), int(column) : int(column + width)]
            assert cells.sum() == pytest.approx(evidence, abs=1e-3)


@pytest.mark.parametrize(
    ("pattern", "planted"),
    [
        ("block", [(5, 5, 20, 20), (25, 25, 9, 9)]),
        ("offblock", [(3, 40, 17, 11), (30, 60, 5, 9)]),
        ("star", [(20, 7, 3, 40), (60, 50, 1, 25)]),
        ("band", [(4, 14, 3, 50), (10, 50, 1, 25)]),
    ],
)
def test_clean_shapes_are_detected(pattern, planted):
    shapes = [Shape(*shape, PATTERNS.index(pattern)) for shape in planted]
    weights = detection.cell_weights(shapes_mask(shapes, (80, 80)).astype(np.float32), 0.8)
    given = weights if pattern == "band" else detection.prefix_sums(weights)
    found = getattr(detection, f"{pattern}s")(given, 2)
    assert found[:, :3].tolist() == [list(shape[:3]) for shape in planted]
    for (_, _, width, length), own in zip(planted, found[:, 3], strict=True):
        assert length <= own < length + (width if pattern == "band" else 1)


@given(st.sampled_from(PATTERNS), st.booleans(), SEEDS)
def test_trial_scores_are_the_real_ones(pattern, graded, seed):
    rng = np.random.default_rng(seed)
    on, values = symmetric(30, rng, 0.5), rng.random((30, 30), np.float32)
    matrix = on * (values + values.T) / 2 if graded else on
    first, second = rng.integers(1, 4, 3), rng.integers(6, 10, 3)
    shapes = np.column_stack([second if pattern == "block" else first, second])
    regions = rb.score(matrix, pattern, shapes.tolist()).regions
    rule = PATTERNS.index(pattern)
    np.testing.assert_allclose(
        trial_scores(on.astype(np.uint8), matrix if graded else None, rule, shapes),
        [(r.quality, r.matching, r.disorder, r.deviation) for r in regions],
        atol=1e-6,
    )


@given(st.integers(1, 30), SEEDS)
def test_a_chain_follows_clear_closeness_and_always_has_every_row(n, seed):
    rng = np.random.default_rng(seed)
    places = rng.permutation(n)
    closeness = np.exp(-np.abs(places[:, None] - places), dtype=np.float32)
    assert same_or_reversed(neighbours.chain(closeness, 0.3), np.argsort(places))
    assert sorted(neighbours.chain(symmetric(n, rng), 0.75)) == list(range(n))


@given(st.integers(1, 9), st.integers(0, 1))
def test_smoothing_and_resizing_equal_their_definitions(n, slant):
    x = np.random.default_rng(n).random((n, n), np.float32)
    padded = np.pad(x, n)
    expected = sum(
        0.15 * 0.7 ** (abs(k) - 1) * padded[n + k :, n + k * slant :][:n, :n]
        for k in range(-n, n + 1)
        if k
    )
    np.testing.assert_allclose(smoothed(x, 0.7, slant), expected, atol=1e-5)
    np.testing.assert_allclose(
        resized(x, 4), x.repeat(4, 0).repeat(4, 1).reshape(4, n, 4, n).mean((1, 3)), atol=1e-5
    )


@given(st.integers(0, 2**32))
def test_a_textbook_matrix_is_symmetric_and_can_be_scored(seed):
    rng = np.random.default_rng(seed)
    matrix, pattern, shapes = textbook.draw_textbook(rng)
    assert (matrix == matrix.T).all() and bool(pattern) == bool(shapes)
    assert sorted(textbook.draw_disorder(rng, len(matrix))) == list(range(len(matrix)))
    values = scorer.normalised(matrix)
    assert values.min() == 0 and values.max() <= 1
    if pattern:
        assert 0 <= rb.score(values, pattern, shapes).value <= 1
