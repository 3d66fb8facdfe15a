"""Code common to the suites whose rows, and perhaps columns, have a known position or group."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from ..baselines.registry import Method, Solution
from ..core.arrays import Array, Order, as_numbers
from ..errors import InputError
from ..ordering.dispatch import order_rows, solve
from ..ordering.plan import Plan
from ..scoring.recovery import recovery
from .cases import Case, Row
from .declaration import SHUFFLED, Measure

RECOVERY = Measure(
    "recovery",
    "Recovery is how much of the rows' known positions or groups an order shows: 1 is all, and a "
    "random order is near 0.",
)
COLUMN_RECOVERY = Measure(
    "column_recovery",
    "Column recovery is the recovery of the columns, on the matrices whose columns have a truth. "
    "A method that is given a table transposed sees those as its rows.",
    partial=True,
)
TRANSPOSED = "transposed"
_PROTOCOLS = {
    "shuffled": SHUFFLED,
    TRANSPOSED: "Each table is shuffled and transposed, so that the rows with the known truth "
    "become columns, and the order of those is judged. Networks and similarities are left out.",
}
DECLARED: dict[str, Any] = {
    "measures": (RECOVERY,),
    "optional_measures": (COLUMN_RECOVERY,),
    "protocols": _PROTOCOLS,
    "secondary_protocol": TRANSPOSED,
}
"""The fields of `Suite` that these suites share."""
NO_TABLES = (
    f"the {TRANSPOSED} protocol is for tables, and the rows and columns of these matrices are all "
    "the same things"
)
KIND_HEADINGS = {
    "group": "Rows in groups",
    "position": "Rows along a gradient",
    "both": "Groups along a gradient",
    "cycle": "Rows round a cycle",
    "ranking": "Rows with a ranking",
}
KIND_MEANINGS = {
    "group": "rows that fall into groups",
    "position": "rows that lie along a gradient, such as time or depth",
    "both": "rows that fall into groups, with a gradient within each group",
    "cycle": "rows that lie round a cycle, such as the hours of a day",
    "ranking": "rows with a ranking that shows mostly in their totals",
}


class KnownCase(Case):
    column_known: Mapping[str, Array] = {}
    """The arguments of `recovery` for the columns, if they have a truth."""

    @property
    def truth(self) -> Any:
        return self.ordered(self.true_solution)

    @property
    def true_solution(self) -> Solution:
        columns = _true_order(self.column_known) if self.column_known else None
        return Solution(_true_order(self.known), columns)

    def under(self, protocol: str) -> Case:
        return TransposedCase(self) if protocol == TRANSPOSED else self

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        method.require_fits(self.problem, parameters)
        method.require_told(None, parameters)
        if self.column_known:
            return partial(solve, self.problem.afresh(), method, seed, None, parameters)
        return partial(order_rows, method, self.problem.afresh(), seed, None, parameters)

    def orders_shown(self, solution: Solution) -> tuple[Array, Array]:
        if self.column_known:
            return super().orders_shown(solution)
        return solution.rows, self._columns_beside(solution.rows)

    def has(self, measure: str) -> bool:
        return measure != COLUMN_RECOVERY.name or bool(self.column_known)

    def measure(self, solution: Solution) -> Row:
        measures = {RECOVERY.name: recovery(solution.rows, **self.known)}
        if self.column_known:
            columns = self.columns_after(solution)
            measures[COLUMN_RECOVERY.name] = recovery(columns, **self.column_known)
        return measures

    def to_saved(self, solution: Solution) -> Solution:
        if self.column_known:
            solution = Solution(solution.rows, self.columns_after(solution))
        return super().to_saved(solution)

    def from_saved(self, saved: Solution) -> Solution:
        return super().from_saved(_with_both_orders(saved, self) if self.column_known else saved)

    def _columns_beside(self, rows: Order) -> Order:
        from ..baselines.auto.diagonal import mean_places

        if self.problem.symmetric or self.directed:
            return rows
        cells = as_numbers(self.problem.data, "the matrix")
        return np.argsort(mean_places(rows, np.maximum(cells - cells.mean(axis=0), 0)))


class TransposedCase(Case):
    """A table with its axes exchanged. The measures keep their meaning for the table itself."""

    def __init__(self, table: KnownCase):
        super().__init__(table.problem.transposed, table.labels)
        self._table = table

    @property
    def truth(self) -> Any:
        return self._table.truth.T

    @property
    def true_solution(self) -> Solution:
        return _exchanged(self._table.true_solution, self._table)

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        """A method that orders only rows needs no first call, unless both axes are judged."""
        method.require_fits(self.problem, parameters)
        method.require_told(None, parameters)
        plan = Plan("columns" if method.rows_only and not self._table.column_known else "both")
        return partial(solve, self.problem.afresh(), method, seed, None, parameters, plan)

    def orders_shown(self, solution: Solution) -> tuple[Array, Array]:
        rows, columns = self._table.orders_shown(_exchanged(solution, self))
        return columns, rows

    def has(self, measure: str) -> bool:
        return self._table.has(measure)

    def measure(self, solution: Solution) -> Row:
        return self._table.measure(_exchanged(solution, self))

    def as_judged(self, solution: Solution) -> tuple[Case, Solution]:
        return self._table, _exchanged(solution, self)

    def to_saved(self, solution: Solution) -> Solution:
        of_table = self._table.to_saved(_exchanged(solution, self))
        return _exchanged(of_table, self._table)

    def from_saved(self, saved: Solution) -> Solution:
        of_table = self._table.from_saved(_exchanged(_with_both_orders(saved, self), self))
        return _exchanged(of_table, self._table)


def _with_both_orders(saved: Solution, case: Case) -> Solution:
    """A result row keeps two equal orders as one."""
    if saved.columns is None and len(saved.rows) != case.shape[1]:
        raise InputError("the order of the columns is missing")
    return Solution(saved.rows, saved.rows) if saved.columns is None else saved


def _exchanged(solution: Solution, case: Case) -> Solution:
    """From a solution of the case, the same for its transpose."""
    return Solution(case.columns_after(solution), solution.rows)


def _true_order(known: Mapping[str, Array]) -> Order:
    import pandas as pd

    keys = [name for name in ("group", "position", "cycle") if name in known]
    return np.array(pd.DataFrame(known).sort_values(keys).index)
