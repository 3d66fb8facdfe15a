"""Formats that hold typed arrays: npy, npz, Parquet and Matrix Market."""

import io
import zipfile
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import MAX_DENSE_SIDE, as_numbers, require_dense_fits
from ..errors import InputError
from .formats import MatrixFile, Options, require_sparse_fits


def read_npy(data: bytes) -> MatrixFile:
    file = io.BytesIO(data)
    npy = np.lib.format
    read_header = (
        npy.read_array_header_1_0 if npy.read_magic(file) == (1, 0) else npy.read_array_header_2_0
    )
    shape, _, dtype = read_header(file)
    if dtype.hasobject:
        raise InputError("it holds pickled objects, which are not read; save an array of numbers")
    require_dense_fits(shape, "the array")
    if np.prod(shape, dtype=float) * dtype.itemsize > len(data):
        raise InputError(
            f"it is cut short: it declares the shape {shape} and has {len(data):,} bytes"
        )
    return MatrixFile(as_numbers(np.load(io.BytesIO(data)), "it"))


def read_npz(data: bytes) -> MatrixFile:
    archive = open_archive(data, MAX_DENSE_SIDE**2 * 8 + 1024)
    names = archive.namelist()
    if len(names) == 1:
        return read_npy(archive.read(names[0]))
    if "format.npy" not in names or "shape.npy" not in names:
        raise InputError(
            f"it holds neither one array nor a SciPy sparse matrix, but {', '.join(names[:5])}"
        )
    require_sparse_fits(tuple(int(side) for side in read_npy(archive.read("shape.npy")).values))
    matrix = sparse.load_npz(io.BytesIO(data))
    if hasattr(matrix, "check_format"):  # SciPy's kernels trust the indices.
        matrix.check_format(full_check=True)
    as_numbers(matrix.data, "it")
    return MatrixFile(sparse.csr_array(matrix, dtype=float))


def read_parquet(data: bytes, options: Options) -> MatrixFile:
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    file = pq.ParquetFile(pa.BufferReader(data))
    require_dense_fits((file.metadata.num_rows, file.metadata.num_columns - 1), "the table")
    frame = file.read().to_pandas()
    worded = len(frame.columns) and not pd.api.types.is_numeric_dtype(frame.dtypes.iloc[0])
    unlabelled = frame.index.equals(pd.RangeIndex(len(frame))) and frame.index.name is None
    if unlabelled and (worded if options.labels is None else options.labels):
        frame, unlabelled = frame.set_index(frame.columns[0]), False
    for name, dtype in frame.dtypes.items():
        if not pd.api.types.is_numeric_dtype(dtype):
            raise InputError(f"its column {name!r} holds {dtype}, not numbers")
    columns = [str(name) for name in frame.columns]
    return MatrixFile(
        frame.to_numpy(float, na_value=np.nan, copy=True),
        None if unlabelled else [str(label) for label in frame.index],
        None if unlabelled and columns == [str(j) for j in range(len(columns))] else columns,
        "" if frame.index.name is None else str(frame.index.name),
    )


def read_matrix_market(text: str) -> MatrixFile:
    import scipy.io

    # SciPy's reader can crash on what is not plain numbers, and allocates whatever is declared.
    lines = [line for line in map(str.strip, text.split("\n")) if line]
    body = [line for line in lines[1:] if not line.startswith("%")]
    data = "\n".join([lines[0], *body, ""]).encode()
    rows, columns, entries, layout, field, symmetry = scipy.io.mminfo(io.BytesIO(data))
    if field == "complex":
        raise InputError("it holds complex numbers")
    if layout == "array":
        require_dense_fits((rows, columns), "the matrix")
        entries = {"general": rows * columns, "skew-symmetric": rows * (rows - 1) // 2}.get(
            symmetry, rows * (rows + 1) // 2
        )
    require_sparse_fits((rows, columns))
    if (symmetry != "general" and rows != columns) or not rows * columns:
        raise InputError(f"it declares a {symmetry} matrix of {rows} × {columns}")
    if entries != len(body) - 1:
        raise InputError(f"it declares {entries:,} entries and has {len(body) - 1:,}")
    _require_numbers(body[1:], 1 if layout == "array" else 2 if field == "pattern" else 3)
    matrix = scipy.io.mmread(io.BytesIO(data))
    return MatrixFile(sparse.csr_array(matrix, dtype=float) if sparse.issparse(matrix) else matrix)


def open_archive(data: bytes, most_bytes: int) -> Any:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > most_bytes:
        raise InputError(f"it unpacks to {unpacked:,} bytes, past the limit of {most_bytes:,}")
    return archive


def _require_numbers(lines: list[str], each: int) -> None:
    """SciPy reads `1,5` as 1 and says nothing."""
    if lines and np.loadtxt(lines, ndmin=2, comments=None).shape[1] != each:
        raise InputError(f"each of its entries should have {each} number(s)")
