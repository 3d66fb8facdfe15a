"""Cases: what a method is given, how its answer is measured, and where the cases come from."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, Self

import numpy as np
from pydantic import BaseModel

from .._runtime.files import PathLike
from .._runtime.locations import Location, locate
from ..baselines.registry import Method, Solution
from ..core.arrays import Array, Matrix
from ..core.problem import Problem
from ..generators.random_stream import Stream
from ..ordering.dispatch import solve
from ..store.benchmark import Benchmark

__all__ = ["Case", "Request", "Row", "RowFacts", "Source", "SourceRecord"]

Row = dict[str, Any]
BenchmarkLike = Benchmark | PathLike | Location

WARM_UP_SIZE = 64


def location_of(benchmark: BenchmarkLike) -> Location:
    return benchmark.location if isinstance(benchmark, Benchmark) else locate(benchmark)


class Request(NamedTuple):
    """What `evaluate` was asked for."""

    protocol: str | None = None
    split: str | None = None
    per_cell: int | None = None
    seed: int = 0
    criteria: Sequence[str] = ()
    reading: Mapping[str, Any] = {}


class RowFacts(BaseModel):
    """What holds for the rows from `first_row` up to the next such facts."""

    first_row: int
    matrix: str = ""
    size_class: str = ""
    part: str = ""
    field: str = ""
    input: str = ""
    licence: str = ""
    citation: str = ""
    collection: str = ""


class SourceRecord(BaseModel):
    """What a results folder records of its benchmark."""

    name: str
    digest: str
    split: str
    rows: int
    suite: str = ""
    type: str = ""
    """Format 1 has this in place of the suite."""
    path: str = ""
    """As seen from the results folder."""
    optional_measures: list[str] = []
    facts: list[RowFacts] = []
    # The rest is for a folder of matrices.
    seed: int = 0
    options: dict[str, Any] = {}
    """Those with which its files are read."""
    criteria: list[str] = []
    maximize: list[str] = []


class Case:
    """A matrix as a method gets it. `labels` has `row`, `sample_id` and the suite's own."""

    known: dict[str, Array]
    """If the rows have a truth, the arguments of `recovery` for them."""
    directed = False
    """Whether the columns are the same things as the rows, in the same order."""

    def __init__(self, problem: Problem, labels: Row):
        self._problem, self.labels = problem, labels

    @property
    def problem(self) -> Problem:
        return self._problem

    @property
    def shape(self) -> tuple[int, int]:
        return self.problem.shape

    @property
    def truth(self) -> Matrix | None:
        """The matrix in a right order, if one is known."""
        return None

    @property
    def true_solution(self) -> Solution:
        """The orders that give `truth`."""
        raise NotImplementedError

    def prepare(self, method: Method, seed: int, parameters: dict[str, Any]) -> Callable[[], Any]:
        """The call that is to be timed, which returns a checked `Solution` or `Reordering`.

        It shares no work, not even row distances, with others.
        """
        method.require_fits(self.problem, parameters)
        return partial(solve, self.problem.afresh(), method, seed, None, parameters)

    def ordered(self, solution: Solution) -> Any:
        rows, columns = self.orders_shown(solution)
        return self.problem.data[rows][:, columns]

    def orders_shown(self, solution: Solution) -> tuple[Array, Array]:
        """Of the rows and the columns, in a picture."""
        return solution.rows, self.columns_after(solution)

    def columns_after(self, solution: Solution) -> Array:
        """Columns without an order of their own follow a symmetric matrix's rows, or else stay."""
        rows, columns, _ = solution
        if columns is not None:
            return columns
        return rows if self.problem.symmetric or self.directed else np.arange(self.shape[1])

    def has(self, measure: str) -> bool:
        """Whether one of the suite's measures applies to this case."""
        return True

    def measure(self, solution: Solution) -> Row:
        """The suite's measures."""
        return {}

    def as_judged(self, solution: Solution) -> tuple["Case", Solution]:
        """The case and the solution from which a criterion or a user's measure is computed."""
        return self, solution

    def to_saved(self, solution: Solution) -> Solution:
        """The orders as a result row keeps them, which is for the matrix that the user has."""
        return solution

    def from_saved(self, saved: Solution) -> Solution:
        return saved


class Source:
    """A suite's cases, numbered by `row`. It is pickled for the workers."""

    notes: Sequence[str] = ()
    """What the user should know about how it was opened."""
    optional_measures: Sequence[str] = ()
    """Those of the suite's that some of these cases have."""
    rows_per_sample = 1
    """So many consecutive rows measure one answer, each in its own way."""

    def __init__(self, location: Location):
        self.location = location

    @classmethod
    def recognises(cls, benchmark: BenchmarkLike, request: Request) -> bool:
        """For a suite without a recipe: whether it is the one for this path."""
        raise NotImplementedError

    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        """The source, and the rows that are asked for, rising."""
        source = cls(location_of(benchmark))
        return source, np.arange(source.describe().rows)

    @classmethod
    def reopen(cls, location: Location, record: SourceRecord) -> Self:
        """The source that `describe` gave the record for."""
        return cls(location)

    def describe(self) -> SourceRecord:
        raise NotImplementedError

    def content_digest(self) -> str:
        """The same for the same cases, however they are kept."""
        return self.describe().digest

    def secret_key(self) -> bytes:
        """A key that only the owner of the cases can compute: no published digest reveals it."""
        raise NotImplementedError

    def may_be_drawn(self, row: int) -> bool:
        """Whether a public site may show a case and its truth."""
        return True

    def with_seed(self, seed: int) -> "Source | None":
        """If its cases are generated: the same design from another seed, made as it is read."""
        return None

    def unit_digests(self) -> dict[str, str]:
        """If some units of the official samples may be absent, a digest of each that is here."""
        return {}

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        raise NotImplementedError

    def sibling_ids(self, rows: Array) -> Array:
        """An id for each case, shared by cases that would reveal each other's answer."""
        return rows

    def load_for_scoring(self) -> None:
        """Import and compile what making and measuring a case needs, so that forks inherit it."""
        for case in self.warm_ups(life_size=False):
            case.measure(Solution(np.arange(case.shape[0]), np.arange(case.shape[1])))

    def warm_ups(self, life_size: bool) -> list[Case]:
        """Cases that are in no split, and make a method load all that it will need."""
        n, stream = WARM_UP_SIZE, Stream("warm-up")
        places = stream.uniforms(n)
        near = np.abs(places[:, None] - places) < 0.2
        return [Case(Problem.check(cells), {}) for cells in (near, near[:, : n // 2])]
