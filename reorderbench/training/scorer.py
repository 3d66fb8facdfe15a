"""Training the unified scorer, on a pool of samples that is prepared once."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._runtime.files import replacing
from .._runtime.progress import progress_bar
from .._runtime.workers import Workers
from ..core.arrays import Array, Matrix, permuted
from ..core.patterns import PATTERNS
from ..learned import scorer
from ..learned.layers import NumpyOps, Weights, unit_scaled
from ..learned.weights_file import read_weights
from ..ordering.single_matrix import reorder
from ..scoring.pattern_score import score
from .loop import TrainingPlan, TrainingTask, initial_weights
from .supply import Supply
from .textbook import Dimensions, draw_disorder, draw_textbook
from .torch_ops import TorchOps

_PER_FILE, _PER_VARIATION = 600, 4
_HALVES, _VALIDATION_SAMPLES = 2, 6000
# People score what a method has ordered, which looks unlike a truth with swaps.
_METHODS, _SHARE_REORDERED = ("olo_ward", "gw_ward", "hc_average", "mds"), 0.1
_TEXTBOOK_FOR_EACH_SAMPLE = 1 / 6
_PRESENCE_WEIGHT, _SIDE_WEIGHT = 0.03, 0.02

Pool = dict[str, Array]
Examples = Callable[[np.random.Generator], list[Pool]]
"""Draws one or more rows of a pool."""


class _Part(NamedTuple):
    examples: Examples
    seed: list[int]
    samples: int
    file: Path


def set_up(
    ops: TorchOps,
    plan: TrainingPlan,
    supplies: tuple[Supply, Supply],
    out: Path,
    jobs: int | None,
    progress: bool,
) -> TrainingTask:
    """`supplies` are the train and the validation split."""
    of_split = partial(_from_split, supplies[0], plan.size_exponent, _SHARE_REORDERED)
    sources: dict[str, tuple[Examples, int]] = {
        "pool": (of_split, plan.samples),
        "textbook": (_from_textbook, round(plan.samples * _TEXTBOOK_FOR_EACH_SAMPLE)),
    }
    pool = _pool(sources, plan.seed, out, jobs, progress)
    start = initial_weights(scorer.shapes(plan.width, plan.depth), plan.seed)
    start["mean"] = pool["measured"].mean(axis=0, dtype=float).astype(np.float32)
    start["scale"] = pool["measured"].std(axis=0, dtype=float).astype(np.float32) + 0.01

    def losses(weights: Weights, step: int, half: int) -> Iterator[Any]:
        """Absolute error on a sample's own pattern, and cross-entropy on all patterns' presence."""
        rng = np.random.default_rng([plan.seed, step, half])
        rows = rng.integers(len(pool["score"]), size=-(-plan.batch // _HALVES))
        batch = {name: ops.tensor(column[rows]).float() for name, column in pool.items()}
        outputs = scorer.forward(ops, weights, batch["measured"], batch["described"])
        scores, presence, side_targets = outputs.split(len(PATTERNS), 1)
        errors = (scores * batch["own"]).sum(1) - batch["score"]
        # Pure noise has no pattern of its own, and so no side targets.
        side_errors = (side_targets - batch["side_targets"]) * batch["own"].sum(1, keepdim=True)
        cross_entropy = ops.torch.nn.functional.binary_cross_entropy_with_logits
        yield (
            errors.abs().mean()
            + _PRESENCE_WEIGHT * cross_entropy(presence, batch["own"])
            + _SIDE_WEIGHT * side_errors.abs().mean()
        ) / _HALVES

    if not supplies[1]:
        return TrainingTask(start, _HALVES, losses, None)
    source = partial(_from_split, supplies[1], 0, 0), min(_VALIDATION_SAMPLES, plan.samples)
    unseen = _pool({"validation": source}, 0, out, jobs, progress)
    return TrainingTask(start, _HALVES, losses, partial(_mean_error, unseen))


def _mean_error(pool: Pool, file: Path) -> float:
    _, weights = read_weights(file, "scorer")
    outputs = scorer.forward(NumpyOps, weights, pool["measured"], pool["described"].astype("f4"))
    estimates = (scorer.estimate_of(outputs).shown * pool["own"]).sum(axis=1)
    return float(np.abs(estimates - pool["score"]).mean())


def _pool(
    sources: Mapping[str, tuple[Examples, int]],
    seed: int,
    out: Path,
    jobs: int | None,
    progress: bool,
) -> Pool:
    """Each source has a count, and keeps its examples in a folder of its name."""
    # A step's two halves have the random streams 0 and 1, so the sources' streams start at 2.
    parts = [
        _Part(examples, [seed, k, stream], min(_PER_FILE, count - start), out / name / f"{k}.npz")
        for stream, (name, (examples, count)) in enumerate(sources.items(), _HALVES)
        for k, start in enumerate(range(0, count, _PER_FILE))
    ]
    missing = [part for part in parts if not part.file.exists()]
    with (
        Workers(jobs, None) as workers,
        progress_bar("Preparing", sum(part.samples for part in missing), progress) as advance,
    ):
        for done in workers.map(_prepare, missing):
            advance(done)
    loaded = [dict(np.load(part.file)) for part in parts]
    return {name: np.concatenate([part.pop(name) for part in loaded]) for name in list(loaded[0])}


def _prepare(part: _Part) -> int:
    rng = np.random.default_rng(part.seed)
    rows: list[Pool] = []
    while len(rows) < part.samples:
        rows += part.examples(rng)
    columns: dict[str, Any] = {
        name: [row[name] for row in rows[: part.samples]] for name in rows[0]
    }
    part.file.parent.mkdir(exist_ok=True)
    with replacing(part.file) as partial_file, partial_file.open("wb") as stream:
        np.savez(stream, **columns)
    return part.samples


def _from_split(
    supply: Supply, size_exponent: float, share_reordered: float, rng: np.random.Generator
) -> list[Pool]:
    rows = []
    for sample in supply.draw(rng, supply.draw_size(rng, size_exponent), _PER_VARIATION):
        matrix, value = sample.matrix, sample.score
        if rng.random() < share_reordered:
            matrix = _reordered(matrix, rng)
            value = score(matrix, sample.pattern, sample.shapes).value
        side_targets = _side_targets(sample.shapes, sample.truth_score)
        rows.append(_row(unit_scaled(matrix), sample.pattern, value, side_targets))
    return rows


def _from_textbook(rng: np.random.Generator) -> list[Pool]:
    truth, pattern, shapes = draw_textbook(rng)
    matrix = permuted(truth, draw_disorder(rng, len(truth)))
    if rng.random() < _SHARE_REORDERED:
        matrix = _reordered(matrix, rng)
    if pattern is None:
        return [_row(matrix, None, 0, [0] * scorer.SIDE_TARGETS)]
    value, best = (score(scorer.normalised(own), pattern, shapes).value for own in (matrix, truth))
    return [_row(matrix, pattern, value, _side_targets(shapes, best))]


def _reordered(matrix: Matrix, rng: np.random.Generator) -> Matrix:
    return permuted(matrix, reorder(matrix, str(rng.choice(_METHODS))).rows)


def _side_targets(shapes: Dimensions, truth_score: float) -> list[float]:
    """The score follows from these, and predicting them teaches the network to look for them."""
    areas = np.prod(shapes, axis=1)
    logs = np.log([areas.sum() / 500, areas @ areas / areas.sum() / 200, len(areas) / 5])
    return [*logs, 5 * (truth_score - 0.8)]


def _row(matrix: Matrix, own: str | None, value: float, side_targets: list[float]) -> Pool:
    measured, described = scorer.prepare(matrix)
    return {
        "measured": measured,
        "described": described.astype(np.float16),
        "own": np.array([pattern == own for pattern in PATTERNS], np.float32),
        "score": np.array(value, np.float32),
        "side_targets": np.array(side_targets, np.float32),
    }
