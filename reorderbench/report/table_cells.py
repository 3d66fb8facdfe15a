"""What the cells of a leaderboard say, in every form of table."""

from typing import Any

import pandas as pd

from ..results.leaderboards import Board
from ..results.merged import DEVELOPMENT
from ..suites.declaration import Measure

SELF_REPORTED = "~"
TIES = "A range of ranks is what the paired 95% intervals allow; within it, methods are tied."


def cells_of(board: Board, rows: pd.DataFrame) -> list[tuple[str, ...]]:
    return board.suite.in_order(rows[list(board.suite.cell)].itertuples(index=False, name=None))


def by_cell(board: Board, rows: pd.DataFrame) -> dict[tuple[str, ...], Any]:
    return {tuple(row[name] for name in board.suite.cell): row for row in rows.to_dict("records")}


def beside(board: Board) -> list[str]:
    """The other measures that the board has values for, and the mean on the development part."""
    shown = (m.name for m in board.suite.measures if m.role != "rows only" and m != board.measure)
    names = [*shown, *([DEVELOPMENT] if DEVELOPMENT in board.table else [])]
    return [name for name in names if board.table[name].notna().any()]


def text_of(board: Board, column: str, value: float) -> str:
    """A value of one of the columns that stand beside the ranked one."""
    if pd.isna(value):
        return ""
    if column in (DEVELOPMENT, "seed_sd"):
        return board.measure.text(value)
    return next(m for m in board.suite.measures if m.name == column).text(value, 2)


def format_seconds(seconds: float) -> str:
    """In milliseconds."""
    if pd.isna(seconds):
        return ""
    return f"{seconds * 1000:.2g}" if seconds < 0.01 else f"{seconds * 1000:,.0f}"


def time_of(board: Board, own: pd.DataFrame) -> str:
    text = format_seconds(board.overall(own, "seconds"))
    return text and SELF_REPORTED * bool(own["time_self_reported"].any()) + text


def origin_of(row: pd.Series) -> str:
    return f"{row['origin']}, {'verified' if row['verified'] else 'unverified'}"


def notes_on_times(rows: pd.DataFrame) -> list[str]:
    reported = (rows["time_self_reported"] & rows["seconds"].notna()).any()
    return [f"{SELF_REPORTED} marks a self-reported time."] * bool(reported)


def subject_of(measure: Measure) -> str:
    return measure.name.capitalize() + " (lower is better)" * (not measure.maximize)
