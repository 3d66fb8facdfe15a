"""Generated matrices that look like real ones, judged by how much of their truth is recovered."""

from collections.abc import Iterable, Iterator

from .._arrays import as_floats
from ..generators.structures import FAMILIES
from ..problem import Problem
from ..store.index import sample_id
from ..store.reader import Entry
from ..store.sample import in_order, known_of
from .cases import Case
from .declaration import Gallery, Official, Resampling, Suite, register
from .known_truth import RECOVERY, KnownCase
from .stored import StoreSource


class StructureSource(StoreSource):
    suite = "structure"

    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        return map(_case_of, self.reader.entries(rows))

    def warm_ups(self, life_size: bool) -> list[Case]:
        return [_case_of(entry) for entry in self.unseen_entries(life_size, sample=0)]


def _case_of(entry: Entry) -> Case:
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
    case.known = known_of(variation, layout.cell.kind, rows)
    return case


register(
    Suite(
        StructureSource.suite,
        StructureSource,
        labels={"pattern": str, "kind": str, "size": int, "template": int, "level": int},
        cell=("pattern", "kind"),
        measures=(RECOVERY,),
        resampling=Resampling("template", within="size"),
        breakdowns={"size": "size", "level": "level"},
        trends={"level": "level"},
        cell_names={(name, family.kind): name for name, family in FAMILIES.items()},
        official=Official({"seed": 102, "sizes": [80, 200, 500]}, 10),
        gallery=Gallery(nearest={"size": (200, 100), "level": (3, 1)}),
    )
)
