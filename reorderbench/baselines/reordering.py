"""Putting one matrix in a good order."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import Order, as_order
from .._parameters import join_parameters
from ..errors import InputError, require_whole
from ..problem import Problem
from ..scoring.criteria import Criterion, find_criterion
from .found_shape import FoundShape
from .registry import Method, Solution, find_method

__all__ = ["Reordering", "best_of", "reorder"]

DEFAULT_METHOD = "auto"


def reorder(
    matrix: Any,
    method: Any = None,
    *,
    input: str = "matrix",
    metric: Any = "euclidean",
    seed: int | None = 0,
    pattern: str | None = None,
    **parameters: Any,
) -> "Reordering":
    """Order the rows and columns of a matrix.

    Parameters
    ----------
    matrix : array_like, sparse matrix or DataFrame, shape (n, m)
        A symmetric matrix gets one order for both; any other gets one for each. Declared
        similarities and dissimilarities may be condensed, as by SciPy's ``pdist``.
    method : str or callable, optional
        One of `methods()`, in any letter case. By default ``auto``, which finds groups, a
        gradient, a cycle or the benchmark's shapes, and leaves noise as it is.
    input : {"matrix", "similarity", "dissimilarity"}
    metric : str or callable
        SciPy's name for the distance between the rows of a "matrix".
    seed : int or None
        The same seed gives the same order; None draws one.
    pattern : {"block", "offblock", "star", "band"}, optional
        For methods that are told the pattern.
    **parameters
        The method's own.

    Examples
    --------
    >>> import reorderbench as rb
    >>> table = [[0, 0], [9, 9], [1, 1]]
    >>> rb.reorder(table, "pca").apply(table).tolist()
    [[0, 0], [1, 1], [9, 9]]
    """
    return solve(Problem.check(matrix, input, metric), method, seed, pattern, parameters)


def best_of(
    matrix: Any,
    methods: Any,
    criterion: str,
    *,
    seeds: int | Iterable[int] = 1,
    input: str = "matrix",
    metric: Any = "euclidean",
    pattern: str | None = None,
) -> "Reordering":
    """Run one or more methods, the randomised ones with each seed, and keep the best order.

    `seeds` is a number of seeds or the seeds themselves. The result's ``info`` has the winner's
    ``seed`` and ``value``, and ``tried``: (method, seed, value) for every run.

    Examples
    --------
    >>> import reorderbench as rb
    >>> best = rb.best_of([[0], [9], [1]], ["identity", "tsp"], "path_length", seeds=3)
    >>> best.method, best.info["value"]
    ('tsp', 9.0)
    """
    problem, judge = Problem.check(matrix, input, metric), find_criterion(criterion)
    return choose_best(problem, run_all(problem, methods, seeds, pattern), judge)


@dataclass(frozen=True, eq=False)
class Reordering:
    """The result of `reorder`.

    Attributes
    ----------
    rows, columns : ndarray
        Position k holds the input's row ``rows[k]`` and column ``columns[k]``.
    method : str
    info : dict
        Whatever else the method found.
    """

    rows: Order
    columns: Order
    method: str
    info: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def structure(self) -> str | None:
        """What ``auto`` found: "groups", "gradient", "cycle", "shapes" or "none".

        ``info["strength"]`` is the evidence for it, in nats.
        """
        return self.info.get("structure")

    @property
    def groups(self) -> Order | None:
        """The group of each row of the input, if there are groups.

        They are numbered from 0 as they come in the order. A row in no group has -1.
        """
        return self.info.get("groups")

    @property
    def pattern(self) -> str | None:
        """Which of the benchmark's four patterns is nearest to what ``auto`` found."""
        return self.info.get("pattern")

    @property
    def shapes(self) -> list[FoundShape]:
        """The shapes that ``auto`` or ``pattern_anneal`` found, the strongest first."""
        return list(self.info.get("shapes", ()))

    @property
    def tree(self) -> Any:
        """The `PQTree` of the rows, from ``spectral_pq``."""
        return self.info.get("tree")

    def apply(self, matrix: Any) -> Any:
        """``matrix[rows][:, columns]``. DataFrames keep their labels, and sparse stays sparse."""
        if not (sparse.issparse(matrix) or hasattr(matrix, "iloc")):
            matrix = np.asanyarray(matrix)
        n, m = len(self.rows), len(self.columns)
        if matrix.shape == (n * (n - 1) // 2,) and n == m:
            from scipy.spatial.distance import squareform

            return squareform(self.apply(squareform(matrix)), checks=False)
        if matrix.shape != (n, m):
            raise InputError(f"this order is for shape {(n, m)}, got {matrix.shape}")
        if hasattr(matrix, "iloc"):
            return matrix.iloc[self.rows, self.columns]
        if sparse.issparse(matrix):
            return matrix.tocsr()[self.rows][:, self.columns].asformat(matrix.format)
        return matrix[np.ix_(self.rows, self.columns)]


def solve(
    problem: Problem, method: Any, seed: int | None, pattern: str | None, parameters: dict[str, Any]
) -> Reordering:
    chosen, parameters = find_method(DEFAULT_METHOD if method is None else method, parameters)
    seed = secrets.randbits(32) if seed is None else seed
    require_whole("seed", seed, 0)
    chosen.require_told(pattern, parameters)
    chosen.require_fits(problem)
    rows, columns, info = order_rows(chosen, problem, int(seed), pattern, parameters)
    info = dict(info or {})
    if columns is None and problem.symmetric:
        columns = rows
    elif columns is None:
        columns, _, more = order_rows(chosen, problem.transposed, int(seed), pattern, parameters)
        info.update({f"column_{key}": value for key, value in (more or {}).items()})
    return Reordering(rows, columns, join_parameters(chosen.name, parameters), info)


def run_all(
    problem: Problem, methods: Any, seeds: int | Iterable[int], pattern: str | None
) -> list[tuple[Reordering, int]]:
    if not isinstance(seeds, Iterable):
        require_whole("seeds", seeds, 1)
        seeds = range(seeds)
    seeds = list(seeds)
    listed = [methods] if isinstance(methods, str) or callable(methods) else list(methods)
    runs = [
        (solve(problem, method, seed, pattern, given), seed)
        for method, given in [find_method(method) for method in listed]
        for seed in (seeds if method.randomised else seeds[:1])
    ]
    if not runs:
        raise InputError("there is nothing to choose from: give a method and a seed")
    return runs


def choose_best(
    problem: Problem, runs: list[tuple[Reordering, int]], judge: Criterion
) -> Reordering:
    tried = [(r.method, seed, judge.evaluate(problem, r.rows, r.columns)) for r, seed in runs]
    losses = np.array([value for _, _, value in tried]) * (-1 if judge.maximize else 1)
    k = int(np.argmin(np.nan_to_num(losses, nan=np.inf)))
    best, seed = runs[k]
    return replace(best, info={**best.info, "seed": seed, "value": tried[k][2], "tried": tried})


def as_solution(answer: Any, shape: tuple[int, int]) -> Solution:
    """Check whatever a method returned."""
    if isinstance(answer, Reordering):
        answer = Solution(answer.rows, answer.columns, answer.info)
    elif isinstance(answer, tuple | list) and len(answer) == 2 and hasattr(answer[0], "__len__"):
        answer = Solution(*answer)
    rows, columns, info = answer if isinstance(answer, Solution) else Solution(answer)
    rows = as_order(rows, shape[0], "the method's result")
    if columns is not None:
        columns = as_order(columns, shape[1], "the method's column order")
    return Solution(rows, columns, info)


def order_rows(
    method: Method, problem: Problem, seed: int, pattern: str | None, parameters: dict[str, Any]
) -> Solution:
    """One call of the method, which may order the columns too."""
    if method.built_in and method.family != "exact":  # Those report values in the input's units.
        problem = problem.in_safe_range()
    side = max(problem.shape) if method.needs == "table" else problem.size
    if method.min_size and (side < method.min_size or 0 in problem.shape):
        return Solution(np.arange(problem.size))
    answer = method.call(method.argument(problem), seed, pattern, parameters)
    return as_solution(answer, problem.shape)
