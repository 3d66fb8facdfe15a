"""Training the unified scorer, on a pool of samples that is prepared once."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._runtime.files import replacing
from .._runtime.progress import progress_bar
from .._runtime.workers import Workers
from ..core.arrays import Array, permuted
from ..core.patterns import PATTERNS
from ..learned import scorer
from ..learned.layers import NumpyOps, Weights, unit_scaled
from ..learned.weights_file import read_weights
from ..ordering.single_matrix import reorder
from ..scoring.pattern_score import score
from ..store.sample import Sample
from .loop import TrainingPlan, TrainingTask, initial_weights
from .supply import Supply
from .torch_ops import TorchOps

_PER_FILE, _PER_VARIATION = 600, 4
_HALVES, _VALIDATION_SAMPLES = 2, 6000
# People score what a method has ordered, which looks unlike a truth with swaps.
_METHODS, _SHARE_REORDERED = ("olo_ward", "gw_ward", "hc_average", "mds"), 0.1
_PRESENCE_WEIGHT, _SIDE_WEIGHT = 0.03, 0.02

Pool = dict[str, Array]


class _Source(NamedTuple):
    supply: Supply
    seed: int
    size_exponent: float
    share_reordered: float


def set_up(
    ops: TorchOps,
    plan: TrainingPlan,
    supplies: tuple[Supply, Supply],
    out: Path,
    jobs: int | None,
    progress: bool,
) -> TrainingTask:
    """`supplies` are the train and the validation split."""
    source = _Source(supplies[0], plan.seed, plan.size_exponent, _SHARE_REORDERED)
    pool = _pool(source, plan.samples, out / "pool", jobs, progress)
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
        cross_entropy = ops.torch.nn.functional.binary_cross_entropy_with_logits
        yield (
            errors.abs().mean()
            + _PRESENCE_WEIGHT * cross_entropy(presence, batch["own"])
            + _SIDE_WEIGHT * (side_targets - batch["side_targets"]).abs().mean()
        ) / _HALVES

    if not supplies[1]:
        return TrainingTask(start, _HALVES, losses, None)
    count = min(_VALIDATION_SAMPLES, plan.samples)
    unseen = _pool(_Source(supplies[1], 0, 0, 0), count, out / "validation", jobs, progress)
    return TrainingTask(start, _HALVES, losses, partial(_mean_error, unseen))


def _mean_error(pool: Pool, file: Path) -> float:
    _, weights = read_weights(file, "scorer")
    outputs = scorer.forward(NumpyOps, weights, pool["measured"], pool["described"].astype("f4"))
    estimates = (scorer.estimate_of(outputs).shown * pool["own"]).sum(axis=1)
    return float(np.abs(estimates - pool["score"]).mean())


def _pool(source: _Source, count: int, folder: Path, jobs: int | None, progress: bool) -> Pool:
    folder.mkdir(exist_ok=True)
    parts = [
        (k, min(_PER_FILE, count - start), folder / f"{k}.npz")
        for k, start in enumerate(range(0, count, _PER_FILE))
    ]
    missing = [part for part in parts if not part[2].exists()]
    with (
        Workers(jobs, None) as workers,
        progress_bar("Preparing", sum(part[1] for part in missing), progress) as advance,
    ):
        for done in workers.map(partial(_prepare_part, source), missing):
            advance(done)
    loaded = [dict(np.load(file)) for _, _, file in parts]
    return {name: np.concatenate([part.pop(name) for part in loaded]) for name in list(loaded[0])}


def _prepare_part(source: _Source, part: tuple[int, int, Path]) -> int:
    number, count, file = part
    # The seeds of the steps end in a lower number, so this stream is none of theirs.
    rng = np.random.default_rng([source.seed, number, _HALVES])
    rows: list[Pool] = []
    while len(rows) < count:
        size = source.supply.draw_size(rng, source.size_exponent)
        for sample in source.supply.draw(rng, size, _PER_VARIATION):
            method = str(rng.choice(_METHODS)) if rng.random() < source.share_reordered else None
            rows.append(_example(sample, method))
    columns: dict[str, Any] = {name: [row[name] for row in rows[:count]] for name in rows[0]}
    with replacing(file) as partial_file, partial_file.open("wb") as stream:
        np.savez(stream, **columns)
    return count


def _example(sample: Sample, method: str | None) -> Pool:
    matrix, value = sample.matrix, sample.score
    if method:
        matrix = permuted(matrix, reorder(matrix, method).rows)
        value = score(matrix, sample.pattern, sample.shapes).value
    measured, described = scorer.prepare(unit_scaled(matrix))
    # The score follows from these, and predicting them teaches the network to look for them.
    areas = np.prod(sample.shapes, axis=1)
    logs = np.log([areas.sum() / 500, areas @ areas / areas.sum() / 200, len(areas) / 5])
    return {
        "measured": measured,
        "described": described.astype(np.float16),
        "own": np.array([pattern == sample.pattern for pattern in PATTERNS], np.float32),
        "score": np.array(value, np.float32),
        "side_targets": np.array([*logs, 5 * (sample.truth_score - 0.8)], np.float32),
    }
