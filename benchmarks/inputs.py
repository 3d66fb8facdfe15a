"""Inputs for the scripts and tests of `auto`: the generators' families, and pure noise."""

from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

import reorderbench as rb
from reorderbench.core.problem import Problem
from reorderbench.generators.random_stream import Stream
from reorderbench.generators.structures import FAMILIES
from reorderbench.generators.structures.planted import Draws
from reorderbench.suites.cases import Request
from reorderbench.suites.declaration import open_suite

STRUCTURE_OF = {"group": "groups", "both": "groups", "position": "gradient", "cycle": "cycle"}
STRUCTURE_OF["ranking"] = "ranking"
# Below the suites' easiest level, so that nearly all of the truth can be recovered.
CLEAR = -4
NOISES = tuple(
    (values, symmetric, uneven)
    for values in ("binary", "normal", "poisson")
    for symmetric in (True, False)
    for uneven in (False, True)
)


class Known(NamedTuple):
    """A matrix with the arguments of `rb.recovery`, and the structure that `auto` should name."""

    matrix: object
    truth: dict
    structure: str

    def shuffled(self, rng):
        n, m = self.matrix.shape
        rows = rng.permutation(n)
        columns = rows if n == m else rng.permutation(m)
        truth = {name: np.asarray(values)[rows] for name, values in self.truth.items()}
        return self._replace(matrix=self.matrix[rows][:, columns], truth=truth)


def planted(name, level, size, seed):
    """A matrix of a family, in its true order."""
    family = FAMILIES[name]
    made = family.plant(Draws(Stream(name, seed), Stream(name, seed, "noise"), level), size)
    truth = {"cycle" if family.kind == "cycle" else "position": made.position}
    truth = {k: v for k, v in {**truth, "group": made.group}.items() if v is not None}
    return Known(made.matrix, truth, STRUCTURE_OF[family.kind])


def clear(name, size=300, seed=0):
    """One with little noise."""
    return planted(name, CLEAR, size, seed)


def development(folder, shuffles=1):
    """The name, the problem and the truth of each shuffle of the real suite's development part."""
    _, source, protocol, rows = open_suite(folder, Request(split="development", per_cell=shuffles))
    for case in source.cases(protocol, rows.tolist()):
        known = Known(case.problem.data, case.known, STRUCTURE_OF[case.labels["kind"]])
        yield case.labels["matrix"], case.problem, known


def with_shapes(suite, count, rng):
    """Train samples of a suite of shapes, after any number of swaps."""
    config = {"suite": suite, "seed": int(rng.integers(2**31)), "sizes": [60, 100, 200, 300]}
    config["variations"] = 1
    samples = rb.stream({**config, "templates": 60}, split="train", shuffle=0)
    for _, swapped in islice(groupby(samples, lambda s: s.sample_id.rpartition("-")[0]), count):
        swapped = list(swapped)
        problem = Problem.check(swapped[rng.integers(len(swapped))].matrix)
        yield problem.joint if suite == "directed" else problem


def like_shapes(name, rng):
    """A square matrix with sharp edges or full rows, which is still best told by one order."""
    n = int(np.exp(rng.uniform(np.log(24), np.log(160))))
    places = rng.permutation(n)
    gaps = places[:, None] - places
    if name == "tournament":
        chances = 1 / (1 + np.exp(gaps / (n * rng.uniform(0.05, 0.4))))
        wins = rng.binomial(games := rng.integers(1, 13), chances)
        wins = np.triu(wins, 1) + np.triu(games - wins, 1).T if rng.integers(2) else wins
        return wins * (gaps != 0) * 1.0
    if name == "hubs":
        weights, groups = _uneven(n, rng, rng.uniform(0.6, 1.2)), places % rng.integers(2, 6)
        means = np.outer(weights, weights) * np.where(groups[:, None] == groups, 4, 0.4)
        means *= rng.uniform(4, 16) / n
    else:
        means = (np.abs(gaps) < n * rng.uniform(0.06, 0.3)) * rng.uniform(0.5, 2)
    links = np.triu(rng.poisson(means), rng.integers(2))
    links = np.maximum(links, links.T)
    return (np.sign(links) if rng.integers(2) else links) * 1.0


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
    upper = np.triu(cells, 1).astype(float)
    return upper + upper.T if symmetric else cells.astype(float)


def _uneven(n, rng, spread=0.6):
    weights = rng.lognormal(0, spread, n)
    return weights / weights.mean()
