"""A leaderboard as a table of the site: its columns with their meanings, and its rows."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..results.board import Board
from ..results.competitors import grouped, variants_in
from ..results.marks import IS_TOLD, TOLD, marks_of, notes_on, notes_on_second_calls, place_of
from ..results.merged import DEVELOPMENT
from ..results.statistics import units_of
from ..suites.declaration import Measure, Published
from .shown import Shown, family_of
from .table_cells import (
    TIES,
    beside,
    by_cell,
    cells_of,
    notes_on_times,
    notes_on_variants,
    text_of,
    time_of,
)
from .tables import TextTable

__all__ = ["Breakdown", "SiteTable", "breakdown_of", "table_of"]

PUBLISHED = "published"


class Column(NamedTuple):
    heading: str
    meaning: str
    rising: bool = False
    """Whether it is first sorted from its smallest value."""
    detail: str = ""


class TableCell(NamedTuple):
    text: str = ""
    value: float | None = None
    """What it is sorted by."""
    detail: str = ""
    shade: int = 0


class Line(NamedTuple):
    method: str
    family: str
    marks: dict[str, str]
    place: TableCell
    entries: list[TableCell]
    """The first is the mean, and the last two are the time and the origin."""
    is_complete: bool = True
    variant_of: str = ""


class SiteTable(NamedTuple):
    columns: list[Column]
    lines: list[Line]
    marks: dict[str, str]
    notes: list[str]


class Breakdown(NamedTuple):
    title: str
    header: list[str]
    rows: list[tuple[str, list[TableCell]]]
    notes: list[str]
    is_itemised: bool
    """Whether its rows are matrices. Otherwise they are methods, or values of the label."""


def table_of(shown: Shown, board: Board, protocol: str) -> SiteTable:
    table = board.table[board.table["protocol"] == protocol]
    cells, others = cells_of(board, table), beside(board, table)
    if table["seed_sd"].notna().any():
        others.append("seed_sd")
    marks, variants = marks_of(board, table), variants_in(table)
    notes = [TIES, *notes_on_variants(table), *notes_on_times(board, table)]
    notes += notes_on_second_calls(board, table)
    leaders = table.dropna(subset="rank").groupby("group", sort=False)["mean"].first()
    lines = []
    for method, own in grouped(table):
        first = own.iloc[0]
        line = Line(
            method,
            family_of(board.about(method), method),
            marks_of(board, own),
            _plain(first["rank"], "" if method in variants else place_of(first)),
            list(_entries(board, own, cells, others)),
            first["coverage"] == 1,
            variants.get(method, ""),
        )
        merit = leaders.get(variants.get(method, first["group"]), np.nan) * board.measure.sign
        lines.append((merit, line))
        notes += [f"The method {note}" for note in notes_on(board, method, own)]
    if board.measure == board.suite.own_measure and (published := _published(shown, protocol)):
        for method, figures in published.table[cells].iterrows():
            entries = [_shaded(board.measure, figure) for figure in (figures.mean(), *figures)]
            entries += [*[TableCell()] * (len(others) + 2), TableCell(PUBLISHED)]
            told = {TOLD: IS_TOLD} if method in published.told_pattern else {}
            lines.append((figures.mean(), Line(str(method), PUBLISHED, told, TableCell(), entries)))
            marks |= told
        notes.append(published.note)
    lines.sort(key=lambda line: np.nan_to_num(-line[0], nan=np.inf))
    columns = list(_columns(shown, board, cells, others))
    return SiteTable(columns, [line for _, line in lines], marks, list(dict.fromkeys(notes)))


def breakdown_of(table: TextTable, measure: Measure, is_itemised: bool) -> Breakdown:
    def entry(text: str) -> TableCell:
        return _shaded(measure, float(text.replace(",", ""))) if text else TableCell()

    rows = [(row[1], list(map(entry, row[2:]))) for row in table.rows]
    return Breakdown(table.title, table.header[1:], rows, table.notes, is_itemised)


def _columns(
    shown: Shown, board: Board, cells: list[tuple[str, ...]], others: list[str]
) -> Iterator[Column]:
    suite, name, rising = board.suite, board.measure.name, not board.measure.maximize
    over = "all matrices" if suite.resampling.pooled else "the columns that follow it"
    yield Column("place", "The place by the mean. A range means a tie with the others in it.", True)
    yield Column("method", "The name by which it is run, with parameters in brackets.", True)
    yield Column("mean", f"The mean {name} over {over}, with its 95% interval below.", rising)
    for cell in cells:
        meaning = f"The mean {name} on these: {suite.cell_meaning(cell)}."
        yield Column(suite.cell_name(cell), meaning, rising)
    meanings = {
        **{
            measure.name: measure.meaning or f"The mean {measure.name}."
            for measure in suite.measures
        },
        **{
            p: f"The mean {name} under that protocol. {words}"
            for p, words in suite.protocols.items()
        },
        DEVELOPMENT: f"The mean {name} on the matrices that methods may be tuned on. A method that "
        "does much better there than its neighbours in the table may be tuned to them.",
        "seed_sd": "The standard deviation of the mean between runs with different seeds.",
    }
    yield from (Column(other.replace("seed_sd", "seed SD"), meanings[other]) for other in others)
    yield Column("win rate", "How often it beats another method on one matrix. A tie counts half.")
    sizes = f" The matrices have {shown.sizes}, and the largest count most." if shown.sizes else ""
    yield Column("ms", f"The mean time of a call, in milliseconds.{sizes}", True, shown.sizes)
    yield Column(
        "origin",
        "run: by the owner of this site. shipped: by reorderbench, with which the results come. "
        "submitted: by its authors, who sent its orders. verified: its orders were scored again, "
        "or it was compared with the shipped results.",
        True,
    )


def _entries(
    board: Board, own: pd.DataFrame, cells: list[tuple[str, ...]], others: list[str]
) -> Iterator[TableCell]:
    first, found, measure = own.iloc[0], by_cell(board, own), board.measure
    is_complete = first["coverage"] == 1
    yield (
        _shaded(measure, *first[["mean", "mean_ci_low", "mean_ci_high"]])
        if is_complete
        else TableCell()
    )
    for row in map(found.get, cells):
        yield (
            _shaded(measure, row[measure.name], row["ci_low"], row["ci_high"])
            if row
            else TableCell()
        )
    for name in others:
        yield _plain(value := board.overall(own, name), text_of(board, name, value))
    yield _plain(first["win_rate"], f"{first['win_rate']:.0%}")
    yield _plain(1000 * board.overall(own, "seconds"), time_of(board, own))
    checked = "verified" if first["verified"] else "unverified"
    yield TableCell(first["origin"], int(first["verified"]), checked)


def _published(shown: Shown, protocol: str) -> Published | None:
    suite = shown.merged.suite
    if suite.published is None:
        return None
    frames = shown.merged.frames(labels := units_of(suite))
    units = (frame.loc[frame["protocol"] == protocol, labels].drop_duplicates() for frame in frames)
    return suite.published(protocol, pd.concat(units))


def _plain(value: Any, text: str) -> TableCell:
    return TableCell() if pd.isna(value) else TableCell(text, float(f"{value:.6g}"))


def _shaded(measure: Measure, value: float, *ends: float) -> TableCell:
    if pd.isna(value):
        return TableCell()
    shade = min(max(int(value * 5), 0), 4) if measure.has_known_scale else 0
    return TableCell(
        measure.text(value), float(f"{value:.6g}"), "–".join(map(measure.text, ends)), shade
    )
