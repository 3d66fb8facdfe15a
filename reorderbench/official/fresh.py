"""Checking that a result on public samples holds on new ones, which no method can have seen."""

import secrets
from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from .._runtime.progress import progress_bar
from ..core.arrays import Array
from ..harness.isolation.job import Batch
from ..harness.run import Run
from ..harness.schedule import Calls
from ..results.merged import Merged
from ..results.record import FreshCheck
from ..results.writer import ResultsWriter
from ..suites.cases import Case, Row, Source

__all__ = ["check_on_fresh_samples"]

_SHARE, _FEWEST = 0.1, 12
SIGNIFICANCE = 0.001
"""For each protocol, so that the ten of all suites together raise a false alarm in at most 1%."""
_PERMUTATIONS = 20_000


def check_on_fresh_samples(run: Run) -> None:
    """Add the verdict to the record of each method that has none.

    A verdict stays until the method changes, so that it cannot be drawn again until it passes.
    """
    writer, seed = run.writer, secrets.randbits(62)
    protocols = [name for name in writer.suite.protocols if name in writer.record.protocols]
    rng = np.random.default_rng(seed)
    unchecked = [any(not writer.about(p, spec.name).fresh for p in protocols) for spec in run.specs]
    if any(unchecked) and (twin := run.source.with_seed(seed)):
        count = writer.source.rows
        chosen = [tenth_of(np.flatnonzero(writer.selected(p)), rng) for p in protocols]
        rows = np.concatenate([own + turn * count for turn, own in enumerate(chosen)])
        calls = Calls(protocols[0], 0, rows, np.tile(unchecked, (len(rows), 1)))
        fresh = _measured(run, _Protocols(twin, protocols, count), calls)
        _record_verdicts(writer, fresh, seed, rng)


def chance_of_drop(official: pd.Series, fresh: pd.Series, rng: np.random.Generator) -> float:
    """The one-sided p-value of a permutation test. Values are indexed by cell, and stay in it."""
    totals = np.zeros(_PERMUTATIONS)
    for cell, own in fresh.groupby(level=0):
        pool = np.append(own, official[[cell]])
        drawn = rng.random((_PERMUTATIONS, len(pool))).argpartition(len(own) - 1)[:, : len(own)]
        totals += pool[drawn].sum(axis=1)
    return float(1 + (totals <= fresh.sum() + 1e-9).sum()) / (1 + _PERMUTATIONS)


def tenth_of(rows: Array, rng: np.random.Generator) -> Array:
    """One from each of equal stretches, which spreads them over the cells and sizes."""
    count = min(len(rows), max(_FEWEST, round(_SHARE * len(rows))))
    return np.array([rng.choice(stretch) for stretch in np.array_split(rows, count)])


class _Protocols(Source):
    """A source's cases under each protocol in turn, so that one set of workers serves all."""

    def __init__(self, source: Source, protocols: list[str], count: int):
        super().__init__(source.location)
        self._source, self._protocols, self._count = source, protocols, count

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        for row in rows:
            turn, own = divmod(row, self._count)
            case = next(self._source.cases(self._protocols[turn], [own]))
            case.labels = {**case.labels, "row": row, "protocol": self._protocols[turn]}
            case.labels["sample_id"] += f"-{turn}"
            yield case

    def sibling_ids(self, rows: Array) -> Array:
        distinct, places = np.unique(rows % self._count, return_inverse=True)
        return self._source.sibling_ids(distinct)[places]

    def warm_ups(self, life_size: bool) -> list[Case]:
        return self._source.warm_ups(life_size)


def _measured(run: Run, source: Source, calls: Calls) -> pd.DataFrame:
    found: list[Row] = []
    with progress_bar("Fresh samples", int(calls.todo.sum()), run.setup.progress) as advance:

        def keep(batch: Batch) -> None:
            found.extend(batch.rows)
            advance(len(batch.rows))

        run.call(source, calls, keep)
    return pd.DataFrame(found)


def _record_verdicts(
    writer: ResultsWriter, fresh: pd.DataFrame, seed: int, rng: np.random.Generator
) -> None:
    suite, keys = writer.suite, ["protocol", "method"]
    measure = suite.own_measure
    rows = pd.concat(Merged([writer.folder]).frames([*suite.cell, measure.name]))
    official = rows[rows["seed"] == 0].groupby(keys)

    def by_cell(own: pd.DataFrame) -> pd.Series:
        return own[measure.name].set_axis(own[list(suite.cell)].astype(str).agg("/".join, axis=1))

    for key, own in fresh.groupby(keys):
        p_value = chance_of_drop(by_cell(official.get_group(key)), by_cell(own), rng)
        writer.about(*key).fresh = FreshCheck(
            samples=len(own),
            mean=float(own[measure.name].mean()),
            holds=p_value > SIGNIFICANCE,
            seed=seed,
            p_value=p_value,
        )
    writer.save_record()
