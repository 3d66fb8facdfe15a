"""A variation: one matrix in its true order, and the orders in which its samples are given."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..core.arrays import Array, Matrix
from ..core.patterns import Shape

__all__ = ["SPLITS", "Cell", "Variation"]

SPLITS = ("train", "test", "validation")
"""Stores keep a split as its place here."""


class Cell(NamedTuple):
    pattern: str
    kind: str
    size: int

    def __str__(self) -> str:
        return f"{self.pattern}/{self.kind}/{self.size}"


@dataclass(frozen=True)
class Variation:
    template: int
    variation: int
    split: int
    """Its place in `SPLITS`."""
    levels: tuple[int, ...]
    """How hard it is, in its suite's terms."""
    truth: Matrix
    permutations: Array
    column_permutations: Array | None = None
    """None if the columns follow the rows."""
    shapes: Sequence[Shape] = ()
    known: Array | None = None
    """Each row's position and group, where those are the answer."""
    column_known: Array | None = None
    """The same for the columns, if they have a truth."""

    def orders(self, sample: int) -> tuple[Array, Array | None]:
        rows, columns = self.permutations, self.column_permutations
        return rows[sample].astype("intp"), None if columns is None else columns[sample].astype(
            "intp"
        )
