"""From text to lines of cells: delimiter and quotes."""

import csv
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from .._arrays import Array
from ..errors import InputError
from .formats import Options
from .numbers import EMPTY, MISSING, NUMBER, TEXT, classify, find_decimal

SPACES = " "
_DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", SPACES: "spaces"}
_WORD = re.compile(r'"((?:[^"]|"")*)"|(\S+)')
_LONG_LINE = 300


class Line:
    """A line's cells. A long line of plain numbers is parsed at once and never split in Python."""

    values: Array
    kinds: Array

    def __init__(
        self, number: int, cells: list[str] | None = None, parts: tuple[str, str, str] | None = None
    ):
        self.number, self._parts = number, parts
        if cells is not None:
            self.cells = cells

    @cached_property
    def cells(self) -> list[str]:
        assert self._parts is not None
        first, delimiter, rest = self._parts
        return [first, *rest.split(None if delimiter == SPACES else delimiter)]

    def cell(self, j: int) -> str:
        if j == 0 and self._parts:
            return self._parts[0]
        return self.cells[j] if j < len(self.cells) else ""

    def drop_first(self, count: int) -> None:
        self.cells, self._parts = self.cells[count:], None
        self.kinds, self.values = self.kinds[count:], self.values[count:]

    def may_hold_commas(self) -> bool:
        return self._parts is None or (self._parts[1] != "," and "," in self._parts[2])

    def parse(self, decimal: str) -> None:
        """Set `kinds` and `values`, without the empty cells at the end."""
        plain = self._plain_numbers(decimal)
        parsed = [
            classify(cell, decimal) for cell in (self.cells if plain is None else [self.cell(0)])
        ]
        while plain is None and parsed and parsed[-1][0] == EMPTY:
            parsed.pop()
        self.kinds = np.array([kind for kind, _ in parsed], np.uint8)
        self.values = np.array([value for _, value in parsed], float)
        if plain is not None:
            self.kinds = np.append(
                self.kinds, np.where(np.isnan(plain), np.uint8(MISSING), np.uint8(NUMBER))
            )
            self.values = np.append(self.values, plain)

    def _plain_numbers(self, decimal: str) -> Array | None:
        if self._parts is None or (decimal == "," and "." in self._parts[2]):
            return None
        _, delimiter, rest = self._parts
        rest = rest.strip(" ").rstrip(delimiter)
        if (digits := _single_digits(rest, delimiter)) is not None:
            return digits
        import pyarrow as pa
        import pyarrow.compute as pc

        rest = rest.replace(",", ".") if decimal == "," != delimiter else rest
        if delimiter == SPACES:
            cells = pc.ascii_split_whitespace(pa.array([rest])).values
        elif rest.isascii() and delimiter.isascii():
            cells = _split_at_once(rest.encode(), delimiter.encode())
        else:
            return None
        cells = pc.ascii_trim_whitespace(cells) if " " in rest else cells
        try:
            return cells.cast(pa.float64()).to_numpy()
        except pa.ArrowInvalid:
            return None


def _single_digits(text: str, delimiter: str) -> Array | None:
    """A short cut for tables of 0 and 1."""
    if text[1:2] != delimiter or not text.isascii():
        return None
    codes = np.frombuffer(text.encode(), np.uint8)
    digits = codes[::2] - ord("0")
    return digits if (codes[1::2] == ord(delimiter)).all() and digits.max() < 10 else None


def _split_at_once(text: bytes, delimiter: bytes) -> Any:
    """The cells as an Arrow array, several times faster than Arrow's own splitting."""
    import pyarrow as pa

    ends = np.flatnonzero(np.frombuffer(text + delimiter, np.uint8) == ord(delimiter))
    offsets = np.zeros(len(ends) + 1, np.int64)
    offsets[1:] = ends - np.arange(len(ends))
    buffers = pa.py_buffer(offsets), pa.py_buffer(text.translate(None, delimiter))
    return pa.LargeStringArray.from_buffers(len(ends), *buffers)


def split_lines(
    lines: list[str], options: Options, notes: list[str], comments: str = ""
) -> tuple[list[Line], str]:
    """The lines that are not blank, and their delimiter. Uses `lines` up, to save memory."""
    lines[: options.skip] = [""] * min(options.skip, len(lines))
    declared = re.fullmatch(r'"?sep=(.)"?[,;\t]*', lines[0])
    for k, line in enumerate(lines):
        if (k == 0 and declared) or line.startswith(("```", *comments)):
            lines[k] = ""
    filled = [line for line in lines if line and not line.isspace()]
    if not filled:
        raise InputError("it is empty")
    sample = [line[:1000] for line in filled[:: len(filled) // 20 + 1]]
    del filled
    delimiter = options.delimiter or (declared[1] if declared else _find_delimiter(sample))
    notes.append(f"separated by {_DELIMITERS.get(delimiter, repr(delimiter))}")
    padded = all(delimiter not in line[:-1].replace(f"{delimiter} ", "") for line in sample[-2:])
    try:
        return list(_lines(lines, delimiter, padded)), delimiter
    except csv.Error as error:
        raise InputError(f"a quote is never closed ({error})") from None


def parse_numbers(
    lines: list[Line], delimiter: str | None, decimal: str | None, notes: list[str]
) -> None:
    if decimal is None:
        # A label in the first cell has no say.
        with_commas = (line.cells for line in lines if line.may_hold_commas())
        cells = (
            c
            for cells in with_commas
            for c in cells[len(cells) > 1 and classify(cells[0], ",")[0] == TEXT :]
        )
        decimal = find_decimal((cell for cell in cells if "," in cell or "." in cell), delimiter)
    notes += ["decimal commas"] if decimal == "," else []
    for line in lines:
        line.parse(decimal)


def _find_delimiter(sample: list[str]) -> str:
    """Of those that split most lines, the one that leaves the least text among the values."""

    def text_share(delimiter: str) -> float:
        rows = [_split(iter([line]), delimiter, True) for line in sample]
        rows = [cells[1:] for cells in rows if len(cells) > 1]
        if 2 * len(rows) < len(sample):
            return 2.0
        cells = [cell for cells in rows[len(rows) > 1 :] for cell in cells]
        return sum(all(classify(cell, d)[0] == TEXT for d in ".,") for cell in cells) / len(cells)

    shares = {delimiter: text_share(delimiter) for delimiter in _DELIMITERS}
    least = min(shares.values())
    return "," if least > 1 else next(d for d, share in shares.items() if share <= least + 0.1)


def _lines(lines: list[str], delimiter: str, padded: bool) -> Iterator[Line]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        lines[number - 1] = ""
        if not line or line.isspace():
            continue
        parts = _first_and_rest(line, delimiter) if len(line) > _LONG_LINE else None
        if parts and not (
            padded
            and delimiter != SPACES
            and classify(parts[2].partition(delimiter)[0], ".")[0] == TEXT
        ):
            yield Line(number, parts=parts)
        else:
            yield Line(
                number, _split(chain([line], (more for _, more in numbered)), delimiter, padded)
            )


def _first_and_rest(line: str, delimiter: str) -> tuple[str, str, str] | None:
    line = line.lstrip() if delimiter == SPACES else line
    if line.startswith('"'):
        first, _, rest = line[1:].partition('"')
        between, rest = rest[:1], rest[1:]
    else:
        first, between, rest = line.partition(delimiter)
    simple = (
        between == delimiter and '"' not in rest and not (delimiter == SPACES and "\t" in first)
    )
    return (first, delimiter, rest) if simple else None


def _split(lines: Iterator[str], delimiter: str, padded: bool) -> list[str]:
    """One record, which takes further lines while a quote is open."""
    if delimiter == SPACES:
        return [bare or quoted.replace('""', '"') for quoted, bare in _WORD.findall(next(lines))]
    return next(
        csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=padded)
    )
