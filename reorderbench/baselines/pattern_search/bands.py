"""Finding bands by alternating between fitting them to the order and moving rows into them.

Both steps maximise the bands' log-likelihood ratio, less their description length.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._runtime.deadline import in_time
from ...core.arrays import Array, Matrix, Order
from ...core.patterns import BAND, Shape, shapes_mask
from ..solvers.annealers import gumbel_noise
from ..solvers.assignment import best_assignment
from .band_kernels import Annealing, band_gains, fit_bands, remove_echo, swap_rows
from .evidence import Cells
from .successors import cluster_cells, continuity, follow_successors
from .tuning import (
    BUILDING_SWEEPS,
    CLUSTER_CLEANINGS,
    EVIDENCE_GROWTH,
    FILLING_ROUNDS,
    FILLING_TEMPERATURES,
    MEAN_FIELD_ROUNDS,
    MEAN_FIELD_STEP,
    MEAN_FIELD_TOLERANCE,
    POSITION_SINKHORN_ROUNDS,
    PROMISING_SHARE,
)

# The width of a band that is built where none is recovered.
_BUILT_WIDTH = 5
# In nats: a band's description length, the evidence that it needs to be followed up, and the
# evidence above which a prior is accepted.
_BAND_DESCRIPTION, _WORTH_FOLLOWING, _CLEAR = 8.0, 6.0, 120
# The densest background.
_DENSEST = 0.45
# The share of a fitted band's own attraction that `remove_echo` takes off.
_ECHO = 0.2
_KEPT = (0.97, 0.55)
"""Shares of rows that may still be in their true places."""
# Bounds on the share of rows in place; the most and the usual share of on-cells in a band; and the
# least background, as a share of the density.
_KEPT_RANGE, _FULLEST, _USUAL_FILL, _LEAST_BACKGROUND = (0.15, 0.6), 0.96, 0.9, 0.4
# The evidence at which a band is as likely real as not.
_EVEN_TRUST = 2
# For filling holes: a bonus for each cell and a band's description length, in nats; the evidence at
# which a band attracts rows fully; and a row's gain for staying in place.
_FILLING_BONUS, _DESCRIPTION_WHEN_FILLING, _FULL_STRENGTH, _STAY = 0.3, 12.0, 30, 0.1
# The weight of a link in a noise cluster, and how much longer than wide a band must be.
_CLUSTER_WEIGHT, _SHORTEST = 0.15, 6


class Banded(NamedTuple):
    order: Order
    evidence: float
    """The bands' log-likelihood ratio, penalised by their description length and the order's; or
    `trace`, if that is higher.
    """
    trace: float
    """The evidence for bands in what is left of the given order, with no row moved."""
    bands: Array
    """Rows of (row, offset, width, length), in that order of the matrix."""
    description_length: float = 0.0
    """The description length of the order."""
    broad: Matrix | None = None
    """The cells of a table's broad bands, which take the place of `bands`."""


def follow_bands(cells: Cells, effort: float, to_beat: float = 0) -> Banded:
    """Recover bands from what is left of the given order.

    Weak evidence is not followed up if another model already has the evidence `to_beat`.
    """
    n, on = cells.size, cells.on
    density = float(np.clip(cells.density, 0.01, _DENSEST))
    fits = [
        fit_bands(
            cell_odds(density + k * k * (on - density), density, cells.graded), _WORTH_FOLLOWING
        )
        for k in _KEPT
    ]
    strengths = [ratios.sum() for _, ratios in fits]
    best = int(np.argmax(strengths)) if max(strengths) > _CLEAR else len(fits) - 1
    # At 2 ln n for each band, noise leaves a trace of 4 nats about once in a hundred times.
    doubt = max(2 * math.log(n) - _WORTH_FOLLOWING, 0)
    trace = max(float(np.maximum(ratios - doubt, 0).sum()) for _, ratios in fits)
    trace *= bool(cells.density <= _DENSEST)
    if strengths[best] * EVIDENCE_GROWTH < to_beat:
        return Banded(np.arange(n), trace, trace, np.empty((0, 4), np.int64))
    bands, ratios = fits[best]
    order, background = _infer(
        cells, _KEPT[best], bands, ratios, density, round(MEAN_FIELD_ROUNDS * effort) + 1
    )
    bands, ratios = fit_bands(
        cell_odds(_in_order(on, order), background, cells.graded), _BAND_DESCRIPTION
    )
    description_length = _description_length(cells, order, bands)
    return Banded(
        order,
        max(float(ratios.sum()) - description_length, trace),
        trace,
        bands,
        description_length,
    )


def unscramble_bands(cells: Cells, effort: float, rng: np.random.Generator, insist: bool) -> Banded:
    """Recover bands with no help from the given order.

    Unless we `insist`, a first attempt that shows little is the last, and so is one that succeeds.
    """
    n, links = cells.size, cells.on.copy()
    np.fill_diagonal(links, 0)
    best, runs = np.arange(n), -1.0

    def evaluated(order: Order) -> Banded:
        bands, ratios = fitted_bands(cells, order)
        description_length = _description_length(cells, order, bands)
        return Banded(
            order, float(ratios.sum()) - description_length, 0.0, bands, description_length
        )

    def cleaned(spared: Matrix | float, fewest_rows: int) -> Matrix:
        clusters = cluster_cells(links * (1 - spared), fewest_rows)
        return links * np.where(clusters, np.float32(_CLUSTER_WEIGHT), np.float32(1))

    for attempt in in_time(range(max(1, round((2 + insist) * effort)))):
        # Many bands together make bicliques too, so clusters are discounted only every other time.
        order = follow_successors(cleaned(0, 4) if attempt % 2 else links, None, cells.split, rng)
        if (
            not (insist or attempt)
            and (first := evaluated(order)).evidence
            <= (PROMISING_SHARE - 1) * first.description_length
        ):
            return first
        for cleaning in in_time(range(CLUSTER_CLEANINGS + 1)):
            if cleaning:
                spared = bands_mask(fitted_bands(cells, order)[0], order).astype(np.float32)
                order = follow_successors(cleaned(spared, 3), order, cells.split, rng)
            if (own := continuity(links, order)) > runs:
                best, runs = order, own
        if not insist and evaluated(best).evidence > 0:
            break
    return evaluated(best)


def _description_length(cells: Cells, order: Order, bands: Array) -> float:
    """The order's description length, for the rows that moved or, if less, those in a band."""
    marks = order != np.arange(cells.size), bands_mask(bands, order).any(axis=1)
    sides = (np.split(marked, [cells.split]) for marked in marks)
    return min(sum(order_cost(int(side.sum()), len(side)) for side in both) for both in sides)


def bands_mask(bands: Array, order: Order) -> Matrix:
    """The cells of bands that were fitted in an order, in the matrix as it is."""
    shapes = [Shape(row, row + d, width, length, BAND) for row, d, width, length in bands.tolist()]
    return _in_order(shapes_mask(shapes, (len(order), len(order))), np.argsort(order))


def fitted_bands(cells: Cells, order: Order) -> tuple[Array, Array]:
    """The bands that are too long to be noise clusters, and their evidence."""
    on, background = _in_order(cells.on, order), float(np.clip(cells.density, 0.01, _DENSEST))
    for _ in range(2):
        bands, ratios = fit_bands(cell_odds(on, background, cells.graded), _BAND_DESCRIPTION)
        inside = 2 * _USUAL_FILL * float(bands[:, 2] @ bands[:, 3]) / cells.possible
        background = float(np.clip(cells.density - inside, 0.01, _DENSEST))
    long = bands[:, 3] >= bands[:, 2] + _SHORTEST
    return bands[long], ratios[long]


def fill_bands(cells: Cells, order: Order, rng: np.random.Generator) -> Order:
    """With the bands known, the given order hardly matters: fill what holes are left."""
    for _ in range(FILLING_ROUNDS):
        odds = cell_odds(_in_order(cells.on, order), cells.noise, cells.graded)
        bands, ratios = fit_bands(odds + np.float32(_FILLING_BONUS), _DESCRIPTION_WHEN_FILLING)
        strengths = np.minimum(ratios / _FULL_STRENGTH, 1).astype(np.float32)
        annealing = Annealing(FILLING_TEMPERATURES, gumbel_noise(cells.size, rng), _STAY)
        swap_rows(cells.on, order, bands, strengths, annealing, rng)
    return order


def build_band(cells: Cells, start: Order, effort: float, rng: np.random.Generator) -> Order:
    """Where no band can be recovered, gather on-cells in one beside the diagonal."""
    n, order = cells.size, start.copy()
    width = min(_BUILT_WIDTH, max(1, n // 8))
    temperatures = np.geomspace(1, FILLING_TEMPERATURES[0], round(BUILDING_SWEEPS * effort) + 1)
    annealing = Annealing(temperatures.astype(np.float32), gumbel_noise(n, rng), 0.0)
    band = np.array([[0, 1, width, n - 1]])
    swap_rows(cells.on, order, band, np.ones(1, np.float32), annealing, rng)
    return order


def diagonal_evidence(cells: Cells, order: Order) -> float:
    """For one band of any width along the diagonal, in an order found without the given one."""
    odds = _in_order(cells.odds, order)
    by_offset = np.cumsum([odds.trace(offset) for offset in range(1, cells.size // 2 + 1)])
    return float(by_offset.max()) - order_cost(cells.size, cells.size)


def order_cost(moved: int, n: int) -> float:
    """The description length, in nats, of which rows moved and where to."""
    return math.lgamma(n + 1) - math.lgamma(n - moved + 1)


def _in_order(matrix: Matrix, order: Order) -> Matrix:
    return matrix[order].take(order, axis=1)


def _density_inside(background: float, graded: bool) -> float:
    return _FULLEST if graded else min(1 - background, _FULLEST)


def cell_odds(chance: Matrix, background: float, graded: bool) -> Matrix:
    """Log-likelihood ratio of lying in a band, for cells that are on with the given chance."""
    inside = _density_inside(background, graded)
    off = (1 - inside) / (1 - background)
    return np.log(chance * np.float32(inside / background - off) + np.float32(off))


def _infer(
    cells: Cells, kept: float, bands: Array, ratios: Array, density: float, rounds: int
) -> tuple[Order, float]:
    """Mean-field inference of belief[u, x], the chance that row u belongs at position x.

    Returns the likeliest order, and the density outside the bands.
    """
    n, on, background, most_kept = cells.size, cells.on, density, max(_KEPT_RANGE[1], kept)
    belief = np.full((n, n), (1 - kept) / n, np.float32)
    belief.flat[:: n + 1] += kept
    near, scale = on @ belief, np.ones(n, np.float32)
    for turn in range(rounds):
        if not len(bands):
            break
        trust = (1 / (1 + np.exp(_EVEN_TRUST - ratios))).astype(np.float32)
        # gain[x, u] sums, over the positions that share a band with x, what u's cells there say.
        gain = band_gains(cell_odds(near, background, cells.graded).T.copy(), bands, trust).T
        gain.flat[:: n + 1] += np.log(1 + n * kept / (1 - kept))
        update = np.exp(np.maximum(gain - gain.max(axis=1, keepdims=True), -30), order="C")
        for _ in range(POSITION_SINKHORN_ROUNDS):  # Sinkhorn: each position holds one row.
            scale = 1 / (1 / (update @ scale) @ update)
            scale = np.clip(scale / np.median(scale), 1e-12, 1e12)
        update *= scale
        update /= update.sum(axis=1, keepdims=True)
        update /= np.maximum(update.sum(axis=0), 1)
        update[update < 1e-9] = 0  # Products of these would be subnormal, and slow.
        change = np.abs(update - belief).sum() / n
        belief += (update - belief) * np.float32(MEAN_FIELD_STEP if turn else 1)
        kept = float(np.clip(belief.trace() / n, _KEPT_RANGE[0], most_kept))
        near = np.minimum(on @ belief, 1)
        expected = np.minimum(belief.T @ near, 1)
        inside = _density_inside(background, cells.graded)
        remove_echo(
            expected,
            bands,
            trust * _ECHO * np.log(inside / background * (1 - background) / (1 - inside)),
        )
        area = float((bands[:, 2] * bands[:, 3]) @ trust)
        in_bands = area * (2 / n**2) * (_USUAL_FILL - density) * belief.max(axis=1).mean()
        background = float(np.clip(density - in_bands, _LEAST_BACKGROUND * density, 1))
        bands, ratios = fit_bands(cell_odds(expected, background, cells.graded), _BAND_DESCRIPTION)
        if change < MEAN_FIELD_TOLERANCE:
            break
    return best_assignment(belief.T), background
