"""Meshes of a long strip, of squares or of triangles. The truth is the place along the strip.

The level is the number of stray links for each node.
"""

import numpy as np

from .planted import Draws, Planted, gaps, mirrored


def mesh(draws: Draws, n: int) -> Planted:
    width = max(round((n / draws.between(3, 10)) ** 0.5), 2)
    along, across = np.divmod(np.arange(n), width)
    links = gaps(along) + gaps(across) == 1
    if draws.integer(0, 1):
        links |= (gaps(along) == 1) & (gaps(along - across) == 0)
    chances = np.where(links, 0.97, draws.at_level(0.01, 5) / n)
    return Planted(mirrored(draws.flips(chances)), along)
