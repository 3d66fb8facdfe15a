from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.stats import kendalltau

import reorderbench as rb


def plain_line(values):
    values = [value for value in values if value is not None]
    steps = range(len(values))
    return abs(kendalltau(values, steps).statistic) / kendalltau(sorted(values), steps).statistic


def plain_circle(values):
    levels = sorted(set(values) - {None})
    ranks = [levels.index(value) for value in values if value is not None]
    return max(plain_line([(r + s) % len(levels) for r in ranks]) for s in range(len(levels)))


def plain_groups(labels):
    n, sizes = len(labels), [labels.count(label) for label in set(labels)]
    pairs = [m * (m - 1) / 2 for m in sizes]
    chance = sum(pairs) / (n * (n - 1) / 2)
    share = np.mean([labels[i] == labels[i + 1] for i in range(n - 1)])
    near = (share - chance) / ((n - len(sizes)) / (n - 1) - chance)
    gaps = sum(j - i for i, j in combinations(range(n), 2) if labels[i] == labels[j])
    least = sum(p * (m + 1) / 3 for p, m in zip(pairs, sizes, strict=True))
    random = sum(pairs) * (n + 1) / 3
    return (near + (random - gaps) / (random - least)) / 2


@given(st.lists(st.one_of(st.none(), st.integers(0, 9)), min_size=3, max_size=25), st.randoms())
def test_positions_and_cycles_follow_the_definition(values, random):
    assume(len(set(values) - {None}) > 1)
    order = random.sample(range(len(values)), len(values))
    found = [values[row] for row in order]
    assert rb.recovery(order, position=values) == pytest.approx(plain_line(found), abs=1e-9)
    assert rb.recovery(order, cycle=values) == pytest.approx(plain_circle(found), abs=1e-9)


@given(st.lists(st.sampled_from("abcd"), min_size=5, max_size=25), st.randoms())
def test_groups_follow_the_definition(labels, random):
    assume(len(set(labels)) > 1)
    order = random.sample(range(len(labels)), len(labels))
    expected = plain_groups([labels[row] for row in order])
    assert rb.recovery(order, group=labels) == pytest.approx(expected, abs=1e-9)


def test_positions_within_groups_are_weighted_by_size():
    group, position = list("aaaabbb"), [1, 2, 4, 3, 9, 8, 7]
    within = (4 * plain_line(position[:4]) + 3) / 7
    assert rb.recovery(range(7), group=group, position=position) == pytest.approx((1 + within) / 2)


def test_rows_without_a_group_are_left_out():
    for blank in (None, np.nan, pd.NA):
        assert rb.recovery(range(6), group=["a", blank, "a", "b", blank, "b"]) == 1


def test_a_random_order_recovers_nothing():
    rng = np.random.default_rng(0)
    order, values = rng.permutation(3000), np.arange(3000)
    for truth in ({"position": values}, {"cycle": values}, {"group": values // 500}):
        assert abs(rb.recovery(order, **truth)) < 0.05


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ({}, "needs a truth"),
        ({"position": [1, 2, 3], "cycle": [1, 2, 3]}, "not both"),
        ({"position": [1, 2]}, "each of 3 rows"),
        ({"cycle": ["a", "b", "c"]}, "cycle must hold numbers"),
        ({"position": [1, 1, None]}, "two different values"),
        ({"group": [1, 1, 1]}, "two groups"),
        ({"group": [1, 2, 3]}, "two rows"),
    ],
)
def test_a_truth_that_does_not_fit_is_refused(truth, message):
    with pytest.raises(rb.InputError, match=message):
        rb.recovery([0, 1, 2], **truth)
