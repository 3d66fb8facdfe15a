"""The places of methods that ran on the same samples: ranks, plausible ranks and win rates."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..core.arrays import Array
from ..suites.declaration import Measure
from .statistics import ENDS, Estimate

__all__ = ["PLACE_COLUMNS", "places_of"]

PLACE_COLUMNS = ["rank", "rank_low", "rank_high", "win_rate"]
_DIGITS = 12
"""Means are rounded, so that the order of a sum cannot break a tie."""
_NO_LEAD = 1e-10


def places_of(
    estimates: Mapping[str, Estimate], by_unit: pd.DataFrame, measure: Measure
) -> pd.DataFrame:
    """`by_unit` has each unit's mean, in a column for each method.

    A method's best plausible rank is just below those that surely beat it, and its worst just above
    those that it surely beats. Surely means that the paired 95% interval excludes 0.
    """
    names, count = list(estimates), len(estimates)
    means = np.array([estimate.value for estimate in estimates.values()])
    scale = measure.sign / (1 if measure.bounded else np.abs(means).max() or 1)
    merit = np.round(means * scale, _DIGITS)
    beats = _surely_better(merit, [estimate.errors() for estimate in estimates.values()], scale)
    others_beaten = (by_unit[names] * scale).round(_DIGITS).rank(axis=1).mean() - 1
    columns = (
        1 + (merit > merit[:, None]).sum(axis=1),
        1 + beats.sum(axis=0),
        count - beats.sum(axis=1),
        others_beaten.to_numpy() / (count - 1 or np.nan),
    )
    return pd.DataFrame({"method": names, **dict(zip(PLACE_COLUMNS, columns, strict=True))})


def _surely_better(merit: Array, errors: list[Array | None], scale: float) -> Array:
    """Whether the method of each row is surely better than that of each column."""
    if any(own is None for own in errors):
        return np.zeros((len(merit),) * 2, bool)
    replicates = merit[:, None] + scale * np.array(errors)
    doubts = np.array([(own - replicates <= _NO_LEAD).mean(axis=1) for own in replicates])
    return (doubts < ENDS[0]) & (merit[:, None] > merit)
