"""Time, memory and recovery of `auto` from 400 rows to 200,000. Arguments: cases.

With `--against CHECKOUT MATRICES`, it times the development matrices beside another checkout.
"""

import common  # isort: skip

import json
import os
import subprocess
import sys
from functools import partial

import numpy as np
from inputs import Known, clear, development
from scipy import sparse

import reorderbench as rb


def benchmark_sample(pattern, size, rng):
    config = {"patterns": [pattern], "kinds": ["continuous"], "sizes": [size]}
    return Known(next(rb.stream(config)).matrix.astype(np.float32), {}, "shapes")


def contacts(size, rng):
    places = np.arange(size, dtype=np.float32)
    counts = np.triu(rng.poisson(500 / (1 + np.abs(places[:, None] - places))), 1)
    return Known((counts + counts.T).astype(float), {"position": places}, "gradient")


def correlations(size, rng):
    group = rng.integers(12, size=size)
    series = rng.normal(size=(12, 100))[group] + rng.normal(size=(size, 100))
    return Known(np.corrcoef(series), {"group": group}, "groups")


def measured_table(n, m, rng):
    group = rng.integers(15, size=n)
    table = rng.normal(size=(n, m))
    table += rng.normal(0, 0.6, (15, m))[group]
    return Known(table, {"group": group}, "groups")


def counted_table(rng):
    places = rng.random(20_000)
    means = 8 * np.exp(-(((places[:, None] - rng.random(200)) / 0.15) ** 2))
    return Known(rng.poisson(means).astype(float), {"position": places}, "gradient")


def sparse_graph(structure, rng):
    """100,000 nodes and a million edges, a tenth of them at random."""
    n, edges = 100_000, 1_020_000
    first = rng.integers(n, size=edges)
    if structure == "groups":
        second = first // 2000 * 2000 + rng.integers(2000, size=edges)
        truth = {"group": np.arange(n) // 2000}
    else:
        second = n - 1 - np.abs(n - 1 - first - rng.normal(0, 800, edges).astype(int))
        second, truth = np.abs(second), {"position": np.arange(n)}
    second = np.where(rng.random(edges) < 0.1, rng.integers(n, size=edges), second) % n
    graph = sparse.csr_array((np.ones(edges), (first, second)), (n, n))
    return Known(sparse.csr_array(graph + graph.T > 0, dtype=float), truth, structure)


CASES = {
    "band_400": partial(benchmark_sample, "band", 400),
    "block_400": partial(benchmark_sample, "block", 400),
    "offblock_400": partial(benchmark_sample, "offblock", 400),
    "groups_400": lambda _: clear("communities", 400),
    "offblock_1500": partial(benchmark_sample, "offblock", 1500),
    "block_4000": partial(benchmark_sample, "block", 4000),
    "contacts_4000": partial(contacts, 4000),
    "correlations_4000": partial(correlations, 4000),
    "measured_table": partial(measured_table, 20_000, 200),
    "huge_table": partial(measured_table, 200_000, 2000),
    "counted_table": counted_table,
    "sparse_groups": partial(sparse_graph, "groups"),
    "sparse_gradient": partial(sparse_graph, "gradient"),
}


def run(case):
    rng = np.random.default_rng(0)
    for small in (benchmark_sample(pattern, 100, rng) for pattern in ("offblock", "star", "band")):
        rb.reorder(small.matrix)
    rb.reorder(clear("mesh").matrix)
    planted = CASES[case](rng).shuffled(rng)
    result, seconds = common.timed(rb.reorder, planted.matrix)
    found = f"recovery {rb.recovery(result, **planted.truth):.2f}" if planted.truth else ""
    print(
        f"{case:<18}{seconds:6.1f} s {common.peak_megabytes():6.0f} MB  {result.structure} {found}"
    )


def development_times(folder):
    """Whether each matrix is square, and its seconds."""
    problems = [problem for _, problem, _ in development(folder)]
    for problem in problems[:: len(problems) // 8]:  # It loads the kernels.
        rb.reorder(problem.data, input=problem.kind)
    return [
        (p.shape[0] == p.shape[1], common.timed(rb.reorder, p.data, input=p.kind)[1])
        for p in problems
    ]


def against(checkout, folder):
    times = []
    for root in (common.ROOT, checkout):
        environment = {**os.environ, "PYTHONPATH": str(root)}
        command = [sys.executable, __file__, "--development", folder]
        done = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE)
        times.append(np.array(json.loads(done.stdout)))
    for name, square in (("square matrices", 1), ("tables", 0)):
        ours, theirs = (np.median(own[own[:, 0] == square, 1]) for own in times)
        print(f"{name}: median {ours:.3f} s against {theirs:.3f} s, or {ours / theirs:.2f} times")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--against"]:
        against(*sys.argv[2:])
    elif sys.argv[1:2] == ["--development"]:
        print(json.dumps(development_times(sys.argv[2])))
    elif len(sys.argv) == 2:
        run(sys.argv[1])
    else:
        for case in sys.argv[1:] or CASES:
            subprocess.run([sys.executable, __file__, case], check=True)
