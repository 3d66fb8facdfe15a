"""A page for each real matrix: its source, its pictures if its licence allows, and the results."""

from collections.abc import Iterator
from typing import NamedTuple

from ..datasets.catalogue import Dataset, dataset_named
from ..results.marks import marks_of
from ..suites.cases import RowFacts
from .gallery import Exhibit
from .rendering import MATRICES, Page, page_of
from .shown import Shown
from .table_cells import notes_on_times, time_of

__all__ = ["matrix_pages"]

_LEADERS_DRAWN = 2


class RealMatrix(NamedTuple):
    name: str
    facts: RowFacts
    dataset: Dataset | None
    """If it is one of ours."""
    exhibit: Exhibit | None


def matrix_pages(suites: list[Shown]) -> Iterator[Page]:
    listed: list[tuple[Shown, list[RealMatrix]]] = []
    for shown in suites:
        if (by := shown.merged.suite.itemised_by) is None:
            continue
        board = shown.broken_down(by, shown.board.measure.name)
        exhibits = {exhibit.case.labels[by]: exhibit for exhibit in shown.exhibits}
        recorded = {facts.matrix: facts for facts in shown.merged.record.facts}
        listed.append((shown, []))
        for name, rows in board.table[board.table["protocol"] == shown.protocol].groupby(by):
            facts = recorded.get(name, RowFacts(first_row=0))
            matrix = RealMatrix(
                name, facts, dataset_named(name, facts.citation), exhibits.get(name)
            )
            listed[-1][1].append(matrix)
            lines = [
                (
                    method,
                    shown.marks[method],
                    board.measure.text(own["mean"].iloc[0]),
                    time_of(board, own),
                )
                for method, own in rows.groupby("method", sort=False)
            ]
            context = {
                "shown": shown,
                "matrix": matrix,
                "drawn": _LEADERS_DRAWN,
                "lines": lines,
                "marks": marks_of(board, rows),
                "notes": notes_on_times(board, rows),
            }
            yield Page(page_of(MATRICES, name), "matrix.html", context)
    yield Page("matrices.html", "matrices.html", {"listed": listed, "suites": suites})
