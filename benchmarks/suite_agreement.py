"""What the shipped baselines say about the suites and the measures. It runs no method.

Arguments: `development`, which is the default, or `test`. Design nothing from the latter.
"""

import sys

import numpy as np
from scipy import stats

from reorderbench.adapters.lookup import find_method
from reorderbench.baselines.controls import CONTROLS
from reorderbench.datasets.catalogue import datasets
from reorderbench.generators.structures import DEFAULT_FAMILIES
from reorderbench.official.samples import official_suites
from reorderbench.results.shipped import shipped_for

RESAMPLES = 2000


def real_part(part):
    """Methods against matrices. Those developed with real matrices are left out, and so are the
    preprocessed ones, which only two suites have."""
    rows = shipped_for("real").rows.query("protocol == 'shuffled'")
    rows = rows[rows["matrix"].isin([k for k, d in datasets().items() if d.part == part])]
    table = rows.pivot_table("recovery", "method", "matrix")
    seen = [
        name
        for name in table.index
        if "real" in find_method(name)[0].developed_on or "transform=" in name or "metric=" in name
    ]
    return table.drop([*seen, *CONTROLS, "reverse"], errors="ignore")


def report(name, first, second):
    """Spearman's correlation of the methods' means, with a bootstrap over both tables' columns."""
    first, second = (table.to_numpy() for table in first.align(second, "inner", axis=0))
    rng = np.random.default_rng(0)

    def correlation(pick):
        return stats.spearmanr(*(pick(table).mean(axis=1) for table in (first, second))).statistic

    drawn = [correlation(lambda t: rng.choice(t, t.shape[1], axis=1)) for _ in range(RESAMPLES)]
    low, high = np.quantile(drawn, (0.025, 0.975))
    print(
        f"{name:<44}{correlation(np.asarray):5.2f} ({low:.2f} to {high:.2f}), {len(first)} methods"
    )


def against(part):
    real = real_part(part)
    print(f"\nRank correlation with the {part} part of the real suite")
    for suite in (suite for suite in official_suites() if suite.name != "real"):
        rows = shipped_for(suite.name).rows.query("protocol == 'shuffled'")
        for measure in suite.ranking:
            report(f"{suite.name}, {measure}", rows.pivot_table(measure, "method", "row"), real)
    rows = shipped_for("structure").rows.query("protocol == 'shuffled'")
    rows = rows[rows["pattern"].isin(list(DEFAULT_FAMILIES))]
    report("structure, default families", rows.pivot_table("recovery", "method", "row"), real)
    if part == "test":
        report("the development part", real_part("development"), real)


def noise_on_shuffled_bands():
    rows = shipped_for("paper").rows.query("protocol == 'shuffled' and pattern == 'band'")
    for measure in ("performance", "revealed"):
        fits = {
            method: stats.linregress(own["noise"] + own["cluster_noise"], own[measure])
            for method, own in rows.groupby("method")
        }
        # One in twenty runs would name a method by chance.
        rising = [m for m, fit in fits.items() if fit.slope > 0 and fit.pvalue < 0.1 / len(fits)]
        print(f"On shuffled bands, {measure} rises with the noise for {len(rising)} methods")


if __name__ == "__main__":
    for part in sys.argv[1:] or ["development"]:
        against(part)
    print()
    noise_on_shuffled_bands()
