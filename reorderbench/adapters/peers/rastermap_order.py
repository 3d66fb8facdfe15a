from typing import Any

import numpy as np
from rastermap import Rastermap

_TOO_FEW_TO_CLUSTER = 50
"""Rastermap sorts so few rows one by one, but it counts equal rows as different ones."""


def order(matrix: Any, seed: int, **settings: Any) -> Any:
    # It leaves out constant rows, but misses those whose mean is rounded in single precision.
    matrix = np.where(np.ptp(matrix, axis=1, keepdims=True) > 0, matrix, 0)
    centred = matrix - matrix.mean(axis=1, keepdims=True)
    spreads = centred.std(axis=1, keepdims=True)
    profiles = np.round(centred / np.where(spreads > 0, spreads, 1), 6)
    _, firsts, profile_of_row = np.unique(profiles, return_index=True, return_inverse=True, axis=0)
    if len(firsts) > max(_TOO_FEW_TO_CLUSTER, settings["n_clusters"] or 0):
        return _sorted(matrix, seed, settings)
    places = np.argsort(_sorted(matrix[firsts], seed, {**settings, "n_clusters": None}))
    return np.lexsort([np.random.default_rng(seed).random(len(matrix)), places[profile_of_row]])


def _sorted(matrix: Any, seed: int, settings: dict[str, Any]) -> Any:
    return Rastermap(random_state=seed, verbose=False, **settings).fit(matrix).isort
