"""Code common to the suites whose cases lie in a store."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

import numpy as np

from .._runtime.locations import Location
from ..core.arrays import Array
from ..errors import InputError, option
from ..generators.variations import Cell
from ..store.benchmark import Benchmark
from ..store.fresh_reader import FreshReader
from ..store.index import content_key, read_summary
from ..store.layout import CellLayout, is_secret, read_header, suite_in
from ..store.reader import Entry, Reader
from ..store.recipes import PAPER, find_recipe
from ..store.selection import select, templates_of
from .cases import WARM_UP_SIZE, BenchmarkLike, Request, Source, SourceRecord

_WARM_UP_SEED = -1
"""A seed that no config can have."""


def suite_of_store(benchmark: Benchmark | Location) -> str:
    """Anything that is no store of a known suite goes to the paper's, which says what is wrong."""
    if isinstance(benchmark, Benchmark):
        return benchmark.suite
    named = suite_in(read_header(benchmark) or {})
    return named if find_recipe(named) else PAPER


class StoreSource(Source):
    def __init__(self, location: Location, split: str):
        super().__init__(location)
        self._split = split
        self._other_seed: int | None = None

    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        bench = benchmark if isinstance(benchmark, Benchmark) else Benchmark(benchmark)
        name = "criteria" if request.criteria else next(iter(request.reading), None)
        if name is not None:
            raise InputError(
                f"{option(name)} is for a folder of real matrices, and {bench.location} is a store"
            )
        assert request.protocol is not None
        split = "test" if request.split is None else request.split
        return cls(bench.location, split), select(bench, request.protocol, split, request.per_cell)

    @classmethod
    def reopen(cls, location: Location, record: SourceRecord) -> Self:
        return cls(location, record.split)

    @cached_property
    def reader(self) -> Reader:
        if self._other_seed is None:
            return Reader(self.location)
        return FreshReader(self.location, self._other_seed)

    def may_be_drawn(self, row: int) -> bool:
        return not is_secret(self.reader.layout.config)

    def with_seed(self, seed: int) -> Self:
        twin = type(self)(self.location, self._split)
        twin._other_seed = seed
        return twin

    def describe(self) -> SourceRecord:
        layout, digest = self.reader.layout, read_summary(self.location)["digest"]
        rows = layout.offsets[-1]
        return SourceRecord(
            type="store", name=layout.name, digest=digest, split=self._split, rows=rows
        )

    def secret_key(self) -> bytes:
        return content_key(self.location)

    def sibling_ids(self, rows: Array) -> Array:
        """All samples of a template have one true order."""
        return templates_of(self.location, rows)

    def unseen_entries(self, life_size: bool, sample: int) -> Iterator[Entry]:
        """A variation of each pattern and kind that is in no split.

        A user's generator is not at hand, so the usual families stand in for it.
        """
        recipe, cells = self.reader.layout.recipe, [each.cell for each in self.reader.layout.cells]
        size = min(cell.size for cell in cells) if life_size else WARM_UP_SIZE
        pairs = [cell[:2] for cell in cells if cell.pattern in recipe.kinds]
        if len(pairs) < len(cells):
            pairs += [(name, recipe.kinds[name][0]) for name in recipe.default_patterns]
        for cell in dict.fromkeys(Cell(*pair, size) for pair in pairs):
            variation = next(recipe.variations(_WARM_UP_SEED, cell, [(0, 0)], np.ones(1, int)))
            layout = CellLayout.plan(cell, 1, recipe.swap_counts(size), recipe)
            yield Entry(layout, variation, {"score": np.ones(1)}, [(0, sample)])

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "reader"}
