"""Templates and variations, each made from its identity alone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._arrays import Array, Matrix
from ..patterns import Shape
from .noise import MAX_LEVEL, add_noise
from .stream import Stream
from .swaps import draw_permutations
from .templates import draw_shapes, shape_count
from .values import paint

__all__ = ["Cell", "Variation", "held_out_templates", "make_variations"]


class Cell(NamedTuple):
    pattern: str
    kind: str
    size: int

    def __str__(self) -> str:
        return f"{self.pattern}/{self.kind}/{self.size}"


@dataclass(frozen=True)
class Variation:
    """A noisy template (the truth), and a permutation for each of its samples."""

    template: int
    variation: int
    test: bool
    noise: int
    cluster_noise: int
    shapes: list[Shape]
    truth: Matrix
    permutations: Array

    @property
    def labels(self) -> tuple[int, ...]:
        return self.template, self.variation, self.test, self.noise, self.cluster_noise


def make_variations(
    seed: int, cell: Cell, which: Iterable[tuple[int, int]], held_out: Array
) -> Iterator[Variation]:
    """Make the given (template, variation) pairs; neighbours share the work on a template."""
    painted = None
    for template, variation in which:
        if template != painted:
            stream = Stream(seed, cell, "template", template)
            count = shape_count(cell.pattern, cell.size, template)
            shapes = draw_shapes(stream, cell.pattern, cell.size, count)
            clean, painted = paint(stream, *cell, shapes), template
        stream = Stream(seed, cell, "variation", template, variation)
        levels = stream.integer(0, MAX_LEVEL), stream.integer(0, MAX_LEVEL)
        truth = add_noise(stream, clean, *levels)
        permutations = draw_permutations(stream, cell.size)
        test = bool(held_out[template])
        yield Variation(template, variation, test, *levels, shapes, truth, permutations)


@lru_cache(maxsize=64)
def held_out_templates(cell: Cell, templates: int, fraction: float) -> Array:
    """Mark the test templates: `fraction` of them, and of each number of shapes.

    Templates are lined up by number of shapes and taken at even steps, so that what rounding
    leaves over at one number is made up at the next. A fraction above 0 takes at least one.
    """
    counts = [shape_count(cell.pattern, cell.size, template) for template in range(templates)]
    exact = Fraction(str(fraction)) * templates
    wanted = max(int(exact + Fraction(1, 2)), fraction > 0)
    places = (2 * np.arange(wanted) + 1) * templates // max(2 * wanted, 1)
    held_out = np.zeros(templates, bool)
    held_out[np.argsort(counts, kind="stable")[places]] = True
    return held_out
