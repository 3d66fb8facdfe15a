"""Charts of where methods stand: means, a performance profile, and critical differences."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import Array
from ..errors import InputError
from ..results.competitors import grouped
from .chart import POINTS, Compared, add_legend, chart_axes, label_axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROW_HEIGHT = 0.15
_LONGEST_TICK = 28


def draw_means(compared: Compared, ax: "Axes | None" = None) -> Any:
    shown = compared.rows[compared.rows["method"].isin(compared.shown(5, 14))]
    rows = compared.methods.loc[[name for name, _ in grouped(shown)]]
    ax = chart_axes(ax, 0.55 + _ROW_HEIGHT * len(rows))
    rows = rows.assign(place=np.arange(len(rows)))
    colours = compared.colours(list(rows.index))
    for _, settings in rows.groupby("group"):
        colour = colours[settings.index[0]]
        ax.plot(settings["mean"], settings["place"], color=colour, linewidth=0.6, alpha=0.5)
    for name, row in rows.iterrows():
        colour, ends = colours[str(name)], row[["mean_ci_low", "mean_ci_high"]]
        ax.plot(ends.astype(float), [row["place"]] * 2, color=colour, linewidth=1.2)
        ax.plot(row["mean"], row["place"], "o", color=colour, markersize=3.5)
    _name_rows(ax, compared, list(rows.index))
    label_axes(ax, f"{compared.axis_label}, 95% interval")
    return ax


def draw_profile(compared: Compared, ax: "Axes | None" = None) -> Any:
    """By differences and not by Dolan and Moré's ratios, since a measure may be 0."""
    names, merit = compared.shown(2, 8), compared.merit_by_unit
    gaps = merit[names].rsub(merit[names].max(axis=1), axis=0).round(12)
    labels, widest = list(map(compared.label, names)), gaps.max(axis=None) or 1
    ax, lines = chart_axes(ax, 2.3, labels), []
    for name, style in compared.styles(names).items():
        steps = np.concatenate([[0], np.sort(gaps[name]), [widest]])
        shares = np.searchsorted(steps[1:-1], steps, "right") / len(gaps)
        marked = np.searchsorted(steps, widest * np.linspace(0.1, 0.9, 5))
        lines += ax.step(steps, shares, where="post", markevery=list(marked), **style)
    ax.set(xlim=(0, widest), ylim=(0, 1.02))
    words = "gap to the best method shown"
    label_axes(ax, words, "share of the problems")
    add_legend(ax, lines, labels, [name in compared.own for name in names])
    return ax


def draw_critical_difference(compared: Compared, ax: "Axes | None" = None) -> Any:
    """Nemenyi's test at the 5% level, on ranks within each unit (Demšar, 2006)."""
    from scipy.stats import studentized_range

    merit = compared.merit_by_unit[compared.shown(4, 10)].round(12)
    units, count = merit.shape
    if count < 2:
        raise InputError("a critical-difference diagram needs at least two methods")
    ranks = merit.rank(axis=1, ascending=False).mean().sort_values(kind="stable")
    critical = studentized_range.ppf(0.95, count, np.inf) * np.sqrt(
        count * (count + 1) / (12 * units)
    )
    runs = list(_runs_within(ranks.to_numpy(), critical))
    top = -0.9 - 0.45 * len(runs)
    ax = chart_axes(ax, 0.62 + _ROW_HEIGHT * (count - top))
    colours = compared.colours(list(ranks.index))
    for place, (name, rank) in enumerate(ranks.items()):
        style = {"color": colours[str(name)], "linewidth": 0.8}
        ax.plot([0, rank, rank], [place, place, top], **style)
        ax.text(0.75, place - 0.08, f"{rank:.2f}", va="bottom", fontsize=POINTS - 1.5)
    for k, (first, last) in enumerate(runs):
        ends, height = [first - 0.03, last + 0.03], [top + 0.45 * (k + 1)] * 2
        ax.plot(ends, height, color="black", linewidth=2, solid_capstyle="round")
    _name_rows(ax, compared, list(ranks.index))
    ax.set(
        xlim=(0.7, count + 0.1 * count + 0.2),
        ylim=(count - 0.5, top),
        xticks=range(1, count + 1, 1 + count // 13),
    )
    ax.grid(False)
    ax.spines[["left", "bottom"]].set_visible(False)
    ax.spines["top"].set_visible(True)
    ax.xaxis.set(ticks_position="top", label_position="top")
    ax.tick_params(labelsize=POINTS)
    label_axes(ax, f"mean rank (CD = {critical:.2f})")
    return ax


def _runs_within(ranks: Array, critical: float) -> Iterator[tuple[float, float]]:
    """The longest stretches of rising ranks that lie within the critical difference."""
    reached = 0
    for first, last in enumerate(np.searchsorted(ranks, ranks + critical) - 1):
        if last > max(first, reached):
            yield ranks[first], ranks[reached := last]


def _name_rows(ax: "Axes", compared: Compared, names: list[str]) -> None:
    labels = [compared.label(name, _LONGEST_TICK) for name in names]
    ax.set_yticks(range(len(names)), labels, parse_math=False)
    ax.set_ylim(len(names) - 0.5, -0.5)
    ax.tick_params(axis="y", length=0)
    for name, label in zip(names, ax.get_yticklabels(), strict=True):
        if name in compared.own:
            label.set(color=compared.colours(names)[name], fontweight="bold")
