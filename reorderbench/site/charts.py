"""The site's charts: quality against time, and performance against noise and swaps."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ..harness.entrants import CONTROLS
from ..harness.merged import Merged
from ..harness.statistics import sum_by
from ..plot.canvas import save, shortened

_MOST_LINES = 6
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
_AGAINST = {"noise": "noise level", "swaps": "index swaps"}


class Chart(NamedTuple):
    protocol: str
    section: str
    file: str
    description: str


def draw_charts(merged: Merged, board: pd.DataFrame, site: Path) -> list[Chart]:
    charts: list[Chart] = []

    def keep(ax: Any, protocol: str, section: str, description: str) -> None:
        ax.spines[["top", "right"]].set_visible(False)
        ax.grid(color="0.92")
        ax.set_axisbelow(True)
        charts.append(Chart(protocol, section, f"charts/{len(charts)}.svg", description))
        save(ax, site / charts[-1].file)

    ranked = board[board["coverage"] == 1]
    for protocol, part in ranked.groupby("protocol"):
        keep(
            _quality_against_time(part),
            protocol,
            "Quality against time",
            "Mean performance against time a matrix",
        )
    for column, words in () if merged.is_real else _AGAINST.items():
        keys = ["protocol", "method", "pattern", column]
        sums = sum_by(
            (f[[*keys, "performance"]].assign(n=1) for f in merged.frames([*keys, "performance"])),
            keys,
        )
        assert sums is not None
        for (protocol, pattern), part in sums[sums[column] >= 0].groupby(["protocol", "pattern"]):
            ax = _lines(part, column, _leaders(ranked[ranked["protocol"] == protocol]))
            ax.set(title=pattern, xlabel=words, ylabel="performance", ylim=(0, 1.02))
            keep(
                ax,
                protocol,
                f"Performance against {column}",
                f"Performance on {pattern} against {words}",
            )
    return charts


def _axes(width: float, height: float) -> Any:
    return Figure((width, height), layout="constrained").subplots()


def _quality_against_time(board: pd.DataFrame) -> Any:
    methods = board.groupby("method")[["seconds", "mean"]].mean().dropna().sort_values("seconds")
    times, quality = np.maximum(methods["seconds"] * 1000, 1e-3), methods["mean"]
    ax = _axes(6.4, 4)
    # The controls cost nothing, and would hide the front of the methods that do some work.
    working = quality.mask(methods.index.isin(CONTROLS), -np.inf)
    front = (working >= working.cummax()) & np.isfinite(working)
    ax.scatter(times, quality, s=18, color=np.where(front, _COLOURS[0], "0.6"))
    ax.step(times[front], quality[front], where="post", color=_COLOURS[0], linewidth=0.8)
    named: list[tuple[float, float]] = []
    wanted = (
        front
        | methods.index.isin(CONTROLS)
        | (len(methods) <= 12)
        | (quality.rank(ascending=False) <= 3)
    )
    for name in quality[wanted].sort_values(ascending=False).index:
        x, y = np.log10(times[name]), quality[name]
        if all(abs(x - a) > 0.9 or abs(y - b) > 0.035 * np.ptp(quality) for a, b in named):
            named.append((x, y))
            ax.annotate(
                shortened(name),
                (times[name], y),
                (-4, 4),
                textcoords="offset points",
                ha="right",
                fontsize=8,
                parse_math=False,
            )
    ax.set(xscale="log", xlabel="milliseconds a matrix", ylabel="mean performance")
    ax.margins(0.15, 0.08)
    return ax


def _leaders(board: pd.DataFrame) -> list[str]:
    names = [name for name in board["method"].unique() if name not in CONTROLS][:_MOST_LINES]
    return names + [name for name in CONTROLS if name in set(board["method"])]


def _lines(sums: pd.DataFrame, column: str, methods: list[str]) -> Any:
    ax, steps = _axes(3.8, 4), sorted(sums[column].unique())
    lines = []
    for k, method in enumerate(methods):
        own = sums[sums["method"] == method]
        control = {"color": "0.45", "linestyle": "--" if method == CONTROLS[0] else ":"}
        style = control if method in CONTROLS else {"color": _COLOURS[k]}
        lines += ax.plot(
            np.searchsorted(steps, own[column]),
            own["performance"] / own["n"],
            marker=".",
            markersize=3,
            linewidth=1.2,
            **style,
        )
    ax.set_xticks(range(0, len(steps), 2), steps[::2])
    legend = ax.figure.legend(
        lines,
        [shortened(m, 20) for m in methods],
        loc="outside lower center",
        ncols=2,
        fontsize=8,
        frameon=False,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    return ax
