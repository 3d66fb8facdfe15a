"""Result rows summed by unit, which is all that leaderboards and charts need of them."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..errors import InputError
from ..ordering.dispatch import CALLED_AGAIN
from ..suites.declaration import Suite
from .merged import Merged
from .rows import MOST_SECONDS
from .statistics import design_columns, fixed_labels, sum_by

__all__ = ["METHOD", "averaged", "time_exponent", "unit_sums"]

METHOD = ["protocol", "method"]
_OVERRUN_FACTOR, _OVERRUN_SECONDS = 1.1, 0.005
"""A call overruns its budget if it takes so many times as long, and so much longer still."""
_LEAST_SPREAD = 0.1
"""Of the logarithms of the sizes, for a slope to be fitted."""


def unit_sums(merged: Merged, keys: list[str]) -> pd.DataFrame:
    """Sums within the keys and the seed. `samples` counts the calls.

    A seed that lacks samples which another seed of the method has is left out.
    """
    sums = sum_by(_addends(merged, keys), [*keys, "seed"])
    if sums is None:
        raise InputError(f"{merged.runs[0].folder} holds no results yet")
    counts = sums.groupby([*METHOD, "seed"])["samples"].transform("sum")
    return sums[counts == counts.groupby([sums[key] for key in METHOD]).transform("max")]


def averaged(suite: Suite) -> list[str]:
    """The columns whose mean is a plain one, over the rows that have a value."""
    return ["seconds", *(m.name for m in suite.measures if m.role == "beside" or m.partial)]


def time_exponent(sums: pd.DataFrame) -> float:
    """The least-squares slope of the logarithm of a call's time against that of its size."""
    count, *moments = sums[["timed", "x", "y", "xx", "xy"]].to_numpy(float).sum(axis=0)
    x, y, xx, xy = np.divide(moments, count or 1)
    return float((xy - x * y) / (xx - x * x)) if xx - x * x > _LEAST_SPREAD**2 else np.nan


def _addends(merged: Merged, keys: list[str]) -> Iterator[pd.DataFrame]:
    suite = merged.suite
    values = list(dict.fromkeys([*suite.ranking, *averaged(suite)]))
    size = ["size"] if "size" in suite.labels else []
    kept = [*keys, "seed", "peak_memory", *values]
    budgets = {key: about.budget for key, about in merged.methods.items() if about.budget}
    for frame in merged.frames([*kept, *size, CALLED_AGAIN, *fixed_labels(suite)]):
        frame = frame.assign(
            seconds=frame["seconds"].where(frame["seconds"].between(0, MOST_SECONDS))
        )
        timed = (frame["status"] == "ok") & (frame["seconds"] > 0) & bool(size)
        x = np.log(frame["size"].where(timed, 1)) if size else 0.0
        y = np.log(frame["seconds"].where(timed, 1))
        yield frame[kept].assign(
            samples=1,
            failures=frame["status"] != "ok",
            overruns=_overruns(frame, budgets),
            called_again=frame[CALLED_AGAIN].eq(True),
            **{"timed": timed, "x": x, "y": y, "xx": x * x, "xy": x * y},
            **{f"with {name}": frame[name].notna() for name in values},
            **design_columns(suite, frame),
        )


def _overruns(frame: pd.DataFrame, budgets: dict[tuple[str, str], float]) -> pd.Series | bool:
    if not budgets:
        return False
    allowed = pd.Series(budgets).reindex(pd.MultiIndex.from_frame(frame[METHOD])).to_numpy()
    return frame["seconds"] > _OVERRUN_FACTOR * allowed + _OVERRUN_SECONDS
