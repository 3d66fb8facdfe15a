"""`score` and `generate` on one core, in yardsticks, and what a second worker adds.

A yardstick is the time NumPy takes for m[np.ix_(p, p)] on a float32 matrix of the same size.
Ratios are taken in each of the 32 cells and then averaged.
"""

import common  # isort: skip

import tempfile
from itertools import product

import numpy as np
import pandas as pd

import reorderbench as rb
from reorderbench.patterns import KINDS, PATTERNS

SIZES = (100, 200, 300, 400)


def generate(jobs, **config):
    with tempfile.TemporaryDirectory() as folder:
        bench, seconds = common.timed(rb.generate, config, folder, jobs=jobs)
        return list(bench[:: max(1, len(bench) // 100) | 1]), len(bench), seconds


def fastest_pass(function, samples):
    return min(common.timed(list, map(function, samples))[1] for _ in range(3)) / len(samples)


def cell_ratios(pattern, kind, size):
    cell = {"patterns": [pattern], "kinds": [kind], "sizes": [size]}
    samples, count, seconds = generate(1, **cell, templates=15, variations=2400 // size)
    order = np.random.default_rng(0).permutation(size)
    yardstick = fastest_pass(lambda s: s.matrix[np.ix_(order, order)].shape, samples)
    score = fastest_pass(lambda s: rb.score(s.matrix, s.pattern, s.shapes).value, samples)
    return yardstick * 1000, score * 1000, score / yardstick, seconds / count / yardstick


def main():
    cell_ratios("offblock", "continuous", 100)  # Compiles, and imports.
    cells = list(product(PATTERNS, KINDS, SIZES))
    table = pd.DataFrame(
        [cell_ratios(*cell) for cell in cells],
        pd.MultiIndex.from_tuples(cells, names=["pattern", "kind", "size"]),
        ["yardstick ms", "score ms", "score", "generate"],
    )
    print(table.groupby(["pattern", "size"]).mean().round(3).to_string())
    print(
        f"\nMean yardsticks: score {table['score'].mean():.2f}, "
        f"generate {table['generate'].mean():.2f}"
    )
    one, two = (
        generate(jobs, sizes=list(SIZES), templates=15, variations=18)[2] for jobs in (1, 2)
    )
    print(
        f"One worker {one:.1f} s, two {two:.1f} s, start-up included: {one / two:.2f} times as fast"
    )


if __name__ == "__main__":
    main()
