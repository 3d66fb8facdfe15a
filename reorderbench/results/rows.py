"""A result row: what a method answered to a case, or how it failed."""

from typing import Any, NamedTuple

import numpy as np

from ..baselines.registry import Method, Solution, methods
from ..errors import InputError
from ..ordering.dispatch import CALLED_AGAIN, as_solution
from ..suites.cases import Case, Row
from ..suites.declaration import Suite

STATUSES = ("ok", "error", "invalid", "timeout", "memory", "crashed")
LIMITS = ("timeout", "memory")
"""The failures that a higher limit might have avoided."""

IDENTITY = ("digest", "revision")
"""Two records that agree on these are of one method, called in one way."""
SUBMITTED = "submitted"
MOST_SECONDS = 10**7
"""For one call. It is nearly four months."""

_LONGEST_REASON, _LONGEST_TRACEBACK, _LONGEST_NAME = 500, 8000, 200


class Failure(NamedTuple):
    status: str
    reason: str
    traceback: str = ""


def result_row(suite: Suite, case: Case, answer: Solution | Failure, seconds: float | None) -> Row:
    row: Row
    if isinstance(answer, Failure):
        reason = answer.reason[:_LONGEST_REASON].encode(errors="replace").decode()
        traceback = answer.traceback[-_LONGEST_TRACEBACK:].encode(errors="replace").decode()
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


def built_in_method(about: dict[str, Any], name: str) -> Method | None:
    """The built-in method that a record is of, if any."""
    if about.get("source") != "built-in":
        return None
    return methods().get(about.get("given", name).partition("[")[0])


def seed_in_rows(about: dict[str, Any], name: str, seed: int) -> int:
    """The column `seed` for a run's seed. A method that cannot depend on it always has 0."""
    method = built_in_method(about, name)
    randomised = about.get("randomised", method is None or method.randomised)
    return seed % 2**63 if randomised else 0


def is_submitted(about: dict[str, Any]) -> bool:
    """Whether a method ran elsewhere, and only its orders were scored here."""
    return about.get("source") == SUBMITTED


def is_possible_time(seconds: float) -> bool:
    return 0 <= seconds <= MOST_SECONDS


def check_name(name: object) -> None:
    if not (
        isinstance(name, str) and name.strip() and name.isprintable() and len(name) <= _LONGEST_NAME
    ):
        raise InputError(
            f"a method's name must be 1 to {_LONGEST_NAME} printable characters, got {name!r}"
        )
