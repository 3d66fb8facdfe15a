"""The trained reordering network as a method."""

import numpy as np

from .._runtime.deadline import in_time
from ..core.arrays import Array, Matrix, Order, permuted
from ..core.parameters import Count
from ..core.problem import Problem
from ..learned import neighbours, reorderer, scorer
from ..learned.format_1 import reorderer as format_1_reorderer
from ..learned.layers import Weights, unit_scaled
from ..learned.weights_file import load_network
from .registry import SUITES_OF_SHAPES, Solution, register
from .solvers.assignment import best_assignment
from .solvers.bipartite import bipartite_matrix, rows_and_columns
from .time_limit import stops_in_time

_ASSIGNING = 0.5
"""The share of the time left that the rounds may take. The rest is for judging the orders."""
_DECAYS = (0.3, 0.9)
"""For `neighbours.chain`. Neither is better on all patterns, so the scorer chooses."""
_SIGNIFICANT = 3.5
"""In standard errors."""
_MOST_ROWS = 800
"""The most rows that the network sees. It takes about 600 bytes for each cell."""


@register(
    family="learned",
    needs="table",
    developed_on=("structure", *SUITES_OF_SHAPES),
    optimizes="pattern score",
    reference="Zhu et al., 2025",
    max_size=4000,
    direction="own",
)
@stops_in_time
def neural(table: Problem, *, weights: str | None = None, rounds: Count = 4) -> Solution:
    """Let a neural network propose orders, and keep the one with the best estimated pattern score.

    The network repairs the given order, and also chains the rows that it predicts to be neighbours.
    The given order is among the proposals.

    Parameters
    ----------
    weights
        A file or folder from `reorderbench train reorderer`; by default the shipped weights.
    rounds
        The most times that the network is applied to its own result.
    """
    network = load_network(
        weights, "reorderer", {1: format_1_reorderer.shapes, 2: reorderer.shapes}
    )
    propose = _proposals_of_format_1 if network.version == 1 else _proposals
    values, (n, m) = unit_scaled(table.matrix), table.shape
    most = _MOST_ROWS if network.version > 1 else n + m
    if table.symmetric:
        rows = _evenly(n, most)
        seen = values[np.ix_(rows, rows)]
        order = _best(seen, propose(seen, network.weights, rounds))
        return Solution(_with_the_rest(values, rows, order))
    rows = _evenly(n, max(most - m, most // 2))
    columns = _evenly(m, most - len(rows))
    cells = values[np.ix_(rows, columns)]
    seen = bipartite_matrix(cells)
    if network.version > 1 and not (_has_order(cells) or _has_order(cells.T)):
        # The scorer was not trained on tables, and often prefers a repair of a random order.
        order = neighbours.chain(reorderer.read(network.weights, seen).closeness, max(_DECAYS))
    else:
        # An order is judged as the table will look, with its rows apart from its columns.
        orders = propose(seen, network.weights, rounds)
        order = _best(seen, [own[np.argsort(own >= len(rows), kind="stable")] for own in orders])
    down, across = rows_and_columns(order, len(rows))
    return Solution(_with_the_rest(values, rows, down), _with_the_rest(values.T, columns, across))


def _proposals(values: Matrix, weights: Weights, rounds: int) -> list[Order]:
    """The given order as the rounds repair it, and orders that owe nothing to the given one."""
    reading = reorderer.read(weights, values)
    chains = [neighbours.chain(reading.closeness, decay) for decay in in_time(_DECAYS, _ASSIGNING)]
    states = reorderer.rounds_from(weights, reading.cells)
    repairs = [next(states) for _ in in_time(range(rounds), _ASSIGNING, least=0)]
    return [*(best_assignment(np.log(chances.T)) for chances in repairs[-1:]), *chains]


def _proposals_of_format_1(values: Matrix, weights: Weights, rounds: int) -> list[Order]:
    orders = [np.arange(len(values))]
    for _ in in_time(range(rounds), _ASSIGNING):
        step = best_assignment(
            format_1_reorderer.logits_of(permuted(values, orders[-1]), weights).T
        )
        if (step == orders[0]).all():
            break
        orders.append(orders[-1][step])
    return orders[1:]


def _best(values: Matrix, proposals: list[Order]) -> Order:
    """The best of the proposals and the given order. A pattern counts by its chance of presence."""
    orders, judge = [np.arange(len(values)), *proposals], scorer.shipped_weights()
    estimates = [scorer.estimate(judge, permuted(values, order)) for order in orders]
    presence = np.mean([estimate.presence for estimate in estimates], axis=0)
    return orders[int(np.argmax([estimate.scores @ presence for estimate in estimates]))]


def _has_order(table: Matrix) -> bool:
    """Whether rows are more like the next row than like others, as they are or shifted by one."""
    centred, n = table - table.mean(axis=0), len(table)
    for shift in (0, 1, -1) if n > 2 else ():
        products = centred @ np.roll(centred, shift, axis=1).T
        others = products[~np.eye(n, dtype=bool)]
        if (
            products.diagonal(1).mean() - others.mean()
            > _SIGNIFICANT * others.std() / (n - 1) ** 0.5
        ):
            return True
    return False


def _evenly(count: int, most: int) -> Array:
    return np.arange(min(count, most)) * count // min(count, most)


def _with_the_rest(values: Matrix, seen: Array, order: Order) -> Order:
    """Given an order of the rows that were seen, put each other row beside the most like it."""
    if len(seen) == len(values):
        return order
    if (order == np.arange(len(order))).all():
        return np.arange(len(values))
    placed = values[seen[order]]
    nearest = (values @ placed.T - np.square(placed).sum(axis=1) / 2).argmax(axis=1)
    nearest[seen[order]] = np.arange(len(seen))
    return np.argsort(nearest, kind="stable")
