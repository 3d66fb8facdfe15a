"""From edges between named nodes to a matrix."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .._arrays import Array
from ..errors import InputError, option
from .formats import MatrixFile, require_sparse_fits

__all__ = ["Edges", "Names", "graph_of"]


class Edges(NamedTuple):
    rows: Array
    columns: Array
    weights: Array

    @classmethod
    def of(cls, edges: Sequence[tuple[int, int, float]]) -> "Edges":
        rows, columns, weights = np.array(edges, float).reshape(-1, 3).T
        return cls(rows.astype(np.intp), columns.astype(np.intp), weights)

    def matrix(self, shape: tuple[int, int], notes: list[str]) -> sparse.csr_array:
        require_sparse_fits(shape)
        matrix = sparse.csr_array((self.weights, (self.rows, self.columns)), shape)
        notes += ["repeated pairs are added up"] if matrix.nnz < len(self.weights) else []
        return matrix


class Names:
    """Numbers names as they come. Outer spaces and the form of Unicode make no difference."""

    def __init__(self) -> None:
        self._as_written: dict[str, int] = {}
        self._numbers: dict[str, int] = {}

    def number(self, written: str) -> int:
        if written not in self._as_written:
            name = unicodedata.normalize("NFC", written.strip())
            self._as_written[written] = self._numbers.setdefault(name, len(self._numbers))
        return self._as_written[written]

    @property
    def labels(self) -> list[str]:
        return list(self._numbers)

    def doubts(self) -> list[str]:
        """Notes on names that are nearly the same."""
        notes, first = [], dict[str, str]()
        for written in self._as_written:
            if written != written.strip() and written.strip() in self._as_written:
                notes.append(f"{written!r} is taken for {written.strip()!r}")
        for name in self._numbers:
            if first.setdefault(name.casefold(), name) != name:
                notes.append(
                    f"{first[name.casefold()]!r} and {name!r} are kept apart, by case alone"
                )
        return notes[:3] + [f"and {len(notes) - 3:,} more such names"] * (len(notes) > 3)


def graph_of(
    edges: Edges, labels: list[str], directed: bool | None, notes: list[str]
) -> MatrixFile:
    """Where it is not known, it is undirected unless a pair's two weights differ."""
    if not labels:
        raise InputError("it has no nodes")
    matrix = edges.matrix((len(labels), len(labels)), notes)
    both_ways = matrix.multiply(matrix.T != 0)
    uneven = (both_ways != both_ways.T).nnz
    if directed or (uneven and directed is None):
        notes.append(f"{len(edges.rows):,} directed edges")
    else:
        matrix = (
            matrix + matrix.T - (sparse.diags_array(matrix.diagonal()) if uneven else both_ways)
        )
        hint = f" (else pass {option('directed', True)})" if directed is None else ""
        notes.append(f"{len(edges.rows):,} undirected edges{hint}")
    return MatrixFile(sparse.csr_array(matrix), labels, labels, notes=notes)
