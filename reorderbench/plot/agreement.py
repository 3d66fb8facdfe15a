"""The ranks of methods in one table against their ranks in another."""

from typing import Any

import pandas as pd

from .._runtime.figures import new_axes, shortened
from ..results.marks import IN_VIEW
from .chart import Palette, chart_axes, label_axes, short_name

_FEWEST_TO_CORRELATE = 3


def draw_ranks(
    first: tuple[str, pd.DataFrame], second: tuple[str, pd.DataFrame], palette: Palette
) -> Any | None:
    """Each table has a title. Only the methods that are in both count."""
    means = [
        t.dropna(subset="rank").groupby("method")["rank"].first().astype(float)
        for _, t in (first, second)
    ]
    both = pd.concat(means, axis=1, join="inner", keys=["x", "y"])
    if len(both) < _FEWEST_TO_CORRELATE or both.nunique().min() < 2:
        return None
    ranks, n = both.rank(), len(both)
    in_view = {name for _, t in (first, second) for name in t["method"][t["developed_in_view"]]}
    side = min(4.4 + 0.075 * n, 8.5)
    ax = chart_axes(new_axes(1, 1, (side, side)), side)
    ax.plot([1, n], [1, n], color="0.75", linewidth=0.8)
    colours = list(map(palette.colour_if_named, ranks.index))
    ax.scatter(ranks["x"], ranks["y"], s=18, color=colours, zorder=3)
    for y, names in ranks.groupby("y"):
        for k, (name, x) in enumerate(names["x"].items()):
            left = x < n / 3  # The best lie at the right.
            ax.annotate(
                short_name(str(name), 22) + f" {IN_VIEW}" * (name in in_view), (x, y),
                (-4 if left else 4, -7 * k),
                textcoords="offset points", ha="right" if left else "left", va="center",
                fontsize=7, parse_math=False,
            )  # fmt: skip
    ax.set(xlim=(n + 1, 0), ylim=(n + 1, 0))
    ax.locator_params(integer=True)
    label_axes(ax, *(f"rank on {shortened(title, 60)}" for title, _ in (first, second)))
    ax.set_title(
        f"Rank correlation {ranks['x'].corr(ranks['y']):.2f} over {n} methods", fontsize=10
    )
    return ax
