"""Missing values: naming them, and the ways to go on."""

import warnings

import numpy as np
from scipy import sparse

from .._arrays import as_numbers
from ..errors import InputError, option
from .formats import MatrixFile, name_cell

WAYS = ("error", "zero", "mean", "median", "drop-rows", "drop-columns")
_MOST_NAMED = 5


def resolve_missing(table: MatrixFile, way: str) -> MatrixFile:
    """A symmetric matrix stays symmetric, whichever way is taken."""
    infinite = _cells(table, np.isinf)
    if len(infinite):
        raise InputError(f"it has an infinite value at {name_cell(table, *infinite[0])}")
    gaps = _cells(table, np.isnan)
    if not len(gaps):
        return table
    if way == "error":
        named = "; ".join(name_cell(table, i, j) for i, j in gaps[:_MOST_NAMED])
        more = f"; and {len(gaps) - _MOST_NAMED:,} more" if len(gaps) > _MOST_NAMED else ""
        raise InputError(
            f"values are missing at {named}{more}. "
            f"To go on, pass {option('missing', '|'.join(WAYS[1:]))}"
        )
    table.notes.append(f"{len(gaps):,} missing values: {way}")
    if way == "zero" and sparse.issparse(table.values):
        table.values.data[np.isnan(table.values.data)] = 0
        return table
    values = table.values = as_numbers(table.values, "the matrix").astype(float)
    missing, symmetric = np.isnan(values), np.array_equal(values, values.T, equal_nan=True)
    if not way.startswith("drop"):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # A column with no value at all gets 0.
            average = np.nanmedian if way == "median" else np.nanmean
            fill = (
                0
                if way == "zero"
                else np.nan_to_num(average(values, axis=None if symmetric else 0))
            )
        table.values = np.where(missing, fill, values)
        return table
    rows, columns = (np.flatnonzero(~missing.any(axis=axis)) for axis in (1, 0))
    if not symmetric:
        rows, columns = (
            (rows, np.arange(values.shape[1]))
            if way == "drop-rows"
            else (np.arange(len(values)), columns)
        )
    if not len(rows) * len(columns):
        raise InputError(f"{option('missing', way)} leaves nothing; choose another way")
    return table.take(rows, columns)


def _cells(table: MatrixFile, test: np.ufunc) -> np.ndarray:
    if not sparse.issparse(table.values):
        found = test(table.values)
        return np.argwhere(found) if found.any() else np.empty((0, 2))
    cells = table.values.tocoo()
    return np.column_stack([cells.row, cells.col])[test(cells.data)]
