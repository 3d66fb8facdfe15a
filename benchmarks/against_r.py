"""Time and quality of R's seriation and of ours, on the same matrices, distances included.

Needs `reorderbench install peer:seriation`. Arguments: methods, or none for all. Takes about four
minutes, nearly all of them R's.
"""

import common  # isort: skip

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import reorderbench as rb
from reorderbench.adapters.wrapped import Wrapped

# R's name, and the criterion that the method is judged by.
METHODS = {
    **{
        f"{family}_{linkage}": "path_length"
        for family in ("HC", "GW", "OLO")
        for linkage in ("single", "complete", "average", "ward")
    },
    **dict.fromkeys(("TSP", "VAT"), "path_length"),
    **dict.fromkeys(("BEA", "BEA_TSP"), "me"),
    **dict.fromkeys(("Spectral", "Spectral_norm", "QAP_2SUM"), "2sum"),
    **dict.fromkeys(("ARSA", "QAP_LS", "R2E", "CA", "PCA", "PCA_angle"), "ls"),
    **dict.fromkeys(("MDS", "MDS_angle", "isoMDS", "Sammon_mapping"), "ls"),
    "QAP_Inertia": "inertia",
    "SPIN_STS": "x·d·x",
    **dict.fromkeys(("QAP_BAR", "SPIN_NH"), "bar"),
}
CELLS = [
    ("block", "binary"),
    ("offblock", "continuous"),
    ("star", "binary"),
    ("band", "continuous"),
]


@rb.register_criterion("x·d·x")
def side_to_side(d):
    """What SPIN_STS lowers, shifted by a constant so that it is positive."""
    x = np.arange(len(d)) - (len(d) - 1) / 2
    return x @ d @ x + d.max() * np.abs(x).sum() ** 2


def matrices():
    for size in (200, 400):
        for pattern, kind in CELLS:
            config = {"seed": 11, "patterns": [pattern], "kinds": [kind], "sizes": [size]}
            sample = next(sample for sample in rb.stream(config) if sample.swaps == 512)
            yield sample.matrix.astype(float)


def run_r(matrix, methods):
    peer = Wrapped("peer:seriation")
    peer.require_ready()
    variables = {**os.environ, **peer.environment.variables()}
    with tempfile.NamedTemporaryFile() as file:
        matrix.tofile(file.name)
        command = [
            "Rscript",
            Path(__file__).with_suffix(".R"),
            file.name,
            str(len(matrix)),
            *methods,
        ]
        lines = subprocess.check_output(command, env=variables, text=True)
    words = [line.split() for line in lines.splitlines()]
    return {w[0]: (np.array(w[2:], int), float(w[1])) for w in words if w and w[0] in methods}


def gain(matrix, name, order):
    """How much better than the given order, by a criterion."""
    change = rb.criterion(matrix, name, order) - rb.criterion(matrix, name)
    return change if rb.criteria()[name].maximize else -change


def main():
    methods, rows, idle = sys.argv[1:] or list(METHODS), [], []
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    for matrix in matrices():
        answers = run_r(matrix, [*methods, "Identity"])
        idle.append(answers.pop("Identity")[1])
        for method, (order, seconds) in answers.items():
            rb.reorder(matrix[:150, :150], method)
            ours, our_seconds = common.timed(rb.reorder, matrix, method)
            given = rb.criterion(matrix, METHODS[method])
            gains = (gain(matrix, METHODS[method], o) / given for o in (order, ours.rows))
            rows.append((method, len(matrix), seconds * 1000, our_seconds * 1000, *gains))
    columns = ["method", "n", "R ms", "our ms", "R gain %", "our gain %"]
    table = pd.DataFrame(rows, columns=columns).groupby(["method", "n"], sort=False).mean()
    table[columns[4:]] *= 100
    table.insert(2, "faster", table["R ms"] / table["our ms"])
    table.insert(0, "criterion", [METHODS[method] for method, _ in table.index])
    print(table.sort_index().round(2).to_string())
    print(
        f"\nLeast speed-up {table['faster'].min():.1f}, "
        f"geometric mean {np.exp(np.log(table['faster']).mean()):.1f}"
    )
    print(f"R's seriate() takes {1000 * np.median(idle):.0f} ms for Identity, with no distances.")


if __name__ == "__main__":
    main()
