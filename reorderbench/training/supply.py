"""Samples for training, drawn at random from one split of a store or of a config."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._runtime.locations import locate
from ..core.arrays import Array
from ..errors import InputError
from ..generators.variations import SPLITS
from ..store.benchmark import Benchmark
from ..store.config_files import load_config
from ..store.generation import plan
from ..store.layout import CellLayout, StoreLayout
from ..store.recipes import PAPER
from ..store.sample import Sample
from ..store.sample_stream import samples_at


class _Cell(NamedTuple):
    layout: CellLayout
    start: int
    """The number of its first sample in a store."""
    places: Array
    """Of its variations that are in the split."""


class Supply:
    """The samples of one split. `bool(supply)` is False if there are none."""

    def __init__(self, data: str, largest: int | None, split: str = "train"):
        place = locate(data)
        self._bench = Benchmark(place) if place.folder is None or place.folder.is_dir() else None
        if self._bench is None:
            self._config = load_config(data)
            layouts, self.identity = plan(self._config).cells, self._config.content()
        else:
            layouts, self.identity = StoreLayout.read(place).cells, {"digest": self._bench.digest}
            in_split = (self._bench.index["split"] == split).to_numpy()
        if layouts[0].recipe.name != PAPER:
            raise InputError(f"the networks train on the paper's suite, and {data} is not of it")
        self._cells: dict[int, list[_Cell]] = {}
        start = 0
        for layout in layouts:
            if self._bench is None:
                splits = self._config.splits(layout.cell).repeat(self._config.variations)
                wanted = splits == SPLITS.index(split)
            else:
                wanted = in_split[start : start + layout.samples : len(layout.swap_counts)]
            if wanted.any():
                cell = _Cell(layout, start, np.flatnonzero(wanted))
                self._cells.setdefault(layout.cell.size, []).append(cell)
            start += layout.samples
        most = max(largest or np.inf, min(self._cells, default=0))
        self._cells = {size: cells for size, cells in self._cells.items() if size <= most}

    def __bool__(self) -> bool:
        return bool(self._cells)

    def draw_size(self, rng: np.random.Generator, exponent: float = 0) -> int:
        chances = np.array(list(self._cells), float) ** -exponent
        return int(rng.choice(list(self._cells), p=chances / chances.sum()))

    def draw(
        self,
        rng: np.random.Generator,
        size: int,
        count: int,
        weigh: Callable[[Array], Array] = np.ones_like,
    ) -> list[Sample]:
        """`count` samples of one variation. `weigh` maps swaps per row to their odds."""
        layout, start, places = self._cells[size][rng.integers(len(self._cells[size]))]
        place, each = int(rng.choice(places)), len(layout.swap_counts)
        odds = weigh(np.array(layout.swap_counts) / size)
        swaps = rng.choice(each, min(count, each), replace=False, p=odds / odds.sum()).tolist()
        if self._bench is None:
            return list(samples_at(self._config, layout, place, swaps))
        return [self._bench[start + place * each + swap] for swap in swaps]
