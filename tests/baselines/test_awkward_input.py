import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.spatial.distance import squareform

import reorderbench as rb

pytestmark = pytest.mark.long

METHODS = [name for name, method in rb.methods().items() if method.built_in]


def awkward_inputs():
    rng = np.random.default_rng(0)
    table = rng.random((7, 5))
    square = table @ table.T
    distances = np.abs(table[:, :1] - table[:, 0])
    frozen = square.copy()
    frozen.flags.writeable = False
    for n in range(4):
        yield f"{n} rows", square[:n, :n], "matrix"
        yield f"{n} rows of a table", table[:n], "matrix"
        yield f"{n} distances", distances[:n, :n], "dissimilarity"
    yield "one column", table[:, :1], "matrix"
    yield "no columns", table[:, :0], "matrix"
    for kind in ("matrix", "similarity", "dissimilarity"):
        yield f"zeros as {kind}", np.zeros((6, 6)), kind
        yield f"constant {kind}", np.full((6, 6), 3.0), kind
    yield "zero table", np.zeros((6, 4)), "matrix"
    yield "duplicate rows", table[[0, 1, 0, 1, 0, 2]], "matrix"
    yield "disconnected", np.pad(np.kron(np.eye(2), np.ones((3, 3))), (0, 1)), "similarity"
    yield "boolean", square > 1, "matrix"
    yield "integer", (table * 9).astype(np.int8), "matrix"
    yield "float16", square.astype(np.float16), "matrix"
    yield "read-only", frozen, "similarity"
    yield "non-contiguous", np.asfortranarray(np.kron(square, np.ones((2, 2))))[::2, ::2], "matrix"
    yield "rounding", distances + 1e-13 * rng.standard_normal((7, 7)), "dissimilarity"
    yield "huge", square * 1e60, "matrix"
    yield "tiny", square * 1e-60, "matrix"
    yield "condensed", squareform(distances), "dissimilarity"
    yield "sparse", sparse.coo_matrix(square * (square > 1)), "matrix"
    yield "sparse table", sparse.csc_array(table * (table > 0.5)), "matrix"
    yield "frame", pd.DataFrame(table), "matrix"


def dense(data):
    return data.toarray() if sparse.issparse(data) else np.array(data)


@pytest.mark.filterwarnings("ignore:the Fiedler value is multiple")
@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("method", METHODS)
def test_every_method_on_awkward_input(method):
    limit, options = rb.methods()[method].max_size, {"seed": 3, "pattern": "star"}
    inputs = list(awkward_inputs())
    if rb.methods()[method].family != "exact":  # Large enough for the iterative eigensolver.
        inputs += [
            ("large zeros", np.zeros((60, 60)), "matrix"),
            ("large identity", np.eye(60), "matrix"),
        ]
    for case, data, kind in inputs:
        before = dense(data)
        if rb.methods()[method].one_order and len(set(before.shape)) > 1:
            with pytest.raises(rb.InputError, match="square"):
                rb.reorder(data, method)
            continue
        result = rb.reorder(data, method, input=kind, **options)
        n, m = (7, 7) if case == "condensed" else data.shape
        assert sorted(result.rows) == list(range(n)) and sorted(result.columns) == list(range(m)), (
            case
        )
        again = rb.reorder(data, method, input=kind, **options)
        assert (again.rows == result.rows).all() and (again.columns == result.columns).all(), case
        assert kind == "matrix" or (result.rows == result.columns).all(), case
        assert (dense(data) == before).all(), case
    refused = [
        (np.diag([1, np.nan, 1]), "matrix", r"NaN at \(1, 1\)"),
        (sparse.csr_array(np.diag([1, 1, -np.inf])), "matrix", r"infinite value at \(2, 2\)"),
        (np.eye(3) - 1, "dissimilarity", r"negative, -1.0, at \(0, 1\)"),
        (np.tri(3), "similarity", "must be symmetric"),
    ]
    if method in ("bea", "bea_tsp", "ca", "moment_mean"):
        refused.append((-np.eye(3), "matrix", r"no negative values.*\(0, 0\)"))
    if limit:
        refused.append((sparse.eye_array(limit + 1), "matrix", f"at most {limit:,}"))
    for data, kind, message in refused:
        with pytest.raises(rb.InputError, match=message):
            rb.reorder(data, method, input=kind, **options)
