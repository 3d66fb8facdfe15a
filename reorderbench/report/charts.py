"""Which charts a report has: the figures for print, and those of the site."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from .._runtime.figures import shortened
from ..errors import InputError, require_choice
from ..plot.chart import POINTS, Compared, Palette
from ..plot.curves import (
    draw_quality_against_time,
    draw_trend,
    timed_methods,
    trend_sums,
    trends_of,
)
from ..plot.rank_charts import draw_critical_difference, draw_means, draw_profile
from ..results.board import Board
from ..results.competitors import Wanted
from ..results.merged import Merged
from .table_cells import format_seconds

_OVERVIEWS = {
    "means": (draw_means, "Means with their intervals"),
    "time": (draw_quality_against_time, "Quality against time"),
    "profile": (draw_profile, "Performance profile"),
    "critical-difference": (draw_critical_difference, "Critical differences"),
}
_MOST_PANELS = 8


class Chart(NamedTuple):
    protocol: str
    section: str
    description: str
    axes: Any
    points: Sequence[tuple[str, float, float, str]] = ()
    """Those that a visitor can identify: the method, its place in the data, and words on it."""


def figures_for_print(compared: Compared, kinds: Sequence[str]) -> dict[str, Any]:
    """The axes of the named kinds, or else of all that these results allow."""
    drawers: dict[str, Callable[[], Any]] = {
        **{kind: partial(draw, compared) for kind, (draw, _) in _OVERVIEWS.items()},
        **{by: partial(_trend, compared, by) for by in trends_of(compared.board.suite)},
    }
    for kind in kinds:
        require_choice("figure", kind, drawers)
    figures = {kind: drawers[kind]() for kind in kinds}
    usual = [*_OVERVIEWS, *compared.board.suite.trends, "size"]
    for kind in () if kinds else (kind for kind in usual if kind in drawers):
        with suppress(InputError):
            figures[kind] = drawers[kind]()
    return figures


def charts_for_site(merged: Merged, board: Board, first: bool, palette: Palette) -> Iterator[Chart]:
    """The `first` measure gets all overviews, and the others only that against time."""
    measure = board.measure.name
    for protocol in board.table.dropna(subset="rank")["protocol"].unique():
        compared = Compared(merged, board, protocol, Wanted(), palette)
        for draw, words in _OVERVIEWS.values() if first else [_OVERVIEWS["time"]]:
            with suppress(InputError):
                ax = _titled(draw(compared), words)
                points = _points(compared) if draw is draw_quality_against_time else []
                yield Chart(protocol, "Charts", f"{words}, by {measure}", ax, points)
        for by, words in board.suite.trends.items():
            sums = trend_sums(compared, by)
            label = next((c for c in board.suite.cell if sums[c].nunique() <= _MOST_PANELS), None)
            for panel, own in sums.groupby(label) if label else [("all", sums)]:
                with suppress(InputError):
                    ax = _titled(draw_trend(compared, by, own), str(panel))
                    section = f"{measure.capitalize()} against {by}"
                    yield Chart(protocol, section, f"{measure} on {panel} against {words}", ax)


def _points(compared: Compared) -> list[tuple[str, float, float, str]]:
    measure = compared.measure
    return [
        (name, ms, mean, f"{measure.name} {measure.text(mean)}, {format_seconds(ms / 1000)} ms")
        for name, ms, mean in timed_methods(compared)[["ms", "mean"]].itertuples()
    ]


def _trend(compared: Compared, by: str) -> Any:
    return draw_trend(compared, by, trend_sums(compared, by))


def _titled(ax: Any, title: str) -> Any:
    ax.figure.suptitle(shortened(title), fontsize=POINTS + 2, parse_math=False)
    return ax
