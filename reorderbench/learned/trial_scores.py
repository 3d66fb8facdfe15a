"""The real score's terms for shapes that are only guessed."""

import numpy as np

from .._runtime.jit import kernel
from ..core.arrays import Array, Matrix
from ..core.patterns import BAND, OFFBLOCK
from ..scoring.deviation import deviations
from ..scoring.disorder import entropies
from ..scoring.matching import COUNT, match_shapes

__all__ = ["trial_scores"]


def trial_scores(on: Array, values: Matrix | None, rule: int, dimensions: Array) -> Array:
    """For each (first, second), its quality, matching, disorder and deviation.

    These are the regions of `ShapeSet.score`, without its cost in Python for each shape.
    """
    shapes, areas, order = _in_matching_order(rule, dimensions)
    matches = match_shapes(on, shapes, areas.max())
    deviation = np.zeros(len(shapes))
    if values is not None and rule != BAND:
        places = np.arange(len(on))
        deviation = deviations(values.reshape(-1), places * len(on), places, matches)
    return _terms(matches, areas, entropies(on, matches), deviation, order)


@kernel
def _in_matching_order(rule: int, dimensions: Array) -> tuple[Array, Array, Array]:
    first, second = dimensions[:, 0], dimensions[:, 1]
    areas = first * second - (rule == BAND) * (first * (first - 1) // 2)
    keys = areas if rule == OFFBLOCK else second * (first.max() + 1) + first
    order = np.argsort(-keys, kind="mergesort")
    shapes = np.full((len(order), 3), rule)
    for k, shape in enumerate(order):
        shapes[k, 1], shapes[k, 2] = first[shape], second[shape]
    return shapes, areas[order], order


@kernel
def _terms(matches: Array, areas: Array, entropy: Array, deviation: Array, order: Array) -> Array:
    terms = np.empty((len(order), 4))
    for k, shape in enumerate(order):
        matching = matches[k, COUNT] / areas[k]
        disorder = entropy[k] / np.log(areas[k]) if areas[k] > 1 else 0.0
        terms[shape, 0] = matching * (1 - disorder) * (1 - deviation[k])
        terms[shape, 1], terms[shape, 2], terms[shape, 3] = matching, disorder, deviation[k]
    return terms
