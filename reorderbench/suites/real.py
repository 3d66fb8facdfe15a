"""Real matrices, each beside a file with the truth about its rows, and perhaps its columns."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from .._runtime.digests import digest_of
from .._runtime.locations import Location
from ..baselines.registry import Solution
from ..core.arrays import Array
from ..core.problem import Problem
from ..errors import InputError, option, require_choice
from ..generators.random_stream import Stream
from ..io.catalogues import CATALOGUE, PARTS, TRUTH_KINDS, Facts
from ..io.compression import without_packing
from ..io.truths import OF_COLUMNS, TRUTH, matrix_name_of, read_truth
from ..scoring.recovery import recovery
from ..store.benchmark import Benchmark
from .cases import BenchmarkLike, Case, Request, RowFacts, SourceRecord, location_of
from .declaration import Gallery, Official, Resampling, Suite, register
from .known_truth import (
    COLUMN_RECOVERY,
    DECLARED,
    KIND_HEADINGS,
    KIND_MEANINGS,
    NO_TABLES,
    TRANSPOSED,
    KnownCase,
)
from .matrix_cache import ReadMatrix
from .matrix_folder import (
    FolderSource,
    ShuffledCase,
    catalogue_in,
    choices_in,
    has_truths,
    is_folder_of_matrices,
    list_files,
    list_truths,
    listed_name,
    read_with_facts,
    reading_options,
)

SHUFFLES, MOST_SHUFFLES = 5, 100
_INPUT_HEADINGS = {
    "table": "A table",
    "graph": "A network",
    "directed": "A directed matrix",
    "similarity": "Similarities",
    "dissimilarity": "Dissimilarities",
}
_SIZES = {100: "small (up to 100 rows)", 400: "medium (up to 400)", np.inf: "large"}
_FACTS = ("part", "field", "input", "licence", "citation", "collection")


class RealCase(KnownCase, ShuffledCase):
    def to_saved(self, solution: Solution) -> Solution:
        """Columns that the method did not order stay as they are in the file."""
        saved = super().to_saved(solution)
        unordered = solution.columns is None and not (self.given.symmetric or self.column_known)
        return saved._replace(columns=np.arange(self.shape[1])) if unordered else saved


class _Matrix(NamedTuple):
    name: str
    file: str
    truth: str
    facts: Facts
    column_truth: str | None

    @property
    def files(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.file, self.truth, self.column_truth)))


class RealSource(FolderSource):
    """Row r is the matrix r // MOST_SHUFFLES after the shuffle r % MOST_SHUFFLES."""

    def __init__(self, location: Location, seed: int, options: dict[str, Any]):
        super().__init__(location)
        path = self.folder
        self._seed, self._options, self._facts = seed, options, list[RowFacts]()
        files, self.notes = list_files(path), list[str]()
        of_rows, of_columns = _truths_by_matrix(path, files)
        self.optional_measures = [COLUMN_RECOVERY.name] if of_columns else []
        catalogue = catalogue_in(path)
        by_truth = {}
        for file, truth in of_rows.items():
            name = str(matrix_name_of(truth))
            facts = catalogue.pop(listed_name(catalogue, file) or "", Facts())
            by_truth[truth] = _Matrix(name, file, truth, facts, of_columns.get(file))
        # A matrix that is listed but absent keeps its number, so the others' rows stay the same.
        numbered = enumerate(sorted([*by_truth, *(name + TRUTH for name in catalogue)]))
        self._matrices = {
            number: by_truth[truth] for number, truth in numbered if truth in by_truth
        }
        self._require_parts_for_all_or_none()
        if others := sorted(set(files) - set(of_rows)):
            self.notes += [f"Left out, having no NAME{TRUTH}: {', '.join(others)}."]
        if catalogue:
            self.notes += [f"In {CATALOGUE}, but not in the folder: {', '.join(catalogue)}."]

    @classmethod
    def recognises(cls, benchmark: BenchmarkLike, request: Request) -> bool:
        folder = is_folder_of_matrices(benchmark) and not request.criteria
        return folder and has_truths(benchmark)

    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        shuffles = request.per_cell or SHUFFLES
        if shuffles > MOST_SHUFFLES:
            raise InputError(
                f"{option('per_cell')} counts the shuffles of a matrix: at most {MOST_SHUFFLES}"
            )
        source = cls(location_of(benchmark), request.seed, reading_options(request))
        numbers, tables = source._numbers_in(request.split), set()
        for number in source._matrices:  # A bad file is named now, not hours into the run.
            content = source._read(number)
            source.notes = [*source.notes, *content.notes]
            source._facts.append(source._checked_facts(number, content))
            if source._is_table(number, content):
                tables.add(number)
        if request.protocol == TRANSPOSED and not (numbers := sorted(tables & set(numbers))):
            raise InputError(NO_TABLES)
        rows = np.add.outer(MOST_SHUFFLES * np.array(numbers), np.arange(shuffles)).ravel()
        if isinstance(benchmark, Benchmark):  # It may be filtered.
            step = MOST_SHUFFLES if request.per_cell else 1
            rows = rows[np.isin(rows // step, np.asarray(benchmark.rows) // step)]
        if not len(rows):
            raise InputError(f"the benchmark has no {request.split or 'selected'} matrices")
        return source, rows

    @classmethod
    def reopen(cls, location: Location, record: SourceRecord) -> Self:
        source = cls(location, record.seed, record.options)
        source._facts = record.facts
        return source

    def describe(self) -> SourceRecord:
        settings = {"seed": self._seed, "options": self._options}
        files = [matrix.files for matrix in self._matrices.values()]
        contents = [self.digest_of_file(file) for own in files for file in own]
        return SourceRecord(
            name=self.name,
            digest=digest_of(files, contents, settings, *self._declared().values()),
            split="all",
            rows=(max(self._matrices) + 1) * MOST_SHUFFLES,
            seed=self._seed,
            options=self._options,
            facts=self._facts,
        )

    def content_digest(self) -> str:
        return self._digests[0]

    def unit_digests(self) -> dict[str, str]:
        return self._digests[1]

    @cached_property
    def _digests(self) -> tuple[str, dict[str, str]]:
        """Of the whole and of each declared matrix, from one reading of the files."""
        truths, declared = [matrix.truth for matrix in self._matrices.values()], self._declared()
        whole, units = hashlib.sha256(repr([*truths, *declared.values()]).encode()), {}
        for number, matrix in self._matrices.items():
            whole.update(content := self._content(number))
            if number in declared:
                own = hashlib.sha256(content).hexdigest()
                units[matrix.name] = digest_of(declared[number], own)
        return whole.hexdigest(), units

    def facts_of(self, row: int) -> dict[str, str]:
        matrix = self._matrices[row // MOST_SHUFFLES]
        return {"name": matrix.name, "file": matrix.file, **matrix.facts.stated()}

    def sibling_ids(self, rows: Array) -> Array:
        return rows // MOST_SHUFFLES

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        for number, group in groupby(rows, key=lambda row: row // MOST_SHUFFLES):
            name, kind = self._matrices[number].name, self._matrices[number].facts.kind
            given, _, known, column_known = content = self._read(number)
            is_table = self._is_table(number, content)
            labels = {"matrix": name, "pattern": "real", "kind": kind or _kind_of(known)}
            for row in group:
                shuffle = row % MOST_SHUFFLES
                own = {"row": row, "sample_id": f"{name}-{shuffle}", **labels}
                own |= {"size": given.size, "shuffle": shuffle}
                case = RealCase(given, Stream(self._seed, "real", name, shuffle), own, not is_table)
                case.known = {key: values[case.down] for key, values in known.items()}
                case.column_known = {key: v[case.across] for key, v in column_known.items()}
                yield case.under(protocol)

    def load_for_scoring(self) -> None:
        rows = np.arange(4)
        recovery(rows, group=rows // 2, position=rows)
        self._read(min(self._matrices))

    def warm_ups(self, life_size: bool) -> list[Case]:
        cases = super().warm_ups(life_size)
        return [*cases, Case(Problem.check(cases[-1].problem.dissimilarity, "dissimilarity"), {})]

    def _require_parts_for_all_or_none(self) -> None:
        without = [matrix.name for matrix in self._matrices.values() if not matrix.facts.part]
        if 0 < len(without) < len(self._matrices):
            raise InputError(
                f"{self.folder / CATALOGUE} gives no part for {without[0]!r}; "
                f"give every matrix one of {' and '.join(PARTS)}"
            )

    def _numbers_in(self, split: str | None) -> list[int]:
        """A folder without parts is all test, and takes a store's splits as all of it."""
        parts = {number: matrix.facts.part for number, matrix in self._matrices.items()}
        if split in (None, "all") or (split in ("test", "train") and not any(parts.values())):
            return list(parts)
        require_choice("split", split, (*PARTS, "all"))
        if split not in parts.values():
            raise InputError(
                f"{self.folder} has no {split} part; declare parts in its {CATALOGUE}, "
                "with the columns name and part"
            )
        return [number for number, part in parts.items() if part == split]

    def _declared(self) -> dict[int, tuple[Any, ...]]:
        """What the catalogue says that changes the results or their ranking."""
        facts = {k: (m.facts.part, m.facts.input, m.facts.kind) for k, m in self._matrices.items()}
        renumbered = list(facts) != list(range(len(facts)))
        return {k: (k, *own) for k, own in facts.items() if any(own) or renumbered}

    def _checked_facts(self, number: int, content: ReadMatrix) -> RowFacts:
        name, _, truth, facts, _ = self._matrices[number]
        given, known = content.given, content.known
        if {"ranking": "position"}.get(facts.kind, facts.kind) not in ("", _kind_of(known)):
            raise InputError(
                f"{self.folder / CATALOGUE} gives {name!r} the kind {facts.kind}, "
                f"but {truth} has {' and '.join(known)}"
            )
        size = next(words for most, words in _SIZES.items() if given.size <= most)
        return RowFacts(
            first_row=number * MOST_SHUFFLES, matrix=name, size_class=size, **facts.stated()
        )

    def _content(self, number: int) -> bytes:
        import pandas as pd

        content = self._read(number)
        truths = [
            pd.factorize(values)[0] if name == "group" else values
            for name, values in (*content.known.items(), *content.column_known.items())
        ]
        arrays = (np.asarray(own, np.float32) + 0 for own in (content.given.cells, *truths))
        return b"".join(np.nan_to_num(values, nan=np.inf).tobytes() for values in arrays)

    def _is_table(self, number: int, content: ReadMatrix) -> bool:
        """Whether its rows and its columns are other things."""
        form = self._matrices[number].facts.input or ("table" if content.column_known else "")
        n, m = content.given.shape
        return n != m or (form == "table" and not content.given.symmetric)

    def _read(self, number: int) -> ReadMatrix:
        matrix = self._matrices[number]

        def read() -> ReadMatrix:
            given, table = read_with_facts(self.folder / matrix.file, self._options, matrix.facts)
            notes = choices_in(matrix.file, table.notes)

            def known_from(file: str, axis: str) -> dict[str, Array]:
                known = read_truth(self.folder / file, table, own := list[str](), axis)
                notes.extend(choices_in(file, own))
                return known

            known = known_from(matrix.truth, "row")
            of_columns = known_from(matrix.column_truth, "column") if matrix.column_truth else {}
            return ReadMatrix(given, notes, known, of_columns)

        return self.read_once(matrix.files, [self._options, matrix.facts.input], read)


def _kind_of(known: Mapping[str, Array]) -> str:
    return "both" if len(known) > 1 else next(iter(known))


def _truths_by_matrix(folder: Path, files: list[str]) -> tuple[dict[str, str], dict[str, str]]:
    """For each matrix's file, that of the truth about its rows; and the same for the columns."""
    of_rows, of_columns = dict[str, str](), dict[str, str]()
    for truth in list_truths(folder):
        name, paired = str(matrix_name_of(truth)), of_rows
        if name.endswith(OF_COLUMNS) and not _matrices_named(name, files):
            name, paired = name.removesuffix(OF_COLUMNS), of_columns
        if len(found := _matrices_named(name, files)) != 1:
            which = f"both {found[0]} and {found[1]} are" if found else f"no matrix named {name} is"
            raise InputError(f"{folder / truth} is the truth of one matrix, and {which} beside it")
        if (first := paired.setdefault(found[0], truth)) != truth:
            raise InputError(f"{folder / found[0]} has two truths, {first} and {truth}; keep one")
    if lacking := sorted(of_columns.keys() - of_rows.keys()):
        raise InputError(
            f"{folder / lacking[0]} has a truth for its columns and none for its rows; "
            f"add NAME{TRUTH}, or save the matrix transposed"
        )
    return of_rows, of_columns


def _matrices_named(name: str, files: list[str]) -> list[str]:
    return [file for file in files if name in (file, without_packing(file).rpartition(".")[0])]


register(
    Suite(
        "real",
        RealSource,
        labels={"pattern": str, "kind": str, "matrix": str, "size": int, "shuffle": int},
        cell=("pattern", "kind"),
        resampling=Resampling("matrix", pooled="real"),
        breakdowns={"size": "size_class"} | {name: name for name in ("matrix", "kind", *_FACTS)},
        facts=(*_FACTS, "size_class"),
        site_breakdowns=("collection", "field", "input", "size", "licence", "matrix"),
        summary={"kind": KIND_HEADINGS, "input": _INPUT_HEADINGS},
        cell_names={("real", kind): kind for kind in TRUTH_KINDS},
        cell_meanings={("real", kind): KIND_MEANINGS[kind] for kind in TRUTH_KINDS},
        description="Real matrices whose rows have a known order or grouping, such as the dates of "
        "graves or the types of cells. Each is shuffled several times.",
        gallery=Gallery(("matrix",)),
        itemised_by="matrix",
        # The editions have 23, 100 and 139 matrices.
        official=Official(None, 3, earlier=(Official(None, 3), Official(None, 3))),
        **DECLARED,
    )
)
