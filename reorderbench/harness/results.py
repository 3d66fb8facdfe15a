"""A results folder: rows in Parquet parts, the record of the run, and the selected samples."""

import os
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from .._arrays import Array
from .._files import owning, read_json, remove_partial_files, replacing, require_unused, write_json
from ..errors import InputError, StoreError
from .cases import Row

FORMAT_VERSION = 1
RECORD, PARTS, LEADERBOARD = "run.json", "results.parquet", "leaderboard.parquet"

SCHEMA = pa.schema(
    {
        **dict.fromkeys(("method", "protocol", "sample_id", "pattern", "kind"), pa.string()),
        **dict.fromkeys(("size", "swaps"), pa.int32()),
        **dict.fromkeys(("score", "truth_score", "performance", "seconds"), pa.float64()),
        **dict.fromkeys(("status", "reason"), pa.string()),
        "planted": pa.float64(),
        **dict.fromkeys(("template", "shapes", "noise", "cluster_noise"), pa.int32()),
        "row": pa.int64(),
        **dict.fromkeys(("order", "column_order"), pa.list_(pa.int32())),
    }
)

_SAVE_EVERY = 1.0
_MOST_UNSAVED = 5000
_BATCH_ROWS = 1 << 15


class Results:
    """A results folder, opened for reading.

    `record` has "source" (what was evaluated) and "protocols", each with "selections" and with
    "methods": for every name, what it was and where it ran.
    """

    def __init__(self, folder: Path):
        if read_json(folder / RECORD) is None and read_json(folder / "results" / RECORD):
            folder /= "results"  # The folder that `reorderbench run` made.
        record = read_json(folder / RECORD)
        if record is None or "source" not in record or "protocols" not in record:
            raise StoreError(f"{folder} holds no reorderbench results: it has no readable {RECORD}")
        if record.get("format_version") != FORMAT_VERSION:
            raise StoreError(
                f"{folder} has format version {record.get('format_version')}, and this release "
                f"reads {FORMAT_VERSION}; upgrade reorderbench"
            )
        self.folder, self.record = folder, record

    @property
    def source(self) -> dict[str, Any]:
        return self.record["source"]

    @property
    def source_path(self) -> Path:
        return Path(os.path.normpath(self.folder.resolve() / self.source["path"]))

    def methods(self) -> Iterator[tuple[str, str, dict[str, Any]]]:
        for protocol, entry in self.record["protocols"].items():
            yield from ((protocol, name, about) for name, about in entry["methods"].items())

    def selected(self, protocol: str) -> Array:
        """A mask over the source's rows: all that any run into this folder has asked for."""
        file, count = self._selection_file(protocol), self.source["rows"]
        if not file.exists():
            return np.zeros(count, bool)
        return np.unpackbits(np.fromfile(file, np.uint8), count=count).view(bool)

    def parts(self) -> list[Path]:
        return sorted((self.folder / PARTS).glob("part-*.parquet"))

    def tables(self, columns: Sequence[str] | None = None) -> Iterator[pa.Table]:
        """All rows, in tables of bounded size."""
        most = _BATCH_ROWS if columns and "order" not in columns else _MOST_UNSAVED
        held: list[pa.RecordBatch] = []
        count = 0
        for part in self.parts():
            with _reading(part), pq.ParquetFile(part) as file:
                for batch in file.iter_batches(most, columns=columns, use_threads=False):
                    held.append(
                        batch.cast(pa.schema([SCHEMA.field(name) for name in batch.schema.names]))
                    )
                    count += len(batch)
                    if count >= most:
                        yield pa.Table.from_batches(held)
                        held, count = [], 0
        if count:
            yield pa.Table.from_batches(held)

    def first_failures(self) -> dict[str, str]:
        reasons: dict[str, str] = {}
        for table in self.tables(["method", "status", "reason"]):
            failed = table.filter(pc.not_equal(table["status"], "ok")).to_pandas()
            for method, status, reason in failed.drop_duplicates("method").to_numpy():
                reasons.setdefault(method, f"{status}: {reason}")
        return reasons

    def _selection_file(self, protocol: str) -> Path:
        return self.folder / f"selection-{protocol}.bits"


class ResultsWriter(Results):
    """Each step leaves the folder readable, so a kill between any two loses only unsaved rows."""

    def __init__(self, folder: Path, source: dict[str, Any], source_path: Path):
        self.folder, self.set_aside = folder, 0
        self._unsaved: list[Row] = []
        self._saved_at = self._opened_at = time.monotonic()
        self._attic = (
            folder / "superseded" / f"{time.strftime('%Y%m%d-%H%M%S')}-{uuid.uuid4().hex[:4]}"
        )
        remove_partial_files(folder)
        fresh: dict[str, Any] = {"format_version": FORMAT_VERSION, "protocols": {}}
        self.record = Results(folder).record if (folder / RECORD).exists() else fresh
        if self.record.get("source", source)["digest"] != source["digest"]:
            self.discard(lambda table: np.ones(len(table), bool))
            for stale in (*folder.glob("selection-*.bits"), folder / LEADERBOARD):
                stale.unlink(missing_ok=True)
            self.record = fresh
        elif self.record.get("source", source)["split"] != source["split"]:
            raise InputError(
                f"{folder} holds results on the {self.source['split']} split, "
                f"not the {source['split']} split; give another folder"
            )
        self.record["source"] = {
            **source,
            "path": os.path.relpath(source_path.resolve(), folder.resolve()),
        }
        self.save_record()
        (folder / PARTS).mkdir(exist_ok=True)

    def begin(
        self,
        protocol: str,
        rows: Array,
        selection: dict[str, Any],
        methods: dict[str, dict[str, Any]],
    ) -> Array:
        """Set stale rows aside, and return which of rows × methods are still to be done."""
        entry = self.record["protocols"].setdefault(protocol, {"selections": [], "methods": {}})
        known = {name: entry["methods"][name] for name in methods if name in entry["methods"]}

        def differ(*keys: str) -> pa.Array:
            names = [n for n in known if any(known[n].get(k) != methods[n].get(k) for k in keys)]
            return pa.array(names, pa.string())

        changed, relimited = differ("digest", "seed"), differ("timeout", "memory")

        def stale(table: pa.Table) -> Any:
            limited = pc.is_in(table["status"], pa.array(["timeout", "memory"]))
            redo = pc.and_(limited, pc.is_in(table["method"], relimited))
            redo = pc.or_(redo, pc.is_in(table["method"], changed))
            return pc.and_(redo, pc.equal(table["protocol"], protocol)).to_numpy()

        if len(changed) or len(relimited):
            self.discard(stale)
        for name, about in methods.items():
            kept = name in known and name not in changed.to_pylist()
            entry["methods"][name] = {
                **about,
                "samples": len(rows),
                "machines": known[name]["machines"] if kept else [],
            }
        if selection not in entry["selections"]:
            entry["selections"].append(selection)
        selected = self.selected(protocol)
        selected[rows] = True
        with replacing(self._selection_file(protocol)) as partial:
            partial.write_bytes(np.packbits(selected).tobytes())
        self.save_record()
        return self._missing(protocol, rows, list(methods))

    def add(self, protocol: str, rows: list[Row], machine: dict[str, str] | None) -> None:
        methods = self.record["protocols"][protocol]["methods"]
        for name in {row["method"] for row in rows} if machine else ():
            if machine not in methods[name]["machines"]:
                methods[name]["machines"].append(machine)
                self.save_record()
        self._unsaved += [{**row, "protocol": protocol} for row in rows]
        # A long run saves less often, so that it does not end with a vast number of parts.
        interval = min(60, max(_SAVE_EVERY, (self._saved_at - self._opened_at) / 100))
        if len(self._unsaved) >= _MOST_UNSAVED or time.monotonic() - self._saved_at > interval:
            self.save()

    def save(self) -> None:
        rows, self._unsaved, self._saved_at = self._unsaved, [], time.monotonic()
        if rows:
            name = f"part-{time.time_ns():x}-{uuid.uuid4().hex[:4]}.parquet"
            write_table(self.folder / PARTS / name, pa.Table.from_pylist(rows, SCHEMA))

    def save_record(self) -> None:
        write_json(self.folder / RECORD, self.record)

    def discard(self, test: Callable[[pa.Table], Array]) -> None:
        """Move the rows that pass the test to superseded/, with the record that describes them."""
        for part in self.parts():
            table = read_table(part)
            stale = test(table)
            if not stale.any():
                continue
            if not (self._attic / RECORD).exists():
                (self._attic / PARTS).mkdir(parents=True, exist_ok=True)
                write_json(self._attic / RECORD, self.record)
            write_table(
                self._attic / PARTS / f"part-{uuid.uuid4().hex}.parquet", table.filter(stale)
            )
            self.set_aside += int(stale.sum())
            if stale.all():
                part.unlink()
            else:
                write_table(part, table.filter(~stale))

    def _missing(self, protocol: str, rows: Array, names: list[str]) -> Array:
        missing = np.ones((len(rows), len(names)), bool)
        for table in self.tables(["method", "protocol", "row"]):
            table = table.filter(pc.equal(table["protocol"], protocol))
            method = pc.index_in(table["method"], pa.array(names)).fill_null(-1).to_numpy()
            row = table["row"].to_numpy()
            place = np.minimum(np.searchsorted(rows, row), len(rows) - 1)
            done = (method >= 0) & (rows[place] == row)
            missing[place[done], method[done]] = False
        return missing


@contextmanager
def writing_results(
    folder: Path, source: dict[str, Any], source_path: Path
) -> Iterator[ResultsWriter]:
    if not (folder / RECORD).exists():
        require_unused(folder, "the results")
    with owning(folder):
        writer = ResultsWriter(folder, source, source_path)
        try:
            yield writer
        finally:
            writer.save()


def read_table(part: Path) -> pa.Table:
    with _reading(part), pq.ParquetFile(part) as file:
        return file.read()


def write_table(path: Path, table: pa.Table) -> None:
    with replacing(path) as partial:
        pq.write_table(table, partial, compression="zstd")


@contextmanager
def _reading(part: Path) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, KeyError) as error:
        raise StoreError(f"{part} is damaged ({error}); delete it and evaluate again") from None
