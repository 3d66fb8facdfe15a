"""A result row: what a method answered to a case, or how it failed."""

from typing import NamedTuple

import numpy as np

from ..adapters.answers import as_solution
from ..baselines.registry import Solution
from ..errors import without_secrets
from ..ordering.dispatch import CALLED_AGAIN
from ..suites.cases import Case, Row
from ..suites.declaration import Suite

STATUSES = ("ok", "error", "invalid", "timeout", "memory", "crashed")
LIMIT_STATUSES = ("timeout", "memory")
"""The failures that a higher limit might have avoided."""

MOST_SECONDS = 10**7
"""For one call. It is nearly four months."""

_LONGEST_REASON, _LONGEST_TRACEBACK = 500, 8000


class Failure(NamedTuple):
    status: str
    reason: str
    traceback: str = ""


def result_row(suite: Suite, case: Case, answer: Solution | Failure, seconds: float | None) -> Row:
    row: Row
    if isinstance(answer, Failure):
        reason = without_secrets(answer.reason)[:_LONGEST_REASON].encode(errors="replace").decode()
        traceback = (
            without_secrets(answer.traceback[-_LONGEST_TRACEBACK:])
            .encode(errors="replace")
            .decode()
        )
        row = {"status": answer.status, "reason": reason, "traceback": traceback or None}
        row[CALLED_AGAIN] = False
        measures = {m.name: m.failed for m in suite.measures if case.has(m.name)}
    else:
        row, measures = {"status": "ok", "reason": "", **orders(case, answer)}, case.measure(answer)
        row[CALLED_AGAIN] = (answer.info or {}).get(CALLED_AGAIN) is True
    own = measures.get(suite.own_measure.name)
    return {**case.labels, **row, "seconds": seconds, "performance": own, **measures}


def orders(case: Case, solution: Solution) -> Row:
    rows, columns, _ = case.to_saved(solution)
    same = columns is None or np.array_equal(rows, columns)
    return {
        "order": rows.astype(np.int32),
        "column_order": None if same or columns is None else columns.astype(np.int32),
    }


def saved_solution(row: Row, case: Case) -> Solution:
    """A row's orders as they are kept. Raises InputError if they are no permutations."""
    return as_solution(Solution(row["order"], row["column_order"]), case.shape)


def solution_of(row: Row, case: Case) -> Solution:
    """What the method answered."""
    return case.from_saved(saved_solution(row, case))


def is_possible_time(seconds: float) -> bool:
    return 0 <= seconds <= MOST_SECONDS
