"""Made-up matrices with a known truth, and with none. Each takes a NumPy generator.

`faint` is 1 for a clear signal; larger values weaken it.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist


class Planted(NamedTuple):
    matrix: object
    truth: dict
    structure: str
    input: str = "matrix"


def hidden(planted, rng):
    """The same with its rows and columns shuffled."""
    matrix = planted.matrix
    n, m = matrix.shape
    rows = rng.permutation(n)
    columns = rows if n == m and abs(matrix - matrix.T).max() < 1e-9 else rng.permutation(m)
    truth = {name: np.asarray(values)[rows] for name, values in planted.truth.items()}
    return planted._replace(matrix=matrix[rows][:, columns], truth=truth)


def _mirrored(square):
    upper = np.triu(square, 1).astype(float)
    return upper + upper.T


def _graph(chances, rng):
    return _mirrored(rng.random(chances.shape) < chances)


def _labels(n, count, rng, evenness=8):
    return np.sort(rng.choice(count, n, p=rng.dirichlet(np.full(count, evenness))))


def _gaps(places):
    return np.abs(places[:, None] - places)


def _size(rng):
    return int(rng.integers(120, 400))


def _uneven(n, rng, spread=0.6):
    weights = rng.lognormal(0, spread, n)
    return weights / weights.mean()


def communities(rng, faint=1):
    group = _labels(_size(rng), rng.integers(2, 7), rng)
    chances = np.where(group[:, None] == group, 0.04 + 0.4 / faint, 0.04)
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def faint_communities(rng, faint=1):
    group = _labels(400, rng.integers(2, 5), rng, 30)
    chances = np.where(group[:, None] == group, 0.1 + 0.19 / faint, 0.1)
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def many_communities(rng, faint=1):
    group = _labels(400, rng.integers(15, 30), rng, 20)
    chances = np.where(group[:, None] == group, 0.65 / faint, 0.015)
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def nested_communities(rng, faint=1):
    group = _labels(360, 12, rng, 30)
    parent = group // rng.integers(3, 5)
    chances = 0.02 + (0.13 * (parent[:, None] == parent) + 0.5 * (group[:, None] == group)) / faint
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def communities_with_hubs(rng, faint=1):
    group = _labels(400, rng.integers(3, 7), rng)
    degrees = np.minimum(1 + rng.pareto(2, 400), 15)
    chances = np.outer(degrees, degrees) * np.where(group[:, None] == group, 0.07 / faint, 0.003)
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def linked_across(rng, faint=1):
    group = _labels(_size(rng), rng.integers(2, 5), rng, 20)
    chances = np.where(group[:, None] == group, 0.03 * (faint - 1), 0.35 / faint)
    return Planted(_graph(chances, rng), {"group": group}, "groups")


def signed_camps(rng, faint=1):
    group = _labels(_size(rng), rng.integers(2, 5), rng)
    signs = np.where(group[:, None] == group, 1, -1)
    signs *= np.where(rng.random(signs.shape) < 0.25 - 0.2 / faint, -1, 1)
    ties = rng.random(signs.shape) < 0.3 / faint
    return Planted(_mirrored(signs * ties), {"group": group}, "groups")


def correlated_modules(rng, faint=1):
    group = _labels(_size(rng) // 2, rng.integers(3, 9), rng)
    factors = rng.normal(size=(group.max() + 1, 150)) + 0.5 * rng.normal(size=150)
    loadings = rng.uniform(0.6, 1.2, (len(group), 1)) / faint
    series = loadings * factors[group] + rng.normal(size=(len(group), 150))
    return Planted(np.corrcoef(series), {"group": group}, "groups")


def measured_groups(rng, faint=1):
    group, m = _labels(_size(rng), rng.integers(3, 7), rng), int(rng.integers(6, 30))
    values = rng.normal(0, 6 / m**0.5 / faint, (7, m))[group] + rng.normal(size=(len(group), m))
    table = (values + rng.uniform(0, 30, m)) * 10 ** rng.uniform(-2, 3, m)
    return Planted(table, {"group": group}, "groups")


def counted_groups(rng, faint=1):
    group, m = _labels(_size(rng), rng.integers(3, 9), rng), int(rng.integers(80, 300))
    profiles = rng.lognormal(0, 1.2, m) * rng.lognormal(0, 1 / faint, (9, m))
    means = profiles[group] * _uneven(len(group), rng, 0.8)[:, None] * 10 ** rng.uniform(-0.5, 1.5)
    return Planted(
        rng.poisson(means * rng.gamma(3, 1 / 3, means.shape)), {"group": group}, "groups"
    )


def distances_between_groups(rng, faint=1):
    group = _labels(_size(rng), rng.integers(3, 9), rng)
    points = rng.normal(0, 2.5 / faint, (9, 8))[group] + rng.normal(size=(len(group), 8))
    return Planted(cdist(points, points), {"group": group}, "groups", "dissimilarity")


def broad_band(rng, faint=1):
    places = np.sort(rng.random(_size(rng)))
    chances = 0.02 + 0.8 / faint * np.exp(-((_gaps(places) / rng.uniform(0.1, 0.25)) ** 2))
    return Planted(_graph(chances, rng), {"position": places}, "gradient")


def thin_band_in_noise(rng, faint=1):
    places = np.arange(_size(rng))
    chances = np.where(_gaps(places) <= rng.integers(4, 8), 0.92, 0.02 * faint**1.5)
    return Planted(_graph(chances, rng), {"position": places}, "gradient")


def decaying_counts(rng, faint=1):
    places = np.arange(_size(rng))
    bias, compartment = _uneven(len(places), rng, 0.4), np.sign(np.sin(places / rng.uniform(3, 9)))
    means = 200 / faint**3 * (1 + _gaps(places)) ** -rng.uniform(0.8, 1.4) * np.outer(bias, bias)
    means *= 1 + 0.25 * np.outer(compartment, compartment)
    return Planted(_mirrored(rng.poisson(means)), {"position": places}, "gradient")


def chains(rng, faint=1):
    group = _labels(_size(rng), rng.integers(3, 6), rng)
    places, bias = np.arange(len(group)), _uneven(len(group), rng, 0.4)
    means = np.where(group[:, None] == group, 100 / (1 + _gaps(places)), 0) + 0.3
    counts = rng.poisson(means * np.outer(bias, bias) / faint**3)
    return Planted(_mirrored(counts), {"group": group, "position": places}, "groups")


def _responses(places, m, rng, circle=False):
    gaps = np.abs(places[:, None] - (rng.random(m) if circle else rng.uniform(-0.1, 1.1, m)))
    gaps = np.minimum(gaps, 1 - gaps) if circle else gaps
    return np.exp(-0.5 * (gaps / (rng.uniform(0.04, 0.12) * rng.uniform(0.6, 1.6, m))) ** 2)


def abundances(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng) // 2)), int(rng.integers(40, 150))
    means = _responses(places, m, rng) * rng.lognormal(2, 1, m) / faint**3
    means *= _uneven(len(places), rng)[:, None] * rng.gamma(4 / faint, faint / 4, means.shape)
    return Planted(rng.poisson(means), {"position": places}, "gradient")


def presences(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng) // 2)), int(rng.integers(100, 250))
    chances = 0.9 / faint * _responses(places, m, rng) + 0.005
    return Planted(rng.random(chances.shape) < chances * 1.0, {"position": places}, "gradient")


def trajectory(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng))), int(rng.integers(15, 80))
    waves = np.cos(np.pi * places[:, None] * np.arange(1, 5)) / np.arange(1, 5) ** 0.7
    values = waves @ rng.normal(size=(4, m)) + rng.normal(0, 0.3 * faint, (len(places), m))
    return Planted(values * 10 ** rng.uniform(-1, 2, m), {"position": places}, "gradient")


def leading_factor(rng, faint=1):
    """One gradient dominates, but others are real too, so no curve passes through all rows."""
    places, m = np.sort(rng.normal(size=_size(rng))), int(rng.integers(15, 60))
    factors = np.column_stack([places, rng.normal(0, 0.28 * faint, (len(places), 3))])
    directions = np.linalg.qr(rng.normal(size=(m, 4)))[0].T * m**0.5
    values = factors @ directions + rng.normal(0, 0.2 * faint, (len(places), m))
    return Planted(values, {"position": places}, "gradient")


def two_gradients(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng) // 2)), int(rng.integers(80, 250))
    second = rng.random(len(places))[:, None] - rng.random(m)
    means = _responses(places / 1.5 + 0.17, m, rng) * np.exp(-((second * faint / 0.7) ** 2))
    means *= rng.lognormal(2, 1, m) * rng.gamma(2, 1 / 2, means.shape)
    return Planted(rng.poisson(means), {"position": places}, "gradient")


def spiral_distances(rng, faint=1):
    places = np.linspace(1, 3, _size(rng)) ** 0.5 * 7
    points = places[:, None] * np.column_stack([np.cos(places), np.sin(places)])
    points += rng.normal(0, 0.15 * faint**2, points.shape)
    return Planted(cdist(points, points), {"position": places}, "gradient", "dissimilarity")


def lagged_correlations(rng, faint=1):
    places = np.arange(_size(rng) // 2)
    factor = np.linalg.cholesky(rng.uniform(0.8, 0.97) ** _gaps(places))
    series = factor @ rng.normal(size=(len(places), round(300 / faint**2)))
    series += rng.normal(0, 0.3 * faint, series.shape)
    return Planted(np.corrcoef(series), {"position": places}, "gradient", "similarity")


def mesh(rng, faint=1):
    width, length = int(rng.integers(4, 11)), int(rng.integers(25, 45))
    points = np.indices((length, width)).reshape(2, -1).T
    links = _graph((cdist(points, points) < 1.1) * (1.1 - 0.1 * faint), rng)
    return Planted(sparse.csr_array(links), {"position": points[:, 0]}, "gradient")


def ring_graph(rng, faint=1):
    places = np.sort(rng.random(_size(rng)))
    gaps = np.minimum(_gaps(places), 1 - _gaps(places))
    chances = 0.01 + 0.85 / faint * np.exp(-((gaps / rng.uniform(0.05, 0.15)) ** 2))
    return Planted(_graph(chances, rng), {"cycle": places}, "cycle")


def small_world(rng, faint=1):
    places = np.arange(_size(rng))
    gaps = np.minimum(_gaps(places), len(places) - _gaps(places))
    chances = np.where(gaps <= rng.integers(3, 6), 1.05 - 0.1 * faint, 0.5 * faint**2 / len(places))
    return Planted(sparse.csr_array(_graph(chances, rng)), {"cycle": places}, "cycle")


def seasons(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng))), int(rng.integers(10, 60))
    phases = rng.normal(0, rng.uniform(0.3, 2), m)
    values = np.cos(2 * np.pi * places[:, None] + phases) * rng.uniform(0.5, 1.5, m)
    values += rng.normal(0, 0.12 * faint, values.shape) + rng.normal(0, 2, m)
    return Planted(values, {"cycle": places}, "cycle")


def cyclic_counts(rng, faint=1):
    places, m = np.sort(rng.random(_size(rng) // 2)), int(rng.integers(50, 150))
    means = (_responses(places, m, rng, True) + 0.02) * rng.lognormal(1.5, 0.7, m) / faint**3
    counts = rng.poisson(means * _uneven(len(places), rng)[:, None])
    return Planted(counts, {"cycle": places}, "cycle")


FAMILIES = (
    communities, faint_communities, many_communities, nested_communities, communities_with_hubs,
    linked_across, signed_camps, correlated_modules, measured_groups, counted_groups,
    distances_between_groups, broad_band, thin_band_in_noise, decaying_counts, chains, abundances,
    presences, trajectory, leading_factor, two_gradients, spiral_distances, lagged_correlations,
    mesh, ring_graph, small_world, seasons, cyclic_counts,
)  # fmt: skip

NOISES = tuple(
    (values, symmetric, uneven)
    for values in ("binary", "normal", "poisson")
    for symmetric in (True, False)
    for uneven in (False, True)
)


def noise(values, symmetric, uneven, rng):
    """Independent cells. With `uneven`, rows and columns differ in their totals."""
    n = int(np.geomspace(20, 400, 99)[rng.integers(99)])
    m = n if symmetric else int(np.geomspace(5, 300, 99)[rng.integers(99)])
    rows = _uneven(n, rng, uneven * rng.uniform(0.3, 1))
    columns = rows if symmetric else _uneven(m, rng, uneven * rng.uniform(0.3, 1))
    means = np.outer(rows, columns)
    if values == "binary":
        cells = rng.random((n, m)) < means * 10 ** rng.uniform(-1.7, -0.3)
    elif values == "poisson":
        cells = rng.poisson(means * 10 ** rng.uniform(-1, 2))
    else:
        cells = rng.normal(2 * np.log(means) + rng.choice([0, 20]))
    return _mirrored(cells) if symmetric else cells.astype(float)
