"""Reading a matrix from a file of any supported format."""

import re
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from .._files import PathLike, format_bytes
from .._text import from_spreadsheet
from ..errors import InputError, option, require_choice, require_whole
from .arrays import read_matrix_market, read_npy, read_npz, read_parquet
from .delimited import SPACES, decode, parse_numbers, split_lines
from .formats import MAX_FILE_BYTES, READABLE, SUFFIXES, MatrixFile, Options
from .grid import read_grid
from .missing import WAYS, resolve_missing
from .networks import looks_like_edges, read_edges, read_pajek
from .workbook import read_sheet

__all__ = ["read_matrix"]

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
_TABLES = ("csv", "tsv", "txt")


def read_matrix(path: PathLike, **options: Any) -> MatrixFile:
    """Read a matrix and its labels; `-` is standard input.

    Parameters
    ----------
    path : path
        A CSV, TSV or whitespace table, xlsx, Parquet, npy, npz, Matrix Market, Pajek or edge list.
    **options
        What the file does not say itself: ``format``, ``encoding``, ``delimiter``, ``decimal``,
        ``sheet``, ``skip`` (lines), ``header``, ``labels``, ``diagonal`` and ``directed``
        (true or false), ``symmetrize`` and ``missing``, as for ``reorderbench reorder``.
    """
    chosen = _checked(options)
    name = "standard input" if str(path) == "-" else str(path)
    content: Any = read_bytes(path)
    found = chosen.format or _recognise(content, Path(path))
    notes = ["text" if found in _TABLES else found]
    try:
        if found in (*_TABLES, "edges"):
            # Each form replaces the one before, so that a large file is not held three times.
            content = decode(content, chosen.encoding, notes)
            content = content.split("\n")
            table = _read_delimited(content, found, chosen, notes)
        else:
            table = _read(content, found, chosen, notes)
        if table.values.ndim != 2 or 0 in table.values.shape:
            raise InputError(f"it holds an array of shape {table.values.shape}, not a matrix")
        return _symmetrized(
            _with_aligned_columns(resolve_missing(table, chosen.missing)), chosen.symmetrize
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except Exception as error:
        if found in (*_TABLES, "edges", "pajek"):
            raise
        # Other people's readers fail on damaged bytes in every possible way.
        raise InputError(
            f"{name} is damaged, or is no {found} file ({type(error).__name__}: {error})"
        ) from None


def read_bytes(path: PathLike) -> bytes:
    file = Path(path)
    try:
        if str(path) != "-" and file.stat().st_size > MAX_FILE_BYTES:
            raise InputError(
                f"{path} is past the limit of {format_bytes(MAX_FILE_BYTES)} for a file"
            )
        return sys.stdin.buffer.read() if str(path) == "-" else file.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _checked(options: dict[str, Any]) -> Options:
    for name in options:
        require_choice("option", name, [field.name for field in fields(Options)])
    chosen = Options(**options)
    chosen.delimiter = _DELIMITER_NAMES.get(chosen.delimiter or "", chosen.delimiter)
    if chosen.delimiter is not None and (len(chosen.delimiter) != 1 or chosen.delimiter in '"\r\n'):
        raise InputError(
            f"the delimiter must be one character, tab or space; got {chosen.delimiter!r}"
        )
    require_choice("format", chosen.format or "csv", READABLE)
    require_choice("decimal mark", chosen.decimal or ".", ".,")
    require_choice("way with missing values", chosen.missing, WAYS)
    require_choice("way to symmetrize", chosen.symmetrize or "mean", ("mean", "lower", "upper"))
    require_whole("skip", chosen.skip, 0)
    return chosen


def _recognise(data: bytes, path: Path) -> str:
    """By content where a format marks itself, since names are often wrong."""
    if data.startswith(b"PK\x03\x04"):
        return "npz" if b".npy" in data[:200] else "xlsx"
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or encrypted Excel file; save it as xlsx or CSV")
    for mark, name in ((b"\x93NUMPY", "npy"), (b"PAR1\x15", "parquet")):
        if data.startswith(mark):
            return name
    start = data[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if start.startswith(b"%%matrixmarket"):
        return "mtx"
    if re.search(rb"(^|[\r\n])\*vertices\s+\d", start):
        return "pajek"
    return SUFFIXES.get(path.suffix.lower(), "txt")


def _read(data: bytes, found: str, options: Options, notes: list[str]) -> MatrixFile:
    if found == "xlsx":
        lines = read_sheet(data, options, notes)
        edges = options.format is None and lines and looks_like_edges(lines)
        return (read_edges if edges else read_grid)(lines, options, notes)
    if found in ("npy", "npz"):
        table = read_npy(data) if found == "npy" else read_npz(data)
    elif found == "parquet":
        table = read_parquet(data, options)
    else:
        text = decode(data, options.encoding, notes)
        if found == "pajek":
            return read_pajek(text, options, notes)
        table = read_matrix_market(text)
    table.notes = notes
    return table


def _read_delimited(text: list[str], found: str, options: Options, notes: list[str]) -> MatrixFile:
    lines, delimiter = split_lines(text, options, notes, "#%" if found == "edges" else "")
    listed = [line for line in lines if not line.cell(0).startswith(("#", "%"))]
    if found == "edges" or (options.format is None and listed and looks_like_edges(listed)):
        return read_edges(listed or lines, options, notes)
    parse_numbers(lines, delimiter, options.decimal, notes)
    table = read_grid(lines, options, notes)
    table.row_labels = table.row_labels and [from_spreadsheet(label) for label in table.row_labels]
    table.column_labels = table.column_labels and [from_spreadsheet(c) for c in table.column_labels]
    table.corner = from_spreadsheet(table.corner)
    ends = table.values[:, :2]
    if (
        not table.row_labels
        and table.values.shape[1] in (2, 3)
        and len(ends) > 3
        and (ends == np.round(ends)).all()
    ):
        notes.append(f"as a table (if it is an edge list, pass {option('format', 'edges')})")
    return table


def _symmetrized(table: MatrixFile, way: str | None) -> MatrixFile:
    if way is None:
        return table
    values = table.values.astype(float)
    if values.shape[0] != values.shape[1]:
        raise InputError(f"{option('symmetrize')} needs a square matrix, got shape {values.shape}")
    tril = sparse.tril if sparse.issparse(values) else np.tril
    kept = values.T if way == "upper" else values
    table.values = values / 2 + values.T / 2 if way == "mean" else tril(kept) + tril(kept, -1).T
    table.notes.append(f"made symmetric ({way})")
    return table


def _with_aligned_columns(table: MatrixFile) -> MatrixFile:
    """A symmetric matrix whose columns were saved in another order than its rows."""
    rows, columns = table.row_labels, table.column_labels
    if not (
        rows
        and columns
        and rows != columns
        and sorted(set(rows)) == sorted(columns)
        and len(rows) == len(columns)
    ):
        return table
    place = {label: j for j, label in enumerate(columns)}
    aligned = table.take(np.arange(len(rows)), np.array([place[label] for label in rows]))
    if (aligned.values != aligned.values.T).sum():
        return table
    aligned.notes.append("columns put in the order of the rows, which makes it symmetric")
    return aligned
