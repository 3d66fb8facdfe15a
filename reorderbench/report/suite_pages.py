"""A page for each suite: its tables and charts, and how its results were made."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ..results.board import Board
from ..results.citing import statement_of
from .credits import credits_of
from .rendering import SUITES, Page, page_of
from .shown import Figure, Shown
from .site_tables import Breakdown, SiteTable, breakdown_of, table_of
from .tables import tables_of

__all__ = ["suite_pages"]


class View(NamedTuple):
    """What the page shows for one protocol and one measure."""

    board: Board
    table: SiteTable
    breakdowns: list[Breakdown]
    figures: list[tuple[str, list[Figure]]]
    """Under their headings."""


def suite_pages(suites: list[Shown]) -> Iterator[Page]:
    yield Page("suites.html", "suites.html", {"suites": suites})
    for shown in suites:
        views = {
            name: [_view(shown, board, name) for board in shown.boards] for name in shown.protocols
        }
        lines = (line for own in views.values() for view in own for line in view.table.lines)
        context = {
            "suites": suites,
            "shown": shown,
            "views": views,
            "families": sorted({line.family for line in lines}),
            "credits": credits_of(shown.board),
            "statement": statement_of(shown.board),
            "provenance": _provenance(shown),
        }
        yield Page(page_of(SUITES, shown.name), "suite.html", context)


def _view(shown: Shown, board: Board, protocol: str) -> View:
    figures = (f for f in shown.figures[board.measure.name] if f.protocol == protocol)
    sections = [(name, list(own)) for name, own in groupby(figures, lambda figure: figure.section)]
    breakdowns = list(_breakdowns(shown, board, protocol))
    return View(board, table_of(shown, board, protocol), breakdowns, sections)


def _breakdowns(shown: Shown, board: Board, protocol: str) -> Iterator[Breakdown]:
    """A break-down is skipped if all matrices share its value."""
    for by in board.suite.site_breakdowns:
        broken = shown.broken_down(by, board.measure.name)
        broken = broken._replace(table=broken.table[broken.table["protocol"] == protocol])
        is_itemised = by == board.suite.itemised_by
        if is_itemised or broken.table[broken.by].nunique() > 1:
            yield from (breakdown_of(t, board.measure, is_itemised) for t in tables_of(broken))


def _provenance(shown: Shown) -> dict[str, str]:
    merged, source = shown.merged, shown.merged.record
    machines = {str(machine) for about in merged.methods.values() for machine in about.machines}
    seeds = sorted({seed for about in merged.methods.values() for seed in about.seeds})
    samples = (f"{merged.selected(protocol).sum():,} ({protocol})" for protocol in shown.protocols)
    return {
        "Benchmark": f"{source.name}, {source.split} split",
        "Digest": source.digest,
        "Samples": "; ".join(samples),
        "Seed": ", ".join(map(str, seeds)),
        "Run on": "; ".join(sorted(machines)),
    }
