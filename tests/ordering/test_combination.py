"""One order from several orders, or from several matrices."""

import numpy as np
import pandas as pd
import pytest
from helpers import same_or_reversed
from hypothesis import given
from hypothesis import strategies as st

import reorderbench as rb

SEEDS = st.integers(0, 9999)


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
