"""A first use, later uses and a large dendrogram, each beside the first release. Five minutes.

Arguments: reorder, run or linkage, or none for all. The commands get all cores, and the dendrogram
one and then all.
"""

import common  # isort: skip

import compileall
import os
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

ALL_CORES = {name: str(os.cpu_count()) for name in os.environ if name.endswith("_NUM_THREADS")}
LINKAGE = """
import time, numpy as np, reorderbench as rb
rng = np.random.default_rng(0)
rb.linkage(rng.normal(size=(1000, 50)))
points, start = rng.normal(size=({}, 50)), time.perf_counter()
rb.linkage(points)
print(time.perf_counter() - start)
"""


def write_inputs(folder):
    rng = np.random.default_rng(0)
    team = rng.integers(12, size=115)
    games = np.triu(rng.random((115, 115)) < np.where(team[:, None] == team, 0.8, 0.035), 1)
    np.savetxt(folder / "network of 115.csv", games | games.T, "%d", ",")
    scores = rng.normal(size=(24, 4)) @ rng.normal(size=(4, 150)) + rng.normal(size=(24, 150))
    np.savetxt(folder / "correlations of 24.csv", np.corrcoef(scores), "%.3f", ",")
    return sorted(folder.glob("*.csv"))


def report(what, seconds):
    print(f"{what:<38} {seconds[0]:6.2f} s -> {seconds[1]:6.2f} s   {seconds[1] / seconds[0]:.2f}")


def main(scratch, parts):
    now = scratch / "now"
    for name in ("reorderbench", "configs"):
        shutil.copytree(
            common.ROOT / name, now / name, ignore=shutil.ignore_patterns("__pycache__")
        )
    trees = common.checkout(common.FIRST_RELEASE, scratch / "released"), now
    for tree in trees:
        compileall.compile_dir(tree / "reorderbench", quiet=1)  # As pip does.

    def command(tree, cache, *arguments):
        options = {"NUMBA_CACHE_DIR": str(tree / cache), **ALL_CORES}
        return common.timed(common.python_in, tree, "-m", "reorderbench", *arguments, **options)[1]

    for file in write_inputs(scratch) if "reorder" in parts else ():
        times = np.array(
            [[command(t, file.stem, "reorder", file) for t in trees] for _ in range(6)]
        )
        report(f"{file.stem}, first", times[0])
        report(f"{file.stem}, later", np.median(times[1:], axis=0))
    if "run" in parts:
        report("run, first", [command(tree, "run", "run", "--out", tree / "out") for tree in trees])
    for n, cores in ((2000, {}), (6000, {}), (6000, ALL_CORES)) if "linkage" in parts else ():
        seconds = [float(common.python_in(t, "-c", LINKAGE.format(n), **cores)) for t in trees]
        report(f"linkage {n:,} × 50, {'all cores' if cores else 'one core'}", seconds)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), sys.argv[1:] or ["reorder", "run", "linkage"])
