"""One suite's part of the site, with the figures that several pages use."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..results.board import Board
from ..results.competitors import competitors_in
from ..results.leaderboards import board_of
from ..results.marks import marks_of
from ..results.merged import Merged
from ..results.record import MethodRecord
from ..results.statistics import units_of
from .gallery import Exhibit
from .table_cells import time_of

FEWEST_MATRICES = 10
"""From fewer, no method is recommended."""
_SIMILAR_SIZE = 1.45
"""A time at some size is the median over the samples that are within this factor of it."""


class Point(NamedTuple):
    """A method in a chart. Its place is in percent of the picture, from the top left."""

    method: str
    x: float
    y: float
    words: str


class Figure(NamedTuple):
    protocol: str
    section: str
    description: str
    file: str
    points: list[Point]


@dataclass
class Shown:
    merged: Merged
    boards: list[Board]
    """For each measure. The first is the one that pages show unless another is chosen."""
    figures: dict[str, list[Figure]]
    """By measure."""
    exhibits: list[Exhibit]

    @property
    def name(self) -> str:
        return self.merged.suite.name

    @property
    def board(self) -> Board:
        return self.boards[0]

    @property
    def protocols(self) -> list[str]:
        """With the one that summaries use first."""
        names = self.board.table["protocol"].unique()
        return sorted(names, key=lambda name: (name != self.protocol, name))

    @property
    def protocol(self) -> str:
        """The one that summaries use: where there is a choice, a given order is no help in it."""
        return self.board.main_protocols[-1]

    @cached_property
    def ranked(self) -> pd.DataFrame:
        return competitors_in(self.board.table[self.board.table["protocol"] == self.protocol])

    @cached_property
    def marks(self) -> dict[str, dict[str, str]]:
        """Each method's, with their meanings."""
        return {
            name: marks_of(self.board, rows) for name, rows in self.board.table.groupby("method")
        }

    @cached_property
    def broken_down(self) -> Callable[[str, str], Board]:
        """For a label and a measure. Several pages use the same."""
        return cache(partial(board_of, self.merged))

    def matrices(self, labels: list[str]) -> pd.Series:
        """How many different matrices are ranked, for each value of the labels.

        Shuffles of a real matrix count once, and so do the samples of one template.
        """
        suite = self.merged.suite
        units = [suite.resampling.unit] if suite.resampling.pooled else units_of(suite)
        keys = list(dict.fromkeys([*labels, *units]))
        ranked = self.merged.restricted(None).judged_by(self.board.measure)
        frames = (f.loc[f["protocol"] == self.protocol, keys] for f in ranked.frames(keys))
        different = pd.concat(frame.drop_duplicates() for frame in frames).drop_duplicates()
        return different.groupby(labels).size()

    @cached_property
    def matrix_count(self) -> int:
        return int(self.matrices(["protocol"]).iloc[0])

    @cached_property
    def cells_with_advice(self) -> set[tuple[str, ...]]:
        """The columns of the leaderboard that have enough matrices to tell methods apart."""
        counts = self.matrices(list(self.merged.suite.cell))
        enough = counts.index[counts >= FEWEST_MATRICES].to_frame()
        return set(enough.itertuples(index=False, name=None))

    @cached_property
    def sizes(self) -> str:
        """The range of the ranked samples, in words."""
        if self._calls is None:
            return ""
        ends = dict.fromkeys(f"{size:,}" for size in self._calls["size"].agg(["min", "max"]))
        return f"{' to '.join(ends)} rows"

    def time_with_size(self, rows: pd.DataFrame) -> str:
        """A method's typical time, at the middle size of the suite."""
        size, seconds = self._typical_times
        time = time_of(self.board, rows, seconds.get(rows["method"].iloc[0], np.nan))
        return time and f"{time} ms at {size:,} rows"

    def typical_seconds(self, method: str) -> float:
        return float(self._typical_times[1].get(method, np.nan))

    @cached_property
    def _calls(self) -> pd.DataFrame | None:
        if "size" not in self.merged.suite.labels:
            return None
        columns = ["method", "size", "seconds"]
        frames = self.merged.restricted(None).frames(columns)
        return pd.concat(frame.loc[frame["protocol"] == self.protocol, columns] for frame in frames)

    @cached_property
    def _typical_times(self) -> tuple[int, pd.Series]:
        if self._calls is None:
            return 0, pd.Series(dtype=float)
        size = int(self._calls["size"].quantile(0.5, interpolation="lower"))
        near = self._calls["size"].between(size / _SIMILAR_SIZE, size * _SIMILAR_SIZE)
        return size, self._calls[near].groupby("method")["seconds"].median()


def family_of(about: MethodRecord, name: str) -> str:
    if method := about.built_in_method(name):
        return method.family
    return "outside" if about.is_peer else "submitted" if about.is_submitted else "own"
