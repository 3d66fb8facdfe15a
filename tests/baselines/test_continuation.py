import numpy as np
import pytest
from helpers import dataset, shuffled
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import reorderbench as rb
from reorderbench.baselines.solvers.frank_wolfe import CAUCHY, HUBER, SQUARE, _gradient


def p_sum(s, method, p):
    return rb.criterion(
        s, "p_sum", rb.reorder(s, method, input="similarity").rows, input="similarity", p=p
    )


@given(st.integers(5, 40), st.integers(0, 10**6))
def test_gncr_restores_robinson_matrices(n, seed):
    ends = np.sort(np.random.default_rng(seed).integers(0, n, (n, 2)))
    inside = ((ends[:, :1] <= np.arange(n)) & (np.arange(n) <= ends[:, 1:])).astype(float)
    s = shuffled(inside.T @ inside, seed)[0]
    assert rb.is_robinson(s, rb.reorder(s, "gncr", input="similarity").rows)


@pytest.mark.parametrize(
    ("method", "p", "margin"),
    [
        ("gncr", 2, 0.40),
        ("h_gncr", 1, 0.13),
        ("c_gncr", 0.5, 0.06),
        ("qap_p_sum[p=0.5]", 0.5, 0.06),
    ],
)
def test_munsingen(method, p, margin):
    s = dataset("munsingen") @ dataset("munsingen").T
    assert p_sum(s, "spectral", p) / p_sum(s, method, p) - 1 >= margin


def test_gncr_beats_the_fiedler_order_on_a_sparse_mesh():
    line = [sparse.diags_array([1.0, 1], offsets=[-1, 1], shape=(side, side)) for side in (45, 35)]
    mesh = shuffled(sparse.kronsum(*line, format="csr"))[0]
    assert p_sum(mesh, "gncr", 2) < 0.99 * p_sum(mesh, "spectral_pq", 2)


@pytest.mark.parametrize(
    ("loss", "psi"),
    [
        (SQUARE, np.square),
        (HUBER, lambda u: np.hypot(1, u)),
        (CAUCHY, lambda u: u * u / (1 + u * u)),
    ],
)
def test_gradients_equal_differences(loss, psi):
    rng = np.random.default_rng(0)
    first, second = (side.astype(np.uint32) for side in np.triu_indices(6, 1))
    weights, x = rng.random(15, np.float32), rng.standard_normal(6)

    def value(x):
        return weights @ psi(x[first] - x[second])

    expected = [(value(x + step) - value(x - step)) / 2e-5 for step in 1e-5 * np.eye(6)]
    np.testing.assert_allclose(
        _gradient(first, second, weights, x, loss, *np.empty((2, 15), np.float32)),
        expected,
        atol=1e-5,
    )
