"""The pattern search's central kernels, each against a plain twin that states its definition."""

from itertools import combinations_with_replacement

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reorderbench.baselines.pattern_search import band_kernels, growth, insertion, intervals
from reorderbench.baselines.pattern_search.evidence import best_interval, choose_members
from reorderbench.core.patterns import BAND, Shape, shapes_mask

generators = st.integers(0, 10**6).map(np.random.default_rng)


def plain_log_prior(k, n):
    """Of k rows anywhere: all are left out, each member pays its odds, and the share is named."""
    return n * np.log(1 - (k + 1) / (n + 2)) + k * np.log((k + 2) / (n - k + 1)) - np.log(n) / 2


def plain_value(gains, ends):
    """Each row takes the best of the regions between the ends."""
    inside, regions = set(), [np.zeros(gains.shape[1])]
    for end in ends:
        inside ^= {max(end, ~end)}
        regions.append(gains[list(inside)].sum(axis=0))
    return np.max(regions, axis=0).sum()


def plain_wrong_differences(keys):
    return sum(max(a - b, 0) for i, a in enumerate(keys) for b in keys[i + 1 :] if min(a, b) >= 0)


def plain_band_cells(bands, n):
    return sum(shapes_mask([Shape(r, r + d, w, k, BAND)], (n, n)) for r, d, w, k in bands.tolist())


@given(generators)
def test_best_interval(rng):
    weights = rng.normal(size=12).astype(np.float32)
    first, last, total = best_interval(weights, 0.25)
    every = [(weights[a:b] - 0.25).sum() for a, b in combinations_with_replacement(range(13), 2)]
    assert total == pytest.approx(max(every), abs=1e-5)
    assert total == pytest.approx((weights[first:last] - 0.25).sum(), abs=1e-5)


@given(generators, st.booleans())
def test_clear_members_are_chosen_and_an_interval_is_cheaper_to_name(rng, together):
    members = np.arange(20, 35) if together else np.sort(rng.choice(100, 15, replace=False))
    evidence = np.where(np.isin(np.arange(100), members), 20, -20) + rng.normal(size=100)
    chosen, prior, in_place = choose_members(evidence.astype(np.float32))
    scattered = plain_log_prior(15, 100)
    assert chosen.tolist() == members.tolist() and (in_place or not together)
    assert prior > scattered if in_place else prior == pytest.approx(scattered, abs=1e-3)


@given(generators, st.booleans())
def test_a_settled_shape_has_the_odds_of_its_cells_less_its_name(rng, square):
    rows, columns = (np.sort(side) for side in rng.permutation(60)[:24].reshape(2, 12))
    columns = rows if square else columns
    odds = np.full((60, 60), -3, np.float32)
    odds[np.ix_(rows, columns)] = odds[np.ix_(columns, rows)] = 3
    *sides, evidence, _ = growth.converged_sides(odds, rows[:5].copy(), growth.Rules(square, 0.0))
    names = [
        choose_members(np.where(np.isin(range(60), side), 36, -36).astype(np.float32))[1]
        for side in ([rows] if square else [rows, columns])
    ]
    assert np.array_equal(sides, [rows, columns])
    assert evidence == pytest.approx(3 * (12 * 13 / 2 if square else 144) + sum(names), abs=1e-2)


@given(generators)
def test_an_interval_is_inserted_at_its_best(rng):
    gains = rng.normal(size=(4, 15)).astype(np.float32)
    drawn = rng.permutation([0, 0, 1, 1, 2, 2]).tolist()
    ends = [~s if s in drawn[:k] else s for k, s in enumerate(drawn)]
    values = {
        (a, b): plain_value(gains, [*ends[:a], 3, *ends[a:b], ~3, *ends[b:]])
        for a, b in combinations_with_replacement(range(7), 2)
    }
    work = np.empty((3, 9, 15), np.float32)
    value, a, b = intervals._best_place(gains, np.array(ends), 3, work)
    assert value == pytest.approx(values[a, b], abs=1e-3)
    assert value == pytest.approx(max(values.values()), abs=0.02)


@given(generators)
def test_an_item_pays_for_the_wrong_differences_that_it_adds(rng):
    keys = np.where(rng.random(9) < 0.2, -1, rng.random(9)).astype(np.float32)
    gains, weights = np.ones((1, 9), np.float32), np.array([10], np.float32)
    demands = insertion.Demands(gains, np.array([-1]), np.array([0, 1]), keys[None], weights)
    prices, others = np.zeros(10, np.float32), keys[:8].tolist()
    insertion._price_item(demands, np.arange(8), 0, 8, prices)
    added = [plain_wrong_differences([*others[:k], keys[8], *others[k:]]) for k in range(9)]
    np.testing.assert_allclose(plain_wrong_differences(others) - prices[:9], added, atol=1e-5)


@given(generators)
def test_band_gains_and_cold_swaps(rng):
    bands, trust = np.array([[2, 3, 2, 12], [0, 9, 3, 10]]), np.ones(2, np.float32)
    cells, on = plain_band_cells(bands, 20), np.triu(rng.random((20, 20)) < 0.3)
    on = (on | on.T).astype(np.float32)
    np.testing.assert_allclose(band_kernels.band_gains(on, bands, trust), cells @ on)
    order = np.arange(20)
    cold = band_kernels.Annealing(np.zeros(40, np.float32), np.zeros(99, np.float32), 0.0)
    band_kernels.swap_rows(on, order, bands, trust, cold, rng)
    filled = (cells * on[order][:, order]).sum()
    for x, y in combinations_with_replacement(np.flatnonzero(cells.any(axis=1)), 2):
        other = order.copy()
        other[[x, y]] = order[[y, x]]
        assert (cells * on[other][:, other]).sum() <= filled
