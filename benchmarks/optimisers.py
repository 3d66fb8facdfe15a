"""Paths, bandwidths and linear arrangements against the best known, each after a shuffle.

Arguments: the folder with the instances and their values.csv; then paths, bandwidth or
arrangement, or none for all. Paths are also set against fast-tsp, which must be installed.
"""

import common  # isort: skip

import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import io, sparse
from scipy.spatial.distance import pdist, squareform

import reorderbench as rb

rng = np.random.default_rng(0)


def shuffled(matrix):
    order = rng.permutation(matrix.shape[0])
    return matrix[order][:, order]


def read_tsplib(path):
    text = path.read_text()
    n = int(re.search(r"DIMENSION\s*:\s*(\d+)", text)[1])
    numbers = np.array(re.search(r"_SECTION([-+\de.\s]+)", text)[1].split(), float)
    if "EUC_2D" in text:
        return np.floor(squareform(pdist(numbers.reshape(n, 3)[:, 1:])) + 0.5)
    lower = np.zeros((n, n))
    lower[np.tril_indices(n)] = numbers
    return lower + lower.T


def read_graph(path):
    links = sparse.csr_array(io.mmread(path))
    links.data[:] = 1
    upper = sparse.triu(links + links.T, 1).sign()
    return sparse.csr_array(upper + upper.T)


def band_graph(n, width, share):
    rows, columns = np.nonzero(np.tri(n, k=-1) - np.tri(n, k=-1 - width))
    kept = rng.random(len(rows)) < share
    lower = sparse.csr_array((np.ones(kept.sum()), (rows[kept], columns[kept])), (n, n))
    return lower + lower.T


def paths(folder, listed):
    import fast_tsp

    cases = [(row.file, read_tsplib(folder / row.file), row.value) for row in listed]
    for n in (500, 1000, 1500):
        cases.append((f"{n} points", squareform(pdist(rng.random((n, 2)) * 1e4)).round(), None))
    rb.reorder(cases[0][1], "tsp", input="dissimilarity", time_limit=0.1)
    for name, d, value in cases:
        d = shuffled(d)
        ours, seconds = common.timed(rb.reorder, d, "tsp", input="dissimilarity", time_limit=2)
        tour = np.array(fast_tsp.find_tour(np.pad(d, (0, 1)).astype(int).tolist(), 2))
        theirs = np.roll(tour, -tour.argmax())[1:]
        orders = ours.rows, theirs, rb.reorder(d, "tsp", input="dissimilarity").rows
        lengths = [d[order[:-1], order[1:]].sum() for order in orders]
        columns = dict(zip(["2 s", "fast-tsp", "default"], lengths, strict=True))
        yield {"instance": name, "listed": value, **columns, "seconds": seconds}


def bandwidth(folder, listed):
    cases = [(row.file, read_graph(folder / row.file), row.value, row.status) for row in listed]
    for size in ((300, 10, 0.3), (1000, 20, 0.1), (1000, 60, 0.05), (5000, 30, 0.3)):
        cases.append((f"band {size}", band_graph(*size), size[1], "planted"))
    rb.reorder(cases[0][1], "min_bandwidth")
    for name, graph, value, status in cases:
        graph = shuffled(graph)
        ours, seconds = common.timed(rb.reorder, graph, "min_bandwidth")
        width, rcm = (
            rb.criterion(graph, "bandwidth", r.rows) for r in (ours, rb.reorder(graph, "rcm"))
        )
        row = {"instance": name, "listed": value, "status": status, "rcm": rcm, "ours": width}
        yield {**row, "over %": 100 * (width / value - 1), "seconds": seconds}


def arrangement(folder, listed):
    rb.reorder(read_graph(folder / listed[0].file), "qap_p_sum", time_limit=0.1)
    for row in listed:
        graph = shuffled(read_graph(folder / row.file))
        runs = [common.timed(rb.reorder, graph, "qap_p_sum", time_limit=t) for t in (None, 5)]
        default, limited = (rb.criterion(graph, "p_sum", run.rows, p=1) / 2 for run, _ in runs)
        found = {"default": default, "5 s": limited, "seconds": runs[1][1]}
        yield {"instance": row.file, "listed": row.value, **found}


def main():
    folder = Path(sys.argv[1])
    values = pd.read_csv(folder / "values.csv")
    for part, word in {paths: "path", bandwidth: "bandwidth", arrangement: "gaps"}.items():
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            listed = list(values[values["criterion"].str.contains(word)].itertuples())
            print(pd.DataFrame(part(folder, listed)).round(2).to_string(index=False), end="\n\n")


if __name__ == "__main__":
    main()
