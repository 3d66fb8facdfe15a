"""The presets, and starting or resuming a training in its folder."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from .._runtime.files import read_json, require_unused, write_json
from .._runtime.locks import owning
from .._runtime.workers import Workers
from ..errors import InputError, StoreError, require_choice, require_whole
from ..learned.weights_file import FORMAT_VERSION
from . import reorderer, scorer
from .loop import WEIGHTS, Trainer, TrainingPlan
from .supply import Supply
from .torch_ops import TorchOps

_SCORER = TrainingPlan(
    "scorer", 16, 3, steps=3000, batch=256, rate=3e-3, decay=0.3, samples=42_000, size_exponent=1.5
)
_REORDERER = TrainingPlan(
    "reorderer", 16, 4, steps=1500, batch=4, rate=7e-3, decay=0.02, largest=100, size_exponent=2.5
)
PRESETS = {
    "scorer": {"small": _SCORER, "shipped": replace(_SCORER, steps=20_000, samples=396_000)},
    "reorderer": {
        "small": _REORDERER,
        "shipped": replace(_REORDERER, steps=7000, largest=None),
        # 120 epochs of the paper's 6,804,000 train samples.
        "paper": TrainingPlan(
            "reorderer", width=256, depth=12, steps=1_594_688, batch=512, rate=1e-2, decay=1e-2
        ),
    },
}
_SETTINGS = "training.json"


def train(
    model: str, data: str, out: Path, *, preset: str = "small", device: str = "cpu",
    jobs: int | None = None, progress: bool = False, **changes: Any,
) -> Path:  # fmt: skip
    """Train on the train split of a store or a config, and return the file of weights."""
    require_choice("model", model, PRESETS)
    require_choice("preset", preset, PRESETS[model])
    plan = replace(PRESETS[model][preset], **{k: v for k, v in changes.items() if v is not None})
    for name in ("width", "depth", "steps", "batch", *(["samples"] if model == "scorer" else [])):
        require_whole(f"--{name}", getattr(plan, name), 1)
    if plan.largest is not None:
        require_whole("--largest", plan.largest, 1)
    require_whole("--seed", plan.seed, 0)
    if not 0 < plan.rate < 1:
        raise InputError(f"--rate must be above 0 and below 1, got {plan.rate}")
    ops, supply = TorchOps(device), Supply(data, plan.largest)
    if not supply:
        raise InputError(f"{data} has no train split")
    supplies, threads = (
        (supply, Supply(data, plan.largest, "validation")),
        Workers(jobs, None).count,
    )
    settings = {"format": FORMAT_VERSION, **asdict(plan), "data": supply.identity}
    if not (out / _SETTINGS).exists():
        require_unused(out, "the training")
    with owning(out):
        found = read_json(out / _SETTINGS) or settings
        if found.get("format") != FORMAT_VERSION:
            raise StoreError(
                f"{out} holds a training of another release, which cannot be continued. Its "
                "weights still work; give another folder"
            )
        for name in (name for name in settings if found.get(name) != settings[name]):
            raise StoreError(
                f"the training in {out} was started with {name} = {found.get(name)}; "
                "give the same, or another folder"
            )
        write_json(out / _SETTINGS, settings)
        if model == "scorer":
            task = scorer.set_up(ops, plan, supplies, out, jobs, progress)
        else:
            task = reorderer.set_up(ops, plan, supplies)
        # NumPy's own threads would compete with ours.
        with threadpool_limits(1, "blas"), ops.quick_products():
            Trainer(ops, plan, task, supply.identity, out).fit(threads, progress)
    return out / WEIGHTS
