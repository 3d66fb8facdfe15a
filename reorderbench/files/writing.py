"""Writing a matrix with its labels."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import Array, as_numbers, require_dense_fits
from .._files import replacing
from .._text import for_spreadsheet
from ..errors import InputError
from .formats import SPARSE_FORMATS, MatrixFile
from .workbook import require_sheet_fits, write_workbook

DELIMITERS = {"csv": ",", "tsv": "\t", "txt": " "}
UNLABELLED = ("npy", "npz", "mtx")
_FEW_CELLS = 200_000
_CELLS_AT_ONCE = 1 << 20


def require_writable(table: MatrixFile, file_format: str) -> None:
    """Refuse before any work is done what could not be written after it."""
    if file_format == "xlsx":
        require_sheet_fits(table.values.shape)
    if file_format not in SPARSE_FORMATS:
        try:
            require_dense_fits(table.values.shape, "the matrix")
        except InputError as error:
            raise InputError(
                f"{error}; write it with --out FILE.mtx or FILE.npz, or pass --order"
            ) from None
    labels = table.full_labels(1) or []
    if file_format == "parquet" and len(set(labels)) < len(labels):
        raise InputError(
            "Parquet cannot hold two columns with the same label; choose another format"
        )
    every = (*labels, *(table.row_labels or ()))
    if file_format == "txt" and any("\n" in label for label in every):
        raise InputError(
            "a whitespace table cannot hold a label with a line break; choose another format"
        )


def write_matrix(table: MatrixFile, path: Path, file_format: str) -> None:
    with replacing(path) as partial:
        if file_format == "xlsx":
            write_workbook(table, as_numbers(table.values, "the matrix").astype(float), partial)
        elif file_format == "parquet":
            _with_levels(table).to_parquet(partial)
        else:
            with partial.open("wb") as file:
                _write_stream(table, file, file_format)


def text_lines(table: MatrixFile, delimiter: str) -> Iterator[bytes]:
    """UTF-8 lines, with the fewest digits that read back exactly."""
    sides = table.all_row_labels()
    for lead, labels in table.all_header_rows():
        yield (delimiter.join(quoted(name, delimiter) for name in (*lead, *labels)) + "\n").encode()
    n, m = table.values.shape
    step = max(1, _CELLS_AT_ONCE // m)
    for start in range(0, n, step):
        block = as_numbers(table.values[start : start + step], "the matrix")
        for i, row in enumerate(_joined(block, delimiter), start):
            label = "".join(quoted(side[i], delimiter) + delimiter for side in sides)
            yield f"{label}{row}\n".encode()


def _joined(block: Array, delimiter: str) -> list[str]:
    """Arrow is far quicker, but takes a quarter of a second to import."""
    plain = {"?": np.uint8, "e": np.float32}.get(block.dtype.char, block.dtype.newbyteorder("="))
    block = block.astype(plain)
    sizes = np.abs(block[block != 0])
    # Outside this range the two spell exponents differently.
    usual = block.dtype != np.float32 and not ((sizes < 1e-4) | (sizes >= 1e10)).any()
    if usual and block.size <= _FEW_CELLS:
        rows = (delimiter.join(repr(v).removesuffix(".0") for v in row) for row in block.tolist())
        return [row.replace("nan", "NA") for row in rows]
    import pyarrow as pa
    import pyarrow.compute as pc

    texts = pa.array(block.ravel(), from_pandas=True).cast(pa.string()).fill_null("NA")
    cells = pa.FixedSizeListArray.from_arrays(texts, block.shape[1])
    return list(pc.binary_join(cells.cast(pa.list_(pa.string())), delimiter).to_pylist())


def quoted(label: str, delimiter: str) -> str:
    """Quotes guard every delimiter that a reader might try, not only this one."""
    label = for_spreadsheet(label)
    plain = not re.search(r'[",;|\t\r\n]|^[\s`]|\s$', label) and (
        delimiter != " " or re.fullmatch(r"\S+", label)
    )
    return label if plain else '"' + label.replace('"', '""') + '"'


def _write_stream(table: MatrixFile, file: Any, file_format: str) -> None:
    if file_format == "npy":
        np.save(file, as_numbers(table.values, "the matrix"))
    elif file_format == "npz":
        sparse.save_npz(file, sparse.csr_array(_as_doubles(table.values)))
    elif file_format == "mtx":
        import scipy.io

        scipy.io.mmwrite(file, _as_doubles(table.values))
    else:
        file.writelines(text_lines(table, DELIMITERS[file_format]))


def _with_levels(table: MatrixFile) -> Any:
    import pandas as pd

    frame, levels = table.to_frame().rename(columns=str), table.all_row_labels()
    if len(levels) > 1:
        names = [table.corner, *(level.name for level in table.row_levels)]
        frame.index = pd.MultiIndex.from_arrays(levels, names=[name or None for name in names])
    if rows := [row for row in table.all_header_rows() if table.header_rows and any(row.labels)]:
        names = ["".join(row.lead[:1]) for row in rows]
        named = names if len(set(names) - {""}) == len(rows) else None
        frame.columns = pd.MultiIndex.from_arrays([row.labels for row in rows], names=named)
    return frame


def _as_doubles(values: Any) -> Any:
    return values.astype(np.float64, copy=False)
