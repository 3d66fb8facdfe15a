"""The training loop that both networks share: threads, a schedule, validation and checkpoints."""

import math
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._runtime.progress import say
from ..errors import ReorderBenchError
from ..learned.layers import Shapes, Weights
from ..learned.weights_file import read_weights, save_weights
from .torch_ops import TorchOps

CHECKPOINT, WEIGHTS, LOG, CURVE = "checkpoint.npz", "weights.npz", "losses.csv", "validation.csv"
_SAVE_SECONDS = 20
_FIXED = ("mean", "scale")
_START_SMALL = ("hidden", "out", "pair_out", "spread", "pair_spread", "last", "fields")
_WARM_UP, _COOL_DOWN = 0.02, 0.7
"""The shares of the steps over which the learning rate rises from 0, and falls to 0."""
_VALIDATED_AT = (0.01, 0.03, 0.1, 0.2, 0.4, 0.6, 0.8, 1)


@dataclass(frozen=True)
class TrainingPlan:
    """`samples` is the size of the scorer's pool, and `largest` bounds the sizes trained on.

    Large matrices cost more, so a size is drawn with a chance of size ** -`size_exponent`.
    """

    model: str
    width: int
    depth: int
    steps: int
    batch: int
    rate: float
    decay: float
    samples: int = 0
    largest: int | None = None
    seed: int = 0
    size_exponent: float = 0


class TrainingTask(NamedTuple):
    start: Weights
    parts: int
    """A step's loss is the sum of so many parts, which threads can work on side by side."""
    losses: Callable[[Weights, int, int], Iterable[Any]]
    """Maps the weights, a step and a part to losses. For resuming, nothing else may affect them."""
    validate: Callable[[Path], float] | None
    """Maps a file of weights to its figure on the validation split."""


def initial_weights(shapes: Shapes, seed: int) -> Weights:
    """Residual branches and last layers start small, so that any depth starts near the identity."""
    rng = np.random.default_rng(seed)

    def drawn(name: str, shape: tuple[int, ...]) -> Any:
        gain = 0.1 if name.startswith(_START_SMALL) else 1
        spread = gain / shape[-1] ** 0.5 if len(shape) > 1 else 0
        return (spread * rng.standard_normal(shape)).astype(np.float32)

    return {name: drawn(name, shape) for name, shape in shapes.items()}


class Trainer:
    """The weights, their optimizers and their history, from a checkpoint if there is one."""

    def __init__(self, ops: TorchOps, plan: TrainingPlan, task: TrainingTask, data: Any, out: Path):
        self._ops, self._plan, self._task = ops, plan, task
        self._data, self._out = data, out
        saved: dict[str, Any] = {}
        arrays = task.start
        if (out / CHECKPOINT).exists():
            saved, arrays = read_weights(out / CHECKPOINT, plan.model)
        self._losses: list[float] = saved.get("losses", [])
        self._curve: list[list[float]] = saved.get("curve", [])
        self._began = time.monotonic() - saved.get("seconds", 0.0)
        self._weights = {
            name: ops.tensor(arrays[name]).requires_grad_(name not in _FIXED) for name in task.start
        }
        self._trained = {name: w for name, w in self._weights.items() if w.requires_grad}
        self._optimizer_of = self._make_optimizers()
        for key in arrays.keys() - self._weights.keys():
            part, name = key.split("/")
            state = self._optimizer_of[name].state[self._weights[name]]
            # AdamW keeps its count of steps on the processor.
            state[part] = (
                ops.torch.tensor(arrays[key]) if part == "step" else ops.tensor(arrays[key])
            )

    def fit(self, threads: int, progress: bool) -> None:
        steps, validate = self._plan.steps, self._task.validate
        validated = {math.ceil(share * steps) for share in _VALIDATED_AT} if validate else set()
        saved_at, reported = time.monotonic(), len(self._losses)
        side_by_side = min(threads, self._task.parts)
        self._ops.torch.set_num_threads(threads // side_by_side)
        with ThreadPoolExecutor(side_by_side) as pool:
            for done in range(len(self._losses) + 1, steps + 1):
                self._step(done - 1, pool)
                is_due = time.monotonic() - saved_at > _SAVE_SECONDS or done == steps
                if not is_due and done not in validated:
                    continue
                line = f"step {done:,} of {steps:,}: loss {np.mean(self._losses[reported:]):.4g}"
                if validate and done in validated:
                    self._save_weights()
                    figure = round(validate(self._out / WEIGHTS), 5)
                    self._curve.append([done, self._seconds(), figure])
                    line += f", validation {figure:.4g}"
                self._save()
                say(line, progress)
                saved_at, reported = time.monotonic(), done

    def _make_optimizers(self) -> dict[str, Any]:
        """Muon for the hidden layers' matrices, and AdamW for the rest."""
        optim, plan = self._ops.torch.optim, self._plan
        hidden = {
            n: w for n, w in self._trained.items() if w.ndim == 2 and not n.startswith("last")
        }
        others = {name: w for name, w in self._trained.items() if name not in hidden}
        muon = optim.Muon(hidden.values(), plan.rate, plan.decay, adjust_lr_fn="match_rms_adamw")
        adam = optim.AdamW(others.values(), plan.rate, weight_decay=0)
        return dict.fromkeys(hidden, muon) | dict.fromkeys(others, adam)

    def _step(self, step: int, pool: ThreadPoolExecutor) -> None:
        parts = list(pool.map(partial(self._gradients, step), range(self._task.parts)))
        total = sum(loss for loss, _ in parts)
        if not math.isfinite(total):
            raise ReorderBenchError(
                f"the loss is {total} at step {step + 1}; train again with a lower --rate"
            )
        for k, weight in enumerate(self._trained.values()):
            weight.grad = sum((gradients[k] for _, gradients in parts[1:]), parts[0][1][k])
        self._ops.torch.nn.utils.clip_grad_norm_(self._trained.values(), 1.0)
        steps = self._plan.steps
        share = min((step + 1) / (_WARM_UP * steps), (steps - step) / (_COOL_DOWN * steps), 1)
        for optimizer in dict.fromkeys(self._optimizer_of.values()):
            optimizer.param_groups[0]["lr"] = self._plan.rate * share
            optimizer.step()
        self._losses.append(float(f"{total:.5g}"))

    def _gradients(self, step: int, part: int) -> tuple[float, list[Any]]:
        """Each loss is differentiated as it comes, so that only one graph is in memory."""
        torch, trained = self._ops.torch, list(self._trained.values())
        total, sums = 0.0, [torch.zeros_like(weight) for weight in trained]
        for loss in self._task.losses(self._weights, step, part):
            total += loss.item()
            gradients = torch.autograd.grad(loss, trained, allow_unused=True)
            for summed, gradient in zip(sums, gradients, strict=True):
                if gradient is not None:
                    summed += gradient
        return total, sums

    def _seconds(self) -> float:
        return round(time.monotonic() - self._began, 1)

    def _save_weights(self) -> tuple[dict[str, Any], Weights]:
        arrays = {name: self._ops.array(weight) for name, weight in self._weights.items()}
        about = asdict(self._plan) | {"data": self._data, "step": len(self._losses)}
        about |= {"seconds": self._seconds(), "curve": self._curve}
        save_weights(self._out / WEIGHTS, about, arrays)
        return about, arrays

    def _save(self) -> None:
        about, arrays = self._save_weights()
        losses = "".join(f"{step},{loss}\n" for step, loss in enumerate(self._losses, 1))
        (self._out / LOG).write_text(f"step,loss\n{losses}", "utf-8")
        if self._curve:
            points = "".join(",".join(map(str, point)) + "\n" for point in self._curve)
            (self._out / CURVE).write_text(f"step,seconds,validation\n{points}", "utf-8")
        for name, weight in self._trained.items():
            for part, value in self._optimizer_of[name].state[weight].items():
                arrays[f"{part}/{name}"] = value.cpu().numpy()
        save_weights(self._out / CHECKPOINT, about | {"losses": self._losses}, arrays)
