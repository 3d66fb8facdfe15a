"""Searching one matrix for each pattern, and ordering its rows by what was found."""

from functools import cached_property
from typing import Any

import numpy as np

from ..._arrays import Order
from ..._distances import rough_distances
from ..solvers.paths import shortest_path
from .bands import Banded, build_band, diagonal_evidence, fill_bands, follow_bands
from .bicliques import find_bicliques
from .evidence import Cells, Found
from .layout import lay_out_shapes
from .stars import THICKEST, find_stars

__all__ = ["ShapeSearch"]

# In nats: what a search finds in noise alone for one shape, and for bands.
_BY_CHANCE, _SURE_BANDS = 20, 10
# Weights that part stars from thin off-diagonal blocks, tuned on the train split of `mini`.
_TRUE_STAR, _DOUBTFUL_STAR, _THIN = 1.3, 0.3, 0.6
_INSIDE = 0.8
"""A star with this share of its arm inside a block is a part of that block."""
_KICKS = 200


class ShapeSearch:
    """Keeps what was found for each pattern, so that weighing them wastes nothing."""

    def __init__(self, cells: Cells, rng: Any, effort: float, most_seeds: int | None = None):
        self.cells = cells
        self._effort, self._rng, self._most_seeds = effort, rng, most_seeds
        self._shapes: dict[str, list[Found]] = {}
        self._to_beat = 0.0

    def weigh(self, rival: float) -> dict[str, float]:
        """Each pattern's evidence against even noise. Bands too faint for `rival` are let go."""
        evidence = {
            pattern: sum((self._weighed(pattern, s) for s in self._find(pattern)), 0.0)
            for pattern in ("block", "offblock", "star")
        }
        self._to_beat = max(rival, *evidence.values())
        return {**evidence, "band": self.bands.evidence}

    @cached_property
    def bands(self) -> Banded:
        return follow_bands(self.cells, self._effort, self._to_beat)

    def sure_shapes(self, pattern: str) -> list[Found]:
        return [s for s in self._find(pattern) if self._weighed(pattern, s) > 0]

    def order(self, pattern: str, *, may_build: bool) -> Order:
        """With `may_build`, a band is made up where none can be recovered."""
        return self._band_order(may_build) if pattern == "band" else self._shape_order(pattern)

    @cached_property
    def _chain(self) -> Order:
        """Like rows side by side."""
        centred = self.cells.values - self.cells.values.mean(axis=0)
        return shortest_path(rough_distances(centred), _KICKS, self._rng)

    def _find(self, pattern: str) -> list[Found]:
        if pattern not in self._shapes:
            star = pattern == "star"
            self._shapes[pattern] = (
                find_stars(self.cells, self._effort)
                if star
                else find_bicliques(self.cells, pattern == "block", self._effort, self._most_seeds)
            )
        return self._shapes[pattern]

    def _shape_order(self, pattern: str) -> Order:
        shapes = self._find(pattern)
        in_place = sum(
            shape.evidence * (1 if shape.in_place else -1) for shape in shapes if shape.evidence > 0
        )
        base = np.arange(self.cells.size) if in_place >= 0 else self._chain
        return lay_out_shapes(self.cells, pattern, shapes, base, self._effort, self._rng)

    def _band_order(self, may_build: bool) -> Order:
        if self.bands.evidence > _SURE_BANDS or not may_build:
            return fill_bands(self.cells, self.bands.order.copy(), self._rng)
        if diagonal_evidence(self.cells, self._chain) > _SURE_BANDS:
            return self._chain
        return build_band(self.cells, self._chain, self._effort, self._rng)

    def _weighed(self, pattern: str, shape: Found) -> float:
        """A shape's evidence for its pattern, against the others.

        A star's arm is also a thin off-diagonal block, and any rows of one make an arm; what tells
        them apart is whether the hubs are joined to each other. Any rows of a block make one too.
        """
        cells, hubs = self.cells, shape.rows
        by_chance = _BY_CHANCE * min(1, cells.size / 200)
        evidence = max(
            shape.evidence - by_chance * (pattern != "block" and not shape.in_place), 0.0
        )
        if pattern == "offblock":
            return evidence * (_THIN if min(len(hubs), len(shape.columns)) <= THICKEST else 1)
        if pattern == "block":
            return evidence
        loopless = not cells.on.diagonal().any()  # As most real networks are, hubs included.
        joined = loopless or len(hubs) == 1 or cells.on[np.ix_(hubs, hubs)].mean() >= 0.5
        long = len(shape.columns) > 2 * len(hubs) + 2
        in_a_block = any(
            np.isin(shape.columns, block.rows).mean() > _INSIDE
            for block in self.sure_shapes("block")
        )
        return evidence * (_TRUE_STAR if joined and long and not in_a_block else _DOUBTFUL_STAR)
