"""What a method is asked, and how its answer is scored."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from .._arrays import Array, Matrix, Order, as_floats, permuted
from ..baselines.registry import Method, Solution
from ..generators.stream import Stream
from ..patterns import Shape, shapes_mask
from ..problem import Problem
from ..scoring.pattern_score import Scorer, ShapeSet
from ..store.index import sample_id
from ..store.reader import Entry, Reader

PROTOCOLS = ("paper", "shuffled")
SHUFFLED_SWAPS = -1
"""The `swaps` of a sample that is given in a uniformly random order."""

Row = dict[str, Any]


class Case(Protocol):
    labels: Row
    """The columns of a result row that describe the sample."""

    @property
    def shape(self) -> tuple[int, int]: ...

    @property
    def problem(self) -> Problem: ...

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        """Do the work that methods share, and return the call that is to be timed."""

    def judge(self, solution: Solution) -> Row: ...


class Source(Protocol):
    def cases(self, rows: Iterable[int]) -> Iterator[Case]: ...


@dataclass
class StoreSource:
    root: Path
    protocol: str

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.root)

    def cases(self, rows: Iterable[int]) -> Iterator["StoreCase"]:
        for entry in self._reader.entries(rows):
            shapes = ShapeSet(entry.layout.cell.pattern, [s[2:] for s in entry.variation.shapes])
            scorer = Scorer(entry.variation.truth, shapes)
            for row, swap in entry.rows:
                shuffle = self._reader.layout.seed if self.protocol == "shuffled" else None
                yield StoreCase(entry, scorer, row, swap, shuffle)


class StoreCase:
    def __init__(self, entry: Entry, scorer: Scorer, row: int, swap: int, shuffle: int | None):
        layout, variation = entry.layout, entry.variation
        self._variation, self._scorer = variation, scorer
        self.pattern, _, self.size = layout.cell
        self.shape = self.size, self.size
        name = sample_id(layout, variation.template, variation.variation, layout.swap_counts[swap])
        if shuffle is None:
            self.permutation: Order = variation.permutations[swap].astype(np.intp)
        else:
            self.permutation = Stream(shuffle, "shuffled", name).permutation(self.size)
        self.labels: Row = {
            "row": row,
            "sample_id": name,
            **layout.cell._asdict(),
            "template": variation.template,
            "shapes": len(variation.shapes),
            "noise": variation.noise,
            "cluster_noise": variation.cluster_noise,
            "swaps": layout.swap_counts[swap] if shuffle is None else SHUFFLED_SWAPS,
            "truth_score": float(entry.scores[0]),
        }

    @property
    def truth(self) -> Matrix:
        return as_floats(self._variation.truth)

    @cached_property
    def problem(self) -> Problem:
        matrix = permuted(self.truth, self.permutation).astype(np.float64)
        return Problem(matrix, "matrix", "euclidean", symmetric=True)

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        if method.needs == "size":
            return partial(method.call, self.size, seed, self.pattern, parameters)
        method.require_fits(self.problem)
        return partial(method.call, method.argument(self.problem), seed, self.pattern, parameters)

    def judge(self, solution: Solution) -> Row:
        order = self.permutation[solution.rows]
        score, truth_score = self._scorer(order), self.labels["truth_score"]
        template = _template_mask(self.pattern, tuple(self._variation.shapes), self.size)
        return {
            "score": score.value,
            "performance": min(1.0, score.value / truth_score) if truth_score > 0 else 1.0,
            "planted": self._scorer.planted_share(score, order, template),
        }


@lru_cache(maxsize=1)
def _template_mask(pattern: str, shapes: tuple[Shape, ...], size: int) -> Array:
    return shapes_mask(pattern, shapes, size)
