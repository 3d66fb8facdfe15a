"""Reading a results folder: rows in Parquet parts, the record of the run, and its samples."""

import tempfile
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .._runtime.locations import Location, locate_from
from .._runtime.system import long_path
from ..core.arrays import Array
from ..errors import StoreError
from ..suites.cases import Source, SourceRecord
from ..suites.declaration import Suite, suite_of
from .migration import is_migrated, migrate
from .parts import is_as_written, read_batches, schema_of
from .record import RECORD, RunRecord

ROWS, LEADERBOARD = "results.parquet", "leaderboard.parquet"

_BATCH_ROWS, _BATCH_ROWS_WITH_ORDERS = 1 << 15, 5000


OFFICIAL_BOARD = ".reorderbench-board"
"""A file beside the results of the suites, if `reorderbench entry score` has made them."""


def results_in(folder: Path) -> list[Path]:
    """The folder itself, or those that `reorderbench run` or `reorderbench rank` made in it."""
    folder = long_path(folder)
    for pattern in (RECORD, f"results/{RECORD}", f"*/results/{RECORD}"):
        if found := sorted(record.parent for record in folder.glob(pattern)):
            return found
    return [folder]


class Results:
    def __init__(self, folder: Path, record: RunRecord):
        self.folder, self.record = folder, record
        self._stand_ins: dict[Path, Path] = {}

    @classmethod
    def open(cls, folder: Path) -> "Results":
        folder, *others = results_in(folder)
        if others:
            raise StoreError(f"there are results of several suites; name one, such as {folder}")
        return cls(folder, RunRecord.read(folder))

    @property
    def source(self) -> SourceRecord:
        return self.record.source

    @property
    def suite(self) -> Suite:
        return suite_of(self.source, self.folder)

    @property
    def source_location(self) -> Location:
        return locate_from(self.folder, self.source.path)

    def selected(self, protocol: str) -> Array:
        """A mask over the source's rows: all that any run into this folder has asked for."""
        file, count = self.selection_file(protocol), self.source.rows
        if not file.exists():
            return np.zeros(count, bool)
        return np.unpackbits(np.fromfile(file, np.uint8), count=count).view(bool)

    def selection_file(self, protocol: str) -> Path:
        return self.folder / f"selection-{protocol}.bits"

    def parts(self) -> list[Path]:
        return sorted((self.folder / ROWS).glob("part-*.parquet"))

    def outdated_parts(self) -> list[Path]:
        parts = self.parts() if self.record.format_version == 1 else []
        return [part for part in parts if part not in self._stand_ins and not is_migrated(part)]

    def read_as_migrated(self, source: Source) -> None:
        """From now on, give the columns that format 1 lacks. The folder stays as it is."""
        self._scratch = tempfile.TemporaryDirectory()
        for part in self.outdated_parts():
            self._stand_ins[part] = Path(self._scratch.name, part.name)
            migrate(part, self._stand_ins[part], self.suite, source)

    def tables(
        self, columns: Sequence[str], parts: Sequence[Path] | None = None
    ) -> Iterator[pa.Table]:
        """All rows, in tables of bounded size. What an older format lacks is null, but the seed."""
        most = _BATCH_ROWS_WITH_ORDERS if "order" in columns else _BATCH_ROWS
        whole, outdated = schema_of(self.suite), set(self.outdated_parts())
        read = dict.fromkeys([*columns, "protocol", "method"] if "seed" in columns else columns)
        schema = pa.schema([whole.field(name) for name in read])
        held: list[pa.RecordBatch] = []
        count = 0
        for part in self.parts() if parts is None else parts:
            blank = self.suite.new_in_format_2 if part in outdated else ()
            for batch in read_batches(self._stand_ins.get(part, part), schema, most, blank):
                held.append(batch)
                count += len(batch)
                if count >= most:
                    yield self._with_seeds(pa.Table.from_batches(held))
                    held, count = [], 0
        if count:
            yield self._with_seeds(pa.Table.from_batches(held))

    @cached_property
    def changed_methods(self) -> set[tuple[str, str]]:
        """The protocols and names with rows in a part that is not as it was written."""
        checked = self.parts() if self.record.format_version >= 3 else []
        changed = [part for part in checked if not is_as_written(part, self.suite)]
        keys = ["protocol", "method"]
        found = (t.group_by(keys).aggregate([]).to_pylist() for t in self.tables(keys, changed))
        return {(row["protocol"], row["method"]) for rows in found for row in rows}

    def first_failures(self) -> dict[str, str]:
        reasons: dict[str, str] = {}
        for table in self.tables(["method", "status", "reason"]):
            failed = table.filter(pc.not_equal(table["status"], "ok")).to_pandas()
            for method, status, reason in failed.drop_duplicates("method").to_numpy():
                reasons.setdefault(method, f"{status}: {reason}")
        return reasons

    def _with_seeds(self, table: pa.Table) -> pa.Table:
        """Before format 3, a method had one seed, which the record has."""
        if "seed" not in table.column_names or not table["seed"].null_count:
            return table
        seeds = table["seed"].fill_null(0)
        for protocol, name, about in self.record.methods():
            if seed := about.seed_in_rows(about.seeds[0]):
                own = pc.and_(
                    pc.equal(table["protocol"], protocol), pc.equal(table["method"], name)
                )
                seeds = pc.if_else(pc.and_(own, table["seed"].is_null()), seed, seeds)
        return table.set_column(table.column_names.index("seed"), "seed", seeds)
