"""Parting a grid's labels from its values: columns of words, and several header rows."""

import re
from typing import NamedTuple

import numpy as np

from .._arrays import Array
from ..errors import option
from .choosing import chosen_columns
from .delimited import Line
from .formats import HeaderRow, Level, MatrixFile, Options
from .numbers import NUMBER, TEXT

__all__ = ["Grid", "with_labels"]

_NEARLY_A_NUMBER = re.compile(r"\W*\d[\d\W]*[^\W\d]{0,3}\W*")


class Grid(NamedTuple):
    body: list[Line]
    names: list[str]
    """The header's cells, if there is one."""
    stacked: list[Line]
    kinds: Array
    first: int
    """The cell of a line at which `kinds` begins."""

    def column(self, j: int) -> list[str]:
        return [line.cell(j) for line in self.body]

    def name(self, j: int) -> str:
        """Of a column of labels: the lowest cell above it that is filled."""
        above = [line.cell(j) for line in self.stacked] or self.names[j : j + 1]
        return next(filter(None, reversed(above)), "")


def with_labels(
    grid: Grid, values: Array, options: Options, notes: list[str], declared: int
) -> tuple[MatrixFile, Array]:
    """The table, and which columns of `values` it has. The first `declared` cells are labels."""
    first, width = grid.first, grid.first + values.shape[1]
    wanted = chosen_columns(grid.names or [str(j + 1) for j in range(width)], options)
    labels, aside = [0] * first, list(range(first, declared))
    for j in (first + np.flatnonzero((grid.kinds == TEXT).any(axis=0))).tolist():
        kinds, cells = grid.kinds[:, j - first], grid.column(j)
        texts = [cell for cell, kind in zip(cells, kinds, strict=True) if kind == TEXT]
        if declared or any(map(_NEARLY_A_NUMBER.fullmatch, texts)):  # Perhaps numbers, misread.
            continue
        distinct = len(set(cells)) == len(cells) and 2 * len(texts) >= len(cells) > 2
        if distinct and not labels and options.labels is None:
            labels = [j]
            notes.append(f"row labels from column {j + 1}")
        elif NUMBER not in kinds and len(cells) > 1:
            aside.append(j)
    kept = np.setdiff1d(np.flatnonzero(wanted[first:]) + first, [*labels, *aside])
    aside = [j for j in aside if wanted[j]]
    table = MatrixFile(
        values if len(kept) == width - first else values[:, kept - first], notes=notes
    )
    table.column_labels = [grid.names[j] for j in kept] if grid.names else None
    if labels or (aside and options.labels is None):
        labels += aside
        columns = [grid.column(j) for j in labels]
        if len(columns) > 1 and columns[0][0] and all(columns[1]):  # As a workbook merges them.
            columns[0] = _filled_forward(columns[0])
        (table.corner, table.row_labels), *table.row_levels = map(
            Level, map(grid.name, labels), columns
        )
    if aside:
        listed = ", ".join(
            repr(grid.name(j)) if grid.name(j) else f"column {j + 1}" for j in aside[:5]
        ) + ", …" * (len(aside) > 5)
        notes.append(f"{listed} kept as labels" if labels else f"left out the text in {listed}")
    if table.row_levels and len(set(table.row_labels or ())) < len(grid.body):
        notes.append(f"if it lists pairs with their values, see {option('long')}")
    table.header_rows = _header_rows(grid, labels, kept)
    return table, kept - first


def _header_rows(grid: Grid, labels: list[int], kept: Array) -> list[HeaderRow]:
    """Above the row that names every column, a blank cell repeats the one before."""
    rows, above = [], True
    for line in grid.stacked:
        above = above and not all(line.cell(j) for j in kept)
        own = [line.cell(j) for j in kept]
        rows.append(
            HeaderRow([line.cell(j) for j in labels], _filled_forward(own) if above else own)
        )
    return rows


def _filled_forward(cells: list[str]) -> list[str]:
    before = ""
    return [before := cell or before for cell in cells]
