"""Draws docs/pictures/learning.png. Argument: the folder in which the shipped scorer was trained.

The upper charts are the validation curves that the shipped weights record. For the lower ones,
smaller scorers are trained on the same pool, in a folder beside that one. It resumes.
"""

import common  # isort: skip

import os
import sys
from dataclasses import replace
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from reorderbench.learned.weights_file import read_weights
from reorderbench.training.run import PRESETS, train

SHIPPED = common.ROOT / "reorderbench" / "learned" / "weights"
BASE = replace(PRESETS["scorer"]["shipped"], steps=1500)
VARIED = {
    "samples": (6000, 24_000, BASE.samples),
    "steps": (400, BASE.steps),
    "width": (4, 8, BASE.width, 32),
}
PAPER = {"scorer": 0.029, "reorderer": 0.853}
LABELS = {"scorer": "mean absolute error", "reorderer": "performance"}


def curve_of(file, model):
    """Rows of step, seconds and the figure on the validation split."""
    return np.array(read_weights(file, model)[0]["curve"])


def error_with(trained, **changes):
    settings = {name: getattr(BASE, name) for name in VARIED} | changes
    out = trained.with_name(f"{trained.name}-smaller") / "-".join(map(str, settings.values()))
    if not out.exists():
        out.mkdir(parents=True)
        (out / "training.json").write_text("{}")  # So that `train` accepts the linked pool.
        for file in trained.glob("*/*.npz"):
            (out / file.parent.name).mkdir(exist_ok=True)
            os.link(file, out / file.relative_to(trained))
    file = train("scorer", "training", out, preset="shipped", **settings)
    return curve_of(file, "scorer")[-1, 2]


def main(trained):
    _, axes = plt.subplot_mosaic(
        [["scorer"] * 3 + ["reorderer"] * 3, [name for name in VARIED for _ in range(2)]],
        figsize=(8, 5.2),
        layout="constrained",
    )
    for model, label in LABELS.items():
        steps, _, figures = curve_of(SHIPPED / f"{model}.npz", model).T
        axes[model].semilogx(steps, figures, "o-", label="on the validation split")
        axes[model].axhline(
            PAPER[model], color="0.5", linestyle="--", label="the paper's test figure"
        )
        axes[model].set(title=f"The shipped {model}", xlabel="step", ylabel=label)
        axes[model].legend(frameon=False)
    for name, values in VARIED.items():
        errors = {value: error_with(Path(trained), **{name: value}) for value in values}
        if name == "steps":
            steps, _, errors[int(steps)] = curve_of(SHIPPED / "scorer.npz", "scorer")[-1]
        print(name, errors)
        axes[name].semilogx(list(errors), list(errors.values()), "o-")
        axes[name].set_xticks(list(errors), [f"{value:,}" for value in errors])
        axes[name].minorticks_off()
        axes[name].set(xlabel=name, ylim=(0.015, 0.04), title=f"The scorer by {name}")
    axes["samples"].set_ylabel(LABELS["scorer"])
    plt.savefig(common.ROOT / "docs" / "pictures" / "learning.png", dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
