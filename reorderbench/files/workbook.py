"""Excel workbooks."""

import io
import re
import warnings
from itertools import chain
from pathlib import Path
from typing import Any

from .._arrays import MAX_DENSE_SIDE
from ..errors import InputError, option, require_choice
from .arrays import open_archive
from .delimited import Line, parse_numbers
from .formats import MatrixFile, Options
from .numbers import NUMBER

MAX_CELLS = 25_000_000
_UNSAVED = re.compile(rb"(</f>|<f[^<>]*/>)\s*(<v\s*/>|<v></v>)?\s*</c>")
_SHEET = 1_048_576, 16_384


def read_sheet(data: bytes, options: Options, notes: list[str]) -> list[Line]:
    """The named sheet, or the only one that holds a table of numbers."""
    import openpyxl

    archive = open_archive(data, MAX_DENSE_SIDE**2 * 4)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
        if options.sheet is not None:
            require_choice("sheet", options.sheet, sheets)
            sheets = {options.sheet: sheets[options.sheet]}
        read = {title: _lines_of(sheet, options) for title, sheet in sheets.items()}
    tables = [title for title, (lines, _) in read.items() if _holds_table(lines)] or list(read)[:1]
    if len(tables) > 1:
        raise InputError(
            f"the sheets {', '.join(map(repr, tables))} all hold tables; "
            f"choose one with {option('sheet')}"
        )
    sheet_files = (name for name in archive.namelist() if name.startswith("xl/worksheets/s"))
    if any(_UNSAVED.search(archive.read(name)) for name in sheet_files):
        _require_saved_values(data, sheets[tables[0]])
    lines, how = read[tables[0]]
    notes += [f"sheet {tables[0]!r}", *how]
    return lines


def write_workbook(table: MatrixFile, values: Any, path: Path) -> None:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    header, sides = table.all_header_rows(), table.all_row_labels()
    for label in chain(*(chain(*row) for row in header), *sides):
        if ILLEGAL_CHARACTERS_RE.search(label):
            raise InputError(f"a workbook cannot hold the control character in the label {label!r}")
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("reordered")

    def text(label: str) -> Any:
        cell = WriteOnlyCell(sheet, label)
        cell.data_type, cell.quotePrefix = "s", True  # Never a formula, even once it is edited.
        return cell

    def number(value: float) -> Any:
        if value != value or (value.is_integer() and abs(value) < 1e15):
            return int(value) if value == value else "NA"
        cell = WriteOnlyCell(sheet, repr(value))  # openpyxl would round to 16 digits.
        cell.data_type = "n"
        return cell

    for lead, labels in header:
        sheet.append([text(label) if label else None for label in (*lead, *labels)])
    for i, row in enumerate(values):
        sheet.append([*(text(side[i]) for side in sides), *map(number, row.tolist())])
    book.save(path)


def require_sheet_fits(shape: tuple[int, int]) -> None:
    if shape[0] >= _SHEET[0] or shape[1] >= _SHEET[1] or shape[0] * shape[1] > MAX_CELLS:
        raise InputError(
            f"{shape[0]:,} × {shape[1]:,} is past the limit for a workbook: {MAX_CELLS:,} cells, "
            f"in fewer than {_SHEET[0]:,} rows and {_SHEET[1]:,} columns"
        )


def _lines_of(sheet: Any, options: Options) -> tuple[list[Line], list[str]]:
    sheet.reset_dimensions()  # Many programs declare them wrongly.
    lines: list[Line] = []
    stored, width = [], 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        require_sheet_fits((number - 1, 0))
        if number > options.skip and any(value is not None for value in row):
            width = max(width, len(row))
            require_sheet_fits((len(lines), width - 1))
            lines.append(Line(number, ["" if value is None else str(value) for value in row]))
            stored.append(row)
    # Only numbers that were typed as text can have a decimal comma.
    notes: list[str] = []
    typed = [Line(0, [value for value in row if isinstance(value, str)]) for row in stored]
    parse_numbers(typed, None, options.decimal, notes)
    decimal = "," if notes else "."
    for line, row in zip(lines, stored, strict=True):
        line.parse(decimal)
        for j, value in enumerate(row if decimal == "," else ()):
            if isinstance(value, float):
                line.kinds[j], line.values[j] = NUMBER, value
    return lines, notes


def _require_saved_values(data: bytes, sheet: Any) -> None:
    """Programs that write formulas do not compute them."""
    import openpyxl

    written = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[sheet.title]
    written.reset_dimensions()
    for formulas, values in zip(written.iter_rows(), sheet.iter_rows(), strict=False):
        for formula, saved in zip(formulas, values, strict=False):
            if formula.data_type == "f" and saved.value is None and saved.data_type == "n":
                raise InputError(
                    f"the formula in {formula.coordinate} has no saved value; "
                    "open the workbook in a spreadsheet program, and save it again"
                )


def _holds_table(lines: list[Line]) -> bool:
    return sum((line.kinds == NUMBER).sum() > 1 for line in lines) > 1
