from itertools import permutations

import numpy as np
import pytest
from helpers import shuffled
from hypothesis import given
from hypothesis import strategies as st

import reorderbench as rb
from reorderbench.baselines.pattern_search.band_kernels import fit_bands
from reorderbench.baselines.pattern_search.intervals import arrange_intervals
from reorderbench.core.patterns import BAND, KINDS, PATTERNS, Shape, shapes_mask


def samples(pattern, kind, swaps, **more):
    config = {"seed": 9, "patterns": [pattern], "kinds": [kind], "variations": 1}
    config |= {"templates": 10, **more}
    return [sample for sample in rb.stream(config, split="train") if sample.swaps == swaps]


def performance(sample, matrix, method):
    ordered = rb.reorder(matrix, method, pattern=sample.pattern).apply(matrix)
    return min(1, rb.score(ordered, sample.pattern, sample.shapes).value / sample.truth_score)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pattern", PATTERNS)
def test_swapped_samples_are_restored(pattern, kind):
    chosen = samples(pattern, kind, 16)
    assert np.mean([performance(s, s.matrix, "pattern_anneal") for s in chosen]) > 0.85
    assert np.mean([rb.reorder(s.matrix).pattern == pattern for s in chosen]) >= 0.75


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("pattern", PATTERNS)
def test_shuffled_samples_beat_olo_clearly(pattern, kind):
    chosen = samples(pattern, kind, 0, templates=20, sizes=[250])
    ours, theirs = (
        np.mean([performance(s, shuffled(s.matrix)[0], m) for s in chosen])
        for m in ("pattern_anneal", "olo_ward")
    )
    assert ours > theirs + 0.05 and (ours > 0.88 or pattern == "band")


def test_auto_takes_any_scale():
    matrix = samples("star", "continuous", 64)[0].matrix.astype(float)
    for changed in (matrix * 2.0**-400, matrix * 2.0**400, matrix * 1024 - 64):
        assert (rb.reorder(changed).rows == rb.reorder(matrix).rows).all()


@pytest.mark.parametrize("width", [3, 12, None])
def test_auto_restores_a_band_on_the_diagonal_and_a_smooth_similarity(width):
    gaps = np.abs(np.subtract.outer(range(120), range(120)))
    matrix, order = shuffled(np.exp(-gaps / 30) if width is None else gaps <= width)
    assert rb.agreement(order[rb.reorder(matrix).rows], range(120)) > 0.97


@given(st.integers(0, 10**6))
def test_intervals_that_fit_on_a_line_are_all_met(seed):
    rng = np.random.default_rng(seed)
    ends = np.sort(rng.integers(0, 30, (4, 2)))
    inside = ((ends[:, :1] <= np.arange(30)) & (np.arange(30) <= ends[:, 1:]))[
        :, rng.permutation(30)
    ]
    _, regions = arrange_intervals(np.where(inside, 1, -1).astype(np.float32), 6, rng)
    assert regions.max(axis=0).sum() == inside.sum()


@pytest.mark.parametrize(("width", "offset"), list(permutations([1, 3, 4], 2)))
def test_a_clean_band_is_fitted(width, offset):
    mask = shapes_mask([Shape(7, 7 + offset, width, 30, BAND)], (50, 50))
    (band,), _ = fit_bands(np.where(mask, 2, -2).astype(np.float32), 8.0)
    assert band[:3].tolist() == [7, offset, width] and abs(band[3] - 30) <= 1


@pytest.mark.parametrize("method", ["pattern_anneal", "auto"])
def test_scrambled_bands_are_recovered(method):
    rng, bands = np.random.default_rng(0), np.zeros((100, 100), bool)
    for offset in (7, 8, 9, 30, 31, 56):
        bands |= np.eye(100, k=offset, dtype=bool)
    noisy = np.triu(bands ^ (rng.random(bands.shape) < 0.01))
    order = rng.permutation(100)
    found = rb.reorder((noisy | noisy.T)[order][:, order], method, pattern="band").rows
    assert np.mean(np.abs(np.diff(order[found])) == 1) > 0.85
