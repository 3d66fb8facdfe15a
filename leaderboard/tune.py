"""Find the best classical pipeline on the development part of the real suite.

It prints the pipeline and the number of settings, which make.py has as constants.
"""

import sys
from pathlib import Path

from make import BEST_CLASSICAL, WORK

import reorderbench as rb

GRID = {
    "transform": [None, "sqrt", "log", "rank-columns", "zscore", "standard"],
    "metric": [None, "correlation", "cityblock"],
}
# It would take as long as all the others together.
LEFT_OUT = ("ga",)


def main(matrices):
    folder = WORK / "tuning"
    sweeps = [(name, GRID) for name in BEST_CLASSICAL if name not in LEFT_OUT]
    rb.tune(Path(matrices), sweeps, folder, per_cell=1, progress=True)
    means = rb.leaderboard(folder / "tuning").groupby("method")["mean"].first()
    print(means.nlargest(10).round(3).to_string())
    print(f"The first is the best of {len(means)} settings.")


if __name__ == "__main__":
    main(*sys.argv[1:])
