"""A leaderboard as text: methods against cells, for the terminal, Markdown, LaTeX and CSV."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from .._files import replacing, write_text
from .._text import for_latex, for_markdown, for_spreadsheet
from ..errors import require_choice
from ..patterns import KINDS, PATTERNS
from .ranking import BREAKDOWNS, CELL

FORMATS = {".parquet": "parquet", ".csv": "csv", ".md": "markdown", ".tex": "latex"}
TOLD = "†"
_SHORT = {"binary": "bin", "continuous": "cont", "offblock": "off"}


class Table(NamedTuple):
    """Plain text throughout. The second column holds the methods."""

    title: str
    header: list[str]
    rows: list[list[str]]
    notes: list[str]


def cell_order(board: pd.DataFrame) -> list[tuple[str, str]]:
    present = list(dict.fromkeys(board[CELL].itertuples(index=False, name=None)))
    usual = [(pattern, kind) for pattern in PATTERNS for kind in KINDS]
    return [cell for cell in usual if cell in present] + [c for c in present if c not in usual]


def cell_name(cell: tuple[str, str]) -> str:
    return " ".join(_SHORT.get(part, part) for part in cell) if cell[0] in PATTERNS else cell[1]


def format_seconds(seconds: float) -> str:
    if pd.isna(seconds):
        return ""
    return f"{seconds * 1000:.2g}" if seconds < 0.01 else f"{seconds * 1000:,.0f}"


def tables_of(board: pd.DataFrame) -> Iterator[Table]:
    """One for each protocol. A break-down has its values for columns, each the mean over cells."""
    by = next((name for name in BREAKDOWNS if name in board), None)
    real = "deviation" in board
    criteria = list(board.columns[board.columns.get_loc("deviation" if real else "rank") + 1 :])
    for protocol, part in board.groupby("protocol"):
        keys = sorted(part[by].unique()) if by else cell_order(part)
        names = (
            ["shuffled" if key == -1 else str(key) for key in keys] if by else map(cell_name, keys)
        )
        extra = [] if by else ["mean", "±", *([] if real else ["planted"]), "ms"]
        rows, notes = [], []
        for method, own in part.groupby("method", sort=False):
            first = own.iloc[0]
            values = own.groupby(by)["mean"].first() if by else own.set_index(CELL)["performance"]
            cells = [_number(values.get(key), real) for key in keys]
            if not by:
                spread = (first["mean_ci_high"] - first["mean_ci_low"]) / 2
                cells += (
                    [_number(first["mean"], real), _number(spread)]
                    if first["coverage"] == 1
                    else ["", ""]
                )
                cells += [] if real else [_number(own["planted"].mean(), digits=2)]
                cells.append(format_seconds(own["seconds"].mean()))
            cells += [f"{own[name].mean():.6g}" for name in criteria]
            place = "" if by or pd.isna(first["rank"]) else str(first["rank"])
            rows.append([place, f"{method} {TOLD}" if first["told_pattern"] else method, *cells])
            notes += notes_on(method, own)
        if part["told_pattern"].any():
            notes.insert(0, f"{TOLD} is told the pattern.")
        measure = "Deviation from the best order found" if real else "Performance"
        title = f"{measure}{f' by {by}' if by else ''}, {protocol} protocol"
        yield Table(title, ["", "method", *names, *extra, *criteria], rows, notes)


def notes_on(method: str, own: pd.DataFrame) -> list[str]:
    notes = []
    if own["coverage"].iloc[0] < 1:
        share = int(own["coverage"].iloc[0] * 1000) / 10
        notes.append(f"{method} is incomplete and not ranked: it has {share:g}% of the samples.")
    if own["failures"].sum():
        notes.append(
            f"{method} failed on {own['failures'].sum():,} of {own['samples'].sum():,} samples."
        )
    return notes


def as_text(board: pd.DataFrame, file_format: str) -> str:
    require_choice("format", file_format, ("csv", "markdown", "latex"))
    if file_format == "csv":
        words = {name: board[name].map(for_spreadsheet) for name in ("method", "kind")}
        return board.assign(**words).rename(columns=for_spreadsheet).to_csv(index=False)
    write = _markdown if file_format == "markdown" else _latex
    return "\n".join("\n".join(write(table)) + "\n" for table in tables_of(board))


def write_leaderboard(board: pd.DataFrame, path: Path, file_format: str) -> None:
    if file_format == "parquet":
        with replacing(path) as partial:
            board.to_parquet(partial, index=False)
    else:
        write_text(path, as_text(board, file_format))


def _number(value: Any, deviation: bool = False, digits: int = 3) -> str:
    if value is None or pd.isna(value):
        return ""
    return f"{max(1 - value, 0) if deviation else value:.{digits}f}"


def _markdown(table: Table) -> Iterator[str]:
    yield f"## {table.title}\n"
    rule = ["---:", "---", *["---:"] * (len(table.header) - 2)]
    for k, row in enumerate([table.header, rule, *table.rows]):
        yield "| " + " | ".join(row if k == 1 else map(for_markdown, row)) + " |"
    yield from (f"\nNote: {for_markdown(note)}" for note in table.notes)


def _latex(table: Table) -> Iterator[str]:
    def text(cell: str) -> str:
        return for_latex(cell).replace(TOLD, r"$\dagger$").replace("±", r"$\pm$")

    yield f"% {table.title}"
    yield rf"\begin{{tabular}}{{rl{'r' * (len(table.header) - 2)}}}"
    for rows in ([table.header], table.rows):
        yield r"\hline"
        yield from (" & ".join(map(text, row)) + r" \\" for row in rows)
    yield r"\hline"
    yield from (
        rf"\multicolumn{{{len(table.header)}}}{{l}}{{{text(note)}}} \\" for note in table.notes
    )
    yield r"\end{tabular}"
