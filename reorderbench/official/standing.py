"""Where methods stand among the baselines, as tables and in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from .._runtime.escapes import printable
from .._runtime.files import format_bytes
from ..report.table_cells import TIES, by_cell, time_of
from ..results.board import Board
from ..results.citing import statement_of
from ..results.comparison import differences
from ..results.competitors import competitors_in, variants_in
from ..results.marks import (
    NOT_FRESH,
    marked_names,
    marks_of,
    notes_on,
    notes_on_second_calls,
    place_of,
)
from ..results.merged import DEVELOPMENT, Merged
from ..results.places import is_tie

__all__ = ["Standing"]

REFERENCE_TIME = "olo_ward"
_NEIGHBOURS, _WEAKEST = 2, 3
_COPIED = ("rank_low", "rank_high", "seeds", "seed_sd", "fails_fresh")


@dataclass(frozen=True, eq=False, repr=False)
class Standing:
    """What `rank` returns. Printed or shown in a notebook, it is the command's report.

    Attributes
    ----------
    places : DataFrame
        A row for each method, suite, protocol and measure, with its `mean`, its `place` `of` so
        many, and the methods just `above` and `below`. `best` is the best other method. `to_best`
        and `to_olo_ward` are paired differences, each with the `_low` and `_high` end of its 95%
        interval. `weakest` names the categories in which it is furthest behind their best methods.
        `edition` is that of the official samples. Where those have parts, all this is of the test
        part, and `development` is the mean on the other. `rank_low` and `rank_high` are the
        plausible places. `fresh_mean` is the suite's own measure on samples from a new seed, and
        `fails_fresh` says whether that is lower than chance allows.
    leaderboards : dict of DataFrame
        For each suite, as `leaderboard` gives it.
    """

    places: pd.DataFrame
    leaderboards: dict[str, pd.DataFrame] = field(repr=False)
    _report: list[str] = field(repr=False)

    def __str__(self) -> str:
        return "\n".join(map(printable, self._report))

    __repr__ = __str__


def standing_of(ranked: Sequence[tuple[Merged, list[Board]]], names: Sequence[str]) -> Standing:
    """`ranked` has each suite's results, with a leaderboard for each measure."""
    places, leaderboards, report, marks = [], {}, list[str](), dict[str, str]()
    for merged, boards in ranked:
        leaderboards[merged.suite.name] = boards[0].table
        marks |= marks_of(boards[0], boards[0].table)
        keys = ((protocol, name) for name in names for protocol in merged.suite.protocols)
        for protocol, name in filter(merged.methods.__contains__, keys):
            own = [_Place(merged, board, protocol, name) for board in boards]
            places += [place.row() for place in own]
            report += [
                *own[0].lines(),
                *(f"  By {p.board.measure.name}: {p}." for p in own[1:]),
                "",
            ]
    words = " ".join(report).split()
    report += [f"{mark} {meaning}." for mark, meaning in marks.items() if mark in words]
    report += [TIES, *(statement_of(boards[0]) for _, boards in ranked)]
    return Standing(pd.DataFrame(places), leaderboards, report)


class _Place:
    def __init__(self, merged: Merged, board: Board, protocol: str, name: str):
        self.board, self._protocol, self._name = board, protocol, name
        self._marked = marked_names(board, [name])
        self._fresh = merged.methods[protocol, name].fresh
        ranked = board.table[board.table["protocol"] == protocol].dropna(subset="rank")
        parent = variants_in(ranked).get(name)
        rivals = set(competitors_in(ranked)["method"]) - {parent}
        self._cells = ranked[ranked["method"].isin([name, *rivals])]
        self._methods = self._cells.drop_duplicates("method").to_dict("records")
        self._at = next(k for k, row in enumerate(self._methods) if row["method"] == name)
        self._own, self._best = self._methods[self._at], self._methods[int(self._at == 0)]
        self._gaps = {
            other: differences(merged, (name, other), protocol, board.measure.name).iloc[-1]
            for other in dict.fromkeys([self._best["method"], REFERENCE_TIME])
            if other != name and other in set(ranked["method"])
        }

    def __str__(self) -> str:
        own = self._own
        tied = f" (tied within {place_of(own)})" if own["rank_low"] < own["rank_high"] else ""
        return f"place {own['rank']} of {len(self._methods)}, with {own['mean']:.3f}{tied}"

    def row(self) -> dict[str, Any]:
        names = [None, *(row["method"] for row in self._methods), None]
        row = {
            "method": self._name,
            "suite": self.board.suite.name,
            "protocol": self._protocol,
            "measure": self.board.measure.name,
            "mean": self._own["mean"],
            "place": self._own["rank"],
            "of": len(self._methods),
            "above": names[self._at],
            "below": names[self._at + 2],
            "best": self._best["method"],
            "edition": self.board.edition,
            DEVELOPMENT: self._own.get(DEVELOPMENT, float("nan")),
            **{key: self._own[key] for key in _COPIED},
            "fresh_mean": self._fresh.mean if self._fresh else float("nan"),
        }
        for label, other in (
            ("to_best", self._best["method"]),
            (f"to_{REFERENCE_TIME}", REFERENCE_TIME),
        ):
            gap, absent = self._gaps.get(other, {}), 0.0 if other == self._name else float("nan")
            ends = {"": "difference", "_low": "ci_low", "_high": "ci_high"}
            row |= {label + end: gap.get(column, absent) for end, column in ends.items()}
        return row | {"weakest": [cell for cell, _ in self._weakest()]}

    def lines(self) -> Iterator[str]:
        suite, measure, at = self.board.suite.name, self.board.measure, self._at
        scope = f"{self._protocol} protocol{self.board.scope}"
        yield f"{self._name} on the {suite} suite, {scope}, by {measure.name}{measure.hint}: {self}"
        shown = sorted({0, *range(max(at - _NEIGHBOURS, 0), at + _NEIGHBOURS + 1)})
        rows = [self._methods[k] for k in shown if k < len(self._methods)]
        width = max(len(self._marked[row["method"]]) for row in rows)
        for row in rows:
            mark = ">" if row is self._own else " "
            spread = (row["mean_ci_high"] - row["mean_ci_low"]) / 2
            figure = f"{row['mean']:.3f} ± {spread:.3f}"
            if DEVELOPMENT in row:
                figure += f"   development part: {row[DEVELOPMENT]:.3f}"
            yield f"  {mark} {place_of(row):>5}  {self._marked[row['method']]:<{width}}  {figure}"
        for other, gap in self._gaps.items():
            interval = f"95%: {gap['ci_low']:+.3f} to {gap['ci_high']:+.3f}"
            wins = f"better on {gap['wins']:,} of {gap['samples']:,} samples"
            tie = " That is a tie." if is_tie(gap["difference"], self.board.measure) else ""
            difference = f"{gap['difference']:+.3f} ({interval})"
            yield f"  Against the method {other}: {difference}, {wins}.{tie}"
        if weakest := self._weakest():
            yield "  Weakest:"
            yield from (f"    {cell}: {words}" for cell, words in weakest)
        own = self._cells[self._cells["method"] == self._name]
        notes = [*notes_on(self.board, self._name, own), *notes_on_second_calls(self.board, own)]
        yield from (f"  {note}" for note in (*self._facts(own), *notes))

    def _facts(self, rows: pd.DataFrame) -> Iterator[str]:
        own, fresh, memory = self._own, self._fresh, rows["peak_memory"].max()
        if own["seeds"] > 1:
            yield f"Standard deviation between {own['seeds']} seeds: {own['seed_sd']:.4f}."
        exponent = own["time_exponent"]
        growth = f", growing as size^{exponent:.1f}" if pd.notna(exponent) else ""
        peak = f"; at most {format_bytes(memory)} of memory" if pd.notna(memory) else ""
        yield f"Time: {time_of(self.board, rows)} ms a matrix{growth}{peak}."
        if fresh:
            verdict = (
                "There is no sign of overfitting." if fresh.holds else f"The result {NOT_FRESH}."
            )
            yield (
                f"Mean on the official samples: {own['mean']:.3f}; "
                f"on {fresh.samples} fresh ones: {fresh.mean:.3f}. {verdict}"
            )

    def _weakest(self) -> list[tuple[str, str]]:
        board, measure = self.board, self.board.measure.name
        own = by_cell(board, self._cells[self._cells["method"] == self._name])
        best = by_cell(board, self._cells.sort_values(measure))
        behind = [cell for cell in own if own[cell][measure] < best[cell][measure]]
        behind.sort(key=lambda cell: own[cell][measure] - best[cell][measure])
        return [
            (
                board.suite.cell_name(cell),
                f"{own[cell][measure]:.2f}, where the method "
                f"{self._marked[best[cell]['method']]} has {best[cell][measure]:.2f}",
            )
            for cell in behind[:_WEAKEST]
        ]
