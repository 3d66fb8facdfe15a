"""The two methods, and how `auto` chooses a pattern."""

from functools import cached_property, partial
from typing import Annotated

import numpy as np

from ..._arrays import Order
from ..._parameters import Between
from ...patterns import PATTERNS
from ...problem import Problem
from ..bipartite import rows_and_columns
from ..dendrogram import olo
from ..path_solver import shortest_path
from ..registry import Solution, register
from .bands import Banded, build_band, diagonal_evidence, fill_bands, follow_bands
from .bicliques import find_bicliques
from .evidence import Cells, Found
from .layout import lay_out_shapes
from .stars import find_stars

Effort = Annotated[float, Between(0, 1001)]

# In nats: what a search finds in noise alone for one shape, for one pattern, and for bands.
_BY_CHANCE, _FAINT, _SURE_BANDS = 20, 8, 30

_search = partial(register, family="pattern search", needs="table", optimizes="pattern score")


@_search()
def pattern_anneal(table: Problem, *, pattern: str, seed: int, effort: Effort = 1.0) -> Solution:
    """Find the shapes of the given pattern, and order the rows so that they show."""
    search = _Search(table, seed, effort)
    return search.solution(pattern if table.symmetric else "offblock", {})


@_search(min_size=0)
def auto(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Find which pattern the matrix holds, and order the rows so that it shows.

    The result's `pattern` names it, and `info["evidence"]` has each pattern's evidence in nats.
    """
    if min(table.shape) < 3:
        return Solution(np.arange(table.shape[0]), np.arange(table.shape[1]), {"pattern": "block"})
    search = _Search(table, seed, effort)
    evidence = search.weigh(PATTERNS if table.symmetric else ("offblock",))
    pattern = max(evidence, key=evidence.__getitem__)
    faint = evidence[pattern] < _FAINT * min(1, table.size / 100)
    if faint and table.symmetric and not search.cells.dense and table.size >= 32:
        pattern = "band"  # The one pattern that disorder can hide without a trace.
    elif faint or (
        search.cells.dense and (pattern in ("block", "offblock") or search.along_diagonal)
    ):
        # Groups in a matrix without a background shade into each other, which sets cannot show.
        columns = None if table.symmetric else olo(table.transposed.dissimilarity, "ward")
        return Solution(
            olo(table.dissimilarity, "ward"), columns, {"pattern": pattern, "evidence": evidence}
        )
    return search.solution(pattern, {"pattern": pattern, "evidence": evidence})


class _Search:
    """Keeps what was found for each pattern, so that weighing them wastes nothing."""

    def __init__(self, table: Problem, seed: int, effort: float):
        self.cells = Cells.of(table.matrix, table.symmetric)
        self.along_diagonal = False
        self._table, self._effort, self._rng = table, effort, np.random.default_rng(seed)
        self._shapes: dict[str, list[Found]] = {}
        self._banded: Banded | None = None

    def weigh(self, patterns: tuple[str, ...]) -> dict[str, float]:
        evidence = {}
        for pattern in (pattern for pattern in patterns if pattern != "band"):
            evidence[pattern] = sum(
                (_weighed(self.cells, pattern, shape) for shape in self._find(pattern)), 0.0
            )
        if "band" in patterns:
            self._banded = follow_bands(self.cells, self._effort, max(evidence.values()))
            diagonal = diagonal_evidence(self.cells, self._chain)
            self.along_diagonal = diagonal > max(self._banded.evidence, *evidence.values())
            evidence["band"] = float(max(self._banded.evidence, diagonal, 0))
        return evidence

    def solution(self, pattern: str, info: dict[str, object]) -> Solution:
        order = self._band_order() if pattern == "band" else self._shape_order(pattern)
        if self._table.symmetric:
            return Solution(order, info=info)
        return Solution(*rows_and_columns(order, self._table.size), info)

    @cached_property
    def _chain(self) -> Order:
        """Like rows side by side."""
        centred = self.cells.values - self.cells.values.mean(axis=0)
        products = (centred @ centred.T).astype(float)
        norms = products.diagonal()
        return shortest_path(
            np.sqrt(np.maximum(norms[:, None] + norms - 2 * products, 0)), 200, self._rng
        )

    def _find(self, pattern: str) -> list[Found]:
        if pattern not in self._shapes:
            star = pattern == "star"
            self._shapes[pattern] = (
                find_stars(self.cells, self._effort)
                if star
                else find_bicliques(self.cells, pattern == "block", self._effort)
            )
        return self._shapes[pattern]

    def _shape_order(self, pattern: str) -> Order:
        shapes = self._find(pattern)
        in_place = sum(
            shape.evidence * (1 if shape.in_place else -1) for shape in shapes if shape.evidence > 0
        )
        base = np.arange(self.cells.size) if in_place >= 0 else self._chain
        return lay_out_shapes(self.cells, pattern, shapes, base, self._effort, self._rng)

    def _band_order(self) -> Order:
        if self.along_diagonal:
            return self._chain
        banded = self._banded or follow_bands(self.cells, self._effort)
        if banded.evidence > _SURE_BANDS:
            return fill_bands(self.cells, banded.order, self._rng)
        if diagonal_evidence(self.cells, self._chain) > _SURE_BANDS:
            return self._chain
        return build_band(self.cells, self._chain, self._effort, self._rng)


def _weighed(cells: Cells, pattern: str, shape: Found) -> float:
    """A shape's evidence for its pattern, against the others.

    A star's arm is also a thin off-diagonal block, and any rows of one make an arm; what tells
    them apart is whether the hubs are joined to each other.
    """
    by_chance = 0 if shape.in_place or pattern == "block" else _BY_CHANCE * min(1, cells.size / 200)
    evidence = max(shape.evidence - by_chance, 0.0)
    if pattern == "star":
        loopless = not cells.on.diagonal().any()  # As most real networks are, hubs included.
        joined = loopless or cells.on[np.ix_(shape.rows, shape.rows)].mean() >= 0.5
        return evidence * (1.3 if joined and len(shape.columns) > 2 * len(shape.rows) + 2 else 0.3)
    return evidence * (
        0.6 if pattern == "offblock" and min(len(shape.rows), len(shape.columns)) <= 4 else 1
    )
