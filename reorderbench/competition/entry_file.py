"""An entry: one zip with a method's credits and its orders. Reading it runs none of its code."""

import csv
import io
import json
import zipfile
import zlib
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import BaseModel, ConfigDict, Field

from .._runtime.files import format_bytes, replacing
from .._runtime.yaml_files import validated
from ..errors import InputError
from ..results.rows import check_name

__all__ = ["COLUMNS", "EntryManifest", "PackedEntry", "read_entry", "write_entry"]

MANIFEST, METHOD_FILE = "entry.json", "method.yaml"
COLUMNS = ("protocol", "row", "seed", "status", "seconds", "order", "column_order")
MOST_BYTES, MOST_UNPACKED, MOST_SEEDS = 20_000_000, 100_000_000, 10
_MOST_IN_MANIFEST, _MOST_LINES = 200_000, 100_000

_Word = Annotated[str, Field(min_length=1, max_length=200)]
_Words = Annotated[list[_Word], Field(min_length=1, max_length=100)]
_Text = Annotated[str, Field(max_length=2000)]
_Pairs = Annotated[dict[_Word, _Text], Field(max_length=1000)]
_ADDRESS = r"https?://[!-~]+"


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)


class _Fresh(_Strict):
    samples: Annotated[int, Field(gt=0)]
    mean: Annotated[float, Field(allow_inf_nan=False)]
    holds: bool


class _Part(_Strict):
    """What an entry has for one suite."""

    samples: _Word
    """The digest of the samples that it was run on."""
    seeds: Annotated[
        list[Annotated[int, Field(ge=0, lt=2**63)]], Field(min_length=1, max_length=MOST_SEEDS)
    ]
    edition: int
    fresh: dict[_Word, _Fresh] = {}
    """By protocol."""


class EntryManifest(_Strict):
    format_version: Literal[1]
    name: _Word
    description: _Text = ""
    authors: _Words
    citation: _Text = ""
    paper: Annotated[str, Field(pattern=f"^({_ADDRESS})?$", max_length=2000)] = ""
    code: Annotated[str, Field(pattern=f"^{_ADDRESS}$", max_length=2000)]
    commit: _Word
    licence: _Text = ""
    tuned_on: _Words
    settings_tried: Annotated[int, Field(ge=0, le=10**9)] = 0
    told_pattern: bool
    parameters: _Pairs = {}
    environment: Annotated[_Pairs, Field(min_length=1)]
    machines: Annotated[list[_Pairs], Field(max_length=10)] = []
    suites: Annotated[dict[_Word, _Part], Field(min_length=1, max_length=20)]


class PackedEntry(NamedTuple):
    manifest: EntryManifest
    orders: dict[str, list[dict[str, Any]]]
    """For each suite, rows with `COLUMNS`."""


def write_entry(path: Path, entry: PackedEntry, method_file: Path) -> None:
    """It is read back first, so that no entry is written which would be refused for its form."""
    with replacing(path) as partial:
        with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(MANIFEST, entry.manifest.model_dump_json(indent=1) + "\n")
            archive.writestr(METHOD_FILE, method_file.read_bytes())
            for suite, rows in entry.orders.items():
                writer = csv.DictWriter(text := io.StringIO(), COLUMNS, lineterminator="\n")
                writer.writeheader()
                writer.writerows(rows)
                archive.writestr(f"{suite}.csv", text.getvalue())
        _read(partial)


def read_entry(path: Path) -> PackedEntry:
    try:
        return _read(path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _read(path: Path) -> PackedEntry:
    if not path.is_file():
        raise InputError("an entry is a zip file, as `reorderbench entry pack` writes it")
    _require_within(path.stat().st_size, MOST_BYTES, "the entry has")
    try:
        with zipfile.ZipFile(path) as archive:
            sizes = (member.file_size for member in archive.infolist())
            _require_within(sum(sizes), MOST_UNPACKED, "unpacked, the entry has")
            content = json.loads(_text_of(archive, MANIFEST, _MOST_IN_MANIFEST))
            manifest = validated(EntryManifest, content, MANIFEST)
            check_name(manifest.name)
            files = {suite: f"{suite}.csv" for suite in manifest.suites}
            allowed = {MANIFEST, METHOD_FILE, *files.values()}
            if len(names := archive.namelist()) > len(set(names) & allowed):
                raise InputError(f"it may hold only {', '.join(sorted(allowed))}, once each")
            _text_of(archive, METHOD_FILE, _MOST_IN_MANIFEST)
            return PackedEntry(manifest, {s: _rows_of(archive, file) for s, file in files.items()})
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        csv.Error,
        EOFError,
        OSError,
        ValueError,
        RuntimeError,
    ) as error:
        raise InputError(f"it is damaged: {error}") from None


def _text_of(archive: zipfile.ZipFile, name: str, most: int) -> str:
    if name not in archive.namelist():
        raise InputError(f"it is incomplete: it has no {name}")
    member = archive.getinfo(name)
    _require_within(member.file_size, most, f"{name} has")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(
            f"{name} must be stored or deflated"
        )  # Only these unpack in bounded steps.
    with archive.open(member) as file:
        return file.read(member.file_size + 1).decode("utf-8-sig")


def _rows_of(archive: zipfile.ZipFile, name: str) -> list[dict[str, Any]]:
    text = _text_of(archive, name, MOST_UNPACKED)
    if text.count("\n") + text.count("\r") > _MOST_LINES:
        raise InputError(f"{name} is too large: it has more lines than any suite has samples")
    header, *rows = [*filter(None, csv.reader(io.StringIO(text, newline="")))] or [[]]
    if tuple(header) != COLUMNS or any(len(row) != len(COLUMNS) for row in rows):
        raise InputError(f"it is damaged: each line of {name} must have {', '.join(COLUMNS)}")
    return [dict(zip(COLUMNS, row, strict=True)) for row in rows]


def _require_within(size: int, most: int, subject: str) -> None:
    if size > most:
        limit = f"the limit is {format_bytes(most)}"
        raise InputError(f"it is too large: {subject} {format_bytes(size)}, and {limit}")
