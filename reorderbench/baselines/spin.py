"""Sorting points into neighbourhoods (SPIN)."""

import numpy as np

from .._runtime.deadline import in_time
from ..core.arrays import Array, Matrix, Order
from ..core.parameters import Count, Positive
from .registry import register
from .time_limit import stops_in_time

_SPIN = "Tsafrir et al., 2005"
_SCALING_ROUNDS = 25


@register(family="path", needs="dissimilarity", reference=_SPIN)
@stops_in_time
def spin_nh(
    dissimilarity: Matrix,
    *,
    seed: int,
    widest: Positive = 20.0,
    narrowest: Positive = 1.0,
    widths: Count = 10,
    rounds: Count = 5,
) -> Order:
    """Move each row to where its neighbourhood is most like it, with narrowing neighbourhoods.

    Parameters
    ----------
    widest
        The first σ of the neighbourhood's weights, exp(−distance² / (n·σ)).
    narrowest
        The last σ.
    widths
        The number of values of σ, in equal steps.
    rounds
        The number of rounds for each σ.
    """
    n, rng = len(dissimilarity), np.random.default_rng(seed)
    d = _normalised(dissimilarity - dissimilarity.mean(axis=1, keepdims=True))
    position = np.arange(n)
    best, least = position, np.inf
    for sigma in in_time(np.linspace(widest, narrowest, widths)):
        factor = _weight_factor(n, sigma)
        for _ in range(rounds + 1):  # The last pass only evaluates the last order.
            placed = factor[position]
            sums = d @ placed
            trace = np.vdot(sums, placed)
            if trace < least:
                best, least = position, trace
            if _ < rounds:
                position = _positions(np.argmin(sums @ factor.T, axis=1) + rng.random(n))
    return np.argsort(best)


@register(family="path", needs="dissimilarity", reference=_SPIN)
@stops_in_time
def spin_sts(dissimilarity: Matrix, *, seed: int, rounds: Count = 25, starts: Count = 10) -> Order:
    """Side to side: sort by d·x, with x the centred positions; best of several starts.

    Parameters
    ----------
    rounds
        The most rounds of sorting; it stops earlier when nothing changes.
    starts
        The number of random orders to start from.
    """
    n, rng = len(dissimilarity), np.random.default_rng(seed)
    x = _positions(rng.random((starts, n))) - (n - 1) / 2
    best, least = x[0], np.inf
    for _ in in_time(range(rounds + 1), least=2):
        pull = x @ dissimilarity
        energies = np.einsum("ij,ij->i", pull, x)
        if energies.min() < least:
            best, least = x[np.argmin(energies)], energies.min()
        following = _positions(-pull) - (n - 1) / 2
        x = following[(following != x).any(axis=1)]
        if not len(x):
            break
    return np.argsort(best)


def _weight_factor(n: int, sigma: float) -> Array:
    """F with F·Fᵀ = exp(−g² / (n·σ)), scaled to be doubly stochastic, to single precision.

    A Gaussian is the convolution of two narrower ones, and that integral needs few points, so
    d·W costs n² times a few dozen instead of n³.
    """
    width = np.sqrt(n * sigma)
    centres = np.arange(-2 * width, n + 2 * width, 0.4 * width)
    exponents = -2 * ((np.arange(n)[:, None] - centres) / width) ** 2
    factor = np.exp(np.maximum(exponents, -30))  # Subnormal floats are slow.
    scale = np.ones(n)
    for _ in range(_SCALING_ROUNDS):
        scale = np.sqrt(scale / (factor @ (scale @ factor)))
    return (factor * scale[:, None]).astype(np.float32)


def _normalised(matrix: Matrix) -> Matrix:
    return (matrix / (np.abs(matrix).max() or 1)).astype(np.float32)


def _positions(keys: Array) -> Array:
    order = np.argsort(keys, axis=-1)
    position = np.empty_like(order)
    np.put_along_axis(position, order, np.arange(keys.shape[-1]), axis=-1)
    return position
