"""Suites of generated families with a known truth, measured by how much of it is recovered."""

from collections.abc import Iterable, Iterator
from typing import Any, Self

from ..core.arrays import Array, as_floats
from ..core.problem import Problem
from ..errors import InputError
from ..store.index import sample_id
from ..store.reader import Entry
from ..store.recipes import FamiliesRecipe
from ..store.sample import in_order, truths_of
from ..store.selection import are_tables
from .cases import BenchmarkLike, Case, Request
from .declaration import Gallery, Resampling, Suite
from .known_truth import COLUMN_RECOVERY, DECLARED, KIND_HEADINGS, NO_TABLES, TRANSPOSED, KnownCase
from .stored import StoreSource


class FamiliesSource(StoreSource):
    @classmethod
    def open(cls, benchmark: BenchmarkLike, request: Request) -> tuple[Self, Array]:
        source, rows = super().open(benchmark, request)
        if any(cell.column_kind for cell in source.reader.layout.cells):
            source.optional_measures = [COLUMN_RECOVERY.name]
        if request.protocol == TRANSPOSED:
            rows = rows[are_tables(source.location, rows)]
            if not len(rows):
                raise InputError(NO_TABLES)
        return source, rows

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        return (_case_of(entry).under(protocol) for entry in self.reader.entries(rows))

    def warm_ups(self, life_size: bool) -> list[Case]:
        return [_case_of(entry) for entry in self.unseen_entries(life_size, sample=0)]


def _case_of(entry: Entry) -> KnownCase:
    layout, variation, _, ((row, _),) = entry
    labels = {
        "row": row,
        "sample_id": sample_id(
            layout, variation.template, variation.variation, *layout.swap_counts
        ),
        **layout.cell._asdict(),
        "template": variation.template,
        "level": variation.levels[0],
    }
    rows, columns = variation.orders(0)
    case = KnownCase(Problem.check(in_order(as_floats(variation.truth), rows, columns)), labels)
    truths = truths_of(layout, variation)
    case.known, case.column_known = truths["known"], truths.get("column_known", {})
    case.directed = case.shape[0] == case.shape[1] and not case.column_known
    return case


def families_suite(recipe: FamiliesRecipe, **declared: Any) -> Suite:
    """A suite with a cell for each family. `declared` has further fields of `Suite`."""
    families = recipe.families
    return Suite(
        recipe.name,
        FamiliesSource,
        recipe=recipe,
        labels={"pattern": str, "kind": str, "size": int, "template": int, "level": int},
        cell=("pattern", "kind"),
        resampling=Resampling("template", within="size", fixed="level"),
        breakdowns={"size": "size", "level": "level", "kind": "kind"},
        summary={"kind": KIND_HEADINGS},
        trends={"level": "level"},
        cell_names={(pattern, family.kind): pattern for pattern, family in families.items()},
        naming_label=0,
        gallery=Gallery(nearest={"size": (200, 100), "level": (3, 1)}, most=len(families)),
        **DECLARED,
        **declared,
    )
