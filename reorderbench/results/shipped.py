"""The baselines' measures on each suite's official samples, as the package carries them.

One Parquet file for each edition of a suite has a row for each method and sample. Measures that
have bounds are whole numbers of steps between those, times have two digits, and only the gallery's
samples have orders. The record of the run is in the file's metadata, compressed, since Parquet does
not compress that.

There is room only for the leading methods' orders. The repository has the others in files of the
same names, which are not part of the package.
"""

import base64
import json
import zlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from pydantic import Field

from .._runtime.digests import file_digest
from .._runtime.files import replacing
from ..core.arrays import Array
from ..errors import StoreError
from ..suites.declaration import Suite, suites
from .parts import OPTIONAL, ORDERS, read_table, schema_of
from .record import RunRecord

__all__ = [
    "Shipped",
    "ShippedRecord",
    "shipped_for",
    "with_more_orders",
    "write_more_orders",
    "write_shipped",
]

FOLDER = Path(__file__).with_name("baselines")
_STEPS = 20_000
_RECORD = b"reorderbench.record"
_CALL = ["row", "protocol", "method"]


class ShippedRecord(RunRecord):
    samples: str
    """The digest of the official samples' content."""
    units: dict[str, str] = Field(default_factory=dict)
    """Where some of the samples may be absent, a digest of each unit."""
    places: dict[str, tuple[int, float]] = Field(default_factory=dict)
    """Each competitor's rank and mean under the first protocol."""


class Shipped(NamedTuple):
    rows: pd.DataFrame
    record: ShippedRecord


@cache
def shipped_for(name: str, edition: int | None = None) -> Shipped:
    """By default for the latest edition."""
    suite = suites()[name]
    edition = edition or (suite.official.edition if suite.official else 1)
    if not (file := _file_of(FOLDER, suite, edition)).exists():
        raise StoreError(
            f"this installation has no baselines for edition {edition} of the {name} suite"
        )
    table = pq.read_table(file)
    rows, record = table.to_pandas(), _unpacked(table.schema.metadata[_RECORD])
    for measure in (measure for measure in suite.measures if measure.bounded):
        low, high = measure.bounds
        rows[measure.name] = low + (high - low) * rows[measure.name].astype(float) / _STEPS
    blanks = {**dict.fromkeys(OPTIONAL), "seed": 0, "peak_memory": np.nan}
    rows = rows.assign(performance=rows[suite.own_measure.name], **blanks)
    digest = f"shipped {file_digest(file)[:16]}"
    for _, _, about in record.methods():
        about.shipped, about.digest, about.edition, about.footprint = True, digest, edition, None
    return Shipped(rows, record)


def with_more_orders(shipped: Shipped, suite: Suite, edition: int, folder: Path) -> Shipped:
    """Fill in the orders that `write_more_orders` has put in a folder, if it has this edition."""
    if not (file := _file_of(folder, suite, edition)).exists():
        return shipped
    table = read_table(file)
    if not {*_CALL, *ORDERS} <= set(table.column_names):
        raise StoreError(f"{file} is not a table of the baselines' orders")
    more, rows = table.to_pandas().drop_duplicates(_CALL), shipped.rows
    more = rows[_CALL].merge(more, on=_CALL, how="left").set_index(rows.index)
    filled = {name: more[name].where(more[name].notna(), rows[name]) for name in ORDERS}
    return shipped._replace(rows=rows.assign(**filled))


def _packed(record: ShippedRecord) -> bytes:
    return base64.b64encode(zlib.compress(json.dumps(record.as_json()).encode(), 9))


def _unpacked(packed: bytes) -> ShippedRecord:
    return ShippedRecord.model_validate_json(zlib.decompress(base64.b64decode(packed)))


def _file_of(folder: Path, suite: Suite, edition: int) -> Path:
    return folder / f"{suite.name}-{edition}.parquet"


def write_shipped(
    suite: Suite, rows: pd.DataFrame, record: ShippedRecord, with_orders: Array, folder: Path
) -> None:
    rows = rows.assign(**{name: rows[name].where(with_orders, None) for name in ORDERS})
    rows["seconds"] = [float(f"{seconds:.2g}") for seconds in rows["seconds"]]
    schema = pa.schema([field for field in schema_of(suite) if field.name not in OPTIONAL])
    for measure in (measure for measure in suite.measures if measure.bounded):
        low, high = measure.bounds
        rows[measure.name] = np.round((rows[measure.name] - low) / (high - low) * _STEPS)
        schema = schema.set(
            schema.get_field_index(measure.name), pa.field(measure.name, pa.int16())
        )
    if suite.own_measure.name != "performance":
        schema = schema.remove(schema.get_field_index("performance"))
    # A sample's rows are much alike under all protocols, so they compress best side by side.
    table = pa.Table.from_pandas(rows.sort_values(_CALL), schema, False)
    folder.mkdir(exist_ok=True)
    assert suite.official is not None
    with replacing(_file_of(folder, suite, suite.official.edition)) as partial:
        table = table.replace_schema_metadata({_RECORD: _packed(record)})
        # Dictionary codes are packed in bits, in which zstd finds no repeats.
        coded = [field.name for field in schema if field.type != pa.int16()]
        options = {"compression": "zstd", "compression_level": 19, "use_dictionary": coded}
        pq.write_table(table, partial, **options)


def write_more_orders(suite: Suite, rows: pd.DataFrame, folder: Path) -> None:
    schema = pa.schema([schema_of(suite).field(name) for name in (*_CALL, *ORDERS)])
    table = pa.Table.from_pandas(rows.sort_values(_CALL), schema, False)
    folder.mkdir(exist_ok=True)
    assert suite.official is not None
    with replacing(_file_of(folder, suite, suite.official.edition)) as partial:
        pq.write_table(table, partial, compression="zstd", compression_level=19)
