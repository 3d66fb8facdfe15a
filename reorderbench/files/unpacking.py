"""Reading a file's bytes, through gzip, bzip2, xz, zstd or a zip of one file."""

import bz2
import gzip
import io
import lzma
import sys
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from .._files import PathLike, format_bytes
from ..errors import InputError

__all__ = ["read_bytes", "without_packing"]

MAX_FILE_BYTES = 4 * 10**9
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zst", ".zstd", ".zip")
_PIECE, _HELD_UNMEASURED = 1 << 20, 1 << 26
_MOST_LAYERS = 2


def read_bytes(path: PathLike, notes: list[str] | None = None) -> bytes:
    """`-` is standard input."""
    try:
        if str(path) != "-" and Path(path).stat().st_size > MAX_FILE_BYTES:
            raise InputError(
                f"{path} is past the limit of {format_bytes(MAX_FILE_BYTES)} for a file"
            )
        data = sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    for layer in range(_MOST_LAYERS + 1):
        name = next((name for name, (fits, _) in _PACKINGS.items() if fits(data)), None)
        if name is None:
            break
        if layer == _MOST_LAYERS:
            raise InputError(f"{path} is packed more than {_MOST_LAYERS} times over")
        try:
            data = _unpacked(data, _PACKINGS[name][1])
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        except MemoryError:
            raise
        except Exception as error:  # Each library has errors of its own.
            raise InputError(f"{path} is a damaged or cut {name} file ({error})") from None
        if notes is not None:
            notes.append(name)
    return data


def without_packing(name: str) -> str:
    while name.lower().endswith(_PACKED_SUFFIXES):
        name = name.rpartition(".")[0]
    return name


def _unpacked(data: bytes, open_packed: Callable[[Any], Any]) -> bytes:
    """What is large is first measured without being kept."""

    def pieces() -> Iterator[bytes]:
        with open_packed(io.BytesIO(data)) as stream:
            yield from iter(lambda: stream.read(_PIECE), b"")

    held, size = [], 0
    for piece in pieces():
        size += len(piece)
        if size > MAX_FILE_BYTES:
            raise InputError(
                f"it unpacks past the limit of {format_bytes(MAX_FILE_BYTES)} for a file"
            )
        if size <= _HELD_UNMEASURED:
            held.append(piece)
    whole = io.BytesIO()
    whole.writelines(held if size <= _HELD_UNMEASURED else pieces())
    return whole.getvalue()


def _open_zstd(file: Any) -> Any:
    import pyarrow as pa

    return pa.CompressedInputStream(pa.BufferReader(file.getvalue()), "zstd")


def _entries(file: Any) -> list[zipfile.ZipInfo]:
    listed = zipfile.ZipFile(file).infolist()
    return [e for e in listed if not (e.is_dir() or e.filename.startswith("__MACOSX"))]


def _open_zip(file: Any) -> Any:
    return zipfile.ZipFile(file).open(_entries(file)[0])


def _is_zip_of_one(data: bytes) -> bool:
    if not (data.startswith(b"PK\x03\x04") and zipfile.is_zipfile(io.BytesIO(data))):
        return False
    try:
        entries = _entries(io.BytesIO(data))
    except Exception:  # The reader of its format will say that it is damaged.
        return False
    return len(entries) == 1 and not entries[0].filename.endswith(".npy")


_PACKINGS: dict[str, tuple[Callable[[bytes], bool], Callable[[Any], Any]]] = {
    "gzip": (lambda data: data.startswith(b"\x1f\x8b\x08"), gzip.open),
    "bzip2": (lambda data: data[:3] == b"BZh" and data[4:10] == b"1AY&SY", bz2.open),
    "xz": (lambda data: data.startswith(b"\xfd7zXZ\0"), lzma.open),
    "zstd": (lambda data: data.startswith(b"\x28\xb5\x2f\xfd"), _open_zstd),
    "zip": (_is_zip_of_one, _open_zip),
}
