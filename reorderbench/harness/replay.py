"""Going over kept orders again: to check their scores, or to measure them by other criteria."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._files import PathLike
from ..baselines.registry import Solution
from ..baselines.reordering import as_solution
from ..errors import InputError
from ..scoring.criteria import find_criterion
from ..store.verification import Report
from .cases import Case
from .merged import Merged
from .results import LEADERBOARD, SCHEMA, read_table
from .statistics import sum_by

_TOLERANCE = 1e-5
_MOST_FAULTS = 20


def replay(merged: Merged, columns: Sequence[str]) -> Iterator[tuple[Case, list[dict[str, Any]]]]:
    """Cases, each with some of the result rows on it."""
    sources = cache(merged.open_source)
    for frame in merged.frames([*columns, "status", "order", "column_order"]):
        for protocol, part in frame.groupby("protocol"):
            by_row: dict[int, list[dict[str, Any]]] = {}
            for row in part.sort_values("row").to_dict("records"):
                by_row.setdefault(row["row"], []).append(row)
            yield from zip(sources(protocol).cases(by_row), by_row.values(), strict=True)


def solution_of(row: dict[str, Any], case: Case) -> Solution:
    return as_solution(Solution(row["order"], row["column_order"]), case.shape)


def criteria_by_cell(merged: Merged, criteria: Sequence[str], keys: list[str]) -> pd.DataFrame:
    """The mean of each criterion over the rows that did not fail."""
    judges = {name.lower(): find_criterion(name) for name in criteria}

    def frames() -> Iterator[pd.DataFrame]:
        held = []
        for case, rows in replay(merged, keys):
            for row in (row for row in rows if row["status"] == "ok"):
                orders = solution_of(row, case)[:2]
                values = {
                    name: judge.evaluate(case.problem, *orders) for name, judge in judges.items()
                }
                held.append({**{key: row[key] for key in keys}, **values, "_count": 1})
            if len(held) > 50_000:
                yield pd.DataFrame(held)
                held = []
        yield pd.DataFrame(held, columns=[*keys, *judges, "_count"])

    sums = sum_by(frames(), keys)
    assert sums is not None
    return sums[keys].join(sums[list(judges)].div(sums["_count"], axis=0))


def verify_results(folder: Path, store: PathLike | None) -> Report:
    from .ranking import rank

    merged = Merged([folder], store)
    faults: list[str] = []
    seen = {key: np.zeros(merged.source["rows"], bool) for key in merged.methods}
    for case, rows in replay(merged, SCHEMA.names):
        for row in rows:
            done = seen.get((row["protocol"], row["method"]))
            if done is None or done[row["row"]]:
                fault = (
                    "is there twice" if done is not None else "is of a method that run.json lacks"
                )
            else:
                fault, done[row["row"]] = _fault_of(row, case, merged.is_real), True
            if fault:
                faults.append(f"the row of {row['method']!r} on {row['sample_id']} {fault}")
    for (protocol, name), done in seen.items():
        wanted = merged.methods[protocol, name]["samples"]
        if done.sum() < wanted:
            faults.append(
                f"{name!r} has {done.sum():,} of its {wanted:,} rows under the {protocol} protocol"
            )
    if not faults and not _same_board(merged.runs[0].folder / LEADERBOARD, rank(merged)):
        faults.append(f"{LEADERBOARD} does not follow from the rows; evaluate again to rewrite it")
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [f"and {len(faults) - _MOST_FAULTS:,} more"]
    count = sum(int(done.sum()) for done in seen.values())
    return Report(faults, [f"{count:,} rows were scored again from their orders."])


def _fault_of(row: dict[str, Any], case: Case, relative: bool) -> str:
    expected = dict(case.labels)
    if row["status"] == "ok":
        try:
            expected |= case.judge(solution_of(row, case))
        except InputError:
            return "has an order that is no permutation"
    elif not relative:
        expected["performance"] = 0.0
    for key, value in expected.items():
        if not (_close(row[key], value) if isinstance(value, float) else row[key] == value):
            return f"has {key} {row[key]}, and should have {value}"
    return ""


def _close(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE) or (
        math.isnan(a) and math.isnan(b)
    )


def _same_board(file: Path, board: pd.DataFrame) -> bool:
    if not file.exists():
        return False
    columns = ["method", "protocol", "pattern", "kind"]
    both = read_table(file).to_pandas().merge(board, on=columns, how="outer")
    numbers = ("performance", "ci_low", "ci_high", "mean", "samples", "failures")
    return all(
        np.allclose(both[f"{name}_x"], both[f"{name}_y"], atol=_TOLERANCE) for name in numbers
    )
