"""Which samples of a store a run evaluates."""

import math
from collections.abc import Iterator

import numpy as np

from .._runtime.locations import Location
from ..core.arrays import Array
from ..errors import InputError, option, require_choice
from ..generators.random_stream import Stream
from ..generators.structures.planted import LEVELS
from ..generators.templates.design import stride_through
from ..generators.variations import SPLITS
from .benchmark import Benchmark
from .layout import CellLayout, StoreLayout
from .shards import read_rows


def select(bench: Benchmark, protocol: str, split: str, per_cell: int | None) -> Array:
    """Index rows, rising. A larger `per_cell` keeps the samples of a smaller one.

    Under the shuffled protocol a variation is named by its sample without swaps.
    """
    require_choice("split", split, (*SPLITS, "all"))
    layout = StoreLayout.read(bench.location)
    offered = np.zeros(layout.offsets[-1], bool)
    whole = isinstance(bench.rows, range) and len(bench) == len(offered)
    offered[slice(None) if whole else np.asarray(bench.rows, np.intp)] = True
    chosen = []
    for cell, start in zip(layout.cells, layout.offsets, strict=False):
        wanted = offered[start : start + cell.samples].reshape(cell.count, -1)
        if protocol == "shuffled":
            wanted = wanted.any(axis=1).reshape(-1, 1)
        labels = _labels(bench.location, cell)
        if split != "all":
            wanted = wanted & (labels[:, [cell.recipe.labels.index("test")]] == SPLITS.index(split))
        places, swaps = np.nonzero(wanted)
        if per_cell is not None and per_cell < len(places):
            if cell.recipe.form is None:
                levels = labels[places, cell.recipe.labels.index("level")]
                turns = _turns_by_level(layout.seed, cell, levels, places)
            else:
                turns = _turns(layout.seed, cell, labels[places, 0], places, swaps)
            places, swaps = places[turns[:per_cell]], swaps[turns[:per_cell]]
        chosen.append(start + np.sort(places * len(cell.swap_counts) + swaps))
    rows = np.concatenate(chosen)
    if not len(rows):
        raise InputError(f"the benchmark has no {split} samples; choose another {option('split')}")
    return rows


def templates_of(root: Location, rows: Array) -> Array:
    """For rising index rows, a number that is the same for the samples of one template."""
    return np.concatenate(
        [start + labels[:, 0].astype(np.intp) for _, start, labels in _labels_by_cell(root, rows)]
    )


def are_tables(root: Location, rows: Array) -> Array:
    """For rising index rows of families, whether a sample's rows and columns are other things."""
    found = []
    for cell, _, labels in _labels_by_cell(root, rows):
        n, m = (labels[:, cell.recipe.labels.index(side)] for side in ("rows", "columns"))
        found.append((n != m) | bool(cell.column_kind))
    return np.concatenate(found)


def _labels_by_cell(root: Location, rows: Array) -> Iterator[tuple[CellLayout, int, Array]]:
    """Each cell that has some of the rising index rows, its first row, and those rows' labels."""
    layout = StoreLayout.read(root)
    parts = np.split(rows, np.searchsorted(rows, layout.offsets[1:-1]))
    for cell, start, own in zip(layout.cells, layout.offsets, parts, strict=False):
        if len(own):
            yield cell, start, _labels(root, cell)[(own - start) // len(cell.swap_counts)]


def _labels(root: Location, cell: CellLayout) -> Array:
    return np.concatenate(root.map(lambda shard: read_rows(root, shard, "labels"), cell.shards()))


def _turns(seed: int, cell: CellLayout, templates: Array, places: Array, swaps: Array) -> Array:
    """An order of the samples in which every prefix is even over templates and swap counts."""
    stream = Stream(seed, cell.cell, "selection")
    template, swap = (_shuffled_ranks(stream, values) for values in (templates, swaps))
    across, down = template.max() + 1, swap.max() + 1
    # Walk the table of templates and swap counts diagonally, stepping aside after each cycle.
    steps = np.arange(across * down)
    visit = np.empty((across, down), np.intp)
    visit[steps % across, (steps + steps // math.lcm(across, down)) % down] = steps
    draws = stream.uniforms(cell.samples)[places * len(cell.swap_counts) + swaps]
    return _round_robin(visit[template, swap], draws)


def _turns_by_level(seed: int, cell: CellLayout, levels: Array, places: Array) -> Array:
    """An order of the samples in which every prefix is even over the levels."""
    stream = Stream(seed, cell.cell, "selection")
    start, draws = stream.integer(0, LEVELS[-1]), stream.uniforms(cell.count)[places]
    step = np.argsort([stride_through(LEVELS, start + k) for k in LEVELS])[levels]
    return _round_robin(step, draws)


def _round_robin(step: Array, draws: Array) -> Array:
    """Round-robin order: one sample of each step, then a second of each, and so on."""
    by_step = np.lexsort((draws, step))
    turn = np.empty(len(step), np.intp)
    turn[by_step] = np.arange(len(step)) - np.searchsorted(step[by_step], step[by_step])
    return np.lexsort((step, turn))


def _shuffled_ranks(stream: Stream, values: Array) -> Array:
    distinct, ranks = np.unique(values, return_inverse=True)
    return stream.permutation(len(distinct))[ranks]
