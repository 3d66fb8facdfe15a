"""One sample of a benchmark, as users get it."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .._arrays import Array, Matrix, as_floats, permuted
from ..generators.templates import MAX_SHAPES
from .index import SPLITS, sample_id
from .reader import Entry

__all__ = ["Sample"]


class Sample(Mapping[str, Any]):
    """A shuffled matrix with its answer. Fields are read as attributes or as keys.

    Being a mapping of arrays, numbers and strings, samples of one size are batched by PyTorch's
    default collate function.

    Attributes
    ----------
    matrix, truth : float32 ndarray, shape (n, n)
        ``matrix == truth[permutation][:, permutation]``.
    permutation : ndarray, shape (n,)
    shapes : list of pairs
        The shapes' dimensions, as `score` takes them. Its length varies, so it is not among
        the keys that are batched.
    placements : ndarray, shape (15, 4)
        Row, column and both dimensions of each shape in the truth; unused rows are 0.
    sample_id, split, pattern, kind, size, template, variation, noise, cluster_noise, swaps, \
score, truth_score
        As in the benchmark's index.
    """

    matrix: Matrix
    truth: Matrix
    permutation: Array
    placements: Array
    sample_id: str
    split: str
    pattern: str
    kind: str
    size: int
    template: int
    variation: int
    noise: int
    cluster_noise: int
    swaps: int
    score: float
    truth_score: float

    def __init__(self, fields: Mapping[str, Any]):
        self.__dict__.update(fields)

    @property
    def shapes(self) -> list[tuple[int, int]]:
        return [(first, second) for _, _, first, second in self.placements.tolist() if first]

    def __getitem__(self, key: str) -> Any:
        return self.shapes if key == "shapes" else self.__dict__[key]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping):
            return NotImplemented
        return set(self) == set(other) and all(np.array_equal(self[k], other[k]) for k in self)

    def __iter__(self) -> Iterator[str]:
        return iter(self.__dict__)

    def __len__(self) -> int:
        return len(self.__dict__)

    def __repr__(self) -> str:
        return f"Sample({self.sample_id!r})"


def samples_of(entry: Entry) -> Iterator[Sample]:
    layout, variation, scores, rows = entry
    truth = as_floats(variation.truth)
    placements = np.zeros((MAX_SHAPES, 4), np.int64)
    placements[: len(variation.shapes)] = variation.shapes
    for _, swap in rows:
        permutation = variation.permutations[swap].astype(np.intp)
        swaps = layout.swap_counts[swap]
        yield Sample(
            {
                "matrix": permuted(truth, permutation),
                "truth": truth.copy(),
                "permutation": permutation,
                "placements": placements.copy(),
                "sample_id": sample_id(layout, variation.template, variation.variation, swaps),
                "split": SPLITS[variation.test],
                **layout.cell._asdict(),
                "template": variation.template,
                "variation": variation.variation,
                "noise": variation.noise,
                "cluster_noise": variation.cluster_noise,
                "swaps": swaps,
                "score": float(scores[swap]),
                "truth_score": float(scores[0]),
            }
        )
