"""What the site opens on: which method for which kind of matrix."""

from collections.abc import Iterator
from html import escape

import pandas as pd

from ..results.competitors import competitors_in
from ..results.leaderboards import Board
from ..results.marks import notes_on_marks
from ..results.merged import TEST
from .html import METHODS, link_to, notes, tags_of
from .shown import Shown
from .table_cells import notes_on_times, time_of

_MOST_LISTED = 4
_NEAR = 0.05
"""A quick method is named only if it is so near the best. Few samples tie even poor ones."""


def render_summary(suites: list[Shown]) -> Iterator[str]:
    """By the test part of real matrices, if the site has one, and else by the first suite."""
    shown = next((each for each in suites if each.boards[0].part == TEST), suites[0])
    board, protocol = shown.boards[0], shown.boards[0].main_protocols[-1]
    ranked = _ranked(board, protocol)
    if ranked.empty:
        return
    samples = f"the {board.part} part of the" if board.part else f"the {protocol} protocol of the"
    yield '<section id="summary"><h2>Which method for which matrix</h2>'
    words = (
        f"By {board.measure.name} on {samples} {shown.name} suite. Each list has the best method "
        "and those that these samples cannot tell from it, with their means and times. "
        "Where samples are few, many are tied."
    )
    yield f'<p>{escape(words)}</p><div class="cards">'
    yield from _card(board, "All matrices", ranked)
    for by, headings in board.suite.summary.items():
        broken = shown.broken_down(by, board.measure.name)
        parts = _ranked(broken, protocol).groupby(broken.by)
        for value, rows in parts if len(parts) > 1 else ():
            yield from _card(broken, headings.get(value, value.capitalize()), rows)
    leaders = ranked[ranked["rank_low"] == 1]
    yield "</div>"
    yield from notes([" ".join([*notes_on_marks(board, ranked), *notes_on_times(board, leaders)])])
    yield "</section>"


def _ranked(board: Board, protocol: str) -> pd.DataFrame:
    return competitors_in(board.table[board.table["protocol"] == protocol])


def _card(board: Board, title: str, rows: pd.DataFrame) -> Iterator[str]:
    tied = dict(list(rows[rows["rank_low"] == 1].groupby("method", sort=False)))
    best = next(iter(tied.values()))["mean"].iloc[0]
    near = {name: own for name, own in tied.items() if abs(own["mean"].iloc[0] - best) <= _NEAR}
    seconds = pd.Series(
        {name: board.overall(own, "seconds") for name, own in near.items()}
    ).dropna()
    listed, quickest = list(tied)[:_MOST_LISTED], seconds.idxmin() if len(seconds) else None

    def line(name: str) -> str:
        own, time = tied[name], time_of(board, tied[name])
        figures = board.measure.text(own["mean"].iloc[0], 2) + f" · {time} ms" * bool(time)
        return f"<span>{link_to(METHODS, name)}{tags_of(board, own)}</span> <span>{figures}</span>"

    count = next(iter(tied.values()))["samples"].sum()
    yield f'<div class="card"><h3>{escape(title)}</h3><p class="note">{count:,} samples</p><ul>'
    yield from (f"<li>{line(name)}</li>" for name in listed)
    yield "</ul>"
    if more := len(tied) - len(listed):
        unlisted = quickest is not None and quickest not in listed
        yield f'<p class="note">{more} more tied{". A quick one:" if unlisted else "."}</p>'
        if quickest is not None and unlisted:
            yield f"<ul><li>{line(quickest)}</li></ul>"
    yield "</div>"
