"""What a reader must know about a method's row: marks beside its name, and notes below."""

from collections.abc import Collection
from typing import Any

import pandas as pd

from .board import Board

__all__ = [
    "marked_names",
    "marks_of",
    "notes_on",
    "notes_on_marks",
    "notes_on_second_calls",
    "place_of",
]

TOLD, IN_VIEW, OUTSIDE, TUNED, DOUBTED, CHANGED = "†", "‡", "§", "¶", "!", "?"
IS_TOLD = "is told the pattern"
NOT_FRESH = "does not hold on fresh samples"
WAS_CHANGED = "has rows in a file that was changed after it was written"


def marks_of(board: Board, rows: pd.DataFrame, own: Collection[str] = ()) -> dict[str, str]:
    """The marks that any of these rows has, with their meanings.

    In a table or a figure for the user's paper, the user's `own` methods are not outside ones.
    """
    marks = {
        "told_pattern": (TOLD, IS_TOLD),
        "developed_in_view": (IN_VIEW, _what_was_seen(board)),
        "outside": (OUTSIDE, "is an outside implementation, run from its own code"),
        "tuned": (TUNED, "is tuned"),
        "fails_fresh": (DOUBTED, NOT_FRESH),
        "changed": (CHANGED, f"{WAS_CHANGED}, and has no rank until reorderbench verify passes it"),
    }
    present = {column: rows[column].to_numpy(bool) for column in marks}
    if len(own):
        present["outside"] = present["outside"] & ~rows["method"].isin(own).to_numpy()
    return dict(mark for column, mark in marks.items() if present[column].any())


def _what_was_seen(board: Board) -> str:
    if board.suite.recipe:
        return (
            f"was developed or trained on samples from the generators of the {board.suite.name} "
            "suite"
        )
    return (
        f"was developed with matrices of the {board.suite.name} suite in view; a built-in method "
        "has seen only the development part"
    )


def marked_names(board: Board, own: Collection[str] = ()) -> dict[str, str]:
    """Each method's name, followed by its marks."""
    methods = board.table.groupby("method")
    return {name: " ".join([name, *marks_of(board, rows, own)]) for name, rows in methods}


def notes_on_marks(board: Board, rows: pd.DataFrame, own: Collection[str] = ()) -> list[str]:
    return [f"{mark} {meaning}." for mark, meaning in marks_of(board, rows, own).items()]


def notes_on_second_calls(board: Board, rows: pd.DataFrame) -> list[str]:
    """The manual says which built-in methods order only rows."""
    names = rows.loc[rows["called_again"] > 0, "method"].unique()
    listed = [name for name in names if not board.about(name).is_built_in]
    words = "Called again on the transpose, to order the columns"
    return [f"{words}: {', '.join(listed)}."] if listed else []


def place_of(row: Any) -> str:
    """The plausible ranks, so that methods which cannot be told apart share theirs."""
    if pd.isna(row["rank"]):
        return ""
    return "–".join(map(str, dict.fromkeys([row["rank_low"], row["rank_high"]])))


def notes_on(board: Board, method: str, own: pd.DataFrame) -> list[str]:
    first, notes = own.iloc[0], []
    calls = (
        f"{own['samples'].sum() * first['seeds']:,} {'calls' if first['seeds'] > 1 else 'samples'}"
    )
    if first["coverage"] < 1:
        share = int(first["coverage"] * 1000) / 10
        notes.append(f"is incomplete and not ranked: it has {share:g}% of the samples")
    if own["failures"].sum():
        notes.append(f"failed on {own['failures'].sum():,} of {calls}")
    if own["overruns"].sum():
        notes.append(
            f"overran its budget of {first['budget']:g} s on {own['overruns'].sum():,} of {calls}"
        )
    if first["tuned"]:
        tuned = board.about(method).tuned
        where = f" on the {tuned.split} split" if tuned and tuned.split else ""
        notes.append(f"is tuned: it was chosen from {first['settings_tried']} settings{where}")
    return [f"{method} {note}." for note in notes]
