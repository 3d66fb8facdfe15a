"""Orders read from eigenvectors of the similarity graph."""

from typing import Literal

import numpy as np

from .._runtime.deadline import in_time
from ..core.arrays import Array, Matrix, Order, sort_by
from .registry import register
from .solvers.eigen import fiedler_vector, leading_vectors
from .time_limit import stops_in_time

_R2E_ROUNDS = 200
_RANK_TOLERANCE = 1e-7


@register(family="spectral", needs="similarity", optimizes="2sum", reference="Barnard et al., 1995")
def spectral(similarity: Matrix) -> Order:
    """Sort by the Fiedler vector of the similarity graph."""
    return sort_by(fiedler_vector(similarity))


@register(family="spectral", needs="similarity", optimizes="2sum", reference="Hahsler et al., 2008")
def spectral_norm(similarity: Matrix) -> Order:
    """The normalised spectral order as R's seriation has it, with D = diag(Σ s^−½)."""
    if similarity.min() <= 0:  # Only a declared similarity gets here; s^−½ needs s > 0.
        top = similarity.max()
        similarity = 1 / (1 + top - similarity)
    return _by_second_vector(similarity, (1 / np.sqrt(similarity)).sum(axis=1))


@register(family="spectral", needs="similarity", optimizes="2sum", reference="Ding and He, 2004")
def spectral_ding_he(similarity: Matrix) -> Order:
    """Sort by the Fiedler vector of the normalised Laplacian."""
    similarity = similarity - min(similarity.min(), 0)
    degrees = similarity.sum(axis=1)
    return _by_second_vector(similarity, np.where(degrees > 0, degrees, 1) ** -0.5)


@register(family="spectral", needs="dissimilarity", reference="Chen, 2002", max_size=5000)
@stops_in_time
def r2e(dissimilarity: Matrix, *, cut: Literal["top", "widest"] = "top") -> Order:
    """Rank-two ellipse: correlate until the rank is 2, then go round the ellipse.

    Parameters
    ----------
    cut
        At which of the first coordinate's two changes of sign the ellipse is cut. "top" depends on
        LAPACK's choice of signs, as in R. "widest" takes the one whose neighbours are less alike,
        and scores higher.
    """
    from scipy.linalg import eigh

    factor = _unit_rows(dissimilarity - dissimilarity.mean(axis=1, keepdims=True))
    for _ in in_time(range(_R2E_ROUNDS)):
        factor = _correlate(factor)
        # The cheap test on column lengths spares the exact one while the rank is still high.
        if (np.square(factor).mean(axis=0) > _RANK_TOLERANCE).sum() < 20 and _rank(factor) <= 2:
            break
    n = len(factor)
    second, first = eigh(factor @ factor.T, subset_by_index=(n - 2, n - 1), check_finite=False)[1].T
    right, left = np.flatnonzero(first >= 0), np.flatnonzero(first < 0)
    right, left = right[sort_by(-second[right])], left[sort_by(second[left])]
    if (
        cut == "widest"
        and len(left) * len(right)
        and dissimilarity[right[-1], left[0]] > dissimilarity[left[-1], right[0]]
    ):
        right, left = left, right
    return np.concatenate([right, left])


def _by_second_vector(similarity: Matrix, scale: Array) -> Order:
    scale = scale / scale.max()
    scaled = similarity * scale
    scaled *= scale[:, None]
    return sort_by(scale * leading_vectors(scaled, 2)[1][1])


def _correlate(factor: Array) -> Array:
    """From a factor F of a matrix F·Fᵀ, one of that matrix's correlation matrix.

    Columns that no longer matter are dropped, so each round is cheaper than the last.
    """
    from scipy.linalg.blas import dsyrk, dtrmm
    from scipy.linalg.lapack import dpstrf

    spread = dsyrk(1, (factor - factor.mean(axis=0)).T, lower=1)
    tolerance = 1e-15 * spread.diagonal().max()
    root, pivots, kept, _ = dpstrf(spread, tol=tolerance, lower=1, overwrite_a=1)
    pivoted = factor.take(pivots - 1, axis=1).T
    following = _unit_rows(dtrmm(1, root, pivoted, lower=1, trans_a=1, overwrite_b=1)[:kept].T)
    matters = np.einsum("ij,ij->j", following, following) > 1e-18 * len(following)
    return following if matters.all() else following.compress(matters, axis=1)


def _rank(factor: Array) -> int:
    values = np.linalg.eigvalsh(factor.T @ factor)
    return int((values > _RANK_TOLERANCE * values.max(initial=0)).sum())


def _unit_rows(rows: Array) -> Array:
    lengths = np.sqrt(np.einsum("ij,ij->i", rows, rows))
    return rows / np.where(lengths > 0, lengths, 1)[:, None]
