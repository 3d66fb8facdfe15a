"""The site's first page: the leaders, and which method suits which sort of matrix."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..baselines.controls import CONTROLS
from ..results.board import Board
from ..results.competitors import competitors_in, own_methods
from ..results.marks import marks_of, place_of
from ..results.merged import TEST
from .gallery import Picture
from .rendering import Page
from .shown import FEWEST_MATRICES, Shown
from .site_folder import INDEX
from .table_cells import notes_on_times

__all__ = ["first_page", "in_order_of_trust"]

_LEADERS, _MOST_LISTED = 5, 4
_NEAR = 0.05
"""A quick method is named only if it is so near the best. Few samples tie even poor ones."""


class Contender(NamedTuple):
    name: str
    marks: dict[str, str]
    place: str
    mean: str
    interval: str
    time: str


class Card(NamedTuple):
    title: str
    matrices: int
    best: list[Contender]
    """Empty if nothing can be recommended."""
    more_tied: int = 0
    quick: Contender | None = None


def in_order_of_trust(suites: list[Shown]) -> list[Shown]:
    """Real matrices that were kept out of development come first."""
    return sorted(suites, key=lambda shown: shown.board.part != TEST)


def first_page(suites: list[Shown], illustration: Callable[[], list[Picture]]) -> Page:
    shown = in_order_of_trust(suites)[0]
    board, rows = shown.board, shown.ranked
    # The owner's methods follow the leaders, however they rank.
    listed = [*rows["method"].unique()[:_LEADERS], *own_methods(board, rows)[:_LEADERS]]
    leaders = [own for name, own in rows.groupby("method", sort=False) if name in listed]
    cards = [] if rows.empty else _cards(shown)
    named = [each.name for card in cards for each in (*card.best, card.quick) if each]
    mentioned = rows[rows["method"].isin([*named, *listed])]
    context = {
        "suites": in_order_of_trust(suites),
        "shown": shown,
        "pictures": _before_and_after(suites) or illustration(),
        "leaders": [_contender(shown, board, own) for own in leaders],
        "cards": cards,
        "fewest": FEWEST_MATRICES,
        "marks": marks_of(board, mentioned),
        "notes": notes_on_times(board, mentioned),
        "method_count": len({name for each in suites for name in each.board.table["method"]}),
    }
    return Page(INDEX, "index.html", context)


def _before_and_after(suites: list[Shown]) -> list[Picture]:
    """The first generated sample, or else real one, as the best method of its suite orders it."""
    for shown in sorted(suites, key=lambda each: each.merged.suite.recipe is None):
        rows = shown.ranked[~shown.ranked["told_pattern"] & ~shown.ranked["method"].isin(CONTROLS)]
        for exhibit in (each for each in shown.exhibits if each.protocol == shown.protocol):
            if best := next((name for name in rows["method"] if name in exhibit.answers), None):
                return [exhibit.given(), exhibit.by(best)]
    return []


def _cards(shown: Shown) -> list[Card]:
    cards = [_card(shown, shown.board, "All matrices", shown.ranked, shown.matrix_count)]
    for by, headings in shown.board.suite.summary.items():
        board = shown.broken_down(by, shown.board.measure.name)
        rows = competitors_in(board.table[board.table["protocol"] == shown.protocol])
        counts, parts = shown.matrices([str(board.by)]), rows.groupby(board.by)
        for value, own in parts if len(parts) > 1 else ():
            title = headings.get(value, value.capitalize())
            cards.append(_card(shown, board, title, own, int(counts[value])))
    return cards


def _card(shown: Shown, board: Board, title: str, rows: pd.DataFrame, matrices: int) -> Card:
    tied = dict(list(rows[rows["rank_low"] == 1].groupby("method", sort=False)))
    if matrices < FEWEST_MATRICES or "random" in tied:
        return Card(title, matrices, [])
    best, listed = next(iter(tied.values()))["mean"].iloc[0], list(tied)[:_MOST_LISTED]
    near = [name for name, own in tied.items() if abs(own["mean"].iloc[0] - best) <= _NEAR]
    quickest = min(near, key=lambda name: np.nan_to_num(shown.typical_seconds(name), nan=np.inf))
    quick = None if quickest in listed else _contender(shown, board, tied[quickest])
    contenders = [_contender(shown, board, tied[name]) for name in listed]
    return Card(title, matrices, contenders, len(tied) - len(listed), quick)


def _contender(shown: Shown, board: Board, rows: pd.DataFrame) -> Contender:
    first, text = rows.iloc[0], board.measure.text
    return Contender(
        first["method"],
        marks_of(board, rows),
        place_of(first),
        text(first["mean"], 2),
        f"{text(first['mean_ci_low'], 2)}–{text(first['mean_ci_high'], 2)}",
        shown.time_with_size(rows),
    )
