"""Finding blocks and off-diagonal blocks as sets, by growing them from pairs of like rows."""

import heapq
from collections.abc import Callable

import numpy as np

from ..._arrays import Array, Matrix, Order
from ..._jit import kernel, vector_kernel
from .evidence import Cells, Found, choose_members

MOST_SHAPES = 18
_NEVER = -1e4
# A member may fall this many standard deviations short of the others.
_SHORTFALL = 2.8
_MOST_IN_CLUSTER, _CLUSTER_DISCOUNT = 13, 0.03


def find_bicliques(
    cells: Cells, square: bool, effort: float, most_seeds: int | None
) -> list[Found]:
    """Shapes by falling evidence. With `square`, a shape's rows are its columns."""
    n, odds = cells.size, cells.odds.copy()
    lifted = np.maximum(odds, 0)
    lifted -= lifted.mean(axis=1, keepdims=True)
    seeds = _seeds(cells, lifted, square, effort)
    if most_seeds is not None:
        seeds = seeds[:: -(-len(seeds) // most_seeds)].copy()
    explained = np.zeros((n, n), np.uint8)
    scratch = np.empty((2, n), np.intp), np.empty(n, np.float32)
    spread = (
        0.0
        if cells.graded
        else _SHORTFALL * 2 * odds.max() * np.sqrt(cells.noise * (1 - cells.noise))
    )

    def settled(odds: Matrix, rows: Order) -> Found:
        sides = scratch[0]
        sides[0, : len(rows)] = rows
        height, width, evidence, in_place = _settle(
            odds, sides, len(rows), square, spread, scratch[1]
        )
        found = Found(
            sides[0, :height].copy(), sides[int(not square), :width].copy(), evidence, in_place
        )
        return found if square else discount_clusters(cells, found)

    candidates: dict[frozenset[bytes], Found] = {}
    place = 0
    while (
        place := _next_shape(odds, lifted, seeds, place, explained, square, spread, *scratch)
    ) <= len(seeds):
        found = settled(odds, scratch[0][0, scratch[0][0] >= 0])
        candidates.setdefault(frozenset((found.rows.tobytes(), found.columns.tobytes())), found)
    ranked = sorted(candidates.values(), key=lambda found: -found.evidence)[: 4 * MOST_SHAPES]
    shapes, sources = _choose(odds, ranked, settled, square)
    # The largest biclique may lie across two shapes that share rows: try to do without it.
    for source in [] if square else _entangled(shapes, sources, n):
        others = [found for found in ranked if found is not source]
        trial, _ = _choose(odds, others, settled, square)
        if _total(trial) > _total(shapes):
            shapes, ranked = trial, others
    return shapes


def discount_clusters(cells: Cells, found: Found) -> Found:
    """Rows that share a noise cluster form a biclique too: a thin one, of at most 8% of the
    columns, scattered in the given order, and with values that are not graded."""
    short, long = sorted((len(found.rows), len(found.columns)))
    if (
        found.in_place
        or found.evidence <= 0
        or short > _MOST_IN_CLUSTER
        or not 0 < short <= long <= 0.08 * cells.size + 5
    ):
        return found
    if cells.graded and cells.values[np.ix_(found.rows, found.columns)].mean() > 0.64:
        return found
    return found._replace(evidence=found.evidence * _CLUSTER_DISCOUNT)


def _choose(
    odds: Matrix, ranked: list[Found], settled: Callable[[Matrix, Order], Found], square: bool
) -> tuple[list[Found], list[Found]]:
    """Take shapes greedily; also returns the candidate that each came from."""
    odds, touched = odds.copy(), np.zeros(len(odds), bool)
    waiting = [(-found.evidence, k) for k, found in enumerate(ranked)]
    shapes: list[Found] = []
    sources: list[Found] = []
    while waiting and len(shapes) < MOST_SHAPES:
        # What better shapes have claimed can only lower the evidence, so it is updated lazily.
        k = heapq.heappop(waiting)[1]
        found = ranked[k]
        if touched[found.rows].any():
            found = settled(odds, found.rows)
        if min(len(found.rows), len(found.columns)) < 2:
            continue
        if waiting and -found.evidence > waiting[0][0] + 1e-3:
            heapq.heappush(waiting, (-found.evidence, k))
            continue
        shapes.append(found)
        sources.append(ranked[k])
        touched[found.rows] = touched[found.columns] = True
        if square:
            odds[found.rows] = odds[:, found.rows] = -10
        else:
            odds[found.rows[:, None], found.columns] = odds[found.columns[:, None], found.rows] = -2
    return shapes, sources


def _entangled(shapes: list[Found], sources: list[Found], n: int) -> list[Found]:
    """The sources of shapes with a side that holds most of a side of a weaker shape."""
    sides = np.zeros((2 * len(shapes), n), np.float32)
    for k, shape in enumerate(shapes):
        sides[2 * k, shape.rows] = sides[2 * k + 1, shape.columns] = shape.evidence > 10
    holds = np.triu(sides @ sides.T > 0.7 * sides.sum(axis=1), 1).any(axis=1)
    return [
        source for source, held in zip(sources, holds.reshape(-1, 2), strict=True) if held.any()
    ][:4]


def _total(shapes: list[Found]) -> float:
    return sum(max(shape.evidence, 0) for shape in shapes)


def _seeds(cells: Cells, lifted: Matrix, square: bool, effort: float) -> Array:
    """Rows (first, second, in a row): neighbours in the given order, then the most alike pairs."""
    n = cells.size
    alike = lifted @ lifted.T
    alike /= np.sqrt(np.outer(alike.diagonal(), alike.diagonal())) + 1e-6
    if square:
        alike += cells.on * (0.1 + 0.05 * np.add.outer(cells.on.diagonal(), cells.on.diagonal()))
    np.fill_diagonal(alike, -9)
    each = min(n - 1, max(1, round(4 * effort)))
    partners = np.argpartition(-alike, each - 1, axis=1)[:, :each].ravel()
    rows = np.arange(n).repeat(each)
    pairs = np.column_stack([rows, partners, 0 * rows])[
        np.argsort(-alike[rows, partners], kind="stable")
    ]
    adjacent = np.column_stack([np.arange(n - 1), np.arange(1, n), np.ones(n - 1, int)])
    return np.concatenate([adjacent, pairs])


@kernel
def _next_shape(
    odds: Matrix,
    lifted: Matrix,
    seeds: Array,
    place: int,
    explained: Array,
    square: bool,
    spread: float,
    sides: Array,
    sums: Array,
) -> int:
    """Grow seeds from `place` on until one gives a shape. Its rows are left in sides[0], padded
    with -1. Returns the next place, which is past the end if there was none."""
    n = len(odds)
    for k in range(place, len(seeds)):
        u, v = seeds[k, 0], seeds[k, 1]
        if explained[u, v] >= (1 if square else 2):
            continue
        explained[u, v] = explained[v, u] = 9
        sides[0, 0], sides[0, 1] = u, v
        if square and seeds[k, 2]:
            height = min(4, n - u)
            for i in range(height):
                sides[0, i] = u + i
        else:
            width = _standing_out(lifted, sides[0, :2], sums, sides[1], seeds[k, 2])
            height = _standing_out(lifted, sides[1, :width], sums, sides[0], seeds[k, 2])
            width = _standing_out(lifted, sides[0, :height], sums, sides[1], False)
            height = _standing_out(lifted, sides[1, :width], sums, sides[0], False)
        height, width, evidence, _ = _settle(odds, sides, height, square, spread, sums)
        if min(height, width) < 2 or evidence < -25:
            continue
        for side, count in ((0, height), (1, 0 if square else width)):
            for i in range(count):
                for j in range(count):
                    explained[sides[side, i], sides[side, j]] = min(
                        explained[sides[side, i], sides[side, j]] + 1, 9
                    )
        sides[0, height:] = -1
        return k + 1
    return len(seeds) + 1


@vector_kernel
def _add_rows(matrix: Matrix, rows: Order, sums: Array) -> None:
    sums[:] = 0
    for row in rows:
        for j in range(len(sums)):
            sums[j] += matrix[row, j]


@vector_kernel
def _standing_out(lifted: Matrix, rows: Order, sums: Array, chosen: Array, in_a_row: bool) -> int:
    """The columns in which the rows are clearly above their mean; `in_a_row`, of one run only."""
    _add_rows(lifted, rows, sums)
    n = len(sums)
    top = second = third = spread = np.float32(0)
    for j in range(n):
        spread += sums[j] * sums[j]
        if sums[j] > third:
            third = min(sums[j], second)
            second = max(second, min(sums[j], top))
            top = max(top, sums[j])
    cut = min(max(0.55 * third, 1.3 * np.sqrt(spread / n)), 0.8 * third)
    first, last = 0, n
    if in_a_row:
        run, start, best = 0.0, 0, 0.0
        for j in range(n):
            run += sums[j] - 0.33 * third
            if run > best:
                best, first, last = run, start, j + 1
            if run < 0:
                run, start = 0.0, j + 1
    count = 0
    for j in range(first, last):
        if sums[j] > cut:
            chosen[count] = j
            count += 1
    return count


@kernel
def _bar_partial(sums: Array, members: Order, spread: float) -> None:
    """A neighbouring shape's row can cover over half of this one, but falls short of a member."""
    if spread and len(members):
        least = 0.0
        for u in members:
            least += max(sums[u], 0) / len(members)
        least -= spread
        for u in range(len(sums) if least > 0 else 0):
            sums[u] = sums[u] if sums[u] >= least else min(sums[u], np.float32(-2))


@kernel
def _settle(
    odds: Matrix, sides: Array, height: int, square: bool, spread: float, sums: Array
) -> tuple[int, int, float, bool]:
    """Choose columns for the rows and rows for the columns, until neither changes."""
    width, evidence, in_place = 0, -np.inf, False
    for _ in range(6):
        if height == 0:
            return 0, 0, -np.inf, False
        before = evidence
        _add_rows(odds, sides[0, :height], sums)
        if square:
            for u in range(len(sums)):
                sums[u] += odds[u, u]
            for u in sides[0, :height]:
                sums[u] -= odds[u, u]
            height, evidence, in_place = choose_members(sums, sides[0])
            width = height
            for i in range(height):
                for j in range(i + 1):
                    evidence += odds[sides[0, i], sides[0, j]]
        else:
            for u in sides[0, :height]:
                sums[u] = _NEVER
            _bar_partial(sums, sides[1, :width], spread * np.sqrt(height))
            width, prior, in_place = choose_members(sums, sides[1])
            _add_rows(odds, sides[1, :width], sums)
            for u in sides[1, :width]:
                sums[u] = _NEVER
            _bar_partial(sums, sides[0, :height], spread * np.sqrt(width))
            height, evidence, rows_in_place = choose_members(sums, sides[0])
            evidence, in_place = evidence + prior, in_place and rows_in_place
            for u in sides[0, :height]:
                evidence += sums[u]
        if abs(evidence - before) < 1e-3:
            break
    return height, width, evidence, in_place
