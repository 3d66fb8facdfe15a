"""Methods that look only at neighbouring rows."""

import numpy as np

from .._runtime.deadline import in_time, seconds_left
from .._runtime.jit import kernel
from ..core.arrays import Array, Matrix, Order
from ..core.distances import inner_products
from ..core.parameters import Count, CountOrZero, Seconds
from .registry import register
from .solvers.paths import shortest_path
from .time_limit import stops_in_time


@register(
    family="path", needs="dissimilarity", optimizes="path_length", reference="Hahsler et al., 2008"
)
@stops_in_time
def tsp(
    dissimilarity: Matrix,
    *,
    seed: int,
    kicks: CountOrZero | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Find a short open path through the rows, by 3-opt with random perturbations (kicks).

    Parameters
    ----------
    kicks
        The number of perturbations. By default it is two thirds of the rows and at least 150, or
        unlimited under a `time_limit`.
    time_limit
        Search for so many seconds. The result then depends on the machine's speed.
    """
    return _solve(dissimilarity, seed, kicks, time_limit)


@register(
    family="path", needs="matrix", optimizes="me", reference="Lenstra, 1974", non_negative=True
)
@stops_in_time
def bea_tsp(
    matrix: Matrix,
    *,
    seed: int,
    kicks: CountOrZero | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Maximise the measure of effectiveness as a path over the rows' inner products.

    Parameters
    ----------
    kicks
        The number of perturbations. By default it is two thirds of the rows and at least 150, or
        unlimited under a `time_limit`.
    time_limit
        Search for so many seconds. The result then depends on the machine's speed.
    """
    return _solve(-inner_products(matrix), seed, kicks, time_limit)


@register(family="path", needs="matrix", optimizes="moran_i", reference="van Beusekom et al., 2021")
@stops_in_time
def moran_tsp(
    matrix: Matrix,
    *,
    seed: int,
    kicks: CountOrZero | None = None,
    time_limit: Seconds | None = None,
) -> Order:
    """Maximise Moran's I as a path over the inner products of the rows, less the cells' mean.

    Parameters
    ----------
    kicks
        The number of perturbations. By default it is two thirds of the rows and at least 150, or
        unlimited under a `time_limit`.
    time_limit
        Search for so many seconds. The result then depends on the machine's speed.
    """
    return _solve(-inner_products(matrix - matrix.mean()), seed, kicks, time_limit)


@register(
    family="path",
    needs="matrix",
    optimizes="me",
    reference="McCormick et al., 1972",
    non_negative=True,
)
@stops_in_time
def bea(matrix: Matrix, *, seed: int, starts: Count = 3) -> Order:
    """Bond energy: insert the row that adds most, where it adds most; best of several starts.

    Parameters
    ----------
    starts
        The number of first rows that are tried.
    """
    bonds = np.pad(inner_products(matrix), (0, 1))
    firsts = np.random.default_rng(seed).permutation(len(matrix))[:starts]
    orders = (_insert_greedily(bonds, first) for first in in_time(firsts))
    return max(orders, key=lambda order: bonds[order[:-1], order[1:]].sum())


def _solve(cost: Matrix, seed: int, kicks: int | None, seconds: float | None) -> Order:
    kicks = max(150, len(cost) * 2 // 3) if kicks is None and seconds is None else kicks
    return shortest_path(
        cost, kicks, np.random.default_rng(seed), seconds=seconds and seconds_left()
    )


@kernel
def _insert_greedily(bonds: Array, first: int) -> Order:
    """The last node has no bonds and closes the ring. Each waiting row keeps an upper bound on
    its gain, which is made exact only when it is the largest."""
    n = len(bonds) - 1
    following = np.full(n + 1, -1)
    following[n], following[first] = first, n
    gain, after, before = bonds[first, :n].copy(), np.full(n, first), np.full(n, n)
    gain[first] = -np.inf
    for _ in range(n - 1):
        row = int(np.argmax(gain))
        while following[after[row]] != before[row]:
            gain[row] = -np.inf
            for a in range(n + 1):
                if following[a] >= 0:
                    b = following[a]
                    added = bonds[row, a] + bonds[row, b] - bonds[a, b]
                    if added > gain[row]:
                        gain[row], after[row], before[row] = added, a, b
            row = int(np.argmax(gain))
        left, right = after[row], before[row]
        following[left], following[row], gain[row] = row, right, -np.inf
        for a, b in ((left, row), (row, right)):
            for other in range(n):
                added = bonds[a, other] + bonds[b, other] - bonds[a, b]
                if added > gain[other] and following[other] < 0:
                    gain[other], after[other], before[other] = added, a, b
    order, node = np.empty(n, np.intp), n
    for place in range(n):
        node = order[place] = following[node]
    return order
