"""Matrices as they were read from users' files, kept in a binary form in the user's cache.

Reading a large CSV file takes a hundred times as long, and each worker needs each matrix again for
every pass.
"""

import json
import os
import zipfile
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import scipy

from .._runtime.digests import digest_of, file_digest
from .._runtime.files import replacing, user_cache
from ..core.arrays import Array
from ..core.problem import Problem

__all__ = ["ReadMatrix", "cached_matrix"]

_MOST_BYTES = 2 * 10**9
"""Beyond this, the matrices that were used longest ago are removed."""
_SPARSE_PARTS = ("data", "indices", "indptr")


class ReadMatrix(NamedTuple):
    given: Problem
    """Without labels."""
    notes: list[str]
    known: Mapping[str, Array] = {}
    column_known: Mapping[str, Array] = {}


def cached_matrix(identity: Sequence[object], read: Callable[[], ReadMatrix]) -> ReadMatrix:
    """`identity` has the digests of the files, and all else that decides how they are read."""
    file = user_cache() / "matrices" / f"{digest_of(identity, _digest_of_readers())}.npz"
    with suppress(OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
        return _load(file)
    matrix = read()
    with suppress(OSError, TypeError):  # Without a cache, it is only slower.
        _save(file, matrix)
        _make_room(file.parent)
    return matrix


@cache
def _digest_of_readers() -> str:
    """Another release may read the same file in another way."""
    package = Path(__file__).parents[1]
    sources = [file for name in ("core", "io", "suites") for file in (package / name).rglob("*.py")]
    versions = [metadata.version(name) for name in ("pandas", "pyarrow", "scipy")]
    return digest_of(sorted(map(file_digest, sources)), versions)


def _save(file: Path, matrix: ReadMatrix) -> None:
    given = matrix.given
    about = {
        "problem": [given.kind, given.metric, bool(given.symmetric)],
        "shape": given.shape,
        "largest": float(given.largest),
        "notes": matrix.notes,
        "truths": [
            {name: [values.dtype.str, values.tolist()] for name, values in known.items()}
            for known in (matrix.known, matrix.column_known)
        ],
    }
    arrays: dict[str, Any] = {"cells": given.data}
    if scipy.sparse.issparse(given.data):
        arrays = {name: getattr(given.data, name) for name in _SPARSE_PARTS}
    if sum(array.nbytes for array in arrays.values()) > _MOST_BYTES / 2:
        return  # It would push all others out.
    file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with replacing(file) as partial, partial.open("wb") as opened:
        np.savez(opened, about=np.frombuffer(json.dumps(about).encode(), np.uint8), **arrays)


def _load(file: Path) -> ReadMatrix:
    with np.load(file, allow_pickle=False) as saved:
        about = json.loads(saved["about"].tobytes())
        if "cells" in saved:
            data = saved["cells"]
        else:
            parts = tuple(saved[name] for name in _SPARSE_PARTS)
            data = scipy.sparse.csr_array(parts, shape=about["shape"])
    with suppress(OSError):
        os.utime(file)
    given = Problem(data, *about["problem"])
    given.largest = about["largest"]
    known, column_known = (
        {name: np.array(values, dtype) for name, (dtype, values) in truth.items()}
        for truth in about["truths"]
    )
    return ReadMatrix(given, about["notes"], known, column_known)


def _make_room(folder: Path) -> None:
    files = sorted(os.scandir(folder), key=lambda entry: entry.stat().st_mtime, reverse=True)
    held = 0
    for entry in files:
        held += entry.stat().st_size
        if held > _MOST_BYTES:
            os.unlink(entry)
