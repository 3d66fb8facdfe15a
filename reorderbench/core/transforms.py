"""Transforms of the values, applied before ordering or shading."""

import warnings
from typing import Any

import numpy as np
import scipy

from ..errors import InputError, option, require_choice
from .arrays import Matrix, as_numbers

__all__ = ["FEW_COLUMNS", "FOR_TABLES", "TRANSFORMS", "resolved_transform", "transformed"]

_OF_SINGLE_VALUES = ("log", "sqrt", "rank")
FOR_TABLES = ("rank-columns", "zscore", "zscore-rows", "hellinger", "log-ratio")
TRANSFORMS = (*_OF_SINGLE_VALUES, *FOR_TABLES, "standard")
FEW_COLUMNS = 4
"""Taking away each row's mean or length would lose too much of so few dimensions."""


def transformed(values: Any, transform: str | None, kind: str = "matrix") -> Any:
    """Transform the values. Missing values stay missing."""
    if (transform := resolved_transform(values, transform, kind)) is None:
        return values
    require_choice("transform", transform, TRANSFORMS)
    if transform in _OF_SINGLE_VALUES:
        return _by_size(values, transform)
    if transform.startswith("zscore"):
        if kind == "dissimilarity":
            raise InputError(f"{option('transform', transform)} would make distances negative")
        return _standardised(as_numbers(values, "the matrix").astype(float), transform)
    if kind != "matrix":
        raise InputError(f"{option('transform', transform)} is for a table, and not for a {kind}")
    if transform == "rank-columns":
        return _ranks_in_columns(as_numbers(values, "the matrix"))
    return _hellinger(values) if transform == "hellinger" else _log_ratios(values)


def resolved_transform(values: Any, transform: str | None, kind: str) -> str | None:
    """The transform that "standard" stands for with these values. Any other name is kept.

    `benchmarks/standard_transform.py` compares this rule with others on the development part.
    """
    if transform != "standard":
        return transform
    if kind != "matrix":
        return None
    if values.shape[1] <= FEW_COLUMNS:
        return "zscore"
    has_zeros = (values != 0).sum() < values.shape[0] * values.shape[1]
    return "hellinger" if has_zeros and not (values < 0).sum() else "zscore-rows"


def _by_size(values: Any, transform: str) -> Any:
    """These keep signs and zeros."""
    result = values.astype(float)
    cells = result.data if scipy.sparse.issparse(result) else result
    given = (cells != 0) & ~np.isnan(cells)
    sizes = np.abs(cells[given])
    if transform == "rank":
        sizes = _ranks_in_columns(sizes[:, None])[:, 0]
    elif len(sizes):
        sizes = (
            np.sqrt(sizes)
            if transform == "sqrt"
            else np.logaddexp(0, np.log(sizes) - np.log(sizes.min()))
        )
    cells[given] = np.copysign(sizes, cells[given])
    return result


def _standardised(values: Matrix, transform: str) -> Matrix:
    symmetric = np.array_equal(values, values.T, equal_nan=True)
    axis = 1 if transform == "zscore-rows" else None if symmetric else 0
    mean, std = (np.nanmean, np.nanstd) if np.isnan(values).any() else (np.mean, np.std)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        means, spreads = (of(values, axis, keepdims=True) for of in (mean, std))
    # Rounding leaves a constant column a tiny spread.
    return (values - means) / np.where(spreads > 1e-14 * np.abs(means), spreads, np.inf)


def _ranks_in_columns(values: Matrix) -> Matrix:
    """Ties share their mean rank. SciPy's `rankdata` takes a second to import."""
    columns = np.ascontiguousarray(values.T, float)
    rising = np.argsort(columns, axis=1)
    ordered = np.take_along_axis(columns, rising, axis=1)
    starts = np.ones(columns.shape, bool)
    starts[:, 1:] = ordered[:, 1:] != ordered[:, :-1]
    firsts = np.flatnonzero(starts)
    sizes = np.diff(firsts, append=columns.size)
    means = firsts % max(len(values), 1) + (sizes + 1) / 2
    ranks = np.empty(columns.shape)
    np.put_along_axis(ranks, rising, means.repeat(sizes).reshape(columns.shape), axis=1)
    return np.ascontiguousarray(np.where(np.isnan(columns), np.nan, ranks).T)


def _hellinger(values: Any) -> Any:
    """The roots of each row's shares (Legendre and Gallagher, 2001). A sparse matrix stays so."""
    is_sparse = scipy.sparse.issparse(values)
    if ((values.data if is_sparse else values) < 0).any():
        raise InputError(f"{option('transform', 'hellinger')} takes no negative values")
    given = values if is_sparse else np.where(np.isnan(values), 0, values)
    totals = np.ravel(given.sum(axis=1, dtype=float))
    roots = (values * (1 / np.where(totals > 0, totals, 1))[:, None]) ** 0.5
    return scipy.sparse.csr_array(roots) if is_sparse else roots


def _log_ratios(values: Any) -> Matrix:
    """The centred log-ratios of each row (Aitchison, 1982)."""
    values = as_numbers(values, "the matrix").astype(float)
    if (values <= 0).any():
        raise InputError(f"{option('transform', 'log-ratio')} takes only positive values")
    logs, given = np.log(values), np.maximum((values > 0).sum(axis=1, keepdims=True), 1)
    return logs - np.nansum(logs, axis=1, keepdims=True) / given
