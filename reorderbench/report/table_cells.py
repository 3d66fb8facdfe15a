"""What the cells of a leaderboard say, in every form of table."""

from collections.abc import Collection
from typing import Any

import pandas as pd

from ..results.board import Board
from ..results.competitors import variants_in
from ..results.merged import DEVELOPMENT
from ..results.places import LEAST_LEAD
from ..suites.declaration import Measure

SELF_REPORTED = "~"
OTHER_MACHINE = "*"
TIES = (
    "A range of ranks is what the paired 95% intervals allow; within it, methods are tied. "
    f"A difference under {LEAST_LEAD} is always a tie."
)


def cells_of(board: Board, rows: pd.DataFrame) -> list[tuple[str, ...]]:
    return board.suite.in_order(rows[list(board.suite.cell)].itertuples(index=False, name=None))


def by_cell(board: Board, rows: pd.DataFrame) -> dict[tuple[str, ...], Any]:
    return {tuple(row[name] for name in board.suite.cell): row for row in rows.to_dict("records")}


def beside(board: Board, rows: pd.DataFrame) -> list[str]:
    """The other measures and the other means that these rows have values for."""
    shown = (m.name for m in board.suite.measures if m.role != "rows only" and m != board.measure)
    return [name for name in (*shown, *other_means(board)) if rows[name].notna().any()]


def other_means(board: Board) -> list[str]:
    """The columns with the ranked measure under the secondary protocol, and on the other part."""
    return [
        name
        for name in (board.suite.secondary_protocol, DEVELOPMENT)
        if name and name in board.table
    ]


def text_of(board: Board, column: str, value: float) -> str:
    """A value of one of the columns that stand beside the ranked one."""
    if pd.isna(value):
        return ""
    if column in (*other_means(board), "seed_sd"):
        return board.measure.text(value)
    return next(m for m in board.suite.measures if m.name == column).text(value, 2)


def format_seconds(seconds: float) -> str:
    """In milliseconds."""
    if pd.isna(seconds):
        return ""
    return f"{seconds * 1000:.2g}" if seconds < 0.01 else f"{seconds * 1000:,.0f}"


def time_of(board: Board, own: pd.DataFrame, seconds: float | None = None) -> str:
    """In milliseconds, with its marks. By default it is the method's mean time."""
    text = format_seconds(board.overall(own, "seconds") if seconds is None else seconds)
    if own["time_self_reported"].any():
        return text and SELF_REPORTED + text
    return text and text + machine_marks(board).get(own["machine"].iloc[0], "")


def machine_marks(board: Board) -> dict[str, str]:
    return {machine: OTHER_MACHINE * k for k, machine in enumerate(board.machines)}


def origin_of(row: pd.Series) -> str:
    return f"{row['origin']}, {'verified' if row['verified'] else 'unverified'}"


def notes_on_times(board: Board, rows: pd.DataFrame) -> list[str]:
    timed = rows[rows["seconds"].notna()]
    notes = []
    if timed["time_self_reported"].any():
        notes.append(f"{SELF_REPORTED} marks a self-reported time.")
    measured = set(timed.loc[~timed["time_self_reported"], "machine"])
    marks = {machine: mark for machine, mark in machine_marks(board).items() if machine in measured}
    if any(marks.values()):
        listed = "; ".join(f"{mark or 'no mark'} is {machine}" for machine, mark in marks.items())
        notes.append(f"Times are from different processors, and compare only roughly: {listed}.")
    return notes


def notes_on_columns(board: Board, columns: Collection[str]) -> list[str]:
    protocol = board.suite.secondary_protocol
    if protocol is None or protocol not in columns:
        return []
    return [f"{protocol} is the mean under that protocol. {board.suite.protocols[protocol]}"]


def notes_on_variants(rows: pd.DataFrame) -> list[str]:
    variants = pd.Series(variants_in(rows), dtype=str)
    return [
        f"These are variants of {method}, and take no places: {', '.join(own.index)}."
        for method, own in variants.groupby(variants)
    ]


def subject_of(measure: Measure) -> str:
    name = measure.name.replace("_", " ") if measure.has_known_scale else measure.name
    return name.capitalize() + measure.hint
