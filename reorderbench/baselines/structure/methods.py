"""`auto`, and each of its models as a method."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..._arrays import Array, Order
from ..._parameters import Effort
from ...patterns import PATTERNS
from ...problem import Problem
from ..registry import Solution, register, sort_by
from .columns import columns_following, mean_places, running_with
from .fit import Fit
from .search import Search
from .shapes import find_shapes, may_hold_shapes
from .table import Table, with_empty_last

_CHANCE = 4.0
"""In nats. Noise gives one fit this much less than once in e⁴ times."""

_structure = partial(register, family="structure", needs="table", max_size=None, min_size=0)


@_structure(optimizes="evidence")
def auto(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Find groups, a gradient, a cycle, shapes or nothing, and order the rows so that it shows."""
    return _solve(table, None, np.random.default_rng(seed), effort)


@_structure(optimizes="evidence")
def fit_groups(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Put the rows in as many groups as the evidence bears, with like groups side by side."""
    return _solve(table, "groups", np.random.default_rng(seed), effort)


@_structure(optimizes="evidence")
def fit_gradient(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Order the rows along the gradient, straight or curved, that explains them best."""
    return _solve(table, "gradient", np.random.default_rng(seed), effort)


@_structure(optimizes="evidence")
def fit_cycle(table: Problem, *, seed: int, effort: Effort = 1.0) -> Solution:
    """Order the rows round a circle, and cut it where it is weakest."""
    return _solve(table, "cycle", np.random.default_rng(seed), effort)


class _Finding(NamedTuple):
    """A fit of the filled rows, with each model's and each pattern's evidence."""

    fit: Fit
    models: dict[str, float]
    patterns: dict[str, float]
    pattern: str
    columns: Order | None = None


def _solve(problem: Problem, model: str | None, rng: Any, effort: float) -> Solution:
    if problem.kind == "matrix" and problem.metric != "euclidean" and min(problem.shape):
        return _by_metric(problem, model, rng, effort)
    table = Table.of(problem)
    finding = _find(problem, table, model, rng, effort)
    fit, (n, m) = finding.fit, table.cells.shape
    rows = with_empty_last(fit.order, table.filled_rows)
    columns = np.arange(m) if finding.columns is None else finding.columns
    groups = None
    if fit.groups is not None:
        groups = np.full(len(rows), -1)
        groups[table.filled_rows] = _numbered_in_turn(fit.groups, fit.order)
    info = {
        "structure": fit.structure,
        "strength": max(float(fit.evidence), 0.0),
        "groups": groups,
        "models": {name: max(float(value), 0.0) for name, value in finding.models.items()},
        "pattern": finding.pattern,
        "evidence": finding.patterns,
    }
    return Solution(
        rows, None if table.symmetric else with_empty_last(columns, table.filled_columns), info
    )


def _find(problem: Problem, table: Table, model: str | None, rng: Any, effort: float) -> _Finding:
    n, m = table.cells.shape
    nothing = Fit(0.0, "none", np.arange(n))
    patterns = dict.fromkeys(PATTERNS if table.symmetric else ["offblock"], 0.0)
    if n < 3 or m == 0:
        return _Finding(nothing, {}, patterns, next(iter(patterns)))
    if m == 1:  # One column is a gradient by itself.
        values = table.cells @ np.ones(1)
        fit = Fit(0.0, "gradient", sort_by(values)) if np.ptp(values) else nothing
        return _Finding(fit, {}, patterns, "offblock")
    search = Search(table, rng, effort)
    fit, models = nothing, {}
    if not search.profiles.blank and not (search.profiles.only_totals and model is None):
        names = [model] if model else ["groups", "gradient", "cycle"]
        models = {name: getattr(search, name).evidence for name in names}
        models["given"] = search.given.evidence
        fit = getattr(search, model) if model else search.best()
        if fit.evidence <= (-np.inf if model else _CHANCE):
            fit = nothing
        fit = fit._replace(order=running_with(fit.order, np.arange(n)))
    if not table.symmetric:
        columns = None if fit.structure == "none" else columns_following(fit, search.profiles.highs)
        return _Finding(
            fit, models, {"offblock": max(float(fit.evidence), 0.0)}, "offblock", columns
        )
    if model is None and search.links and may_hold_shapes(table):
        filled = table.filled_rows
        shapes = find_shapes(problem.matrix, filled, search.links.counts, fit, rng, effort)
        patterns, models["shapes"] = shapes.by_pattern, shapes.evidence
        if shapes.evidence > max(fit.evidence, _CHANCE):
            blocks = shapes.blocks()[filled] if shapes.pattern == "block" else None
            fit = Fit(shapes.evidence, "shapes", shapes.order(filled), blocks)
            return _Finding(fit, models, patterns, shapes.pattern)
    if fit.structure == "none":
        return _Finding(fit, models, patterns, max(patterns, key=patterns.__getitem__))
    pattern = (
        "band"
        if fit.groups is None
        else "block"
        if search.keeps_to_itself(fit.groups)
        else "offblock"
    )
    patterns[pattern] = max(patterns[pattern], float(fit.evidence))
    return _Finding(fit, models, patterns, pattern)


def _by_metric(problem: Problem, model: str | None, rng: Any, effort: float) -> Solution:
    """The user's distances stand in for the cells."""

    def of_rows(problem: Problem) -> Solution:
        distances = Problem(problem.dissimilarity, "dissimilarity", "euclidean", symmetric=True)
        return _solve(distances, model, rng, effort)

    rows, _, info = of_rows(problem)
    if problem.symmetric:
        return Solution(rows, None, info)
    columns = of_rows(problem.transposed)
    if columns.info and columns.info["structure"] == "none":
        return Solution(rows, columns.rows, info)
    highs = np.maximum(problem.cells - problem.cells.mean(axis=0), 0)
    return Solution(rows, running_with(columns.rows, mean_places(rows, highs)), info)


def _numbered_in_turn(labels: Array, order: Order) -> Array:
    """From 0, as the order meets them; -1 stays."""
    met, firsts = np.unique(labels[order], return_index=True)
    numbers = np.full(labels.max() + 2, -1)
    numbers[met[met >= 0]] = np.argsort(np.argsort(firsts[met >= 0]))
    return numbers[labels]
