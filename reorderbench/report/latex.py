"""Tables for LaTeX that fit the page of the class `article`, and need only booktabs.

A table that is too wide or too long continues in further ones, and a long name is broken.
"""

import re
from collections.abc import Iterator

from .._runtime.escapes import for_latex, printable
from ..results.marks import IN_VIEW, OUTSIDE, TOLD, TUNED
from .tables import TextTable

__all__ = ["as_latex"]

# In points, for Computer Modern at the size \small.
_TEXT_WIDTH, _WIDEST_NAME, _WIDEST_HEADING, _GAP = 343, 150, 70, 4
_NARROWEST_NAME = 80
_USUAL_LETTER = 5.0
_LETTERS = {**dict.fromkeys(" .,:;!|[]()'iljtfr", 3.6), **dict.fromkeys("mwMW%@±—~=+<>&#", 9.5)}
_CAPITAL, _BOLD = 7.4, 1.15
_MOST_ROWS = 40
_LONGEST_WORD = 8
"""A name that has to be broken may break after so many characters, if nowhere else."""
_SIGNS = {
    TOLD: r"$\dagger$",
    IN_VIEW: r"$\ddagger$",
    OUTSIDE: r"$\mathsection$",
    TUNED: r"$\mathparagraph$",
    "±": r"$\pm$",
    "–": "--",
}


def as_latex(tables: list[TextTable], statement: str) -> str:
    lines = [
        r"% Needs \usepackage{booktabs}.",
        rf"\begingroup\small\setlength{{\tabcolsep}}{{{_GAP}pt}}",
    ]
    everywhere = [note for note in tables[0].notes if all(note in t.notes for t in tables)]
    for table in tables:
        lines += [rf"\noindent {_text(table.title)}\par\nobreak\smallskip"]
        for columns in _column_groups(table):
            for first in range(0, len(table.rows), _MOST_ROWS):
                lines += _tabular(table, columns, range(len(table.rows))[first:][:_MOST_ROWS])
        lines += _paragraph([note for note in table.notes if note not in everywhere])
    reading = []
    if any(table.best for table in tables):
        reading.append("Bold marks the best, and those tied with it.")
    if "±" in tables[0].header:
        reading.append("± is half the 95% interval.")
    return "\n".join([*lines, *_paragraph([*reading, *everywhere, statement]), "\\endgroup\n"])


def _column_groups(table: TextTable) -> Iterator[list[int]]:
    """Each repeats the places and the names."""
    widths = [_column_width(table, k) + 2 * _GAP for k in range(len(table.header))]
    leading = [0, 1] if any(row[0] for row in table.rows) else [1]
    group = list(leading)
    for k in range(2, len(widths)):
        if group != leading and sum(widths[j] for j in (*group, k)) - 2 * _GAP > _TEXT_WIDTH:
            yield group
            group = list(leading)
        group.append(k)
    yield group


def _column_width(table: TextTable, k: int) -> float:
    cells = [_width(row[k]) * _BOLD ** ((i, k) in table.best) for i, row in enumerate(table.rows)]
    if k == 1:
        return min(max(_width(table.header[k]), *cells), _room_for_names(table))
    return max(min(max(map(_width, table.header[k].split(" "))), _WIDEST_HEADING), *cells)


def _room_for_names(table: TextTable) -> int:
    """Names are broken sooner if that keeps the table in one piece."""
    others = (_column_width(table, k) + 2 * _GAP for k in range(len(table.header)) if k != 1)
    left = int(_TEXT_WIDTH - sum(others))
    return left if _NARROWEST_NAME <= left < _WIDEST_NAME else _WIDEST_NAME


def _width(text: str) -> float:
    """It errs on the wide side."""
    return sum(_LETTERS.get(c, _CAPITAL if c.isupper() else _USUAL_LETTER) for c in text)


def _tabular(table: TextTable, columns: list[int], rows: range) -> Iterator[str]:
    room = _room_for_names(table)

    def cell(i: int, k: int) -> str:
        given = table.rows[i][k]
        broken = k == 1 and _width(given) * _BOLD ** ((i, k) in table.best) > room
        text = _breakable(given) if broken else _text(given)
        text = rf"\textbf{{{text}}}" if (i, k) in table.best else text
        return rf"\parbox[t]{{{room}pt}}{{\raggedright {text}\strut}}" if broken else text

    alignment = "".join("l" if k == 1 else "r" for k in columns)
    yield rf"\noindent\begin{{tabular}}{{@{{}}{alignment}@{{}}}}"
    yield r"\toprule"
    yield " & ".join(_heading(table.header[k] or "rank") for k in columns) + r" \\"
    yield r"\midrule"
    yield from (" & ".join(cell(i, k) for k in columns) + r" \\" for i in rows)
    yield r"\bottomrule"
    yield r"\end{tabular}\par\medskip"


def _heading(text: str) -> str:
    """A word on each line."""
    words = text.split(" ")
    if max(map(_width, words)) > _WIDEST_HEADING:
        return rf"\parbox[b]{{{_WIDEST_HEADING}pt}}{{\raggedleft {_breakable(text)}}}"
    stacked = r"\\".join(map(_text, words))
    return rf"\shortstack[r]{{{stacked}}}" if len(words) > 1 else stacked


def _paragraph(notes: list[str]) -> list[str]:
    words = printable(" ".join(notes)).split(" ")
    text = " ".join(_breakable(w) if _width(w) > _WIDEST_NAME else _text(w) for w in words)
    return [rf"{{\footnotesize\raggedright\noindent {text}\par}}\medskip"] if notes else []


def _breakable(text: str) -> str:
    """It breaks after punctuation if it can."""
    parts = re.findall(r"[^\[,=:]*[\[,=:]|[^\[,=:]+", text)
    pieces = ([p[k : k + _LONGEST_WORD] for k in range(0, len(p), _LONGEST_WORD)] for p in parts)
    return r"\allowbreak{}".join(r"\penalty500{}".join(map(_text, own)) for own in pieces)


def _text(text: str) -> str:
    """pdflatex stops at a letter that it has no font for, so that is given by its number."""
    known = (c if c in _SIGNS or c == "…" or ord(c) < 0x100 else f"U+{ord(c):04X}" for c in text)
    return "".join(_SIGNS.get(part, for_latex(part)) for part in known)
