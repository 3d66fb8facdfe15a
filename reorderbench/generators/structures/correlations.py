"""Correlations between variables that form modules, over a factor that all share.

The level is a variable's loading on its module.
"""

import numpy as np

from .planted import Draws, Planted, mirrored


def modules(draws: Draws, n: int) -> Planted:
    group = draws.groups(n, round(draws.between(2, min(12, n / 6))))
    length = round(draws.between(40, 300))
    loadings = draws.at_level(1, 0.1) * draws.uneven(n, 0.4)[:, None]
    series = loadings * draws.normal(group[-1] + 1, length)[group] + draws.noise(n, length)
    series += 0.5 * draws.uneven(n, 0.5)[:, None] * draws.normal(length)
    return Planted(mirrored(np.asarray(np.corrcoef(series))) + np.eye(n), group=group)
