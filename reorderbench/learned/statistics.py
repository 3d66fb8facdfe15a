"""Cheap measurements at full size, which resizing would blur away."""

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array, Matrix
from ..core.patterns import FORMS
from .trial_scores import trial_scores

COUNT, PROFILE = 266, 56

_SHIFTS = ((0, 1), (0, 2), (0, 4), (0, 8), (0, 16), (1, 1), (2, 2), (6, 6), (1, -1), (3, -3))
_QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.9, 0.96, 0.99, 1)
_RANKS = (1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 34, 44)
_LEVELS = (0.25, 0.5, 0.75, 0.9, 0.97, 0.995)
# Shapes to try the score with: a share of the size, or, if at least 1, a number of cells.
_PROBES: dict[str, list[tuple[float, float]]] = {
    "block": [(side, side) for side in (0.03, 0.05, 0.08, 0.13, 0.2, 0.32, 0.5)],
    "offblock": [(0.03, 0.03), (0.06, 0.06), (0.1, 0.1), (0.17, 0.17), (0.03, 0.1), (0.08, 0.25)],
    "star": [(t, length) for t in (1, 2, 4) for length in (0.08, 0.2, 0.4, 0.65)],
    "band": [(w, length) for w in (1, 2, 4) for length in (0.1, 0.25, 0.5, 0.75)],
}


def measure(values: Matrix, on: Matrix) -> Array:
    n, density = len(on), on.mean()
    graded = bool((values != on).any())
    centred, degrees = on - density, on.sum(axis=1)
    general = [
        np.log(n),
        graded,
        density,
        values.sum() / max(on.sum(), 1),
        on.diagonal().mean(),
        values.diagonal().mean(),
    ]
    spread = _quantiles(degrees, _QUANTILES) / n
    parts = [
        general,
        spread,
        _shifted(centred),
        _shifted(values - values.mean()),
        _likeness(centred),
        _spectrum(centred),
    ]
    return np.concatenate([*parts, _probed(values if graded else None, on)]).astype(np.float32)


def profile(values: Matrix, on: Matrix) -> Array:
    """What no order changes: the spread of the values, and the rows' degrees by rank."""
    n = len(on)
    ranks = np.minimum(_RANKS, n) - 1
    found: list[ArrayLike] = [
        _compressed([np.count_nonzero(values > level) / n**2 for level in _LEVELS])
    ]
    for cells in (on, values > 0.8):
        degrees = np.sort(cells.sum(axis=1))
        low = degrees[n // 4]
        deviations = (degrees - low) / np.sqrt(low + 1)
        shares = _quantiles(deviations, np.linspace(0, 0.9, 10))
        found += [np.arcsinh(deviations[::-1][ranks] / 2), np.arcsinh(shares), [4 * low / n]]
    return np.concatenate(found).astype(np.float32)


def _quantiles(values: Array, shares: ArrayLike) -> Array:
    """As `np.quantile`, which takes ten times as long for so few values."""
    return np.interp(np.multiply(shares, len(values) - 1), np.arange(len(values)), np.sort(values))


def _compressed(values: ArrayLike) -> Array:
    return np.arcsinh(30 * np.asarray(values))


def _shifted(centred: Matrix) -> Array:
    """The correlation of cells with their neighbours in each direction."""
    flat = centred.ravel()
    steps = [down * len(centred) + across for down, across in _SHIFTS]
    return _compressed(
        np.array([flat[:-step] @ flat[step:] for step in steps]) / (flat @ flat + 1e-6)
    )


def _likeness(centred: Matrix) -> Array:
    """How like its neighbours a row is, against how like its best partner: order kept, and lost."""
    rows = centred - centred.mean(axis=1, keepdims=True)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True) + 1e-6
    alike = rows @ rows.T
    np.fill_diagonal(alike, 0)
    best = alike.max(axis=1)
    kept = [
        (
            _quantiles(alike.diagonal(lag), (0.1, 0.5, 0.9, 0.98)),
            [alike.diagonal(lag) @ best[lag:] / (best @ best + 1e-6)],
        )
        for lag in (1, 2, 5)
    ]
    squares = np.square(alike)
    moments = _compressed(
        np.array(
            [
                squares.mean(),
                np.vdot(squares, alike) / alike.size * 3,
                np.vdot(squares, squares) / alike.size * 9,
            ]
        )
    )
    return np.concatenate(
        [_quantiles(best, _QUANTILES), *(part for pair in kept for part in pair), moments]
    )


def _spectrum(centred: Matrix) -> Array:
    """Leading eigenvalues, which tell shapes' sizes in any order, and their vectors' smoothness."""
    n = len(centred)
    basis = np.random.default_rng(0).standard_normal((n, 7), np.float32)
    for _ in range(2):
        basis = np.linalg.qr(centred @ (centred @ basis))[0]
    values, turn = np.linalg.eigh(basis.T @ centred @ basis)
    vectors = basis @ turn
    return np.concatenate(
        [
            np.arcsinh(values * 20 / n),
            (vectors[1:] * vectors[:-1]).sum(axis=0),
            np.log((vectors**4).sum(axis=0) * n),
        ]
    )


def _probed(values: Matrix | None, on: Matrix) -> list[float]:
    n, cells, found = len(on), on.astype(np.uint8), []
    for pattern, probes in _PROBES.items():
        for probe in probes:
            a, b = (int(side) if side >= 1 else max(2, round(side * n)) for side in probe)
            shapes = np.array([(min(a, b), b)] * 3)
            terms = trial_scores(cells, values, FORMS["symmetric"][pattern], shapes)
            found += [*terms[:, 0], terms[0, 1], terms[0, 3]]
    return found
