"""Reading variations back, in batches, since each read from Zarr has a high fixed cost."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from .._arrays import Array
from ..errors import StoreError
from ..generators.variations import Variation
from ..patterns import Shape
from .layout import LARGE_ARRAYS, CellLayout, Layout, Shard
from .shards import Rows, find_fault, open_array, read_rows

_BATCH_BYTES = 1 << 22


class Entry(NamedTuple):
    """A variation with its samples' scores, and the rows of the index that were asked for."""

    layout: CellLayout
    variation: Variation
    scores: Array
    rows: list[tuple[int, int]]
    """Pairs of an index row and the place of its swap count."""


class Reader:
    """Reads a finished store. Make one in each process."""

    def __init__(self, root: Path):
        self.root, self.layout = root, Layout.read(root)
        self._array = lru_cache(maxsize=None)(lambda cell, name: open_array(root, cell, name))
        self._small = lru_cache(maxsize=256)(self._read_small)
        self._large = lru_cache(maxsize=1)(self._read_large)

    def entries(self, rows: Iterable[int]) -> Iterator[Entry]:
        """The variations of the given index rows, in the order given."""
        batch: list[tuple[int, list[tuple[int, int]]]] = []
        shard = None
        located = ((row, *self.layout.locate(row)) for row in rows)
        for (cell, place), group in groupby(located, key=lambda item: item[1:3]):
            here = Shard(cell, place // cell.per_shard)
            if shard is not None and not (here == shard and _joins(batch, place, cell)):
                yield from self._batch(shard, batch)
                batch = []
            shard = here
            batch.append((place, [(row, swap) for row, _, _, swap in group]))
        if shard is not None:
            yield from self._batch(shard, batch)

    def _batch(self, shard: Shard, batch: list[tuple[int, list[tuple[int, int]]]]) -> Iterator[Entry]:
        small, step = self._small(shard), shard.layout.per_chunk
        start = batch[0][0] // step * step
        large = self._large(shard, start, min((batch[-1][0] // step + 1) * step, shard.stop))
        for place, rows in batch:
            i = place - shard.start
            template, variation, test, noise, cluster_noise = small["labels"][i].tolist()
            shapes = [Shape(*shape) for shape in small["shapes"][i].tolist() if shape[2]]
            arrays = large["truth"][place - start], large["permutation"][place - start]
            found = Variation(template, variation, bool(test), noise, cluster_noise, shapes, *arrays)
            yield Entry(shard.layout, found, small["score"][i], rows)

    def _read_small(self, shard: Shard) -> Rows:
        fault = find_fault(self.root, shard)
        if fault:  # Zarr would read a missing file as zeros.
            raise StoreError(f"{self.root}: {fault}; run the command that made the store again")
        return self._read(shard, ("labels", "shapes", "score"), shard.start, shard.stop)

    def _read_large(self, shard: Shard, start: int, stop: int) -> Rows:
        return self._read(shard, LARGE_ARRAYS, start, stop)

    def _read(self, shard: Shard, names: tuple[str, ...], start: int, stop: int) -> Rows:
        return {
            name: read_rows(self._array(shard.layout, name), shard, name, start, stop)
            for name in names
        }


def _joins(batch: list[tuple[int, list[tuple[int, int]]]], place: int, cell: CellLayout) -> bool:
    """Whether one slice can take `place` too, without chunks that nobody asked for."""
    chunks_on = place // cell.per_chunk - batch[-1][0] // cell.per_chunk
    small_enough = (place - batch[0][0]) * 2 * cell.cell.size**2 < _BATCH_BYTES
    return place >= batch[-1][0] and chunks_on <= 1 and small_enough
