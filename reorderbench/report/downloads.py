"""The files that the site offers, and the key to their columns."""

import csv
import shutil
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from .._runtime.escapes import for_spreadsheet
from .._runtime.files import replacing
from .._runtime.yaml_files import read_yaml
from ..results.citing import REFERENCES_FILE
from ..results.folder import LEADERBOARD, ROWS
from ..results.merged import Merged
from ..results.parts import schema_of
from ..suites.declaration import Suite
from .rendering import SUITES, Page
from .shown import Shown
from .table_files import write_leaderboard

__all__ = ["write_downloads"]

_CSV, _KEY = "leaderboard.csv", "key.csv"
_CONTENTS = {
    _CSV: "The leaderboard: a row for each method, protocol and type of matrix",
    LEADERBOARD: "The same, as Parquet",
    ROWS: "A row for each call of a method, with its order if that was kept",
    _KEY: "What each column of these files means",
    REFERENCES_FILE: "What to cite: the software, the methods and the data, as BibTeX",
}


class Download(NamedTuple):
    file: str
    content: str
    size: int


def write_downloads(folder: Path, suites: list[Shown]) -> Page:
    (folder / SUITES).mkdir(exist_ok=True)
    offered, keys = {}, {}
    for shown in suites:
        files = {name: folder / SUITES / f"{shown.name}-{name}" for name in _CONTENTS}
        write_leaderboard(shown.board, files[LEADERBOARD], "parquet")
        write_leaderboard(shown.board, files[_CSV], "csv")
        write_leaderboard(shown.board, files[REFERENCES_FILE], "bibtex")
        columns = {
            "leaderboard": shown.board.table.columns,
            "results": _write_rows(shown.merged, files[ROWS]),
        }
        keys[shown.name] = {
            file: _key(shown.merged.suite, file, own) for file, own in columns.items()
        }
        _write_key(keys[shown.name], files[_KEY])
        offered[shown.name] = [
            Download(f"{SUITES}/{file.name}", _CONTENTS[name], file.stat().st_size)
            for name, file in files.items()
        ]
    # Programs find the first suite's files under these plain names too.
    for name in (LEADERBOARD, _CSV, ROWS, REFERENCES_FILE):
        shutil.copyfile(folder / SUITES / f"{suites[0].name}-{name}", folder / name)
    return Page("downloads.html", "downloads.html", {"offered": offered, "keys": keys})


def _write_rows(merged: Merged, path: Path) -> list[str]:
    schema = schema_of(merged.suite)
    schema = schema.remove(schema.get_field_index("traceback"))  # It has the user's paths.
    with replacing(path) as partial, pq.ParquetWriter(partial, schema, compression="zstd") as file:
        for frame in merged.frames(schema.names):
            file.write_table(pa.Table.from_pandas(frame, schema, preserve_index=False))
    return list(schema.names)


def _key(suite: Suite, file: str, columns: Iterable[str]) -> dict[str, str]:
    meanings = _stated_meanings()["both"] | _stated_meanings()[file]
    for measure in (each for each in suite.measures if each.meaning):
        over = " This is its mean on this row's matrices." if file == "leaderboard" else ""
        meanings[measure.name] = measure.meaning + over
        if measure.shortfall:
            meanings[measure.shortfall[0]] = f"1 minus {measure.name}."
    return {name: meanings.get(name, f"A column of the {suite.name} suite.") for name in columns}


@cache
def _stated_meanings() -> dict[str, dict[str, str]]:
    return dict(read_yaml(Path(__file__).with_name("columns.yaml")))


def _write_key(key: dict[str, dict[str, str]], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["file", "column", "meaning"])
        for name, meanings in key.items():
            writer.writerows(map(for_spreadsheet, (name, *item)) for item in meanings.items())
