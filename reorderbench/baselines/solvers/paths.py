"""Short open paths: 2-opt and Or-opt over neighbour lists, restarted by kicks.

The path is closed into a tour through one extra node at no cost. Each node's mean cost is taken
out of its edges first: that changes every tour by the same amount, and it stops a few central
nodes from filling all neighbour lists.
"""

from typing import Any

import numpy as np
from numba import uintp

from ..._arrays import Array, Matrix, Order
from ..._jit import inline, kernel

__all__ = ["shortest_path"]

_NEIGHBOURS = 8
_LONGEST_MOVED = 3
_KICK_SPAN = 50


def shortest_path(cost: Matrix, kicks: int, rng: Any, start: Order | None = None) -> Order:
    """A short path through all nodes of a symmetric cost matrix, no longer than `start`."""
    n = len(cost)
    if n < 3:
        return np.arange(n)
    closed, tolerance = _close(cost)
    near = _nearest(closed, min(_NEIGHBOURS, n))
    tour = _nearest_neighbour_tour(closed, near) if start is None else np.append(start, n)
    tour = _search(closed, near, tour, kicks, tolerance, rng)
    return np.roll(tour, -int(np.argmax(tour)))[1:]


@kernel
def _close(cost: Matrix) -> tuple[Matrix, float]:
    n = len(cost)
    means = np.empty(n)
    for i in range(n):
        means[i] = (cost[i].sum() - cost[i, i]) / (n - 1)
    closed = np.empty((n + 1, n + 1))
    lowest = np.full(n, np.inf)
    for i in range(n):
        for j in range(n):
            # With costs that differ by direction, if only by rounding, the search might never end.
            closed[i, j] = min(cost[i, j], cost[j, i]) - (means[i] + means[j])
        closed[i, i] = np.inf
        for j in range(n):
            lowest[j] = min(lowest[j], closed[i, j])
    # The extra node is priced so that it is a near neighbour of the likeliest ends only.
    offset = (lowest + means).max()
    for i in range(n):
        closed[i, n] = closed[n, i] = offset - means[i]
    closed[n, n] = np.inf
    return closed, 1e-11 * (np.abs(means).max() + np.abs(lowest).max())


@kernel
def _nearest(cost: Matrix, count: int) -> Array:
    n = len(cost)
    near, found = np.zeros((n, count), np.intp), np.empty(count)
    for i in range(n):
        found[:] = worst = np.inf
        for step in range(1, n):  # Starting after i spreads ties over the nodes.
            j = i + step - n * (i + step >= n)
            value = cost[i, uintp(j)]
            if value < worst:
                k = count - 1
                while k and found[k - 1] > value:
                    found[k], near[i, k] = found[k - 1], near[i, k - 1]
                    k -= 1
                found[k], near[i, k] = value, j
                worst = found[count - 1]
    return near


@kernel
def _nearest_neighbour_tour(cost: Matrix, near: Array) -> Order:
    n = len(cost)
    tour, free = np.empty(n, np.intp), np.ones(n, np.bool_)
    node = n - 1
    for step in range(n):
        tour[step], free[node] = node, False
        least, following = np.inf, node
        for k in range(near.shape[1]):
            if free[near[node, k]]:
                following = near[node, k]
                break
        for other in range(n if following == node else 0):
            if free[other] and cost[node, other] < least:
                least, following = cost[node, other], other
        node = following
    return tour


@kernel
def _search(
    cost: Matrix, near: Array, tour: Order, kicks: int, tolerance: float, rng: Any
) -> Order:
    n = len(tour)
    # Rows: the tour, each node's place in it, a stack of nodes to look at, and who is on it.
    state = np.ones((4, n), np.intp)
    for i in range(n):
        state[0, i], state[1, tour[i]], state[2, i] = tour[i], i, tour[i]
    _descend(cost, near, state, n, tolerance)
    best = state[:2].copy()
    for _ in range(kicks if n > 4 else 0):
        change, waiting = _kick(cost, state, rng)
        change -= _descend(cost, near, state, waiting, tolerance)
        source, target = (state, best) if change <= tolerance else (best, state)
        for row in range(2):
            for i in range(n):
                target[row, i] = source[row, i]
    return best[0]


@kernel
def _kick(cost: Matrix, state: Array, rng: Any) -> tuple[float, int]:
    """Exchange two adjacent segments. Returns the added length and the nodes to look at."""
    n = state.shape[1]
    span = min(_KICK_SPAN, (n - 2) // 2)
    i = int(rng.random() * n)
    j = i + 1 + int(rng.random() * span)
    k = j + 1 + int(rng.random() * span)
    a, b, c = state[0, i], state[0, (i + 1) % n], state[0, j % n]
    d, e, f = state[0, (j + 1) % n], state[0, k % n], state[0, (k + 1) % n]
    _exchange(state, a, b, e, f)
    _exchange(state, a, e, d, c)
    _exchange(state, e, c, b, f)
    waiting = 0
    for node in (a, b, c, d, e, f):
        waiting = _wake(state, waiting, node)
    return cost[a, d] + cost[e, b] + cost[c, f] - cost[a, b] - cost[c, d] - cost[e, f], waiting


@kernel
def _descend(cost: Matrix, near: Array, state: Array, waiting: int, tolerance: float) -> float:
    """Make improving moves around the waiting nodes until there are none; returns the gain."""
    gained = 0.0
    while waiting:
        waiting -= 1
        a = state[2, waiting]
        state[3, a] = 0
        for way in (1, -1):
            gain, touched = _two_opt(cost, near, state, a, way, tolerance)
            if gain == 0:
                gain, touched = _or_opt(cost, near, state, a, way, tolerance)
            if gain > 0:
                gained += gain
                for node in touched:
                    waiting = _wake(state, waiting, node)
                break
    return gained


@inline
def _two_opt(cost: Matrix, near: Array, state: Array, a: int, way: int, tolerance: float) -> Any:
    b = _step(state, a, way)
    gain, touched = 0.0, (a, a, a, a, a, a)
    for k in range(near.shape[1]):
        c = near[uintp(a), k]
        first = _edge(cost, a, b) - _edge(cost, a, c)
        if first <= 0:
            break
        d = _step(state, c, way)
        both = first + _edge(cost, c, d) - _edge(cost, b, d)
        if d != a and both > tolerance:
            _exchange(state, a, b, c, d)
            gain, touched = both, (a, b, c, d, a, a)
            break
    return gain, touched


@inline
def _or_opt(cost: Matrix, near: Array, state: Array, a: int, way: int, tolerance: float) -> Any:
    """Move the segment a..z, which follows `before`, so that a lies beside a near node."""
    before, second, z = _step(state, a, -way), a, a
    gain, touched = tolerance, (a, a, a, a, a, a)
    for length in range(min(_LONGEST_MOVED, state.shape[1] - 3)):
        if length:
            second, z = z, _step(state, z, way)
        after = _step(state, z, way)
        freed = _edge(cost, before, a) + _edge(cost, z, after) - _edge(cost, before, after)
        for k in range(near.shape[1]):
            c = near[uintp(a), k]
            if _edge(cost, a, c) >= max(freed, _edge(cost, before, a)):
                break
            for side in (1, -1):
                d = _step(state, c, side)
                if c != second and c != z and d != a and d != second and d != z:
                    saved = freed + _edge(cost, c, d) - _edge(cost, a, c) - _edge(cost, z, d)
                    if saved > gain:
                        gain, touched = saved, (before, a, z, after, c, d)
    if gain > tolerance:
        _move_segment(state, way, touched)
    return gain if gain > tolerance else 0.0, touched


@kernel
def _move_segment(state: Array, way: int, nodes: Any) -> None:
    before, a, z, after, c, d = nodes
    forward = _step(state, c, way) == d
    first, second = (c, d) if forward else (d, c)
    _exchange(state, before, a, first, second)
    _exchange(state, before, first, after, z)
    if forward:
        _exchange(state, first, z, a, second)


@kernel
def _exchange(state: Array, a: int, b: int, c: int, d: int) -> None:
    """Replace the edges a-b and c-d, which point the same way, by a-c and b-d."""
    n = state.shape[1]
    if _step(state, a, 1) != b:
        a, b, c, d = b, a, d, c
    i, j = state[1, b], state[1, c]
    length = (j - i) % n + 1
    if 2 * length > n:
        i, j, length = (j + 1) % n, (i - 1) % n, n - length
    for _ in range(length // 2):
        u, v = state[0, uintp(i)], state[0, uintp(j)]
        state[0, uintp(i)], state[0, uintp(j)] = v, u
        state[1, uintp(u)], state[1, uintp(v)] = j, i
        i = 0 if i == n - 1 else i + 1
        j = n - 1 if j == 0 else j - 1


@inline
def _step(state: Array, node: int, way: int) -> int:
    n, place = state.shape[1], state[1, uintp(node)] + way
    return state[0, uintp(0 if place == n else n - 1 if place < 0 else place)]


@inline
def _edge(cost: Matrix, a: int, b: int) -> float:
    return cost[uintp(a), uintp(b)]


@inline
def _wake(state: Array, waiting: int, node: int) -> int:
    if state[3, node] == 0:
        state[2, waiting], state[3, node] = node, 1
        waiting += 1
    return waiting
