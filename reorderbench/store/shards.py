"""Writing and reading shards. A shard counts as finished once its receipt exists."""

import hashlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import zarr
from zarr.codecs import BloscCodec, Crc32cCodec, ZstdCodec

from .._arrays import Array
from .._files import read_json, write_json
from ..errors import StoreError
from ..generators.variations import Variation
from ..scoring.pattern_score import Scorer, ShapeSet
from .layout import LARGE_ARRAYS, CellLayout, Shard, write_group

Rows = dict[str, Array]


def create_arrays(root: Path, layout: CellLayout) -> None:
    """Write whatever metadata of a cell is missing."""
    folder = root / str(layout.cell)
    for group in (folder.parent.parent, folder.parent, folder):
        if read_json(group / "zarr.json") is None:
            write_group(group, {})
    for name, (row, dtype) in layout.arrays().items():
        metadata = folder / name / "zarr.json"
        if read_json(metadata) is not None:
            continue
        metadata.unlink(missing_ok=True)
        large = name in LARGE_ARRAYS
        bits = name == "truth" and dtype == np.uint8
        compressor = (
            BloscCodec(cname="zstd", clevel=1, shuffle="bitshuffle") if bits else ZstdCodec(level=1)
        )
        zarr.create_array(
            folder / name,
            shape=(layout.count, *row),
            dtype=dtype,
            chunks=(layout.per_chunk if large else layout.per_shard, *row),
            shards=(layout.per_shard, *row) if large else None,
            compressors=[compressor, Crc32cCodec()],
            zarr_format=3,
        )


def score_variation(pattern: str, variation: Variation) -> list[float]:
    scorer = Scorer(variation.truth, ShapeSet(pattern, [shape[2:] for shape in variation.shapes]))
    return [scorer(order).value for order in variation.permutations.astype(np.intp)]


def write_shard(root: Path, shard: Shard, variations: Iterable[Variation]) -> None:
    """Label the variations and write them. Only one task may write a shard."""
    layout = shard.layout
    rows = {
        name: np.zeros((shard.stop - shard.start, *row), dtype)
        for name, (row, dtype) in layout.arrays().items()
    }
    for i, variation in enumerate(variations):
        rows["truth"][i] = variation.truth
        rows["permutation"][i] = variation.permutations
        rows["shapes"][i, : len(variation.shapes)] = variation.shapes
        rows["labels"][i] = variation.labels
        rows["score"][i] = score_variation(layout.cell.pattern, variation)
        rows["digest"][i] = variation_digest(rows, i)
    sizes = {}
    with zarr.config.set({"array.write_empty_chunks": True, "async.concurrency": 1}):
        for name, content in rows.items():
            file = root / shard.file(name)
            if file.exists() and not is_finished(root, shard):
                file.unlink(missing_ok=True)  # Zarr would try to merge with a damaged file.
            open_array(root, layout, name, "r+")[shard.start : shard.stop] = content
            sizes[name] = file.stat().st_size
    write_json(root / shard.receipt, {"bytes": sizes, "checksum": labels_checksum(rows)})


def variation_digest(rows: Rows, i: int) -> Array:
    """SHA-256 of decoded content. Scores stay out: their last bits depend on the processor."""
    digest = hashlib.sha256()
    for name in ("labels", "shapes", "truth", "permutation"):
        digest.update(np.ascontiguousarray(rows[name][i]).view(np.uint8))
    return np.frombuffer(digest.digest(), np.uint8)


def labels_checksum(rows: Rows) -> str:
    return hashlib.sha256(rows["digest"].tobytes() + rows["score"].tobytes()).hexdigest()


def is_finished(root: Path, shard: Shard) -> bool:
    return find_fault(root, shard) is None


def find_fault(root: Path, shard: Shard) -> str | None:
    """What can be seen to be wrong with a shard without reading its content."""
    sizes = (read_json(root / shard.receipt) or {}).get("bytes")
    if not isinstance(sizes, dict):
        return f"{shard} is unfinished: it has no receipt {shard.receipt}"
    for name in shard.layout.arrays():
        file = root / shard.file(name)
        if not file.is_file():
            return f"{shard} is missing its file {shard.file(name)}"
        size = file.stat().st_size
        if size != sizes.get(name):
            return f"{shard} is cut or altered: {shard.file(name)} has {size} bytes of {sizes.get(name)}"
    return None


def open_array(root: Path, layout: CellLayout, name: str, mode: Any = "r") -> Any:
    path = root / str(layout.cell) / name
    try:
        return zarr.open_array(path, mode=mode, zarr_format=3)
    except (ValueError, TypeError, KeyError, FileNotFoundError):
        raise StoreError(f"{path / 'zarr.json'} is missing or damaged") from None


def read_rows(array: Any, shard: Shard, name: str, start: int, stop: int) -> Array:
    """Rows start..stop of an array, all of them in `shard`."""
    try:
        return np.asarray(array[start:stop])
    except Exception as error:  # Each codec has errors of its own.
        raise StoreError(f"{shard} is altered: {shard.file(name)} does not decode ({error})") from None
