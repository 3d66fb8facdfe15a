"""Distances and inner products between rows, through BLAS where that is faster."""

from typing import Any

import numpy as np

from ._arrays import Array, Matrix, first_cell
from ._jit import kernel, vector_kernel
from .errors import InputError

_FEW_COLUMNS = 24
_NEED_A_VALUE = ("cosine", "braycurtis", "jensenshannon", "dice", "sokalsneath")
# Below this share of the rows' squared norms, cancellation has cost a distance too many digits.
_CANCELLED = 1e-4


def row_distances(table: Matrix, metric: Any, labels: list[str] | None = None) -> Matrix:
    if metric != "euclidean":
        return _scipy_distances(table, metric, labels)
    if table.shape[1] <= _FEW_COLUMNS:
        return _direct(np.ascontiguousarray(table.T))
    return distances_from_products(inner_products(table), table)


def rough_distances(table: Matrix) -> Matrix:
    """Euclidean, from products in the table's own precision, with no care for close pairs."""
    return distances_from_products((table @ table.T).astype(np.float64), np.empty((0, 0)))


def inner_products(table: Matrix) -> Matrix:
    """`table @ table.T`. Small whole numbers are exact in single precision, at twice the speed."""
    if _sums_are_exact_in_single(table):
        single = table.astype(np.float32)
        return (single @ single.T).astype(np.float64)
    return table @ table.T


@vector_kernel
def distances_from_products(products: Matrix, table: Matrix) -> Matrix:
    """Overwrite the products. Close pairs are measured again, if `table` has any columns."""
    n = len(products)
    norms = np.diag(products).copy()
    for i in range(n):
        row, close = products[i], 0
        for j in range(n):
            both = norms[i] + norms[j]
            square = both - 2 * row[j]
            close += square < _CANCELLED * both
            row[j] = np.sqrt(max(square, 0.0))
        for j in range(n if close > 1 and table.shape[1] else 0):
            if row[j] * row[j] < _CANCELLED * (norms[i] + norms[j]):
                square = 0.0
                for k in range(table.shape[1]):
                    square += (table[i, k] - table[j, k]) ** 2
                row[j] = np.sqrt(square)
        row[i] = 0.0
    return products


@kernel
def _direct(columns: Array) -> Matrix:
    n = columns.shape[1]
    distances = np.zeros((n, n))
    for i in range(n):
        for k in range(len(columns)):
            own = columns[k, i]
            for j in range(n):
                distances[i, j] += (columns[k, j] - own) * (columns[k, j] - own)
        for j in range(n):
            distances[i, j] = np.sqrt(distances[i, j])
    return distances


@vector_kernel
def _sums_are_exact_in_single(table: Matrix) -> bool:
    for i in range(len(table)):
        fraction = norm = 0.0
        for j in range(table.shape[1]):
            fraction += table[i, j] - np.floor(table[i, j])
            norm += table[i, j] * table[i, j]
        if fraction > 0 or norm >= 2**24:
            return False
    return True


def blank_rows(table: Matrix, metric: Any) -> Array:
    if metric == "correlation":
        return np.ptp(table, axis=1) == 0 if table.size else np.zeros(len(table), bool)
    return np.asarray(~table.any(axis=1)) & (metric in _NEED_A_VALUE)


def _scipy_distances(table: Matrix, metric: Any, labels: list[str] | None) -> Matrix:
    """Blank rows are alike, and as far from the others as any two of those."""
    from scipy.spatial.distance import pdist, squareform

    if len(table) < 2:
        return np.zeros((len(table), len(table)))
    try:
        with np.errstate(all="ignore"):
            distances = squareform(pdist(table, metric))
    except (ValueError, TypeError, np.linalg.LinAlgError) as error:
        raise InputError(f"metric {metric!r} cannot be used: {error}") from None
    if (blank := blank_rows(table, metric)).any():
        distances[blank] = distances[:, blank] = distances[~blank][:, ~blank].max(initial=0) or 1
        distances[np.ix_(blank, blank)] = 0
    if (undefined := ~np.isfinite(distances)).any():
        i, j = (repr(labels[k]) if labels else k for k in first_cell(undefined))
        raise InputError(f"metric {metric!r} is undefined between rows {i} and {j}")
    return np.maximum(distances, 0)
