"""Finding stars as sets: up to four hubs that are adjacent, alike, and on along one arm."""

from itertools import combinations

import numpy as np

from ..._arrays import Array, Matrix, Order
from ..._jit import kernel, vector_kernel
from .bicliques import MOST_SHAPES, discount_clusters
from .evidence import Cells, Found, best_interval, choose_members

THICKEST = 4
_CANDIDATES = 90


def find_stars(cells: Cells, effort: float) -> list[Found]:
    n, odds = cells.size, cells.odds
    candidates = np.argsort(-_hub_likeness(cells), kind="stable")[
        : max(8, round(_CANDIDATES * effort**0.5))
    ]
    depth = cells.depth[candidates]
    unlike = _disagreements(depth)
    core = _core_odds(cells, candidates)
    # Two hubs of one star differ only by noise, as two ordinary rows do.
    ordinary = np.quantile(_disagreements(cells.depth[:: 1 + n // 24]), 0.4)
    excess = (unlike - ordinary) / np.sqrt(ordinary * (1 - ordinary / n) + 2)
    on = cells.on[candidates] - cells.on[candidates].mean(axis=1, keepdims=True)
    shared = on @ on.T
    shared /= np.sqrt(np.outer(shared.diagonal(), shared.diagonal())) + 1e-6
    affinity = shared * n**0.5 + 0.7 * core - 0.5 * np.maximum(excess, 0)
    if cells.graded:
        affinity -= excess
    members = np.empty(n, np.intp)

    def star_of(group: tuple[int, ...], odds: Matrix) -> Found:
        hubs = np.sort(candidates[list(group)])
        count, evidence, in_place = _arm(odds, hubs, members)
        evidence += _core_evidence(core, excess, np.array(group), hubs, n)
        return discount_clusters(cells, Found(hubs, members[:count].copy(), evidence, in_place))

    groups = {group: star_of(group, odds) for group in _groups(affinity)}
    for group in [
        group for group in _pack(groups) if len(group) > 2
    ]:  # One hub may belong elsewhere.
        for part in (*combinations(group, len(group) - 1), *combinations(group, 2)):
            groups[part] = groups.get(part) or star_of(part, odds)
    odds = odds.copy()
    stars: list[Found] = []
    for group in _pack(groups):
        # Without the cells of stronger stars, whose hubs would pass for an arm of any row.
        star = star_of(group, odds)
        if not stars or star.evidence > min(0.02 * stars[0].evidence, 15):
            stars.append(star._replace(columns=np.union1d(star.rows, star.columns)))
            odds[stars[-1].columns[:, None], star.rows] = 0
    return stars[:MOST_SHAPES]


def _groups(affinity: Matrix) -> set[tuple[int, ...]]:
    """From each candidate, add the one most like the group so far."""
    groups = set()
    for seed in range(len(affinity)):
        group, pull = [seed], affinity[seed].copy()
        while True:
            groups.add(tuple(sorted(group)))
            pull[group] = -np.inf
            if len(group) == THICKEST or pull.max() < len(group):
                break
            group.append(int(pull.argmax()))
            pull += affinity[group[-1]]
    return groups


def _pack(groups: dict[tuple[int, ...], Found]) -> list[tuple[int, ...]]:
    """Disjoint groups with much evidence in all: greedily, then trying to do without each."""

    def greedy(ranked: list[tuple[int, ...]]) -> tuple[float, list[tuple[int, ...]]]:
        taken: set[int] = set()
        chosen = []
        for group in ranked:
            if taken.isdisjoint(group):
                taken.update(group)
                chosen.append(group)
        return sum(max(groups[group].evidence, 0) for group in chosen), chosen

    ranked = sorted(groups, key=lambda group: (-groups[group].evidence, group))
    ranked = [group for k, group in enumerate(ranked) if k == 0 or groups[group].evidence > 0]
    total, chosen = greedy(ranked)
    for _ in range(2):
        for group in [group for group in chosen[:MOST_SHAPES] if len(group) > 1]:
            others = [other for other in ranked if other != group]
            if (trial := greedy(others))[0] > total:
                (total, chosen), ranked = trial, others
    return chosen[: 2 * MOST_SHAPES]


def _hub_likeness(cells: Cells) -> Array:
    """A high degree, a long run, a cell on the diagonal, or a run shared with the next row."""
    degrees = cells.on.sum(axis=1)
    low, middle = np.quantile(degrees, (0.15, 0.5))
    runs = _longest_runs(cells.on, (cells.noise + 1) / 2.4)
    own = cells.values.diagonal()
    diagonal = 6 * (own > 0.9995) + 0.5 * (own > 0) if cells.graded else 1.5 * own
    return np.maximum((degrees - middle) / (middle - low + 1), 0) + runs + diagonal


@kernel
def _longest_runs(on: Matrix, cut: float) -> Array:
    n = len(on)
    runs, line = np.zeros(n), np.empty(n, np.float32)
    for u in range(n):
        for thickness in range(1, min(3, n - u) + 1):
            for j in range(n):
                line[j] = on[u + thickness - 1, j] - cut + (line[j] if thickness > 1 else 0)
            top = best_interval(line)[2]
            for v in range(u, u + thickness):
                runs[v] = max(runs[v], 0.6 * top / thickness**0.25)
    return runs


@vector_kernel
def _disagreements(depth: Matrix) -> Matrix:
    counts = np.zeros((len(depth), len(depth)))
    for a in range(len(depth)):
        for b in range(a):
            count = np.int32(0)
            for j in range(depth.shape[1]):
                count += np.int32(abs(depth[a, j] - depth[b, j]) > np.float32(0.12))
            counts[a, b] = counts[b, a] = count
    return counts


def _core_odds(cells: Cells, candidates: Order) -> Matrix:
    """For the cells among one star's hubs, which in a graded star are 1 or nearly so."""
    between = np.ix_(candidates, candidates)
    if not cells.graded:
        return cells.odds[between].astype(float)
    depth = cells.depth[between]
    core = np.where(depth < 0.15, 4.0, np.where(depth <= 1, 0.0, -5.0))
    np.fill_diagonal(core, np.where(depth.diagonal() < 0.02, 7.0, np.minimum(core.diagonal(), 0)))
    return core


@kernel
def _core_evidence(core: Matrix, excess: Matrix, group: Order, hubs: Order, n: int) -> float:
    """The hubs' own cells, less the cost of naming them and of rows that differ beyond noise."""
    evidence = -np.log(n)
    for i in range(len(group)):
        for j in range(i + 1):
            evidence += core[group[i], group[j]]
            if j < i:
                evidence -= 6 * max(excess[group[i], group[j]] - 1.5, 0) ** 2
        if i:
            evidence -= 0.5 if hubs[i] - hubs[i - 1] == 1 else np.log(n)
    return evidence


@kernel
def _arm(odds: Matrix, hubs: Order, members: Array) -> tuple[int, float, bool]:
    n = len(odds)
    sums = np.zeros(n, np.float32)
    for hub in hubs:
        for j in range(n):
            sums[j] += odds[hub, j]
    for hub in hubs:
        sums[hub] = 0
    count, evidence, in_place = choose_members(sums, members)
    for u in members[:count]:
        evidence += sums[u]
    # A thin arm in disorder shows in how many cells are on, though no one cell is sure.
    ratios = np.exp(np.minimum(sums, np.float32(30)))
    share = 0.2
    for _ in range(5):
        expected = 0.0
        for u in range(n):
            expected += share * ratios[u] / (1 - share + share * ratios[u])
        share = min(max(expected / n, 1e-3), 0.999)
    mixed = -2.0
    for u in range(n):
        mixed += np.log(1 - share + share * ratios[u]) + max(sums[u] - 30, 0)
    if mixed > evidence + 2:
        count, evidence, in_place = 0, mixed, False
        for u in range(n):
            if sums[u] > 0:
                members[count] = u
                count += 1
    return count, evidence, in_place
