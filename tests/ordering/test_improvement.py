"""Polishing an order with `improve`."""

import numpy as np
import pytest
from helpers import random_distances, same_or_reversed

import reorderbench as rb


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
