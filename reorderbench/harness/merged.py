"""Several results folders read as one."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from .._files import PathLike
from ..errors import InputError, StoreError
from ..store.benchmark import Benchmark
from .cases import Source, StoreSource
from .real import FileSource, against_best
from .results import Results


class Merged:
    """Runs on one split. A method that two runs share counts once for each sample; different
    methods under one name are told apart by their folder."""

    def __init__(self, folders: Sequence[PathLike], store: PathLike | None = None):
        if not folders:
            raise InputError("give at least one results folder")
        self.runs = [Results(Path(folder)) for folder in folders]
        first = self.runs[0]
        for run in self.runs[1:]:
            if any(run.source[key] != first.source[key] for key in ("digest", "split")):
                raise InputError(
                    f"results from different splits cannot be merged: {_split_of(first)}, "
                    f"but {_split_of(run)}"
                )
        self.source, self._store = first.source, store
        self.methods: dict[tuple[str, str], dict[str, Any]] = {}
        self._names: list[dict[tuple[str, str], str]] = [{} for _ in self.runs]
        for run, names in zip(self.runs, self._names, strict=True):
            for protocol, name, about in run.methods():
                names[protocol, name] = self._name_for(protocol, name, about, run.folder)

    @property
    def is_real(self) -> bool:
        return self.source["type"] == "files"

    def selected(self, protocol: str) -> Array:
        return np.logical_or.reduce([run.selected(protocol) for run in self.runs])

    def frames(self, columns: Sequence[str]) -> Iterator[pd.DataFrame]:
        """All rows, with at least the given columns, in frames of bounded size."""
        extra = ["kind", "score", "status"] if self.is_real else []
        frames = self._frames(list(dict.fromkeys([*columns, "method", "protocol", "row", *extra])))
        if not self.is_real:
            yield from frames
        elif everything := list(frames):
            yield against_best(pd.concat(everything, ignore_index=True), self.source["maximize"])

    def open_source(self, protocol: str) -> Source:
        """What the runs were made on, checked against its digest."""
        places = [Path(self._store)] if self._store else [run.source_path for run in self.runs]
        path = next((place for place in places if place.exists()), None)
        if path is None:
            raise StoreError(
                f"the benchmark of these results is not at {places[0]}; name it with --store"
            )
        source: Source
        if self.is_real:
            settings = (self.source[key] for key in ("criteria", "seed", "options"))
            source = files = FileSource.open(path, *settings)
            digest = files.describe()["digest"]
        else:
            source, digest = StoreSource(path, protocol), Benchmark(path).digest
        if digest != self.source["digest"]:
            raise StoreError(f"{path} is not the benchmark of these results: its digest differs")
        return source

    def _name_for(self, protocol: str, name: str, about: dict[str, Any], folder: Path) -> str:
        def same(other: dict[str, Any]) -> bool:
            return all(other.get(key) == about.get(key) for key in ("digest", "seed"))

        place = folder.resolve()
        label = place.parent.name if place.name == "results" else place.name
        numbered = (f"{name} ({label} {k})" for k in range(2, len(self.runs) + 2))
        candidates = (name, f"{name} ({label})", *numbered)
        return next(c for c in candidates if same(self.methods.setdefault((protocol, c), about)))

    def _frames(self, columns: list[str]) -> Iterator[pd.DataFrame]:
        seen: dict[tuple[str, str], Array] = {}
        for run, names in zip(self.runs, self._names, strict=True):
            for table in run.tables(columns):
                frame = table.to_pandas()
                if len(self.runs) > 1:
                    frame = self._without_repeats(frame, names, seen)
                yield frame

    def _without_repeats(
        self,
        frame: pd.DataFrame,
        names: dict[tuple[str, str], str],
        seen: dict[tuple[str, str], Array],
    ) -> pd.DataFrame:
        keep, rows = np.ones(len(frame), bool), frame["row"].to_numpy()
        for (protocol, name), places in frame.groupby(["protocol", "method"]).indices.items():
            merged = names.get((protocol, name), name)
            if merged != name:
                frame.loc[places, "method"] = merged
            bits = seen.setdefault(
                (protocol, merged), np.zeros(self.source["rows"] // 8 + 1, np.uint8)
            )
            byte, bit = rows[places] // 8, (1 << rows[places] % 8).astype(np.uint8)
            keep[places] = bits[byte] & bit == 0
            np.bitwise_or.at(bits, byte, bit)
        return frame[keep]


def _split_of(run: Results) -> str:
    source = run.source
    benchmark = f"{source['name']!r} ({source['digest'][:12]})"
    return f"{run.folder} is on the {source['split']} split of {benchmark}"
