"""Finding bands: fit them to the current order, swap rows to fill them, and repeat while cooling."""

from typing import Any, NamedTuple

import numpy as np
from numba import uintp

from ..._arrays import Array, Matrix, Order, permuted
from ..._jit import kernel, vector_kernel
from ..path_solver import shortest_path
from .evidence import Cells

__all__ = ["find_band_order"]

P = dict(rounds=30, t0=1.0, t1=0.5, pen=9.0, stay=1.0, fill=6, inv=40, it0=1.0, it1=0.15, w=6, sure=0.0, off=0.0)
_WIDEST = 4


class Banded(NamedTuple):
    order: Order
    evidence: float
    """Log-likelihood ratio of the bands, less what it takes to name them and the order."""
    fit: float


def find_band_order(cells: Cells, effort: float, rng: Any, quick: bool = False) -> Banded:
    n, on = cells.size, cells.on
    noise = rng.gumbel(size=n + 4096).astype(np.float32)
    given = _follow(cells, np.arange(n), True, round(P["rounds"] * effort) + 1, noise, rng)
    if given.evidence > P["sure"] or quick:
        return _fill(cells, given, noise, rng)
    centred = on - on.mean(axis=0)
    chain = shortest_path(-(centred @ centred.T).astype(float), n, rng)
    invented = chain.copy()
    fallback = np.array([[0, 1, min(P["w"], n - 1), n - 1]])
    for temperature in np.geomspace(P["it0"], P["it1"], round(P["inv"] * effort) + 1)[:: 5]:
        _swap_rows(on, invented, fallback, np.ones(1, np.float32), 0.0, np.full(5, temperature, np.float32), noise, rng)
    return Banded(invented, given.evidence, 0.0)


def _follow(cells: Cells, order: Order, anchored: bool, rounds: int, noise: Array, rng: Any) -> Banded:
    n, on = cells.size, cells.on
    bytes_on, density = on.astype(np.uint8), float(np.clip(on.mean(), 0.01, 0.9))
    background, kept = cells.noise, 0.6
    for turn, temperature in enumerate(np.geomspace(P["t0"], P["t1"], rounds)):
        bands, strengths, fit, covered, area = _fit_bands(permuted(bytes_on, order), background if turn else density, P["pen"])
        background = float(np.clip((density * n * n / 2 - covered) / (n * n / 2 - area), 0.01, 0.5))
        stay = P["stay"] * np.log(1 + n * kept / (1 - kept)) if anchored else 0.0
        before = order.copy()
        _swap_rows(on, order, bands, strengths, stay, np.full(1, temperature, np.float32), noise, rng)
        kept = float(np.clip((order == np.arange(n)).mean(), 0.02, 0.95))
        if turn > 3 and (order != before).sum() <= n // 100 and strengths.size and covered > 0.7 * area:
            break
    moved = int((order != np.arange(n)).sum())
    return Banded(order, fit - moved * np.log(max(moved, 1) / np.e + 1) - _naming_cost(moved, n), fit)


def _naming_cost(count: int, n: int) -> float:
    share = (count + 0.5) / (n + 1)
    return float(-n * (share * np.log(share) + (1 - share) * np.log(1 - share)))


def _fill(cells: Cells, banded: Banded, noise: Array, rng: Any) -> Banded:
    """With the bands known, the given order no longer matters: fill what holes are left."""
    order, bytes_on = banded.order, cells.on.astype(np.uint8)
    for temperature in np.geomspace(0.25, 0.08, P["fill"]):
        bands, strengths, *_ = _fit_bands(permuted(bytes_on, order), cells.noise, P["pen"])
        _swap_rows(cells.on, order, bands, np.minimum(strengths / 3, 1), 0.1, np.full(2, temperature, np.float32), noise, rng)
    return banded


@vector_kernel
def _fit_bands(on: Matrix, background: float, penalty: float) -> tuple[Array, Array, float, float, float]:
    """The likeliest bands, at most one on a diagonal, as rows (row, offset, width, length).

    Also their strengths in log-odds, their log-likelihood ratio less the penalty for each, their
    on-cells and their area.
    """
    n = len(on)
    evidence, spans = np.zeros((_WIDEST, n), np.float32), np.zeros((_WIDEST, n, 3), np.int32)
    sums = np.zeros((_WIDEST, n + _WIDEST), np.float32)
    state = np.zeros((_WIDEST, 2, 5, n), np.float32)
    cuts = background + 0.14 * (1 - background), background + 0.42 * (1 - background)
    for i in range(n - 1):
        count = n - i
        for d in range(count):
            sums[0, d] = on[i, uintp(i + d)]
        sums[0, count : count + _WIDEST] = background
        for w in range(_WIDEST):
            for d in range(count if w else 0):
                sums[w, d] = sums[w - 1, d] + sums[0, uintp(d + w)]
            for level in range(2):
                cut, row = np.float32(cuts[level] * (w + 1)), np.float32(i)
                for d in range(count):  # One step of Kadane's algorithm on every diagonal at once.
                    run, start = state[w, level, 0, d], state[w, level, 1, d]
                    start = row if run <= 0 else start
                    run = max(run, np.float32(0)) + sums[w, d] - cut
                    top, first, last = state[w, level, 2, d], state[w, level, 3, d], state[w, level, 4, d]
                    state[w, level, 0, d], state[w, level, 1, d] = run, start
                    state[w, level, 2, d] = max(run, top)
                    state[w, level, 3, d] = start if run > top else first
                    state[w, level, 4, d] = row if run > top else last
    for w in range(_WIDEST):
        for level in range(2):
            for d in range(1, n):
                top, first, last = state[w, level, 2, d], int(state[w, level, 3, d]), int(state[w, level, 4, d])
                if top > 0:
                    area = (w + 1) * (last + 1 - first)
                    share = min(top / area + cuts[level], 1 - 0.5 / area)
                    ratio = area * (share * np.log(share / background) + (1 - share) * np.log((1 - share) / (1 - background)))
                    if ratio - penalty > evidence[w, d] and last + 1 - first > w:
                        evidence[w, d] = ratio - penalty
                        spans[w, d, 0], spans[w, d, 1], spans[w, d, 2] = first, last + 1 - first, round(share * 1000)
    total, choice = np.zeros(n + _WIDEST + 2), np.full(n + 1, -1)
    for d in range(n - 1, 0, -1):
        total[d] = total[d + 1]
        for w in range(_WIDEST):
            if evidence[w, d] > 0 and evidence[w, d] + total[d + w + 1] > total[d]:
                total[d], choice[d] = evidence[w, d] + total[d + w + 1], w
    bands, strengths = np.empty((n, 4), np.int64), np.empty(n, np.float32)
    found, d, covered, whole = 0, 1, 0.0, 0.0
    while d < n:
        w = choice[d]
        if w >= 0:
            first, length, share = spans[w, d, 0], spans[w, d, 1], min(spans[w, d, 2] / 1000, 0.97)
            bands[found, 0], bands[found, 1], bands[found, 2], bands[found, 3] = first, d, w + 1, min(length + w, n - first - d)
            strengths[found] = np.log(share / (1 - share) * (1 - background) / background)
            covered, whole, found = covered + share * length * (w + 1), whole + length * (w + 1), found + 1
        d += max(w, 0) + 1
    return bands[:found], strengths[:found], total[1], covered, whole


@vector_kernel
def _swap_rows(
    on: Matrix, order: Order, bands: Array, strengths: Array, stay: float, temperatures: Array, noise: Array, rng: Any
) -> None:
    """Heat-bath swaps. field[x, u] is what row u would gain at position x, and is kept exact."""
    n = len(order)
    partners, weights, counts = _partners(bands, strengths, n)
    field = np.zeros((n, n), np.float32)
    position, own = np.empty(n, np.uintp), np.empty(n, np.float32)
    prices, change = np.empty(n, np.float32), np.empty(n, np.float32)
    for x in range(n):
        position[order[x]], field[x, x] = x, stay
        for k in range(counts[x]):
            row, weight = order[partners[x, k]], weights[x, k]
            for u in range(n):
                field[x, u] += weight * on[row, u]
    for u in range(n):
        own[u] = field[position[u], u]
    for temperature in temperatures:
        for x in range(n):
            if counts[x] == 0 and order[x] == x:
                continue
            u, jitter = order[x], noise[int(rng.random() * (len(noise) - n)) :]
            for v in range(n):
                change[v] = field[position[v], uintp(u)]
            for v in range(n):
                prices[v] = change[v] + field[x, v] - own[v] + temperature * jitter[v]
            for k in range(counts[x]):  # A cell between the two rows stays where it is.
                v = order[partners[x, k]]
                prices[v] += weights[x, k] * (2 * on[u, v] - on[u, u] - on[v, v])
            v, best = u, prices[u]
            for other in range(n):
                if prices[other] > best:
                    v, best = other, prices[other]
            if v == u:
                continue
            y = np.intp(position[v])
            order[x], order[y], position[u], position[v] = v, u, y, x
            for j in range(n):
                change[j] = on[v, j] - on[u, j]
            for place, sign in ((x, np.float32(1)), (y, np.float32(-1))):
                for k in range(counts[place]):
                    z, weight = partners[place, k], sign * weights[place, k]
                    for j in range(n):
                        field[z, j] += weight * change[j]
                    own[order[z]] = field[z, order[z]]
            own[u], own[v] = field[y, u], field[x, v]


@kernel
def _partners(bands: Array, strengths: Array, n: int) -> tuple[Array, Array, Array]:
    """For each position, the positions with which it shares a band's cell, and that band's strength."""
    most = 2 * bands[:, 2].sum() + 1
    partners, weights, counts = np.empty((n, most), np.uintp), np.empty((n, most), np.float32), np.zeros(n, np.intp)
    for k in range(len(bands)):
        row, offset, width, length = bands[k]
        for i in range(length):
            for j in range(i, min(i + width, length)):
                for x, y in ((row + i, row + offset + j), (row + offset + j, row + i)):
                    partners[x, counts[x]], weights[x, counts[x]] = y, strengths[k]
                    counts[x] += 1
    return partners, weights, counts
