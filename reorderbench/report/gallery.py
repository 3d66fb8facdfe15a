"""The site's gallery: for a sample of each cell, the input, the truth and each method's result."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..results.merged import Merged
from ..results.parts import ORDERS
from ..results.rows import solution_of


class Picture(NamedTuple):
    file: str
    title: str
    values: dict[str, float] | None = None
    """A method's measures on this sample."""


class Exhibit(NamedTuple):
    protocol: str
    row: int
    title: str
    pictures: list[Picture]


def draw_gallery(merged: Merged, save: Callable[[Any], str]) -> list[Exhibit]:
    """`save` writes a matrix as a picture, and names the file."""
    chosen = chosen_samples(merged, merged.source.may_be_drawn)
    main = chosen[chosen["protocol"] != merged.suite.secondary_protocol]
    return draw_exhibits(merged, main if len(main) else chosen, save)


def draw_exhibits(
    merged: Merged, chosen: pd.DataFrame, save: Callable[[Any], str], most: int | None = None
) -> list[Exhibit]:
    """Those of the chosen samples that may be drawn, each with the orders of the best `most`."""
    measures = list(merged.suite.ranking)
    chosen = chosen[np.array(list(map(merged.source.may_be_drawn, chosen["row"])), bool)]
    frames = merged.frames([*measures, *ORDERS])
    rows = pd.concat(frame.merge(chosen[["protocol", "row"]]) for frame in frames)
    exhibits: list[Exhibit] = []
    for (protocol, row), own in rows.groupby(["protocol", "row"]):
        case = next(merged.source.cases(protocol, [int(row)]))
        given = case.problem.data
        pictures = [Picture(save(given), "input")]
        if case.truth is not None:
            pictures.append(Picture(save(case.truth), "truth"))
        own = own[own["order"].notna()].sort_values("seed").drop_duplicates("method")
        for result in own.sort_values(measures[0], ascending=False)[:most].to_dict("records"):
            ordered = case.ordered(solution_of(result, case))
            values = {name: result[name] for name in measures if pd.notna(result[name])}
            pictures.append(Picture(save(ordered), result["method"], values))
        exhibits.append(Exhibit(protocol, int(row), case.labels["sample_id"], pictures))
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
    return chosen[np.array(list(map(allowed, chosen["row"])), bool)].groupby("protocol").head(most)
