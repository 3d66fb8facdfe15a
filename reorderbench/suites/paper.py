"""The ReorderBench paper's benchmark: shapes under noise and swaps, from a store."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from .._arrays import Matrix, Order, as_floats, permuted
from ..baselines.registry import Method, Solution
from ..generators.stream import Stream
from ..generators.swaps import swap_counts
from ..generators.variations import make_variations
from ..patterns import KINDS, PATTERNS, Shape, shapes_mask
from ..problem import Problem
from ..scoring.pattern_score import Scorer, ShapeSet
from ..store.index import sample_id
from ..store.layout import CellLayout
from ..store.reader import Entry
from .cases import WARM_UP_SIZE, Case, Row
from .declaration import SHUFFLED, Gallery, Measure, Resampling, Suite, register
from .published import published_beside
from .stored import SHUFFLED_SWAPS, StoreSource

_SHORT = {"binary": "bin", "continuous": "cont", "offblock": "off"}
_WARM_UP_SEED = -1
"""No config can have it."""


class _Template:
    """The 0/1 mask of a template's shapes, and what it scores in any order."""

    def __init__(self, pattern: str, shapes: tuple[Shape, ...], size: int):
        self.shapes = ShapeSet(pattern, [shape[2:] for shape in shapes])
        self.mask = shapes_mask(pattern, shapes, size).view(np.uint8)
        self._scorer = Scorer(self.mask, self.shapes)
        self._in_true_order = self._scorer(np.arange(size)).value

    def revealed(self, order: Order) -> float:
        return _share(self._scorer(order).value, self._in_true_order)


_template = lru_cache(maxsize=1)(_Template)


class ShapesCase(Case):
    def __init__(self, entry: Entry, scorer: Scorer, row: int, swap: int, shuffle: int | None):
        layout, variation = entry.layout, entry.variation
        self._variation, self._scorer = variation, scorer
        self.pattern, _, self.size = layout.cell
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
    def shape(self) -> tuple[int, int]:
        return self.size, self.size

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
        score = self._scorer(order)
        template = _template(self.pattern, tuple(self._variation.shapes), self.size)
        return {
            "score": score.value,
            "performance": _share(score.value, self.labels["truth_score"]),
            "revealed": template.revealed(order),
            "planted": self._scorer.planted_share(score, order, template.mask),
        }


class ShapesSource(StoreSource):
    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[ShapesCase]:
        shuffle = self.reader.layout.seed if protocol == "shuffled" else None
        for entry in self.reader.entries(rows):
            yield from _cases_of(entry, shuffle)

    def warm_ups(self, life_size: bool) -> list[Case]:
        """Shuffled if binary and lightly swapped if not, which takes a search down both routes."""
        cells = [layout.cell for layout in self.reader.layout.cells]
        size = min(cell.size for cell in cells) if life_size else WARM_UP_SIZE
        cases: list[Case] = []
        for cell in dict.fromkeys(cell._replace(size=size) for cell in cells):
            variation = next(make_variations(_WARM_UP_SEED, cell, [(0, 0)], np.ones(1, bool)))
            layout = CellLayout.plan(cell, 1, swap_counts(size))
            entry = Entry(layout, variation, np.ones(1), [(0, 2)])
            cases += _cases_of(entry, _WARM_UP_SEED if cell.kind == "binary" else None)
        return cases


def _cases_of(entry: Entry, shuffle: int | None) -> Iterator[ShapesCase]:
    shapes = ShapeSet(entry.layout.cell.pattern, [s[2:] for s in entry.variation.shapes])
    scorer = Scorer(entry.variation.truth, shapes)
    return (ShapesCase(entry, scorer, row, swap, shuffle) for row, swap in entry.rows)


def _share(score: float, whole: float) -> float:
    return min(1.0, score / whole) if whole > 0 else 1.0


PAPER = register(
    Suite(
        "paper",
        ShapesSource,
        labels={
            **dict.fromkeys(("pattern", "kind"), str),
            **dict.fromkeys(("size", "swaps", "template", "shapes", "noise", "cluster_noise"), int),
            "truth_score": float,
        },
        cell=("pattern", "kind"),
        measures=(
            Measure("score", role="rows only"),
            Measure(
                "performance",
                "Performance is the score of the reordered sample over that of its truth, at "
                "most 1. It is the paper's figure, and counts shapes that are built out of noise.",
            ),
            Measure(
                "revealed",
                "Revealed is the same for the template alone, put in the method's order, so "
                "noise cannot raise it.",
            ),
            Measure(
                "planted",
                "Planted is the share of the matched on-cells that the template put there.",
                "beside",
                failed=None,
            ),
        ),
        resampling=Resampling("template", within="size"),
        protocols={
            "paper": "Each sample is given after 0 to many index swaps, as in the paper.",
            "shuffled": SHUFFLED,
        },
        breakdowns={name: name for name in ("size", "noise", "cluster_noise", "swaps", "shapes")},
        trends={"noise": "noise level", "swaps": "index swaps"},
        cell_names={
            (pattern, kind): f"{_SHORT.get(pattern, pattern)} {_SHORT[kind]}"
            for pattern in PATTERNS
            for kind in KINDS
        },
        value_names={("swaps", SHUFFLED_SWAPS): "shuffled"},
        # A sample that is small enough to see, well shuffled, and neither bare nor crowded.
        gallery=Gallery(
            nearest={
                "size": (100, 50),
                "swaps": (64, 64),
                "noise": (5, 4),
                "cluster_noise": (4, 4),
                "shapes": (5, 3),
            }
        ),
        published=published_beside,
        type_in_format_1="store",
        new_in_format_2=("revealed",),
    )
)
