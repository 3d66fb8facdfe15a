"""What the suites share whose cases lie in a store."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np

from .._arrays import Array
from ..errors import InputError, option
from ..store.benchmark import Benchmark
from ..store.index import read_summary
from ..store.layout import CellLayout, read_header, suite_in
from ..store.reader import Entry, Reader
from ..store.recipes import PAPER, RECIPES
from ..store.selection import select, templates_of
from .cases import WARM_UP_SIZE, Request, Source
from .matrix_folder import is_folder_of_matrices

_WARM_UP_SEED = -1
"""No config can have it."""


class StoreSource(Source):
    suite: str

    def __init__(self, path: Path, split: str):
        super().__init__(path)
        self._split = split

    @classmethod
    def recognises(cls, benchmark: Any, request: Request) -> bool:
        """What no suite knows goes to the paper's, to be refused there."""
        if isinstance(benchmark, Benchmark):
            return benchmark.suite == cls.suite
        if is_folder_of_matrices(benchmark):
            return False
        named = suite_in(read_header(Path(benchmark)) or {})
        return cls.suite == (named if named in RECIPES else PAPER.name)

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

    def unseen_entries(self, life_size: bool, sample: int) -> Iterator[Entry]:
        """One of each pattern and kind, that is in no split."""
        recipe, cells = self.reader.layout.recipe, [each.cell for each in self.reader.layout.cells]
        size = min(cell.size for cell in cells) if life_size else WARM_UP_SIZE
        for cell in dict.fromkeys(cell._replace(size=size) for cell in cells):
            variation = next(recipe.variations(_WARM_UP_SEED, cell, [(0, 0)], np.ones(1, bool)))
            layout = CellLayout.plan(cell, 1, recipe.swap_counts(size), recipe)
            yield Entry(layout, variation, np.ones(1), [(0, sample)])

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "reader"}
