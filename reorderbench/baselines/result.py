"""What `reorder` returns."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import Order
from .._preparing import is_graph, unwrapped
from ..errors import InputError
from .found_shape import FoundShape

__all__ = ["Reordering"]


@dataclass(frozen=True, eq=False)
class Reordering:
    """The result of `reorder`.

    Attributes
    ----------
    rows, columns : ndarray
        Position k holds the input's row ``rows[k]`` and column ``columns[k]``.
    method : str
    info : dict
        Whatever else the method found.
    """

    rows: Order
    columns: Order
    method: str
    info: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def structure(self) -> str | None:
        """What ``auto`` found: "groups", "gradient", "cycle", "shapes" or "none".

        ``info["strength"]`` is the evidence for it, in nats.
        """
        return self.info.get("structure")

    @property
    def groups(self) -> Order | None:
        """The group of each row of the input, if there are groups.

        They are numbered from 0 as they come in the order. A row in no group has -1.
        """
        return self.info.get("groups")

    @property
    def pattern(self) -> str | None:
        """Which of the benchmark's four patterns is nearest to what ``auto`` found."""
        return self.info.get("pattern")

    @property
    def shapes(self) -> list[FoundShape]:
        """The shapes that ``auto`` or ``pattern_anneal`` found, the strongest first."""
        return list(self.info.get("shapes", ()))

    @property
    def tree(self) -> Any:
        """The `PQTree` of the rows, from ``spectral_pq``."""
        return self.info.get("tree")

    def apply(self, matrix: Any) -> Any:
        """Put a matrix of the same shape in this order: ``matrix[rows][:, columns]``.

        The result is of the same type. A DataFrame or a `MatrixFile` keeps its labels, a sparse
        matrix stays sparse, and a NetworkX graph is copied with its nodes in the rows' order.
        """
        if is_graph(matrix) and len(matrix) == len(self.rows):
            graph, nodes = type(matrix)(**matrix.graph), list(matrix.nodes(data=True))
            graph.add_nodes_from(nodes[k] for k in self.rows)
            keys = {"keys": True} if matrix.is_multigraph() else {}
            graph.add_edges_from(matrix.edges(data=True, **keys))
            return graph
        if hasattr(matrix, "with_gaps") and matrix.values.shape == (
            len(self.rows),
            len(self.columns),
        ):
            return matrix.take(self.rows, self.columns)
        matrix = unwrapped(matrix).values
        if not (sparse.issparse(matrix) or hasattr(matrix, "iloc")):
            matrix = np.asanyarray(matrix)
        n, m = len(self.rows), len(self.columns)
        if matrix.shape == (n * (n - 1) // 2,) and n == m:
            from scipy.spatial.distance import squareform

            return squareform(self.apply(squareform(matrix)), checks=False)
        if matrix.shape != (n, m):
            raise InputError(f"this order is for shape {(n, m)}, got {matrix.shape}")
        if hasattr(matrix, "iloc"):
            return matrix.iloc[self.rows, self.columns]
        if sparse.issparse(matrix):
            return matrix.tocsr()[self.rows][:, self.columns].asformat(matrix.format)
        return matrix[np.ix_(self.rows, self.columns)]
