"""Code common to the four suites whose matrices hide shapes under noise and swaps."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from ..baselines.registry import Method, Solution
from ..core.arrays import Array, Matrix, as_floats
from ..core.patterns import KINDS, MIXED, Shape, shapes_mask
from ..core.problem import Problem
from ..errors import InputError
from ..generators.random_stream import Stream
from ..generators.swaps import SHUFFLED_SWAPS
from ..ordering.dispatch import order_rows, solve
from ..scoring.scorer import Scorer, ShapeSet
from ..store.index import sample_id
from ..store.reader import Entry
from ..store.recipes import ShapesRecipe
from ..store.sample import in_order
from ..store.variation_rows import scorer_of
from .cases import Case, Row
from .declaration import SHUFFLED, Gallery, Measure, Resampling, Suite
from .stored import StoreSource

_SHORT = {"binary": "bin", "continuous": "cont", "offblock": "off"}
_PATTERNS = {
    "block": "dense blocks",
    "offblock": "dense blocks away from the diagonal",
    "star": "stars, which are rows that link to a long run of others",
    "band": "bands, which are thin diagonal strips",
    "cross": "crosses of a few rows and a few columns",
    MIXED: "several patterns at once",
}
_VALUES = {"binary": "values of 0 and 1", "continuous": "values from 0 to 1"}


class _Template:
    """The 0/1 mask of a template's shapes, and what it scores in any order."""

    def __init__(self, shapes: tuple[Shape, ...], sides: tuple[int, int]):
        self.mask = shapes_mask(shapes, sides).view(np.uint8)
        shape_set = ShapeSet([shape.dimensions for shape in shapes])
        self.scorer = Scorer(self.mask, shape_set)
        self.in_true_order = shape_set.score(self.mask, None, *map(np.arange, sides)).value


_template = lru_cache(maxsize=1)(_Template)


class ShapesCase(Case):
    def __init__(self, entry: Entry, scorer: Scorer, row: int, swap: int, shuffle: int | None):
        layout, variation = entry.layout, entry.variation
        self._variation, self._scorer, self._form = variation, scorer, layout.recipe.form
        name = sample_id(layout, variation.template, variation.variation, layout.swap_counts[swap])
        self._down, self._across = variation.orders(swap)
        self.directed = self._form == "directed"
        if shuffle is not None:
            stream = Stream(shuffle, "shuffled", name)
            self._down = stream.permutation(self.shape[0])
            self._across = None if self._across is None else stream.permutation(self.shape[1])
        self.labels: Row = {
            "row": row,
            "sample_id": name,
            **layout.cell._asdict(),
            "template": variation.template,
            "shapes": sum(not shape.continues for shape in variation.shapes),
            **dict(zip(layout.recipe.levels, variation.levels, strict=True)),
            "swaps": layout.swap_counts[swap] if shuffle is None else SHUFFLED_SWAPS,
            "truth_score": entry.truth_score,
        }

    @property
    def shape(self) -> tuple[int, int]:
        return self._variation.truth.shape

    @property
    def truth(self) -> Matrix:
        return as_floats(self._variation.truth)

    @property
    def true_solution(self) -> Solution:
        across = None if self._across is None else np.argsort(self._across)
        return Solution(np.argsort(self._down), across)

    @cached_property
    def problem(self) -> Problem:
        matrix = in_order(self.truth, self._down, self._across).astype(np.float64)
        return Problem(matrix, "matrix", "euclidean", symmetric=self._form == "symmetric")

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        pattern, problem = self.labels["pattern"], self.problem.afresh()
        method.require_fits(problem, parameters)
        if self._form == "table":
            return partial(solve, problem, method, seed, pattern, parameters)
        problem = problem.joint if self._form == "directed" else problem
        return partial(order_rows, method, problem, seed, pattern, parameters)

    def to_saved(self, solution: Solution) -> Solution:
        """Both orders, whatever the method left out."""
        rows, columns, _ = solution
        if self._across is None:
            return Solution(rows, rows)
        return Solution(rows, np.arange(self.shape[1]) if columns is None else columns)

    def from_saved(self, saved: Solution) -> Solution:
        if saved.columns is None and len(saved.rows) != self.shape[1]:
            raise InputError("the order of the columns is missing")
        return saved._replace(columns=saved.rows) if saved.columns is None else saved

    def orders_shown(self, solution: Solution) -> tuple[Array, Array]:
        return super().orders_shown(self.to_saved(solution))

    def measure(self, solution: Solution) -> Row:
        rows, columns = self._down[solution.rows], self._across
        if columns is not None and solution.columns is not None:
            columns = columns[solution.columns]
        score = self._scorer(rows, columns)
        template = _template(tuple(self._variation.shapes), self.shape)
        both = rows, rows if columns is None else columns
        return {
            "score": score.value,
            "performance": _share(score.value, self.labels["truth_score"]),
            "revealed": _share(template.scorer(rows, columns).value, template.in_true_order),
            "planted": self._scorer.planted_share(score, *both, template.mask),
            **(score.parts if self.labels["pattern"] == MIXED else {}),
        }


class ShapesSource(StoreSource):
    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        shuffle = self.reader.layout.seed if protocol == "shuffled" else None
        for entry in self.reader.entries(rows):
            yield from _cases_of(entry, shuffle)

    def warm_ups(self, life_size: bool) -> list[Case]:
        """Binary cases are shuffled and others lightly swapped, so that both routes of a search
        compile.
        """
        return [
            case
            for entry in self.unseen_entries(life_size, sample=2)
            for case in _cases_of(entry, 0 if entry.layout.cell.kind == "binary" else None)
        ]


def _cases_of(entry: Entry, shuffle: int | None) -> Iterator[ShapesCase]:
    scorer = scorer_of(entry.variation)
    return (ShapesCase(entry, scorer, row, swap, shuffle) for row, swap in entry.rows)


def _share(score: float, whole: float) -> float:
    return min(1.0, score / whole) if whole > 0 else 1.0


def shapes_suite(recipe: ShapesRecipe, more: Sequence[Measure] = (), **declared: Any) -> Suite:
    """A suite whose templates follow a design. `declared` has further fields of `Suite`."""
    labels: Mapping[str, type] = {
        **dict.fromkeys(("pattern", "kind"), str),
        **dict.fromkeys(("size", "swaps", "template", "shapes", "noise", "cluster_noise"), int),
        "truth_score": float,
    }
    measures = (
        Measure("score", role="rows only"),
        Measure(
            "performance",
            "Performance is how clearly the hidden shapes show in the method's order, as a share "
            "of how clearly they show in the true order. It is at most 1. It is the measure of the "
            "ReorderBench paper, and also counts shapes that a method builds out of noise.",
        ),
        Measure(
            "revealed",
            "Revealed is like performance, but the noise is removed before the order is judged, so "
            "only the hidden shapes count.",
        ),
        Measure(
            "planted",
            "Planted is the share of the cells in the found shapes that belong to the hidden "
            "shapes, and not to the noise.",
            "beside",
            failed=None,
        ),
    )
    return Suite(
        recipe.name,
        ShapesSource,
        labels,
        recipe=recipe,
        cell=("pattern", "kind"),
        measures=(*measures, *more),
        resampling=Resampling("template", within="size", fixed="swaps"),
        protocols={
            "paper": "Each matrix is given after 0 to many random swaps of two rows, as in the "
            "ReorderBench paper. Most are only a little out of order, so doing nothing does well.",
            "shuffled": SHUFFLED,
        },
        breakdowns={
            name: name for name in ("size", "noise", "cluster_noise", "swaps", "shapes", "pattern")
        },
        summary={"pattern": {"offblock": "Off-diagonal block"}},
        trends={"noise": "noise level", "swaps": "index swaps"},
        cell_names={
            (pattern, kind): f"{_SHORT.get(pattern, pattern)} {_SHORT[kind]}"
            for pattern in recipe.kinds
            for kind in KINDS
        },
        cell_meanings={
            (pattern, kind): f"{_PATTERNS.get(pattern, pattern)}, with {_VALUES[kind]}"
            for pattern in recipe.kinds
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
        **declared,
    )
