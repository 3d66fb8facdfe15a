"""What a matrix is found to hold: the order and its kind, set against chance and against shapes."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..._runtime.deadline import in_time, seconds_left
from ...core.arrays import Array, Order, sort_by
from ...core.problem import Problem
from ..found_shape import FoundShape
from ..solvers.bipartite import rows_and_columns
from .alternatives import alternatives_to
from .chance import LEVEL, beats_chance
from .classifier import probabilities
from .columns import columns_following
from .description import Description
from .representations import AS_GIVEN
from .search import Search, differ
from .shapes import Shapes, may_hold_shapes
from .table import Table, with_empty_last

__all__ = ["FEWEST_TO_TELL", "Finding", "find", "shapes_against"]

FEWEST_TO_TELL = 16
"""With fewer rows even plain structure may not beat chance, so like rows are joined regardless."""
_NEARLY = 0.8
"""The given order is kept if it has this share of the best gain, and the greater evidence."""
_SHAPES_BY_CHANCE = 15
"""In nats. The search finds up to this in noise. Shapes with more need not pass the general test,
which can miss a small one."""


@dataclass
class Finding:
    """Orders and groups are of the filled rows and columns."""

    rows: Order
    columns: Order
    structure: str = "none"
    strength: float = 0.0
    groups: Array | None = None
    transform: str | None = None
    representations: dict[str, float] = field(default_factory=dict)
    models: dict[str, float] = field(default_factory=dict)
    pattern: str | None = None
    """The nearest of the benchmark's patterns."""
    patterns: dict[str, float] = field(default_factory=dict)
    shapes: list[FoundShape] = field(default_factory=list)
    alternatives: list["Finding"] = field(default_factory=list)


def find(
    problem: Problem, table: Table, kind: str | None, rng: np.random.Generator, effort: float
) -> Finding:
    """With the named kind of structure, or else the likeliest."""
    n, m = table.cells.shape
    nothing = Finding(np.arange(n), np.arange(m))
    if n < 3 or m == 0:
        return nothing
    if m == 1:  # One column is a gradient by itself.
        values = table.cells @ np.ones(1)
        return Finding(sort_by(values), nothing.columns, "gradient") if np.ptp(values) else nothing
    allowed = seconds_left()
    if not (search := Search.of(table, rng, effort)):
        return nothing
    significant = beats_chance(table, rng)
    description = Description(table, search, search.circle if kind == "cycle" else search.line)
    finding = _finding_of(description, kind or _likeliest(description.kinds))
    if kind:
        return finding if significant else replace(finding, strength=0.0)
    # Looking for shapes takes about as long as all that came before.
    if may_hold_shapes(table) and seconds_left() >= allowed / 2:
        shapes = shapes_against(finding, problem, table, rng, effort)
        finding.models["shapes"] = shapes.evidence
        finding.patterns = shapes.by_pattern
        found = shapes.evidence > (0 if significant else _SHAPES_BY_CHANCE)
        if found and probabilities("shapes", shapes.features())["shapes"] > 0.5:
            return _with_shapes(finding, shapes, table, [finding] * significant)
    if not significant and n < FEWEST_TO_TELL:
        joined = _finding_of(description, "gradient")
        return Finding(joined.rows, joined.columns)
    if not significant:
        return nothing
    for other, other_kind in in_time(alternatives_to(description, finding.structure), least=0):
        finding.alternatives.append(
            _finding_of(other, other_kind or _likeliest(other.kinds, "ranking"))
        )
    return finding


def shapes_against(
    finding: Finding, problem: Problem, table: Table, rng: np.random.Generator, effort: float
) -> Shapes:
    rows = columns = with_empty_last(finding.rows, table.filled_rows)
    if not table.square:
        columns = with_empty_last(finding.columns, table.filled_columns)
    elif not problem.symmetric:
        problem = Problem(problem.cells[:, table.partners], "matrix", "euclidean", False).joint
    return Shapes(problem, rows, columns, rng, effort)


def _likeliest(chances: dict[str, float], but: str = "") -> str:
    return max((kind for kind in chances if kind != but), key=chances.__getitem__)


def _finding_of(description: Description, kind: str) -> Finding:
    table, search, evidence = description.table, description.search, description.evidence
    given = np.arange(table.size)
    models = {
        "given": evidence.along(given),
        "groups": evidence.of_groups(description.grouping.labels),
        "gradient": evidence.along(description.order),
        "cycle": evidence.along(description.order, circular=True),
        "ranking": evidence.along(description.ranking),
    }
    nearly = search.gain(given) >= _NEARLY * search.gain(description.order)
    if nearly and models["given"] >= models["gradient"]:
        description = Description(table, search, given)
    rows = description.ranking if kind == "ranking" else description.order
    groups = description.grouping.labels if kind == "groups" else None
    return Finding(
        rows,
        rows if table.square else columns_following(table, rows, kind, groups),
        kind,
        max(models[kind], models["given"], -math.log(LEVEL)),
        groups,
        None if description.transform == AS_GIVEN or kind == "ranking" else description.transform,
        description.fits,
        models,
        _nearest_pattern(description, kind),
    )


def _nearest_pattern(description: Description, kind: str) -> str:
    if not description.table.square:
        return "offblock"
    if kind != "groups":
        return "star" if kind == "ranking" else "band"
    return "block" if description.linked_within_groups else "offblock"


def _with_shapes(finding: Finding, shapes: Shapes, table: Table, others: list[Finding]) -> Finding:
    filled = np.append(table.filled_rows, table.filled_columns[: 0 if table.square else None])
    (order, found), blocks = shapes.lay_out(), shapes.blocks()
    rows, columns = rows_and_columns((np.cumsum(filled) - 1)[order[filled[order]]], table.size)
    return Finding(
        rows,
        columns,
        "shapes",
        shapes.evidence,
        None if blocks is None else blocks[table.filled_rows],
        models=finding.models,
        pattern=shapes.pattern,
        patterns=shapes.by_pattern,
        shapes=found,
        alternatives=[other for other in others if differ(other.rows, rows)],
    )
