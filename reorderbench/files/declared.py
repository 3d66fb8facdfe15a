"""Text formats that declare their size: distance matrices with a count line, and GCT."""

import re

import numpy as np

from .._arrays import Array, require_dense_fits
from ..errors import InputError
from .delimited import parse_numbers, split_lines
from .formats import MatrixFile, Options
from .grid import Extent, read_grid
from .numbers import MISSING, NUMBER, classify

__all__ = ["read_counted", "read_gct"]


def read_counted(lines: list[str], notes: list[str]) -> MatrixFile | None:
    """As PHYLIP, mothur and FastANI write them, if the lines are such a matrix."""
    filled = (line for line in lines if line and not line.isspace())
    count = re.fullmatch(r"\s*(\d{1,9})\s*", next(filled, ""))
    if count is None or (n := int(count[1])) < 2 or n > len(lines):
        return None
    records = list(filled)
    if len(records) > n:  # PHYLIP wraps long rows, and indents what follows.
        records = re.split(r"\n(?=\S)", "\n".join(records))
    if len(records) != n:
        return None
    require_dense_fits((n, n), "the matrix")
    layouts = {
        "square": lambda i: (0, n),
        "a lower triangle with its diagonal": lambda i: (0, i + 1),
        "a lower triangle": lambda i: (0, i),
        "an upper triangle with its diagonal": lambda i: (i, n),
        "an upper triangle": lambda i: (i + 1, n),
    }
    # A name has spaces only if no reading goes without.
    for spaced, (name, span) in ((s, layout) for s in (False, True) for layout in layouts.items()):
        if table := _fitted(records, [span(i) for i in range(n)], spaced):
            bare = all(classify(label, ".")[0] == NUMBER for label in table.row_labels or ())
            if bare and span(0) == (0, 1):  # A triangle of numbers, that begins with its count.
                return None
            table.notes = notes
            notes.append(f"a count line, then {name}")
            return table
    return None


def read_gct(lines: list[str], options: Options, notes: list[str]) -> MatrixFile:
    version, size, *_ = (line for line in lines[:9] if line.strip())
    n, m, *more = map(int, re.findall(r"\d+", size))
    label_columns, label_rows = more[:2] if "1.3" in version else (1, 0)
    lines[: lines.index(size) + 1] = [""] * (lines.index(size) + 1)
    split, delimiter = split_lines(lines, options, notes)
    parse_numbers(split, delimiter, options.decimal or (None if delimiter == ";" else "."), notes)
    table = read_grid(split, options, notes, Extent(1 + label_rows, 1 + label_columns))
    if table.values.shape != (n, m) and not (options.keep or options.drop):
        rows, columns = table.values.shape
        raise InputError(f"it declares {n:,} × {m:,} values, and has {rows:,} × {columns:,}")
    return table


def _fitted(records: list[str], spans: list[tuple[int, int]], spaced: bool) -> MatrixFile | None:
    n, labels, rows = len(records), [], []
    for record, (start, stop) in zip(records, spans, strict=True):
        label, *cells = record.strip().rsplit(None, stop - start)
        named = len(label.split()) == 1 or (spaced and classify(label.split()[0], ".")[0] != NUMBER)
        if len(cells) != stop - start or not named or (row := _numbers(cells)) is None:
            return None
        labels.append(label)
        rows.append(row)
    values, given = np.zeros((n, n)), np.zeros((n, n), bool)
    for i, (start, stop) in enumerate(spans):
        values[i, start:stop], given[i, start:stop] = rows[i], True
    whole = np.where(given, values, np.where(given.T, values.T, np.nan))
    return MatrixFile(whole, labels, labels)


def _numbers(cells: list[str]) -> Array | None:
    try:
        return np.array(cells, float)
    except ValueError:
        kinds, values = zip(*(classify(cell, ".") for cell in cells), strict=True)
        return np.array(values) if set(kinds) <= {NUMBER, MISSING} else None
