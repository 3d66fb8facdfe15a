"""Simulated annealing on the criteria that weigh pairs by their gap."""

from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from .._runtime.deadline import seconds_left, time_is_up
from ..core.arrays import Array, Graph, Matrix, Order
from ..core.parameters import Count, Exponent, Ratio, Seconds
from ..scoring.criteria.distance_in_order import bar_weights, sum_by_gap
from .dendrogram import olo
from .embedding import mds
from .registry import register
from .solvers.annealers import (
    anneal_banded,
    anneal_linear,
    anneal_quadratic,
    anneal_sparse,
    gumbel_noise,
)
from .solvers.weighted_graph import PSum, edge_weights, fiedler_order
from .spectral import spectral
from .time_limit import stops_in_time

_annealing = partial(register, family="annealing", max_size=5000)
_QAP = "Hahsler, 2017"

# By default a small matrix gets restarts until it has cost as much as one of this size.
_RESTART_SIZE, _MOST_RESTARTS = 300, 24
# For sparse graphs, in a node's share of the cost.
_FIRST_HEAT, _REHEATS, _LAST_HEAT = 0.2, (0.1, 0.3, 1.0, 3.0), 2e-3
_MOST_FOR_INSERTIONS, _INSERTION_SWEEPS = 600, 6

_FEWEST_SWEEPS = 2
_BEFORE_SWAPS = 0.9
"""The share of a time limit that `arsa` anneals for."""
_SWAP_SECONDS = 2e-10
"""Times the cube of the rows, about what its descent with swaps takes."""


class _Runs(NamedTuple):
    cooling: float
    restarts: int | None
    time_limit: float | None


@_annealing(needs="dissimilarity", optimizes="ls", reference="Brusco et al., 2008")
@stops_in_time
def arsa(
    dissimilarity: Matrix,
    *,
    seed: int,
    cooling: Ratio = 0.92,
    restarts: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal the linear seriation criterion with insertions, then descend with swaps.

    Parameters
    ----------
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    restarts
        The number of annealing runs, of which the best is kept. By default a matrix of under 300
        rows gets several, up to 24.
    time_limit
        Search for so many seconds, in as many runs as fit, or in one that cools faster. The result
        then depends on the machine's speed.
    """
    limit = time_limit and _BEFORE_SWAPS * seconds_left()
    order = qap_ls(dissimilarity, seed=seed, cooling=cooling, restarts=restarts, time_limit=limit)
    n, rng = len(order), np.random.default_rng(seed)
    weights = bar_weights(n, n - 1)
    swapped = order.copy()
    # Evaluating all swaps takes cubic time, and gains almost nothing by then.
    if n <= 2 * _RESTART_SIZE and seconds_left() > _SWAP_SECONDS * n**3:
        anneal_banded(
            _standard(dissimilarity, np.float32),
            swapped,
            n,
            np.zeros(2),
            gumbel_noise(n, rng),
            rng,
        )
    return min(order, swapped, key=lambda order: sum_by_gap(dissimilarity, order, weights))


@_annealing(needs="dissimilarity", optimizes="ls", reference=_QAP)
@stops_in_time
def qap_ls(
    dissimilarity: Matrix,
    *,
    seed: int,
    cooling: Ratio = 0.8,
    restarts: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal the linear seriation criterion.

    Parameters
    ----------
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    restarts
        The number of annealing runs, of which the best is kept. By default a matrix of under 300
        rows gets several, up to 24.
    time_limit
        Search for so many seconds, in as many runs as fit, or in one that cools faster. The result
        then depends on the machine's speed.
    """
    n, a = len(dissimilarity), _standard(-dissimilarity)
    return _best_run(
        partial(anneal_linear, a),
        a,
        np.arange(float(n)),
        mds(dissimilarity),
        (6 * n, 0.004 * n),
        seed,
        _Runs(cooling, restarts, time_limit),
    )


@_annealing(needs="similarity", optimizes="2sum", reference=_QAP)
@stops_in_time
def qap_2sum(
    similarity: Matrix,
    *,
    seed: int,
    cooling: Ratio = 0.88,
    restarts: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal the 2-sum.

    Parameters
    ----------
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    restarts
        The number of annealing runs, of which the best is kept. By default a matrix of under 300
        rows gets several, up to 24.
    time_limit
        Search for so many seconds, in as many runs as fit, or in one that cools faster. The result
        then depends on the machine's speed.
    """
    return _quadratic(_standard(similarity), seed, _Runs(cooling, restarts, time_limit))


@_annealing(needs="dissimilarity", optimizes="inertia", reference=_QAP)
@stops_in_time
def qap_inertia(
    dissimilarity: Matrix,
    *,
    seed: int,
    cooling: Ratio = 0.88,
    restarts: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal the inertia.

    Parameters
    ----------
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    restarts
        The number of annealing runs, of which the best is kept. By default a matrix of under 300
        rows gets several, up to 24.
    time_limit
        Search for so many seconds, in as many runs as fit, or in one that cools faster. The result
        then depends on the machine's speed.
    """
    return _quadratic(_standard(-dissimilarity), seed, _Runs(cooling, restarts, time_limit))


@_annealing(needs="dissimilarity", optimizes="bar", reference=_QAP)
@stops_in_time
def qap_bar(
    dissimilarity: Matrix,
    *,
    seed: int,
    band: Count | None = None,
    cooling: Ratio = 0.88,
    restarts: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal the banded anti-Robinson criterion.

    Parameters
    ----------
    band
        The largest distance in the order that counts; a fifth of the rows by default.
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    restarts
        The number of annealing runs, of which the best is kept. By default a matrix of under 300
        rows gets several, up to 24.
    time_limit
        Search for so many seconds, in as many runs as fit, or in one that cools faster. The result
        then depends on the machine's speed.
    """
    weights, a = bar_weights(len(dissimilarity), band), _standard(dissimilarity)
    single = a.astype(np.float32)

    def anneal(order: Order, *schedule: Any) -> None:
        anneal_banded(single, order, len(weights), *schedule)

    start = olo(dissimilarity, "ward")
    return _best_run(
        anneal,
        a,
        weights,
        start,
        (25 * len(weights), 0.05 * len(weights)),
        seed,
        _Runs(cooling, restarts, time_limit),
    )


@_annealing(
    needs="graph", optimizes="p_sum", reference="Evangelopoulos et al., 2019", max_size=None
)
@stops_in_time
def qap_p_sum(
    graph: Graph,
    *,
    seed: int,
    p: Exponent = 1,
    cooling: Ratio = 0.9,
    moves: Count | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Anneal any p-sum of a graph, which stays sparse.

    Parameters
    ----------
    p
        The exponent of the distance in the order.
    cooling
        The factor by which the temperature falls at each step. Nearer to 1 searches longer.
    moves
        The number of moves tried at each temperature; by default it follows from the graph's size.
    time_limit
        Anneal repeatedly for so many seconds. The result then depends on the machine's speed.
    """
    graph, rng = edge_weights(graph), np.random.default_rng(seed)
    n, best = graph.shape[0], fiedler_order(graph)
    if not graph.nnz:
        return best
    arrays = graph.indptr.astype(np.intp), graph.indices.astype(np.intp), graph.data
    moves = moves or max(4 * n, 40_000 * n // (graph.nnz + 4 * n))
    cost, noise = PSum(graph, p), gumbel_noise(n, rng)
    # An insertion prices all its destinations at once, and moves what swaps cannot: a hub.
    dense = graph.toarray() if time_limit and p == 1 and n <= _MOST_FOR_INSERTIONS else None

    def sweep(order: Order, temperatures: Array, insert: bool) -> None:
        if insert and dense is not None:
            anneal_linear(dense, order, temperatures.repeat(_INSERTION_SWEEPS), noise, rng)
        else:
            anneal_sparse(arrays, order, cost.weights, temperatures, moves, rng, n)

    for run in count() if time_limit else [0]:
        order, hottest = best.copy(), rng.choice(_REHEATS) if run else _FIRST_HEAT
        for temperature in _schedule(hottest, _LAST_HEAT, cooling) * cost(best) / n:
            if time_is_up():
                return min(order, best, key=cost)
            sweep(order, np.array([temperature]), run % 3 > 0)
        best = min(order, best, key=cost)
    return best


def _quadratic(a: Matrix, seed: int, runs: _Runs) -> Order:
    n = len(a)
    anneal = partial(anneal_quadratic, a)
    return _best_run(
        anneal,
        a,
        np.arange(float(n)) ** 2,
        spectral(a),
        (20 * n * n, 0.002 * n * n),
        seed,
        runs,
    )


def _best_run(
    anneal: Callable[..., None],
    a: Matrix,
    weights: Array,
    start: Order,
    temperatures: tuple[float, float],
    seed: int,
    runs: _Runs,
) -> Order:
    """The best of several runs: one from `start` at a low temperature, and restarts from random
    orders.
    """
    n, rng = len(a), np.random.default_rng(seed)

    def cost(order: Order) -> float:
        return sum_by_gap(a, order, weights)

    best, noise, (hottest, coldest) = start, gumbel_noise(n, rng), temperatures
    restarts = runs.restarts or min(_MOST_RESTARTS, max(1, _RESTART_SIZE**2 // n**2))
    sweep_seconds = 0.0
    if runs.time_limit:  # One sweep shows how many there is time for.
        left, order = seconds_left(), start.copy()
        anneal(order, np.array([coldest]), noise, rng)
        best, sweep_seconds = min(best, order, key=cost), left - seconds_left()
    for run in count() if runs.time_limit and not runs.restarts else range(1 + restarts):
        order = rng.permutation(n) if run else start.copy()
        schedule = _schedule(hottest if run else (hottest * coldest) ** 0.5, coldest, runs.cooling)
        if (left := seconds_left()) < _FEWEST_SWEEPS * max(sweep_seconds, 1e-6):
            break
        if left < sweep_seconds * len(schedule):
            schedule = schedule[
                np.linspace(0, len(schedule) - 1, int(left / sweep_seconds), dtype=int)
            ]
        anneal(order, schedule, noise, rng)
        if runs.time_limit:
            sweep_seconds = (left - seconds_left()) / len(schedule)
        best = min(best, order, key=cost)
    return best


def _schedule(hottest: float, coldest: float, cooling: float) -> Array:
    """A sweep at each temperature, and a few at zero to finish."""
    steps = min(int(np.log(coldest / hottest) / np.log(cooling)) + 1, 1_000_000)
    return np.append(hottest * cooling ** np.arange(steps), np.zeros(4))


def _standard(matrix: Matrix, dtype: Any = np.float64) -> Matrix:
    """Off-diagonal cells with mean 0 and deviation 1, which ranks orders as before."""
    n = len(matrix)
    a = matrix - (matrix.sum() - np.trace(matrix)) / (n * (n - 1))
    np.fill_diagonal(a, 0)
    a /= np.sqrt(np.vdot(a, a)) / n or 1
    return a.astype(dtype, copy=False)
