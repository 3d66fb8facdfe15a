"""Means within strata and then over them, with a bootstrap that resamples as the design samples."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtri, stdtrit

from ..core.arrays import Array
from ..generators.random_stream import Stream
from ..suites.declaration import Suite

_REPLICATES = 1000
_MOST_HELD = 1 << 20
_EXTREMES = {"lowest": "min", "highest": "max", "peak_memory": "max"}
"""Columns that are not summed. The first two are of the label that the design fixes."""
_MOST_DEGREE, _UNITS_FOR_A_DEGREE = 3, 3
"""Of the polynomial that stands for the effect of that label."""

ENDS = 0.025, 0.975
Columns = Mapping[str, Any]
"""A DataFrame, or its columns as arrays, which are much quicker to divide."""


class Estimate(NamedTuple):
    """A mean and its bootstrap replicates, which are None if a stratum has a single unit."""

    value: float
    replicates: Array | None
    freedom: int = 0
    """The degrees of freedom of its variance."""

    def errors(self) -> Array | None:
        """The replicates less the mean, stretched as Student's t is beside the normal."""
        if self.replicates is None:
            return None
        return (self.replicates - self.value) * _stretch(self.freedom)

    def interval(self, low: float, high: float) -> tuple[float, float]:
        """The central 95% interval within these bounds, which it fills if nothing is known."""
        if self.replicates is not None and (errors := self.errors()) is not None:
            # A value may lie a little outside its usual bounds, as recovery does below 0.
            widest = np.min(self.replicates, initial=low), np.max(self.replicates, initial=high)
            low, high = np.clip(self.value + np.quantile(errors, ENDS), *widest)
        return min(float(low), self.value), max(float(high), self.value)


class FixedLabel(NamedTuple):
    """A label whose values are dealt out evenly within each stratum, rather than drawn."""

    values: Array
    """Each unit's."""
    choices: int
    """How many there are to deal out."""


def mean_of(estimates: Sequence[Estimate]) -> Estimate:
    if len(estimates) == 1:
        return estimates[0]
    replicates = [e.replicates for e in estimates if e.replicates is not None]
    return Estimate(
        float(np.mean([estimate.value for estimate in estimates])),
        np.mean(replicates, axis=0) if len(replicates) == len(estimates) else None,
        sum(estimate.freedom for estimate in estimates),
    )


def units_of(suite: Suite) -> list[str]:
    """The labels within which rows can be summed before they are resampled."""
    unit, within = suite.resampling[:2]
    return list(dict.fromkeys([*suite.cell, *([within] if within else []), unit]))


def fixed_labels(suite: Suite) -> list[str]:
    return [suite.resampling.fixed] if suite.resampling.fixed else []


def design_columns(suite: Suite, rows: pd.DataFrame) -> dict[str, pd.Series]:
    """What sums by unit need in order to tell the design."""
    return {end: rows[label] for label in fixed_labels(suite) for end in ("lowest", "highest")}


def cells_in(suite: Suite, sums: Columns) -> dict[tuple[str, ...], Array]:
    """The places of each cell's rows, in the order of the suite's cells."""
    places = defaultdict(list)
    for k, cell in enumerate(
        zip(*(np.asarray(sums[name]).tolist() for name in suite.cell), strict=True)
    ):
        places[cell].append(k)
    return {cell: np.array(places[cell]) for cell in suite.in_order(places)}


def estimates_by_cell(
    suite: Suite, sums: Columns, column: str, resample: bool = True
) -> tuple[dict[tuple[str, ...], Estimate], Estimate]:
    """Each cell's mean and the overall one, from sums of the column and of `samples` by unit."""
    unit, within, pooled, _ = suite.resampling
    values, counts = np.asarray(sums[column], float), np.asarray(sums["samples"], float)
    strata = np.asarray(sums[within]) if within else np.zeros(len(values), int)
    designs = _designs(sums, strata) if resample else {}

    def estimate(name: str, inside: Array) -> Estimate:
        means = []
        for stratum in np.unique(strata[inside]):
            own, draws = inside[strata[inside] == stratum], (name, stratum) if resample else None
            units, firsts, which = np.unique(np.asarray(sums[unit])[own], True, True)
            design = designs.get(stratum) if len(units) == len(own) else None
            design = design and design._replace(values=design.values[own[firsts]])
            totals = np.bincount(which, values[own]), np.bincount(which, counts[own])
            means.append(estimate_mean(draws, *totals, design))
        return mean_of(means)

    cells = {
        cell: estimate(pooled or "/".join(map(str, cell)), inside)
        for cell, inside in cells_in(suite, sums).items()
    }
    return cells, estimate(pooled, np.arange(len(values))) if pooled else mean_of([*cells.values()])


def estimate_mean(
    draws: tuple[str, object] | None, sums: Array, counts: Array, design: FixedLabel | None = None
) -> Estimate:
    """A stratum's mean, from each unit's sum and count. Without a name for the draws, only that."""
    mean, freedom = float(sums.sum() / counts.sum()), len(sums) - 1
    if draws is None or not freedom:
        return Estimate(mean, None)
    deviations = sums - mean * counts
    if design is not None:
        deviations, freedom = _beyond_the_design(deviations, design)
    drawn = _draws(*draws, len(sums))
    return Estimate(mean, mean + deviations[drawn].sum(axis=1) / counts[drawn].sum(axis=1), freedom)


def sum_by(frames: Iterable[pd.DataFrame], keys: list[str]) -> pd.DataFrame | None:
    """Sum every other column within the keys, holding little more than the result."""

    def summed(parts: list[pd.DataFrame]) -> pd.DataFrame:
        groups = (rows := pd.concat(parts)).groupby(keys, dropna=False)
        extremes = {name: groups[name].agg(how) for name, how in _EXTREMES.items() if name in rows}
        return groups.sum().assign(**extremes).reset_index()

    held: list[pd.DataFrame] = []
    for frame in frames:
        held.append(summed([frame]))
        if sum(map(len, held[1:])) > max(_MOST_HELD, len(held[0])):
            held = [summed(held)]
    return summed(held) if held else None


def _designs(sums: Columns, strata: Array) -> dict[object, FixedLabel]:
    """For the strata in which each unit has one value. Several would average out within a unit."""
    if "lowest" not in sums:
        return {}
    lowest, highest = np.asarray(sums["lowest"]), np.asarray(sums["highest"])
    return {
        stratum: FixedLabel(lowest, len(np.unique(lowest[strata == stratum])))
        for stratum in np.unique(strata)
        if (lowest == highest)[strata == stratum].all()
    }


def _beyond_the_design(deviations: Array, design: FixedLabel) -> tuple[Array, int]:
    """The deviations that another seed would change, and their degrees of freedom.

    The label's smooth effect is taken out, and the residuals are scaled up by their leverage. If
    the values do not come out even, the effect of those left over still varies, as in a sample
    without replacement.
    """
    n, over = len(deviations), len(deviations) % design.choices
    ranks = np.unique(design.values, return_inverse=True)[1]
    degree = min(_MOST_DEGREE, (n - 1) // _UNITS_FOR_A_DEGREE, ranks.max())
    if not degree or np.ptp(np.bincount(ranks)) > 1:
        return deviations, n - 1
    basis = _polynomials(tuple(ranks.tolist()), int(degree))
    effect, leverage = basis @ (basis.T @ deviations), np.square(basis).sum(axis=1)
    residuals = (deviations - effect) * np.sqrt((1 - 1 / n) / np.maximum(1 - leverage, 1e-9))
    varying = effect * np.sqrt(over * (design.choices - over) / (design.choices * n))
    return varying + residuals - residuals.mean(), n - 1 - degree * (not over)


@lru_cache(maxsize=128)
def _polynomials(ranks: tuple[int, ...], degree: int) -> Array:
    """An orthonormal basis."""
    return np.linalg.qr(np.vander(np.divide(ranks, max(ranks)) - 0.5, degree + 1))[0]


@cache
def _stretch(freedom: int) -> float:
    return float(stdtrit(freedom, ENDS[1]) / ndtri(ENDS[1]))


@lru_cache(maxsize=128)
def _draws(name: str, stratum: object, units: int) -> Array:
    """Bootstrap draws, the same for every method.

    Drawing n − 1 of n keeps the variance unbiased.
    """
    uniforms = Stream("bootstrap", name, stratum).uniforms(_REPLICATES * (units - 1))
    return (uniforms * units).astype(np.int32).reshape(_REPLICATES, -1)
