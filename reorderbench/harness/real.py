"""Real matrices as a source. They have no truth, so orders are held against the best one found."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..baselines.registry import Method, Solution
from ..baselines.reordering import solve
from ..errors import InputError
from ..generators.stream import Stream
from ..problem import Problem
from ..scoring.criteria import Criterion, find_criterion
from .cases import SHUFFLED_SWAPS, Row
from .fingerprint import digest_of, files_digest

if TYPE_CHECKING:
    import pandas as pd

REAL = "real"
"""The `pattern` of a real matrix's rows. Their `kind` is the criterion."""

DEFAULT_CRITERIA = ("path_length", "2sum", "neumann_stress")


def is_folder_of_matrices(path: Path) -> bool:
    ours = ("zarr.json", "store/zarr.json", "run.json")
    return path.is_dir() and not any((path / name).exists() for name in ours)


@dataclass
class FileSource:
    """Row r is the file r // k by the criterion r % k, of k criteria."""

    folder: Path
    files: list[str]
    criteria: dict[str, Criterion]
    seed: int
    options: dict[str, Any]

    @classmethod
    def open(
        cls, folder: Path, criteria: Sequence[str], seed: int, options: dict[str, Any]
    ) -> "FileSource":
        from ..files.formats import SUFFIXES

        paths = (p for p in folder.rglob("*") if p.suffix.lower() in SUFFIXES and p.is_file())
        inside = (path.relative_to(folder) for path in paths)
        files = sorted(str(p) for p in inside if not _is_ours_or_hidden(folder, p))
        if not files:
            raise InputError(
                f"{folder} is neither a store nor a folder of matrices ({' '.join(SUFFIXES)})"
            )
        names = [criteria] if isinstance(criteria, str) else criteria or DEFAULT_CRITERIA
        judges = {name.lower(): find_criterion(name) for name in names}
        source = cls(folder.absolute(), files, judges, int(seed), options)
        for file in files:  # A bad file is named now, not hours into the run.
            source._read(file)
        return source

    def describe(self) -> dict[str, Any]:
        settings = {"criteria": list(self.criteria), "seed": self.seed, "options": self.options}
        digest = digest_of(self.files, files_digest(self.folder / f for f in self.files), settings)
        about = {"type": "files", "name": self.folder.name, "digest": digest, "split": "all"}
        maximize = [name for name, judge in self.criteria.items() if judge.maximize]
        return {
            **about,
            "rows": len(self.files) * len(self.criteria),
            **settings,
            "maximize": maximize,
        }

    def cases(self, rows: Iterable[int]) -> Iterator["FileCase"]:
        judges = list(self.criteria.items())
        for number, group in groupby(rows, key=lambda row: row // len(judges)):
            file = self.files[number]
            given, stream = self._read(file), Stream(self.seed, REAL, file)
            down = stream.permutation(given.shape[0])
            across = down if given.symmetric else stream.permutation(given.shape[1])
            problem = Problem.check(given.data[down][:, across], given.kind, given.metric)
            for row in group:
                name, judge = judges[row % len(judges)]
                labels = {
                    "row": row,
                    "sample_id": file,
                    "pattern": REAL,
                    "kind": name,
                    "template": number,
                }
                yield FileCase(
                    problem, judge, {**labels, "size": problem.size, "swaps": SHUFFLED_SWAPS}
                )

    def _read(self, file: str) -> Problem:
        from ..files.reading import read_matrix

        options = dict(self.options)
        kind, metric = options.pop("input", "matrix"), options.pop("metric", "euclidean")
        values = read_matrix(self.folder / file, **options).values
        try:
            return Problem.check(values, kind, metric)
        except InputError as error:
            raise InputError(f"{self.folder / file}: {error}") from None


@dataclass
class FileCase:
    problem: Problem
    criterion: Criterion
    labels: Row

    @property
    def shape(self) -> tuple[int, int]:
        return self.problem.shape

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        method.require_fits(self.problem)
        for side in (self.problem, self.problem.transposed):
            method.argument(side)
        return partial(solve, self.problem, method, seed, None, parameters)

    def judge(self, solution: Solution) -> Row:
        try:
            return {"score": self.criterion.evaluate(self.problem, solution.rows, solution.columns)}
        except InputError as error:
            raise InputError(
                f"{self.labels['sample_id']}, by {self.criterion.name}: {error}"
            ) from None


def against_best(rows: "pd.DataFrame", maximize: list[str]) -> "pd.DataFrame":
    """Set `truth_score` to the best value found, and `performance` to 1 − the deviation from it.

    The deviation is |value − best| / |best|; if the best is 0, the worst value takes its place
    below the line. A failed row counts as 0, or as the worst row if that is less.
    """
    sign = np.where(rows["kind"].isin(maximize), -1.0, 1.0)
    loss = (rows["score"] * sign).where(rows["status"] == "ok")
    best, worst = (loss.groupby(rows["row"]).transform(end) for end in ("min", "max"))
    scale = best.abs().where(best != 0, worst.where(worst != 0, 1))
    performance = (1 - (loss - best) / scale).mask((rows["status"] == "ok") & best.isna(), 1.0)
    floor = performance.groupby(rows["row"]).transform("min").fillna(0).clip(upper=0)
    return rows.assign(truth_score=best * sign, performance=performance.fillna(floor))


def _is_ours_or_hidden(folder: Path, inside: Path) -> bool:
    """Results may well be kept inside the folder, and their Parquet files are no matrices."""
    hidden = any(part.startswith((".", "~$")) for part in inside.parts)
    return hidden or any((folder / parent / "run.json").exists() for parent in inside.parents)
