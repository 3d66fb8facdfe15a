"""`exact` on the reference instances.

Arguments: the folder that holds datasets/ and reference/, and then `paths` (the default), `sat`
(the same instances by CP-SAT) or `moore`.
"""

import common  # isort: skip

import json
import sys
from pathlib import Path

import numpy as np

import reorderbench as rb

# Table 4 of Blanco, Marín and Puerto: Moore stress with p = 1, rows and columns ordered separately.
MOORE = {14: 164, 40: 545, 53: 746.75, 92: 1324}


def instances(folder, mode):
    if mode == "moore":
        return [(f"exact/coauthors_{n}.csv", "moore_stress", value) for n, value in MOORE.items()]
    optima = json.loads((folder / "reference/exact_optima.json").read_text())
    return [
        (file, key.removesuffix("_p1"), v) for file in optima for key, v in optima[file].items()
    ]


def main(folder, mode="paths"):
    options = {
        "p": 1,
        "joint": False,
        "time_limit": 30,
        "model": "path" if mode == "sat" else "auto",
    }
    for name in ("me", "moore_stress"):
        rb.reorder(np.random.default_rng(0).random((12, 3)), "exact", criterion=name, time_limit=1)
    for file, name, value in instances(Path(folder), mode):
        matrix = rb.read_matrix(Path(folder) / "datasets" / file).values
        result, seconds = common.timed(rb.reorder, matrix, "exact", criterion=name, **options)
        found = rb.criterion(result.apply(matrix), name, **({} if name == "me" else {"p": 1}))
        proof = "proven" if result.info["optimal"] else f"bound {result.info['bound']:.2f}"
        print(
            f"{file:<26}{name:<15}{found:11.4f} against {value:<10} {seconds:5.1f} s  {proof}",
            flush=True,
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
