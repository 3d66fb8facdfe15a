"""Orders read from eigenvectors of the similarity graph."""

import numpy as np

from .._arrays import Array, Matrix, Order
from .eigen import fiedler_vector, leading_vectors, with_fixed_signs
from .registry import register, sort_by

_R2E_ROUNDS = 200


@register(family="spectral", needs="similarity", optimizes="2sum", reference="Barnard et al., 1993")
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
def r2e(dissimilarity: Matrix) -> Order:
    """Rank-two ellipse: correlate until the rank is 2, then go round the ellipse."""
    factor = _unit_rows(dissimilarity - dissimilarity.mean(axis=1, keepdims=True))
    for _ in range(_R2E_ROUNDS):
        following = _correlate(factor)
        if following.shape[1] < 2:
            break
        factor = following
        if factor.shape[1] == 2:
            break
    axes = np.linalg.eigh(factor.T @ factor)[1][:, :-3:-1]
    first, second = with_fixed_signs((factor @ axes).T)
    right, left = np.flatnonzero(first >= 0), np.flatnonzero(first < 0)
    right, left = right[sort_by(-second[right])], left[sort_by(second[left])]
    # The first coordinate changes sign twice: cut where the neighbours are less alike.
    if len(left) and len(right) and dissimilarity[right[-1], left[0]] > dissimilarity[left[-1], right[0]]:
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
    from scipy.linalg.lapack import dpstrf

    centred = factor - factor.mean(axis=0)
    spread = centred.T @ centred
    root, pivots, rank, _ = dpstrf(spread, tol=1e-14 * spread.diagonal().max(), lower=1)
    return _unit_rows(factor @ np.tril(root[:, :rank])[np.argsort(pivots)])


def _unit_rows(rows: Array) -> Array:
    lengths = np.sqrt(np.einsum("ij,ij->i", rows, rows))
    return rows / np.where(lengths > 0, lengths, 1)[:, None]
