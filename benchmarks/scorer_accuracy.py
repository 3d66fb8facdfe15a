"""The unified scorer's error and time. Arguments: STORE [SAMPLES [WEIGHTS]].

It measures on the store's test split. If ../shared is there, it also measures on the matrices from
the generator of the paper's authors, and on their four real networks.
"""

import common  # isort: skip

import json
import sys

import numpy as np
import pandas as pd

import reorderbench as rb

REFERENCE = common.ROOT.parent / "shared" / "reference"
NETWORKS = common.ROOT.parent / "shared" / "datasets" / "graphs"


def measured(matrix, pattern, score, weights):
    scores, seconds = common.timed(rb.estimate_scores, matrix, weights=weights)
    error = abs(scores.pop(pattern) - score)
    return {"error": error, "absent": np.mean(list(scores.values())), "ms": 1000 * seconds}


def report(title, table):
    by_size = table.groupby(["pattern", "kind", "size"])["error"].mean()
    errors = by_size.groupby(["pattern", "kind"]).mean()
    print(f"{title}, {len(table):,} samples\n{errors.round(4).to_string()}")
    print(f"Mean absolute error {errors.mean():.4f}, standard error {table['error'].sem():.4f}")
    print(f"Mean estimate for the absent patterns {table['absent'].mean():.4f}\n")


def main(store, count=3200, weights=None):
    bench = rb.open_benchmark(store).filter(split="test")
    bench = bench[np.sort(np.random.default_rng(0).permutation(len(bench))[: int(count)])]
    for sample in (bench[0], bench[len(bench) - 1]):  # A binary and a continuous one, to compile.
        rb.estimate_scores(sample.matrix, weights=weights)
    rows = [measured(each.matrix, each.pattern, each.score, weights) for each in bench]
    report("The test split", table := bench.index.join(pd.DataFrame(rows)))
    print(table.groupby("size")["ms"].agg(["mean", "max"]).round(1).to_string(), "\n")

    if not REFERENCE.exists():
        return
    cases = map(json.loads, (REFERENCE / "scoring_cases.jsonl").read_text().splitlines())
    with np.load(REFERENCE / "scoring_cases.npz") as matrices:
        rows = [
            c | measured(matrices[c["key"]], c["pattern"], c["expected"], weights) for c in cases
        ]
    report("The authors' generator", pd.DataFrame(rows))
    for file in sorted(NETWORKS.glob("*.npy")):
        scores = rb.estimate_scores(np.load(file), weights=weights)
        print(file.stem, {pattern: round(score, 2) for pattern, score in scores.items()})


if __name__ == "__main__":
    main(*sys.argv[1:])
