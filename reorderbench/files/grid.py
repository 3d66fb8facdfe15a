"""From lines of cells to a labelled matrix: triangles, presence tables and totals."""

import re
from typing import NamedTuple

import numpy as np

from .._arrays import Array, first_cell, require_dense_fits
from ..errors import InputError, option, option_list
from .delimited import Line
from .formats import MatrixFile, Options, name_cell
from .headings import drop_preamble, has_header, has_labels, is_triangle
from .labels import Grid, with_labels
from .numbers import EMPTY, MARK, NUMBER, TEXT

_TOTAL = re.compile(r"(grand |row |column )?(totals?|sum|summe|gesamt|all):?")


class Extent(NamedTuple):
    """What a format declares."""

    header_rows: int
    label_columns: int


def read_grid(
    lines: list[Line], options: Options, notes: list[str], extent: Extent | None = None
) -> MatrixFile:
    """Cells that have no value come back as NaN."""
    header, stacked, body = _parted(lines, options, notes, extent)
    names = header.cells[: len(header.kinds)] if header else []
    if header and all(
        len(line.kinds) == len(names) + 1 and line.kinds[-1] == TEXT != line.kinds[0]
        for line in body[:20]
    ):
        names, header.kinds = [*names, ""], np.append(header.kinds, EMPTY)  # The labels stand last.
    short = header is not None and _is_one_short(header, body) and options.labels is not False
    labelled = (
        short
        or bool(extent)
        or (has_labels(header, body) if options.labels is None else options.labels)
    )
    names = ["", *names] if short else names
    kinds, values = _stack(body, len(names), int(labelled))
    heading = (
        "a header one cell short, as R writes it"
        if short
        else "a header"
        if header
        else "no header"
    )
    heading = f"{len(stacked)} header rows" if stacked else heading
    notes.append(heading + (", row labels" if labelled else ", no row labels"))
    grid = Grid(body, names, stacked, kinds, int(labelled))
    _clear_named_diagonal(grid, values)
    table, kept = with_labels(grid, values, options, notes, extent.label_columns if extent else 0)
    kinds, columns = kinds if len(kept) == kinds.shape[1] else kinds[:, kept], kept + labelled
    if (kinds == TEXT).any():
        i, j = first_cell(kinds == TEXT)
        raise InputError(
            f"line {body[i].number}: {body[i].cell(columns[j])[:40]!r} at "
            f"{name_cell(table, i, j)} is not a number. If the file is misread, see "
            + option_list("delimiter", "decimal", "skip", "labels", "drop", "format")
        )
    if (kinds == EMPTY).any():
        table = _fill_blanks(table, kinds, options)
    if not table.values.size:
        raise InputError(
            f"it holds no numbers; if it is misread, see {option_list('delimiter', 'format')}"
        )
    return _without_totals(table)


def _parted(
    lines: list[Line], options: Options, notes: list[str], extent: Extent | None
) -> tuple[Line | None, list[Line], list[Line]]:
    """The header, all header rows if there are several, and the body."""
    header: Line | None
    stacked: list[Line] = []
    lines = _without_margins(lines, options, notes)
    if extent:
        header, body = lines[0], lines[extent.header_rows :]
        stacked = lines[: extent.header_rows] if extent.header_rows > 1 else []
    else:
        if options.header is None and not options.skip:
            lines, stacked = drop_preamble(lines, notes)
        headed = bool(stacked) or (has_header(lines) if options.header is None else options.header)
        header, body = lines[0] if headed else None, _without_footer(lines[headed:], notes)
    if not body:
        raise InputError("it has a header and no values")
    return header, stacked, body


def _without_margins(lines: list[Line], options: Options, notes: list[str]) -> list[Line]:
    filled = [line for line in lines if len(line.kinds)]
    if not filled:
        raise InputError("it is empty")
    between = [
        n.number
        for n in lines
        if not len(n.kinds) and filled[0].number < n.number < filled[-1].number
    ]
    if between:
        notes.append(
            f"skipped {len(between)} line(s) of bare separators, the first at line {between[0]}"
        )
    margin = min(int(np.argmax(line.kinds != EMPTY)) for line in filled)
    for line in filled if margin and options.labels is None else ():
        line.drop_first(margin)
    return filled


def _without_footer(body: list[Line], notes: list[str]) -> list[Line]:
    """Remarks below a table stand alone in their lines, after a blank one."""
    k = len(body)
    while k > 1 and body[k - 1].kinds.tolist() == [TEXT]:
        k -= 1
    if k == len(body) or body[k].number == body[k - 1].number + 1 or len(body[k - 1].kinds) == 1:
        return body
    notes.append(f"skipped the remarks from line {body[k].number} on")
    return body[:k]


def _is_one_short(header: Line, body: list[Line]) -> bool:
    lengths = [len(line.kinds) for line in body]
    if header.kinds[0] == EMPTY or max(lengths) != len(header.kinds) + 1:
        return False
    all_written = all(len(line.cells) > len(header.cells) for line in body[:20])
    return all_written or 2 * lengths.count(max(lengths)) > len(body) or is_triangle(body)


def _stack(body: list[Line], named: int, first: int) -> tuple[Array, Array]:
    longest = max(body, key=lambda line: len(line.kinds))
    if named and len(longest.kinds) > named:
        raise InputError(
            f"line {longest.number} has {len(longest.kinds)} cells and the header has {named}; "
            f"if the file is misread, see {option_list('delimiter', 'skip')}"
        )
    shape = len(body), max(named, len(longest.kinds)) - first
    require_dense_fits(shape, "the table")
    kinds, values = np.full(shape, EMPTY, np.uint8), np.full(shape, np.nan)
    for i, line in enumerate(body):
        count = len(line.kinds) - first
        kinds[i, :count], values[i, :count] = line.kinds[first:], line.values[first:]
    return kinds, values


def _clear_named_diagonal(grid: Grid, values: Array) -> None:
    """A dependency matrix often repeats each row's name on the diagonal, or blacks it out."""
    n, kinds = len(values), grid.kinds
    named = grid.first and n > 1 and kinds.shape == (n, n) and (kinds.diagonal() == TEXT).all()
    if named and (kinds == TEXT).sum() == n:
        np.fill_diagonal(kinds, EMPTY)


def _fill_blanks(table: MatrixFile, kinds: Array, options: Options) -> MatrixFile:
    blank = kinds == EMPTY
    given = table.values[(kinds == NUMBER) | (kinds == MARK)]
    if len(given) and (given == 1).all():
        table.values[blank] = 0
        table.notes.append("a presence table: blanks are 0")
        return table
    for lower in (True, False):
        whole = _mirrored(table, blank, lower, options.diagonal)
        if whole is not None:
            table.notes.append(f"{'a lower' if lower else 'an upper'} triangle, mirrored")
            return whole
    return table


def _mirrored(
    table: MatrixFile, blank: Array, lower: bool, diagonal: bool | None
) -> MatrixFile | None:
    values, blank = (table.values, blank) if lower else (table.values.T, blank.T)
    down, across = (table.row_labels, table.column_labels)[:: 1 if lower else -1]
    n = len(values)
    if values.shape[1] == n - 1:  # No diagonal, and so nothing in the last column.
        values = np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan)
        blank = np.pad(blank, ((0, 0), (0, 1)), constant_values=True)
    below = np.tri(n, k=-1, dtype=bool)
    if blank.shape != (n, n) or blank[below].any() or not blank[below.T].all():
        return None
    labels = down or across
    if blank.diagonal().any():
        values = np.where(np.diag(blank.diagonal()), np.nan, values)
    elif down and across and down != across and down[:-1] == across[1:]:
        values, labels = _under_diagonal(values), [across[0], *down]
    elif not labels:
        if diagonal is None and len(set(values.diagonal())) > 1:
            raise InputError(
                "it is a triangle whose rows end in unequal values, so it may lack its diagonal; "
                f"pass {option('diagonal', True)} or {option('diagonal', False)}"
            )
        values = _under_diagonal(values) if diagonal is False else values
    whole = np.where(np.tri(len(values), dtype=bool), values, values.T)
    return MatrixFile(whole, labels, labels, table.corner, table.notes)


def _under_diagonal(values: Array) -> Array:
    whole = np.pad(values, ((1, 0), (0, 1)))
    np.fill_diagonal(whole, np.nan)
    return whole


def _without_totals(table: MatrixFile) -> MatrixFile:
    kept = [np.arange(side) for side in table.values.shape]
    for axis, labels in enumerate((table.row_labels, table.column_labels)):
        values = table.values.T if axis else table.values
        if labels and len(values) > 2 and _TOTAL.fullmatch(labels[-1].strip().lower()):
            with np.errstate(invalid="ignore", over="ignore"):
                adds_up = np.isclose(np.nansum(values[:-1], axis=0), values[-1], rtol=1e-3)
            if (adds_up | np.isnan(values[-1])).all():
                kept[axis] = kept[axis][:-1]
                table.notes.append(
                    f"dropped {labels[-1]!r}, which adds up the other {('rows', 'columns')[axis]}"
                )
    return table.take(*kept) if tuple(map(len, kept)) != table.values.shape else table
