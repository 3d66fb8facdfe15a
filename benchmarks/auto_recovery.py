"""How much of a known truth `auto` recovers, and how often it rightly finds nothing.

Arguments: any of `real`, `families` and `noise`; `real=FOLDER` names the folder that holds each
matrix beside its NAME.truth.csv. Every figure is a mean over five shuffles or draws.
"""

import common  # noqa: F401  # isort: skip

import sys
from pathlib import Path

import families
import numpy as np
import pandas as pd
from families import Planted

import reorderbench as rb

REAL = Path(__file__).parents[2] / "shared" / "real" / "matrices"
REPEATS = 5
# Seeds that were not used while the method was made.
FIRST_SEED = 1000


def measure(name, draw):
    rows = []
    for seed in range(FIRST_SEED, FIRST_SEED + REPEATS):
        rng = np.random.default_rng(seed)
        planted = families.hidden(draw(rng), rng)
        found, other = (
            rb.reorder(planted.matrix, method, input=planted.input, seed=seed)
            for method in ("auto", "olo_ward")
        )
        rows.append(
            {
                "auto": rb.recovery(found, **planted.truth),
                "olo_ward": rb.recovery(other, **planted.truth),
                "named rightly": found.structure == planted.structure,
                "structure": found.structure,
            }
        )
    table = pd.DataFrame(rows)
    return {"": name, **table.mean(numeric_only=True), "structure": table["structure"].mode()[0]}


def show(rows):
    table = pd.DataFrame(rows).set_index("")
    table.loc["mean"] = table.mean(numeric_only=True)
    print(table.to_string(float_format="%.3f", na_rep=""), end="\n\n")


def real(folder=REAL):
    rows = []
    for file in sorted(Path(folder).glob("*.truth.csv")):
        name = file.name.removesuffix(".truth.csv")
        matrix = rb.read_matrix(next(p for p in file.parent.glob(f"{name}.*") if p != file)).values
        planted = Planted(matrix, dict(pd.read_csv(file).drop(columns="row").items()), "")
        rows.append(measure(name, lambda _, planted=planted: planted))
        del rows[-1]["named rightly"]
    if not rows:
        sys.exit(f"{folder} holds no NAME.truth.csv; name another folder with real=FOLDER")
    show(rows)


def made_up():
    show([measure(family.__name__, family) for family in families.FAMILIES])


def noise():
    found = []
    for k in range(200):
        kind = families.NOISES[k % len(families.NOISES)]
        found.append(rb.reorder(families.noise(*kind, np.random.default_rng([k, FIRST_SEED]))))
    print(f'"none" for {sum(r.structure == "none" for r in found)} of 200 structureless matrices')


if __name__ == "__main__":
    parts = {"real": real, "families": made_up, "noise": noise}
    for argument in sys.argv[1:] or parts:
        part, *folder = argument.split("=", 1)
        parts[part](*folder)
