"""How often the leaderboard's 95% intervals cover the mean, over many seeds of each dense suite.

The designs are the official ones, at small sizes so that this takes about ten minutes. For the real
suite, 58 matrices are drawn from the shipped results on all 139. The script also counts the false
alarms of the check on fresh samples. Arguments: the number of seeds, and perhaps some suites.
"""

import common  # noqa: F401  # isort: skip

import sys
import tempfile
import warnings

import numpy as np
import pandas as pd

import reorderbench as rb
from reorderbench.adapters.answers import as_solution
from reorderbench.official.fresh import SIGNIFICANCE, chance_of_drop, tenth_of
from reorderbench.official.samples import official_suites, requests_of
from reorderbench.results.shipped import shipped_for
from reorderbench.results.statistics import design_columns, estimates_by_cell, sum_by, units_of
from reorderbench.suites.declaration import open_suite

DENSE_SUITES = ("paper", "structure", "mixed", "tables", "directed", "real")
METHODS = ("identity", "pca", "olo_ward")
SIZES = (48, 64, 80, 96)
REAL_DRAWS, TEST_MATRICES = 10, 58


def rows_for(suite, seed):
    config, count = suite.official[:2]
    config = {**config, "suite": suite.name, "seed": seed, "templates": count, "variations": 1}
    config |= {"sizes": list(SIZES[: len(config["sizes"])]), "test_fraction": 1}
    with tempfile.TemporaryDirectory() as folder:
        bench = rb.generate(config, folder, jobs=1)
        for request in (r for r in requests_of(suite) if r.protocol != suite.secondary_protocol):
            _, source, protocol, rows = open_suite(bench, request)
            for case in source.cases(protocol, rows.tolist()):
                for name in METHODS:
                    answer = as_solution(case.prepare(rb.methods()[name], 0, {})(), case.shape)
                    value = case.measure(answer)[suite.own_measure.name]
                    yield {**case.labels, "protocol": protocol, "method": name, "value": value}


def real_rows_for(suite, seed):
    rows, rng = shipped_for(suite.name).rows, np.random.default_rng(seed)
    rows = rows[rows["protocol"] == "shuffled"]
    rows = rows.assign(value=rows["recovery"])[rows["method"].isin(["auto", *METHODS[1:]])]
    drawn = pd.DataFrame({"matrix": rng.choice(rows["matrix"].unique(), TEST_MATRICES)})
    return rows.merge(drawn.reset_index()).assign(matrix=lambda own: own["index"])


def intervals(suite, rows):
    for key, own in rows.groupby(["protocol", "method"]):
        keys = units_of(suite)
        sums = sum_by([own[[*keys, "value"]].assign(samples=1, **design_columns(suite, own))], keys)
        cells, mean = estimates_by_cell(suite, sums, "value")
        for cell, estimate in [("all", mean), *cells.items()]:
            low, high = estimate.interval(0, 1)
            yield (*key, str(cell), estimate.value, low, high)


def coverage(suite, runs):
    columns = ["protocol", "method", "cell", "value", "low", "high"]
    table = pd.DataFrame(
        [each for rows in runs for each in intervals(suite, rows)], columns=columns
    )
    groups = table.groupby(columns[:3])["value"]
    truth = (groups.transform("sum") - table["value"]) / (groups.transform("size") - 1)
    table["covers"] = truth.between(table["low"] - 1e-9, table["high"] + 1e-9)
    table["width"] = (table["high"] - table["low"]) / (2 * 1.96 * groups.transform("std"))
    for (protocol, whole), own in table.groupby(["protocol", table["cell"] == "all"]):
        print(
            f"{suite.name:<10}{protocol:<9}{'the mean' if whole else 'a cell':<9} covered "
            f"{own['covers'].mean():.1%} of {len(own):,}, width {own['width'].median():.2f} times "
            "that of the spread between seeds",
            flush=True,
        )


def false_alarms(suite, runs):
    rng, chances = np.random.default_rng(0), []
    for official, other in zip(runs[::2], runs[1::2], strict=False):
        both = (rows.groupby(["protocol", "method"]) for rows in (official, other))
        for (_, old), (_, new) in zip(*both, strict=True):
            old, new = (own.set_index(own["pattern"] + own["kind"])["value"] for own in (old, new))
            chances.append(chance_of_drop(old, new.iloc[tenth_of(np.arange(len(new)), rng)], rng))
    chances = np.array(chances)
    print(
        f"{suite.name:<10}fresh samples: {(chances <= SIGNIFICANCE).sum()} false alarms in "
        f"{len(chances)}; {(chances <= 0.05).mean():.1%} have a p-value under 0.05",
        flush=True,
    )


def main(seeds=40, *names):
    warnings.simplefilter("ignore")
    for suite in official_suites(names or DENSE_SUITES):
        if suite.official.config is None:
            coverage(suite, [real_rows_for(suite, seed) for seed in range(REAL_DRAWS * int(seeds))])
        else:
            runs = [pd.DataFrame(rows_for(suite, 1000 + seed)) for seed in range(int(seeds))]
            coverage(suite, runs)
            false_alarms(suite, runs)


if __name__ == "__main__":
    main(*sys.argv[1:])
