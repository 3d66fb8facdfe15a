"""The formats, the limits on what is read, and what a file turns into."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .._arrays import Order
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
}
READABLE = tuple(dict.fromkeys(SUFFIXES.values()))
WRITABLE = ("csv", "tsv", "txt", "xlsx", "parquet", "npy", "npz", "mtx")
SPARSE_FORMATS = ("npz", "mtx")

MAX_SPARSE_SIDE = 5_000_000
MAX_FILE_BYTES = 4 * 10**9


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
    """

    values: Any
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    corner: str = ""
    notes: list[str] = field(default_factory=list)

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        from .._arrays import as_numbers

        frame = pd.DataFrame(
            as_numbers(self.values, "the matrix"), self.row_labels, self.column_labels
        )
        return frame.rename_axis(self.corner or None)

    def take(self, rows: Order, columns: Order) -> "MatrixFile":
        """The given rows and columns, with their labels."""
        return replace(
            self,
            values=self.values[rows][:, columns],
            row_labels=self.row_labels and [self.row_labels[i] for i in rows],
            column_labels=self.column_labels and [self.column_labels[j] for j in columns],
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
    if found not in WRITABLE or path.suffix.lower() == ".xlsm":
        raise InputError(f"cannot write {path}: end its name in one of .{', .'.join(WRITABLE)}")
    return found
