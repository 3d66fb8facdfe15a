from itertools import combinations, product

import numpy as np
import pytest
from helpers import random_distances
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial.distance import cdist

import reorderbench as rb
from reorderbench.core.problem import Problem


def plain_criteria(d):
    n, s = len(d), 1 / (1 + d)
    g = np.abs(np.subtract.outer(range(n), range(n)))
    rises = np.array(
        [d[i, j] - inner for i, k, j in combinations(range(n), 3) for inner in (d[i, k], d[k, j])]
    )
    return {
        "path_length": d.diagonal(1).sum(),
        "lazy_path_length": sum((n - 1 - i) * d[i, i + 1] for i in range(n - 1)),
        "ar_events": (rises < 0).sum(),
        "ar_deviations": -rises[rises < 0].sum(),
        "gradient_raw": np.sign(rises).sum(),
        "gradient_weighted": rises.sum(),
        "rgar": (rises < 0).mean(),
        "bar": (np.maximum(0, max(1, n // 5) + 1 - g) * d).sum() / 2,
        "inertia": (g**2 * d).sum(),
        "least_squares": ((d - g) ** 2).sum(),
        "ls": ((n - g) * d).sum(),
        "2sum": (g**2 * s).sum(),
        "p_sum": (g**2 * s).sum() / 2,
        "smacof_stress0": np.sqrt(
            ((d - g * (d * g).sum() / (g**2).sum()) ** 2).sum() / (d**2).sum()
        ),
    }


@given(st.integers(3, 14), st.integers(0, 1000), st.booleans())
def test_criteria_of_dissimilarities_equal_their_definitions(n, seed, ties):
    d, order = random_distances(n, seed, ties), np.random.default_rng(seed).permutation(n)
    for name, expected in plain_criteria(d[order][:, order]).items():
        assert rb.criterion(d, name, order, input="dissimilarity") == pytest.approx(
            expected, abs=1e-7 if name == "smacof_stress0" else 1e-9
        ), name


@given(st.integers(1, 6), st.integers(2, 6), st.sampled_from([1, 2, 0.5]))
def test_criteria_of_tables_equal_their_definitions(n, m, p):
    x, cells = np.random.default_rng(n * m).random((n, m)), list(product(range(n), range(m)))
    near = {
        "neumann": lambda a, b: a + b == 1,
        "moore": lambda a, b: max(a, b) == 1,
        "cross": lambda a, b: a * b == 0 and 0 < a + b <= 2,
        2: lambda a, b: 0 < a * a + b * b <= 4,
    }
    for name, test in near.items():
        each = [
            [abs(x[u] - x[v]) ** p for v in cells if test(abs(u[0] - v[0]), abs(u[1] - v[1]))]
            for u in cells
        ]
        options = {"p": p, "neighbourhood": name}
        assert rb.criterion(x, "stress", **options) == pytest.approx(sum(map(sum, each)))
        assert rb.criterion(x, "homogeneity", **options) == pytest.approx(
            np.mean([np.mean(e) for e in each])
        )
    assert rb.criterion(x, "me") == pytest.approx(
        (x[1:] * x[:-1]).sum() + (x[:, 1:] * x[:, :-1]).sum()
    )


def test_bandwidth_and_envelope():
    a = np.eye(5)
    a[0, 3] = a[3, 0] = a[3, 4] = a[4, 3] = 2
    assert [rb.criterion(a, name) for name in ("bandwidth", "envelope", "envelope[side=left]")] == [
        3,
        7,
        4,
    ]
    assert rb.criterion(a, "bandwidth", [1, 2, 0, 3, 4]) == 1


@given(st.integers(0, 99), st.sampled_from([3, 40]), st.sampled_from([0, 1e6]), st.booleans())
def test_distances_are_accurate_even_for_close_rows(seed, columns, offset, whole):
    x = np.random.default_rng(seed).random((9, columns)) * 5
    x = (np.round(x) if whole else x) + offset
    x[4], x[5] = x[0], x[1] + 1e-7 * (not whole)
    d = Problem.check(x).dissimilarity
    np.testing.assert_allclose(d, cdist(x, x), rtol=1e-9)
    assert (d == d.T).all()


def test_agreement():
    assert rb.agreement([0, 1, 2, 3], [3, 2, 1, 0]) == 1
    assert rb.agreement([0, 1, 2, 3], [1, 0, 2, 3]) == pytest.approx(4 / 6)
    assert rb.agreement([0, 1, 2, 3], [1, 0, 2, 3], "spearman") == pytest.approx(0.8)
    assert rb.agreement([2, 0, 3, 1], [0, 2, 3, 1]) == pytest.approx(4 / 6)


def test_bad_input():
    with pytest.raises(rb.InputError, match="did you mean 'path_length'"):
        rb.criterion(np.eye(3), "pathlength")
    with pytest.raises(rb.InputError, match="1 appears 2 times"):
        rb.criterion(np.eye(3), "me", [0, 1, 1])
    with pytest.raises(rb.InputError, match="p must be a number above 0"):
        rb.criterion(np.eye(3), "moore_stress", p=-1)


SEEDS = st.integers(0, 9999)


@given(st.integers(1, 6), st.integers(2, 6), SEEDS)
def test_morans_i(n, m, seed):
    table = np.random.default_rng(seed).normal(size=(n, m))
    cells, z = np.argwhere(np.ones((n, m))), (table - table.mean()).ravel()
    adjacent = np.abs(cells[:, None] - cells).sum(axis=2) == 1
    plain = z.size / adjacent.sum() * (z @ adjacent @ z) / (z @ z)
    assert rb.criterion(table, "moran_i") == pytest.approx(plain)


@given(st.integers(5, 12), SEEDS, st.booleans())
def test_rho(n, seed, ties):
    d, order = random_distances(n, seed, ties), np.random.default_rng(seed).permutation(n)
    i, j = np.triu_indices(n, 1)
    plain = abs(stats.spearmanr(d[order[i], order[j]], j - i).statistic)
    assert rb.criterion(d, "rho", order, input="dissimilarity") == pytest.approx(plain)
