"""`auto`, and each of its models as a method."""

from functools import partial

import numpy as np

from ...core.arrays import Array, Order
from ...core.parameters import Count, Effort
from ...core.patterns import PATTERNS
from ...core.problem import Problem
from ...errors import InputError
from ..registry import Solution, register
from ..time_limit import stops_in_time
from .columns import mean_places, running_with
from .finding import Finding, find
from .table import Table, with_empty_last

_structure = partial(
    register,
    family="structure",
    needs="table",
    optimizes="neighbour gaps",
    max_size=500_000,
    min_size=0,
    developed_on=("real",),
)


@_structure()
@stops_in_time
def auto(
    table: Problem, *, seed: int, effort: Effort = 1.0, alternative: Count | None = None
) -> Solution:
    """Find groups, a gradient, a cycle, a ranking, shapes or nothing, and show it in the order.

    Parameters
    ----------
    effort
        A factor on the amount of search, and so on the time.
    alternative
        Return this one of the result's `alternatives` in its place, counted from 1.
    """
    solution = _solve(table, None, np.random.default_rng(seed), effort)
    others: list[Solution] = (solution.info or {})["alternatives"]
    if alternative and alternative > len(others):
        raise InputError(f"auto has no alternative {alternative} here; it found {len(others)}")
    return others[alternative - 1] if alternative else solution


@_structure()
@stops_in_time
def fit_groups(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Divide the rows into groups, choosing their number, and put similar groups side by side.

    Parameters
    ----------
    effort
        A factor on the amount of search, and so on the time.
    """
    return _solve(table, "groups", np.random.default_rng(seed), effort)


@_structure()
@stops_in_time
def fit_gradient(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Order the rows along the gradient, straight or curved, that explains them best.

    Parameters
    ----------
    effort
        A factor on the amount of search, and so on the time.
    """
    return _solve(table, "gradient", np.random.default_rng(seed), effort)


@_structure()
@stops_in_time
def fit_cycle(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Order the rows round a circle, and cut it where it is weakest.

    Parameters
    ----------
    effort
        A factor on the amount of search, and so on the time.
    """
    return _solve(table, "cycle", np.random.default_rng(seed), effort)


def _solve(
    problem: Problem, model: str | None, rng: np.random.Generator, effort: float
) -> Solution:
    n, m = problem.shape
    if problem.kind == "matrix" and problem.metric != "euclidean" and n and m:
        return _by_metric(problem, model, rng, effort)
    if n < 3 <= m:  # Only the columns can be put in order.
        columns, rows, info = _solve(problem.transposed, model, rng, effort)
        assert rows is not None and info is not None
        return Solution(rows, columns, {**info, "groups": None, "alternatives": []})
    table = Table.of(problem)
    return _solution_of(find(problem, table, model, rng, effort), table, problem)


def _solution_of(finding: Finding, table: Table, problem: Problem) -> Solution:
    rows, groups = with_empty_last(finding.rows, table.filled_rows), None
    if table.partners is None:
        columns = with_empty_last(finding.columns, table.filled_columns)
    else:
        columns = table.partners[rows]
    if finding.groups is not None:
        groups = np.full(len(rows), -1)
        groups[table.filled_rows] = _numbered_in_turn(finding.groups, finding.rows)
    patterns = dict.fromkeys(PATTERNS if table.square else ["offblock"], 0.0) | finding.patterns
    pattern = finding.pattern or next(iter(patterns))
    patterns[pattern] = max(patterns[pattern], finding.strength)
    info = {
        "structure": finding.structure,
        "strength": float(finding.strength),
        "groups": groups,
        "transform": finding.transform if problem.kind == "matrix" else None,
        "representations": finding.representations,
        "models": {name: max(float(nats), 0.0) for name, nats in finding.models.items()},
        "shapes": finding.shapes,
        "pattern": pattern,
        "evidence": {name: float(nats) for name, nats in patterns.items()},
        "alternatives": [_solution_of(other, table, problem) for other in finding.alternatives],
    }
    return Solution(rows, None if problem.symmetric else columns, info)


def _by_metric(
    problem: Problem, model: str | None, rng: np.random.Generator, effort: float
) -> Solution:
    """The user's distances stand in for the cells."""

    def of_rows(problem: Problem) -> Solution:
        distances = Problem(problem.dissimilarity, "dissimilarity", "euclidean", symmetric=True)
        kept = ~problem.blank_rows
        rest = distances if kept.all() else distances.part(np.flatnonzero(kept))
        rows, _, info = _solve(rest, model, rng, effort)
        if info and info["groups"] is not None:
            info["groups"] = np.where(kept, info["groups"][np.cumsum(kept) - 1], -1)
        return Solution(with_empty_last(rows, kept), None, {**(info or {}), "alternatives": []})

    rows, _, info = of_rows(problem)
    if problem.symmetric:
        return Solution(rows, None, info)
    columns = of_rows(problem.transposed)
    if (columns.rows == np.arange(problem.shape[1])).all() and info and info["structure"] == "none":
        return Solution(rows, columns.rows, info)
    highs = np.maximum(problem.cells - problem.cells.mean(axis=0), 0)
    return Solution(rows, running_with(columns.rows, mean_places(rows, highs)), info)


def _numbered_in_turn(labels: Array, order: Order) -> Array:
    """From 0, as the order meets them; -1 stays."""
    met, firsts = np.unique(labels[order], return_index=True)
    numbers = np.full(labels.max() + 2, -1)
    numbers[met[met >= 0]] = np.argsort(np.argsort(firsts[met >= 0]))
    return numbers[labels]
