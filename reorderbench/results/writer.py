"""Adding rows to a results folder, and setting stale ones aside."""

import math
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from .._runtime.files import remove_partial_files, replacing, require_unused, write_json
from .._runtime.locks import owning
from ..core.arrays import Array
from ..errors import InputError
from ..suites.cases import Row, Source
from ..suites.declaration import Suite
from .folder import FORMAT_VERSION, LEADERBOARD, PARTS, RECORD, Results
from .leaderboards import Board, rank
from .merged import Merged
from .migration import migrate
from .parts import is_as_written, read_marks, read_table, schema_of, with_checksum, write_table
from .rows import IDENTITY, LIMITS, seed_in_rows

# Seconds between saves. A long run saves less often, so that it does not end with countless parts.
_LEAST_INTERVAL, _MOST_INTERVAL, _SHARE_OF_RUN = 1.0, 60.0, 0.01
_MOST_UNSAVED = 5000
_LASTING = ("machines", "tuned", "fresh")
"""What a method's record keeps from earlier runs, as long as the method is the same."""


@contextmanager
def writing_results(folder: Path, suite: Suite, source: Source) -> Iterator["ResultsWriter"]:
    if not (folder / RECORD).exists():
        require_unused(folder, "the results")
    with owning(folder):
        writer = ResultsWriter(folder, suite, source)
        try:
            yield writer
        finally:
            writer.save()


class ResultsWriter(Results):
    """Each step leaves the folder readable, so a kill between any two loses only unsaved rows."""

    def __init__(self, folder: Path, suite: Suite, source: Source):
        about = {"suite": suite.name, **source.describe()}
        if optional := [m.name for m in suite.measures if m in suite.optional_measures]:
            about["optional_measures"] = optional
        fresh = {"format_version": FORMAT_VERSION, "source": about, "protocols": {}}
        super().__init__(
            folder, Results.open(folder).record if (folder / RECORD).exists() else fresh
        )
        self.set_aside = 0
        self._unsaved: list[Row] = []
        self._saved_at = self._opened_at = time.monotonic()
        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{uuid.uuid4().hex[:4]}"
        self._attic = folder / "superseded" / stamp
        remove_partial_files(folder)
        if self.source["digest"] != about["digest"]:
            self._discard(lambda table: np.ones(len(table), bool))
            for stale in (*folder.glob("selection-*.bits"), folder / LEADERBOARD):
                stale.unlink(missing_ok=True)
            self.record = fresh
        elif self.source["split"] != about["split"]:
            raise InputError(
                f"{folder} holds results on the {self.source['split']} split, "
                f"not the {about['split']} split; give another folder"
            )
        for part in self.outdated_parts():
            migrate(part, part, suite, source)
        for part in self.parts() if self.record["format_version"] < FORMAT_VERSION else ():
            whole = [schema_of(suite).empty_table(), *self.tables(schema_of(suite).names, [part])]
            table = pa.concat_tables(whole).replace_schema_metadata(read_marks(part))
            write_table(part, with_checksum(table, suite))
        about["path"] = source.location.seen_from(folder)
        self.record |= {"format_version": FORMAT_VERSION, "source": about}
        self._save_record()
        (folder / PARTS).mkdir(exist_ok=True)

    def begin(
        self, protocol: str, rows: Array, per_cell: int | None, methods: dict[str, dict[str, Any]]
    ) -> None:
        """Record the methods and the rows that are asked for, and set stale rows aside."""
        entry = self.record["protocols"].setdefault(protocol, {"selections": [], "methods": {}})
        outdated: dict[str, float | None] = {}
        for name in methods.keys() & entry["methods"].keys():
            old, new = entry["methods"][name], methods[name]
            if any(old.get(key) != new.get(key) for key in IDENTITY):
                outdated[name] = None
            elif any(old.get(key) != new.get(key) for key in LIMITS):
                outdated[name] = new.get("timeout") or math.inf
        if outdated:
            self._discard(partial(_stale, protocol, outdated))
        for name, about in methods.items():
            kept = name in entry["methods"] and outdated.get(name, math.inf) is not None
            old = entry["methods"][name] if kept else {}
            lasting = {key: old[key] for key in _LASTING if key in old}
            entry["methods"][name] = {"machines": [], **lasting, **about, "samples": len(rows)}
        selection = {"per_cell": per_cell, "samples": len(rows)}
        if selection not in entry["selections"]:
            entry["selections"].append(selection)
        selected = self.selected(protocol)
        selected[rows] = True
        with replacing(self.selection_file(protocol)) as file:
            file.write_bytes(np.packbits(selected).tobytes())
        self._save_record()

    def remove(self, protocol: str, name: str) -> None:
        """Set a method's rows aside, and take it out of the record."""
        self._discard(partial(_stale, protocol, {name: None}))
        del self.record["protocols"][protocol]["methods"][name]
        self._save_record()

    def missing(self, protocol: str, rows: Array, names: list[str], seed: int = 0) -> Array:
        """Which of rows × methods are still to be done with this seed."""
        missing = np.ones((len(rows), len(names)), bool)
        seeds = np.array([self._seed_of(protocol, name, seed) for name in names] + [-1])
        for table in self.tables(["method", "protocol", "row", "seed"]):
            table = table.filter(pc.equal(table["protocol"], protocol))
            method = pc.index_in(table["method"], pa.array(names)).fill_null(-1).to_numpy()
            row = table["row"].to_numpy()
            place = np.minimum(np.searchsorted(rows, row), len(rows) - 1)
            done = (seeds[method] == table["seed"].to_numpy()) & (rows[place] == row)
            missing[place[done], method[done]] = False
        return missing

    def about(self, protocol: str, name: str) -> dict[str, Any]:
        return self.record["protocols"][protocol]["methods"][name]

    def annotate(self, protocol: str, name: str, **facts: Any) -> None:
        self.about(protocol, name).update(facts)
        self._save_record()

    def add(
        self, protocol: str, rows: list[Row], machine: dict[str, str] | None, seed: int = 0
    ) -> None:
        seeds = {name: self._seed_of(protocol, name, seed) for name in {r["method"] for r in rows}}
        for name in seeds if machine else ():
            if machine not in (machines := self.about(protocol, name)["machines"]):
                self.annotate(protocol, name, machines=[*machines, machine])
        self._unsaved += [{**r, "protocol": protocol, "seed": seeds[r["method"]]} for r in rows]
        interval = _SHARE_OF_RUN * (self._saved_at - self._opened_at)
        interval = min(max(interval, _LEAST_INTERVAL), _MOST_INTERVAL)
        if len(self._unsaved) >= _MOST_UNSAVED or time.monotonic() - self._saved_at > interval:
            self.save()

    def save(self) -> None:
        rows, self._unsaved, self._saved_at = self._unsaved, [], time.monotonic()
        self._add_part(pa.Table.from_pylist(rows, schema_of(self.suite)))

    def add_frame(self, rows: pd.DataFrame) -> None:
        """Rows that were made elsewhere."""
        self._add_part(pa.Table.from_pandas(rows, schema_of(self.suite), preserve_index=False))

    def finish(self) -> Board:
        """Save what is left, and the leaderboard."""
        self.save()
        if self.suite.relate is not None:
            self._save_related(self.suite.relate)
        board = rank(Merged([self.folder]))
        table = pa.Table.from_pandas(board.table, preserve_index=False)
        write_table(self.folder / LEADERBOARD, table)
        return board

    def _add_part(self, table: pa.Table) -> None:
        name = f"part-{time.time_ns():x}-{uuid.uuid4().hex[:4]}.parquet"
        if len(table):
            write_table(self.folder / PARTS / name, with_checksum(table, self.suite))

    def _rewrite(self, part: Path, table: pa.Table) -> None:
        """A part that was changed by hand must not get a new checksum."""
        table, sound = table.replace_schema_metadata(), is_as_written(part, self.suite)
        write_table(part, with_checksum(table, self.suite) if sound else table)

    def _seed_of(self, protocol: str, name: str, seed: int) -> int:
        return seed_in_rows(self.about(protocol, name), name, seed)

    def _save_record(self) -> None:
        write_json(self.folder / RECORD, self.record)

    def _save_related(self, relate: Callable[..., Any]) -> None:
        """A new method may have found a better order, which changes every row of that matrix."""
        frames = {part: read_table(part).to_pandas() for part in self.parts()}
        if frames:
            rows = relate(pd.concat(frames.values(), ignore_index=True), self.source)
            stops = np.cumsum([len(frame) for frame in frames.values()])
            for (part, frame), stop in zip(frames.items(), stops, strict=True):
                own, schema = rows[stop - len(frame) : stop], schema_of(self.suite)
                self._rewrite(part, pa.Table.from_pandas(own, schema, preserve_index=False))

    def _discard(self, test: Callable[[pa.Table], Array]) -> None:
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
                self._rewrite(part, table.filter(~stale))


def _stale(protocol: str, outdated: dict[str, float | None], table: pa.Table) -> Array:
    """For each method with outdated rows: None if all are outdated, or else its new time limit."""
    rows = table.select(["protocol", "method", "status", "seconds"]).to_pandas()
    limits = rows["method"].map(outdated).astype(float)
    redo = limits.isna() | rows["status"].isin(LIMITS) | (rows["seconds"] > limits)
    return (redo & rows["method"].isin(outdated) & (rows["protocol"] == protocol)).to_numpy()
