"""Paths, leaf orders, bandwidths and arrangements, against plain definitions."""

from itertools import permutations

import numpy as np
import pytest
from helpers import random_distances, shuffled
from hypothesis import assume, given
from hypothesis import strategies as st
from optimisers import band_graph
from scipy import sparse
from scipy.spatial.distance import pdist, squareform

import reorderbench as rb
from reorderbench._runtime import threads
from reorderbench.baselines.solvers import leaf_order
from reorderbench.baselines.solvers.annealers import anneal_banded, anneal_quadratic, gumbel_noise
from reorderbench.baselines.solvers.assignment import best_assignment
from reorderbench.baselines.solvers.linkage import LINKAGES, cluster, merges_of
from reorderbench.baselines.solvers.min_plus import min_plus
from reorderbench.baselines.solvers.minimum import first_least
from reorderbench.baselines.solvers.paths import shortest_path
from reorderbench.baselines.solvers.tour_crossover import merged, tour_length
from reorderbench.baselines.solvers.tour_graph import quick_graph
from reorderbench.core.distances import inner_products, row_distances

SEEDS = st.integers(0, 9999)


def length(d, order):
    return d[order[:-1], order[1:]].sum()


@given(st.integers(3, 7), SEEDS, st.booleans(), st.sampled_from([25, 400]))
def test_small_paths_are_optimal(n, seed, ties, kicks):
    d = random_distances(n, seed, ties)
    found = shortest_path(d, kicks, np.random.default_rng(seed))
    assert sorted(found) == list(range(n))
    assert length(d, found) == pytest.approx(
        min(length(d, list(p)) for p in permutations(range(n)))
    )


@given(st.integers(8, 200), SEEDS, st.booleans(), st.sampled_from([0, 50, 2000]))
def test_a_path_never_gets_longer(n, seed, ties, kicks):
    d, rng = random_distances(n, seed, ties), np.random.default_rng(seed)
    start = shortest_path(d, 20, rng)
    found = shortest_path(d, kicks, rng, start)
    assert sorted(found) == list(range(n))
    assert length(d, found) <= length(d, start) + 1e-9


def test_a_longer_search_reaches_the_proven_optimum():
    d = squareform(pdist(np.random.default_rng(3).random((90, 2))))
    proven = rb.reorder(d, "exact", input="dissimilarity", criterion="path_length")
    assert proven.info["optimal"]
    for limit in ({"kicks": 20_000}, {"kicks": 20_000, "time_limit": 600}):
        found = rb.reorder(d, "tsp", input="dissimilarity", **limit).rows
        assert length(d, found) == pytest.approx(length(d, proven.rows))


def test_merging_takes_the_better_half_of_each():
    turns = np.arange(20) * np.pi / 10
    d = squareform(pdist(np.column_stack([np.cos(turns), np.sin(turns)])))
    first, second = np.arange(20), np.arange(20)
    first[3:6], second[12:16] = first[5:2:-1].copy(), second[15:11:-1].copy()
    assert tour_length(d, merged(d, first, second, 1e-9)) == pytest.approx(20 * d[0, 1])


@pytest.mark.parametrize("method", ["tsp", "bea_tsp", "moran_tsp", "qap_p_sum", "min_bandwidth"])
def test_a_time_limit_ends_the_search(method):
    matrix = np.random.default_rng(0).random((40, 40)) < 0.1
    assert sorted(rb.reorder(matrix | matrix.T, method, time_limit=0.05).rows) == list(range(40))
    with pytest.raises(rb.InputError, match="time_limit"):
        rb.reorder(matrix, method, time_limit=-1)


@given(st.integers(1, 70), SEEDS)
def test_first_least(n, seed):
    values, start = np.random.default_rng(seed).integers(9, size=n) * 1.0, seed % n
    assert first_least(values, start) == (values[start:].min(), start + values[start:].argmin())


@given(st.integers(3, 14), SEEDS, st.booleans())
def test_a_cold_sweep_makes_the_best_swap_for_each_row(n, seed, banded):
    a, rng = random_distances(n, seed).astype(np.float32), np.random.default_rng(seed)
    gaps, reach = np.abs(np.subtract.outer(range(n), range(n))), int(rng.integers(2, n))
    weights = np.maximum(reach - gaps, 0) if banded else gaps**2
    order = rng.permutation(n)
    plain, schedule = order.copy(), (np.zeros(1), gumbel_noise(n, rng), rng)
    for k in range(n):
        trials = np.tile(plain, (n, 1))
        place = k if banded else plain.tolist().index(k)
        trials[:, place], trials[range(n), range(n)] = plain, plain[place]
        costs = np.array([(weights * a[trial][:, trial]).sum() for trial in trials])
        assume(np.diff(np.sort(costs))[0] > 1e-4)
        plain = trials[costs.argmin()]
    if banded:
        anneal_banded(a, order, reach, *schedule)
    else:
        anneal_quadratic(a.astype(float), order, *schedule)
    assert (order == plain).all()


@given(st.integers(1, 150), st.integers(1, 60), SEEDS, st.booleans())
def test_min_plus(rows, terms, seed, ties):
    right = random_distances(80, seed, ties)
    left, out = random_distances(150, seed + 1, ties)[:rows, :80].copy(), np.zeros((rows, 80))
    min_plus(left, right, range(5, 5 + terms), range(66, 80), out)
    plain = (left[:, 5 : 5 + terms, None] + right[5 : 5 + terms, 66:]).min(axis=1)
    assert (out[:, 66:] == plain).all() and not out[:, :66].any()


@pytest.mark.parametrize("linkage", LINKAGES)
@pytest.mark.parametrize("columns", [1, 2, 30])
def test_pruning_and_threads_keep_the_leaf_order_optimal(monkeypatch, linkage, columns):
    d = squareform(pdist(np.random.default_rng(1).normal(size=(350, columns)).round(1)))
    merges = merges_of(cluster(d, linkage))
    plain = leaf_order.optimal_leaf_order(d, merges)
    monkeypatch.setattr(leaf_order, "_LARGE", 3)
    monkeypatch.setattr(threads, "_LEAST_WORK", 0)
    assert (leaf_order.optimal_leaf_order(d, merges) == plain).all()


@pytest.mark.parametrize("metric", ["euclidean", "cityblock", "correlation", "seuclidean"])
@pytest.mark.parametrize("columns", [4, 40])
def test_distances_in_slices(monkeypatch, metric, columns):
    monkeypatch.setattr(threads, "_LEAST_WORK", 0)
    table = np.random.default_rng(0).normal(size=(700, columns))
    found = row_distances(table, metric)
    assert (found == found.T).all() and np.allclose(found, squareform(pdist(table, metric)))


@given(
    st.integers(0, 999),
    st.sampled_from([(700, 30), (320, 64), (160, 129), (3, 7000)]),
    st.sampled_from([1, -0.0, -1, 2, 0.5, 2**13 + 1]),
)
def test_inner_products_are_exact_with_one_odd_cell_among_bits(seed, shape, odd):
    rng = np.random.default_rng(seed)
    table = rng.integers(2, size=shape).astype(float)
    table.flat[rng.integers(table.size)] = odd
    assert (inner_products(table) == table @ table.T).all()


def test_the_harness_keeps_a_call_to_one_thread(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    assert threads.core_count() == 1


def test_assignment():
    gains = np.random.default_rng(0).random((6, 6))
    best = max(permutations(range(6)), key=lambda columns: gains[range(6), columns].sum())
    assert best_assignment(gains).tolist() == list(best)


@given(st.integers(3, 7), SEEDS)
def test_small_bandwidths_are_optimal(n, seed):
    graph = random_distances(n, seed) > 0.6
    rows, columns = graph.nonzero()
    widths = (
        np.abs(np.take(p, rows) - np.take(p, columns)).max(initial=0)
        for p in permutations(range(n))
    )
    found = rb.reorder(graph, "min_bandwidth").rows
    assert rb.criterion(graph, "bandwidth", found) == min(widths)


def test_planted_bands_among_other_components():
    graph = sparse.block_diag([band_graph(150, 8, 0.4), band_graph(60, 8, 0.4), np.ones((3, 3))])
    graph, _ = shuffled(sparse.csr_array(graph))
    ours, rcm = (
        rb.criterion(graph, "bandwidth", rb.reorder(graph, m).rows)
        for m in ("min_bandwidth", "rcm")
    )
    assert ours <= 9 < rcm


@given(st.integers(3, 14), SEEDS, st.sampled_from(["both", "joint"]))
def test_a_band_never_gets_wider(n, seed, axes):
    cells = np.random.default_rng(seed).integers(-1, 2, (n, n)) * (np.tri(n, k=1) - np.tri(n, k=-3))
    ours, rcm = (rb.reorder(cells, method, axes=axes) for method in ("min_bandwidth", "rcm"))

    def width(matrix):
        return np.abs(np.subtract(*matrix.nonzero())).max(initial=0)

    assert width(ours.apply(cells)) <= min(width(cells), width(rcm.apply(cells)))


def test_the_path_solvers_costs_are_exactly_symmetric():
    """If they differ by direction, even by rounding, its search may never end."""
    rows = (np.random.default_rng(0).random((83, 83)) < 0.1) * 1.0
    cost = quick_graph(-rows @ rows.T).cost
    assert (cost == cost.T).all()
