"""Textbook matrices for training the scorer: a few large shapes, or pure noise, of any size.

The benchmark has neither. Its shapes are small and its noise is sparse, whereas people also score
a complete bipartite graph, a table of correlations, or a matrix with no pattern at all.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Matrix, Order

__all__ = ["Textbook", "draw_disorder", "draw_textbook"]

_SIZES = 8, 400
_SHARE_OF_NOISE = 0.3

Dimensions = list[tuple[int, int]]


class Textbook(NamedTuple):
    matrix: Matrix
    """In its true order."""
    pattern: str | None
    shapes: Dimensions


def draw_textbook(rng: np.random.Generator) -> Textbook:
    n = _log_uniform(rng, *_SIZES)
    if rng.random() < _SHARE_OF_NOISE:
        return Textbook(_values(rng, np.ones((n, n), bool), rng.random() ** 2), None, [])
    pattern, mask = str(rng.choice(list(_PLANTERS))), np.zeros((n, n), bool)
    shapes = _PLANTERS[pattern](rng, mask)
    fill = 1 if rng.random() < 0.4 else rng.uniform(0.3, 1)
    return Textbook(_values(rng, mask | mask.T, fill), pattern, shapes)


def draw_disorder(rng: np.random.Generator, n: int) -> Order:
    """None, some or all of the rows change places."""
    count = rng.choice([0, round(n * rng.random() ** 2), n], p=[0.3, 0.5, 0.2])
    order, moved = np.arange(n), rng.choice(n, count, replace=False)
    order[np.sort(moved)] = moved
    return order


def _values(rng: np.random.Generator, mask: Array, fill: float) -> Matrix:
    """A network, a weighted network, or measurements with Gaussian noise."""
    background = 0 if rng.random() < 0.35 else fill * rng.uniform(0, 0.6) ** 2
    on = rng.random(mask.shape) < np.where(mask, fill, background)
    match rng.integers(4):
        case 0:
            values = on * rng.random(mask.shape) ** rng.choice([0.3, 1, 3])
        case 1:
            values = mask + rng.normal(0, rng.uniform(0.05, 0.5), mask.shape)
        case _:
            values = on.astype(float)
    upper = np.triu(values, 1)
    return upper + upper.T


def _blocks(rng: np.random.Generator, mask: Array) -> Dimensions:
    groups = _groups(rng, len(mask))
    kept = [own for k, own in enumerate(groups) if k == 0 or rng.random() < 0.85]
    for own in kept:
        mask[np.ix_(own, own)] = True
    return [(len(own), len(own)) for own in kept]


def _offblocks(rng: np.random.Generator, mask: Array) -> Dimensions:
    groups = _groups(rng, len(mask))
    pairs = list(combinations(groups, 2))
    linked = [pairs[k] for k in rng.permutation(len(pairs))[: rng.integers(1, len(groups))]]
    for rows, columns in linked:
        mask[np.ix_(rows, columns)] = True
    return [(len(rows), len(columns)) for rows, columns in linked]


def _stars(rng: np.random.Generator, mask: Array) -> Dimensions:
    """Each group has hubs, which are linked to that group or to all rows."""
    n, shapes, to_all = len(mask), [], rng.random() < 0.5
    for own in _groups(rng, n)[: rng.integers(1, 4) if to_all else None]:
        thickness = _log_uniform(rng, 1, max(min(len(own) // 4, 6), 1))
        last = len(own) - thickness
        top = own[0] + rng.choice([0, int(rng.integers(last + 1)), last])
        arm = np.arange(n) if to_all else own
        mask[top : top + thickness, arm] = True
        shapes.append((thickness, len(arm)))
    return shapes


def _band(rng: np.random.Generator, mask: Array) -> Dimensions:
    n = len(mask)
    width = _log_uniform(rng, 1, n // 4)
    offset = 1 if rng.random() < 0.7 else int(rng.integers(1, n // 2))
    mask |= np.tri(n, k=offset + width - 1, dtype=bool) & ~np.tri(n, k=offset - 1, dtype=bool)
    return [(width, n - offset)]


_PLANTERS = {"block": _blocks, "offblock": _offblocks, "star": _stars, "band": _band}


def _groups(rng: np.random.Generator, n: int) -> list[Array]:
    """Two or more runs that cover the rows, of equal or unequal lengths of at least 3."""
    count = _log_uniform(rng, 2, min(n // 3, 12))
    shares = rng.dirichlet(np.full(count, rng.choice([1, 5, 1000])))
    ends = 3 * np.arange(1, count) + np.round(np.cumsum(shares)[:-1] * (n - 3 * count)).astype(int)
    return np.split(np.arange(n), ends)


def _log_uniform(rng: np.random.Generator, least: int, most: int) -> int:
    return int(least * ((most + 1) / least) ** rng.random())
