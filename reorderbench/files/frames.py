"""Formats with typed columns: Parquet, Feather, and the tables that JSON holds."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._arrays import require_dense_fits
from ..errors import InputError, option
from .choosing import chosen_columns
from .delimited import Line
from .formats import HeaderRow, Level, MatrixFile, Options
from .pairs import read_pairs

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["read_arrow", "read_frame"]

_WIDEST_LIST = 5


def read_arrow(data: bytes, parquet: bool, options: Options, notes: list[str]) -> MatrixFile:
    import pyarrow as pa
    import pyarrow.feather
    import pyarrow.parquet as pq

    if parquet:
        file = pq.ParquetFile(pa.BufferReader(data))
        require_dense_fits((file.metadata.num_rows, file.metadata.num_columns - 1), "the table")
    table = file.read() if parquet else pyarrow.feather.read_table(pa.BufferReader(data))
    return read_frame(table.to_pandas(), options, notes)


def read_frame(frame: "pd.DataFrame", options: Options, notes: list[str]) -> MatrixFile:
    """Columns that hold no numbers are labels."""
    import pandas as pd

    numeric = np.array([_holds_numbers(column) for _, column in frame.items()], bool)
    # What is left of a plain index after rows were dropped is no label, if there are others.
    counted = frame.index.names == [None] and pd.api.types.is_integer_dtype(frame.index)
    unlabelled = frame.index.equals(pd.RangeIndex(len(frame))) or not numeric[:1].all()
    bare = counted and unlabelled
    if bare and (options.long or (frame.shape[1] <= _WIDEST_LIST and not numeric[:2].all())):
        cells = [
            list(map(str, frame.columns)),
            *frame.astype(object).fillna("").map(str).to_numpy(),
        ]
        lines = [Line(number, list(row)) for number, row in enumerate(cells, 1)]
        if table := read_pairs(lines, options, notes, named=True):
            return table
    index = [] if bare else _levels_of(frame.index)
    if bare and options.labels is not None and len(numeric):
        numeric[0] = not options.labels and numeric[0]
    header = _levels_of(frame.columns)
    primary = max(header, key=lambda level: len(set(level.labels))).labels
    kept = chosen_columns(primary, options)
    for j in np.flatnonzero(~numeric):
        first = not index and options.labels is not False
        if not (first or kept[j]):
            continue
        if frame.iloc[:, j].map(lambda cell: isinstance(cell, list | dict | np.ndarray)).any():
            raise InputError(f"its column {primary[j]!r} holds lists, not numbers")
        if not (first or index):
            raise InputError(f"its column {primary[j]!r} holds no numbers; see {option('drop')}")
        index.append(Level(primary[j], _as_text(frame.iloc[:, j])))
    values = frame.iloc[:, numeric].astype("Float64").to_numpy(float, na_value=np.nan, copy=True)
    table = MatrixFile(values, notes=notes)
    if index:
        (table.corner, table.row_labels), *table.row_levels = index
    if index or primary != [str(j) for j in range(len(primary))]:
        table.column_labels = [primary[j] for j in np.flatnonzero(numeric)]
    if len(header) > 1:
        rows = [HeaderRow([name], np.array(labels)[numeric].tolist()) for name, labels in header]
        names = [level.name for level in index]
        table.header_rows = rows + [HeaderRow(names, [""] * values.shape[1])] * any(names)
    return table.take(np.arange(len(values)), np.flatnonzero(kept[numeric]))


def _holds_numbers(column: "pd.Series") -> bool:
    import pandas as pd

    kinds = ("boolean", "decimal", "integer", "floating", "mixed-integer-float", "empty")
    return pd.api.types.is_numeric_dtype(column) or pd.api.types.infer_dtype(column) in kinds


def _levels_of(index: "pd.Index") -> list[Level]:
    names = ("" if name is None else str(name) for name in index.names)
    return [Level(name, _as_text(index.get_level_values(k))) for k, name in enumerate(names)]


def _as_text(values: Any) -> list[str]:
    return ["" if missing else str(v) for v, missing in zip(values, values.isna(), strict=True)]
