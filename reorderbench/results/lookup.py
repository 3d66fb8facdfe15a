"""Finding single rows: a method's on a named sample, its first failure, or its worst."""

import warnings
from collections.abc import Sequence

import pandas as pd

from ..errors import InputError, require_choice, require_whole
from ..suites.cases import Row
from ..suites.declaration import Measure
from .merged import DEVELOPMENT, TEST, Merged
from .parts import ORDERS

__all__ = ["part_to_study", "row_of", "rows_on", "worst_rows"]

_SAMPLE = ["protocol", "row"]


def row_of(merged: Merged, method: str, sample: str | int | None, protocol: str | None) -> Row:
    """Of several seeds or protocols, a failure comes first. Without a sample, only that will do."""
    rows = _rows_of(merged, method, protocol, ["sample_id", "reason", "traceback"])
    if sample is None:
        rows, wanted = rows[rows["status"] != "ok"], "failed call; name a sample"
    else:
        numbered = rows["row"].astype(str) == str(sample)
        rows, wanted = rows[numbered | (rows["sample_id"] == sample)], f"row on the sample {sample}"
    if rows.empty:
        raise InputError(f"{method} has no {wanted}")
    rows = rows.assign(ok=rows["status"] == "ok").sort_values(["ok", *_SAMPLE, "seed"])
    return rows.head(1).to_dict("records")[0]


def part_to_study(merged: Merged, split: str | None) -> Merged:
    """The development part, unless another is asked for or only the test part was run."""
    if split is None and merged.parts == [TEST]:
        warnings.warn(
            "these results have only the test part; a method that is changed after a look at it "
            "can no longer be measured there, so study the development part instead",
            stacklevel=3,
        )
    return merged.restricted(split or (DEVELOPMENT if DEVELOPMENT in merged.parts else None))


def worst_rows(
    merged: Merged, method: str, protocol: str | None, measure: Measure, count: int
) -> list[Row]:
    """Where the method is furthest behind the best one, with at most one sample of a unit."""
    require_whole("the number of samples", count, 1)
    unit = list(dict.fromkeys([*merged.suite.cell, *filter(None, merged.suite.resampling[:2])]))
    own = _rows_of(merged, method, protocol, [*unit, "sample_id", measure.name])
    frames = (frame[frame["method"] != method] for frame in merged.frames([measure.name]))
    best = pd.concat(_merit(f, measure).groupby([f[k] for k in _SAMPLE]).max() for f in frames)
    best = best.groupby(level=_SAMPLE).max().reindex(pd.MultiIndex.from_frame(own[_SAMPLE]))
    own = own.assign(lead=_merit(own, measure) - best.fillna(0).to_numpy())
    worst = own.sort_values(["lead", *_SAMPLE, "seed"]).drop_duplicates(_SAMPLE)
    # Samples of one unit look alike, so second ones only fill up.
    worst = worst.iloc[worst.groupby(unit).cumcount().argsort(kind="stable")[:count]]
    return list(worst.sort_values("lead", kind="stable").to_dict("records"))


def rows_on(merged: Merged, samples: Sequence[Row], measure: Measure) -> pd.DataFrame:
    """All rows on these samples, best first, with their orders."""
    merged.require(ORDERS)
    wanted = pd.DataFrame(samples)[_SAMPLE].drop_duplicates()
    frames = merged.frames(["sample_id", "reason", measure.name, *ORDERS])
    rows = pd.concat(frame.merge(wanted) for frame in frames).sort_values(["method", "seed"])
    return rows.sort_values(measure.name, ascending=not measure.maximize, kind="stable")


def _merit(rows: pd.DataFrame, measure: Measure) -> pd.Series:
    return rows[measure.name] * measure.sign


def _rows_of(merged: Merged, method: str, protocol: str | None, columns: list[str]) -> pd.DataFrame:
    require_choice("method", method, dict.fromkeys(name for _, name in merged.methods))
    protocols = [own for own, name in merged.methods if name == method]
    if protocol is not None:
        require_choice("protocol", protocol, protocols)
    rows = [
        frame[
            (frame["method"] == method)
            & frame["protocol"].isin([protocol] if protocol else protocols)
        ]
        for frame in merged.frames(columns)
    ]
    if not any(map(len, rows)):
        raise InputError(f"{method} has no rows yet")
    return pd.concat(rows, ignore_index=True)
