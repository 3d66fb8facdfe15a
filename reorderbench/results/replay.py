"""Re-scoring the saved orders."""

from collections.abc import Iterator, Sequence

import pandas as pd

from ..errors import InputError
from ..scoring.criteria import find_criterion
from ..suites.cases import Case, Row, Source
from .merged import Merged
from .parts import ORDERS
from .rows import solution_of
from .statistics import sum_by

_MOST_HELD = 50_000


def replay(merged: Merged, columns: Sequence[str]) -> Iterator[tuple[Case, list[Row]]]:
    """Cases, each with some of the result rows on it."""
    source = merged.source
    merged.require([*columns, *ORDERS])
    for frame in merged.frames([*columns, *ORDERS]):
        yield from with_cases(source, frame)


def with_cases(source: Source, frame: pd.DataFrame) -> Iterator[tuple[Case, list[Row]]]:
    for protocol, part in frame.groupby("protocol"):
        by_row: dict[int, list[Row]] = {}
        for row in part.sort_values("row").to_dict("records"):
            by_row.setdefault(row["row"], []).append(row)
        yield from zip(source.cases(protocol, by_row), by_row.values(), strict=True)


def criteria_by_cell(merged: Merged, criteria: Sequence[str], keys: list[str]) -> pd.DataFrame:
    """The mean of each criterion over the rows that did not fail."""
    if any(about.shipped for about in merged.methods.values()):
        raise InputError("the shipped baselines have no orders, so no criterion can be computed")
    objectives = {name.lower(): find_criterion(name) for name in criteria}

    def frames() -> Iterator[pd.DataFrame]:
        held = []
        for case, rows in replay(merged, keys):
            for row in (row for row in rows if row["order"] is not None):
                judged, solution = case.as_judged(solution_of(row, case))
                values = {
                    name: objective.evaluate(judged.problem, solution.rows, solution.columns)
                    for name, objective in objectives.items()
                }
                held.append({**{key: row[key] for key in keys}, **values, "_count": 1})
            if len(held) > _MOST_HELD:
                yield pd.DataFrame(held)
                held = []
        yield pd.DataFrame(held, columns=[*keys, *objectives, "_count"])

    sums = sum_by(frames(), keys)
    assert sums is not None
    return sums[keys].join(sums[list(objectives)].div(sums["_count"], axis=0))
