"""Finding bands: fit them to the current order, move rows to fill them, and repeat."""

import math
from typing import Any, NamedTuple

import numpy as np
from numba import uintp

from ..._arrays import Array, Matrix, Order, permuted
from ..._jit import kernel, vector_kernel
from ..path_solver import shortest_path
from .evidence import Cells

__all__ = ["find_band_order"]

P = dict(clear=60, sk=12, rounds=25, pen=8.0, damp=0.5, dc=0.96, fill=3, ft=0.15, fs=0.1, inv=80, it0=1.0, it1=0.15, w=5, dec=0.0, sure=30.0, chain=0, kmin=0.15, beta=1.0, kmax=0.6, ck=0.4, cw=1.0, echo=0.2, fpen=12)
_WIDEST = 4


class Banded(NamedTuple):
    order: Order
    evidence: float
    """Log-likelihood ratio of the bands, less what it takes to name them and the order."""


def find_band_order(cells: Cells, effort: float, rng: Any) -> Banded:
    n, on = cells.size, cells.on
    noise = rng.gumbel(size=n + 4096).astype(np.float32)
    rounds = round(P["rounds"] * effort) + 1
    given = _follow(cells, on, (0.97, 0.6, 0.35), rounds)
    if given.evidence > P["sure"]:
        return Banded(_fill(cells, given.order, noise, rng), given.evidence)
    centred = on - on.mean(axis=0)
    chain = shortest_path(-(centred @ centred.T).astype(float), n, rng)
    if P["chain"]:
        found = _follow(cells, permuted(on, chain), (P["ck"],), rounds)
        if found.evidence > P["chain"] * n:
            return Banded(_fill(cells, chain[found.order], noise, rng), found.evidence)
    w = min(P["w"], n - 1)
    fallback = np.array([[0, d, 1, n - d] for d in range(1, w + 1)])
    temperatures = np.geomspace(P["it0"], P["it1"], round(P["inv"] * effort) + 1).astype(np.float32)
    _swap_rows(on, chain, fallback, (1 - P["dec"] * np.arange(w) / w).astype(np.float32), 0.0, temperatures, noise, rng)
    return Banded(chain, given.evidence)


def _cell_odds(chance: Matrix, background: float, graded: bool) -> Matrix:
    """Log-likelihood ratio of lying in a band, for cells that are on with the given chance."""
    inside = P["dc"] if graded else min(1 - background, P["dc"])
    off = (1 - inside) / (1 - background)
    return np.log(chance * np.float32(inside / background - off) + np.float32(off))


def _follow(cells: Cells, on: Matrix, priors: tuple[float, ...], rounds: int) -> Banded:
    """Mean-field inference of belief[u, x], the chance that row u belongs at position x."""
    n = len(on)
    density = background = float(np.clip(on.mean(), 0.01, 0.45))
    fits = [_fit_bands(_cell_odds(density + k * k * (on - density), density, cells.graded), P["pen"]) for k in priors]
    strengths = [fit[1].sum() for fit in fits]
    best = int(np.argmax(strengths)) if max(strengths) > P["clear"] else len(fits) - 1
    kept, (bands, ratios) = priors[best], fits[best]
    belief = np.full((n, n), (1 - kept) / n, np.float32)
    belief.flat[:: n + 1] += kept
    near, scale = on @ belief, np.ones(n, np.float32)
    for turn in range(rounds):
        if not len(bands):
            break
        trust = (P["beta"] / (1 + np.exp(-(ratios - 2) * P["cw"]))).astype(np.float32)
        # gain[x, u] sums, over the positions that share a band with x, what u's cells there say.
        gain = _gains(_cell_odds(near, background, cells.graded).T.copy(), bands, trust).T
        gain.flat[:: n + 1] += np.log(1 + n * kept / (1 - kept))
        update = np.exp(np.maximum(gain - gain.max(axis=1, keepdims=True), -30), order="C")
        for _ in range(P["sk"]):
            scale = 1 / (1 / (update @ scale) @ update)
            scale = np.clip(scale / np.median(scale), 1e-12, 1e12)
        update *= scale
        update /= update.sum(axis=1, keepdims=True)
        update /= np.maximum(update.sum(axis=0), 1)
        update[update < 1e-9] = 0  # Products of these would be subnormal, and slow.
        change = np.abs(update - belief).sum() / n
        belief += (update - belief) * np.float32(1 - P["damp"] * (turn > 0))
        kept = float(np.clip(belief.trace() / n, P["kmin"], max(P["kmax"], priors[best])))
        near = np.minimum(on @ belief, 1)
        expected = np.minimum(belief.T @ near, 1)
        inside = P["dc"] if cells.graded else min(1 - background, P["dc"])
        _remove_echo(expected, bands, trust * P["echo"] * np.log(inside / background * (1 - background) / (1 - inside)))
        area = float((bands[:, 2] * bands[:, 3]) @ trust) / P["beta"]
        background = float(np.clip(density - area * (2 / n**2) * (0.9 - density) * belief.max(axis=1).mean(), 0.4 * density, 1))
        bands, ratios = _fit_bands(_cell_odds(expected, background, cells.graded), P["pen"])
        if change < 0.03:
            break
    order = _round(belief)
    fit = _fit_bands(_cell_odds(permuted(on, order), background, cells.graded), P["pen"])[1].sum()
    moved = int((order != np.arange(n)).sum())
    return Banded(order, fit - _order_cost(moved, n))


def _order_cost(moved: int, n: int) -> float:
    """Nats to say which rows moved, and where to."""
    return math.lgamma(n + 1) - math.lgamma(n - moved + 1)


def _round(belief: Matrix) -> Order:
    from scipy.optimize import linear_sum_assignment

    return linear_sum_assignment(-belief.T)[1]


def _fill(cells: Cells, order: Order, noise: Array, rng: Any) -> Order:
    """With the bands known, the given order hardly matters: fill what holes are left."""
    for _ in range(P["fill"]):
        bands, ratios = _fit_bands(_cell_odds(permuted(cells.on, order), cells.noise, cells.graded) + np.float32(0.3), P["fpen"])
        temperatures = np.array([P["ft"], P["ft"] / 2, P["ft"] / 4], np.float32)
        _swap_rows(cells.on, order, bands, np.minimum(ratios / 30, 1).astype(np.float32), P["fs"], temperatures, noise, rng)
    return order


@kernel
def _remove_echo(expected: Matrix, bands: Array, strengths: Array) -> None:
    """A band draws on-cells to itself, true or not; take that pull out before it is fitted again."""
    for k in range(len(bands)):
        row, offset, width, length = bands[k]
        pull = np.exp(strengths[k])
        for i in range(length):
            for j in range(i, min(i + width, length)):
                chance = expected[row + i, row + offset + j]
                expected[row + i, row + offset + j] = chance / (chance + (1 - chance) * pull)


@vector_kernel
def _gains(odds: Matrix, bands: Array, trust: Array) -> Matrix:
    n = len(odds)
    partners, weights, counts = _partners(bands, trust, n)
    gains = np.zeros((n, n), np.float32)
    for x in range(n):
        for k in range(counts[x]):
            y, weight = partners[x, k], weights[x, k]
            for u in range(n):
                gains[x, u] += weight * odds[y, u]
    return gains


@vector_kernel
def _fit_bands(odds: Matrix, penalty: float) -> tuple[Array, Array]:
    """The likeliest bands, at most one on a diagonal, as rows (row, offset, width, length), and
    the log-likelihood ratio of each less the penalty."""
    n = len(odds)
    sums = np.zeros((_WIDEST, n + _WIDEST), np.float32)
    run, start, top, first, last = np.zeros((5, _WIDEST, n), np.float32)
    for i in range(n - 1):
        count, row = n - i, np.float32(i)
        for d in range(count):
            sums[0, d] = odds[i, uintp(i + d)]
        sums[0, count : count + _WIDEST] = -0.5
        for w in range(_WIDEST):
            for d in range(count if w else 0):
                sums[w, d] = sums[w - 1, d] + sums[0, uintp(d + w)]
            for d in range(count):  # One step of Kadane's algorithm on every diagonal at once.
                begun = row if run[w, d] <= 0 else start[w, d]
                total = max(run[w, d], np.float32(0)) + sums[w, d]
                better, was_first, was_last = total > top[w, d], first[w, d], last[w, d]
                run[w, d], start[w, d], top[w, d] = total, begun, max(total, top[w, d])
                first[w, d], last[w, d] = begun if better else was_first, row if better else was_last
    total_from, choice = np.zeros(n + _WIDEST + 2), np.full(n + 1, -1)
    for d in range(n - 1, 0, -1):
        total_from[d] = total_from[d + 1]
        for w in range(_WIDEST):
            with_band = top[w, d] - penalty + total_from[d + w + 2]
            if with_band > total_from[d] and last[w, d] - first[w, d] >= w:
                total_from[d], choice[d] = with_band, w
    bands, ratios = np.empty((n, 4), np.int64), np.empty(n)
    found, d = 0, 1
    while d < n:
        w = choice[d]
        if w >= 0:
            begin = int(first[w, d])
            length = min(int(last[w, d]) + 1 - begin + (w + 1) // 2, n - begin - d)
            bands[found, 0], bands[found, 1], bands[found, 2], bands[found, 3] = begin, d, w + 1, length
            ratios[found], found = top[w, d] - penalty, found + 1
        d += w + 2
    return bands[:found], ratios[:found]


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
