"""Continuation methods for the p-sums, and FAQ as their comparator."""

from collections.abc import Iterable
from functools import partial
from typing import Annotated

import numpy as np
from scipy import sparse

from .._runtime.deadline import in_time
from ..core.arrays import Graph, Order, sort_by
from ..core.parameters import Between, Count, Exponent, Positive
from .registry import register
from .solvers.frank_wolfe import CAUCHY, HUBER, SQUARE, graduate
from .solvers.weighted_graph import PSum, components, edge_weights
from .spectral_pq import spectral_tree
from .time_limit import stops_in_time

Growth = Annotated[float, Between(1.0001)]

_continuation = partial(
    register,
    family="continuation",
    needs="graph",
    optimizes="p_sum",
    reference="Evangelopoulos et al., 2019",
    max_size=None,
)


@_continuation()
@stops_in_time
def gncr(graph: Graph, *, growth: Growth = 1.05, steps: Count = 20) -> Order:
    """Lower the 2-sum by graduated non-convexity, from the spectral order.

    Parameters
    ----------
    growth
        The factor by which the concave term grows from one stage to the next.
    steps
        The most Frank–Wolfe steps in a stage.
    """
    return _by_component(graph, 2, SQUARE, [1.0], growth, steps)


@_continuation()
@stops_in_time
def h_gncr(
    graph: Graph, *, delta: Positive = 0.04, growth: Growth = 1.1, steps: Count = 15
) -> Order:
    """Lower the 1-sum, smoothed by a pseudo-Huber function of width delta·n.

    Parameters
    ----------
    delta
        The width of the pseudo-Huber function, as a share of the rows.
    growth
        The factor by which the concave term grows from one stage to the next.
    steps
        The most Frank–Wolfe steps in a stage.
    """
    return _by_component(graph, 1, HUBER, [delta], growth, steps)


@_continuation()
@stops_in_time
def c_gncr(
    graph: Graph,
    *,
    widest: Positive = 1.0,
    narrowest: Positive = 0.1,
    widths: Count = 3,
    growth: Growth = 1.15,
    steps: Count = 15,
) -> Order:
    """Lower the ½-sum through Cauchy kernels that narrow from widest·n to narrowest·n.

    Parameters
    ----------
    widest
        The width of the first kernel, as a share of the rows.
    narrowest
        The width of the last kernel, as a share of the rows.
    widths
        The number of kernels, in geometric steps.
    growth
        The factor by which the concave term grows from one stage to the next.
    steps
        The most Frank–Wolfe steps in a stage.
    """
    return _by_component(graph, 0.5, CAUCHY, np.geomspace(widest, narrowest, widths), growth, steps)


@_continuation(reference="Vogelstein et al., 2015", max_size=2000)
def faq(graph: Graph, *, seed: int, p: Exponent = 2, iterations: Count = 30) -> Order:
    """SciPy's fast approximate quadratic assignment, on any p-sum.

    Parameters
    ----------
    p
        The exponent of the distance in the order.
    iterations
        The most Frank–Wolfe iterations.
    """
    from scipy.optimize import quadratic_assignment

    line = np.linspace(0, 1, graph.shape[0])
    options = {"maxiter": iterations, "P0": "randomized", "rng": np.random.default_rng(seed)}
    solution = quadratic_assignment(
        edge_weights(graph).toarray(), np.abs(line[:, None] - line) ** p, options=options
    )
    return sort_by(solution.col_ind)


def _by_component(
    graph: Graph, p: float, loss: int, widths: Iterable[float], growth: float, steps: int
) -> Order:
    """Each width starts from the best order so far, and the best order of any stage is kept."""
    orders = []
    for rows, part in components(edge_weights(graph)):
        best = np.arange(len(rows))
        if len(rows) > 2:
            part = sparse.csr_array(part)
            best, cost = spectral_tree(part).order(), PSum(part, p)
            for width in in_time(widths):
                stages = graduate(part, best, loss, width * len(rows), growth, steps)
                best = min(best, min(in_time(stages), key=cost), key=cost)
        orders.append(rows[best])
    return np.concatenate(orders)
