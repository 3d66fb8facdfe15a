"""A folder of large sparse matrices, whose catalogue gives each of them the input `sparse`."""

from collections.abc import Iterable, Iterator
from typing import Self

import numpy as np

from .._runtime.digests import digest_of
from .._runtime.locations import Location
from ..baselines.registry import Solution
from ..core.arrays import Array, Graph
from ..errors import InputError, option, require_choice
from ..generators.graphs import graph_from
from ..generators.random_stream import Stream
from ..io.catalogues import CATALOGUE, PARTS
from ..store.benchmark import Benchmark
from .cases import BenchmarkLike, Case, Request, RowFacts, SourceRecord, location_of
from .declaration import Gallery, Resampling, Suite, register
from .matrix_cache import ReadMatrix
from .matrix_folder import (
    FolderSource,
    catalogue_in,
    choices_in,
    has_sparse_matrices,
    is_folder_of_matrices,
    list_files,
    listed_name,
    read_problem,
    reading_options,
)
from .sparse_cases import MEASURES, SparseCase, warm_up_cases

_FACTS = ("part", "field", "licence", "citation")


class SparseFilesSource(FolderSource):
    """Row r is the matrix r of those that the catalogue lists, by name."""

    def __init__(self, location: Location, seed: int, options: dict[str, object]):
        super().__init__(location)
        self._seed, self._options, self._catalogue = seed, options, catalogue_in(self.folder)
        if others := [name for name, facts in self._catalogue.items() if facts.input != "sparse"]:
            raise InputError(
                f"{self.folder / CATALOGUE} must give every matrix the input sparse, or none; "
                f"{others[0]!r} has another"
            )
        self._files = {listed_name(self._catalogue, file): file for file in list_files(self.folder)}
        if unlisted := self._files.pop(None, None):
            raise InputError(f"{self.folder / CATALOGUE} does not list {unlisted}")
        self._names = sorted(self._catalogue)
        if absent := [name for name in self._names if name not in self._files]:
            self.notes = [f"In {CATALOGUE}, but not in the folder: {', '.join(absent)}."]
        self._rows = [row for row, name in enumerate(self._names) if name in self._files]

    @classmethod
    def recognises(cls, benchmark: BenchmarkLike, request: Request) -> bool:
        folder = is_folder_of_matrices(benchmark) and not request.criteria
        return folder and has_sparse_matrices(benchmark)

    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        if request.per_cell is not None:
            raise InputError(f"real matrices are all used; drop {option('per_cell')}")
        source = cls(location_of(benchmark), request.seed, reading_options(request))
        require_choice("split", request.split or "all", (*PARTS, "all"))
        rows = [
            row
            for row in source._rows
            if request.split in (None, "all", source.facts_of(row).get("part", "test"))
            if not isinstance(benchmark, Benchmark) or row in benchmark.rows
        ]
        if not rows:
            raise InputError(f"the benchmark has no {request.split or 'selected'} matrices")
        for row in rows:  # A bad file is named now, not hours into the run.
            source.notes = [*source.notes, *source._read(row).notes]
        cases = source.cases("shuffled", rows)
        lacking = [case.labels["matrix"] for case in cases if not case.has_shipped_references]
        if 0 < len(lacking) < len(rows):
            note = "These are measured against rcm, and the others against the shipped references"
            source.notes = [*source.notes, f"{note}: {', '.join(lacking)}."]
        return source, np.array(rows)

    @classmethod
    def reopen(cls, location: Location, record: SourceRecord) -> Self:
        return cls(location, record.seed, record.options)

    def describe(self) -> SourceRecord:
        names = {row: self._names[row] for row in self._rows}
        contents = {name: self.digest_of_file(self._files[name]) for name in names.values()}
        parts = [(name, self._catalogue[name].part) for name in self._names]
        return SourceRecord(
            name=self.name,
            digest=digest_of(contents, parts, self._seed, self._options),
            split="all",
            rows=len(self._names),
            seed=self._seed,
            options=self._options,
            facts=[
                RowFacts(first_row=row, matrix=name, **self._catalogue[name].stated())
                for row, name in names.items()
            ],
        )

    def facts_of(self, row: int) -> dict[str, str]:
        name = self._names[row]
        return {"name": name, "file": self._files[name], **self._catalogue[name].stated()}

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[SparseCase]:
        for row in rows:
            name, graph = self._names[row], self._graph(row)
            labels = {"row": row, "sample_id": name, "matrix": name, "size": graph.shape[0]}
            labels |= {"pattern": "real", "kind": self._catalogue[name].field or "graph"}
            shuffle = Stream(self._seed, "sparse", name).permutation(graph.shape[0])
            yield _FileCase(graph, shuffle, labels)

    def warm_ups(self, life_size: bool) -> list[Case]:
        return warm_up_cases()

    def _graph(self, row: int) -> Graph:
        given = self._read(row).given
        return graph_from(np.column_stack(given.nonzeros.nonzero()), given.size)

    def _read(self, row: int) -> ReadMatrix:
        file = self._files[self._names[row]]

        def read() -> ReadMatrix:
            given, table = read_problem(self.folder / file, self._options)
            if given.shape[0] != given.shape[1]:
                raise InputError(f"{self.folder / file} must be square, got shape {given.shape}")
            return ReadMatrix(given, choices_in(file, table.notes))

        return self.read_once([file], [self._options, "sparse"], read)


class _FileCase(SparseCase):
    """Saved orders are for the file itself."""

    def to_saved(self, solution: Solution) -> Solution:
        return Solution(self.shuffle[solution.rows])

    def from_saved(self, saved: Solution) -> Solution:
        return Solution(np.argsort(self.shuffle)[saved.rows])


register(
    Suite(
        "sparse_real",
        SparseFilesSource,
        labels={"pattern": str, "kind": str, "matrix": str, "size": int},
        cell=("pattern", "kind"),
        measures=MEASURES,
        resampling=Resampling("matrix", pooled="real"),
        breakdowns={name: name for name in ("matrix", "kind", *_FACTS)},
        facts=_FACTS,
        gallery=Gallery(("matrix",), most=6),
        description="Large sparse matrices from files. An order is judged by what solvers and "
        "graph libraries gain from it.",
        is_sparse=True,
    )
)
