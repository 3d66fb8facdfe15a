"""What a file says of a matrix's rows: their truth, in NAME.truth.csv, or their groups."""

import math
from pathlib import Path
from typing import Any

import numpy as np

from .._arrays import Array
from .._text import from_spreadsheet
from ..errors import InputError
from ..scoring.recovery import recovery
from .labelled_rows import read_cells, read_records

__all__ = ["TRUTH", "read_groups", "read_truth"]

TRUTH = ".truth.csv"
_FIELDS = ("position", "cycle", "group")
_BLANKS = ("", "na", "nan", "n/a", "null", "none")
"""For a number. Any of the others could name a group."""


def read_truth(path: Path, labels: list[str] | None, n: int) -> dict[str, Array]:
    """The arguments of `recovery` for a matrix with n rows, which have these labels."""
    records = read_records(path, ["row"])
    try:
        fields = [name for name in _FIELDS if any(name in record for record in records)]
        if not fields:
            raise InputError("it needs rows, and a column named position, cycle or group")
        in_turn = [records[k] for k in _places([str(r["row"]) for r in records], labels, n)]
        known = {name: np.array([_value(record, name) for record in in_turn]) for name in fields}
        recovery(np.arange(n), **known)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return known


def read_groups(path: Path, labels: list[str] | None, n: int) -> list[str]:
    """From lines of a row and its group, a saved order, or a group for each row in turn."""
    try:
        lines = read_cells(path)
        header = [cell.strip().lower() for cell in lines[0]]
        if {"axis", "label", "group"} <= set(header):
            saved = (dict(zip(header, line, strict=False)) for line in lines[1:])
            rows = (r for r in saved if r["axis"] == "row")
            lines = [[r["label"] or str(int(r["index"]) + 1), r.get("group", "")] for r in rows]
        if max(map(len, lines)) == 1:
            if len(lines) not in (n, n + 1):
                raise InputError(f"it has {len(lines):,} lines, for a matrix of {n:,} rows")
            return [line[0].strip() for line in lines[-n:]]
        column = header.index("group") if "group" in header[1:] and "axis" not in header else 1
        known = {label.strip() for label in labels or ()}
        named = [line for line in lines if from_spreadsheet(line[0]).strip() in known]
        # It may well list more rows than the matrix has.
        lines = named or lines[not lines[0][0].strip().isdecimal() :]
        lines = lines[1:] if len(lines) == n + 1 else lines
        places = _places([line[0] for line in lines], labels, n)
        return ["".join(lines[k][column : column + 1]).strip() for k in places]
    except (InputError, ValueError, KeyError) as error:
        raise InputError(f"{path}: {error}") from None


def _places(names: list[str], labels: list[str] | None, n: int) -> list[int]:
    """For each row of the matrix, its record. Rows go by their labels, or else by number from 1."""
    numbers = [str(k + 1) for k in range(n)]
    names = [from_spreadsheet(name).strip() for name in names]
    rows = [label.strip() for label in labels or numbers]
    if len(set(names) & set(numbers)) > len(set(names) & set(rows)):
        rows = numbers
    elif len(set(rows)) < n:
        twice = next(label for label in rows if rows.count(label) > 1)
        raise InputError(f"the matrix has the row {twice!r} twice; name the rows by number, from 1")
    records, wanted = {}, set(rows)
    for k, name in enumerate(names):
        if name not in wanted:
            how = f"rows are numbered 1 to {n}" if rows is numbers else f"first is {rows[0]!r}"
            raise InputError(f"the row {name!r} is not in the matrix, whose {how}")
        if name in records:
            raise InputError(f"the row {name!r} is there twice")
        records[name] = k
    for name in (name for name in rows if name not in records):
        raise InputError(
            f"the row {name!r} is missing; if nothing is known of it, list it with a blank"
        )
    return [records[name] for name in rows]


def _value(record: dict[str, Any], field: str) -> Any:
    text = str(record.get(field) or "").strip()
    if field == "group":
        return text or None
    if text.lower() in _BLANKS:
        return math.nan
    try:
        if math.isfinite(value := float(text.replace(",", ".").replace("−", "-"))):
            return value
    except ValueError:
        pass
    raise InputError(f"the {field} of the row {record['row']!r} is {text!r}, which is no number")
