"""Charts with curves: quality against time, and a measure against a label such as the noise."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from ..baselines.registry import methods
from ..errors import InputError, require_choice
from ..results.statistics import units_of
from ..suites.declaration import Suite
from .chart import POINTS, UNNAMED, Compared, add_legend, chart_axes, label_axes, short_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_BINS = 6
_STAGGER = 0.3
"""The share of a bin over which the methods are spread, so that their bars do not overlap."""
_SHORTEST_TIME = 1e-3
"""In milliseconds. A logarithmic axis has no 0."""


def timed_methods(compared: Compared) -> pd.DataFrame:
    """Those that have a time, which is in the column `ms`. The quickest comes first."""
    seconds = {
        name: compared.board.overall(own, "seconds")
        for name, own in compared.rows.groupby("method")
    }
    points = compared.methods.assign(ms=np.maximum(pd.Series(seconds) * 1000, _SHORTEST_TIME))
    return points.dropna(subset="ms").sort_values("ms")


def draw_quality_against_time(compared: Compared, ax: "Axes | None" = None) -> Any:
    """All methods, of which the chosen are named. A line joins the settings of one method."""
    points = timed_methods(compared)
    if points.empty:
        raise InputError("these results have no times")
    shown = compared.methods.loc[compared.shown(3, 9)]
    budgeted = points[points["budget"].notna() & points.duplicated("group", keep=False)]
    leaders = pd.concat([shown, budgeted.sort_values("rank")]).drop_duplicates("group")
    leaders = leaders[leaders["group"].isin(points["group"])]
    settings = {name: points[points["group"] == group] for name, group in leaders["group"].items()}
    labels = [
        compared.label(name)
        if len(own) == 1
        else f"{short_name(own['group'].iloc[0], 24)} ({len(own)} settings)"
        for name, own in settings.items()
    ]
    ax, lines = chart_axes(ax, 2.4, labels), []
    elsewhere = points["machine"].isin(compared.board.machines[1:]) | points["time_self_reported"]
    others = points[~points["group"].isin(leaders["group"])]
    ax.plot(others["ms"], others["mean"], ".", color=UNNAMED, markersize=3, zorder=2)
    # The controls take no time, and would hide the front of the other methods.
    controls = [name for name, method in methods().items() if method.family == "control"]
    _draw_front(ax, points[~points.index.isin(controls)], compared.measure.sign)
    for name, style in compared.styles(list(settings)).items():
        own = settings[name]
        ends = own["mean_ci_low"], own["mean_ci_high"]
        ax.vlines(own["ms"], *ends, color=style["color"], linewidth=0.6, zorder=style["zorder"])
        style |= {} if len(own) > 1 else {"linestyle": ""}
        style |= {"markerfacecolor": "white"} if elsewhere[own.index].any() else {}
        lines += ax.plot(own["ms"], own["mean"], **style)
    ax.set_xscale("log")
    ax.xaxis.set_major_formatter(lambda value, _: f"{value:,g}")
    wide = points["ms"].max() > 20 * points["ms"].min()
    ax.xaxis.set_minor_formatter(lambda x, _: "" if wide or f"{x:e}"[0] not in "235" else f"{x:,g}")
    hollow = any(elsewhere[own.index].any() for own in settings.values())
    words = "ms a matrix (hollow: on another processor)" if hollow else "milliseconds for a matrix"
    label_axes(ax, words, compared.axis_label)
    add_legend(ax, lines, labels, [name in compared.own for name in settings])
    return ax


def trends_of(suite: Suite) -> dict[str, str]:
    """The labels that a measure can be drawn against, with their words."""
    numeric = (name for name in (*suite.breakdowns, "size") if suite.labels.get(name) is int)
    return {name: name.replace("_", " ") for name in numeric} | dict(suite.trends)


def trend_sums(compared: Compared, by: str) -> pd.DataFrame:
    """Without the label's special values, such as the swaps of a shuffled sample."""
    suite = compared.board.suite
    require_choice("label", by, trends_of(suite))
    sums = compared.sums(by)
    return sums[~sums[by].isin([value for label, value in suite.value_names if label == by])]


def draw_trend(compared: Compared, by: str, sums: pd.DataFrame, ax: "Axes | None" = None) -> Any:
    """Neighbouring values share a bin. A band or bar is the 95% interval over its units."""
    if sums[by].nunique() < 2:
        raise InputError(f"the samples of the {compared.protocol} protocol do not differ in {by}")
    names, measure = compared.shown(2, 7), compared.measure
    bins = np.array_split(np.unique(sums[by]), _bin_count(sums[by].nunique()))
    sums = sums.assign(bin=np.searchsorted([own[-1] for own in bins], sums[by]))
    units = sums.groupby(["method", "bin", *units_of(compared.board.suite)])
    units = units[[measure.name, "samples"]].sum()
    curves = (units[measure.name] / units["samples"]).groupby(level=["method", "bin"])
    curves = curves.agg(["mean", "sem", "count"])
    labels = list(map(compared.label, names))
    ax, lines = chart_axes(ax, 2.3, labels), []
    for k, (name, style) in enumerate(compared.styles(names).items()):
        curve = curves.loc[name]
        reach = stdtrit(curve["count"] - 1, 0.975) * curve["sem"]
        ends = (np.clip(curve["mean"] + sign * reach, *measure.bounds) for sign in (-1, 1))
        places = curve.index + _STAGGER * (k - (len(names) - 1) / 2) / len(names)
        if name in compared.own:
            ax.fill_between(places, *ends, color=style["color"], alpha=0.15, linewidth=0)
        else:
            ax.vlines(places, *ends, color=style["color"], linewidth=0.6)
        lines += ax.plot(places, curve["mean"], **style)
    ticks = ["–".join(dict.fromkeys(map(str, own[[0, -1]]))) for own in bins]
    crowded = max(map(len, ticks)) * len(ticks) > 44
    ax.set_xticks(range(len(bins)), ticks, fontsize=POINTS - crowded)
    label_axes(ax, trends_of(compared.board.suite)[by], compared.axis_label)
    add_legend(ax, lines, labels, [name in compared.own for name in names])
    return ax


def _bin_count(values: int) -> int:
    return -(-values // -(-values // _MOST_BINS))


def _draw_front(ax: "Axes", points: pd.DataFrame, sign: int) -> None:
    """The Pareto front: the best that any method reaches within each time."""
    front = (points["mean"] * sign).cummax() * sign
    ax.step(points["ms"], front, where="post", color="0.75", linewidth=0.6, zorder=1)
