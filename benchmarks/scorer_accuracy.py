"""The unified scorer's error and time on a test split. Arguments: STORE [SAMPLES [WEIGHTS]]."""

import common  # isort: skip

import sys

import numpy as np
import pandas as pd

import reorderbench as rb


def main(store, count=3200, weights=None):
    bench = rb.open_benchmark(store).filter(split="test")
    bench = bench[np.sort(np.random.default_rng(0).permutation(len(bench))[: int(count)])]
    rb.estimate_scores(bench[0].matrix, weights=weights)
    rows = []
    for sample in bench:
        scores, seconds = common.timed(rb.estimate_scores, sample.matrix, weights=weights)
        rows.append((abs(scores[sample.pattern] - sample.score), seconds * 1000))
    table = bench.index.join(pd.DataFrame(rows, columns=["error", "ms"]))
    errors = (
        table.groupby(["pattern", "kind", "size"])["error"]
        .mean()
        .groupby(["pattern", "kind"])
        .mean()
    )
    print(errors.round(4).to_string(), f"\nMean absolute error {errors.mean():.4f}\n")
    print(table.groupby("size")["ms"].mean().round(1).to_string())


if __name__ == "__main__":
    main(*sys.argv[1:])
