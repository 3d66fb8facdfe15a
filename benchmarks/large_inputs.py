"""Time and peak memory on large inputs, each case in a process of its own. Arguments: cases."""

import common  # isort: skip

import subprocess
import sys
import tempfile
from functools import partial

import numpy as np
import pandas as pd
from scipy import io, sparse

import reorderbench as rb


def shuffled(matrix):
    order = np.random.default_rng(0).permutation(matrix.shape[0])
    return matrix[order][:, order]


def band(side, width):
    offsets = [k for k in range(-width, width + 1) if k]
    return sparse.diags_array([1 / abs(k) for k in offsets], offsets=offsets, shape=(side, side))


def mesh(rows, columns):
    return shuffled(sparse.kronsum(band(rows, 1), band(columns, 1), format="csr"))


def warm_then_time(matrix, method):
    rb.reorder(matrix[:300, :300], method)
    return common.timed(rb.reorder, matrix, method)


def dense(method):
    config = {"patterns": ["block"], "kinds": ["continuous"], "sizes": [4000]}
    return warm_then_time(shuffled(next(rb.stream(config)).matrix), method)[1], "n = 4,000"


def banded_blocks(blocks):
    matrix = shuffled(sparse.block_diag([band(32768 // blocks, 2)] * blocks, format="csr"))
    result, seconds = warm_then_time(matrix, "spectral_pq")
    return (
        seconds,
        f"n = 32,768 in {blocks} blocks; restored: {rb.is_robinson(matrix, result.rows)}",
    )


def gncr_on_a_mesh():
    matrix = mesh(200, 181)
    result, seconds = warm_then_time(matrix, "gncr")
    ours, fiedler = (
        rb.criterion(matrix, "p_sum", r.rows) for r in (result, rb.reorder(matrix, "spectral_pq"))
    )
    return seconds, f"n = 36,200; 2-sum {ours / fiedler:.3f} of the Fiedler order's"


def continuation(method):
    points = np.random.default_rng(0).random((500, 2)) * (4, 1)
    similarity = np.exp(-np.square(points[:, None] - points).sum(axis=2))
    return warm_then_time(similarity, method)[1], "n = 500, dense"


def reading(digits):
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        values = np.random.default_rng(0).random((40, 4000)).round(digits)
        lines = (
            pd.DataFrame(values if digits else values.astype(int))
            .to_csv(header=False, index=False)
            .splitlines()
        )
        file.write(("," + ",".join(f"c{j}" for j in range(4000)) + "\n").encode())
        file.writelines(f"r{i},{lines[i % 40]}\n".encode() for i in range(4000))
        file.flush()
        readers = rb.read_matrix, partial(pd.read_csv, index_col=0)
        rounds = [[common.timed(read, file.name)[1] for read in readers] for _ in range(3)]
    ours, theirs = np.min(rounds, axis=0)
    return ours, f"4,000 × 4,000 with {digits} decimals; {ours / theirs:.2f} times pandas.read_csv"


def sparse_file():
    from reorderbench.cli import app

    with tempfile.TemporaryDirectory() as folder:
        io.mmwrite(f"{folder}/in.mtx", mesh(400, 250))
        arguments = ["reorder", f"{folder}/in.mtx", "-m", "rcm", "--out", f"{folder}/out.mtx"]
        return common.timed(app, arguments, standalone_mode=False)[1], "n = 100,000, file to file"


CASES = {
    **{method: partial(dense, method) for method in ("olo_ward", "spectral", "tsp", "rcm")},
    **{f"spectral_pq_{k}": partial(banded_blocks, k) for k in (1, 64, 4096)},
    "gncr": gncr_on_a_mesh,
    **{method: partial(continuation, method) for method in ("h_gncr", "c_gncr")},
    **{f"csv_{digits}": partial(reading, digits) for digits in (0, 6)},
    "rcm_file": sparse_file,
}

if __name__ == "__main__":
    if len(sys.argv) == 2:
        seconds, what = CASES[sys.argv[1]]()
        print(f"{sys.argv[1]:<17}{seconds:6.2f} s {common.peak_megabytes():6.0f} MB  {what}")
    else:
        for case in sys.argv[1:] or CASES:
            subprocess.run([sys.executable, __file__, case], check=True)
