"""Tables of records with named columns, such as a submission of orders."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..errors import InputError
from .delimited import split_lines
from .encodings import decode
from .formats import Options
from .unpacking import read_bytes

_MOST_ABOVE = 20


def read_records(path: Path, required: Sequence[str]) -> list[dict[str, Any]]:
    """The rows of a Parquet or delimited file, by lower-case column name."""
    data = read_bytes(path)
    try:
        rows = _parquet_rows(data) if data.startswith(b"PAR1") else _text_rows(data, required)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for k, header in enumerate(rows[:_MOST_ABOVE]):
        names = [str(name).strip().lower() for name in header]
        if set(required) <= set(names):
            filled = (row for row in rows[k + 1 :] if any(str(cell).strip() for cell in row))
            return [
                dict.fromkeys(required, "") | dict(zip(names, row, strict=False)) for row in filled
            ]
    raise InputError(f"{path} needs a header with the columns {' and '.join(required)}")


def read_cells(path: Path) -> list[list[str]]:
    """The lines of a delimited file whose header, if any, is not known."""
    return _text_rows(read_bytes(path), ())


def _parquet_rows(data: bytes) -> list[list[Any]]:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        table = pq.ParquetFile(pa.BufferReader(data)).read()
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"it is damaged ({error})") from None
    return [table.column_names, *(list(row.values()) for row in table.to_pylist())]


def _text_rows(data: bytes, required: Sequence[str]) -> list[list[Any]]:
    """The header settles the delimiter: an order has spaces or commas of its own."""
    text = decode(data, None, [])
    above = text.lower().split("\n", _MOST_ABOVE)[:_MOST_ABOVE]
    header = next((line for line in above if line and all(name in line for name in required)), "")
    delimiter = next((mark for mark in "\t;," if mark in header), ",")
    lines, _ = split_lines(text.split("\n"), Options(delimiter=delimiter), [])
    return [line.cells for line in lines]
