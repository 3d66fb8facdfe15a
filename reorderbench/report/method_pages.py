"""A page for each method: what it is, how to run it, where it stands, and a few of its orders."""

import inspect
import shlex
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PureWindowsPath
from typing import NamedTuple

import pandas as pd

from ..adapters.method_file import Credits, path_of_method_file, read_method_file
from ..errors import InputError
from ..results.citing import citation_of
from ..results.competitors import competitors_in
from ..results.marks import marks_of, notes_on, place_of
from ..results.record import MethodRecord
from .credits import safe_address
from .gallery import Exhibit
from .rendering import METHODS, Page, page_of
from .shown import Shown, family_of
from .table_cells import TIES, by_cell, notes_on_times, origin_of

__all__ = ["method_pages"]

_CELLS_NAMED, _SAMPLES_SHOWN = 2, 3


class Usage(NamedTuple):
    command: str
    python: str
    note: str = ""


class Gap(NamedTuple):
    """A method's mean on some matrices, and that of the best method there."""

    matrices: str
    own: str
    best_method: str
    best: str


class Result(NamedTuple):
    suite: str
    protocol: str
    scope: str
    measure: str
    figures: list[str]
    strongest: list[Gap]
    weakest: list[Gap]


class Summary(NamedTuple):
    """A method's line in the list of all."""

    name: str
    words: str
    places: list[str]


class _Contest:
    """The methods of one suite under one protocol."""

    def __init__(self, shown: Shown, protocol: str, rows: pd.DataFrame):
        self.shown, self.protocol, board = shown, protocol, shown.board
        self.rows = dict(list(rows.groupby("method")))
        rivals = competitors_in(rows)
        self.count = rivals["method"].nunique()
        self._best = by_cell(
            board, rivals.sort_values(board.measure.name, ascending=board.measure.maximize)
        )

    def result(self, name: str) -> Result:
        board, rows = self.shown.board, self.rows[name]
        first, text = rows.iloc[0], board.measure.text
        figures = [
            place_of(first) and f"{place_of(first)} of {self.count}",
            text(first["mean"]),
            f"{text(first['mean_ci_low'])}–{text(first['mean_ci_high'])}",
            "" if pd.isna(first["win_rate"]) else f"{first['win_rate']:.0%}",
        ]
        figures = figures if first["coverage"] == 1 else [""] * len(figures)
        is_main = self.protocol == self.shown.protocol
        figures += [self.shown.time_with_size(rows) if is_main else "", origin_of(first)]
        scope = f"{self.protocol} protocol" + (f", {board.part} part" if board.part else "")
        gaps = self._gaps(rows) if is_main and rows["rank"].notna().all() else []
        count = min(_CELLS_NAMED, len(gaps) // 2)
        ends = gaps[:count], gaps[::-1][:count]
        return Result(self.shown.name, self.protocol, scope, board.measure.name, figures, *ends)

    def _gaps(self, rows: pd.DataFrame) -> list[Gap]:
        """From where it is nearest to the best, to where it is furthest behind."""
        board, measure = self.shown.board, self.shown.board.measure
        own = {cell: row[measure.name] for cell, row in by_cell(board, rows).items()}
        best = {cell: self._best[cell] for cell in own if cell in self.shown.cells_with_advice}
        cells = sorted(best, key=lambda c: (best[c][measure.name] - own[c]) * measure.sign)
        return [
            Gap(
                board.suite.cell_meaning(cell),
                measure.text(own[cell], 2),
                best[cell]["method"],
                measure.text(best[cell][measure.name], 2),
            )
            for cell in cells
        ]


def method_pages(suites: list[Shown]) -> Iterator[Page]:
    contests = [
        _Contest(shown, protocol, shown.board.table[shown.board.table["protocol"] == protocol])
        for shown in suites
        for protocol in shown.protocols
    ]
    main = [contest for contest in contests if contest.protocol == contest.shown.protocol]
    families: dict[str, list[Summary]] = {}
    for name in sorted({name for contest in contests for name in contest.rows}):
        own = [contest for contest in contests if name in contest.rows]
        about = own[0].shown.board.about(name)
        description = [text for text in _description(about, name).split("\n\n") if text]
        places = [place_of(c.rows[name].iloc[0]) if name in c.rows else "" for c in main]
        summary = Summary(name, description[0] if description else "", places)
        families.setdefault(family_of(about, name), []).append(summary)
        yield _method_page(name, about, description, own)
    context = {"families": dict(sorted(families.items())), "contests": main}
    yield Page("methods.html", "methods.html", context)


def _method_page(
    name: str, about: MethodRecord, description: list[str], contests: list[_Contest]
) -> Page:
    marks, notes = list[tuple[str, str]](), [TIES]
    for contest in contests:
        board, rows = contest.shown.board, contest.rows[name]
        marks += marks_of(board, rows).items()
        notes += notes_on_times(board, rows)
        where = f"On the {contest.shown.name} suite, {contest.protocol} protocol"
        notes += [f"{where}, the method {note}" for note in notes_on(board, name, rows)]
    credits = about.outside or Credits(name=name)
    context = {
        "name": name,
        "family": family_of(about, name),
        "description": description,
        "usage": _usage(about, name),
        "marks": list(dict.fromkeys(marks)),
        "credits": credits,
        "links": {"Paper": safe_address(credits.paper), "Code": safe_address(credits.code)},
        "citations": citation_of(contests[0].shown.board, name),
        "parameters": about.parameters,
        "results": [contest.result(name) for contest in contests],
        "notes": list(dict.fromkeys(notes)),
        "samples": _samples(name, contests),
    }
    return Page(page_of(METHODS, name), "method.html", context)


def _description(about: MethodRecord, name: str) -> str:
    if method := about.built_in_method(name):
        return (inspect.getdoc(method.function) or "").partition("\nParameters\n")[0].strip()
    if about.is_peer:
        with suppress(InputError):
            return read_method_file(path_of_method_file(about.source)).description
    return about.summary


def _usage(about: MethodRecord, name: str) -> Usage:
    """Of a method that is not ours, no path is given away: it would mean nothing to a visitor."""
    note, given = "", (about.given or name).partition(" as ")[0]
    if not (about.is_built_in or about.is_peer):
        note = "This method does not come with reorderbench. Get its code from its authors."
        file = PureWindowsPath(about.source).name
        given = file if ".py:" in file or file.endswith((".yaml", ".yml")) else "method.yaml"
    words = ["reorderbench", "reorder", "matrix.csv", "--method", given]
    arguments = ["matrix", repr(given)]
    if about.told_pattern:
        note = f"{note} Name the pattern that your matrix has.".strip()
        words, arguments = [*words, "--pattern", "block"], [*arguments, "pattern='block'"]
    command = shlex.join([*words, "--out", "ordered.csv"])
    if about.is_peer:
        command = f"{shlex.join(['reorderbench', 'install', about.source])}\n{command}"
    python = (
        f"import reorderbench as rb\nordered = rb.reorder({', '.join(arguments)}).apply(matrix)"
    )
    return Usage(command, python, note)


def _samples(name: str, contests: list[_Contest]) -> list[tuple[str, Exhibit]]:
    """The first sample of each suite on which its order was kept."""
    found = []
    for contest in (each for each in contests if each.protocol == each.shown.protocol):
        exhibits = (e for e in contest.shown.exhibits if e.protocol == contest.protocol)
        if exhibit := next((each for each in exhibits if name in each.answers), None):
            found.append((contest.shown.name, exhibit))
    return found[:_SAMPLES_SHOWN]
