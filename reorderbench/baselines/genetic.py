"""Genetic search on any criterion."""

from itertools import count
from typing import Annotated, Any

import numpy as np

from .._runtime.deadline import in_time
from .._runtime.jit import kernel
from ..core.arrays import Order
from ..core.parameters import Between, Count, Seconds
from ..core.problem import Problem
from ..scoring.criteria import find_criterion
from .dendrogram import olo
from .path import tsp
from .registry import Solution, register
from .spectral import spectral
from .time_limit import stops_in_time

_GENERATIONS = 30


@register(
    family="annealing",
    needs="table",
    optimizes="criterion",
    reference="Goldberg, 1989",
    max_size=5000,
)
@stops_in_time
def ga(
    table: Problem,
    *,
    seed: int,
    criterion: str = "bar",
    population: Annotated[int, Between(4, 10_000)] = 20,
    generations: Count | None = None,
    time_limit: Seconds | None = None,
) -> Solution:
    """Breed orders by order crossover and mutation, starting from those of quick heuristics.

    Parameters
    ----------
    criterion
        The name of the criterion to optimise.
    population
        The number of orders in a generation.
    generations
        The number of generations. By default it is 30, or unlimited under a `time_limit`.
    time_limit
        Search for so many seconds. The result then depends on the machine's speed.
    """
    objective, rng = find_criterion(criterion), np.random.default_rng(seed)

    def evolve(side: Problem, loss: Any, share: float = 1) -> Order:
        if side.size < 2:
            return np.arange(side.size)
        d = side.dissimilarity
        orders = [
            np.arange(side.size),
            spectral(side.similarity),
            olo(d, "ward"),
            tsp(d, seed=seed),
        ]
        orders += [rng.permutation(side.size) for _ in range(population - len(orders))]
        ranked = _fittest([(loss(order), order) for order in orders], population)
        steps = count() if time_limit and not generations else range(generations or _GENERATIONS)
        for _ in in_time(steps, share):
            # The lesser of two random ranks is a tournament.
            parents = rng.integers(len(ranked), size=(population, 2, 2)).min(axis=2)
            draws = rng.random((population, 6))
            children = [
                _breed(ranked[a][1], ranked[b][1], u)
                for (a, b), u in zip(parents, draws, strict=True)
            ]
            ranked = _fittest(ranked + [(loss(child), child) for child in children], population)
        return ranked[0][1]

    rows = evolve(table, lambda order: objective.loss(table, order), 1 if table.symmetric else 0.5)
    if table.symmetric:
        return Solution(rows)
    turned = table.transposed
    return Solution(rows, evolve(turned, lambda order: objective.loss(turned, order, rows)))


def _fittest(scored: list[tuple[float, Order]], most: int) -> list[tuple[float, Order]]:
    """One order for each value, which keeps copies from taking over."""
    distinct = {np.inf if np.isnan(loss) else loss: order for loss, order in reversed(scored)}
    return [(loss, distinct[loss]) for loss in sorted(distinct)[:most]]


@kernel
def _breed(mother: Order, father: Order, uniforms: Any) -> Order:
    """Keep a slice of the mother, fill up in the father's order, then turn or rotate a slice."""
    n = len(mother)
    low = int(uniforms[0] * n)
    high = low + 1 + int(uniforms[1] * (n - low))
    if uniforms[2] < 0.5:
        low, high = 0, n
    child, taken = mother.copy(), np.zeros(n, np.bool_)
    for place in range(low, high):
        taken[mother[place]] = True
    place = 0
    for row in father:
        if not taken[row]:
            place = high if place == low else place
            child[place] = row
            place += 1
    length = min(n, 1 + int(n ** uniforms[3]))
    start = int(uniforms[4] * (n - length + 1))
    old = child[start : start + length].copy()
    shift = 1 + int((2 * uniforms[5] - 1) * (length - 1))
    for i in range(length):
        child[start + i] = old[length - 1 - i if uniforms[5] < 0.5 else (i + shift) % length]
    return child
