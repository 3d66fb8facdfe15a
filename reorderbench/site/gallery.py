"""The site's gallery: for a sample of each cell, the input, the truth and each method's result."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.image import imsave

from ..errors import StoreError
from ..harness.cases import StoreCase
from ..harness.merged import Merged
from ..harness.replay import solution_of
from ..plot.canvas import as_pixels

_MOST_REAL = 12
# A sample that is small enough to see, well shuffled, and neither bare nor crowded.
_WANTED = {
    "size": (100, 50),
    "swaps": (64, 64),
    "noise": (5, 4),
    "cluster_noise": (4, 4),
    "shapes": (5, 3),
}


class Picture(NamedTuple):
    file: str
    title: str
    performance: float | None = None


class Exhibit(NamedTuple):
    protocol: str
    title: str
    pictures: list[Picture]


def draw_gallery(merged: Merged, board: pd.DataFrame, site: Path) -> list[Exhibit] | str:
    """The exhibits, or why there are none."""
    try:
        sources = {
            protocol: merged.open_source(protocol) for protocol in board["protocol"].unique()
        }
    except StoreError:
        return "There is no gallery, because the benchmark was not at hand when this site was made."
    chosen = _choose(merged)
    columns = ["performance", "status", "order", "column_order"]
    rows = pd.concat(frame.merge(chosen[["protocol", "row"]]) for frame in merged.frames(columns))
    exhibits: list[Exhibit] = []
    for (protocol, row), own in rows[rows["status"] == "ok"].groupby(["protocol", "row"]):
        case = next(sources[protocol].cases([int(row)]))
        given = case.problem.data
        shown: list[tuple[Any, str, float | None]] = [(given, "input", None)]
        if isinstance(case, StoreCase):
            shown.append((case.truth, "truth", None))
        for result in own.sort_values("performance", ascending=False).to_dict("records"):
            down, across, _ = solution_of(result, case)
            ordered = given[down][:, down if across is None else across]
            shown.append((ordered, result["method"], result["performance"]))
        pictures = []
        for k, (values, title, performance) in enumerate(shown):
            pictures.append(Picture(f"gallery/{len(exhibits)}-{k}.png", title, performance))
            imsave(
                site / pictures[-1].file,
                as_pixels(values)[0],
                cmap="Greys",
                metadata={"Software": "reorderbench"},
            )
        exhibits.append(Exhibit(protocol, case.labels["sample_id"], pictures))
    return exhibits


def _choose(merged: Merged) -> pd.DataFrame:
    cell = ["protocol", "template"] if merged.is_real else ["protocol", "pattern", "kind"]

    def nearest(frame: pd.DataFrame) -> pd.DataFrame:
        return frame.sort_values(["distance", "row"]).drop_duplicates(cell)

    best = []
    for frame in merged.frames([*cell, *_WANTED]):
        gaps = [
            np.abs(frame[name].fillna(0) - value) / unit for name, (value, unit) in _WANTED.items()
        ]
        best.append(nearest(frame.assign(distance=sum(gaps))))
    chosen = nearest(pd.concat(best))
    return chosen[:_MOST_REAL] if merged.is_real else chosen
