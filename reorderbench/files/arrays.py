"""Formats that hold typed arrays: NumPy's, SciPy's and MATLAB's."""

import io
import zipfile
from typing import Any

import numpy as np
from scipy import sparse

from .._arrays import MAX_DENSE_SIDE, as_numbers, require_dense_fits
from ..errors import InputError
from .choosing import chosen_part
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


def read_npz(data: bytes, options: Options) -> MatrixFile:
    archive = open_archive(data, MAX_DENSE_SIDE**2 * 8 + 1024)
    names = archive.namelist()
    if "format.npy" not in names or "shape.npy" not in names:
        name = chosen_part("array", [name.removesuffix(".npy") for name in names], options)
        return read_npy(archive.read(f"{name}.npy"))
    require_sparse_fits(tuple(int(side) for side in read_npy(archive.read("shape.npy")).values))
    return MatrixFile(_checked_sparse(sparse.load_npz(io.BytesIO(data))))


def read_mat(data: bytes, options: Options) -> MatrixFile:
    """A variable, or the field A of the SuiteSparse collection's `Problem`."""
    from scipy.io import loadmat, whosmat

    listed = {name: (shape, kind) for name, shape, kind in whosmat(io.BytesIO(data))}
    matrices = [
        name
        for name, (shape, kind) in listed.items()
        if kind not in ("char", "cell", "struct") and len(shape) == 2 and min(shape) > 1
    ]
    if not (matrices := matrices or [name for name in listed if name == "Problem"]):
        raise InputError(f"it has no matrix among its variables: {', '.join(listed) or 'none'}")
    name = chosen_part("variable", matrices, options)
    shape, kind = listed[name]
    require_sparse_fits(shape) if kind == "sparse" else require_dense_fits(shape, "the matrix")
    values = loadmat(io.BytesIO(data), variable_names=[name])[name]
    values = values["A"][0, 0] if kind == "struct" else values
    return MatrixFile(
        _checked_sparse(values) if sparse.issparse(values) else as_numbers(values, "it")
    )


def _checked_sparse(matrix: Any) -> Any:
    if hasattr(matrix, "check_format"):  # SciPy's kernels trust the indices.
        matrix.check_format(full_check=True)
    as_numbers(matrix.data, "it")
    return sparse.csr_array(matrix, dtype=float)


def open_archive(data: bytes, most_bytes: int) -> Any:
    archive = zipfile.ZipFile(io.BytesIO(data))
    unpacked = sum(entry.file_size for entry in archive.infolist())
    if unpacked > most_bytes:
        raise InputError(f"it unpacks to {unpacked:,} bytes, past the limit of {most_bytes:,}")
    return archive
