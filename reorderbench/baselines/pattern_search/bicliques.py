"""Finding blocks and off-diagonal blocks as bicliques, grown from pairs of similar rows.

Candidates are selected greedily to maximise the total evidence, with each cell counted once.
"""

import heapq
from collections.abc import Callable, Iterator

import numpy as np

from ..._runtime.deadline import in_time
from ...core.arrays import Array, Matrix, Order
from .evidence import Cells, Found
from .growth import Rules, Sides, converged_sides, grown_shapes
from .tuning import MOST_CANDIDATES, MOST_RETRIES, SEED_LINK_BONUS, SEED_LOOP_BONUS, SEEDS_PER_ROW

MOST_SHAPES = 18
_SHORTFALL = 2.8
"""A member may fall this many standard deviations short of the others."""
# The generator's noise clusters: at most so many rows, in this share of the columns and a few more,
# with values whose mean is ½, where a graded shape's is ⅚.
_MOST_IN_CLUSTER, _CLUSTER_SHARE, _CLUSTER_SLACK, _GRADED_MEAN = 13, 0.08, 5, 0.64
_CLUSTER_DISCOUNT = 0.03
# The odds of the rows that a block has taken, and of the cells that a rectangle has.
_TAKEN_ROW, _TAKEN_CELL = -10, -2
_SURE, _HOLDS_MOST = 10, 0.7
"""Two shapes with this evidence overlap if one holds this share of a side of the other."""


def find_bicliques(
    cells: Cells, square: bool, effort: float, most_seeds: int | None
) -> list[Found]:
    """Shapes by falling evidence. With `square`, a shape's rows are its columns."""
    if cells.form != "symmetric":
        both = find_bicliques(cells.bipartite, False, effort, most_seeds)
        return list(_in_table(both, cells.size))
    n, odds, split = cells.size, cells.odds, cells.split
    lifted = np.maximum(odds, 0)
    for part in (lifted[:split, split:], lifted[split:, :split]) if split else [lifted]:
        part -= part.mean(axis=1, keepdims=True)
    pairs = _seed_pairs(cells, lifted, square, effort)
    if most_seeds is not None:
        pairs = pairs[:: -(-len(pairs) // most_seeds)].copy()
    deviation = 2 * odds.max() * np.sqrt(cells.noise * (1 - cells.noise))
    rules = Rules(square, 0.0 if cells.graded else float(_SHORTFALL * deviation))

    def named(sides: Sides) -> Found:
        found = Found(*sides)
        return found._replace(pattern="block") if square else discount_clusters(cells, found)

    def settled(odds: Matrix, rows: Order) -> Found:
        return named(converged_sides(odds, rows, rules))

    candidates: dict[frozenset[bytes], Found] = {}
    for found in map(named, grown_shapes(odds, lifted, pairs, rules)):
        candidates.setdefault(frozenset((found.rows.tobytes(), found.columns.tobytes())), found)
    ranked = sorted(candidates.values(), key=lambda found: -found.evidence)[:MOST_CANDIDATES]
    shapes, sources = _choose(odds, ranked, settled, square)
    # The largest biclique may span two shapes that share rows, so try the selection without it.
    for source in in_time([] if square else _entangled(shapes, sources, n), least=0):
        others = [found for found in ranked if found is not source]
        trial, _ = _choose(odds, others, settled, square)
        if _total(trial) > _total(shapes):
            shapes, ranked = trial, others
    return shapes


def discount_clusters(cells: Cells, found: Found) -> Found:
    """Rows that share a noise cluster form a biclique too: a thin one, scattered in the given
    order, and with values that are not graded."""
    down, across = cells.values.shape
    if cells.split:
        down = cells.split if found.rows[:1].sum() < cells.split else cells.size - cells.split
        across -= down
    height, width = len(found.rows), len(found.columns)
    alike = any(
        0 < few <= _MOST_IN_CLUSTER and 0 < many <= _CLUSTER_SHARE * side + _CLUSTER_SLACK
        for few, many, side in ((height, width, across), (width, height, down))
    )
    if found.in_place or found.evidence <= 0 or not alike:
        return found
    if cells.graded and cells.values[found.cells].mean() > _GRADED_MEAN:
        return found
    return found._replace(evidence=found.evidence * _CLUSTER_DISCOUNT, discount=_CLUSTER_DISCOUNT)


def _in_table(shapes: list[Found], split: int) -> Iterator[Found]:
    for shape in shapes:
        rows, columns = sorted(shape[:2], key=min)
        if rows.max() < split <= columns.min():
            yield shape._replace(rows=rows, columns=columns - split)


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
            odds[found.rows] = odds[:, found.rows] = _TAKEN_ROW
        else:
            rows, columns = found.rows, found.columns
            odds[rows[:, None], columns] = odds[columns[:, None], rows] = _TAKEN_CELL
    return shapes, sources


def _entangled(shapes: list[Found], sources: list[Found], n: int) -> list[Found]:
    """The sources of shapes with a side that holds most of a side of a weaker shape."""
    sides = np.zeros((2 * len(shapes), n), np.float32)
    for k, shape in enumerate(shapes):
        sides[2 * k, shape.rows] = sides[2 * k + 1, shape.columns] = shape.evidence > _SURE
    holds = np.triu(sides @ sides.T > _HOLDS_MOST * sides.sum(axis=1), 1).any(axis=1)
    return [
        source for source, held in zip(sources, holds.reshape(-1, 2), strict=True) if held.any()
    ][:MOST_RETRIES]


def _total(shapes: list[Found]) -> float:
    return sum(max(shape.evidence, 0) for shape in shapes)


def _seed_pairs(cells: Cells, lifted: Matrix, square: bool, effort: float) -> Array:
    """Rows (first, second, in a row): neighbours in the given order, then the most alike pairs."""
    n = cells.size
    alike = lifted @ lifted.T
    alike /= np.sqrt(np.outer(alike.diagonal(), alike.diagonal())) + 1e-6
    if square:
        alike += cells.on * (
            SEED_LINK_BONUS
            + SEED_LOOP_BONUS * np.add.outer(cells.on.diagonal(), cells.on.diagonal())
        )
    np.fill_diagonal(alike, -np.inf)
    each = min(n - 1, max(1, round(SEEDS_PER_ROW * effort)))
    partners = np.argpartition(-alike, each - 1, axis=1)[:, :each].ravel()
    rows = np.arange(n).repeat(each)
    pairs = np.column_stack([rows, partners, 0 * rows])[
        np.argsort(-alike[rows, partners], kind="stable")
    ]
    adjacent = np.column_stack([np.arange(n - 1), np.arange(1, n), np.ones(n - 1, int)])
    return np.concatenate([adjacent, pairs])
