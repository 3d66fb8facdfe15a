"""Moran's I and rho, the small classical methods, improve, consensus and several matrices."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from helpers import random_distances, same_or_reversed
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import reorderbench as rb

SEEDS = st.integers(0, 9999)


@given(st.integers(1, 6), st.integers(2, 6), SEEDS)
def test_morans_i(n, m, seed):
    table = np.random.default_rng(seed).normal(size=(n, m))
    cells, z = np.argwhere(np.ones((n, m))), (table - table.mean()).ravel()
    adjacent = np.abs(cells[:, None] - cells).sum(axis=2) == 1
    plain = z.size / adjacent.sum() * (z @ adjacent @ z) / (z @ z)
    assert rb.criterion(table, "moran_i") == pytest.approx(plain)


def test_moran_tsp_maximises_it():
    matrix = random_distances(6, 0) - 0.7
    best = max(rb.criterion(matrix, "moran_i", order) for order in permutations(range(6)))
    assert rb.criterion(matrix, "moran_i", rb.reorder(matrix, "moran_tsp").rows) == pytest.approx(
        best
    )
    assert rb.criterion(np.indices((4, 4)).sum(axis=0) % 2, "moran_i") == pytest.approx(-1)


@given(st.integers(5, 12), SEEDS, st.booleans())
def test_rho(n, seed, ties):
    d, order = random_distances(n, seed, ties), np.random.default_rng(seed).permutation(n)
    i, j = np.triu_indices(n, 1)
    plain = abs(stats.spearmanr(d[order[i], order[j]], j - i).statistic)
    assert rb.criterion(d, "rho", order, input="dissimilarity") == pytest.approx(plain)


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


@pytest.mark.parametrize("name", [*rb.criteria()])
@pytest.mark.parametrize("columns", [None, 6])
def test_improve_ends_where_no_swap_gains(name, columns):
    matrix = random_distances(8, 1)[:, :columns] * (random_distances(8, 2)[:, :columns] > 0.4)
    result, sign = rb.improve(matrix, range(8), name), -1 if rb.criteria()[name].maximize else 1

    def loss(rows):
        return sign * rb.criterion(matrix, name, rows, column_order=columns and result.columns)

    assert result.info["finished"]
    assert loss(result.rows) == pytest.approx(sign * result.info["value"])
    assert loss(result.rows) <= sign * rb.criterion(matrix, name)
    for i, j in zip(*np.triu_indices(8, 1), strict=True):
        swapped = result.rows.copy()
        swapped[[i, j]] = swapped[[j, i]]
        assert loss(swapped) >= loss(result.rows) - 1e-9


@pytest.mark.parametrize("name", ["path_length", "ls", "2sum", "bar", "inertia"])
def test_improve_sorts_a_long_line_by_its_own_moves(name):
    line = np.random.default_rng(0).permutation(300)
    start = np.argsort(line + np.random.default_rng(1).normal(0, 3, 300))
    assert same_or_reversed(
        line[rb.improve(line[:, None], start, name, time_limit=1e-6).rows], range(300)
    )


@given(st.integers(8, 30), SEEDS)
def test_consensus_ignores_direction_and_outvotes_a_slip(n, seed):
    rng = np.random.default_rng(seed)
    truth = rng.permutation(n)
    orders = [truth.copy() for _ in range(5)]
    for order, k in zip(orders, rng.permutation(n - 1), strict=False):
        order[[k, k + 1]] = order[[k + 1, k]]
    turned = [orders[0], *(order[:: rng.choice([-1, 1])] for order in orders[1:])]
    assert rb.consensus(turned).tolist() == truth.tolist()


def test_consensus_refuses_orders_of_other_lengths():
    with pytest.raises(rb.InputError, match="order 2"):
        rb.consensus([[0, 1, 2], [1, 0]])


def test_one_order_suits_matrices_whose_sum_is_blank():
    group = np.random.default_rng(0).permutation(12) % 3
    within = (group[:, None] == group) * 1.0
    result = rb.reorder_together([within, 1 - within])
    assert rb.recovery(result, group=group) == 1 and (result.rows == result.columns).all()


def test_several_files_are_matched_by_label(command, tmp_path):
    first = pd.DataFrame({"a": [0, 0, 0, 0], "b": [1, 1, 1, 1]}, list("pqrs"))
    first.to_csv(tmp_path / "1.csv")
    pd.DataFrame({"c": [9, 0, 5, 1]}, list("qprs")).to_csv(tmp_path / "2.csv")
    printed, _ = command("reorder", tmp_path / "1.csv", "--with", tmp_path / "2.csv")
    assert same_or_reversed([line[0] for line in printed.splitlines()[1:]], "psrq")
    with pytest.raises(rb.InputError, match="matrix 2 does not have the same rows"):
        rb.reorder_together([first, first.set_axis(list("pqrx"))])
