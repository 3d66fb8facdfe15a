"""The formats, the limits on what is read, and what a file turns into."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._arrays import Array, Order
from ..errors import InputError

if TYPE_CHECKING:
    import pandas as pd

SUFFIXES = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".tab": "tsv",
    ".txt": "txt",
    ".dat": "txt",
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".parquet": "parquet",
    ".npy": "npy",
    ".npz": "npz",
    ".mtx": "mtx",
    ".net": "pajek",
    ".paj": "pajek",
    ".edges": "edges",
    ".edgelist": "edges",
    ".el": "edges",
    ".konect": "edges",
    ".ncol": "edges",
    ".dist": "txt",
    ".phylip": "txt",
    ".gct": "gct",
    ".feather": "feather",
    ".json": "json",
    ".gml": "gml",
    ".graphml": "graphml",
    ".gexf": "gexf",
    ".mat": "txt",  # MATLAB's own mark themselves.
}
READABLE = (*dict.fromkeys(SUFFIXES.values()), "mat")
WRITABLE = ("csv", "tsv", "txt", "xlsx", "parquet", "npy", "npz", "mtx")
SPARSE_FORMATS = ("npz", "mtx")

MAX_SPARSE_SIDE = 5_000_000


@dataclass
class Options:
    """How to read a file; None leaves a choice to be made from the content."""

    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    skip: int = 0
    header: bool | None = None
    labels: bool | None = None
    diagonal: bool | None = None
    directed: bool = False
    symmetrize: str | None = None
    missing: str = "error"
    long: str | None = None
    keep: Sequence[str] = ()
    drop: Sequence[str] = ()
    input: str = "matrix"


class Level(NamedTuple):
    """A further column of labels."""

    name: str
    labels: list[str]


class HeaderRow(NamedTuple):
    lead: list[str]
    """Its cells above the columns of labels."""
    labels: list[str]


@dataclass
class MatrixFile:
    """A matrix read from a file.

    Attributes
    ----------
    values : ndarray or SciPy sparse array
    row_labels, column_labels : list of str, or None
    corner : str
        The heading of the row labels.
    notes : list of str
        How the file was read.
    row_levels : list of (name, labels)
        Further columns of labels.
    header_rows : list of (lead, labels)
        If there are several, all of them, each with its cells above the row labels.
    attributes : dict
        For a graph, what the file says of each node.
    gaps : ndarray of bool, or None
        The cells that the file leaves empty, and for which `values` has a stand-in.
    """

    values: Any
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    corner: str = ""
    notes: list[str] = field(default_factory=list)
    row_levels: list[Level] = field(default_factory=list)
    header_rows: list[HeaderRow] = field(default_factory=list)
    attributes: dict[str, list[str]] = field(default_factory=dict)
    gaps: Array | None = None

    def with_gaps(self) -> "MatrixFile":
        """The same with NaN where the file has no value."""
        if self.gaps is None:
            return self
        return replace(self, values=np.where(self.gaps, np.nan, self.values), gaps=None)

    def full_labels(self, axis: int) -> list[str] | None:
        """The labels of the rows (0) or columns (1); where they repeat, with the other levels."""
        own = (self.row_labels, self.column_labels)[axis]
        levels = [level.labels for level in (self.header_rows if axis else self.row_levels)]
        if not (own and levels) or len(set(own)) == len(own):
            return own
        parts = zip(*(levels if axis else [own, *levels]), strict=True)
        return [" / ".join(filter(None, each)) for each in parts]

    def all_header_rows(self) -> list[HeaderRow]:
        """As they are written: each with a cell for every column of labels."""
        lead = [self.corner, *(level.name for level in self.row_levels)] * bool(self.row_labels)
        rows = self.header_rows or [HeaderRow(lead, self.column_labels or [])]
        padded = (
            HeaderRow([*row.lead, *[""] * len(lead)][: len(lead)], row.labels) for row in rows
        )
        return [row for row in padded if row.labels]

    def all_row_labels(self) -> list[list[str]]:
        return (
            [self.row_labels, *(level.labels for level in self.row_levels)]
            if self.row_labels
            else []
        )

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        from .._arrays import as_numbers

        frame = pd.DataFrame(
            as_numbers(self.values, "the matrix"), self.row_labels, self.column_labels
        )
        return frame.rename_axis(self.corner or None)

    def take(self, rows: Order, columns: Order) -> "MatrixFile":
        """The given rows and columns, with their labels."""

        def of(labels: Any, order: Order) -> Any:
            return labels and [labels[i] for i in order.tolist()]

        return replace(
            self,
            values=self.values[rows][:, columns],
            row_labels=of(self.row_labels, rows),
            column_labels=of(self.column_labels, columns),
            row_levels=[Level(name, of(labels, rows)) for name, labels in self.row_levels],
            header_rows=[HeaderRow(lead, of(labels, columns)) for lead, labels in self.header_rows],
            attributes={name: of(values, rows) for name, values in self.attributes.items()},
            gaps=None if self.gaps is None else self.gaps[rows][:, columns],
        )


def name_cell(table: MatrixFile, i: int, j: int) -> str:
    """By label, or else by number from 1."""
    row = repr(table.row_labels[i]) if table.row_labels else i + 1
    column = repr(table.column_labels[j]) if table.column_labels else j + 1
    return f"row {row}, column {column}"


def require_sparse_fits(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or min(shape) < 0 or max(shape) > MAX_SPARSE_SIDE:
        raise InputError(
            f"it declares the size {' × '.join(f'{side:,}' for side in shape)}; "
            f"the limit for a sparse matrix is {MAX_SPARSE_SIDE:,} a side"
        )


def format_to_write(path: Path) -> str:
    found = SUFFIXES.get(path.suffix.lower())
    if found not in WRITABLE or path.suffix.lower() in (".xlsm", ".mat", ".dist", ".phylip"):
        raise InputError(f"cannot write {path}: end its name in one of .{', .'.join(WRITABLE)}")
    return found
