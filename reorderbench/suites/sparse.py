"""Generated graphs of up to a million nodes, which have no true order."""

from collections.abc import Iterable, Iterator

from ..store.index import sample_id
from ..store.recipes import SPARSE_RECIPE
from .cases import Case
from .declaration import Gallery, Official, Resampling, Suite, register
from .sparse_cases import MEASURES, SparseCase, warm_up_cases
from .stored import StoreSource

_GRAPHS = {
    "mesh_2d": "meshes in the plane",
    "mesh_3d": "meshes in space",
    "roads": "road networks",
    "scale_free": "networks with communities, whose degrees follow a power law",
    "neighbours": "graphs that link each point to its nearest neighbours",
    "bordered_band": "band matrices with a few dense rows",
}


class SparseSource(StoreSource):
    def cases(self, protocol: str, rows: Iterable[int]) -> Iterator[Case]:
        for layout, variation, _, ((row, _),) in self.reader.entries(rows):
            identity = variation.template, variation.variation, *layout.swap_counts
            labels = {
                "row": row,
                "sample_id": sample_id(layout, *identity),
                **layout.cell._asdict(),
                "template": variation.template,
                "level": variation.levels[0],
            }
            yield SparseCase(variation.truth, variation.orders(0)[0], labels)

    def with_seed(self, seed: int) -> None:  # type: ignore[override]
        """Fresh graphs would have no references, so their figures could not be compared."""

    def warm_ups(self, life_size: bool) -> list[Case]:
        return warm_up_cases()


register(
    Suite(
        SPARSE_RECIPE.name,
        SparseSource,
        recipe=SPARSE_RECIPE,
        labels={"pattern": str, "kind": str, "size": int, "template": int, "level": int},
        cell=("pattern", "kind"),
        measures=MEASURES,
        resampling=Resampling("template", within="size", fixed="level"),
        breakdowns={"size": "size", "level": "level"},
        cell_names={(name, *kinds): name for name, kinds in SPARSE_RECIPE.kinds.items()},
        cell_meanings={
            (name, *kinds): _GRAPHS[name] for name, kinds in SPARSE_RECIPE.kinds.items()
        },
        description="Large generated graphs, which have no true order. An order is judged by what "
        "solvers and graph libraries gain from it: short edges, and little fill.",
        naming_label=0,
        gallery=Gallery(nearest={"size": (1000, 100), "level": (3, 1)}),
        official=Official({"seed": 106, "sizes": [1000, 6000, 30_000]}, 3),
        is_sparse=True,
    )
)
