"""A researcher's methods, for the tests of repeats, sweeps, budgets and failures."""

import time

import numpy as np


def smooth(matrix, seed, k=2):
    """Sort by a smoothed random projection."""
    x = np.random.default_rng(seed).normal(size=len(matrix))
    for _ in range(k):
        x = matrix @ (x - x.mean())
    return x.argsort()


def patient(matrix, time_limit=None):
    time.sleep(0.03)
    return range(len(matrix))


def hungry(matrix):
    np.ones(5_000_000).sum()
    return range(len(matrix))


def picky(matrix, seed):
    if len(np.unique(matrix)) > 2:
        _complain(seed)
    return range(len(matrix))


def _complain(seed):
    raise ValueError(f"not binary, with the seed {seed}")
