"""Tables with named columns that are no matrices: truths, groups, orders and submissions."""

from collections.abc import Sequence
from pathlib import Path

from ..core.tables.grid import Grid
from ..core.tables.options import Declared, ReadOptions
from ..core.tables.row_roles import find_body
from ..errors import InputError
from .compression import read_bytes
from .reader import format_of, naming_errors
from .registry import OpenFile

__all__ = ["read_body", "read_cells", "read_records"]


def read_cells(path: Path, headings: Sequence[str], notes: list[str]) -> tuple[Grid, Declared]:
    """Numbers are parsed with a decimal point; a caller that needs them parses its own column."""
    file = OpenFile(read_bytes(path), ReadOptions(decimal="."), notes, tuple(headings))
    with naming_errors(path):
        content = format_of(file, path).read(file)
        if not isinstance(content, tuple):
            raise InputError("it holds a matrix, and not a table with named columns")
    return content


def read_body(path: Path, headings: Sequence[str], notes: list[str]) -> Grid:
    """The rows under a header that has these columns, in any letter case."""
    grid, declared = read_cells(path, headings, notes)
    with naming_errors(path):
        top = [grid.names] if grid.typed else map(grid.row, range(min(len(grid), 50)))
        if not any(set(headings) <= {name.strip().lower() for name in row} for row in top):
            raise InputError(f"it needs a header that has {' and '.join(map(repr, headings))}")
        return grid if grid.typed else find_body(grid, ReadOptions(), declared, notes)


def read_records(path: Path, headings: Sequence[str]) -> list[dict[str, str]]:
    """The cells of each row as text, by lower-case column name."""
    body = read_body(path, headings, [])
    names = [name.strip().lower() for name in body.names]
    rows = zip(*map(body.column, range(body.width)), strict=True)
    return [dict(zip(names, row, strict=True)) for row in rows]
