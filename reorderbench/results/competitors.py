"""Which methods a short table or a chart shows, and which of them are the user's."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from ..baselines.controls import CONTROLS
from ..errors import require_choice, require_whole
from ..outside.names import PEER
from .leaderboards import Board
from .shipped import is_shipped

__all__ = ["REFERENCES", "Wanted", "chosen_methods", "grouped", "own_methods"]

REFERENCES = ("auto", "olo_ward", "spectral", "identity", "random")


class Wanted(NamedTuple):
    """What the user asked to see."""

    top: int | None = None
    methods: Sequence[str] = ()


def own_methods(board: Board, rows: pd.DataFrame) -> list[str]:
    """Best first. Beside shipped rows, they are all that were run; else all but ours and peers."""
    names = [name for name in rows["method"].unique() if name not in CONTROLS]
    about = {name: board.methods.get(name, {}) for name in names}
    if any(map(is_shipped, about.values())):
        return [name for name in names if not is_shipped(about[name])]
    return [
        name
        for name in names
        if "tuned" in about[name]
        or not about[name].get("source", "").startswith(("built-in", PEER))
    ]


def chosen_methods(
    board: Board, rows: pd.DataFrame, wanted: Wanted, top: int, most: int
) -> list[str]:
    """In the order of the rows.

    Those that were named and the best setting of each of the user's methods are always among them.
    Then come the best `top`, the references and the user's other settings, up to `most` in all.
    If the user has set the number of the best, all of those are shown.
    """
    names, own = list(rows["method"].unique()), own_methods(board, rows)
    for name in wanted.methods:
        require_choice("method", name, board.table["method"].unique())
    if wanted.top is not None:
        require_whole("top", wanted.top, 0)
    elif len(names) <= most and not wanted.methods:
        return names
    group = rows.groupby("method")["group"].first()
    leaders = {group[name]: name for name in reversed(own)}
    chosen = {*wanted.methods, *leaders.values(), *names[: wanted.top or 0]} & set(names)
    best = names[: top if wanted.top is None else 0]
    for name in [*best, *(name for name in REFERENCES if name in names), *own]:
        if len(chosen) < most + (wanted.top or 0):
            chosen.add(name)
    return [name for name in names if name in chosen]


def grouped(rows: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """Each method's rows, in their order, except that settings follow the first of their group."""
    groups = rows.groupby("group", sort=False)
    return [each for _, settings in groups for each in settings.groupby("method", sort=False)]
