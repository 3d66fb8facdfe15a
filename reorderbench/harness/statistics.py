"""Means by size and then over sizes, with a bootstrap over templates."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._arrays import Array
from ..generators.stream import Stream

_REPLICATES = 1000
_MOST_HELD = 1 << 20


class Estimate(NamedTuple):
    """A mean and its bootstrap replicates, which are None if a stratum has a single template."""

    value: float
    replicates: Array | None

    def interval(self, low: float, high: float) -> tuple[float, float]:
        """The central 95%. Without replicates all that can be said is (low, high)."""
        if self.replicates is not None:
            low, high = np.quantile(self.replicates, (0.025, 0.975))
        return min(float(low), self.value), max(float(high), self.value)


def mean_of(estimates: Sequence[Estimate]) -> Estimate:
    replicates = [e.replicates for e in estimates if e.replicates is not None]
    value = float(np.mean([estimate.value for estimate in estimates]))
    return Estimate(
        value, np.mean(replicates, axis=0) if len(replicates) == len(estimates) else None
    )


def estimate_cell(name: str, sizes: Array, sums: Array, counts: Array) -> Estimate:
    """From each template's size, sum and count. Templates are resampled within their size."""
    strata = []
    for size in np.unique(sizes):
        inside = sizes == size
        own_sums, own_counts = sums[inside], counts[inside].astype(float)
        replicates = None
        if len(own_sums) > 1:
            draws = _draws(name, int(size), len(own_sums))
            replicates = own_sums[draws].sum(axis=1) / own_counts[draws].sum(axis=1)
        strata.append(Estimate(own_sums.sum() / own_counts.sum(), replicates))
    return mean_of(strata)


def sum_by(frames: Iterable[pd.DataFrame], keys: list[str]) -> pd.DataFrame | None:
    """Sum every other column within the keys, holding little more than the result."""

    def summed(parts: list[pd.DataFrame]) -> pd.DataFrame:
        return pd.concat(parts).groupby(keys, dropna=False, as_index=False).sum()

    held: list[pd.DataFrame] = []
    for frame in frames:
        held.append(summed([frame]))
        if sum(map(len, held[1:])) > max(_MOST_HELD, len(held[0])):
            held = [summed(held)]
    return summed(held) if held else None


@lru_cache(maxsize=32)
def _draws(name: str, size: int, templates: int) -> Array:
    """The same for every method. Drawing one fewer than there are keeps the variance unbiased."""
    uniforms = Stream("bootstrap", name, size).uniforms(_REPLICATES * (templates - 1))
    return (uniforms * templates).astype(np.int32).reshape(_REPLICATES, -1)
