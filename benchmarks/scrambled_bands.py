"""How much of shuffled bands `pattern_anneal` reveals, by size and noise. Three minutes.

It draws docs/pictures/bands.png.
"""

import common  # isort: skip

import tempfile
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

import reorderbench as rb

CONFIG = {"seed": 21, "patterns": ["band"], "sizes": [100, 200, 300, 400], "templates": 300}
QUIET, STEP = 6, 6


def run(bench, per_cell, out):
    rb.evaluate(bench, "pattern_anneal", out, protocol="shuffled", per_cell=per_cell)
    rows = pd.read_parquet(out / "results.parquet")
    return rows.assign(total=rows["noise"] + rows["cluster_noise"])


def main(folder):
    bench = rb.generate({**CONFIG, "variations": 1, "test_fraction": 1}, folder / "store")
    quiet = bench[bench.index.eval(f"noise + cluster_noise <= {QUIET} and size <= 200").to_numpy()]
    own = run(quiet, None, folder / "quiet").query("method == 'pattern_anneal'")
    print(
        f"n ≤ 200, noise adding up to at most {QUIET}: revealed {own['revealed'].mean():.3f} "
        f"on {len(own)} samples, in at most {own['seconds'].max():.1f} s"
    )
    rows = run(bench, 40, folder / "all")
    rows["step"] = (rows["total"] // STEP).clip(upper=4)
    ax = Figure((6.4, 3.8), layout="constrained").subplots()
    for size, own in rows.query("method == 'pattern_anneal'").groupby("size"):
        steps = own.groupby("step")
        ax.errorbar(
            steps["total"].mean(), steps["revealed"].mean(), steps["revealed"].sem(),
            marker="o", capsize=2, label=f"n = {size}",
        )  # fmt: skip
    chance = rows.query("method == 'random'").groupby("step")[["total", "revealed"]].mean()
    ax.plot(chance["total"], chance["revealed"], ":", color="0.4", label="a random order")
    ax.set(xlabel="sum of the two noise levels", ylabel="revealed, ± standard error", ylim=(0, 1))
    ax.legend(frameon=False)
    ax.figure.savefig(common.ROOT / "docs/pictures/bands.png", dpi=110)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
