from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from helpers import random_distances, same_or_reversed, shuffled
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.cluster import hierarchy
from scipy.linalg import eigh
from scipy.spatial.distance import cdist, squareform

import reorderbench as rb
from reorderbench.baselines.solvers.eigen import leading_vectors
from reorderbench.baselines.solvers.linkage import LINKAGES, cluster
from reorderbench.baselines.spin import _weight_factor

sizes, seeds = st.integers(3, 7), st.integers(0, 10**6)


def order_of(d, method, **options):
    return rb.reorder(d, method, input="dissimilarity", **options).rows


def value_of(d, name, order):
    return rb.criterion(d, name, order, input="dissimilarity")


def leaf_orders(tree):
    orders = [[[leaf]] for leaf in range(len(tree) + 1)]
    for a, b in tree[:, :2].astype(int):
        orders.append([x + y for p, q in ((a, b), (b, a)) for x in orders[p] for y in orders[q]])
    return orders[-1]


@given(st.integers(2, 40), seeds, st.sampled_from(LINKAGES))
def test_clustering_equals_scipys(n, seed, linkage):
    d = random_distances(n, seed)
    np.testing.assert_allclose(cluster(d, linkage), hierarchy.linkage(squareform(d), linkage))


@given(st.integers(3, 9), seeds, st.sampled_from(LINKAGES), st.booleans())
def test_olo_equals_enumeration_and_the_others_respect_the_tree(n, seed, linkage, ties):
    d = random_distances(n, seed, ties)
    allowed = leaf_orders(cluster(d, linkage))
    for method in (
        f"olo_{linkage}",
        f"gw_{linkage}",
        f"hc_{linkage}",
        f"dendser[linkage={linkage}]",
    ):
        assert order_of(d, method).tolist() in allowed
    best = min(d[order[:-1], order[1:]].sum() for order in allowed)
    assert value_of(d, "path_length", order_of(d, f"olo_{linkage}")) == pytest.approx(best)


def test_olo_where_scipys_is_not_optimal():
    d = [2, 10, 10000, 1, 3, 100]
    assert value_of(d, "path_length", order_of(d, "olo_single")) == 14


def test_a_deep_tree_overflows_nothing():
    points = np.cumsum(1 + np.arange(1500) / 100)[:, None]
    assert same_or_reversed(rb.reorder(points, "olo_single").rows, range(1500))
    assert (
        hierarchy.leaves_list(rb.linkage(points, "single")).tolist()
        == rb.reorder(points, "olo_single").rows.tolist()
    )


@settings(max_examples=15)
@given(st.integers(3, 6), seeds, st.booleans())
def test_optimisers_equal_enumeration(n, seed, ties):
    d = random_distances(n, seed, ties)
    for method in (
        "bburcg",
        "bbwrcg",
        "tsp",
        "arsa",
        "qap_ls",
        "qap_2sum",
        "qap_inertia",
        "qap_bar",
    ):
        name = rb.methods()[method].optimizes
        best = (max if rb.criteria()[name].maximize else min)(
            value_of(d, name, p) for p in permutations(range(n))
        )
        assert value_of(d, name, order_of(d, method)) == pytest.approx(best), method


@pytest.mark.parametrize(
    "method",
    [
        *("olo_ward", "gw_single", "spectral", "mds", "mds_nonmetric", "lle", "smacof", "sammon"),
        *("arsa", "qap_ls", "qap_2sum", "qap_bar", "qap_inertia", "qap_p_sum", "ga", "tsp"),
        *("vat", "spin_sts", "dendser", "gncr", "h_gncr", "c_gncr", "spectral_pq"),
    ],
)
def test_points_on_a_line_are_sorted(method):
    line = np.cumsum(1 + 0.1 * np.random.default_rng(1).random(70))[:, None]
    d, order = shuffled(cdist(line, line))
    assert same_or_reversed(order[order_of(d, method)], range(70))


def test_ding_and_hes_order_is_that_of_the_generalised_eigenvector():
    d = random_distances(70, 1)
    similarity = 1 / (1 + d)
    vector = eigh(similarity, np.diag(similarity.sum(axis=1)))[1][:, -2]
    assert same_or_reversed(order_of(d, "spectral_ding_he"), vector.argsort())


@pytest.mark.parametrize("name", ["bar", "ls", "path_length", "lazy_path_length"])
def test_searches_improve_the_criterion_they_are_given(name):
    d = random_distances(60, 2)
    assert value_of(d, name, order_of(d, "dendser", criterion=name)) < value_of(
        d, name, order_of(d, "gw")
    )
    bred = [value_of(d, name, order_of(d, "ga", criterion=name, generations=g)) for g in (1, 100)]
    assert bred[1] < bred[0] or (name.endswith("path_length") and bred[1] == bred[0])


@given(st.integers(4, 25), seeds)
def test_bea_is_greedy_insertion(n, seed):
    x = np.random.default_rng(seed).random((n, 6))
    found = rb.reorder(x, "bea", starts=1, seed=seed).rows
    order = [np.random.default_rng(seed).permutation(n)[0]]
    while len(order) < n:
        options = [
            [*order[:k], row, *order[k:]]
            for row in set(range(n)) - set(order)
            for k in range(len(order) + 1)
        ]
        order = max(options, key=lambda o: (x[o[1:]] * x[o[:-1]]).sum())
    assert same_or_reversed(found, order)


@given(seeds)
def test_one_round_of_each_heuristic(seed):
    x = np.random.default_rng(seed).integers(0, 3, (9, 12))
    x[:, 5] = 1
    keys = {
        "barycenter_mean": lambda row: np.flatnonzero(row).mean(),
        "barycenter_median": lambda row: np.median(np.flatnonzero(row)),
        "moment_sum": lambda row: row @ np.arange(1, 13),
        "moment_mean": lambda row: row @ np.arange(12) / row.sum(),
    }
    for method, key in keys.items():
        assert rb.reorder(x, method, rounds=1).rows.tolist() == sorted(
            range(9), key=lambda i: key(x[i])
        )


@given(st.sampled_from([20, 90]), seeds)
def test_leading_vectors_equal_lapacks(n, seed):
    matrix = random_distances(n, seed) - 0.5
    (values, vectors), (all_values, all_vectors) = (
        leading_vectors(matrix, 2),
        np.linalg.eigh(matrix),
    )
    np.testing.assert_allclose(values, all_values[:-3:-1])
    np.testing.assert_allclose(np.abs(vectors @ all_vectors[:, :-3:-1]), np.eye(2), atol=1e-7)


@pytest.mark.parametrize("method", ["mds_angle", "pca_angle", "r2e"])
def test_a_circle_is_followed_round(method):
    angles = np.random.default_rng(0).permutation(64)
    points = np.column_stack([np.cos(angles * np.pi / 32), np.sin(angles * np.pi / 32)])
    assert set(np.diff(angles[rb.reorder(points, method).rows]) % 64) in ({1}, {63})


def test_spins_factor_gives_its_weights():
    w = np.exp(-(np.subtract.outer(range(90), range(90)) ** 2) / (90 * 3))
    for _ in range(500):
        w = (w / w.sum(axis=0)).T
    factor = _weight_factor(90, 3)
    np.testing.assert_allclose(factor @ factor.T, w, atol=1e-6)


@pytest.mark.parametrize("method", ["ca", "rcm", "auto", "bea_tsp", "optics", "spin_nh", "faq"])
def test_groups_in_a_table_come_together(method):
    down, across = (
        np.random.default_rng(k).permutation(size) % 2 for k, size in enumerate((40, 30))
    )
    result = rb.reorder(down[:, None] == across, method)
    assert (
        np.count_nonzero(np.diff(down[result.rows]))
        == np.count_nonzero(np.diff(across[result.columns]))
        == 1
    )


def test_apply_keeps_the_kind_of_input():
    frame = pd.DataFrame([[0, 0], [9, 8], [1, 1]], ["a", "b", "c"], ["x", "y"])
    result = rb.reorder(frame, "OLO_Ward", metric="cityblock")
    assert (
        same_or_reversed(result.apply(frame).index, "acb")
        and result.apply(frame).loc["b", "y"] == 8
    )
    assert (result.apply(sparse.coo_array(frame.to_numpy())).toarray() == result.apply(frame)).all(
        axis=None
    )
    assert rb.reorder([1, 5, 2], "reverse", input="dissimilarity").apply([1, 5, 2]).tolist() == [
        2,
        5,
        1,
    ]


def test_users_methods_and_criteria(monkeypatch):
    from reorderbench.baselines import registry
    from reorderbench.scoring.criteria import registry as criteria

    monkeypatch.setattr(registry, "_METHODS", rb.methods())
    monkeypatch.setattr(criteria, "_CRITERIA", dict(criteria._CRITERIA))

    @rb.register_criterion(maximize=True)
    def first_step(d):
        return d[0, 1]

    @rb.register_method(needs="dissimilarity")
    def rolled(d, seed, by=0):
        return np.roll(np.arange(len(d)), seed + by)

    best = rb.best_of([[0], [1], [9]], ["identity", "rolled[by=1]"], "first_step", seeds=3)
    assert (best.method, best.info["seed"], best.info["value"], len(best.info["tried"])) == (
        "rolled[by=1]",
        0,
        9,
        4,
    )
    with pytest.raises(rb.InputError, match="built-in"):
        rb.register_method("tsp")(rolled)


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("olo_wart", {}, "did you mean 'olo_ward'"),
        ("arsa[coolng=0.9]", {}, "did you mean 'cooling'"),
        ("arsa[cooling=2]", {}, "above 0 and below 1, got 2"),
        ("arsa[cooling]", {}, "key=value"),
        ("dendser[criterion=bars]", {}, "did you mean 'bar'"),
        ("pattern_anneal", {}, "must be told the pattern"),
        ("pattern_anneal[pattern=stars]", {}, "did you mean 'star'"),
        ("tsp", {"seed": -1}, "seed"),
        ("tsp", {"metric": "nonsense"}, "metric 'nonsense'"),
        ("tsp", {"input": "distance"}, "unknown input"),
        (lambda matrix: [0, 0, 1], {}, "not a permutation"),
    ],
)
def test_bad_arguments(method, options, message):
    with pytest.raises(rb.InputError, match=message):
        rb.reorder(np.eye(3), method, **options)
