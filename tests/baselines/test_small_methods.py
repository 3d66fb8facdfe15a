"""Small classical methods, each against what it is defined to do."""

from itertools import permutations

import numpy as np
import pytest
from helpers import random_distances, same_or_reversed

import reorderbench as rb


def test_moran_tsp_maximises_it():
    matrix = random_distances(6, 0) - 0.7
    best = max(rb.criterion(matrix, "moran_i", order) for order in permutations(range(6)))
    assert rb.criterion(matrix, "moran_i", rb.reorder(matrix, "moran_tsp").rows) == pytest.approx(
        best
    )
    assert rb.criterion(np.indices((4, 4)).sum(axis=0) % 2, "moran_i") == pytest.approx(-1)


def test_isomap_unrolls_a_spiral_and_joins_its_parts():
    turns = np.sqrt(np.random.default_rng(0).permutation(np.linspace(10, 200, 900)))
    spiral = np.column_stack([turns * np.cos(turns), turns * np.sin(turns)])
    unrolled, flat = (rb.recovery(rb.reorder(spiral, m), position=turns) for m in ("isomap", "mds"))
    assert unrolled > 0.99 > 0.6 > flat
    line = np.random.default_rng(0).permutation(np.r_[:40, 500:540])
    assert same_or_reversed(line[rb.reorder(line[:, None], "isomap").rows], np.sort(line))


def test_aoe_goes_round_the_loadings():
    angles = np.random.default_rng(0).permutation(12) * 0.4
    order = rb.reorder(np.cos(angles[:, None] - angles), "aoe").rows
    assert same_or_reversed(angles[order], np.sort(angles))


def test_mean_and_brower_kile():
    table = np.random.default_rng(0).random((9, 5))
    result = rb.reorder(table, "mean").apply(table)
    assert (np.diff(result.mean(axis=0)) > 0).all() and (np.diff(result.mean(axis=1)) > 0).all()
    finds = np.random.default_rng(0).random((20, 12)) < 0.3
    settled = rb.reorder(finds, "brower_kile").apply(finds)
    for side in (settled, settled.T):
        places = side @ np.arange(side.shape[1]) / np.maximum(side.sum(axis=1), 1)
        assert (np.diff(places) >= 0).all()
