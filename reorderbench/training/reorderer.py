"""Training the reordering network, on samples that are drawn afresh at every step.

Each round starts from the chances that the network itself gave in the round before, as it will in
use, but no gradient passes from round to round.
"""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arrays import Array, Matrix, Order, permuted
from ..core.patterns import shapes_mask
from ..learned import neighbours, places, reorderer
from ..learned.layers import Weights, unit_scaled
from ..ordering.single_matrix import reorder
from ..scoring.pattern_score import score
from ..store.sample import Sample
from ..store.variation_rows import shapes_in
from .loop import TrainingPlan, TrainingTask, initial_weights
from .supply import Supply
from .torch_ops import TorchOps

_ROUNDS_WITH_LOSS, _MOST_ROUNDS = 2, 8
_OVERLAP_WEIGHT = 3.0
_VALIDATION_SAMPLES = 200


def set_up(ops: TorchOps, plan: TrainingPlan, supplies: tuple[Supply, Supply]) -> TrainingTask:
    """`supplies` are the train and the validation split."""

    def losses(weights: Weights, step: int, part: int) -> Iterator[Any]:
        # A step's samples share their size and their rounds, so that threads finish together.
        shared = np.random.default_rng([plan.seed, step])
        size = supplies[0].draw_size(shared, plan.size_exponent)
        rounds = max(min(shared.geometric(0.3), _MOST_ROUNDS), _ROUNDS_WITH_LOSS)
        rng = np.random.default_rng([plan.seed, step, part + 1])
        (sample,) = supplies[0].draw(rng, size, 1, _odds_of_swaps)
        for loss in _losses(ops, weights, sample, rounds, rng):
            yield loss / plan.batch

    start = initial_weights(reorderer.shapes(plan.width, plan.depth), plan.seed)
    validate = partial(_performance, supplies[1], plan) if supplies[1] else None
    return TrainingTask(start, plan.batch, losses, validate)


def _odds_of_swaps(swaps_per_row: Array) -> Array:
    """A few swaps teach little, and after very many the given order tells nothing."""
    return np.interp(swaps_per_row, [0, 0.1, 0.3, 0.8, 1.4, 2.5], [0.4, 1.5, 3, 4, 2, 0.1])


def _losses(
    ops: TorchOps, weights: Weights, sample: Sample, rounds: int, rng: np.random.Generator
) -> Iterator[Any]:
    values, shapes = unit_scaled(sample.matrix), shapes_in(sample.placements, sample.pattern)
    mask = permuted(shapes_mask(shapes, values.shape).astype(np.float32), sample.permutation)
    logits = neighbours.forward(ops, weights, *map(ops.tensor, neighbours.prepare(values)))
    yield _neighbours_loss(ops, logits, sample.permutation, mask)

    cells, chances = reorderer.reading_of(values, ops.array(logits)).cells, None
    with_loss = [*rng.permutation(rounds - 1)[: _ROUNDS_WITH_LOSS - 1], rounds - 1]
    for number in range(rounds):
        inputs = places.Inputs(*map(ops.tensor, places.prepare(cells, chances)))
        with ops.torch.set_grad_enabled(number in with_loss):
            predicted, shape_logits = places.forward(ops, weights, inputs)
        chances = ops.array(predicted)
        if number in with_loss:
            yield _places_loss(ops, predicted, shape_logits, sample.permutation, mask)


def _neighbours_loss(ops: TorchOps, logits: Any, true_places: Order, mask: Matrix) -> Any:
    gaps = np.abs(true_places[:, None] - true_places).astype(np.float32)
    near = np.stack([np.exp(-np.minimum(gaps / reach, 30)) for reach in neighbours.REACHES])
    near *= gaps > 0
    near /= near.sum(axis=2, keepdims=True)
    log_shares = (logits[:-1] - ops.tensor(np.float32(1e4) * (gaps == 0))).log_softmax(2)
    closeness = -(log_shares * ops.tensor(near)).sum(2).mean()
    return closeness + _mask_loss(ops, logits[-1], mask)


def _places_loss(
    ops: TorchOps, chances: Any, shape_logits: Any, target: Order, mask: Matrix
) -> Any:
    """Cross-entropy of the true places, and how much of the shapes the chances put together."""
    placed = -chances.gather(1, ops.tensor(target)[:, None]).log().mean()
    wanted = permuted(mask, np.argsort(target))
    together = (ops.tensor(mask) @ chances) * (chances @ ops.tensor(wanted))
    overlap = together.sum() / float(mask.sum())
    return placed + _OVERLAP_WEIGHT * (1 - overlap) + _mask_loss(ops, shape_logits, wanted)


def _mask_loss(ops: TorchOps, logits: Any, mask: Matrix) -> Any:
    """Relative to the shapes' area, so that thin shapes count as much as large ones."""
    cross_entropy = ops.torch.nn.functional.binary_cross_entropy_with_logits
    return cross_entropy(logits, ops.tensor(mask)) / (2 * float(mask.mean()) + 0.1)


def _performance(supply: Supply, plan: TrainingPlan, file: Path) -> float:
    """The benchmark's measure, under the paper's protocol, at the sizes that training draws."""
    rng, shares = np.random.default_rng(0), []
    for _ in range(min(_VALIDATION_SAMPLES, 1 + plan.steps // 10)):
        (sample,) = supply.draw(rng, supply.draw_size(rng, plan.size_exponent), 1)
        ordered = reorder(sample.matrix, "neural", weights=str(file)).apply(sample.matrix)
        value = score(ordered, sample.pattern, sample.shapes).value
        shares.append(min(value / sample.truth_score, 1) if sample.truth_score else 1)
    return float(np.mean(shares))
