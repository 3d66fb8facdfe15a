"""The Parquet files of a results folder."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from .._runtime.files import replacing
from ..errors import StoreError
from ..ordering.dispatch import CALLED_AGAIN
from ..suites.declaration import Suite

_TYPES = {str: pa.string(), int: pa.int32(), float: pa.float64()}
ORDERS = ("order", "column_order")
OPTIONAL = {
    "seed": pa.int64(),
    "peak_memory": pa.float64(),
    "traceback": pa.string(),
    CALLED_AGAIN: pa.bool_(),
}
"""The columns that shipped rows, and parts from earlier releases, may lack."""
_CHECKSUM = b"reorderbench_checksum"


def schema_of(suite: Suite) -> pa.Schema:
    measures = [*(measure.name for measure in suite.measures), "performance", "seconds"]
    return pa.schema(
        {
            **dict.fromkeys(("method", "protocol", "sample_id"), pa.string()),
            **{name: _TYPES[kind] for name, kind in suite.labels.items()},
            **dict.fromkeys(measures, pa.float64()),
            **dict.fromkeys(("status", "reason"), pa.string()),
            "row": pa.int64(),
            **dict.fromkeys(ORDERS, pa.list_(pa.int32())),
            **OPTIONAL,
        }
    )


def read_batches(
    part: Path, schema: pa.Schema, size: int, blank: Sequence[str] = ()
) -> Iterator[pa.RecordBatch]:
    """The schema's columns. Those in `blank` are null, as are those that an older part lacks."""
    with _reading(part), pq.ParquetFile(part) as file:
        blank = [*blank, *(OPTIONAL.keys() - file.schema_arrow.names)]
        wanted = [name for name in schema.names if name not in blank]
        for batch in file.iter_batches(size, columns=wanted, use_threads=False):
            columns = [
                pa.nulls(len(batch), f.type) if f.name in blank else batch[f.name].cast(f.type)
                for f in schema
            ]
            yield pa.record_batch(columns, schema)


def read_table(part: Path) -> pa.Table:
    with _reading(part), pq.ParquetFile(part) as file:
        return file.read()


def read_marks(part: Path) -> dict[bytes, bytes]:
    with _reading(part):
        return pq.read_schema(part).metadata or {}


def write_table(path: Path, table: pa.Table) -> None:
    with replacing(path) as partial:
        pq.write_table(table, partial, compression="zstd")


def with_checksum(table: pa.Table, suite: Suite) -> pa.Table:
    """It shows an edit by hand. Only scoring the orders again shows a forgery."""
    marks = {**(table.schema.metadata or {}), _CHECKSUM: _checksum(table, suite)}
    return table.replace_schema_metadata(marks)


def is_as_written(part: Path, suite: Suite) -> bool:
    with _reading(part), pq.ParquetFile(part) as file:
        written = (file.schema_arrow.metadata or {}).get(_CHECKSUM)
        columns = ["method", *_figures(suite)]
        return bool(written) and written == _checksum(file.read(columns, use_threads=False), suite)


def _figures(suite: Suite) -> list[str]:
    names = ["row", "seconds", "performance", *(measure.name for measure in suite.measures)]
    return list(dict.fromkeys(names))


def _checksum(table: pa.Table, suite: Suite) -> bytes:
    digest = hashlib.sha256(repr(table["method"].to_numpy().tolist()).encode())
    for name in _figures(suite):
        values = table[name].cast(pa.float64()).to_numpy()
        digest.update(np.where(np.isnan(values), -np.inf, values).astype("<f8").tobytes())
    return digest.hexdigest().encode()


@contextmanager
def _reading(part: Path) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, KeyError) as error:
        raise StoreError(f"{part} is damaged ({error}); delete it and evaluate again") from None
