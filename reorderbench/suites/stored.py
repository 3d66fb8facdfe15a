"""What the suites share whose cases lie in a store."""

from functools import cached_property
from pathlib import Path
from typing import Any, Self

from .._arrays import Array
from ..errors import InputError, option
from ..store.benchmark import Benchmark
from ..store.index import read_summary
from ..store.reader import Reader
from ..store.selection import select, templates_of
from .cases import Request, Source
from .matrix_folder import is_folder_of_matrices

SHUFFLED_SWAPS = -1
"""The `swaps` of a sample that is given in a uniformly random order."""


class StoreSource(Source):
    def __init__(self, path: Path, split: str):
        super().__init__(path)
        self._split = split

    @classmethod
    def recognises(cls, benchmark: Any, request: Request) -> bool:
        return isinstance(benchmark, Benchmark) or not is_folder_of_matrices(benchmark)

    @classmethod
    def open(cls, benchmark: Any, request: Request) -> tuple[Self, Array]:
        bench = benchmark if isinstance(benchmark, Benchmark) else Benchmark(Path(benchmark))
        for name in [*(["criteria"] if request.criteria else []), *request.reading]:
            raise InputError(
                f"{option(name)} is for a folder of real matrices, and {bench.path} is a store"
            )
        assert request.protocol is not None
        rows = select(bench, request.protocol, request.split, request.per_cell)
        return cls(bench.path, request.split), rows

    @classmethod
    def reopen(cls, path: Path, record: dict[str, Any]) -> Self:
        return cls(path, record["split"])

    @cached_property
    def reader(self) -> Reader:
        return Reader(self.path)

    def describe(self) -> dict[str, Any]:
        layout = self.reader.layout
        about = {"name": layout.name, "digest": read_summary(self.path)["digest"]}
        return {"type": "store", **about, "split": self._split, "rows": layout.offsets[-1]}

    def kin(self, rows: Array) -> Array:
        """All samples of a template have one true order."""
        return templates_of(self.path, rows)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "reader"}
