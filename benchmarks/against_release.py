"""The harness beside that of an earlier commit: `rank --suite real`, and the cost of a sample.

Arguments: the commit, such as 172d6e3, and a mirror of the real matrices' originals. Each figure
is the least of several runs, which alternate between the two. Takes about five minutes.
"""

import common  # isort: skip

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

TRIVIAL = "def trivial(matrix): return range(len(matrix))\n"
CONFIG = "patterns: [block]\nkinds: [binary]\nsizes: [100]\ntemplates: 200\ntest_fraction: 1\n"
FEW, MANY = 100, 6100


def rank(code, scratch):
    options = "--suite", "real", "--matrices", "real", "--out", "out"
    return common.command_seconds(code, scratch, "rank", "trivial.py:trivial", *options)


def first_rank(code, scratch):
    """With no matrix in the cache."""
    shutil.rmtree(scratch / "cache/reorderbench/matrices", ignore_errors=True)
    return rank(code, scratch)


def evaluate(count, code, scratch):
    command = "evaluate", "store", "-m", "trivial.py:trivial", "--no-controls", "--out", "out"
    return common.command_seconds(code, scratch, *command, "-j", 1, "--per-cell", count)


def report(title, then, now):
    print(f"{title}: {now:.2f} against {then:.2f}, a ratio of {now / then:.2f}", flush=True)


def main(commit, originals, scratch):
    earlier = common.checkout(commit, scratch / "earlier")
    (scratch / "trivial.py").write_text(TRIVIAL)
    (scratch / "config.yaml").write_text(CONFIG)
    common.command_seconds(earlier, scratch, "fetch", "real", "--from", originals, "--out", "real")
    common.command_seconds(earlier, scratch, "generate", "config.yaml", "--out", "store")
    both = earlier, common.ROOT
    for code in both:
        rank(code, scratch)  # It fills the cache of kernels.

    def least(measure, rounds):
        return np.min([[measure(code, scratch) for code in both] for _ in range(rounds)], axis=0)

    few, many = (least(partial(evaluate, count), 5) for count in (FEW, MANY))
    report("One more sample (ms)", *(1000 * (many - few) / (MANY - FEW)))
    report("rank --suite real, the first time (s)", *least(first_rank, 2))
    report("rank --suite real, again (s)", *least(rank, 2))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], Path(sys.argv[2]).resolve(), Path(folder))
