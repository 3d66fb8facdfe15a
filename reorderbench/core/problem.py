"""A checked input, and the views of it that methods and criteria ask for."""

import math
from functools import cached_property
from typing import Any

import numpy as np
import scipy  # It imports scipy.sparse on first use, which programs that only read a store avoid.

from ..errors import AsymmetryError, InputError, MissingValuesError, option, require_choice
from .arrays import (
    MAX_DENSE_SIDE,
    Array,
    Matrix,
    Order,
    as_floats,
    as_numbers,
    describe_non_finite,
    first_cell,
    require_dense_fits,
)
from .distances import blank_rows, distances_from_products, inner_products, row_distances
from .imputation import (
    FILLINGS,
    filled,
    has_infinite_diagonal,
    lacks_only_its_diagonal,
    without_diagonal,
)
from .labels import Labels, Unwrapped, symmetric_columns, unwrapped
from .transforms import transformed
from .types import Metric

__all__ = ["Problem"]

INPUTS = ("matrix", "similarity", "dissimilarity")

# What counts as rounding, as a share of the largest value, by a float's size in bytes.
_ROUNDING = {2: 2e-3, 4: 1e-5}
_DOUBLE_ROUNDING = 1e-7
_ROWS_AT_ONCE = 128


class Problem:
    """A finite float64 array or CSR array of a declared kind. Views are computed once."""

    def __init__(self, data: Any, kind: str, metric: Metric, symmetric: bool):
        self.data, self.kind, self.metric, self.symmetric = data, kind, metric, symmetric
        self.shape: tuple[int, int] = data.shape
        self.size = self.shape[0]
        self.largest, self.labels = 1.0, Unwrapped(None)
        self.directed: Problem | None = None
        """The problem whose `joint` this is."""
        self.input_columns: Order | None = None
        """Each column's index in the input, if they were put in the order of the rows."""
        self.keeps_sparse = False
        """Whether a user's method gets the sparse data as it is, however small."""

    @classmethod
    def check(
        cls,
        given: Any,
        kind: str = "matrix",
        metric: Metric = "euclidean",
        missing: str | None = None,
        transform: str | None = None,
    ) -> "Problem":
        """Validate a user's input, which is never changed."""
        require_choice("input", kind, INPUTS)
        if missing not in (None, "error"):
            require_choice("value of missing", missing, FILLINGS)
        # It was read with its own `missing` option.
        if hasattr(given, "with_gaps") and missing is None:
            missing = "keep"
        labelled = unwrapped(given)
        values = labelled.values
        masked = np.ma.is_masked(values) and missing in FILLINGS
        data, rounding = _as_doubles(
            values.astype(float).filled(np.nan) if masked else values, kind
        )
        places = symmetric_columns(data, labelled.rows, labelled.columns, rounding)
        if places is not None and labelled.columns:
            data = data[:, places] if scipy.sparse.issparse(data) else data.take(places, axis=1)
            labelled = labelled._replace(columns=[labelled.columns[j] for j in places])
        if not scipy.sparse.issparse(data) and has_infinite_diagonal(data):
            data = without_diagonal(data)
        data = transformed(data, transform, kind)
        low, high = _extremes(data)
        if math.isnan(low):
            data = _without_gaps(data, missing, kind)
            low, high = _extremes(data)
        if not (math.isfinite(low) and math.isfinite(high)):
            cell = _find(data, lambda values: ~np.isfinite(values))
            fault = f"the {kind} has {describe_non_finite(data[cell])} at {labelled.name(cell)}"
            if np.isnan(data[cell]):
                raise MissingValuesError(f"{fault}; to go on, pass {option('missing', 'keep')}")
            raise InputError(fault)
        largest = max(-low, high)
        data, symmetric = _symmetrised(data, rounding * largest)
        if kind != "matrix" and not symmetric:
            raise AsymmetryError(_why_not_symmetric(labelled, data, kind, rounding * largest))
        if kind == "dissimilarity":
            if low < -rounding * largest:
                cell = _find(data, lambda values: values < -rounding * largest)
                raise InputError(
                    f"the dissimilarity is negative, {data[cell]}, at {labelled.name(cell)}"
                )
            data = np.maximum(data, 0)
            np.fill_diagonal(data, 0)
        problem = cls(data, kind, metric, symmetric)
        problem.largest, problem.labels = largest, labelled._replace(values=None)
        problem.input_columns = places
        return problem

    @property
    def input_labels(self) -> tuple[Labels, Labels]:
        """Of the rows and the columns, as the input lists them."""
        _, rows, columns = self.labels
        if self.input_columns is None or columns is None:
            return rows, columns
        return rows, [columns[j] for j in np.argsort(self.input_columns)]

    def own_columns(self, of_input: Order) -> Order:
        """Indices of the input's columns, as indices of `data`."""
        return of_input if self.input_columns is None else np.argsort(self.input_columns)[of_input]

    def afresh(self) -> "Problem":
        """The same problem, with none of its views computed yet."""
        problem = Problem(self.data, self.kind, self.metric, self.symmetric)
        problem.largest, problem.labels = self.largest, self.labels
        problem.keeps_sparse = self.keeps_sparse
        return problem

    @property
    def stays_sparse(self) -> bool:
        """Whether no dense copy is to be made for a user's method."""
        too_large = math.prod(self.shape) > MAX_DENSE_SIDE**2
        return scipy.sparse.issparse(self.data) and (self.keeps_sparse or too_large)

    @cached_property
    def transposed(self) -> "Problem":
        """The problem of ordering the columns."""
        if self.symmetric:
            return self
        data = self.data.T.tocsr() if scipy.sparse.issparse(self.data) else self.data.T.copy()
        problem = Problem(data, self.kind, self.metric, False)
        problem.largest = self.largest
        problem.labels = Unwrapped(None, self.labels.columns, self.labels.rows)
        return problem

    @cached_property
    def joint(self) -> "Problem":
        """The problem of giving a square matrix one order. Its cells are the means of both
        directions, and two indices are near if their rows and their columns are."""
        if self.symmetric:
            return self
        if self.shape[0] != self.shape[1]:
            raise InputError(f"one order for both axes needs a square matrix, got {self.shape}")
        problem = Problem(self.data / 2 + self.transposed.data / 2, self.kind, self.metric, True)
        problem.directed, problem.largest, problem.labels = self, self.largest, self.labels
        return problem

    @cached_property
    def cells(self) -> Matrix:
        """The input itself, dense."""
        if scipy.sparse.issparse(self.data):
            require_dense_fits(self.shape, f"the {self.kind}")
            return self.data.toarray()
        return self.data

    @property
    def matrix(self) -> Matrix:
        """A dense table in which large values belong together."""
        return self.similarity if self.kind == "dissimilarity" else self.cells

    @cached_property
    def dissimilarity(self) -> Matrix:
        if self.kind == "dissimilarity":
            return self.data
        require_dense_fits((self.size, self.size), "the matrix of row distances")
        if self.kind == "similarity":
            reflected = (self.cells.max() if self.size else 0) - self.cells
            np.fill_diagonal(reflected, 0)
            return reflected
        if self.directed is not None:
            stack = scipy.sparse.hstack if scipy.sparse.issparse(self.data) else np.hstack
            both = stack([self.directed.data, self.directed.transposed.data])
            return Problem(both, self.kind, self.metric, False).dissimilarity
        if (
            scipy.sparse.issparse(self.data)
            and self.metric == "euclidean"
            and self.shape[1] > self.size
        ):
            return distances_from_products((self.data @ self.data.T).toarray(), np.empty((0, 0)))
        return row_distances(self.cells, self.metric, self.labels.rows)

    @cached_property
    def blank_rows(self) -> Array:
        """The rows for which the metric is undefined, as correlation is for constant ones."""
        if self.kind != "matrix" or self.metric == "euclidean" or self.directed is not None:
            return np.zeros(self.size, bool)
        return blank_rows(self.cells, self.metric)

    def part(self, rows: Order) -> "Problem":
        """Some of the rows; of a symmetric matrix, with their columns alone."""
        if self.directed is not None:
            cells = self.directed.data[rows][:, rows]
            return Problem(cells, self.kind, self.metric, False).joint
        cells = self.data[rows][:, rows] if self.symmetric else self.data[rows]
        problem = Problem(
            cells if scipy.sparse.issparse(cells) else np.ascontiguousarray(cells),
            self.kind,
            self.metric,
            self.symmetric,
        )
        problem.largest = self.largest
        return problem

    @cached_property
    def similarity(self) -> Matrix:
        return self.cells if self.kind == "similarity" else 1 / (1 + self.dissimilarity)

    @cached_property
    def graph(self) -> Any:
        """Symmetric edge weights as a CSR array: the matrix itself, or A·Aᵀ for a table A."""
        if self.symmetric:
            return self.nonzeros
        if scipy.sparse.issparse(self.data):
            return scipy.sparse.csr_array(self.data @ self.data.T)
        require_dense_fits((self.size, self.size), "the matrix of inner products")
        return scipy.sparse.csr_array(inner_products(self.data))

    @cached_property
    def adjacency(self) -> Any:
        """A CSR array with a symmetric pattern: a square matrix's own, and otherwise `graph`'s."""
        if self.symmetric or self.shape[0] != self.shape[1]:
            return self.graph
        return abs(self.nonzeros) + abs(self.nonzeros.T)

    @cached_property
    def nonzeros(self) -> Any:
        """`matrix` as a CSR array."""
        return (
            self.data if scipy.sparse.issparse(self.data) else scipy.sparse.csr_array(self.matrix)
        )

    def require_non_negative(self, who: str) -> None:
        values = self.data.data if scipy.sparse.issparse(self.data) else self.data
        if values.size and values.min() < 0:
            cell = _find(self.data, lambda values: values < 0)
            raise InputError(
                f"{who} takes no negative values, and there is {self.data[cell]} "
                f"at {self.labels.name(cell)}"
            )

    def in_safe_range(self) -> "Problem":
        """The same problem, scaled by a power of two if squares of its values would overflow."""
        if self.largest == 0 or 1e-30 < self.largest < 1e30:
            return self
        if self.directed is not None:
            return self.directed.in_safe_range().joint
        half = 2.0 ** -(math.frexp(self.largest)[1] // 2)
        scaled = Problem(self.data * half * half, self.kind, self.metric, self.symmetric)
        scaled.labels = self.labels
        return scaled


def _as_doubles(given: Any, kind: str) -> tuple[Any, float]:
    if scipy.sparse.issparse(given) and kind != "dissimilarity":
        if given.dtype.kind not in "biuf" or given.ndim != 2:
            raise InputError(f"a sparse {kind} must be 2-D and real, got {given!r}")
        array = given
        data = scipy.sparse.csr_array(given, dtype=np.float64, copy=True)
        data.sum_duplicates()
        data.eliminate_zeros()
    else:
        array = as_numbers(given, f"the {kind}")
        if array.ndim == 1 and kind != "matrix":
            array = _uncondensed(array, kind)
        if array.ndim != 2:
            hint = '; for condensed distances pass input="dissimilarity"' * (array.ndim == 1)
            raise InputError(f"the {kind} must have two dimensions, got shape {array.shape}{hint}")
        require_dense_fits(array.shape, f"the {kind}")
        data = as_floats(array).astype(np.float64, copy=False)
        if not data.flags.writeable:  # numba would compile every kernel again for it.
            data = data.copy()
    rounding = _ROUNDING.get(array.dtype.itemsize, _DOUBLE_ROUNDING)
    return data, rounding if array.dtype.kind == "f" else 0.0


def _extremes(data: Any) -> tuple[float, float]:
    values = data.data if scipy.sparse.issparse(data) else data
    return (float(values.min()), float(values.max())) if values.size else (0.0, 0.0)


def _without_gaps(data: Any, missing: str | None, kind: str) -> Any:
    dense = as_numbers(data, f"the {kind}")
    if missing in FILLINGS or lacks_only_its_diagonal(dense):
        return filled(dense, missing if missing in FILLINGS else "mean", kind)
    return data


def _uncondensed(condensed: Matrix, kind: str) -> Matrix:
    n = (1 + math.isqrt(1 + 8 * len(condensed))) // 2
    if n * (n - 1) // 2 != len(condensed):
        raise InputError(f"a condensed {kind} has n(n-1)/2 values, and {len(condensed)} fits no n")
    require_dense_fits((n, n), f"the {kind}")
    square = np.zeros((n, n), condensed.dtype)
    upper = ~np.tri(n, dtype=bool)
    square[upper] = square.T[upper] = condensed
    if kind == "similarity" and len(condensed):
        np.fill_diagonal(square, np.nan_to_num(condensed).max())
    return square


def _symmetrised(data: Any, tolerance: float) -> tuple[Any, bool]:
    if data.shape[0] != data.shape[1]:
        return data, False
    if scipy.sparse.issparse(data):
        gap = np.abs((data - data.T).data).max(initial=0)
    else:
        gap = _largest_asymmetry(data, tolerance)
    if gap == 0 or gap > tolerance:
        return data, gap == 0
    mean = data / 2 + data.T / 2
    return mean.tocsr() if scipy.sparse.issparse(mean) else np.ascontiguousarray(mean), True


def _largest_asymmetry(matrix: Matrix, enough: float) -> float:
    largest = 0.0
    for start in range(0, len(matrix), _ROWS_AT_ONCE):
        stop = start + _ROWS_AT_ONCE
        lower, upper = matrix[start:stop, :stop], matrix[:stop, start:stop].T
        if (lower != upper).any() and (largest := max(largest, abs(lower - upper).max())) > enough:
            break
    return largest


def _why_not_symmetric(labelled: Unwrapped, data: Any, kind: str, tolerance: float) -> str:
    if data.shape[0] != data.shape[1]:
        return f"a {kind} must be square, got shape {data.shape}"
    i, j = _find(data - data.T, lambda values: np.abs(values) > tolerance)
    return (
        f"a {kind} must be symmetric, but has {data[i, j]} at {labelled.name((i, j))} "
        f"and {data[j, i]} at {labelled.name((j, i))}"
    )


def _find(data: Any, test: Any) -> tuple[int, ...]:
    if not scipy.sparse.issparse(data):
        return first_cell(test(data))
    cells = data.tocoo()
    k = np.argmax(test(cells.data))
    return int(cells.row[k]), int(cells.col[k])
