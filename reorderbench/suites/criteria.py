"""Real matrices without a truth: by classical criteria, against the best order found."""

import copy
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from .._runtime.digests import digest_of
from .._runtime.locations import Location
from ..baselines.registry import Solution
from ..core.arrays import Array
from ..errors import InputError, option
from ..generators.random_stream import Stream
from ..generators.swaps import SHUFFLED_SWAPS
from ..scoring.criteria import Criterion, find_criterion
from ..store.benchmark import Benchmark
from .cases import BenchmarkLike, Request, Row, SourceRecord, location_of
from .declaration import Gallery, Measure, Resampling, Suite, register
from .matrix_cache import ReadMatrix
from .matrix_folder import (
    FolderSource,
    ShuffledCase,
    catalogue_in,
    choices_in,
    has_sparse_matrices,
    has_truths,
    is_folder_of_matrices,
    list_files,
    listed_name,
    read_problem,
    read_with_facts,
    reading_options,
)

if TYPE_CHECKING:
    import pandas as pd

DEFAULT_CRITERIA = ("path_length", "2sum", "neumann_stress")


class CriterionCase(ShuffledCase):
    criterion: Criterion

    def measure(self, solution: Solution) -> Row:
        try:
            return {"score": self.criterion.evaluate(self.problem, solution.rows, solution.columns)}
        except InputError as error:
            raise InputError(
                f"{self.labels['sample_id']}, by {self.criterion.name}: {error}"
            ) from None


class CriteriaSource(FolderSource):
    """Row r is the file r // k by the criterion r % k, of k criteria."""

    def __init__(
        self, location: Location, criteria: Sequence[str], seed: int, options: dict[str, Any]
    ):
        super().__init__(location)
        path = self.folder
        self._files, self._seed, self._options = list_files(path), seed, options
        self._catalogue = catalogue_in(path)
        self._criteria = {name.lower(): find_criterion(name) for name in criteria}
        self.rows_per_sample = len(self._criteria)

    @classmethod
    def recognises(cls, benchmark: BenchmarkLike, request: Request) -> bool:
        if not is_folder_of_matrices(benchmark):
            return False
        return bool(request.criteria) or not (
            has_truths(benchmark) or has_sparse_matrices(benchmark)
        )

    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        if request.per_cell is not None:
            raise InputError(f"real matrices are all used; drop {option('per_cell')}")
        criteria = request.criteria or DEFAULT_CRITERIA
        source = cls(location_of(benchmark), criteria, request.seed, reading_options(request))
        for file in source._files:  # A bad file is named now, not hours into the run.
            source.notes = [*source.notes, *source._read(file).notes]
        files = np.arange(len(source._files))
        if isinstance(benchmark, Benchmark):  # It may be filtered.
            files = files[np.isin(source._files, benchmark.index["file"])]
        if not len(files):
            raise InputError("the benchmark has no matrices")
        each = source.rows_per_sample
        return source, np.add.outer(files * each, np.arange(each)).ravel()

    @classmethod
    def reopen(cls, location: Location, record: SourceRecord) -> Self:
        return cls(location, record.criteria, record.seed, record.options)

    def describe(self) -> SourceRecord:
        settings = {"criteria": list(self._criteria), "seed": self._seed, "options": self._options}
        told = [name for name, facts in self._catalogue.items() if facts.input == "dissimilarity"]
        contents = digest_of([self.digest_of_file(file) for file in self._files])
        return SourceRecord(
            type="files",
            name=self.name,
            digest=digest_of(self._files, contents, settings, *told),
            split="all",
            rows=len(self._files) * len(self._criteria),
            criteria=list(self._criteria),
            seed=self._seed,
            options=self._options,
            maximize=[name for name, objective in self._criteria.items() if objective.maximize],
        )

    def facts_of(self, row: int) -> dict[str, str]:
        file = self._files[row // self.rows_per_sample]
        facts = self._catalogue.get(listed_name(self._catalogue, file) or "")
        return {"name": file, "file": file, **({"input": facts.input} if facts else {})}

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[CriterionCase]:
        objectives = list(self._criteria.items())
        for number, group in groupby(rows, key=lambda row: row // len(objectives)):
            file = self._files[number]
            given = self._read(file).given
            labels = {"sample_id": file, "pattern": "real", "template": number}
            labels |= {"size": given.size, "swaps": SHUFFLED_SWAPS}
            shuffled = CriterionCase(given, Stream(self._seed, "real", file), labels)
            for row in group:
                case = copy.copy(shuffled)
                name, case.criterion = objectives[row % len(objectives)]
                case.labels = {**labels, "row": row, "kind": name}
                yield case

    def load_for_scoring(self) -> None:
        self._read(self._files[0])

    def _read(self, file: str) -> ReadMatrix:
        facts = self._catalogue.get(listed_name(self._catalogue, file) or "")

        def read() -> ReadMatrix:
            if facts is None:
                given, table = read_problem(self.folder / file, self._options)
            else:
                given, table = read_with_facts(self.folder / file, self._options, facts)
            return ReadMatrix(given, choices_in(file, table.notes))

        return self.read_once([file], [self._options, facts and facts.input], read)


def against_best(rows: "pd.DataFrame", record: SourceRecord) -> "pd.DataFrame":
    """Set `truth_score` to the best value found, and `performance` to 1 − the deviation from it.

    The deviation is |value − best| / |best|; if the best is 0, the worst value takes its place
    below the line. A failed row counts as 0, or as the worst row if that is less.
    """
    sign = np.where(rows["kind"].isin(record.maximize), -1.0, 1.0)
    loss = (rows["score"] * sign).where(rows["status"] == "ok")
    best, worst = (loss.groupby(rows["row"]).transform(end) for end in ("min", "max"))
    scale = best.abs().where(best != 0, worst.where(worst != 0, 1))
    performance = (1 - (loss - best) / scale).mask((rows["status"] == "ok") & best.isna(), 1.0)
    floor = performance.groupby(rows["row"]).transform("min").fillna(0).clip(upper=0)
    return rows.assign(truth_score=best * sign, performance=performance.fillna(floor))


register(
    Suite(
        "criteria",
        CriteriaSource,
        # The columns of the paper's suite, as released: `kind` is the criterion.
        labels={
            **dict.fromkeys(("pattern", "kind"), str),
            **dict.fromkeys(("size", "swaps", "template", "shapes", "noise", "cluster_noise"), int),
        },
        cell=("pattern", "kind"),
        measures=(
            Measure("score", role="rows only"),
            Measure("truth_score", role="rows only", failed=None),
            Measure(
                "performance",
                "Performance is 1 minus the relative deviation from the best order that any "
                "method found.",
                shortfall=("deviation", "Deviation from the best order found"),
            ),
            Measure("planted", "Planted is blank in this suite.", "beside", failed=None),
        ),
        resampling=Resampling("template", pooled="real"),
        description="Matrices without a known true order. Orders are judged by classical criteria, "
        "such as the length of the path through the rows.",
        breakdowns={"size": "size"},
        gallery=Gallery(("template",), most=12),
        relate=against_best,
        type_in_format_1="files",
        new_in_format_2=("order", "column_order"),
    )
)
