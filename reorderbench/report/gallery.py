"""The samples that the site shows, each with its truth and the methods' orders."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..core.arrays import Order
from ..results.merged import Merged
from ..results.parts import ORDERS
from ..results.rows import solution_of
from ..suites.cases import Case
from ..suites.declaration import Suite
from .rendering import SAMPLES, page_of

__all__ = ["Exhibit", "Picture", "chosen_samples", "exhibits_of"]

GIVEN, TRUTH = "as given", "true order"


class Picture(NamedTuple):
    file: str
    caption: str
    method: str = ""


class Answer(NamedTuple):
    orders: tuple[Order, Order]
    figure: str
    """The ranked measure on this sample, with its name."""


@dataclass
class Exhibit:
    suite: Suite
    protocol: str
    case: Case
    answers: dict[str, Answer]
    """By method, with the best on this sample first."""
    save: Callable[[Any], str]
    """Writes a matrix as a picture, and names the file."""

    def __post_init__(self) -> None:
        self._files: dict[str | None, str] = {}

    @property
    def name(self) -> str:
        return str(self.case.labels["sample_id"])

    @property
    def page(self) -> str:
        return page_of(SAMPLES, f"{self.suite.name}_{self.protocol}_{self.name}")

    @property
    def title(self) -> str:
        """What it is, in a few words."""
        labels, suite = self.case.labels, self.suite
        if suite.recipe is None:
            return str(labels.get("matrix", self.name))
        cell = tuple(labels[name] for name in suite.cell)
        # A column's heading may be abbreviated.
        return suite.cell_name(cell) if suite.cell_name(cell) in cell else ", ".join(cell)

    @property
    def description(self) -> str:
        cell = tuple(self.case.labels[name] for name in self.suite.cell)
        return self.suite.cell_meanings.get(cell, "")

    @property
    def true_orders(self) -> tuple[Order, Order] | None:
        case = self.case
        return None if case.truth is None else case.orders_shown(case.true_solution)

    def given(self) -> Picture:
        return Picture(self._file(None, lambda: self.case.problem.data), GIVEN)

    def by(self, method: str) -> Picture:
        (rows, columns), figure = self.answers[method]
        file = self._file(method, lambda: self.case.problem.data[rows][:, columns])
        return Picture(file, figure, method)

    def pictures(self, methods: list[str]) -> list[Picture]:
        """The input, the methods' orders, and the truth if there is one."""
        pictures = [self.given(), *map(self.by, methods)]
        if self.case.truth is not None:
            pictures.append(Picture(self._file("", lambda: self.case.truth), TRUTH))
        return pictures

    def _file(self, key: str | None, values: Callable[[], Any]) -> str:
        if key not in self._files:
            self._files[key] = self.save(values())
        return self._files[key]


def exhibits_of(merged: Merged, first: str, save: Callable[[Any], str]) -> list[Exhibit]:
    """Those that may be drawn: a sample for each column of the leaderboard, or each real matrix."""
    if not merged.has_source:
        return []
    suite, chosen = merged.suite, chosen_samples(merged, merged.source.may_be_drawn)
    main = chosen[chosen["protocol"] != suite.secondary_protocol]
    keys = (main if len(main) else chosen)[["protocol", "row"]]
    measure = suite.ranking[first]
    rows = pd.concat(frame.merge(keys) for frame in merged.frames([measure.name, *ORDERS]))
    exhibits = []
    for (protocol, row), own in rows.groupby(["protocol", "row"]):
        case = next(merged.source.cases(protocol, [int(row)]))
        own = own[own["order"].notna()].sort_values("seed").drop_duplicates("method")
        own = own.sort_values([measure.name, "method"], ascending=[not measure.maximize, True])
        answers = {
            result["method"]: Answer(
                case.orders_shown(solution_of(result, case)),
                ""
                if pd.isna(value := result[measure.name])
                else f"{measure.name} {measure.text(value, 2)}",
            )
            for result in own.to_dict("records")
        }
        exhibits.append(Exhibit(suite, protocol, case, answers, save))
    return exhibits


def chosen_samples(merged: Merged, allowed: Callable[[int], bool] = lambda _: True) -> pd.DataFrame:
    each, wanted, most = merged.suite.gallery
    group = ["protocol", *(each or merged.suite.cell)]

    def nearest(frame: pd.DataFrame) -> pd.DataFrame:
        return frame.sort_values(["distance", "row"]).drop_duplicates(group)

    best = []
    for frame in merged.frames([*group, *wanted]):
        gaps = (np.abs(frame[name] - value) / step for name, (value, step) in wanted.items())
        best.append(nearest(frame.assign(distance=sum(gaps))))
    chosen = nearest(pd.concat(best))
    chosen = chosen[np.array(list(map(allowed, chosen["row"])), bool)]
    # Each real matrix has a page of its own.
    return chosen if merged.suite.itemised_by else chosen.groupby("protocol").head(most)
